//! Where a run looks for what a file requires.

use std::path::{Path, PathBuf};

use super::{Run, identity};
use crate::locate::{Standard, folder_of, in_search_order, theory_name};
use crate::project::Project;
use crate::{LoadDirectory, Request, Source};

/// What a `require` means.
pub(crate) enum Found {
    Standard(String),
    File(PathBuf),
    /// By the verifier's loader.
    Given(Source),
}

impl Run<'_, '_> {
    /// The project of a file that `target` needs, with the file's whole load path.
    pub fn project_of(&mut self, path: &Path, target: &Path) -> Result<Project, String> {
        if self.verifier.loader().is_some() {
            return Ok(Project { preset: self.options().preset.clone(), ..Project::default() });
        }
        let project = self.project_in(folder_of(path))?;
        let leading = self.project_in(folder_of(target))?;
        let mut directories =
            in_search_order(leading.load_path.into_iter().chain(self.options().load_path.clone()));
        if project.root != leading.root {
            directories.extend(in_search_order(project.load_path.clone()));
        }
        // A file in a namespace may require the others in it without `from`.
        let (name, file) = (theory_name(path), identity(path));
        let homes: Vec<String> = directories
            .iter()
            .filter(|directory| {
                directory.namespace.is_some()
                    && self.folders.find(directory, &name).is_some_and(|found| identity(found) == file)
            })
            .filter_map(|directory| directory.namespace.clone())
            .collect();
        let mut load_path =
            vec![LoadDirectory { path: folder_of(path).to_owned(), namespace: None, recursive: false }];
        for directory in directories {
            if directory.namespace.as_ref().is_some_and(|namespace| homes.contains(namespace)) {
                load_path.push(LoadDirectory { namespace: None, ..directory.clone() });
            }
            load_path.push(directory);
        }
        Ok(Project { load_path, ..project })
    }

    /// What a `require` means in a file with this load path.
    pub fn find(&mut self, load_path: &[LoadDirectory], request: &Request) -> Result<Found, String> {
        let Request { theory: name, namespace, .. } = *request;
        let mut directories =
            load_path.iter().filter(|directory| directory.namespace.as_deref() == namespace);
        let found = match self.verifier.loader() {
            Some(loader) => {
                let source = loader.load(request);
                source.map_err(|error| format!("cannot load the theory `{name}`: {error}"))?.map(Found::Given)
            }
            None => directories.find_map(|directory| self.search(directory, name)).map(Found::File),
        };
        match found {
            Some(found) if !self.standard.contains(found.path()) => Ok(found),
            None if namespace.is_some_and(|namespace| namespace != "System") || !self.standard.has(name) => {
                Err(self.unknown_theory(namespace, name))
            }
            _ => Ok(Found::Standard(name.to_owned())),
        }
    }

    pub(super) fn unknown_theory(&self, namespace: Option<&str>, name: &str) -> String {
        let advice = match (namespace, self.standard) {
            _ if self.verifier.loader().is_some() => {
                "neither the loader nor the standard library has it".to_owned()
            }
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

impl Found {
    /// For a standard theory, its name.
    pub fn path(&self) -> &Path {
        match self {
            Found::Standard(name) => Path::new(name),
            Found::File(path) => path,
            Found::Given(source) => source.path(),
        }
    }
}
