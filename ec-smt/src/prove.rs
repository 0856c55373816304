//! The trusted rule, and the sequence of attempts that one call makes.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use ec_core::{Dependency, Derivation, Fact, Goal, Local, LocalKind, Path, Result, Rule, Term, error};

use crate::query::Query;
use crate::solver::{Answer, Run, Search, run_z3};
use crate::translate::{Definitions, Translator};
use crate::{instances, relevance};

/// What a solver call may use.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Lemmas that the solver is given.
    pub lemmas: Vec<Path>,
    /// About how many more are chosen by relevance.
    pub max_selected: usize,
    /// Lemmas and theories from which none is chosen.
    pub unwanted: Vec<Path>,
    /// Scales the budget. One unit is a fixed number of solver steps, about a second's worth.
    pub timeout: u32,
}

impl Default for Options {
    fn default() -> Options {
        Options { lemmas: Vec::new(), max_selected: 50, unwanted: Vec::new(), timeout: 3 }
    }
}

/// Closes a goal with Z3.
///
/// ```text
///   lemmas, hypotheses, definitions, !conclusion are contradictory
///   --------------------------------------------------------------
///                     hypotheses |- conclusion
/// ```
///
/// Fails, saying whether the budget ran out or the solver gave up, if no attempt finds the contradiction.
pub fn prove(goal: &Goal, options: &Options) -> Result<Derivation> {
    let given = given_lemmas(goal, options)?;
    let mut selected = None;
    let mut answers = Vec::new();
    for strategy in STRATEGIES {
        let mut lemmas = given.clone();
        if strategy.selected > 0 {
            let selected: &Vec<_> = selected.get_or_insert_with(|| selected_lemmas(goal, options, &given));
            lemmas.extend(selected.iter().take(strategy.selected).cloned());
        }
        let attempt = Refutation { lemmas, strategy, timeout: options.timeout, answer: Cell::default() };
        let outcome = goal.apply(&attempt);
        match attempt.answer.take() {
            None | Some(Answer::Unsatisfiable) => return outcome,
            Some(answer) => answers.push(answer),
        }
    }
    let reason = match () {
        _ if answers.iter().all(|answer| *answer == Answer::Rejected) => {
            "it does not support the goal's types"
        }
        _ if answers.contains(&Answer::OutOfSteps) => "its budget ran out (`timeout=n` raises it)",
        _ if answers.contains(&Answer::OutOfTime) => "its time ran out (`timeout=n` raises it)",
        _ => "it gave up, so the goal is false or needs more lemmas",
    };
    Err(error!(Smt, "Z3 could not prove the goal: ", reason))
}

/// The query of a call as an SMT-LIB script, with all the lemmas that any attempt uses.
pub fn to_smtlib(goal: &Goal, options: &Options) -> Result<String> {
    let mut lemmas = given_lemmas(goal, options)?;
    lemmas.extend(selected_lemmas(goal, options, &lemmas));
    Ok(format!("(set-logic ALL)\n{}(check-sat)\n", translate(goal, &lemmas, Definitions::Equations, 2)?))
}

struct Strategy {
    definitions: Definitions,
    search: Search,
    /// How many of the selected lemmas it takes.
    selected: usize,
    /// Rounds of instantiation of polymorphic lemmas.
    rounds: usize,
    /// Thousands of steps for each unit of the timeout.
    steps: u32,
    seed: u32,
}

/// Cheapest first.
const STRATEGIES: &[Strategy] = {
    use {Definitions::*, Search::*};
    &[
        Strategy { definitions: Equations, search: Triggers, selected: 0, rounds: 1, steps: 30, seed: 0 },
        Strategy { definitions: Macros, search: Automatic, selected: 30, rounds: 1, steps: 100, seed: 0 },
        Strategy { definitions: Equations, search: Triggers, selected: 100, rounds: 2, steps: 300, seed: 1 },
        Strategy { definitions: Macros, search: Triggers, selected: 400, rounds: 2, steps: 500, seed: 2 },
        Strategy { definitions: Equations, search: Automatic, selected: 60, rounds: 2, steps: 700, seed: 3 },
        Strategy { definitions: Macros, search: Automatic, selected: 400, rounds: 3, steps: 1500, seed: 4 },
    ]
};

/// The wall clock allows this many times what the steps usually take.
const PATIENCE: u32 = 10;

struct Refutation {
    lemmas: Vec<Arc<Fact>>,
    strategy: &'static Strategy,
    timeout: u32,
    answer: Cell<Option<Answer>>,
}

impl Rule for Refutation {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let Strategy { definitions, search, rounds, steps, seed, .. } = *self.strategy;
        let query = translate(goal, &self.lemmas, definitions, rounds)?;
        let steps = steps.saturating_mul(self.timeout.max(1));
        let time = Duration::from_millis(u64::from(steps.max(1000)) * u64::from(PATIENCE)) / 2;
        let run = Run { search, seed, steps: steps.saturating_mul(1000), time };
        let answer = run_z3(&query.to_string(), query.facts.len(), run);
        self.answer.set(Some(answer.clone()));
        match answer {
            Answer::Unsatisfiable => Ok(Vec::new()),
            _ => Err(error!(Smt, "Z3 could not prove the goal")),
        }
    }

    fn uses(&self) -> Vec<Dependency> {
        let lemmas = self.lemmas.iter().map(|fact| Dependency::Fact(fact.path));
        lemmas.chain([Dependency::Prover("Z3".into())]).collect()
    }
}

fn translate(goal: &Goal, lemmas: &[Arc<Fact>], definitions: Definitions, rounds: usize) -> Result<Query> {
    let mut translator = Translator::new(goal.env(), definitions);
    translator.assert(&Term::not(goal.conclusion().clone()))?;
    assumptions(goal).iter().rev().try_for_each(|assumption| translator.assert(assumption))?;
    instances::assert_lemmas(&mut translator, lemmas, rounds)?;
    Ok(translator.query)
}

/// The hypotheses and local definitions, newest first.
fn assumptions(goal: &Goal) -> Vec<Term> {
    let assumption = |local: &Local| match &local.kind {
        LocalKind::Hypothesis(statement) => Some(statement.clone()),
        LocalKind::Definition(value) => Some(Term::equal(local.term()?, value.clone())),
        _ => None,
    };
    goal.env().locals().filter_map(assumption).collect()
}

fn given_lemmas(goal: &Goal, options: &Options) -> Result<Vec<Arc<Fact>>> {
    options.lemmas.iter().map(|path| goal.env().fact(*path).cloned()).collect()
}

fn selected_lemmas(goal: &Goal, options: &Options, given: &[Arc<Fact>]) -> Vec<Arc<Fact>> {
    if options.max_selected <= given.len() {
        return Vec::new();
    }
    let assumptions = assumptions(goal);
    let statements = given.iter().map(|fact| fact.statement());
    let formulas: Vec<&Term> = assumptions.iter().chain(statements).chain([goal.conclusion()]).collect();
    let candidates = goal.env().facts().filter(|fact| {
        !fact.nosmt
            && !options.lemmas.contains(&fact.path)
            && !options.unwanted.iter().any(|unwanted| fact.path.starts_with(*unwanted))
    });
    relevance::select(goal.env(), &formulas, candidates, options.max_selected - given.len())
}
