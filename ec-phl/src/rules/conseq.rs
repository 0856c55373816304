//! Consequence.

use ec_core::analysis::{Effects, Footprint};
use ec_core::{
    Assertion, Comparison, Goal, Judgement, Known, Logic, Path, ProgVar, Result, Rule, Subject, Term, refuse,
    simplify,
};

use super::support::{Claim, guarded, on_exception, raises_imply, xreal_le};

/// The conditions of a judgement.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The precondition.
    pub pre: Assertion,
    /// The postcondition.
    pub post: Assertion,
    /// The exceptional postconditions, for `hoare`.
    pub raises: Vec<(Option<Path>, Assertion)>,
}

impl Spec {
    /// The conditions of an opened judgement.
    pub fn of(judgement: &Judgement) -> Spec {
        let assertion = |term| Assertion::new(&judgement.memories(), term);
        let raises = match &judgement.logic {
            Logic::Hoare { raises } => raises.iter().map(|(key, post)| (*key, assertion(post))).collect(),
            _ => Vec::new(),
        };
        Spec { pre: assertion(&judgement.pre), post: assertion(&judgement.post), raises }
    }
}

impl<'a> Claim<'a> {
    /// The judgement with other conditions.
    pub fn with_spec(&self, spec: &Spec) -> Result<Claim<'a>> {
        let claim = self.with_pre(self.read(&spec.pre)?).with_post(self.read(&spec.post)?);
        let raises =
            spec.raises.iter().map(|(key, post)| Ok((*key, self.read(post)?))).collect::<Result<_>>()?;
        match self.logic {
            Logic::Hoare { .. } => Ok(claim.with_logic(Logic::Hoare { raises })),
            _ if spec.raises.is_empty() => Ok(claim),
            _ => refuse!("only `hoare` has exceptional postconditions"),
        }
    }

    /// What each program may write, with `res` for a procedure.
    pub fn written(&self) -> Result<Vec<Footprint>> {
        let (_, moved) = self.without_eager()?;
        let of_program = |index: usize| match &self.programs[index].subject {
            Subject::Block(_, block) => self.writes(block),
            Subject::Proc(proc) => {
                Ok(Effects::of_proc(self.env, proc)?.writes.union(&self.writes(&moved[index])?))
            }
        };
        self.indices().map(of_program).collect()
    }

    /// A formula on the initial memories that makes `condition` true of the final ones, whatever is written.
    pub fn whatever_happens(&self, mut condition: Term) -> Result<Term> {
        let mut results = Vec::new();
        for index in self.indices().filter(|_| !self.is_on_statements()) {
            let ty = self.env.proc_signature(self.proc(index)?)?.result;
            let (binding, result) = self.result_variable(self.suffix(index), ty);
            results.push(binding);
            condition = self.with_local(index, ProgVar::res(), result, &condition)?;
            self.require_global(index, &condition, "the postcondition of a procedure")?;
        }
        Ok(simplify::forall(&results, &self.for_all_written(&self.written()?, condition)?))
    }

    /// The premise that the postconditions of `stronger` suffice for those of this judgement.
    fn post_follows(&self, stronger: &Claim, frame: bool) -> Result<Term> {
        let (known, wanted) = (stronger.post.clone(), self.post.clone());
        let condition = match self.bound() {
            Ok((Comparison::AtMost, _)) => Term::implies(wanted, known),
            Ok((Comparison::Exactly, _)) => Term::iff(wanted, known),
            _ => raises_imply(stronger.raises(), self.raises())
                .into_iter()
                .fold(Term::implies(known, wanted), Term::and),
        };
        match frame {
            true => self.initially(Term::implies(self.pre.clone(), self.whatever_happens(condition)?)),
            false => self.finally(condition),
        }
    }

    fn bound_follows(&self, comparison: Comparison, bound: Term) -> Result<Term> {
        use Comparison::*;
        let (wanted_comparison, wanted) = self.bound()?;
        let both = |n: i32| {
            Term::and(Term::equal(wanted.clone(), Term::real(n)), Term::equal(bound.clone(), Term::real(n)))
        };
        let condition = match (wanted_comparison, comparison) {
            (AtMost, AtMost | Exactly) => Term::real_le(bound, wanted.clone()),
            (AtLeast, AtLeast | Exactly) => Term::real_le(wanted.clone(), bound),
            (Exactly, Exactly) => Term::equal(bound, wanted.clone()),
            (Exactly, AtLeast) => both(1),
            (Exactly, AtMost) => both(0),
            _ => refuse!("an upper bound says nothing of a lower bound, nor the other way round"),
        };
        self.initially(Term::implies(self.pre.clone(), condition))
    }
}

