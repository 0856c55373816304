//! What a solver is asked: hypotheses, a conclusion and lemmas.

use std::sync::Arc;

use ec_core::{Env, Fact, Goal, Local, LocalKind, Quantifier, Result, Sort, Term, TermKind, Var};

use crate::instances::{self, Reach};
use crate::query::Query;
use crate::translate::{Encoding, Translator};

/// The most parts into which a conclusion is split.
const MAX_PARTS: usize = 64;

/// A claim for all values of its free variables.
#[derive(Clone)]
pub(crate) struct Problem {
    /// Oldest first.
    pub hypotheses: Vec<Term>,
    pub conclusion: Term,
}

impl Problem {
    pub fn of(goal: &Goal) -> Problem {
        let assumption = |local: &Local| match &local.kind {
            LocalKind::Hypothesis(statement) => Some(statement.clone()),
            LocalKind::Definition(value) => Some(Term::equal(local.term()?, value.clone())),
            _ => None,
        };
        let mut hypotheses: Vec<Term> = goal.env().locals().filter_map(assumption).collect();
        hypotheses.reverse();
        Problem { hypotheses, conclusion: goal.conclusion().clone() }
    }

    /// Problems that together imply this one: one for each conjunct, each direction of an equivalence,
    /// and each case of a premise.
    pub fn parts(&self) -> Vec<Problem> {
        let (mut parts, mut pending) = (Vec::new(), vec![self.clone()]);
        while let Some(mut problem) = pending.pop() {
            let conclusion = problem.conclusion.clone();
            let has_room = parts.len() + pending.len() + 1 < MAX_PARTS;
            let equivalence = conclusion.as_equation().filter(|(left, _)| left.ty().is_bool());
            if let Some((premise, rest)) = conclusion.as_implies()
                && let (true, Some((left, right))) = (has_room, premise.as_or())
            {
                let case = |premise: &Term| problem.with(Term::implies(premise.clone(), rest.clone()));
                pending.extend([case(right), case(left)]);
            } else if let Some((premise, rest)) = conclusion.as_implies() {
                problem.hypotheses.push(premise.clone());
                pending.push(Problem { conclusion: rest.clone(), ..problem });
            } else if let TermKind::Quant(Quantifier::Forall, binder, _) = conclusion.kind()
                && !matches!(binder.sort, Sort::Module(_))
            {
                let (_, body) =
                    conclusion.open_with_vars(Quantifier::Forall, 1, |binder| Var::fresh(binder.name));
                pending.push(Problem { conclusion: body, ..problem });
            } else if let (true, Some((left, right))) = (has_room, conclusion.as_and()) {
                pending.extend([
                    problem.with(Term::implies(left.clone(), right.clone())),
                    problem.with(left.clone()),
                ]);
            } else if let (true, Some((left, right))) = (has_room, equivalence) {
                let direction =
                    |from: &Term, to: &Term| problem.with(Term::implies(from.clone(), to.clone()));
                pending.extend([direction(right, left), direction(left, right)]);
            } else {
                parts.push(problem);
            }
        }
        parts
    }

    /// The facts that are contradictory if the problem holds.
    pub fn query(&self, env: &Env, lemmas: &[Arc<Fact>], encoding: Encoding, reach: Reach) -> Result<Query> {
        let mut translator = Translator::new(env, encoding);
        translator.assert(&Term::not(self.conclusion.clone()))?;
        self.hypotheses.iter().try_for_each(|hypothesis| translator.assert(hypothesis))?;
        instances::assert_lemmas(&mut translator, lemmas, reach)?;
        Ok(translator.query)
    }

    fn with(&self, conclusion: Term) -> Problem {
        Problem { hypotheses: self.hypotheses.clone(), conclusion }
    }
}
