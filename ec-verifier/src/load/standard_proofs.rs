//! Checking the standard library, which is otherwise trusted.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::{Run, identity};
use crate::file::Treatment;
use crate::pool::lock;
use crate::project::Project;

impl Run<'_, '_> {
    /// Checks the standard theories that the files so far require, directly or not, and that were not among them.
    pub(super) fn check_required_standard(&mut self) {
        let mut pending: Vec<_> =
            self.files.finished.values().flatten().map(|file| file.library.clone()).collect();
        let mut required = HashSet::new();
        while let Some(library) = pending.pop() {
            pending
                .extend(library.requires().iter().filter(|next| required.insert(Arc::as_ptr(next))).cloned());
        }
        let mut names: Vec<String> = lock(self.verifier.standard_theories())
            .iter()
            .filter(|(_, theory)| required.contains(&Arc::as_ptr(&theory.library)))
            .map(|(name, _)| name.clone())
            .collect();
        names.sort();
        for name in names {
            match self.standard.read(&name) {
                Ok(source) if self.targets.contains(&identity(source.path())) => {}
                Ok(source) => {
                    let project = Project { preset: self.options().preset.clone(), ..Project::default() };
                    let depth = self.options().depth;
                    let treatment = Treatment { depth, is_standard: true, is_trusted: false, project };
                    self.process(self.key_of(source.path()), source, treatment, None);
                }
                Err(error) => self.unreadable(Path::new(&name), &format!("cannot read this theory: {error}")),
            }
        }
    }
}
