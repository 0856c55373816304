//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use ec_verifier::{Depth, LoadDirectory, Location, Options, Shard};

use crate::{easycrypt, environment};

const NOTES: &str = "\
Exit status: 0 if the scripts are accepted, 1 if one is wrong, and 2 if the call is wrong or a file cannot be read.

Environment: EC_STDLIB names a standard library, such as EasyCrypt's folder `theories`, to use in place of the \
bundled one. EC_IDIRS and EC_RDIRS add to the load path. EC_PROVER and EC_QUORUM override the provers of scripts.

Files: the nearest easycrypt.project and ~/.config/easycrypt/easycrypt.conf give settings. ~/.cache/ec/proofs \
remembers checked proofs, and may be deleted at any time.";

/// Checks EasyCrypt proofs
///
/// `ec FILE.ec` is short for `ec check FILE.ec`. EasyCrypt's own options, such as `-timeout 10` and `-emacs`, work too.
#[derive(Parser)]
#[command(name = "ec", version, args_override_self = true, after_long_help = NOTES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check files, or every .ec and .eca file under a folder
    Check {
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// How to print the results
        #[arg(long, value_enum, default_value = "human")]
        format: Format,
        /// Check again whenever one of the files changes
        #[arg(long)]
        watch: bool,
        /// List the slowest proofs and sentences
        #[arg(long)]
        timings: bool,
        /// Check only the Kth of N shares of the proofs; `ec merge` joins the reports
        #[arg(long, value_name = "K/N", value_parser = shard)]
        shard: Option<Shard>,
        #[command(flatten)]
        settings: Settings,
    },
    /// Show the open goals at a place in a file
    Goals {
        file: PathBuf,
        /// After the sentences that end on or before this line, or before this column of it
        #[arg(long, value_name = "LINE[:COL]", value_parser = location)]
        at: Location,
        #[command(flatten)]
        settings: Settings,
    },
    /// Print the goals after each sentence, as JSON lines, up to the first error
    Trace {
        file: PathBuf,
        #[command(flatten)]
        settings: Settings,
    },
    /// List the axioms, admits, unchecked lemmas and provers that results rest on
    Audit {
        file: PathBuf,
        /// Only this lemma [default: all that the file proves and exports]
        lemma: Option<String>,
        /// Fail on any assumption that this file does not list; an earlier audit's output will do
        #[arg(long, value_name = "FILE")]
        allow: Option<PathBuf>,
        /// How to print the results
        #[arg(long, value_enum, default_value = "human")]
        format: Format,
        #[command(flatten)]
        settings: Settings,
    },
    /// Look for a counterexample to a lemma
    Refute {
        file: PathBuf,
        lemma: String,
        #[command(flatten)]
        settings: Settings,
    },
    /// Print which files require which
    Deps {
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// How to print the graph
        #[arg(long, value_enum, default_value = "make")]
        format: GraphFormat,
        #[command(flatten)]
        settings: Settings,
    },
    /// Join the JSON reports of all the shards of a check into one
    Merge {
        #[arg(required = true, value_name = "REPORT")]
        reports: Vec<PathBuf>,
    },
    /// Check files, and write linked, searchable HTML pages for them
    Doc {
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// The folder to write them to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// The name of the development [default: that of the first path]
        #[arg(long)]
        title: Option<String>,
        #[command(flatten)]
        settings: Settings,
    },
    /// Write a proof one sentence at a time
    Repl {
        /// Start with the sentences of this file, up to the first that fails
        file: Option<PathBuf>,
        /// `json` reads and writes JSON Lines, for programs
        #[arg(long, value_enum, default_value = "human")]
        format: Format,
        #[command(flatten)]
        settings: Settings,
    },
    /// Serve an editor by the Language Server Protocol, on standard input and output
    Lsp {
        /// Some clients pass this; it changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
        #[command(flatten)]
        settings: Settings,
    },
    #[command(flatten)]
    EasyCrypt(easycrypt::Command),
    /// Print the completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the man pages
    Man {
        /// The folder to write them to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Make,
    Dot,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    Json,
}

