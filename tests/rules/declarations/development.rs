//! A file that grows by the steps that are accepted.

use std::collections::HashMap;
use std::sync::LazyLock;

use ec_core::{Binding, Code, Goal, Local, Name, Path, Term};
use ec_elab::Scope;
use ec_model::{Settings, Verdict, decide};
use ec_script::{Copying, Obligation, Proof, Result, Solvers, State};
use ec_syntax::ast::{Command, CommandKind, TacticKind};

use crate::session::{Bundled, Session, commands};

pub const PRELUDE: &str = "(* A goal that a proof leaves open is closed, and true in the model. *)
require import AllCore Distr DBool IntDiv. require Subtype.
type box = [Box of bool].
type chain = [End | Link of chain].
module type Plain = { proc f() : bool  proc g() : bool }.
module type Fresh = { proc * f() : bool  proc g() : bool }.
module type Front (O : Plain) = { proc f() : bool { O.f }  proc g() : bool { O.g } }.
module G = { var a : bool  proc f() = { return a; }  proc g() = { a <- !a; return a; } }.
module Idle = { proc f() = { return true; }  proc g() = { return false; } }.
module Deaf (X : Plain) = { include Idle }.
";

/// A proof that has a hypothesis of this name when it stops has derived it.
pub const DERIVED: &str = "derived";

const PROOF_STEPS: u64 = 10_000;

static START: LazyLock<State> = LazyLock::new(|| Session::new(PRELUDE).state().clone());

#[derive(Clone)]
pub struct Development {
    state: State,
    steps: Vec<String>,
    /// The statements that proofs have derived on their way.
    pub derived: Vec<Term>,
    /// The latest command that made each fact from another.
    pub copies: HashMap<Path, Copying>,
}

impl Development {
    pub fn new() -> Development {
        Development { state: START.clone(), steps: Vec::new(), derived: Vec::new(), copies: HashMap::new() }
    }

    pub fn scope(&self) -> &Scope {
        self.state.scope()
    }

    pub fn steps(&self) -> &[String] {
        &self.steps
    }

    pub fn is_finished(&self) -> bool {
        self.state.finish().is_ok()
    }

    /// Whether the sentences are accepted, proofs aside.
    pub fn admits(&self, step: &str) -> bool {
        let run = |state: State, command| run(&state, &command, step).map(|outcome| outcome.state);
        commands(step).try_fold(self.state.clone(), run).is_some()
    }

    /// Adds the sentences if they are all accepted, with all that they owe.
    pub fn attempt(&mut self, step: &str) -> bool {
        let (mut state, mut derived, mut copies) = (self.state.clone(), Vec::new(), Vec::new());
        for command in commands(step) {
            let Some(outcome) = run(&state, &command, step) else { return false };
            assert!(outcome.opens_proof.is_none(), "a proof is not inline in {step}");
            for obligation in &outcome.obligations {
                match unless_refused(open_goals(obligation, &command), step) {
                    Some(goals) if goals.iter().all(is_surely_true) => {
                        derived.extend(goals.iter().filter_map(derived_in));
                    }
                    _ => return false,
                }
            }
            for made in outcome.copies.iter() {
                copies.extend(
                    made.facts.0.iter().filter_map(|(_, copy)| Some((copy.as_ref()?.path, made.how))),
                );
            }
            state = outcome.state;
        }
        if state.pending().next().is_some() {
            return false;
        }
        self.state = state;
        self.steps.push(step.to_owned());
        self.derived.extend(derived);
        self.copies.extend(copies);
        true
    }
}

fn run(state: &State, command: &Command, step: &str) -> Option<ec_script::Outcome> {
    unless_refused(state.run(command, &mut Bundled::default()), step)
}

fn unless_refused<T>(result: Result<T>, step: &str) -> Option<T> {
    result.inspect_err(|error| assert!(error.code() != Code::Internal, "{error:?} in {step}")).ok()
}

/// What is left after the tactic under the `by` of an obligation.
fn open_goals(obligation: &Obligation, command: &Command) -> Result<Vec<Goal>> {
    let mut proof = Proof::start(obligation, Solvers::default())?;
    if let Some(TacticKind::By(Some(tactic))) = obligation.tactic.as_ref().map(|tactic| &tactic.node) {
        let kind = CommandKind::Tactic(None, (**tactic).clone());
        proof.run(&Command { kind, locality: Default::default(), must_fail: None, span: command.span })?;
    }
    Ok(proof.goals().to_vec())
}

/// The model stands in for a proof only if it has been through every case, with nothing abstract.
fn is_surely_true(goal: &Goal) -> bool {
    let mut settings = Settings::default();
    settings.steps = PROOF_STEPS;
    let conclusion = goal.conclusion();
    conclusion.free_vars().is_empty()
        && Goal::new(&goal.env().without_locals(), &[], conclusion.clone())
            .is_ok_and(|closed| matches!(decide(&closed, &settings), Verdict::Holds(_)))
}

fn derived_in(goal: &Goal) -> Option<Term> {
    let statement = goal.env().local_named(Name::new(DERIVED))?.hypothesis()?;
    let context: Vec<Binding> = goal.env().locals_in_order().into_iter().filter_map(Local::binding).collect();
    Some(Term::forall(&context, statement))
}
