//! Simplifying constructors for integers and reals. As in the library, the inverse of zero is zero.

use std::cmp::Ordering;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Euclid, One, Zero};

use crate::{BigInt, Known, Term, TermKind, deep};

/// What integers and reals have in common.
struct Numbers {
    value: fn(&Term) -> Option<BigInt>,
    literal: fn(BigInt) -> Term,
    add: fn(Term, Term) -> Term,
    mul: fn(Term, Term) -> Term,
    opp: fn(Term) -> Term,
    symbols: [Known; 2],
}

const INTEGERS: Numbers = Numbers {
    value: Term::as_int,
    literal: Term::int,
    add: Term::int_add,
    mul: Term::int_mul,
    opp: Term::int_opp,
    symbols: [Known::IntAdd, Known::IntOpp],
};

const REALS: Numbers = Numbers {
    value: whole_real,
    literal: Term::real,
    add: Term::real_add,
    mul: Term::real_mul,
    opp: Term::real_opp,
    symbols: [Known::RealAdd, Known::RealOpp],
};

/// `a + b`
pub fn int_add(a: Term, b: Term) -> Term {
    INTEGERS.sum(a, b)
}

/// `-a`
pub fn int_opp(a: Term) -> Term {
    INTEGERS.opposite(a)
}

/// `a * b`
pub fn int_mul(a: Term, b: Term) -> Term {
    INTEGERS.product(a, b)
}

/// `a <= b`
pub fn int_le(a: Term, b: Term) -> Term {
    order(&a, &b, evaluate_int).map_or_else(|| Term::int_le(a, b), |order| Term::bool(order.is_le()))
}

/// `a < b`
pub fn int_lt(a: Term, b: Term) -> Term {
    order(&a, &b, evaluate_int).map_or_else(|| Term::int_lt(a, b), |order| Term::bool(order.is_lt()))
}

/// `a <= b`
pub fn real_le(a: Term, b: Term) -> Term {
    order(&a, &b, evaluate_real).map_or_else(|| Term::real_le(a, b), |order| Term::bool(order.is_le()))
}

/// `a < b`
pub fn real_lt(a: Term, b: Term) -> Term {
    order(&a, &b, evaluate_real).map_or_else(|| Term::real_lt(a, b), |order| Term::bool(order.is_lt()))
}

/// `a + b`
pub fn real_add(a: Term, b: Term) -> Term {
    let is_zero = |term: &Term| whole_real(term).is_some_and(|value| value.is_zero());
    match fraction(&a).zip(fraction(&b)) {
        Some((x, y)) if !is_zero(&a) && !is_zero(&b) => {
            let (numerator, denominator) = (x + y).into_raw();
            match denominator.is_one() {
                true => Term::real(numerator),
                false => Term::real_div(Term::real(numerator), Term::real(denominator)),
            }
        }
        _ => REALS.sum(a, b),
    }
}

/// `-a`
pub fn real_opp(a: Term) -> Term {
    REALS.opposite(a)
}

/// `a - b`
pub fn real_sub(a: Term, b: Term) -> Term {
    real_add(a, real_opp(b))
}

/// `a * b`, as one quotient.
pub fn real_mul(a: Term, b: Term) -> Term {
    let ((a_top, a_bottom), (b_top, b_bottom)) = (as_quotient(&a), as_quotient(&b));
    let (mut top, mut bottom) = (REALS.product(a_top, b_top), REALS.product(a_bottom, b_bottom));
    if let Some((x, y)) = whole_real(&top).zip(whole_real(&bottom))
        && !y.is_zero()
    {
        let common = x.gcd(&y);
        (top, bottom) = (Term::real(x / &common), Term::real(y / &common));
    }
    REALS.product(top, real_inv(bottom))
}

/// `inv a`
pub fn real_inv(a: Term) -> Term {
    match (a.as_unary(Known::RealInv), whole_real(&a)) {
        (Some(inner), _) => inner.clone(),
        (_, Some(value)) if value.is_zero() || value.is_one() => Term::real(value),
        _ => Term::real_inv(a),
    }
}

/// The quotient and non-negative remainder, where the arguments decide them. Division by zero leaves all.
pub(crate) fn euclidean_division(a: &Term, b: &Term) -> Option<Term> {
    let (quotient, remainder) = match (a.as_int(), b.as_int()) {
        (_, Some(y)) if y.is_zero() => (Term::int(0), a.clone()),
        (Some(x), Some(y)) => (Term::int(x.div_euclid(&y)), Term::int(x.rem_euclid(&y))),
        (Some(x), _) if x.is_zero() => (Term::int(0), Term::int(0)),
        (_, Some(y)) if y.is_one() => (a.clone(), Term::int(0)),
        (_, Some(y)) if (-&y).is_one() => (int_opp(a.clone()), Term::int(0)),
        _ => return None,
    };
    Some(Term::tuple([quotient, remainder]))
}

