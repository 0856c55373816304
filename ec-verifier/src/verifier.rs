//! The entry points.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use crate::advice::Catalogue;
use crate::audit::{Ledger, each_lemma};
use crate::cache::Cache;
use crate::file::Watch;
use crate::load::{FileRecord, Loaded, Run};
use crate::locate::{Index, Standard, scripts_in};
use crate::pool::with_pool;
use crate::{
    Answer, Audit, Diagnostic, Goal, LemmaAudit, Loader, Options, Progress, Refutation, Report, Requirements,
    Source, Step, graph,
};

/// Checks files. It keeps the standard theories that it has loaded, so reuse it. Clones and threads share them.
#[derive(Clone)]
pub struct Verifier(Arc<Shared>);

struct Shared {
    options: Options,
    loader: Option<Box<dyn Loader>>,
    standard_theories: Mutex<HashMap<String, Loaded>>,
    standard: OnceLock<Result<Standard, String>>,
    catalogue: OnceLock<Catalogue>,
}

impl Verifier {
    /// A verifier that has loaded nothing yet.
    pub fn new(options: Options) -> Verifier {
        Verifier::of(options, None)
    }

    /// A verifier that asks `loader` for what a source requires, and searches no folder for it.
    pub fn with_loader(options: Options, loader: impl Loader) -> Verifier {
        Verifier::of(options, Some(Box::new(loader)))
    }

    /// Its settings.
    pub fn options(&self) -> &Options {
        &self.0.options
    }

    /// Checks files, and every `.ec` and `.eca` file under folders. Each file is processed once.
    pub fn check(&self, paths: &[impl AsRef<Path> + Sync]) -> Report {
        self.check_observed(paths, |_| {})
    }

    /// Like [`check`](Verifier::check), and calls `observe`, on any thread, after each proof.
    pub fn check_observed(
        &self,
        paths: &[impl AsRef<Path> + Sync],
        observe: impl Fn(Progress) + Sync,
    ) -> Report {
        self.report_of(self.run(&observe, |run| {
            run.cache = Cache::new(self.options());
            let files = expand(run, paths);
            run.check_files(&files);
        }))
    }

    /// Checks a text.
    pub fn check_source(&self, source: Source) -> Report {
        self.check_sources([source], |_| {})
    }

    /// Checks texts, and calls `observe`, on any thread, after each proof. They can require each other only through
    /// a [`Loader`] or the load path.
    pub fn check_sources(
        &self,
        sources: impl IntoIterator<Item = Source>,
        observe: impl Fn(Progress) + Sync,
    ) -> Report {
        let sources = sources.into_iter().collect();
        self.report(&observe, |run| {
            run.cache = Cache::new(self.options());
            run.check_sources(sources);
        })
    }

    /// Checks a text, with no cache, and finds what the lemmas of this name rest on. `lemma` may have qualifiers.
    /// Without it, the audit is of all the lemmas that the text proves and exports.
    pub fn audit(&self, source: Source, lemma: Option<&str>) -> Answer<Audit> {
        let mut loaded = None;
        let records = self.run(&|_| {}, |run| {
            run.is_audited = true;
            loaded = run.check_source(source, None);
        });
        let mut audit = Audit { lemmas: Vec::new(), assumptions: Vec::new() };
        if let Some(Loaded { library, .. }) = &loaded {
            let mut ledger = Ledger::of(&records);
            let facts = ledger.select(library.theory(), lemma);
            audit.lemmas = facts.iter().map(|fact| fact.path.to_string()).collect();
            audit.assumptions = ledger.assumptions(&facts);
        }
        Answer { value: audit, report: self.report_of(records) }
    }

    /// Checks as [`check`](Verifier::check) does, but with no cache, and finds what each proof rests on.
    pub fn audit_each(&self, paths: &[impl AsRef<Path> + Sync]) -> Answer<Vec<LemmaAudit>> {
        let records = self.run(&|_| {}, |run| {
            run.is_audited = true;
            let files = expand(run, paths);
            run.check_files(&files);
        });
        Answer { value: each_lemma(&records), report: self.report_of(records) }
    }

    /// Which files require which, starting from files and from every `.ec` and `.eca` file under folders. It
    /// lists them and all that they require outside the standard library, in the order in which they are found.
    pub fn dependencies(&self, paths: &[impl AsRef<Path> + Sync]) -> Answer<Vec<Requirements>> {
        let mut files = Vec::new();
        let records = self.run(&|_| {}, |run| {
            let roots = expand(run, paths);
            files = graph::explore(run, &roots);
        });
        Answer { value: files, report: self.report_of(records) }
    }