/// Changes the conditions of a judgement.
///
/// ```text
///   P => P'    Q' => Q    {P'} c {Q'}
///   ---------------------------------
///               {P} c {Q}
/// ```
///
/// With `frame`, the second premise is `P => forall mod(c), Q' => Q`. For an upper bound it has `Q => Q'`, and
/// for an exact one `Q <=> Q'`. In `ehoare`, `P' <= P` and `Q <= Q'`.
pub struct Conseq {
    /// `P'` and `Q'`
    pub spec: Spec,
    /// Whether what the code does not write is remembered.
    pub frame: bool,
}

impl Rule for Conseq {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let stronger = claim.with_spec(&self.spec)?;
        if claim.logic != Logic::Ehoare {
            let pre = claim.initially(Term::implies(claim.pre.clone(), stronger.pre.clone()))?;
            return Ok(vec![pre, claim.post_follows(&stronger, self.frame)?, stronger.term()]);
        }
        let (env, mut pre, mut post) = (claim.env, stronger.pre.clone(), stronger.post.clone());
        if self.frame {
            let stable = claim.whatever_happens(xreal_le(env, claim.post.clone(), post.clone())?)?;
            (pre, post) = (guarded(env, stable.clone(), pre)?, guarded(env, stable, post)?);
        }
        let pre = claim.initially(xreal_le(env, pre, claim.pre.clone())?)?;
        Ok(vec![pre, claim.finally(xreal_le(env, claim.post.clone(), post)?)?, stronger.term()])
    }
}

/// Changes the bound of a `phoare`.
///
/// ```text
///   P => (p ~' b' implies p ~ b, for each probability p)    [P] c [Q] ~' b'
///   -----------------------------------------------------------------------
///                              [P] c [Q] ~ b
/// ```
pub struct ChangeBound(pub Comparison, pub Assertion);

impl Rule for ChangeBound {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let bound = claim.read(&self.1)?;
        Ok(vec![claim.bound_follows(self.0, bound.clone())?, claim.with_bound(self.0, bound).term()])
    }
}

/// [`Conseq`] and [`ChangeBound`] for a `phoare`, knowing that a fact `I` holds at the end.
///
/// ```text
///   P => P' /\ P''    b' suffices for b    Q' /\ I suffices for Q /\ I    hoare {P''} c {I}    [P'] c [Q'] ~' b'
///   ------------------------------------------------------------------------------------------------------------
///                                                [P] c [Q] ~ b
/// ```
pub struct ConseqWithInvariant {
    /// `P'` and `Q'`, and whether to frame.
    pub conseq: Conseq,
    /// `~'` and `b'`
    pub bound: ChangeBound,
    /// `P''` and `I`
    pub invariant: Spec,
}

impl Rule for ConseqWithInvariant {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let (comparison, bound) = (self.bound.0, claim.read(&self.bound.1)?);
        let rebounded = claim.with_bound(comparison, bound.clone());
        let (main, fact) =
            (rebounded.with_spec(&self.conseq.spec)?, claim.as_hoare().with_spec(&self.invariant)?);
        let knowing = |claim: &Claim| Term::and(claim.post.clone(), fact.post.clone());
        Ok(vec![
            claim
                .initially(Term::implies(claim.pre.clone(), Term::and(main.pre.clone(), fact.pre.clone())))?,
            claim.bound_follows(comparison, bound)?,
            rebounded
                .with_post(knowing(&claim))
                .post_follows(&main.with_post(knowing(&main)), self.conseq.frame)?,
            fact.term(),
            main.term(),
        ])
    }
}

/// Proves a conjunction in parts: a `hoare` judgement for each program, and one of the goal's own logic.
///
/// ```text
///   hoare {P1} c1 {Q1}    hoare {P2} c2 {Q2}    {P} c1 ~ c2 {Q}        hoare {P1} c {Q1}    hoare {P} c {Q}
///   -----------------------------------------------------------        ------------------------------------
///            {P /\ P1 /\ P2} c1 ~ c2 {Q /\ Q1 /\ Q2}                      hoare {P /\ P1} c {Q /\ Q1}
/// ```
pub struct Conjunction {
    /// `P` and `Q`
    pub main: Spec,
    /// The conditions for each program, on its memory alone.
    pub parts: Vec<Spec>,
}

