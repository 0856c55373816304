//! `progress`, `trivial` and `solve`.

use ec_core::{
    Derivation, Goal, Name, Path, Quantifier, Reduction, Result, Term, TermKind, Var, deep, refuse,
};

use crate::apply::apply_by;
use crate::eliminate::{eliminate, is_conjunctive, on_let_tuple, reduced_assumption};
use crate::matching::Matcher;
use crate::{
    Compare, Draft, Matching, Substitution, Tactic, absurd, assumption, attempt, contradiction,
    first_success, fresh_vars, must_close, or_else, reflexivity, simplify, split_with, substitute,
};

/// What `progress` does.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    /// Split conclusions.
    pub split: bool,
    /// Close goals that are hypotheses.
    pub solve: bool,
    /// Substitute equations.
    pub subst: bool,
    /// Split disjunctive assumptions.
    pub disjunctions: bool,
    /// Unfold definitions to split a conclusion.
    pub unfold_to_split: bool,
    /// Unfold definitions to take an assumption apart.
    pub unfold_to_case: bool,
    /// A tactic to try on each goal first.
    pub tactic: Option<Tactic<'a>>,
}

/// What `trivial` does.
#[derive(Clone, Copy)]
pub struct Trivial<'a> {
    /// A tactic to run on the goals that logic alone leaves.
    pub extra: Option<Tactic<'a>>,
    /// Whether those goals stay as they have become; if not, the tactic closes the goal or changes nothing.
    pub keep: bool,
    /// How a goal is compared with the hypotheses.
    pub compare: Compare,
}

impl Default for Progress<'_> {
    fn default() -> Self {
        let (split, solve, subst, unfold_to_split) = (true, true, true, true);
        Progress {
            split,
            solve,
            subst,
            unfold_to_split,
            disjunctions: false,
            unfold_to_case: false,
            tactic: None,
        }
    }
}

impl Default for Trivial<'_> {
    fn default() -> Self {
        Trivial { extra: None, keep: false, compare: Compare::Alpha }
    }
}

/// Simplifies, introduces, takes assumptions apart, substitutes and splits, as far as it can.
pub fn progress(goal: &Goal, options: &Progress) -> Result<Derivation> {
    simplify(goal)?.then(|goal| options.step(goal))
}

/// Closes goals that follow by logic and computation. It never fails.
pub fn trivial(goal: &Goal, options: &Trivial) -> Result<Derivation> {
    if goal.conclusion().is_true() {
        return goal.infer(&ec_core::Inference::Truth);
    }
    let direct = |goal: &Goal| {
        attempt(goal, or_else(assumption(goal, options.compare), || absurd(goal, None, Compare::Alpha)))
    };
    let by_logic = |goal: &Goal| direct(goal)?.then(|goal| progress(goal, &Progress::default()));
    let finish = |goal: &Goal| {
        let rest = direct(goal)?.then(|goal| match options.extra {
            Some(extra) => extra(goal)?.then(|rest| match rest.is(goal) && is_settled(rest)? {
                true => Ok(rest.unchanged()),
                false => attempt(
                    rest,
                    by_logic(rest).and_then(|split| split.then(|goal| must_close(direct(goal)?))),
                ),
            }),
            None => Ok(goal.unchanged()),
        })?;
        if options.keep { Ok(rest) } else { must_close(rest) }
    };
    attempt(goal, or_else(contradiction(goal), || by_logic(goal)?.then(finish)))
}

/// Whether a goal that `progress` has left would come out of it unchanged.
fn is_settled(goal: &Goal) -> Result<bool> {
    Ok(simplify(goal)?.goals().iter().all(|simplified| simplified.is(goal)))
}

/// Closes the goal by a tree of the given lemmas, at most `depth + 1` high. A rigid one must match as written.
pub fn solve(goal: &Goal, lemmas: &[(Path, bool)], depth: usize) -> Result<Derivation> {
    let (env, reduction) = (goal.env(), Reduction::keeping_products());
    let mut matchers = [Matching::FULL, Matching::SYNTACTIC].map(|mode| Matcher::new(env, &reduction, mode));
    let result = first_success(lemmas, |(lemma, rigid)| {
        apply_by(goal, &mut matchers[usize::from(*rigid)], Draft::fact(env, *lemma)?, !rigid)?.then(
            |premise| {
                trivial(premise, &Trivial::default())?.then(|premise| match depth.checked_sub(1) {
                    Some(depth) => deep(|| solve(premise, lemmas, depth)),
                    None => refuse!("the search is too deep"),
                })
            },
        )
    });
    or_else(result, || refuse!("no hint closes the goal"))
}

impl Progress<'_> {
    fn first_try(&self, goal: &Goal) -> Result<Derivation> {
        let user = || self.tactic.map_or_else(|| Ok(goal.unchanged()), |tactic| attempt(goal, tactic(goal)));
        if self.solve { or_else(assumption(goal, Compare::Alpha), user) } else { user() }
    }

    fn step(&self, goal: &Goal) -> Result<Derivation> {
        deep(|| self.first_try(goal)?.then(|goal| self.decompose(goal)))
    }

    fn decompose(&self, goal: &Goal) -> Result<Derivation> {
        let binders = leading_names(goal.conclusion());
        let decomposed = if !binders.is_empty() {
            goal.introduce(&fresh_vars(goal.env(), binders))?
        } else if let Some(named) = on_let_tuple(goal) {
            named?
        } else if goal.conclusion().as_implies().is_some() {
            return self.assume(goal);
        } else if self.split {
            return attempt(goal, self.split(goal).and_then(|parts| parts.then(|goal| self.step(goal))));
        } else {
            return Ok(goal.unchanged());
        };
        decomposed.then(|goal| self.step(goal))
    }

    fn split(&self, goal: &Goal) -> Result<Derivation> {
        if self.unfold_to_split {
            return split_with(goal, &Reduction::full(), 0);
        }
        let closing = || {
            let computed = goal.change(ec_core::Target::Conclusion, Term::truth(), &Reduction::full())?;
            computed.then(|goal| goal.infer(&ec_core::Inference::Truth))
        };
        or_else(split_with(goal, &Reduction::without_delta(), 0), || {
            or_else(reflexivity(goal, Compare::Convertible), closing)
        })
    }

    fn assume(&self, goal: &Goal) -> Result<Derivation> {
        let hypothesis: Vec<Var> = fresh_vars(goal.env(), [Name::new("H")]);
        let introduced = goal.introduce(&hypothesis)?;
        let tried = introduced.clone().then(|goal| self.first_try(goal))?;
        if tried.is_closed() {
            return Ok(tried);
        }
        let reduction = if self.unfold_to_case { Reduction::full() } else { Reduction::without_delta() };
        let wanted = |term: &Term| is_conjunctive(term) || self.disjunctions && term.as_or().is_some();
        if let Some(assumption) = reduced_assumption(goal, &reduction, &wanted) {
            return eliminate(goal, assumption, &reduction)?.then(|goal| self.step(goal));
        }
        let how =
            Substitution { equation: Some(hypothesis[0]), prefer_logical: true, ..Substitution::default() };
        introduced
            .then(
                |goal| if self.subst { attempt(goal, substitute(goal, how)) } else { Ok(goal.unchanged()) },
            )?
            .then(|goal| progress(goal, self))
    }
}

/// The names of the universal quantifiers that a formula starts with.
pub(crate) fn leading_names(mut formula: &Term) -> Vec<Name> {
    let mut names = Vec::new();
    while let TermKind::Quant(Quantifier::Forall, binder, body) = formula.kind() {
        names.push(binder.name);
        formula = body;
    }
    names
}
