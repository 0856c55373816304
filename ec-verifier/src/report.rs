//! The results of a run.

use std::collections::HashSet;
use std::fmt;
use std::ops::Range;
use std::time::{Duration, Instant};

use ec_syntax::{Span, SyntaxError};

use crate::{Goal, Source};

/// What a run found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The files that were checked or have errors, each after those that it requires.
    pub files: Vec<FileReport>,
}

/// The result of a question about some files, with what checking them found on the way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer<T> {
    /// The result. If the report has an error, it may be incomplete.
    pub value: T,
    /// The errors on the way to it.
    pub report: Report,
}

/// What a run found in one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileReport {
    /// The file. Its text is empty if it could not be read.
    pub source: Source,
    /// Every lemma and other proof obligation, in order.
    pub lemmas: Vec<Lemma>,
    /// Errors, warnings, and the output of commands such as `print`, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// How long each sentence took, in order, if [`Options::timings`](crate::Options::timings) is set.
    pub timings: Vec<Timing>,
}

/// How long a sentence took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Timing {
    /// The bytes of the sentence, or of the tactic after its `by`.
    pub span: Range<usize>,
    /// The time by the clock.
    pub elapsed: Duration,
}

/// A statement that needs a proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lemma {
    /// Its name.
    pub name: String,
    /// The bytes of the sentence that states it.
    pub span: Range<usize>,
    /// What became of its proof.
    pub status: Status,
    /// Whether that is known from an earlier run, or from an earlier version of a [`Document`](crate::Document).
    pub is_cached: bool,
    /// How long its proof took, by the clock.
    pub elapsed: Duration,
}

/// What became of one proof. It says nothing of the lemmas that the proof uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It was checked in full.
    Proved,
    /// It uses `admit` or ends in `admitted`.
    Admitted,
    /// It is wrong.
    Failed,
    /// It was skipped or cancelled, or a solver call in it was skipped.
    Unchecked,
}

/// A message about a place in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How serious it is.
    pub severity: Severity,
    /// What it is about.
    pub code: Code,
    /// The text, which may have several lines.
    pub message: String,
    /// The bytes that it concerns.
    pub span: Range<usize>,
    /// The goal on which a tactic failed.
    pub goal: Option<String>,
    /// An unknown name that has not yet been looked for in the standard library.
    pub(crate) missing: Option<std::sync::Arc<ec_elab::Missing>>,
}

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The run fails.
    Error,
    /// The run may pass, but proves less than it seems to.
    Warning,
    /// Output that the script asked for.
    Info,
}

/// What a [`Diagnostic`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// A sentence does not parse, or is out of place.
    Syntax,
    /// A declaration or formula is ill formed.
    Type,
    /// A tactic does not apply, or a proof is incomplete.
    Tactic,
    /// A solver did not prove a goal.
    Smt,
    /// A file or folder cannot be read.
    Io,
    /// A computation was cut off.
    Limit,
    /// The script uses something that is not implemented.
    Unsupported,
    /// A [`Cancel`](crate::Cancel) has fired.
    Cancelled,
    /// A fault in `ec`.
    Internal,
    /// The output of `print`, `search` and the like.
    Output,
}

/// The state after one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The byte offset just past the sentence's final dot.
    pub end: usize,
    /// Every open goal.
    pub goals: Vec<Goal>,
}

/// How far a run has come.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The proofs that have been checked.
    pub done: usize,
    /// The proofs that have been found so far.
    pub total: usize,
}

impl Report {
    /// Whether there is no error. Below [`Depth::Full`](crate::Depth::Full), that verifies nothing.
    pub fn is_accepted(&self) -> bool {
        self.errors().next().is_none()
    }

    /// Every error, in order.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        let diagnostics = self.files.iter().flat_map(|file| &file.diagnostics);
        diagnostics.filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// How many lemmas have this status.
    pub fn count(&self, status: Status) -> usize {
        self.files.iter().flat_map(|file| &file.lemmas).filter(|lemma| lemma.status == status).count()
    }

    /// How many lemmas are [cached](Lemma::is_cached).
    pub fn cached(&self) -> usize {
        self.files.iter().flat_map(|file| &file.lemmas).filter(|lemma| lemma.is_cached).count()
    }

    /// Every proof would repeat a warning about the solvers, or that it was cancelled, so only the first is kept.
    pub(crate) fn of(mut files: Vec<FileReport>) -> Report {
        let mut seen = HashSet::new();
        for file in &mut files {
            file.diagnostics.retain(|said| {
                !matches!((said.severity, said.code), (Severity::Warning, Code::Smt) | (_, Code::Cancelled))
                    || seen.insert(said.message.clone())
            });
        }
        Report { files }
    }

