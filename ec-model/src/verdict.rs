//! What the model says of a goal.

use ec_core::{Error, Name, Proc, ProgVar};

/// The outcome of [`decide`](crate::decide).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// The goal holds in each of these many cases, which are all that there are.
    Holds(u64),
    /// It holds in each of these many cases, but a quantifier over an infinite domain was only sampled.
    HoldsOnSamples(u64),
    /// It is false, as the findings show, outermost first.
    Fails(Vec<Finding>),
    /// It fails, but only if some sampled domain has no better value than those tried.
    FailsOnSamples,
    /// The model cannot tell, for this reason.
    Unknown(Error),
}

/// A part of a counterexample. Values are written as in a script.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// The value of a variable.
    Value(Name, String),
    /// The variables of a memory that matter, and their values.
    Memory(Name, Vec<(ProgVar, String)>),
    /// A module variable stands for a generated module, which has this number.
    Module(Name, u64),
    /// What a `Pr[..]` of this procedure comes to.
    Probability(Proc, String),
    /// The probability or expectation of a postcondition, and what is claimed of it.
    Bound {
        /// What it is.
        actual: String,
        /// A comparison and a value, such as `<= 1/2`.
        claimed: String,
    },
    /// A run ends in this state, where the postcondition is false.
    FinalState(Vec<(ProgVar, String)>),
    /// The two programs terminate with these different probabilities.
    Termination(String, String),
    /// Only this much of the probability of the two programs can be paired within the postcondition.
    Coupling {
        /// The most that can.
        paired: String,
        /// All of it.
        total: String,
    },
}
