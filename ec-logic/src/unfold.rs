//! Unfolding and folding definitions at chosen places.

use ec_core::{
    Derivation, Direction, Env, Goal, Name, Path, Reduction, Result, Target, Term, Var, deep, refuse,
};
use rustc_hash::FxHashMap;

use crate::occurrences::split_application;
use crate::{Holes, Occurrences, Search, abstract_occurrences, find_occurrence, replace_selected};

/// Unfolds every operator and local definition with this short name.
pub fn unfold_named(goal: &Goal, target: Target, name: Name) -> Result<Derivation> {
    let mut unfolder =
        Unfolder { env: goal.env(), name, ops: Vec::new(), locals: Vec::new(), done: FxHashMap::default() };
    let unfolded = unfolder.term(goal.term_at(target)?);
    if unfolded == *goal.term_at(target)? {
        return Ok(goal.unchanged());
    }
    let reduction =
        Reduction { forced_ops: unfolder.ops, forced_locals: unfolder.locals, ..Reduction::beta() };
    goal.change(target, unfolded, &reduction)
}

/// Unfolds the first instance of a pattern, or, from right to left, folds that of its definition.
///
/// It does nothing if there is no instance.
pub fn fold_or_unfold(
    goal: &Goal,
    target: Target,
    (mut holes, pattern): (Holes, &Term),
    (direction, occurrences): (Direction, &Occurrences),
    rigid: bool,
) -> Result<Derivation> {
    let (env, formula, pattern) = (goal.env(), goal.term_at(target)?, holes.resolve(pattern));
    let Some(body) = env.unfold(&pattern) else { refuse!(pattern, " has no definition to unfold") };
    let sought = direction.orient((&pattern, &body)).0;
    let passes = if rigid { &Search::WIDENING[..1] } else { &Search::WIDENING };
    if find_occurrence(env, &mut holes, sought, formula, passes).is_none()
        || holes.unfilled().next().is_some()
    {
        return Ok(goal.unchanged());
    }
    let (pattern, body) = (holes.resolve(&pattern), holes.resolve(&body));
    let changed = match direction {
        Direction::LeftToRight => replace_selected(formula, occurrences, |term| {
            env.alpha_eq(&split_application(term, pattern.as_app().1.len()).0, &pattern)
                .then(|| env.unfold(term))?
        }),
        Direction::RightToLeft if rigid => abstract_occurrences(env, formula, &body, &pattern, occurrences),
        Direction::RightToLeft => replace_selected(formula, occurrences, |term| {
            let (prefix, rest) = split_application(term, body.as_app().1.len());
            (prefix.info().is_closed() && env.convertible(&body, &prefix))
                .then(|| Term::app(pattern.clone(), rest))
        }),
    };
    // What is folded already is an instance too, so a repetition must see that nothing has changed.
    let changed = changed?;
    if changed == *formula {
        return Ok(goal.unchanged());
    }
    let forced_ops = pattern.as_op().map(|(path, ..)| path).into_iter().collect();
    goal.change(target, changed, &Reduction { forced_ops, ..Reduction::full() })
}

struct Unfolder<'a> {
    env: &'a Env,
    name: Name,
    ops: Vec<Path>,
    locals: Vec<Var>,
    done: FxHashMap<Term, Term>,
}

impl Unfolder<'_> {
    fn term(&mut self, term: &Term) -> Term {
        if let Some(result) = self.done.get(term) {
            return result.clone();
        }
        let op = term.as_op().map(|(path, ..)| path).filter(|path| path.name() == self.name);
        let local = term.as_app().0.as_var().filter(|var| var.name() == self.name);
        let result = match (op.is_some() || local.is_some()).then(|| self.env.unfold(term)).flatten() {
            Some(unfolded) => {
                self.ops.extend(op.filter(|path| !self.ops.contains(path)));
                self.locals.extend(local.filter(|var| !self.locals.contains(var)));
                deep(|| self.term(&unfolded))
            }
            None => term.map_children(|child| self.term(child)),
        };
        self.done.insert(term.clone(), result.clone());
        result
    }
}
