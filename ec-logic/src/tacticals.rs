//! Ways to combine tactics, beyond the sequencing that [`Derivation`] has.

use ec_core::{Derivation, Error, Goal, Result, error};

/// A tactic as a value.
pub type Tactic<'a> = &'a dyn Fn(&Goal) -> Result<Derivation>;

/// An error after which a search may try something else.
pub trait Recoverable: From<Error> + AsRef<Error> {
    /// Whether this one is such.
    fn is_recoverable(&self) -> bool {
        self.as_ref().is_recoverable()
    }
}

impl<E: From<Error> + AsRef<Error>> Recoverable for E {}

/// The result, or else that of `fallback`.
pub fn or_else<T, E: Recoverable>(
    result: Result<T, E>,
    fallback: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    match result {
        Err(error) if error.is_recoverable() => fallback(),
        other => other,
    }
}

/// The result, or else the goal as it was.
pub fn attempt<E: Recoverable>(goal: &Goal, result: Result<Derivation, E>) -> Result<Derivation, E> {
    or_else(result, || Ok(goal.unchanged()))
}

/// The result for the first alternative that works, or the last error.
pub fn first_success<A, T, E: Recoverable>(
    alternatives: impl IntoIterator<Item = A>,
    mut tactic: impl FnMut(A) -> Result<T, E>,
) -> Result<T, E> {
    let mut failure = None;
    for alternative in alternatives {
        match tactic(alternative) {
            Err(error) if error.is_recoverable() => failure = Some(error),
            other => return other,
        }
    }
    Err(failure.unwrap_or_else(|| error!(Tactic, "there is nothing to try").into()))
}

/// Refuses unless no goal remains.
pub fn must_close(derivation: Derivation) -> Result<Derivation> {
    match derivation.goals().first() {
        None => Ok(derivation),
        Some(open) => Err(error!(Tactic, "cannot close the goal ", open.conclusion()).in_env(open.env())),
    }
}

/// A tactic that always makes progress, such as rewriting with commutativity, is cut off here.
const MAX_REPETITIONS: usize = 10_000;

/// Runs a tactic, then again on each goal that it leaves, until it fails, changes nothing or has run `most` times.
///
/// It fails if the tactic does before it has run `least` times.
pub fn repeat<E: Recoverable>(
    goal: &Goal,
    (least, most): (usize, Option<usize>),
    tactic: &mut dyn FnMut(&Goal) -> Result<Derivation, E>,
) -> Result<Derivation, E> {
    Repetition { least, most, tactic, runs: 0 }.run(goal, 0)
}

struct Repetition<'a, E> {
    least: usize,
    most: Option<usize>,
    tactic: &'a mut dyn FnMut(&Goal) -> Result<Derivation, E>,
    runs: usize,
}

impl<E: Recoverable> Repetition<'_, E> {
    fn run(&mut self, goal: &Goal, depth: usize) -> Result<Derivation, E> {
        if self.most == Some(depth) {
            return Ok(goal.unchanged());
        }
        self.runs += 1;
        if self.runs > MAX_REPETITIONS {
            return Err(
                error!(Limit, "the repetition has not ended after ", MAX_REPETITIONS, " steps").into()
            );
        }
        match (self.tactic)(goal) {
            Err(error) if depth >= self.least && error.is_recoverable() => Ok(goal.unchanged()),
            Ok(step) if matches!(step.goals(), [only] if only.is(goal)) => Ok(step),
            step => step?.then(|next| ec_core::deep(|| self.run(next, depth + 1))),
        }
    }
}
