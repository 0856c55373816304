//! Between judgements and statements about `Pr[..]`.

use ec_core::{
    Binding, Comparison, Goal, Judgement, Known, Logic, MemType, Probability, ProgVar, Result, Rule, Subject,
    Term, Var, refuse, simplify,
};

use super::support::{Claim, arguments, compare, non_negative, to_xreal, xreal_le};

/// The probability that a formula bounds, the comparison and the bound.
pub fn probability_bound(formula: &Term) -> Result<(Probability, Comparison, Term)> {
    let (sides, [forward, backward]) = match formula.as_known() {
        Some((Known::Eq, [a, b])) => ([a, b], [Comparison::Exactly; 2]),
        Some((Known::RealLe, [a, b])) => ([a, b], [Comparison::AtMost, Comparison::AtLeast]),
        _ => refuse!("expected `Pr[..] = b`, `Pr[..] <= b` or `b <= Pr[..]`"),
    };
    match sides.map(Term::open_probability) {
        [Some(probability), _] => Ok((probability, forward, sides[1].clone())),
        [_, Some(probability)] => Ok((probability, backward, sides[0].clone())),
        _ => refuse!("neither side of ", formula, " is a probability"),
    }
}

impl Claim<'_> {
    /// The precondition, or another term on the initial memory of a program, where a probability starts.
    ///
    /// Refuses unless the probability is about that program's procedure.
    pub fn at_start_of(&self, index: usize, probability: &Probability, term: &Term) -> Result<Term> {
        if !self.env.same_proc(self.proc(index)?, &probability.proc) {
            refuse!("the judgement is about ", self.proc(index)?, ", not ", &probability.proc);
        }
        self.check_contract(index, term, &self.post)?;
        let started = self.with_local(index, ProgVar::arg(), probability.argument.clone(), term)?;
        Ok(started.with_memory(self.memory(index), probability.initial))
    }

    /// The event of a probability, read in the final memory of a program.
    pub fn event(&self, index: usize, probability: &Probability) -> Term {
        probability.event.with_memory(probability.memory, self.memory(index))
    }

    /// `Pr[f(arg) @ initial : event]`, for the procedure and initial memory of a program. The event is on `memory`.
    pub fn probability(&self, index: usize, event: &Term, memory: Var) -> Result<Term> {
        let (proc, initial) = (self.proc(index)?, self.memory(index));
        let argument = Term::tuple(arguments(&self.env.proc_signature(proc)?, initial));
        Ok(Term::probability(&Probability {
            proc: proc.clone(),
            argument,
            initial: initial.into(),
            memory,
            event: event.clone(),
        }))
    }
}

/// Bounds a probability by a `phoare` judgement.
///
/// ```text
///   [P] f [Q] ~ b    P[arg := a]{m}    forall final, E and Q are related as ~ requires
///   ----------------------------------------------------------------------------------
///                               Pr[f(a) @ m : E] ~ b
/// ```
pub struct ByPhoare(pub super::Spec);

impl Rule for ByPhoare {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (probability, comparison, bound) = probability_bound(goal.conclusion())?;
        let blank = blank(&probability, Logic::Phoare { comparison, bound }, Term::truth());
        let claim = Claim::of_term(goal.env(), &blank)?.with_spec(&self.0)?;
        let (event, post) = (claim.event(0, &probability), claim.post.clone());
        let related = match comparison {
            Comparison::AtMost => simplify::implies(event, post),
            Comparison::Exactly => simplify::iff(event, post),
            Comparison::AtLeast => simplify::implies(post, event),
        };
        Ok(vec![claim.term(), claim.at_start_of(0, &probability, &claim.pre)?, claim.finally(related)?])
    }
}

/// Bounds a probability by an `ehoare` judgement.
///
/// ```text
///   ehoare {P} f {Q}    P[arg := a]{m} <= b    forall final, E%xr <= Q    guard: 0 <= b
///   -----------------------------------------------------------------------------------
///                                Pr[f(a) @ m : E] <= b
/// ```
pub struct ByEhoare(pub super::Spec);

impl Rule for ByEhoare {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let env = goal.env();
        let (probability, Comparison::AtMost, bound) = probability_bound(goal.conclusion())? else {
            refuse!("expected `Pr[..] <= b`");
        };
        let limit = to_xreal(env, bound.clone())?;
        let claim =
            Claim::of_term(env, &blank(&probability, Logic::Ehoare, limit.clone()))?.with_spec(&self.0)?;
        let indicator =
            to_xreal(env, Term::if_then_else(claim.event(0, &probability), Term::real(1), Term::real(0)))?;
        Ok(vec![
            claim.term(),
            xreal_le(env, claim.at_start_of(0, &probability, &claim.pre)?, limit)?,
            claim.finally(xreal_le(env, indicator, claim.post.clone())?)?,
            non_negative(&bound),
        ])
    }
}

fn blank(probability: &Probability, logic: Logic, condition: Term) -> Term {
    let program =
        ec_core::Program { memory: Var::fresh("&hr"), subject: Subject::Proc(probability.proc.clone()) };
    Judgement { logic, programs: vec![program], pre: condition.clone(), post: condition }.into()
}

/// The meaning of `phoare`.
///
/// ```text
///   forall m, P{m} => Pr[f(arg{m}) @ m : Q] ~ b{m}
///   ----------------------------------------------
///                  [P] f [Q] ~ b
/// ```
pub struct ByProbability;

impl Rule for ByProbability {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let original = Claim::on_procs(goal)?;
        let claim = original.at(&[Var::fresh("&hr")]);
        let (comparison, bound) = claim.bound()?;
        let bounded =
            compare(claim.probability(0, &original.post, original.memory(0))?, comparison, bound.clone());
        let locals: MemType = claim.initial_locals(0)?;
        Ok(vec![Term::forall(
            &[Binding::memory(claim.memory(0), locals)],
            &Term::implies(claim.pre.clone(), bounded),
        )])
    }
}
