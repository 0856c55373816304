//! Declarations. Their parameters are free variables, which a look-up replaces.

use std::sync::Arc;

use crate::{Binding, Block, Fact, Module, Name, Path, Proc, Subst, Term, Type, Var};

/// The kinds of declaration that may share a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Namespace {
    Type,
    Op,
    Fact,
    Module,
    Signature,
}

/// Any declaration.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Decl {
    Type(Arc<TypeDecl>),
    Op(Arc<OpDecl>),
    Fact(Arc<Fact>),
    Module(Arc<ModuleDecl>),
    Signature(Arc<Signature>),
}

/// A type constructor.
#[derive(Clone, Debug)]
pub struct TypeDecl {
    /// Its name.
    pub path: Path,
    /// Its parameters.
    pub params: Vec<Var>,
    /// Its definition.
    pub body: TypeBody,
}

/// The definition of a type constructor.
#[derive(Clone, Debug)]
pub enum TypeBody {
    /// Some inhabited type.
    Abstract,
    /// Another name for a type.
    Alias(Type),
    /// A datatype, or a record.
    Data(Arc<Datatype>),
    /// An abstract type that is in bijection with the values of `carrier` that satisfy `predicate`.
    #[allow(missing_docs)]
    Subtype { carrier: Type, predicate: Term },
}

/// An inductive type. A record is one with a single constructor and named fields.
#[derive(Clone, Debug)]
pub struct Datatype {
    /// Each constructor, an operator, with the types of its arguments.
    pub constructors: Vec<(Path, Vec<Type>)>,
    /// The projections of a record, which are operators.
    pub fields: Option<Vec<Path>>,
    /// The fact `forall P, .. => forall x, P x`, with induction hypotheses.
    pub induction: Path,
    /// The same without them.
    pub case_analysis: Path,
}

/// An operator, predicate, constructor, field or exception.
#[derive(Clone, Debug)]
pub struct OpDecl {
    /// Its name.
    pub path: Path,
    /// Its type parameters.
    pub params: Vec<Var>,
    /// Its type.
    pub ty: Type,
    /// Its definition.
    pub body: OpBody,
    /// How tactics treat it.
    pub attributes: OpAttributes,
}

/// What steers tactics and solvers at an operator. None of it bears on the operator's meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OpAttributes {
    /// It was declared with `pred` or `inductive`.
    pub predicate: bool,
    /// Reduction unfolds it only when asked to by name.
    pub opaque: bool,
    /// Solvers are not given its definition.
    pub smt_opaque: bool,
    /// Solvers are given its definition in place of each use.
    pub smt_inline: bool,
    /// Simplification unfolds it once it has this many arguments.
    pub unfold_at: Option<usize>,
}

/// The definition of an operator.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum OpBody {
    Abstract,
    Plain(Term),
    Constructor {
        datatype: Path,
        index: usize,
    },
    Field {
        record: Path,
        index: usize,
    },
    Recursive(Arc<Fixpoint>),
    Inductive(Arc<InductivePredicate>),
    Exception,
    /// A definition that the elaborator expands at each use; `body` is a function of `arity` arguments.
    Abbreviation {
        body: Term,
        arity: usize,
        printable: bool,
    },
}

/// A definition by cases on some arguments, which may call itself on their parts.
#[derive(Clone, Debug)]
pub struct Fixpoint {
    /// The arguments.
    pub args: Vec<(Var, Type)>,
    /// The positions of those that are matched, in the order of the levels of `cases`.
    pub scrutinees: Vec<usize>,
    /// The right-hand sides. They may mention the arguments and the variables of their patterns.
    pub cases: Cases,
}

/// A tree of cases, one level for each matched argument.
#[derive(Clone, Debug)]
pub enum Cases {
    /// A right-hand side.
    Leaf(Term),
    /// For each constructor in order, variables for its arguments, and what follows.
    Split(Vec<(Vec<(Var, Type)>, Cases)>),
}

/// A predicate defined by clauses.
#[derive(Clone, Debug)]
pub struct InductivePredicate {
    /// The arguments.
    pub args: Vec<(Var, Type)>,
    /// The ways in which it holds.
    pub clauses: Vec<Clause>,
    /// The fact that eliminates it.
    pub induction: Path,
}

