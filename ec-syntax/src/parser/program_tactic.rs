//! The tactics that reason about programs.

use super::intro::crush;
use super::judgement::{comparison, conditions, exception_conditions};
use super::position::{at_gap, block_pattern, gap, gaps, maybe_side, position, side};
use super::prelude::*;
use super::proof_term::{at_cut, cut, direction, open_proof_term, proof_term, proof_term_with};
use super::statement::{braced_statements, statements};
use super::transformation::{starts_transformation, transformation};
use crate::ast::ProgramTactic as T;

/// Whether the keyword begins program tactics only.
pub(crate) fn starts_program_tactic(kind: K) -> bool {
    starts_transformation(kind)
        || matches!(
            kind,
            K::Proc
                | K::Skip
                | K::Seq
                | K::Wp
                | K::Sp
                | K::Rnd
                | K::RndSem
                | K::If
                | K::Match
                | K::While
                | K::Async
                | K::Call
                | K::Ecall
                | K::Conseq
                | K::ByPhoare
                | K::ByEhoare
                | K::ByEquiv
                | K::ByUpTo
                | K::ByPr
                | K::Exlim
                | K::Exfalso
                | K::Symmetry
                | K::Transitivity
                | K::Replace
                | K::Hoare
                | K::PrBounded
                | K::Phoare
                | K::Auto
                | K::IsLossless
                | K::Sim
                | K::Fel
                | K::Eager
        )
}

pub(crate) fn program_tactic(p: &mut Input) -> Parsed<T> {
    let keyword = p.kind();
    p.bump();
    Ok(match keyword {
        K::Skip => T::Skip,
        K::Auto => T::Auto,
        K::Exfalso => T::Exfalso,
        K::Symmetry => T::Symmetry,
        K::ByUpTo => T::ByUpTo,
        K::PrBounded => T::PrBounded,
        K::IsLossless => T::IsLossless,
        K::Hoare if p.eat(K::Split) => T::HoareSplit,
        K::Hoare => T::Hoare,
        K::Wp => T::Wp(gaps(p)?),
        K::Sp => T::Sp(gaps(p)?),
        K::Proc if !matches!(p.kind(), K::Change | K::Rewrite) => proc(p)?,
        K::Seq => seq(p)?,
        K::Rnd => rnd(p)?,
        K::RndSem => T::RndSem { reduce: p.eat(K::Star), side: maybe_side(p)?, at: gap(p)? },
        K::If => conditional(p)?,
        K::Match if !starts_operator_name(p.kind()) => {
            maybe_side(p).map(|side| T::Match { side, equal: side.is_none() && p.eat(K::Eq) })?
        }
        K::While => T::While {
            side: maybe_side(p)?,
            invariant: simple_formula(p)?,
            variant: maybe_formula(p)?,
            bounds: when(p, starts_simple_formula, two_formulas)?,
        },
        K::Async => {
            let test = |p: &mut Input| brackets(p, |p| Ok((formula(p)?, preceded(p, K::Comma, formula)?)));
            T::AsyncWhile {
                tests: Box::new([preceded(p, K::While, test)?, test(p)?]),
                conditions: two_formulas(p)?,
                invariant: preceded(p, K::Colon, simple_formula)?,
            }
        }
        K::Call if p.eat(K::Slash) => T::CallConcave(simple_formula(p)?, call_term(p)?),
        K::Call => T::Call { lossless: lossless_option(p)?, side: maybe_side(p)?, term: call_term(p)? },
        K::Ecall => T::ExistentialCall {
            forward: !p.eat(K::LongLeftArrow) && p.eat(K::LongRightArrow),
            side: maybe_side(p)?,
            term: parens(p, open_proof_term)?,
        },
        K::Conseq => conseq(p)?,
        K::ByPhoare => T::ByPhoare(maybe_spec_term(p)?),
        K::ByEhoare => T::ByEhoare(maybe_spec_term(p)?),
        K::ByEquiv => T::ByEquiv {
            eq: maybe_brackets(p, |p| switch(p, "eq"))?.unwrap_or(true),
            term: maybe_spec_term(p)?,
            bad: after(p, K::Colon, simple_formula)?,
        },
        K::ByPr => T::ByPr(when(p, starts_simple_formula, two_formulas)?),
        K::Elim => p.expect(K::Star).map(|_| T::ExistsElim)?,
        K::Exists | K::Exlim => T::ExistsIntro {
            eliminate: keyword == K::Exlim || !p.eat(K::Star),
            formulas: separated(p, K::Comma, simple_formula)?,
        },
        K::Transitivity | K::Replace => transitivity(p, keyword)?,
        K::Rewrite => T::RewriteEquiv(preceded(p, K::Equiv, |p| brackets(p, rewrite_equiv))?),
        K::Phoare => phoare(p)?,
        K::Sim => T::Sim(sim(p)?),
        K::Fel => T::Fel(Box::new(fel(p)?)),
        K::Eager => T::Eager(eager(p)?),
        _ => transformation(p, keyword)?,
    })
}

