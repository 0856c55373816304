//! Runs jobs on threads with large stacks, while one thread is still producing them.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, scope};

use ec_core::{MAX_EFFORT, with_bounded_effort};
use ec_syntax::Span;

use crate::{Code, Diagnostic, Progress};

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 256 << 20;

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Takes jobs.
pub(crate) struct Queue<'q, 'a> {
    sender: Sender<Job<'a>>,
    progress: &'q Mutex<Progress>,
}

/// Runs `produce` and every job that it queues, on at most `threads` threads in all.
pub(crate) fn with_pool<'a, T: Send>(
    threads: usize,
    observe: &(dyn Fn(Progress) + Sync),
    produce: impl FnOnce(&Queue<'_, 'a>) -> T + Send,
) -> std::io::Result<T> {
    let (sender, receiver) = channel::<Job<'a>>();
    let (receiver, progress) = (Mutex::new(receiver), Mutex::new(Progress::default()));
    let work = || {
        while let Some(job) = next(&receiver) {
            job();
            let mut progress = lock(&progress);
            progress.done += 1;
            observe(*progress);
        }
    };
    let thread = || Builder::new().stack_size(STACK_BYTES);
    scope(|scope| {
        let producer = thread().spawn_scoped(scope, || {
            let result = produce(&Queue { sender, progress: &progress });
            work();
            result
        })?;
        // If the system refuses more threads, those that exist do all the work.
        let _started = (1..threads).take_while(|_| thread().spawn_scoped(scope, work).is_ok()).count();
        Ok(producer.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

impl<'a> Queue<'_, 'a> {
    pub fn push(&self, job: impl FnOnce() + Send + 'a) {
        lock(self.progress).total += 1;
        // The receiver outlives every queue.
        let _ = self.sender.send(Box::new(job));
    }
}

/// Turns a panic into an `internal` error at `span`, and too much work into a `limit` error.
pub(crate) fn guarded<T>(span: Span, step: impl FnOnce() -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
    let exhausted = || {
        let message = format!("this takes more than {MAX_EFFORT} steps: something in it is far too large");
        Err(Diagnostic::error(Code::Limit, span, message))
    };
    catch_unwind(AssertUnwindSafe(|| with_bounded_effort(step).unwrap_or_else(exhausted))).unwrap_or_else(
        |panic| {
            let cause =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(Diagnostic::error(
                Code::Internal,
                span,
                format!("a fault in ec: {}", cause.unwrap_or("unknown cause")),
            ))
        },
    )
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn next<'a>(receiver: &Mutex<Receiver<Job<'a>>>) -> Option<Job<'a>> {
    lock(receiver).recv().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guarded::<()>(Span::default(), || panic!("out of {}", "range")).unwrap_err();
        assert_eq!((error.code, error.message.as_str()), (Code::Internal, "a fault in ec: out of range"));
    }
}
