//! Polynomials with integer coefficients, in normal form.

use std::cell::Cell;
use std::collections::BTreeMap;

use ec_core::theory::RingKind;
use ec_core::{BigInt, Result, error};
use num_traits::{Euclid, One, Signed, Zero};

/// Distinct atoms, in increasing order, with positive exponents.
pub(super) type Monomial = Vec<(usize, BigInt)>;

/// Monomials with non-zero coefficients.
pub(super) type Polynomial = BTreeMap<Monomial, BigInt>;

/// The operations on polynomials, modulo the equations of a kind of ring.
pub(super) struct Arithmetic {
    /// `n`, if `n = 0`.
    characteristic: Option<BigInt>,
    /// `p - 1`, if `x ^ p = x`.
    period: Option<BigInt>,
    /// What is left of the budget, in machine words of products.
    budget: Cell<u64>,
}

const BUDGET: u64 = 20_000_000;

impl Arithmetic {
    pub fn new(kind: &RingKind) -> Arithmetic {
        let (characteristic, exponent) = match kind {
            RingKind::Integer => (None, None),
            RingKind::Boolean => (Some(2.into()), Some(2.into())),
            RingKind::Modular { coefficients, exponents } => (coefficients.clone(), exponents.clone()),
        };
        let period = exponent.map(|exponent| exponent - 1).filter(BigInt::is_positive);
        Arithmetic {
            characteristic: characteristic.filter(BigInt::is_positive),
            period,
            budget: Cell::new(BUDGET),
        }
    }

    pub fn constant(&self, value: BigInt) -> Polynomial {
        self.collect([(Monomial::new(), value)])
    }

    pub fn atom(&self, index: usize) -> Polynomial {
        self.collect([(vec![(index, BigInt::one())], BigInt::one())])
    }

    pub fn sum(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.collect(a.clone().into_iter().chain(b.clone()))
    }

    pub fn opposite(&self, a: &Polynomial) -> Polynomial {
        self.collect(a.iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient)))
    }

    pub fn difference(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.sum(a, &self.opposite(b))
    }

    pub fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let words = |p: &Polynomial| p.iter().map(|(m, c)| 1 + m.len() as u64 + c.bits() / 64).sum::<u64>();
        self.spend(words(a).saturating_mul(words(b)))?;
        Ok(self.collect(a.iter().flat_map(|(m, c)| b.iter().map(move |(n, d)| (self.times(m, n), c * d)))))
    }

    pub fn power(&self, base: &Polynomial, exponent: &BigInt) -> Result<Polynomial> {
        (0..exponent.bits()).rev().try_fold(self.constant(BigInt::one()), |result, bit| {
            let square = self.product(&result, &result)?;
            if exponent.bit(bit) { self.product(&square, base) } else { Ok(square) }
        })
    }

    /// Rewrites with each equation, from a term of the highest degree to the rest, until none applies.
    pub fn reduce(
        &self,
        mut polynomial: Polynomial,
        equations: &[(Polynomial, Polynomial)],
    ) -> Result<Polynomial> {
        let rule = |(a, b): &(Polynomial, Polynomial)| self.orient(a, b).or_else(|| self.orient(b, a));
        let rules: Vec<_> = equations.iter().filter_map(rule).collect();
        loop {
            let mut changed = false;
            for (monomial, coefficient, replacement) in &rules {
                loop {
                    self.spend(100 + polynomial.len() as u64)?;
                    let (quotient, remainder) = self.divide(&polynomial, monomial, coefficient);
                    if quotient.is_empty() {
                        break;
                    }
                    (polynomial, changed) =
                        (self.sum(&self.product(&quotient, replacement)?, &remainder), true);
                }
            }
            if !changed {
                return Ok(polynomial);
            }
        }
    }

    /// `a = b` as the last term of highest degree in `a`, and its value.
    fn orient(&self, a: &Polynomial, b: &Polynomial) -> Option<(Monomial, BigInt, Polynomial)> {
        let degree = |monomial: &Monomial| monomial.iter().map(|(_, exponent)| exponent).sum::<BigInt>();
        let leading =
            a.keys().filter(|monomial| !monomial.is_empty()).max_by_key(|monomial| degree(monomial))?;
        let mut rest = a.clone();
        let coefficient = rest.remove(leading)?;
        Some((leading.clone(), coefficient, self.difference(b, &rest)))
    }

    fn divide(&self, polynomial: &Polynomial, divisor: &Monomial, by: &BigInt) -> (Polynomial, Polynomial) {
        let (mut quotient, mut remainder) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in polynomial {
            match cofactor(monomial, divisor) {
                Some(cofactor) => {
                    quotient.push((cofactor, coefficient.div_euclid(by)));
                    remainder.push((monomial.clone(), coefficient.rem_euclid(by)));
                }
                None => remainder.push((monomial.clone(), coefficient.clone())),
            }
        }
        (self.collect(quotient), self.collect(remainder))
    }

    fn times(&self, a: &Monomial, b: &Monomial) -> Monomial {
        let mut exponents: BTreeMap<usize, BigInt> = a.iter().cloned().collect();
        for (atom, exponent) in b {
            let total = exponents.entry(*atom).or_default();
            *total += exponent;
            if let Some(period) = &self.period {
                *total = (&*total - 1) % period + 1;
            }
        }
        exponents.into_iter().collect()
    }

    fn collect(&self, terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Polynomial {
        let mut polynomial = Polynomial::new();
        for (monomial, coefficient) in terms {
            *polynomial.entry(monomial).or_default() += coefficient;
        }
        polynomial.retain(|_, coefficient| {
            if let Some(characteristic) = &self.characteristic {
                *coefficient = coefficient.rem_euclid(characteristic);
            }
            !coefficient.is_zero()
        });
        polynomial
    }

    fn spend(&self, cost: u64) -> Result<()> {
        let left = self.budget.get().checked_sub(cost);
        self.budget
            .set(left.ok_or_else(|| error!(Limit, "the polynomials are too large, or the equations loop"))?);
        Ok(())
    }
}

/// What `divisor` must be multiplied by to give `monomial`.
fn cofactor(monomial: &Monomial, divisor: &Monomial) -> Option<Monomial> {
    let mut rest = monomial.clone();
    for (atom, needed) in divisor {
        rest.iter_mut().find(|(other, exponent)| other == atom && *exponent >= *needed)?.1 -= needed;
    }
    rest.retain(|(_, exponent)| !exponent.is_zero());
    Some(rest)
}
