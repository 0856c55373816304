//! Statements, modules and module types.

use super::{
    Branch, CodeRange, Formula, Ident, ModulePath, Pattern, ProcPath, QualifiedName, Spanned, Type, TypeArgs,
    ValueBinder,
};

pub type Statement = Spanned<StatementKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    /// `x <- e;`, or the older `x = e;`
    Assign(LValue, Formula),
    /// `x <$ d;`
    Sample(LValue, Formula),
    /// `x <@ M.f(args);`, `M.f(args);`
    Call {
        target: Option<LValue>,
        procedure: ProcPath,
        args: Vec<Formula>,
    },
    /// `elif` is an `if` alone in the `else` branch.
    If(Formula, Vec<Statement>, Vec<Statement>),
    While(Formula, Vec<Statement>),
    Match(Formula, Vec<(Pattern, Vec<Statement>)>),
    /// `if (e is C x) {...} else {...}`
    IfMatches {
        scrutinee: Formula,
        pattern: Pattern,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    Raise(Formula),
    /// `name;`: the statements that a pattern of `replace` bound to that name.
    Named(Ident),
}

pub type LValue = Spanned<LValueKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum LValueKind {
    Variable(QualifiedName),
    Tuple(Vec<QualifiedName>),
    /// `m.[k]`. Several keys make a tuple; `value_type` is written `m.[:(t) k]`.
    Entry {
        map: QualifiedName,
        type_args: Option<TypeArgs>,
        value_type: Option<Type>,
        key: Formula,
    },
}

/// `module M(A : T) : U = body`
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleDefinition {
    pub name: Ident,
    pub params: Vec<ModuleParam>,
    pub ascriptions: Vec<Ascription>,
    pub body: Spanned<ModuleBody>,
}

/// `A : T`
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleParam {
    pub name: Ident,
    pub module_type: QualifiedName,
}

/// A claim that the module, applied to its first `applied` parameters, has a type.
///
/// `module (M(A : T) : U) (B : T) : V` ascribes `U` with 1 and `V` with 2.
#[derive(Clone, Debug, PartialEq)]
pub struct Ascription {
    pub module_type: QualifiedName,
    pub applied: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModuleBody {
    Alias(ModulePath),
    Structure(Vec<Spanned<ModuleItem>>),
    /// `M with { ... }`
    Update(ModuleUpdate),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModuleItem {
    Variables(Variables),
    /// A submodule, which has no parameters.
    Module(ModuleDefinition),
    Procedure(Procedure),
    /// `proc f = M.g`
    ProcedureAlias(Ident, ProcPath),
    /// `include M [f, g]`; `include var M` also imports the variables.
    Include {
        module: ModulePath,
        import_variables: bool,
        filter: Option<ProcFilter>,
    },
    /// `import var M N`
    ImportVariables(Vec<ModulePath>),
}

/// `var x, y : t`
#[derive(Clone, Debug, PartialEq)]
pub struct Variables {
    pub names: Vec<Ident>,
    pub ty: Type,
}

/// `[f, g]` or `[-f, g]`
#[derive(Clone, Debug, PartialEq)]
pub enum ProcFilter {
    Only(Vec<Ident>),
    Except(Vec<Ident>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Procedure {
    pub name: Ident,
    /// A parameter without a type is in a group of its own.
    pub params: Vec<ValueBinder>,
    pub result_type: Option<Type>,
    pub locals: Vec<Locals>,
    pub body: Vec<Statement>,
    pub result: Option<Formula>,
}

/// `var x, y : t <- e;` or `var (x, y) : t <- e;`
#[derive(Clone, Debug, PartialEq)]
pub struct Locals {
    pub names: Vec<Ident>,
    /// Whether the type and the value are those of the tuple of the names, rather than of each.
    pub is_tuple: bool,
    pub ty: Option<Type>,
    pub value: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ModuleUpdate {
    pub base: ModulePath,
    /// `- var x, y`
    pub removed: Vec<Ident>,
    pub added: Vec<Variables>,
    pub procedures: Vec<ProcUpdate>,
}

/// `proc f [ var x : t  edits ] res ~ e`
#[derive(Clone, Debug, PartialEq)]
pub struct ProcUpdate {
    pub name: Ident,
    pub locals: Vec<Variables>,
    pub edits: Vec<(Spanned<CodeRange>, CodeEdit)>,
    pub result: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CodeEdit {
    /// `+ { s }`, or `+ ^ { s }` if `before`.
    Insert { statements: Vec<Statement>, before: bool },
    /// `~ { s }`
    Replace(Vec<Statement>),
    /// `-`
    Delete,
    /// `+ e`, or `+ ^ e` if `before`.
    AddCondition { condition: Formula, before: bool },
    /// `~ e`
    ReplaceCondition(Formula),
    /// `- .`, `- ?`, `- #C.`: keeps only that branch.
    KeepBranch(Branch),
}

/// `T`, `T{-M, +N.x}`
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleType {
    pub name: QualifiedName,
    pub restrictions: Option<Vec<Restriction>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Restriction {
    /// `None` in the older `T{M}`, which means `T{-M}`.
    pub sign: Option<Sign>,
    pub target: RestrictionTarget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RestrictionTarget {
    Module(ModulePath),
    /// A global variable or a procedure.
    Member(ProcPath),
}

/// `module type T(O : U) = { ... }`
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleTypeDefinition {
    pub name: Ident,
    pub params: Vec<ModuleParam>,
    pub items: Vec<Spanned<SignatureItem>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SignatureItem {
    /// `include T [f] {O.g}`
    Include {
        module_type: QualifiedName,
        filter: Option<ProcFilter>,
        oracles: Option<Vec<Oracle>>,
    },
    Procedure(ProcSignature),
}

/// `proc f(x : t) : u {O.g}`
#[derive(Clone, Debug, PartialEq)]
pub struct ProcSignature {
    pub name: Ident,
    /// The older `proc * f`: the procedure initialises the module's state.
    pub initialises: bool,
    pub params: Vec<ValueBinder>,
    pub result_type: Type,
    /// `None` allows every procedure of every parameter.
    pub oracles: Option<Vec<Oracle>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Oracle {
    pub name: QualifiedName,
    /// `#O.f`
    pub in_params: bool,
}
