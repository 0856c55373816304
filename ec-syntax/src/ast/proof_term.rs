//! Proof terms, and the patterns of introduction, generalisation and rewriting.

use super::{Focus, Formula, Ident, ModulePath, ProverOption, Reference, Span, Spanned};

/// `lemma`, `(lemma x _ H)`, `(_ : formula)`. `Cut` is what may follow the colon.
#[derive(Clone, Debug, PartialEq)]
pub struct ProofTerm<Cut = Option<Formula>> {
    /// `@lemma`: no argument is implicit.
    pub explicit: bool,
    pub head: ProofHead<Cut>,
    pub args: Vec<Argument>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ProofHead<Cut> {
    /// A lemma or hypothesis.
    Named(Reference),
    /// `(_ : cut)` or `(: cut)`. In an ordinary proof term, a bare `_` is `Cut(None)`.
    Cut(Cut),
}

pub type Argument = Spanned<ArgumentKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum ArgumentKind {
    /// `_`
    Hole,
    /// A formula, or what only looks like one: a memory, a module, a hypothesis, `(lemma x _)`.
    Formula(Formula),
    /// `(<: M)`
    Module(ModulePath),
    /// `(: lemma args)`
    Proof(ProofTerm),
    /// `//`
    Done,
    /// `/#`
    Smt,
    /// `//#`
    DoneSmt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    LeftToRight,
    RightToLeft,
}

/// Which occurrences, counting from 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Occurrences {
    /// `{1 3}`
    Only(Vec<usize>),
    /// `{-1 3}`
    Except(Vec<usize>),
    /// `{+}`
    All,
}

/// `!`, `?`, `3!`, `3?`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// `?`: zero times will do.
    pub optional: bool,
    pub count: Option<usize>,
}

/// The items that tidy or close a goal, among introduction and rewriting patterns alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tidy {
    /// `//`
    Done,
    /// `/=`, or `/~=` if `variant`.
    Simplify { variant: bool },
    /// `//=`, or `//~=` if `variant`.
    SimplifyDone { variant: bool },
    /// `/#`
    Smt,
    /// `//#`
    DoneSmt,
}

/// `|>`, `/>` (simplify), `||>` (solve), `//>` (both)
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crush {
    pub simplify: bool,
    pub solve: bool,
}

/// How often an introduction pattern applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    /// `n` or `n!`
    Count(usize),
    /// `!`
    Many,
}

pub type IntroPattern = Spanned<IntroKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum IntroKind {
    Name(Ident),
    /// `?`
    Anonymous,
    /// `n?`, or `*` for as many as there are.
    AnonymousMany(Option<usize>),
    /// `_`
    Discard,
    /// `+`
    Revert,
    /// `^`
    Duplicate,
    /// `-`
    Break,
    /// `[a b | c]`; `[]` has no branch. With a mode, `[# a b]`.
    Case(Option<DeepCase>, Vec<Vec<IntroPattern>>),
    /// `->`, `<-`
    Rewrite {
        direction: Direction,
        occurrences: Option<Occurrences>,
        times: Option<Times>,
    },
    /// `->>`, `<<-`
    Substitute {
        direction: Direction,
        times: Option<Times>,
    },
    /// `<*>`, `<*>>`, `<<*>`, `n!<*>`
    SubstituteAll {
        direction: Option<Direction>,
        limit: Option<usize>,
    },
    /// `{x y}`
    Clear(Vec<Ident>),
    /// `/view`
    View(ProofTerm),
    /// `@/op`, `@-{2}/op`
    Unfold {
        direction: Direction,
        occurrences: Option<Occurrences>,
        pattern: Formula,
    },
    Tidy(Tidy),
    Crush(Crush),
}

/// The mode of `[n! ~ / #| ...]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeepCase {
    pub times: Option<Times>,
    /// `~`
    pub tilde: bool,
    /// `/`: definitions are unfolded.
    pub unfold: bool,
    /// `#|`: disjunctions are split too.
    pub disjunctions: bool,
}

/// `{clear} item item`, after the colon of `move:`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Generalise {
    pub clear: Vec<Ident>,
    pub items: Vec<Spanned<GeneraliseItem>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum GeneraliseItem {
    /// A pattern, or what only looks like one: a hypothesis, `(lemma x)`.
    Formula(Option<Occurrences>, Formula),
    /// `(_ : formula)`, `((_ : formula) args)`
    Proof(ProofTerm),
    /// `@x`: a local definition, kept as a `let`.
    Definition(Ident),
}

/// One argument of `rewrite`.
#[derive(Clone, Debug, PartialEq)]
pub struct RewriteStep {
    /// `2: step`
    pub focus: Option<Focus>,
    pub kind: RewriteKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RewriteKind {
    /// `-!{2}[pattern]lemma`, or with alternatives, `(a, -b)`.
    Equations {
        options: RewriteOptions,
        pattern: Option<RewritePattern>,
        terms: Vec<(Direction, ProofTerm)>,
    },
    /// `/op`, or `/~op` if `rigid`.
    Unfold {
        options: RewriteOptions,
        rigid: bool,
        pattern: Formula,
    },
    /// `Pr[mu_split event]`
    Probability(Ident, Option<Formula>),
    /// `&lemma`
    Apply(ProofTerm),
    Tidy(Tidy),
    /// `#smt`, `#smt:(lemmas)`, `#smt:[options]`
    Smt(Vec<ProverOption>),
    /// `#ring`
    Ring,
    /// `#field`
    Field,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RewriteOptions {
    pub direction: Direction,
    pub repeat: Option<Repeat>,
    pub occurrences: Option<Occurrences>,
}

/// `[pattern]`, or `[x in pattern]`, which rewrites where `x` stands.
#[derive(Clone, Debug, PartialEq)]
pub struct RewritePattern {
    pub hole: Option<Ident>,
    pub pattern: Formula,
}
