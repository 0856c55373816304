//! The `smt` tactic.

use ec_core::{Derivation, Goal, error};
use ec_syntax::ast::ProverOption;

use crate::Result;
use crate::tactics::Engine;

pub(crate) fn run(_: &Engine, _: &[ProverOption], _: &Goal) -> Result<Derivation> {
    Err(error!(Unsupported, "`smt` is not supported").into())
}
