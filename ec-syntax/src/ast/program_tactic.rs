//! The tactics of the program logics.

use super::{
    BlockPath, BlockPattern, CodePosition, CodeRange, Comparison, Crush, Direction, Formula, Gap, Ident,
    ModulePath, Pattern, Position, ProcPath, ProofTerm, QualifiedName, Side, Spanned, Statement, ValueBinder,
};

/// Unless a variant says otherwise, a number `n` as a [`Gap`] is the place after `n` statements.
#[derive(Clone, Debug, PartialEq)]
pub enum ProgramTactic {
    /// `proc`
    Proc,
    /// `proc invariant`
    ProcAbstract(Formula),
    /// `proc @[ll] bad invariant invariant_after_bad`
    ProcUpTo(UpToBad, Option<bool>),
    /// `proc*`
    ProcStar,
    Skip,
    /// `seq{side} n m : middle bounds`, with one gap or two.
    Seq {
        side: Option<Side>,
        at: Vec<Gap>,
        middle: Middle,
        bounds: SeqBounds,
    },
    /// With no gap, one or two.
    Wp(Vec<Gap>),
    /// With no gap, one or two.
    Sp(Vec<Gap>),
    /// `rnd{side} args : *n *m`, with 0, 1, 2, 5 or 6 arguments; `true` marks a gap with a `*`.
    Rnd {
        side: Option<Side>,
        args: Vec<Formula>,
        at: Vec<(bool, Gap)>,
    },
    /// `rndsem*{side} n`
    RndSem {
        reduce: bool,
        side: Option<Side>,
        at: Gap,
    },
    If(Option<Side>),
    /// `if{side} n m : f` and `if := f`; `None` is `_`. Numbers name the statement after the gap.
    IfSeq {
        side: Option<Side>,
        at: (Option<Gap>, Option<Gap>),
        middle: Formula,
    },
    /// `if{side} n : (_ : pre ==> post)`. A number names the statement after the gap.
    IfSeqOneSided {
        side: Side,
        at: Option<Gap>,
        pre: Formula,
        post: Formula,
    },
    /// `match`, `match{side}`, `match =`
    Match {
        side: Option<Side>,
        equal: bool,
    },
    /// `while{side} invariant variant upper_bound epsilon`
    While {
        side: Option<Side>,
        invariant: Formula,
        variant: Option<Formula>,
        bounds: Option<(Formula, Formula)>,
    },
    /// `async while [test, bound] [test, bound] left right : invariant`
    AsyncWhile {
        tests: Box<[(Formula, Formula); 2]>,
        conditions: (Formula, Formula),
        invariant: Formula,
    },
    /// `call @[ll] {side} term`
    Call {
        side: Option<Side>,
        lossless: Option<bool>,
        term: ProofTerm<CallSpec>,
    },
    /// `call /f term`
    CallConcave(Formula, ProofTerm<CallSpec>),
    /// `ecall{side} (lemma args)`; `->>` makes it `forward`.
    ExistentialCall {
        forward: bool,
        side: Option<Side>,
        term: ProofTerm,
    },

