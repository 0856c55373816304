//! `trivial`, `auto` and `exfalso`, and the ways in which other tactics dispose of easy premises.

use ec_core::{Derivation, Goal, Logic, Name, Side, Stmt, Term, refuse};
use ec_logic::{Compare, Trivial, attempt, must_close, or_else};
use ec_phl::support::Claim;
use ec_phl::{Bounded, Conseq, Spec, Vacuous, Wp};

use super::guards::apply_guarded;
use super::{apply, sampling, statements};
use crate::Result;
use crate::tactics::Engine;

pub(crate) fn trivial(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    trivial_with(engine, &[None], Compare::Convertible, goal)
}

/// `trivial`, with the hints of the given bases.
pub(super) fn trivial_with(
    engine: &Engine,
    bases: &[Option<Name>],
    compare: Compare,
    goal: &Goal,
) -> Result<Derivation> {
    let extra = |goal: &Goal| {
        let opened =
            attempt(goal, or_else(evident(goal), || statements::skip(goal))).map_err(|error| error.cause)?;
        opened.then(|goal| attempt(goal, ec_logic::solve(goal, &engine.solve_hints(bases), 1)))
    };
    Ok(ec_logic::trivial(goal, &Trivial { extra: Some(&extra), keep: false, compare })?)
}

/// Closes a goal that follows by logic alone, and leaves any other.
pub(super) fn by_logic(goal: &Goal) -> Result<Derivation> {
    Ok(ec_logic::trivial(goal, &Trivial { extra: None, keep: false, compare: Compare::Alpha })?)
}

/// Closes a goal that simplifies to `true`, and leaves any other.
pub(super) fn by_simplification(goal: &Goal) -> Result<Derivation> {
    Ok(attempt(
        goal,
        ec_logic::simplify(goal).and_then(|simplified| must_close(simplified.then(ec_logic::split)?)),
    )?)
}

pub(super) fn auto(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let extra = |goal: &Goal| or_else(evident(goal), || consume(engine, goal)).map_err(|error| error.cause);
    Ok(ec_logic::trivial(goal, &Trivial { extra: Some(&extra), keep: true, compare: Compare::Convertible })?)
}

pub(super) fn exfalso(goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    if claim.pre.is_false() {
        return apply(goal, Vacuous);
    }
    let weakened = apply(goal, Conseq { spec: Spec::of(&claim.with_pre(Term::falsity())), frame: false })?;
    weakened.then_at(2, |goal| apply(goal, Vacuous))?.then_at(1, by_logic)
}

/// Closes a judgement that holds of any program.
fn evident(goal: &Goal) -> Result<Derivation> {
    if goal.conclusion().as_judgement().is_none() {
        refuse!("the goal is not a judgement");
    }
    or_else(apply(goal, Vacuous), || Ok(must_close(goal.apply(&Bounded)?)?))
}

/// Takes assignments and samplings off the ends of the programs, and skips if nothing remains.
fn consume(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    apply(goal, Wp { keep: Vec::new() })?.then(|goal| {
        let sampled = sample(engine, goal)
            .and_then(|step| step.then_first(|goal| ec_core::deep(|| consume(engine, goal))));
        attempt(goal, or_else(sampled, || statements::skip(goal)))
    })
}

fn sample(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let Some(judgement) = goal.conclusion().as_judgement() else { refuse!("the goal is not a judgement") };
    let sampled = |block: &&ec_core::Block| {
        if let Some(Stmt::Sample(target, _)) = block.last() { Some(target.ty()) } else { None }
    };
    match (&judgement.logic, &judgement.blocks().iter().map(sampled).collect::<Vec<_>>()[..]) {
        (Logic::Hoare { .. }, [Some(_)]) => apply(goal, ec_phl::Sample),
        (Logic::Phoare { .. }, [Some(ty)]) => {
            let everything = goal.env().known(ec_core::Known::PredT, std::slice::from_ref(ty), &[])?;
            let event = Some(Claim::of(goal)?.assertion(&everything));
            apply_guarded(engine, goal, ec_phl::SampleBound { event })
        }
        (Logic::Equiv, [Some(_), Some(_)]) => sampling::couple(engine, None, goal),
        (Logic::Equiv, [Some(_), None]) => sampling::one_side(engine, Side::Left, goal),
        (Logic::Equiv, [None, Some(_)]) => sampling::one_side(engine, Side::Right, goal),
        _ => refuse!("no program ends in a sampling"),
    }
}
