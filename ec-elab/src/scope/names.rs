//! The names that need no qualifier.
//!
//! An import adds one layer, the theory's own shared table, and copies nothing. The newest meaning of a
//! name wins, except that all the operators of one name compete.

use std::sync::Arc;

use ec_core::{Decl, Module, Name, OpDecl, Path, Proc};
use rpds::{HashTrieMap, ListSync};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Theory;

/// The kinds of thing that may share a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Namespace {
    Type,
    /// Operators, predicates, constructors, fields, exceptions and abbreviations.
    Operator,
    /// Axioms and lemmas.
    Fact,
    Module,
    ModuleType,
    Theory,
    RewriteBase,
    /// The global variables of modules.
    Variable,
}

/// A namespace, or one of the tables that only look-up needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Public(Namespace),
    /// The theories that can come before a dot: open ones, and closed concrete ones.
    Qualifier,
    /// The modules that are being defined.
    OpenModule,
    /// Their procedures so far.
    Procedure,
}

/// What a name means.
#[derive(Clone)]
pub(crate) enum Entity {
    Op(Arc<OpDecl>),
    Theory(Arc<Theory>),
    /// A module that is not just a path: an abstract one, or one with the arguments of its functor.
    Module(Module),
    Procedure(Proc),
    Path(Path),
}

/// Each meaning of a name with the time at which it was given, newest first.
type Meanings = ListSync<(u32, Entity)>;

#[derive(Clone)]
pub(super) struct Names {
    own: HashTrieMap<(Kind, Name), Meanings, archery::ArcTK, FxBuildHasher>,
    imports: ListSync<(u32, Arc<Theory>)>,
    clock: u32,
}

/// The names of a closed theory.
#[derive(Default)]
pub(super) struct Table {
    newest: FxHashMap<(Kind, Name), Entity>,
    /// Newest first.
    operators: FxHashMap<Name, Vec<Arc<OpDecl>>>,
    /// The lemmas and types that a newer one of the same name hides, newest first.
    hidden: FxHashMap<(Kind, Name), Vec<Path>>,
}

impl Namespace {
    /// What a thing of this kind is called in messages.
    pub fn noun(self) -> &'static str {
        match self {
            Namespace::Type => "type",
            Namespace::Operator => "operator",
            Namespace::Fact => "axiom or lemma",
            Namespace::Module => "module",
            Namespace::ModuleType => "module type",
            Namespace::Theory => "theory",
            Namespace::RewriteBase => "rewrite base",
            Namespace::Variable => "program variable",
        }
    }
}

impl From<ec_core::Namespace> for Namespace {
    fn from(namespace: ec_core::Namespace) -> Namespace {
        match namespace {
            ec_core::Namespace::Type => Namespace::Type,
            ec_core::Namespace::Op => Namespace::Operator,
            ec_core::Namespace::Fact => Namespace::Fact,
            ec_core::Namespace::Module => Namespace::Module,
            ec_core::Namespace::Signature => Namespace::ModuleType,
        }
    }
}

impl Entity {
    pub(super) fn of_decl(decl: &Decl) -> Entity {
        match decl {
            Decl::Op(op) => Entity::Op(op.clone()),
            _ => Entity::Path(decl.key().1),
        }
    }

    pub(crate) fn path(&self) -> Option<Path> {
        match self {
            Entity::Op(op) => Some(op.path),
            Entity::Theory(theory) => Some(theory.path()),
            Entity::Path(path) => Some(*path),
            Entity::Module(_) | Entity::Procedure(_) => None,
        }
    }
}

impl Names {
    pub(super) fn bind(&mut self, kind: Kind, name: Name, entity: Entity) {
        self.clock += 1;
        let older = self.own.get(&(kind, name)).cloned().unwrap_or_else(ListSync::new_sync);
        self.own.insert_mut((kind, name), older.push_front((self.clock, entity)));
    }

    pub(super) fn import(&mut self, theory: Arc<Theory>) {
        self.clock += 1;
        self.imports.push_front_mut((self.clock, theory));
    }

    pub(super) fn newest(&self, kind: Kind, name: Name) -> Option<&Entity> {
        self.dated(kind, name).map(|(_, entity)| entity)
    }

    /// The newest meaning, and when it was given.
    pub(super) fn dated(&self, kind: Kind, name: Name) -> Option<(u32, &Entity)> {
        let own = self.own.get(&(kind, name)).and_then(ListSync::first);
        let mut later = self.imports.iter().take_while(|(time, _)| own.is_none_or(|(own, _)| time > own));
        let imported = later.find_map(|(time, theory)| Some((*time, theory.exports(kind).get(kind, name)?)));
        imported.or(own.map(|(time, entity)| (*time, entity)))
    }

