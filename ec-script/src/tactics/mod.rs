//! Runs the tactics of a proof.

mod ambient;
mod bullets;
mod forward;
mod generalise;
mod intro;
mod proof;
mod proof_terms;
mod rewrite;
mod simplify;
mod tacticals;

use std::cell::RefCell;

use ec_core::{Code, Derivation, Goal, Local, Term, Type, Unifier, Var, refuse};
use ec_elab::{Scope, Typer, uses};
use ec_logic::Holes;
use ec_syntax::ast::{Argument, Formula, Ident, ProverOption};
pub use proof::Proof;

use crate::{ProofContext, Result, Solvers, program_tactics, refute, smt};

/// What the tactics of one sentence share.
#[derive(Clone, Copy)]
pub(crate) struct Engine<'a> {
    context: &'a ProofContext,
    solvers: &'a Solvers,
    /// Whether a failed solver call is an error like any other, as under `try!`.
    lenient: bool,
    /// The `x` of `rewrite [x in pattern]`, which the equation may mention.
    marker: Option<&'a Local>,
    /// The premises of the proof term at hand for which a tactic stands as an argument.
    deferred: &'a RefCell<Vec<(Term, Argument)>>,
}

impl<'a> Engine<'a> {
    pub fn scope(&self) -> &'a Scope {
        &self.context.scope
    }

    /// A formula of any type, or of the expected one, in the goal's context.
    pub fn term(&self, goal: &Goal, formula: &Formula, expected: Option<&Type>) -> Result<Term> {
        Typer::new(self.scope(), goal.env(), &mut Unifier::default()).closed_formula(formula, expected)
    }

    /// A formula in which each `_` is a hole.
    pub fn pattern(
        &self,
        goal: &Goal,
        holes: &mut Holes,
        formula: &Formula,
        expected: Option<&Type>,
    ) -> Result<Term> {
        let env =
            self.marker.map_or_else(|| goal.env().clone(), |marker| goal.env().with_local(marker.clone()));
        let mut typer = Typer::new(self.scope(), &env, &mut holes.types).with_holes();
        let pattern = typer.formula(formula, expected)?;
        let declared = typer.holes();
        holes.declare(declared.into_iter().map(|(hole, _)| hole));
        Ok(pattern)
    }

    /// Closes the goal if that is easy, and leaves it as it is otherwise.
    pub fn trivial(&self, goal: &Goal) -> Result<Derivation> {
        program_tactics::trivial(self, goal)
    }

    /// Closes the goal, which must be easy.
    pub fn done(&self, goal: &Goal) -> Result<Derivation> {
        let derivation = self.trivial(goal)?;
        if !derivation.is_closed() {
            return Err(crate::Error::from(ec_core::error!(Tactic, "cannot close the goal")).on_goal(goal));
        }
        Ok(derivation)
    }

    /// The options of `/#`.
    fn no_lemmas(&self) -> [ProverOption; 1] {
        [ProverOption::MaxLemmas(Some(0))]
    }

    /// Closes the goal by a solver.
    pub fn smt(&self, options: &[ProverOption], goal: &Goal) -> Result<Derivation> {
        if self.solvers.assumed {
            smt::note_lemmas(self, options);
            return Ok(goal.skip_solver());
        }
        let options = [&self.context.provers, options, &self.solvers.overrides];
        smt::run(self, self.solvers, options, goal).map_err(|mut error| {
            if error.code() == Code::Smt {
                error.cause = match self.lenient {
                    true => error.cause.with_code(Code::Tactic),
                    false => refute::with_counterexample(error.cause, goal),
                };
            }
            error
        })
    }
}

/// The local of the goal that has this name.
pub(crate) fn local_named(goal: &Goal, name: &Ident) -> Result<Var> {
    match goal.env().local_named((&name.text).into()) {
        Some(local) => {
            uses::note_local(name.span, goal.env(), local.var);
            Ok(local.var)
        }
        None => Err(crate::Error::from(ec_core::error!(
            Tactic,
            "nothing in the context is called `",
            name.text.clone(),
            "`"
        ))
        .at(name.span)),
    }
}

fn locals_named(goal: &Goal, names: &[Ident]) -> Result<Vec<Var>> {
    names.iter().map(|name| local_named(goal, name)).collect()
}

/// A variable for a name that the user chose, which the context must not have.
pub(crate) fn new_local(goal: &Goal, name: &Ident) -> Result<Var> {
    let var = uses::binder(name);
    if goal.env().local_named(var.name()).is_some() {
        refuse!("the name ", var, " is already in the context");
    }
    Ok(var)
}
