//! The specification language: everything that is not a proof.

mod clones;
mod modules;
mod operators;
mod sections;
mod theories;
mod types;
