//! Rules that do not look into the programs.

use ec_core::analysis::Footprint;
use ec_core::{
    Assertion, Binding, Comparison, Goal, Known, Logic, Proc, Program, Result, Rule, Side, Subject, Term,
    Var, refuse,
};
use ec_phl::Spec;
use ec_phl::support::{Claim, certain, equiv, is_real, name_values, running, substitute, xreal_le};

/// Exchanges the sides.
///
/// ```text
///   {P with 1 and 2 exchanged} d ~ c {Q with 1 and 2 exchanged}
///   -----------------------------------------------------------
///                         {P} c ~ d {Q}
/// ```
pub struct Symmetry;

impl Rule for Symmetry {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?.relational()?;
        let mirrored = claim.at(&[claim.memory(1), claim.memory(0)]);
        let subject = |index: usize| claim.programs[index].subject.clone();
        let exchanged = claim.with_subject(0, subject(1)).with_subject(1, subject(0));
        Ok(vec![exchanged.with_pre(mirrored.pre.clone()).with_post(mirrored.post.clone()).term()])
    }
}

/// Relates a program to the empty one.
///
/// ```text
///     [P] c [Q] = 1
///   ------------------
///   {P1} c ~ skip {Q1}
/// ```
pub struct OneSided(pub Side);

impl Rule for OneSided {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = super::on_statements(goal)?;
        let (index, other) = (self.0.index(), self.0.other().index());
        if !claim.block(other).is_empty() {
            refuse!(claim.describe(other), " is not empty");
        }
        if claim.pre.mentions_var(claim.memory(other)) || claim.post.mentions_var(claim.memory(other)) {
            refuse!("the conditions must not read the memory of ", claim.describe(other));
        }
        Ok(vec![certain(claim.programs[index].clone(), claim.pre.clone(), claim.post.clone())])
    }
}

/// Goes through a program in the middle.
///
/// ```text
///   P => exists middle, P' /\ P''    Q' => Q'' => Q    {P'} c ~ b {Q'}    {P''} b ~ d {Q''}
///   ---------------------------------------------------------------------------------------
///                                       {P} c ~ d {Q}
/// ```
pub struct Transitivity {
    /// `b`
    pub middle: Subject,
    /// The conditions to its left, and to its right.
    pub specs: [Spec; 2],
}

impl Rule for Transitivity {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?.relational()?;
        let first = claim.with_subject(1, self.middle.clone()).with_spec(&self.specs[0])?;
        let second = claim.with_subject(0, self.middle.clone()).with_spec(&self.specs[1])?;
        let (left, middle, right) = (claim.memory(0), Var::fresh("&m"), claim.memory(1));
        let (to_middle, from_middle) = (first.at(&[left, middle]), second.at(&[middle, right]));

        let connected =
            for_some_memory(&claim, middle, &Term::and(to_middle.pre.clone(), from_middle.pre.clone()))?;
        let memories = [
            Binding::memory(left, claim.final_locals(0)?),
            Binding::memory(middle, first.final_locals(1)?),
            Binding::memory(right, claim.final_locals(1)?),
        ];
        let composed = Term::assuming([to_middle.post.clone(), from_middle.post.clone()], claim.post.clone());
        Ok(vec![
            claim.initially(Term::implies(claim.pre.clone(), connected))?,
            Term::forall(&memories, &composed),
            first.term(),
            second.term(),
        ])
    }
}

/// Carries a judgement on one procedure over to a related one.
///
/// ```text
///   P => exists right memory, R /\ P' /\ b = b'    S => Q' => Q    {R} f ~ g {S}    {P'} g {Q'}    guard
///   ----------------------------------------------------------------------------------------------------
///                                                {P} f {Q}
/// ```
///
/// The bounds `b` and `b'` are those of `phoare`; if they limit the probability from above, the guard is
/// `S => Q => Q'`. In `ehoare` the implications between expectations are inequalities.
pub struct Transfer {
    /// `g`
    pub other: Proc,
    /// `R` and `S`
    pub relation: Spec,
    /// `P'` and `Q'`
    pub spec: Spec,
    /// `b'`
    pub bound: Option<Assertion>,
}

impl Rule for Transfer {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_procs(goal)?;
        let (env, subject) = (claim.env, claim.programs[claim.index(None)?].subject.clone());
        if !claim.raises().is_empty() {
            refuse!("an `equiv` judgement says nothing of exceptions");
        }
        let left = Program { memory: Var::fresh("&1"), subject };
        let related = equiv(left, running(&self.other, "&2"), Term::truth(), Term::truth());
        let related = Claim::of_term(env, &related)?.with_spec(&self.relation)?;
        let mut known = claim.with_subject(0, Subject::Proc(self.other.clone())).with_spec(&self.spec)?;
        if let (Ok((comparison, _)), Some(bound)) = (claim.bound(), &self.bound) {
            known = known.with_bound(comparison, claim.read(bound)?);
        }
        let (ours, theirs) = (claim.at(&[related.memory(0)]), known.at(&[related.memory(1)]));
        let some_right = |condition| for_some_memory(&claim, related.memory(1), &condition);
        let (relation, mut guard) = (related.post.clone(), Term::truth());

        let (start, end) = if claim.logic == Logic::Ehoare {
            let unbounded = Term::equal(ours.pre.clone(), env.known(Known::XrealInfinite, &[], &[])?);
            let dominated =
                Term::and(related.pre.clone(), xreal_le(env, theirs.pre.clone(), ours.pre.clone())?);
            let end = Term::implies(relation, xreal_le(env, ours.post.clone(), theirs.post.clone())?);
            (some_right(Term::or(unbounded, dominated))?, end)
        } else {
            let mut start = Term::and(related.pre.clone(), theirs.pre.clone());
            if let (Ok((comparison, bound)), Ok((_, their_bound))) = (ours.bound(), theirs.bound()) {
                start = Term::and(start, Term::equal(bound.clone(), their_bound.clone()));
                if comparison != Comparison::AtLeast && !is_real(bound, 1) {
                    guard = related.finally(Term::assuming(
                        [relation.clone(), ours.post.clone()],
                        theirs.post.clone(),
                    ))?;
                }
            }
            let end = Term::assuming([relation, theirs.post.clone()], ours.post.clone());
            (Term::implies(ours.pre.clone(), some_right(start)?), end)
        };
        Ok(vec![ours.initially(start)?, related.finally(end)?, related.term(), known.term(), guard])
    }
}

/// `exists memory, condition`, as a quantification over what the condition reads in it.
fn for_some_memory(claim: &Claim, memory: Var, condition: &Term) -> Result<Term> {
    let locations = Footprint::of_term(condition, memory).sorted(claim.env);
    for (position, a) in locations.iter().enumerate() {
        if let Some((_, b)) = claim
            .env
            .conflict(&[a.clone()].into_iter().collect(), &locations[..position].iter().cloned().collect())?
        {
            refuse!(
                "no restriction keeps ",
                a,
                " and ",
                &b,
                " apart, so their values cannot be chosen freely"
            );
        }
    }
    let (bindings, places): (Vec<Binding>, Vec<_>) = name_values(locations, "").into_iter().unzip();
    let values: Vec<_> = places.into_iter().zip(bindings.iter().filter_map(Binding::term)).collect();
    Ok(Term::exists(&bindings, &substitute(claim.env, condition, memory, &values)?))
}
