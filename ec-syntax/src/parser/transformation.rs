//! The tactics that transform programs.

use super::module::proc_params;
use super::operator::formula_before_intro;
use super::position::{at_position, code_position, code_range, gap, maybe_side, place, position, side};
use super::prelude::*;
use super::proof_term::proof_term;
use super::statement::braced_statements;
use super::types::open_params;
use crate::ast::ProgramTactic as T;

/// Whether the keyword begins transformations only.
pub(crate) fn starts_transformation(kind: K) -> bool {
    matches!(
        kind,
        K::RcondT
            | K::RcondF
            | K::Swap
            | K::Interleave
            | K::Inline
            | K::Outline
            | K::Kill
            | K::Cfold
            | K::Alias
            | K::WeakMem
            | K::Fission
            | K::Fusion
            | K::Unroll
            | K::SplitWhile
            | K::IdAssign
            | K::Circuit
    )
}

/// What follows `keyword`.
pub(crate) fn transformation(p: &mut Input, keyword: K) -> Parsed<T> {
    Ok(match keyword {
        K::RcondT | K::RcondF => {
            T::Rcond { side: maybe_side(p)?, value: keyword == K::RcondT, at: position(p)? }
        }
        K::Match => T::Rmatch { constructor: operator_name(p)?, side: maybe_side(p)?, at: position(p)? },
        K::Swap => T::Swap(separated(p, K::Comma, |p| spanned(p, swap))?),
        K::Interleave => {
            let block = |p: &mut Input| brackets(p, |p| Ok((count(p)?, preceded(p, K::Colon, count)?)));
            let (side, mut blocks) = (maybe_side(p)?, vec![block(p)?]);
            blocks.extend(some(p, |kind| kind == K::LBracket, block)?);
            T::Interleave { side, blocks, times: count(p)? }
        }
        K::Inline => T::Inline {
            side: maybe_side(p)?,
            use_tuple: maybe_brackets(p, |p| switch(p, "tuple"))?,
            target: inline_target(p)?,
        },
        K::Outline => T::Outline {
            side: side(p)?,
            range: code_range(p)?,
            with: match after(p, K::By, braced_statements)? {
                Some(statements) => Outline::Statements(statements),
                None => Outline::Procedure { alias: p.eat(K::Tilde), procedure: proc_path(p)? },
            },
        },
        K::Kill => T::Kill {
            side: maybe_side(p)?,
            at: code_position(p)?,
            length: after(p, K::Bang, |p| if p.eat(K::Star) { Ok(None) } else { count(p).map(Some) })?
                .unwrap_or(Some(1)),
        },
        K::Cfold => T::Cfold {
            eager: p.eat(K::Star),
            side: maybe_side(p)?,
            at: code_position(p)?,
            length: if p.eat(K::Bang) { Some(count(p)?) } else { maybe_count(p)? },
        },
        K::Alias => alias(p)?,
        K::Case => T::SplitAssignment { side: preceded(p, K::LeftArrow, maybe_side)?, at: code_position(p)? },
        K::Simplify => T::SimplifyIf {
            side: preceded(p, K::If, maybe_side)?,
            at: at_position(p).then(|| code_position(p)).transpose()?,
        },
        K::WeakMem => {
            T::WeakenMemory { side: maybe_side(p)?, hypothesis: local_name(p)?, variables: proc_params(p)? }
        }
        K::Fission => T::Fission(loop_cuts(p)?),
        K::Fusion => T::Fusion(loop_cuts(p)?),
        K::Unroll if p.eat(K::For) => {
            T::UnrollFor { fold: !p.eat(K::Star), side: maybe_side(p)?, at: code_position(p)? }
        }
        K::Unroll => T::Unroll { side: maybe_side(p)?, at: code_position(p)? },
        K::SplitWhile => T::SplitWhile {
            side: maybe_side(p)?,
            at: code_position(p)?,
            condition: preceded(p, K::Colon, formula_before_intro)?,
        },
        K::Proc if p.eat(K::Change) => proc_change(p)?,
        K::Proc => preceded(p, K::Rewrite, proc_rewrite)?,
        K::IdAssign => T::IdAssign(code_position(p)?, qualified_lower(p)?),
        K::Circuit => {
            p.eat(K::Simplify);
            T::Circuit
        }
        _ => return p.expected("a tactic"),
    })
}

