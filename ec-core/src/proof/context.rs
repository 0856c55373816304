//! The primitive inferences that change a goal's context, or replace a part of it by an equal.

use rustc_hash::FxHashMap;

use super::proof_term::Checker;
use super::{Derivation, Goal, facts};
use crate::{
    Binding, Env, Local, LocalKind, Name, ProofTerm, Quantifier, Reducer, Reduction, Result, Subst, Term,
    TermKind, Var, error, refuse,
};

/// Many steps go through the whole context.
const MAX_LOCALS: usize = 10_000;

/// A part of a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The conclusion.
    Conclusion,
    /// The statement of a hypothesis, or the value of a local definition.
    Local(Var),
}

/// Which way an equation is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Direction {
    LeftToRight,
    RightToLeft,
}

/// Where one side of an equation is to be replaced by the other.
pub struct Rewriting {
    /// A proof of `left = right` or `left <=> right`.
    pub equation: ProofTerm,
    /// Which side goes.
    pub direction: Direction,
    /// That side as the goal has it, up to conversion.
    pub found: Term,
    /// A fresh variable.
    pub hole: Var,
    /// Each part that changes, with `hole` at the places to rewrite.
    pub motives: Vec<(Target, Term)>,
}

impl Direction {
    /// The other way.
    pub fn reversed(self) -> Direction {
        match self {
            Direction::LeftToRight => Direction::RightToLeft,
            Direction::RightToLeft => Direction::LeftToRight,
        }
    }

    /// The side that goes, and the side that comes.
    pub fn orient<T>(self, (left, right): (T, T)) -> (T, T) {
        match self {
            Direction::LeftToRight => (left, right),
            Direction::RightToLeft => (right, left),
        }
    }
}

impl Goal {
    /// The term at a target.
    pub fn term_at(&self, target: Target) -> Result<&Term> {
        let Target::Local(var) = target else { return Ok(self.conclusion()) };
        match self.env().locals_named(var.name()).find(|local| local.var == var).map(|local| &local.kind) {
            Some(LocalKind::Hypothesis(term) | LocalKind::Definition(term)) => Ok(term),
            _ => refuse!(var, " is not a hypothesis"),
        }
    }

    /// Moves one `forall`, premise or `let` into the context for each of `vars`, which must be new to it.
    pub fn introduce(&self, vars: &[Var]) -> Result<Derivation> {
        let (mut env, mut conclusion, mut rest) = (self.env().clone(), self.conclusion().clone(), vars);
        while let Some(var) = rest.first().copied() {
            let (locals, body) = match (conclusion.kind(), conclusion.as_implies()) {
                (_, Some((premise, body))) => {
                    (vec![Local { var, kind: LocalKind::Hypothesis(premise.clone()) }], body.clone())
                }
                (TermKind::Let(value, arm), _) if arm.params().len() == 1 => {
                    let body = arm.instantiate(&[Term::var(var, value.ty().clone())]);
                    (vec![Local { var, kind: LocalKind::Definition(value.clone()) }], body)
                }
                (TermKind::Quant(Quantifier::Forall, ..), _) => {
                    let mut unused = rest.iter().copied();
                    let (bindings, body) = conclusion
                        .open_with_vars(Quantifier::Forall, rest.len(), |_| unused.next().unwrap_or(var));
                    (bindings.into_iter().map(Local::from).collect(), body)
                }
                _ => refuse!("nothing to introduce in ", conclusion),
            };
            (conclusion, rest) = (body, &rest[locals.len()..]);
            for local in locals {
                if local.var.is_meta() || env.local(local.var).is_some() {
                    refuse!(local.var, " is already in the context");
                }
                if env.local_count() >= MAX_LOCALS {
                    return Err(error!(
                        Limit,
                        "a goal has at most ", MAX_LOCALS, " variables and hypotheses"
                    ));
                }
                env = env.with_local(local);
            }
        }
        Ok(self.follows_from(vec![Goal::unchecked(env, conclusion)], []))
    }

