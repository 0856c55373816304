//! The fixed sequence of attempts that a call makes.

use crate::Prover;
use crate::translate::{Arithmetic, Definitions, Encoding, Functions, Recursion};

pub(crate) struct Strategy {
    pub prover: Prover,
    pub settings: &'static str,
    pub encoding: Encoding,
    /// How many lemmas it takes besides those that the call names.
    pub lemmas: usize,
    /// Rounds of instantiation of polymorphic lemmas.
    pub rounds: usize,
    /// Its share of each second of the timeout, in milliseconds' worth of steps.
    pub effort: u32,
}

pub(crate) const PLAIN: Encoding = Encoding {
    definitions: Definitions::Equations,
    recursion: Recursion::Cases,
    functions: Functions::Opaque,
    arithmetic: Arithmetic::Quotients,
};
const EXPANDED: Encoding = Encoding {
    definitions: Definitions::Macros,
    arithmetic: Arithmetic::Native,
    functions: Functions::Arrays,
    ..PLAIN
};
const UNFOLDED: Encoding = Encoding {
    recursion: Recursion::Unfolding,
    arithmetic: Arithmetic::Products,
    functions: Functions::Arrays,
    ..PLAIN
};

const TRIGGERS: &str = "smt auto_config=false mbqi=false";

const fn z3(
    settings: &'static str,
    encoding: Encoding,
    lemmas: usize,
    rounds: usize,
    effort: u32,
) -> Strategy {
    Strategy { prover: Prover::Z3, settings, encoding, lemmas, rounds, effort }
}

const fn cvc5(
    settings: &'static str,
    encoding: Encoding,
    lemmas: usize,
    rounds: usize,
    effort: u32,
) -> Strategy {
    Strategy { prover: Prover::Cvc5, settings, encoding, lemmas, rounds, effort }
}

/// Tried on the whole goal first.
pub(crate) const QUICK: &[Strategy] =
    &[z3(TRIGGERS, PLAIN, 0, 1, 10), z3("default", EXPANDED, 30, 1, 30), z3(TRIGGERS, UNFOLDED, 100, 2, 30)];

/// Tried on each part of the goal that the quick ones leave.
pub(crate) const THOROUGH: &[Strategy] = &[
    cvc5("--full-saturate-quant", PLAIN, 100, 2, 100),
    z3(TRIGGERS, EXPANDED, 400, 2, 100),
    z3("default", PLAIN, 60, 2, 100),
    Strategy { prover: Prover::AltErgo, settings: "", encoding: PLAIN, lemmas: 100, rounds: 2, effort: 1000 },
];
