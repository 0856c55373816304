//! `/>`: the work of `progress`, with what remains put back into one formula.

use ec_core::{
    Derivation, Direction, Goal, ProofTerm, Reduction, Result, Rewriting, Target, Term, Var, deep, refuse,
};

use crate::automation::leading_names;
use crate::eliminate::{eliminate, is_conjunctive, on_let_tuple, reduced_assumption};
use crate::rewrite::rewrite_by_truth;
use crate::substitute::{Changes, Solved};
use crate::{
    Compare, Substitution, Tactic, absurd, assumption, attempt, clear, contradiction, fresh_vars, generalise,
    or_else, simplify, split_with, substitute,
};

/// What [`crush`] does.
#[derive(Clone, Copy)]
pub struct Crush<'a> {
    /// Whether definitions are unfolded to find connectives.
    pub delta: bool,
    /// What to try on a conclusion that does not split; by default, the hypotheses.
    pub solve: Option<Tactic<'a>>,
}

/// Simplifies a goal by its own assumptions. At most one goal remains.
pub fn crush(goal: &Goal, options: &Crush) -> Result<Derivation> {
    let crusher = Crusher { reduction: reduction(options.delta), solve: options.solve };
    crusher.enter(goal, State { restored: &[], equations: &[] })?.then(simplify)
}

/// Takes the first `count` assumptions apart, introduces them and substitutes with them, then simplifies.
pub fn crush_first(goal: &Goal, delta: bool, count: usize) -> Result<Derivation> {
    forward(goal, &reduction(delta), count)?.then(simplify)
}

fn reduction(delta: bool) -> Reduction {
    if delta { Reduction::full() } else { Reduction::without_delta() }
}

fn forward(goal: &Goal, reduction: &Reduction, count: usize) -> Result<Derivation> {
    by_assumption(goal)?.then(|goal| {
        let Some(rest) = count.checked_sub(1) else { return Ok(goal.unchanged()) };
        if goal.conclusion().as_implies().is_none() {
            refuse!("the goal has too few assumptions");
        }
        let hypothesis = Var::fresh("_");
        use_assumption(goal, hypothesis)?.then(|goal| {
            let wanted = |term: &Term| is_conjunctive(term) && term.as_known().is_some();
            let (step, gained) = match reduced_assumption(goal, reduction, &wanted) {
                Some(assumption) => {
                    let components = assumption.as_equal().and_then(|(left, _)| left.as_tuple());
                    let gained = components.map_or(2, <[Term]>::len);
                    (eliminate(goal, assumption, reduction)?, gained)
                }
                None => {
                    let how = Substitution {
                        equation: Some(hypothesis),
                        prefer_logical: true,
                        clear_variable: false,
                        ..Default::default()
                    };
                    (goal.introduce(&[hypothesis])?.then(|goal| attempt(goal, substitute(goal, how)))?, 0)
                }
            };
            step.then(|goal| deep(|| forward(goal, reduction, rest + gained)))
        })
    })
}

fn by_assumption(goal: &Goal) -> Result<Derivation> {
    attempt(goal, assumption(goal, Compare::Alpha))
}

/// Closes the goal by its first assumption, or else replaces that by `true` in the rest.
fn use_assumption(goal: &Goal, hypothesis: Var) -> Result<Derivation> {
    goal.introduce(&[hypothesis])?
        .then(by_assumption)?
        .then(|goal| attempt(goal, absurd(goal, Some(hypothesis), Compare::Alpha)))?
        .then(|goal| rewrite_by_truth(goal, hypothesis))?
        .then(by_assumption)?
        .then(|goal| generalise(goal, &[hypothesis]))
}

struct Crusher<'a> {
    reduction: Reduction,
    solve: Option<Tactic<'a>>,
}

#[derive(Clone, Copy)]
struct State<'a> {
    /// The locals that must be as they were once the part under work is done.
    restored: &'a [Var],
    /// The equations being substituted with, which substitution leaves alone.
    equations: &'a [Var],
}

