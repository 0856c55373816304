//! Tacticals and the tactics of the ambient logic.

use super::{
    Argument, Formula, Generalise, Ident, IntroPattern, Occurrences, ProgramTactic, ProofTerm, ProverOption,
    QualifiedName, Repeat, RewriteStep, Sign, Spanned, ValueBinder,
};

pub type Tactic = Spanned<TacticKind>;

#[derive(Clone, Debug, PartialEq)]
pub enum TacticKind {
    /// `t1; t2; ...`, with at least two steps. A sequence in parentheses is one step, with its own goals.
    Sequence(Vec<Step>),
    /// `t => patterns`, `t <@ items`
    Then(Box<Tactic>, Vec<Suffix>),
    /// `t1 || t2`
    OrElse(Box<Tactic>, Box<Tactic>),
    Try(Box<Tactic>),
    /// `try! t`: solver failures are tolerated.
    Lenient(Box<Tactic>),
    /// `by t`; `by []` and `done` have no tactic.
    By(Option<Box<Tactic>>),
    /// `do t` is `do! t`.
    Do(Repeat, Box<Tactic>),
    /// `progress [options] t`
    Progress(Vec<(ProgressOption, bool)>, Option<Box<Tactic>>),
    /// `with hint ... (t)`
    WithHint(LocalHint, Box<Tactic>),
    /// `extens [x] : t`
    Extensionality(Option<Ident>, Box<Tactic>),

    /// `idtac "message"`, and an empty branch of `[t1 | | t3]`.
    Idtac(Option<String>),
    Admit,
    Assumption,
    Reflexivity,
    Trivial,
    Left,
    Right,
    Split(Split),
    Exists(Vec<Argument>),
    Congr(Congr),
    /// `move/view: items`
    Move {
        views: Vec<ProofTerm>,
        generalise: Generalise,
    },
    /// `clear a b`; `clear -a b` and a bare `clear` remove all but the names.
    Clear {
        all_but: bool,
        names: Vec<Ident>,
    },
    /// `case/view @[ambient] _: items`. On a program judgement, `case (e)` is this too.
    Case {
        views: Vec<ProofTerm>,
        ambient: Option<bool>,
        keep_equation: bool,
        generalise: Generalise,
    },
    /// `elim/principle: items`
    Elim {
        principle: Option<QualifiedName>,
        generalise: Generalise,
    },
    Apply(Apply),
    /// `rewrite steps in hypothesis`
    Rewrite(Vec<RewriteStep>, Option<Ident>),
    /// `rwnormal f with lemmas`
    RewriteNormal(Formula, Vec<QualifiedName>),
    Subst(Vec<Formula>),
    Simplify(Simplify),
    Change(Formula),
    /// `have patterns : f by t`, and `cut`, and `suff`. `proof` is the tactic after `by`.
    Have {
        suffices: bool,
        patterns: Vec<IntroPattern>,
        statement: Formula,
        proof: Option<Box<Tactic>>,
    },
    /// `have patterns := lemma args`
    HaveTerm(Vec<IntroPattern>, ProofTerm),
    /// `gen have name, patterns : variables / f`
    GenHave {
        name: Ident,
        patterns: Option<Vec<IntroPattern>>,
        variables: Vec<Ident>,
        statement: Formula,
    },
    /// `wlog suff : variables / f`
    Wlog {
        suffices: bool,
        variables: Vec<Ident>,
        statement: Formula,
    },
    /// `pose {1} f x := body`
    Pose {
        occurrences: Option<Occurrences>,
        name: Ident,
        params: Vec<ValueBinder>,
        body: Formula,
    },
    /// `pose &m`
    PoseMemory(Ident),
    /// `solve depth (bases)`
    Solve {
        depth: Option<usize>,
        bases: Option<Vec<Ident>>,
    },
    /// `smt options`; `smt(a b)` is the one option `Wanted`.
    Smt(Vec<ProverOption>),
    /// `ring [instance] equations`, and `ringeq`.
    Ring {
        instance: Option<Ident>,
        equations: Vec<Ident>,
    },
    /// `field [instance] equations`, and `fieldeq`.
    Field {
        instance: Option<Ident>,
        equations: Vec<Ident>,
    },
    Algebra,
    Hint(LocalHint),
    /// `coq "name" (lemmas)`. Its arguments are not kept.
    Coq,