impl Numbers {
    fn sum(&self, a: Term, b: Term) -> Term {
        let simpler = match ((self.value)(&a), (self.value)(&b)) {
            (Some(x), Some(y)) => Some((self.literal)(x + y)),
            (Some(x), _) if x.is_zero() => return b,
            (_, Some(y)) if y.is_zero() => return a,
            _ if a.as_unary(self.symbols[1]).is_some_and(|inner| inner.alpha_eq(&b)) => {
                Some((self.literal)(BigInt::ZERO))
            }
            (Some(x), _) => self.absorb(&b, x),
            (_, Some(y)) => self.absorb(&a, y),
            _ => None,
        };
        simpler.unwrap_or_else(|| (self.add)(a, b))
    }

    /// Adds a constant to the constant part of a sum.
    fn absorb(&self, sum: &Term, constant: BigInt) -> Option<Term> {
        let (left, right) = sum.as_binary(self.symbols[0])?;
        Some(match (self.value)(left) {
            Some(value) => (self.add)((self.literal)(value + constant), right.clone()),
            None => (self.add)(left.clone(), (self.literal)((self.value)(right)? + constant)),
        })
    }

    fn opposite(&self, a: Term) -> Term {
        match a.as_unary(self.symbols[1]) {
            Some(inner) => inner.clone(),
            None if (self.value)(&a).is_some_and(|value| value.is_zero()) => (self.literal)(BigInt::ZERO),
            None => (self.opp)(a),
        }
    }

    fn product(&self, a: Term, b: Term) -> Term {
        match ((self.value)(&a), (self.value)(&b)) {
            (Some(x), _) | (_, Some(x)) if x.is_zero() => (self.literal)(x),
            (Some(x), _) if x.is_one() => b,
            (_, Some(y)) if y.is_one() => a,
            (Some(x), Some(y)) if x.bits() + y.bits() <= MAX_BITS => (self.literal)(x * y),
            _ => (self.mul)(a, b),
        }
    }
}

/// Repeated squaring would otherwise exhaust the memory in a few dozen steps.
const MAX_BITS: u64 = 1 << 20;

fn order(a: &Term, b: &Term, evaluate: fn(&Term) -> Option<BigInt>) -> Option<Ordering> {
    if a.alpha_eq(b) { Some(Ordering::Equal) } else { Some(evaluate(a)?.cmp(&evaluate(b)?)) }
}

fn evaluate_int(term: &Term) -> Option<BigInt> {
    fn evaluate(term: &Term, budget: &mut u32) -> Option<BigInt> {
        *budget = budget.checked_sub(1)?;
        deep(|| match (term.kind(), term.as_known()) {
            (TermKind::Int(value), _) => Some(value.clone()),
            (_, Some((Known::IntOpp, [a]))) => Some(-evaluate(a, budget)?),
            (_, Some((Known::IntAdd, [a, b]))) => Some(evaluate(a, budget)? + evaluate(b, budget)?),
            (_, Some((Known::IntMul, [a, b]))) => {
                Some(evaluate(a, budget)? * evaluate(b, budget)?).filter(|value| value.bits() <= MAX_BITS)
            }
            _ => None,
        })
    }
    evaluate(term, &mut 10_000)
}

fn evaluate_real(term: &Term) -> Option<BigInt> {
    evaluate_int(term.as_unary(Known::FromInt)?)
}

fn whole_real(term: &Term) -> Option<BigInt> {
    match term.as_known()? {
        (Known::FromInt, [value]) => value.as_int(),
        (Known::RealZero, []) => Some(BigInt::ZERO),
        (Known::RealOne, []) => Some(BigInt::one()),
        _ => None,
    }
}

fn fraction(term: &Term) -> Option<BigRational> {
    let (top, bottom) = match term.as_known()? {
        (Known::RealOpp, [inner]) => return Some(-deep(|| fraction(inner))?),
        (Known::RealMul, [top, inverse]) => {
            (whole_real(top)?, whole_real(inverse.as_unary(Known::RealInv)?)?)
        }
        (Known::RealInv, [bottom]) => (BigInt::one(), whole_real(bottom)?),
        _ => (whole_real(term)?, BigInt::one()),
    };
    Some(if bottom.is_zero() { BigRational::zero() } else { BigRational::new(top, bottom) })
}

fn as_quotient(term: &Term) -> (Term, Term) {
    let inverted = |term: &Term| term.as_unary(Known::RealInv).cloned();
    let quotient = match term.as_binary(Known::RealMul) {
        Some((a, b)) => inverted(b).map(|b| (a.clone(), b)).or_else(|| Some((b.clone(), inverted(a)?))),
        None => inverted(term).map(|bottom| (Term::real(1), bottom)),
    };
    quotient.unwrap_or_else(|| (term.clone(), Term::real(1)))
}
