//! The same abstract procedure on both sides, with different oracles.

use ec_core::analysis::{AbstractProc, Effects, Location};
use ec_core::{Assertion, Binding, Env, Goal, MemType, Proc, Result, Rule, Term, refuse, simplify};
use ec_phl::support::{Claim, certain, equiv, hoare, lossless, same_interface};
use ec_phl::{Spec, lossless_given_oracles};

use super::on_procs;

/// An adversary cannot tell oracles apart that answer alike.
///
/// ```text
///   for each pair of oracles:  {={arg} /\ I} o1 ~ o2 {={res} /\ I}
///   -------------------------------------------------------------------------
///   {={arg} /\ ={glob A} /\ I} A(O1).f ~ A(O2).f {={res} /\ ={glob A} /\ I}
/// ```
///
/// An oracle that may interfere with `glob A`, on either side, also has `={glob A}` before and after.
/// Otherwise, a procedure that is declared with `proc *` needs no `={glob A}` at the start.
/// Refuses if `A` may write what `I` reads.
pub struct AbstractCalls(pub Assertion);

impl AbstractCalls {
    /// The conditions of the conclusion, for the procedures of `claim`.
    pub fn spec(&self, claim: &Claim) -> Result<Spec> {
        let (pre, post) = Adversaries::of(claim)?.conditions(&claim.read(&self.0)?)?;
        Ok(Spec::of(&claim.with_pre(pre).with_post(post)))
    }
}

impl Rule for AbstractCalls {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_procs(goal)?;
        let (adversaries, invariant) = (Adversaries::of(&claim)?, claim.read(&self.0)?);
        adversaries.require_out_of_reach(&invariant)?;
        let (pre, post) = adversaries.conditions(&invariant)?;
        claim.require_conditions(&pre, &post)?;
        adversaries.oracles().map(|oracles| adversaries.alike(oracles, &invariant)).collect()
    }
}

/// An adversary cannot tell oracles apart until a bad event `B` happens on the right.
///
/// ```text
///   A is lossless for lossless oracles
///   for each pair of oracles:
///       {!B /\ ={arg} /\ I} o1 ~ o2 {if B then J else ={res} /\ I}
///       B => [J] o1 [J] = 1
///       [B /\ J] o2 [B /\ J] = 1
///   --------------------------------------------------------------------------------------------------
///   {if B then J else ={arg} /\ ={glob A} /\ I} A(O1).f ~ A(O2).f {if B then J else ={res, glob A} /\ I}
/// ```
///
/// Refuses if `A` may write what `B`, `I` or `J` read, or if an oracle may use `glob A`.
#[derive(Clone)]
pub struct UpToBad {
    /// `B`, on one memory.
    pub bad: Assertion,
    /// `I`
    pub invariant: Assertion,
    /// `J`
    pub after_bad: Assertion,
    /// Whether the two procedures are shown lossless as a whole. The oracles then need only `hoare` judgements.
    pub lossless_whole: bool,
}

impl UpToBad {
    /// The conditions of the conclusion, for the procedures of `claim`.
    pub fn spec(&self, claim: &Claim) -> Result<Spec> {
        let (pre, post) = Adversaries::of(claim)?.conditions(&claim.read(&self.invariant)?)?;
        Ok(Spec::of(&claim.with_pre(self.unless_bad(claim, pre)?).with_post(self.unless_bad(claim, post)?)))
    }

    fn unless_bad(&self, claim: &Claim, normally: Term) -> Result<Term> {
        Ok(simplify::if_then_else(
            self.bad.at(&[claim.memory(1)]).checked()?,
            claim.read(&self.after_bad)?,
            normally,
        ))
    }
}

impl Rule for UpToBad {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_procs(goal)?;
        let (adversaries, expected) = (Adversaries::of(&claim)?, claim.with_spec(&self.spec(&claim)?)?);
        let (bad, invariant, after_bad) =
            (self.bad.at(&[claim.memory(1)]), claim.read(&self.invariant)?, claim.read(&self.after_bad)?);
        adversaries.require_out_of_reach(&Term::all([bad.clone(), invariant.clone(), after_bad.clone()]))?;
        claim.require_conditions(&expected.pre, &expected.post)?;

