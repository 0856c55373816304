//! The `smt` tactic, from its options to a solver call.

use ec_core::{Derivation, Goal, Path, error};
use ec_elab::Namespace;
use ec_syntax::ast::{LemmaSelector, ProverOption, Sign};

use crate::Result;
use crate::tactics::Engine;

/// Runs the solver. Of two options that clash, the later one wins.
pub(crate) fn run(engine: &Engine, options: &[ProverOption], goal: &Goal) -> Result<Derivation> {
    let mut call = ec_smt::Options::default();
    let (mut limit, mut factor, mut quorum, mut has_prover) = (None, 1, 1, true);
    for option in options {
        match option {
            ProverOption::MaxLemmas(most) => limit = Some(most.unwrap_or(usize::MAX)),
            ProverOption::AllLemmas => limit = Some(usize::MAX),
            ProverOption::Wanted(selectors) => {
                call.lemmas = lemmas(engine, selectors, goal)?;
                call.max_selected = 0;
            }
            ProverOption::Unwanted(selectors) => call.unwanted = lemmas(engine, selectors, goal)?,
            ProverOption::Timeout(seconds) => call.timeout = narrow(*seconds),
            ProverOption::TimeoutFactor(times) => factor = narrow(*times),
            ProverOption::Quorum(count) => quorum = *count,
            ProverOption::Provers(names) if names.iter().any(|(sign, _)| *sign != Some(Sign::Minus)) => {
                has_prover =
                    names.iter().any(|(sign, name)| *sign != Some(Sign::Minus) && !name.node.is_empty());
            }
            _ => {}
        }
    }
    if !has_prover {
        return Err(error!(Smt, "the script allows no prover here").into());
    }
    if quorum > 1 {
        return Err(error!(
            Unsupported,
            "a quorum of ", quorum, " provers cannot be met by Z3 alone: pass `--quorum 1`"
        )
        .into());
    }
    call.max_selected = limit.unwrap_or(call.max_selected);
    call.timeout = call.timeout.saturating_mul(factor);
    Ok(ec_smt::prove(goal, &call)?)
}

fn narrow(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}

fn lemmas(engine: &Engine, selectors: &[LemmaSelector], goal: &Goal) -> Result<Vec<Path>> {
    let mut chosen = Vec::new();
    for LemmaSelector { exclude, is_theory, name } in selectors {
        let named: Vec<Path> = match is_theory {
            true => {
                let theory = engine.scope().qualifier(name)?;
                goal.env().facts().map(|fact| fact.path).filter(|path| path.starts_with(theory)).collect()
            }
            false => vec![engine.scope().resolve(Namespace::Fact, name)?],
        };
        chosen.retain(|path| !named.contains(path));
        if !exclude {
            chosen.extend(named);
        }
    }
    Ok(chosen)
}
