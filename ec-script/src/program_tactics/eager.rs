//! `eager`.

use ec_core::{Derivation, Goal, Judgement, Logic, Side, Stmt, Term, refuse};
use ec_phl::support::Claim;
use ec_phl::{Conseq, Spec};
use ec_prhl::{EagerAbstract, EagerCall, EagerIf, EagerProc, EagerSeq, EagerWhile};
use ec_syntax::ast::{CallSpec, Eager, Formula, FormulaKind, Gap, Ident, Middle, Swapping};

use super::apply;
use super::automation::by_logic;
use super::conseq::Given;
use super::eager_hypothesis::with_hypothesis;
use super::positions::{Code, Counting, gap_in};
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

pub(super) fn run(engine: &Engine, eager: &Eager, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    match eager {
        Eager::Proc => apply(goal, EagerProc),
        Eager::If => apply(goal, EagerIf),
        Eager::Seq { at, statements, middle } => {
            let moved = Code::of(engine, Some(Side::Left), goal)?
                .reader
                .with_typer(|typer| typer.statements(statements))?;
            let reader = Reader::initial(engine, &claim)?;
            let (Middle::Formula(first @ second) | Middle::Spec(first, second)) = middle;
            let cuts = cuts_within(engine, at, [moved.len(); 2], goal)?;
            apply(goal, EagerSeq { moved, cuts, middle: [reader.formula(first)?, reader.formula(second)?] })
        }
        Eager::While(written) if let Some(name) = named_hypothesis(written, goal) => {
            with_hypothesis(engine, &Swapping::Hypothesis(name), goal, |moved, goal| moved.while_loop(goal))
        }
        Eager::While(invariant) => {
            let invariant = claim.read(&Reader::initial(engine, &claim)?.formula(invariant)?)?;
            let stopped = Term::and(invariant.clone(), Term::not(claim.last_loop(0)?.0));
            let premises = apply(
                goal,
                Conseq { spec: Spec::of(&claim.with_pre(invariant).with_post(stopped)), frame: false },
            )?;
            premises.then_each(
                |position, goal| if position < 2 { by_logic(goal) } else { apply(goal, EagerWhile) },
            )
        }
        Eager::ProcAbstract(invariant) => {
            let rule = EagerAbstract(Reader::globals(engine, &claim)?.formula(invariant)?);
            apply(goal, Conseq { spec: rule.spec(&claim)?, frame: false })?
                .then_last(|goal| apply(goal, rule))
        }
        Eager::Call(term) => {
            let given = Given::read_with(engine, term, goal, |written| contract(engine, &claim, written))?;
            apply(goal, EagerCall(given.claim.term()))?.then_first(|goal| given.prove(goal))
        }
        Eager::SeqWith { at, swapping, middle } => {
            with_hypothesis(engine, swapping, goal, |moved, goal| moved.sequence(at, middle, goal))
        }
        Eager::WhileWith(swapping) => {
            with_hypothesis(engine, swapping, goal, |moved, goal| moved.while_loop(goal))
        }
        Eager::ProcWith(swapping, invariant) => {
            with_hypothesis(engine, swapping, goal, |moved, goal| moved.abstract_proc(invariant, goal))
        }
        Eager::Statements(swapping, invariant) => {
            with_hypothesis(engine, swapping, goal, |moved, goal| moved.statements(invariant, goal))
        }
    }
}

/// Two gaps in the code that statements of the given lengths move through.
pub(super) fn cuts_within(
    engine: &Engine,
    (left, right): &(Gap, Gap),
    moved: [usize; 2],
    goal: &Goal,
) -> Result<[usize; 2]> {
    let cut = |side, gap| {
        let code = Code::of(engine, Some(side), goal)?;
        let inner = match side {
            Side::Left => code.block.get(moved[0]..).unwrap_or_default(),
            Side::Right => &code.block[..code.block.len().saturating_sub(moved[1])],
        };
        code.reader.with_typer(|typer| gap_in(typer, gap, Counting::Passed, inner))
    };
    Ok([cut(Side::Left, left)?, cut(Side::Right, right)?])
}

/// The `eager` judgement on `S; f(..) ~ g(..); S'`, with conditions yet to be given.
pub(super) fn blank_contract<'a>(claim: &Claim<'a>) -> Result<Claim<'a>> {
    let (left, before) = claim.clone().relational().and(claim.last_call(0))?;
    let (Stmt::Call(_, right, _), after) = claim.first(1)? else {
        refuse!("the right program must start with a call")
    };
    let logic = Logic::Eager { before: before.into(), after: after.into() };
    let programs = vec![claim.callee(0, left.proc), claim.callee(1, right)];
    Ok(Claim::of_term(
        claim.env,
        &Judgement { logic, programs, pre: Term::truth(), post: Term::truth() }.into(),
    )?)
}

fn contract(engine: &Engine, claim: &Claim, written: &CallSpec) -> Result<Term> {
    let (CallSpec::Spec { pre, post, .. } | CallSpec::Invariant(pre @ post)) = written else {
        refuse!("`eager call` takes a specification or an invariant");
    };
    let blank = blank_contract(claim)?;
    let (pre, post) =
        (Reader::initial(engine, &blank)?.formula(pre)?, Reader::last(engine, &blank)?.formula(post)?);
    Ok(blank.with_spec(&Spec { pre, post, raises: Vec::new() })?.term())
}

fn named_hypothesis(formula: &Formula, goal: &Goal) -> Option<Ident> {
    let FormulaKind::Name(reference) = &formula.node else { return None };
    let name = reference.name.as_simple()?;
    goal.env().local_named(name.into())?.hypothesis().map(|_| Ident::new(name, formula.span))
}
