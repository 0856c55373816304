//! What a name that means nothing may have been meant for.

use ec_core::{Env, LocalKind, Name};
use ec_syntax::ast::QualifiedName;

use super::{Kind, Namespace, Scope};
use crate::uses::Target;

const MOST_SUGGESTIONS: usize = 3;

impl Scope {
    /// The same name in the theories that are in scope, or else the names that are spelt almost like it.
    pub(crate) fn suggestions(&self, env: &Env, namespace: Namespace, name: &QualifiedName) -> Vec<String> {
        let qualifier: Vec<Name> = name.qualifier.iter().map(Name::from).collect();
        let names_in = |qualifier: &[Name], wanted: Namespace| {
            let fits = |target: &Target| matches!(target, Target::Item(found, _) if *found == wanted);
            self.names_after(qualifier)
                .into_iter()
                .filter(|(_, target)| fits(target))
                .map(|(name, _)| name)
                .collect()
        };
        let theories: Vec<Name> = names_in(&[], Namespace::Theory);
        let has_it = |theory: &&Name| {
            let inside = self.enter(super::Place::Here, **theory);
            inside
                .and_then(|place| self.lookup(place, Kind::Public(namespace), Name::new(&name.name)))
                .is_some()
        };
        let mut ranked: Vec<(usize, String)> =
            theories.iter().filter(has_it).map(|theory| (0, format!("{theory}.{}", name.name))).collect();

        let mut spellings: Vec<Name> = names_in(&qualifier, namespace);
        if namespace == Namespace::Operator {
            spellings.extend::<Vec<_>>(names_in(&qualifier, Namespace::Variable));
        }
        spellings.extend(local_names(env, namespace).into_iter().filter(|_| qualifier.is_empty()));
        let prefix: String = qualifier.iter().map(|part| format!("{part}.")).collect();
        let near =
            spellings.into_iter().filter_map(|other| Some((distance(&name.name, other.as_str())?, other)));
        ranked.extend(near.map(|(distance, other)| (distance, format!("{prefix}{other}"))));

        ranked.sort();
        ranked.dedup();
        let nearest = ranked.first().map(|(distance, _)| *distance);
        let best = ranked.into_iter().take_while(|(distance, _)| Some(*distance) == nearest);
        best.take(MOST_SUGGESTIONS).map(|(_, spelling)| spelling).collect()
    }
}

/// The name that is spelt most like this one, if any is near.
pub(crate) fn nearest(written: Name, known: impl Iterator<Item = Name>) -> Option<Name> {
    let near = known.filter_map(|other| Some((distance(written.as_str(), other.as_str())?, other)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, other)| other)
}

fn local_names(env: &Env, namespace: Namespace) -> Vec<Name> {
    let mut names = Vec::new();
    for local in env.locals() {
        match (&local.kind, namespace) {
            (LocalKind::Hypothesis(_), Namespace::Fact)
            | (LocalKind::Module(_), Namespace::Module)
            | (LocalKind::Value(_) | LocalKind::Definition(_), Namespace::Operator) => {
                names.push(local.var.name())
            }
            (LocalKind::Memory(memory), Namespace::Operator | Namespace::Variable) => {
                names.extend(memory.locals.iter().map(|(name, _)| *name))
            }
            _ => {}
        }
    }
    names
}

/// How many slips separate two names, if that is few for their length. A change of case counts as one.
fn distance(written: &str, other: &str) -> Option<usize> {
    let allowed = (written.len() / 3).min(2);
    let is_infix = |name: &str| name.starts_with('\\');
    if written == other
        || is_infix(written) != is_infix(other)
        || written.len().abs_diff(other.len()) > allowed
        || written.len() > 100
    {
        return None;
    }
    match written.eq_ignore_ascii_case(other) {
        true => Some(1),
        false => Some(strsim::osa_distance(written, other)).filter(|distance| *distance <= allowed),
    }
}
