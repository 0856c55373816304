//! Stopping work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ec_core::Interrupts;

/// Stops a check or a sentence, solvers included. Clones are one token, and it fires once.
///
/// What is stopped ends in an error with [`Code::Cancelled`](crate::Code::Cancelled), which no `try` or `fail`
/// catches and no cache remembers.
///
/// ```
/// use ec_verifier::{Cancel, Code, Verifier};
///
/// let mut session = Verifier::default().session("A.ec")?;
/// let cancel = Cancel::new();
/// cancel.clone().cancel(); // usually on another thread
/// let error = cancel.scope(|| session.run("op two = 2.")).unwrap_err();
/// assert_eq!((error.code, session.steps()), (Code::Cancelled, 0));
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A token that has not fired.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Fires the token, and returns without waiting for the work to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Release);
    }

    /// Whether the token has fired.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Acquire)
    }

    /// Runs `work`. Every call into this crate that it makes on this thread heeds the token, and those of the
    /// scopes around it.
    pub fn scope<T>(&self, work: impl FnOnce() -> T) -> T {
        Interrupts::current().and(self.0.clone()).heed(work)
    }
}
