//! Runs one sentence of a script on an immutable state.
//!
//! A declaration takes a [`State`] to the next. What it leaves to prove comes out as [`Obligation`]s, each
//! with all that its proof may use, so proofs can be checked in any order, or not at all.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod cloning;
mod commands;
mod obligation;
mod program_tactics;
mod refute;
mod smt;
mod state;
mod tactics;

pub use ec_elab::{Error, Library, Result};
pub use ec_smt::{Prover, SOLVER_THREAD};
pub use obligation::{Flags, Obligation, ProofContext};
pub use refute::{Search, refute};
pub use smt::{Solvers, Warnings};
pub use state::{Copies, Copying, Loader, Message, Origin, Outcome, State};
pub use tactics::Proof;
