//! Runs jobs on threads with large stacks, while one thread is still producing them.

use std::panic::resume_unwind;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, scope};

use ec_core::Interrupts;

use crate::Progress;
use crate::guard::STACK_BYTES;

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Takes jobs.
pub(crate) struct Queue<'q, 'a> {
    sender: Sender<Job<'a>>,
    progress: &'q Mutex<Progress>,
}

/// Runs `produce` and every job that it queues, on at most `threads` threads in all. They heed the
/// caller's interrupts.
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
            observe(progress.clone());
        }
    };
    let thread = || Builder::new().stack_size(STACK_BYTES);
    let interrupts = Interrupts::current();
    let help = || interrupts.clone().heed(work);
    scope(|scope| {
        let producer = thread().spawn_scoped(scope, || {
            let result = interrupts.clone().heed(|| produce(&Queue { sender, progress: &progress }));
            help();
            result
        })?;
        // If the system refuses more threads, those that exist do all the work.
        let _started = (1..threads).take_while(|_| thread().spawn_scoped(scope, help).is_ok()).count();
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

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn next<'a>(receiver: &Mutex<Receiver<Job<'a>>>) -> Option<Job<'a>> {
    lock(receiver).recv().ok()
}
