//! Turning checked declarations into others: cloning a theory, and closing a section.
//!
//! Both replay declarations in order under one growing [`Subst`](crate::Subst). Which declarations make up
//! a theory, and by what names they go, is the elaborator's business.

mod algebra;
mod compatible;
mod instantiate;
mod replay;
mod section;

pub use algebra::{Algebra, FieldOperations, Instance, RingKind};
pub use instantiate::{Instantiation, Placement};
pub use section::Generalisation;
