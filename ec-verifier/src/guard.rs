//! Keeps a fault, a runaway computation or a deep recursion from reaching the caller.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use ec_core::{Interrupts, MAX_EFFORT, with_bounded_effort};
use ec_script::SOLVER_THREAD;
use ec_syntax::Span;

use crate::{Code, Diagnostic};

/// Only the pages that are used take memory.
pub(crate) const STACK_BYTES: usize = 256 << 20;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
    static PLACE_OF_PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Turns a panic into an `internal` error at `span`, too much work into a `limit` error, and an interrupt into a
/// `cancelled` one. Whatever `step` gives once it is interrupted is dropped, so the interrupt cannot have shaped
/// a result. It has a stack as large as a worker's, on whichever thread it is called.
pub(crate) fn guarded<T>(span: Span, step: impl FnOnce() -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
    let go_on = || if Interrupts::are_pending() { Err(cancelled(span)) } else { Ok(()) };
    go_on()?;
    silence_our_panics();
    let was_guarded = IS_GUARDED.replace(true);
    let attempt = || panic::catch_unwind(AssertUnwindSafe(|| with_bounded_effort(step)));
    let result = if was_guarded { attempt() } else { with_large_stack(attempt) };
    IS_GUARDED.set(was_guarded);
    go_on()?;
    match result {
        Ok(Some(result)) => result,
        Ok(None) => {
            let message =
                format!("this takes more than {MAX_EFFORT} steps: something in it is far too large");
            Err(Diagnostic::error(Code::Limit, span, message))
        }
        Err(panic) => {
            let cause =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            let (cause, place) = (cause.unwrap_or("unknown cause"), PLACE_OF_PANIC.take());
            Err(Diagnostic::error(Code::Internal, span, format!("a fault in ec: {cause}{place}")))
        }
    }
}

pub(crate) fn cancelled(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Cancelled, span, "this was cancelled")
}

/// For work that has no error to give, such as printing. It heeds no interrupt.
pub(crate) fn sheltered<T>(work: impl FnOnce() -> T) -> Option<T> {
    Interrupts::default().heed(|| guarded(Span::default(), || Ok(work())).ok())
}

pub(crate) fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, work)
}

/// A panic that becomes a diagnostic is not printed as well. Any other goes to the hook that was there before.
fn silence_our_panics() {
    static INSTALLED: Once = Once::new();
    // The hook cannot be changed during a panic, as when a destructor calls in.
    if INSTALLED.is_completed() || std::thread::panicking() {
        return;
    }
    INSTALLED.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if IS_GUARDED.get() {
                PLACE_OF_PANIC
                    .set(panic.location().map(|place| format!(" (at {place})")).unwrap_or_default());
            } else if std::thread::current().name() != Some(SOLVER_THREAD) {
                earlier(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guarded::<()>(Span::default(), || panic!("out of {}", "range")).unwrap_err();
        assert_eq!(error.code, Code::Internal);
        assert!(error.message.starts_with("a fault in ec: out of range (at "), "{error}");
    }
}
