//! `easycrypt.project` files, and the other sources of the settings that a script starts with.

use std::path::{Path, PathBuf};

use ec_syntax::ast::ProverOption;
use ec_syntax::{Span, Spanned};

use crate::{LoadDirectory, Options, Preset};

pub(crate) const FILE_NAME: &str = "easycrypt.project";

/// The settings that a project gives to the files under it.
#[derive(Debug, Default)]
pub(crate) struct Project {
    /// The folder of its file, if there is one.
    pub root: Option<PathBuf>,
    pub load_path: Vec<LoadDirectory>,
    pub preset: Preset,
}

impl Project {
    /// The nearest project, completed by the configuration files and the preset of the options.
    pub fn in_force(folder: &Path, options: &Options) -> Result<Project, String> {
        let mut project = Project::nearest(folder)?;
        for path in &options.config_files {
            let general = Project::read(path, Path::new(""))?;
            project.load_path.extend(general.load_path);
            project.preset = general.preset.then(&project.preset);
        }
        Ok(Project { preset: project.preset.then(&options.preset), ..project })
    }

    /// The project of `folder` or of the nearest folder above it, or else an empty one.
    pub fn nearest(folder: &Path) -> Result<Project, String> {
        let Ok(absolute) = folder.canonicalize() else { return Ok(Project::default()) };
        let Some(root) = absolute.ancestors().find(|root| root.join(FILE_NAME).is_file()) else {
            return Ok(Project::default());
        };
        Project::read(&root.join(FILE_NAME), root)
    }

    fn read(path: &Path, root: &Path) -> Result<Project, String> {
        let source =
            crate::Source::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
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
            "provers" => self.preset.provers.extend(value.split('@').next().map(str::to_owned)),
            "quorum" => self.preset.quorum = number()?,
            "timeout" => self.preset.timeout = number()?,
            "pragmas" => self.preset.pragmas.extend(value.split(',').map(|pragma| pragma.trim().to_owned())),
            _ => {}
        }
        Ok(())
    }
}

impl Preset {
    /// Lists are joined, and a later number replaces an earlier one.
    fn then(self, later: &Preset) -> Preset {
        let mut provers = self.provers;
        for prover in &later.provers {
            if !provers.contains(prover) {
                provers.push(prover.clone());
            }
        }
        Preset {
            provers,
            quorum: later.quorum.or(self.quorum),
            timeout: later.timeout.or(self.timeout),
            timeout_factor: later.timeout_factor.or(self.timeout_factor),
            pragmas: [&self.pragmas[..], &later.pragmas].concat(),
        }
    }

    pub(crate) fn prover_options(&self) -> Vec<ProverOption> {
        let mut options = prover_options(&self.provers, self.quorum, self.timeout);
        options.extend(self.timeout_factor.map(ProverOption::TimeoutFactor));
        options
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
