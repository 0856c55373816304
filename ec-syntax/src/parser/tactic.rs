//! Single tactics of the ambient logic.

use super::intro::{generalise, intro_patterns};
use super::operator::formula_before_intro;
use super::prelude::*;
use super::program_tactic::{program_tactic, starts_program_tactic};
use super::proof_term::{
    argument, occurrences, open_proof_term, proof_term, repeat, rewrite_steps, starts_argument,
    starts_proof_term,
};
use super::prover::{lemma_selectors, prover_options};
use super::tactical::{grouped, tactics};
use super::types::open_params;

pub(crate) fn starts_tactic(kind: K) -> bool {
    starts_program_tactic(kind)
        || reduction(kind).is_some()
        || matches!(
            kind,
            K::LParen
                | K::Idtac
                | K::Try
                | K::By
                | K::Done
                | K::Solve
                | K::Do
                | K::With
                | K::Admit
                | K::Case
                | K::Extens
                | K::Progress
                | K::Reflexivity
                | K::Assumption
                | K::Hint
                | K::Move
                | K::Clear
                | K::Congr
                | K::Trivial
                | K::Smt
                | K::Coq
                | K::Split
                | K::Field
                | K::FieldEq
                | K::Ring
                | K::RingEq
                | K::Algebra
                | K::Exists
                | K::Left
                | K::Right
                | K::Elim
                | K::Apply
                | K::Exact
                | K::Simplify
                | K::Cbv
                | K::Delta
                | K::Change
                | K::Rewrite
                | K::RwNormal
                | K::Subst
                | K::Have
                | K::Cut
                | K::Suff
                | K::Gen
                | K::Pose
                | K::Wlog
        )
}

/// A tactic without `;`, `||` or `=>`, unless these belong to its own argument.
pub(crate) fn tactic_core(p: &mut Input) -> Parsed<Tactic> {
    let keyword = p.kind();
    let is_program = starts_program_tactic(keyword)
        || matches!(
            (keyword, p.nth(1)),
            (K::Case, K::LeftArrow)
                | (K::Simplify, K::If)
                | (K::Elim | K::Exists, K::Star)
                | (K::Rewrite, K::Equiv)
        );
    spanned(p, |p| match keyword {
        _ if is_program => Ok(TacticKind::Program(Box::new(program_tactic(p)?))),
        K::LParen => Ok(grouped(parens(p, tactics)?)),
        _ if keyword == K::Delta || reduction(keyword).is_some() => reductions(p),
        _ if starts_tactic(keyword) => nested(p, |p| preceded(p, keyword, |p| ambient(p, keyword))),
        _ => p.expected("a tactic"),
    })
}

