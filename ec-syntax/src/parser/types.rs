//! Types, binders and the patterns of `let` and `match`.

use super::module::module_type;
use super::operator::{Level, infix_level, prefix_name};
use super::prelude::*;

pub(crate) fn ty(p: &mut Input) -> Parsed<Type> {
    nested(p, |p| {
        let start = p.here();
        let mut domain = applied_type(p)?;
        if p.eat(K::Star) {
            let mut factors = separated(p, K::Star, applied_type)?;
            factors.insert(0, domain);
            domain = Type::new(TypeKind::Tuple(factors), p.since(start));
        }
        Ok(match after(p, K::RightArrow, ty)? {
            Some(range) => Type::new(TypeKind::Function(Box::new(domain), Box::new(range)), p.since(start)),
            None => domain,
        })
    })
}

/// `: type`, or nothing.
pub(crate) fn annotation(p: &mut Input) -> Parsed<Option<Type>> {
    after(p, K::Colon, ty)
}

fn applied_type(p: &mut Input) -> Parsed<Type> {
    let start = p.here();
    let mut result = match p.kind() {
        K::LParen => match <[Type; 1]>::try_from(parens(p, |p| separated(p, K::Comma, ty))?) {
            Ok([only]) => only,
            Err(args) if p.kind().starts_name() => {
                Type::new(TypeKind::Named(qualified(p)?, args), p.since(start))
            }
            Err(_) => {
                return p.expected("the name of a type after its arguments (a product is written `a * b`)");
            }
        },
        K::Underscore => Type::new(TypeKind::Hole, p.bump()),
        K::TypeVariable => Type::new(TypeKind::Variable(word(p)), start),
        K::Glob => Type::new(TypeKind::Glob(preceded(p, K::Glob, module_path)?), p.since(start)),
        kind if kind.starts_name() => Type::new(TypeKind::Named(qualified(p)?, Vec::new()), p.since(start)),
        _ => return p.expected("a type"),
    };
    while p.kind().starts_name() {
        p.grow()?;
        result = Type::new(TypeKind::Named(qualified(p)?, vec![result]), p.since(start));
    }
    Ok(result)
}

/// `<: ... >`, or nothing.
pub(crate) fn type_args(p: &mut Input) -> Parsed<Option<TypeArgs>> {
    after(p, K::LessColon, |p| {
        let args = match p.at_all(&[K::TypeVariable, K::Eq]) {
            true => {
                TypeArgs::Named(separated(p, K::Comma, |p| Ok((type_variable(p)?, preceded(p, K::Eq, ty)?)))?)
            }
            false => TypeArgs::Positional(separated_until(p, K::Comma, K::Greater, ty)?),
        };
        p.expect(K::Greater)?;
        Ok(args)
    })
}

/// `['a 'b]`, `['a, 'b]`, or nothing.
pub(crate) fn type_params(p: &mut Input) -> Parsed<Option<Vec<Ident>>> {
    maybe_brackets(p, |p| match p.nth(1) {
        K::Comma => separated(p, K::Comma, type_variable),
        _ => many(p, |kind| kind != K::RBracket, type_variable),
    })
}

/// `'a`, `('a, 'b)` or nothing, before the name of a type.
pub(crate) fn leading_type_params(p: &mut Input) -> Parsed<Vec<Ident>> {
    match p.kind() {
        K::TypeVariable => Ok(vec![word(p)]),
        K::LParen => parens(p, |p| separated(p, K::Comma, type_variable)),
        _ => Ok(Vec::new()),
    }
}

pub(crate) fn operator_reference(p: &mut Input) -> Parsed<Reference> {
    Ok(Reference { name: qualified_operator(p)?, type_args: type_args(p)? })
}

/// `x y : t`, where the type is optional.
pub(crate) fn binder_group(p: &mut Input) -> Parsed<ValueBinder> {
    Ok(ValueBinder { names: some(p, starts_bound_name, bound_name)?, ty: annotation(p)? })
}

fn starts_value_binder(kind: K) -> bool {
    kind == K::LParen || starts_bound_name(kind)
}

/// `x`, or `(x y : t, z)`
fn value_binder(p: &mut Input) -> Parsed<Vec<ValueBinder>> {
    match p.kind() {
        K::LParen => parens(p, |p| separated(p, K::Comma, binder_group)),
        _ => Ok(vec![ValueBinder { names: vec![bound_name(p)?], ty: None }]),
    }
}

/// `x (y z : t)`, perhaps nothing.
pub(crate) fn params(p: &mut Input) -> Parsed<Vec<ValueBinder>> {
    Ok(many(p, starts_value_binder, value_binder)?.into_iter().flatten().collect())
}

/// [`params`], or `x y : t` without parentheses.
pub(crate) fn open_params(p: &mut Input) -> Parsed<Vec<ValueBinder>> {
    let names = (0..).take_while(|&ahead| starts_bound_name(p.nth(ahead))).count();
    if names > 0 && p.nth(names) == K::Colon { Ok(vec![binder_group(p)?]) } else { params(p) }
}

