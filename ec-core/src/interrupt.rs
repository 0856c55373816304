//! Flags by which one thread asks others to stop.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    static HEEDED: RefCell<Interrupts> = const { RefCell::new(Interrupts(Vec::new())) };
}

/// The flags that a thread heeds. Once one is raised, [`with_bounded_effort`](crate::with_bounded_effort) soon
/// gives up.
#[derive(Clone, Default)]
pub struct Interrupts(Vec<Arc<AtomicBool>>);

/// Puts the outer flags back, also when a panic passes.
struct Restore(Option<Interrupts>);

impl Interrupts {
    /// Those of this thread.
    pub fn current() -> Interrupts {
        HEEDED.with_borrow(Interrupts::clone)
    }

    /// Whether one of this thread's is raised.
    pub fn are_pending() -> bool {
        HEEDED.with_borrow(Interrupts::is_raised)
    }

    /// These, and one more.
    pub fn and(mut self, flag: Arc<AtomicBool>) -> Interrupts {
        self.0.push(flag);
        self
    }

    /// Whether there is no flag, so that nobody can ask.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether one is raised.
    pub fn is_raised(&self) -> bool {
        self.0.iter().any(|flag| flag.load(Ordering::Acquire))
    }

    /// Runs `work` with these as the thread's flags.
    pub fn heed<T>(self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(Some(HEEDED.replace(self)));
        work()
    }
}

impl Drop for Restore {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(|outer| HEEDED.set(outer));
    }
}
