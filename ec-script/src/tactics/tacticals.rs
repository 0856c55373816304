//! Sequencing, choice, repetition and the selection of goals.

use ec_core::{Derivation, Goal, deep, refuse};
use ec_elab::Locate;
use ec_logic::{attempt, or_else, repeat};
use ec_syntax::ast::{Focus, FocusRange, Repeat, Selection, Step, Suffix, Tactic, TacticKind};

use super::Engine;
use crate::Result;

impl Engine<'_> {
    /// Runs a tactic on a goal.
    pub fn tactic(&self, tactic: &Tactic, goal: &Goal) -> Result<Derivation> {
        deep(|| self.tactical(tactic, goal)).map_err(|error| error.at(tactic.span).on_goal(goal))
    }

    fn tactical(&self, tactic: &Tactic, goal: &Goal) -> Result<Derivation> {
        match &tactic.node {
            TacticKind::Sequence(steps) => self.steps(steps, goal.unchanged()),
            TacticKind::Then(..) => self.on_all(tactic, goal.unchanged()),
            TacticKind::OrElse(first, second) => {
                or_else(self.tactic(first, goal), || self.tactic(second, goal))
            }
            TacticKind::Try(inner) => attempt(goal, self.tactic(inner, goal)),
            TacticKind::Lenient(inner) => {
                attempt(goal, Engine { lenient: true, ..*self }.tactic(inner, goal))
            }
            TacticKind::By(None) => self.done(goal),
            TacticKind::By(Some(inner)) => self.tactic(inner, goal)?.then(|goal| self.done(goal)),
            TacticKind::Do(times, inner) => {
                repeat(goal, bounds(*times), &mut |goal| self.tactic(inner, goal))
            }
            TacticKind::WithHint(hint, inner) => self
                .local_hint(hint, goal)?
                .then(|goal| self.tactic(inner, goal))?
                .then(|after| Ok(after.with_reductions_of(goal.env())?)),
            other => self.ambient(other, goal),
        }
    }

    /// Runs a tactic on every goal. Its introduction patterns then see all the new goals together.
    fn on_all(&self, tactic: &Tactic, derivation: Derivation) -> Result<Derivation> {
        let TacticKind::Then(core, suffixes) = &tactic.node else {
            return derivation.then(|goal| self.tactic(tactic, goal));
        };
        let is_inert = matches!(core.node, TacticKind::Move { .. } | TacticKind::Idtac(_));
        self.suffixes(suffixes, is_inert, derivation.then(|goal| self.tactic(core, goal))?)
    }

    fn suffixes(&self, suffixes: &[Suffix], after_inert: bool, derivation: Derivation) -> Result<Derivation> {
        suffixes.iter().enumerate().try_fold(derivation, |derivation, (index, suffix)| match suffix {
            Suffix::Intro(patterns) => self.intro_all(patterns, !(after_inert && index == 0), derivation),
            Suffix::Generalise(items) => derivation.then(|goal| self.generalise(items, false, goal)),
        })
    }

    fn steps(&self, steps: &[Step], derivation: Derivation) -> Result<Derivation> {
        steps.iter().try_fold(derivation, |derivation, step| {
            let selected = self.selection(&step.selection.node, derivation).at(step.selection.span)?;
            self.suffixes(&step.suffixes, false, selected)
        })
    }

    fn selection(&self, selection: &Selection, derivation: Derivation) -> Result<Derivation> {
        let count = derivation.goals().len();
        let chosen: Vec<Option<&Tactic>> = match selection {
            Selection::All(tactic) => return self.on_all(tactic, derivation),
            Selection::Each(tactics) if tactics.len() != count => {
                refuse!("there are ", count, " goals, but ", tactics.len(), " tactics")
            }
            Selection::Each(tactics) => tactics.iter().map(Some).collect(),
            Selection::Branches(branches, otherwise) => {
                let masks =
                    branches.iter().map(|(focus, _)| focused(focus, count)).collect::<Result<Vec<_>>>()?;
                let branch = |index: usize| branches.iter().zip(&masks).find(|(_, mask)| mask[index]);
                (0..count)
                    .map(|index| branch(index).map(|((_, tactic), _)| tactic).or(otherwise.as_ref()))
                    .collect()
            }
            Selection::Focused(focus, tactic) => {
                focused(focus, count)?.into_iter().map(|on| on.then_some(tactic)).collect()
            }
            Selection::First(wanted, _) | Selection::Last(wanted, _) if *wanted > count => {
                refuse!("there are ", count, " goals, but at least ", *wanted, " are expected")
            }
            Selection::First(wanted, tactic) => {
                (0..count).map(|index| (index < *wanted).then_some(tactic)).collect()
            }
            Selection::Last(wanted, tactic) => {
                (0..count).map(|index| (index + wanted >= count).then_some(tactic)).collect()
            }
            Selection::FirstToLast(moved) => return Ok(derivation.rotate(*moved)),
            Selection::LastToFirst(moved) => {
                return Ok(derivation.rotate(count - moved.checked_rem(count).unwrap_or(0)));
            }
            Selection::Expect(wanted, _) if *wanted != count => {
                refuse!("there are ", count, " goals, but ", *wanted, " are expected")
            }
            Selection::Expect(_, steps) => return self.steps(steps, derivation),
        };
        derivation.then_each(|index, goal| {
            chosen[index].map_or(Ok(goal.unchanged()), |tactic| self.tactic(tactic, goal))
        })
    }
}

/// The least and the greatest number of repetitions.
pub(super) fn bounds(times: Repeat) -> (usize, Option<usize>) {
    (if times.optional { 0 } else { times.count.unwrap_or(1) }, times.count)
}

/// For each of `count` goals, whether the focus selects it.
pub(super) fn focused(focus: &Focus, count: usize) -> Result<Vec<bool>> {
    let index = |number: i64| -> Result<usize> {
        match usize::try_from(number.unsigned_abs()).ok().filter(|size| (1..=count).contains(size)) {
            Some(size) => Ok(if number > 0 { size - 1 } else { count - size }),
            None => refuse!("there is no goal number ", number.to_string(), ": there are ", count),
        }
    };
    let mut mask = vec![focus.include.is_empty(); count];
    for (ranges, selected) in [(&focus.include, true), (&focus.exclude, false)] {
        for FocusRange { first, last } in ranges {
            let (first, end) = (
                first.map_or(Ok(0), index)?,
                last.map_or(Ok(count), |last| index(last).map(|last| last + 1))?,
            );
            mask[first.min(end)..end].fill(selected);
        }
    }
    Ok(mask)
}
