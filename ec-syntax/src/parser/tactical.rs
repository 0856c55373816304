//! Sequences of tactics, goal selectors, and `=>`.

use super::intro::{generalise, intro_patterns, starts_intro_pattern};
use super::prelude::*;
use super::tactic::{starts_tactic, tactic_core};

/// `t1; t2; ...`
pub(crate) fn tactics(p: &mut Input) -> Parsed<Tactic> {
    nested(p, |p| {
        let first = tactic(p)?;
        if !p.eat(K::Semicolon) {
            return Ok(first);
        }
        let start = first.span;
        let mut steps = separated(p, K::Semicolon, step)?;
        steps.insert(0, on_all(first));
        Ok(Tactic::new(TacticKind::Sequence(steps), p.since(start)))
    })
}

/// `(tactic)`. After a semicolon, the patterns of `(t => [a | b])` see the cases of one goal at a time.
pub(crate) fn grouped(tactic: Tactic) -> TacticKind {
    match tactic.node {
        TacticKind::Then(..) => TacticKind::Sequence(vec![on_all(tactic)]),
        other => other,
    }
}

/// `by tactics`, `by []`, or nothing.
pub(crate) fn inline_proof(p: &mut Input) -> Parsed<Option<Tactic>> {
    when(p, |kind| kind == K::By, tactic_core)
}

/// `1, 3..5 ~ 4 :`, or nothing.
pub(crate) fn maybe_focus(p: &mut Input) -> Option<Focus> {
    let sign = usize::from(matches!(p.kind(), K::Plus | K::Minus));
    let is_index = p.nth(sign) == K::Number && !matches!(p.nth(sign + 1), K::Bang | K::Question);
    if is_index || matches!(p.kind(), K::Tilde | K::DotDot) { attempt(p, focus) } else { None }
}

fn tactic(p: &mut Input) -> Parsed<Tactic> {
    let start = p.here();
    let mut result = tactic_core(p)?;
    let suffixes = suffixes(p)?;
    if !suffixes.is_empty() {
        result = Tactic::new(TacticKind::Then(Box::new(result), suffixes), p.since(start));
    }
    Ok(match after(p, K::PipePipe, |p| nested(p, tactic))? {
        Some(fallback) => {
            Tactic::new(TacticKind::OrElse(Box::new(result), Box::new(fallback)), p.since(start))
        }
        None => result,
    })
}

fn suffixes(p: &mut Input) -> Parsed<Vec<Suffix>> {
    many(
        p,
        |kind| matches!(kind, K::Implies | K::CallArrow),
        |p| {
            if p.eat(K::CallArrow) {
                return generalise(p).map(Suffix::Generalise);
            }
            p.bump();
            if starts_intro_pattern(p.kind()) {
                intro_patterns(p).map(Suffix::Intro)
            } else {
                p.expected("an introduction pattern")
            }
        },
    )
}

fn on_all(tactic: Tactic) -> Step {
    Step { selection: Spanned { span: tactic.span, node: Selection::All(tactic) }, suffixes: Vec::new() }
}

fn starts_selection(kind: K) -> bool {
    matches!(kind, K::LBracket | K::First | K::Last | K::Expect) || starts_focus(kind)
}

fn starts_focus(kind: K) -> bool {
    matches!(kind, K::Number | K::Plus | K::Minus | K::Tilde | K::DotDot)
}

fn step(p: &mut Input) -> Parsed<Step> {
    if !starts_selection(p.kind()) {
        return tactic(p).map(on_all);
    }
    Ok(Step { selection: nested(p, |p| spanned(p, selection))?, suffixes: suffixes(p)? })
}

fn selection(p: &mut Input) -> Parsed<Selection> {
    Ok(match p.kind() {
        K::LBracket if starts_focus(p.nth(1)) => brackets(p, |p| {
            let branches = separated(p, K::Pipe, |p| Ok((focus(p)?, tactics(p)?)))?;
            Ok(Selection::Branches(branches, after(p, K::Else, tactics)?))
        })?,
        K::LBracket => Selection::Each(brackets(p, |p| separated(p, K::Pipe, branch))?),
        K::First => match preceded(p, K::First, maybe_count)?.unwrap_or(1) {
            count if p.eat(K::Last) => Selection::FirstToLast(count),
            count => Selection::First(count, tactics(p)?),
        },
        K::Last => match preceded(p, K::Last, maybe_count)?.unwrap_or(1) {
            count if p.eat(K::First) => Selection::LastToFirst(count),
            count => Selection::Last(count, tactics(p)?),
        },
        K::Expect => {
            let goals = preceded(p, K::Expect, count)?;
            let steps = match p.kind() {
                K::LParen if starts_selection(p.nth(1)) => parens(p, |p| separated(p, K::Semicolon, step))?,
                _ => Vec::from_iter(when(p, starts_tactic, tactics)?.map(on_all)),
            };
            Selection::Expect(goals, steps)
        }
        _ => Selection::Focused(focus(p)?, tactic(p)?),
    })
}

fn branch(p: &mut Input) -> Parsed<Tactic> {
    match p.kind() {
        K::Pipe | K::RBracket => Ok(Tactic::new(TacticKind::Idtac(None), p.here())),
        _ => tactics(p),
    }
}

fn focus(p: &mut Input) -> Parsed<Focus> {
    let ranges = |p: &mut Input| separated(p, K::Comma, focus_range);
    let include = when(p, |kind| kind != K::Tilde, ranges)?.unwrap_or_default();
    let exclude = after(p, K::Tilde, ranges)?.unwrap_or_default();
    p.expect(K::Colon)?;
    Ok(Focus { include, exclude })
}

fn focus_range(p: &mut Input) -> Parsed<FocusRange> {
    let index = |p: &mut Input| match at_signed(p).then(|| spanned(p, signed)).transpose()? {
        Some(Spanned { node: 0, span }) => p.refuse(span, "goals count from 1"),
        index => Ok(index.map(|index| index.node)),
    };
    let first = index(p)?;
    let last = after(p, K::DotDot, index)?.unwrap_or(first);
    if first.or(last).is_none() { p.expected("the number of a goal") } else { Ok(FocusRange { first, last }) }
}
