//! A text that is being edited.

mod locals;
mod meaning;
mod questions;
mod task;
mod trail;

use std::fmt;
use std::sync::Arc;

use ec_core::Interrupts;
use ec_syntax::Span;

use crate::cache::Cache;
use crate::file::units::{Elaboration, Memo, Placed, elaborate};
use crate::guard::cancelled;
use crate::load::{Change, Files, Inputs, Unsaved};
use crate::{Code, Diagnostic, FileReport, Progress, Report, Source, Verifier};
pub use meaning::Meaning;
pub(crate) use task::Task;

/// One version of a text that is being edited, with its declarations elaborated. It is cheap to clone.
///
/// Its proofs run when they are asked for, and their results pass to the next version unless they, or a declaration
/// before them, have changed. A proof that has changed goes on from the sentence before the change. The proofs of required files are trusted. Unlike a check, it goes on after a proof
/// that has no end.
///
/// Where a function takes `unsaved` sources, each stands in for the file at its path, whether that exists or not.
/// What a [`Loader`](crate::Loader) gives is taken never to change.
///
/// ```
/// use ec_verifier::{Source, Verifier};
///
/// let text = "lemma a : true. proof. left. qed. lemma b : true. proof. split. qed.";
/// let document = Verifier::default().document(Source::new("A.ec", text), &[]);
/// assert!(!document.check(|_| {}).is_accepted());
///
/// let report = document.edited(text.replace("left", "trivial"), &[]).check(|_| {});
/// assert!(report.is_accepted());
/// assert_eq!(report.cached(), 1);
/// ```
#[derive(Clone)]
pub struct Document(Arc<Version>);

struct Version {
    source: Source,
    elaboration: Elaboration,
    /// For each unit, which of its proofs were known before this version.
    inherited: Vec<Vec<bool>>,
    /// The errors of required files.
    elsewhere: Report,
    legacy: Legacy,
}

/// What one version hands on to the next.
#[derive(Clone)]
struct Legacy {
    /// Another than the first once the standard library has changed.
    verifier: Verifier,
    memo: Memo,
    files: Files,
}

impl Verifier {
    /// Elaborates the declarations of a text, and runs none of its proofs.
    pub fn document(&self, source: Source, unsaved: &[Source]) -> Document {
        let legacy = Legacy { verifier: self.clone(), memo: Memo::default(), files: Files::default() };
        Document::new(source, &Unsaved::new(unsaved), legacy)
    }
}

impl Document {
    /// The version with another text, or the same, and with the required files as they are now.
    #[must_use]
    pub fn edited(&self, text: impl Into<String>, unsaved: &[Source]) -> Document {
        Document::new(Source::new(self.source().path(), text), &Unsaved::new(unsaved), self.0.legacy.clone())
    }

    /// Whether a file that it requires, or its project, has changed, come or gone since this version was made.
    /// This reads them all again.
    pub fn is_outdated(&self, unsaved: &[Source]) -> bool {
        self.0.legacy.change(&Unsaved::new(unsaved)).is_some()
    }

    /// Its path and text.
    pub fn source(&self) -> &Source {
        &self.0.source
    }

    /// Runs the proofs whose results are not known, those that this version has changed first, and calls `observe`,
    /// on any thread, after each. The last file of the report is the document.
    pub fn check(&self, observe: impl Fn(Progress) + Sync) -> Report {
        let (new, old): (Vec<&Placed>, _) = self.0.elaboration.units.iter().partition(|placed| placed.is_new);
        let waiting = |placed: &&Placed| {
            let open = placed.unit.tasks.iter().enumerate().filter(|(_, task)| !task.is_done());
            open.map(|(position, _)| (placed.unit.clone(), position)).collect::<Vec<_>>()
        };
        let tasks: Vec<_> = new.iter().chain(&old).flat_map(waiting).collect();
        let failure = self.0.legacy.verifier.report(&observe, |run| {
            for (unit, position) in tasks.iter().cloned() {
                run.queue.push(move || unit.tasks[position].run());
            }
        });
        let mut report = self.report_so_far();
        if let Some(own) = report.files.last_mut()
            && !tasks.iter().all(|(unit, position)| unit.tasks[*position].is_done())
        {
            own.diagnostics
                .push(failure.errors().next().cloned().unwrap_or_else(|| cancelled(Span::default())));
        }
        Report::of(report.files)
    }

