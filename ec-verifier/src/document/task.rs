//! A proof of a document, which is run at most once for all the versions that share it.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, TryLockError};
use std::time::Duration;

use ec_core::Interrupts;
use ec_elab::Scope;
use ec_elab::uses::{self, Use};
use ec_script::Proof;
use ec_syntax::Span;

use crate::guard::sheltered;
use crate::proof::{Findings, Job};
use crate::{Code, Depth, Diagnostic, Goal, Status};

pub(crate) struct Task {
    job: Job,
    /// Where its unit starts.
    start: u32,
    running: Mutex<()>,
    /// Known without a trail if the cache has it.
    findings: OnceLock<Findings>,
    trail: OnceLock<Arc<Trail>>,
    /// The names in it, if they were asked for before there was a trail.
    sketch: OnceLock<Vec<Use>>,
    /// That of the last version of this proof that has run.
    earlier: Option<Arc<Trail>>,
}

/// What happened on the way through a proof.
#[derive(Default)]
pub(crate) struct Trail {
    /// The goals after each sentence that succeeded, by its end as counted from the start of the unit.
    steps: Vec<(usize, Vec<Goal>)>,
    uses: Vec<Use>,
}

impl Task {
    pub fn new(job: Job, start: u32, earlier: Option<&Task>) -> Task {
        let known = job.recall().or_else(|| (job.depth < Depth::Tactics).then(|| job.skip()));
        Task {
            findings: known.map_or_else(OnceLock::new, OnceLock::from),
            earlier: earlier.and_then(Task::latest_trail).cloned(),
            job,
            start,
            running: Mutex::default(),
            trail: OnceLock::new(),
            sketch: OnceLock::new(),
        }
    }

    /// `twin` is the same proof after the same history, as an earlier version had it.
    pub fn take_result_of(&self, twin: &Task) {
        let Some(mut findings) = twin.findings.get().cloned() else { return };
        let moved = |offset: usize| offset.saturating_sub(twin.start as usize) + self.start as usize;
        findings.lemmas.iter_mut().for_each(|lemma| lemma.is_cached = true);
        let spans = (findings.lemmas.iter_mut().map(|lemma| &mut lemma.span))
            .chain(findings.diagnostics.iter_mut().map(|said| &mut said.span))
            .chain(findings.timings.iter_mut().map(|timing| &mut timing.span));
        spans.for_each(|span| *span = moved(span.start)..moved(span.end));
        self.findings.get_or_init(|| findings);
    }

    pub fn has_script(&self) -> bool {
        self.job.script.is_some()
    }

    pub fn is_done(&self) -> bool {
        self.findings.get().is_some()
    }

    /// What is known so far.
    pub fn findings(&self) -> Findings {
        let mut findings = self.findings.get().cloned().unwrap_or_else(|| self.job.skip());
        if let Some(script) = self.job.script.as_ref().filter(|script| script.end.is_none()) {
            let obligation = &self.job.obligation;
            findings.lemmas.iter_mut().for_each(|lemma| lemma.status = Status::Failed);
            // An error on the way says more, and is often the cause.
            if !findings.has_error() {
                let message = format!("the proof of `{}` has no end: it needs a `qed.`", obligation.name);
                let last = script.spans().last().unwrap_or(obligation.span);
                findings.diagnostics.push(Diagnostic::error(Code::Tactic, last, message));
            }
        }
        findings
    }

    /// The text of the proof, if it has any.
    pub fn extent(&self) -> Option<Span> {
        match &self.job.script {
            Some(script) => script.spans().reduce(Span::to),
            None => Some(self.job.obligation.tactic.as_ref()?.span),
        }
    }

    /// What the names in the proof mean. It waits for no solver.
    pub fn uses(&self) -> &[Use] {
        if self.trail.get().is_none() && self.sketch.get().is_none() {
            let ((), uses) = uses::recording(true, || self.job.sketch());
            if !Interrupts::are_pending() {
                self.sketch.get_or_init(|| uses);
            }
        }
        self.trail.get().map(|trail| &trail.uses).or(self.sketch.get()).map_or(&[], Vec::as_slice)
    }

    /// Runs the proof, unless it has run, or waits for the thread that is running it. It may be cancelled.
    pub fn run(&self) {
        let Some(_running) = self.take_turn() else { return };
        if self.trail.get().is_some() || self.job.depth < Depth::Tactics {
            return;
        }
        let (scope, mut steps) = (self.scope(), Vec::new());
        let mut observe = |sentence: Span, proof: Option<&Proof>| {
            steps.extend(
                proof.map(|proof| ((sentence.end - self.start) as usize, Goal::all_of(proof, &scope))),
            );
        };
        let (findings, uses) = uses::recording(true, || self.job.run(&mut observe));
        if findings.diagnostics.iter().all(|said| said.code != Code::Cancelled) {
            self.findings.get_or_init(|| findings);
            self.trail.get_or_init(|| Arc::new(Trail { steps, uses }));
        }
    }

    /// The goals at an offset of its unit, if that is inside the proof. `trail` gives the one to read them from.
    pub fn goals<'t>(
        &'t self,
        offset: usize,
        trail: impl FnOnce(&'t Task) -> Option<&'t Arc<Trail>>,
    ) -> Option<Vec<Goal>> {
        let Some(script) = &self.job.script else {
            let tactic = self.job.obligation.tactic.as_ref()?.span.range();
            let proof = (tactic.start..=tactic.end).contains(&offset).then(|| sheltered(|| self.job.start()));
            return Some(Goal::all_of(&proof??.ok()?, &self.scope()));
        };
        let end = script.end.as_ref().map_or(usize::MAX, |end| end.span.end as usize);
        let trail = (script.opening.end as usize..end).contains(&offset).then(|| trail(self))??;
        let passed = trail.steps.partition_point(|(end, _)| *end <= offset - self.start as usize);
        Some(trail.steps.get(passed.checked_sub(1)?)?.1.clone())
    }

    pub fn run_for_trail(&self) -> Option<&Arc<Trail>> {
        self.run();
        self.trail.get()
    }

    /// While a proof is being typed, an earlier version of it is often all that has run.
    pub fn latest_trail(&self) -> Option<&Arc<Trail>> {
        self.trail.get().or(self.earlier.as_ref())
    }

    /// `None` if the thread is interrupted while another is running the proof.
    fn take_turn(&self) -> Option<MutexGuard<'_, ()>> {
        loop {
            match self.running.try_lock() {
                Ok(turn) => return Some(turn),
                Err(TryLockError::Poisoned(poisoned)) => return Some(poisoned.into_inner()),
                Err(TryLockError::WouldBlock) if Interrupts::are_pending() => return None,
                Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(2)),
            }
        }
    }

    fn scope(&self) -> Arc<Scope> {
        Arc::new(self.job.obligation.context.scope.clone())
    }
}
