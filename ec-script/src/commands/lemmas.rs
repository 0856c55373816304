//! Axioms, lemmas, and `realize`.

use std::sync::Arc;

use ec_core::{Env, Label, Name};
use ec_elab::{Locate, Traits, declare, reject, uses};
use ec_syntax::ast::{Binder, Justification, Lemma, Locality, QualifiedName, Span, Tactic};

use super::declarations::axiom_traits;
use crate::{Obligation, Outcome, ProofContext, Result};

impl Outcome {
    pub(super) fn lemma(&mut self, lemma: &Arc<Lemma>, locality: Locality) -> Result<()> {
        let label = Label { path: self.scope().path().child(&lemma.name.text), nosmt: lemma.no_smt };
        let span = lemma.name.span;
        if let Justification::Axiom(tags) = &lemma.justification {
            let (params, statement) = declare::statement(self.scope(), lemma)?;
            let assume = |env: &mut Env| env.add_axiom(label, params, statement);
            return self.scope().define(locality, axiom_traits(tags), assume).at(span).map(drop);
        }
        let before = self.state.context.clone();
        let stated = if self.state.trusted && !before.scope.in_section() {
            // Statements mention no lemma, so a run of lemmas shares one scope in which to elaborate them.
            let scope = self.state.statement_scope.get_or_insert_with(|| Arc::new(before.scope.clone()));
            let (scope, lemma) = (scope.clone(), lemma.clone());
            let state = move || uses::recording(false, || declare::statement(&scope, &lemma).ok()).0;
            self.scope().define(locality, Traits::default(), |env| env.add_deferred_lemma(label, state))
        } else {
            let (params, statement) = declare::statement(self.scope(), lemma)?;
            self.scope().define(locality, Traits::default(), |env| env.add_lemma(label, params, statement))
        };
        let mut obligation = Obligation::new(&stated.at(span)?, before, span)?;
        obligation.introduced = lemma.binders.iter().flat_map(bound_names).collect();
        match &lemma.justification {
            Justification::Inline(_) if self.state.trusted => {}
            Justification::Inline(tactic) => self.prove(obligation, Some(tactic.clone())),
            _ => self.prove(obligation, None),
        }
        Ok(())
    }

    /// The proof sees the names of the moment when the obligation arose, and the settings of now.
    pub(super) fn realize(
        &mut self,
        name: &QualifiedName,
        tactic: Option<&Tactic>,
        span: Span,
    ) -> Result<()> {
        let wanted = name.to_string();
        let Some(position) = self.state.pending().position(|obligation| obligation.name == wanted) else {
            let cause = self
                .state
                .check_nothing_pending()
                .err()
                .map_or("nothing awaits one".to_owned(), |error| error.to_string());
            reject!(name.span, "`", wanted, "` does not await a `realize`: ", cause);
        };
        let mut obligation = Obligation::clone(&self.state.pending.remove(position));
        obligation.context = ProofContext { scope: obligation.context.scope, ..self.state.context.clone() };
        obligation.span = span;
        self.prove(obligation, tactic.cloned());
        Ok(())
    }

    fn prove(&mut self, mut obligation: Obligation, tactic: Option<Tactic>) {
        obligation.tactic = tactic;
        match obligation.tactic {
            Some(_) => self.obligations.push(obligation),
            None => self.opens_proof = Some(obligation),
        }
    }
}

fn bound_names(binder: &Binder) -> Vec<Option<Name>> {
    match binder {
        Binder::Values(values) => {
            values.names.iter().map(|name| name.as_ref().map(|name| Name::new(&name.text))).collect()
        }
        Binder::Memory(name, _) | Binder::Module(name, _) => vec![Some(Name::new(&name.text))],
    }
}