fn maybe_formula(p: &mut Input) -> Parsed<Option<Formula>> {
    when(p, starts_simple_formula, simple_formula)
}

fn two_formulas(p: &mut Input) -> Parsed<(Formula, Formula)> {
    Ok((simple_formula(p)?, simple_formula(p)?))
}

fn unless_hole(formula: Formula) -> Option<Formula> {
    (formula.node != FormulaKind::Hole).then_some(formula)
}

fn maybe_crush(p: &mut Input) -> Option<Crush> {
    crush(p.kind()).map(|mode| p.take(mode))
}

/// `@[ll]`, `@[-ll]`, or nothing.
fn lossless_option(p: &mut Input) -> Parsed<Option<bool>> {
    after(p, K::At, |p| brackets(p, |p| switch(p, "ll")))
}

fn proc(p: &mut Input) -> Parsed<T> {
    if p.eat(K::Star) {
        return Ok(T::ProcStar);
    }
    Ok(match (lossless_option(p)?, maybe_formula(p)?, maybe_formula(p)?) {
        (lossless, Some(bad), Some(invariant)) => {
            T::ProcUpTo(UpToBad { bad, invariant, after_bad: maybe_formula(p)? }, lossless)
        }
        (Some(_), ..) => return p.expected("a bad event and an invariant"),
        (None, invariant, _) => invariant.map_or(T::Proc, T::ProcAbstract),
    })
}

fn middle(p: &mut Input) -> Parsed<Middle> {
    if at_cut(p, 0) {
        cut(p, conditions).map(|(pre, post)| Middle::Spec(pre, post))
    } else {
        simple_formula(p).map(Middle::Formula)
    }
}

fn seq(p: &mut Input) -> Parsed<T> {
    let (side, at) = (maybe_side(p)?, gaps(p)?);
    if at.is_empty() {
        return p.expected("the number of statements before the cut");
    }
    let middle = preceded(p, K::Colon, middle)?;
    let bounds = match (maybe_formula(p)?, maybe_formula(p)?) {
        (Some(first), Some(second)) => {
            let (third, fourth) = two_formulas(p)?;
            SeqBounds::Four(Box::new([first, second, third, fourth].map(unless_hole)), maybe_formula(p)?)
        }
        (only, _) => only.map_or(SeqBounds::None, SeqBounds::Single),
    };
    Ok(T::Seq { side, at, middle, bounds })
}

fn rnd(p: &mut Input) -> Parsed<T> {
    let side = maybe_side(p)?;
    let args = spanned(p, |p| many(p, starts_simple_formula, simple_formula))?;
    if !matches!(args.node.len(), 0..=2 | 5 | 6) {
        return p.refuse(args.span, "`rnd` takes 0, 1, 2, 5 or 6 arguments");
    }
    let mut at = Vec::new();
    if p.eat(K::Colon) {
        at.push((p.eat(K::Star), gap(p)?));
        if p.at(K::Star) || at_gap(p) {
            at.push((p.eat(K::Star), gap(p)?));
        }
    }
    Ok(T::Rnd { side, args: args.node, at })
}

