//! A text that is being edited.

mod questions;
mod task;

use std::fmt;
use std::sync::Arc;

use ec_core::Interrupts;
use ec_syntax::Span;

use crate::cache::Cache;
use crate::file::units::{Elaboration, Memo, Placed, elaborate};
use crate::guard::cancelled;
use crate::load::Files;
use crate::{Code, Diagnostic, FileReport, Progress, Report, Source, Verifier};
pub use questions::Meaning;
pub(crate) use task::Task;

/// One version of a text that is being edited, with its declarations elaborated. It is cheap to clone.
///
/// Its proofs run when they are asked for, and their results pass to the next version unless they, or a declaration
/// before them, have changed. The proofs of required files are trusted. Unlike a check, it goes on after a proof
/// that has no end.
///
/// ```
/// use ec_verifier::{Source, Verifier};
///
/// let text = "lemma a : true. proof. left. qed. lemma b : true. proof. split. qed.";
/// let document = Verifier::default().document(Source::new("A.ec", text));
/// assert!(!document.check(|_| {}).is_accepted());
///
/// let report = document.edited(text.replace("left", "trivial")).check(|_| {});
/// assert!(report.is_accepted());
/// assert_eq!(report.cached(), 1);
/// ```
#[derive(Clone)]
pub struct Document(Arc<Version>);

struct Version {
    verifier: Verifier,
    source: Source,
    elaboration: Elaboration,
    /// For each unit, which of its proofs were known before this version.
    inherited: Vec<Vec<bool>>,
    /// The errors of required files.
    elsewhere: Report,
    legacy: Legacy,
}

/// What one version hands on to the next.
#[derive(Clone, Default)]
struct Legacy {
    memo: Memo,
    files: Files,
    /// Tells whether the project has changed.
    project: String,
}

impl Verifier {
    /// Elaborates the declarations of a text, and runs none of its proofs.
    pub fn document(&self, source: Source) -> Document {
        Document::new(self, source, Legacy::default())
    }
}

impl Document {
    /// The version with another text. It also sees required files that have changed on disk, though not those that
    /// a [`Loader`](crate::Loader) has given.
    #[must_use]
    pub fn edited(&self, text: impl Into<String>) -> Document {
        Document::new(&self.0.verifier, Source::new(self.source().path(), text), self.0.legacy.clone())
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
        let failure = self.0.verifier.report(&observe, |run| {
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
        own.diagnostics.iter_mut().for_each(|said| self.0.verifier.advise(said));
        Report::of(elsewhere.files.iter().cloned().chain([own]).collect())
    }

    fn new(verifier: &Verifier, source: Source, mut legacy: Legacy) -> Document {
        let mut elaboration = Elaboration::default();
        let mut elsewhere = verifier.report(&|_| {}, |run| {
            (run.cache, run.is_watched) = (Cache::new(run.options()), true);
            run.enter(source.path());
            let treatment = match run.treatment(&source, run.options().depth) {
                Ok(treatment) => treatment,
                Err(why) => {
                    return elaboration.objections.push(Diagnostic::error(Code::Io, Span::default(), why));
                }
            };
            let project = format!("{:?}", treatment.project);
            if project != legacy.project || verifier.loader().is_none() && legacy.files.have_changed() {
                legacy = Legacy { project, ..Legacy::default() };
            }
            run.give_files(std::mem::take(&mut legacy.files));
            elaboration = elaborate(run, &source, &treatment, &mut legacy.memo);
            legacy.files = run.take_files();
        });
        elsewhere.files.retain(|file| !file.diagnostics.is_empty() && !Interrupts::are_pending());
        let known =
            |placed: &Placed| placed.unit.tasks.iter().map(|task| !placed.is_new && task.is_done()).collect();
        let inherited = elaboration.units.iter().map(known).collect();
        Document(Arc::new(Version {
            verifier: verifier.clone(),
            source,
            elaboration,
            inherited,
            elsewhere,
            legacy,
        }))
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Document").field("path", &self.source().path()).finish_non_exhaustive()
    }
}
