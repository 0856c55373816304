//! Axioms, lemmas, and `realize`.

use ec_core::Name;
use ec_elab::{Locate, Traits, declare, reject};
use ec_syntax::ast::{Binder, Justification, Lemma, Locality, QualifiedName, Span, Tactic};

use super::declarations::axiom_traits;
use crate::{Obligation, Outcome, ProofContext, Result};

impl Outcome {
    pub(super) fn lemma(&mut self, lemma: &Lemma, locality: Locality) -> Result<()> {
        let (params, statement) = declare::statement(self.scope(), lemma)?;
        let (path, span) = (self.scope().path().child(&lemma.name.text), lemma.name.span);
        let tactic = match &lemma.justification {
            Justification::Script => None,
            Justification::Inline(tactic) => Some(tactic.clone()),
            Justification::Axiom(tags) => {
                let traits = Traits { hidden_from_solvers: lemma.no_smt, ..axiom_traits(tags) };
                return self
                    .scope()
                    .define(locality, traits, |env| env.add_axiom(path, params, statement))
                    .at(span)
                    .map(drop);
            }
        };
        let before = self.state.context.clone();
        let traits = Traits { hidden_from_solvers: lemma.no_smt, ..Traits::default() };
        let stated =
            self.scope().define(locality, traits, |env| env.add_lemma(path, params, statement)).at(span)?;
        let mut obligation = Obligation::new(&stated, before, span)?;
        obligation.introduced = lemma.binders.iter().flat_map(bound_names).collect();
        self.prove(obligation, tactic);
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
