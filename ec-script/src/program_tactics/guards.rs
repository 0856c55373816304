//! The premises that soundness needs but existing scripts do not expect: they are shown only if they resist proof.

use ec_core::{Code, Derivation, Goal, Inference, Known, Quantifier, Rule, Term, deep, refuse};
use ec_logic::{attempt, first_success, or_else};
use ec_phl::support::Claim;
use ec_phl::{Conseq, NonNegative, Spec};
use ec_syntax::ast::ProverOption;
use ec_syntax::{Span, Spanned};

use super::apply;
use super::automation::{auto, by_simplification, trivial};
use crate::Result;
use crate::tactics::Engine;

/// Applies a rule whose last premise is a guard, and proves that if it can.
pub(super) fn apply_guarded(engine: &Engine, goal: &Goal, rule: impl Rule) -> Result<Derivation> {
    apply(goal, rule)?.then_last(|guard| prove_guard(engine, guard))
}

/// Closes the goal by any means, or else leaves it as it is.
pub(super) fn prove_guard(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    if goal.conclusion().is_true() {
        return Ok(goal.infer(&Inference::Truth)?);
    }
    let (bindings, body) = goal.conclusion().open_all(Quantifier::Forall);
    if body.as_judgement().is_none() {
        return attempt(goal, formula(engine, goal));
    }
    let consumed = ec_logic::intro_fresh(goal, bindings.len())?.0.then(|goal| auto(engine, goal))?;
    let by_frame = |goal: &Goal| {
        let spec = Spec::of(&Claim::of(goal)?.with_post(Term::truth()));
        apply(goal, Conseq { spec, frame: true })?.then(|goal| formula(engine, goal))
    };
    let is_judgement = |goal: &Goal| goal.conclusion().as_judgement().is_some();
    attempt(
        goal,
        consumed.then(|goal| if is_judgement(goal) { by_frame(goal) } else { formula(engine, goal) }),
    )
}

fn formula(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    trivial(engine, goal)?.then(|goal| or_else(by_signs(engine, goal), || by_solver(engine, goal)))
}

/// Proves that bounds are not negative from the signs of their factors, each of which needs few lemmas.
fn by_signs(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let conclusion = goal.conclusion();
    let step = if conclusion.as_and().is_some() {
        goal.infer(&Inference::SplitAnd(0))?
    } else if conclusion.as_or().is_some() {
        let side = |side| goal.infer(&side)?.then(|goal| deep(|| by_signs(engine, goal)));
        return first_success([Inference::Left, Inference::Right], side);
    } else if ec_logic::Product::of(conclusion).is_some() {
        ec_logic::intro_fresh(goal, 1)?.0
    } else {
        return by_factors(engine, goal);
    };
    step.then(|goal| deep(|| by_signs(engine, goal)))
}

/// Reduces `0 <= a op b` to its factors, and gives the solver those that cannot be reduced further.
fn by_factors(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    if goal.conclusion().as_app().1.last().is_some_and(is_better_whole) {
        refuse!("the factors may be negative");
    }
    apply(goal, NonNegative)?.then(|factor| {
        or_else(deep(|| by_factors(engine, factor)), || {
            by_simplification(factor)?.then(|factor| by_solver(engine, factor))
        })
    })
}

/// Whether a term is a linear sum, a difference or a product with one. A solver call that fails is slow, and
/// one on the parts of these often would.
fn is_better_whole(term: &Term) -> bool {
    let summands = |term: &'_ Term| {
        term.as_binary(Known::IntAdd).or(term.as_binary(Known::RealAdd)).map(|(a, b)| [a.clone(), b.clone()])
    };
    let is_opposite = |term: &Term| matches!(term.as_known(), Some((Known::IntOpp | Known::RealOpp, _)));
    let is_difference = |term: &Term| summands(term).is_some_and(|parts| parts.iter().any(is_opposite));
    match term.as_known() {
        Some((Known::IntMul | Known::RealMul, factors)) => factors.iter().any(is_difference),
        Some((Known::IntAdd, _)) if is_linear(term) => true,
        _ => is_difference(term),
    }
}

fn is_linear(term: &Term) -> bool {
    let mut linear = true;
    term.visit(|part| {
        linear &= !matches!(part.as_known(), Some((Known::IntMul | Known::IntPow | Known::Edivz, _)));
        linear
    });
    linear
}

/// `smt`, whose failure here is one that a search may recover from. A script chooses provers and lemmas for
/// the goals that it knows of, so its choice does not apply.
fn by_solver(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let options = [
        ProverOption::Provers(vec![(None, Spanned::new("Z3".to_owned(), Span::default()))]),
        ProverOption::Quorum(1),
        ProverOption::MaxLemmas(Some(ec_smt::Options::default().max_selected)),
    ];
    match engine.smt(&options, goal) {
        Err(error) if matches!(error.code(), Code::Smt | Code::Unsupported) => refuse!("the solver fails"),
        outcome => outcome,
    }
}
