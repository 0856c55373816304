//! The library operators that have no definition, or none that can be run.

use std::rc::Rc;

use ec_core::{BigInt, Known, Path, Term, error};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::distribution::Distribution;
use crate::judgement::Expectation;
use crate::model::{Model, Outcome};
use crate::real::Real;
use crate::value::{Value, ill_typed};

#[derive(Clone, Copy)]
pub(crate) enum Primitive {
    Known(Known),
    Null,
    Uniform,
    Product,
    Restrict,
    Scale,
    Iterate,
    Iota,
    Choice,
    /// From a non-negative real to the same real.
    Embedding,
}

#[rustfmt::skip]
const KNOWN: &[Known] = {
    use Known::*;
    &[
        Tt, True, False, Witness, Not, And, AndThen, Or, OrElse, Implies, Iff, Eq,
        IntAdd, IntOpp, IntMul, IntLe, IntLt, Edivz, FromInt, RealAdd, RealOpp, RealMul, RealInv, RealLe, RealLt,
        Mu, Dmap, Dlet, Dunit, Dbool, Dinter, Sum, Ep, OfReald,
    ]
};

impl Primitive {
    pub fn of(path: Path) -> Option<Primitive> {
        Some(match (path.known(), path.root().name().as_str(), path.name().as_str()) {
            _ if !path.is_standard() => return None,
            (Some(known), ..) if KNOWN.contains(&known) => Primitive::Known(known),
            (_, "Distr", "dnull") => Primitive::Null,
            (_, "Distr", "duniform") => Primitive::Uniform,
            (_, "Distr", "`*`") => Primitive::Product,
            (_, "Distr", "drestrict") => Primitive::Restrict,
            (_, "Distr", "dscale") => Primitive::Scale,
            (_, "Int", "iteri") => Primitive::Iterate,
            (_, "List", "iota_") => Primitive::Iota,
            (_, "Logic", "choiceb") => Primitive::Choice,
            (_, "Xreal", "to_real" | "val") if path.parent() == Known::Realp.path().parent() => {
                Primitive::Embedding
            }
            _ => return None,
        })
    }
}

