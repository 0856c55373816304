//! Closed theories, and the files that hold them.

use std::sync::{Arc, OnceLock};

use ec_core::theory::Instance;
use ec_core::{Binding, Decl, Definition, Fact, Module, Name, OpBody, Path, Type, deep};
use ec_syntax::ast::Locality;
use rustc_hash::FxHashSet;

use super::Hint;
use super::names::{Entity, Kind, Namespace, Table};

/// A checked file, which any number of scopes share.
pub struct Library {
    theory: Arc<Theory>,
    /// Nothing of an abstract theory is declared to the kernel until it is cloned.
    declarations: Option<ec_core::Library>,
    requires: Arc<Vec<Arc<Library>>>,
}

/// A closed theory.
pub struct Theory {
    path: Path,
    is_abstract: bool,
    items: Vec<Item>,
    members: Tables,
    exports: Tables,
    hints: OnceLock<Arc<[Hint]>>,
}

/// Something that a theory holds.
#[derive(Clone)]
pub struct Item {
    /// What it is.
    pub kind: ItemKind,
    /// What becomes of it when the enclosing section is closed.
    pub locality: Locality,
    /// Whether importing the theory brings it into scope. An override by `<=` leaves one that it does not.
    pub importable: bool,
}

/// What an [`Item`] is.
#[derive(Clone)]
pub enum ItemKind {
    /// A declaration of the kernel.
    Definition(Definition, Traits),
    /// A theory.
    Theory(Arc<Theory>),
    /// Another name for a theory.
    Alias(Name, Arc<Theory>),
    /// Importing the theory that holds this imports that one too.
    Export(Arc<Theory>),
    /// An abstract module of a section.
    DeclaredModule(Binding),
    /// The name of a set of rewriting lemmas.
    RewriteBase(Path),
    /// Something for tactics to use.
    Hint(Hint),
    /// What is left of an item that a clone has overridden: the type that replaced it, or that of the operator.
    /// It only fixes the order in which goals list types.
    Replaced(Type),
}

/// How clones and sections treat a declaration.
#[derive(Clone, Default)]
pub struct Traits {
    /// For an axiom, which a clone may prove, the tags that select it.
    pub axiom_tags: Option<Arc<[Name]>>,
    /// An axiom that `clear` has marked: once a clone has proved it, it goes.
    pub cleared: bool,
    /// It comes with a subtype. Such an axiom holds only if those declared in the enclosing sections do.
    pub conditional: bool,
    /// It was overridden by `<=`, so an override that names it gets its body.
    pub inlined: bool,
    /// How many parameters an operator names before its colon. A copy names none.
    pub named_params: usize,
}

/// Facts in order, each with the fact that a clone or the end of a section has made of it, if there is one.
#[derive(Default)]
pub struct CopiedFacts(pub Vec<(Arc<Fact>, Option<Arc<Fact>>)>);

/// Built on demand. Loading a library without its proofs seldom needs the facts, which are most.
#[derive(Default)]
struct Tables {
    facts: OnceLock<Table>,
    others: OnceLock<Table>,
}

type Bind<'a> = &'a mut dyn FnMut(Kind, Name, Entity);

impl CopiedFacts {
    /// Notes what became of a definition, if it is a fact.
    pub fn note(&mut self, original: &Definition, copy: Option<&Definition>) {
        let fact = |definition: &Definition| match definition.main() {
            Decl::Fact(fact) => Some(fact.clone()),
            _ => None,
        };
        self.0.extend(fact(original).map(|original| (original, copy.and_then(fact))));
    }

    /// Notes what became of the laws of a ring or field.
    pub fn note_laws(&mut self, original: &Instance, copy: &Instance) {
        original.laws().iter().zip(copy.laws()).for_each(|(law, copy)| self.note(law, Some(copy)));
    }
}

impl Library {
    /// What the file declares.
    pub fn theory(&self) -> &Arc<Theory> {
        &self.theory
    }

    /// The files that it requires, directly or not, each after those that it requires.
    pub fn requires(&self) -> &[Arc<Library>] {
        &self.requires
    }

    pub(super) fn new(theory: Arc<Theory>, env: &ec_core::Env, requires: Arc<Vec<Arc<Library>>>) -> Library {
        let declarations = (!theory.is_abstract).then(|| env.freeze(theory.path));
        Library { theory, declarations, requires }
    }

    pub(super) fn declarations(&self) -> Option<&ec_core::Library> {
        self.declarations.as_ref()
    }
}

impl Theory {
    /// Its name.
    pub fn path(&self) -> Path {
        self.path
    }

    /// Whether it must be cloned to be used.
    pub fn is_abstract(&self) -> bool {
        self.is_abstract
    }

    /// What it holds, in order.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The theory of this name inside it.
    pub fn subtheory(&self, name: Name) -> Option<&Arc<Theory>> {
        match self.member(Kind::Public(Namespace::Theory), name)? {
            Entity::Theory(theory) => Some(theory),
            _ => None,
        }
    }

