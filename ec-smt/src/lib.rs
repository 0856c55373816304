//! The bridge from goals to SMT solvers.
//!
//! [`prove`] translates a goal, with some lemmas, to many-sorted first-order logic, and asks a solver to
//! refute its negation. It tries a fixed sequence of encodings and search strategies, each with a budget in
//! solver steps, so that the outcome does not depend on the machine or its load.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod instances;
mod lemmas;
mod problem;
mod prove;
mod query;
mod relevance;
mod search;
mod solver;
mod strategy;
mod translate;
mod trim;

pub use prove::{Options, prove};
pub use solver::{Prover, SOLVER_THREAD};

/// The last piece of the error of a call that finds no proof. Whoever knows the reason replaces it.
pub const GUESS: &str = "\nit may be false, or need lemmas, which `smt(a b)` names";
