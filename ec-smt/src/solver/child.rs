//! Solvers that run as child processes, reading SMT-LIB on their standard input.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use super::{Answer, Prover, Run, wait_for};

/// No answer is longer, and a program that prints without end must not fill the memory.
const MAX_OUTPUT: u64 = 1 << 16;

pub(super) fn program(prover: Prover) -> Option<&'static Path> {
    static CVC5: LazyLock<Option<PathBuf>> = LazyLock::new(|| on_path("cvc5"));
    static ALT_ERGO: LazyLock<Option<PathBuf>> = LazyLock::new(|| on_path("alt-ergo"));
    match prover {
        Prover::Z3 => None,
        Prover::Cvc5 => CVC5.as_deref(),
        Prover::AltErgo => ALT_ERGO.as_deref(),
    }
}

pub(super) fn decide(run: Run, script: &str) -> Answer {
    let Some(program) = program(run.prover) else { return Answer::Failed("it is not on PATH".to_owned()) };
    let mut command = Command::new(program);
    command.args(run.settings.split_whitespace());
    let script = match run.prover {
        Prover::AltErgo => {
            command.args(["--input=smtlib2", "--output=smtlib2", &format!("--steps-bound={}", run.steps)]);
            script.to_owned()
        }
        _ => {
            command.args(["--lang=smt2", &format!("--rlimit-per={}", run.steps)]);
            format!("{script}(get-info :reason-unknown)\n")
        }
    };
    match exchange(command, script, run.time) {
        Ok(Some(output)) => interpret(&output),
        Ok(None) => Answer::OutOfTime,
        Err(error) => Answer::Failed(format!("it could not be run: {error}")),
    }
}

/// Relative folders are skipped: they would run a program that came with the files being checked.
fn on_path(name: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH")?;
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let folders = std::env::split_paths(&folders).filter(|folder| folder.is_absolute());
    folders.map(|folder| folder.join(&file)).find(|program| program.is_file())
}

/// What the program prints for `input`, or `None` if it does not finish in time.
fn exchange(mut command: Command, input: String, time: Duration) -> io::Result<Option<String>> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let (stdin, stdout) = (child.stdin.take(), child.stdout.take());
    let (sender, receiver) = mpsc::channel();
    let talk = move || {
        // A program that stops reading has its reason in its output.
        let _ = stdin.map(|mut stdin| stdin.write_all(input.as_bytes()));
        let mut output = Vec::new();
        let _ = stdout.map(|stdout| stdout.take(MAX_OUTPUT).read_to_end(&mut output));
        let _ = sender.send(String::from_utf8_lossy(&output).into_owned());
    };
    let output = std::thread::Builder::new().spawn(talk).map(|_| wait_for(&receiver, time).ok());
    // It has usually exited by now.
    let _ = child.kill();
    child.wait()?;
    output
}

/// The verdict must come first: after an error, it would be about another query.
fn interpret(output: &str) -> Answer {
    let mut lines = output.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    match lines.next() {
        Some("unsat") => Answer::Unsatisfiable,
        Some("unknown") if output.contains("resourceout") || output.contains("step") => Answer::OutOfSteps,
        Some("sat" | "unknown") => Answer::GaveUp,
        Some(other) => {
            Answer::Failed(format!("it answered `{}`", other.chars().take(200).collect::<String>()))
        }
        None => Answer::Failed("it stopped without an answer".to_owned()),
    }
}
