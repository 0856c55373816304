//! What to try for the unknown code `w` in a premise `[P] w [Q] ~ b => [P /\ e] body; w [Q] ~ b`.

use ec_core::{
    Block, Comparison, Goal, Known, Logic, Lvalue, Mem, Name, ProgVar, Stmt, Subject, Term, TermKind, Type,
};

/// The loop that ends the goal's program, and its unrollings on top of the two kinds of code from which
/// an induction starts: that which diverges, and that which reaches `Q` with probability `b`. For an upper
/// bound, each also comes followed by code that diverges where `P` and `Q` hold and `b` is not 1: the rule's other
/// premise rules that out only in the memories that the loop can reach.
pub fn stand_ins(goal: &Goal, premise: &Goal) -> Option<Vec<Block>> {
    let claim = goal.conclusion().open_judgement()?;
    let (Subject::Block(_, block), Logic::Phoare { comparison, bound }) =
        (&claim.programs[0].subject, &claim.logic)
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
    let assumed = premise.conclusion().as_implies()?.0.open_judgement_at(&claim.memories())?;
    let is_excess =
        Term::all([now(&assumed.pre), post.clone(), Term::not(Term::equal(now(bound), Term::real(1)))]);
    let discard = [Stmt::If(is_excess, diverge.clone(), Block::default())];
    let search = Stmt::While(Term::not(post), Block::new(flips));
    let exact = Block::new(vec![roll, Stmt::If(fails, diverge.clone(), Block::default()), forget, search]);

    let unrolled = |rest: &Block| {
        Some(Block::new(vec![Stmt::If(guard.clone(), Block::concat([&**body, &**rest]), Block::default())]))
    };
    let unrollings =
        [diverge, exact].into_iter().flat_map(|start| std::iter::successors(Some(start), unrolled).take(4));
    let mut codes: Vec<Block> = unrollings.chain([Block::new(vec![whole.clone()])]).collect();
    if *comparison == Comparison::AtMost {
        codes.extend(codes.clone().iter().map(|code| Block::concat([&**code, &discard[..]])));
    }
    Some(codes)
}

#[test]
fn an_induction_step_that_breaks_its_invariant_is_not_taken_for_true() {
    use super::trial::{START, TESTED, trial};
    let script = format!(
        "module M = {{ proc f(x : bool) = {{ G.b <- !G.a; x <- G.a; while (G.b) {{ G.b <- false; }} return x; }} }}.
        lemma claim : phoare [M.f : true ==> !res \\/ !G.a] <= 0%r. proof. proc. {TESTED} while (x = !G.b)."
    );
    assert_eq!(trial(&START.with_solver(false), &[], &script, 0).map(|case| case.is_some()), Ok(false));
}
