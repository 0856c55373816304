//! One run over a set of files and all that they require.

mod inputs;
mod record;
mod search;
mod standard_proofs;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, MutexGuard};

use ec_script::Library;

use crate::cache::{Cache, Digest};
use crate::file::{self, Treatment, Watch};
use crate::locate::{Folders, Standard, folder_of, theory_name};
use crate::outline::Index;
use crate::pool::{Queue, lock};
use crate::project::Project;
use crate::proof::Findings;
use crate::{Depth, Options, Outline, Request, Source, Verifier};
pub(crate) use inputs::{Change, Inputs, Unsaved};
pub(crate) use record::FileRecord;
pub(crate) use search::Found;

/// How long a chain of `require`s may be.
const MAX_REQUIRE_DEPTH: usize = 1000;

/// A theory, or why a `require` of it fails.
pub(crate) type Required = Result<Loaded, String>;

#[derive(Clone)]
pub(crate) struct Loaded {
    pub library: Arc<Library>,
    /// Digests all that the theory depends on, which its proofs are not among.
    pub history: Digest,
    pub index: Arc<Index>,
}

/// The files that a run has been through.
#[derive(Clone, Default)]
pub(crate) struct Files {
    /// `None` for one that has errors.
    finished: HashMap<Key, Option<Loaded>>,
    /// The theories loaded so far, by the name and text of their files.
    by_text: HashMap<Digest, Vec<Loaded>>,
    /// What they were made from, if the run is for a document.
    pub inputs: Option<Inputs>,
}

pub(crate) struct Run<'q, 'a> {
    pub queue: &'q Queue<'q, 'a>,
    pub cache: Option<Cache>,
    /// Whether the records are to say what each fact rests on.
    pub is_audited: bool,
    /// If given, no proof is run, and each file outside the standard library adds its outline.
    pub outlines: Option<Vec<Outline>>,
    pub verifier: &'a Verifier,
    standard: &'a Standard,
    /// Held while a standard theory loads, so that each is loaded once even if threads share the verifier.
    standard_theories: Option<MutexGuard<'a, HashMap<String, Loaded>>>,
    folders: Folders,
    /// The files whose proofs are checked whatever the options say of required files.
    targets: HashSet<PathBuf>,
    /// Whether someone is looking into one file, so that the others are trusted.
    pub is_watched: bool,
    /// The target that is being processed, whose load path serves all that it requires.
    target: PathBuf,
    files: Files,
    /// The files that are being processed, each required by the one before it.
    open: Vec<(Key, String)>,
    records: Vec<FileRecord>,
    /// How many sentences with proofs have been dealt out to shards.
    dealt: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    /// A theory of the standard library, loaded without its proofs.
    Standard(String),
    /// A file, and the root of the project whose load path it is given.
    File(PathBuf, Option<PathBuf>),
}

impl<'q, 'a> Run<'q, 'a> {
    pub fn new(verifier: &'a Verifier, standard: &'a Standard, queue: &'q Queue<'q, 'a>) -> Self {
        Run {
            queue,
            cache: None,
            is_audited: false,
            outlines: None,
            verifier,
            standard,
            standard_theories: None,
            folders: Folders::default(),
            targets: HashSet::new(),
            is_watched: false,
            target: PathBuf::new(),
            files: Files::default(),
            open: Vec::new(),
            records: Vec::new(),
            dealt: 0,
        }
    }

