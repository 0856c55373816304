//! What to try for the unknown code `w` in a premise `[P] w [Q] ~ b => [P /\ e] body; w [Q] ~ b`.

use ec_core::{Block, Goal, Known, Logic, Lvalue, Mem, Name, ProgVar, Stmt, Subject, Term, TermKind, Type};

/// The loop that ends the goal's program, and its unrollings on top of the two kinds of code from which
/// an induction starts: that which diverges, and that which reaches `Q` with probability `b`.
pub fn stand_ins(goal: &Goal) -> Option<Vec<Block>> {
    let claim = goal.conclusion().open_judgement()?;
    let (Subject::Block(_, block), Logic::Phoare { bound, .. }) = (&claim.programs[0].subject, &claim.logic)
    else {
        return None;
    };
    let whole @ Stmt::While(guard, body) = block.last()? else { return None };
    let now = |term: &Term| term.with_memory(claim.programs[0].memory, Mem::Current);
    let diverge = Block::new(vec![Stmt::While(Term::bool(true), Block::default())]);

    // The denominators of the generated bounds divide 12.
    let die = Lvalue::single(ProgVar::Local(Name::new("die")), Type::int());
    let roll =
        Stmt::Sample(die.clone(), goal.env().known(Known::Dinter, &[], &[Term::int(1), Term::int(12)]).ok()?);
    let fails =
        Term::real_lt(Term::real_mul(Term::real(12), now(bound)), Term::from_int(die.read(Mem::Current)));
    let (post, coin) = (now(&claim.post), goal.env().known(Known::Dbool, &[], &[]).ok()?);
    let mut flips = Vec::new();
    post.visit(|term| {
        if let (TermKind::ProgVar(variable, _), true) = (term.kind(), term.ty().is_bool()) {
            flips.push(Stmt::Sample(Lvalue::single(*variable, Type::bool()), coin.clone()));
        }
        true
    });
    let forget = Stmt::Assign(die, Term::int(0));
    let search = Stmt::While(Term::not(post), Block::new(flips));
    let exact = Block::new(vec![roll, Stmt::If(fails, diverge.clone(), Block::default()), forget, search]);

    let unrolled = |rest: &Block| {
        Some(Block::new(vec![Stmt::If(guard.clone(), Block::concat([&**body, &**rest]), Block::default())]))
    };
    let unrollings =
        [diverge, exact].into_iter().flat_map(|start| std::iter::successors(Some(start), unrolled).take(4));
    Some(unrollings.chain([Block::new(vec![whole.clone()])]).collect())
}
