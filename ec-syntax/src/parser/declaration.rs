//! Declarations of types, operators, predicates and lemmas. Each rule starts after its keyword.

use super::judgement;
use super::prelude::*;
use super::tactic::tactic_core;
use super::tactical::inline_proof;
use super::types::{
    annotation, binders, leading_type_params, open_params, operator_reference, params, pattern, ty,
    type_params,
};

pub(crate) fn types(p: &mut Input) -> Parsed<Vec<TypeDeclaration>> {
    let mut declarations = separated(p, K::Comma, |p| {
        Ok(TypeDeclaration { params: leading_type_params(p)?, name: ident(p)?, body: TypeBody::Abstract })
    })?;
    if let [only] = declarations.as_mut_slice()
        && p.eat(K::Eq)
    {
        only.body = match p.kind() {
            K::LBrace => {
                p.bump();
                TypeBody::Record(fields(p, K::RBrace, |p| Ok((ident(p)?, preceded(p, K::Colon, ty)?)))?)
            }
            K::LBracket => TypeBody::Datatype(brackets(p, |p| {
                p.eat(K::Pipe);
                separated(p, K::Pipe, constructor)
            })?),
            _ => TypeBody::Alias(ty(p)?),
        };
    }
    Ok(declarations)
}

pub(crate) fn constructor(p: &mut Input) -> Parsed<Constructor> {
    let name = operator_name(p)?;
    Ok(Constructor { name, args: after(p, K::Of, |p| separated(p, K::Amp, ty))?.unwrap_or_default() })
}

pub(crate) fn subtype(p: &mut Input) -> Parsed<Subtype> {
    let (name, theory) = (lower(p)?, after(p, K::As, upper)?);
    p.expect(K::Eq)?;
    let (variable, carrier, predicate) =
        braces(p, |p| Ok((lower(p)?, preceded(p, K::Colon, ty)?, preceded(p, K::Pipe, formula)?)))?;
    let rename = after(p, K::Rename, |p| Ok((string(p)?, preceded(p, K::Comma, string)?)))?;
    Ok(Subtype { name, theory, variable, carrier, predicate, rename })
}

pub(crate) fn operator(p: &mut Input, is_const: bool) -> Parsed<Operator> {
    let mut tags = Vec::from_iter(no_smt(p));
    tags.extend(self::tags(p)?);
    let mut operator = Operator {
        is_const,
        tags,
        names: separated(p, K::Comma, operator_name)?,
        type_params: type_params(p)?,
        params: params(p)?,
        params_after_slash: after(p, K::Slash, params)?,
        result_type: None,
        body: OperatorBody::Abstract,
        axiomatized_by: None,
    };
    if p.at_all(&[K::Colon, K::LBrace]) {
        p.bump();
        let (carrier, property) = braces(p, |p| Ok((ty(p)?, preceded(p, K::Pipe, formula)?)))?;
        operator.result_type = Some(carrier);
        operator.body = OperatorBody::Refined { property, axiom: preceded(p, K::As, ident)? };
        return Ok(operator);
    }
    operator.result_type = annotation(p)?;
    if p.eat(K::Eq) {
        operator.body = match p.kind() {
            K::With => OperatorBody::Cases(many(p, |kind| kind == K::With, operator_case)?),
            _ => OperatorBody::Formula(formula(p)?),
        };
        operator.axiomatized_by = after(p, K::Axiomatized, |p| preceded(p, K::By, ident))?;
    }
    Ok(operator)
}

pub(crate) fn predicate(p: &mut Input) -> Parsed<Predicate> {
    let (tags, name, type_params, params) = (tags(p)?, operator_name(p)?, type_params(p)?, open_params(p)?);
    let body = if params.is_empty() && !p.at(K::Eq) {
        PredicateBody::Abstract(after(p, K::Colon, predicate_domain)?.unwrap_or_default())
    } else {
        PredicateBody::Formula(preceded(p, K::Eq, formula)?)
    };
    Ok(Predicate { tags, name, type_params, params, body })
}

pub(crate) fn inductive(p: &mut Input) -> Parsed<Predicate> {
    let (name, type_params, params) = (operator_name(p)?, type_params(p)?, open_params(p)?);
    p.expect(K::Eq)?;
    let cases = |p: &mut Input, close| {
        p.eat(K::Pipe);
        separated_until(p, K::Pipe, close, |p| {
            let (name, binders) = (operator_name(p)?, binders(p)?);
            let premises = after(p, K::Of, |p| separated(p, K::Amp, simple_formula))?.unwrap_or_default();
            Ok(InductiveCase { name, binders, premises })
        })
    };
    let cases = if p.at(K::LBracket) { brackets(p, |p| cases(p, K::RBracket))? } else { cases(p, K::Final)? };
    Ok(Predicate { tags: Vec::new(), name, type_params, params, body: PredicateBody::Inductive(cases) })
}

pub(crate) fn abbreviation(p: &mut Input) -> Parsed<Abbreviation> {
    Ok(Abbreviation {
        printing: maybe_brackets(p, |p| switch(p, "printing"))?.unwrap_or(true),
        name: operator_name(p)?,
        type_params: type_params(p)?,
        params: params(p)?,
        result_type: annotation(p)?,
        body: preceded(p, K::Eq, formula)?,
    })
}

pub(crate) fn notation(p: &mut Input) -> Parsed<Notation> {
    let bound = |p: &mut Input| separated_until(p, K::Comma, K::Greater, |p| Ok((ident(p)?, annotation(p)?)));
    Ok(Notation {
        name: word_of(p, K::NamedOperator)?,
        type_params: type_params(p)?,
        bound: after(p, K::HashLess, |p| followed(p, bound, K::Greater))?.unwrap_or_default(),
        params: many(p, |kind| kind == K::LParen || kind.is_ident(), notation_param)?,
        result_type: annotation(p)?,
        body: preceded(p, K::Eq, formula)?,
    })
}