/// What follows `keyword`.
fn ambient(p: &mut Input, keyword: K) -> Parsed<TacticKind> {
    use TacticKind as T;
    let inner = |p: &mut Input| tactic_core(p).map(Box::new);
    let local_names = |p: &mut Input| many(p, starts_local_name, local_name);
    Ok(match keyword {
        K::Try if p.eat(K::Bang) => T::Lenient(inner(p)?),
        K::Try => T::Try(inner(p)?),
        K::By if p.eat(K::LBracket) => p.expect(K::RBracket).map(|_| T::By(None))?,
        K::By => T::By(Some(Box::new(tactics(p)?))),
        K::Done => T::By(None),
        K::Do => T::Do(repeat(p)?.unwrap_or(Repeat { optional: false, count: None }), inner(p)?),
        K::Progress => T::Progress(progress_options(p)?, when(p, starts_tactic, inner)?),
        K::With => T::WithHint(preceded(p, K::Hint, local_hint)?, Box::new(parens(p, tactics)?)),
        K::Extens => T::Extensionality(maybe_brackets(p, lower)?, preceded(p, K::Colon, inner)?),
        K::Idtac => T::Idtac(when(p, |kind| kind == K::Text, string)?),
        K::Admit => T::Admit,
        K::Assumption => T::Assumption,
        K::Reflexivity => T::Reflexivity,
        K::Trivial => T::Trivial,
        K::Left => T::Left,
        K::Right => T::Right,
        K::Algebra => T::Algebra,
        K::Split if p.eat(K::Star) => T::Split(Split::Repeatedly),
        K::Split if p.eat(K::Plus) => T::Split(Split::AtLeastOnce),
        K::Split => T::Split(Split::Once(maybe_count(p)?)),
        K::Exists => T::Exists(some(p, starts_argument, argument)?),
        K::Congr if p.eat(K::Star) => T::Congr(Congr::Repeatedly),
        K::Congr => {
            T::Congr(when(p, starts_simple_formula, simple_formula)?.map_or(Congr::Once, Congr::Pattern))
        }
        K::Move => {
            T::Move { views: views(p)?, generalise: after(p, K::Colon, generalise)?.unwrap_or_default() }
        }
        K::Clear if p.eat(K::Minus) => {
            T::Clear { all_but: true, names: some(p, starts_local_name, local_name)? }
        }
        K::Clear => local_names(p).map(|names| T::Clear { all_but: names.is_empty(), names })?,
        K::Case => case(p)?,
        K::Elim => {
            let principle = after(p, K::Slash, qualified)?;
            p.eat(K::Colon);
            T::Elim { principle, generalise: generalise(p)? }
        }
        K::Apply | K::Exact => T::Apply(apply(p, keyword == K::Exact)?),
        K::Rewrite => T::Rewrite(rewrite_steps(p)?, after(p, K::In, ident)?),
        K::RwNormal => {
            T::RewriteNormal(followed(p, simple_formula, K::With)?, some(p, K::starts_name, qualified)?)
        }
        K::Subst => T::Subst(many(p, starts_simple_formula, simple_formula)?),
        K::Simplify | K::Cbv => T::Simplify(Simplify {
            call_by_value: keyword == K::Cbv,
            only: None,
            unfold: if p.eat(K::Delta) { Unfold::Everything } else { Unfold::Only(operator_names(p)?) },
            hint: after(p, K::Hint, simplify_hint)?.unwrap_or_default(),
        }),
        K::Change => T::Change(simple_formula(p)?),
        K::Have | K::Cut | K::Suff => have(p, keyword == K::Suff)?,
        K::Gen => T::GenHave {
            name: preceded(p, K::Have, local_name)?,
            patterns: after(p, K::Comma, intro_patterns)?,
            variables: preceded(p, K::Colon, local_names)?,
            statement: preceded(p, K::Slash, formula)?,
        },
        K::Wlog => T::Wlog {
            suffices: p.eat(K::Suff),
            variables: preceded(p, K::Colon, local_names)?,
            statement: preceded(p, K::Slash, formula_before_intro)?,
        },
        K::Pose if p.at(K::Memory) => T::PoseMemory(word(p)),
        K::Pose => T::Pose {
            occurrences: occurrences(p)?,
            name: ident(p)?,
            params: open_params(p)?,
            body: preceded(p, K::ColonEq, formula)?,
        },
        K::Solve => T::Solve {
            depth: maybe_count(p)?,
            bases: when(p, |kind| kind == K::LParen, |p| parens(p, |p| separated(p, K::Comma, lower)))?,
        },
        K::Smt if p.at(K::LParen) => T::Smt(vec![ProverOption::Wanted(lemma_selectors(p)?)]),
        K::Smt => T::Smt(prover_options(p)?),
        K::Ring | K::RingEq => {
            T::Ring { instance: maybe_brackets(p, ident)?, equations: many(p, K::is_ident, ident)? }
        }
        K::Field | K::FieldEq => {
            T::Field { instance: maybe_brackets(p, ident)?, equations: many(p, K::is_ident, ident)? }
        }
        K::Hint => T::Hint(local_hint(p)?),
        K::Coq => {
            when(p, K::is_lower, |p| option_word(p, &["check", "edit", "fix"]))?;
            string(p)?;
            lemma_selectors(p).map(|_| T::Coq)?
        }
        _ => return p.expected("a tactic"),
    })
}

fn views(p: &mut Input) -> Parsed<Vec<ProofTerm>> {
    many(p, |kind| kind == K::Slash, |p| preceded(p, K::Slash, proof_term))
}

fn case(p: &mut Input) -> Parsed<TacticKind> {
    let views = views(p)?;
    let has_options = p.at_all(&[K::At, K::LBracket]);
    let ambient =
        has_options.then(|| preceded(p, K::At, |p| brackets(p, |p| switch(p, "ambient")))).transpose()?;
    let keep_equation = p.at_all(&[K::Underscore, K::Colon]) && p.eat(K::Underscore);
    p.eat(K::Colon);
    Ok(TacticKind::Case { views, ambient, keep_equation, generalise: generalise(p)? })
}

