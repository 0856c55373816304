//! EasyCrypt's own command line, so that existing scripts and Makefiles can call `ec`.

mod compile;
mod config;
mod flags;
mod runtest;
mod scenarios;

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Subcommand;
use ec_verifier::Depth;

use crate::interactive::toplevel;
use crate::{Verdict, doc};
use flags::Flags;
pub use flags::with_two_dashes;

const ONE_DASH: &str = "As in EasyCrypt, a long option may have a single dash: -timeout 10.";

#[derive(Subcommand)]
pub enum Command {
    /// EasyCrypt's command: check a file, and trust those that it requires
    #[command(after_help = ONE_DASH)]
    Compile(compile::Compile),
    /// EasyCrypt's command: read sentences from standard input, for Proof General
    #[command(after_help = ONE_DASH)]
    Cli {
        /// Speak the protocol of Proof General
        #[arg(long)]
        emacs: bool,
        #[command(flatten)]
        flags: Flags,
    },
    /// EasyCrypt's command: check the files of the scenarios of a test configuration
    #[command(after_help = ONE_DASH)]
    Runtest(runtest::Runtest),
    /// Show the library, load path and provers that apply in the current folder
    #[command(after_help = ONE_DASH)]
    Config(Flags),
    #[command(hide = true)]
    Docgen {
        file: PathBuf,
        #[arg(long, value_name = "DIR")]
        outdir: Option<PathBuf>,
        #[command(flatten)]
        flags: Flags,
    },
    #[command(hide = true)]
    Why3config(Flags),
    #[command(hide = true)]
    Llm {
        #[arg(allow_hyphen_values = true)]
        words: Vec<OsString>,
    },
}

pub fn run(out: &mut (impl Write + Send), command: Command) -> io::Result<Verdict> {
    match command {
        Command::Compile(compile) => compile.run(out),
        Command::Cli { emacs, flags } => toplevel::run(out, flags.options()?, emacs, flags.pp_width.into()),
        Command::Runtest(runtest) => runtest.run(out),
        Command::Config(flags) => config::print(out, flags.options()?),
        Command::Docgen { file, outdir, flags } => {
            let (mut options, folder) = (flags.options()?, outdir.unwrap_or_else(|| file.with_file_name("")));
            options.depth = Depth::Statements;
            doc::write(out, &[file], &folder, None, &options)
        }
        Command::Why3config(_) => {
            writeln!(out, "nothing to configure: ec does not use Why3; `ec config` lists the provers")?;
            Ok(Verdict::Accepted)
        }
        Command::Llm { .. } => Err(unsupported("llm", "use `ec goals`, or `ec repl --format json`")),
    }
}

/// The command that a command line with none means. Its first word is the program.
pub fn implied_command(words: &[OsString]) -> Option<&'static str> {
    let (program, words) = words.split_first()?;
    let is_easycrypt = Path::new(program).file_stem().is_some_and(|name| name == "easycrypt")
        && !words.iter().any(|word| word == "--help" || word == "--version")
        || words.iter().any(|word| flags::is_easycrypt_option(word));
    match (is_easycrypt, words.iter().any(|word| is_script(word))) {
        (true, true) => Some("compile"),
        (true, false) => Some("cli"),
        (false, true) => Some("check"),
        (false, false) => None,
    }
}

fn is_script(path: &OsStr) -> bool {
    Path::new(path).extension().is_some_and(|extension| extension == "ec" || extension == "eca")
}

fn unsupported(what: &str, advice: &str) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, format!("`{what}` is not implemented: {advice}"))
}
