//! All the names that may follow a qualifier, for completion.

use ec_core::{Name, Path};

use super::{Entity, Kind, Namespace, Place, Scope, structure_at};
use crate::uses::Target;

impl Scope {
    /// The names that mean something after these theories or modules, in no order and perhaps repeated.
    pub fn names_after(&self, qualifier: &[Name]) -> Vec<(Name, Target)> {
        let mut found = Vec::new();
        let mut place = Some(Place::Here);
        let mut module: Option<Path> = None;
        for name in qualifier.iter().copied() {
            let named = place.and_then(|place| self.lookup(place, Kind::Public(Namespace::Module), name));
            let inner = module.and_then(|outer| Some(structure_at(&self.env, outer)?.0.child(name)));
            module = named.and_then(Entity::path).or(inner);
            place = place.and_then(|place| self.enter(place, name));
        }
        if let Some(place) = place {
            for (kind, name) in self.candidate_names(place) {
                if let Kind::Public(namespace) = kind
                    && let Some(entity) = self.lookup(place, kind, name)
                {
                    let path = entity.path().unwrap_or_else(|| self.path().child(name));
                    found.push((name, Target::Item(namespace, path)));
                }
            }
        }
        if let Some((owner, structure)) = module.and_then(|path| structure_at(&self.env, path)) {
            let item = |namespace, name: Name| (name, Target::Item(namespace, owner.child(name)));
            found.extend(structure.variables.iter().map(|(name, _)| item(Namespace::Variable, *name)));
            found.extend(structure.submodules.iter().map(|name| item(Namespace::Module, *name)));
            let procs = structure.procs.iter().map(|proc| proc.signature.name);
            found.extend(procs.map(|name| (name, Target::Procedure(owner.child(name)))));
        }
        found
    }

    fn candidate_names(&self, place: Place) -> Vec<(Kind, Name)> {
        match place {
            Place::Closed(theory) => {
                let mut names = Vec::new();
                for item in theory.items() {
                    item.names(&mut |kind, name, _| names.push((kind, name)));
                }
                names
            }
            _ => self.names.all(),
        }
    }
}
