//! A proof of a document. Each of its sentences is run at most once for all the versions that share it.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, TryLockError};
use std::time::Duration;

use ec_core::{Dependency, Interrupts};
use ec_elab::uses::{self, Use};
use ec_script::Proof;
use ec_syntax::Span;

use super::trail::{Step, Trail};
use crate::guard::{cancelled, sheltered};
use crate::pool::lock;
use crate::proof::{Findings, Job};
use crate::script::Script;
use crate::{Code, Depth, Diagnostic, Goal, Status};

pub(crate) struct Task {
    job: Job,
    /// Where its unit starts.
    start: u32,
    running: Mutex<()>,
    /// They may be known before the trail is, from the cache or from a twin.
    findings: OnceLock<Findings>,
    trail: Mutex<Trail>,
    /// The names in it, if they were asked for before the trail had them.
    sketch: OnceLock<Vec<Use>>,
}

impl Task {
    /// `earlier` has the same statement, after the same history and with the same files loaded.
    pub fn new(mut job: Job, start: u32, earlier: Option<&Task>) -> Task {
        let mut trail = Trail::default();
        if let Some(earlier) = earlier {
            let shared = sentences_in(&job).zip(sentences_in(&earlier.job)).take_while(|(ours, theirs)| {
                job.source.text()[ours.range()] == earlier.job.source.text()[theirs.range()]
            });
            trail = lock(&earlier.trail).prefix(shared.count());
            if !trail.steps.is_empty() {
                // Its goals have the variables of the statement as that was elaborated then.
                let span = job.obligation.span;
                job.obligation = earlier.job.obligation.clone();
                job.obligation.span = span;
            }
        }
        let known = job.recall().or_else(|| (job.depth < Depth::Tactics).then(|| job.skip()));
        Task {
            findings: known.map_or_else(OnceLock::new, OnceLock::from),
            job,
            start,
            running: Mutex::default(),
            trail: Mutex::new(trail),
            sketch: OnceLock::new(),
        }
    }

    /// `twin` is the same proof after the same history, as an earlier version had it.
    pub fn take_result_of(&self, twin: &Task) {
        let Some(mut findings) = twin.findings.get().cloned() else { return };
        findings.lemmas.iter_mut().for_each(|lemma| lemma.is_cached = true);
        self.findings.get_or_init(|| findings.moved(twin.start, self.start));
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

    /// What the names in the proof mean, at least up to the sentence at an offset. It waits for no solver.
    pub fn uses(&self, offset: usize) -> Vec<Use> {
        let trail = lock(&self.trail).clone();
        if trail.reaches(self.steps_before(offset) + 1) {
            return trail.uses(sentences_in(&self.job));
        }
        if self.sketch.get().is_none() {
            let ((), uses) = uses::recording(true, || self.job.sketch());
            if !Interrupts::are_pending() {
                self.sketch.get_or_init(|| uses);
            }
        }
        self.sketch.get().cloned().unwrap_or_default()
    }

    /// Runs what is left of the proof, or waits for the thread that is running it. It may be cancelled.
    pub fn run(&self) {
        self.advance(usize::MAX);
    }

    /// The goals at an offset of its unit, if that is inside the proof, which is run that far.
    pub fn goals(&self, offset: usize) -> Option<Vec<Goal>> {
        if self.has_script() && self.is_open_at(offset) {
            let count = self.steps_before(offset);
            self.advance(count);
            lock(&self.trail).reaches(count).then_some(())?;
        }
        self.known_goals(offset)
    }

    /// The same without running anything: they may be those of an earlier sentence.
    pub fn known_goals(&self, offset: usize) -> Option<Vec<Goal>> {
        self.is_open_at(offset).then_some(())?;
        let scope = Arc::new(self.job.obligation.context.scope.clone());
        if !self.has_script() {
            return Some(Goal::all_of(&sheltered(|| self.job.start())?.ok()?, &scope));
        }
        let count = self.steps_before(offset);
        Some(Goal::all_of(&lock(&self.trail).steps.iter().take(count).next_back()?.proof, &scope))
    }

    fn is_open_at(&self, offset: usize) -> bool {
        let Some(Script { opening, end, .. }) = &self.job.script else {
            return self
                .extent()
                .is_some_and(|tactic| (tactic.start as usize..=tactic.end as usize).contains(&offset));
        };
        (opening.end as usize..end.as_ref().map_or(usize::MAX, |end| end.span.end as usize)).contains(&offset)
    }

    fn steps_before(&self, offset: usize) -> usize {
        sentences_in(&self.job).take_while(|sentence| sentence.end as usize <= offset).count()
    }

    /// Goes on until the trail has `count` steps, or to the end of the proof.
    fn advance(&self, count: usize) {
        let Some(_running) = self.take_turn(count).filter(|_| self.job.depth >= Depth::Tactics) else {
            return;
        };
        let (findings, uses) = match &self.job.script {
            Some(script) => {
                let mut uses = Vec::new();
                (self.job.judge(|output, used| self.resume(script, count, output, used, &mut uses)), uses)
            }
            None => uses::recording(true, || self.job.run(&mut |_, _| {})),
        };
        if findings.diagnostics.iter().all(|said| said.code != Code::Cancelled) {
            self.findings.get_or_init(|| findings);
            lock(&self.trail).last_uses = Some(uses.into());
        }
    }

    /// Checks a script as its job would, but from the end of the trail. To stop at `count` steps is to be cancelled.
    fn resume(
        &self,
        script: &Script,
        count: usize,
        output: &mut Findings,
        used: &mut Vec<Dependency>,
        failed: &mut Vec<Use>,
    ) -> Result<Status, Diagnostic> {
        let known = lock(&self.trail).steps.clone();
        for (step, now) in known.iter().zip(sentences_in(&self.job)) {
            output.add(step.said.clone().moved(step.sentence.start, now.start));
        }
        let push = |sentence, proof: &Proof, said, uses| {
            lock(&self.trail).steps.push(Arc::new(Step { sentence, proof: proof.clone(), said, uses }));
        };
        let mut proof = known.last().map_or_else(|| self.job.start(), |step| Ok(step.proof.clone()))?;
        if known.is_empty() {
            push(script.opening, &proof, Findings::default(), Vec::new());
        }
        for (done, sentence) in (1..).zip(&script.steps).skip(known.len().saturating_sub(1)) {
            if done >= count {
                return Err(cancelled(sentence.span));
            }
            let mut said = Findings::default();
            let (result, uses) = uses::recording(true, || self.job.sentence(&mut proof, sentence, &mut said));
            output.add(said.clone());
            if let Err(error) = result {
                *failed = uses;
                return Err(error);
            }
            push(sentence.span, &proof, said, uses);
        }
        script.end.as_ref().map_or(Ok(Status::Unchecked), |end| self.job.end(proof, end, used))
    }

    /// `None` once the trail has `count` steps, or if the thread is interrupted while another is running the proof.
    fn take_turn(&self, count: usize) -> Option<MutexGuard<'_, ()>> {
        loop {
            let turn = match self.running.try_lock() {
                Ok(turn) => Some(turn),
                Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
                Err(TryLockError::WouldBlock) => None,
            };
            match turn {
                _ if lock(&self.trail).reaches(count) => return None,
                None if !Interrupts::are_pending() => std::thread::sleep(Duration::from_millis(2)),
                turn => return turn,
            }
        }
    }
}

/// Those that a trail has steps for.
fn sentences_in(job: &Job) -> impl Iterator<Item = Span> {
    job.script
        .iter()
        .flat_map(|script| std::iter::once(script.opening).chain(script.steps.iter().map(|step| step.span)))
}
