//! Types, binders and formulas. Expressions are formulas too.

use super::{BoundName, Ident, ModulePath, ModuleType, ProcPath, QualifiedName, Spanned, Statement};
use num_bigint::BigUint;

pub type Type = Spanned<TypeKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    /// `_`
    Hole,
    /// `'a`
    Variable(Ident),
    /// `int`, `'a list`, `('a, 'b) fmap`
    Named(QualifiedName, Vec<Type>),
    /// `a * b * c`
    Tuple(Vec<Type>),
    /// `a -> b`
    Function(Box<Type>, Box<Type>),
    /// `glob M`
    Glob(ModulePath),
}

/// `<:int, bool>` or `<:'a = int>`
#[derive(Clone, Debug, PartialEq)]
pub enum TypeArgs {
    Positional(Vec<Type>),
    Named(Vec<(Ident, Type)>),
}

/// A name with its optional type arguments: `f<:int>`.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub name: QualifiedName,
    pub type_args: Option<TypeArgs>,
}

/// `x y : t`, or a lone `x`. The names of one group share one type, even if it is left out.
#[derive(Clone, Debug, PartialEq)]
pub struct ValueBinder {
    pub names: Vec<BoundName>,
    pub ty: Option<Type>,
}

/// What a quantifier or a lemma may bind.
#[derive(Clone, Debug, PartialEq)]
pub enum Binder {
    Values(ValueBinder),
    /// `&m`, or `(&m : {x : int})`
    Memory(Ident, Option<Vec<MemoryField>>),
    /// `(A <: T{-M})`
    Module(Ident, ModuleType),
}

/// `x, y : t` or `(x, y) : t` in the type of a memory.
#[derive(Clone, Debug, PartialEq)]
pub struct MemoryField {
    pub names: Vec<Ident>,
    /// Whether `ty` is that of the tuple of the names, rather than of each.
    pub is_tuple: bool,
    pub ty: Type,
}

pub type Formula = Spanned<FormulaKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum FormulaKind {
    /// `_`. Parsed everywhere; only patterns give it a meaning.
    Hole,
    Int(BigUint),
    /// The real `digits / 10^scale`.
    Decimal {
        digits: BigUint,
        scale: u32,
    },
    /// A variable, program variable or operator; `res` too. `{0,1}` is `Top.DBool.dbool`.
    Name(Reference),
    /// `&m`, as an argument of a proof term.
    Memory(Ident),
    /// `f a b`, and every operator notation. `a < b <= c` is `a < b && b <= c`; `a <> b` applies `<>`;
    /// `x%r` applies `%r`; `[a..b]` applies `Top.DInterval.dinter`.
    Apply(Box<Formula>, Vec<Formula>),
    /// `()`, `(a, b)`, and with one element a formula in parentheses.
    Tuple(Vec<Formula>),
    /// `[a; b]`, short for `a :: b :: []`, with the type arguments of both operators. Never empty:
    /// `[]` is a name.
    List(Vec<Formula>, Option<TypeArgs>),
    /// ``t.`1``, counting from 0 here.
    Project(Box<Formula>, usize),
    /// ``r.`field``
    Field(Box<Formula>, QualifiedName),
    /// `{| a = 1; b = 2 |}`, `{| base with a = 1 |}`
    Record {
        base: Option<Box<Formula>>,
        fields: Vec<(QualifiedName, Formula)>,
    },
    /// `(f :~ t)`
    Cast(Box<Formula>, Type),
    /// `f%Theory`, which prefers that theory's operators; `None` is `f%top`.
    Scoped(Box<Formula>, Option<QualifiedName>),
    /// `f{m}`, or `f{!m}` if `force`. The memory's name has its `&`.
    InMemory {
        body: Box<Formula>,
        memory: Ident,
        force: bool,
    },
    /// `if c then a else b`, `c ? a : b`
    If(Box<Formula>, Box<Formula>, Box<Formula>),
    Match(Box<Formula>, Vec<(Pattern, Formula)>),
    Let {
        pattern: LetPattern,
        ty: Option<Type>,
        value: Box<Formula>,
        body: Box<Formula>,
    },
    Forall(Vec<Binder>, Box<Formula>),
    Exists(Vec<Binder>, Box<Formula>),
    Lambda(Vec<ValueBinder>, Box<Formula>),
    /// `glob M`
    Glob(ModulePath),
    /// `={x, res, glob M}`; with modules, `={x}(M, N)` is `M.x{1} = N.x{2}`.
    EqualVariables(Vec<EqualItem>, Option<Box<(ModulePath, ModulePath)>>),
    /// `={| e1, e2 |}`
    EqualFormulas(Vec<Formula>),
    /// `#pre`, `#post`, `#[/1:2]pre`: a part of the current goal.
    GoalPart(Ident, Vec<Filter>),
    /// `hoare`, `ehoare` or `phoare`
    Hoare(Box<Hoare>),
    /// `equiv` or `eager`
    Equiv(Box<Equiv>),
    /// `islossless M.f`
    Lossless(ProcPath),
    Probability(Box<Probability>),
    /// No text stands for this: a program that builds a tree has put a finished term in it.
    Given(Given),
}