fn swap(p: &mut Input) -> Parsed<Swap> {
    let side = maybe_side(p)?;
    let range = if p.at(K::At) { None } else { Some(code_range(p)?) };
    if p.eat(K::At) {
        return Ok(Swap { side, range, destination: SwapDestination::To(gap(p)?) });
    }
    let number = match &range {
        Some(CodeRange {
            path,
            first: Position { anchor: Anchor::Number(number), offset: 0 },
            end: RangeEnd::First,
        }) if path.is_empty() => Some(*number),
        _ => None,
    };
    if let Some(distance) = number.filter(|_| !at_signed(p)) {
        return Ok(Swap { side, range: None, destination: SwapDestination::By(distance) });
    }
    let second = signed(p)?;
    let Some(first) = number.filter(|_| p.at(K::Number)) else {
        return Ok(Swap { side, range, destination: SwapDestination::By(second) });
    };
    let third = spanned(p, signed)?;
    if !(1 <= first && first < second && second <= third.node) {
        return p.refuse(third.span, "`swap n m l` needs 1 <= n < m <= l");
    }
    let at = |number| Position { anchor: Anchor::Number(number), offset: 0 };
    let range = Some(CodeRange { path: Vec::new(), first: at(first), end: RangeEnd::At(at(second - 1)) });
    Ok(Swap { side, range, destination: SwapDestination::By(third.node - second + 1) })
}

fn inline_target(p: &mut Input) -> Parsed<InlineTarget> {
    if at_position(p) {
        return code_position(p).map(InlineTarget::At);
    }
    let occurrence = |p: &mut Input| match spanned(p, count)? {
        Spanned { node: 0, span } => p.refuse(span, "occurrences count from 1"),
        number => Ok(number.node),
    };
    let starts = |kind: K| kind.starts_name() || matches!(kind, K::Star | K::Minus | K::Underscore);
    Ok(InlineTarget::Matching {
        occurrences: when(
            p,
            |kind| kind == K::LParen,
            |p| parens(p, |p| some(p, |kind| kind == K::Number, occurrence)),
        )?,
        patterns: many(p, starts, |p| Ok((!p.eat(K::Minus), inline_pattern(p)?)))?,
    })
}

fn inline_pattern(p: &mut Input) -> Parsed<InlinePattern> {
    let top = match p.kind() {
        K::Star => return Ok(p.take(InlinePattern::All)),
        K::Underscore if p.nth(1) == K::Slash => p.take(None),
        _ => match module_or_member(p)? {
            RestrictionTarget::Module(module) => Some(module),
            RestrictionTarget::Member(ProcPath { module: None, name, .. }) => {
                return Ok(InlinePattern::Within { top: None, submodules: Vec::new(), name: Some(name) });
            }
            RestrictionTarget::Member(procedure) => return Ok(InlinePattern::Procedure(procedure)),
        },
    };
    let mut submodules = after(p, K::Slash, |p| separated(p, K::Dot, ident))?.unwrap_or_default();
    let name = submodules.pop_if(|last| !last.text.starts_with(char::is_uppercase));
    Ok(InlinePattern::Within { top, submodules, name })
}

fn alias(p: &mut Input) -> Parsed<T> {
    let side = maybe_side(p)?;
    if p.kind().is_lower() {
        let (name, pattern) = (word(p), preceded(p, K::ColonEq, simple_formula)?);
        return Ok(T::AliasPattern { side, name, pattern, at: preceded(p, K::At, code_position)? });
    }
    let at = code_position(p)?;
    Ok(match when(p, K::is_lower, lower)? {
        Some(name) => T::AliasValue { side, at, name, value: preceded(p, K::Eq, formula)? },
        None => T::Alias { side, at, name: after(p, K::With, lower)? },
    })
}

fn loop_cuts(p: &mut Input) -> Parsed<LoopCuts> {
    Ok(LoopCuts {
        side: maybe_side(p)?,
        at: code_position(p)?,
        prelude: after(p, K::Bang, count)?.unwrap_or(1),
        first: preceded(p, K::At, count)?,
        second: preceded(p, K::Comma, count)?,
    })
}

fn proc_change(p: &mut Input) -> Parsed<T> {
    let variables = |p: &mut Input| Ok(maybe_brackets(p, open_params)?.unwrap_or_default());
    if p.eat(K::Circuit) {
        variables(p)?;
        code_position(p)?;
        preceded(p, K::Plus, count)?;
        return braced_statements(p).map(|_| T::Circuit);
    }
    Ok(T::ProcChange {
        side: maybe_side(p)?,
        place: place(p)?,
        variables: preceded(p, K::Colon, variables)?,
        body: braced_statements(p)?,
    })
}

fn proc_rewrite(p: &mut Input) -> Parsed<T> {
    if p.eat(K::At) {
        return Ok(T::ProcRewriteAt(ident(p)?, proof_term(p)?));
    }
    let (side, at) = (maybe_side(p)?, code_position(p)?);
    Ok(T::ProcRewrite { side, at, term: if p.eat(K::SlashEq) { None } else { Some(proof_term(p)?) } })
}
