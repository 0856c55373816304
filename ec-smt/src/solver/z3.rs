//! The boundary with Z3, which runs in process.

use std::sync::Once;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::Builder;
use std::time::Duration;

use ec_core::Interrupts;
use z3::ast::Bool;
use z3::{Config, Context, Params, SatResult, Solver, Tactic, with_z3_config};

use super::{Answer, POLL, Run, wait_for};

/// The name of the threads on which Z3 runs. A panic on one is reported as the solver's failure.
pub const SOLVER_THREAD: &str = "ec-z3";

/// For all the contexts of the process together.
const MAX_MEGABYTES: &str = "2048";
const STACK_BYTES: usize = 64 << 20;
/// How long Z3 may take to notice that its time is up.
const GRACE: Duration = Duration::from_secs(5);

/// Decides the SMT-LIB text `query`, which holds `facts` assertions. The first of the run's settings
/// names tactics, joined by `+`, or is `default` for Z3's own choice; the others are `parameter=value`.
///
/// Each run has a context of its own, so that its answer depends on nothing but its arguments.
pub(super) fn decide(run: Run, query: &str, facts: usize, assumed: Vec<String>) -> Answer {
    static CAP: Once = Once::new();
    CAP.call_once(|| {
        z3::set_global_param("memory_max_size", MAX_MEGABYTES);
        keep_freed_memory();
    });
    let (query, (sender, receiver)) = (query.to_owned(), mpsc::channel());
    // Z3 recurses on deep terms, and cannot be interrupted everywhere: one that overstays is left behind.
    let interrupts = Interrupts::current();
    let thread = Builder::new().name(SOLVER_THREAD.to_owned()).stack_size(STACK_BYTES);
    let thread = thread.spawn(move || sender.send(interrupts.heed(|| solve(run, &query, facts, assumed))));
    match thread.map(|_| wait_for(&receiver, run.time + GRACE)) {
        Ok(Ok(answer)) => answer,
        Ok(Err(RecvTimeoutError::Timeout)) => Answer::Stuck,
        Ok(Err(RecvTimeoutError::Disconnected)) => Answer::Failed("it ran out of memory".to_owned()),
        Err(error) => Answer::Failed(format!("its thread could not start: {error}")),
    }
}

/// Each context fills tables of many megabytes. The C library would hand them back to the system every time, and
/// the page faults would cost several times as much as a typical query.
#[allow(unsafe_code)]
fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, megabytes) in
        [(libc::M_MMAP_THRESHOLD, 32), (libc::M_TRIM_THRESHOLD, 256), (libc::M_TOP_PAD, 64)]
    {
        // SAFETY: `mallopt` takes two integers, and locks the allocator while it stores one.
        unsafe { libc::mallopt(setting, megabytes << 20) };
    }
}

fn solve(run: Run, query: &str, facts: usize, mut assumed: Vec<String>) -> Answer {
    let mut config = Config::new();
    config.set_model_generation(false);
    with_z3_config(&config, || {
        let mut settings = run.settings.split(' ');
        let solver = match settings.next() {
            None | Some("default") => Solver::new(),
            Some(tactics) => {
                let sequence = |first: Tactic, name| first.and_then(&Tactic::new(name));
                tactics.split('+').fold(Tactic::create_skip(), sequence).solver()
            }
        };
        let mut params = Params::new();
        params.set_u32("rlimit", run.steps);
        params.set_u32("timeout", u32::try_from(run.time.as_millis()).unwrap_or(u32::MAX));
        params.set_bool("ctrl_c", false);
        if !assumed.is_empty() {
            params.set_bool("unsat_core", true);
        }
        for (name, value) in settings.filter_map(|setting| setting.split_once('=')) {
            match (value.parse(), value.parse(), value.parse()) {
                (Ok(flag), ..) => params.set_bool(name, flag),
                (_, Ok(number), _) => params.set_u32(name, number),
                (.., Ok(number)) => params.set_f64(name, number),
                _ => params.set_symbol(name, value),
            }
        }
        solver.set_params(&params);
        solver.from_string(query);
        if solver.get_assertions().len() < facts {
            return Answer::Failed("it does not support the goal's types".to_owned());
        }
        let constant = |name: &String| Bool::new_const(name.as_str());
        match check(&solver, &Vec::from_iter(assumed.iter().map(constant))) {
            SatResult::Unsat if assumed.is_empty() => Answer::Unsatisfiable,
            SatResult::Unsat => {
                let core = solver.get_unsat_core();
                assumed.retain(|name| core.contains(&constant(name)));
                Answer::Core(assumed)
            }
            SatResult::Sat => Answer::GaveUp,
            SatResult::Unknown => match solver.get_reason_unknown().unwrap_or_default() {
                reason if reason.contains("timeout") => Answer::OutOfTime,
                reason if reason.contains("resource") || reason.contains("canceled") => Answer::OutOfSteps,
                reason if reason.contains("memory") => Answer::Failed("it ran out of memory".to_owned()),
                _ => Answer::GaveUp,
            },
        }
    })
}

/// Passes the thread's interrupts on to Z3, again and again: it forgets one that comes between two of its phases.
fn check(solver: &Solver, assumed: &[Bool]) -> SatResult {
    let (interrupts, context) = (Interrupts::current(), Context::thread_local());
    if interrupts.is_empty() {
        return solver.check_assumptions(assumed);
    }
    let (handle, (running, ended)) = (context.handle(), mpsc::channel::<()>());
    std::thread::scope(|scope| {
        let _running = running;
        // Without this thread, Z3 only runs on unheard until its budget ends.
        let _ = Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                if interrupts.is_raised() {
                    handle.interrupt();
                }
            }
        });
        solver.check_assumptions(assumed)
    })
}
