//! Sampling, in the logics of one program.

use ec_core::analysis::Footprint;
use ec_core::{
    Assertion, Comparison, Goal, Known, Logic, Lvalue, Result, Rule, Stmt, Term, Type, refuse, simplify,
};

use super::support::{
    Claim, compare, function, in_support, is_real, non_negative, require_unchanged, variable, variable_for,
};

/// Removes the last statement, a sampling, from a `hoare` or an `ehoare`.
///
/// ```text
///   hoare {P} before {forall v, v \in d => Q[x := v]}    ehoare {P} before {Ep d (fun v => Q[x := v])}
///   -------------------------------------------------    ---------------------------------------------
///           hoare {P} before; x <$ d {Q}                       ehoare {P} before; x <$ d {Q}
/// ```
pub struct Sample;

impl Rule for Sample {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (target, from, before) = claim.last_sampling(0)?;
        let (binding, value) = variable_for(target, &from, "");
        let after = claim.assign(0, target, value.clone(), &claim.post)?;
        let post = match claim.logic {
            Logic::Hoare { .. } => {
                Term::forall(&[binding], &Term::implies(in_support(claim.env, &value, &from)?, after))
            }
            Logic::Ehoare => {
                claim.env.known(Known::Ep, &[target.ty()], &[from, function(binding, &after)])?
            }
            _ => refuse!("expected a `hoare` or `ehoare` judgement"),
        };
        Ok(vec![claim.with_block(0, before).with_post(post).term()])
    }
}

/// Removes the last statement, a sampling, from a `phoare`. Let `R` say that `mu d E ~ b`, and that the
/// values in `E` are, as `~` requires, more or fewer than those that establish `Q`.
///
/// ```text
///   hoare {P} before {R}    guard: P => 0 <= b          [P] before [R] = 1
///   ------------------------------------------    --------------------------
///         [P] before; x <$ d [Q] <= b             [P] before; x <$ d [Q] ~ b
/// ```
///
/// If `before` may write `b`, a quantified variable holds its initial value. With no event and a `Q` that
/// does not read `x`, the bound stays, and `d` must be lossless unless it is an upper bound.
pub struct SampleBound {
    /// `E`. By default, the values that establish `Q`.
    pub event: Option<Assertion>,
}

impl Rule for SampleBound {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (comparison, bound) = claim.bound()?;
        let sampling = Sampling::of(&claim)?;
        let shorter = claim.with_block(0, sampling.before);
        let event = match &self.event {
            Some(event) => claim.read(event)?,
            None if sampling.is_irrelevant()? => return sampling.drop(&shorter),
            None => sampling.inferred_event()?,
        };

        let (mut bindings, mut initial_bound, mut remembered) = (Vec::new(), bound.clone(), Term::truth());
        if require_unchanged(&claim, 0, sampling.before, "the bound", bound).is_err() {
            let (binding, value) = variable("bd", Type::real());
            (bindings, remembered) = (vec![binding], Term::equal(bound.clone(), value.clone()));
            initial_bound = value;
        }
        let prefix = shorter.with_pre(Term::and(claim.pre.clone(), remembered));
        let prefix = prefix.with_post(sampling.bounded(&event, initial_bound)?);
        let (prefix, guard) = match (comparison, &self.event) {
            (Comparison::AtMost, _) => (prefix.as_hoare(), non_negative(bound)),
            (_, None) => (prefix.with_bound(comparison, Term::real(1)), Term::truth()),
            (_, Some(_)) => (prefix.with_bound(Comparison::Exactly, Term::real(1)), Term::truth()),
        };
        Ok(vec![Term::forall(&bindings, &prefix.term()), claim.guard(guard)?])
    }
}

/// [`SampleBound`], by cases on a condition `C` before the sampling.
///
/// ```text
///   d1 * d2 + d3 * d4 ~ b
///   [P] before [C] ~ d1     C => R, with the bound d2
///   [P] before [!C] ~ d3    !C => R, with the bound d4
///   d1, d2, d3 and d4 lie between 0 and 1
///   --------------------------------------------------
///              [P] before; x <$ d [Q] ~ b
/// ```
///
/// Refuses if `before` may write `d2` or `d4`.
pub struct SampleCases {
    /// `C`
    pub condition: Assertion,
    /// `d1` to `d4`.
    pub factors: [Assertion; 4],
    /// `E`. By default, the values that establish `Q`.
    pub event: Option<Assertion>,
}

