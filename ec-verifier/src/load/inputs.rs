//! What the versions of a document have seen outside its text, and whether that is still so.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Files, Key, Loaded, Run, identity};
use crate::locate::{Folders, Standard, folder_of, theory_name};
use crate::outline::Index;
use crate::project::Project;
use crate::{LoadDirectory, Options, Source};

/// Each answer is kept from the first time that it is asked for, so all that is loaded agrees with it.
#[derive(Clone, Default)]
pub(crate) struct Inputs {
    pub unsaved: Unsaved,
    /// Whether no other document shares the standard theories, so that they may come from unsaved texts.
    pub owns_standard: bool,
    texts: HashMap<PathBuf, Reading>,
    searches: HashMap<Search, Option<PathBuf>>,
    /// By folder, as they print.
    projects: HashMap<PathBuf, String>,
}

/// Texts that stand in for files, each with the identity of its file.
#[derive(Clone, Default)]
pub(crate) struct Unsaved(Vec<(PathBuf, Source)>);

pub(crate) enum Change {
    /// The texts of these files, which are not of the standard library.
    Texts(Vec<PathBuf>),
    /// Which file a `require` means, or the settings that a file starts with.
    Layout,
    Standard,
}

#[derive(Clone)]
struct Reading {
    identity: PathBuf,
    source: Result<Source, String>,
    is_standard: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Search {
    folder: PathBuf,
    recursive: bool,
    theory: String,
}

impl Inputs {
    pub fn change(&self, unsaved: &Unsaved, options: &Options) -> Option<Change> {
        let changed: Vec<_> = self.texts.iter().filter(|(path, then)| !then.holds(path, unsaved)).collect();
        let mut folders = Folders::default();
        if changed.iter().any(|(_, then)| then.is_standard) {
            Some(Change::Standard)
        } else if self.searches.iter().any(|(search, then)| search.run(&mut folders, unsaved) != *then)
            || self
                .projects
                .iter()
                .any(|(folder, then)| printed(&Project::in_force(folder, options)) != *then)
        {
            Some(Change::Layout)
        } else {
            let paths = changed.iter().map(|(path, _)| (*path).clone());
            (!changed.is_empty()).then(|| Change::Texts(paths.collect()))
        }
    }

    /// How many files of the standard library have been seen.
    pub fn standard_count(&self) -> usize {
        self.texts.values().filter(|reading| reading.is_standard).count()
    }

    fn read(&mut self, path: &Path, is_standard: bool) -> Result<Source, String> {
        let reading = || Reading { is_standard, ..self.unsaved.read(path) };
        self.texts.entry(path.to_owned()).or_insert_with(reading).source.clone()
    }

    /// Tells whether it is the first time.
    fn note_standard(&mut self, source: &Source) -> bool {
        let is_new = !self.texts.contains_key(source.path());
        if is_new {
            let (identity, path) = (identity(source.path()), source.path().to_owned());
            self.texts.insert(path, Reading { identity, source: Ok(source.clone()), is_standard: true });
        }
        is_new
    }
}

impl Unsaved {
    pub fn new(sources: &[Source]) -> Unsaved {
        let locate = |path: &Path| match path.exists() {
            true => identity(path),
            false => identity(folder_of(path)).join(path.file_name().unwrap_or_default()),
        };
        Unsaved(sources.iter().map(|source| (locate(source.path()), source.clone())).collect())
    }

