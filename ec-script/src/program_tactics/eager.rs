//! `eager`.

use ec_core::{Derivation, Goal, Judgement, Logic, Side, Stmt, Term, refuse};
use ec_phl::support::Claim;
use ec_phl::{Conseq, Spec};
use ec_prhl::{EagerAbstract, EagerCall, EagerIf, EagerProc, EagerSeq, EagerWhile};
use ec_syntax::ast::{CallSpec, Eager, Middle};

use super::automation::by_logic;
use super::conseq::Given;
use super::positions::{Code, Counting, gap_in};
use super::reader::Reader;
use super::{apply, unsupported};
use crate::Result;
use crate::tactics::Engine;

pub(super) fn run(engine: &Engine, eager: &Eager, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    match eager {
        Eager::Proc => apply(goal, EagerProc),
        Eager::If => apply(goal, EagerIf),
        Eager::Seq { at, statements, middle } => {
            let (left, right) =
                (Code::of(engine, Some(Side::Left), goal)?, Code::of(engine, Some(Side::Right), goal)?);
            let moved = left.reader.with_typer(|typer| typer.statements(statements))?;
            let inner_left = left.block.get(moved.len()..).unwrap_or_default();
            let inner_right = &right.block[..right.block.len().saturating_sub(moved.len())];
            let cut = |code: &Code, gap, block| {
                code.reader.with_typer(|typer| gap_in(typer, gap, Counting::Passed, block))
            };
            let reader = Reader::initial(engine, &claim)?;
            let (Middle::Formula(first @ second) | Middle::Spec(first, second)) = middle;
            let cuts = [cut(&left, &at.0, inner_left)?, cut(&right, &at.1, inner_right)?];
            apply(goal, EagerSeq { moved, cuts, middle: [reader.formula(first)?, reader.formula(second)?] })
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
        _ => unsupported("`eager` with a named hypothesis"),
    }
}

fn contract(engine: &Engine, claim: &Claim, written: &CallSpec) -> Result<Term> {
    let (CallSpec::Spec { pre, post, .. } | CallSpec::Invariant(pre @ post)) = written else {
        refuse!("`eager call` takes a specification or an invariant");
    };
    let (left, before) = claim.clone().relational().and(claim.last_call(0))?;
    let (Stmt::Call(_, right, _), after) = claim.first(1)? else {
        refuse!("the right program must start with a call")
    };
    let logic = Logic::Eager { before: before.into(), after: after.into() };
    let programs = vec![claim.callee(0, left.proc), claim.callee(1, right)];
    let blank = Claim::of_term(
        claim.env,
        &Judgement { logic, programs, pre: Term::truth(), post: Term::truth() }.into(),
    )?;
    let (pre, post) =
        (Reader::initial(engine, &blank)?.formula(pre)?, Reader::last(engine, &blank)?.formula(post)?);
    Ok(blank.with_spec(&Spec { pre, post, raises: Vec::new() })?.term())
}
