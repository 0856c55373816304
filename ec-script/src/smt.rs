//! The `smt` tactic, from its options to a solver call.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use ec_core::{Derivation, Goal, Path, Reduction, Target, error};
use ec_elab::Namespace;
use ec_smt::Prover;
use ec_syntax::Spanned;
use ec_syntax::ast::{LemmaSelector, ProverOption, Sign};

use crate::Result;
use crate::tactics::Engine;

/// What solver calls do.
#[derive(Clone, Debug, Default)]
pub struct Solvers {
    /// They are assumed to succeed, and the theorem says so.
    pub assumed: bool,
    /// Options that take precedence over the script's.
    pub overrides: Vec<ProverOption>,
    /// A folder in which each failed call leaves its query, as SMT-LIB.
    pub save_queries: Option<PathBuf>,
    /// Whether a theorem lists only the lemmas that the solver has used, which takes further runs.
    pub trim_lemmas: bool,
    /// What the calls have to tell besides their result. Clones share it.
    pub warnings: Warnings,
}

/// Warnings that wait to be reported, each once.
#[derive(Clone, Debug, Default)]
pub struct Warnings(Arc<Mutex<Vec<String>>>);

impl Warnings {
    /// Those given since the last call.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn give(&self, warning: String) {
        let mut warnings = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
}

/// Runs a solver, with the script's `options`, then the call's own, then the user's. The later ones win.
pub(crate) fn run(
    engine: &Engine,
    solvers: &Solvers,
    options: [&[ProverOption]; 3],
    goal: &Goal,
) -> Result<Derivation> {
    let mut call = ec_smt::Options::default();
    let (mut names, mut factor) = (vec![Prover::Z3.name()], 1);
    for options in options {
        let mut limit = None;
        for option in options {
            match option {
                ProverOption::MaxLemmas(most) => limit = Some(most.unwrap_or(usize::MAX)),
                ProverOption::AllLemmas => limit = Some(usize::MAX),
                ProverOption::Wanted(selectors) => {
                    [call.lemmas, call.theory_lemmas] = lemmas(engine, selectors, goal)?;
                    call.max_selected = 0;
                }
                ProverOption::Unwanted(selectors) => {
                    call.unwanted = lemmas(engine, selectors, goal)?.concat()
                }
                ProverOption::Timeout(seconds) => call.timeout = narrow(*seconds),
                ProverOption::TimeoutFactor(times) => factor = narrow(*times),
                ProverOption::Quorum(count) => call.quorum = *count,
                ProverOption::Provers(changes) => change_provers(&mut names, changes),
                ProverOption::DumpIn(_) => solvers.warnings.give(
                    "a script cannot write files: `--save-queries DIR` keeps the queries that fail"
                        .to_owned(),
                ),
                _ => {}
            }
        }
        call.max_selected = limit.unwrap_or(call.max_selected);
    }
    call.timeout = call.timeout.saturating_mul(factor);
    call.provers = installed_provers(&names, call.quorum, &solvers.warnings)?;
    call.trim_lemmas = solvers.trim_lemmas;
    call.save_failures.clone_from(&solvers.save_queries);
    Ok(simplify_and_prove(goal, &call)?)
}

/// Resolves the names of a call that is not made, if someone wants to know what they mean.
pub(crate) fn note_lemmas(engine: &Engine, options: &[ProverOption]) {
    for option in options.iter().filter(|_| ec_elab::uses::is_recording()) {
        if let ProverOption::Wanted(selectors) | ProverOption::Unwanted(selectors) = option {
            let lemmas = selectors.iter().filter(|selector| !selector.is_theory);
            lemmas.for_each(|selector| drop(engine.scope().resolve(Namespace::Fact, &selector.name)));
        }
    }
}

/// A `hint simplify` usually helps, but it may turn into `true` the very premise that the solver needs.
fn simplify_and_prove(goal: &Goal, call: &ec_smt::Options) -> ec_core::Result<Derivation> {
    let simplified = ec_logic::simplify(goal)?;
    simplified.clone().then(|goal| ec_smt::prove(goal, call)).or_else(|error| {
        let plain =
            goal.simplify(Target::Conclusion, &Reduction { user: false, ..Reduction::without_delta() })?;
        match plain.goals().iter().map(Goal::conclusion).eq(simplified.goals().iter().map(Goal::conclusion)) {
            true => Err(error),
            false => plain.then(|goal| ec_smt::prove(goal, call)).map_err(|_| error),
        }
    })
}

/// Names with no sign replace the list. `""` is no prover, and `"!"` every one at hand.
fn change_provers<'a>(names: &mut Vec<&'a str>, changes: &'a [(Option<Sign>, Spanned<String>)]) {
    if changes.iter().any(|(sign, _)| sign.is_none()) {
        names.clear();
    }
    for (sign, name) in changes {
        let meant = match name.node.as_str() {
            "" => Vec::new(),
            "!" => Prover::ALL.into_iter().filter(|prover| prover.is_installed()).map(Prover::name).collect(),
            name => vec![Prover::named(name).map_or(name, |prover| prover.name())],
        };
        names.retain(|name| !meant.contains(name));
        if *sign != Some(Sign::Minus) {
            names.extend(meant);
        }
    }
}

/// Z3 stands in for the provers that are absent, but counts once towards a quorum.
fn installed_provers(names: &[&str], quorum: usize, warnings: &Warnings) -> Result<Vec<Prover>> {
    if names.is_empty() {
        return Err(error!(Smt, "the script allows no prover here").into());
    }
    let (mut provers, mut absent) = (Vec::new(), Vec::new());
    for name in names {
        match Prover::named(name) {
            Some(prover) if prover.is_installed() => provers.push(prover),
            Some(prover) => absent.push(format!("{prover} is not installed ({})", prover.installation())),
            None => absent.push(format!("`{name}` is not a prover that `ec` can run")),
        }
    }
    if !absent.is_empty() && !provers.contains(&Prover::Z3) {
        provers.push(Prover::Z3);
    }
    if quorum > provers.len() {
        let cause = if absent.is_empty() { "fewer are named".to_owned() } else { absent.join(", and ") };
        let message = format!(
            "{quorum} provers must agree, but {cause}; to accept one, pass `--quorum 1` to `ec check`, or set EC_QUORUM=1"
        );
        return Err(error!(Smt, message).into());
    }
    absent.into_iter().for_each(|cause| warnings.give(format!("{cause}, so Z3 is used")));
    Ok(provers)
}

fn narrow(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}

/// The lemmas that are named one by one, and those that come with a theory.
fn lemmas(engine: &Engine, selectors: &[LemmaSelector], goal: &Goal) -> Result<[Vec<Path>; 2]> {
    let mut chosen = [Vec::new(), Vec::new()];
    for LemmaSelector { exclude, is_theory, name } in selectors {
        let mut named: Vec<Path> = match is_theory {
            true => {
                let theory = engine.scope().qualifier(name)?;
                goal.env().facts().map(|fact| fact.path).filter(|path| path.starts_with(theory)).collect()
            }
            false => vec![engine.scope().resolve(Namespace::Fact, name)?],
        };
        if *is_theory && !exclude {
            named.retain(|path| !chosen[0].contains(path));
        }
        chosen.iter_mut().for_each(|paths| paths.retain(|path| !named.contains(path)));
        if !exclude {
            chosen[usize::from(*is_theory)].extend(named);
        }
    }
    Ok(chosen)
}
