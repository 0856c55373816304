//! `algebra`: equality by rewriting, congruence, and the laws of each type that is a ring or a field.

use std::cell::Cell;

use ec_core::theory::Instance;
use ec_core::{
    Derivation, Direction, Goal, Inference, Path, Reduction, Result, Target, Term, Type, Var, deep, error,
    refuse,
};

use crate::algebra::{Field, Ring};
use crate::{
    Compare, Draft, Rewrite, absurd, assumption, attempt, clear, first_success, intro, must_close, or_else,
    reflexivity, repeat, rewrite,
};

/// What [`equal_by_algebra`] knows.
pub struct Theories<'a> {
    /// The field or, failing that, the ring on a type.
    pub instance_of: &'a dyn Fn(&Type) -> Option<&'a Instance>,
    /// Lemmas to rewrite with first.
    pub rewrites: Vec<Path>,
    /// Lemmas `x = y <=> f x = f y`, which move an equality to another type. Those of another form are ignored.
    pub injections: Vec<Path>,
}

/// Proves an equality. Conditions that a divisor is not zero may remain.
pub fn equal_by_algebra(goal: &Goal, theories: &Theories) -> Result<Derivation> {
    if goal.conclusion().as_equal().is_none() {
        refuse!("the goal is not an equality");
    }
    let injection = |lemma: &Path| Some((*lemma, injected_by(goal, *lemma)?));
    let injections = theories.injections.iter().filter_map(injection).collect();
    let prover = Prover { theories, injections, budget: Cell::new(BUDGET) };
    or_else(prover.equal(goal), || refuse!("the sides are not equal by algebra"))
}

/// The number of equalities that one call may consider.
const BUDGET: u32 = 5_000;

struct Prover<'a, 'b> {
    theories: &'a Theories<'b>,
    /// Each lemma, with its operator.
    injections: Vec<(Path, Path)>,
    budget: Cell<u32>,
}

impl Prover<'_, '_> {
    fn equal(&self, goal: &Goal) -> Result<Derivation> {
        let left = self.budget.get().checked_sub(1);
        self.budget.set(left.ok_or_else(|| error!(Limit, "the search for a proof by algebra is too large"))?);
        or_else(evident(goal), || deep(|| self.normalised(goal)?.then(|goal| self.by_type(goal))))
    }

    fn normalised(&self, goal: &Goal) -> Result<Derivation> {
        let lemmas = || self.injections.iter().map(|(lemma, _)| lemma).chain(&self.theories.rewrites);
        repeat(goal, (0, None), &mut |goal: &Goal| {
            first_success(lemmas(), |lemma| {
                rewrite(goal, Draft::fact(goal.env(), *lemma)?, &Rewrite::new(Direction::LeftToRight))
            })
        })
    }

    fn by_type(&self, goal: &Goal) -> Result<Derivation> {
        let Some((left, _)) = goal.conclusion().as_equal() else { return Ok(goal.unchanged()) };
        or_else(evident(goal), || match (self.theories.instance_of)(left.ty()) {
            Some(instance) => {
                let ring = Ring { instance, equations: &[] };
                self.merging(
                    goal,
                    instance,
                    &ring.remaining_atoms(goal)?,
                    ring.units(goal)?.into(),
                    Vec::new(),
                )
            }
            None => self.by_congruence(goal),
        })
    }

    fn by_congruence(&self, goal: &Goal) -> Result<Derivation> {
        // Under an injection, rewriting would bring the same equality back.
        let head = goal.conclusion().as_equal().and_then(|(left, _)| left.as_op()).map(|(path, ..)| path);
        let injected = self.injections.iter().any(|(_, operator)| head == Some(*operator));
        goal.infer(&Inference::Congruence)?.then(|part| match injected {
            true => or_else(evident(part), || deep(|| self.by_congruence(part))),
            false => self.equal(part),
        })
    }

    /// Proves each atom equal to an earlier one where it can, then normalises under those equations.
    fn merging(
        &self,
        goal: &Goal,
        instance: &Instance,
        atoms: &[Term],
        mut distinct: Vec<Term>,
        mut equations: Vec<Var>,
    ) -> Result<Derivation> {
        for (position, atom) in atoms.iter().enumerate() {
            let merged = first_success(&distinct, |other| {
                let cut = goal.infer(&Inference::Cut(Term::equal(atom.clone(), other.clone())))?;
                cut.then_first(|lemma| must_close(or_else(evident(lemma), || self.by_congruence(lemma))?))
            });
            let Some(merged) = or_else(merged.map(Some), || Ok(None))? else {
                distinct.push(atom.clone());
                continue;
            };
            let equation = Var::fresh("_");
            equations.push(equation);
            return merged
                .then_first(|goal| intro(goal, &[equation]))?
                .then_first(|goal| {
                    deep(|| self.merging(goal, instance, &atoms[position + 1..], distinct, equations))
                })?
                .then(|goal| clear(goal, &[equation]));
        }
        let ring = Ring { instance, equations: &equations };
        match instance.algebra().field {
            Some(_) => goal.apply(&Field(ring))?.then(|condition| non_zero(condition, instance)),
            None => must_close(goal.apply(&ring)?),
        }
    }
}

/// The `f` of a lemma `x = y <=> f x = f y`.
fn injected_by(goal: &Goal, lemma: Path) -> Option<Path> {
    let (_, statement) = goal.env().fact(lemma).ok()?.statement().open_all(ec_core::Quantifier::Forall);
    let (left, right) = statement.as_iff()?.1.as_equal()?;
    match (left.as_op()?, right.as_op()?) {
        ((operator, _, [_]), (other, _, [_])) if operator == other => Some(operator),
        _ => None,
    }
}

fn evident(goal: &Goal) -> Result<Derivation> {
    let mirrored = || goal.infer(&Inference::Symmetry)?.then(|goal| assumption(goal, Compare::Alpha));
    or_else(reflexivity(goal, Compare::Alpha), || or_else(assumption(goal, Compare::Alpha), mirrored))
}

/// Tries to prove `a <> 0` from a hypothesis `b <> c`, where `a = 0` gives `b = c`. Refuses any other goal.
fn non_zero(goal: &Goal, instance: &Instance) -> Result<Derivation> {
    let Some(vanishes) = goal.conclusion().as_not() else { refuse!("the sides differ") };
    let (assumed, derived) = (Var::fresh("_"), Var::fresh("_"));
    let refutation = Term::implies(vanishes.clone(), Term::falsity());
    let opened = goal
        .change(Target::Conclusion, refutation, &Reduction::full())?
        .then(|goal| intro(goal, &[assumed]))?;
    let denied = goal.env().hypotheses().filter_map(|(_, statement)| statement.as_not());
    let refuted = first_success(denied, |equality| {
        opened.clone().then(|goal| {
            goal.infer(&Inference::Cut(equality.clone()))?
                .then_first(|goal| must_close(goal.apply(&Ring { instance, equations: &[assumed] })?))?
                .then(|goal| {
                    intro(goal, &[derived])?.then(|goal| absurd(goal, Some(derived), Compare::Alpha))
                })
        })
    });
    attempt(goal, refuted)
}
