//! The laws of measures, for `Pr[..]`.

use ec_core::{
    Assertion, Binding, Env, Goal, Known, MemType, Probability, ProgVar, Result, Rule, Term, refuse, simplify,
};

use super::support::{function, lossless, mass, variable};

/// An axiom scheme about a probability, which each variant holds. It closes a goal that is its statement.
///
/// Below, `Pr[E]` is that probability with the event `E`.
#[derive(Clone)]
pub enum ProbabilityLaw {
    /// `(forall final, E <=> F) => (Pr[E] = Pr[F]) = true`, given `F`.
    Equal(Term, Assertion),
    /// `(forall final, E => F) => (Pr[E] <= Pr[F]) = true`, given `F`.
    Monotone(Term, Assertion),
    /// `Pr[false] = 0`
    False(Term),
    /// `Pr[!E] = Pr[true] - Pr[E]`
    Not(Term),
    /// `Pr[E \/ F] = Pr[E] + Pr[F] - Pr[E /\ F]`
    Or(Term),
    /// `(forall final, !(E /\ F)) => Pr[E \/ F] = Pr[E] + Pr[F]`
    Disjoint(Term),
    /// `Pr[E] = Pr[E /\ F] + Pr[E /\ !F]`, given `F`.
    Split(Term, Assertion),
    /// `(0 <= Pr[E]) = true`
    NonNegative(Term),
    /// `(Pr[E] <= 1) = true`
    AtMostOne(Term),
    /// `Pr[E] = sum (fun x => Pr[E /\ res = x])`
    Sum(Term),
    /// `Pr[has p xs] <= big predT (fun x => Pr[p x]) xs`, where `xs` does not read the final memory.
    UnionBound(Term),
    /// `islossless f => (forall k, Pr[e = k] <= mu1 d k) => Pr[e = v] = mu1 d v`, given `d`, where `v`
    /// does not read the final memory.
    Mass(Term, Term),
}

impl ProbabilityLaw {
    /// The statement. Refuses if the event has not the shape that the law needs.
    pub fn statement(&self, env: &Env) -> Result<Term> {
        use ProbabilityLaw::*;
        let (Equal(whole, _)
        | Monotone(whole, _)
        | False(whole)
        | Not(whole)
        | Or(whole)
        | Disjoint(whole)
        | Split(whole, _)
        | NonNegative(whole)
        | AtMostOne(whole)
        | Sum(whole)
        | UnionBound(whole)
        | Mass(whole, _)) = self;
        let Some(probability) = whole.open_probability() else { refuse!(whole, " is not a probability") };
        let (memory, event) = (probability.memory, probability.event.clone());
        let result = env.proc_signature(&probability.proc)?.result;
        let pr = |event: Term| Term::probability(&Probability { event, ..probability.clone() });
        let always =
            |fact: Term| Term::forall(&[Binding::memory(memory, MemType::of_result(result.clone()))], &fact);
        let is = |value: Term| Term::equal(whole.clone(), value);
        let holds = |fact: Term| Term::equal(fact, Term::truth());
        let disjuncts = event.as_or().map(|(a, b)| (a.clone(), b.clone()));

        Ok(match (self, disjuncts) {
            (Equal(_, other), _) => {
                let other = other.at(&[memory]);
                Term::implies(always(Term::iff(event, other.clone())), holds(is(pr(other))))
            }
            (Monotone(_, other), _) => {
                let other = other.at(&[memory]);
                Term::implies(
                    always(Term::implies(event, other.clone())),
                    holds(Term::real_le(whole.clone(), pr(other))),
                )
            }
            (False(_), _) if event.is_false() => is(Term::real(0)),
            (Or(_), Some((a, b))) => {
                is(Term::real_sub(Term::real_add(pr(a.clone()), pr(b.clone())), pr(Term::and(a, b))))
            }
            (Disjoint(_), Some((a, b))) => Term::implies(
                always(Term::not(Term::and(a.clone(), b.clone()))),
                is(Term::real_add(pr(a), pr(b))),
            ),
            (Split(_, case), _) => {
                let case = case.at(&[memory]);
                is(Term::real_add(
                    pr(Term::and(event.clone(), case.clone())),
                    pr(Term::and(event, Term::not(case))),
                ))
            }
            (NonNegative(_), _) => holds(Term::real_le(Term::real(0), whole.clone())),
            (AtMostOne(_), _) => holds(Term::real_le(whole.clone(), Term::real(1))),
            (Sum(_), _) => {
                let (binding, x) = variable("x", result.clone());
                let term = pr(simplify::and(
                    event,
                    Term::equal(Term::prog_var(ProgVar::res(), result.clone(), memory), x),
                ));
                is(env.known(Known::Sum, std::slice::from_ref(&result), &[function(binding, &term)])?)
            }
            _ => match (self, event.as_known()) {
                (Not(_), Some((Known::Not, [inner]))) => {
                    is(Term::real_sub(pr(Term::truth()), pr(inner.clone())))
                }
                (UnionBound(_), Some((Known::Has, [test, items]))) if !items.mentions_var(memory) => {
                    let types = event.as_op().map(|(_, types, _)| types).unwrap_or_default();
                    let (binding, x) =
                        variable("x", types.first().cloned().unwrap_or_else(|| result.clone()));
                    let terms = function(binding, &pr(Term::app(test.clone(), [x])));
                    let all = env.known(Known::PredT, types, &[])?;
                    Term::real_le(
                        whole.clone(),
                        env.known(Known::BigSum, types, &[all, terms, items.clone()])?,
                    )
                }
                (Mass(_, from), Some((Known::Eq, [value, constant]))) if !constant.mentions_var(memory) => {
                    let (binding, k) = variable("k", constant.ty().clone());
                    let below =
                        Term::real_le(pr(Term::equal(value.clone(), k.clone())), mass(env, from, &k)?);
                    let premises = [lossless(&probability.proc), Term::forall(&[binding], &below)];
                    Term::assuming(premises, is(mass(env, from, constant)?))
                }
                _ => refuse!("the event of ", whole, " does not have the shape that the law needs"),
            },
        })
    }
}

impl Rule for ProbabilityLaw {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let statement = self.statement(goal.env())?;
        if !goal.env().alpha_eq(&statement, goal.conclusion()) {
            refuse!("the law states ", statement, ", not the goal");
        }
        Ok(Vec::new())
    }
}
