//! Proving a goal by its main connective.

use ec_core::{
    Argument, Clause, Derivation, Env, Goal, Inference, Known, OpBody, ProofTerm, Reduction, Result, Target,
    Term, TermKind, deep, error, refuse,
};

use crate::{Draft, case_on, generalise, intro_fresh, or_else};

/// Normalises the conclusion, unfolding no definition.
pub fn simplify(goal: &Goal) -> Result<Derivation> {
    goal.simplify(Target::Conclusion, &Reduction::without_delta())
}

/// Breaks up a conjunction, an equivalence, a conditional, an equality of tuples or a one-clause predicate,
/// and closes `true` and reflexive equalities.
pub fn split(goal: &Goal) -> Result<Derivation> {
    let result = or_else(split_with(goal, &Reduction::full(), 0), || by_clause(goal, 1, 0));
    or_else(result, || refuse!("the goal cannot be split"))
}

/// Breaks a chain of conjunctions after its first `skipped + 1` members.
pub fn split_at(goal: &Goal, skipped: usize) -> Result<Derivation> {
    or_else(split_with(goal, &Reduction::full(), skipped), || refuse!("the goal has too few conjuncts"))
}

/// [`split_at`], which finds the connective by `reduction`.
pub fn split_with(goal: &Goal, reduction: &Reduction, skipped: usize) -> Result<Derivation> {
    let splits = |term: &Term| {
        matches!(term.kind(), TermKind::If(..))
            || term.is_true()
            || term.as_and().or(term.as_equation()).is_some()
    };
    goal.reduce_until(reduction, splits)?.then(|goal| {
        let conclusion = goal.conclusion();
        goal.infer(&match (conclusion.kind(), conclusion.as_known()) {
            (TermKind::If(guard, ..), _) => return case_on(goal, guard),
            (_, Some((Known::Eq, [a, b]))) if a.as_tuple().and(b.as_tuple()).is_some() => {
                Inference::Congruence
            }
            (_, Some((Known::Eq, _))) => return goal.reflexivity(&Reduction::full()),
            (_, Some((Known::Iff, _))) => Inference::SplitIff,
            (_, Some((Known::True, _))) => Inference::Truth,
            _ => Inference::SplitAnd(skipped),
        })
    })
}

/// Breaks up every conjunction at the top of the goal.
pub fn split_all(goal: &Goal) -> Result<Derivation> {
    if goal.conclusion().as_and().is_none() {
        return Ok(goal.unchanged());
    }
    let assumes_first = goal.conclusion().as_binary(Known::AndThen).is_some();
    goal.infer(&Inference::SplitAnd(0))?.then_each(|position, goal| {
        let (introduced, assumed) = intro_fresh(goal, usize::from(assumes_first) * position)?;
        introduced.then(|goal| deep(|| split_all(goal)))?.then(|goal| generalise(goal, &assumed))
    })
}

/// Proves a disjunction, or a two-clause predicate, by its left or its right side.
pub fn choose_side(goal: &Goal, left: bool) -> Result<Derivation> {
    let inference = if left { Inference::Left } else { Inference::Right };
    let reduced = goal.reduce_until(&Reduction::full(), |term| term.as_or().is_some());
    let result = or_else(reduced.and_then(|reduced| reduced.then(|goal| goal.infer(&inference))), || {
        by_clause(goal, 2, usize::from(!left))
    });
    or_else(result, || refuse!("the goal is not a disjunction"))
}

/// The clauses of the inductive predicate that heads a formula, if none has variables of its own.
pub(crate) fn plain_clauses<'a>(env: &'a Env, formula: &Term) -> Option<&'a [Clause]> {
    match &env.find_op(formula.as_op()?.0)?.body {
        OpBody::Inductive(predicate) if predicate.clauses.iter().all(|clause| clause.bindings.is_empty()) => {
            Some(&predicate.clauses)
        }
        _ => None,
    }
}

fn by_clause(goal: &Goal, count: usize, index: usize) -> Result<Derivation> {
    let env = goal.env();
    let clauses = plain_clauses(env, goal.conclusion()).filter(|clauses| clauses.len() == count);
    let (clause, (_, types, args)) = (clauses.map(|clauses| &clauses[index]).zip(goal.conclusion().as_op()))
        .ok_or_else(|| error!(Tactic, "the goal is not an inductive predicate of that form"))?;
    let proof =
        ProofTerm::Fact(clause.introduction, types.to_vec()).apply(args.iter().cloned().map(Argument::Value));
    let mut draft = Draft::new(proof.clone(), goal.statement_of(&proof)?);
    clause.premises.iter().try_for_each(|_| draft.give_hole(env))?;
    goal.exact(&draft.proof)
}
