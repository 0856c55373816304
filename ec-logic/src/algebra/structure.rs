//! Terms of a ring or field as polynomials, and back.

use ec_core::theory::{Algebra, Instance};
use ec_core::{BigInt, Env, Known, Result, Term, TermKind, deep, error};
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::fraction::Fraction;
use super::polynomial::{Arithmetic, Monomial, Polynomial};

/// An instance, with the subterms met so far that are opaque to it.
pub(super) struct Structure<'a> {
    env: &'a Env,
    algebra: &'a Algebra,
    pub arithmetic: Arithmetic,
    /// Whether this is the usual ring of the integers, whose literals mean what they say.
    has_literals: bool,
    atoms: Vec<Term>,
    read: FxHashMap<(Term, bool), Fraction>,
}

/// The root of a term, as the structure sees it.
enum Operation {
    Constant(BigInt),
    Sum(Term, Term),
    Difference(Term, Term),
    Product(Term, Term),
    Quotient(Term, Term),
    Opposite(Term),
    Power(Term, BigInt),
    Atom,
}

impl<'a> Structure<'a> {
    pub fn new(env: &'a Env, instance: &'a Instance) -> Result<Structure<'a>> {
        instance.laws().iter().try_for_each(|law| env.fact(law.path()).map(|_| ()))?;
        let algebra = instance.algebra();
        let is = |term: &Term, symbol| {
            term.as_known().is_some_and(|(found, args)| found == symbol && args.is_empty())
        };
        let has_literals = is(&algebra.add, Known::IntAdd) && is(&algebra.one, Known::IntOne);
        let arithmetic = Arithmetic::new(&algebra.kind);
        Ok(Structure {
            env,
            algebra,
            arithmetic,
            has_literals,
            atoms: Vec::new(),
            read: FxHashMap::default(),
        })
    }

    /// The term as a polynomial, in which quotients are atoms.
    pub fn polynomial(&mut self, term: &Term) -> Result<Polynomial> {
        let whole = self.value(term, false)?;
        self.numerator(&whole)
    }

    pub fn fraction(&mut self, term: &Term) -> Result<Fraction> {
        self.value(term, true)
    }

    pub fn numerator(&self, fraction: &Fraction) -> Result<Polynomial> {
        self.arithmetic.expand(&fraction.top)
    }

    pub fn denominator(&self, fraction: &Fraction) -> Result<Polynomial> {
        self.arithmetic.expand(&fraction.bottom)
    }

    pub fn atoms_of(&self, polynomial: &Polynomial) -> Vec<Term> {
        let occurs = |index: &usize| polynomial.keys().flatten().any(|(atom, _)| atom == index);
        (0..self.atoms.len()).filter(occurs).map(|index| self.atoms[index].clone()).collect()
    }

    /// A sum of products, each with its coefficient first.
    pub fn term(&self, polynomial: &Polynomial) -> Result<Term> {
        let terms = polynomial.iter().map(|(monomial, coefficient)| self.monomial(monomial, coefficient));
        let sum = terms.collect::<Result<Vec<_>>>()?.into_iter().reduce(|sum, term| self.add(sum, term));
        sum.map_or_else(|| self.zero(), Ok)
    }

    pub fn zero(&self) -> Result<Term> {
        self.constant(&BigInt::zero())
    }

    pub fn constant(&self, value: &BigInt) -> Result<Term> {
        let one = &self.algebra.one;
        match &self.algebra.of_int {
            Some(of_int) => Ok(Term::app(of_int.clone(), [Term::int(value.clone())])),
            None if self.has_literals => Ok(Term::int(value.clone())),
            None if value.is_zero() => Ok(self.algebra.zero.clone()),
            None => repeated(one, value, |a, b| self.add(a, b)),
        }
    }

    pub fn mul(&self, a: Term, b: Term) -> Term {
        Term::app(self.algebra.mul.clone(), [a, b])
    }

    fn add(&self, a: Term, b: Term) -> Term {
        Term::app(self.algebra.add.clone(), [a, b])
    }

    fn monomial(&self, monomial: &Monomial, coefficient: &BigInt) -> Result<Term> {
        let mut factors = Vec::new();
        if monomial.is_empty() || !coefficient.abs().is_one() {
            factors.push(self.constant(&coefficient.abs())?);
        }
        for (atom, exponent) in monomial {
            let base = &self.atoms[*atom];
            factors.push(match &self.algebra.exp {
                Some(exp) if !exponent.is_one() => {
                    Term::app(exp.clone(), [base.clone(), Term::int(exponent.clone())])
                }
                _ => repeated(base, exponent, |a, b| self.mul(a, b))?,
            });
        }
        if let (Some(first), Some(opp), true) =
            (factors.first_mut(), &self.algebra.opp, coefficient.is_negative())
        {
            *first = Term::app(opp.clone(), [first.clone()]);
        }
        Ok(factors
            .into_iter()
            .reduce(|product, factor| self.mul(product, factor))
            .unwrap_or(self.algebra.one.clone()))
    }

    fn value(&mut self, term: &Term, divides: bool) -> Result<Fraction> {
        let key = (term.clone(), divides);
        if let Some(value) = self.read.get(&key) {
            return Ok(value.clone());
        }
        let value = deep(|| self.evaluate(term, divides))?;
        self.read.insert(key, value.clone());
        Ok(value)
    }

    fn evaluate(&mut self, term: &Term, divides: bool) -> Result<Fraction> {
        // The right operand is read first: that numbers the atoms, and so orders the terms of a normal form.
        let both = |structure: &mut Self, a: &Term, b: &Term| -> Result<_> {
            let b = structure.value(b, divides)?;
            Ok((structure.value(a, divides)?, b))
        };
        match self.operation(term) {
            Operation::Constant(value) => Ok(Fraction::whole(self.arithmetic.constant(value))),
            Operation::Sum(a, b) => {
                both(self, &a, &b).and_then(|(a, b)| self.arithmetic.fraction_sum(&a, &b))
            }
            Operation::Difference(a, b) => {
                let (a, b) = both(self, &a, &b)?;
                self.arithmetic.fraction_sum(&a, &self.arithmetic.fraction_opposite(&b))
            }
            Operation::Product(a, b) => both(self, &a, &b).map(|(a, b)| a.times(&b)),
            Operation::Quotient(a, b) if divides => {
                both(self, &a, &b).and_then(|(a, b)| self.arithmetic.fraction_quotient(&a, &b))
            }
            Operation::Opposite(a) => self.value(&a, divides).map(|a| self.arithmetic.fraction_opposite(&a)),
            Operation::Power(a, exponent) => Ok(self.value(&a, divides)?.power(&exponent)),
            Operation::Quotient(..) | Operation::Atom => {
                let known = self.atoms.iter().position(|atom| self.env.alpha_eq(atom, term));
                self.atoms.extend(known.is_none().then(|| term.clone()));
                Ok(Fraction::whole(self.arithmetic.atom(known.unwrap_or(self.atoms.len() - 1))))
            }
        }
    }

    fn operation(&self, term: &Term) -> Operation {
        let (algebra, (head, args)) = (self.algebra, term.as_app());
        let is = |operation: &Term| operation.alpha_eq(head);
        let may_be = |operation: &Option<Term>| operation.as_ref().is_some_and(is);
        let field = algebra.field.as_ref();
        match (term.kind(), args) {
            (TermKind::Int(value), _) if self.has_literals => Operation::Constant(value.clone()),
            (_, []) if is(&algebra.zero) => Operation::Constant(BigInt::zero()),
            (_, []) if is(&algebra.one) => Operation::Constant(BigInt::one()),
            (_, [a, b]) if is(&algebra.add) => Operation::Sum(a.clone(), b.clone()),
            (_, [a, b]) if is(&algebra.mul) => Operation::Product(a.clone(), b.clone()),
            (_, [a, b]) if may_be(&algebra.sub) => Operation::Difference(a.clone(), b.clone()),
            (_, [a]) if may_be(&algebra.opp) => Operation::Opposite(a.clone()),
            (_, [a, n]) if may_be(&algebra.exp) => power(a.clone(), n),
            (_, [n]) if may_be(&algebra.of_int) => embedded(head, n),
            (_, [a]) if field.is_some_and(|field| is(&field.inv)) => {
                Operation::Quotient(algebra.one.clone(), a.clone())
            }
            (_, [a, b]) if field.is_some_and(|field| may_be(&field.div)) => {
                Operation::Quotient(a.clone(), b.clone())
            }
            _ => Operation::Atom,
        }
    }
}

