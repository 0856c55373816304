//! The trusted rule.

use std::cell::RefCell;
use std::path::PathBuf;

use ec_core::{Dependency, Derivation, Goal, Path, Result, Rule, Term};

use crate::Prover;
use crate::problem::Problem;
use crate::search::Search;

/// What a solver call may use.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Lemmas that every attempt is given.
    pub lemmas: Vec<Path>,
    /// The lemmas of whole theories. Attempts take the most relevant first.
    pub theory_lemmas: Vec<Path>,
    /// While there are fewer lemmas than this, more are chosen from the environment by relevance.
    pub max_selected: usize,
    /// Lemmas that are not chosen.
    pub unwanted: Vec<Path>,
    /// Scales the budget, which is a number of solver steps.
    pub timeout: u32,
    /// The solvers that may be run.
    pub provers: Vec<Prover>,
    /// How many of them must each prove the goal.
    pub quorum: usize,
    /// A folder in which a failed call leaves its query, as SMT-LIB.
    pub save_failures: Option<PathBuf>,
    /// Whether to spend further runs on finding which of the lemmas Z3 has used. Otherwise all count.
    pub trim_lemmas: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            lemmas: Vec::new(),
            theory_lemmas: Vec::new(),
            max_selected: 50,
            unwanted: Vec::new(),
            timeout: 3,
            provers: vec![Prover::Z3],
            quorum: 1,
            save_failures: None,
            trim_lemmas: false,
        }
    }
}

/// Closes a goal with a solver.
///
/// ```text
///   lemmas, hypotheses, definitions, !conclusion are contradictory
///   --------------------------------------------------------------
///                     hypotheses |- conclusion
/// ```
///
/// Fails, saying whether the budget ran out or the solver gave up, if no attempt finds the contradiction.
pub fn prove(goal: &Goal, options: &Options) -> Result<Derivation> {
    goal.apply(&Refutation { options, used: RefCell::default() })
}

struct Refutation<'a> {
    options: &'a Options,
    used: RefCell<Vec<Dependency>>,
}

impl Rule for Refutation<'_> {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        self.used.replace(Search::run(goal.env(), &Problem::of(goal), self.options)?);
        Ok(Vec::new())
    }

    fn uses(&self) -> Vec<Dependency> {
        self.used.take()
    }
}