impl Conjunction {
    /// The conditions of the conclusion.
    pub fn spec(&self, claim: &Claim) -> Result<Spec> {
        if !matches!(claim.logic, Logic::Hoare { .. } | Logic::Equiv)
            || self.parts.len() != claim.programs.len()
        {
            refuse!("expected a `hoare` or `equiv` judgement, and a `hoare` judgement for each program");
        }
        let main = claim.with_spec(&self.main)?;
        let parts = self.parts(claim)?;
        let all = |pick: fn(&Judgement) -> &Term| {
            Term::all([&main].into_iter().chain(&parts).map(|c| pick(c).clone()))
        };
        let mut whole = main.with_pre(all(|c| &c.pre)).with_post(all(|c| &c.post));
        if let [part] = parts.as_slice() {
            whole = whole.with_logic(Logic::Hoare { raises: conjoin_raises(&main, part) });
        }
        Ok(Spec::of(&whole))
    }

    fn parts<'a>(&self, claim: &Claim<'a>) -> Result<Vec<Claim<'a>>> {
        let part = |(program, spec): (&ec_core::Program, &Spec)| {
            let hoare = super::support::hoare(program.clone(), Term::truth(), Term::truth());
            Claim::of_term(claim.env, &hoare)?.at(&[program.memory]).with_spec(spec)
        };
        claim.programs.iter().zip(&self.parts).map(part).collect()
    }
}

impl Rule for Conjunction {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        let expected = claim.with_spec(&self.spec(&claim)?)?.term();
        if !claim.env.alpha_eq(&expected, &claim.term()) {
            refuse!("the goal must be ", expected);
        }
        Ok(self.parts(&claim)?.iter().chain([&claim.with_spec(&self.main)?]).map(Claim::term).collect())
    }
}

fn conjoin_raises(a: &Claim, b: &Claim) -> Vec<(Option<Path>, Term)> {
    let only_in_b = b.raises().iter().filter(|(key, _)| a.raises().iter().all(|(other, _)| other != key));
    let clause = |(key, shape): &(Option<Path>, Term)| {
        let vars: Vec<_> =
            shape.ty().uncurried().0.into_iter().map(|ty| (ec_core::Var::fresh("x"), ty)).collect();
        let args: Vec<_> = vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect();
        let posts = [a, b].into_iter().filter_map(|claim| on_exception(claim.raises(), *key, &args));
        (*key, Term::lambda(&vars, &Term::all(posts)))
    };
    a.raises().iter().chain(only_in_b).map(clause).collect()
}

/// Jensen's inequality.
///
/// ```text
///   F is concave and increasing    F P' <= P    Q <= F Q'    ehoare {P'} c {Q'}
///   ---------------------------------------------------------------------------
///                              ehoare {P} c {Q}
/// ```
///
/// Refuses if `F` reads what `c` may write.
pub struct Concave {
    /// `F`
    pub function: Assertion,
    /// `P'` and `Q'`
    pub spec: Spec,
}

impl Rule for Concave {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?;
        if claim.logic != Logic::Ehoare {
            refuse!("expected an `ehoare` judgement");
        }
        let (env, function, inner) = (claim.env, claim.read(&self.function)?, claim.with_spec(&self.spec)?);
        if !claim.is_on_statements() {
            claim.require_global(0, &function, "the function")?;
        }
        if let Some((read, _)) = env.conflict(&claim.reads(0, &function), &claim.written()?[0])? {
            refuse!("the function depends on ", &read, ", which the code may write");
        }
        let of = |expectation: &Term| function.beta_app(std::slice::from_ref(expectation));
        Ok(vec![
            claim.initially(env.known(Known::ConcaveIncr, &[], std::slice::from_ref(&function))?)?,
            claim.initially(xreal_le(env, of(&inner.pre), claim.pre.clone())?)?,
            claim.finally(xreal_le(env, claim.post.clone(), of(&inner.post))?)?,
            inner.term(),
        ])
    }
}