impl Model<'_> {
    pub fn primitive(&mut self, primitive: Primitive, operator: &Term, args: &[Value]) -> Outcome<Value> {
        use Value::{Distribution as Distr, Int};
        let distribution = match (primitive, args) {
            (Primitive::Known(known), _) => return self.known(known, operator, args),
            (Primitive::Embedding, [value]) => return Ok(value.clone()),
            (Primitive::Iterate, [Int(count), step, start]) => {
                let indices = self.integers(&BigInt::zero(), count)?;
                return indices
                    .into_iter()
                    .try_fold(start.clone(), |value, index| self.apply_all(step.clone(), [index, value]));
            }
            (Primitive::Iota, [Int(start), Int(count)]) => {
                let cons = |tail, head| Value::Constructed(1, Rc::new([head, tail]));
                let integers = self.integers(start, &(start + count))?;
                return Ok(integers.into_iter().rev().fold(Value::Constructed(0, Rc::new([])), cons));
            }
            (Primitive::Choice, [predicate, default]) => {
                let domain = self.domain(operator.ty().uncurried().1)?;
                for value in &domain.values {
                    if self.apply(predicate, value.clone())?.as_bool()? {
                        // Of several such values, the first of a sample is as good a choice as any.
                        return Ok(value.clone());
                    }
                }
                self.sampled |= !domain.is_complete;
                return Ok(default.clone());
            }
            (Primitive::Null, []) => Distribution::null(),
            (Primitive::Uniform, [list]) if list.is_canonical() => Distribution::uniform(elements(list)),
            (Primitive::Uniform, _) => {
                return Err(error!(Unsupported, "lists of functions cannot be sampled").into());
            }
            (Primitive::Product, [Distr(left), Distr(right)]) => {
                self.spend(left.len() * right.len())?;
                let pairs = left.iter().flat_map(|(a, p)| {
                    right.iter().map(move |(b, q)| (Value::tuple(vec![a.clone(), b.clone()]), p * q))
                });
                pairs.collect()
            }
            (Primitive::Restrict, [Distr(from), event]) => self.restrict(from, event)?,
            (Primitive::Scale, [Distr(from)]) => Distribution::clone(from).scaled(),
            _ => return ill_typed(),
        };
        Ok(Distr(Rc::new(distribution)))
    }

    fn known(&mut self, known: Known, operator: &Term, args: &[Value]) -> Outcome<Value> {
        use Value::{Bool, Distribution as Distr, Int, Real as R};
        let distribution = |distribution| Distr(Rc::new(distribution));
        Ok(match (known, args) {
            (Known::Tt, _) => Value::unit(),
            (Known::True | Known::False, _) => Bool(known == Known::True),
            (Known::Witness, _) => self.witness(operator.ty())?,
            (Known::Not, [Bool(a)]) => Bool(!a),
            (Known::And | Known::AndThen, [Bool(a), Bool(b)]) => Bool(*a && *b),
            (Known::Or | Known::OrElse, [Bool(a), Bool(b)]) => Bool(*a || *b),
            (Known::Implies, [Bool(a), Bool(b)]) => Bool(!a || *b),
            (Known::Iff | Known::Eq, [a, b]) => Bool(self.equal(a, b)?),
            (Known::IntLe | Known::RealLe, [a, b]) => Bool(a <= b),
            (Known::IntLt | Known::RealLt, [a, b]) => Bool(a < b),
            (Known::IntAdd, [Int(a), Int(b)]) => Int(a + b),
            (Known::IntOpp, [Int(a)]) => Int(-a),
            (Known::IntMul, [Int(a), Int(b)]) => {
                self.spend((a.bits() / 64 * b.bits() / 64) as usize)?;
                Int(a * b)
            }
            (Known::Edivz, [Int(m), Int(d)]) if d.is_zero() => {
                Value::tuple(vec![Value::int(0), Int(m.clone())])
            }
            (Known::Edivz, [Int(m), Int(d)]) => {
                let remainder = m.mod_floor(&d.abs());
                Value::tuple(vec![Int((m - &remainder) / d), Int(remainder)])
            }
            (Known::FromInt, [Int(a)]) => R(Real::from_integer(a.clone())),
            (Known::RealAdd, [R(a), R(b)]) => R(a + b),
            (Known::RealOpp, [R(a)]) => R(-a),
            (Known::RealMul, [R(a), R(b)]) => {
                self.spend(a.words().pow(2) as usize)?;
                R(a * b)
            }
            (Known::RealInv, [R(a)]) => R(a.recip()),
            (Known::OfReald, [R(a)]) => R(a.clone().max(Real::zero())),
            (Known::Mu, [Distr(from), event]) => R(self.restrict(from, event)?.weight()),
            (Known::Dbool, []) => distribution(Distribution::uniform([Bool(false), Bool(true)])),
            (Known::Dinter, [Int(low), Int(high)]) => {
                distribution(Distribution::uniform(self.integers(low, &(high + 1))?))
            }
            (Known::Dunit, [value]) => distribution(Distribution::certain(value.clone())),
            (Known::Dmap | Known::Dlet, [Distr(from), function]) => {
                let mut result = Distribution::null();
                for (value, weight) in from.iter() {
                    match self.apply(function, value.clone())? {
                        next if known == Known::Dmap => result.add(next, weight.clone()),
                        next => result.add_scaled(Distribution::clone(next.as_distribution()?), weight),
                    }
                }
                distribution(result)
            }
            (Known::Ep, [Distr(from), function]) => {
                let mut total = Expectation::default();
                for (value, weight) in from.iter() {
                    total.add(Expectation::of(&self.apply(function, value.clone())?)?, weight);
                }
                total.into_value()
            }
            (Known::Sum, [function]) => {
                let Some((_, [ty], _)) = operator.as_op() else { return ill_typed() };
                let (domain, mut total) = (self.domain(ty)?, Real::zero());
                self.sampled |= !domain.is_complete;
                for value in &domain.values {
                    total += self.apply(function, value.clone())?.as_real()?;
                }
                R(total)
            }
            _ => return ill_typed(),
        })
    }

    fn restrict(&mut self, from: &Distribution<Value>, event: &Value) -> Outcome<Distribution<Value>> {
        let mut kept = Distribution::null();
        for (value, weight) in from.iter() {
            if self.apply(event, value.clone())?.as_bool()? {
                kept.add(value.clone(), weight.clone());
            }
        }
        Ok(kept)
    }

    /// From `low`, up to but without `high`.
    fn integers(&mut self, low: &BigInt, high: &BigInt) -> Outcome<Vec<Value>> {
        let count = (high - low).max(BigInt::zero()).to_usize().unwrap_or(usize::MAX);
        // They may become a list, which is dropped by recursion.
        self.spend(count.saturating_mul(count / 64 + 1))?;
        Ok((0..count).map(|offset| Value::Int(low + offset)).collect())
    }
}

fn elements(mut list: &Value) -> Vec<Value> {
    let mut elements = Vec::new();
    while let Value::Constructed(_, fields) = list
        && let [head, tail] = &**fields
    {
        elements.push(head.clone());
        list = tail;
    }
    elements
}
