//! `call`, and `proc` on abstract procedures.

use ec_core::analysis::ProcDefinition;
use ec_core::{
    Assertion, Comparison, Derivation, Goal, Judgement, Logic, MemType, ProgVar, ProofTerm, Side, Term, Type,
    refuse,
};
use ec_elab::uses;
use ec_logic::{Compare, Draft};
use ec_phl::support::{Claim, running, same_interface};
use ec_phl::{AbstractCall, Call, ChangeBound, Concave, Conseq, Seq, Spec, UnfoldProc};
use ec_prhl::{AbstractCalls, UpToBad};
use ec_syntax::ast::{self, CallSpec, Formula};

use super::automation::by_logic;
use super::guards::apply_guarded;
use super::reader::Reader;
use super::{apply, conseq};
use crate::Result;
use crate::tactics::Engine;

pub(super) fn unfold_proc(goal: &Goal) -> Result<Derivation> {
    let unfolded = apply(goal, UnfoldProc)?;
    if uses::is_recording() {
        let claim = Claim::on_procs(goal)?;
        for index in claim.indices() {
            uses::note_unfolded(goal.env(), claim.memory(index), claim.proc(index)?);
        }
    }
    Ok(unfolded)
}

pub(super) fn proc_with_invariant(engine: &Engine, invariant: &Formula, goal: &Goal) -> Result<Derivation> {
    abstract_proc(Reader::globals(engine, &Claim::on_procs(goal)?)?.condition(invariant)?, goal)
}

pub(super) fn proc_up_to_bad(
    engine: &Engine,
    spec: &ast::UpToBad,
    lossless: Option<bool>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_procs(goal)?.relational()?;
    up_to_bad(read_up_to_bad(engine, &claim, spec, lossless)?, goal)
}

pub(super) fn call(
    engine: &Engine,
    side: Option<Side>,
    lossless: Option<bool>,
    term: &ast::ProofTerm<CallSpec>,
    goal: &Goal,
) -> Result<Derivation> {
    let contract = Contract::read(engine, side, lossless, term, goal)?;
    apply_guarded(engine, goal, Call { side, spec: contract.statement.clone() })?
        .then_first(|goal| contract.prove(goal))
}

/// `call /f`: the expectations around the call are `f` of those of the callee.
pub(super) fn call_concave(
    engine: &Engine,
    function: &Formula,
    term: &ast::ProofTerm<CallSpec>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let function =
        Reader::initial(engine, &claim)?.term(function, Some(&Type::fun(Type::xreal(), Type::xreal())))?;
    let (contract, (call, before)) = (Contract::read(engine, None, None, term, goal)?, claim.last_call(0)?);
    let spec = Claim::of_term(goal.env(), &contract.statement)?.at(&claim.memories());
    let pre = claim.with_local(0, ProgVar::arg(), claim.value(0, &Term::tuple(call.args)), &spec.pre)?;
    let result = call.target.map_or_else(Term::unit, |target| target.read(claim.memory(0).into()));
    let post = claim.with_local(0, ProgVar::res(), result, &spec.post)?;
    let middle = claim.assertion(&function.beta_app(std::slice::from_ref(&pre)));
    let concave = Concave {
        function: claim.assertion(&function),
        spec: Spec::of(&claim.with_pre(pre).with_post(post)),
    };
    apply(goal, Seq { cuts: vec![before.len()], middle })?.rotate(1).then_first(|goal| {
        apply(goal, concave)?.then_each(|position, goal| match position {
            0 => conseq::prove_concave(engine, goal),
            1 | 2 => by_logic(goal),
            _ => {
                let called =
                    apply_guarded(engine, goal, Call { side: None, spec: contract.statement.clone() })?;
                called
                    .then_last(|goal| apply(goal, ec_phl::Skip)?.then(|goal| engine.done(goal)))?
                    .then_first(|goal| contract.prove(goal))
            }
        })
    })
}