fn conditional(p: &mut Input) -> Parsed<T> {
    if p.eat(K::ColonEq) {
        return Ok(T::IfSeq { side: None, at: (None, None), middle: simple_formula(p)? });
    }
    let side = maybe_side(p)?;
    let mut places = Vec::new();
    while places.len() < 2 && (p.at(K::Underscore) || at_gap(p)) {
        places.push(if p.eat(K::Underscore) { None } else { Some(gap(p)?) });
    }
    match (<[_; 2]>::try_from(places), side) {
        (Ok(at), _) => Ok(T::IfSeq { side, at: at.into(), middle: preceded(p, K::Colon, simple_formula)? }),
        (Err(places), _) if places.is_empty() && !p.at(K::Colon) => Ok(T::If(side)),
        (Err(mut places), Some(side)) => {
            let (pre, post) = preceded(p, K::Colon, |p| cut(p, conditions))?;
            Ok(T::IfSeqOneSided { side, at: places.pop().flatten(), pre, post })
        }
        (Err(_), None) => p.expected("a position for each program, or else a side after `if`"),
    }
}

fn call_term(p: &mut Input) -> Parsed<ProofTerm<CallSpec>> {
    proof_term_with(p, |p| {
        let first = formula(p)?;
        Ok(if p.eat(K::Entails) {
            CallSpec::Spec {
                pre: first,
                post: formula(p)?,
                exceptions: exception_conditions(p)?.unwrap_or_default(),
            }
        } else if p.eat(K::Comma) {
            CallSpec::UpTo(UpToBad {
                bad: first,
                invariant: formula(p)?,
                after_bad: after(p, K::Comma, formula)?,
            })
        } else {
            CallSpec::Invariant(first)
        })
    })
}

fn spec(p: &mut Input) -> Parsed<Spec> {
    let condition = |p: &mut Input| {
        let given = when(p, |kind| !matches!(kind, K::Entails | K::Colon | K::Pipe | K::RParen), formula)?;
        Ok(given.and_then(unless_hole))
    };
    let first = condition(p)?;
    let (pre, post) = if p.eat(K::Entails) { (first, condition(p)?) } else { (None, first) };
    let exceptions = exception_conditions(p)?;
    let bound = after(p, K::Colon, |p| Ok((comparison(p), simple_formula(p)?)))?;
    Ok(Spec { pre, post, exceptions, bound })
}

fn maybe_spec_term(p: &mut Input) -> Parsed<Option<ProofTerm<Spec>>> {
    when(p, |kind| kind == K::LParen || kind.starts_name(), |p| proof_term_with(p, spec))
}

fn conseq(p: &mut Input) -> Parsed<T> {
    if let Some(mode) = maybe_crush(p) {
        return Ok(T::ConseqCrush(mode));
    }
    if p.eat(K::Slash) {
        return Ok(T::ConseqConcave(simple_formula(p)?, proof_term_with(p, spec)?));
    }
    let frame = maybe_brackets(p, |p| switch(p, "frame"))?;
    let mut term = || if p.eat(K::Underscore) { Ok(None) } else { maybe_spec_term(p) };
    Ok(T::Conseq { frame, terms: Box::new([term()?, term()?, term()?]) })
}

fn transitivity(p: &mut Input, keyword: K) -> Parsed<T> {
    let has_specs = !p.eat(K::Star);
    let middle = match p.kind() {
        _ if keyword == K::Replace => {
            Intermediate::Replacement(side(p)?, block_pattern(p)?, preceded(p, K::By, braced_statements)?)
        }
        K::LBrace => Intermediate::Statements(side(p)?, braced_statements(p)?),
        _ => Intermediate::Procedure(proc_path(p)?),
    };
    let specs =
        if has_specs { Some(Box::new([parens(p, conditions)?, parens(p, conditions)?])) } else { None };
    Ok(T::Transitivity { middle, specs })
}

fn rewrite_equiv(p: &mut Input) -> Parsed<RewriteEquiv> {
    let call = |p: &mut Input| {
        let args =
            when(p, |kind| !matches!(kind, K::Colon | K::RParen), |p| separated(p, K::Comma, formula))?;
        Ok((args.unwrap_or_default(), after(p, K::Colon, |p| preceded(p, K::At, simple_formula))?))
    };
    Ok(RewriteEquiv {
        side: side(p)?,
        at: position(p)?,
        direction: direction(p),
        term: proof_term(p)?,
        call: when(p, |kind| kind == K::LParen, |p| parens(p, call))?,
    })
}

