//! `islossless`.

use ec_core::{Comparison, Derivation, Goal, Logic, Side, Stmt, Term, deep, refuse};
use ec_logic::{Compare, Crush, attempt, must_close};
use ec_phl::support::{Claim, lossless};
use ec_phl::{Call, ChangeBound, Conseq, SampleBound, SeqBound, Spec, UnfoldProc, Wp};

use super::apply;
use super::automation::{by_logic, trivial_with};
use super::guards::apply_guarded;
use super::statements::{self, seq_bound, seq_one_side};
use crate::Result;
use crate::tactics::Engine;

/// Reduces termination to that of the loops, abstract calls and distributions that no hint covers.
pub(super) fn islossless(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    match claim.logic {
        Logic::Phoare { .. } if claim.is_on_statements() => through_calls(engine, goal),
        Logic::Phoare { .. } => apply(goal, UnfoldProc)?.then(|goal| through_calls(engine, goal)),
        Logic::Equiv if claim.is_on_statements() => {
            let drop = |side, goal: &Goal| {
                let truth = || ec_core::Assertion::new(&[claim.memory(0)], &Term::truth());
                seq_one_side(side, 0, [truth(), truth()], goal)?.then_last(|goal| through_calls(engine, goal))
            };
            let empty = |goal: &Goal| statements::skip(goal)?.then(by_logic);
            drop(Side::Left, goal)?.then_first(|goal| drop(Side::Right, goal)?.then_first(empty))
        }
        _ => refuse!("`islossless` needs a `phoare` judgement, or an `equiv` on statements"),
    }
}

fn through_calls(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    one_level(engine, goal)?.then(|goal| {
        let is_bound =
            goal.conclusion().as_judgement().is_some_and(|j| matches!(j.logic, Logic::Phoare { .. }));
        match is_bound.then(|| goal.apply(&UnfoldProc).ok()).flatten() {
            Some(unfolded) => attempt(goal, unfolded.then(|goal| deep(|| through_calls(engine, goal)))),
            None => Ok(goal.unchanged()),
        }
    })
}

fn one_level(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let one = Claim::of(goal)?.assertion(&Term::real(1));
    let certain = forget_conditions(engine, goal)?.then_last(|goal| {
        apply(goal, ChangeBound(Comparison::Exactly, one))?.then_first(|goal| by_hints(engine, goal))
    })?;
    let finish = |goal: &Goal| {
        let skipped = attempt(goal, statements::skip(goal))?;
        Ok::<_, crate::Error>(
            skipped.then(|goal| ec_logic::crush(goal, &Crush { delta: true, solve: None }))?,
        )
    };
    certain.then_last(|goal| each_statement(engine, goal)?.then(finish))?.then(|goal| by_hints(engine, goal))
}

fn by_hints(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    trivial_with(engine, &[Some("random".into()), Some("lossless".into())], Compare::Alpha, goal)
}

fn forget_conditions(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let spec = Spec::of(&Claim::of(goal)?.with_pre(Term::truth()).with_post(Term::truth()));
    let weakened = apply(goal, Conseq { spec, frame: false })?;
    weakened
        .then_each(|position, goal| if position < 2 { by_hints(engine, goal) } else { Ok(goal.unchanged()) })
}

/// Takes the statements off, last first. The judgement on the empty program is the last goal.
fn each_statement(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let count = Claim::on_statements(goal)?.block(0).len();
    (0..count).try_fold(goal.unchanged(), |done, _| done.then_last(|goal| last_statement(engine, goal)))
}

fn last_statement(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let (statement, before) = claim.last(0)?;
    match statement {
        Stmt::Assign(..) => apply(goal, Wp { keep: vec![before.len()] }),
        Stmt::Sample(..) => forget_conditions(engine, goal)?
            .then_last(|goal| apply_guarded(engine, goal, SampleBound { event: None })),
        Stmt::Call(_, proc, _) => apply_guarded(engine, goal, Call { side: None, spec: lossless(proc) }),
        _ => {
            let (truth, factors) =
                (claim.assertion(&Term::truth()), [1, 1, 0, 1].map(|n| claim.assertion(&Term::real(n))));
            let cut = SeqBound { cut: before.len(), invariant: truth.clone(), event: truth, factors };
            let parts =
                seq_bound(engine, cut, goal)?.then_each(|position, goal| match (position, statement) {
                    (2, Stmt::If(..)) => {
                        apply(goal, ec_phl::If(None))?.then(|goal| deep(|| each_statement(engine, goal)))
                    }
                    (1 | 2, _) => Ok(goal.unchanged()),
                    _ => Ok(must_close(by_hints(engine, goal)?)?),
                })?;
            Ok(parts.rotate(1))
        }
    }
}
