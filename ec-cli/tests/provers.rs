//! Provers that run as child processes, found on a `PATH` that each test sets up.
#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::json;

const TRUE: &str = "lemma claim (n : int) : n < n + 1 by smt().";
const FALSE: &str = "lemma claim (n : int) : n < n * n by smt().";

/// A folder that is the whole `PATH`, and holds the script.
struct Sandbox(PathBuf);

impl Sandbox {
    fn new(name: &str) -> Sandbox {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("provers").join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        Sandbox(folder)
    }

    /// Adds a program that runs these shell commands in place of a prover.
    fn with_mock(self, program: &str, commands: &str) -> Sandbox {
        let (source, path) = (self.0.join("mock"), self.0.join(program));
        fs::write(&source, format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{commands}\n")).unwrap();
        fs::set_permissions(&source, fs::Permissions::from_mode(0o755)).unwrap();
        // A file that this process wrote may still be open in another test's fork, and then cannot be run.
        assert!(Command::new("cp").args([&source, &path]).status().unwrap().success());
        self
    }

    /// Whether the script is accepted, and what `ec` says of it.
    fn check(&self, script: &str, arguments: &[&str]) -> (bool, String) {
        fs::write(self.0.join("A.ec"), format!("require import Int. {script}")).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_ec"))
            .args(["check", "--format", "json", "--no-cache", "A.ec"])
            .args(arguments)
            .current_dir(&self.0)
            .env("PATH", &self.0)
            .env_remove("EC_STDLIB")
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8(output.stdout).unwrap())
    }

    #[track_caller]
    fn expect(&self, script: &str, arguments: &[&str], accepted: bool, message: &str) {
        let (verdict, output) = self.check(script, arguments);
        assert!(verdict == accepted && output.contains(message), "{output}");
    }
}

#[test]
fn z3_stands_in_for_an_absent_prover_with_one_warning() {
    let script = format!(r#"prover ["CVC5"]. {TRUE} lemma again (n : int) : n < n + 2 by smt()."#);
    let (accepted, output) = Sandbox::new("absent").check(&script, &[]);
    assert!(accepted, "{output}");
    assert_eq!(output.matches("CVC5 is not installed").count(), 1, "{output}");
}

#[test]
fn an_unknown_prover_is_named() {
    let script = format!(r#"prover ["Oracle"]. {TRUE}"#);
    Sandbox::new("unknown").expect(&script, &[], true, "`Oracle` is not a prover");
}

#[test]
fn a_quorum_that_cannot_be_met_says_what_to_do() {
    let (sandbox, script) = (Sandbox::new("quorum"), format!(r#"prover quorum=2 ["Alt-Ergo" "Z3"]. {TRUE}"#));
    sandbox.expect(&script, &[], false, "opam install alt-ergo`); to accept one, pass `--quorum 1`");
    sandbox.expect(&script, &["--quorum", "1"], true, r#""status":"proved""#);
}

#[test]
fn a_quorum_needs_each_prover_to_succeed() {
    let script = format!(r#"prover quorum=2 ["Alt-Ergo@2.6" "Z3"]. {TRUE}"#);
    let agrees = Sandbox::new("agrees").with_mock("alt-ergo", "grep -q check-sat && echo unsat");
    agrees.expect(&script, &[], true, r#""status":"proved""#);
    let doubts = Sandbox::new("doubts").with_mock("alt-ergo", "echo unknown");
    doubts.expect(
        &script,
        &[],
        false,
        "only 1 of the 2 provers that must agree proved the goal: Alt-Ergo gave up",
    );
}

#[test]
fn only_a_clean_unsat_proves() {
    for (name, commands, reason) in [
        ("error", r#"echo '(error "bad sort")'; echo unsat"#, "CVC5 failed: it answered"),
        ("prefix", "echo unsatisfied", "CVC5 failed: it answered"),
        ("crash", "exit 3", "it stopped without an answer"),
        ("steps", "echo unknown; echo '(:reason-unknown resourceout)'", "the budget of CVC5 ran out"),
    ] {
        Sandbox::new(name).with_mock("cvc5", commands).expect(FALSE, &["--prover", "CVC5"], false, reason);
    }
}

#[test]
fn a_prover_that_never_answers_is_stopped() {
    let sandbox = Sandbox::new("silent").with_mock("cvc5", "exec sleep 600");
    sandbox.expect(TRUE, &["--prover", "CVC5", "--timeout", "1"], false, "the time of CVC5 ran out");
}

#[test]
fn a_prover_does_not_outlive_a_cancelled_check() {
    let sandbox =
        Sandbox::new("cancelled").with_mock("cvc5", "echo $$ >draft; mv draft pid; exec sleep 6000");
    let mut server = Command::new(env!("CARGO_BIN_EXE_ec"))
        .args(["lsp", "--no-cache", "--prover", "CVC5", "--timeout", "100000"])
        .current_dir(&sandbox.0)
        .env("PATH", &sandbox.0)
        .env_remove("EC_STDLIB")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let mut input = server.stdin.take().unwrap();
    let mut send = |body: serde_json::Value| {
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.to_string().len()).unwrap()
    };
    let document = json!({"uri": "untitled:1", "version": 1, "text": format!("require import Int. {TRUE}")});
    send(json!({"id": 1, "method": "initialize", "params": {}}));
    send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
    let pid = (0..6000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(10));
        fs::read_to_string(sandbox.0.join("pid")).ok()
    });
    send(json!({"id": 2, "method": "shutdown"}));
    send(json!({"method": "exit"}));
    assert!(server.wait().unwrap().success());
    let probe = Command::new("sh").args(["-c", &format!("kill -0 {}", pid.unwrap())]).output().unwrap();
    assert!(!probe.status.success());
}

#[test]
fn a_failed_query_can_be_saved() {
    let sandbox = Sandbox::new("saved");
    sandbox.expect(FALSE, &["--save-queries", "queries"], false, "the query is in queries/");
    let saved = fs::read_dir(sandbox.0.join("queries")).unwrap().next().unwrap().unwrap();
    let query = fs::read_to_string(saved.path()).unwrap();
    assert!(query.starts_with("(set-logic ALL)") && query.ends_with("(check-sat)\n"), "{query}");
}

/// CI installs cvc5. Without it, the same scripts exercise the fallback.
#[test]
fn the_real_cvc5_reads_the_queries() {
    let sandbox = Sandbox::new("real");
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let cvc5 = std::env::split_paths(&folders).map(|folder| folder.join("cvc5")).find(|path| path.is_file());
    if let Some(cvc5) = &cvc5 {
        symlink(cvc5, sandbox.0.join("cvc5")).unwrap();
    }
    let lists = "require import IntDiv List.
        lemma sizes (s : (int * bool) list) x : size (x :: map (fun p => p) s) %/ 1 = size s + 1
        by smt(size_map).";
    sandbox.expect(lists, &["--prover", "CVC5"], true, r#""status":"proved""#);
    sandbox.expect(
        FALSE,
        &["--prover", "CVC5"],
        false,
        if cvc5.is_some() { "CVC5 gave up" } else { "Z3 gave up" },
    );
}
