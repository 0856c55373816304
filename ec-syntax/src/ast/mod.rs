//! The syntax tree.
//!
//! Notation is resolved only as far as needs no environment: operators, lists and `m.[k]` become
//! applications of named operators (see [`symbols`]), and everything else stays as written.

#![expect(
    clippy::large_enum_variant,
    reason = "a tree lives for one sentence, and boxes would only add allocations"
)]

mod command;
mod declaration;
mod formula;
mod name;
mod position;
mod program;
mod program_tactic;
mod proof_term;
mod prover;
mod tactic;
mod theory;

pub use crate::span::{Span, Spanned};
pub use command::*;
pub use declaration::*;
pub use formula::*;
pub use name::*;
pub use position::*;
pub use program::*;
pub use program_tactic::*;
pub use proof_term::*;
pub use prover::*;
pub use tactic::*;
pub use theory::*;
