//! Names, paths and literals.

use super::prelude::*;
use num_bigint::BigUint;

/// The next token, whatever it is, as a name.
pub(crate) fn word(p: &mut Input) -> Ident {
    let span = p.bump();
    Ident::new(p.text(span), span)
}

pub(crate) fn word_of(p: &mut Input, kind: K) -> Parsed<Ident> {
    if p.at(kind) { Ok(word(p)) } else { p.expected(kind.describe()) }
}

pub(crate) fn ident(p: &mut Input) -> Parsed<Ident> {
    if p.kind().is_ident() { Ok(word(p)) } else { p.expected("a name") }
}

pub(crate) fn lower(p: &mut Input) -> Parsed<Ident> {
    if p.kind().is_lower() { Ok(word(p)) } else { p.expected(K::Lower.describe()) }
}

pub(crate) fn upper(p: &mut Input) -> Parsed<Ident> {
    word_of(p, K::Upper)
}

pub(crate) fn memory(p: &mut Input) -> Parsed<Ident> {
    word_of(p, K::Memory)
}

pub(crate) fn type_variable(p: &mut Input) -> Parsed<Ident> {
    word_of(p, K::TypeVariable)
}

pub(crate) fn starts_bound_name(kind: K) -> bool {
    kind.is_ident() || kind == K::Underscore
}

pub(crate) fn bound_name(p: &mut Input) -> Parsed<BoundName> {
    if p.eat(K::Underscore) { Ok(None) } else { ident(p).map(Some) }
}

pub(crate) fn starts_local_name(kind: K) -> bool {
    kind.is_ident() || kind == K::Memory
}

/// The name of an entry of a goal's context.
pub(crate) fn local_name(p: &mut Input) -> Parsed<Ident> {
    if starts_local_name(p.kind()) { Ok(word(p)) } else { p.expected("a name") }
}

/// One of the given words, which need not be keywords.
pub(crate) fn option_word(p: &mut Input, words: &[&str]) -> Parsed<Ident> {
    let span = p.here();
    if words.contains(&p.text(span)) {
        return Ok(word(p));
    }
    p.expected(&format!("`{}`", words.join("` or `")))
}

/// `word` or `-word`, as `true` or `false`.
pub(crate) fn switch(p: &mut Input, word: &str) -> Parsed<bool> {
    let on = !p.eat(K::Minus);
    option_word(p, &[word]).map(|_| on)
}

pub(crate) fn starts_operator_name(kind: K) -> bool {
    kind.starts_name() || matches!(kind, K::QuotedOperator | K::QuotedPrefix | K::Text)
}