/// One way in which an inductive predicate holds of its arguments.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The fact that introduces the predicate this way.
    pub introduction: Path,
    /// Variables that must exist,
    pub bindings: Vec<Binding>,
    /// such that these hold.
    pub premises: Vec<Term>,
}

/// A module, a functor, or a submodule of one.
#[derive(Clone, Debug)]
pub struct ModuleDecl {
    /// Its name.
    pub path: Path,
    /// Its parameters and their module types, those of the enclosing functors first.
    pub params: Vec<(Var, Path)>,
    /// How many of the parameters belong to the enclosing functors.
    pub inherited: usize,
    /// Its definition.
    pub body: ModuleBody,
}

/// The definition of a module.
#[derive(Clone, Debug)]
pub enum ModuleBody {
    /// Another module, which may be a functor that awaits further arguments.
    Alias(Module),
    /// Items of its own.
    Structure(Structure),
}

/// The items of a module, each kind in order of declaration.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// Global variables. Their paths are children of the module's.
    pub variables: Vec<(Name, Type)>,
    /// Submodules, which are declared at children of the module's path.
    pub submodules: Vec<Name>,
    /// Procedures.
    pub procs: Vec<Arc<ProcDecl>>,
    /// Each global that a procedure read until a clone inlined an operator that ignores it, with the procedure's name.
    /// A restriction still counts it, as the proofs about the original did.
    pub former_reads: Vec<(Name, Path)>,
}

/// How a procedure is called.
#[derive(Clone, Debug)]
pub struct ProcSignature {
    /// Its name.
    pub name: Name,
    /// Its parameters. An unnamed one is called `_`.
    pub params: Vec<(Name, Type)>,
    /// The type of its result.
    pub result: Type,
}

/// A procedure of a module.
#[derive(Clone, Debug)]
pub struct ProcDecl {
    /// How it is called.
    pub signature: ProcSignature,
    /// Its definition.
    pub body: ProcBody,
}

/// The definition of a procedure.
#[derive(Clone, Debug)]
pub enum ProcBody {
    /// Another procedure.
    Alias(Proc),
    /// Code.
    Code {
        /// The locals that are not parameters.
        locals: Vec<(Name, Type)>,
        /// The statements.
        block: Block,
        /// The expression that is returned; if there is none, `tt` is.
        result: Option<Term>,
    },
}

/// A module type.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Its name.
    pub path: Path,
    /// Its parameters and their module types.
    pub params: Vec<(Var, Path)>,
    /// Its procedures.
    pub procs: Vec<ProcSpec>,
}

/// What a module type demands of a procedure.
#[derive(Clone, Debug)]
pub struct ProcSpec {
    /// How it is called.
    pub signature: ProcSignature,
    /// The procedures of the parameters that it may call.
    pub oracles: Vec<Proc>,
    /// Whether it initialises the module's globals (`proc *`).
    pub initialises: bool,
}

impl Decl {
    /// The namespace and the path.
    pub fn key(&self) -> (Namespace, Path) {
        match self {
            Decl::Type(decl) => (Namespace::Type, decl.path),
            Decl::Op(decl) => (Namespace::Op, decl.path),
            Decl::Fact(decl) => (Namespace::Fact, decl.path),
            Decl::Module(decl) => (Namespace::Module, decl.path),
            Decl::Signature(decl) => (Namespace::Signature, decl.path),
        }
    }
}

impl OpDecl {
    /// The operator at these type arguments. Given the wrong number of them, it is ill typed.
    pub fn instantiate(&self, args: &[Type]) -> Term {
        match args.len() == self.params.len() {
            true => Term::raw_op(self.path, args, Subst::of_types(&self.params, args).ty(&self.ty)),
            false => Term::ill_typed(),
        }
    }
}

impl Structure {
    /// The [`former_reads`](Structure::former_reads) of one procedure.
    pub fn former_reads_of(&self, proc: Name) -> impl Iterator<Item = Path> {
        self.former_reads.iter().filter(move |(name, _)| *name == proc).map(|(_, global)| *global)
    }
}

impl ProcSignature {
    /// The type of `arg`.
    pub fn argument_type(&self) -> Type {
        Type::tuple(self.params.iter().map(|(_, ty)| ty.clone()).collect::<Vec<_>>())
    }
}
