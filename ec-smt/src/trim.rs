//! Which of its lemmas a refutation needs, so that an audit lists no other.

use ec_core::Path;

use crate::Prover;
use crate::query::{Expr, Query, Sort};
use crate::solver::{Answer, Run};

/// Switching lemmas on and off disturbs the search that has just succeeded.
const MORE_STEPS: u32 = 4;

/// The lemmas in an unsatisfiable core of a query that `run` has refuted. The core is not believed: the
/// query is refuted again with no other lemma.
pub(crate) fn used_lemmas(run: Run, mut query: Query) -> Option<Vec<Path>> {
    if run.prover != Prover::Z3 || query.lemmas.is_empty() {
        return None;
    }
    let run = Run { steps: run.steps.saturating_mul(MORE_STEPS), time: run.time * MORE_STEPS, ..run };
    let (facts, lemmas) = (query.facts.clone(), query.lemmas.clone());
    let mut switches = Vec::new();
    for (position, _) in &lemmas {
        let switch = query.declare("used", Vec::new(), Sort::Bool);
        query.facts[*position] = Expr::builtin("=>", [Expr::symbol(&switch), facts[*position].clone()]);
        switches.push(switch.to_string());
    }
    let core = run.core(&query, switches.clone())?;

    query.facts = facts;
    let mut used = Vec::new();
    for ((position, lemma), switch) in lemmas.into_iter().zip(switches) {
        match core.contains(&switch) {
            true => used.push(lemma),
            false => query.facts[position] = Expr::builtin("true", []),
        }
    }
    (run.decide(&query, &query.to_string()) == Answer::Unsatisfiable).then_some(used)
}