impl Rule for SampleCases {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (comparison, bound) = claim.bound()?;
        let sampling = Sampling::of(&claim)?;
        let event =
            self.event.as_ref().map_or_else(|| sampling.inferred_event(), |event| claim.read(event))?;
        let condition = claim.read(&self.condition)?;
        let factors: Vec<Term> =
            self.factors.iter().map(|factor| claim.read(factor)).collect::<Result<_>>()?;
        let product = |first: usize| Term::real_mul(factors[first].clone(), factors[first + 1].clone());

        let mut premises = vec![claim.initially(compare(
            Term::real_add(product(0), product(2)),
            comparison,
            bound.clone(),
        ))?];
        for (case, pair) in [condition.clone(), Term::not(condition)].into_iter().zip(factors.chunks(2)) {
            require_unchanged(&claim, 0, sampling.before, "the bound of the sampling", &pair[1])?;
            let prefix = claim.with_block(0, sampling.before).with_post(case.clone());
            premises.push(prefix.with_bound(comparison, pair[0].clone()).term());
            premises.push(claim.initially(Term::implies(case, sampling.bounded(&event, pair[1].clone())?))?);
        }
        let in_range = |d: Term| {
            Term::and_then(Term::real_le(Term::real(0), d.clone()), Term::real_le(d, Term::real(1)))
        };
        premises.push(claim.initially(Term::all(factors.into_iter().map(in_range)))?);
        Ok(premises)
    }
}

struct Sampling<'a> {
    claim: &'a Claim<'a>,
    target: &'a Lvalue,
    from: Term,
    before: &'a [Stmt],
}

impl<'a> Sampling<'a> {
    fn of(claim: &'a Claim) -> Result<Sampling<'a>> {
        let (target, from, before) = claim.last_sampling(0)?;
        Ok(Sampling { claim, target, from, before })
    }

    fn is_irrelevant(&self) -> Result<bool> {
        let reads = self.claim.reads(0, &self.claim.post);
        Ok(self.claim.env.conflict(&reads, &Footprint::of_target(self.target))?.is_none())
    }

    fn drop(&self, shorter: &Claim) -> Result<Vec<Term>> {
        let (comparison, bound) = shorter.bound()?;
        if comparison == Comparison::AtMost {
            return Ok(vec![shorter.term(), Term::truth()]);
        }
        let everything = shorter.env.known(Known::PredT, &[self.target.ty()], &[])?;
        let lossless = Term::equal(Term::mu(self.from.clone(), everything), Term::real(1));
        // The runs in which `d` is lossy count towards the conclusion, but not towards the premise.
        let guard = match comparison == Comparison::Exactly && !is_real(bound, 1) {
            true => {
                shorter.as_hoare().with_post(Term::implies(shorter.post.clone(), lossless.clone())).term()
            }
            false => Term::truth(),
        };
        Ok(vec![shorter.with_post(Term::and(shorter.post.clone(), lossless)).term(), guard])
    }

    fn inferred_event(&self) -> Result<Term> {
        let (binding, value) = variable("x", self.target.ty());
        Ok(function(binding, &self.claim.assign(0, self.target, value, &self.claim.post)?))
    }

    /// `R`
    fn bounded(&self, event: &Term, bound: Term) -> Result<Term> {
        let (claim, (comparison, _)) = (self.claim, self.claim.bound()?);
        let (binding, value) = variable("v", self.target.ty());
        let post = claim.assign(0, self.target, value.clone(), &claim.post)?;
        let (possible, in_event) =
            (in_support(claim.env, &value, &self.from)?, Term::app(event.clone(), [value]));
        let covers = match comparison {
            Comparison::AtMost => simplify::assuming([possible, post], in_event),
            Comparison::AtLeast => simplify::assuming([possible, in_event], post),
            Comparison::Exactly => simplify::implies(possible, simplify::iff(in_event, post)),
        };
        let measure = compare(Term::mu(self.from.clone(), event.clone()), comparison, bound);
        Ok(Term::and_then(measure, simplify::forall(&[binding], &covers)))
    }
}
