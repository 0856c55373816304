//! Proof terms, and the arguments of `rewrite`.

use super::atom::sideless_formula;
use super::prelude::*;
use super::prover::{lemma_selectors, prover_options};
use super::tactical::maybe_focus;
use super::types::type_args;

pub(crate) fn starts_proof_term(kind: K) -> bool {
    kind.starts_name() || matches!(kind, K::LParen | K::At | K::Underscore)
}

pub(crate) fn proof_term(p: &mut Input) -> Parsed<ProofTerm> {
    let start = p.here();
    if p.eat(K::Underscore) {
        return Ok(ProofTerm { explicit: false, head: ProofHead::Cut(None), args: Vec::new(), span: start });
    }
    if p.at(K::LParen) && !at_cut(p, 0) {
        p.bump();
        let head = nested(p, proof_term)?;
        return applied(p, head, start);
    }
    head(p, |p| when(p, |kind| kind != K::RParen, formula))
}

/// A proof term in which `cut` reads what follows the colon of `(_ : ...)`.
pub(crate) fn proof_term_with<Cut>(
    p: &mut Input,
    cut: fn(&mut Input) -> Parsed<Cut>,
) -> Parsed<ProofTerm<Cut>> {
    let start = p.here();
    if !p.at(K::LParen) || at_cut(p, 0) {
        return head(p, cut);
    }
    p.bump();
    let head = head(p, cut)?;
    applied(p, head, start)
}

/// `lemma args`, without parentheses.
pub(crate) fn open_proof_term(p: &mut Input) -> Parsed<ProofTerm> {
    let start = p.here();
    let mut term = proof_term(p)?;
    term.args.extend(arguments(p)?);
    Ok(ProofTerm { span: p.since(start), ..term })
}

/// Whether `(_ :`, `(:` or `(@_ :` starts `ahead` tokens on.
pub(crate) fn at_cut(p: &mut Input, mut ahead: usize) -> bool {
    if p.nth(ahead) != K::LParen {
        return false;
    }
    for optional in [K::At, K::Underscore] {
        ahead += usize::from(p.nth(ahead + 1) == optional);
    }
    p.nth(ahead + 1) == K::Colon
}

/// `(_ : rule)`
pub(crate) fn cut<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<T> {
    parens(p, |p| {
        p.eat(K::At);
        p.eat(K::Underscore);
        preceded(p, K::Colon, rule)
    })
}

pub(crate) fn starts_argument(kind: K) -> bool {
    starts_simple_formula(kind) || matches!(kind, K::SlashSlash | K::SlashHash | K::SlashSlashHash)
}

pub(crate) fn argument(p: &mut Input) -> Parsed<Argument> {
    spanned(p, |p| {
        Ok(match (p.kind(), p.nth(1)) {
            (K::SlashSlash, _) => p.take(ArgumentKind::Done),
            (K::SlashHash, _) => p.take(ArgumentKind::Smt),
            (K::SlashSlashHash, _) => p.take(ArgumentKind::DoneSmt),
            (K::LParen, K::LessColon) => {
                ArgumentKind::Module(parens(p, |p| preceded(p, K::LessColon, module_path))?)
            }
            (K::LParen, K::Colon) => ArgumentKind::Proof(nested(p, |p| cut(p, open_proof_term))?),
            _ => match simple_formula(p)? {
                Formula { node: FormulaKind::Hole, .. } => ArgumentKind::Hole,
                formula => ArgumentKind::Formula(formula),
            },
        })
    })
}

/// `-`, or nothing.
pub(crate) fn direction(p: &mut Input) -> Direction {
    if p.eat(K::Minus) { Direction::RightToLeft } else { Direction::LeftToRight }
}

pub(crate) fn at_occurrences(p: &mut Input) -> bool {
    p.at(K::LBrace) && matches!(p.nth(1), K::Number | K::Minus | K::Plus)
}

pub(crate) fn occurrences(p: &mut Input) -> Parsed<Option<Occurrences>> {
    let numbers = |p: &mut Input| some(p, |kind| kind == K::Number, count);
    let inside = |p: &mut Input| match sign(p) {
        Some(Sign::Plus) => Ok(Occurrences::All),
        Some(Sign::Minus) => numbers(p).map(Occurrences::Except),
        None => numbers(p).map(Occurrences::Only),
    };
    at_occurrences(p).then(|| braces(p, inside)).transpose()
}

/// `!`, `?`, `3!`, `3?`, or nothing.
pub(crate) fn repeat(p: &mut Input) -> Parsed<Option<Repeat>> {
    match (maybe_count(p)?, p.kind()) {
        (count, mark @ (K::Bang | K::Question)) => {
            Ok(p.take(Some(Repeat { optional: mark == K::Question, count })))
        }
        (Some(_), _) => p.expected("`!` or `?`"),
        (None, _) => Ok(None),
    }
}

