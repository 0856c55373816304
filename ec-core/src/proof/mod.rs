//! Goals, derivations and theorems: the only way to establish anything.

mod context;
mod inference;
mod overlap;
mod proof_term;

use std::sync::Arc;

pub use context::{Direction, Rewriting, Target};
pub use inference::Inference;
pub use proof_term::{Argument, ProofTerm, Scheme};

use crate::{Env, Local, LocalKind, Name, Path, Result, Term, Var, error, refuse};

/// A formula to prove in a context. Both are well formed.
#[derive(Clone)]
pub struct Goal(Arc<(Env, Term)>);

/// Evidence that a goal follows from other goals. A tactic is a function from a goal to one of these.
#[derive(Clone)]
pub struct Derivation {
    conclusion: Goal,
    premises: Vec<Goal>,
    dependencies: Vec<Dependency>,
}

/// A goal that has been derived from no other.
#[derive(Clone)]
pub struct Theorem(Derivation);

/// Something that a derivation rests on, besides the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dependency {
    /// An axiom or lemma of the environment.
    Fact(Path),
    /// A trusted rule, by the name of its type.
    Rule(&'static str),
    /// A solver.
    Prover(Name),
    /// A solver call that was assumed to succeed.
    SkippedSolver,
    /// A goal that was admitted.
    Admit,
}

/// A trusted inference: if the premises hold in the goal's context, so does the goal.
pub trait Rule {
    /// The premises, or why the rule does not apply.
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>>;

    /// The facts and provers that the rule relied on. It is asked after [`premises`](Rule::premises).
    fn uses(&self) -> Vec<Dependency> {
        Vec::new()
    }
}

/// The modules whose rules the kernel accepts: the whole trusted base.
pub const TRUSTED_MODULES: [&str; 5] =
    ["ec_core::", "ec_logic::algebra::", "ec_phl::rules::", "ec_prhl::rules::", "ec_smt::"];

impl Goal {
    /// The goal of proving `statement` for all values of its type parameters, with no hypothesis.
    pub fn new(env: &Env, type_params: &[Var], statement: Term) -> Result<Goal> {
        let parameter = |env: Env, var: &Var| env.with_local(Local { var: *var, kind: LocalKind::Type });
        let env = type_params.iter().fold(env.without_locals(), parameter);
        check_formula(&env, &statement)?;
        Ok(Goal::unchecked(env, statement))
    }

    /// The declarations and the local context.
    pub fn env(&self) -> &Env {
        &self.0.0
    }

    /// The formula to prove.
    pub fn conclusion(&self) -> &Term {
        &self.0.1
    }

    /// The derivation of the goal from itself.
    pub fn unchanged(&self) -> Derivation {
        self.follows_from(vec![self.clone()], [])
    }

    /// Applies a rule of one of the [`TRUSTED_MODULES`].
    pub fn apply<R: Rule>(&self, rule: &R) -> Result<Derivation> {
        let name = std::any::type_name::<R>();
        if !TRUSTED_MODULES.iter().any(|module| name.starts_with(module)) {
            return Err(error!(
                Unsupported,
                "the rule ",
                Name::new(name),
                " is not part of the trusted base"
            ));
        }
        let premises = rule.premises(self).map_err(|error| error.in_env(self.env()))?;
        let premises = premises.into_iter().map(|premise| self.sibling(premise)).collect::<Result<_>>()?;
        Ok(self.follows_from(premises, rule.uses().into_iter().chain([Dependency::Rule(name)])))
    }

    /// Closes the goal without proof. The theorem will say so.
    pub fn admit(&self) -> Derivation {
        self.follows_from(Vec::new(), [Dependency::Admit])
    }

    /// Closes the goal as if a solver had proved it. The theorem will say so.
    pub fn skip_solver(&self) -> Derivation {
        self.follows_from(Vec::new(), [Dependency::SkippedSolver])
    }

    /// Whether the two are one goal, not merely alike.
    pub fn is(&self, other: &Goal) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Another goal in the same context.
    pub fn sibling(&self, conclusion: Term) -> Result<Goal> {
        check_formula(self.env(), &conclusion)?;
        Ok(Goal::unchecked(self.env().clone(), conclusion))
    }

    fn unchecked(env: Env, conclusion: Term) -> Goal {
        crate::effort::count(crate::effort::GOAL_STEPS);
        // Goals can multiply with no recursion at all, and only `deep` gives up.
        crate::deep(|| Goal(Arc::new((env, conclusion))))
    }

    fn follows_from(&self, premises: Vec<Goal>, uses: impl IntoIterator<Item = Dependency>) -> Derivation {
        let mut derivation = Derivation { conclusion: self.clone(), premises, dependencies: Vec::new() };
        derivation.record(uses);
        derivation
    }
}

impl Derivation {
    /// The goals that remain, in order.
    pub fn goals(&self) -> &[Goal] {
        &self.premises
    }

    /// Whether no goal remains.
    pub fn is_closed(&self) -> bool {
        self.premises.is_empty()
    }

