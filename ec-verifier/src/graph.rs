//! Which files require which, found without elaborating any.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use ec_syntax::ast::{Command, CommandKind};
use ec_syntax::{Span, parse};

use crate::load::{Found, Run, identity};
use crate::proof::Findings;
use crate::script::effective_sentences;
use crate::{Code, Diagnostic, Request, Source};

/// What one file requires directly.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Requirements {
    /// The file.
    pub path: PathBuf,
    /// The files outside the standard library, each spelt as its own `path` is.
    pub files: Vec<PathBuf>,
    /// The names of the theories of the standard library.
    pub standard: Vec<String>,
}

/// The files found so far, each with the first path that led to it.
#[derive(Default)]
struct Nodes {
    paths: Vec<PathBuf>,
    /// For each, the root that first needed it.
    roots: Vec<PathBuf>,
    places: HashMap<PathBuf, usize>,
    /// The texts of those that a loader has given.
    given: HashMap<PathBuf, Source>,
}

impl Nodes {
    fn add(&mut self, path: &Path, root: &Path) -> PathBuf {
        let place = *self.places.entry(identity(path)).or_insert(self.paths.len());
        if place == self.paths.len() {
            self.paths.push(path.to_owned());
            self.roots.push(root.to_owned());
        }
        self.paths[place].clone()
    }
}

pub(crate) fn explore(run: &mut Run, roots: &[PathBuf]) -> Vec<Requirements> {
    let (mut nodes, mut files) = (Nodes::default(), Vec::new());
    roots.iter().for_each(|root| drop(nodes.add(root, root)));
    while let Some(path) = nodes.paths.get(files.len()).cloned() {
        let mut requirements = Requirements { path, files: Vec::new(), standard: Vec::new() };
        let given = nodes.given.get(&identity(&requirements.path)).cloned();
        match given.map_or_else(|| Source::read(&requirements.path), Ok) {
            Ok(source) => {
                scan(run, &source, &nodes.roots[files.len()].clone(), &mut nodes, &mut requirements)
            }
            Err(error) => run.unreadable(&requirements.path, &format!("cannot read this file: {error}")),
        }
        files.push(requirements);
    }
    files
}

fn scan(run: &mut Run, source: &Source, root: &Path, nodes: &mut Nodes, requirements: &mut Requirements) {
    let project = match run.project_of(source.path(), root) {
        Ok(project) => project,
        Err(message) => return run.unreadable(source.path(), &message),
    };
    let (text, mut errors, mut seen) = (source.text(), Vec::new(), HashSet::new());
    let may_require = |span: Span| ["require", "from"].iter().any(|word| text[span.range()].contains(word));
    for sentence in
        effective_sentences(text, usize::MAX).0.iter().filter(|sentence| may_require(sentence.span))
    {
        let Ok(Command { kind: CommandKind::Require(require), must_fail: None, .. }) = parse(text, sentence)
        else {
            continue;
        };
        let namespace = require.namespace.as_ref().map(|namespace| namespace.text.as_str());
        for (name, _) in &require.theories {
            match run.find(
                &project.load_path,
                &Request { theory: &name.text, namespace, required_by: source.path() },
            ) {
                Ok(found) if !seen.insert(found.path().to_owned()) => {}
                Ok(Found::File(path)) => requirements.files.push(nodes.add(&path, root)),
                Ok(Found::Given(source)) => {
                    requirements.files.push(nodes.add(source.path(), root));
                    nodes.given.insert(identity(source.path()), source);
                }
                Ok(Found::Standard(name)) => requirements.standard.push(name),
                Err(why) => errors.push(Diagnostic::error(Code::Type, name.span, why)),
            }
        }
    }
    if !errors.is_empty() {
        run.record(source.clone(), Findings { diagnostics: errors, ..Findings::default() });
    }
}
