//! Calls, by the specification of the callee.

use ec_core::analysis::{Effects, Footprint};
use ec_core::{
    Comparison, Goal, Judgement, Logic, ProgVar, Result, Rule, Side, Subject, Term, refuse, simplify,
};

use super::support::{self, Claim, is_real, non_negative, raises_imply, require_unchanged};

/// Removes the call that ends each program, or the program on one side.
///
/// ```text
///   {A} f {B}    {P} before {A[arg := e] && forall result mod(f), B[res := result] => Q[x := result]}
///   -------------------------------------------------------------------------------------------------
///                                    {P} before; x <@ f(e) {Q}
/// ```
///
/// - A call on one side of an `equiv` needs `[A] f [B] = 1`.
/// - In `phoare`, `f` has the bound of the goal, which must not read a local or what `before` writes. For
///   `<=` the prefix is a `hoare`, and the guard says that the bound is not negative; else the prefix is certain.
/// - In `ehoare`, `B[res := x]` must be `Q`, and the prefix ends in `A[arg := e]`.
pub struct Call {
    /// The side, for a one-sided call in an `equiv`. Any other call ignores it.
    pub side: Option<Side>,
    /// `{A} f {B}`
    pub spec: Term,
}

impl Rule for Call {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let indices: Vec<usize> = match self.side {
            Some(_)
                if claim.programs.len() == 2
                    && self.spec.as_judgement().is_some_and(|spec| spec.programs.len() == 1) =>
            {
                vec![claim.index(self.side)?]
            }
            _ => claim.indices().collect(),
        };
        let spec = open_spec(&claim, &indices, &self.spec)?;
        let (mut prefix, mut calls) = (claim.clone(), Vec::new());
        for &index in &indices {
            let (call, before) = claim.last_call(index)?;
            prefix = prefix.with_block(index, before);
            calls.push((index, call, Footprint::default()));
        }

        let one = Term::real(1);
        let (mut relate, mut guard): (fn(Term, Term) -> Term, _) = (simplify::implies, Term::truth());
        match (&claim.logic, &spec.logic) {
            (Logic::Hoare { .. }, Logic::Hoare { .. }) | (Logic::Equiv, Logic::Equiv) => {}
            (Logic::Equiv, Logic::Phoare { comparison: Comparison::Exactly, bound })
                if claim.env.convertible(bound, &one) => {}
            (Logic::Ehoare, Logic::Ehoare) => {
                let post = expectation_before(&claim, &calls[0].1, &spec)?;
                return Ok(vec![self.spec.clone(), prefix.with_post(post).term(), guard]);
            }
            (
                Logic::Phoare { comparison, bound },
                Logic::Phoare { comparison: offered, bound: offered_bound },
            ) => {
                if comparison != offered || !claim.env.convertible(bound, offered_bound) {
                    refuse!(
                        "the specification must have the comparison and the bound ",
                        bound,
                        " of the goal"
                    );
                }
                claim.require_global(0, bound, "the bound")?;
                require_unchanged(&claim, 0, prefix.block(0), "the bound", bound)?;
                relate = match comparison {
                    Comparison::AtMost => |known, wanted| simplify::implies(wanted, known),
                    Comparison::Exactly if is_real(bound, 0) => {
                        |known, wanted| simplify::implies(wanted, known)
                    }
                    Comparison::Exactly if !is_real(bound, 1) => simplify::iff,
                    _ => simplify::implies,
                };
                (prefix, guard) = match comparison {
                    Comparison::AtMost => (prefix.as_hoare(), claim.guard(non_negative(bound))?),
                    _ => (prefix.with_bound(Comparison::Exactly, one), guard),
                };
            }
            _ => refuse!(&self.spec, " is not a specification in the logic of the goal"),
        }
        let post = call_precondition(&claim, &calls, &spec, relate)?;
        Ok(vec![self.spec.clone(), prefix.with_post(post).term(), guard])
    }
}