    /// Puts locals in front of the conclusion, the first outermost, under the given names. They stay in the context.
    ///
    /// A definition becomes a `let` if `keep_definitions` is set, and is forgotten otherwise.
    pub fn generalise(&self, locals: &[(Var, Name)], keep_definitions: bool) -> Result<Derivation> {
        let mut conclusion = self.conclusion().clone();
        let mut pending: Vec<(Binding, Name)> = Vec::new();
        for (var, name) in locals.iter().rev() {
            let Some(local) = self.env().locals().find(|local| local.var == *var) else {
                refuse!(*var, " is not a local of the goal");
            };
            match (&local.kind, local.binding()) {
                (LocalKind::Hypothesis(statement), _) => {
                    conclusion = Term::implies(statement.clone(), quantify(&mut pending, &conclusion));
                }
                (LocalKind::Definition(value), _) if keep_definitions => {
                    let renamed = (Var::fresh(*name), value.ty().clone());
                    let body = quantify(&mut pending, &conclusion)
                        .with_value(*var, Term::var(renamed.0, renamed.1.clone()));
                    conclusion = Term::let_in(&[renamed], value.clone(), &body);
                }
                (_, Some(binding)) => pending.push((binding, *name)),
                _ => refuse!("the type variable ", *var, " cannot be generalised"),
            }
        }
        let conclusion = quantify(&mut pending, &conclusion).checked()?;
        Ok(self.follows_from(vec![Goal::unchecked(self.env().clone(), conclusion)], []))
    }

    /// Keeps only the locals in `order`, oldest first. Refuses if one is then used outside its scope.
    pub fn rearrange(&self, order: &[Var]) -> Result<Derivation> {
        let old = self.env().locals_in_order();
        let mut unplaced: FxHashMap<Var, usize> =
            old.iter().enumerate().map(|(index, local)| (local.var, index)).collect();
        let mut out_of_scope: Vec<usize> =
            (0..old.len()).filter(|index| old[*index].hypothesis().is_none()).collect();
        let mut new = Vec::new();
        for var in order {
            let Some(position) = unplaced.remove(var) else { refuse!(*var, " is not a local of the goal") };
            out_of_scope.retain(|index| *index != position);
            let mut earlier =
                out_of_scope.iter().take_while(|index| **index < position).map(|index| old[*index].var);
            if let Some(needed) = earlier.find(|needed| old[position].depends_on(*needed)) {
                refuse!(needed, " cannot be cleared: ", *var, " depends on it");
            }
            new.push(old[position].clone());
        }
        if let Some(needed) =
            out_of_scope.iter().map(|index| old[*index].var).find(|var| self.conclusion().mentions_var(*var))
        {
            refuse!(needed, " cannot be cleared: the conclusion depends on it");
        }
        Ok(self
            .follows_from(vec![Goal::unchecked(self.env().with_locals(new), self.conclusion().clone())], []))
    }

    /// Replaces a part of the goal by a term that is equal to it by `reduction`.
    pub fn change(&self, target: Target, term: Term, reduction: &Reduction) -> Result<Derivation> {
        self.env().check_term(&term)?;
        let (current, mut reducer) = (self.term_at(target)?, Reducer::new(self.env(), reduction));
        if !reducer.convertible(current, &term) {
            refuse!(current, " is not convertible with ", term);
        }
        Ok(self.follows_from(vec![self.replacing(vec![(target, term)])?], facts(reducer.finish()?)))
    }

    /// Normalises a part of the goal.
    pub fn simplify(&self, target: Target, reduction: &Reduction) -> Result<Derivation> {
        self.reducing(target, reduction, |reducer, term| Ok(reducer.normalise(term)))
    }

    /// Reduces the head of a part of the goal until `is_wanted` holds of it, if it ever does.
    pub fn reduce_until(
        &self,
        reduction: &Reduction,
        mut is_wanted: impl FnMut(&Term) -> bool,
    ) -> Result<Derivation> {
        self.reducing(Target::Conclusion, reduction, |reducer, term| {
            match reducer.until(term, |term| is_wanted(term).then(|| term.clone())) {
                Some(reduced) => Ok(reduced),
                None => refuse!("the goal does not have the expected form"),
            }
        })
    }

