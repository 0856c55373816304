//! Reducing an equality to equalities between parts.

use ec_core::{
    Derivation, Env, Goal, Inference, Reduction, Result, Target, Term, TermKind, Type, Var, refuse,
};

use crate::{Compare, Holes, Matching, assumption, attempt, or_else, reflexivity};

/// Compares the arguments of one function, or the parts of tuples, conditionals or projections.
pub fn congruence(goal: &Goal) -> Result<Derivation> {
    let (left, right) = sides(goal)?;
    as_equality(goal)?.then(|goal| {
        if goal.env().alpha_eq(left, right) {
            return reflexivity(goal, Compare::Alpha);
        }
        let parts = or_else(goal.infer(&Inference::Congruence), || {
            refuse!(left, " and ", right, " have different heads")
        })?;
        if matches!(left.kind(), TermKind::Proj(..)) { Ok(parts) } else { parts.then(close_if_evident) }
    })
}

/// Compares the outermost parts at which the sides differ.
pub fn congruence_everywhere(goal: &Goal) -> Result<Derivation> {
    let (left, right) = sides(goal)?;
    let mut differences = Vec::new();
    let skeleton = common_skeleton(goal.env(), left, right, &mut differences);
    by_skeleton(goal, &skeleton, differences)
}

/// Compares what each side has at the holes of a pattern.
pub fn congruence_by_pattern(goal: &Goal, holes: &Holes, pattern: &Term) -> Result<Derivation> {
    let (env, (left, right)) = (goal.env(), sides(goal)?);
    let matched = |side: &Term| {
        let mut holes = holes.clone();
        match holes.matches(env, pattern, side, Matching::SYNTACTIC) {
            true => Ok(holes),
            false => Err(ec_core::error!(Tactic, "the pattern does not match ", side)),
        }
    };
    let (on_left, on_right) = (matched(left)?, matched(right)?);
    let (mut skeleton, mut differences) = (on_left.types.resolve_term(pattern), Vec::new());
    for hole in holes.unfilled() {
        let Some((a, b)) = on_left.value(hole).zip(on_right.value(hole)) else { continue };
        let part = if env.alpha_eq(a, b) { a.clone() } else { difference(a, b, &mut differences) };
        skeleton = skeleton.with_value(hole, part);
    }
    by_skeleton(goal, &skeleton, differences)
}

type Difference = ((Var, Type), Term, Term);

fn sides(goal: &Goal) -> Result<(&Term, &Term)> {
    match goal.conclusion().as_equation() {
        Some(sides) => Ok(sides),
        None => refuse!("the goal is not an equality or an equivalence"),
    }
}

fn as_equality(goal: &Goal) -> Result<Derivation> {
    attempt(goal, goal.infer(&Inference::IffByEquality))
}

fn close_if_evident(goal: &Goal) -> Result<Derivation> {
    attempt(goal, or_else(reflexivity(goal, Compare::Alpha), || assumption(goal, Compare::Alpha)))
}

fn difference(left: &Term, right: &Term, differences: &mut Vec<Difference>) -> Term {
    let (var, ty) = (Var::fresh("x"), left.ty().clone());
    differences.push(((var, ty.clone()), left.clone(), right.clone()));
    Term::var(var, ty)
}

fn common_skeleton(env: &Env, left: &Term, right: &Term, differences: &mut Vec<Difference>) -> Term {
    use TermKind::{App, If, Proj, Tuple};
    let (ours, theirs) = (left.unopened_children(), right.unopened_children());
    let same_root = match (left.kind(), right.kind()) {
        _ if env.alpha_eq(left, right) => return left.clone(),
        (App(f, _), App(g, _)) => env.alpha_eq(f, g),
        (Proj(_, i), Proj(_, j)) => i == j,
        (If(..), If(..)) | (Tuple(_), Tuple(_)) => true,
        _ => false,
    };
    if !same_root
        || ours.len() != theirs.len()
        || ours.iter().zip(&theirs).any(|(a, b)| !a.ty().same_as(b.ty()))
    {
        return difference(left, right, differences);
    }
    let mut theirs = theirs.into_iter();
    left.map_children(|ours| common_skeleton(env, ours, theirs.next().unwrap_or(ours), differences))
}

fn by_skeleton(goal: &Goal, skeleton: &Term, differences: Vec<Difference>) -> Result<Derivation> {
    if differences.is_empty() {
        return as_equality(goal)?.then(|goal| reflexivity(goal, Compare::Convertible));
    }
    let (params, lefts, rights): (Vec<_>, Vec<_>, Vec<_>) = differences.into_iter().collect();
    let function = Term::lambda(&params, skeleton);
    let applied = Term::equal(Term::app(function.clone(), lefts), Term::app(function, rights));
    as_equality(goal)?
        .then(|goal| goal.change(Target::Conclusion, applied.clone(), &Reduction::full()))?
        .then(|goal| goal.infer(&Inference::Congruence))?
        .then(close_if_evident)
}
