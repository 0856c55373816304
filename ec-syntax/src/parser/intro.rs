//! Patterns of introduction and of generalisation.

use super::atom::sideless_formula;
use super::prelude::*;
use super::proof_term::{at_cut, at_occurrences, direction, occurrences, proof_term, tidy};

pub(crate) fn starts_intro_pattern(kind: K) -> bool {
    starts_local_name(kind)
        || tidy(kind).is_some()
        || crush(kind).is_some()
        || matches!(
            kind,
            K::Plus
                | K::Underscore
                | K::Question
                | K::Number
                | K::Star
                | K::Hat
                | K::LBracket
                | K::Bang
                | K::LBrace
                | K::RightArrow
                | K::LeftArrow
                | K::LongRightArrow
                | K::LongLeftArrow
                | K::Slash
                | K::At
                | K::SubstAll
                | K::SubstAllLeft
                | K::SubstAllRight
                | K::Minus
        )
}

/// Perhaps none.
pub(crate) fn intro_patterns(p: &mut Input) -> Parsed<Vec<IntroPattern>> {
    many(p, starts_intro_pattern, |p| spanned(p, intro_kind))
}

pub(crate) fn crush(kind: K) -> Option<Crush> {
    Some(match kind {
        K::PipeGreater => Crush { simplify: false, solve: false },
        K::SlashGreater => Crush { simplify: true, solve: false },
        K::PipePipeGreater => Crush { simplify: false, solve: true },
        K::SlashSlashGreater => Crush { simplify: true, solve: true },
        _ => return None,
    })
}

pub(crate) fn generalise(p: &mut Input) -> Parsed<Generalise> {
    let clear = if p.at(K::LBrace) && !at_occurrences(p) { cleared_names(p)? } else { Vec::new() };
    let starts = |kind| starts_simple_formula(kind) || matches!(kind, K::LBrace | K::At);
    Ok(Generalise { clear, items: many(p, starts, |p| spanned(p, generalise_item))? })
}

fn generalise_item(p: &mut Input) -> Parsed<GeneraliseItem> {
    if p.eat(K::At) {
        ident(p).map(GeneraliseItem::Definition)
    } else if at_cut(p, 0) || p.at(K::LParen) && at_cut(p, 1) {
        proof_term(p).map(GeneraliseItem::Proof)
    } else {
        Ok(GeneraliseItem::Formula(occurrences(p)?, sideless_formula(p)?))
    }
}

fn cleared_names(p: &mut Input) -> Parsed<Vec<Ident>> {
    braces(p, |p| some(p, starts_local_name, local_name))
}

fn intro_kind(p: &mut Input) -> Parsed<IntroKind> {
    let kind = p.kind();
    if let Some(item) = tidy(kind).map(IntroKind::Tidy).or(crush(kind).map(IntroKind::Crush)) {
        return Ok(p.take(item));
    }
    Ok(match kind {
        _ if starts_local_name(kind) => IntroKind::Name(word(p)),
        K::Plus => p.take(IntroKind::Revert),
        K::Underscore => p.take(IntroKind::Discard),
        K::Question => p.take(IntroKind::Anonymous),
        K::Star => p.take(IntroKind::AnonymousMany(None)),
        K::Hat => p.take(IntroKind::Duplicate),
        K::Minus => p.take(IntroKind::Break),
        K::Number if p.nth(1) == K::Question => {
            IntroKind::AnonymousMany(Some(followed(p, count, K::Question)?))
        }
        K::LBracket => nested(p, |p| brackets(p, case))?,
        K::LBrace if !at_occurrences(p) => IntroKind::Clear(cleared_names(p)?),
        K::Slash => IntroKind::View(preceded(p, K::Slash, proof_term)?),
        K::At => {
            p.bump();
            IntroKind::Unfold {
                direction: direction(p),
                occurrences: occurrences(p)?,
                pattern: preceded(p, K::Slash, simple_formula)?,
            }
        }
        _ => equation(p)?,
    })
}

fn times(p: &mut Input) -> Parsed<Option<Times>> {
    let (count, bang) = (maybe_count(p)?, p.eat(K::Bang));
    Ok(count.map(Times::Count).or(bang.then_some(Times::Many)))
}

/// The patterns that use an equation: `->`, `<<-`, `<*>`, with their prefixes.
fn equation(p: &mut Input) -> Parsed<IntroKind> {
    let (times, occurrences) = (times(p)?, occurrences(p)?);
    let kind = p.kind();
    let direction = match kind {
        K::LeftArrow | K::LongLeftArrow | K::SubstAllLeft => Direction::RightToLeft,
        _ => Direction::LeftToRight,
    };
    let item = match (kind, times) {
        (K::RightArrow | K::LeftArrow, _) => IntroKind::Rewrite { direction, occurrences, times },
        _ if occurrences.is_some() => return p.expected("`->` or `<-`"),
        (K::LongRightArrow | K::LongLeftArrow, _) => IntroKind::Substitute { direction, times },
        (K::SubstAll | K::SubstAllLeft | K::SubstAllRight, None | Some(Times::Count(_))) => {
            IntroKind::SubstituteAll {
                direction: (kind != K::SubstAll).then_some(direction),
                limit: if let Some(Times::Count(limit)) = times { Some(limit) } else { None },
            }
        }
        _ => return p.expected("`->`, `<-`, `->>` or `<<-`"),
    };
    Ok(p.take(item))
}

fn case(p: &mut Input) -> Parsed<IntroKind> {
    let mode = deep_case(p)?;
    let mut branches = Vec::new();
    if !p.at(K::RBracket) {
        branches.push(intro_patterns(p)?);
    }
    while let separator @ (K::Pipe | K::PipePipe) = p.kind() {
        p.bump();
        if separator == K::PipePipe {
            branches.push(Vec::new());
        }
        branches.push(intro_patterns(p)?);
    }
    Ok(IntroKind::Case(mode, branches))
}

fn deep_case(p: &mut Input) -> Parsed<Option<DeepCase>> {
    let mut ahead = 0;
    for optional in [K::Number, K::Bang, K::Tilde, K::Slash] {
        ahead += usize::from(p.nth(ahead) == optional);
    }
    if !matches!(p.nth(ahead), K::Hash | K::HashPipe) {
        return Ok(None);
    }
    let mode = DeepCase {
        times: times(p)?,
        tilde: p.eat(K::Tilde),
        unfold: p.eat(K::Slash),
        disjunctions: p.at(K::HashPipe),
    };
    Ok(p.take(Some(mode)))
}
