//! Positions in programs, and patterns of statements.

use super::prelude::*;

/// `{1}`, `{2}`, or nothing.
pub(crate) fn maybe_side(p: &mut Input) -> Parsed<Option<Side>> {
    p.at_all(&[K::LBrace, K::Number]).then(|| side(p)).transpose()
}

pub(crate) fn side(p: &mut Input) -> Parsed<Side> {
    if !p.at(K::LBrace) {
        return p.expected("a side, `{1}` or `{2}`");
    }
    let number = spanned(p, |p| braces(p, count))?;
    match number.node {
        1 => Ok(Side::Left),
        2 => Ok(Side::Right),
        _ => p.refuse(number.span, "a side is `{1}` or `{2}`"),
    }
}

pub(crate) fn at_position(p: &mut Input) -> bool {
    p.at(K::Hat) || at_signed(p)
}

pub(crate) fn position(p: &mut Input) -> Parsed<Position> {
    let anchor = if p.eat(K::Hat) {
        let shape = shape(p)?;
        Anchor::Matching(shape, when(p, |kind| kind == K::LBrace, |p| braces(p, signed))?)
    } else if at_signed(p) {
        Anchor::Number(signed(p)?)
    } else {
        return p.expected("the position of a statement");
    };
    Ok(Position { anchor, offset: after(p, K::Amp, signed)?.unwrap_or(0) })
}

pub(crate) fn starts_branch(kind: K) -> bool {
    matches!(kind, K::Dot | K::Question | K::Hash)
}

pub(crate) fn branch(p: &mut Input) -> Parsed<Branch> {
    Ok(match p.kind() {
        K::Dot => p.take(Branch::Then),
        K::Question => p.take(Branch::Else),
        _ => Branch::Constructor(preceded(p, K::Hash, |p| followed(p, operator_name, K::Dot))?),
    })
}

pub(crate) fn code_position(p: &mut Input) -> Parsed<CodePosition> {
    match path_and_position(p)? {
        (path, Some(position)) => Ok(CodePosition { path, position }),
        _ => p.expected("the position of a statement"),
    }
}

pub(crate) fn code_range(p: &mut Input) -> Parsed<CodeRange> {
    let start = p.here();
    match place(p)? {
        Place::Range(range) => Ok(range),
        Place::Gap(..) => p.refuse(start, "expected statements, not a place between two"),
    }
}

pub(crate) fn place(p: &mut Input) -> Parsed<Place> {
    let (path, position) = path_and_position(p)?;
    if let Some(first) = position {
        return Ok(Place::Range(CodeRange { path, first, end: RangeEnd::First }));
    }
    if matches!(p.kind(), K::Less | K::Greater) {
        return Ok(Place::Gap(path, gap(p)?));
    }
    if !path.is_empty() {
        p.expect(K::Colon)?;
    } else if !p.at(K::LBracket) {
        return p.expected("the position of a statement, or a range");
    }
    brackets(p, |p| {
        let CodePosition { path: inner, position: first } = code_position(p)?;
        if !inner.is_empty() || p.at(K::Minus) {
            let end = RangeEnd::Further(preceded(p, K::Minus, self::position)?);
            return Ok(Place::Range(CodeRange { path: [path, inner].concat(), first, end }));
        }
        let last = match after(p, K::PlusGreater, |p| spanned(p, |p| maybe_parens(p, signed)))? {
            Some(length) if length.node > 0 => {
                Position { offset: first.offset + length.node, ..first.clone() }
            }
            Some(length) => return p.refuse(length.span, "this offset must be positive"),
            None => preceded(p, K::DotDot, self::position)?,
        };
        Ok(Place::Range(CodeRange { path, first, end: RangeEnd::At(last) }))
    })
}

pub(crate) fn at_gap(p: &mut Input) -> bool {
    matches!(p.kind(), K::Less | K::Greater) || at_position(p)
}

pub(crate) fn gap(p: &mut Input) -> Parsed<Gap> {
    let edge = match p.kind() {
        K::Less => p.take(Edge::Before),
        K::Greater => p.take(Edge::After),
        _ => return Ok(Gap { edge: None, position: position(p)? }),
    };
    Ok(Gap { edge: Some(edge), position: maybe_parens(p, position)? })
}

/// Up to two gaps.
pub(crate) fn gaps(p: &mut Input) -> Parsed<Vec<Gap>> {
    let mut gaps = Vec::new();
    while gaps.len() < 2 && at_gap(p) {
        gaps.push(gap(p)?);
    }
    Ok(gaps)
}

