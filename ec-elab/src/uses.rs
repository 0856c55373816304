//! What each name in a piece of syntax was taken to mean, for editors and documentation.
//!
//! Names are resolved all over the elaborator and the tactics, so the record is the thread's, not an argument.

use std::cell::{Cell, RefCell};

use ec_core::{Env, Head, Local, MemType, Name, Path, Proc, Type, Var};
use ec_syntax::Span;
use ec_syntax::ast::{Ident, QualifiedName};

use crate::scope::structure_at;
use crate::{Namespace, Scope};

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
    /// The place that gives a variable, a memory, a module or a hypothesis its name.
    Binder(Var),
    /// A later mention of one, with an environment to print it in.
    Bound(Local, Env),
    /// A parameter or a local of a procedure.
    ProgramLocal {
        /// Its name.
        name: Name,
        /// Its type, unless that is still to be inferred.
        ty: Option<Type>,
        /// The memory that it is read in. A statement names none.
        memory: Option<Name>,
        /// All that this memory offers.
        locals: MemType,
    },
    /// No name, but a condition in which a memory has the parameters of a procedure.
    Condition(Name, Path),
    /// No name, but the moment from which a memory of the goal has the variables of a procedure.
    Unfolded(Name, Path),
    /// No name, but the moment from which a local of a memory stands for a variable of an inlined procedure.
    Inlined {
        /// The memory.
        memory: Name,
        /// The local.
        local: Name,
        /// The procedure, and what it calls the variable.
        original: (Path, Name),
    },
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

impl Use {
    /// The name, if it is a local one.
    pub fn local_name(&self) -> Option<Name> {
        match &self.meaning {
            Meaning::Binder(var) | Meaning::Bound(Local { var, .. }, _) => Some(var.name()),
            Meaning::ProgramLocal { name, .. } => Some(*name),
            _ => None,
        }
    }

    /// Whether it is the place that gives a variable its name.
    pub fn binds(&self, var: Var) -> bool {
        matches!(self.meaning, Meaning::Binder(own) if own == var)
    }
}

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

/// Whether anything will be noted.
#[inline]
pub fn is_recording() -> bool {
    IS_RECORDING.get()
}

/// Notes what a name means, if that is being recorded and is known.
#[inline]
pub fn note(span: Span, meaning: impl FnOnce() -> Option<Meaning>) {
    if is_recording()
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

/// A new variable, with a note of where it gets its name.
pub fn binder(name: &Ident) -> Var {
    let var = Var::fresh(&name.text);
    note(name.span, || Some(Meaning::Binder(var)));
    var
}

/// Notes that a name means a local of an environment.
#[inline]
pub fn note_local(span: Span, env: &Env, var: Var) {
    note(span, || Some(Meaning::Bound(env.local(var)?.clone(), env.clone())));
}

/// For a name that a tactic takes by its spelling: notes the local, or else the only operator, that has it.
pub fn note_spelt(scope: &Scope, env: &Env, name: &QualifiedName) {
    note(name.span, || {
        match (name.as_simple().and_then(|name| env.local_named(name.into())), &scope.operators(name)[..]) {
            (Some(local), _) => Some(Meaning::Bound(local.clone(), env.clone())),
            (None, [only]) => Some(Meaning::Declared(Target::Item(Namespace::Operator, only.path))),
            _ => None,
        }
    });
}

/// Notes that a memory now has the variables of a procedure.
pub fn note_unfolded(env: &Env, memory: Var, proc: &Proc) {
    note(Span::default(), || Some(Meaning::Unfolded(memory.name(), path_of_code(env, proc)?)));
}

/// Notes that a local of a memory now stands for a variable of a procedure.
pub fn note_inlined(env: &Env, (memory, local): (Var, Name), (proc, variable): (&Proc, Name)) {
    note(Span::default(), || {
        Some(Meaning::Inlined {
            memory: memory.name(),
            local,
            original: (path_of_code(env, proc)?, variable),
        })
    });
}

/// As a [`Target::Procedure`] has it.
pub(crate) fn path_of(env: &Env, proc: &Proc) -> Option<Path> {
    let owner = match proc.module.head {
        Head::Concrete(path) => structure_at(env, path)?.0,
        Head::Abstract(_) => env.module_bound(proc.module.head_var()?).ok()?.signature,
    };
    Some(owner.child(proc.name))
}

/// The same, past any alias.
pub(crate) fn path_of_code(env: &Env, proc: &Proc) -> Option<Path> {
    path_of(env, &env.normalise_proc(proc).ok()?)
}

impl Drop for Restore {
    fn drop(&mut self) {
        IS_RECORDING.set(self.0);
        USES.set(std::mem::take(&mut self.1));
    }
}
