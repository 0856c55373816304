//! The kernel of `ec`: types, terms, programs, environments, conversion, goals and theorems.
//!
//! Terms are hash-consed and locally nameless. To work under a binder, open it: the bound variable
//! becomes a fresh [`Var`]. The kernel accepts only terms that are well typed and closed.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod admissible;
pub mod analysis;
mod effort;
mod env;
mod error;
mod info;
mod intern;
mod interrupt;
mod known;
mod module;
mod name;
mod program;
mod proof;
mod reduce;
pub mod simplify;
mod subst;
mod term;
pub mod theory;
mod types;
mod unify;

pub use admissible::{Definition, datatype_body, inductive_body, record_body};
pub use effort::{MAX_EFFORT, deep, drawing_on, measuring_effort, stop_if_interrupted, with_bounded_effort};
pub use env::*;
pub use error::{Code, Error, Mismatch, Piece, Result};
pub use info::{Contents, Info};
pub use interrupt::Interrupts;
pub use known::Known;
pub use module::*;
pub use name::{Name, Path, Ref, Var};
pub use num_bigint::BigInt;
pub use program::*;
pub use proof::*;
pub use reduce::*;
pub use subst::{ModuleImage, StateItem, Subst};
pub use term::*;
pub use types::{Type, TypeKind};
pub use unify::{Checkpoint, Unifier};
