//! Statements, program variables and memories.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::info::Depth;
use crate::{Arm, Contents, Info, Known, Name, Path, Proc, Ref, Term, Type, Var};

/// A variable of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ProgVar {
    /// A parameter or local of a procedure, or `arg` or `res` in its specification.
    Local(Name),
    /// A variable of a module: the module's path, then its name.
    Global(Path),
}

/// The memory in which a program variable is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mem {
    /// The memory on which the enclosing statement runs.
    Current,
    /// A memory variable.
    Var(Ref),
}

/// The locals that a memory offers by name.
///
/// A memory gives a value to every variable, so this serves look-up, printing and fresh names, not truth.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MemType {
    /// The locals, in order of declaration. An unnamed parameter is called `_`.
    pub locals: Arc<[(Name, Type)]>,
    /// If given, the memory holds this one local (`arg`), and `locals` name its components.
    pub packed_as: Option<Name>,
}

/// What a statement assigns: one variable, or several distinct ones for the components of a tuple.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lvalue(pub Arc<[(ProgVar, Type)]>);

/// A statement. Its expressions read [`Mem::Current`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stmt {
    /// `x <- e`
    Assign(Lvalue, Term),
    /// `x <$ d`
    Sample(Lvalue, Term),
    /// `x <@ f(args)`
    Call(Option<Lvalue>, Proc, Vec<Term>),
    /// `if (e) { .. } else { .. }`
    If(Term, Block, Block),
    /// `while (e) { .. }`
    While(Term, Block),
    /// `match e with .. end`, with an arm for each constructor, in order.
    Match(Term, Vec<Arm<Block>>),
    /// `raise e`
    Raise(Term),
    /// Some unknown code.
    Abstract(Arc<UnknownCode>),
}

/// Code of which only the footprint is known. A rule makes one up to quantify over statements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownCode {
    /// Its identity.
    pub var: Var,
    /// The variables that it may read itself.
    pub reads: Vec<(ProgVar, Type)>,
    /// The variables that it may write itself.
    pub writes: Vec<(ProgVar, Type)>,
    /// The procedures that it may call.
    pub calls: Vec<Proc>,
}

/// A sequence of statements, cheap to clone. It dereferences to a slice.
#[derive(Clone)]
pub struct Block(Arc<(Vec<Stmt>, Info)>);

impl ProgVar {
    /// The tuple of a procedure's arguments, in its precondition.
    pub fn arg() -> ProgVar {
        ProgVar::Local(Name::new("arg"))
    }

    /// A procedure's result, in its postcondition.
    pub fn res() -> ProgVar {
        ProgVar::Local(Name::new("res"))
    }

    /// The unqualified name.
    pub fn name(self) -> Name {
        match self {
            ProgVar::Local(name) => name,
            ProgVar::Global(path) => path.name(),
        }
    }
}

impl Mem {
    /// The variable, if the memory is free.
    pub fn free(self) -> Option<Var> {
        match self {
            Mem::Var(memory) => memory.free(),
            Mem::Current => None,
        }
    }

    pub(crate) fn record(self, info: &mut Info) {
        match self {
            Mem::Current => info.mark(Contents::CURRENT_MEMORY),
            Mem::Var(memory) => info.add_ref(memory, Depth::memories),
        }
    }
}

impl From<Var> for Mem {
    fn from(memory: Var) -> Mem {
        Mem::Var(Ref::Free(memory))
    }
}

impl MemType {
    /// A memory with these locals.
    pub fn new(locals: impl Into<Arc<[(Name, Type)]>>) -> MemType {
        MemType { locals: locals.into(), packed_as: None }
    }

    /// The memory of a procedure's precondition.
    pub fn of_arguments(params: impl Into<Arc<[(Name, Type)]>>) -> MemType {
        MemType { locals: params.into(), packed_as: Some(ProgVar::arg().name()) }
    }

    /// The memory of a procedure's postcondition.
    pub fn of_result(ty: Type) -> MemType {
        MemType::new([(ProgVar::res().name(), ty)])
    }

    /// The value of the local called `name` in `memory`, which has this type.
    pub fn read(&self, name: Name, memory: Mem) -> Option<Term> {
        let position = self.locals.iter().position(|(local, _)| *local == name);
        let Some(pack) = self.packed_as else {
            return Some(Term::prog_var(ProgVar::Local(name), self.locals[position?].1.clone(), memory));
        };
        let types: Vec<Type> = self.locals.iter().map(|(_, ty)| ty.clone()).collect();
        let whole = Term::prog_var(ProgVar::Local(pack), Type::tuple(types), memory);
        match position {
            Some(index) if self.locals.len() > 1 => Some(Term::proj(whole, index)),
            _ => (position.is_some() || name == pack).then_some(whole),
        }
    }

