//! What each name in a piece of syntax was taken to mean, for editors and documentation.
//!
//! Names are resolved all over the elaborator and the tactics, so the record is the thread's, not an argument.

use std::cell::{Cell, RefCell};

use ec_core::{Path, Type};
use ec_syntax::Span;

use crate::Namespace;

thread_local! {
    static IS_RECORDING: Cell<bool> = const { Cell::new(false) };
    static USES: RefCell<Vec<Use>> = const { RefCell::new(Vec::new()) };
}

/// A name and its meaning. A name that is elaborated several times has several; the last one counts.
#[derive(Clone)]
pub struct Use {
    /// Where it is written. A name that a notation implies has the notation's span.
    pub span: Span,
    /// What it means.
    pub meaning: Meaning,
}

/// What a name means.
#[derive(Clone)]
pub enum Meaning {
    /// A declaration.
    Declared(Target),
    /// A logical variable, or a local of a procedure.
    Local(Type),
}

/// Identifies a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// One that a theory holds, or a variable of a module.
    Item(Namespace, Path),
    /// A procedure, as a child of its module or module type.
    Procedure(Path),
}

/// Puts the outer record back, also when the work unwinds.
struct Restore(bool, Vec<Use>);

impl Target {
    /// Its full name.
    pub fn path(self) -> Path {
        let (Target::Item(_, path) | Target::Procedure(path)) = self;
        path
    }

    /// The target of the same sort at another path.
    pub fn at(self, path: Path) -> Target {
        match self {
            Target::Item(namespace, _) => Target::Item(namespace, path),
            Target::Procedure(_) => Target::Procedure(path),
        }
    }
}

/// Runs `work`, and gives the names that it has resolved, if they are `wanted`. An outer record gets none of them.
pub fn recording<T>(wanted: bool, work: impl FnOnce() -> T) -> (T, Vec<Use>) {
    let _restore = Restore(IS_RECORDING.replace(wanted), USES.take());
    (work(), USES.take())
}

/// Notes what a name means, if that is being recorded and is known.
#[inline]
pub fn note(span: Span, meaning: impl FnOnce() -> Option<Meaning>) {
    if IS_RECORDING.get()
        && let Some(meaning) = meaning()
    {
        USES.with_borrow_mut(|uses| uses.push(Use { span, meaning }));
    }
}

/// Notes that a name means an item.
#[inline]
pub fn note_item(span: Span, namespace: Namespace, path: Path) {
    note(span, || Some(Meaning::Declared(Target::Item(namespace, path))));
}

impl Drop for Restore {
    fn drop(&mut self) {
        IS_RECORDING.set(self.0);
        USES.set(std::mem::take(&mut self.1));
    }
}
