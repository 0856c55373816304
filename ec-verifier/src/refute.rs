//! The search for a counterexample to a lemma.

use ec_core::Goal;
use ec_elab::Scope;
use ec_elab::print::Printer;
use ec_script::{Obligation, Search, refute};

/// What a search for a counterexample came to. No outcome proves anything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refutation {
    /// The claim is false.
    #[non_exhaustive]
    Refuted {
        /// Each line gives a part of the counterexample; there may be none.
        lines: Vec<String>,
    },
    /// No counterexample was found.
    #[non_exhaustive]
    Inconclusive {
        /// What was searched in vain, or why no search was possible.
        reason: String,
    },
}

impl Refutation {
    pub(crate) fn of(obligation: &Obligation) -> ec_script::Result<Refutation> {
        Ok(Refutation::of_goal(&obligation.context.scope, &obligation.goal()?))
    }

    pub(crate) fn of_goal(scope: &Scope, goal: &Goal) -> Refutation {
        let printer = Printer::new(scope, goal.env());
        let print = |message: ec_core::Error| printer.error(&message.into());
        match refute(goal) {
            Search::Refuted(steps) => Refutation::Refuted { lines: steps.into_iter().map(print).collect() },
            Search::Inconclusive(reason) => Refutation::Inconclusive { reason: print(reason) },
        }
    }
}
