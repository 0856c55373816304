//! The options that EasyCrypt's commands share, and their spelling with one dash.

use std::ffi::{OsStr, OsString};
use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::LazyLock;

use clap::{Args, Subcommand};
use ec_verifier::{Depth, LoadDirectory, Options};

use super::{Command, unsupported};
use crate::environment;

#[derive(Args)]
pub struct Flags {
    /// Look for required theories in this folder
    #[arg(short = 'I', value_name = "[NAME:]DIR")]
    include: Vec<String>,
    /// Look for required theories in this folder and below it
    #[arg(short = 'R', value_name = "[NAME:]DIR")]
    recursive: Vec<String>,
    /// Use this standard library in place of the bundled one
    #[arg(long, env = "EC_STDLIB", value_name = "DIR")]
    stdlib: Option<PathBuf>,
    /// Load no prelude but Pervasive
    #[arg(long)]
    boot: bool,
    /// Add a solver to those that scripts start with
    #[arg(short = 'p', value_name = "PROVER")]
    provers: Vec<String>,
    /// How many solvers must agree, unless a script says otherwise
    #[arg(long, value_name = "N")]
    quorum: Option<usize>,
    /// Use this solver, whatever scripts and projects say; may be repeated
    #[arg(long, env = "EC_PROVER", value_name = "NAME", value_delimiter = ',')]
    force_prover: Vec<String>,
    /// How many solvers must agree, whatever scripts and projects say
    #[arg(long, env = "EC_QUORUM", value_name = "N")]
    force_quorum: Option<NonZeroUsize>,
    /// The budget of a solver call in seconds, unless a script says otherwise
    #[arg(long, value_name = "S")]
    timeout: Option<usize>,
    /// Multiply the budget of each solver call
    #[arg(long, value_name = "N")]
    cpu_factor: Option<usize>,
    /// Start each script with these pragmas; Proofs:weak assumes that solver calls succeed
    #[arg(long, value_name = "PRAGMA,...", value_delimiter = ',')]
    pragmas: Vec<String>,
    /// Also check the proofs of required files, and of the standard library
    #[arg(long)]
    check_all: bool,
    /// Check every proof again, and remember none
    #[arg(long)]
    no_eco: bool,
    /// How many columns the goals of `ec cli` take
    #[arg(long, value_name = "N", default_value = "78")]
    pub pp_width: u16,
    #[arg(long, hide = true)]
    reloc: bool,
    #[arg(long, hide = true)]
    trace: bool,
    #[command(flatten)]
    _harmless: Harmless,
}

/// These tune Why3 or OCaml, so they cannot change a verdict.
#[derive(Args)]
struct Harmless {
    #[arg(long, hide = true)]
    why3: Option<OsString>,
    #[arg(long, hide = true)]
    server: Option<OsString>,
    #[arg(long, hide = true)]
    no_evict: Vec<String>,
    #[arg(long, hide = true)]
    max_provers: Option<usize>,
    #[arg(long, hide = true)]
    compact: Option<usize>,
    #[arg(long, hide = true)]
    gcstats: bool,
    #[arg(long, hide = true)]
    profile: bool,
}

/// The long options of EasyCrypt's commands, and whether each takes a value.
static LONG_OPTIONS: LazyLock<Vec<(String, bool)>> = LazyLock::new(|| {
    let commands = Command::augment_subcommands(clap::Command::new("ec"));
    let arguments = commands.get_subcommands().flat_map(clap::Command::get_arguments);
    let options = arguments
        .filter_map(|option| Some((option.get_long()?.to_owned(), option.get_action().takes_values())));
    options.chain([("help".to_owned(), false)]).collect()
});

impl Flags {
    pub fn options(&self) -> io::Result<Options> {
        let mut options = self.initial_options();
        self.apply(&mut options)?;
        Ok(options)
    }

    /// What holds before any flag but those that a variable can set too.
    pub fn initial_options(&self) -> Options {
        let mut options = environment::options(self.stdlib.clone());
        (options.no_deps, options.cache_dir) = (true, environment::cache());
        options.provers.clone_from(&self.force_prover);
        options.quorum = self.force_quorum.map(NonZeroUsize::get);
        options
    }

    /// Adds to the lists, and replaces the numbers. A folder that does not exist is no error in EasyCrypt.
    pub fn apply(&self, options: &mut Options) -> io::Result<()> {
        if self.reloc {
            return Err(unsupported("-reloc", "run ec in the folder that the paths are relative to"));
        }
        if self.trace {
            return Err(unsupported("-trace", "`ec trace` prints the goals after each sentence"));
        }
        for (folders, recursive) in [(&self.include, false), (&self.recursive, true)] {
            options.load_path.extend(folders.iter().map(|folder| LoadDirectory::parse(folder, recursive)));
        }
        options.stdlib = options.stdlib.take().or_else(|| self.stdlib.clone());
        options.quorum = options.quorum.or(self.force_quorum.map(NonZeroUsize::get));
        if options.provers.is_empty() {
            options.provers.clone_from(&self.force_prover);
        }
        options.boot |= self.boot;
        options.no_deps &= !self.check_all;
        options.check_standard |= self.check_all;
        options.cache_dir.take_if(|_| self.no_eco);

        let preset = &mut options.preset;
        preset.provers.extend(self.provers.iter().cloned());
        preset.quorum = self.quorum.or(preset.quorum);
        preset.timeout = self.timeout.or(preset.timeout);
        preset.timeout_factor = self.cpu_factor.or(preset.timeout_factor);
        for pragma in self.pragmas.iter().map(|pragma| pragma.trim()).filter(|pragma| !pragma.is_empty()) {
            match pragma {
                "Proofs:weak" => options.depth = Depth::Tactics,
                "Proofs:check" | "Proofs:report" => options.depth = Depth::Full,
                _ => preset.pragmas.push(pragma.to_owned()),
            }
        }
        Ok(())
    }
}

/// Whether only EasyCrypt's commands would take this word as an option.
pub fn is_easycrypt_option(word: &OsStr) -> bool {
    word == "-p" || word != "-help" && long_option(word).is_some()
}

/// Respells `-timeout 3` and `-timeout=3` as `--timeout=3`. A value may itself start with a dash.
pub fn with_two_dashes(words: Vec<OsString>) -> Vec<OsString> {
    let (mut words, mut respelt) = (words.into_iter(), Vec::new());
    while let Some(word) = words.next() {
        let Some(needs_value) = long_option(&word) else {
            respelt.push(word);
            continue;
        };
        let mut option = OsString::from("-");
        option.push(word);
        if needs_value && let Some(value) = words.next() {
            option.extend([OsStr::new("="), &value]);
        }
        respelt.push(option);
    }
    respelt
}

/// If the word is a long option with one dash, whether its value is in the next word.
fn long_option(word: &OsStr) -> Option<bool> {
    let word = word.to_str()?.strip_prefix('-')?;
    let name = word.split('=').next()?;
    let (_, takes_value) = LONG_OPTIONS.iter().find(|(long, _)| long == name)?;
    Some(*takes_value && name == word)
}
