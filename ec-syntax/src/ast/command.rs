//! Whole sentences.

use super::{
    Abbreviation, Cloning, Constructor, Formula, Hint, Ident, Instance, ItemKind, Lemma, ModuleDefinition,
    ModulePath, ModuleType, ModuleTypeDefinition, Notation, Operator, Predicate, ProcPath, ProverOption,
    QualifiedName, Require, Span, Subtype, Tactic, TypeDeclaration,
};

/// One sentence. The prefixes `time` and `debug` are accepted and dropped.
#[derive(Clone, Debug, PartialEq)]
pub struct Command {
    pub kind: CommandKind,
    /// The parser accepts `local` and `declare` only where they can apply.
    pub locality: Locality,
    /// `fail` or `expect fail "message"`: the command must fail.
    pub must_fail: Option<ExpectedFailure>,
    /// Up to and including the final dot.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locality {
    #[default]
    Global,
    Local,
    Declare,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedFailure {
    pub message: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CommandKind {
    /// `type a, b` declares several.
    Types(Vec<TypeDeclaration>),
    Subtype(Box<Subtype>),
    Operator(Box<Operator>),
    /// `proc op name = M.f`
    ProcOperator(Ident, ProcPath),
    Predicate(Box<Predicate>),
    Abbreviation(Box<Abbreviation>),
    Notation(Box<Notation>),
    Exception(Constructor),
    Lemma(std::sync::Arc<Lemma>),
    Instance(Box<Instance>),
    Hint(Hint),

    Module(Box<ModuleDefinition>),
    /// `declare module A <: T{-M}`, or the older `declare module A : T{M}`.
    AbstractModule(Ident, ModuleType),
    ModuleType(ModuleTypeDefinition),
    /// `import var M N`
    ImportVariables(Vec<ModulePath>),

    Require(Require),
    Import(Vec<QualifiedName>),
    Export(Vec<QualifiedName>),
    OpenTheory {
        name: Ident,
        is_abstract: bool,
    },
    /// `end [T.* *] Name`, with the theories to clear as for [`CommandKind::Clear`].
    CloseTheory {
        name: Ident,
        clear: Vec<Option<QualifiedName>>,
    },
    /// `theory A = B`
    TheoryAlias(Ident, QualifiedName),
    /// `clear [T.* *]`; `None` is the bare `*`.
    Clear(Vec<Option<QualifiedName>>),
    Clone(Box<Cloning>),
    /// `realize name`, with `by tactics` as one [`TacticKind::By`](super::TacticKind::By).
    Realize(QualifiedName, Option<Tactic>),
    OpenSection(Option<Ident>),
    CloseSection(Option<Ident>),

    /// `proof`; the older `proof strict` and `proof -strict` give the mode.
    Proof {
        strict: Option<bool>,
    },
    /// A step of a proof. The wrapper `dump "file" (tactic)` is dropped.
    Tactic(Option<Bullet>, Tactic),
    EndProof(ProofEnd),

    /// `prover ...`, `timeout n`
    Prover(Vec<ProverOption>),
    /// The name is as written, colons included: `Goals:printall`.
    Pragma(Ident, PragmaValue),
    Print(Print),
    /// `expect "text" by print ...`
    ExpectPrint(String, Print),
    /// Patterns, and fragments of the name.
    Search(Vec<Formula>, Vec<String>),
    Locate(QualifiedName),
    Undo(usize),
    Exit,
    /// `bind ...`, which ties operators to circuits. Its arguments are not kept.
    Bind,
    /// `why3 "file"`
    DumpWhy3(String),
}

/// `-`, `+`, `*`, `--`, ... before a tactic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bullet {
    pub symbol: char,
    pub count: usize,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofEnd {
    Qed,
    Admitted,
    Abort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PragmaValue {
    /// `pragma name`
    None,
    /// `pragma +name`, `pragma -name`
    Bool(bool),
    /// `pragma name = n`
    Int(i64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Print {
    /// `print x`, or with a kind, `print op x`.
    Item(Option<ItemKind>, QualifiedName),
    Procedure(QualifiedName),
    Glob(ModulePath),
    Goal(i64),
    RewriteBase(QualifiedName),
    SolveBase(Ident),
    /// `print axiom`
    Axioms,
    /// `print hint`, with `simplify`, `solve` or `rewrite`.
    Hints(Option<Ident>),
}