fn power(base: Term, exponent: &Term) -> Operation {
    match exponent.kind() {
        TermKind::Int(exponent) => Operation::Power(base, exponent.clone()),
        _ => Operation::Atom,
    }
}

/// The embedding of the integers is a morphism of rings.
fn embedded(of_int: &Term, integer: &Term) -> Operation {
    let image = |part: &Term| Term::app(of_int.clone(), [part.clone()]);
    match (integer.kind(), integer.as_known()) {
        (TermKind::Int(value), _) => Operation::Constant(value.clone()),
        (_, Some((Known::IntAdd, [a, b]))) => Operation::Sum(image(a), image(b)),
        (_, Some((Known::IntMul, [a, b]))) => Operation::Product(image(a), image(b)),
        (_, Some((Known::IntOpp, [a]))) => Operation::Opposite(image(a)),
        (_, Some((Known::IntPow, [a, n]))) => power(image(a), n),
        _ => Operation::Atom,
    }
}

/// `base` combined with itself so that it counts `count` times, which is positive.
fn repeated(base: &Term, count: &BigInt, combine: impl Fn(Term, Term) -> Term) -> Result<Term> {
    if !count.is_positive() || count.bits() > 4096 {
        return Err(error!(Limit, "a coefficient or exponent cannot be written in this structure"));
    }
    Ok((0..count.bits() - 1).rev().fold(base.clone(), |result, bit| {
        let doubled = combine(result.clone(), result);
        if count.bit(bit) { combine(base.clone(), doubled) } else { doubled }
    }))
}
