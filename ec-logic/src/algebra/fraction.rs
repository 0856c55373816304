//! Quotients of polynomials, kept as products so that common factors cancel.

use ec_core::{BigInt, Result};
use num_traits::{One, Zero};

use super::polynomial::{Arithmetic, Polynomial};

/// Distinct polynomials with positive exponents.
type Factors = Vec<(Polynomial, BigInt)>;

/// The value of a term, provided that no divisor is zero. Every factor of `bottom` divides a divisor.
#[derive(Clone)]
pub(super) struct Fraction {
    pub top: Factors,
    pub bottom: Factors,
    pub divisors: Vec<Polynomial>,
}

impl Fraction {
    pub fn whole(polynomial: Polynomial) -> Fraction {
        Fraction { top: vec![(polynomial, BigInt::one())], bottom: Vec::new(), divisors: Vec::new() }
    }

    pub fn times(&self, other: &Fraction) -> Fraction {
        let (our_top, _, their_bottom) = split(&self.top, &other.bottom);
        let (their_top, _, our_bottom) = split(&other.top, &self.bottom);
        let divisors = self.divisors.iter().chain(&other.divisors).cloned().collect();
        Fraction { top: merge(our_top, &their_top), bottom: merge(our_bottom, &their_bottom), divisors }
    }

    pub fn power(&self, exponent: &BigInt) -> Fraction {
        let raised = |factors: &Factors| {
            factors
                .iter()
                .filter(|_| !exponent.is_zero())
                .map(|(factor, own)| (factor.clone(), own * exponent))
                .collect()
        };
        Fraction { top: raised(&self.top), bottom: raised(&self.bottom), divisors: self.divisors.clone() }
    }
}

impl Arithmetic {
    pub fn expand(&self, factors: &Factors) -> Result<Polynomial> {
        factors.iter().try_fold(self.constant(BigInt::one()), |product, (factor, exponent)| {
            match exponent.is_one() {
                true => self.product(&product, factor),
                false => self.product(&product, &self.power(factor, exponent)?),
            }
        })
    }

    pub fn fraction_sum(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let (only_a, common, only_b) = split(&a.bottom, &b.bottom);
        let scaled = |top: &Factors, by: &Factors| self.expand(&merge(top.clone(), by));
        let top = self.sum(&scaled(&a.top, &only_b)?, &scaled(&b.top, &only_a)?);
        let divisors = a.divisors.iter().chain(&b.divisors).cloned().collect();
        Ok(Fraction { bottom: merge(merge(only_a, &only_b), &common), divisors, ..Fraction::whole(top) })
    }

    pub fn fraction_opposite(&self, a: &Fraction) -> Fraction {
        a.times(&Fraction::whole(self.constant((-1).into())))
    }

    pub fn fraction_quotient(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let mut quotient =
            a.times(&Fraction { top: b.bottom.clone(), bottom: b.top.clone(), divisors: b.divisors.clone() });
        quotient.divisors.insert(0, self.expand(&b.top)?);
        Ok(quotient)
    }
}

/// The factors that only the first has, those that both have, and those that only the second has.
fn split(a: &Factors, b: &Factors) -> (Factors, Factors, Factors) {
    let (mut only_a, mut common, mut only_b) = (a.clone(), Factors::new(), b.clone());
    for (factor, ours) in &mut only_a {
        if let Some((_, theirs)) = only_b.iter_mut().find(|(other, _)| other == factor) {
            let shared = ours.clone().min(theirs.clone());
            *ours -= &shared;
            *theirs -= &shared;
            common.push((factor.clone(), shared));
        }
    }
    only_a.retain(|(_, exponent)| !exponent.is_zero());
    only_b.retain(|(_, exponent)| !exponent.is_zero());
    (only_a, common, only_b)
}

fn merge(mut factors: Factors, more: &Factors) -> Factors {
    for (factor, exponent) in more {
        match factors.iter_mut().find(|(other, _)| other == factor) {
            Some((_, total)) => *total += exponent,
            None => factors.push((factor.clone(), exponent.clone())),
        }
    }
    factors
}