pub(crate) fn block_pattern(p: &mut Input) -> Parsed<BlockPattern> {
    let anchored_start = p.eat(K::LBracePipe);
    if !anchored_start {
        p.expect(K::LBrace)?;
    }
    let body = sequence_pattern(p)?;
    let anchored_end = p.eat(K::PipeRBrace);
    if !anchored_end {
        p.expect(K::RBrace)?;
    }
    Ok(BlockPattern { anchored_start, anchored_end, body })
}

fn maybe_parens<T>(p: &mut Input, rule: fn(&mut Input) -> Parsed<T>) -> Parsed<T> {
    if p.at(K::LParen) { parens(p, rule) } else { rule(p) }
}

fn path_and_position(p: &mut Input) -> Parsed<(BlockPath, Option<Position>)> {
    let mut path = Vec::new();
    while at_position(p) {
        let position = position(p)?;
        match when(p, starts_branch, branch)? {
            Some(branch) => path.push((position, branch)),
            None => return Ok((path, Some(position))),
        }
    }
    Ok((path, None))
}

fn shape(p: &mut Input) -> Parsed<Shape> {
    let variable = |p: &mut Input| when(p, K::starts_name, qualified_lower);
    Ok(match p.kind() {
        K::If => p.take(Shape::If),
        K::While => p.take(Shape::While),
        K::Match => p.take(Shape::Match),
        K::LParen => Shape::AssignTuple(followed(p, |p| parens(p, variable), K::LeftArrow)?),
        _ => match (variable(p)?, p.kind()) {
            (target, K::LeftArrow) => p.take(Shape::Assign(target)),
            (target, K::Sample) => p.take(Shape::Sample(target)),
            (target, K::CallArrow) => p.take(Shape::Call(target)),
            _ => return p.expected("`if`, `while`, `match`, `<-`, `<$` or `<@`"),
        },
    })
}

/// `as name` names everything since the last `as`.
fn sequence_pattern(p: &mut Input) -> Parsed<StatementPattern> {
    let (mut named, mut pending) = (Vec::new(), Vec::new());
    while !matches!(p.kind(), K::RBrace | K::PipeRBrace | K::RParen) {
        let item = match <[_; 1]>::try_from(separated(p, K::Pipe, single_pattern)?) {
            Ok([only]) => only,
            Err(choices) => StatementPattern::Choice(choices),
        };
        let ends_in_block =
            matches!(item, StatementPattern::If(Some(_), _) | StatementPattern::While(Some(_)));
        pending.push(item);
        if let Some(name) = after(p, K::As, lower)? {
            let body = StatementPattern::Sequence(std::mem::take(&mut pending));
            named.push(StatementPattern::Named(name, Some(Box::new(body))));
        }
        if !p.eat(K::Semicolon) && !ends_in_block {
            break;
        }
    }
    named.append(&mut pending);
    Ok(StatementPattern::Sequence(named))
}

fn single_pattern(p: &mut Input) -> Parsed<StatementPattern> {
    let block = |p: &mut Input| {
        when(p, |kind| matches!(kind, K::LBrace | K::LBracePipe), |p| block_pattern(p).map(Box::new))
    };
    let arrow = |kind| match kind {
        K::LeftArrow => Some(StatementPattern::Assign),
        K::Sample => Some(StatementPattern::Sample),
        K::CallArrow => Some(StatementPattern::Call),
        _ => None,
    };
    if let Some(pattern) = arrow(p.kind()) {
        return Ok(p.take(pattern));
    }
    nested(p, |p| match p.kind() {
        K::Underscore => {
            p.bump();
            let Some(pattern) = arrow(p.kind()) else { return Ok(StatementPattern::Any) };
            p.bump();
            p.expect(K::Underscore).map(|_| pattern)
        }
        K::If => Ok(StatementPattern::If(preceded(p, K::If, block)?, after(p, K::Else, block)?.flatten())),
        K::While => preceded(p, K::While, block).map(StatementPattern::While),
        K::LParen => parens(p, sequence_pattern),
        K::Tilde | K::Bang | K::Question | K::Number | K::LBracket => repeated_pattern(p),
        kind if kind.is_lower() => Ok(StatementPattern::Named(word(p), None)),
        _ => p.expected("a pattern of statements"),
    })
}

fn repeated_pattern(p: &mut Input) -> Parsed<StatementPattern> {
    let greedy = !p.eat(K::Tilde);
    let (min, max) = match maybe_brackets(p, |p| Ok((maybe_count(p)?, preceded(p, K::DotDot, maybe_count)?)))?
    {
        Some(bounds) => bounds,
        None => maybe_count(p).map(|times| (times, times))?,
    };
    let (min, max) = match p.eat(K::Question) {
        true => (0, max),
        false => p.expect(K::Bang).map(|_| (min.unwrap_or(0), max))?,
    };
    Ok(StatementPattern::Repeat { min, max, greedy, body: Box::new(single_pattern(p)?) })
}