/// The proof and statement of a draft once holes and subgoals stand for all its remaining arguments.
pub(super) fn saturate(mut draft: Draft, goal: &Goal) -> Result<(ProofTerm, Term)> {
    while let Some(product) = draft.product(goal.env()) {
        draft.give_hole_to(product)?;
    }
    let (proof, statement) = draft.finish()?;
    Ok((proof, Claim::of_term(goal.env(), &statement)?.term()))
}

/// The specification that `call` is given.
struct Contract {
    proof: ProofTerm,
    statement: Term,
    /// How the proof of a specification that was made from an invariant starts.
    opening: Option<Opening>,
}

enum Opening {
    Invariant(Assertion),
    UpToBad(UpToBad),
}

impl Contract {
    fn read(
        engine: &Engine,
        side: Option<Side>,
        lossless: Option<bool>,
        term: &ast::ProofTerm<CallSpec>,
        goal: &Goal,
    ) -> Result<Contract> {
        let mut opening = None;
        let draft = engine.draft_with(goal, term, |written| {
            let mut blank = blank_contract(side, goal)?;
            if let (CallSpec::Spec { .. }, None, 1) = (written, side, blank.programs.len()) {
                blank = blank.at(&[ec_core::Var::fresh("&hr")]);
            }
            let spec = match written {
                CallSpec::Spec { pre, post, exceptions } => Spec {
                    pre: Reader::initial(engine, &blank)?.condition(pre)?,
                    post: Reader::last(engine, &blank)?.condition(post)?,
                    raises: conseq::read_raises(engine, &blank, exceptions)?,
                },
                _ if side.is_some() => refuse!("a call with an invariant takes no side"),
                CallSpec::Invariant(invariant) => {
                    let invariant = Reader::globals(engine, &blank)?.condition(invariant)?;
                    opening = Some(Opening::Invariant(invariant.clone()));
                    invariant_spec(&blank, invariant)?
                }
                CallSpec::UpTo(spec) => {
                    let rule = read_up_to_bad(engine, &blank.clone().relational()?, spec, lossless)?;
                    let spec = rule.spec(&blank)?;
                    opening = Some(Opening::UpToBad(rule));
                    spec
                }
            };
            Ok(blank.with_spec(&spec)?.term())
        })?;
        let (proof, statement) = saturate(draft, goal)?;
        Ok(Contract { proof, statement, opening })
    }

    fn prove(&self, goal: &Goal) -> Result<Derivation> {
        let opened = goal.exact(&self.proof)?.then(|goal| match &self.opening {
            None => Ok(goal.unchanged()),
            Some(Opening::Invariant(invariant)) if is_abstract(&Claim::of(goal)?)? => {
                abstract_proc(invariant.clone(), goal)
            }
            Some(Opening::Invariant(_)) => unfold_proc(goal),
            Some(Opening::UpToBad(rule)) => {
                up_to_bad(rule.clone(), goal)?.then_each(|position, goal| match position {
                    0..3 => Ok(ec_logic::attempt(goal, ec_logic::assumption(goal, Compare::Convertible))?),
                    _ => Ok(goal.unchanged()),
                })
            }
        });
        opened?.then(by_logic)
    }
}

/// A judgement of the kind that the last calls of the goal need, with conditions yet to be given.
fn blank_contract(side: Option<Side>, goal: &Goal) -> Result<Claim<'_>> {
    let claim = Claim::on_statements(goal)?;
    let callee = |index, memory| Ok::<_, ec_core::Error>(running(claim.last_call(index)?.0.proc, memory));
    let (logic, programs) = match (side, &claim.logic) {
        (None, Logic::Equiv) => (Logic::Equiv, vec![callee(0, "&1")?, callee(1, "&2")?]),
        (None, logic) => {
            let logic =
                if claim.raises().is_empty() { logic.clone() } else { claim.as_hoare().logic.clone() };
            (logic, vec![claim.callee(0, claim.last_call(0)?.0.proc)])
        }
        (Some(side), _) => {
            let index = claim.index(Some(side))?;
            (
                Logic::Phoare { comparison: Comparison::Exactly, bound: Term::real(1) },
                vec![callee(index, ["&1", "&2"][index])?],
            )
        }
    };
    let blank = if logic == Logic::Ehoare { Term::witness(Type::xreal()) } else { Term::truth() };
    Ok(Claim::of_term(goal.env(), &Judgement { logic, programs, pre: blank.clone(), post: blank }.into())?)
}