    /// Runs a tactic on each remaining goal, which it is given with its position.
    pub fn then_each<E: From<crate::Error>>(
        mut self,
        mut tactic: impl FnMut(usize, &Goal) -> Result<Derivation, E>,
    ) -> Result<Derivation, E> {
        for (position, goal) in std::mem::take(&mut self.premises).iter().enumerate() {
            let step = tactic(position, goal)?;
            if !step.conclusion.is(goal) {
                return Err(error!(Internal, "a tactic answered for another goal than it was given").into());
            }
            self.premises.extend(step.premises);
            self.record(step.dependencies);
        }
        Ok(self)
    }

    /// Runs a tactic on each remaining goal.
    pub fn then<E: From<crate::Error>>(
        self,
        mut tactic: impl FnMut(&Goal) -> Result<Derivation, E>,
    ) -> Result<Derivation, E> {
        self.then_each(|_, goal| tactic(goal))
    }

    /// Runs a tactic on the remaining goal at `position`, if there is one.
    pub fn then_at<E: From<crate::Error>>(
        self,
        position: usize,
        tactic: impl FnOnce(&Goal) -> Result<Derivation, E>,
    ) -> Result<Derivation, E> {
        let mut tactic = Some(tactic);
        self.then_each(|index, goal| match tactic.take_if(|_| index == position) {
            Some(tactic) => tactic(goal),
            None => Ok(goal.unchanged()),
        })
    }

    /// Runs a tactic on the first remaining goal, if there is one.
    pub fn then_first<E: From<crate::Error>>(
        self,
        tactic: impl FnOnce(&Goal) -> Result<Derivation, E>,
    ) -> Result<Derivation, E> {
        self.then_at(0, tactic)
    }

    /// Runs a tactic on the last remaining goal, if there is one.
    pub fn then_last<E: From<crate::Error>>(
        self,
        tactic: impl FnOnce(&Goal) -> Result<Derivation, E>,
    ) -> Result<Derivation, E> {
        let last = self.premises.len().saturating_sub(1);
        self.then_at(last, tactic)
    }

    /// Reorders the remaining goals: those at the given positions come first, and the others keep their order.
    pub fn permute(mut self, positions: &[usize]) -> Derivation {
        let mut slots: Vec<Option<Goal>> = std::mem::take(&mut self.premises).into_iter().map(Some).collect();
        self.premises = positions.iter().filter_map(|position| slots.get_mut(*position)?.take()).collect();
        self.premises.extend(slots.into_iter().flatten());
        self
    }

    /// Moves the first `count` remaining goals to the end.
    pub fn rotate(mut self, count: usize) -> Derivation {
        let count = count.checked_rem(self.premises.len()).unwrap_or(0);
        self.premises.rotate_left(count);
        self
    }

    /// Replaces the remaining goals by their conjunction in the context of the derived goal.
    ///
    /// Refuses unless each has the locals of that context, in any order.
    pub fn conjoin(mut self) -> Result<Derivation> {
        let env = self.conclusion.env();
        let same_context = |goal: &Goal| {
            goal.env().same_declarations(env)
                && goal.env().local_count() == env.local_count()
                && env
                    .locals()
                    .all(|local| goal.env().local(local.var).is_some_and(|other| local.same_as(other)))
        };
        if !self.premises.iter().all(same_context) {
            refuse!("the goals do not share their context");
        }
        let conjunction = Term::all(self.premises.iter().map(|goal| goal.conclusion().clone()));
        self.premises = vec![self.conclusion.sibling(conjunction)?];
        Ok(self)
    }

    /// The theorem, if no goal remains and the derived one has no hypothesis or variable.
    pub fn finish(self) -> Result<Theorem> {
        match self.premises.len() {
            0 if self.conclusion.env().locals().all(|local| local.kind == LocalKind::Type) => {
                Ok(Theorem(self))
            }
            0 => Err(error!(Tactic, "the goal has local assumptions")),
            1 => Err(error!(Tactic, "the proof is incomplete: 1 goal remains")),
            count => Err(error!(Tactic, "the proof is incomplete: ", count, " goals remain")),
        }
    }

    fn record(&mut self, dependencies: impl IntoIterator<Item = Dependency>) {
        for dependency in dependencies {
            if !self.dependencies.contains(&dependency) {
                self.dependencies.push(dependency);
            }
        }
    }
}

impl Theorem {
    /// What was proved.
    pub fn statement(&self) -> &Term {
        self.0.conclusion.conclusion()
    }

    /// The environment in which it was.
    pub fn env(&self) -> &Env {
        self.0.conclusion.env()
    }

    /// What the proof rests on, in order of first use.
    pub fn dependencies(&self) -> &[Dependency] {
        &self.0.dependencies
    }
}

fn check_formula(env: &Env, term: &Term) -> Result<()> {
    env.check_term(term).map_err(|error| error.in_env(env))?;
    if term.ty().is_bool() { Ok(()) } else { Err(error!(Type, term, " is not a formula").in_env(env)) }
}

fn facts(paths: Vec<Path>) -> impl Iterator<Item = Dependency> {
    paths.into_iter().map(Dependency::Fact)
}
