//! Loops.

use ec_core::{Assertion, Block, Goal, Result, Rule, Side, Stmt, Term, simplify};
use ec_phl::support::{Claim, certain, hoare, variable};

use super::on_statements;

/// Removes the loops that end the two programs, which run in step.
///
/// ```text
///   {I /\ e1 /\ e2} b1 ~ b2 {I /\ (e1 <=> e2)}
///   {P} c ~ d {(I /\ (e1 <=> e2)) /\ forall mod(b1) mod(b2), !e1 => !e2 => I => Q}
///   ------------------------------------------------------------------------------
///                   {P} c; while (e1) b1 ~ d; while (e2) b2 {Q}
/// ```
pub struct WhileBoth(pub Assertion);

impl Rule for WhileBoth {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let ((e1, b1, _), (e2, b2, _)) = (claim.last_loop(0)?, claim.last_loop(1)?);
        let invariant = claim.read(&self.0)?;
        let in_step = simplify::and(invariant.clone(), simplify::iff(e1.clone(), e2.clone()));
        let bodies = claim.with_block(0, b1.clone()).with_block(1, b2.clone());
        let iteration =
            bodies.with_pre(simplify::all([invariant.clone(), e1, e2])).with_post(in_step.clone());
        let prefix = before_loops(&claim, &[0, 1], invariant, true)?;
        Ok(vec![iteration.term(), prefix.with_post(simplify::and(in_step, prefix.post.clone())).term()])
    }
}

/// Removes a lossless loop from the end of one program.
///
/// ```text
///   [I /\ e] b [I] = 1    [I] while (e) b [true] = 1    {P} c ~ d {I /\ forall mod(b), !e => I => Q}
///   ------------------------------------------------------------------------------------------------
///                                    {P} c; while (e) b ~ d {Q}
/// ```
pub struct WhileLossless {
    /// The program.
    pub side: Side,
    /// `I`
    pub invariant: Assertion,
}

impl Rule for WhileLossless {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let index = self.side.index();
        let claim = on_statements(goal)?;
        let focused = claim.focused_on(index);
        let ((guard, body, _), invariant) = (focused.last_loop(index)?, focused.read(&self.invariant)?);
        let keeps =
            certain(focused.program(index, body.clone()), simplify::and(invariant.clone(), guard), invariant);
        let ends = claim.at(&claim
            .indices()
            .map(|other| if other == index { focused.memory(index) } else { claim.memory(other) })
            .collect::<Vec<_>>());
        let invariant = claim.read(&self.invariant)?;
        let prefix = before_loops(&claim, &[index], invariant.clone(), true)?;
        Ok(vec![
            focused.for_other_memory(index, keeps)?,
            terminates(&ends, index, ends.read(&self.invariant)?)?,
            prefix.with_post(simplify::and(invariant, prefix.post.clone())).term(),
        ])
    }
}

/// Removes loops that do not run in step. The left one runs alone while `L` holds, the right one while `R`
/// does, and otherwise both run until the tests `t1 k1` and `t2 k2` fail.
///
/// ```text
///   I => (e1 = e2 /\ (!L => !R => t1 k1 /\ t2 k2)) \/ (e1 /\ L) \/ (e2 /\ R)
///   forall v1 v2, {I /\ e1 /\ e2 /\ t1 v1 /\ t2 v2 /\ !L /\ !R /\ v1 = k1 /\ v2 = k2}
///       while (e1 /\ t1 v1) b1 ~ while (e2 /\ t2 v2) b2 {I}
///   hoare {I /\ e1 /\ L} b1 {I}                hoare {I /\ e2 /\ R} b2 {I}
///   [I /\ e1 /\ L] while (e1) b1 [true] = 1    [I /\ e2 /\ R] while (e2) b2 [true] = 1
///   {P} c ~ d {I /\ forall mod(b1) mod(b2), !e1 => !e2 => I => Q}
///   ----------------------------------------------------------------------------------
///                     {P} c; while (e1) b1 ~ d; while (e2) b2 {Q}
/// ```
pub struct AsyncWhile {
    /// `I`
    pub invariant: Assertion,
    /// For each side, the expression `t` and the term `k`.
    pub tests: [(Term, Assertion); 2],
    /// `L` and `R`
    pub alone: [Assertion; 2],
}

