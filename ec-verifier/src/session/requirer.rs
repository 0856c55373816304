//! Loads files for a session. Each `require` is a run of its own, which goes on from the files loaded so far.

use std::sync::Arc;

use ec_core::error;
use ec_script::{Library, State};
use ec_syntax::Span;
use ec_syntax::ast::Ident;

use super::{Home, Reply};
use crate::cache::Cache;
use crate::file::{self, Treatment};
use crate::load::Files;
use crate::{Code, Diagnostic, Report, Source, Verifier};

pub(super) struct Requirer<'h> {
    home: &'h Home,
    files: Arc<Files>,
    report: Report,
}

/// The state at the top of a file.
pub(super) fn begin(verifier: &Verifier, source: &Source) -> Result<(State, Treatment), Diagnostic> {
    let mut begun = Err(Diagnostic::error(Code::Internal, Span::default(), "the session was never started"));
    let report = verifier.report(&|_| {}, |run| {
        run.enter(source.path());
        let treatment = run.treatment(source, run.options().depth);
        begun = treatment
            .map_err(|why| Diagnostic::error(Code::Io, Span::default(), why))
            .and_then(|treatment| Ok((file::begin(run, source, &treatment)?, treatment)));
    });
    report.first_error_elsewhere(Span::default()).map_or(begun, Err)
}

impl Requirer<'_> {
    pub fn new(home: &Home, files: Arc<Files>) -> Requirer<'_> {
        Requirer { home, files, report: Report::default() }
    }

    /// Blames the sentence for an error in any file that it has required.
    pub fn finish(self, sentence: Span, reply: &mut Reply) -> Result<Arc<Files>, Diagnostic> {
        self.report.first_error_elsewhere(sentence).map_or(Ok(()), Err)?;
        reply.required.extend(self.report.files);
        Ok(self.files)
    }
}

impl ec_script::Loader for Requirer<'_> {
    fn load(&mut self, namespace: Option<&str>, name: &Ident) -> ec_script::Result<Arc<Library>> {
        let Home { verifier, source, treatment } = self.home;
        let mut loaded = Err(String::new());
        let report = verifier.report(&|_| {}, |run| {
            run.cache = Cache::new(run.options());
            run.enter(source.path());
            run.give_files(Files::clone(&self.files));
            loaded = run.require(source.path(), treatment, namespace, &name.text);
            self.files = Arc::new(run.take_files());
        });
        self.report.files.extend(report.files);
        Ok(loaded.map_err(|why| ec_script::Error::from(error!(Type, why)).at(name.span))?.library)
    }
}