fn apply(p: &mut Input, exact: bool) -> Parsed<Apply> {
    let (terms, generalise) = match p.kind() {
        K::Slash => (views(p)?, None),
        K::Colon => (vec![preceded(p, K::Colon, proof_term)?], Some(generalise(p)?)),
        _ => (Vec::from_iter(when(p, starts_proof_term, proof_term)?), None),
    };
    let hypothesis = if !exact && terms.len() == 1 { after(p, K::In, ident)? } else { None };
    Ok(Apply { exact, terms, generalise, hypothesis })
}

fn have(p: &mut Input, suffices: bool) -> Parsed<TacticKind> {
    let patterns = intro_patterns(p)?;
    if !suffices && p.eat(K::ColonEq) {
        return Ok(TacticKind::HaveTerm(patterns, open_proof_term(p)?));
    }
    let statement = preceded(p, K::Colon, formula)?;
    let proof = after(p, K::By, |p| match p.kind() {
        K::LBracket => spanned(p, |p| brackets(p, |_| Ok(TacticKind::By(None)))),
        _ => tactics(p),
    })?;
    Ok(TacticKind::Have { suffices, patterns, statement, proof: proof.map(Box::new) })
}

fn progress_options(p: &mut Input) -> Parsed<Vec<(ProgressOption, bool)>> {
    let option = |p: &mut Input| {
        let on = !p.eat(K::Minus);
        let option = match &*option_word(p, &["split", "solve", "subst", "disjunct", "delta"])?.text {
            "split" => ProgressOption::Split,
            "solve" => ProgressOption::Solve,
            "subst" => ProgressOption::Subst,
            "disjunct" => ProgressOption::Disjunct,
            _ if !p.eat(K::Colon) => ProgressOption::Delta,
            _ if p.eat(K::Split) => ProgressOption::DeltaSplit,
            _ => p.expect(K::Case).map(|_| ProgressOption::DeltaCase)?,
        };
        Ok((option, on))
    };
    if p.eat(K::At) || p.at(K::LBracket) {
        brackets(p, |p| some(p, |kind| kind != K::RBracket, option))
    } else {
        Ok(Vec::new())
    }
}

fn operator_names(p: &mut Input) -> Parsed<Vec<QualifiedName>> {
    many(p, starts_operator_name, qualified_operator)
}

fn reduction(kind: K) -> Option<Reduction> {
    Some(match kind {
        K::Beta => Reduction::Beta,
        K::Iota => Reduction::Iota,
        K::Zeta => Reduction::Zeta,
        K::Eta => Reduction::Eta,
        K::Logic => Reduction::Logic,
        K::ModPath => Reduction::ModPath,
        _ => return None,
    })
}

/// `beta delta f g iota`
fn reductions(p: &mut Input) -> Parsed<TacticKind> {
    let (mut only, mut unfold) = (Vec::new(), Unfold::Only(Vec::new()));
    loop {
        if let Some(reduction) = reduction(p.kind()) {
            only.push(p.take(reduction));
            continue;
        }
        match (after(p, K::Delta, operator_names)?, &mut unfold) {
            (None, _) => break,
            (Some(names), Unfold::Only(earlier)) if !names.is_empty() => earlier.extend(names),
            (Some(_), _) => unfold = Unfold::Everything,
        }
    }
    Ok(TacticKind::Simplify(Simplify {
        call_by_value: false,
        only: Some(only),
        unfold,
        hint: SimplifyHint::default(),
    }))
}

fn local_hint(p: &mut Input) -> Parsed<LocalHint> {
    if p.eat(K::Clear) {
        when(p, K::is_lower, lower).map(LocalHint::Clear)
    } else {
        simplify_hint(p).map(LocalHint::Set)
    }
}

fn simplify_hint(p: &mut Input) -> Parsed<SimplifyHint> {
    let mut hint = SimplifyHint { bases: many(p, K::is_lower, lower)?, ..SimplifyHint::default() };
    loop {
        let start = p.here();
        match (sign(p), p.kind()) {
            (None, K::LBrace) => hint.lemmas.extend(braces(p, |p| some(p, K::starts_name, qualified))?),
            (None, _) => return Ok(hint),
            (Some(_), K::LBracket) if hint.heads.is_some() => {
                return p.refuse(start, "a hint can filter head symbols only once");
            }
            (Some(sign), K::LBracket) => hint.heads = Some((sign, brackets(p, operator_names)?)),
            (Some(sign), _) if hint.bases.is_empty() => hint.base_changes.push((sign, lower(p)?)),
            (Some(_), _) => return p.refuse(start, "a hint either lists its bases or adds and removes some"),
        }
    }
}
