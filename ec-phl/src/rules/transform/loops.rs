//! Reshaping loops.

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{Block, Goal, Mem, Reduction, Result, Rule, Stmt, Term, error, refuse};

use super::reorder::require_independent;
use super::take;
use crate::support::{Claim, Place, is_straight, substitute};

/// The most iterations that [`UnrollCounted`] spells out.
const MAX_ITERATIONS: usize = 10_000;

/// `while (e) body ~~> if (e) body; while (e) body`
pub struct Unroll(pub Place);

impl Rule for Unroll {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let unrolled = self.0.replace(&Claim::on_statements(goal)?, |statement, _| {
            let (guard, body) = as_loop(statement)?;
            Ok(vec![Stmt::If(guard.clone(), body.clone(), Block::default()), statement.clone()])
        })?;
        Ok(vec![unrolled])
    }
}

/// `while (e) body ~~> while (e /\ condition) body; while (e) body`
pub struct SplitLoop {
    /// The loop.
    pub place: Place,
    /// An expression.
    pub condition: Term,
}

impl Rule for SplitLoop {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let split = self.place.replace(&Claim::on_statements(goal)?, |statement, _| {
            let (guard, body) = as_loop(statement)?;
            Ok(vec![
                Stmt::While(Term::and(guard.clone(), self.condition.clone()), body.clone()),
                statement.clone(),
            ])
        })?;
        Ok(vec![split])
    }
}

/// `i <- n; while (e) { body; i <- next } ~~> i <- n; body; i <- next; ..; body; i <- next`
///
/// Refuses if `body` may write `i`, or unless `e` and `next` compute to constants at each iteration.
pub struct UnrollCounted(pub Place);

impl Rule for UnrollCounted {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let unrolled = self.0.edit(&claim, |before, rest, _| {
            let (statement, after) = take(rest, 1)?;
            let (guard, body) = as_loop(&statement[0])?;
            let (Some(Stmt::Assign(counter, start)), Some((Stmt::Assign(target, next), work))) =
                (before.last(), body.split_last())
            else {
                refuse!("the loop must follow an assignment to its counter, and end in one");
            };
            let ([(variable, ty)], true) = (&*counter.0, counter.same_as(target)) else {
                refuse!("the loop must end by updating the counter that is set before it");
            };
            let counter = Location::Variable(*variable, ty.clone());
            if claim.env.may_touch(&claim.writes(work)?, &counter)? {
                refuse!("the body of the loop writes the counter ", &counter);
            }
            let compute =
                |term: &Term| claim.env.reduce(term, &Reduction { user: false, ..Reduction::full() });
            let at = |term, value: &Term| {
                compute(&substitute(claim.env, term, Mem::Current, &[(counter.clone(), value.clone())])?)
            };
            let (mut value, mut unrolled) = (compute(start)?, before.to_vec());
            for _ in 0..MAX_ITERATIONS {
                match (value.as_int(), at(guard, &value)?.as_bool()) {
                    (Some(_), Some(true)) => unrolled.extend_from_slice(body),
                    (Some(_), Some(false)) => return Ok(Block::concat([&unrolled, after])),
                    _ => refuse!("the counter and the guard of the loop do not compute to constants"),
                }
                value = at(next, &value)?;
            }
            Err(error!(Limit, "the loop runs more than ", MAX_ITERATIONS, " times"))
        })?;
        Ok(vec![unrolled])
    }
}

/// `init; while (e) { a; b; step } ~~> init; while (e) { a; step }; init; while (e) { b; step }`
///
/// Refuses unless `a` and `b` are independent and both loops run through the same iterations: `init` and
/// `step` are deterministic and free of calls and loops, `init` resets all that `step` writes, and the halves
/// write nothing that `e` or `step` use.
pub struct Fission {
    /// The loop.
    pub place: Place,
    /// The length of `init`.
    pub init: usize,
    /// The lengths of `a`, and of `a; b`.
    pub cuts: [usize; 2],
}