/// What must hold before some calls, one for each program of `spec`, for the claim's postcondition to hold after.
///
/// Each call comes with the number of its program, and with what else is written meanwhile. `relate` joins
/// what the specification ensures to what is wanted.
pub fn call_precondition(
    claim: &Claim,
    calls: &[(usize, support::Call, Footprint)],
    spec: &Judgement,
    relate: fn(Term, Term) -> Term,
) -> Result<Term> {
    let (mut pre, mut known, mut wanted) = (spec.pre.clone(), spec.post.clone(), claim.post.clone());
    let (mut results, mut writes, mut may_raise) =
        (Vec::new(), vec![Footprint::default(); claim.programs.len()], false);
    for (index, call, also_written) in calls {
        claim.check_contract(*index, &spec.pre, &spec.post)?;
        let suffix = if calls.len() == 1 { "" } else { claim.suffix(*index) };
        let (binding, result) = claim.result_variable(suffix, claim.env.proc_signature(call.proc)?.result);
        results.push(binding);
        pre = claim.with_local(*index, ProgVar::arg(), claim.value(*index, &Term::tuple(call.args)), &pre)?;
        known = claim.with_local(*index, ProgVar::res(), result.clone(), &known)?;
        if let Some(target) = call.target {
            wanted = claim.assign(*index, target, result, &wanted)?;
        }
        let effects = Effects::of_proc(claim.env, call.proc)?;
        may_raise |= effects.raises || effects.runs_unknown_code;
        writes[*index] = effects.writes.union(also_written);
    }
    let normal = simplify::forall(&results, &claim.for_all_written(&writes, relate(known, wanted))?);
    let mut condition = simplify::and_then(pre, normal);
    if let Logic::Hoare { raises } = &spec.logic
        && (may_raise || !raises.is_empty())
    {
        raises
            .iter()
            .try_for_each(|(_, post)| claim.require_global(0, post, "an exceptional postcondition"))?;
        for on_raise in raises_imply(raises, claim.raises()) {
            condition = simplify::and_then(condition, claim.for_all_written(&writes, on_raise)?);
        }
    }
    Ok(condition)
}

/// The specification in the memories of the programs at `indices`, whose last calls it must be about.
fn open_spec(claim: &Claim, indices: &[usize], spec: &Term) -> Result<Judgement> {
    let memories: Vec<_> = indices.iter().map(|index| claim.memory(*index)).collect();
    let Some(opened) = spec.open_judgement_at(&memories) else {
        match spec.as_judgement() {
            Some(_) if indices.len() == 2 => {
                refuse!("a specification of one procedure needs a side: {1} or {2}")
            }
            _ => refuse!(spec, " is not a specification in the logic of the goal"),
        }
    };
    for (program, index) in opened.programs.iter().zip(indices) {
        let called = claim.last_call(*index)?.0.proc;
        match &program.subject {
            Subject::Proc(proc) if claim.env.same_proc(proc, called) => {}
            Subject::Proc(proc) => {
                refuse!("the specification is about ", proc, ", but the call is to ", called)
            }
            Subject::Block(..) => refuse!(spec, " is about statements, not a procedure"),
        }
    }
    Ok(opened)
}

fn expectation_before(claim: &Claim, call: &support::Call, spec: &Judgement) -> Result<Term> {
    claim.check_contract(0, &spec.pre, &spec.post)?;
    let written = call.target.map(Footprint::of_target).unwrap_or_default();
    if let Some(global) = written.iter().find(|location| !location.is_local()) {
        refuse!("the result of the call must go to locals, not to ", global);
    }
    let post = match call.target {
        Some(target) => {
            claim.with_local(0, ProgVar::res(), target.read(claim.memory(0).into()), &spec.post)?
        }
        None if claim.reads(0, &spec.post).iter().any(|location| location.is_local()) => {
            refuse!("the specification mentions `res`, but the result of the call is dropped")
        }
        None => spec.post.clone(),
    };
    if !claim.env.convertible(&post, &claim.post) {
        refuse!("the call establishes ", &post, ", not ", &claim.post);
    }
    claim.with_local(0, ProgVar::arg(), claim.value(0, &Term::tuple(call.args)), &spec.pre)
}
