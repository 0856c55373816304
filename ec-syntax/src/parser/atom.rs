//! Simple formulas: those that can be an argument without parentheses.

use super::judgement;
use super::operator::{apply, library_name, named};
use super::prelude::*;
use super::types::{operator_reference, ty, type_args};
use num_bigint::BigUint;

pub(crate) fn starts_simple_formula(kind: K) -> bool {
    starts_operator_name(kind)
        || matches!(
            kind,
            K::LParen
                | K::LBracket
                | K::LBracePipe
                | K::TickPipe
                | K::Number
                | K::Numeral
                | K::Underscore
                | K::Res
                | K::Memory
                | K::Hash
                | K::Coin
                | K::Pr
                | K::Hoare
                | K::Ehoare
                | K::Equiv
                | K::Eager
        )
}

pub(crate) fn simple_formula(p: &mut Input) -> Parsed<Formula> {
    with_suffixes(p, true)
}

/// A simple formula among tactic arguments, where a following `{1}` selects occurrences for the next one.
pub(crate) fn sideless_formula(p: &mut Input) -> Parsed<Formula> {
    with_suffixes(p, false)
}

/// What is between `.[` and `]` or `<-`: type arguments, the type of the values, and the key.
pub(crate) fn map_key(p: &mut Input) -> Parsed<(Option<TypeArgs>, Option<Type>, Formula)> {
    let type_args = type_args(p)?;
    let value_type = after(p, K::Colon, |p| parens(p, ty))?;
    let start = p.here();
    let key = match <[Formula; 1]>::try_from(separated(p, K::Comma, formula)?) {
        Ok([key]) => key,
        Err(keys) => Formula::new(FormulaKind::Tuple(keys), p.since(start)),
    };
    Ok((type_args, value_type, key))
}

fn with_suffixes(p: &mut Input, allow_memory: bool) -> Parsed<Formula> {
    let start = p.here();
    let mut base = spanned(p, atom)?;
    let mut suffixes = 0;
    loop {
        let kind = match p.kind() {
            K::Percent => scope(p, base)?,
            K::DotBracket => map_access(p, base)?,
            K::DotTick => projection(p, base)?,
            K::LBrace if allow_memory && at_memory_suffix(p) => {
                let (force, memory) = braces(p, |p| Ok((p.eat(K::Bang), memory_without_sigil(p))))?;
                FormulaKind::InMemory { body: Box::new(base), memory, force }
            }
            _ => return Ok(base),
        };
        base = Formula::new(kind, p.since(start));
        // The first suffix adds at most one level to each atom, so only longer runs are counted.
        suffixes += 1;
        if suffixes > 1 {
            p.grow()?;
        }
    }
}

fn at_memory_suffix(p: &mut Input) -> bool {
    let name = 1 + usize::from(p.nth(1) == K::Bang);
    (p.nth(name) == K::Number || p.nth(name).is_lower()) && p.nth(name + 1) == K::RBrace
}

fn memory_without_sigil(p: &mut Input) -> Ident {
    let span = p.bump();
    Ident::new(format!("&{}", p.text(span)), span)
}

fn scope(p: &mut Input, base: Formula) -> Parsed<FormulaKind> {
    let start = p.bump();
    if p.kind().starts_path() {
        return Ok(FormulaKind::Scoped(Box::new(base), Some(qualified_upper(p)?)));
    }
    Ok(match &*lower(p)?.text {
        "top" => FormulaKind::Scoped(Box::new(base), None),
        name => apply(named(Ident::new(format!("%{name}"), p.since(start)), None), vec![base]),
    })
}

fn map_access(p: &mut Input, map: Formula) -> Parsed<FormulaKind> {
    p.bump();
    let (type_args, value_type, key) = map_key(p)?;
    let value = after(p, K::LeftArrow, formula)?;
    let span = map.span.to(p.expect(K::RBracket)?);
    let cast = |formula: Formula| match value_type {
        Some(ty) => FormulaKind::Cast(Box::new(formula), ty),
        None => formula.node,
    };
    Ok(match value {
        None => {
            cast(Formula::new(apply(named(Ident::new(symbols::GET, span), type_args), vec![map, key]), span))
        }
        Some(value) => {
            let value = Formula { span: value.span, node: cast(value) };
            apply(named(Ident::new(symbols::SET, span), type_args), vec![map, key, value])
        }
    })
}

fn projection(p: &mut Input, base: Formula) -> Parsed<FormulaKind> {
    p.bump();
    let span = p.here();
    match maybe_count(p)? {
        None => Ok(FormulaKind::Field(Box::new(base), qualified(p)?)),
        Some(0) => p.refuse(span, "the components of a tuple count from 1"),
        Some(index) => Ok(FormulaKind::Project(Box::new(base), index - 1)),
    }
}