    /// The first error, as that of a sentence in another file, which has required these.
    pub(crate) fn first_error_elsewhere(&self, sentence: Span) -> Option<Diagnostic> {
        self.files.iter().find_map(|FileReport { source, diagnostics, .. }| {
            let error = diagnostics.iter().find(|said| said.severity == Severity::Error)?;
            let (path, place) = (source.path().display(), source.location(error.span.start));
            let message = match source.text() {
                "" => format!("{path}: {}", error.message),
                _ => format!("{path}:{}:{}: {}", place.line, place.column, error.message),
            };
            Some(Diagnostic { message, span: sentence.range(), ..error.clone() })
        })
    }
}

impl FileReport {
    pub(crate) fn empty(source: Source) -> FileReport {
        FileReport { source, lemmas: Vec::new(), diagnostics: Vec::new(), timings: Vec::new() }
    }

    /// Keeps the first errors and the first warnings. Nobody reads more, and showing each takes a pass over the text.
    pub(crate) fn abridge(&mut self) {
        const MOST: usize = 1000;
        for severity in [Severity::Error, Severity::Warning] {
            let mut seen = 0;
            self.diagnostics.retain_mut(|diagnostic| {
                if diagnostic.severity != severity {
                    return true;
                }
                seen += 1;
                if seen == MOST + 1 {
                    (diagnostic.code, diagnostic.goal) = (Code::Limit, None);
                    diagnostic.message = format!("the {}s from here on are not shown", severity.as_str());
                }
                seen <= MOST + 1
            });
        }
    }
}

impl Lemma {
    pub(crate) fn new(name: &str, span: Span, status: Status) -> Lemma {
        Lemma { name: name.to_owned(), span: span.range(), status, is_cached: false, elapsed: Duration::ZERO }
    }
}

impl Timing {
    pub(crate) fn since(start: Instant, span: Span) -> Timing {
        Timing { span: span.range(), elapsed: start.elapsed() }
    }
}

impl Status {
    /// The name in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Status::Proved => "proved",
            Status::Admitted => "admitted",
            Status::Failed => "failed",
            Status::Unchecked => "unchecked",
        }
    }
}

impl Severity {
    /// The name in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
        }
    }
}

impl Code {
    /// The name in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::Type => "type",
            Code::Tactic => "tactic",
            Code::Smt => "smt",
            Code::Io => "io",
            Code::Limit => "limit",
            Code::Unsupported => "unsupported",
            Code::Cancelled => "cancelled",
            Code::Internal => "internal",
            Code::Output => "output",
        }
    }

    /// Whether the script is at fault, so that `fail` may count on the error.
    pub(crate) fn is_refusal(self) -> bool {
        matches!(self, Code::Type | Code::Tactic | Code::Smt)
    }
}

impl Diagnostic {
    pub(crate) fn error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            span: span.range(),
            goal: None,
            missing: None,
        }
    }

    pub(crate) fn warning(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub(crate) fn output(span: Span, message: String) -> Diagnostic {
        Diagnostic { severity: Severity::Info, ..Diagnostic::error(Code::Output, span, message) }
    }

    /// A setting may keep a span of the text that it was made in, which is no place in this one.
    pub(crate) fn within(self, sentence: Span) -> Diagnostic {
        let is_inside = sentence.range().start <= self.span.start && self.span.end <= sentence.range().end;
        if is_inside { self } else { Diagnostic { span: sentence.range(), ..self } }
    }

    pub(crate) fn syntax(error: SyntaxError) -> Diagnostic {
        Diagnostic::error(Code::Syntax, error.span, error.message)
    }

    /// `sentence` is blamed if the error has no place of its own.
    pub(crate) fn elaboration(
        error: &ec_elab::Error,
        printer: &ec_elab::print::Printer,
        sentence: Span,
    ) -> Diagnostic {
        let code = match error.code() {
            ec_core::Code::Type => Code::Type,
            ec_core::Code::Tactic => Code::Tactic,
            ec_core::Code::Smt => Code::Smt,
            ec_core::Code::Limit => Code::Limit,
            ec_core::Code::Unsupported => Code::Unsupported,
            _ => Code::Internal,
        };
        let missing = error.missing().cloned();
        Diagnostic {
            missing,
            ..Diagnostic::error(code, error.span.unwrap_or(sentence), printer.error(error))
        }
    }
}

/// As `error[tactic]: the message`, without the place or the goal.
impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}[{}]: {}", self.severity.as_str(), self.code.as_str(), self.message)
    }
}

impl std::error::Error for Diagnostic {}
