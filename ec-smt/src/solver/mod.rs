//! The solvers, and what one run of them gives.

mod child;
mod z3;

use std::fmt;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use ec_core::{Interrupts, stop_if_interrupted};

pub use self::z3::SOLVER_THREAD;
use crate::query::Query;

/// How often a wait looks at the interrupts.
const POLL: Duration = Duration::from_millis(5);

/// A solver that `ec` can drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prover {
    /// Linked into the process, so always at hand.
    Z3,
    /// The program `cvc5`.
    Cvc5,
    /// The program `alt-ergo`, version 2.5 or later.
    AltErgo,
}

/// What one run of a solver found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// The facts are contradictory. Only this answer proves anything.
    Unsatisfiable,
    /// They are so together with these of the Boolean constants that were assumed.
    Core(Vec<String>),
    /// The solver found a model, or stopped with budget left.
    GaveUp,
    OutOfSteps,
    OutOfTime,
    /// The solver did not stop when its time ran out, and is still running.
    Stuck,
    /// The solver could not be run, or could not read the query.
    Failed(String),
}

/// One run of a solver.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub prover: Prover,
    /// Parameters of Z3, or arguments of a program, separated by spaces.
    pub settings: &'static str,
    /// In the solver's own resource units, which do not depend on the machine or its load.
    pub steps: u32,
    /// Only a backstop, for procedures that count their steps badly.
    pub time: Duration,
}

impl Prover {
    /// Every prover, in the order in which they are tried.
    pub const ALL: [Prover; 3] = [Prover::Z3, Prover::Cvc5, Prover::AltErgo];

    /// The prover that a script means. Case and a version after `@` are ignored.
    pub fn named(name: &str) -> Option<Prover> {
        let name = name.trim_start_matches('!').split(['@', '[']).next()?.trim();
        Prover::ALL.into_iter().find(|prover| prover.name().eq_ignore_ascii_case(name))
    }

    /// Its name in scripts.
    pub fn name(self) -> &'static str {
        match self {
            Prover::Z3 => "Z3",
            Prover::Cvc5 => "CVC5",
            Prover::AltErgo => "Alt-Ergo",
        }
    }

    /// Whether it is linked in, or on `PATH`.
    pub fn is_installed(self) -> bool {
        self == Prover::Z3 || child::program(self).is_some()
    }

    /// A text that changes whenever the solver at hand does.
    pub fn identity(self) -> String {
        if self == Prover::Z3 {
            return ::z3::full_version().to_owned();
        }
        let program = child::program(self);
        let metadata = program.and_then(|program| program.metadata().ok());
        format!("{program:?} {:?}", metadata.map(|metadata| (metadata.len(), metadata.modified().ok())))
    }

    /// How to get it.
    pub fn installation(self) -> &'static str {
        match self {
            Prover::Z3 => "it is built in",
            Prover::Cvc5 => "put `cvc5` on PATH; on Debian, `apt-get install cvc5`",
            Prover::AltErgo => "put `alt-ergo` on PATH; with opam, `opam install alt-ergo`",
        }
    }

    /// About how many steps it takes in a millisecond.
    pub(crate) fn pace(self) -> u32 {
        match self {
            Prover::Z3 => 3_000,
            Prover::Cvc5 => 200,
            Prover::AltErgo => 10,
        }
    }
}

impl fmt::Display for Prover {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Run {
    /// Decides a query, whose SMT-LIB text is `text`.
    pub(crate) fn decide(self, query: &Query, text: &str) -> Answer {
        let answer = match self.prover {
            Prover::Z3 => z3::decide(self, text, query.facts.len(), Vec::new()),
            _ => child::decide(self, &script(text)),
        };
        stop_if_interrupted();
        answer
    }

    /// Some of the `assumed` Boolean constants that Z3 finds to contradict the query.
    pub(crate) fn core(self, query: &Query, assumed: Vec<String>) -> Option<Vec<String>> {
        let answer = z3::decide(self, &query.to_string(), query.facts.len(), assumed);
        stop_if_interrupted();
        if let Answer::Core(core) = answer { Some(core) } else { None }
    }
}

/// The whole SMT-LIB script for the text of a query.
pub(crate) fn script(text: &str) -> String {
    format!("(set-logic ALL)\n{text}(check-sat)\n")
}

/// Waits for a solver's answer. An interrupt ends the wait as if the time were up.
fn wait_for<T>(answer: &Receiver<T>, time: Duration) -> Result<T, RecvTimeoutError> {
    let (interrupts, start) = (Interrupts::current(), Instant::now());
    loop {
        match answer.recv_timeout(if interrupts.is_empty() { time } else { POLL }) {
            Err(RecvTimeoutError::Timeout) if start.elapsed() < time && !interrupts.is_raised() => {}
            result => return result,
        }
    }
}
