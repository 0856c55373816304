//! A proof in progress.

use ec_core::{Code, Derivation, Goal, Name, Theorem, Var, error};
use ec_elab::Locate;
use ec_syntax::ast::{Bullet, Command, CommandKind, Print, Span, Tactic};

use super::Engine;
use super::bullets::Bullets;
use crate::{Error, Message, Obligation, ProofContext, Result, Solvers, Warnings};

/// The state of a proof between two sentences. Cloning it is cheap.
#[derive(Clone)]
pub struct Proof {
    context: ProofContext,
    solvers: Solvers,
    /// Whether `try` catches a failed solver call, as after `proof -strict`.
    lenient: bool,
    derivation: Derivation,
    bullets: Bullets,
}

impl Proof {
    /// The goal of an obligation, with the lemma's binders introduced. Its own tactic has not run yet.
    pub fn start(obligation: &Obligation, solvers: Solvers) -> Result<Proof> {
        let name = |binder: &Option<Name>| binder.unwrap_or_else(|| Name::new("_"));
        let vars: Vec<Var> = obligation.introduced.iter().map(name).map(Var::fresh).collect();
        let derivation = ec_logic::intro(&obligation.goal()?, &vars).at(obligation.span)?;
        Ok(Proof {
            context: obligation.context.clone(),
            solvers,
            lenient: false,
            derivation,
            bullets: Bullets::default(),
        })
    }

    /// The open goals. A tactic works on the first.
    pub fn goals(&self) -> &[Goal] {
        self.derivation.goals()
    }

    /// The names and settings in force.
    pub fn context(&self) -> &ProofContext {
        &self.context
    }

    /// Runs one sentence. If it fails, the proof stays as it was.
    pub fn run(&mut self, command: &Command) -> Result<Vec<Message>> {
        if command.must_fail.is_none() {
            return self.command(command).at(command.span);
        }
        let mut trial = self.clone();
        trial.solvers.assumed = false;
        match trial.command(command) {
            Ok(_) => Err(error!(Tactic, "this was expected to fail, but it succeeds")).at(command.span),
            Err(error) if matches!(error.code(), Code::Unsupported | Code::Internal) => Err(error),
            Err(_) => Ok(Vec::new()),
        }
    }

    /// Runs a tactic that a program has put together from those of the language, which it runs through its first
    /// argument. It is one sentence without a bullet.
    pub fn compose(
        &mut self,
        span: Span,
        tactic: impl FnOnce(&dyn Fn(&Tactic, &Goal) -> Result<Derivation>, &Goal) -> Result<Derivation>,
    ) -> Result<Vec<Message>> {
        self.advance(None, span, |engine, goal| tactic(&|tactic, goal| engine.tactic(tactic, goal), goal))
    }

    /// Says whether solver calls are assumed to succeed from now on.
    pub fn assume_solvers(&mut self, assumed: bool) {
        self.solvers.assumed = assumed;
    }

    /// Ends the proof, which needs every goal closed.
    pub fn finish(self) -> Result<Theorem> {
        Ok(self.derivation.finish()?)
    }

    fn command(&mut self, command: &Command) -> Result<Vec<Message>> {
        match &command.kind {
            CommandKind::Tactic(bullet, tactic) => {
                return self.advance(*bullet, tactic.span, |engine, goal| engine.tactic(tactic, goal)).map(
                    |messages| {
                        messages
                            .into_iter()
                            .map(|message| Message { span: command.span, ..message })
                            .collect()
                    },
                );
            }
            CommandKind::Proof { strict } => self.lenient = *strict == Some(false),
            CommandKind::Print(Print::Goal(number)) => {
                let index = usize::try_from(*number).ok().and_then(|number| number.checked_sub(1));
                let goal = index.and_then(|index| self.goals().get(index));
                let goal =
                    goal.ok_or_else(|| error!(Tactic, "there is no goal number ", number.to_string()))?;
                let text = ec_elab::print::Printer::new(&self.context.scope, goal.env()).goal(goal);
                return Ok(vec![Message { is_warning: false, text, span: command.span }]);
            }
            _ => {
                return self
                    .context
                    .run(command)?
                    .ok_or_else(|| error!(Type, "this cannot come inside a proof").into());
            }
        }
        Ok(Vec::new())
    }

    fn advance(
        &mut self,
        bullet: Option<Bullet>,
        span: Span,
        tactic: impl FnOnce(&Engine, &Goal) -> Result<Derivation>,
    ) -> Result<Vec<Message>> {
        if self.derivation.is_closed() {
            return Err(Error::from(error!(Tactic, "all the goals are closed")).at(span));
        }
        let mut bullets = self.bullets.clone();
        if self.context.flags.strict_bullets {
            bullets.open(bullet, self.goals().len()).at(bullet.map_or(span, |bullet| bullet.span))?;
        }
        // A copy of this proof may be running on another thread.
        self.solvers.warnings = Warnings::default();
        let deferred = Default::default();
        let engine = Engine {
            context: &self.context,
            solvers: &self.solvers,
            lenient: self.lenient,
            marker: None,
            deferred: &deferred,
        };
        self.derivation = self.derivation.clone().then_first(|goal| tactic(&engine, goal))?;
        bullets.close(self.goals().len());
        self.bullets = bullets;
        let warning = |text| Message { is_warning: true, text, span };
        Ok(self.solvers.warnings.take().into_iter().map(warning).collect())
    }
}
