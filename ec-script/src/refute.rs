//! Looks for a counterexample to a goal. Nothing here is trusted, and nothing is proved by it.

use ec_core::analysis::Location;
use ec_core::{Code, Error, Goal, Mention, Module, Path, Piece, ProgVar, error};
use ec_model::{Finding, Settings, Verdict, decide};

/// How many meanings of `witness` and of the quantified modules a full search tries.
const SEEDS: u64 = 4;

/// What a failed solver call may spend on explaining itself: some milliseconds.
const QUICK_STEPS: u64 = 200_000;

/// The result of a search. The messages are [`Error`]s so that they can be printed with the names in scope.
pub enum Search {
    /// The goal is false, as these steps show. A goal without variables may need none.
    Refuted(Vec<Error>),
    /// What was searched in vain, or why no search was possible.
    Inconclusive(Error),
}

/// Evaluates the goal for all the values of its finite types, and for some of its other types.
pub fn refute(goal: &Goal) -> Search {
    let mut settings = settings_for(goal);
    let (mut cases, mut is_sampled) = (0, false);
    for seed in 0..SEEDS {
        settings.seed = seed;
        match decide(goal, &settings) {
            Verdict::Fails(findings) => {
                return Search::Refuted(findings.iter().filter_map(describe).collect());
            }
            Verdict::Holds(count) => cases = cases.max(count),
            Verdict::HoldsOnSamples(count) => (cases, is_sampled) = (cases.max(count), true),
            Verdict::Unknown(reason) => {
                return Search::Inconclusive(error!(Tactic, "it cannot be evaluated").because(reason));
            }
            _ => {
                let doubt = "it fails on the values that were tried, but it may hold thanks to others";
                return Search::Inconclusive(error!(Tactic, doubt));
            }
        }
    }
    let cases = format!("{cases} case{}", if cases == 1 { "" } else { "s" });
    Search::Inconclusive(match is_sampled {
        true => error!(Tactic, "it holds in a sample of ", cases),
        false => error!(Tactic, "it holds in ", cases, ", with no other value left to try"),
    })
}

/// Adds a counterexample to the error of a failed solver call, if one is quick to find.
pub(crate) fn with_counterexample(failure: Error, goal: &Goal) -> Error {
    let mut settings = settings_for(goal);
    settings.steps = QUICK_STEPS;
    let Verdict::Fails(findings) = decide(goal, &settings) else { return failure };
    let mut pieces = failure.pieces().to_vec();
    pieces.pop_if(|last| matches!(last, Piece::Text(text) if **text == *ec_smt::GUESS));
    pieces.push("\nthe goal is false".into());
    for (position, step) in findings.iter().filter_map(describe).enumerate() {
        pieces.push(if position == 0 { ": " } else { "; " }.into());
        pieces.extend_from_slice(step.pieces());
    }
    Error::new(failure.code(), pieces).in_env(failure.env().unwrap_or(goal.env()))
}

/// Lets quantified modules use the globals that the goal is about, where their restrictions allow.
fn settings_for(goal: &Goal) -> Settings {
    let mut settings = Settings::default();
    for global in goal.conclusion().mentions().into_iter().flat_map(|mention| globals_of(goal, mention)) {
        if !settings.shared_globals.contains(&global) {
            settings.shared_globals.push(global);
        }
    }
    settings
}

fn globals_of(goal: &Goal, mention: Mention) -> Vec<Path> {
    let global = |location: &Location| match location {
        Location::Variable(ProgVar::Global(path), _) => Some(*path),
        _ => None,
    };
    match mention {
        Mention::Global(path) => vec![path],
        Mention::Module(path) => goal
            .env()
            .module_state(&Module::concrete(path))
            .unwrap_or_default()
            .iter()
            .filter_map(global)
            .collect(),
        _ => Vec::new(),
    }
}

fn describe(finding: &Finding) -> Option<Error> {
    Some(match finding.clone() {
        Finding::Value(name, value) => error!(Tactic, name, " is ", value),
        Finding::Memory(_, values) if values.is_empty() => return None,
        Finding::Memory(name, values) => assignments(vec!["in the memory ".into(), name.into()], values),
        Finding::Module(name, _) => error!(Tactic, name, " is one of the modules that were tried"),
        Finding::Probability(proc, value) => error!(Tactic, "the probability for ", proc, " is ", value),
        Finding::Bound { actual, claimed } => {
            error!(Tactic, "the postcondition comes to ", actual, ", where the claim is ", claimed)
        }
        Finding::FinalState(values) => {
            assignments(vec!["a run ends with the postcondition false".into()], values)
        }
        Finding::Termination(left, right) => {
            error!(
                Tactic,
                "the left program terminates with probability ", left, ", and the right with ", right
            )
        }
        Finding::Coupling { paired, total } => {
            let text = " can be paired so that the postcondition holds, out of ";
            error!(Tactic, "only runs of probability ", paired, text, total)
        }
        _ => return None,
    })
}

fn assignments(mut pieces: Vec<Piece>, values: Vec<(ProgVar, String)>) -> Error {
    for (variable, value) in values {
        pieces.extend([", ".into(), variable.into(), " is ".into(), value.into()]);
    }
    Error::new(Code::Tactic, pieces)
}