    pub fn options(&self) -> &'a Options {
        self.verifier.options()
    }

    pub fn into_records(self) -> Vec<FileRecord> {
        self.records
    }

    pub fn check_files(&mut self, paths: &[PathBuf]) {
        self.targets.extend(paths.iter().map(|path| identity(path)));
        for path in paths {
            self.target.clone_from(path);
            self.file(path, None);
        }
        if self.options().check_standard && self.outlines.is_none() {
            self.check_required_standard();
        }
    }

    pub fn check_sources(&mut self, sources: Vec<Source>) {
        self.targets.extend(sources.iter().map(|source| identity(source.path())));
        for source in sources {
            self.target = source.path().to_owned();
            // One that another has required is done, unless the loader gave another text for it.
            let is_same = |record: &FileRecord| {
                record.source.path() == source.path() && record.source.text() == source.text()
            };
            if !self.records.iter().any(is_same) {
                self.user_file(source, self.options().depth, None);
            }
        }
    }

    /// Goes on inside a file that the run has not opened itself.
    pub fn enter(&mut self, path: &Path) {
        self.target = path.to_owned();
        self.open.push((self.key_of(path), theory_name(path)));
    }

    /// Whether the innermost open file is not just being loaded as a part of the standard library.
    pub fn is_in_user_file(&self) -> bool {
        matches!(self.open.last(), Some((Key::File(..), _)))
    }

    /// Starts from the files that an earlier run has loaded.
    pub fn give_files(&mut self, files: Files) {
        self.files = files;
    }

    /// The files that have been loaded without an error.
    pub fn take_files(&mut self) -> Files {
        self.files.finished.retain(|_, loaded| loaded.is_some());
        std::mem::take(&mut self.files)
    }

    pub fn check_source(&mut self, source: Source, watch: Option<Watch>) -> Option<Loaded> {
        self.is_watched = watch.is_some();
        self.target = source.path().to_owned();
        self.user_file(source, self.options().depth, watch)
    }

    /// Whether the next sentence that has proofs falls to this run.
    pub fn takes_next_share(&mut self) -> bool {
        self.dealt += 1;
        let shard = self.options().shard.filter(|_| !self.is_watched && !self.is_audited);
        shard.is_none_or(|shard| (self.dealt - 1) % shard.count() + 1 == shard.number())
    }

    pub fn unreadable(&mut self, path: &Path, message: &str) {
        self.records.push(FileRecord::unreadable(path, message));
    }

    pub fn record(&mut self, source: Source, findings: Findings) {
        self.records.push(FileRecord::of(source, findings));
    }

    fn key_of(&self, path: &Path) -> Key {
        let project = self.verifier.loader().is_none().then(|| Project::nearest(folder_of(&self.target)));
        Key::File(identity(path), project.and_then(|project| project.ok()?.root))
    }

    /// `from namespace require theory`, in the file `required_by`.
    pub fn require(
        &mut self,
        required_by: &Path,
        treatment: &Treatment,
        namespace: Option<&str>,
        theory: &str,
    ) -> Required {
        let is_known = namespace.is_none_or(|namespace| namespace == "System") && self.standard.has(theory);
        let found = match treatment.is_standard {
            true if is_known => Found::Standard(theory.to_owned()),
            true => return Err(self.unknown_theory(namespace, theory)),
            false => self.find(&treatment.project.load_path, &Request { theory, namespace, required_by })?,
        };
        let (path, given) = match found {
            Found::Standard(name) => return self.require_standard(&name),
            Found::File(path) => (path, None),
            Found::Given(source) => (source.path().to_owned(), Some(source)),
        };
        self.refuse_cycle(&self.key_of(&path), theory)?;
        self.file(&path, given).ok_or_else(|| has_errors(theory))
    }

    pub fn require_standard(&mut self, name: &str) -> Required {
        let is_outermost = self.standard_theories.is_none();
        let theories = self.standard_theories.get_or_insert_with(|| lock(self.verifier.standard_theories()));
        let result = match theories.get(name).cloned() {
            Some(library) => {
                self.inherit_standard(&library);
                Ok(library)
            }
            None => self.load_standard(name),
        };
        self.standard_theories.take_if(|_| is_outermost);
        result
    }

    fn load_standard(&mut self, name: &str) -> Required {
        let key = Key::Standard(name.to_owned());
        self.refuse_cycle(&key, name)?;
        if self.files.finished.contains_key(&key) {
            return Err(has_errors(name));
        }
        let source =
            self.read_standard(name).map_err(|error| format!("cannot read the theory `{name}`: {error}"))?;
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
    fn file(&mut self, path: &Path, given: Option<Source>) -> Option<Loaded> {
        let (key, is_target) = (self.key_of(path), self.targets.contains(&identity(path)));
        if let Some(library) = self.files.finished.get(&key) {
            return library.clone();
        }
        match given.map_or_else(|| self.read(path), Ok) {
            Ok(source) if self.outlines.is_some() => self.user_file(source, Depth::Statements, None),
            Ok(source) if is_target || !(self.options().no_deps || self.is_watched) => {
                self.user_file(source, self.options().depth, None)
            }
            Ok(source) => self.user_file(source, Depth::Statements, None),
            Err(error) => {
                self.unreadable(path, &format!("cannot read this file: {error}"));
                self.files.finished.insert(key, None);
                None
            }
        }
    }

    fn user_file(&mut self, source: Source, depth: Depth, watch: Option<Watch>) -> Option<Loaded> {
        let key = self.key_of(source.path());
        match self.treatment(&source, depth) {
            Ok(treatment) => self.process(key, source, treatment, watch),
            Err(message) => {
                self.unreadable(source.path(), &message);
                self.files.finished.insert(key, None);
                None
            }
        }
    }

    pub fn treatment(&mut self, source: &Source, depth: Depth) -> Result<Treatment, String> {
        let project = self.project_of(source.path(), &self.target.clone())?;
        let (is_standard, is_trusted) = (self.standard.contains(source.path()), depth < self.options().depth);
        Ok(Treatment { depth, is_standard, is_trusted, project })
    }

    fn process(
        &mut self,
        key: Key,
        source: Source,
        treatment: Treatment,
        watch: Option<Watch>,
    ) -> Option<Loaded> {
        self.open.push((key.clone(), theory_name(source.path())));
        let (library, record) = file::process(self, &source, &treatment, watch);
        self.open.pop();
        let library = library
            .map(|loaded| if treatment.is_standard { loaded } else { self.first_copy(&source, loaded) });
        if !(treatment.is_trusted && record.slots.is_empty()) {
            self.records.push(record);
        }
        self.files.finished.insert(key, library.clone());
        library
    }

    /// Copies of a file that require the same theories are one theory: projects each carry their generated files.
    fn first_copy(&mut self, source: &Source, loaded: Loaded) -> Loaded {
        let name = Path::new(source.path().file_name().unwrap_or_default());
        let copies =
            self.files.by_text.entry(Digest::default().then_path(name).then(source.text())).or_default();
        let required = |copy: &Loaded| copy.library.requires().iter().map(Arc::as_ptr).collect::<Vec<_>>();
        copies.iter().find(|copy| required(copy) == required(&loaded)).cloned().unwrap_or_else(|| {
            copies.push(loaded.clone());
            loaded
        })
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
}

pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn has_errors(name: &str) -> String {
    format!("the theory `{name}` cannot be loaded, because it has errors")
}
