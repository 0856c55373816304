//! Backward and forward reasoning with a proof term.

use ec_core::{
    Argument, Derivation, Env, Goal, Mismatch, ProofTerm, Reduction, Result, Term, Var, error, refuse,
};

use crate::matching::Matcher;
use crate::{Draft, Matching, Product, assert, clear, intro, intro_fresh, or_else};

/// Proves the goal by an instance of the draft's conclusion; its premises become subgoals.
///
/// An equivalence serves in either direction, and a negation proves `false`.
pub fn apply(goal: &Goal, draft: Draft) -> Result<Derivation> {
    let statement = draft.resolved_statement();
    let reduction = Reduction::keeping_products();
    let mut matcher = Matcher::new(goal.env(), &reduction, Matching::FULL);
    let mut stuck = match fit(goal, &mut matcher, draft, true)? {
        Ok(fitted) => return goal.exact(&fitted.finish()?.0),
        Err(stuck) => stuck,
    };
    stuck.statement = stuck.resolved_statement();
    for view in views(&stuck) {
        let attempt = fit(goal, &mut matcher, view, true).map(|fit| fit.ok().filter(Draft::is_complete));
        if let Some(fitted) = or_else(attempt, || Ok(None))? {
            return goal.exact(&fitted.finish()?.0);
        }
    }
    let failed =
        Mismatch { pattern: stuck.statement, subject: goal.conclusion().clone(), is_anywhere: false };
    Err(error!(Tactic, "no instance of ", statement, " proves the goal", failed).in_env(goal.env()))
}

/// [`apply`] with no view, and with a chosen way of matching.
pub fn apply_with(goal: &Goal, draft: Draft, mode: Matching) -> Result<Derivation> {
    let reduction = Reduction::keeping_products();
    apply_by(goal, &mut Matcher::new(goal.env(), &reduction, mode), draft, mode.convert)
}

pub(crate) fn apply_by(goal: &Goal, matcher: &mut Matcher, draft: Draft, reduce: bool) -> Result<Derivation> {
    let statement = draft.statement.clone();
    match fit(goal, matcher, draft, reduce)? {
        Ok(fitted) => goal.exact(&fitted.finish()?.0),
        Err(_) => Err(mismatch(goal, statement)),
    }
}

/// Applies the goal's first assumption to the rest.
pub fn apply_top(goal: &Goal) -> Result<Derivation> {
    let Some(Product::Implies(..)) = Product::reduced(goal.env(), goal.conclusion()) else {
        refuse!("the goal has no assumption to apply");
    };
    let (introduced, vars) = intro_fresh(goal, 1)?;
    introduced
        .then(|goal| apply(goal, Draft::hypothesis(goal.env(), vars[0])?)?.then(|goal| clear(goal, &vars)))
}

/// Replaces a hypothesis by what the draft concludes from it.
pub fn apply_in(goal: &Goal, mut draft: Draft, hypothesis: Var) -> Result<Derivation> {
    let env = goal.env();
    let known = Draft::hypothesis(env, hypothesis)?;
    give_leading_holes(env, &mut draft)?;
    draft.give_proof(env, known.proof, &known.statement)?;
    let (proof, statement) = draft.finish()?;
    assert(goal, &proof, statement)?
        .then_last(|goal| clear(goal, &[hypothesis])?.then(|goal| intro(goal, &[hypothesis])))
}

fn give_leading_holes(env: &Env, draft: &mut Draft) -> Result<()> {
    while let Some(product @ Product::Forall(..)) = draft.product(env) {
        draft.give_hole_to(product)?;
    }
    Ok(())
}

/// Gives the draft holes until it matches the goal, or until it takes no more.
fn fit(goal: &Goal, matcher: &mut Matcher, mut draft: Draft, reduce: bool) -> Result<Result<Draft, Draft>> {
    loop {
        if matcher.run(&mut draft.holes, &draft.statement, goal.conclusion()) {
            return Ok(Ok(draft));
        }
        match if reduce { draft.product(goal.env()) } else { Product::of(&draft.statement) } {
            Some(product) => draft.give_hole_to(product)?,
            None => return Ok(Err(draft)),
        };
    }
}

fn views(draft: &Draft) -> Vec<Draft> {
    let implies = |a: &Term, b: &Term| Term::implies(a.clone(), b.clone());
    match (draft.statement.as_iff(), draft.statement.as_not()) {
        (Some((a, b)), _) => {
            vec![draft.then(ProofTerm::Right, implies(b, a)), draft.then(ProofTerm::Left, implies(a, b))]
        }
        (_, Some(a)) => vec![draft.then(ProofTerm::Refutes, implies(a, &Term::falsity()))],
        _ => Vec::new(),
    }
}

fn mismatch(goal: &Goal, statement: Term) -> ec_core::Error {
    error!(Tactic, "no instance of ", statement, " proves the goal").in_env(goal.env())
}

/// The proof of `conclusion` from a proof of `premise => conclusion` and a hypothesis.
pub(crate) fn modus_ponens(implication: ProofTerm, premise: Var) -> ProofTerm {
    implication.apply([Argument::Proof(ProofTerm::Hypothesis(premise))])
}
