//! Finding the file that a `require` means.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

use crate::{LoadDirectory, Source};

/// The theories in a folder, by name.
#[derive(Default)]
pub(crate) struct Index(HashMap<String, PathBuf>);

/// The standard library in use.
pub(crate) enum Standard {
    Bundled,
    Folder(Index),
}

/// The indexes of the folders that a run has searched.
#[derive(Default)]
pub(crate) struct Folders(HashMap<(PathBuf, bool), Index>);

/// The name of the theory in a file: `list.ec` and `List.eca` both hold `List`.
pub(crate) fn theory_name(path: &Path) -> String {
    let mut name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    if let Some(first) = name.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    name
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The order in which EasyCrypt searches folders: recursive ones first, and of each kind the last one first.
pub(crate) fn in_search_order(given: impl IntoIterator<Item = LoadDirectory>) -> Vec<LoadDirectory> {
    let mut directories: Vec<LoadDirectory> = given.into_iter().collect();
    directories.sort_by_key(|directory| directory.recursive);
    directories.reverse();
    directories
}

/// The `.ec` and `.eca` files of a folder in order of name, then those of its subfolders that are not hidden.
pub(crate) fn scripts_in(folder: &Path, recursive: bool) -> io::Result<Vec<PathBuf>> {
    let (mut scripts, mut pending, mut seen) = (Vec::new(), vec![folder.to_owned()], HashSet::new());
    while let Some(folder) = pending.pop() {
        // Symbolic links may form a cycle.
        if !seen.insert(folder.canonicalize()?) {
            continue;
        }
        let mut entries = folder.read_dir()?.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_cached_key(|entry| entry.file_name());
        let first_subfolder = pending.len();
        for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
            let (path, kind) = (entry.path(), entry.file_type()?);
            if kind.is_dir() || kind.is_symlink() && path.is_dir() {
                pending.extend(recursive.then_some(path));
            } else if path.extension().is_some_and(|extension| extension == "ec" || extension == "eca") {
                scripts.push(path.strip_prefix(".").map_or_else(|_| path.clone(), Path::to_owned));
            }
        }
        pending[first_subfolder..].reverse();
    }
    Ok(scripts)
}

impl Index {
    pub fn of(folder: &Path, recursive: bool) -> io::Result<Index> {
        let (mut index, mut scripts) = (Index::default(), scripts_in(folder, recursive)?);
        // As in EasyCrypt, a folder hides its subfolders, and a subfolder those before it.
        scripts.sort_by_cached_key(|path| {
            path.parent().into_iter().flatten().map(|part| Reverse(part.to_owned())).collect::<Vec<_>>()
        });
        for path in scripts {
            index.0.entry(theory_name(&path)).or_insert(path);
        }
        Ok(index)
    }
}

impl Standard {
    pub fn has(&self, name: &str) -> bool {
        match self {
            Standard::Bundled => ec_theories::find(name).is_some(),
            Standard::Folder(index) => index.0.contains_key(name),
        }
    }

    /// In alphabetical order.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = match self {
            Standard::Bundled => {
                ec_theories::ALL.iter().map(|theory| theory_name(Path::new(theory.file))).collect()
            }
            Standard::Folder(index) => index.0.keys().cloned().collect(),
        };
        names.sort();
        names
    }

    pub fn read(&self, name: &str) -> io::Result<Source> {
        let source = match self {
            Standard::Bundled => ec_theories::find(name)
                .map(|theory| Ok(Source::new(Path::new("<bundled>").join(theory.file), theory.text))),
            Standard::Folder(index) => index.0.get(name).map(Source::read),
        };
        source.unwrap_or_else(|| Err(io::Error::other("the standard library does not have it")))
    }

    /// Whether the file is the one that the library has under its name, or a copy of a bundled one.
    pub fn contains(&self, path: &Path) -> bool {
        match self {
            Standard::Bundled => ec_theories::find(&theory_name(path)).is_some_and(|theory| {
                path.ends_with(theory.file) && Source::read(path).is_ok_and(|copy| copy.text() == theory.text)
            }),
            Standard::Folder(index) => {
                let own = index.0.get(&theory_name(path)).and_then(|own| own.canonicalize().ok());
                own.is_some() && own == path.canonicalize().ok()
            }
        }
    }
}

impl Folders {
    /// The file of a theory in a folder. A folder that cannot be read has none.
    pub fn find(&mut self, directory: &LoadDirectory, name: &str) -> Option<&Path> {
        let LoadDirectory { path, recursive, .. } = directory;
        let index = self.0.entry((path.clone(), *recursive));
        index
            .or_insert_with(|| Index::of(path, *recursive).unwrap_or_default())
            .0
            .get(name)
            .map(PathBuf::as_path)
    }
}
