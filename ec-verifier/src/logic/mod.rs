//! Goals, terms and tactics, as programs see them. Each wraps a type of the kernel, which is free to change.
//!
//! What a program builds becomes a syntax tree only when it is used, and then goes the way of a parsed one. So it
//! means what the same text would, and nothing here is trusted.

mod expr;
mod goal;
mod recipe;
mod rules;
mod tactic;
mod term;

pub use expr::{Expr, TypeExpr};
pub use goal::{Goal, Hypothesis};
pub(crate) use recipe::binder_name;
pub use tactic::Tactic;
pub use term::{Logic, Quantifier, Shape, Term, Type};
