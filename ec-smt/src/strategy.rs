//! The fixed sequence of attempts that a call makes.

use crate::Prover;
use crate::instances::Reach;
use crate::translate::{Arithmetic, Definitions, Encoding, Functions, Recursion};

pub(crate) struct Strategy {
    pub prover: Prover,
    pub settings: &'static str,
    pub encoding: Encoding,
    /// How many lemmas it takes besides those that the call names.
    pub lemmas: usize,
    pub reach: Reach,
    /// Its share of each second of the timeout, in milliseconds' worth of steps.
    pub effort: u32,
}

pub(crate) const PLAIN: Encoding = Encoding {
    definitions: Definitions::Equations,
    recursion: Recursion::Cases,
    functions: Functions::Opaque,
    arithmetic: Arithmetic::Quotients,
};
const EXPANDED: Encoding =
    Encoding { definitions: Definitions::Macros, arithmetic: Arithmetic::Native, ..PLAIN };
const EXTENSIONAL: Encoding = Encoding { functions: Functions::Arrays, ..EXPANDED };
const UNFOLDED: Encoding = Encoding {
    recursion: Recursion::Unfolding,
    functions: Functions::Arrays,
    arithmetic: Arithmetic::Products,
    ..PLAIN
};
const PRODUCTS: Encoding = Encoding { arithmetic: Arithmetic::Products, ..PLAIN };
const SYNTACTIC: Encoding = Encoding { arithmetic: Arithmetic::Sums, ..PLAIN };

const NARROW: Reach = Reach { rounds: 1, generous: false };
const DEEP: Reach = Reach { rounds: 3, generous: false };
pub(crate) const WIDE: Reach = Reach { rounds: 2, generous: true };

/// Quantifiers are instantiated by their triggers alone.
const TRIGGERS: &str = "smt auto_config=false mbqi=false";
/// Only near the goal's own terms, which starves a loop of instances.
const SHALLOW: &str = "smt auto_config=false mbqi=false qi.eager_threshold=3.0 qi.lazy_threshold=6.0";
/// Also at terms that the current branch does not need.
const EAGER: &str = "smt auto_config=false mbqi=false relevancy=0 random_seed=1";
const SIMPLEX: &str = "smt auto_config=false mbqi=false arith.solver=2 random_seed=2";
/// By candidate models alone, for facts that have no good trigger.
const MODELS: &str = "smt ematching=false";
const TRIGGERS_AND_MODELS: &str = "smt auto_config=false random_seed=3";
const AUTOMATIC: &str = "default";
const ELIMINATION: &str = "simplify+qe+smt";
const SATURATION: &str = "--full-saturate-quant";

const fn z3(
    settings: &'static str,
    encoding: Encoding,
    lemmas: usize,
    reach: Reach,
    effort: u32,
) -> Strategy {
    Strategy { prover: Prover::Z3, settings, encoding, lemmas, reach, effort }
}

const fn cvc5(
    settings: &'static str,
    encoding: Encoding,
    lemmas: usize,
    reach: Reach,
    effort: u32,
) -> Strategy {
    Strategy { prover: Prover::Cvc5, settings, encoding, lemmas, reach, effort }
}

/// Tried on the whole goal first.
pub(crate) const QUICK: &[Strategy] = &[
    z3(TRIGGERS, PLAIN, 0, NARROW, 5),
    z3(AUTOMATIC, EXTENSIONAL, 30, NARROW, 10),
    z3(SHALLOW, PLAIN, 100, DEEP, 10),
    z3(TRIGGERS, UNFOLDED, 60, WIDE, 10),
];

/// Tried on each part of the goal that the quick ones leave, and last on the whole.
pub(crate) const THOROUGH: &[Strategy] = &[
    z3(TRIGGERS, SYNTACTIC, 30, NARROW, 20),
    z3(TRIGGERS, EXPANDED, 400, WIDE, 40),
    z3(MODELS, EXPANDED, 15, NARROW, 20),
    cvc5(SATURATION, PLAIN, 60, DEEP, 100),
    z3(EAGER, PLAIN, 60, DEEP, 40),
    z3(SIMPLEX, EXTENSIONAL, 100, DEEP, 40),
    z3(TRIGGERS_AND_MODELS, UNFOLDED, 30, NARROW, 40),
    z3(ELIMINATION, EXPANDED, 0, NARROW, 10),
    z3(SHALLOW, EXPANDED, 1000, WIDE, 100),
    z3(AUTOMATIC, PLAIN, 60, WIDE, 100),
    Strategy {
        prover: Prover::AltErgo,
        settings: "",
        encoding: PLAIN,
        lemmas: 100,
        reach: WIDE,
        effort: 1000,
    },
    cvc5(SATURATION, EXTENSIONAL, 400, WIDE, 300),
    z3(SHALLOW, SYNTACTIC, 60, DEEP, 100),
    z3(AUTOMATIC, PRODUCTS, 30, NARROW, 60),
    z3(TRIGGERS, PLAIN, 1000, DEEP, 200),
    z3(AUTOMATIC, EXTENSIONAL, 200, DEEP, 200),
];
