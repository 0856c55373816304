//! The boundary with Z3, which runs in process.

use std::time::Duration;

use z3::{Config, Params, SatResult, Solver, Tactic, with_z3_config};

/// What one run of a solver found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// The facts are contradictory. Only this answer proves anything.
    Unsatisfiable,
    Satisfiable,
    /// The solver stopped with budget left.
    GaveUp,
    OutOfSteps,
    OutOfTime,
    /// The solver could not read the query.
    Rejected,
}

/// How Z3 searches.
#[derive(Clone, Copy)]
pub(crate) enum Search {
    /// The core solver alone, instantiating quantifiers by their triggers.
    Triggers,
    /// Z3's own choice of preprocessing and procedures, with model-based instantiation.
    Automatic,
}

#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub search: Search,
    pub seed: u32,
    /// In Z3's resource units, which do not depend on the machine or its load.
    pub steps: u32,
    /// Only a backstop, for procedures that count their steps badly.
    pub time: Duration,
}

/// Decides the SMT-LIB text `query`, which holds `facts` assertions.
///
/// Each run has a context of its own, so that its answer depends on nothing but its arguments.
pub(crate) fn run_z3(query: &str, facts: usize, run: Run) -> Answer {
    let mut config = Config::new();
    config.set_model_generation(false);
    with_z3_config(&config, || {
        let mut params = Params::new();
        params.set_u32("rlimit", run.steps);
        params.set_u32("timeout", u32::try_from(run.time.as_millis()).unwrap_or(u32::MAX));
        params.set_u32("random_seed", run.seed);
        params.set_bool("ctrl_c", false);
        let solver = match run.search {
            Search::Triggers => {
                params.set_bool("auto_config", false);
                params.set_bool("mbqi", false);
                Tactic::new("smt").solver()
            }
            Search::Automatic => Solver::new(),
        };
        solver.set_params(&params);
        solver.from_string(query);
        if solver.get_assertions().len() < facts {
            return Answer::Rejected;
        }
        match solver.check() {
            SatResult::Unsat => Answer::Unsatisfiable,
            SatResult::Sat => Answer::Satisfiable,
            SatResult::Unknown => match solver.get_reason_unknown().unwrap_or_default() {
                reason if reason.contains("timeout") => Answer::OutOfTime,
                reason if reason.contains("resource") || reason.contains("canceled") => Answer::OutOfSteps,
                _ => Answer::GaveUp,
            },
        }
    })
}
