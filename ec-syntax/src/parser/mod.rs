//! The grammar.
//!
//! Each nonterminal is a function that chumsky runs as a `custom` parser. It picks its production from the
//! next few tokens and then commits, so no formula is ever parsed twice, and there is no parser to build.

mod atom;
mod command;
mod declaration;
mod input;
mod intro;
mod judgement;
mod module;
mod name;
mod operator;
mod position;
mod program_tactic;
mod proof_term;
mod prover;
mod statement;
mod tactic;
mod tactical;
mod theory;
mod transformation;
mod types;

pub(crate) use command::command;
pub(crate) use input::run;
pub(crate) use operator::formula;
pub use operator::{Fixity, Level, fixity};
pub(crate) use tactic::starts_tactic;

/// What every part of the grammar uses.
mod prelude {
    pub(super) use super::atom::{simple_formula, starts_simple_formula};
    pub(super) use super::input::*;
    pub(super) use super::name::*;
    pub(super) use super::operator::formula;
    pub(super) use crate::ast::*;
    pub(super) use crate::token::Kind as K;
}
