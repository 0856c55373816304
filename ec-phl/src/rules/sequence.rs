//! Empty programs and sequences.

use ec_core::{Assertion, Comparison, Goal, Logic, Result, Rule, Term, Type, refuse, simplify};

use super::support::{Claim, compare, is_real, non_negative, variable, xreal_le};

/// Ends a judgement on empty programs.
///
/// ```text
///   forall memories, P => Q
///   -----------------------
///        {P} skip {Q}
/// ```
///
/// For `ehoare` the premise is `Q <= P`. Refuses a `phoare` whose bound is not `= 1`.
pub struct Skip;

impl Rule for Skip {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        if let Some(index) = claim.indices().find(|index| !claim.block(*index).is_empty()) {
            refuse!(claim.describe(index), " is not empty");
        }
        let (pre, post) = (claim.pre.clone(), claim.post.clone());
        Ok(vec![claim.initially(match &claim.logic {
            Logic::Ehoare => xreal_le(claim.env, post, pre)?,
            Logic::Phoare { comparison, bound }
                if *comparison != Comparison::Exactly || !is_real(bound, 1) =>
            {
                refuse!("the bound must be `= 1%r`")
            }
            _ => Term::implies(pre, post),
        })?])
    }
}

/// Cuts the programs in two.
///
/// ```text
///   {P} first {R}    {R} second {Q}
///   -------------------------------
///        {P} first; second {Q}
/// ```
///
/// Refuses a `phoare`, for which there is [`SeqBound`].
pub struct Seq {
    /// How many statements of each program come first.
    pub cuts: Vec<usize>,
    /// `R`
    pub middle: Assertion,
}

impl Rule for Seq {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        if claim.bound().is_ok() {
            refuse!("cutting a `phoare` judgement needs a bound for each part");
        }
        if self.cuts.len() != claim.programs.len() {
            refuse!("expected ", claim.programs.len(), " positions, one for each program");
        }
        let middle = claim.read(&self.middle)?;
        let (mut first, mut second) = (claim.with_post(middle.clone()), claim.with_pre(middle));
        for (index, cut) in self.cuts.iter().enumerate() {
            let (before, after) = claim.split(index, *cut)?;
            (first, second) = (first.with_block(index, before), second.with_block(index, after));
        }
        Ok(vec![first.term(), second.term()])
    }
}

/// Cuts the program of a `phoare` in two, by cases on an event `R` at the cut.
///
/// ```text
///   hoare {P} first {I}
///   [P] first [R] ~ f1      [I /\ R] second [Q] ~ f2
///   [P] first [!R] ~ g1     [I /\ !R] second [Q] ~ g2
///   P => f1 * f2 + g1 * g2 ~ b
///   first leaves f2 and g2 as they are
///   guard: P => the products are monotone in their factors
///   ------------------------------------------------------
///                 [P] first; second [Q] ~ b
/// ```
///
/// Where one factor is `0%r`, the judgement about the other is left out.
pub struct SeqBound {
    /// How many statements come first.
    pub cut: usize,
    /// `I`
    pub invariant: Assertion,
    /// `R`
    pub event: Assertion,
    /// `f1`, `f2`, `g1` and `g2`.
    pub factors: [Assertion; 4],
}

impl Rule for SeqBound {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (comparison, bound) = claim.bound()?;
        let (before, after) = claim.split(0, self.cut)?;
        let (first, second) = (claim.with_block(0, before), claim.with_block(0, after));
        let (invariant, event) = (claim.read(&self.invariant)?, claim.read(&self.event)?);
        let [f1, f2, g1, g2] = self.factors.each_ref().map(|factor| claim.read(factor));
        let (f1, f2, g1, g2) = (f1?, f2?, g1?, g2?);

        let mut premises = vec![first.as_hoare().with_post(invariant.clone()).term()];
        let mut monotone = Term::truth();
        for (case, reach, finish) in [(event.clone(), &f1, &f2), (Term::not(event), &g1, &g2)] {
            if is_real(reach, 0) || !is_real(finish, 0) {
                premises.push(first.with_post(case.clone()).with_bound(comparison, reach.clone()).term());
            }
            if !is_real(reach, 0) {
                let pre = simplify::and(invariant.clone(), case);
                premises.push(second.with_pre(pre).with_bound(comparison, finish.clone()).term());
                monotone = simplify::and(monotone, monotone_product(comparison, reach, finish));
            }
        }
        let total =
            simplify::real_add(simplify::real_mul(f1, f2.clone()), simplify::real_mul(g1, g2.clone()));
        premises.push(
            claim.initially(Term::implies(claim.pre.clone(), compare(total, comparison, bound.clone())))?,
        );

        let ((r1, old_f2), (r2, old_g2)) = (variable("r", Type::real()), variable("r", Type::real()));
        let same = Term::and(Term::equal(f2, old_f2), Term::equal(g2, old_g2));
        let stable = first.as_hoare().with_pre(Term::and(claim.pre.clone(), same.clone())).with_post(same);
        premises.extend([Term::forall(&[r1, r2], &stable.term()), claim.guard(monotone)?]);
        Ok(premises)
    }
}

/// A case may be unreachable, and then the premise about its second factor holds of any number.
fn monotone_product(comparison: Comparison, reach: &Term, finish: &Term) -> Term {
    match comparison {
        Comparison::Exactly => Term::truth(),
        Comparison::AtMost => simplify::or(non_negative(finish), Term::real_le(reach.clone(), Term::real(0))),
        Comparison::AtLeast => simplify::or(non_negative(finish), non_negative(reach)),
    }
}