#[derive(Args)]
pub struct Settings {
    /// Look for required theories in this folder
    #[arg(short = 'I', value_name = "[NAME:]DIR", value_parser = |text: &str| directory(text, false))]
    include: Vec<LoadDirectory>,
    /// Look for required theories in this folder and below it
    #[arg(short = 'R', value_name = "[NAME:]DIR", value_parser = |text: &str| directory(text, true))]
    recursive: Vec<LoadDirectory>,
    /// Use this standard library in place of the bundled one
    #[arg(long, env = "EC_STDLIB", value_name = "DIR")]
    stdlib: Option<PathBuf>,
    /// Load no prelude but Pervasive
    #[arg(long)]
    boot: bool,
    /// How much to check
    #[arg(long, value_enum, default_value = "full")]
    depth: DepthName,
    /// Do not check the proofs of required files
    #[arg(long)]
    no_deps: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Check every proof again, and remember none
    #[arg(long)]
    no_cache: bool,
    /// Where checked proofs are remembered [default: ~/.cache/ec/proofs]
    #[arg(long, value_name = "DIR")]
    cache_dir: Option<PathBuf>,
    /// Use this solver, whatever scripts and projects say; may be repeated
    #[arg(long = "prover", env = "EC_PROVER", value_name = "NAME", value_delimiter = ',')]
    provers: Vec<String>,
    /// How many solvers must agree
    #[arg(long, env = "EC_QUORUM", value_name = "N")]
    quorum: Option<NonZeroUsize>,
    /// The budget of each solver call, in seconds
    #[arg(long, value_name = "S")]
    timeout: Option<NonZeroUsize>,
    /// Write the query of each failed solver call to this folder, as SMT-LIB
    #[arg(long, value_name = "DIR")]
    save_queries: Option<PathBuf>,
    /// Make a warning an error
    #[arg(long, value_enum, value_name = "WARNING")]
    deny: Vec<Warning>,
}

#[derive(Clone, Copy, ValueEnum)]
enum DepthName {
    /// Parse only
    Syntax,
    /// Also elaborate declarations, skipping proofs
    Statements,
    /// Also run tactics, assuming that solver calls succeed
    Tactics,
    /// Everything
    Full,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Warning {
    /// An admitted proof
    Admit,
}

impl Arguments {
    /// Reads the command line, or exits with a message.
    pub fn read() -> Arguments {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let names_command = |word: &OsString| {
            word.to_str().is_some_and(|word| word == "help" || Command::has_subcommand(word))
        };
        if !words.get(1).is_some_and(names_command)
            && let Some(command) = easycrypt::implied_command(&words)
        {
            words.insert(1, command.into());
        }
        if words.get(1).and_then(|word| word.to_str()).is_some_and(easycrypt::Command::has_subcommand) {
            words = easycrypt::with_two_dashes(words);
        }
        Arguments::parse_from(words)
    }
}

impl Settings {
    pub fn into_options(self) -> Options {
        let mut options = environment::options(self.stdlib);
        options.load_path.extend(self.include.into_iter().chain(self.recursive));
        options.boot = self.boot;
        options.depth = match self.depth {
            DepthName::Syntax => Depth::Syntax,
            DepthName::Statements => Depth::Statements,
            DepthName::Tactics => Depth::Tactics,
            DepthName::Full => Depth::Full,
        };
        options.no_deps = self.no_deps;
        options.jobs = self.jobs;
        options.provers = self.provers;
        options.quorum = self.quorum.map(NonZeroUsize::get);
        options.timeout = self.timeout.map(NonZeroUsize::get);
        options.save_queries = self.save_queries;
        options.cache_dir = self.cache_dir.or_else(environment::cache).filter(|_| !self.no_cache);
        options.deny_admit = self.deny.contains(&Warning::Admit);
        options
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let read = |(number, count): (&str, &str)| Shard::new(number.parse().ok()?, count.parse().ok()?);
    text.split_once('/').and_then(read).ok_or("expected K/N, with K from 1 to N")
}

fn directory(text: &str, recursive: bool) -> Result<LoadDirectory, String> {
    let directory = LoadDirectory::parse(text, recursive);
    if directory.path.is_dir() {
        Ok(directory)
    } else {
        Err(format!("{} is not a folder", directory.path.display()))
    }
}

fn location(text: &str) -> Result<Location, String> {
    let number =
        |text: &str| text.parse().map(NonZeroUsize::get).map_err(|_| "lines and columns count from 1");
    Ok(match text.split_once(':') {
        Some((line, column)) => Location { line: number(line)?, column: number(column)? },
        None => Location { line: number(text)?, column: usize::MAX },
    })
}
