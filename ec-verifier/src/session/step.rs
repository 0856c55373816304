//! What one sentence does to a session. Every judgement is made by the code that checks files.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ec_elab::Scope;
use ec_script::{Obligation, Outcome, Proof, State};
use ec_syntax::ast::ProofEnd;
use ec_syntax::{Sentence, SentenceKind, Span, Spanned, parse};

use super::requirer::Requirer;
use super::{Reply, Session, Snapshot};
use crate::file::{declare, expect_failure, unfinished};
use crate::proof::{self, Findings, Job};
use crate::script::is_step;
use crate::{Depth, Diagnostic, Goal, Lemma, Severity, Status};

/// A proof between two of its sentences.
#[derive(Clone)]
pub(super) struct OpenProof {
    lemma: Arc<OpenLemma>,
    /// `None` once a sentence of it has been skipped.
    proof: Option<Arc<Proof>>,
    elapsed: Duration,
}

struct OpenLemma {
    job: Job,
    scope: Arc<Scope>,
    /// The state that holds the lemma.
    next: State,
}

impl OpenProof {
    pub fn name(&self) -> &str {
        &self.lemma.job.obligation.name
    }

    pub fn next_state(&self) -> &State {
        &self.lemma.next
    }

    pub fn goals(&self) -> Vec<Goal> {
        self.proof.as_ref().map_or_else(Vec::new, |proof| Goal::all_of(proof, &self.lemma.scope))
    }
}

impl Session {
    pub(super) fn sentence(
        &self,
        text: &str,
        sentence: &Sentence,
        reply: &mut Reply,
    ) -> Result<Snapshot, Diagnostic> {
        let command = || parse(text, sentence).map_err(Diagnostic::syntax);
        match (&self.now().proof, sentence.kind) {
            _ if self.depth == Depth::Syntax => command().and_then(|_| self.step_proof(|_, _| Ok(()))),
            (Some(open), SentenceKind::EndProof(end)) => {
                self.end_proof(open, &Spanned::new(end, sentence.span), reply)
            }
            (Some(_), _) if is_step(text, sentence) => {
                self.step_proof(|proof, _| proof::step(proof, &command()?, &mut reply.diagnostics))
            }
            (Some(open), _) => Err(unfinished(open.name(), sentence.span, Some(sentence.span))),
            (None, _) => {
                let (command, now) = (command()?, self.now());
                let mut requirer = Requirer::new(&self.home, now.files.clone());
                let outcome = declare(&now.state, &command, &mut requirer);
                let files = requirer.finish(command.span, reply)?;
                if command.must_fail.is_some() {
                    expect_failure(outcome, command.span, self.depth, |obligation| self.job(obligation))?;
                    return Ok(now.clone());
                }
                Ok(Snapshot { files, ..self.accept(outcome?, command.span, reply)? })
            }
        }
    }

    /// Runs the proofs that a declaration holds, and opens the one that follows it.
    pub(super) fn accept(
        &self,
        outcome: Outcome,
        span: Span,
        reply: &mut Reply,
    ) -> Result<Snapshot, Diagnostic> {
        reply.add(Findings::of_messages(outcome.messages))?;
        for obligation in outcome.obligations {
            let job = self.job(obligation);
            let mut findings = if self.depth < Depth::Tactics { job.skip() } else { job.run(&mut |_, _| {}) };
            findings.lemmas.iter_mut().for_each(|lemma| lemma.span = span.range());
            reply.add(findings)?;
        }
        let Some(obligation) = outcome.opens_proof else {
            return Ok(Snapshot { state: outcome.state, ..self.now().clone() });
        };
        let (scope, job) = (Arc::new(obligation.context.scope.clone()), self.job(obligation));
        let proof = (self.depth >= Depth::Tactics).then(|| job.start()).transpose()?.map(Arc::new);
        let lemma = Arc::new(OpenLemma { job, scope, next: outcome.state });
        Ok(Snapshot {
            proof: Some(OpenProof { lemma, proof, elapsed: Duration::ZERO }),
            ..self.now().clone()
        })
    }

    /// Lets `step` change the open proof, unless proofs are skipped.
    pub(super) fn step_proof(
        &self,
        step: impl FnOnce(&mut Proof, &Arc<Scope>) -> Result<(), Diagnostic>,
    ) -> Result<Snapshot, Diagnostic> {
        let mut next = self.now().clone();
        if let Some(open) = &mut next.proof {
            open.proof.take_if(|_| self.depth < Depth::Tactics);
            if let Some(proof) = open.proof.as_mut().map(Arc::make_mut) {
                let start = Instant::now();
                proof.assume_solvers(self.depth < Depth::Full);
                step(proof, &open.lemma.scope)?;
                open.elapsed += start.elapsed();
            }
        }
        Ok(next)
    }

    fn end_proof(
        &self,
        open: &OpenProof,
        end: &Spanned<ProofEnd>,
        reply: &mut Reply,
    ) -> Result<Snapshot, Diagnostic> {
        if end.node == ProofEnd::Abort {
            return Ok(Snapshot { proof: None, ..self.now().clone() });
        }
        let OpenLemma { job, next, .. } = &*open.lemma;
        let status = match &open.proof {
            Some(proof) => job.end(Proof::clone(proof), end, &mut Vec::new())?,
            None => Status::Unchecked,
        };
        reply.add(Findings {
            lemmas: vec![Lemma { elapsed: open.elapsed, ..Lemma::new(open.name(), end.span, status) }],
            diagnostics: Vec::from_iter(job.objection(status, end.span)),
            ..Findings::default()
        })?;
        Ok(Snapshot { state: next.clone(), proof: None, ..self.now().clone() })
    }

    fn job(&self, obligation: Obligation) -> Job {
        Job::new(obligation, &self.home.source, self.depth, &self.home.verifier)
    }
}

impl Reply {
    /// Fails with the first error of the findings.
    fn add(&mut self, findings: Findings) -> Result<(), Diagnostic> {
        if let Some(error) = findings.diagnostics.iter().find(|said| said.severity == Severity::Error) {
            return Err(error.clone());
        }
        self.diagnostics.extend(findings.diagnostics);
        self.lemmas.extend(findings.lemmas);
        Ok(())
    }
}
