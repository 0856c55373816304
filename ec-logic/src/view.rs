//! Views: replacing the goal's first assumption by a consequence of it.

use ec_core::{
    Binding, Derivation, Goal, Inference, Mention, ProofTerm, Reduction, Result, Sort, Term, Var, refuse,
};

use crate::apply::modus_ponens;
use crate::{Draft, Matching, Product, clear, generalise, intro};

/// Replaces the hypothesis `top` by what the draft, an implication or an equivalence, makes of it.
///
/// The result becomes the goal's first assumption, with the variables that are not inferred quantified.
pub fn view(goal: &Goal, top: Var, mut draft: Draft) -> Result<Derivation> {
    let env = goal.env();
    let assumption = Draft::hypothesis(env, top)?.statement;
    let statement = draft.resolved_statement();
    let mut quantified = Vec::new();
    let readings = loop {
        let takes_argument =
            |term: &Term| (Product::of(term).is_some() || term.as_iff().is_some()).then(|| term.clone());
        let Some(shape) = env.reduce_until(&draft.resolved_statement(), &Reduction::full(), takes_argument)
        else {
            refuse!(statement, " is not a view: it has no premise");
        };
        match (Product::of(&shape), shape.as_iff()) {
            (Some(product @ Product::Forall(..)), _) => quantified.extend(draft.give_hole_to(product)?),
            (_, Some((a, b))) => {
                let implies = |a: &Term, b: &Term| Term::implies(a.clone(), b.clone());
                break vec![
                    draft.then(ProofTerm::Left, implies(a, b)),
                    draft.then(ProofTerm::Right, implies(b, a)),
                ];
            }
            _ => break vec![Draft { statement: shape, ..draft }],
        }
    };
    for mut reading in readings {
        if let Some((premise, conclusion)) = reading.statement.clone().as_implies()
            && reading.holes.matches(env, premise, &assumption, Matching::FULL)
        {
            let applied =
                Draft { proof: modus_ponens(reading.proof, top), statement: conclusion.clone(), ..reading };
            return assert_generally(goal, applied, quantified, top);
        }
    }
    refuse!("the view ", statement, " does not apply to ", assumption)
}

/// Replaces the hypothesis `top` by an instance of it; the holes among the arguments stay quantified.
pub fn specialise(goal: &Goal, top: Var, draft: Draft) -> Result<Derivation> {
    let mentioned = draft.resolved_statement().free_vars();
    let as_binding = |hole: Var| {
        mentioned.iter().find_map(|mention| match mention {
            Mention::Value(var, ty) if *var == hole => Some(Binding::value(hole, ty.clone())),
            _ => None,
        })
    };
    let quantified = draft.holes.unfilled().filter_map(as_binding).collect();
    assert_generally(goal, draft, quantified, top)
}

/// Assumes `forall holes, statement` in place of `top`, for those of the holes that are empty.
fn assert_generally(goal: &Goal, mut draft: Draft, holes: Vec<Binding>, top: Var) -> Result<Derivation> {
    let bindings = fill_with_variables(&mut draft, holes);
    let (proof, statement) = draft.finish()?;
    let vars: Vec<Var> = bindings.iter().map(|binding| binding.var).collect();
    goal.infer(&Inference::Cut(Term::forall(&bindings, &statement)))?
        .then_first(|lemma| {
            intro(lemma, &vars)?.then(|lemma| lemma.exact(&proof))?.then(|side| generalise(side, &vars))
        })?
        .then(|goal| clear(goal, &[top]))
}

fn fill_with_variables(draft: &mut Draft, holes: Vec<Binding>) -> Vec<Binding> {
    let mut bindings = Vec::new();
    for hole in holes {
        if !draft.holes.is_open(hole.var) {
            continue;
        }
        let var = Var::fresh(hole.var.name());
        bindings.push(match hole.sort {
            Sort::Value(ty) => {
                let ty = draft.holes.resolve_type(&ty);
                draft.holes.fill(hole.var, Term::var(var, ty.clone()));
                Binding::value(var, ty)
            }
            sort => {
                draft.holes.fill_memory(hole.var, var.into());
                Binding { var, sort }
            }
        });
    }
    bindings
}
