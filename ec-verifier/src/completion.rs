//! The names that begin in a given way.

use ec_core::{Goal, Name};
use ec_elab::Scope;

use crate::Kind;
use crate::guard::sheltered;
use crate::kind::declaration;

/// A name that may be written at some place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The name, with the qualifiers of the prefix that was asked about.
    pub name: String,
    /// What it stands for.
    pub kind: Kind,
}

/// In order of name. Operators that are not spelt as words are left out.
pub(crate) fn complete(scope: &Scope, goal: Option<&Goal>, prefix: &str) -> Vec<Completion> {
    let (written, start) = prefix.split_at(prefix.rfind('.').map_or(0, |dot| dot + 1));
    let qualifier: Vec<Name> = written.split_terminator('.').map(Name::new).collect();
    let is_wanted = |name: &str| name.starts_with(start) && name.starts_with(char::is_alphabetic);
    let mut names = sheltered(|| scope.names_after(&qualifier)).unwrap_or_default();
    names.retain(|(name, _)| is_wanted(name.as_str()));
    let mut found: Vec<(&str, Kind)> = names
        .iter()
        .map(|(name, target)| (name.as_str(), Kind::of(*target, declaration(*target, scope.env()))))
        .collect();
    if qualifier.is_empty() {
        let locals = goal.into_iter().flat_map(|goal| goal.env().locals());
        let locals = locals.map(|local| (local.var.name().as_str(), Kind::Local));
        let keywords = ec_syntax::keywords().iter().map(|word| (*word, Kind::Keyword));
        found.extend(locals.chain(keywords).filter(|(name, _)| is_wanted(name)));
    }
    found.sort_unstable_by_key(|(name, kind)| (*name, *kind as u8));
    found.dedup();
    found.into_iter().map(|(name, kind)| Completion { name: format!("{written}{name}"), kind }).collect()
}
