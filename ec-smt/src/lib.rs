//! The bridge from goals to SMT solvers.
//!
//! [`prove`] translates a goal, with some lemmas, to many-sorted first-order logic, and asks Z3 to refute
//! its negation. It tries a fixed sequence of encodings and search strategies, each with a budget in
//! solver steps, so that the outcome does not depend on the machine or its load.

mod instances;
mod prove;
mod query;
mod relevance;
mod solver;
mod translate;

pub use prove::{Options, prove, to_smtlib};