impl Rule for AsyncWhile {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (invariant, mut together) = (claim.read(&self.invariant)?, claim.clone());
        let [mut guards, mut alone, mut starts, mut tests, mut equations, mut keeps, mut ends] =
            [const { Vec::new() }; 7];
        let mut bindings = Vec::new();
        for (index, (test, limit)) in self.tests.iter().enumerate() {
            let ((guard, body, _), limit) = (claim.last_loop(index)?, claim.read(limit)?);
            let (binding, value) = variable(format!("v{}_", index + 1), limit.ty().clone());
            let passes = Term::app(test.clone(), [value.clone()]);
            let own_guard =
                Term::all(claim.last(index)?.0.expressions().iter().cloned().chain([passes.clone()]));
            together = together.with_block(index, Block::new(vec![Stmt::While(own_guard, body.clone())]));
            let condition = claim.read(&self.alone[index])?;
            let runs_alone = Term::all([invariant.clone(), guard.clone(), condition.clone()]);
            let kept = hoare(claim.program(index, body.clone()), runs_alone.clone(), invariant.clone());
            keeps.push(claim.for_other_memory(index, kept)?);
            ends.push(terminates(&claim, index, runs_alone)?);
            starts.push(Term::app(claim.value(index, test), [limit.clone()]));
            tests.push(claim.value(index, &passes));
            equations.push(Term::equal(value, limit));
            bindings.push(binding);
            guards.push(guard);
            alone.push(condition);
        }
        let neither: Vec<Term> = alone.iter().cloned().map(Term::not).collect();
        let in_step = Term::and(
            Term::equal(guards[0].clone(), guards[1].clone()),
            Term::assuming(neither.clone(), Term::all(starts)),
        );
        let one_sided = guards.iter().zip(alone).map(|(guard, alone)| Term::and(guard.clone(), alone));
        let covered = Term::implies(invariant.clone(), Term::any([in_step].into_iter().chain(one_sided)));
        let pre = [invariant.clone(), Term::all(guards), Term::all(tests), Term::all(neither)]
            .into_iter()
            .chain(equations);
        let together = together.with_pre(Term::all(pre)).with_post(invariant.clone());
        let prefix = before_loops(&claim, &[0, 1], invariant.clone(), false)?;
        let prefix = prefix.with_post(Term::and(invariant, prefix.post.clone()));
        Ok([
            vec![claim.initially(covered)?, Term::forall(&bindings, &together.term())],
            keeps,
            ends,
            vec![prefix.term()],
        ]
        .concat())
    }
}

/// The judgement on what precedes the last loops of some programs, with `forall mod, !guards => I => Q` after it.
fn before_loops<'a>(
    claim: &Claim<'a>,
    indices: &[usize],
    invariant: Term,
    simplified: bool,
) -> Result<Claim<'a>> {
    let (mut prefix, mut stopped, mut writes) = (claim.clone(), Vec::new(), vec![Default::default(); 2]);
    for &index in indices {
        let (guard, body, before) = claim.last_loop(index)?;
        prefix = prefix.with_block(index, before);
        stopped.push(if simplified { simplify::not(guard) } else { Term::not(guard) });
        writes[index] = claim.writes(body)?;
    }
    let assuming = if simplified { simplify::assuming } else { Term::assuming };
    let exit = assuming(stopped.into_iter().chain([invariant]), claim.post.clone());
    Ok(prefix.with_post(claim.for_all_written(&writes, exit)?))
}

/// The judgement that the last statement of a program terminates from `pre`.
fn terminates(claim: &Claim, index: usize, pre: Term) -> Result<Term> {
    let last = claim.program(index, std::slice::from_ref(claim.last(index)?.0));
    claim.for_other_memory(index, certain(last, pre, Term::truth()))
}
