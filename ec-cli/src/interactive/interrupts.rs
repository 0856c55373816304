//! Makes SIGINT cancel the running sentence, where it would end the process.

use std::io;
use std::sync::{Arc, Mutex, PoisonError};

use ec_verifier::Cancel;

/// Holds the token of the latest piece of work.
#[derive(Clone, Default)]
pub struct Interrupts(Arc<Mutex<Option<Cancel>>>);

impl Interrupts {
    /// From now on a signal between two pieces of work has no effect: an answer to it would put a client out of step.
    pub fn catch() -> io::Result<Interrupts> {
        let interrupts = Interrupts::default();
        #[cfg(unix)]
        {
            let mut signals = signal_hook::iterator::Signals::new([signal_hook::consts::SIGINT])?;
            let shared = interrupts.clone();
            std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| shared.cancel()))?;
        }
        Ok(interrupts)
    }

    pub fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let cancel = Cancel::new();
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(cancel.clone());
        cancel.scope(work)
    }

    pub fn cancel(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(Cancel::cancel);
    }
}