/// A term of the kernel, which this crate does not know.
#[derive(Clone, Debug)]
pub struct Given(pub std::sync::Arc<dyn std::any::Any + Send + Sync>);

impl PartialEq for Given {
    fn eq(&self, other: &Given) -> bool {
        std::sync::Arc::ptr_eq(&self.0, &other.0)
    }
}

/// The left side of a `let`.
#[derive(Clone, Debug, PartialEq)]
pub enum LetPattern {
    Name(Ident),
    Tuple(Vec<BoundName>),
    /// `{| field = x; ... |}`
    Record(Vec<(QualifiedName, Ident)>),
}

/// The pattern of a `match` branch.
pub type Pattern = Spanned<PatternKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    /// `_`
    Any,
    /// `Some x`, `x :: xs`, `[]`
    Constructor(Reference, Vec<BoundName>),
}

/// An element of `={...}`.
#[derive(Clone, Debug, PartialEq)]
pub enum EqualItem {
    /// A program variable, or `res`.
    Variable(QualifiedName),
    /// `glob M`, `glob M \ {x, y}`
    Glob { module: ModulePath, except: Vec<QualifiedName> },
}

/// A judgement on one procedure.
#[derive(Clone, Debug, PartialEq)]
pub struct Hoare {
    pub logic: HoareLogic,
    pub procedure: ProcPath,
    /// `M.f{&m}` names the memory of the conditions.
    pub memory: Option<Ident>,
    pub pre: Formula,
    pub post: Formula,
}

#[derive(Clone, Debug, PartialEq)]
pub enum HoareLogic {
    /// `hoare[...]`, with the postconditions of exceptions: `| e x => Q`.
    Plain(Vec<(Pattern, Formula)>),
    /// `ehoare[...]`
    Expectation,
    /// `phoare[...] <= bound`
    Bounded(Comparison, Formula),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    AtMost,
    Equal,
    AtLeast,
}

/// A judgement on two procedures.
#[derive(Clone, Debug, PartialEq)]
pub struct Equiv {
    pub left: ProcPath,
    pub right: ProcPath,
    pub left_memory: Option<Ident>,
    pub right_memory: Option<Ident>,
    /// For `eager[s1, f ~ g, s2 : ...]`, the statements `s1` and `s2`.
    pub eager: Option<(Vec<Statement>, Vec<Statement>)>,
    pub pre: Formula,
    pub post: Formula,
}

/// `Pr[M.f(args) @ &m : event]`
#[derive(Clone, Debug, PartialEq)]
pub struct Probability {
    pub procedure: ProcPath,
    pub args: Vec<Formula>,
    /// `Pr[M.f() {&r} @ ...]` names the memory of the event.
    pub event_memory: Option<Ident>,
    pub memory: Ident,
    pub event: Formula,
}

/// Selects among the conjuncts of `#pre` or `#post`.
#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    /// A leading `/`: nested conjunctions are flattened first.
    pub flatten: bool,
    pub kind: FilterKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FilterKind {
    /// `[1, 3:5]`
    Ranges(Vec<FilterRange>),
    /// `{| x in pattern |}` and `{| result for x, y in pattern |}`; the former has no `result`.
    Extract { result: Option<Formula>, names: Vec<Ident>, pattern: Formula },
    /// `{pattern}`; `~` excludes the matches, `^` matches only at the root.
    Keep { exclude: bool, rooted: bool, pattern: FilterPattern },
}

#[derive(Clone, Debug, PartialEq)]
pub enum FilterRange {
    Single(FilterPosition),
    Between(Option<FilterPosition>, Option<FilterPosition>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FilterPosition {
    Index(i64),
    /// `[pattern] + offset`
    Matching(Formula, Option<i64>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FilterPattern {
    Formula(Formula),
    /// `{x, y{1}}`: variables, each with an optional memory.
    Variables(Vec<(QualifiedName, Option<Ident>)>),
}

impl Formula {
    /// The formula inside any number of parentheses.
    pub fn unparenthesised(&self) -> &Formula {
        let mut formula = self;
        while let FormulaKind::Tuple(items) = &formula.node
            && let [inner] = items.as_slice()
        {
            formula = inner;
        }
        formula
    }
}

impl From<QualifiedName> for Reference {
    fn from(name: QualifiedName) -> Self {
        Reference { name, type_args: None }
    }
}
