//! From syntax trees to the kernel's objects: names, overloading and type inference.
//!
//! A [`Scope`] says what each name means. A [`Typer`] elaborates types, formulas and statements in one, and
//! [`declare`] elaborates whole declarations. Nothing here is trusted: the kernel checks what comes out.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

pub mod declare;
mod error;
pub mod print;
mod scope;
mod typer;
pub mod uses;

pub use error::{Error, Locate, Missing, Result};
pub use scope::{
    CopiedFacts, Hint, Hints, Item, ItemKind, Library, Namespace, Scope, SolveHint, Theory, Traits,
};
pub use typer::{GoalParts, Typer};