        let mut premises = match self.lossless_whole {
            true => vec![lossless(claim.proc(0)?), lossless(claim.proc(1)?)],
            false => vec![lossless_given_oracles(claim.env, &adversaries.left)?],
        };
        let keeps = |index, oracle, fact: Term| {
            let judgement = if self.lossless_whole { hoare } else { certain };
            judgement(claim.callee(index, oracle), fact.clone(), fact)
        };
        let for_all = |index, term: Term| {
            Term::forall(&[Binding::memory(claim.memory(index), MemType::default())], &term)
        };
        for [left, right] in adversaries.oracles() {
            claim.require_separate_oracle(&adversaries.left, left)?;
            claim.require_separate_oracle(&adversaries.left, right)?;
            let (same_arguments, same_result) = adversaries.same_interface([left, right])?;
            let pre = Term::all([Term::not(bad.clone()), same_arguments, invariant.clone()]);
            let post = self.unless_bad(&claim, Term::and(same_result, invariant.clone()))?;
            premises.extend([
                equiv(claim.callee(0, left), claim.callee(1, right), pre, post),
                for_all(1, Term::implies(bad.clone(), keeps(0, left, after_bad.clone()))),
                for_all(0, keeps(1, right, Term::and(bad.clone(), after_bad.clone()))),
            ]);
        }
        Ok(premises)
    }
}

/// The two sides of a judgement, which run the same procedure of the same abstract module.
pub(super) struct Adversaries<'a> {
    claim: &'a Claim<'a>,
    pub left: AbstractProc,
    right: AbstractProc,
}

impl<'a> Adversaries<'a> {
    pub fn of(claim: &'a Claim) -> Result<Adversaries<'a>> {
        let (left, right) =
            (claim.abstract_proc(0)?, claim.abstract_proc(claim.index(Some(ec_core::Side::Right))?)?);
        if (left.module, left.signature.name) != (right.module, right.signature.name) {
            refuse!(
                claim.proc(0)?,
                " and ",
                claim.proc(1)?,
                " are not the same procedure of the same abstract module"
            );
        }
        Ok(Adversaries { claim, left, right })
    }

    pub fn oracles(&self) -> impl Iterator<Item = [&Proc; 2]> {
        self.left.oracles.iter().zip(&self.right.oracles).map(|(left, right)| [left, right])
    }

    pub fn require_out_of_reach(&self, invariant: &Term) -> Result<()> {
        self.claim
            .indices()
            .try_for_each(|index| self.claim.require_out_of_reach(index, &self.left, invariant))
    }

    pub fn conditions(&self, invariant: &Term) -> Result<(Term, Term)> {
        let (same_arguments, same_result) =
            self.same_interface([self.claim.proc(0)?, self.claim.proc(1)?])?;
        let same_start =
            (!starts_afresh(self.claim.env, [&self.left, &self.right])?).then(|| self.same_state());
        let pre = Term::all([same_arguments].into_iter().chain(same_start).chain([invariant.clone()]));
        Ok((pre, Term::all([same_result, self.same_state(), invariant.clone()])))
    }

    /// Refuses if the statements that `eager` moves may use the state of the adversary.
    pub fn require_clear_of(&self, moved: &Effects) -> Result<()> {
        let state = [Location::State(self.left.module)].into_iter().collect();
        match self.claim.env.conflict(&moved.touched(), &state)? {
            Some((used, _)) => {
                refuse!("the moved statements use ", &used, ", which ", self.left.module, " may use too")
            }
            None => Ok(()),
        }
    }

    /// The judgement that two oracles answer alike.
    pub fn alike(&self, [left, right]: [&Proc; 2], invariant: &Term) -> Result<Term> {
        let (env, state) = (self.claim.env, Location::State(self.left.module));
        let used = Effects::of_proc(env, left)?.touched().union(&Effects::of_proc(env, right)?.writes);
        let same_state = env.may_touch(&used, &state)?.then(|| self.same_state());
        let (same_arguments, same_result) = self.same_interface([left, right])?;
        let with = |same| Term::all([same].into_iter().chain(same_state.clone()).chain([invariant.clone()]));
        Ok(equiv(
            self.claim.callee(0, left),
            self.claim.callee(1, right),
            with(same_arguments),
            with(same_result),
        ))
    }

    fn same_interface(&self, procs: [&Proc; 2]) -> Result<(Term, Term)> {
        same_interface(self.claim.env, procs, [self.claim.memory(0), self.claim.memory(1)])
    }

    fn same_state(&self) -> Term {
        let state = |index| Term::glob(self.left.module, self.claim.memory(index));
        Term::equal(state(0), state(1))
    }
}

/// Whether a procedure initialises the state of its module, and no oracle on either side can see it before.
pub(super) fn starts_afresh(env: &Env, [left, right]: [&AbstractProc; 2]) -> Result<bool> {
    let mut oracles = left.oracles.iter().chain(&right.oracles);
    oracles.try_fold(left.initialises, |afresh, oracle| {
        Ok(afresh
            && !env.may_touch(&Effects::of_proc(env, oracle)?.touched(), &Location::State(left.module))?)
    })
}
