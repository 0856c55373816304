//! Requiring and cloning theories.

use super::{Formula, Ident, QualifiedName, Span, Tactic, Type, ValueBinder};

/// `from Namespace require import A [B as C]`
#[derive(Clone, Debug, PartialEq)]
pub struct Require {
    pub namespace: Option<Ident>,
    /// Never [`Opening::Include`].
    pub opening: Option<Opening>,
    /// Each file's theory, and the name that it gets here.
    pub theories: Vec<(Ident, Option<Ident>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Import,
    Export,
    Include,
}

/// `clone [abstract] import T as U with overrides proof ... rename ... remove ...`
#[derive(Clone, Debug, PartialEq)]
pub struct Cloning {
    pub base: QualifiedName,
    pub name: Option<Ident>,
    pub is_abstract: bool,
    /// `global clone`; `local clone` is the command's locality.
    pub is_global: bool,
    pub opening: Option<Opening>,
    pub overrides: Vec<Override>,
    pub proofs: Vec<CloneProof>,
    pub renamings: Vec<Renaming>,
    /// `remove abbrev a b`
    pub removed_abbreviations: Vec<QualifiedName>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Override {
    pub name: QualifiedName,
    pub mode: OverrideMode,
    pub value: OverrideValue,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverrideMode {
    /// `=`: the clone defines the name.
    Alias,
    /// `<-`: uses are replaced, and the name goes.
    Inline,
    /// `<=`: uses are replaced, and the name stays.
    InlineKeep,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OverrideValue {
    Type {
        params: Vec<Ident>,
        body: Type,
    },
    Operator(OverrideBody),
    Predicate(OverrideBody),
    /// `axiom a <- b`, `lemma a <- b`
    Lemma(QualifiedName),
    /// The older `module M <- N`.
    Module(QualifiedName),
    ModuleType(QualifiedName),
    Theory(QualifiedName, Vec<Renaming>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct OverrideBody {
    pub type_params: Option<Vec<Ident>>,
    pub params: Vec<ValueBinder>,
    pub result_type: Option<Type>,
    pub body: Formula,
}

/// An item of a clone's `proof` clause. Without a tactic, the axioms are left to `realize`.
#[derive(Clone, Debug, PartialEq)]
pub struct CloneProof {
    pub axioms: AxiomSelector,
    pub tactic: Option<Tactic>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AxiomSelector {
    Named(QualifiedName),
    /// `*`, `T.*`, `* [tag -other]`
    All {
        theory: Option<QualifiedName>,
        with_tags: Vec<Ident>,
        without_tags: Vec<Ident>,
    },
}

/// `[op, lemma] "pattern" as "replacement"`
#[derive(Clone, Debug, PartialEq)]
pub struct Renaming {
    /// Empty for every kind.
    pub kinds: Vec<ItemKind>,
    pub pattern: String,
    pub replacement: String,
    pub span: Span,
}

/// A kind of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Type,
    Operator,
    Predicate,
    Exception,
    Lemma,
    Module,
    ModuleType,
    Theory,
}
