//! Between `equiv` and statements about `Pr[..]`.

use ec_core::{Assertion, Env, Goal, Known, Probability, Result, Rule, Term, Var, refuse, simplify};
use ec_phl::Spec;
use ec_phl::support::{Claim, equiv, running, variable};

use super::on_procs;

/// A comparison of the probabilities `p = Pr[f(a) @ m : E]` and `q = Pr[g(b) @ n : F]`.
pub struct Comparand {
    /// `p` and `q`
    pub probabilities: [Probability; 2],
    relation: Relation,
}

enum Relation {
    Equal,
    AtMost,
    AtMostPlus(Probability),
    Within(Probability),
}

impl Comparand {
    /// Reads `p = q`, `p <= q`, `p <= q + r` or `` `|p - q| <= r ``, where `r = Pr[g(b) @ n : B]`.
    pub fn of(goal: &Goal) -> Result<Comparand> {
        let read = || {
            let (p, q, relation) = match goal.conclusion().as_known()? {
                (Known::Eq, [p, q]) => (p, q, Relation::Equal),
                (Known::RealLe, [left, right]) => {
                    match (left.as_unary(Known::RealAbs), right.as_binary(Known::RealAdd)) {
                        (Some(distance), _) => {
                            let (p, minus_q) = distance.as_binary(Known::RealAdd)?;
                            (
                                p,
                                minus_q.as_unary(Known::RealOpp)?,
                                Relation::Within(right.open_probability()?),
                            )
                        }
                        (_, Some((q, r))) => (left, q, Relation::AtMostPlus(r.open_probability()?)),
                        _ => (left, right, Relation::AtMost),
                    }
                }
                _ => return None,
            };
            Some(Comparand { probabilities: [p.open_probability()?, q.open_probability()?], relation })
        };
        let Some(comparand) = read() else {
            refuse!(
                "expected `Pr[..] = Pr[..]`, `Pr[..] <= Pr[..]`, `Pr[..] <= Pr[..] + Pr[..]` or \"`|Pr[..] - Pr[..]| <= Pr[..]\""
            );
        };
        if let Relation::AtMostPlus(r) | Relation::Within(r) = &comparand.relation {
            let (env, q) = (goal.env(), &comparand.probabilities[1]);
            if !(env.same_proc(&q.proc, &r.proc)
                && q.initial == r.initial
                && env.convertible(&q.argument, &r.argument))
            {
                refuse!("the last two probabilities must be about the same call in the same memory");
            }
        }
        Ok(comparand)
    }

    /// Whether the comparison is up to a bad event.
    pub fn has_bad_event(&self) -> bool {
        matches!(self.relation, Relation::AtMostPlus(_) | Relation::Within(_))
    }

    /// `equiv[f ~ g : true ==> true]`
    pub fn claim<'a>(&self, env: &'a Env) -> Result<Claim<'a>> {
        let [p, q] = &self.probabilities;
        Claim::of_term(
            env,
            &equiv(running(&p.proc, "&1"), running(&q.proc, "&2"), Term::truth(), Term::truth()),
        )
    }

    /// The relation between the final memories of `claim` that gives the comparison.
    ///
    /// A distance needs `left_bad`, the bad event on the left; `agree` states that two events are equivalent.
    pub fn relation(
        &self,
        claim: &Claim,
        left_bad: Option<&Assertion>,
        agree: impl Fn(Term, Term) -> Term,
    ) -> Result<Term> {
        let (e, f) = (claim.event(0, &self.probabilities[0]), claim.event(1, &self.probabilities[1]));
        Ok(match (&self.relation, left_bad) {
            (Relation::Equal, None) => agree(e, f),
            (Relation::AtMost, None) => Term::implies(e, f),
            (Relation::AtMostPlus(r), None) => Term::assuming([Term::not(claim.event(1, r)), e], f),
            (Relation::Within(r), Some(left_bad)) => {
                let (left_bad, bad) = (left_bad.at(&[claim.memory(0)]), claim.event(1, r));
                Term::and(Term::iff(left_bad, bad.clone()), Term::implies(Term::not(bad), agree(e, f)))
            }
            (Relation::Within(_), None) => {
                refuse!("a distance needs the bad event of the left program, after a colon")
            }
            (_, Some(_)) => refuse!("only a distance takes a bad event"),
        })
    }
}

/// Compares two probabilities, in one of the ways of [`Comparand`].
///
/// ```text
///   {P} f ~ g {Q}    P[arg1 := a, arg2 := b]{m, n}    Q => R
///   --------------------------------------------------------
///              p = q,  p <= q,  p <= q + r,  `|p - q| <= r
/// ```
///
/// In turn, `R` is `E1 <=> F2`, `E1 => F2`, `!B2 => E1 => F2`, and `(B'1 <=> B2) /\ (!B2 => (E1 <=> F2))`.
pub struct ByEquiv {
    /// `P` and `Q`
    pub spec: Spec,
    /// `B'`, on one memory.
    pub left_bad: Option<Assertion>,
}

impl Rule for ByEquiv {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let comparand = Comparand::of(goal)?;
        let claim = comparand.claim(goal.env())?.with_spec(&self.spec)?;
        let [p, q] = &comparand.probabilities;
        let pre = claim.at_start_of(1, q, &claim.at_start_of(0, p, &claim.pre)?)?;
        let relation = comparand.relation(&claim, self.left_bad.as_ref(), Term::iff)?;
        Ok(vec![claim.term(), pre, claim.finally(Term::implies(claim.post.clone(), relation))?])
    }
}

/// Couples two procedures on which two observations are distributed alike.
///
/// ```text
///   forall a, x1 = a => y2 = a => Q    forall a, P => Pr[f(arg1) @ 1 : x = a] = Pr[g(arg2) @ 2 : y = a]
///   ---------------------------------------------------------------------------------------------------
///                                              {P} f ~ g {Q}
/// ```
///
/// Its field holds `x` and `y`, each on one memory.
pub struct ByDistribution(pub [Assertion; 2]);

impl Rule for ByDistribution {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_procs(goal)?;
        let [x, y] = [0, 1].map(|index| self.0[index].at(&[claim.memory(index)]));
        if !x.ty().same_as(y.ty()) {
            refuse!("the observations have different types, ", x.ty(), " and ", y.ty());
        }
        let (binding, a) = variable("a", x.ty().clone());
        let for_all = |term| simplify::forall(std::slice::from_ref(&binding), &term);
        let events = [Term::equal(x, a.clone()), Term::equal(y, a)];
        let chance = |index: usize| {
            let memory = Var::fresh("&hr");
            claim.probability(index, &events[index].with_memory(claim.memory(index), memory), memory)
        };
        let alike = simplify::equal(chance(0)?, chance(1)?);
        Ok(vec![
            claim.finally(for_all(simplify::assuming(events, claim.post.clone())))?,
            claim.initially(for_all(simplify::implies(claim.pre.clone(), alike)))?,
        ])
    }
}
