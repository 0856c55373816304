//! Loops, in the logics of one program.

use std::sync::Arc;

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{
    Assertion, Binding, Block, Comparison, Goal, Logic, Result, Rule, Stmt, Term, Type, UnknownCode, Var,
    error, refuse, simplify,
};

use super::support::{
    Claim, callees, conjoin_left, generalise, guarded, is_real, non_negative, require_unchanged, variable,
    xreal_le,
};

/// Removes the loop that ends the program of a `hoare` or an `ehoare`.
///
/// ```text
///   hoare {I /\ e} body {I}    hoare {P} before {I /\ forall mod(body), !e => I => Q}
///   ---------------------------------------------------------------------------------
///                       hoare {P} before; while (e) body {Q}
///
///   Q <= (!e `|` I)    ehoare {e `|` I} body {I}    ehoare {P} before {I}
///   ---------------------------------------------------------------------
///                 ehoare {P} before; while (e) body {Q}
/// ```
pub struct While(pub Assertion);

impl Rule for While {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (guard, body, before) = claim.last_loop(0)?;
        let (env, invariant) = (claim.env, claim.read(&self.0)?);
        let (iteration, prefix) =
            (claim.with_block(0, body.clone()).with_post(invariant.clone()), claim.with_block(0, before));
        match claim.logic {
            Logic::Hoare { .. } => {
                let exit =
                    simplify::assuming([simplify::not(guard.clone()), invariant.clone()], claim.post.clone());
                let post = simplify::and(
                    invariant.clone(),
                    claim.for_all_written_by(0, &claim.writes(body)?, &exit)?,
                );
                Ok(vec![
                    iteration.with_pre(simplify::and(invariant, guard)).term(),
                    prefix.with_post(post).term(),
                ])
            }
            Logic::Ehoare => Ok(vec![
                claim.finally(xreal_le(
                    env,
                    claim.post.clone(),
                    guarded(env, Term::not(guard.clone()), invariant.clone())?,
                )?)?,
                iteration.with_pre(guarded(env, guard, invariant.clone())?).term(),
                prefix.with_post(invariant).term(),
            ]),
            _ => refuse!("expected a `hoare` or `ehoare` judgement"),
        }
    }
}

/// Removes a terminating loop from the end of a `phoare`, or of one side of an `equiv`. Let `W` be
/// `I /\ forall mod(body), (I => v <= 0 => !e) /\ (!e => I => Q)`.
///
/// ```text
///   forall z, [I /\ e /\ v = z] body [I /\ v < z] = 1    {P} before {W}    guard
///   ----------------------------------------------------------------------------
///                        {P} before; while (e) body {Q}
/// ```
///
/// `W` counts only some of the runs that end in `Q`. So if the bound limits them from above, the guard
/// says that `Q` is out of reach of the others.
pub struct WhileVariant {
    /// The program.
    pub side: Option<ec_core::Side>,
    /// `I`
    pub invariant: Assertion,
    /// `v`
    pub variant: Assertion,
}

impl Rule for WhileVariant {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        if !matches!(claim.logic, Logic::Phoare { .. } | Logic::Equiv) {
            refuse!("a variant is for `phoare`, or for one side of an `equiv`");
        }
        let index = claim.index(self.side)?;
        let (guard, body, before) = claim.last_loop(index)?;
        let (invariant, variant) = (claim.read(&self.invariant)?, claim.read(&self.variant)?);
        let (writes, done) = (claim.writes(body)?, simplify::not(guard));
        let at_exit = |post: Term| simplify::assuming([done.clone(), invariant.clone()], post);
        let stops =
            simplify::assuming([invariant.clone(), Term::int_le(variant, Term::int(0))], done.clone());
        let succeeds =
            claim.for_all_written_by(index, &writes, &Term::and(stops, at_exit(claim.post.clone())))?;
        let prefix = claim.with_block(index, before).with_post(simplify::and(invariant.clone(), succeeds));

