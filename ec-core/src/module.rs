//! References to modules and procedures, and the bounds on abstract modules.

use std::fmt;
use std::sync::Arc;

use crate::info::Depth;
use crate::{Info, Name, Path, Ref, Var};

/// A module, or a functor applied to some or all of its arguments.
///
/// A submodule is a declaration of its own that takes the parameters of the enclosing functors first:
/// `F(A).Sub` has the head `F.Sub` and the argument `A`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Module {
    /// The module or functor.
    pub head: Head,
    /// What it is applied to.
    pub args: Arc<[Module]>,
}

/// What a [`Module`] applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// A declaration of the environment.
    Concrete(Path),
    /// A parameter, or a quantified or declared module.
    Abstract(Ref),
}

/// A procedure of a module.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Proc {
    /// The module, fully applied.
    pub module: Module,
    /// The procedure's name in it.
    pub name: Name,
}

/// What is known of an abstract module: `T {-M, +N.x}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModuleBound {
    /// Its module type.
    pub signature: Path,
    /// The globals that it may use.
    pub restriction: Restriction,
}

/// A limit on the globals that an abstract module uses.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Restriction {
    /// If given, it uses nothing outside these.
    pub allowed: Option<Vec<Area>>,
    /// It uses nothing in these.
    pub excluded: Vec<Area>,
}

/// A set of globals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Area {
    /// One global variable.
    Variable(Path),
    /// Every global that a module uses. `F(A)` stands for all of `F` and all of `A`: the part of `A` that `F`
    /// calls would shrink when `A` is instantiated, and a proof about an abstract `A` may have relied on the rest.
    Module(Module),
}

impl Module {
    /// A declared module, not applied.
    pub fn concrete(path: Path) -> Module {
        Module { head: Head::Concrete(path), args: Arc::default() }
    }

    /// An abstract module, not applied.
    pub fn var(var: Var) -> Module {
        Module { head: Head::Abstract(Ref::Free(var)), args: Arc::default() }
    }

    /// This functor applied to further arguments.
    pub fn apply(&self, args: impl IntoIterator<Item = Module>) -> Module {
        Module { head: self.head, args: self.args.iter().cloned().chain(args).collect() }
    }

    /// One of its procedures.
    pub fn proc(&self, name: impl Into<Name>) -> Proc {
        Proc { module: self.clone(), name: name.into() }
    }

    /// The variable at the head, if the module is abstract.
    pub fn head_var(&self) -> Option<Var> {
        match self.head {
            Head::Abstract(module) => module.free(),
            Head::Concrete(_) => None,
        }
    }

    /// The module's head and those of its arguments at any depth, each with no argument.
    pub(crate) fn parts(&self) -> Vec<Module> {
        let (mut parts, mut pending) = (Vec::new(), vec![self]);
        while let Some(module) = pending.pop() {
            crate::deep(|| parts.push(Module { head: module.head, args: Arc::default() }));
            pending.extend(module.args.iter().rev());
        }
        parts
    }

    /// What occurs in the module expression.
    pub fn info(&self) -> Info {
        let mut info = Info::default();
        match self.head {
            Head::Concrete(path) => info.mix(path),
            Head::Abstract(module) => info.add_ref(module, Depth::modules),
        }
        self.args.iter().for_each(|arg| info.add(&crate::deep(|| arg.info())));
        info
    }
}

impl Proc {
    pub(crate) fn info(&self) -> Info {
        let mut info = self.module.info();
        info.mix(self.name);
        info
    }
}

impl ModuleBound {
    /// Any module of this type.
    pub fn unrestricted(signature: Path) -> ModuleBound {
        ModuleBound { signature, restriction: Restriction::default() }
    }

    pub(crate) fn info(&self) -> Info {
        let mut info = Info::default();
        info.mix(self.signature);
        for area in self.restriction.areas() {
            if let Area::Module(module) = area {
                info.add_unhashed(&module.info(), Depth::default());
            }
        }
        info
    }
}

impl Restriction {
    /// Every area that the restriction names.
    pub fn areas(&self) -> impl Iterator<Item = &Area> {
        self.allowed.iter().flatten().chain(&self.excluded)
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.head {
            Head::Concrete(path) => write!(out, "{}", path.name())?,
            Head::Abstract(Ref::Free(var)) => write!(out, "{var:?}")?,
            Head::Abstract(Ref::Bound(index)) => write!(out, "#{index}")?,
        }
        if self.args.is_empty() { Ok(()) } else { write!(out, "{:?}", self.args) }
    }
}
