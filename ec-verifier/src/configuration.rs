//! The settings and solvers that apply in a folder.

use std::path::{Path, PathBuf};

use ec_script::Prover;
use ec_syntax::Span;

use crate::project::FILE_NAME;
use crate::{Code, Diagnostic, LoadDirectory, Preset, Verifier};

/// How a script in some folder is checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Configuration {
    /// The nearest `easycrypt.project`.
    pub project: Option<PathBuf>,
    /// Where `require` looks before it tries the standard library, in that order.
    pub load_path: Vec<LoadDirectory>,
    /// What the project, the configuration files and the options make a script start with.
    pub preset: Preset,
    /// Every solver that a script may name.
    pub solvers: Vec<Solver>,
}

/// A solver, and whether it is at hand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solver {
    /// Its name in scripts.
    pub name: &'static str,
    /// Whether it is linked in, or on `PATH`.
    pub is_installed: bool,
    /// Its version, if it is linked in.
    pub version: Option<String>,
    /// How to get it.
    pub installation: &'static str,
}

impl Verifier {
    /// What applies to the scripts of a folder.
    ///
    /// # Errors
    ///
    /// The standard library, the project or a configuration file cannot be read.
    pub fn configuration(&self, folder: impl AsRef<Path>) -> Result<Configuration, Diagnostic> {
        let (script, mut project) = (folder.as_ref().join("_.ec"), None);
        let report = self.report(&|_| {}, |run| match run.project_of(&script, &script) {
            Ok(found) => project = Some(found),
            Err(message) => run.unreadable(script.parent().unwrap_or(&script), &message),
        });
        let unexplained = || Diagnostic::error(Code::Internal, Span::default(), "no project was looked for");
        let project = project
            .ok_or_else(|| report.first_error_elsewhere(Span::default()).unwrap_or_else(unexplained))?;
        Ok(Configuration {
            project: project.root.map(|root| root.join(FILE_NAME)),
            load_path: project.load_path,
            preset: project.preset,
            solvers: Prover::ALL.into_iter().map(solver).collect(),
        })
    }
}

fn solver(prover: Prover) -> Solver {
    Solver {
        name: prover.name(),
        is_installed: prover.is_installed(),
        version: (prover == Prover::Z3).then(|| prover.identity()),
        installation: prover.installation(),
    }
}
