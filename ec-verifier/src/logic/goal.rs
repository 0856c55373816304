//! Goals.

use std::fmt;
use std::sync::Arc;

use ec_core::Unifier;
use ec_elab::print::Printer;
use ec_elab::{Scope, Typer};
use ec_script::Proof;
use ec_syntax::Span;

use super::term::Names;
use super::{Expr, Term};
use crate::guard::guarded;
use crate::{Diagnostic, Refutation};

/// A formula to prove, with its variables and hypotheses. It is cheap to clone.
///
/// It displays as the manual lays goals out, in 78 columns, or in 100 with `{:100}`. `{:#}` spells it as EasyCrypt does
/// even where that does not read back.
///
/// ```
/// use ec_verifier::{Expr, Refutation, Verifier};
///
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run("lemma l (a b : bool) : a \\/ b => a. proof. move=> either.")?;
/// let goal = &session.goals()[0];
///
/// assert_eq!(goal.hypotheses()[0].statement.to_string(), "a \\/ b");
/// assert_eq!(goal.conclusion(), goal.term(&Expr::name("a"))?);
/// assert!(matches!(goal.refute()?, Refutation::Refuted { .. }));
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Goal {
    pub(crate) inner: ec_core::Goal,
    /// One for each proof, so it also tells proofs apart.
    pub(crate) scope: Arc<Scope>,
}

/// An assumption of a [`Goal`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hypothesis {
    /// Its name, or `_`.
    pub name: String,
    /// What it says.
    pub statement: Term,
}

impl Goal {
    /// The formula to prove.
    pub fn conclusion(&self) -> Term {
        self.names().term(self.inner.conclusion())
    }

    /// The hypotheses, oldest first.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        let (names, locals) = (self.names(), self.inner.env().locals_in_order().into_iter());
        let stated = locals.filter_map(|local| Some((local.var.name().to_string(), local.hypothesis()?)));
        stated.map(|(name, statement)| Hypothesis { name, statement: names.term(statement) }).collect()
    }

    /// The variables that stand for values, oldest first.
    pub fn variables(&self) -> Vec<Term> {
        let (names, locals) = (self.names(), self.inner.env().locals_in_order().into_iter());
        locals.filter_map(|local| Some(names.term(&local.term()?))).collect()
    }

    /// Elaborates an expression among the names and variables of this goal.
    pub fn term(&self, expr: &Expr) -> Result<Term, Diagnostic> {
        self.ask(|| {
            let (formula, env) = (expr.lower(Some(&self.scope))?, self.inner.env());
            let term =
                Typer::new(&self.scope, env, &mut Unifier::default()).closed_formula(&formula, None)?;
            env.check_term(&term)?;
            Ok(self.names().term(&term))
        })
    }

    /// Looks for a counterexample, by running the goal over small values. No outcome proves anything.
    pub fn refute(&self) -> Result<Refutation, Diagnostic> {
        self.ask(|| Ok(Refutation::of_goal(&self.scope, &self.inner)))
    }

    pub(crate) fn all_of(proof: &Proof, scope: &Arc<Scope>) -> Vec<Goal> {
        proof.goals().iter().map(|goal| Goal { inner: goal.clone(), scope: scope.clone() }).collect()
    }

    /// The goals of a proof that no tactic will be applied to, if it is still open.
    pub(crate) fn shown_in(proof: Option<&Proof>) -> Vec<Goal> {
        proof.map_or_else(Vec::new, |proof| Goal::all_of(proof, &Arc::new(proof.context().scope.clone())))
    }

    fn names(&self) -> Names {
        Names { scope: self.scope.clone(), env: self.inner.env().clone() }
    }

    fn ask<T>(&self, question: impl FnOnce() -> ec_script::Result<T>) -> Result<T, Diagnostic> {
        let (printer, nowhere) = (Printer::new(&self.scope, self.inner.env()), Span::default());
        guarded(nowhere, || {
            question().map_err(|error| Diagnostic::elaboration(&error, &printer, nowhere).within(nowhere))
        })
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names().print(out, |printer| printer.goal(&self.inner))
    }
}

impl fmt::Debug for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}