    /// The item that declares this name, not counting constructors and other derived names.
    pub fn definition(&self, namespace: ec_core::Namespace, name: Name) -> Option<(&Definition, &Traits)> {
        self.items.iter().find_map(|item| match &item.kind {
            ItemKind::Definition(definition, traits) => {
                let (found, path) = definition.main().key();
                (found == namespace && path.name() == name).then_some((definition, traits))
            }
            _ => None,
        })
    }

    pub(super) fn new(path: Path, is_abstract: bool, items: Vec<Item>) -> Theory {
        Theory {
            path,
            is_abstract,
            items,
            members: Tables::default(),
            exports: Tables::default(),
            hints: OnceLock::new(),
        }
    }

    /// What the name means after this theory's name and a dot.
    pub(super) fn member(&self, kind: Kind, name: Name) -> Option<&Entity> {
        let fill = |bind: Bind| self.items.iter().rev().for_each(|item| item.names(bind));
        self.members.get(kind, fill).get(kind, name)
    }

    /// The names of this kind that importing the theory gives.
    pub(super) fn exports(&self, kind: Kind) -> &Table {
        self.exports.get(kind, |bind| self.exported_names(&mut FxHashSet::default(), bind))
    }

    /// The hints that come into force with the theory, oldest first.
    pub(super) fn hints(&self) -> &Arc<[Hint]> {
        self.hints.get_or_init(|| {
            let mut hints = Vec::new();
            let active = self.items.iter().filter(|item| item.importable && !self.is_abstract);
            active.for_each(|item| item.collect_hints(&mut hints));
            hints.into()
        })
    }

    pub(super) fn visit_concrete<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        self.items.iter().filter(|_| !self.is_abstract).for_each(|item| item.visit_concrete(visit));
    }

    /// Newest first.
    fn exported_names(&self, seen: &mut FxHashSet<Path>, bind: Bind) {
        for item in self.items.iter().rev().filter(|item| item.importable) {
            match &item.kind {
                ItemKind::Export(theory) if seen.insert(theory.path) => {
                    deep(|| theory.exported_names(seen, bind))
                }
                _ => item.names(bind),
            }
        }
    }
}

impl Item {
    /// An item that an import brings into scope.
    pub fn new(kind: ItemKind, locality: Locality) -> Item {
        Item { kind, locality, importable: true }
    }

    pub(super) fn names(&self, bind: Bind) {
        match &self.kind {
            ItemKind::Definition(definition, _) => {
                let submodule = |decl: &&Decl| matches!(decl, Decl::Module(_));
                let derived = definition.derived().iter().filter(|decl| !submodule(decl));
                for decl in std::iter::once(definition.main()).chain(derived) {
                    let (namespace, path) = decl.key();
                    bind(Kind::Public(namespace.into()), path.name(), Entity::of_decl(decl));
                }
            }
            ItemKind::Theory(theory) => theory_names(theory, theory.path.name(), bind),
            ItemKind::Alias(name, theory) => theory_names(theory, *name, bind),
            ItemKind::DeclaredModule(Binding { var, .. }) => {
                bind(Kind::Public(Namespace::Module), var.name(), Entity::Module(Module::var(*var)));
            }
            ItemKind::RewriteBase(path) => {
                bind(Kind::Public(Namespace::RewriteBase), path.name(), Entity::Path(*path))
            }
            ItemKind::Export(_) | ItemKind::Hint(_) | ItemKind::Replaced(_) => {}
        }
    }

    pub(super) fn collect_hints(&self, hints: &mut Vec<Hint>) {
        match &self.kind {
            ItemKind::Hint(Hint::Simplify { .. }) => {}
            ItemKind::Hint(hint) => hints.push(hint.clone()),
            ItemKind::Theory(theory) => hints.extend(theory.hints().iter().cloned()),
            ItemKind::Definition(definition, _) => match definition.main() {
                Decl::Op(op) if matches!(op.body, OpBody::Abbreviation { printable: true, .. }) => {
                    hints.push(Hint::Abbreviation(op.clone()));
                }
                _ => {}
            },
            _ => {}
        }
    }

    pub(super) fn visit_concrete<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        visit(self);
        if let ItemKind::Theory(theory) = &self.kind {
            theory.visit_concrete(visit);
        }
    }
}

pub(super) fn theory_names(theory: &Arc<Theory>, name: Name, bind: Bind) {
    bind(Kind::Public(Namespace::Theory), name, Entity::Theory(theory.clone()));
    if !theory.is_abstract {
        bind(Kind::Qualifier, name, Entity::Theory(theory.clone()));
    }
}

impl Tables {
    /// `fill` gives the names newest first.
    fn get(&self, kind: Kind, fill: impl FnOnce(Bind)) -> &Table {
        let is_fact = |kind| kind == Kind::Public(Namespace::Fact);
        let cell = if is_fact(kind) { &self.facts } else { &self.others };
        cell.get_or_init(|| {
            let mut table = Table::default();
            fill(&mut |found, name, entity| {
                if is_fact(found) == is_fact(kind) {
                    table.add_older(found, name, entity);
                }
            });
            table
        })
    }
}