pub(crate) fn tidy(kind: K) -> Option<Tidy> {
    Some(match kind {
        K::SlashSlash => Tidy::Done,
        K::SlashEq | K::SlashTildeEq => Tidy::Simplify { variant: kind == K::SlashTildeEq },
        K::SlashSlashEq | K::SlashSlashTildeEq => {
            Tidy::SimplifyDone { variant: kind == K::SlashSlashTildeEq }
        }
        K::SlashHash => Tidy::Smt,
        K::SlashSlashHash => Tidy::DoneSmt,
        _ => return None,
    })
}

pub(crate) fn rewrite_steps(p: &mut Input) -> Parsed<Vec<RewriteStep>> {
    let starts = |kind| {
        starts_proof_term(kind)
            || tidy(kind).is_some()
            || matches!(
                kind,
                K::Minus
                    | K::Plus
                    | K::Bang
                    | K::Question
                    | K::Number
                    | K::LBrace
                    | K::LBracket
                    | K::Slash
                    | K::Pr
                    | K::Amp
                    | K::Hash
                    | K::Tilde
                    | K::DotDot
            )
    };
    some(p, starts, |p| {
        let start = p.here();
        Ok(RewriteStep { focus: maybe_focus(p), kind: rewrite_kind(p)?, span: p.since(start) })
    })
}

fn head<Cut>(p: &mut Input, cut_rule: fn(&mut Input) -> Parsed<Cut>) -> Parsed<ProofTerm<Cut>> {
    let start = p.here();
    let (explicit, head) = match p.kind() {
        K::LParen => (p.nth(1) == K::At, ProofHead::Cut(cut(p, cut_rule)?)),
        kind if kind == K::At || kind.starts_name() => {
            (p.eat(K::At), ProofHead::Named(Reference { name: qualified(p)?, type_args: type_args(p)? }))
        }
        _ => return p.expected("a lemma, a hypothesis or `(_ : ...)`"),
    };
    Ok(ProofTerm { explicit, head, args: Vec::new(), span: p.since(start) })
}

fn arguments(p: &mut Input) -> Parsed<Vec<Argument>> {
    many(p, starts_argument, argument)
}

/// The arguments after `head`, and the closing parenthesis.
fn applied<Cut>(p: &mut Input, mut head: ProofTerm<Cut>, start: Span) -> Parsed<ProofTerm<Cut>> {
    head.args.extend(arguments(p)?);
    Ok(ProofTerm { span: start.to(p.expect(K::RParen)?), ..head })
}

fn rewrite_kind(p: &mut Input) -> Parsed<RewriteKind> {
    if let Some(tidy) = tidy(p.kind()) {
        return Ok(p.take(RewriteKind::Tidy(tidy)));
    }
    if p.eat(K::Pr) {
        return brackets(p, |p| {
            Ok(RewriteKind::Probability(ident(p)?, when(p, |kind| kind != K::RBracket, formula)?))
        });
    }
    if p.eat(K::Amp) {
        return proof_term(p).map(RewriteKind::Apply);
    }
    if p.eat(K::Hash) {
        return Ok(match &*option_word(p, &["smt", "ring", "field"])?.text {
            "ring" => RewriteKind::Ring,
            "field" => RewriteKind::Field,
            _ if !p.eat(K::Colon) => RewriteKind::Smt(Vec::new()),
            _ if p.at(K::LParen) => RewriteKind::Smt(vec![ProverOption::Wanted(lemma_selectors(p)?)]),
            _ => RewriteKind::Smt(brackets(p, prover_options)?),
        });
    }
    let options =
        RewriteOptions { direction: direction(p), repeat: repeat(p)?, occurrences: occurrences(p)? };
    if p.eat(K::Slash) {
        return Ok(RewriteKind::Unfold { options, rigid: p.eat(K::Tilde), pattern: sideless_formula(p)? });
    }
    let pattern = maybe_brackets(p, |p| {
        let hole = (p.nth(1) == K::In).then(|| followed(p, ident, K::In)).transpose()?;
        Ok(RewritePattern { hole, pattern: formula(p)? })
    })?;
    Ok(RewriteKind::Equations { options, pattern, terms: equations(p)? })
}

/// A proof term, or alternatives: `(a, -b)`.
fn equations(p: &mut Input) -> Parsed<Vec<(Direction, ProofTerm)>> {
    if !p.at(K::LParen) || at_cut(p, 0) {
        return Ok(vec![(Direction::LeftToRight, proof_term(p)?)]);
    }
    let start = p.bump();
    let alternative = |p: &mut Input| Ok((direction(p), proof_term(p)?));
    let first = alternative(p)?;
    if first.0 == Direction::LeftToRight && !p.at(K::Comma) {
        return Ok(vec![(first.0, applied(p, first.1, start)?)]);
    }
    let rest = preceded(p, K::Comma, |p| separated(p, K::Comma, alternative))?;
    p.expect(K::RParen)?;
    Ok(std::iter::once(first).chain(rest).collect())
}
