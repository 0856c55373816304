//! What to check, and against which libraries.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// The settings of a [`Verifier`](crate::Verifier). Start from the default, and change fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Searched by `require` after the file's own folder, as if they ended the lists of its `easycrypt.project`.
    pub load_path: Vec<LoadDirectory>,
    /// Files in the format of `easycrypt.project`, such as the user's `easycrypt.conf`, that apply to every script.
    /// Their lists add to those of a project, and their numbers yield to it. Their paths are relative to the
    /// current folder.
    pub config_files: Vec<PathBuf>,
    /// What each script starts with, as if this ended its `easycrypt.project`. The script may change it.
    pub preset: Preset,
    /// A standard library to use in place of the bundled one. Its proofs are trusted.
    pub stdlib: Option<PathBuf>,
    /// Load only `Pervasive` before each file, not `Tactics` and `Logic`.
    pub boot: bool,
    /// How much to check.
    pub depth: Depth,
    /// Trust the proofs of required files.
    pub no_deps: bool,
    /// When checking files, also check the proofs of the standard theories that they require.
    pub check_standard: bool,
    /// The number of threads; by default, one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The solvers to use, whatever scripts and projects say. Empty to leave it to them.
    pub provers: Vec<String>,
    /// How many solvers must agree, whatever scripts and projects say.
    pub quorum: Option<usize>,
    /// The budget of a solver call in seconds, whatever scripts and projects say.
    pub timeout: Option<usize>,
    /// A folder in which each failed solver call leaves its query, as SMT-LIB.
    pub save_queries: Option<PathBuf>,
    /// Report an admitted proof as an error, not a warning.
    pub deny_admit: bool,
    /// A folder in which to remember the proofs that have been checked. Whoever can write to it can forge a result.
    pub cache_dir: Option<PathBuf>,
    /// Check, and report, only this share of the proofs.
    pub shard: Option<Shard>,
    /// Measure each sentence.
    pub timings: bool,
}

/// The settings with which a script starts.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Preset {
    /// The solvers; with none, Z3.
    pub provers: Vec<String>,
    /// How many solvers must agree.
    pub quorum: Option<usize>,
    /// The budget of a solver call, in seconds.
    pub timeout: Option<usize>,
    /// What each budget is multiplied by.
    pub timeout_factor: Option<usize>,
    /// What would follow the keyword `pragma`.
    pub pragmas: Vec<String>,
}

/// How much of a file is checked. Only [`Depth::Full`] verifies anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Depth {
    /// Parse every sentence.
    Syntax,
    /// Also elaborate the declarations, and skip the proofs.
    Statements,
    /// Also run the tactics, and assume that solver calls succeed.
    Tactics,
    /// Everything.
    #[default]
    Full,
}

/// A folder in which `require` looks for theories.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadDirectory {
    /// The folder.
    pub path: PathBuf,
    /// If given, only `from Namespace require ...` looks here.
    pub namespace: Option<String>,
    /// Whether subfolders are searched too.
    pub recursive: bool,
}

/// One of several shares of a run's proofs, which are dealt out in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// The share with this number, if that is from 1 to `count`.
    pub fn new(number: usize, count: usize) -> Option<Shard> {
        (1..=count).contains(&number).then_some(Shard { number, count })
    }

    /// Which share it is, from 1.
    pub fn number(self) -> usize {
        self.number
    }

    /// How many shares there are.
    pub fn count(self) -> usize {
        self.count
    }
}

impl LoadDirectory {
    /// A folder without its subfolders, in no namespace.
    pub fn new(path: impl Into<PathBuf>) -> LoadDirectory {
        LoadDirectory { path: path.into(), namespace: None, recursive: false }
    }

    /// Reads `DIR` or `NAME:DIR`, where `DIR` may start with `~` for the home folder.
    pub fn parse(text: &str, recursive: bool) -> LoadDirectory {
        let is_name = |name: &str| {
            name.starts_with(|first: char| first.is_ascii_uppercase())
                && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
        };
        let (namespace, path) = match text.split_once(':') {
            Some((name, path)) if is_name(name) && !path.starts_with('\\') => (Some(name.to_owned()), path),
            _ => (None, text),
        };
        let in_home = Path::new(path).strip_prefix("~").ok().zip(std::env::home_dir());
        let path = in_home.map_or_else(|| path.into(), |(rest, home)| home.join(rest));
        LoadDirectory { path, namespace, recursive }
    }
}
