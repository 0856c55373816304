//! The tactics of the program logics: from their syntax to the arguments of rules, and their compositions.

mod automation;
mod calls;
mod conseq;
mod eager;
mod eager_hypothesis;
mod edits;
mod existential_call;
mod filters;
mod guards;
mod inline;
mod liveness;
mod lossless;
mod outline;
mod patterns;
mod positions;
mod probability;
mod reader;
mod relational;
mod sampling;
mod statements;
mod transform;

use ec_core::{Derivation, Goal, Rule, error};
use ec_syntax::ast::ProgramTactic;

pub(crate) use self::{
    automation::trivial, conseq::crush, probability::rewrite_probability, statements::case,
};
use crate::Result;
use crate::tactics::Engine;
use positions::{optional_side, side};

pub(crate) fn run(engine: &Engine, tactic: &ProgramTactic, goal: &Goal) -> Result<Derivation> {
    use ProgramTactic::*;
    match tactic {
        Proc => calls::unfold_proc(goal),
        ProcStar => apply(goal, ec_phl::ProcAsCall),
        ProcAbstract(invariant) => calls::proc_with_invariant(engine, invariant, goal),
        ProcUpTo(spec, lossless) => calls::proc_up_to_bad(engine, spec, *lossless, goal),
        Call { side, lossless, term } => calls::call(engine, optional_side(*side), *lossless, term, goal),
        CallConcave(function, term) => calls::call_concave(engine, function, term, goal),
        ExistentialCall { forward, side, term } => {
            existential_call::run(engine, *forward, optional_side(*side), term, goal)
        }

        Skip => statements::skip(goal),
        Seq { side, at, middle, bounds } => {
            statements::seq(engine, optional_side(*side), at, middle, bounds, goal)
        }
        Wp(gaps) => apply(goal, ec_phl::Wp { keep: positions::cuts(engine, gaps, goal)? }),
        Sp(gaps) => apply(goal, ec_phl::Sp { take: positions::cuts(engine, gaps, goal)? }),
        If(side) => statements::conditional(optional_side(*side), goal),
        IfSeq { side, at, middle } => statements::seq_then_if(engine, optional_side(*side), at, middle, goal),
        IfSeqOneSided { side: on, at, pre, post } => {
            statements::seq_one_side_then_if(engine, side(*on), at, [pre, post], goal)
        }
        Match { side, equal } => statements::by_constructor(optional_side(*side), *equal, goal),
        While { side, invariant, variant, bounds } => statements::loop_invariant(
            engine,
            optional_side(*side),
            invariant,
            variant.as_ref(),
            bounds.as_ref(),
            goal,
        ),
        AsyncWhile { tests, conditions, invariant } => {
            relational::async_while(engine, tests, conditions, invariant, goal)
        }
        Rnd { side, args, at } => sampling::rnd(engine, optional_side(*side), args, at, goal),
        RndSem { reduce, side, at } => sampling::merge(engine, optional_side(*side), *reduce, at, goal),

        Conseq { frame, terms } => conseq::conseq(engine, frame.unwrap_or(true), terms, goal),
        ConseqCrush(mode) => conseq::crush(engine, mode.simplify, mode.solve, goal),
        ConseqConcave(function, term) => conseq::concave(engine, function, term, goal),
        PhoareEquiv { side: on, pre, post } => conseq::to_one_side(engine, side(*on), [pre, post], goal),
        ExistsIntro { formulas, eliminate } => statements::name_values(engine, formulas, *eliminate, goal),
        ExistsElim => apply(goal, ec_phl::ExistsElim { limit: None }),
        Exfalso => automation::exfalso(goal),
        HoareSplit => conseq::split_hoare(engine, goal),
        Auto => automation::auto(engine, goal),
        IsLossless => lossless::islossless(engine, goal),

        ByPhoare(term) => probability::by_phoare(engine, term.as_ref(), goal),
        ByEhoare(term) => probability::by_ehoare(engine, term.as_ref(), goal),
        ByEquiv { eq, term, bad } => probability::by_equiv(engine, *eq, term.as_ref(), bad.as_ref(), goal),
        ByUpTo => apply(goal, ec_prhl::IdenticalUntilBad)?.then(automation::by_logic),
        ByPr(observations) => probability::by_probability(engine, observations.as_ref(), goal),
        Fel(fel) => probability::failure_event(engine, fel, goal),
        Hoare => probability::switch_logic(engine, goal),
        PrBounded => apply(goal, ec_phl::Bounded),
        PhoareSplit(..) | PhoareSplitCase(..) | PhoareSplitNot(..) => {
            probability::split_bound(engine, tactic, goal)
        }

        Symmetry => apply(goal, ec_prhl::Symmetry),
        Transitivity { middle, specs } => relational::transitivity(engine, middle, specs.as_deref(), goal),
        Outline { side: on, range, with } => outline::outline(engine, side(*on), range, with, goal),
        RewriteEquiv(rewrite) => relational::rewrite_equiv(engine, rewrite, goal),
        Sim(sim) => relational::sim(engine, sim, goal),
        Eager(eager) => eager::run(engine, eager, goal),

        other => transform::run(engine, other, goal),
    }
}

fn apply(goal: &Goal, rule: impl Rule) -> Result<Derivation> {
    Ok(goal.apply(&rule)?)
}

fn unsupported<T>(what: &'static str) -> Result<T> {
    Err(error!(Unsupported, what, " is not supported").into())
}
