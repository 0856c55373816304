//! Exact rationals. Nearly all are small, and machine arithmetic on those is many times faster.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};
use std::rc::Rc;

use ec_core::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// Each number has one representation: in lowest terms, and small if it can be.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Real {
    /// The denominator is positive.
    Small(i32, i32),
    Large(Rc<BigRational>),
}

/// The denominator is positive.
pub(crate) fn ratio(numerator: i64, denominator: i64) -> Real {
    let common = if denominator == 1 { 1 } else { numerator.gcd(&denominator) };
    match (i32::try_from(numerator / common), i32::try_from(denominator / common)) {
        (Ok(numerator), Ok(denominator)) => Real::Small(numerator, denominator),
        _ => BigRational::new(numerator.into(), denominator.into()).into(),
    }
}

impl Real {
    pub fn zero() -> Real {
        Real::Small(0, 1)
    }

    pub fn one() -> Real {
        Real::Small(1, 1)
    }

    pub fn from_integer(value: BigInt) -> Real {
        BigRational::from_integer(value).into()
    }

    pub fn is_zero(&self) -> bool {
        *self == Real::zero()
    }

    pub fn is_one(&self) -> bool {
        *self == Real::one()
    }

    pub fn is_positive(&self) -> bool {
        *self > Real::zero()
    }

    /// The inverse or, as in the library, 0 for 0.
    pub fn recip(&self) -> Real {
        match *self {
            Real::Small(0, _) => Real::zero(),
            Real::Small(n, d) => ratio(i64::from(d * n.signum()), i64::from(n).abs()),
            Real::Large(ref value) => value.recip().into(),
        }
    }

    /// About how many machine words it takes, or 0 if it is small.
    pub fn words(&self) -> u64 {
        if let Real::Large(value) = self { (value.numer().bits() + value.denom().bits()) / 64 } else { 0 }
    }

    fn large(&self) -> BigRational {
        match self {
            Real::Small(n, d) => BigRational::new_raw((*n).into(), (*d).into()),
            Real::Large(value) => BigRational::clone(value),
        }
    }

    /// The numerators and denominators of two small numbers, whose products cannot overflow.
    fn both_small(&self, other: &Real) -> Option<[i64; 4]> {
        let (Real::Small(a, b), Real::Small(c, d)) = (self, other) else { return None };
        Some([*a, *b, *c, *d].map(i64::from))
    }
}

impl From<BigRational> for Real {
    fn from(value: BigRational) -> Real {
        match value.numer().to_i32().zip(value.denom().to_i32()) {
            Some((numerator, denominator)) => Real::Small(numerator, denominator),
            None => Real::Large(Rc::new(value)),
        }
    }
}

impl Add<&Real> for &Real {
    type Output = Real;

    fn add(self, other: &Real) -> Real {
        match self.both_small(other) {
            Some([a, b, c, d]) => ratio(a * d + c * b, b * d),
            None => (self.large() + other.large()).into(),
        }
    }
}

impl Mul<&Real> for &Real {
    type Output = Real;

    fn mul(self, other: &Real) -> Real {
        match self.both_small(other) {
            Some([a, b, c, d]) => ratio(a * c, b * d),
            None => (self.large() * other.large()).into(),
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        self * &Real::Small(-1, 1)
    }
}

impl Sub<&Real> for &Real {
    type Output = Real;

    fn sub(self, other: &Real) -> Real {
        self + &-other
    }
}

impl AddAssign<&Real> for Real {
    fn add_assign(&mut self, other: &Real) {
        *self = &*self + other;
    }
}

impl SubAssign<&Real> for Real {
    fn sub_assign(&mut self, other: &Real) {
        *self = &*self - other;
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Real) -> Ordering {
        match self.both_small(other) {
            Some([a, b, c, d]) => (a * d).cmp(&(c * b)),
            None => self.large().cmp(&other.large()),
        }
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Real) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.large().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_rationals_across_the_boundary() {
        let edge = i64::from(i32::MAX);
        let numerators = [0, 1, -1, 6, edge, edge + 1, -edge, -edge - 1, -edge - 2, edge * edge];
        let numbers: Vec<Real> =
            numerators.iter().flat_map(|n| [1, 2, 9, edge, edge + 1].map(|d| ratio(*n, d))).collect();
        for a in &numbers {
            assert!(a.is_zero() || a.recip() == a.large().recip().into());
            for b in &numbers {
                assert!(a + b == (a.large() + b.large()).into() && a - b == (a.large() - b.large()).into());
                assert!(a * b == (a.large() * b.large()).into() && a.cmp(b) == a.large().cmp(&b.large()));
            }
        }
    }
}
