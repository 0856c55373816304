//! `easycrypt.project` files.

use std::path::{Path, PathBuf};

use ec_syntax::ast::ProverOption;
use ec_syntax::{Span, Spanned};

use crate::LoadDirectory;

const FILE_NAME: &str = "easycrypt.project";

/// The settings that a project gives to the files under it.
#[derive(Debug, Default)]
pub(crate) struct Project {
    /// The folder of its file, if there is one.
    pub root: Option<PathBuf>,
    pub load_path: Vec<LoadDirectory>,
    /// Without their versions.
    pub provers: Vec<String>,
    pub quorum: Option<usize>,
    pub timeout: Option<usize>,
    /// What would follow the keyword `pragma`.
    pub pragmas: Vec<String>,
}

impl Project {
    /// The project of `folder` or of the nearest folder above it, or else an empty one.
    pub fn nearest(folder: &Path) -> Result<Project, String> {
        let Ok(absolute) = folder.canonicalize() else { return Ok(Project::default()) };
        let Some(root) = absolute.ancestors().find(|root| root.join(FILE_NAME).is_file()) else {
            return Ok(Project::default());
        };
        let path = root.join(FILE_NAME);
        let source =
            crate::Source::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        Project::parse(source.text(), root).map_err(|(line, why)| format!("{}:{line}: {why}", path.display()))
    }

    /// Keys that only the other sections or other tools use are ignored.
    fn parse(text: &str, root: &Path) -> Result<Project, (usize, String)> {
        let (mut project, mut is_general) =
            (Project { root: Some(root.to_owned()), ..Project::default() }, false);
        for (number, line) in (1..).zip(text.lines().map(str::trim)) {
            if line.starts_with('[') {
                is_general = line == "[general]";
            } else if is_general && !line.is_empty() && !line.starts_with(['#', ';']) {
                let (key, value) =
                    line.split_once('=').ok_or((number, "expected `key = value`".to_owned()))?;
                project.set(key.trim(), value.trim(), root).map_err(|why| (number, why))?;
            }
        }
        Ok(project)
    }

    fn set(&mut self, key: &str, value: &str, root: &Path) -> Result<(), String> {
        let number =
            || value.parse().map(Some).map_err(|_| format!("`{key}` must be a number, not `{value}`"));
        match key {
            "idirs" | "rdirs" => {
                let directory = LoadDirectory::parse(value, key == "rdirs");
                self.load_path.push(LoadDirectory { path: root.join(&directory.path), ..directory });
            }
            "provers" => self.provers.extend(value.split('@').next().map(str::to_owned)),
            "quorum" => self.quorum = number()?,
            "timeout" => self.timeout = number()?,
            "pragmas" => self.pragmas.extend(value.split(',').map(|pragma| pragma.trim().to_owned())),
            _ => {}
        }
        Ok(())
    }
}

/// The options of a `prover` command with these settings.
pub(crate) fn prover_options(
    provers: &[String],
    quorum: Option<usize>,
    timeout: Option<usize>,
) -> Vec<ProverOption> {
    let names = provers.iter().map(|name| (None, Spanned::new(name.clone(), Span::default())));
    let provers = (!provers.is_empty()).then(|| ProverOption::Provers(names.collect()));
    [provers, quorum.map(ProverOption::Quorum), timeout.map(ProverOption::Timeout)]
        .into_iter()
        .flatten()
        .collect()
}