    /// What is known without running anything. A proof that has not run is
    /// [`Status::Unchecked`](crate::Status::Unchecked), and is no error. The last file of the report is the document.
    pub fn report_so_far(&self) -> Report {
        let Version { source, elaboration, inherited, elsewhere, .. } = &*self.0;
        let mut own = FileReport::empty(source.clone());
        for (placed, inherited) in elaboration.units.iter().zip(inherited) {
            let proofs = placed.unit.tasks.iter().map(Task::findings).zip(inherited.iter().copied());
            let said = placed.unit.findings.iter().map(|findings| (findings.clone(), false));
            let moved =
                |span: &mut std::ops::Range<usize>| *span = placed.here(span.start)..placed.here(span.end);
            for (mut findings, is_inherited) in said.chain(proofs) {
                for lemma in &mut findings.lemmas {
                    moved(&mut lemma.span);
                    lemma.is_cached |= is_inherited;
                }
                findings.diagnostics.iter_mut().for_each(|diagnostic| moved(&mut diagnostic.span));
                findings.timings.iter_mut().for_each(|timing| moved(&mut timing.span));
                own.lemmas.extend(findings.lemmas);
                own.diagnostics.extend(findings.diagnostics);
                own.timings.extend(findings.timings);
            }
        }
        own.diagnostics.extend(elaboration.objections.iter().cloned());
        own.abridge();
        own.diagnostics.iter_mut().for_each(|said| self.0.legacy.verifier.advise(said));
        Report::of(elsewhere.files.iter().cloned().chain([own]).collect())
    }

    fn new(source: Source, unsaved: &Unsaved, mut legacy: Legacy) -> Document {
        let change = legacy.change(unsaved);
        legacy.follow(change, unsaved);
        let known = legacy.inputs().standard_count();
        let document = Document::elaborated(source.clone(), legacy);
        // The verifier may have had a standard theory since before its file changed.
        let mut legacy = document.0.legacy.clone();
        if legacy.inputs().standard_count() > known
            && let change @ Some(Change::Standard) = legacy.change(unsaved)
        {
            legacy.follow(change, unsaved);
            return Document::elaborated(source, legacy);
        }
        document
    }

    fn elaborated(source: Source, mut legacy: Legacy) -> Document {
        let mut elaboration = Elaboration::default();
        let mut elsewhere = legacy.verifier.report(&|_| {}, |run| {
            (run.cache, run.is_watched) = (Cache::new(run.options()), true);
            run.enter(source.path());
            run.give_files(std::mem::take(&mut legacy.files));
            match run.treatment(&source, run.options().depth) {
                Ok(treatment) => elaboration = elaborate(run, &source, &treatment, &mut legacy.memo),
                Err(why) => elaboration.objections.push(Diagnostic::error(Code::Io, Span::default(), why)),
            }
            legacy.files = run.take_files();
        });
        elsewhere.files.retain(|file| !file.diagnostics.is_empty() && !Interrupts::are_pending());
        let known =
            |placed: &Placed| placed.unit.tasks.iter().map(|task| !placed.is_new && task.is_done()).collect();
        let inherited = elaboration.units.iter().map(known).collect();
        Document(Arc::new(Version { source, elaboration, inherited, elsewhere, legacy }))
    }
}

impl Legacy {
    fn inputs(&mut self) -> &mut Inputs {
        self.files.inputs.get_or_insert_default()
    }

    fn change(&self, unsaved: &Unsaved) -> Option<Change> {
        self.files.inputs.as_ref()?.change(unsaved, self.verifier.options())
    }

    /// Drops what a change has made wrong.
    fn follow(&mut self, change: Option<Change>, unsaved: &Unsaved) {
        let mut owns_standard = self.inputs().owns_standard;
        match &change {
            None => {}
            Some(Change::Texts(paths)) => self.files.forget(paths),
            Some(Change::Layout) => self.files = Files::default(),
            Some(Change::Standard) => {
                self.verifier = Verifier::new(self.verifier.options().clone());
                (self.files, owns_standard) = (Files::default(), true);
            }
        }
        if change.is_some() {
            self.memo.outdate();
        }
        let inputs = self.inputs();
        (inputs.unsaved, inputs.owns_standard) = (unsaved.clone(), owns_standard);
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Document").field("path", &self.source().path()).finish_non_exhaustive()
    }
}