fn invariant_spec(contract: &Claim, invariant: Assertion) -> Result<Spec> {
    if contract.logic != Logic::Equiv {
        return Ok(Spec { pre: invariant.clone(), post: invariant, raises: Vec::new() });
    }
    if is_abstract(contract)? {
        return Ok(AbstractCalls(invariant).spec(contract)?);
    }
    let (procs, memories) =
        ([contract.proc(0)?, contract.proc(1)?], [contract.memory(0), contract.memory(1)]);
    let ((same_arguments, same_result), invariant) =
        (same_interface(contract.env, procs, memories)?, contract.read(&invariant)?);
    Ok(Spec::of(
        &contract
            .with_pre(Term::and(same_arguments, invariant.clone()))
            .with_post(Term::and(same_result, invariant)),
    ))
}

fn is_abstract(claim: &Claim) -> Result<bool> {
    Ok(matches!(claim.env.proc_definition(claim.proc(0)?)?, ProcDefinition::Abstract(_)))
}

/// Leaves the two premises of consequence, then those about the abstract procedure and its oracles.
fn abstract_proc(invariant: Assertion, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::on_procs(goal)?;
    claim.abstract_proc(0)?;
    let weaken =
        |goal: &Goal| apply(goal, Conseq { spec: invariant_spec(&claim, invariant.clone())?, frame: false });
    let one_program =
        |goal: &Goal| weaken(goal)?.then_last(|goal| apply(goal, AbstractCall(invariant.clone())));
    match claim.logic {
        Logic::Equiv => weaken(goal)?.then_last(|goal| apply(goal, AbstractCalls(invariant.clone()))),
        Logic::Phoare { comparison: Comparison::Exactly, .. } => {
            let certainly = |comparison, goal: &Goal| {
                let changed = apply(goal, ChangeBound(comparison, claim.assertion(&Term::real(1))))?;
                changed.then_first(|goal| match by_logic(goal)? {
                    proof if proof.is_closed() => Ok::<_, crate::Error>(proof),
                    _ => refuse!("the bound must be `= 1%r` or `>= 1%r`"),
                })
            };
            certainly(Comparison::AtLeast, goal)?.then(one_program)?.then_each(
                |position, goal| match position {
                    0..3 => Ok(goal.unchanged()),
                    _ => certainly(Comparison::Exactly, goal),
                },
            )
        }
        _ => one_program(goal),
    }
}

fn read_up_to_bad(
    engine: &Engine,
    claim: &Claim,
    spec: &ast::UpToBad,
    lossless: Option<bool>,
) -> Result<UpToBad> {
    let both = Reader::globals(engine, claim)?;
    let right = Reader::new(engine, claim.env, vec![(ec_core::Var::fresh("&hr"), MemType::default())]);
    Ok(UpToBad {
        bad: right.formula(&spec.bad)?,
        invariant: both.formula(&spec.invariant)?,
        after_bad: both.formula(spec.after_bad.as_ref())?,
        lossless_whole: lossless.unwrap_or(false),
    })
}

fn up_to_bad(rule: UpToBad, goal: &Goal) -> Result<Derivation> {
    apply(goal, Conseq { spec: rule.spec(&Claim::of(goal)?)?, frame: false })?
        .then_last(|goal| apply(goal, rule))
}
