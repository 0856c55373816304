//! The tactics of the language that can be had without writing them. Each is what its text in a script is.

use ec_script::Result;
use ec_syntax::Span;
use ec_syntax::ast::{
    Anchor, Apply, Argument, ArgumentKind, CallSpec, Direction, FormulaKind, Gap, Generalise, GeneraliseItem,
    InlinePattern, InlineTarget, IntroKind, IntroPattern, LemmaSelector, Middle, Position, ProgramTactic,
    ProofHead, ProofTerm, ProverOption, RewriteKind, RewriteOptions, RewriteStep, SeqBounds, Simplify,
    SimplifyHint, Spec, Split, Suffix, TacticKind, Unfold,
};

use super::expr::Home;
use super::recipe::{binder_name, nowhere, qualified};
use super::{Expr, Tactic};

/// The ambient logic.
impl Tactic {
    /// `move=> names`
    pub fn intro(names: &[&str]) -> Tactic {
        let names: Vec<String> = names.iter().copied().map(str::to_owned).collect();
        Tactic::written(move |_| {
            let patterns = names.iter().map(|name| pattern(name)).collect::<Result<_>>()?;
            let nothing = TacticKind::Move { views: Vec::new(), generalise: generalise(Vec::new()) };
            Ok(TacticKind::Then(Box::new(nowhere(nothing)), vec![Suffix::Intro(patterns)]))
        })
    }

    /// `apply (fact arguments)`, for a lemma, an axiom or a hypothesis.
    pub fn apply(fact: &str, arguments: impl IntoIterator<Item = Expr>) -> Tactic {
        let term = proof_term(fact, arguments);
        Tactic::written(move |home| {
            Ok(TacticKind::Apply(Apply {
                exact: false,
                terms: vec![term(home)?],
                generalise: None,
                hypothesis: None,
            }))
        })
    }

    /// `rewrite (fact arguments)`
    pub fn rewrite(fact: &str, arguments: impl IntoIterator<Item = Expr>) -> Tactic {
        rewrite(Direction::LeftToRight, proof_term(fact, arguments))
    }

    /// `rewrite -(fact arguments)`
    pub fn rewrite_back(fact: &str, arguments: impl IntoIterator<Item = Expr>) -> Tactic {
        rewrite(Direction::RightToLeft, proof_term(fact, arguments))
    }

    /// `have name : statement`
    pub fn have(name: &str, statement: Expr) -> Tactic {
        let name = name.to_owned();
        Tactic::written(move |home| {
            let (patterns, statement) = (vec![pattern(&name)?], statement.lower(home)?);
            Ok(TacticKind::Have { suffices: false, patterns, statement, proof: None })
        })
    }

    /// `exists witness`
    pub fn exists(witness: Expr) -> Tactic {
        Tactic::written(move |home| Ok(TacticKind::Exists(vec![argument(&witness, home)?])))
    }

    /// `case: subject`, for a value, a formula, or the name of a hypothesis.
    pub fn case(subject: Expr) -> Tactic {
        Tactic::written(move |home| {
            let generalise = generalise(vec![GeneraliseItem::Formula(None, subject.lower(home)?)]);
            Ok(TacticKind::Case { views: Vec::new(), ambient: None, keep_equation: false, generalise })
        })
    }

    /// `elim: subject`
    pub fn elim(subject: Expr) -> Tactic {
        Tactic::written(move |home| {
            let generalise = generalise(vec![GeneraliseItem::Formula(None, subject.lower(home)?)]);
            Ok(TacticKind::Elim { principle: None, generalise })
        })
    }

    /// `split`
    pub fn split() -> Tactic {
        Tactic::written(|_| Ok(TacticKind::Split(Split::Once(None))))
    }

    /// `left`
    pub fn left() -> Tactic {
        Tactic::written(|_| Ok(TacticKind::Left))
    }

    /// `right`
    pub fn right() -> Tactic {
        Tactic::written(|_| Ok(TacticKind::Right))
    }

    /// `assumption`
    pub fn assumption() -> Tactic {
        Tactic::written(|_| Ok(TacticKind::Assumption))
    }

    /// `simplify`
    pub fn simplify() -> Tactic {
        Tactic::written(|_| {
            let (unfold, hint) = (Unfold::Only(Vec::new()), SimplifyHint::default());
            Ok(TacticKind::Simplify(Simplify { call_by_value: false, only: None, unfold, hint }))
        })
    }

    /// `done`
    pub fn done() -> Tactic {
        Tactic::written(|_| Ok(TacticKind::By(None)))
    }

    /// `smt(facts)`
    pub fn smt(facts: &[&str]) -> Tactic {
        let select = |fact: &&str| LemmaSelector { exclude: false, is_theory: false, name: qualified(fact) };
        let wanted = ProverOption::Wanted(facts.iter().map(select).collect());
        Tactic::written(move |_| Ok(TacticKind::Smt(vec![wanted.clone()])))
    }
}

