//! The primitive inferences about connectives and equality. They look at the goal as it is written.

use super::proof_term::Checker;
use super::{Derivation, Goal};
use crate::{Argument, Known, Quantifier, Reduction, Result, Term, TermKind, refuse};

/// A primitive inference that leaves the context alone.
#[derive(Clone, Debug)]
pub enum Inference {
    /// `true` holds.
    Truth,
    /// `goal` follows from `a` and `a => goal`.
    Cut(Term),
    /// `a = b` follows from `b = a`.
    Symmetry,
    /// `a = c` follows from `a = b` and `b = c`.
    Transitivity(Term),
    /// `a <=> b` follows from `a = b`.
    IffByEquality,
    /// `a <=> b` follows from `a => b` and `b => a`.
    SplitIff,
    /// A chain of conjunctions follows from its first `n + 1` members and the rest; after `&&`, the rest may assume them.
    SplitAnd(usize),
    /// `a \/ b` follows from `a`.
    Left,
    /// `a \/ b` follows from `b`, and `a || b` from `!a => b`.
    Right,
    /// Two applications of one function, tuples, conditionals or projections are equal if their parts are.
    Congruence,
    /// `a => goal` follows from the cases of `a`: `false`, a connective, a conditional, `exists`, or an equality of tuples.
    Eliminate,
}

impl Goal {
    /// Applies a primitive inference.
    pub fn infer(&self, inference: &Inference) -> Result<Derivation> {
        if let Inference::Cut(term) | Inference::Transitivity(term) = inference {
            self.env().check_term(term)?;
        }
        let Some(premises) = self.premises_of(inference) else {
            refuse!("the goal does not have the form that this step needs");
        };
        let goal = |premise: Term| Ok(Goal::unchecked(self.env().clone(), premise.checked()?));
        Ok(self.follows_from(premises.into_iter().map(goal).collect::<Result<_>>()?, []))
    }

    /// Closes `a = b` if the sides are equal by `reduction`.
    pub fn reflexivity(&self, reduction: &Reduction) -> Result<Derivation> {
        let Some((left, right)) = self.conclusion().as_equal() else {
            refuse!("the goal is not an equality")
        };
        let mut checker = Checker::new(self, reduction);
        checker.require_convertible(left, right)?;
        checker.conclude()
    }

    /// Reduces `exists xs, a` to `a` at the witnesses.
    pub fn witness(&self, witnesses: &[Argument]) -> Result<Derivation> {
        let reduction = Reduction::full();
        let mut checker = Checker::new(self, &reduction);
        let instance = checker.instantiate(Quantifier::Exists, self.conclusion().clone(), witnesses)?;
        checker.premises.push(self.sibling(instance)?);
        checker.conclude()
    }

    fn premises_of(&self, inference: &Inference) -> Option<Vec<Term>> {
        let goal = self.conclusion();
        let owned = |(a, b): (&Term, &Term)| (a.clone(), b.clone());
        Some(match inference {
            Inference::Truth => goal.is_true().then(Vec::new)?,
            Inference::Cut(lemma) => vec![lemma.clone(), Term::implies(lemma.clone(), goal.clone())],
            Inference::Symmetry => goal.as_equal().map(owned).map(|(a, b)| vec![Term::equal(b, a)])?,
            Inference::Transitivity(b) => {
                let (a, c) = owned(goal.as_equal()?);
                vec![Term::equal(a, b.clone()), Term::equal(b.clone(), c)]
            }
            Inference::IffByEquality => goal.as_iff().map(owned).map(|(a, b)| vec![Term::equal(a, b)])?,
            Inference::SplitIff => {
                let (a, b) = owned(goal.as_iff()?);
                vec![Term::implies(a.clone(), b.clone()), Term::implies(b, a)]
            }
            Inference::SplitAnd(skipped) => split_conjunction(goal, *skipped)?,
            Inference::Left => vec![goal.as_or()?.0.clone()],
            Inference::Right => match goal.as_binary(Known::OrElse).map(owned) {
                Some((a, b)) => vec![Term::implies(Term::not(a), b)],
                None => vec![goal.as_or()?.1.clone()],
            },
            Inference::Congruence => {
                let (a, b) = goal.as_equal()?;
                let skipped = match (a.kind(), b.kind()) {
                    (TermKind::App(f, _), TermKind::App(g, _)) if self.env().alpha_eq(f, g) => 1,
                    (TermKind::Proj(_, i), TermKind::Proj(_, j)) if i == j => 0,
                    (TermKind::Tuple(_), TermKind::Tuple(_)) | (TermKind::If(..), TermKind::If(..)) => 0,
                    _ => return None,
                };
                equalities(&a.unopened_children()[skipped..], &b.unopened_children()[skipped..])?
            }
            Inference::Eliminate => {
                let (assumption, rest) = goal.as_implies()?;
                cases(assumption, rest)?
            }
        })
    }
}

fn split_conjunction(goal: &Term, skipped: usize) -> Option<Vec<Term>> {
    let (mut links, mut last) = (Vec::new(), goal);
    for _ in 0..skipped {
        let (member, rest) = last.as_and()?;
        links.push((last.as_app().0, member));
        last = rest;
    }
    let (member, rest) = last.as_and()?;
    let relink = |tail, (connective, member): &(&Term, &Term)| {
        Term::app((*connective).clone(), [(*member).clone(), tail])
    };
    let front = links.iter().rev().fold(member.clone(), relink);
    let assumed = last.as_binary(Known::AndThen).map(|_| front.clone());
    Some(vec![front, Term::assuming(assumed, rest.clone())])
}

fn equalities(lefts: &[&Term], rights: &[&Term]) -> Option<Vec<Term>> {
    let equal =
        |(a, b): (&&Term, &&Term)| a.ty().same_as(b.ty()).then(|| Term::equal((*a).clone(), (*b).clone()));
    (lefts.len() == rights.len()).then(|| lefts.iter().zip(rights).map(equal).collect())?
}

fn cases(assumption: &Term, goal: &Term) -> Option<Vec<Term>> {
    let given =
        |premises: &[&Term]| Term::assuming(premises.iter().map(|premise| (*premise).clone()), goal.clone());
    Some(match (assumption.kind(), assumption.as_known()) {
        (_, Some((Known::False, []))) => Vec::new(),
        (_, Some((Known::And | Known::AndThen, [a, b]))) => vec![given(&[a, b])],
        (_, Some((Known::Or, [a, b]))) => vec![given(&[a]), given(&[b])],
        (_, Some((Known::OrElse, [a, b]))) => vec![given(&[a]), given(&[&Term::not(a.clone()), b])],
        (_, Some((Known::Iff, [a, b]))) => {
            vec![given(&[&Term::implies(a.clone(), b.clone()), &Term::implies(b.clone(), a.clone())])]
        }
        (_, Some((Known::Eq, [a, b]))) if a.as_tuple().is_some() && b.as_tuple().is_some() => {
            vec![Term::assuming(equalities(&a.unopened_children(), &b.unopened_children())?, goal.clone())]
        }
        (TermKind::If(guard, a, b), _) => vec![given(&[guard, a]), given(&[&Term::not(guard.clone()), b])],
        (TermKind::Quant(Quantifier::Exists, ..), _) => {
            let (bindings, body) = assumption.open_all(Quantifier::Exists);
            vec![Term::forall(&bindings, &given(&[&body]))]
        }
        _ => return None,
    })
}
