//! Statements.

use super::atom::map_key;
use super::prelude::*;
use super::types::{pattern, tuple_of};

pub(crate) fn statements(p: &mut Input) -> Parsed<Vec<Statement>> {
    let starts =
        |kind: K| kind.starts_name() || matches!(kind, K::LParen | K::If | K::While | K::Match | K::Raise);
    nested(p, |p| many(p, starts, |p| spanned(p, statement)))
}

/// `{ statements }`
pub(crate) fn braced_statements(p: &mut Input) -> Parsed<Vec<Statement>> {
    braces(p, statements)
}

/// `(a, b)`, perhaps empty.
pub(crate) fn arguments(p: &mut Input) -> Parsed<Vec<Formula>> {
    parens(p, |p| separated_until(p, K::Comma, K::RParen, formula))
}

fn block(p: &mut Input) -> Parsed<Vec<Statement>> {
    if p.at(K::LBrace) { braced_statements(p) } else { Ok(vec![spanned(p, simple_statement)?]) }
}

fn statement(p: &mut Input) -> Parsed<StatementKind> {
    match p.kind() {
        K::If => conditional(p),
        K::While => Ok(StatementKind::While(preceded(p, K::While, |p| parens(p, formula))?, block(p)?)),
        K::Match => {
            let scrutinee = preceded(p, K::Match, formula)?;
            p.expect(K::With)?;
            p.eat(K::Pipe);
            let branches =
                separated_until(p, K::Pipe, K::End, |p| Ok((pattern(p)?, preceded(p, K::Implies, block)?)))?;
            p.expect(K::End)?;
            p.expect(K::Semicolon)?;
            Ok(StatementKind::Match(scrutinee, branches))
        }
        _ => simple_statement(p),
    }
}

/// A statement that starts with `if` or `elif`.
fn conditional(p: &mut Input) -> Parsed<StatementKind> {
    p.bump();
    let (condition, pattern) = parens(p, |p| Ok((formula(p)?, after(p, K::Is, pattern)?)))?;
    let then = if p.at(K::Else) { Vec::new() } else { block(p)? };
    let otherwise = match p.kind() {
        K::Elif => vec![nested(p, |p| spanned(p, conditional))?],
        _ => after(p, K::Else, block)?.unwrap_or_default(),
    };
    Ok(match pattern {
        Some(pattern) => StatementKind::IfMatches { scrutinee: condition, pattern, then, otherwise },
        None => StatementKind::If(condition, then, otherwise),
    })
}

fn simple_statement(p: &mut Input) -> Parsed<StatementKind> {
    let start = p.here();
    let kind = match p.kind() {
        K::Raise => StatementKind::Raise(preceded(p, K::Raise, formula)?),
        K::LParen => {
            let target = spanned(p, |p| tuple_of(p, qualified).map(LValueKind::Tuple))?;
            assignment(p, target)?
        }
        kind if kind.is_lower() && p.nth(1) == K::Semicolon => StatementKind::Named(word(p)),
        kind if kind.starts_name() => match proc_path(p)? {
            procedure if p.at(K::LParen) => {
                StatementKind::Call { target: None, procedure, args: arguments(p)? }
            }
            path => {
                let target = LValue::new(variable_or_entry(p, path)?, p.since(start));
                assignment(p, target)?
            }
        },
        _ => return p.expected("a statement"),
    };
    p.expect(K::Semicolon)?;
    Ok(kind)
}

fn variable_or_entry(p: &mut Input, path: ProcPath) -> Parsed<LValueKind> {
    let segments = path.module.map_or_else(Vec::new, |module| module.segments);
    if segments.iter().any(|segment| !segment.args.is_empty()) {
        return p.refuse(path.span, "a variable's module is written without arguments");
    }
    let qualifier = segments.into_iter().map(|segment| segment.name.text).collect();
    let name = QualifiedName { qualifier, name: path.name.text, span: path.span };
    Ok(match after(p, K::DotBracket, |p| followed(p, map_key, K::RBracket))? {
        Some((type_args, value_type, key)) => LValueKind::Entry { map: name, type_args, value_type, key },
        None => LValueKind::Variable(name),
    })
}

fn assignment(p: &mut Input, target: LValue) -> Parsed<StatementKind> {
    Ok(match p.kind() {
        arrow @ (K::LeftArrow | K::Eq) => StatementKind::Assign(target, preceded(p, arrow, formula)?),
        K::Sample => StatementKind::Sample(target, preceded(p, K::Sample, formula)?),
        K::CallArrow => StatementKind::Call {
            target: Some(target),
            procedure: preceded(p, K::CallArrow, proc_path)?,
            args: arguments(p)?,
        },
        _ => return p.expected("`<-`, `<$` or `<@`"),
    })
}