        let limits_from_above =
            claim.bound().is_ok_and(|(cmp, bound)| cmp != Comparison::AtLeast && !is_real(bound, 1));
        let mut guard = Term::truth();
        if limits_from_above {
            let never = |condition: Term| claim.for_all_written_by(index, &writes, &condition);
            let failure = simplify::not(claim.post.clone());
            let fails = simplify::and(invariant.clone(), never(at_exit(failure.clone()))?);
            guard =
                prefix.as_hoare().with_post(Term::any([prefix.post.clone(), fails, never(failure)?])).term();
        }
        let focused = if self.side.is_some() { claim.focused_on(index) } else { claim.clone() };
        Ok(vec![self.progress(&focused, index)?, prefix.term(), guard])
    }
}

impl WhileVariant {
    fn progress(&self, claim: &Claim, index: usize) -> Result<Term> {
        let (guard, body, _) = claim.last_loop(index)?;
        let (invariant, variant) = (claim.read(&self.invariant)?, claim.read(&self.variant)?);
        let (binding, z) = variable("z", Type::int());
        let pre = conjoin_left([invariant.clone(), guard, Term::equal(variant.clone(), z.clone())]);
        let post = simplify::and(invariant, Term::int_lt(variant, z));
        let iteration = super::support::certain(claim.program(index, body.clone()), pre, post);
        claim.for_other_memory(index, Term::forall(&[binding], &iteration))
    }
}

/// Bounds a loop from above, by induction on the number of iterations. `w` is unknown code.
///
/// ```text
///   [I] w [Q] <= b  =>  [I /\ e] body; w [Q] <= b
///   hoare {P} before {I /\ forall mod(body), I /\ !e /\ Q => b = 1}
///   guard: P \/ I => 0 <= b
///   ---------------------------------------------------------------
///               [P] before; while (e) body [Q] <= b
/// ```
///
/// Refuses if `before` may write `b`.
pub struct WhileUpperBound(pub Assertion);

impl Rule for WhileUpperBound {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (Comparison::AtMost, bound) = claim.bound()? else {
            refuse!("without a variant, the bound must be an upper bound")
        };
        let (guard, body, before) = claim.last_loop(0)?;
        let invariant = claim.read(&self.0)?;
        require_unchanged(&claim, 0, before, "the bound", bound)?;

        let good_exit = Term::all([invariant.clone(), Term::not(guard), claim.post.clone()]);
        let exit = Term::implies(good_exit, Term::equal(bound.clone(), Term::real(1)));
        let post = Term::and(invariant.clone(), claim.for_all_written_by(0, &claim.writes(body)?, &exit)?);
        Ok(vec![
            induction_step(&claim.with_pre(invariant.clone()))?,
            claim.as_hoare().with_block(0, before).with_post(post).term(),
            claim.with_pre(Term::or(claim.pre.clone(), invariant)).guard(non_negative(bound))?,
        ])
    }
}

/// Bounds from below, or exactly, a loop whose variant drops with probability `r` at least. `w` is unknown code.
///
/// ```text
///   P => I
///   P => !e => b is the probability of Q at once
///   I => v <= k /\ (v <= 0 => !e)
///   [P] w [Q] ~ b  =>  [P /\ e] body; w [Q] ~ b
///   [I /\ e] body [I] = 1
///   (I => 0 < r) /\ forall z, [I /\ e /\ v = z] body [v < z] >= r
///   guard: P => some code meets [P] w [Q] ~ b, for the induction to start from
///   --------------------------------------------------------------------------
///                        [P] while (e) body [Q] ~ b
/// ```
///
/// Refuses if the body may write `k` or `r`.
pub struct WhileRate {
    /// `I`
    pub invariant: Assertion,
    /// `v`
    pub variant: Assertion,
    /// `k`
    pub ceiling: Assertion,
    /// `r`
    pub rate: Assertion,
}

impl Rule for WhileRate {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (comparison, bound) = claim.bound()?;
        let (guard, body, before) = claim.last_loop(0)?;
        if comparison == Comparison::AtMost || !before.is_empty() {
            refuse!("a rate is for a lower or exact bound on a program that is just a loop");
        }
        let (invariant, variant) = (claim.read(&self.invariant)?, claim.read(&self.variant)?);
        let (ceiling, rate) = (claim.read(&self.ceiling)?, claim.read(&self.rate)?);
        require_unchanged(&claim, 0, body, "the upper bound of the variant", &ceiling)?;
        require_unchanged(&claim, 0, body, "the rate", &rate)?;
        let writes = claim.writes(body)?;
        let always = |term: Term| claim.initially(claim.for_all_written_by(0, &writes, &term)?);
        let (pre, post, done) = (claim.pre.clone(), claim.post.clone(), Term::not(guard.clone()));

