//! The semantics of programs and judgements, executable.
//!
//! Programs run to exact sub-distributions, and [`decide`] settles a goal by enumeration. Loops are solved
//! as finite Markov chains, so divergence is exact too. The crate shares no logic with the rules of the
//! program logics, not even their read/write analysis, and is not trusted: it proves nothing.
//!
//! What the language leaves open, such as `witness` or an abstract module, gets one
//! meaning from the [`Settings`]. A goal that fails under any such meaning has no proof.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod adversary;
mod chain;
mod coupling;
mod distribution;
mod domain;
mod evaluate;
mod execute;
pub mod generate;
mod interpretation;
mod judgement;
mod memory;
mod model;
mod operators;
mod primitives;
mod quantify;
mod real;
mod value;
mod verdict;

pub use model::{Settings, decide};
pub use verdict::{Finding, Verdict};