/// An unqualified name of an operator: `f`, `(+)`, `[-]`, `([-])`, `"_.[_]"`.
pub(crate) fn operator_name(p: &mut Input) -> Parsed<Ident> {
    let span = p.here();
    match p.kind() {
        K::QuotedOperator => {
            let name = Ident::new(p.text(inside(span)).trim(), span);
            Ok(p.take(name))
        }
        K::QuotedPrefix => {
            let name = Ident::new(format!("[{}]", p.text(inside(span)).trim()), span);
            Ok(p.take(name))
        }
        K::LParen if p.nth(1) == K::QuotedPrefix => parens(p, operator_name),
        K::Text => match string(p)? {
            name if [symbols::GET, symbols::SET, symbols::NIL, symbols::ABS].contains(&&*name) => {
                Ok(Ident::new(name, span))
            }
            _ => p.refuse(span, r#"the only names in quotes are "_.[_]", "_.[_<-_]", "[]" and "`|_|""#),
        },
        _ => ident(p),
    }
}

/// `A.B.` before a name; perhaps nothing.
pub(crate) fn qualifier(p: &mut Input) -> Vec<String> {
    let mut parts = Vec::new();
    while (p.at(K::Upper) || parts.is_empty() && p.kind().starts_path()) && p.nth(1) == K::Dot {
        parts.push(word(p).text);
        p.bump();
    }
    parts
}

fn qualified_with(p: &mut Input, last: fn(&mut Input) -> Parsed<Ident>) -> Parsed<QualifiedName> {
    let start = p.here();
    let qualifier = qualifier(p);
    Ok(QualifiedName { qualifier, name: last(p)?.text, span: p.since(start) })
}

pub(crate) fn qualified(p: &mut Input) -> Parsed<QualifiedName> {
    qualified_with(p, ident)
}

pub(crate) fn qualified_upper(p: &mut Input) -> Parsed<QualifiedName> {
    qualified_with(p, upper)
}

pub(crate) fn qualified_lower(p: &mut Input) -> Parsed<QualifiedName> {
    qualified_with(p, lower)
}

pub(crate) fn qualified_operator(p: &mut Input) -> Parsed<QualifiedName> {
    if p.nth(1) != K::Dot {
        return operator_name(p).map(Into::into);
    }
    qualified_with(p, |p| if p.at(K::NamedOperator) { Ok(word(p)) } else { operator_name(p) })
}

/// `T.*` as `Some(T)`, or `*` as `None`.
pub(crate) fn whole_theory(p: &mut Input) -> Parsed<Option<QualifiedName>> {
    let start = p.here();
    let mut qualifier = qualifier(p);
    p.expect(K::Star)?;
    let span = p.since(start);
    Ok(qualifier.pop().map(|name| QualifiedName { qualifier, name, span }))
}

pub(crate) fn module_path(p: &mut Input) -> Parsed<ModulePath> {
    let start = p.here();
    let mut segments = Vec::new();
    if matches!(p.kind(), K::Top | K::SelfTheory) && p.nth(1) == K::Dot {
        segments.push(ModuleSegment { name: word(p), args: Vec::new() });
        if p.nth(1) != K::Upper {
            return Ok(ModulePath { segments, span: start });
        }
        p.bump();
    }
    loop {
        let name = if p.at(K::Upper) { word(p) } else { p.expected("a module")? };
        let args = match p.at(K::LParen) && p.nth(1).starts_path() {
            true => nested(p, |p| parens(p, |p| separated(p, K::Comma, module_path)))?,
            false => Vec::new(),
        };
        segments.push(ModuleSegment { name, args });
        if !p.at_all(&[K::Dot, K::Upper]) {
            return Ok(ModulePath { segments, span: p.since(start) });
        }
        p.bump();
    }
}

pub(crate) fn proc_path(p: &mut Input) -> Parsed<ProcPath> {
    match module_or_member(p)? {
        RestrictionTarget::Member(path) => Ok(path),
        RestrictionTarget::Module(_) => p.expected("`.` and the name of a procedure"),
    }
}

/// `M`, `M.f` or `f`
pub(crate) fn module_or_member(p: &mut Input) -> Parsed<RestrictionTarget> {
    let start = p.here();
    match when(p, K::starts_path, module_path)? {
        Some(module) if !p.eat(K::Dot) => Ok(RestrictionTarget::Module(module)),
        module => Ok(RestrictionTarget::Member(ProcPath { module, name: lower(p)?, span: p.since(start) })),
    }
}

pub(crate) fn natural(p: &mut Input) -> Parsed<BigUint> {
    let span = p.expect(K::Number)?;
    let text = digits_at(p, span)?;
    let (digits, radix) = text.strip_prefix("0x").map_or((text.as_str(), 10), |digits| (digits, 16));
    BigUint::parse_bytes(digits.as_bytes(), radix).map_or_else(|| p.refuse(span, "invalid number"), Ok)
}

/// The text of a number, which must be short enough to convert: that takes quadratic time.
pub(crate) fn digits_at(p: &mut Input, span: Span) -> Parsed<String> {
    const MAX_DIGITS: usize = 10_000;
    match span.range().len() <= MAX_DIGITS {
        true => Ok(p.text(span).replace('.', "")),
        false => p.refuse(span, format!("this number has more than {MAX_DIGITS} digits")),
    }
}

/// A count or an index. It fits 31 bits, so that arithmetic on a few of them cannot overflow.
pub(crate) fn count(p: &mut Input) -> Parsed<usize> {
    let span = p.here();
    match i32::try_from(natural(p)?) {
        Ok(value) => Ok(value as usize),
        Err(_) => p.refuse(span, "this number is too large here"),
    }
}

pub(crate) fn maybe_count(p: &mut Input) -> Parsed<Option<usize>> {
    when(p, |kind| kind == K::Number, count)
}

pub(crate) fn at_signed(p: &mut Input) -> bool {
    p.at(K::Number) || matches!(p.kind(), K::Plus | K::Minus) && p.nth(1) == K::Number
}

pub(crate) fn signed(p: &mut Input) -> Parsed<i64> {
    let factor = if sign(p) == Some(Sign::Minus) { -1 } else { 1 };
    Ok(factor * count(p)? as i64)
}

pub(crate) fn sign(p: &mut Input) -> Option<Sign> {
    match p.kind() {
        K::Plus => p.take(Some(Sign::Plus)),
        K::Minus => p.take(Some(Sign::Minus)),
        _ => None,
    }
}

pub(crate) fn string(p: &mut Input) -> Parsed<String> {
    let span = p.expect(K::Text)?;
    let mut characters = p.text(inside(span)).chars();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        value.push(match (character == '\\').then(|| characters.next()).flatten() {
            Some('n') => '\n',
            Some('r') => '\r',
            escaped => escaped.unwrap_or(character),
        });
    }
    Ok(value)
}

/// A token without its first and last byte.
fn inside(span: Span) -> Span {
    Span { start: span.start.saturating_add(1), end: span.end.saturating_sub(1) }
}
