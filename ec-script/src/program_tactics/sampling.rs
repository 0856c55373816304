//! `rnd` and `rndsem`.

use ec_core::{Assertion, Derivation, Goal, Logic, Side, Type, refuse};
use ec_logic::{must_close, or_else};
use ec_phl::support::Claim;
use ec_phl::{MergeSamplings, Sample, SampleBound, SampleCases};
use ec_prhl::{Couple, SampleOneSide};
use ec_syntax::ast::{Formula, Gap};

use super::apply;
use super::guards::apply_guarded;
use super::positions::{Code, Counting};
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

pub(super) fn rnd(
    engine: &Engine,
    side: Option<Side>,
    args: &[Formula],
    at: &[(bool, Gap)],
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    if let (Logic::Equiv, None, Some((first, last))) = (&claim.logic, side, at.first().zip(at.last())) {
        let merged = merge(engine, Some(Side::Left), first.0, &first.1, goal)?;
        let merged = merged.then(|goal| merge(engine, Some(Side::Right), last.0, &last.1, goal))?;
        return merged.then(|goal| rnd(engine, None, args, &[], goal));
    }
    let reader = Reader::initial(engine, &claim)?;
    let sampled = |index| Ok::<_, ec_core::Error>(claim.last_sampling(index)?.0.ty());
    let event = |formula| reader.assertion(formula, Some(&Type::fun(sampled(0)?, Type::bool())));
    match (&claim.logic, side, args) {
        _ if !at.is_empty() => refuse!("only the two-sided `rnd` takes positions"),
        (Logic::Equiv, Some(side), []) => one_side(engine, side, goal),
        (Logic::Equiv, None, []) => couple(engine, None, goal),
        (Logic::Equiv, None, [f @ g] | [f, g]) => {
            let function =
                |formula, from, to| reader.assertion(formula, Some(&Type::fun(sampled(from)?, sampled(to)?)));
            couple(engine, Some([function(f, 0, 1)?, function(g, 1, 0)?]), goal)
        }
        (Logic::Hoare { .. } | Logic::Ehoare, None, []) => apply(goal, Sample),
        (Logic::Phoare { .. }, None, [] | [_]) => {
            apply_guarded(engine, goal, SampleBound { event: args.first().map(event).transpose()? })
        }
        (Logic::Phoare { .. }, None, [condition, d1, d2, d3, d4, rest @ ..]) => {
            let factors = [reader.real(d1)?, reader.real(d2)?, reader.real(d3)?, reader.real(d4)?];
            let event = rest.first().map(event).transpose()?;
            apply(goal, SampleCases { condition: reader.formula(condition)?, factors, event })
        }
        _ => refuse!("these arguments of `rnd` do not suit this judgement"),
    }
}

pub(super) fn merge(
    engine: &Engine,
    side: Option<Side>,
    only_live: bool,
    at: &Gap,
    goal: &Goal,
) -> Result<Derivation> {
    apply(
        goal,
        MergeSamplings { side, keep: Code::of(engine, side, goal)?.gap(at, Counting::Passed)?, only_live },
    )
}

/// Couples two samplings. The conditions that hints prove stay out of the postcondition.
pub(super) fn couple(engine: &Engine, bijection: Option<[Assertion; 2]>, goal: &Goal) -> Result<Derivation> {
    let prove = |condition: &Goal| by_hints(engine, 4, condition);
    let with = |apart| goal.apply(&Couple { bijection: bijection.clone(), apart });
    let mut apart = [false; 2];
    let hopeful = with([true; 2])?.then_each(|position, goal| match apart.get_mut(position) {
        Some(proved) => ec_logic::attempt(goal, prove(goal).inspect(|_| *proved = true)),
        None => Ok(goal.unchanged()),
    })?;
    let count = apart.iter().filter(|proved| **proved).count();
    if count == 2 {
        return Ok(hopeful);
    }
    with(apart)?.then_each(|position, goal| if position < count { prove(goal) } else { Ok(goal.unchanged()) })
}

/// Removes one sampling. Losslessness stays out of the postcondition if hints prove it.
pub(super) fn one_side(engine: &Engine, side: Side, goal: &Goal) -> Result<Derivation> {
    let proved = apply(goal, SampleOneSide { side, apart: true })?
        .then_first(|lossless| by_hints(engine, 2, lossless));
    or_else(proved, || apply(goal, SampleOneSide { side, apart: false }))
}

fn by_hints(engine: &Engine, introduced: usize, goal: &Goal) -> Result<Derivation> {
    let hints = engine.solve_hints(&[Some("random".into())]);
    Ok(must_close(ec_logic::intro_fresh(goal, introduced)?.0.then(|goal| ec_logic::solve(goal, &hints, 2))?)?)
}
