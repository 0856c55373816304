//! One run over a set of files and all that they require.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, MutexGuard, OnceLock};

use ec_script::Library;
use ec_syntax::Span;

use crate::file::{self, Treatment, Watch};
use crate::locate::{Folders, Standard, folder_of, theory_name};
use crate::pool::{Queue, lock};
use crate::project::Project;
use crate::proof::Findings;
use crate::{Code, Depth, Diagnostic, FileReport, LoadDirectory, Options, Source, Verifier};

/// How long a chain of `require`s may be.
const MAX_REQUIRE_DEPTH: usize = 1000;

/// A theory, or why a `require` of it fails.
pub(crate) type Required = Result<Arc<Library>, String>;

pub(crate) struct Run<'q, 'a> {
    pub queue: &'q Queue<'q, 'a>,
    verifier: &'a Verifier,
    standard: &'a Standard,
    /// Held while a standard theory loads, so that each is loaded once even if threads share the verifier.
    standard_theories: Option<MutexGuard<'a, HashMap<String, Arc<Library>>>>,
    folders: Folders,
    /// The files whose proofs are checked whatever the options say of required files.
    targets: HashSet<PathBuf>,
    is_watched: bool,
    finished: HashMap<Key, Option<Arc<Library>>>,
    /// The files that are being processed, each required by the one before it.
    open: Vec<(Key, String)>,
    records: Vec<FileRecord>,
}

/// A file's results in order, with a slot for each proof that a job will fill.
pub(crate) struct FileRecord {
    pub source: Source,
    pub slots: Vec<Arc<OnceLock<Findings>>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    /// A theory of the standard library, loaded without its proofs.
    Standard(String),
    File(PathBuf),
}

impl<'q, 'a> Run<'q, 'a> {
    pub fn new(verifier: &'a Verifier, standard: &'a Standard, queue: &'q Queue<'q, 'a>) -> Self {
        Run {
            queue,
            verifier,
            standard,
            standard_theories: None,
            folders: Folders::default(),
            targets: HashSet::new(),
            is_watched: false,
            finished: HashMap::new(),
            open: Vec::new(),
            records: Vec::new(),
        }
    }

