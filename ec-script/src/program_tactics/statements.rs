//! The tactics that follow the structure of statements.

use ec_core::{Assertion, Comparison, Derivation, Goal, Logic, Side, Stmt, Term, refuse};
use ec_logic::{attempt, must_close};
use ec_phl::support::{Claim, is_real};
use ec_phl::{ChangeBound, Conseq, ExistsElim, ExistsIntro, Seq, SeqBound, Spec};
use ec_syntax::ast::{Formula, Gap, Middle, SeqBounds};

use super::apply;
use super::automation::{by_logic, by_simplification, trivial};
use super::guards::{apply_guarded, prove_guard};
use super::positions::{self, Code, Counting};
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

pub(super) fn skip(goal: &Goal) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    if claim.bound().is_err() || !claim.block(0).is_empty() {
        return apply(goal, ec_phl::Skip);
    }
    let certain = apply(goal, ChangeBound(Comparison::Exactly, claim.assertion(&Term::real(1))))?;
    certain.then_last(|goal| apply(goal, ec_phl::Skip))?.then_first(by_simplification)
}

pub(crate) fn case(engine: &Engine, condition: &Formula, goal: &Goal) -> Result<Derivation> {
    apply(goal, ec_phl::Case(Reader::initial(engine, &Claim::of(goal)?)?.formula(condition)?))
}

pub(super) fn name_values(
    engine: &Engine,
    formulas: &[Formula],
    eliminate: bool,
    goal: &Goal,
) -> Result<Derivation> {
    let reader = Reader::initial(engine, &Claim::of(goal)?)?;
    let values = formulas.iter().map(|formula| reader.assertion(formula, None)).collect::<Result<_>>()?;
    let named = apply(goal, ExistsIntro(values))?;
    if eliminate {
        named.then(|goal| apply(goal, ExistsElim { limit: Some(formulas.len()) }))
    } else {
        Ok(named)
    }
}

pub(super) fn seq(
    engine: &Engine,
    side: Option<Side>,
    at: &[Gap],
    middle: &Middle,
    bounds: &SeqBounds,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let reader = Reader::initial(engine, &claim)?;
    match (side, at, middle, bounds) {
        (Some(side), [gap], Middle::Spec(pre, post), SeqBounds::None) => {
            let code = Code::of(engine, Some(side), goal)?;
            seq_one_side(
                side,
                code.gap(gap, Counting::Passed)?,
                [code.reader.formula(pre)?, code.reader.formula(post)?],
                goal,
            )
        }
        (None, [gap], Middle::Formula(event), _) if claim.bound().is_ok() => {
            let (invariant, factors) = factors(&reader, claim.bound()?.1, bounds)?;
            let cut = Code::of(engine, None, goal)?.gap(gap, Counting::Passed)?;
            seq_bound(engine, SeqBound { cut, invariant, event: reader.formula(event)?, factors }, goal)
        }
        (None, _, Middle::Formula(middle), SeqBounds::None) => {
            apply(goal, Seq { cuts: positions::cuts(engine, at, goal)?, middle: reader.condition(middle)? })
        }
        _ => refuse!("these arguments of `seq` do not suit this judgement"),
    }
}

/// The invariant and the four factors of `seq` on a `phoare`.
fn factors(reader: &Reader, bound: &Term, bounds: &SeqBounds) -> Result<(Assertion, [Assertion; 4])> {
    let real = |formula| reader.term(formula, Some(&ec_core::Type::real()));
    let (zero, one) = (Term::real(0), Term::real(1));
    let (invariant, factors) = match bounds {
        SeqBounds::None => (None, [bound.clone(), one.clone(), zero, one]),
        SeqBounds::Single(last) => {
            (None, [Term::real_div(bound.clone(), real(last)?), real(last)?, zero, one])
        }
        SeqBounds::Four(written, invariant) => {
            let mut factors = [one.clone(), one.clone(), one.clone(), one];
            for (position, formula) in written.iter().enumerate() {
                factors[position] = formula.as_ref().map_or(Ok(Term::real(1)), real)?;
            }
            if (0..4).any(|position| written[position].is_none() && !is_real(&factors[position ^ 1], 0)) {
                refuse!("a factor may be `_` only if the other of its pair is `0%r`");
            }
            (invariant.as_ref(), factors)
        }
    };
    Ok((reader.formula(invariant)?, factors.map(|factor| reader.of_term(&factor))))
}

/// Applies the rule, and proves that the second factors are stable if the first part does not write them.
pub(super) fn seq_bound(engine: &Engine, rule: SeqBound, goal: &Goal) -> Result<Derivation> {
    let by_frame = |goal: &Goal| {
        let framed = ec_logic::intro_fresh(goal, 2)?.0.then(|goal| {
            apply(goal, Conseq { spec: Spec::of(&Claim::of(goal)?.with_post(Term::truth())), frame: true })
        })?;
        Ok::<_, crate::Error>(must_close(framed.then(|goal| trivial(engine, goal))?)?)
    };
    let premises = apply(goal, rule)?;
    let stable = premises.goals().len().saturating_sub(2);
    premises
        .then_last(|guard| prove_guard(engine, guard))?
        .then_at(stable, |goal| attempt(goal, by_frame(goal)))
}