/// `keyword` is `axiom`, `lemma`, or that of a judgement.
pub(crate) fn lemma(p: &mut Input, keyword: K) -> Parsed<Lemma> {
    let no_smt = no_smt(p).is_some();
    let tags = (keyword == K::Axiom).then(|| tags(p)).transpose()?;
    let (name, type_params) = (ident(p)?, type_params(p)?);
    let memory_predicates =
        after(p, K::TickBrace, |p| followed(p, |p| some(p, K::is_ident, upper), K::RBrace))?
            .unwrap_or_default();
    let binders = followed(p, binders, K::Colon)?;
    let statement = match keyword {
        K::Axiom | K::Lemma => formula(p)?,
        K::Phoare => spanned(p, judgement::phoare)?,
        _ => spanned(p, |p| judgement::body(p, keyword))?,
    };
    let justification = match tags {
        Some(tags) => Justification::Axiom(tags),
        None => inline_proof(p)?.map_or(Justification::Script, Justification::Inline),
    };
    Ok(Lemma { name, no_smt, type_params, memory_predicates, binders, statement, justification })
}

pub(crate) fn instance(p: &mut Input) -> Parsed<Instance> {
    let modulus = |p: &mut Input| if p.eat(K::Underscore) { Ok(None) } else { natural(p).map(Some) };
    let operator =
        |p: &mut Input| Ok((preceded(p, K::Op, operator_name)?, preceded(p, K::Eq, operator_reference)?));
    let proof = |p: &mut Input| Ok((preceded(p, K::Proof, ident)?, preceded(p, K::By, tactic_core)?));
    Ok(Instance {
        class: qualified(p)?,
        name: maybe_brackets(p, ident)?,
        moduli: when(
            p,
            |kind| matches!(kind, K::Number | K::Underscore),
            |p| Ok((modulus(p)?, modulus(p)?)),
        )?,
        type_params: preceded(p, K::With, type_params)?.unwrap_or_default(),
        ty: ty(p)?,
        operators: many(p, |kind| kind == K::Op, operator)?,
        proofs: many(p, |kind| kind == K::Proof, proof)?,
    })
}

pub(crate) fn hint(p: &mut Input) -> Parsed<Hint> {
    let lemmas = |p: &mut Input| preceded(p, K::Colon, |p| many(p, K::starts_name, qualified));
    if p.eat(K::Rewrite) {
        return Ok(Hint::Rewrite { base: qualified_lower(p)?, lemmas: lemmas(p)? });
    }
    if p.eat(K::Simplify) {
        return simplify_hint(p);
    }
    Ok(Hint::Solve {
        rigid: maybe_brackets(p, |p| option_word(p, &["rigid"]))?.is_some(),
        priority: if p.eat(K::Exact) { 0 } else { preceded(p, K::Solve, count)? },
        base: when(p, K::is_lower, lower)?,
        lemmas: lemmas(p)?,
    })
}

fn simplify_hint(p: &mut Input) -> Parsed<Hint> {
    let base = after(p, K::In, |p| followed(p, lower, K::Colon))?;
    let options = maybe_brackets(p, |p| many(p, K::is_lower, |p| option_word(p, &["reduce", "eqtrue"])))?;
    let has = |name: &str| options.iter().flatten().any(|option| option.text == name);
    let groups = separated(p, K::Comma, |p| {
        let names = match p.kind() {
            K::LParen => parens(p, |p| separated(p, K::Comma, qualified))?,
            _ => vec![qualified(p)?],
        };
        let priority = after(p, K::At, count)?;
        Ok(names.into_iter().map(move |name| (name, priority)))
    })?;
    let lemmas = groups.into_iter().flatten().collect();
    Ok(Hint::Simplify { base, reduce: has("reduce"), eq_true: has("eqtrue"), lemmas })
}

fn no_smt(p: &mut Input) -> Option<Ident> {
    (p.at(K::NoSmt) && (starts_operator_name(p.nth(1)) || p.nth(1) == K::LBracket)).then(|| word(p))
}

fn tags(p: &mut Input) -> Parsed<Vec<Ident>> {
    Ok(maybe_brackets(p, |p| many(p, K::is_ident, ident))?.unwrap_or_default())
}

fn operator_case(p: &mut Input) -> Parsed<OperatorCase> {
    p.bump();
    let patterns = separated(p, K::Comma, |p| Ok((ident(p)?, preceded(p, K::Eq, pattern)?)))?;
    Ok(OperatorCase { patterns, body: preceded(p, K::Implies, formula)? })
}

/// `a & b`, or `(a, b)`
fn predicate_domain(p: &mut Input) -> Parsed<Vec<Type>> {
    let listed = attempt(p, |p| {
        let types = parens(p, |p| separated(p, K::Comma, ty))?;
        if p.at(K::Final) { Ok(types) } else { p.expected(K::Final.describe()) }
    });
    listed.map_or_else(|| separated(p, K::Amp, ty), Ok)
}

fn notation_param(p: &mut Input) -> Parsed<NotationParam> {
    if !p.at(K::LParen) {
        return Ok(NotationParam { name: ident(p)?, depends_on: Vec::new(), ty: None });
    }
    parens(p, |p| {
        let name = followed(p, ident, K::Colon)?;
        let depends_on =
            attempt(p, |p| followed(p, |p| separated_until(p, K::Comma, K::Entails, ident), K::Entails));
        Ok(NotationParam { name, depends_on: depends_on.unwrap_or_default(), ty: Some(ty(p)?) })
    })
}