impl Crusher<'_> {
    fn enter(&self, goal: &Goal, state: State) -> Result<Derivation> {
        simplify(goal)?.then(|goal| self.step(goal, state))
    }

    fn step(&self, goal: &Goal, state: State) -> Result<Derivation> {
        deep(|| by_assumption(goal)?.then(|goal| self.decompose(goal, state)))
    }

    fn decompose(&self, goal: &Goal, state: State) -> Result<Derivation> {
        if let Some(named) = on_let_tuple(goal) {
            return named?.then(|goal| self.step(goal, state));
        }
        if goal.conclusion().as_implies().is_some() {
            let hypothesis = Var::fresh("_");
            return use_assumption(goal, hypothesis)?.then(|goal| {
                match reduced_assumption(goal, &self.reduction, &is_conjunctive) {
                    Some(assumption) => {
                        eliminate(goal, assumption, &self.reduction)?.then(|goal| self.step(goal, state))
                    }
                    None => {
                        goal.introduce(&[hypothesis])?.then(|goal| self.assuming(goal, hypothesis, state))
                    }
                }
            });
        }
        let context: Vec<Var> = goal.env().locals().map(|local| local.var).collect();
        let state = State { restored: &context, ..state };
        let binders = leading_names(goal.conclusion());
        if !binders.is_empty() {
            let vars = fresh_vars(goal.env(), binders);
            return goal
                .introduce(&vars)?
                .then(|goal| self.step(goal, state))?
                .then(|goal| generalise(goal, &vars));
        }
        let parts =
            split_with(goal, &self.reduction, 0).and_then(|parts| parts.then(|goal| self.step(goal, state)));
        let remaining = or_else(parts, || attempt(goal, self.solve(goal)))?;
        if remaining.goals().len() < 2 { Ok(remaining) } else { attempt(goal, remaining.conjoin()) }
    }

    fn solve(&self, goal: &Goal) -> Result<Derivation> {
        let opposed = || or_else(absurd(goal, None, Compare::Convertible), || contradiction(goal));
        self.solve
            .map_or_else(|| or_else(assumption(goal, Compare::Convertible), opposed), |solve| solve(goal))
    }

    /// Goes on under a new hypothesis, substituting with it if it gives a variable's value.
    fn assuming(&self, goal: &Goal, hypothesis: Var, state: State) -> Result<Derivation> {
        let statement = goal.term_at(Target::Local(hypothesis))?;
        let directions = [Direction::LeftToRight, Direction::RightToLeft];
        let mut options: Vec<Solved> = directions
            .iter()
            .filter_map(|way| Solved::new(goal.env(), hypothesis, statement, *way))
            .collect();
        options.sort_by_key(|solved| {
            (
                solved.owner().is_some_and(|var| state.restored.contains(&var)),
                solved.variable.as_var().is_none(),
            )
        });
        let Some((solved, (substituted, changes))) =
            options.iter().find_map(|solved| Some((solved, solved.apply(goal, state.equations).ok()?)))
        else {
            return self.enter(goal, state)?.then(|goal| generalise(goal, &[hypothesis]));
        };
        let equations = [state.equations, &[hypothesis]].concat();
        substituted
            .then(|goal| self.enter(goal, State { equations: &equations, ..state }))?
            .then(|goal| discharge(goal, solved, &changes, state.restored))
    }
}

/// Drops an equation, unless it changed a local that must be restored: then it is undone there, and kept.
fn discharge(goal: &Goal, solved: &Solved, changes: &Changes, restored: &[Var]) -> Result<Derivation> {
    let (mut moved, mut motives) = (Vec::new(), Vec::new());
    for (var, motive) in &changes.locals {
        let depends = |local: &ec_core::Local| moved.iter().any(|earlier| local.depends_on(*earlier));
        if motive.is_some() && restored.contains(var) || goal.env().local(*var).is_some_and(depends) {
            moved.push(*var);
            motives.extend(motive.clone().map(|motive| (Target::Local(*var), motive)));
        }
    }
    if moved.is_empty() {
        return clear(goal, &[solved.equation]);
    }
    let (equation, direction) = (ProofTerm::Hypothesis(solved.equation), solved.direction.reversed());
    let undoing = Rewriting { equation, direction, found: solved.value.clone(), hole: changes.hole, motives };
    let staying =
        goal.env().locals_in_order().into_iter().map(|local| local.var).filter(|var| !moved.contains(var));
    goal.rearrange(&staying.chain(moved.iter().copied()).collect::<Vec<_>>())?
        .then(|goal| goal.rewrite(&undoing))?
        .then(|goal| generalise(goal, &[solved.equation]))
}