/// Cuts off the end of one program, for which a `phoare` with the given conditions remains as the last goal.
pub(super) fn seq_one_side(
    side: Side,
    cut: usize,
    conditions: [Assertion; 2],
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let index = claim.index(Some(side))?;
    let [pre, post] = conditions.map(|condition| condition.at(&[claim.memory(index)]));
    let writes = claim.writes(claim.split(index, cut)?.1)?;
    let suffices =
        claim.for_all_written_by(index, &writes, &Term::implies(post.clone(), claim.post.clone()))?;
    let cuts =
        claim.indices().map(|other| if other == index { cut } else { claim.block(other).len() }).collect();
    let spec = Spec::of(&claim.with_pre(pre.clone()).with_post(post));
    apply(goal, Seq { cuts, middle: claim.assertion(&Term::and(pre, suffices)) })?.then_last(|goal| {
        let lowered = apply(goal, Conseq { spec, frame: true })?
            .then_last(|goal| apply(goal, ec_prhl::OneSided(side)))?;
        lowered.then_at(1, by_logic)?.then_first(by_logic)
    })
}

pub(super) fn conditional(side: Option<Side>, goal: &Goal) -> Result<Derivation> {
    match (side, &Claim::on_statements(goal)?.logic) {
        (None, Logic::Equiv) => apply(goal, ec_prhl::IfBoth),
        (_, Logic::Equiv) => apply(goal, ec_phl::If(side)),
        // Scripts do give a side where there is one program, and EasyCrypt ignores it.
        _ => apply(goal, ec_phl::If(None)),
    }
}

pub(super) fn by_constructor(side: Option<Side>, equal: bool, goal: &Goal) -> Result<Derivation> {
    match (side, &Claim::on_statements(goal)?.logic) {
        (None, Logic::Equiv) => apply(goal, ec_prhl::MatchBoth { equal }),
        (_, Logic::Equiv) => apply(goal, ec_phl::MatchCases(side)),
        _ => apply(goal, ec_phl::MatchCases(None)),
    }
}

pub(super) fn seq_then_if(
    engine: &Engine,
    side: Option<Side>,
    at: &(Option<Gap>, Option<Gap>),
    middle: &Formula,
    goal: &Goal,
) -> Result<Derivation> {
    let cuts =
        vec![before_if(engine, Side::Left, &at.0, goal)?, before_if(engine, Side::Right, &at.1, goal)?];
    let middle = Reader::initial(engine, &Claim::on_statements(goal)?)?.formula(middle)?;
    apply(goal, Seq { cuts, middle })?.then_last(|goal| conditional(side, goal))
}

pub(super) fn seq_one_side_then_if(
    engine: &Engine,
    side: Side,
    at: &Option<Gap>,
    [pre, post]: [&Formula; 2],
    goal: &Goal,
) -> Result<Derivation> {
    let reader = Code::of(engine, Some(side), goal)?.reader;
    let cut = seq_one_side(
        side,
        before_if(engine, side, at, goal)?,
        [reader.formula(pre)?, reader.formula(post)?],
        goal,
    )?;
    cut.then_last(|goal| conditional(None, goal))
}

/// The given gap, or the one before the last conditional.
fn before_if(engine: &Engine, side: Side, at: &Option<Gap>, goal: &Goal) -> Result<usize> {
    let code = Code::of(engine, Some(side), goal)?;
    match (at, code.block.iter().rposition(|statement| matches!(statement, Stmt::If(..)))) {
        (Some(gap), _) => code.gap(gap, Counting::Next),
        (None, Some(position)) => Ok(position),
        (None, None) => refuse!("the program has no conditional"),
    }
}

pub(super) fn loop_invariant(
    engine: &Engine,
    side: Option<Side>,
    invariant: &Formula,
    variant: Option<&Formula>,
    bounds: Option<&(Formula, Formula)>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let reader = Reader::initial(engine, &claim)?;
    let (invariant, variant) =
        (reader.condition(invariant)?, variant.map(|variant| reader.integer(variant)).transpose()?);
    match (&claim.logic, side, variant, bounds) {
        (Logic::Hoare { .. } | Logic::Ehoare, None, None, None) => apply(goal, ec_phl::While(invariant)),
        (Logic::Phoare { .. }, None, None, None) => {
            apply_guarded(engine, goal, ec_phl::WhileUpperBound(invariant))
        }
        (Logic::Phoare { .. }, None, Some(variant), Some((ceiling, rate))) => {
            let (ceiling, rate) = (reader.integer(ceiling)?, reader.real(rate)?);
            apply_guarded(engine, goal, ec_phl::WhileRate { invariant, variant, ceiling, rate })
        }
        (Logic::Equiv, None, None, None) => apply(goal, ec_prhl::WhileBoth(invariant)),
        (Logic::Equiv, Some(side), None, None) => apply(goal, ec_prhl::WhileLossless { side, invariant }),
        (_, _, Some(variant), None) => {
            apply_guarded(engine, goal, ec_phl::WhileVariant { side, invariant, variant })
        }
        _ => refuse!("these arguments of `while` do not suit this judgement"),
    }
}
