//! The results of one file, while jobs are still adding to them.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use ec_script::Copies;
use ec_syntax::Span;

use crate::proof::Findings;
use crate::{Code, Diagnostic, FileReport, Source, Timing};

/// A file's results in order, with a slot for each proof that a job will fill.
pub(crate) struct FileRecord {
    pub source: Source,
    pub slots: Vec<Arc<OnceLock<Findings>>>,
    /// Those of the sentences outside proofs.
    pub timings: Vec<Timing>,
    pub copies: Vec<Copies>,
}

impl FileRecord {
    pub fn new(source: Source) -> FileRecord {
        FileRecord { source, slots: Vec::new(), timings: Vec::new(), copies: Vec::new() }
    }

    pub(super) fn of(source: Source, findings: Findings) -> FileRecord {
        FileRecord { slots: vec![Arc::new(findings.into())], ..FileRecord::new(source) }
    }

    pub fn unreadable(path: &Path, message: &str) -> FileRecord {
        FileRecord::of(
            Source::new(path, ""),
            Findings::of(Diagnostic::error(Code::Io, Span::default(), message)),
        )
    }

    /// Call it once every job has run.
    pub fn into_report(self) -> FileReport {
        let mut report = FileReport { timings: self.timings, ..FileReport::empty(self.source) };
        for slot in self.slots {
            let lost =
                || Findings::of(Diagnostic::error(Code::Internal, Span::default(), "a proof was never run"));
            let findings = slot.get().cloned().unwrap_or_else(lost);
            report.lemmas.extend(findings.lemmas);
            report.diagnostics.extend(findings.diagnostics);
            report.timings.extend(findings.timings);
        }
        report.timings.sort_by_key(|timing| timing.span.start);
        report.abridge();
        report
    }
}
