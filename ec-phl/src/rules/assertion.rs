//! Rules on the shape of the precondition.

use ec_core::analysis::Location;
use ec_core::{
    Assertion, Binding, Goal, Known, Logic, Name, Quantifier, Result, Rule, Sort, Term, deep, refuse,
    simplify,
};

use super::support::{Claim, guarded, to_xreal, variable};

/// Closes a judgement that claims nothing.
///
/// ```text
///   -------------    ------------------    -------------------
///   {false} c {Q}    hoare {P} c {true}    ehoare {P} c {0%xr}
/// ```
pub struct Vacuous;

impl Rule for Vacuous {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let Some(judgement) = goal.conclusion().as_judgement() else { refuse!("expected a judgement") };
        let vacuous = match &judgement.logic {
            _ if judgement.pre.is_false() => true,
            Logic::Hoare { raises } => {
                judgement.post.is_true() && raises.iter().all(|(_, post)| post.is_true())
            }
            Logic::Ehoare => judgement.post == to_xreal(goal.env(), Term::real(0))?,
            _ => false,
        };
        if vacuous { Ok(Vec::new()) } else { refuse!("the precondition is not `false`") }
    }
}

/// Splits the precondition by cases.
///
/// ```text
///   {P /\ E} c {Q}    {P /\ !E} c {Q}
///   ---------------------------------
///               {P} c {Q}
/// ```
pub struct Case(pub Assertion);

impl Rule for Case {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let condition = claim.read(&self.0)?;
        let case = |condition| Ok(assuming(&claim, condition, simplify::and)?.term());
        [condition.clone(), Term::not(condition)].into_iter().map(case).collect()
    }
}

/// The judgement for the initial memories that satisfy `condition`.
pub(super) fn assuming<'a>(
    claim: &Claim<'a>,
    condition: Term,
    and: fn(Term, Term) -> Term,
) -> Result<Claim<'a>> {
    Ok(claim.with_pre(match claim.logic {
        Logic::Ehoare => guarded(claim.env, condition, claim.pre.clone())?,
        _ => and(claim.pre.clone(), condition),
    }))
}

/// Names the initial values of some terms.
///
/// ```text
///   {exists xs, xs = values /\ P} c {Q}
///   -----------------------------------
///                {P} c {Q}
/// ```
pub struct ExistsIntro(pub Vec<Assertion>);

impl Rule for ExistsIntro {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let (mut bindings, mut equations) = (Vec::new(), Vec::new());
        for value in &self.0 {
            let value = claim.read(value)?;
            let (binding, name) = variable(name_for(&claim, &value), value.ty().clone());
            bindings.push(binding);
            equations.push(Term::equal(name, value));
        }
        let (equations, pre) = (Term::all(equations), claim.pre.clone());
        let pre = match claim.logic {
            Logic::Ehoare => guarded(claim.env, Term::exists(&bindings, &equations), pre)?,
            _ => Term::exists(&bindings, &Term::and(equations, pre)),
        };
        Ok(vec![claim.with_pre(pre).term()])
    }
}

fn name_for(claim: &Claim, value: &Term) -> Name {
    let Some((variable @ Location::Variable(..), memory)) = Location::of_term(value) else {
        return "f".into();
    };
    let side = claim.indices().find(|index| memory.free() == Some(claim.memory(*index)));
    format!("{}{}", variable.name(), side.map_or("", |index| claim.suffix(index))).into()
}

/// Moves existential quantifiers out of the precondition.
///
/// ```text
///   forall xs, {P} c {Q}
///   --------------------
///   {exists xs, P} c {Q}
/// ```
pub struct ExistsElim {
    /// How many leading quantifiers move. If `None`, so do all that conjunctions, disjunctions,
    /// conclusions and conditionals hold.
    pub limit: Option<usize>,
}

impl Rule for ExistsElim {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let mut bindings = Vec::new();
        let pre = self.prenex(&claim.pre, &mut bindings);
        Ok(vec![Term::forall(&bindings, &claim.with_pre(pre).term())])
    }
}

impl ExistsElim {
    /// Every type and memory is inhabited, so a quantifier may leave a branch that is not taken.
    fn prenex(&self, term: &Term, bindings: &mut Vec<Binding>) -> Term {
        if self.limit.is_some_and(|limit| bindings.len() >= limit) {
            return term.clone();
        }
        if let Some((binding, body)) = term.open(Quantifier::Exists)
            && !matches!(binding.sort, Sort::Module(_))
        {
            bindings.push(binding);
            return deep(|| self.prenex(&body, bindings));
        }
        let mut inside = |part: &Term| deep(|| self.prenex(part, bindings));
        let rebuild = |a, b| Term::app(term.as_app().0.clone(), [a, b]);
        match (term.as_known(), term.kind()) {
            (Some((Known::Guarded, [condition, expectation])), _) => {
                rebuild(inside(condition), expectation.clone())
            }
            _ if self.limit.is_some() => term.clone(),
            (Some((Known::And | Known::Or, [a, b])), _) => {
                let b = inside(b);
                rebuild(inside(a), b)
            }
            (Some((Known::Implies, [a, b])), _) => rebuild(a.clone(), inside(b)),
            (_, ec_core::TermKind::If(guard, then, otherwise)) => {
                let otherwise = inside(otherwise);
                Term::if_then_else(guard.clone(), inside(then), otherwise)
            }
            _ => term.clone(),
        }
    }
}