    pub(crate) fn record(&self, info: &mut Info) {
        self.locals.iter().for_each(|(_, ty)| info.add_unhashed(ty.info(), Depth::default()));
    }
}

impl Lvalue {
    /// One variable.
    pub fn single(variable: ProgVar, ty: Type) -> Lvalue {
        Lvalue([(variable, ty)].into())
    }

    /// The type of what it is assigned.
    pub fn ty(&self) -> Type {
        Type::tuple(self.0.iter().map(|(_, ty)| ty.clone()).collect::<Vec<_>>())
    }

    /// Its value in a memory.
    pub fn read(&self, memory: Mem) -> Term {
        Term::tuple(
            self.0.iter().map(|(var, ty)| Term::prog_var(*var, ty.clone(), memory)).collect::<Vec<_>>(),
        )
    }

    fn record(&self, info: &mut Info) {
        for (position, (variable, ty)) in self.0.iter().enumerate() {
            info.mix(variable);
            info.add(ty.info());
            info.require_typed(self.0[..position].iter().all(|(earlier, _)| earlier != variable));
        }
    }
}

impl Stmt {
    /// The expressions that the statement itself evaluates.
    pub fn expressions(&self) -> &[Term] {
        match self {
            Stmt::Assign(_, term)
            | Stmt::Sample(_, term)
            | Stmt::If(term, ..)
            | Stmt::While(term, _)
            | Stmt::Match(term, _)
            | Stmt::Raise(term) => std::slice::from_ref(term),
            Stmt::Call(_, _, args) => args,
            Stmt::Abstract(_) => &[],
        }
    }

    /// The variables that the statement itself assigns.
    pub fn target(&self) -> Option<&Lvalue> {
        match self {
            Stmt::Assign(target, _) | Stmt::Sample(target, _) => Some(target),
            Stmt::Call(target, ..) => target.as_ref(),
            _ => None,
        }
    }

    /// The blocks directly inside. Those of a `match` are not opened.
    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Stmt::If(_, then, otherwise) => vec![then, otherwise],
            Stmt::While(_, body) => vec![body],
            Stmt::Match(_, arms) => arms.iter().map(Arm::unopened).collect(),
            _ => Vec::new(),
        }
    }

    fn record(&self, info: &mut Info) {
        info.mix(std::mem::discriminant(self));
        self.expressions().iter().for_each(|term| info.add(term.info()));
        self.target().iter().for_each(|target| target.record(info));
        match self {
            Stmt::Assign(target, value) => info.require_typed(target.ty().same_as(value.ty())),
            Stmt::Sample(target, from) => {
                info.require_typed(from.ty().as_distr().is_some_and(|ty| ty.same_as(&target.ty())));
            }
            Stmt::Call(_, proc, _) => info.add(&proc.info()),
            Stmt::If(guard, ..) | Stmt::While(guard, _) => {
                info.require_typed(guard.ty().is_bool());
                self.blocks().iter().for_each(|block| info.add(block.info()));
            }
            Stmt::Match(_, arms) => arms.iter().for_each(|arm| arm.record(arm.unopened().info(), info)),
            Stmt::Raise(exception) => info.require_typed(exception.ty().is(Known::Exn)),
            Stmt::Abstract(code) => {
                info.mix(code.var);
                code.reads.iter().chain(&code.writes).for_each(|(_, ty)| info.add(ty.info()));
                code.calls.iter().for_each(|proc| info.add(&proc.info()));
            }
        }
    }
}

impl Block {
    /// These statements, in order.
    pub fn new(statements: Vec<Stmt>) -> Block {
        let mut info = Info::default();
        statements.iter().for_each(|statement| statement.record(&mut info));
        Block(Arc::new((statements, info)))
    }

    /// The statements of all the parts, in order.
    pub fn concat<'a>(parts: impl IntoIterator<Item = &'a [Stmt]>) -> Block {
        parts.into_iter().flatten().cloned().collect()
    }

    /// What occurs in the block.
    pub fn info(&self) -> &Info {
        &self.0.1
    }
}

impl Default for Block {
    fn default() -> Block {
        Block::new(Vec::new())
    }
}

impl Deref for Block {
    type Target = [Stmt];

    fn deref(&self) -> &[Stmt] {
        &self.0.0
    }
}

impl FromIterator<Stmt> for Block {
    fn from_iter<I: IntoIterator<Item = Stmt>>(statements: I) -> Block {
        Block::new(statements.into_iter().collect())
    }
}

impl From<&[Stmt]> for Block {
    fn from(statements: &[Stmt]) -> Block {
        Block::new(statements.to_vec())
    }
}

impl PartialEq for Block {
    fn eq(&self, other: &Block) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.info().hash == other.info().hash && crate::deep(|| self.0.0 == other.0.0)
    }
}

impl Eq for Block {}

impl fmt::Debug for Block {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::deep(|| self.0.0.fmt(out))
    }
}
