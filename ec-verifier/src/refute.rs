//! The search for a counterexample to a lemma.

use ec_elab::print::Printer;
use ec_script::{Obligation, Search, refute};

/// What a search for a counterexample came to. Neither outcome proves the lemma.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refutation {
    /// The lemma is false. Each line gives a part of the counterexample; there may be none.
    Refuted(Vec<String>),
    /// What was searched in vain, or why no search was possible.
    Inconclusive(String),
}

impl Refutation {
    pub(crate) fn of(obligation: &Obligation) -> ec_script::Result<Refutation> {
        let goal = obligation.goal()?;
        let printer = Printer::new(&obligation.context.scope, goal.env());
        let print = |message: ec_core::Error| printer.error(&message.into());
        Ok(match refute(&goal) {
            Search::Refuted(steps) => Refutation::Refuted(steps.into_iter().map(print).collect()),
            Search::Inconclusive(reason) => Refutation::Inconclusive(print(reason)),
        })
    }
}
