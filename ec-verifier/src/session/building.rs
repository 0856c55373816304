//! Steps of a session that no text is written for.

use std::sync::Arc;

use ec_syntax::Span;
use ec_syntax::ast::{Command, CommandKind, Justification, Lemma, Locality};

use super::requirer::Requirer;
use super::{Reply, Session};
use crate::file::{declare, describe, unfinished};
use crate::logic::binder_name;
use crate::proof::advance;
use crate::{Code, Diagnostic, Expr, Tactic};

/// Each is one step, and changes nothing if it fails. All spans are empty.
impl Session {
    /// `lemma name : statement.`
    pub fn state(&mut self, name: &str, statement: &Expr) -> Result<Reply, Diagnostic> {
        let (nowhere, mut reply) = (Span::default(), Reply::default());
        self.advance(nowhere, |session| {
            if let Some(open) = session.lemma() {
                return Err(unfinished(open, nowhere, Some(nowhere)));
            }
            let now = session.now();
            let command = lemma(name, statement).map_err(|error| describe(&now.state, &error, nowhere))?;
            let outcome =
                declare(&now.state, &command, &mut Requirer::new(&session.home, now.files.clone()))?;
            session.accept(outcome, nowhere, &mut reply)
        })?;
        Ok(reply)
    }

    /// Runs a tactic on the first goal, as a sentence without a bullet.
    pub fn apply(&mut self, tactic: &Tactic) -> Result<Reply, Diagnostic> {
        let (nowhere, mut reply) = (Span::default(), Reply::default());
        self.advance(nowhere, |session| {
            if session.lemma().is_none() {
                return Err(Diagnostic::error(Code::Tactic, nowhere, "no proof is open here"));
            }
            session.step_proof(|proof, scope| {
                advance(proof, nowhere, true, &mut reply.diagnostics, |proof| {
                    proof.compose(nowhere, |run, goal| tactic.run(scope, run, goal))
                })
            })
        })?;
        Ok(reply)
    }

    /// `qed.`
    pub fn qed(&mut self) -> Result<Reply, Diagnostic> {
        let mut reply = self.run("qed.").map_err(|error| error.within(Span::default()))?;
        reply.lemmas.iter_mut().for_each(|lemma| lemma.span = 0..0);
        reply.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.span = 0..0);
        Ok(reply)
    }
}

fn lemma(name: &str, statement: &Expr) -> ec_script::Result<Command> {
    let lemma = Lemma {
        name: binder_name(name)?,
        no_smt: false,
        type_params: None,
        memory_predicates: Vec::new(),
        binders: Vec::new(),
        statement: statement.lower(None)?,
        justification: Justification::Script,
    };
    let kind = CommandKind::Lemma(Arc::new(lemma));
    Ok(Command { kind, locality: Locality::Global, must_fail: None, span: Span::default() })
}