    /// Every name that has a meaning, perhaps more than once.
    pub(super) fn all(&self) -> Vec<(Kind, Name)> {
        let kinds = [Namespace::Fact, Namespace::Operator].map(Kind::Public);
        let tables = self.imports.iter().flat_map(|(_, theory)| kinds.map(|kind| theory.exports(kind)));
        self.own.keys().chain(tables.flat_map(|table| table.newest.keys())).copied().collect()
    }

    /// The item of an open theory.
    pub(super) fn declared_in(&self, theory: Path, kind: Kind, name: Name) -> Option<&Entity> {
        let mut meanings = self.own.get(&(kind, name))?.iter().map(|(_, entity)| entity);
        meanings.find(|entity| entity.path().is_some_and(|path| path.parent() == Some(theory)))
    }

    /// A required file, or this one.
    pub(super) fn file(&self, kind: Kind, name: Name) -> Option<&Entity> {
        let mut meanings = self.own.get(&(kind, name))?.iter().map(|(_, entity)| entity);
        meanings.find(|entity| entity.path().is_some_and(|path| path.parent().is_none()))
    }

    /// Every lemma, or every type, of this name, hidden or not, newest first and without repetitions.
    pub(super) fn with_hidden(&self, namespace: Namespace, name: Name) -> Vec<Path> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.history(namespace, name).into_iter().filter(|path| seen.insert(*path)).collect()
    }

    /// The same, once for each declaration and each import that gave the name a meaning.
    pub(super) fn history(&self, namespace: Namespace, name: Name) -> Vec<Path> {
        let kind = Kind::Public(namespace);
        let own = self.own.get(&(kind, name)).into_iter().flatten();
        let mut dated: Vec<(u32, Path)> =
            own.filter_map(|(time, entity)| Some((*time, entity.path()?))).collect();
        for (time, theory) in &self.imports {
            let table = theory.exports(kind);
            let hidden = table.hidden.get(&(kind, name)).into_iter().flatten().copied();
            dated.extend(
                table
                    .get(kind, name)
                    .and_then(Entity::path)
                    .into_iter()
                    .chain(hidden)
                    .map(|path| (*time, path)),
            );
        }
        dated.sort_by_key(|(time, _)| std::cmp::Reverse(*time));
        dated.into_iter().map(|(_, path)| path).collect()
    }

    /// Newest first, without repetitions.
    pub(super) fn operators(&self, name: Name) -> Vec<&Arc<OpDecl>> {
        let kind = Kind::Public(Namespace::Operator);
        let mut own = self.own.get(&(kind, name)).into_iter().flatten().peekable();
        let mut found: Vec<&Arc<OpDecl>> = Vec::new();
        let layers = self.imports.iter().map(|(time, theory)| (*time, theory.exports(kind).operators(name)));
        for (time, imported) in layers.chain([(0, [].as_slice())]) {
            let newer = std::iter::from_fn(|| own.next_if(|(own, _)| *own > time));
            let newer =
                newer.filter_map(|(_, entity)| if let Entity::Op(op) = entity { Some(op) } else { None });
            for op in newer.chain(imported) {
                if found.iter().all(|known| known.path != op.path) {
                    found.push(op);
                }
            }
        }
        found
    }
}

impl Default for Names {
    fn default() -> Names {
        let own = HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher);
        Names { own, imports: ListSync::new_sync(), clock: 0 }
    }
}

impl Table {
    /// Adds a meaning that is older than those so far.
    pub(super) fn add_older(&mut self, kind: Kind, name: Name, entity: Entity) {
        if let Entity::Op(op) = &entity {
            self.operators.entry(name).or_default().push(op.clone());
        }
        let path = entity.path();
        let newest = self.newest.entry((kind, name)).or_insert(entity);
        if matches!(kind, Kind::Public(Namespace::Fact | Namespace::Type)) && newest.path() != path {
            self.hidden.entry((kind, name)).or_default().extend(path);
        }
    }

    pub(super) fn get(&self, kind: Kind, name: Name) -> Option<&Entity> {
        self.newest.get(&(kind, name))
    }

    fn operators(&self, name: Name) -> &[Arc<OpDecl>] {
        self.operators.get(&name).map_or(&[], Vec::as_slice)
    }
}
