//! The formulas that speak of programs.

use super::prelude::*;
use super::statement::{arguments, statements};
use super::types::formula_branches;

/// What is inside the brackets of `Pr`, `hoare`, `ehoare`, `equiv` or `eager`.
pub(crate) fn body(p: &mut Input, keyword: K) -> Parsed<FormulaKind> {
    match keyword {
        K::Pr => probability(p),
        K::Equiv => equiv(p),
        K::Eager => eager(p),
        _ => {
            let mut hoare = hoare(p)?;
            if keyword == K::Hoare {
                hoare.logic = HoareLogic::Plain(exception_conditions(p)?.unwrap_or_default());
            }
            Ok(FormulaKind::Hoare(hoare))
        }
    }
}

/// `[M.f : pre ==> post] <= bound`
pub(crate) fn phoare(p: &mut Input) -> Parsed<FormulaKind> {
    let mut hoare = brackets(p, hoare)?;
    let Some(comparison) = comparison(p) else { return p.expected("`<=`, `=` or `>=`, and a bound") };
    hoare.logic = HoareLogic::Bounded(comparison, simple_formula(p)?);
    Ok(FormulaKind::Hoare(hoare))
}

/// What follows the `=` of `={x, y}` or `={| e |}`.
pub(crate) fn equalities(p: &mut Input) -> Parsed<FormulaKind> {
    if p.eat(K::LBracePipe) {
        return followed(p, |p| separated(p, K::Comma, formula), K::PipeRBrace)
            .map(FormulaKind::EqualFormulas);
    }
    let items = braces(p, |p| separated(p, K::Comma, equal_item))?;
    let pair = |p: &mut Input| Ok(Box::new((module_path(p)?, preceded(p, K::Comma, module_path)?)));
    Ok(FormulaKind::EqualVariables(items, when(p, |kind| kind == K::LParen, |p| parens(p, pair))?))
}

pub(crate) fn comparison(p: &mut Input) -> Option<Comparison> {
    match p.kind() {
        K::LessEq => p.take(Some(Comparison::AtMost)),
        K::Eq => p.take(Some(Comparison::Equal)),
        K::GreaterEq => p.take(Some(Comparison::AtLeast)),
        _ => None,
    }
}

/// `pre ==> post`
pub(crate) fn conditions(p: &mut Input) -> Parsed<(Formula, Formula)> {
    Ok((formula(p)?, preceded(p, K::Entails, formula)?))
}

/// `| e x => post | ...`, or nothing.
pub(crate) fn exception_conditions(p: &mut Input) -> Parsed<Option<Vec<(Pattern, Formula)>>> {
    after(p, K::Pipe, formula_branches)
}

fn named_memory(p: &mut Input) -> Parsed<Option<Ident>> {
    when(p, |kind| kind == K::LBrace, |p| braces(p, memory))
}

/// The part that the one-program logics share.
fn hoare(p: &mut Input) -> Parsed<Box<Hoare>> {
    let (procedure, memory) = (proc_path(p)?, named_memory(p)?);
    let (pre, post) = preceded(p, K::Colon, conditions)?;
    Ok(Box::new(Hoare { logic: HoareLogic::Expectation, procedure, memory, pre, post }))
}

fn equiv(p: &mut Input) -> Parsed<FormulaKind> {
    let (left, left_memory) = (proc_path(p)?, named_memory(p)?);
    let (right, right_memory) = (preceded(p, K::Tilde, proc_path)?, named_memory(p)?);
    let (pre, post) = preceded(p, K::Colon, conditions)?;
    Ok(FormulaKind::Equiv(Box::new(Equiv { left, right, left_memory, right_memory, eager: None, pre, post })))
}

fn eager(p: &mut Input) -> Parsed<FormulaKind> {
    let before = followed(p, statements, K::Comma)?;
    let (left, left_memory) = (proc_path(p)?, named_memory(p)?);
    let right = preceded(p, K::Tilde, proc_path)?;
    let eager = Some((before, preceded(p, K::Comma, statements)?));
    let right_memory = named_memory(p)?;
    let (pre, post) = preceded(p, K::Colon, conditions)?;
    Ok(FormulaKind::Equiv(Box::new(Equiv { left, right, left_memory, right_memory, eager, pre, post })))
}

fn probability(p: &mut Input) -> Parsed<FormulaKind> {
    Ok(FormulaKind::Probability(Box::new(Probability {
        procedure: proc_path(p)?,
        args: arguments(p)?,
        event_memory: named_memory(p)?,
        memory: preceded(p, K::At, memory)?,
        event: preceded(p, K::Colon, formula)?,
    })))
}

fn equal_item(p: &mut Input) -> Parsed<EqualItem> {
    Ok(match p.kind() {
        K::Res => EqualItem::Variable(word(p).into()),
        K::Glob => EqualItem::Glob {
            module: preceded(p, K::Glob, module_path)?,
            except: after(p, K::Backslash, |p| braces(p, |p| separated(p, K::Comma, qualified)))?
                .unwrap_or_default(),
        },
        _ => EqualItem::Variable(qualified(p)?),
    })
}