    /// `rcondt`, `rcondf`. Numbers count from 1.
    Rcond {
        side: Option<Side>,
        value: bool,
        at: Position,
    },
    /// `match C {side} n`. Numbers count from 1.
    Rmatch {
        side: Option<Side>,
        constructor: Ident,
        at: Position,
    },
    Swap(Vec<Spanned<Swap>>),
    /// `interleave{side} [start:length] [start:length] times`
    Interleave {
        side: Option<Side>,
        blocks: Vec<(usize, usize)>,
        times: usize,
    },
    /// `inline{side} [-tuple] target`
    Inline {
        side: Option<Side>,
        use_tuple: Option<bool>,
        target: InlineTarget,
    },
    Outline {
        side: Side,
        range: CodeRange,
        with: Outline,
    },
    /// `kill n`, `kill n ! m`; `kill n ! *` has no length.
    Kill {
        side: Option<Side>,
        at: CodePosition,
        length: Option<usize>,
    },
    /// `cfold*{side} n m`, or the older `cfold n ! m`.
    Cfold {
        side: Option<Side>,
        eager: bool,
        at: CodePosition,
        length: Option<usize>,
    },
    /// `alias n with x`
    Alias {
        side: Option<Side>,
        at: CodePosition,
        name: Option<Ident>,
    },
    /// `alias n x = e`
    AliasValue {
        side: Option<Side>,
        at: CodePosition,
        name: Ident,
        value: Formula,
    },
    /// `alias x := pattern @ n`
    AliasPattern {
        side: Option<Side>,
        at: CodePosition,
        name: Ident,
        pattern: Formula,
    },
    /// `case <- n`: splits the assignment of a tuple.
    SplitAssignment {
        side: Option<Side>,
        at: CodePosition,
    },
    /// `simplify if`
    SimplifyIf {
        side: Option<Side>,
        at: Option<CodePosition>,
    },
    /// `weakmem hypothesis (x : t)`
    WeakenMemory {
        side: Option<Side>,
        hypothesis: Ident,
        variables: Vec<ValueBinder>,
    },
    Fission(LoopCuts),
    Fusion(LoopCuts),
    Unroll {
        side: Option<Side>,
        at: CodePosition,
    },
    /// `unroll for`; a `*` turns `fold` off.
    UnrollFor {
        side: Option<Side>,
        at: CodePosition,
        fold: bool,
    },
    SplitWhile {
        side: Option<Side>,
        at: CodePosition,
        condition: Formula,
    },
    /// `proc change{side} place : [variables] { body }`
    ProcChange {
        side: Option<Side>,
        place: Place,
        variables: Vec<ValueBinder>,
        body: Vec<Statement>,
    },
    /// `proc rewrite{side} n term`; `/=` has no term.
    ProcRewrite {
        side: Option<Side>,
        at: CodePosition,
        term: Option<ProofTerm>,
    },
    /// `proc rewrite @pre term`
    ProcRewriteAt(Ident, ProofTerm),
    /// `idassign n x`
    IdAssign(CodePosition, QualifiedName),
    /// `circuit`, `circuit simplify`, `proc change circuit ...`. The arguments are not kept.
    Circuit,

    /// `conseq [-frame] main left right`; `None` is `_` or nothing.
    Conseq {
        frame: Option<bool>,
        terms: Box<[Option<ProofTerm<Spec>>; 3]>,
    },
    /// `conseq />`
    ConseqCrush(Crush),
    /// `conseq /f term`
    ConseqConcave(Formula, ProofTerm<Spec>),
    ByPhoare(Option<ProofTerm<Spec>>),
    ByEhoare(Option<ProofTerm<Spec>>),
    /// `byequiv [-eq] term : bad`
    ByEquiv {
        eq: bool,
        term: Option<ProofTerm<Spec>>,
        bad: Option<Formula>,
    },
    ByUpTo,
    ByPr(Option<(Formula, Formula)>),
    /// `exists* f, g`; `exlim` also eliminates.
    ExistsIntro {
        formulas: Vec<Formula>,
        eliminate: bool,
    },
    /// `elim*`
    ExistsElim,
    Exfalso,
    Symmetry,
    /// `transitivity middle (pre ==> post) (pre ==> post)`, and `replace`; with a `*` there are no specs.
    Transitivity {
        middle: Intermediate,
        specs: Option<Box<[(Formula, Formula); 2]>>,
    },
    RewriteEquiv(RewriteEquiv),
    Hoare,
    HoareSplit,
    PrBounded,
    /// `phoare split b1 b2 b3`
    PhoareSplit(Formula, Formula, Option<Formula>),
    /// `phoare split b1 b2 : case`
    PhoareSplitCase(Formula, Formula, Formula),
    /// `phoare split ! b1 b2`
    PhoareSplitNot(Formula, Formula),
    /// `phoare equiv{side} pre post`
    PhoareEquiv {
        side: Side,
        pre: Formula,
        post: Formula,
    },
    Auto,
    IsLossless,
    Sim(Sim),
    Fel(Box<Fel>),
    Eager(Eager),
}

/// The assertion at the cut of `seq`.
#[derive(Clone, Debug, PartialEq)]
pub enum Middle {
    Formula(Formula),
    /// `(_ : pre ==> post)`
    Spec(Formula, Formula),
}

