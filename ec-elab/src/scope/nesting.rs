//! Opening and closing theories and sections, and finishing a file.

use std::sync::Arc;

use ec_core::{Name, Path, error};
use ec_syntax::ast::Locality;
use rpds::ListSync;

use super::{CopiedFacts, Entity, Item, ItemKind, Kind, Library, Namespace, Scope, Theory, clear, section};
use crate::Result;

/// A file, theory or section that is open.
#[derive(Clone)]
pub(super) struct Frame {
    pub kind: FrameKind,
    /// The innermost theory.
    pub path: Path,
    /// The scope just before it was opened.
    pub outer: Option<Scope>,
    pub in_section: bool,
    /// Whether a local abstract theory has been opened since the innermost section was. Nothing in it is exported.
    pub in_local_abstract: bool,
    /// Whether every item is local.
    pub local: bool,
    /// The theories whose lemmas go when this one is closed.
    cleared: Vec<Path>,
    depth: usize,
}

#[derive(Clone, Copy)]
pub(super) enum FrameKind {
    Theory { is_abstract: bool },
    Section(Option<Name>),
}

/// Theories are traversed and dropped by recursion.
const DEEPEST_NESTING: usize = 200;

impl Frame {
    pub(super) fn of_file(path: Path, is_abstract: bool) -> Frame {
        Frame {
            kind: FrameKind::Theory { is_abstract },
            path,
            outer: None,
            in_section: false,
            in_local_abstract: false,
            local: false,
            cleared: Vec::new(),
            depth: 0,
        }
    }
}

impl Scope {
    /// Starts a theory inside the innermost one.
    pub fn open_theory(&mut self, name: Name, is_abstract: bool, locality: Locality) -> Result<()> {
        if self.names.declared_in(self.path(), Kind::Public(Namespace::Theory), name).is_some() {
            return Err(error!(Type, "the theory ", name, " is already declared").into());
        }
        if locality != Locality::Global && !self.in_section() {
            return Err(error!(Type, "a theory can be local only in a section").into());
        }
        let path = self.path().child(name);
        self.open(|frame| {
            (frame.kind, frame.path) = (FrameKind::Theory { is_abstract }, path);
            frame.local |= locality == Locality::Local;
            frame.in_local_abstract |= is_abstract && frame.local;
        })?;
        self.names.bind(Kind::Qualifier, name, Entity::Path(path));
        Ok(())
    }

    /// Ends the innermost theory, which must be called `name`, and adds it to the enclosing one.
    pub fn close_theory(&mut self, name: Name, importable: bool) -> Result<Arc<Theory>> {
        let outer = match (&self.frame.outer, self.frame.kind) {
            (None, _) => return Err(error!(Type, "no theory is open").into()),
            (Some(outer), FrameKind::Theory { .. }) if self.path().name() == name => outer.clone(),
            _ => return Err(self.still_open()),
        };
        let theory = self.closed_theory();
        let inner = std::mem::replace(self, outer);
        for library in inner.libraries.iter().skip(self.libraries.len()) {
            self.link(library)?;
        }
        if !theory.is_abstract() {
            (self.env, self.transient) = (inner.env, inner.transient);
        }
        let locality = if inner.frame.local { Locality::Local } else { Locality::Global };
        self.push(Item { kind: ItemKind::Theory(theory.clone()), locality, importable });
        Ok(theory)
    }

    /// Ends the innermost theory and forgets it, if a clone has replaced all its items. Tells whether it did.
    pub fn discard_empty_theory(&mut self) -> bool {
        let is_empty = self.items.iter().all(|item| matches!(item.kind, ItemKind::Replaced(_)));
        let Some(mut outer) = self.frame.outer.clone().filter(|_| is_empty && !self.is_directly_in_section())
        else {
            return false;
        };
        self.items.reverse().iter().for_each(|trace| outer.items.push_front_mut(trace.clone()));
        *self = outer;
        true
    }

    /// Drops the lemmas of `theory`, which is the innermost one or inside it, once the innermost is closed.
    pub fn clear(&mut self, theory: Path) {
        Arc::make_mut(&mut self.frame).cleared.push(theory);
    }

    /// Starts a section.
    pub fn open_section(&mut self, name: Option<Name>) -> Result<()> {
        self.open(|frame| {
            (frame.kind, frame.in_section) = (FrameKind::Section(name), true);
            (frame.in_local_abstract, frame.local) = (false, false);
        })
    }

    /// Ends the innermost section: its local items go, and the others are generalised over the declared ones.
    ///
    /// Gives its exported facts and declared axioms, each with what it has become.
    pub fn close_section(&mut self, name: Option<Name>) -> Result<CopiedFacts> {
        let mut outer = match (&self.frame.outer, self.frame.kind) {
            (Some(outer), FrameKind::Section(opened)) if opened == name => outer.clone(),
            _ if !self.in_section() => return Err(error!(Type, "no section is open").into()),
            _ => return Err(self.still_open()),
        };
        let facts = section::export(&self.items_in_order(), &mut outer)?;
        Arc::make_mut(&mut outer.frame).cleared.extend(&self.frame.cleared);
        *self = outer;
        Ok(facts)
    }

    /// Ends the file, in which nothing may be left open.
    pub fn finish(&self) -> Result<Arc<Library>> {
        if self.frame.outer.is_some() {
            return Err(self.still_open());
        }
        Ok(Arc::new(Library::new(self.closed_theory(), &self.env, self.libraries.clone())))
    }

    fn open(&mut self, describe: impl FnOnce(&mut Frame)) -> Result<()> {
        if self.frame.depth >= DEEPEST_NESTING {
            return Err(error!(Limit, "theories and sections nest at most ", DEEPEST_NESTING, " deep").into());
        }
        let (outer, depth) = (Some(self.clone()), self.frame.depth + 1);
        let mut frame = Frame { outer, cleared: Vec::new(), depth, ..*self.frame };
        describe(&mut frame);
        (self.frame, self.items) = (Arc::new(frame), ListSync::new_sync());
        Ok(())
    }

    fn closed_theory(&self) -> Arc<Theory> {
        let is_abstract = matches!(self.frame.kind, FrameKind::Theory { is_abstract: true });
        let items = clear::apply(self.path(), self.items_in_order(), &self.frame.cleared);
        Arc::new(Theory::new(self.path(), is_abstract, items))
    }

    fn items_in_order(&self) -> Vec<Item> {
        let mut items: Vec<Item> = self.items.iter().cloned().collect();
        items.reverse();
        items
    }

    fn still_open(&self) -> crate::Error {
        let ending = match self.frame.kind {
            FrameKind::Theory { .. } => {
                format!("the theory `{0}` is still open: expected `end {0}.`", self.path().name())
            }
            FrameKind::Section(None) => "a section is still open: expected `end section.`".to_owned(),
            FrameKind::Section(Some(name)) => {
                format!("the section `{name}` is still open: expected `end section {name}.`")
            }
        };
        error!(Type, ending).into()
    }
}
