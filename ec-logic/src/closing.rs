//! Tactics that close a goal in one step.

use ec_core::{
    Binder, Contents, Derivation, Goal, Inference, Logic, MemType, ProofTerm, Reducer, Reduction, Result,
    Sort, Target, Term, TermKind, Var, refuse,
};

use crate::apply::modus_ponens;
use crate::{assert, head_forms};

/// How alike two formulas must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compare {
    /// Up to bound names and aliases.
    Alpha,
    /// Up to computation.
    Convertible,
}

/// Closes the goal by a hypothesis.
pub fn assumption(goal: &Goal, compare: Compare) -> Result<Derivation> {
    let wanted = goal.conclusion();
    let is_alike = |var: &Var| {
        let memories =
            goal.term_at(Target::Local(*var)).ok().and_then(first_memory).zip(first_memory(wanted));
        memories.is_none_or(|(found, wanted)| found == wanted)
            && (compare == Compare::Convertible || !bounds_a_procedure(wanted))
    };
    match find_hypothesis(goal, wanted, compare).filter(is_alike) {
        Some(var) => goal.exact(&ProofTerm::Hypothesis(var)),
        None => refuse!("no hypothesis proves the goal"),
    }
}

/// Whether the memory that a formula first quantifies over is a procedure's. EasyCrypt tells the two kinds apart.
fn first_memory(formula: &Term) -> Option<bool> {
    match formula.kind() {
        TermKind::Quant(_, Binder { sort: Sort::Memory(locals), .. }, _) => {
            Some(*locals != MemType::default())
        }
        _ => None,
    }
}

/// Whether a formula holds a `phoare` or `ehoare` on a procedure, with conditions that read the state.
///
/// EasyCrypt identifies two of these only up to computation, so its scripts expect `progress` to leave them.
fn bounds_a_procedure(formula: &Term) -> bool {
    let mut found = false;
    formula.visit(|part| {
        if let TermKind::Judgement(judgement) = part.kind() {
            found |= matches!(judgement.logic, Logic::Phoare { .. } | Logic::Ehoare)
                && !judgement.is_on_statements()
                && [&judgement.pre, &judgement.post].iter().any(|term| term.info().has(Contents::STATE));
        }
        part.info().has(Contents::PROGRAM)
    });
    found
}

/// Closes an equality whose sides are alike.
pub fn reflexivity(goal: &Goal, compare: Compare) -> Result<Derivation> {
    let reduction = if compare == Compare::Alpha { Reduction::default() } else { Reduction::full() };
    goal.reduce_until(&reduction, |term| term.as_equal().is_some())?.then(|goal| goal.reflexivity(&reduction))
}

/// Closes the goal by a hypothesis that computes to `false`.
pub fn contradiction(goal: &Goal) -> Result<Derivation> {
    match find_hypothesis(goal, &Term::falsity(), Compare::Convertible) {
        Some(var) => from_false(goal, &ProofTerm::Hypothesis(var)),
        None => refuse!("no hypothesis is false"),
    }
}

/// Closes the goal by two opposite hypotheses, of which `only` must be one if it is given.
pub fn absurd(goal: &Goal, only: Option<Var>, compare: Compare) -> Result<Derivation> {
    let (env, reduction) = (goal.env(), Reduction::full());
    let mut reducer = Reducer::new(env, &reduction);
    let chosen = env
        .hypotheses()
        .filter(|(var, statement)| only.map_or(statement.as_not().is_some(), |one| one == *var));
    for (first, statement) in chosen {
        let (ours, core) = negations(statement);
        for (second, statement) in env.hypotheses() {
            let (theirs, other) = negations(statement);
            let mut alike = || {
                if compare == Compare::Alpha {
                    env.alpha_eq(core, other)
                } else {
                    head_forms::convertible(env, &mut reducer, core, other)
                }
            };
            if (ours + theirs) % 2 == 1 && alike() {
                let (negative, positive) = if ours > theirs { (first, second) } else { (second, first) };
                return from_false(
                    goal,
                    &modus_ponens(ProofTerm::Refutes(ProofTerm::Hypothesis(negative).into()), positive),
                );
            }
        }
    }
    refuse!("no two hypotheses are opposite")
}

pub(crate) fn find_hypothesis(goal: &Goal, wanted: &Term, compare: Compare) -> Option<Var> {
    let (env, reduction) = (goal.env(), Reduction::full());
    let by_conversion = || {
        let mut reducer = (compare == Compare::Convertible).then(|| Reducer::new(env, &reduction))?;
        env.hypotheses().find(|(_, statement)| head_forms::convertible(env, &mut reducer, wanted, statement))
    };
    env.hypotheses()
        .find(|(_, statement)| env.alpha_eq(wanted, statement))
        .or_else(by_conversion)
        .map(|(var, _)| var)
}

fn from_false(goal: &Goal, proof: &ProofTerm) -> Result<Derivation> {
    assert(goal, proof, Term::falsity())?.then(|goal| goal.infer(&Inference::Eliminate))
}

/// How many negations a formula starts with, and what they negate.
fn negations(formula: &Term) -> (usize, &Term) {
    std::iter::successors(Some(formula), |term| term.as_not()).enumerate().last().unwrap_or((0, formula))
}