    Program(Box<ProgramTactic>),
}

/// A step of a sequence. The first is always [`Selection::All`].
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub selection: Spanned<Selection>,
    /// Applied to every goal afterwards: `t; [a | b] => x`.
    pub suffixes: Vec<Suffix>,
}

/// What a step does with the goals that the steps before it left.
#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    /// A plain tactic, run on each goal.
    All(Tactic),
    /// `[t1 | t2 | t3]`: one tactic for each goal.
    Each(Vec<Tactic>),
    /// `[1: t1 | 2..3: t2 else t3]`
    Branches(Vec<(Focus, Tactic)>, Option<Tactic>),
    /// `2: t`
    Focused(Focus, Tactic),
    /// `first n t`
    First(usize, Tactic),
    /// `last n t`
    Last(usize, Tactic),
    /// `first n last`
    FirstToLast(usize),
    /// `last n first`
    LastToFirst(usize),
    /// `expect n`, after running the steps if there are any.
    Expect(usize, Vec<Step>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Suffix {
    /// `=> patterns`
    Intro(Vec<IntroPattern>),
    /// `<@ items`
    Generalise(Generalise),
}

/// `1, 3..5 ~ 4`: the goals in `include` (all if it is empty) and not in `exclude`.
#[derive(Clone, Debug, PartialEq)]
pub struct Focus {
    pub include: Vec<FocusRange>,
    pub exclude: Vec<FocusRange>,
}

/// Inclusive bounds that count from 1, or from the end if negative. Never 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FocusRange {
    pub first: Option<i64>,
    pub last: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProgressOption {
    Split,
    Solve,
    Subst,
    Disjunct,
    Delta,
    /// `delta:split`
    DeltaSplit,
    /// `delta:case`
    DeltaCase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// `split`, `split n`
    Once(Option<usize>),
    /// `split*`
    Repeatedly,
    /// `split+`
    AtLeastOnce,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Congr {
    Once,
    /// `congr*`
    Repeatedly,
    Pattern(Formula),
}

/// `apply` or `exact`
#[derive(Clone, Debug, PartialEq)]
pub struct Apply {
    pub exact: bool,
    /// None applies the goal's first assumption; `apply/a/b` has several.
    pub terms: Vec<ProofTerm>,
    /// `apply: term items`
    pub generalise: Option<Generalise>,
    /// `apply term in hypothesis`
    pub hypothesis: Option<Ident>,
}

/// `simplify`, `cbv`, or a list of reductions such as `beta delta f`.
#[derive(Clone, Debug, PartialEq)]
pub struct Simplify {
    pub call_by_value: bool,
    /// The reductions listed, `delta` aside; `None` after `simplify` or `cbv`, which use them all.
    pub only: Option<Vec<Reduction>>,
    pub unfold: Unfold,
    pub hint: SimplifyHint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    Beta,
    Iota,
    Zeta,
    Eta,
    Logic,
    ModPath,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unfold {
    /// A bare `delta`.
    Everything,
    /// These names, perhaps none.
    Only(Vec<QualifiedName>),
}

/// `hint base +other -[f g] {lemmas}`
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SimplifyHint {
    pub bases: Vec<Ident>,
    pub base_changes: Vec<(Sign, Ident)>,
    /// Keeps or drops the rules with these head symbols.
    pub heads: Option<(Sign, Vec<QualifiedName>)>,
    pub lemmas: Vec<QualifiedName>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LocalHint {
    /// `hint clear base`; the base may be `default`.
    Clear(Option<Ident>),
    Set(SimplifyHint),
}