#[derive(Clone, Debug, PartialEq)]
pub enum SeqBounds {
    None,
    Single(Formula),
    /// `f1 f2 g1 g2 invariant`; `None` is `_`.
    Four(Box<[Option<Formula>; 4]>, Option<Formula>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct UpToBad {
    pub bad: Formula,
    pub invariant: Formula,
    pub after_bad: Option<Formula>,
}

/// What follows the colon in `call (_ : ...)`.
#[derive(Clone, Debug, PartialEq)]
pub enum CallSpec {
    Spec { pre: Formula, post: Formula, exceptions: Vec<(Pattern, Formula)> },
    Invariant(Formula),
    UpTo(UpToBad),
}

/// What follows the colon in `conseq (_ : pre ==> post : <= bound)`; `None` is `_` or nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spec {
    pub pre: Option<Formula>,
    pub post: Option<Formula>,
    pub exceptions: Option<Vec<(Pattern, Formula)>>,
    pub bound: Option<(Option<Comparison>, Formula)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Swap {
    pub side: Option<Side>,
    /// `None` is the first statement, or the last if it moves up.
    pub range: Option<CodeRange>,
    pub destination: SwapDestination,
}

/// The older `swap n m l` is read as `swap [n..m-1] (l-m+1)`.
#[derive(Clone, Debug, PartialEq)]
pub enum SwapDestination {
    By(i64),
    /// `@ gap`
    To(Gap),
}

#[derive(Clone, Debug, PartialEq)]
pub enum InlineTarget {
    /// `(1 3) M.f -N.g`; `false` marks a pattern with a `-`. A bare `inline` has no pattern.
    Matching {
        occurrences: Option<Vec<usize>>,
        patterns: Vec<(bool, InlinePattern)>,
    },
    At(CodePosition),
}

#[derive(Clone, Debug, PartialEq)]
pub enum InlinePattern {
    /// `*`
    All,
    /// `M.f`
    Procedure(ProcPath),
    /// `M`, `f`, `M/Sub.f`, `_/Sub`
    Within { top: Option<ModulePath>, submodules: Vec<Ident>, name: Option<Ident> },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// `by { s }`
    Statements(Vec<Statement>),
    /// `M.f`, or `~ M.f` if `alias`.
    Procedure { procedure: ProcPath, alias: bool },
}

/// `{side} n ! prelude @ first, second`; the prelude's length is 1 by default.
#[derive(Clone, Debug, PartialEq)]
pub struct LoopCuts {
    pub side: Option<Side>,
    pub at: CodePosition,
    pub prelude: usize,
    pub first: usize,
    pub second: usize,
}

/// Statements to replace, or a gap to fill. Numbers count from 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Range(CodeRange),
    Gap(BlockPath, Gap),
}

/// The program in the middle of `transitivity` or `replace`.
#[derive(Clone, Debug, PartialEq)]
pub enum Intermediate {
    Procedure(ProcPath),
    Statements(Side, Vec<Statement>),
    /// `replace{side} { pattern } by { s }`
    Replacement(Side, BlockPattern, Vec<Statement>),
}

/// `rewrite equiv [{side} n -lemma (args :@ result)]`. Numbers count from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct RewriteEquiv {
    pub side: Side,
    pub at: Position,
    pub direction: Direction,
    pub term: ProofTerm,
    pub call: Option<(Vec<Formula>, Option<Formula>)>,
}

/// `sim /> n m (f ~ g : eqs) / invariant : eqs`
#[derive(Clone, Debug, PartialEq)]
pub struct Sim {
    pub crush: Option<Crush>,
    /// Here a number names the statement before the gap.
    pub at: Option<(Gap, Gap)>,
    pub hints: Vec<SimHint>,
    pub invariant: Option<Formula>,
    pub equalities: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SimHint {
    pub left: Option<ProcPath>,
    pub right: Option<ProcPath>,
    pub equalities: Formula,
}

/// `fel n counter step_bound queries event [O.f : condition; ...] invariant`
#[derive(Clone, Debug, PartialEq)]
pub struct Fel {
    /// Here a number names the statement before the gap.
    pub at: Gap,
    pub counter: Formula,
    pub step_bound: Formula,
    pub queries: Formula,
    pub event: Formula,
    pub oracles: Vec<(ProcPath, Formula)>,
    pub invariant: Option<Formula>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Eager {
    /// `eager seq n m : s : middle`
    Seq {
        at: (Gap, Gap),
        statements: Vec<Statement>,
        middle: Middle,
    },
    If,
    While(Formula),
    Proc,
    ProcAbstract(Formula),
    Call(ProofTerm<CallSpec>),
    /// The older `eager seq n m swapping : middle`.
    SeqWith {
        at: (Gap, Gap),
        swapping: Swapping,
        middle: Formula,
    },
    /// The older `eager while swapping`. A bare hypothesis reads as [`Eager::While`].
    WhileWith(Swapping),
    /// The older `eager proc swapping invariant`.
    ProcWith(Swapping, Formula),
    /// The older `eager swapping : invariant`.
    Statements(Swapping, Formula),
}

/// The judgement on the moved statements, in the older forms of `eager`.
#[derive(Clone, Debug, PartialEq)]
pub enum Swapping {
    Hypothesis(Ident),
    /// `(name : left ~ right : pre ==> post)`
    Stated {
        name: Ident,
        left: Vec<Statement>,
        right: Vec<Statement>,
        pre: Formula,
        post: Formula,
    },
}
