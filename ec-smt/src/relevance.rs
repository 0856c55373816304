//! Lemma selection by shared symbols, after Meng and Paulson's relevance filter.

use std::sync::Arc;

use ec_core::{Cases, Env, Fact, Known, OpBody, Path, Proc, Term, TermKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The share of a lemma's symbols that must be relevant in the first round.
const FIRST_THRESHOLD: f64 = 0.6;
/// Each round closes this part of the gap between the threshold and 1.
const TIGHTENING: f64 = 1.0 / 2.4;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Feature {
    Operator(Path),
    Procedure(Proc),
}

/// The `candidates` that bear on `formulas`, most relevant first, and the others.
/// Rounds stop once `enough` are found.
pub(crate) fn select<'a>(
    env: &Env,
    formulas: &[&Term],
    candidates: impl Iterator<Item = &'a Arc<Fact>>,
    enough: usize,
) -> (Vec<Arc<Fact>>, Vec<Arc<Fact>>) {
    let mut remaining: Vec<_> = candidates.map(|fact| (fact, features(fact.statement()))).collect();
    let mut frequency: FxHashMap<Feature, u32> = FxHashMap::default();
    for feature in remaining.iter().flat_map(|(_, features)| features) {
        *frequency.entry(feature.clone()).or_default() += 1;
    }
    let mut relevant: FxHashSet<Feature> = formulas.iter().flat_map(|formula| features(formula)).collect();
    let in_goal = relevant.clone();
    let (mut selected, mut threshold) = (Vec::new(), FIRST_THRESHOLD);
    while selected.len() < enough {
        let unfolded: Vec<Feature> =
            relevant.iter().flat_map(|feature| definition_features(env, feature)).collect();
        relevant.extend(unfolded);
        let share = |features: &[Feature]| {
            let shared = features.iter().filter(|feature| relevant.contains(feature));
            let weight: f64 = shared.clone().map(|f| 1.0 + 0.7 * f64::from((frequency[f] + 1).ilog2())).sum();
            weight / (weight + (features.len() - shared.count()) as f64)
        };
        let mut accepted;
        (accepted, remaining) = remaining.into_iter().partition::<Vec<_>, _>(|(_, f)| share(f) >= threshold);
        if accepted.is_empty() {
            break;
        }
        // Rare symbols of the goal itself speak for a lemma, and foreign ones against it.
        accepted.sort_by_cached_key(|(_, features)| {
            let merit = |feature: &Feature| match (in_goal.contains(feature), relevant.contains(feature)) {
                (true, _) => i64::from(600 / (2 + frequency[feature].ilog2())),
                (_, true) => 0,
                _ => -150,
            };
            -features.iter().map(merit).sum::<i64>()
        });
        for (fact, features) in accepted {
            relevant.extend(features);
            selected.push(fact.clone());
        }
        threshold += (1.0 - threshold) * TIGHTENING;
    }
    (selected, remaining.into_iter().map(|(fact, _)| fact.clone()).collect())
}

/// The operators and procedures of a formula, but for those of logic, which occur everywhere.
fn features(formula: &Term) -> Vec<Feature> {
    let mut found = Vec::new();
    let mut note = |feature| {
        if !found.contains(&feature) {
            found.push(feature);
        }
    };
    formula.visit(|term| {
        use Known::{And, AndThen, Eq, False, Iff, Implies, Mu, Not, Or, OrElse, True, Tt};
        match term.kind() {
            TermKind::Op(path, _) => match path.known() {
                Some(Tt | True | False | Not | And | AndThen | Or | OrElse | Implies | Iff | Eq) => {}
                _ => note(Feature::Operator(*path)),
            },
            TermKind::Pr(probability) => {
                note(Feature::Operator(Mu.path()));
                note(Feature::Procedure(probability.proc.clone()));
            }
            _ => {}
        }
        term.as_judgement().is_none()
    });
    found
}

fn definition_features(env: &Env, feature: &Feature) -> Vec<Feature> {
    let Feature::Operator(path) = feature else { return Vec::new() };
    let Some(decl) = env.find_op(*path).filter(|decl| !decl.attributes.smt_opaque) else { return Vec::new() };
    match &decl.body {
        OpBody::Plain(body) => features(body),
        OpBody::Inductive(predicate) => {
            predicate.clauses.iter().flat_map(|clause| &clause.premises).flat_map(features).collect()
        }
        OpBody::Recursive(fixpoint) => {
            let (mut found, mut pending) = (Vec::new(), vec![&fixpoint.cases]);
            while let Some(cases) = pending.pop() {
                match cases {
                    Cases::Leaf(body) => found.extend(features(body)),
                    Cases::Split(alternatives) => pending.extend(alternatives.iter().map(|(_, cases)| cases)),
                }
            }
            found
        }
        _ => Vec::new(),
    }
}