    /// Replaces equals by equals. The subgoals of the equation's proof come first.
    pub fn rewrite(&self, rewriting: &Rewriting) -> Result<Derivation> {
        let Rewriting { equation, direction, found, hole, motives } = rewriting;
        let reduction = Reduction::keeping_products();
        let mut checker = Checker::new(self, &reduction);
        let statement = checker.statement(equation)?;
        let sides = |term: &Term| term.as_equation().map(|(left, right)| (left.clone(), right.clone()));
        let Some(sides) = checker.reducer.until(&statement, sides) else {
            refuse!(statement, " is not an equation")
        };
        let (from, to) = direction.orient(sides);
        self.env().check_term(found)?;
        checker.require_convertible(found, &from)?;

        let mut changes = Vec::new();
        for (target, motive) in motives {
            checker.require_convertible(&motive.with_value(*hole, found.clone()), self.term_at(*target)?)?;
            let rewritten = motive.with_value(*hole, to.clone());
            self.env().check_term(&rewritten)?;
            changes.push((*target, rewritten));
        }
        checker.premises.push(self.replacing(changes)?);
        checker.conclude()
    }

    /// Changes which user reductions apply. They are all facts, so this proves nothing new.
    pub fn with_reductions_of(&self, other: &Env) -> Result<Derivation> {
        if !self.env().same_declarations(other) {
            refuse!("the simplification rules belong to another environment");
        }
        let mut env = self.env().clone();
        *env.rules_mut() = (*other.globals.rules).clone();
        Ok(self.follows_from(vec![Goal::unchecked(env, self.conclusion().clone())], []))
    }

    fn reducing(
        &self,
        target: Target,
        reduction: &Reduction,
        reduce: impl FnOnce(&mut Reducer, &Term) -> Result<Term>,
    ) -> Result<Derivation> {
        let (current, mut reducer) = (self.term_at(target)?, Reducer::new(self.env(), reduction));
        let reduced = reduce(&mut reducer, current);
        let (used, reduced) = (reducer.finish()?, reduced?.checked()?);
        match reduced == *current {
            true => Ok(self.unchanged()),
            false => Ok(self.follows_from(vec![self.replacing(vec![(target, reduced)])?], facts(used))),
        }
    }

    /// The goal with some parts replaced by equal terms, which are well formed in the whole context.
    fn replacing(&self, changes: Vec<(Target, Term)>) -> Result<Goal> {
        let new = |target| changes.iter().find(|(changed, _)| *changed == target).map(|(_, term)| term);
        let conclusion = new(Target::Conclusion).unwrap_or(self.conclusion()).clone();
        if changes.iter().all(|(target, _)| *target == Target::Conclusion) {
            return Ok(Goal::unchecked(self.env().clone(), conclusion));
        }
        let mut locals: Vec<Local> = self.env().locals_in_order().into_iter().cloned().collect();
        for position in 0..locals.len() {
            let Some(term) = new(Target::Local(locals[position].var)) else { continue };
            if let Some(later) = locals[position..].iter().find(|later| term.mentions_var(later.var)) {
                refuse!(locals[position].var, " would mention ", later.var, ", which comes after it");
            }
            if let LocalKind::Hypothesis(slot) | LocalKind::Definition(slot) = &mut locals[position].kind {
                *slot = term.clone();
            }
        }
        Ok(Goal::unchecked(self.env().with_locals(locals), conclusion))
    }
}

/// Binds the pending variables, which are innermost first, under their new names.
fn quantify(pending: &mut Vec<(Binding, Name)>, body: &Term) -> Term {
    let (mut renaming, mut bindings) = (Subst::new(), Vec::new());
    for (binding, name) in pending.drain(..).rev() {
        let sort = renaming.sort(&binding.sort);
        let var = if name == binding.var.name() { binding.var } else { Var::fresh(name) };
        let renamed = Binding { var, sort };
        if var != binding.var {
            renaming.rename_var(binding.var, &renamed);
        }
        bindings.push(renamed);
    }
    Term::forall(&bindings, &renaming.term(body))
}
