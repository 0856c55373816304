//! `print`, `search` and `locate`.

use ec_elab::Scope;
use ec_syntax::ast::{Formula, Print, QualifiedName};

use crate::Result;

pub(super) fn print(_scope: &Scope, _print: &Print) -> Result<String> {
    Ok(String::new())
}

pub(super) fn search(_scope: &Scope, _patterns: &[Formula]) -> Result<String> {
    Ok(String::new())
}

pub(super) fn locate(_scope: &Scope, _name: &QualifiedName) -> String {
    String::new()
}