fn atom(p: &mut Input) -> Parsed<FormulaKind> {
    let start = p.here();
    Ok(match p.kind() {
        kind if starts_operator_name(kind) => FormulaKind::Name(operator_reference(p)?),
        K::LParen => parens(p, parenthesised)?,
        K::Number => number(p)?,
        K::Underscore => p.take(FormulaKind::Hole),
        K::Res => named(word(p), None).node,
        K::Numeral => named(word(p), type_args(p)?).node,
        K::Memory => FormulaKind::Memory(word(p)),
        K::Coin => named(library_name(&["DBool"], "dbool", p.bump()), None).node,
        K::LBracket => list_or_interval(p)?,
        K::LBracePipe => nested(p, record)?,
        K::TickPipe => {
            let head = named(Ident::new(symbols::ABS, start), preceded(p, K::TickPipe, type_args)?);
            apply(head, vec![followed(p, formula, K::Pipe)?])
        }
        K::Hash => {
            p.bump();
            let filters = many(p, |kind| matches!(kind, K::LBracket | K::LBrace | K::LBracePipe), filter)?;
            FormulaKind::GoalPart(ident(p)?, filters)
        }
        kind @ (K::Pr | K::Hoare | K::Ehoare | K::Equiv | K::Eager) => {
            p.bump();
            brackets(p, |p| judgement::body(p, kind))?
        }
        _ => return p.expected("a formula"),
    })
}

fn number(p: &mut Input) -> Parsed<FormulaKind> {
    let (whole, dot, fraction) = (p.token(0), p.token(1), p.token(2));
    let is_decimal = dot.kind == K::Dot
        && fraction.kind == K::Number
        && whole.span.end == dot.span.start
        && dot.span.end == fraction.span.start;
    if !is_decimal {
        return natural(p).map(FormulaKind::Int);
    }
    let span = p.bump().to(p.bump()).to(p.bump());
    match BigUint::parse_bytes(digits_at(p, span)?.as_bytes(), 10) {
        Some(digits) => Ok(FormulaKind::Decimal { digits, scale: fraction.span.end - fraction.span.start }),
        None => p.refuse(span, "a decimal number has only the digits 0 to 9"),
    }
}

fn parenthesised(p: &mut Input) -> Parsed<FormulaKind> {
    let mut items = separated_until(p, K::Comma, K::RParen, formula)?;
    if items.len() == 1
        && p.eat(K::ColonTilde)
        && let Some(inner) = items.pop()
    {
        return Ok(FormulaKind::Cast(Box::new(inner), ty(p)?));
    }
    Ok(FormulaKind::Tuple(items))
}

fn list_or_interval(p: &mut Input) -> Parsed<FormulaKind> {
    let start = p.bump();
    let type_args = type_args(p)?;
    let mut items = separated_until(p, K::Semicolon, K::RBracket, formula)?;
    if items.len() == 1 && p.at(K::DotDot) {
        let head = named(library_name(&["DInterval"], "dinter", p.bump()), type_args);
        items.push(followed(p, formula, K::RBracket)?);
        return Ok(apply(head, items));
    }
    let span = start.to(p.expect(K::RBracket)?);
    Ok(match items.is_empty() {
        true => named(Ident::new(symbols::NIL, span), type_args).node,
        false => FormulaKind::List(items, type_args),
    })
}

fn record(p: &mut Input) -> Parsed<FormulaKind> {
    p.bump();
    let name_length = (0..).take_while(|&ahead| p.nth(ahead).starts_name() || p.nth(ahead) == K::Dot).count();
    let base = match p.nth(name_length) {
        K::Eq => None,
        _ => Some(Box::new(followed(p, simple_formula, K::With)?)),
    };
    let fields = fields(p, K::PipeRBrace, |p| Ok((qualified(p)?, preceded(p, K::Eq, formula)?)))?;
    Ok(FormulaKind::Record { base, fields })
}

fn filter(p: &mut Input) -> Parsed<Filter> {
    let open = p.kind();
    p.bump();
    let flatten = p.eat(K::Slash);
    let kind = match open {
        K::LBracket => {
            let ranges = |p: &mut Input| separated_until(p, K::Comma, K::RBracket, filter_range);
            FilterKind::Ranges(followed(p, ranges, K::RBracket)?)
        }
        K::LBracePipe => {
            let result = (p.nth(1) != K::In).then(|| followed(p, formula, K::For)).transpose()?;
            let names = separated(p, K::Comma, ident)?;
            p.expect(K::In)?;
            FilterKind::Extract { result, names, pattern: followed(p, formula, K::PipeRBrace)? }
        }
        _ => FilterKind::Keep {
            exclude: p.eat(K::Tilde),
            rooted: p.eat(K::Hat),
            pattern: followed(p, filter_pattern, K::RBrace)?,
        },
    };
    Ok(Filter { flatten, kind })
}

fn filter_pattern(p: &mut Input) -> Parsed<FilterPattern> {
    if !p.at(K::LBrace) {
        return formula(p).map(FilterPattern::Formula);
    }
    let variable = |p: &mut Input| {
        let name = qualified_operator(p)?;
        Ok((name, when(p, |kind| kind == K::LBrace, |p| braces(p, |p| Ok(memory_without_sigil(p))))?))
    };
    braces(p, |p| separated_until(p, K::Comma, K::RBrace, variable)).map(FilterPattern::Variables)
}

fn filter_range(p: &mut Input) -> Parsed<FilterRange> {
    let position = |p: &mut Input| match maybe_brackets(p, formula)? {
        Some(pattern) => {
            let offset = when(p, |kind| matches!(kind, K::Plus | K::Minus), signed)?;
            Ok(Some(FilterPosition::Matching(pattern, offset)))
        }
        None => Ok(at_signed(p).then(|| signed(p)).transpose()?.map(FilterPosition::Index)),
    };
    match position(p)? {
        first if p.eat(K::Colon) => Ok(FilterRange::Between(first, position(p)?)),
        Some(only) => Ok(FilterRange::Single(only)),
        None => p.expected("a position or a range"),
    }
}