    fn read(&self, path: &Path) -> Reading {
        let identity = identity(path);
        let source = match self.0.iter().rfind(|(file, _)| *file == identity) {
            Some((_, source)) => Ok(Source::new(path, source.text())),
            None => Source::read(path).map_err(|error| error.to_string()),
        };
        Reading { identity, source, is_standard: false }
    }
}

impl Reading {
    fn holds(&self, path: &Path, unsaved: &Unsaved) -> bool {
        let now = unsaved.read(path);
        now.identity == self.identity
            && now.source.as_ref().map(Source::text) == self.source.as_ref().map(Source::text)
    }
}

impl Search {
    /// A text that has never been saved counts where the folder has no file for the theory.
    fn run(&self, folders: &mut Folders, unsaved: &Unsaved) -> Option<PathBuf> {
        let directory =
            LoadDirectory { path: self.folder.clone(), namespace: None, recursive: self.recursive };
        let is_wanted = |file: &&PathBuf| {
            theory_name(file) == self.theory
                && file.extension().is_some_and(|extension| extension == "ec" || extension == "eca")
                && (file.strip_prefix(identity(&self.folder)))
                    .is_ok_and(|inside| self.recursive || inside.iter().count() == 1)
        };
        let saved = folders.find(&directory, &self.theory).map(Path::to_owned);
        saved.or_else(|| unsaved.0.iter().map(|(file, _)| file).filter(is_wanted).min().cloned())
    }
}

impl Files {
    /// Drops the files at these paths, and all that require them.
    pub fn forget(&mut self, paths: &[PathBuf]) {
        let readings = paths.iter().filter_map(|path| self.inputs.as_mut()?.texts.remove(path));
        let changed: HashSet<PathBuf> = readings.map(|reading| reading.identity).collect();
        let is_changed = |key: &Key| matches!(key, Key::File(file, _) if changed.contains(file));
        let stale = self.finished.iter().filter(|(key, _)| is_changed(key));
        let stale: HashSet<*const Index> =
            stale.filter_map(|(_, loaded)| Some(Arc::as_ptr(&loaded.as_ref()?.index))).collect();
        let is_sound = |loaded: &Loaded| {
            let (mut pending, mut seen) = (vec![&loaded.index], HashSet::new());
            while let Some(index) = pending.pop() {
                if seen.insert(Arc::as_ptr(index)) {
                    pending.extend(&index.links.requires);
                }
            }
            seen.is_disjoint(&stale)
        };
        self.finished.retain(|_, loaded| loaded.as_ref().is_some_and(is_sound));
        self.by_text.retain(|_, copies| {
            copies.retain(is_sound);
            !copies.is_empty()
        });
    }
}

impl Run<'_, '_> {
    /// A file outside the standard library.
    pub(super) fn read(&mut self, path: &Path) -> io::Result<Source> {
        match &mut self.files.inputs {
            Some(inputs) => inputs.read(path, false).map_err(io::Error::other),
            None => Source::read(path),
        }
    }

    pub(super) fn read_standard(&mut self, name: &str) -> io::Result<Source> {
        let saved = self.standard.read(name)?;
        match self.inputs_of_standard() {
            Some(inputs) if inputs.owns_standard => inputs.read(saved.path(), true).map_err(io::Error::other),
            Some(inputs) => {
                inputs.note_standard(&saved);
                Ok(saved)
            }
            None => Ok(saved),
        }
    }

    /// Notes the texts of a standard theory that another run has loaded.
    pub(super) fn inherit_standard(&mut self, loaded: &Loaded) {
        let Some(inputs) = self.inputs_of_standard() else { return };
        let mut pending = vec![&loaded.index];
        while let Some(index) = pending.pop() {
            if inputs.note_standard(&index.source) {
                pending.extend(&index.links.requires);
            }
        }
    }

    pub(super) fn search(&mut self, directory: &LoadDirectory, theory: &str) -> Option<PathBuf> {
        let Some(Inputs { searches, unsaved, .. }) = &mut self.files.inputs else {
            return self.folders.find(directory, theory).map(Path::to_owned);
        };
        let search = Search {
            folder: directory.path.clone(),
            recursive: directory.recursive,
            theory: theory.to_owned(),
        };
        searches.entry(search).or_insert_with_key(|search| search.run(&mut self.folders, unsaved)).clone()
    }

    pub(super) fn project_in(&mut self, folder: &Path) -> Result<Project, String> {
        let project = Project::in_force(folder, self.options());
        if let Some(inputs) = &mut self.files.inputs {
            inputs.projects.entry(folder.to_owned()).or_insert_with(|| printed(&project));
        }
        project
    }

    /// The bundled library cannot change, and a verifier with a loader cannot be made anew to load another.
    fn inputs_of_standard(&mut self) -> Option<&mut Inputs> {
        let may_change = matches!(self.standard, Standard::Folder(_)) && self.verifier.loader().is_none();
        self.files.inputs.as_mut().filter(|_| may_change)
    }
}

fn printed(project: &Result<Project, String>) -> String {
    format!("{project:?}")
}
