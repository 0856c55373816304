//! The tactics of the program logics, from their syntax to their arguments.

use ec_core::{Derivation, Goal, error, refuse};
use ec_logic::{Compare, Trivial, attempt};
use ec_syntax::ast::{Formula, Ident, ProgramTactic};

use crate::Result;
use crate::tactics::Engine;

pub(crate) fn run(_: &Engine, _: &ProgramTactic, _: &Goal) -> Result<Derivation> {
    Err(error!(Unsupported, "this program tactic is not supported").into())
}

pub(crate) fn trivial(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let extra = |goal: &Goal| attempt(goal, ec_logic::solve(goal, &engine.solve_hints(&[None]), 1));
    Ok(ec_logic::trivial(goal, &Trivial { extra: Some(&extra), keep: false, compare: Compare::Convertible })?)
}

pub(crate) fn case(_: &Engine, _: &Formula, _: &Goal) -> Result<Derivation> {
    Err(error!(Unsupported, "`case` on a judgement is not supported").into())
}

pub(crate) fn crush(_: &Engine, _delta: bool, _solve: bool, _: &Goal) -> Result<Derivation> {
    refuse!("the goal is not a judgement")
}

pub(crate) fn rewrite_probability(
    _: &Engine,
    _: &Ident,
    _: Option<&Formula>,
    _: &Goal,
) -> Result<Derivation> {
    Err(error!(Unsupported, "`rewrite Pr` is not supported").into())
}