        let at_once = match comparison {
            Comparison::Exactly => {
                Term::equal(bound.clone(), Term::if_then_else(post, Term::real(1), Term::real(0)))
            }
            _ => Term::implies(Term::not(post), Term::equal(bound.clone(), Term::real(0))),
        };
        let stops = Term::implies(Term::int_le(variant.clone(), Term::int(0)), done.clone());
        let iteration = claim.with_block(0, body.clone());
        let keeps =
            iteration.with_pre(Term::and(invariant.clone(), guard.clone())).with_post(invariant.clone());
        let (binding, z) = variable("z", Type::int());
        let drops = iteration.with_pre(Term::all([
            invariant.clone(),
            guard,
            Term::equal(variant.clone(), z.clone()),
        ]));
        let drops =
            drops.with_post(Term::int_lt(variant.clone(), z)).with_bound(Comparison::AtLeast, rate.clone());
        let positive =
            claim.initially(Term::implies(invariant.clone(), Term::real_lt(Term::real(0), rate)))?;
        Ok(vec![
            claim.initially(Term::implies(pre.clone(), invariant.clone()))?,
            always(Term::assuming([pre, done], at_once))?,
            always(Term::implies(invariant, Term::and(Term::int_le(variant, ceiling), stops)))?,
            induction_step(&claim)?,
            keeps.with_bound(Comparison::Exactly, Term::real(1)).term(),
            Term::and(positive, Term::forall(&[binding], &drops.term())),
            claim.guard(achievable(&claim, &writes)?)?,
        ])
    }
}

/// The condition under which code that writes only `writes` can meet the claim's bound.
fn achievable(claim: &Claim, writes: &Footprint) -> Result<Term> {
    let (comparison, bound) = claim.bound()?;
    let (values, post) = generalise(claim, 0, writes, &claim.post)?;
    let bindings: Vec<Binding> = values.into_iter().map(|(binding, _)| binding).collect();
    let is_probability = bound.as_binary(ec_core::Known::Mu).is_some() || bound.open_probability().is_some();
    Ok(simplify::all([
        if is_probability { Term::truth() } else { simplify::real_le(bound.clone(), Term::real(1)) },
        if comparison == Comparison::Exactly { non_negative(bound) } else { Term::truth() },
        simplify::implies(simplify::real_lt(Term::real(0), bound.clone()), Term::exists(&bindings, &post)),
    ]))
}

/// `{P} w {Q} => {P /\ e} body; w {Q}`, for the loop that ends the claim's program.
fn induction_step(claim: &Claim) -> Result<Term> {
    let (guard, body, _) = claim.last_loop(0)?;
    let effects = Effects::of_block(claim.env, std::slice::from_ref(claim.last(0)?.0))?;
    // The approximations of the loop that the induction ranges over may inspect the judgement's formulas.
    let mut reads = effects.reads;
    claim.formulas().into_iter().for_each(|formula| reads.add_term(formula, claim.memory(0)));
    let variables = |footprint: &Footprint| {
        let variable = |location| if let Location::Variable(x, ty) = location { Some((x, ty)) } else { None };
        footprint.sorted(claim.env).into_iter().filter_map(variable).collect()
    };
    let hidden =
        |location: &Location| matches!(location, Location::State(_)) && !effects.writes.contains(location);
    if reads.has_all_globals() || reads.iter().any(hidden) {
        return Err(error!(
            Unsupported,
            "induction on a loop whose conditions read the state of a module that it does not call"
        ));
    }
    let calls = callees(body);
    let code = UnknownCode {
        var: Var::fresh("w"),
        reads: variables(&reads),
        writes: variables(&effects.writes),
        calls,
    };
    let rest = [Stmt::Abstract(Arc::new(code))];
    let unrolled =
        claim.with_block(0, Block::concat([body, &rest[..]])).with_pre(Term::and(claim.pre.clone(), guard));
    Ok(Term::implies(claim.with_block(0, &rest[..]).term(), unrolled.term()))
}