/// The binders of a quantifier or a lemma, perhaps none.
pub(crate) fn binders(p: &mut Input) -> Parsed<Vec<Binder>> {
    let mut binders = Vec::new();
    loop {
        match p.kind() {
            K::Memory => binders.push(Binder::Memory(word(p), None)),
            K::LParen if p.nth(1) == K::Memory => binders.push(parens(p, |p| {
                let name = followed(p, memory, K::Colon)?;
                let fields = braces(p, |p| separated_until(p, K::Comma, K::RBrace, memory_field))?;
                Ok(Binder::Memory(name, Some(fields)))
            })?),
            K::LParen if p.nth(2) == K::LessColon => binders
                .push(parens(p, |p| Ok(Binder::Module(upper(p)?, preceded(p, K::LessColon, module_type)?)))?),
            kind if starts_value_binder(kind) => {
                binders.extend(value_binder(p)?.into_iter().map(Binder::Values))
            }
            _ => return Ok(binders),
        }
    }
}

/// `x, y`, or with `true`, `(x, y)`.
pub(crate) fn variable_names(p: &mut Input) -> Parsed<(Vec<Ident>, bool)> {
    if !p.at(K::LParen) {
        return Ok((separated(p, K::Comma, lower)?, false));
    }
    let names = parens(p, |p| separated(p, K::Comma, lower))?;
    let is_tuple = names.len() > 1;
    Ok((names, is_tuple))
}

fn memory_field(p: &mut Input) -> Parsed<MemoryField> {
    let (names, is_tuple) = variable_names(p)?;
    Ok(MemoryField { names, is_tuple, ty: preceded(p, K::Colon, ty)? })
}

/// `(a, b, ...)`, with at least two items.
pub(crate) fn tuple_of<T>(p: &mut Input, item: fn(&mut Input) -> Parsed<T>) -> Parsed<Vec<T>> {
    parens(p, |p| {
        let first = followed(p, item, K::Comma)?;
        Ok(std::iter::once(first).chain(separated(p, K::Comma, item)?).collect())
    })
}

pub(crate) fn let_pattern(p: &mut Input) -> Parsed<LetPattern> {
    Ok(match p.kind() {
        K::LParen => LetPattern::Tuple(tuple_of(p, bound_name)?),
        K::LBracePipe => {
            p.bump();
            LetPattern::Record(fields(p, K::PipeRBrace, |p| Ok((qualified(p)?, preceded(p, K::Eq, ident)?)))?)
        }
        K::Underscore => LetPattern::Name(word(p)),
        _ => LetPattern::Name(ident(p)?),
    })
}

pub(crate) fn pattern(p: &mut Input) -> Parsed<Pattern> {
    match p.kind() {
        K::LParen => parens(p, |p| bare_pattern(p, Level::Implication)),
        _ => bare_pattern(p, Level::Disjunction),
    }
}

/// `loosest` is the lowest level that an infix constructor may have.
fn bare_pattern(p: &mut Input, loosest: Level) -> Parsed<Pattern> {
    let start = p.here();
    let constructor =
        |p: &mut Input, name: Ident| Ok(Reference { name: name.into(), type_args: type_args(p)? });
    spanned(p, |p| match p.kind() {
        kind if starts_bound_name(kind) && infix_level(p.nth(1)).is_some_and(|level| level >= loosest) => {
            let left = bound_name(p)?;
            let name = word(p);
            Ok(PatternKind::Constructor(constructor(p, name)?, vec![left, bound_name(p)?]))
        }
        K::Underscore => Ok(p.take(PatternKind::Any)),
        K::LBracket => {
            let type_args = brackets(p, type_args)?;
            let name = Ident::new(symbols::NIL, p.since(start)).into();
            Ok(PatternKind::Constructor(Reference { name, type_args }, Vec::new()))
        }
        K::Bang | K::Plus | K::Minus | K::Signs | K::NamedOperator => {
            let name = prefix_name(p);
            Ok(PatternKind::Constructor(constructor(p, name)?, many(p, starts_bound_name, bound_name)?))
        }
        kind if starts_operator_name(kind) => {
            Ok(PatternKind::Constructor(operator_reference(p)?, many(p, starts_bound_name, bound_name)?))
        }
        _ => p.expected("a pattern"),
    })
}

/// `pattern => formula | ...`, perhaps none.
pub(crate) fn formula_branches(p: &mut Input) -> Parsed<Vec<(Pattern, Formula)>> {
    if matches!(p.kind(), K::End | K::RBracket | K::RParen | K::Final | K::By) {
        return Ok(Vec::new());
    }
    separated(p, K::Pipe, |p| Ok((pattern(p)?, preceded(p, K::Implies, formula)?)))
}