fn phoare(p: &mut Input) -> Parsed<T> {
    if option_word(p, &["split", "equiv"])?.text == "equiv" {
        return Ok(T::PhoareEquiv { side: side(p)?, pre: simple_formula(p)?, post: simple_formula(p)? });
    }
    let negated = p.eat(K::Bang);
    let (first, second) = two_formulas(p)?;
    Ok(if negated {
        T::PhoareSplitNot(first, second)
    } else if p.eat(K::Colon) {
        T::PhoareSplitCase(first, second, simple_formula(p)?)
    } else {
        T::PhoareSplit(first, second, maybe_formula(p)?)
    })
}

fn sim(p: &mut Input) -> Parsed<Sim> {
    let procedure = |p: &mut Input| if p.eat(K::Underscore) { Ok(None) } else { proc_path(p).map(Some) };
    let hint = |p: &mut Input| match at_cut(p, 0) {
        true => Ok(SimHint { left: None, right: None, equalities: cut(p, formula)? }),
        false => parens(p, |p| {
            let (left, right) = (procedure(p)?, preceded(p, K::Tilde, procedure)?);
            Ok(SimHint { left, right, equalities: preceded(p, K::Colon, formula)? })
        }),
    };
    Ok(Sim {
        crush: maybe_crush(p),
        at: if at_gap(p) { Some((gap(p)?, gap(p)?)) } else { None },
        hints: many(p, |kind| kind == K::LParen, hint)?,
        invariant: after(p, K::Slash, simple_formula)?,
        equalities: after(p, K::Colon, simple_formula)?,
    })
}

fn fel(p: &mut Input) -> Parsed<Fel> {
    let oracle = |p: &mut Input| Ok((proc_path(p)?, preceded(p, K::Colon, simple_formula)?));
    Ok(Fel {
        at: gap(p)?,
        counter: simple_formula(p)?,
        step_bound: simple_formula(p)?,
        queries: simple_formula(p)?,
        event: simple_formula(p)?,
        oracles: brackets(p, |p| separated_until(p, K::Semicolon, K::RBracket, oracle))?,
        invariant: maybe_formula(p)?,
    })
}

fn eager(p: &mut Input) -> Parsed<Eager> {
    let states_swapping = |p: &mut Input| p.at(K::LParen) && p.nth(1).is_ident() && p.nth(2) == K::Colon;
    let keyword = p.kind();
    if matches!(keyword, K::If | K::Call | K::Seq | K::While | K::Proc) {
        p.bump();
    }
    Ok(match keyword {
        K::If => Eager::If,
        K::Call => Eager::Call(call_term(p)?),
        K::Seq => match (gap(p)?, gap(p)?) {
            at if p.eat(K::Colon) => {
                Eager::Seq { at, statements: followed(p, statements, K::Colon)?, middle: middle(p)? }
            }
            at => {
                Eager::SeqWith { at, swapping: swapping(p)?, middle: preceded(p, K::Colon, simple_formula)? }
            }
        },
        K::While if states_swapping(p) => Eager::WhileWith(swapping(p)?),
        K::While => Eager::While(simple_formula(p)?),
        K::Proc if states_swapping(p) || p.kind().is_ident() && starts_simple_formula(p.nth(1)) => {
            Eager::ProcWith(swapping(p)?, simple_formula(p)?)
        }
        K::Proc => maybe_formula(p)?.map_or(Eager::Proc, Eager::ProcAbstract),
        _ => Eager::Statements(swapping(p)?, preceded(p, K::Colon, simple_formula)?),
    })
}

fn swapping(p: &mut Input) -> Parsed<Swapping> {
    if !p.at(K::LParen) {
        return ident(p).map(Swapping::Hypothesis);
    }
    parens(p, |p| {
        let (name, left) = (ident(p)?, preceded(p, K::Colon, statements)?);
        let right = preceded(p, K::Tilde, statements)?;
        let (pre, post) = preceded(p, K::Colon, conditions)?;
        Ok(Swapping::Stated { name, left, right, pre, post })
    })
}
