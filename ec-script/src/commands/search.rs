//! `search`: the facts that have an instance of each of some patterns, and some fragments in their names.

use ec_core::{Env, Mention, OpBody, Path, Quantifier, Subst, Term, TermKind, Var};
use ec_elab::{Namespace, Scope, Typer};
use ec_logic::{Holes, Matching, Search, find_occurrence};
use ec_syntax::ast::{Formula, FormulaKind, Reference};

use super::query;
use crate::Result;

/// One way in which a statement can answer to a query.
enum Pattern {
    Operator(Path),
    Term(Box<Holes>, Term),
}

pub(super) fn search(scope: &Scope, queries: &[Formula], fragments: &[String]) -> Result<String> {
    let queries: Vec<Vec<Pattern>> =
        queries.iter().map(|query| patterns(scope, query)).collect::<Result<_>>()?;
    let answers = |statement: &Term| {
        let mentions = statement.mentions();
        queries.iter().all(|patterns| {
            patterns.iter().any(|pattern| pattern.occurs_in(scope.env(), statement, &mentions))
        })
    };
    let is_named = |path: Path| {
        fragments.iter().all(|fragment| path.to_string().to_lowercase().contains(&fragment.to_lowercase()))
    };
    let newest_first: Vec<Path> = scope
        .env()
        .facts()
        .filter(|fact| is_named(fact.path) && answers(fact.statement()))
        .map(|fact| fact.path)
        .collect();
    Ok(query::facts(scope, newest_first.into_iter().rev())
        .unwrap_or_else(|| "no axiom or lemma matches".to_owned()))
}

/// A bare name stands for every operator that it may mean.
fn patterns(scope: &Scope, query: &Formula) -> Result<Vec<Pattern>> {
    let mut holes = Holes::default();
    let FormulaKind::Name(Reference { name, type_args: None }) = &query.node else {
        let term = Typer::new(scope, scope.env(), &mut holes.types).with_holes().formula(query, None)?;
        return Ok(vec![Pattern::Term(Box::new(holes), term)]);
    };
    scope.resolve(Namespace::Operator, name)?;
    let pattern = |op: &std::sync::Arc<ec_core::OpDecl>| {
        let OpBody::Abbreviation { body, arity, .. } = &op.body else { return Pattern::Operator(op.path) };
        let mut holes = Holes::default();
        let types: Vec<_> = op.params.iter().map(|_| holes.types.fresh()).collect();
        let body = Subst::of_types(&op.params, &types).term(body);
        let (_, term) = body.open_with_vars(Quantifier::Lambda, *arity, |binder| Var::meta(binder.name));
        Pattern::Term(Box::new(holes), term)
    };
    Ok(scope.operators(name).into_iter().map(pattern).collect())
}

impl Pattern {
    fn occurs_in(&self, env: &Env, statement: &Term, mentions: &[Mention]) -> bool {
        let (holes, pattern) = match self {
            Pattern::Operator(path) => return mentions.contains(&Mention::Op(*path)),
            Pattern::Term(holes, pattern) => (holes, pattern),
        };
        if !pattern
            .mentions()
            .iter()
            .all(|mention| !matches!(mention, Mention::Op(_)) || mentions.contains(mention))
        {
            return false;
        }
        let pass = [Search { keyed: true, matching: Matching::SYNTACTIC, rooted: false }];
        let mut pending = vec![statement.clone()];
        while let Some(formula) = pending.pop() {
            if find_occurrence(env, &mut Holes::clone(holes), pattern, &formula, &pass).is_some() {
                return true;
            }
            // An occurrence cannot mention a bound variable, so look again with each binder opened.
            formula.visit(|term| {
                let TermKind::Quant(quantifier, ..) = term.kind() else { return term.info().is_closed() };
                pending.extend(term.info().is_closed().then(|| term.open_all(*quantifier).1));
                false
            });
        }
        false
    }
}
