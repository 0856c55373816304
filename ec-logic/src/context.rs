//! Moving things between the context and the conclusion.

use ec_core::{
    Argument, Binding, Derivation, Env, Goal, Inference, LocalKind, Name, ProofTerm, Quantifier, Reduction,
    Result, Target, Term, TermKind, Var, error, refuse,
};
use rustc_hash::FxHashSet;

use crate::{Product, apply::modus_ponens};

/// Introduces a variable, hypothesis or definition for each of `vars`, reducing the goal where it must.
pub fn intro(goal: &Goal, vars: &[Var]) -> Result<Derivation> {
    let (mut derivation, mut rest) = (goal.unchanged(), vars);
    while let (Some(current), false) = (derivation.goals().first().cloned(), rest.is_empty()) {
        let ready = std::iter::successors(after_binder(current.conclusion()), |body| after_binder(body));
        let step = match ready.take(rest.len()).count() {
            0 => current.reduce_until(&Reduction::full(), |term| after_binder(term).is_some()).map_err(
                |error| {
                    if error.is_recoverable() {
                        error!(Tactic, "nothing to introduce").in_env(current.env())
                    } else {
                        error
                    }
                },
            ),
            count => current.introduce(rest.split_off(..count).unwrap_or_default()),
        };
        derivation = derivation.then_first(|_| step)?;
    }
    Ok(derivation)
}

/// Introduces `count` things, variables under fresh forms of their own names and hypotheses under none.
pub fn intro_fresh(goal: &Goal, count: usize) -> Result<(Derivation, Vec<Var>)> {
    let (mut derivation, mut vars) = (goal.unchanged(), Vec::new());
    for _ in 0..count {
        derivation = derivation.then(|goal| {
            let name = next_to_introduce(goal.env(), goal.conclusion()).and_then(|(name, _)| name);
            let fresh = fresh_vars(goal.env(), [name.unwrap_or_else(|| Name::new("_"))]);
            vars.extend(&fresh);
            intro(goal, &fresh)
        })?;
    }
    Ok((derivation, vars))
}

/// The name of what a formula offers to introduce first, unless that is a hypothesis, and the opened rest.
pub fn next_to_introduce(env: &Env, formula: &Term) -> Option<(Option<Name>, Term)> {
    env.reduce_until(formula, &Reduction::full(), |term| match (term.kind(), Product::of(term)) {
        (_, Some(Product::Forall(binding, body))) => Some((Some(binding.var.name()), body)),
        (_, Some(Product::Implies(_, body))) => Some((None, body)),
        (TermKind::Let(_, arm), _) if arm.params().len() == 1 => {
            Some((Some(arm.params()[0].0), arm.open().1))
        }
        _ => None,
    })
}

/// Variables named as asked, with a number added where the context or an earlier one has the name.
pub fn fresh_vars(env: &Env, names: impl IntoIterator<Item = Name>) -> Vec<Var> {
    let mut taken = FxHashSet::default();
    for local in env.locals() {
        taken.insert(local.var.name().as_str());
        if let LocalKind::Memory(memory) = &local.kind {
            taken.extend(memory.locals.iter().map(|(name, _)| name.as_str()));
        }
    }
    let fresh = |name: Name| {
        let mut numbered = (0..).map(|number| format!("{name}{number}"));
        let name = match name.as_str() != "_" && taken.contains(name.as_str()) {
            true => numbered.find(|candidate| !taken.contains(candidate.as_str())).map_or(name, Name::from),
            false => name,
        };
        taken.insert(name.as_str());
        Var::fresh(name)
    };
    names.into_iter().map(fresh).collect()
}

/// Removes locals. Refuses if something that stays depends on one.
pub fn clear(goal: &Goal, vars: &[Var]) -> Result<Derivation> {
    if vars.is_empty() {
        return Ok(goal.unchanged());
    }
    let locals = goal.env().locals_in_order().into_iter().map(|local| local.var);
    goal.rearrange(&locals.filter(|var| !vars.contains(var)).collect::<Vec<_>>())
}

/// Removes those of the locals on which nothing that stays depends.
pub fn clear_unused(goal: &Goal, vars: &[Var]) -> Result<Derivation> {
    let mut unused: Vec<Var> =
        vars.iter().copied().filter(|var| !goal.conclusion().mentions_var(*var)).collect();
    for local in goal.env().locals() {
        if !unused.contains(&local.var) {
            unused.retain(|var| !local.depends_on(*var));
        }
    }
    clear(goal, &unused)
}

/// Moves locals back into the conclusion, the first outermost. Those that are gone already are skipped.
pub fn generalise(goal: &Goal, vars: &[Var]) -> Result<Derivation> {
    let present = vars.iter().filter(|var| goal.env().local(**var).is_some());
    let named: Vec<(Var, Name)> = present.map(|var| (*var, var.name())).collect();
    goal.generalise(&named, false)?.then(|goal| clear(goal, vars))
}

/// Puts what a proof proves in front of the conclusion. The proof's subgoals come first.
pub fn assert(goal: &Goal, proof: &ProofTerm, statement: Term) -> Result<Derivation> {
    goal.infer(&Inference::Cut(statement))?.then_first(|lemma| lemma.exact(proof))
}

/// Turns `a => b` into `a => a => b`.
pub fn duplicate(goal: &Goal) -> Result<Derivation> {
    let Some(Product::Implies(premise, rest)) = Product::reduced(goal.env(), goal.conclusion()) else {
        refuse!("the goal has no assumption to duplicate");
    };
    let (doubled, known) = (Term::assuming([premise.clone(), premise], rest), Var::fresh("_"));
    let proof = modus_ponens(modus_ponens(ProofTerm::Subgoal(doubled), known), known);
    intro(goal, &[known])?.then(|goal| goal.exact(&proof))?.then(|goal| clear(goal, &[known]))
}

/// Replaces the goal by `forall var, motive`, where `motive` at `value` is the goal.
pub fn abstract_term(goal: &Goal, var: Var, motive: &Term, value: Term) -> Result<Derivation> {
    let general = Term::forall(&[Binding::value(var, value.ty().clone())], motive);
    goal.exact(&ProofTerm::Subgoal(general).apply([Argument::Value(value)]))
}

/// Adds the local definition `var := value`; `motive` at `value` is the goal.
pub fn define(goal: &Goal, var: Var, motive: &Term, value: Term) -> Result<Derivation> {
    let folded = Term::let_in(&[(var, value.ty().clone())], value, motive);
    goal.change(Target::Conclusion, folded, &Reduction::without_delta())?.then(|goal| goal.introduce(&[var]))
}

/// What remains, unopened, after introducing one thing.
fn after_binder(term: &Term) -> Option<&Term> {
    match term.kind() {
        TermKind::Quant(Quantifier::Forall, _, body) => Some(body),
        TermKind::Let(_, arm) if arm.params().len() == 1 => Some(arm.unopened()),
        _ => term.as_implies().map(|(_, conclusion)| conclusion),
    }
}
