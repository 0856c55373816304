//! Looking up qualified names.

use std::sync::Arc;

use ec_core::{Env, Head, ModuleBody, Name, OpDecl, Path, Structure, error};
use ec_syntax::ast::QualifiedName;

use super::{Entity, Kind, Namespace, Scope, Theory};
use crate::error::quoted;
use crate::uses::note_item;
use crate::{Error, Missing, Result, reject};

/// Where a name is looked up.
#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    /// Among the names that need no qualifier.
    Here,
    /// Among the items of this file, and the required files.
    Top,
    Open(Path),
    Closed(&'a Theory),
}

impl Scope {
    /// The newest meaning of a name, or an error that says what is missing.
    pub fn resolve(&self, namespace: Namespace, name: &QualifiedName) -> Result<Path> {
        match self.find(namespace, name) {
            Some(path) => {
                note_item(name.span, namespace, path);
                Ok(path)
            }
            None => self.unknown(namespace, name),
        }
    }

    /// The newest meaning of a name. A declared module has no path, and is not found.
    pub fn find(&self, namespace: Namespace, name: &QualifiedName) -> Option<Path> {
        self.entity(Kind::Public(namespace), name)?.path()
    }

    /// What a name may mean, newest first. Only operators have more than one meaning.
    pub fn candidates(&self, namespace: Namespace, qualifier: &[Name], name: Name) -> Vec<Path> {
        match self.place(qualifier.iter().copied()) {
            Some(place) if namespace == Namespace::Operator => {
                self.operators_in(place, name).iter().map(|op| op.path).collect()
            }
            place => Vec::from_iter(
                place.and_then(|place| self.lookup(place, Kind::Public(namespace), name)?.path()),
            ),
        }
    }

    /// The lemmas that a name may mean, newest first: without a qualifier, also those that are hidden.
    pub fn facts(&self, name: &QualifiedName) -> Vec<Path> {
        let facts = match name.as_simple() {
            Some(simple) => self.names.with_hidden(Namespace::Fact, Name::new(simple)),
            None => Vec::from_iter(self.find(Namespace::Fact, name)),
        };
        facts.iter().take(1).for_each(|newest| note_item(name.span, Namespace::Fact, *newest));
        facts
    }

    /// Whether the type that a bare name means hides another.
    pub(crate) fn has_several_types(&self, name: Name) -> bool {
        self.names.with_hidden(Namespace::Type, name).len() > 1
    }

    /// Whether a type of this name has come into scope more than once, even if it is the same each time.
    pub(crate) fn has_repeated_type(&self, name: Name) -> bool {
        self.names.history(Namespace::Type, name).len() > 1
    }

    /// Whether a module of this name came into scope after the theory of that name, or with it.
    pub(crate) fn module_hides_theory(&self, name: Name) -> bool {
        let time = |kind| self.names.dated(kind, name).map(|(time, _)| time);
        time(Kind::Public(Namespace::Module)).is_some_and(|module| Some(module) >= time(Kind::Qualifier))
    }

    /// The operators that a name may mean, newest first.
    pub fn operators(&self, name: &QualifiedName) -> Vec<&Arc<OpDecl>> {
        let place = self.place(name.qualifier.iter().map(Name::from));
        place.map_or_else(Vec::new, |place| self.operators_in(place, Name::new(&name.name)))
    }

    /// The closed theory that a name means.
    pub fn theory(&self, name: &QualifiedName) -> Result<&Arc<Theory>> {
        match self.entity(Kind::Public(Namespace::Theory), name) {
            Some(Entity::Theory(theory)) => {
                note_item(name.span, Namespace::Theory, theory.path());
                Ok(theory)
            }
            _ => self.unknown(Namespace::Theory, name),
        }
    }

    /// The theory, open or closed, that a name means before a dot.
    pub fn qualifier(&self, name: &QualifiedName) -> Result<Path> {
        match self.place(name.qualifier.iter().chain([&name.name]).map(Name::from)) {
            Some(Place::Open(path)) => Ok(path),
            Some(Place::Closed(theory)) => Ok(theory.path()),
            Some(Place::Top) => Ok(self.path().root()),
            _ => self.unknown(Namespace::Theory, name),
        }
    }

    pub(crate) fn entity(&self, kind: Kind, name: &QualifiedName) -> Option<&Entity> {
        self.lookup(self.place(name.qualifier.iter().map(Name::from))?, kind, Name::new(&name.name))
    }

    pub(crate) fn lookup<'a>(&'a self, place: Place<'a>, kind: Kind, name: Name) -> Option<&'a Entity> {
        match place {
            Place::Here => self.names.newest(kind, name),
            Place::Open(theory) => self.names.declared_in(theory, kind, name),
            Place::Closed(theory) => theory.member(kind, name),
            Place::Top => {
                self.names.declared_in(self.path().root(), kind, name).or_else(|| self.names.file(kind, name))
            }
        }
    }

    /// The place after `name.`
    pub(crate) fn enter<'a>(&'a self, place: Place<'a>, name: Name) -> Option<Place<'a>> {
        match (place, name.as_str()) {
            (Place::Here, "Top") => Some(Place::Top),
            (Place::Here, "Self") => Some(Place::Open(self.path().root())),
            _ => match self.lookup(place, Kind::Qualifier, name)? {
                Entity::Theory(theory) => Some(Place::Closed(theory)),
                open => open.path().map(Place::Open),
            },
        }
    }

    /// The error for a name that means nothing.
    pub(crate) fn unknown<T>(&self, namespace: Namespace, name: &QualifiedName) -> Result<T> {
        self.unknown_as(namespace.noun(), namespace, name)
    }

    /// The same, with a better word for what the name should be.
    pub(crate) fn unknown_as<T>(
        &self,
        noun: &'static str,
        namespace: Namespace,
        name: &QualifiedName,
    ) -> Result<T> {
        let mut place = Place::Here;
        for part in name.qualifier.iter().map(Name::from) {
            match (self.enter(place, part), self.lookup(place, Kind::Public(Namespace::Theory), part)) {
                (Some(inner), _) => place = inner,
                (None, Some(_)) => {
                    reject!(name.span, "the theory ", part, " is abstract: clone it to use ", quoted(name))
                }
                (None, None) => break,
            }
        }
        let lacks_qualifier = !name.qualifier.is_empty() && matches!(place, Place::Here);
        let missing = Some(Arc::new(Missing { namespace, name: name.clone(), lacks_qualifier }));
        Err(Error { missing, ..Error::from(error!(Type, "unknown ", noun, " ", quoted(name))).at(name.span) })
    }

    fn place(&self, mut qualifier: impl Iterator<Item = Name>) -> Option<Place<'_>> {
        qualifier.try_fold(Place::Here, |place, name| self.enter(place, name))
    }

    fn operators_in<'a>(&'a self, place: Place<'a>, name: Name) -> Vec<&'a Arc<OpDecl>> {
        if let Place::Here = place {
            return self.names.operators(name);
        }
        match self.lookup(place, Kind::Public(Namespace::Operator), name) {
            Some(Entity::Op(op)) => vec![op],
            _ => Vec::new(),
        }
    }
}

/// The module that holds the variables and submodules of the one at `path`, through any aliases.
pub(crate) fn structure_at(env: &Env, mut path: Path) -> Option<(Path, &Structure)> {
    loop {
        match &env.module_decl(path).ok()?.body {
            ModuleBody::Structure(structure) => return Some((path, structure)),
            ModuleBody::Alias(target) => match target.head {
                Head::Concrete(target) => path = target,
                Head::Abstract(_) => return None,
            },
        }
    }
}
