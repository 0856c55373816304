//! A proof in progress.

use ec_core::{Derivation, Goal, Name, Theorem, Var, error};
use ec_elab::Locate;
use ec_syntax::ast::{Bullet, Tactic};

use super::Engine;
use super::bullets::Bullets;
use crate::{Error, Obligation, ProofContext, Result};

/// The state of a proof between two sentences. Running a tactic gives a new one.
#[derive(Clone)]
pub struct Proof {
    /// The names and settings in force, which a `prover` or `pragma` sentence may change.
    pub context: ProofContext,
    /// What solver calls do.
    pub solver: Solver,
    derivation: Derivation,
    bullets: Bullets,
}

/// What a solver call does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solver {
    /// It is made.
    Call,
    /// It is assumed to succeed, and the theorem says so.
    Assume,
}

impl Proof {
    /// The goal of an obligation, with the lemma's binders introduced. Its own tactic has not run yet.
    pub fn start(obligation: &Obligation, solver: Solver) -> Result<Proof> {
        let name = |binder: &Option<Name>| binder.unwrap_or_else(|| Name::new("_"));
        let vars: Vec<Var> = obligation.introduced.iter().map(name).map(Var::fresh).collect();
        let derivation = ec_logic::intro(&obligation.goal()?, &vars).at(obligation.span)?;
        Ok(Proof { context: obligation.context.clone(), solver, derivation, bullets: Bullets::default() })
    }

    /// The open goals. A tactic works on the first.
    pub fn goals(&self) -> &[Goal] {
        self.derivation.goals()
    }

    /// The proof after one more sentence.
    pub fn run(&self, bullet: Option<Bullet>, tactic: &Tactic) -> Result<Proof> {
        if self.derivation.is_closed() {
            return Err(Error::from(error!(Tactic, "all the goals are closed")).at(tactic.span));
        }
        let mut bullets = self.bullets.clone();
        if self.context.flags.strict_bullets {
            bullets.open(bullet, self.goals().len()).at(bullet.map_or(tactic.span, |bullet| bullet.span))?;
        }
        let deferred = Default::default();
        let engine = Engine { context: &self.context, solver: self.solver, lenient: false, deferred: &deferred };
        let derivation = self.derivation.clone().then_first(|goal| engine.tactic(tactic, goal))?;
        bullets.close(derivation.goals().len());
        Ok(Proof { context: self.context.clone(), solver: self.solver, derivation, bullets })
    }

    /// Ends the proof with `qed`, which needs every goal closed.
    pub fn finish(self) -> Result<Theorem> {
        let first = self.goals().first().cloned();
        self.derivation.finish().map_err(|cause| match first {
            Some(goal) => Error::from(cause).on_goal(&goal),
            None => cause.into(),
        })
    }

    /// Ends the proof with `admitted`.
    pub fn admit(self) -> Result<Theorem> {
        Ok(self.derivation.then(|goal| Ok::<_, Error>(goal.admit()))?.finish()?)
    }
}