    /// Checks a text up to its first error, and gives the state after each sentence to `observe`.
    /// The proofs of required files are skipped.
    pub fn trace(&self, source: Source, mut observe: impl FnMut(Step) + Send) -> Report {
        self.report_of(
            self.run(&|_| {}, |run| drop(run.check_source(source, Some(Watch::Trace(&mut observe))))),
        )
    }

    /// The goals that are open after the sentences that end at or before a byte offset. Only the proof
    /// at that offset is run, and the report has the errors on the way to it.
    pub fn goals(&self, source: Source, offset: usize) -> Answer<Vec<Goal>> {
        let mut goals = Vec::new();
        let watch = Watch::GoalsAt(offset, &mut goals);
        let records = self.run(&|_| {}, |run| drop(run.check_source(source, Some(watch))));
        Answer { value: goals, report: self.report_of(records) }
    }

    /// Looks for a counterexample to the first lemma of this name, which may have qualifiers. No proof is run.
    /// Without a result, there is no such lemma, or the report has an error on the way to it.
    pub fn refute(&self, source: Source, lemma: &str) -> Answer<Option<Refutation>> {
        let mut found = None;
        let watch = Watch::Refute(lemma, &mut found);
        let records = self.run(&|_| {}, |run| drop(run.check_source(source, Some(watch))));
        Answer { value: found, report: self.report_of(records) }
    }

    pub(crate) fn loader(&self) -> Option<&dyn Loader> {
        self.0.loader.as_deref()
    }

    pub(crate) fn standard_theories(&self) -> &Mutex<HashMap<String, Loaded>> {
        &self.0.standard_theories
    }

    /// Lets `body` make a run, and waits for its jobs. It is not called if no run can start.
    pub(crate) fn report(
        &self,
        observe: &(dyn Fn(Progress) + Sync),
        body: impl FnOnce(&mut Run) + Send,
    ) -> Report {
        self.report_of(self.run(observe, body))
    }

    /// Adds to an error about an unknown name which theory has it.
    pub(crate) fn advise(&self, diagnostic: &mut Diagnostic) {
        if let (Some(missing), Ok(standard)) = (diagnostic.missing.take(), self.standard()) {
            self.0.catalogue.get_or_init(|| Catalogue::of(standard)).advise(diagnostic, &missing);
        }
    }

    fn report_of(&self, records: Vec<FileRecord>) -> Report {
        let mut files: Vec<_> = records.into_iter().map(FileRecord::into_report).collect();
        files.iter_mut().flat_map(|file| &mut file.diagnostics).for_each(|said| self.advise(said));
        Report::of(files)
    }

    fn of(options: Options, loader: Option<Box<dyn Loader>>) -> Verifier {
        Verifier(Arc::new(Shared {
            options,
            loader,
            standard_theories: Mutex::default(),
            standard: OnceLock::new(),
            catalogue: OnceLock::new(),
        }))
    }

    fn run(
        &self,
        observe: &(dyn Fn(Progress) + Sync),
        body: impl FnOnce(&mut Run) + Send,
    ) -> Vec<FileRecord> {
        let standard = match self.standard() {
            Ok(standard) => standard,
            Err(message) => return failure(self.options().stdlib.clone().unwrap_or_default(), message),
        };
        let threads =
            self.options().jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
        let records = with_pool(threads.min(1024), observe, |queue| {
            let mut run = Run::new(self, standard, queue);
            body(&mut run);
            run.into_records()
        });
        records.unwrap_or_else(|error| failure(PathBuf::new(), &format!("cannot start a thread: {error}")))
    }

    fn standard(&self) -> &Result<Standard, String> {
        self.0.standard.get_or_init(|| {
            let Some(folder) = &self.options().stdlib else { return Ok(Standard::Bundled) };
            let index = Index::of(folder, true)
                .map_err(|error| format!("cannot read the standard library: {error}"))?;
            let standard = Standard::Folder(index);
            match standard.has("Pervasive") {
                true => Ok(standard),
                false => Err("this is not a standard library: it has no Pervasive.ec".to_owned()),
            }
        })
    }
}

impl Default for Verifier {
    fn default() -> Verifier {
        Verifier::new(Options::default())
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Verifier").field("options", self.options()).finish_non_exhaustive()
    }
}

/// The files that some paths mean.
pub(crate) fn expand(run: &mut Run, paths: &[impl AsRef<Path>]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        match path.is_dir().then(|| scripts_in(path, true)) {
            None => files.push(path.to_owned()),
            Some(Ok(scripts)) if scripts.is_empty() => {
                run.unreadable(path, "this folder has no .ec or .eca file")
            }
            Some(Ok(scripts)) => files.extend(scripts),
            Some(Err(error)) => run.unreadable(path, &format!("cannot read this folder: {error}")),
        }
    }
    files
}

fn failure(path: PathBuf, message: &str) -> Vec<FileRecord> {
    vec![FileRecord::unreadable(&path, message)]
}
