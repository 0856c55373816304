//! What names mean at one point of a file.

mod clear;
mod hints;
mod listing;
mod lookup;
mod names;
mod nesting;
mod section;
mod suggestion;
mod theory;

use std::sync::Arc;

use ec_core::{Definition, Env, Module, Name, Path, error};
use ec_syntax::ast::Locality;
use rpds::{HashTrieMapSync, ListSync};

pub use hints::{Hint, Hints, SolveHint};
pub use names::Namespace;
pub use theory::{CopiedFacts, Item, ItemKind, Library, Theory, Traits};

pub(crate) use lookup::{Place, structure_at};
pub(crate) use names::{Entity, Kind};
pub(crate) use suggestion::nearest;

use crate::Result;
use names::Names;
use nesting::{Frame, FrameKind};

/// The kernel's environment, with short names, hints, and the theories and sections that are open.
///
/// It is persistent: a clone shares all its data, and changing one leaves the other as it was.
#[derive(Clone)]
pub struct Scope {
    env: Env,
    names: Names,
    hints: Hints,
    /// Every file that is required, directly or not, each after those that it requires.
    libraries: Arc<Vec<Arc<Library>>>,
    /// The declarations that will not outlive the open sections as they are.
    transient: HashTrieMapSync<(ec_core::Namespace, Path), Locality>,
    /// The items of the innermost theory or section, newest first.
    items: ListSync<Item>,
    frame: Arc<Frame>,
}

impl Scope {
    /// The scope at the start of a file, before the prelude is required.
    pub fn new(root: Path, is_abstract: bool) -> Scope {
        let mut names = Names::default();
        names.bind(Kind::Qualifier, root.name(), Entity::Path(root));
        Scope {
            env: Env::default(),
            names,
            hints: Hints::default(),
            libraries: Arc::default(),
            transient: HashTrieMapSync::new_sync(),
            items: ListSync::new_sync(),
            frame: Arc::new(Frame::of_file(root, is_abstract)),
        }
    }

    /// The declarations, by path.
    pub fn env(&self) -> &Env {
        &self.env
    }

    /// The declarations, to add one. It has no name until it is given to [`add`](Scope::add).
    pub fn env_mut(&mut self) -> &mut Env {
        &mut self.env
    }

    /// The innermost open theory, in which declarations are made.
    pub fn path(&self) -> Path {
        self.frame.path
    }

    /// The hints that are in force.
    pub fn hints(&self) -> &Hints {
        &self.hints
    }

    /// Whether a section is open.
    pub fn in_section(&self) -> bool {
        self.frame.in_section
    }

    /// The files that are required, directly or not, each after those that it requires.
    pub fn libraries(&self) -> &[Arc<Library>] {
        &self.libraries
    }

    /// Declares something in the kernel and gives it its names.
    pub fn define(
        &mut self,
        locality: Locality,
        traits: Traits,
        declare: impl FnOnce(&mut Env) -> ec_core::Result<Definition>,
    ) -> Result<Definition> {
        let definition = declare(&mut self.env)?;
        self.add(Item::new(ItemKind::Definition(definition.clone(), traits), locality))?;
        Ok(definition)
    }

    /// Adds an item to the innermost theory or section. The kernel must know its declarations already.
    pub fn add(&mut self, mut item: Item) -> Result<()> {
        if self.frame.local && item.locality == Locality::Global {
            item.locality = Locality::Local;
        }
        if self.has_local_parameter_type(&item) {
            item.locality = Locality::Local;
        }
        self.check_locality(&item)?;
        match &item.kind {
            ItemKind::Export(theory) => self.import(theory)?,
            ItemKind::Hint(Hint::Simplify { base, fact, options }) => {
                self.env.add_reduction(*base, *fact, *options)?
            }
            _ => {}
        }
        self.push(item);
        Ok(())
    }

    /// Makes the names of a theory, and of those that it exports, usable without a qualifier.
    pub fn import(&mut self, theory: &Arc<Theory>) -> Result<()> {
        if theory.is_abstract() {
            return Err(error!(Type, "the theory ", theory.path(), " is abstract: clone it first").into());
        }
        self.names.import(theory.clone());
        Ok(())
    }

    /// Makes the variables of a module usable without a qualifier.
    pub fn import_variables(&mut self, module: &Module) {
        let ec_core::Head::Concrete(path) = module.head else { return };
        let Some((owner, structure)) = structure_at(&self.env, path) else { return };
        for (name, _) in &structure.variables {
            self.names.bind(Kind::Public(Namespace::Variable), *name, Entity::Path(owner.child(*name)));
        }
    }

    /// Makes a file, and all that it requires, available by name; `alias` is a second name for it.
    pub fn require(&mut self, library: &Arc<Library>, alias: Option<Name>) -> Result<()> {
        for needed in library.requires().iter().chain([library]) {
            if !self.libraries.iter().any(|present| Arc::ptr_eq(present, needed)) {
                self.link(needed)?;
            }
        }
        alias.into_iter().for_each(|name| self.bind_theory(name, library.theory()));
        Ok(())
    }

    /// Calls `visit` on every item that is usable here, oldest first: none of a closed abstract theory.
    pub fn visit_items<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        for library in self.libraries.iter() {
            library.theory().visit_concrete(visit);
        }
        self.visit_own_items(&mut |item| item.visit_concrete(visit));
    }

    /// Calls `visit` on the items of this file and of its open theories and sections, oldest first.
    pub(crate) fn visit_own_items<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        let nested = std::iter::successors(Some(self), |scope| scope.frame.outer.as_ref());
        let items: Vec<&Item> = nested.flat_map(|scope| scope.items.iter()).collect();
        items.into_iter().rev().for_each(visit);
    }

    /// Gives a name to something that is not an item: a part of a module that is being defined.
    pub(crate) fn bind(&mut self, kind: Kind, name: Name, entity: Entity) {
        self.names.bind(kind, name, entity);
    }

    fn link(&mut self, library: &Arc<Library>) -> Result<()> {
        if self.in_section() {
            return Err(error!(Type, "a theory cannot be required inside a section").into());
        }
        if let Some(declarations) = library.declarations() {
            self.env.require(declarations)?;
        }
        self.hints.activate(library.theory().hints());
        self.bind_theory(library.theory().path().name(), library.theory());
        Arc::make_mut(&mut self.libraries).push(library.clone());
        Ok(())
    }

    fn bind_theory(&mut self, name: Name, theory: &Arc<Theory>) {
        theory::theory_names(theory, name, &mut |kind, name, entity| self.names.bind(kind, name, entity));
    }

    fn push(&mut self, item: Item) {
        item.names(&mut |kind, name, entity| self.names.bind(kind, name, entity));
        let mut hints = Vec::new();
        item.collect_hints(&mut hints);
        if !hints.is_empty() {
            self.hints.activate(&hints.into());
        }
        self.items.push_front_mut(item);
    }

    fn is_directly_in_section(&self) -> bool {
        matches!(self.frame.kind, FrameKind::Section(_))
    }
}
