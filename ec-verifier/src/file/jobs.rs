//! What becomes of an obligation: it is recalled from the cache, skipped, run at once, or queued.

use std::sync::{Arc, OnceLock};

use ec_script::{Obligation, Outcome};
use ec_syntax::Span;

use super::{Pass, Watch};
use crate::proof::Job;
use crate::script::Script;
use crate::{Code, Depth, Diagnostic, Goal, Severity, Step};

/// Judges a command that comes after `fail`, given what it has done. `job` makes the job for an obligation.
pub(crate) fn expect_failure(
    outcome: Result<Outcome, Diagnostic>,
    span: Span,
    depth: Depth,
    job: impl Fn(Obligation) -> Job,
) -> Result<(), Diagnostic> {
    let errors = match outcome {
        Err(error) => vec![error],
        Ok(outcome) if depth < Depth::Tactics && !outcome.obligations.is_empty() => return Ok(()),
        Ok(outcome) => {
            let jobs = outcome.obligations.into_iter().map(job);
            jobs.flat_map(|job| Job { depth: Depth::Full, ..job }.run(&mut |_, _| {}).diagnostics).collect()
        }
    };
    match errors.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error) {
        Some(error) if error.code.is_refusal() => Ok(()),
        Some(error) => Err(error),
        None => Err(Diagnostic::error(Code::Type, span, "this command was expected to fail")),
    }
}

impl Pass<'_, '_, '_, '_> {
    pub(super) fn job(&self, obligation: Obligation, script: Option<Script>) -> Job {
        let job = Job::new(obligation, self.source, self.treatment.depth, self.run.verifier);
        Job { script, is_audited: self.run.is_audited, ..job }
    }

    /// `origin` is the sentence that gives rise to the obligation, and which of its obligations this is.
    pub(super) fn prove(&mut self, obligation: Obligation, origin: (Span, usize), script: Option<Script>) {
        let entry = self.shelf.as_ref().map(|shelf| {
            let spans = std::iter::once(origin.0).chain(script.iter().flat_map(Script::spans));
            let start = self.history.then(origin.1.to_le_bytes());
            shelf.entry(spans.fold(start, |digest, span| digest.then(&self.source.text()[span.range()])))
        });
        let job = Job { entry, ..self.job(obligation, script) };
        if self.elaborated.is_some() && self.run.options().depth >= Depth::Tactics {
            return job.sketch();
        }
        if !matches!(self.watch, Some(Watch::Edit(_)))
            && let Some(findings) = job.recall()
        {
            return self.report(findings);
        }
        let findings = match &mut self.watch {
            Some(Watch::Refute(..)) => return,
            Some(Watch::Edit(jobs)) => return jobs.push(job),
            _ if job.depth < Depth::Tactics => job.skip(),
            Some(Watch::Trace(observe)) => job.run(&mut |span, proof| {
                observe(Step { end: span.end as usize, goals: Goal::shown_in(proof) })
            }),
            Some(Watch::GoalsAt(_, goals)) => {
                let Some(Script { opening, steps, end: None }) = &job.script else { return };
                let last = steps.last().map_or(*opening, |step| step.span);
                job.run(&mut |span, proof| {
                    goals.extend((span == last).then(|| Goal::shown_in(proof)).into_iter().flatten())
                })
            }
            None => {
                let slot = Arc::new(OnceLock::new());
                self.record.slots.push(slot.clone());
                return self.run.queue.push(move || {
                    slot.get_or_init(|| job.run(&mut |_, _| {}));
                });
            }
        };
        self.report(findings);
    }
}
