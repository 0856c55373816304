//! Passing between `hoare` and `phoare`, and arithmetic on bounds.

use ec_core::{Assertion, Comparison, Goal, Logic, Result, Rule, Term, refuse, simplify};

use super::support::{Claim, compare, is_real};

/// Trades a `hoare` for a `phoare`, or the other way round.
///
/// ```text
///   [P] c [!Q] = 0       hoare {P} c {!Q}
///   ---------------      ----------------
///   hoare {P} c {Q}       [P] c [Q] = 0
/// ```
pub struct SwitchLogic;

impl Rule for SwitchLogic {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let negated = claim.with_post(Term::not(claim.post.clone()));
        Ok(vec![match &claim.logic {
            Logic::Hoare { raises } if raises.is_empty() => {
                negated.with_bound(Comparison::Exactly, Term::real(0)).term()
            }
            Logic::Phoare { comparison: Comparison::Exactly, bound } if is_real(bound, 0) => {
                negated.as_hoare().term()
            }
            _ => refuse!(
                "expected a `hoare` judgement without exceptions, or a `phoare` with the bound `= 0%r`"
            ),
        }])
    }
}

/// What is certain holds of every run.
///
/// ```text
///    [P] c [Q] = 1
///   ---------------
///   hoare {P} c {Q}
/// ```
///
/// A program that certainly ends never raises.
pub struct FromCertainty;

impl Rule for FromCertainty {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        match claim.logic {
            Logic::Hoare { .. } => Ok(vec![claim.with_bound(Comparison::Exactly, Term::real(1)).term()]),
            _ => refuse!("expected a `hoare` judgement"),
        }
    }
}

/// A probability lies between 0 and 1.
///
/// ```text
///    P => 1 <= b        P => b <= 0
///   --------------     --------------     -----------------
///   [P] c [Q] <= b     [P] c [Q] >= b     [P] c [false] ~ 0
/// ```
///
/// The premise is left out if `b` is 1 or 0 itself.
pub struct Bounded;

impl Rule for Bounded {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let (comparison, bound) = claim.bound()?;
        let extreme = match comparison {
            _ if claim.post.is_false() && is_real(bound, 0) => return Ok(Vec::new()),
            Comparison::AtMost => 1,
            Comparison::AtLeast => 0,
            Comparison::Exactly => refuse!("an exact bound does not follow from the range of probabilities"),
        };
        if is_real(bound, extreme) {
            return Ok(Vec::new());
        }
        let condition = compare(Term::real(extreme), comparison, bound.clone());
        Ok(vec![claim.initially(Term::implies(claim.pre.clone(), condition))?])
    }
}

/// Inclusion and exclusion. `~~` is the reverse of `~`.
///
/// ```text
///   [P] c [A] ~ a    [P] c [B] ~ b    [P] c [A /\ B] ~~ d        [P] c [true] ~ a    [P] c [!A] ~~ d
///   -----------------------------------------------------        -----------------------------------
///                [P] c [A \/ B] ~ a + b - d                             [P] c [A] ~ a - d
/// ```
///
/// The first also holds with `/\` and `\/` exchanged. The bound of the goal must have the shape shown.
pub enum SplitBound {
    /// The first rule, with `a`, `b` and `d`.
    Junction([Assertion; 3]),
    /// The second, with `a` and `d`.
    Complement([Assertion; 2]),
}

impl SplitBound {
    /// The bound of the conclusion.
    pub fn total(&self, claim: &Claim) -> Result<Term> {
        Ok(match self {
            Self::Junction([a, b, d]) => {
                Term::real_sub(Term::real_add(claim.read(a)?, claim.read(b)?), claim.read(d)?)
            }
            Self::Complement([a, d]) => Term::real_sub(claim.read(a)?, claim.read(d)?),
        })
    }
}

impl Rule for SplitBound {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let (comparison, bound) = claim.bound()?;
        if !bound.alpha_eq(&self.total(&claim)?) {
            refuse!("the bound must be ", self.total(&claim)?);
        }
        let reverse = match comparison {
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Exactly => Comparison::Exactly,
            Comparison::AtLeast => Comparison::AtMost,
        };
        let part = |post: Term, comparison, bound| {
            Ok(claim.with_post(post).with_bound(comparison, claim.read(bound)?).term())
        };
        match self {
            Self::Complement([a, d]) => Ok(vec![
                part(Term::truth(), comparison, a)?,
                part(simplify::not(claim.post.clone()), reverse, d)?,
            ]),
            Self::Junction([a, b, d]) => {
                let (left, right, dual) = match (claim.post.as_and(), claim.post.as_or()) {
                    (Some((left, right)), _) => (left, right, Term::or(left.clone(), right.clone())),
                    (_, Some((left, right))) => (left, right, Term::and(left.clone(), right.clone())),
                    _ => refuse!("the postcondition is neither a conjunction nor a disjunction"),
                };
                [
                    part(left.clone(), comparison, a),
                    part(right.clone(), comparison, b),
                    part(dual, reverse, d),
                ]
                .into_iter()
                .collect::<Result<_>>()
            }
        }
    }
}