    pub fn options(&self) -> &'a Options {
        &self.verifier.options
    }

    pub fn into_records(self) -> Vec<FileRecord> {
        self.records
    }

    pub fn check_files(&mut self, paths: &[PathBuf]) {
        self.targets.extend(paths.iter().map(|path| identity(path)));
        for path in paths {
            self.file(path);
        }
    }

    pub fn check_source(&mut self, source: Source, watch: Option<Watch>) {
        self.is_watched = watch.is_some();
        self.user_file(source, self.options().depth, watch);
    }

    pub fn unreadable(&mut self, path: &Path, message: &str) {
        let findings = Findings::of(Diagnostic::error(Code::Io, Span::default(), message));
        self.records
            .push(FileRecord { source: Source::new(path, ""), slots: vec![Arc::new(findings.into())] });
    }

    /// The theory that `from namespace require name` means in a file with this load path.
    pub fn require(&mut self, load_path: &[LoadDirectory], namespace: Option<&str>, name: &str) -> Required {
        let mut directories =
            load_path.iter().filter(|directory| directory.namespace.as_deref() == namespace);
        match directories.find_map(|directory| self.folders.find(directory, name).map(Path::to_owned)) {
            Some(path) if !self.standard.contains(&path) => {
                self.refuse_cycle(&Key::File(identity(&path)), name)?;
                self.file(&path).ok_or_else(|| has_errors(name))
            }
            None if namespace.is_some_and(|namespace| namespace != "System") || !self.standard.has(name) => {
                Err(self.unknown_theory(namespace, name))
            }
            _ => self.require_standard(name),
        }
    }

    pub fn require_standard(&mut self, name: &str) -> Required {
        let is_outermost = self.standard_theories.is_none();
        let theories = self.standard_theories.get_or_insert_with(|| lock(&self.verifier.standard_theories));
        let result = match theories.get(name) {
            Some(library) => Ok(library.clone()),
            None => self.load_standard(name),
        };
        self.standard_theories.take_if(|_| is_outermost);
        result
    }

    fn load_standard(&mut self, name: &str) -> Required {
        let key = Key::Standard(name.to_owned());
        self.refuse_cycle(&key, name)?;
        if self.finished.contains_key(&key) {
            return Err(has_errors(name));
        }
        let source =
            self.standard.read(name).map_err(|error| format!("cannot read the theory `{name}`: {error}"))?;
        let treatment = Treatment {
            depth: Depth::Statements,
            is_standard: true,
            is_trusted: true,
            project: Project::default(),
        };
        let library = self.process(key, source, treatment, None).ok_or_else(|| has_errors(name))?;
        if let Some(theories) = &mut self.standard_theories {
            theories.insert(name.to_owned(), library.clone());
        }
        Ok(library)
    }

    /// A file outside the standard library, or one of it that is to be checked.
    fn file(&mut self, path: &Path) -> Option<Arc<Library>> {
        let identity = identity(path);
        let is_target = self.targets.contains(&identity);
        let key = Key::File(identity);
        if let Some(library) = self.finished.get(&key) {
            return library.clone();
        }
        match Source::read(path) {
            Ok(source) if is_target || !(self.options().no_deps || self.is_watched) => {
                self.user_file(source, self.options().depth, None)
            }
            Ok(source) => self.user_file(source, Depth::Statements, None),
            Err(error) => {
                self.unreadable(path, &format!("cannot read this file: {error}"));
                self.finished.insert(key, None);
                None
            }
        }
    }

    fn user_file(&mut self, source: Source, depth: Depth, watch: Option<Watch>) -> Option<Arc<Library>> {
        let (path, folder) = (source.path(), folder_of(source.path()));
        let is_standard = self.standard.contains(path);
        let key = Key::File(identity(path));
        let mut project = match Project::nearest(folder) {
            Ok(project) => project,
            Err(message) => {
                self.unreadable(path, &message);
                self.finished.insert(key, None);
                return None;
            }
        };
        let own = LoadDirectory { path: folder.to_owned(), namespace: None, recursive: false };
        project.load_path.splice(..0, std::iter::once(own).chain(self.options().load_path.iter().cloned()));
        let is_trusted = depth < self.options().depth;
        self.process(key, source, Treatment { depth, is_standard, is_trusted, project }, watch)
    }

    fn process(
        &mut self,
        key: Key,
        source: Source,
        treatment: Treatment,
        watch: Option<Watch>,
    ) -> Option<Arc<Library>> {
        self.open.push((key.clone(), theory_name(source.path())));
        let (library, slots) = file::process(self, &source, &treatment, watch);
        self.open.pop();
        if !(treatment.is_trusted && slots.is_empty()) {
            self.records.push(FileRecord { source, slots });
        }
        self.finished.insert(key, library.clone());
        library
    }

    fn refuse_cycle(&self, key: &Key, name: &str) -> Result<(), String> {
        if self.open.len() >= MAX_REQUIRE_DEPTH {
            return Err(format!("files require each other more than {MAX_REQUIRE_DEPTH} levels deep"));
        }
        let cycle = self.open.iter().skip_while(|(open, _)| open != key).map(|(_, name)| name.as_str());
        match cycle.collect::<Vec<_>>().as_slice() {
            [] => Ok(()),
            cycle => Err(format!("files require each other in a cycle: {} -> {name}", cycle.join(" -> "))),
        }
    }

    fn unknown_theory(&self, namespace: Option<&str>, name: &str) -> String {
        let advice = match (namespace, self.standard) {
            (Some(namespace), _) => format!("no folder given as `{namespace}:DIR` has it"),
            (None, Standard::Bundled) => {
                "it is neither on the load path nor in the bundled library, which --stdlib replaces"
                    .to_owned()
            }
            (None, Standard::Folder(_)) => {
                "it is neither on the load path nor in the standard library".to_owned()
            }
        };
        format!("cannot find the theory `{name}`: {advice}")
    }
}

impl FileRecord {
    /// Call it once every job has run.
    pub fn into_report(self) -> FileReport {
        let mut report = FileReport { source: self.source, lemmas: Vec::new(), diagnostics: Vec::new() };
        for slot in self.slots {
            let lost =
                || Findings::of(Diagnostic::error(Code::Internal, Span::default(), "a proof was never run"));
            let findings = slot.get().cloned().unwrap_or_else(lost);
            report.lemmas.extend(findings.lemmas);
            report.diagnostics.extend(findings.diagnostics);
        }
        report
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn has_errors(name: &str) -> String {
    format!("the theory `{name}` cannot be loaded, because it has errors")
}