impl Rule for Fission {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let split = self.place.edit(&claim, |before, rest, _| {
            let ((statement, after), init) = (take(rest, 1)?, last(before, self.init)?);
            let (guard, body) = as_loop(&statement[0])?;
            let (halves, step) = take(body, self.cuts[1])?;
            let (a, b) = take(halves, self.cuts[0])?;
            require_separable(&claim, init, guard, [a, b], step)?;
            let half = |half| [Stmt::While(guard.clone(), Block::concat([half, step]))];
            Ok(Block::concat([before, &half(a), init, &half(b), after]))
        })?;
        Ok(vec![split])
    }
}

/// The reverse of [`Fission`], under the same conditions.
pub struct Fusion {
    /// The first loop.
    pub place: Place,
    /// The length of `init`.
    pub init: usize,
    /// The lengths of `a` and of `b`.
    pub lengths: [usize; 2],
}

impl Rule for Fusion {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let fused = self.place.edit(&claim, |before, rest, _| {
            let ((first, rest), init) = (take(rest, 1)?, last(before, self.init)?);
            let (second_init, rest) = take(rest, self.init)?;
            let (second, after) = take(rest, 1)?;
            let ((guard, first), (second_guard, second)) = (as_loop(&first[0])?, as_loop(&second[0])?);
            let ((a, step), (b, second_step)) =
                (take(first, self.lengths[0])?, take(second, self.lengths[1])?);
            let same = |x, y| claim.env.same_statements(x, y);
            if !(same(init, second_init) && same(step, second_step) && guard.alpha_eq(second_guard)) {
                refuse!("the two loops must have the same initialisation, guard and last statements");
            }
            require_separable(&claim, init, guard, [a, b], step)?;
            Ok(Block::concat([before, &[Stmt::While(guard.clone(), Block::concat([a, b, step]))], after]))
        })?;
        Ok(vec![fused])
    }
}

fn require_separable(
    claim: &Claim,
    init: &[Stmt],
    guard: &Term,
    [a, b]: [&[Stmt]; 2],
    step: &[Stmt],
) -> Result<()> {
    if !is_straight(init) || !is_straight(step) {
        refuse!(
            "the initialisation and the end of the loop body must be deterministic, without calls or loops"
        );
    }
    require_independent(claim, a, b)?;
    let (setup, stepping) = (Effects::of_block(claim.env, init)?, Effects::of_block(claim.env, step)?);
    let (first, second) = (claim.writes(a)?, claim.writes(b)?);
    let control = stepping.touched().union(&Footprint::of_term(guard, Mem::Current));
    let separations = [
        (first.clone().union(&second), control, "is written in a half of the loop, and used to control it"),
        (
            first.clone(),
            setup.writes.clone(),
            "is written in the first half of the loop, and by the initialisation",
        ),
        (
            first.union(&setup.writes).union(&stepping.writes),
            setup.reads,
            "is read by the initialisation, and then changes",
        ),
    ];
    for (written, used, complaint) in separations {
        if let Some((location, _)) = claim.env.conflict(&written, &used)? {
            refuse!(&location, " ", complaint);
        }
    }
    let reset = init
        .iter()
        .filter_map(Stmt::target)
        .fold(Footprint::default(), |all, x| all.union(&Footprint::of_target(x)));
    match stepping.writes.iter().find(|location| !reset.contains(location)) {
        Some(location) => {
            refuse!("the initialisation does not reset ", location, ", which the end of the loop body writes")
        }
        None => Ok(()),
    }
}

fn as_loop(statement: &Stmt) -> Result<(&Term, &Block)> {
    match statement {
        Stmt::While(guard, body) => Ok((guard, body)),
        _ => refuse!(statement, " is not a loop"),
    }
}

fn last(block: &[Stmt], count: usize) -> Result<&[Stmt]> {
    match block.len().checked_sub(count) {
        Some(start) => Ok(&block[start..]),
        None => refuse!("expected ", count, " statements before the loop, not ", block.len()),
    }
}
