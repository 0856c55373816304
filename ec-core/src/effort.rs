//! A bound on the work of one sentence, whatever it does.
//!
//! A few lines can describe an object of exponential size, and the code that would build or walk it is spread over
//! every crate. All of that code recurses through [`deep`] and interns what it builds, so the work is counted there.
//! Neither can return an error, so running out unwinds to [`with_bounded_effort`]. So does an interrupt, which
//! no tactic can therefore catch.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::Interrupts;

/// How many steps one sentence may take.
pub const MAX_EFFORT: u64 = 150_000_000;

/// What takes memory counts as many steps: a term or a type, a goal with its context, and a path with the
/// declaration that it names.
pub(crate) const NODE_STEPS: u64 = 32;
pub(crate) const MODULE_STEPS: u64 = 16;
pub(crate) const GOAL_STEPS: u64 = 256;
pub(crate) const PATH_STEPS: u64 = 512;

/// Well under a millisecond of work.
const STEPS_BETWEEN_POLLS: u64 = 1 << 14;

const RED_ZONE_BYTES: usize = 128 << 10;
const SEGMENT_BYTES: usize = 4 << 20;
const MAX_SEGMENTS: u32 = 64;

thread_local! {
    static STEPS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
    /// With fewer steps left than this, it is time to look at the interrupts. It is 0 outside any bound.
    static NEXT_POLL: Cell<u64> = const { Cell::new(0) };
    static SEGMENTS_LEFT: Cell<u32> = const { Cell::new(u32::MAX) };
}

/// Nothing else unwinds with this.
struct Exhausted;

/// Runs `work`, or gives up when it has taken [`MAX_EFFORT`] steps or too much stack, or is interrupted. An
/// inner call has a budget of its own.
pub fn with_bounded_effort<T>(work: impl FnOnce() -> T) -> Option<T> {
    bounded(MAX_EFFORT, work)
}

/// Runs `work` and takes its steps out of `budget`, or gives up when that is spent.
pub fn drawing_on<T>(budget: &mut u64, work: impl FnOnce() -> T) -> Option<T> {
    let finished = bounded(*budget, || measuring_effort(work));
    // An interrupt is for the outer bound to report.
    stop_if_interrupted();
    let (result, steps) = finished?;
    count(steps);
    *budget = budget.saturating_sub(steps);
    Some(result)
}

fn bounded<T>(allowed: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (steps, segments) = (STEPS_LEFT.replace(allowed), SEGMENTS_LEFT.replace(MAX_SEGMENTS));
    let poll = NEXT_POLL.replace(allowed.saturating_sub(STEPS_BETWEEN_POLLS));
    let result = catch_unwind(AssertUnwindSafe(work));
    NEXT_POLL.set(poll);
    STEPS_LEFT.set(steps);
    SEGMENTS_LEFT.set(segments);
    match result {
        Ok(value) => Some(value),
        Err(cause) if cause.is::<Exhausted>() => None,
        Err(panic) => resume_unwind(panic),
    }
}

/// Runs `work`, and counts its steps, but for those under an inner [`with_bounded_effort`].
pub fn measuring_effort<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = STEPS_LEFT.get();
    let result = work();
    (result, before.saturating_sub(STEPS_LEFT.get()))
}

/// Runs one level of a recursion, on a new stack segment if the current one is nearly full.
#[inline]
pub fn deep<T>(step: impl FnOnce() -> T) -> T {
    let steps = STEPS_LEFT.get();
    if steps <= NEXT_POLL.get() {
        poll(steps);
    }
    STEPS_LEFT.set(steps - 1);
    if stacker::remaining_stack().is_some_and(|bytes| bytes >= RED_ZONE_BYTES) {
        return step();
    }
    let segments = SEGMENTS_LEFT.get();
    SEGMENTS_LEFT.set(segments.checked_sub(1).unwrap_or_else(|| give_up()));
    let result = stacker::grow(SEGMENT_BYTES, step);
    SEGMENTS_LEFT.set(segments);
    result
}

/// Gives up now if the thread is interrupted and its effort is bounded.
pub fn stop_if_interrupted() {
    if NEXT_POLL.get() > 0 && Interrupts::are_pending() && !std::thread::panicking() {
        give_up();
    }
}

/// Never gives up by itself: statics build nodes and paths, and unwinding would poison them.
#[inline]
pub(crate) fn count(steps: u64) {
    STEPS_LEFT.set(STEPS_LEFT.get().saturating_sub(steps));
}

#[cold]
fn poll(steps: u64) {
    if steps == 0 {
        give_up();
    }
    stop_if_interrupted();
    NEXT_POLL.set(steps.saturating_sub(STEPS_BETWEEN_POLLS));
}

#[cold]
fn give_up() -> ! {
    // Destructors may recurse, and must not unwind again.
    STEPS_LEFT.set(u64::MAX);
    SEGMENTS_LEFT.set(u32::MAX);
    NEXT_POLL.set(0);
    resume_unwind(Box::new(Exhausted))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn descend(depth: u64) -> u64 {
        if depth == u64::MAX { 0 } else { std::hint::black_box(deep(|| descend(depth + 1))) + 1 }
    }

    #[test]
    fn endless_recursion_gives_up_and_leaves_the_outer_budget_whole() {
        let outer = with_bounded_effort(|| (with_bounded_effort(|| descend(0)), deep(|| 1)));
        assert_eq!(outer, Some((None, 1)));
    }

    #[test]
    fn an_interrupt_stops_bounded_work_only() {
        let work = || (0..2 * STEPS_BETWEEN_POLLS).for_each(|_| deep(|| ()));
        let raised = Interrupts::current().and(std::sync::Arc::new(true.into()));
        assert_eq!(raised.heed(|| (with_bounded_effort(work), work())), (None, ()));
        assert_eq!(with_bounded_effort(work), Some(()));
    }

    #[test]
    fn a_shared_budget_ends_in_the_work_that_exceeds_it() {
        let (mut budget, work) = (100, || (0..60).for_each(|_| deep(|| ())));
        assert_eq!((drawing_on(&mut budget, work), budget), (Some(()), 40));
        assert_eq!(drawing_on(&mut budget, work), None);
    }

    #[test]
    fn endless_building_gives_up() {
        let build = || (0..=MAX_EFFORT / NODE_STEPS).for_each(|_| deep(|| count(NODE_STEPS)));
        assert_eq!(with_bounded_effort(build), None);
    }
}
