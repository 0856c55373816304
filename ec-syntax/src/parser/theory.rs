//! `require` and `clone`.

use super::prelude::*;
use super::tactic::tactic_core;
use super::types::{annotation, leading_type_params, params, ty, type_params};

pub(crate) fn require(p: &mut Input) -> Parsed<Require> {
    let namespace = after(p, K::From, upper)?;
    p.expect(K::Require)?;
    let opening = if p.at(K::Include) { None } else { opening(p) };
    let theory = |p: &mut Input| match p.kind() {
        K::LBracket => brackets(p, |p| Ok((upper(p)?, Some(preceded(p, K::As, upper)?)))),
        K::Upper => Ok((word(p), None)),
        _ => p.expected("the name of a theory, which starts with a capital"),
    };
    Ok(Require {
        namespace,
        opening,
        theories: some(p, |kind| matches!(kind, K::Upper | K::LBracket), theory)?,
    })
}

pub(crate) fn cloning(p: &mut Input) -> Parsed<Cloning> {
    let is_global = p.eat(K::Global);
    p.expect(K::Clone)?;
    let mut cloning = Cloning {
        is_global,
        is_abstract: maybe_brackets(p, |p| switch(p, "abstract"))?.unwrap_or(false),
        opening: opening(p),
        base: qualified_upper(p)?,
        name: after(p, K::As, upper)?,
        overrides: after(p, K::With, |p| separated(p, K::Comma, clone_override))?.unwrap_or_default(),
        proofs: Vec::new(),
        renamings: Vec::new(),
        removed_abbreviations: Vec::new(),
    };
    loop {
        if p.eat(K::Proof) {
            cloning.proofs.extend(separated(p, K::Comma, clone_proof)?);
        } else if p.at(K::Rename) {
            cloning.renamings.extend(renamings(p)?);
        } else if p.eat(K::Remove) {
            let names =
                |p: &mut Input| preceded(p, K::Abbrev, |p| some(p, starts_operator_name, qualified_operator));
            cloning
                .removed_abbreviations
                .extend(some(p, |kind| kind == K::Abbrev, names)?.into_iter().flatten());
        } else {
            return Ok(cloning);
        }
    }
}

/// `[T.* *]`
pub(crate) fn cleared_theories(p: &mut Input) -> Parsed<Vec<Option<QualifiedName>>> {
    Ok(maybe_brackets(p, |p| many(p, |kind| kind != K::RBracket, whole_theory))?.unwrap_or_default())
}

pub(crate) fn item_kind(p: &mut Input) -> Option<ItemKind> {
    let kind = match p.kind() {
        K::Module if p.nth(1) == K::Type => p.take(ItemKind::ModuleType),
        K::Module => ItemKind::Module,
        K::Type => ItemKind::Type,
        K::Op => ItemKind::Operator,
        K::Pred => ItemKind::Predicate,
        K::Exception => ItemKind::Exception,
        K::Lemma | K::Axiom => ItemKind::Lemma,
        K::Theory => ItemKind::Theory,
        _ => return None,
    };
    p.take(Some(kind))
}

fn required_item_kind(p: &mut Input) -> Parsed<ItemKind> {
    item_kind(p).map_or_else(|| p.expected("`type`, `op`, `pred`, `lemma`, `module` or `theory`"), Ok)
}

fn opening(p: &mut Input) -> Option<Opening> {
    match p.kind() {
        K::Import => p.take(Some(Opening::Import)),
        K::Export => p.take(Some(Opening::Export)),
        K::Include => p.take(Some(Opening::Include)),
        _ => None,
    }
}

fn override_mode(p: &mut Input) -> Parsed<OverrideMode> {
    match p.kind() {
        K::Eq => Ok(p.take(OverrideMode::Alias)),
        K::LeftArrow => Ok(p.take(OverrideMode::Inline)),
        K::LessEq => Ok(p.take(OverrideMode::InlineKeep)),
        _ => p.expected("`=`, `<-` or `<=`"),
    }
}

fn clone_override(p: &mut Input) -> Parsed<Override> {
    let start = p.here();
    let (name, mode, value) = match required_item_kind(p)? {
        ItemKind::Exception => return p.refuse(start, "an exception cannot be overridden"),
        ItemKind::Type => {
            let params = leading_type_params(p)?;
            (qualified(p)?, override_mode(p)?, OverrideValue::Type { params, body: ty(p)? })
        }
        kind @ (ItemKind::Operator | ItemKind::Predicate) => {
            let name = qualified_operator(p)?;
            let (type_params, params, result_type) = (type_params(p)?, params(p)?, annotation(p)?);
            let value =
                if kind == ItemKind::Operator { OverrideValue::Operator } else { OverrideValue::Predicate };
            (
                name,
                override_mode(p)?,
                value(OverrideBody { type_params, params, result_type, body: formula(p)? }),
            )
        }
        ItemKind::Lemma => {
            (qualified_operator(p)?, override_mode(p)?, OverrideValue::Lemma(qualified_operator(p)?))
        }
        ItemKind::Module => {
            (qualified_upper(p)?, override_mode(p)?, OverrideValue::Module(qualified_upper(p)?))
        }
        ItemKind::ModuleType => {
            (qualified_upper(p)?, override_mode(p)?, OverrideValue::ModuleType(qualified_upper(p)?))
        }
        ItemKind::Theory => {
            let (name, mode, target) = (qualified_upper(p)?, override_mode(p)?, qualified_upper(p)?);
            let renamings = when(p, |kind| kind == K::LBrace, |p| braces(p, renamings))?;
            (name, mode, OverrideValue::Theory(target, renamings.unwrap_or_default()))
        }
    };
    Ok(Override { name, mode, value, span: p.since(start) })
}

fn clone_proof(p: &mut Input) -> Parsed<CloneProof> {
    let start = p.here();
    let axioms = match attempt(p, whole_theory) {
        Some(theory) => {
            let tag = |p: &mut Input| Ok((p.eat(K::Minus), ident(p)?));
            let tags = maybe_brackets(p, |p| some(p, |kind| kind != K::RBracket, tag))?.unwrap_or_default();
            let select =
                |excluded| tags.iter().filter(|tag| tag.0 == excluded).map(|tag| tag.1.clone()).collect();
            AxiomSelector::All { theory, with_tags: select(false), without_tags: select(true) }
        }
        None => AxiomSelector::Named(qualified(p)?),
    };
    Ok(CloneProof { axioms, tactic: after(p, K::By, tactic_core)?, span: p.since(start) })
}

fn renamings(p: &mut Input) -> Parsed<Vec<Renaming>> {
    p.expect(K::Rename)?;
    some(
        p,
        |kind| matches!(kind, K::LBracket | K::Text),
        |p| {
            let start = p.here();
            Ok(Renaming {
                kinds: maybe_brackets(p, |p| separated(p, K::Comma, required_item_kind))?.unwrap_or_default(),
                pattern: string(p)?,
                replacement: preceded(p, K::As, string)?,
                span: p.since(start),
            })
        },
    )
}
