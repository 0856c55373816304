//! The sign of a bound, which solvers find hard to see through products.

use ec_core::{Goal, Known, Result, Rule, Term, refuse};

/// What is built from non-negative integers or reals without subtraction is not negative.
///
/// ```text
///   0 <= a    0 <= b        0 <= a          0 <= a         0 <= n
///   ----------------      ----------      ----------     ----------
///      0 <= a op b        0 <= inv a      0 <= a ^ n     0%r <= n%r
/// ```
///
/// `op` is `+`, `*` or `%/`.
pub struct NonNegative;

impl Rule for NonNegative {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let term = match goal.conclusion().as_known() {
            Some((Known::RealLe, [zero, term])) if *zero == Term::real(0) => term,
            Some((Known::IntLe, [zero, term])) if *zero == Term::int(0) => term,
            _ => refuse!("expected `0 <= _`"),
        };
        let parts = match (term.as_known(), quotient(term)) {
            (Some((Known::RealAdd | Known::RealMul | Known::RealInv, parts)), _)
            | (Some((Known::IntAdd | Known::IntMul | Known::FromInt, parts)), _)
            | (_, Some(parts)) => parts,
            (Some((Known::IntPow | Known::RealPow, [base, _])), _) => std::slice::from_ref(base),
            _ => refuse!(term, " is not a sum, a product or a quotient"),
        };
        let non_negative = |part: &Term| match part.ty().is(Known::Real) {
            true => Term::real_le(Term::real(0), part.clone()),
            false => Term::int_le(Term::int(0), part.clone()),
        };
        Ok(parts.iter().map(non_negative).collect())
    }
}

fn quotient(term: &Term) -> Option<&[Term]> {
    let ec_core::TermKind::Proj(division, 0) = term.kind() else { return None };
    division.as_known().filter(|(operator, _)| *operator == Known::Edivz).map(|(_, parts)| parts)
}