/// The program logics. In a relational judgement, each acts on both sides.
impl Tactic {
    /// `proc`
    pub fn proc() -> Tactic {
        program(|_| Ok(ProgramTactic::Proc))
    }

    /// `inline *`
    pub fn inline() -> Tactic {
        program(|_| {
            let target =
                InlineTarget::Matching { occurrences: None, patterns: vec![(true, InlinePattern::All)] };
            Ok(ProgramTactic::Inline { side: None, use_tuple: None, target })
        })
    }

    /// `skip`
    pub fn skip() -> Tactic {
        program(|_| Ok(ProgramTactic::Skip))
    }

    /// `wp`
    pub fn wp() -> Tactic {
        program(|_| Ok(ProgramTactic::Wp(Vec::new())))
    }

    /// `seq lengths : middle`, with a length for each program.
    pub fn seq(lengths: &[usize], middle: Expr) -> Tactic {
        let gap = |length: &usize| {
            let anchor = Anchor::Number(i64::try_from(*length).unwrap_or(i64::MAX));
            Gap { edge: None, position: Position { anchor, offset: 0 } }
        };
        let at: Vec<Gap> = lengths.iter().map(gap).collect();
        program(move |home| {
            let middle = Middle::Formula(middle.lower(home)?);
            Ok(ProgramTactic::Seq { side: None, at: at.clone(), middle, bounds: SeqBounds::None })
        })
    }

    /// `if`
    pub fn conditional() -> Tactic {
        program(|_| Ok(ProgramTactic::If(None)))
    }

    /// `while invariant`
    pub fn while_loop(invariant: Expr) -> Tactic {
        program(move |home| {
            Ok(ProgramTactic::While {
                side: None,
                invariant: invariant.lower(home)?,
                variant: None,
                bounds: None,
            })
        })
    }

    /// `rnd arguments`
    pub fn rnd(arguments: impl IntoIterator<Item = Expr>) -> Tactic {
        let arguments = Vec::from_iter(arguments);
        program(move |home| {
            Ok(ProgramTactic::Rnd { side: None, args: Expr::lower_all(&arguments, home)?, at: Vec::new() })
        })
    }

    /// `call (: invariant)`
    pub fn call(invariant: Expr) -> Tactic {
        program(move |home| {
            let term = cut(CallSpec::Invariant(invariant.lower(home)?));
            Ok(ProgramTactic::Call { side: None, lossless: None, term })
        })
    }

    /// `conseq (: pre ==> post)`
    pub fn conseq(pre: Expr, post: Expr) -> Tactic {
        program(move |home| {
            let given = |expr: &Expr| {
                expr.lower(home).map(|given| Some(given).filter(|it| it.node != FormulaKind::Hole))
            };
            let term = cut(Spec { pre: given(&pre)?, post: given(&post)?, exceptions: None, bound: None });
            Ok(ProgramTactic::Conseq { frame: None, terms: Box::new([Some(term), None, None]) })
        })
    }
}

fn program(write: impl Fn(Home) -> Result<ProgramTactic> + Send + Sync + 'static) -> Tactic {
    Tactic::written(move |home| Ok(TacticKind::Program(Box::new(write(home)?))))
}

fn rewrite(direction: Direction, term: impl Fn(Home) -> Result<ProofTerm> + Send + Sync + 'static) -> Tactic {
    Tactic::written(move |home| {
        let options = RewriteOptions { direction, repeat: None, occurrences: None };
        let kind = RewriteKind::Equations {
            options,
            pattern: None,
            terms: vec![(Direction::LeftToRight, term(home)?)],
        };
        Ok(TacticKind::Rewrite(vec![RewriteStep { focus: None, kind, span: Span::default() }], None))
    })
}

fn proof_term<A: IntoIterator<Item = Expr>>(
    fact: &str,
    arguments: A,
) -> Box<dyn Fn(Home) -> Result<ProofTerm> + Send + Sync> {
    let (fact, arguments) = (qualified(fact), Vec::from_iter(arguments));
    Box::new(move |home| {
        let args = arguments.iter().map(|each| argument(each, home)).collect::<Result<_>>()?;
        Ok(ProofTerm {
            explicit: false,
            head: ProofHead::Named(fact.clone().into()),
            args,
            span: Span::default(),
        })
    })
}

fn cut<C>(specification: C) -> ProofTerm<C> {
    ProofTerm {
        explicit: false,
        head: ProofHead::Cut(specification),
        args: Vec::new(),
        span: Span::default(),
    }
}

fn argument(expr: &Expr, home: Home) -> Result<Argument> {
    Ok(nowhere(match expr.lower(home)? {
        formula if formula.node == FormulaKind::Hole => ArgumentKind::Hole,
        formula => ArgumentKind::Formula(formula),
    }))
}

fn pattern(name: &str) -> Result<IntroPattern> {
    Ok(nowhere(IntroKind::Name(binder_name(name)?)))
}

fn generalise(items: Vec<GeneraliseItem>) -> Generalise {
    Generalise { clear: Vec::new(), items: items.into_iter().map(nowhere).collect() }
}
