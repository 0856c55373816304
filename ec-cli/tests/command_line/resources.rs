//! Memory caps and Ctrl-C.
#![cfg(unix)]

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Once};
use std::thread::sleep;
use std::time::Duration;

use crate::folder::{Folder, Run};

const SIGINT: i32 = 2;

/// No solver settles it, however long it may take.
const HARD: &str = "require import Int.
    lemma fermat (x y z : int) : 0 < x => 0 < y => 0 < z => x * x * x + y * y * y <> z * z * z by smt().";

fn under_4_gb(script: &str) -> Run {
    let folder = Folder::with(&[("A.ec", script)]);
    let capped = r#"ulimit -v 4000000 && exec "$0" check --no-cache --jobs 2 A.ec"#;
    Run::of(Command::new("sh").args(["-c", capped, env!("CARGO_BIN_EXE_ec")]).current_dir(&folder.0))
}

/// Polls for up to a minute.
fn eventually(mut holds: impl FnMut() -> bool) -> bool {
    (0..1200).any(|_| {
        sleep(Duration::from_millis(50));
        holds()
    })
}

/// Starts `ec` as a shell starts a job, in a process group of its own.
fn start(mut command: Command) -> Child {
    // A script that runs the tests in the background ignores SIGINT, and a child would inherit that, but not a handler.
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        signal_hook::flag::register_conditional_default(SIGINT, Arc::new(true.into())).unwrap();
    });
    command.process_group(0).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

/// Whether the group of `job` had a process to take the signal.
fn signal(job: &Child, name: &str) -> bool {
    let kill = format!("kill -s {name} -- -{}", job.id());
    Command::new("sh").args(["-c", &kill]).stderr(Stdio::null()).status().unwrap().success()
}

/// Does what a terminal does for Ctrl-C, and checks that `ec` dies of it.
fn interrupt(job: &mut Child) {
    signal(job, "INT");
    if !eventually(|| job.try_wait().unwrap().is_some()) {
        signal(job, "KILL");
    }
    assert_eq!(job.wait().unwrap().signal(), Some(SIGINT));
}

#[test]
fn a_million_parentheses_fit_in_the_cap() {
    let script = format!("op x = {}1{}.", "(".repeat(1_000_000), ")".repeat(1_000_000));
    under_4_gb(&script).assert(1, "nested more than");
}

#[test]
fn a_term_that_doubles_without_end_fits_in_the_cap() {
    let script = "require import Int. op f : int -> int. axiom grow x : f x = f (x + x) + f (x * x).
        lemma l : f 1 = 0 by rewrite !grow.";
    under_4_gb(script).assert(1, "error[limit]");
}

#[test]
fn ctrl_c_stops_z3() {
    let folder = Folder::with(&[("A.ec", HARD)]);
    let mut job = start(folder.command("check --timeout 3600 A.ec"));
    // If the solver has not started by then, the test is weaker but still right.
    sleep(Duration::from_secs(2));
    interrupt(&mut job);
}

#[test]
fn ctrl_c_leaves_no_solver_running() {
    let mock = "#!/bin/sh\necho $$ > started\nexec /bin/sleep 600\n";
    let folder = Folder::with(&[("A.ec", HARD), ("mock", mock)]);
    // A file that this process wrote may still be open in another test's fork, and then cannot be run.
    assert!(
        Command::new("install").args(["mock", "cvc5"]).current_dir(&folder.0).status().unwrap().success()
    );
    let mut command = folder.command("check --prover CVC5 --timeout 3600 A.ec");
    command.env("PATH", &folder.0);
    let mut job = start(command);

    let solver = || std::fs::read_to_string(folder.0.join("started")).unwrap_or_default();
    let has_started = eventually(|| solver().ends_with('\n'));
    interrupt(&mut job);
    assert!(has_started);
    // A process that has ended but that nobody has waited for has no command line.
    let command_line = format!("/proc/{}/cmdline", solver().trim());
    assert!(eventually(|| std::fs::read(&command_line).unwrap_or_default().is_empty()));
}
