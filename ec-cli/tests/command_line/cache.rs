//! The cache, and `--watch`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc::channel;
use std::time::Duration;

use crate::folder::Folder;

const BASE: &str = "op one = 1. lemma base : one = 1 by trivial.";
const MAIN: &str = "require import Base.
    lemma a : one = 1 by exact base.
    lemma b : one = 1. proof. trivial. qed.
    lemma c : one = 1 by exact b.";

/// All four proofs are in the cache.
fn warm() -> Folder {
    let folder = Folder::with(&[("Base.ec", BASE), ("Main.ec", MAIN)]);
    assert_eq!(counts(&folder, ""), [4, 0, 0]);
    folder
}

/// How many proofs are proved, how many of those are cached, and how many fail.
fn counts(folder: &Folder, options: &str) -> [u64; 3] {
    let summary = folder.ec(&format!("check --format json {options} Main.ec")).records().pop().unwrap();
    ["proved", "cached", "failed"].map(|field| summary[field].as_u64().unwrap())
}

fn after_edit(file: &str, from: &str, to: &str) -> [u64; 3] {
    let (folder, text) = (warm(), if file == "Base.ec" { BASE } else { MAIN });
    assert!(text.contains(from));
    folder.write(file, text.replacen(from, to, 1));
    counts(&folder, "")
}

#[test]
fn a_second_run_checks_nothing_again() {
    let folder = warm();
    folder.ec("check Main.ec").assert(0, "4 proved (4 cached)");
    assert_eq!(counts(&folder, "--no-cache"), [4, 0, 0]);
    assert_eq!(counts(&folder, "--cache-dir elsewhere"), [4, 0, 0]);
    assert_eq!(counts(&folder, "--cache-dir elsewhere --jobs 1"), [4, 4, 0]);
}

#[test]
fn editing_a_proof_checks_only_that_proof() {
    assert_eq!(after_edit("Main.ec", "trivial.", "reflexivity."), [4, 3, 0]);
    assert_eq!(after_edit("Main.ec", "exact base", "trivial"), [4, 3, 0]);
    assert_eq!(after_edit("Base.ec", "by trivial", "by reflexivity"), [4, 3, 0]);
    assert_eq!(after_edit("Main.ec", "trivial.", "left."), [3, 3, 1]);
    assert_eq!(after_edit("Main.ec", "lemma b", "(* a remark *) print one.\n\nlemma b"), [4, 4, 0]);
}

#[test]
fn a_change_to_anything_before_a_proof_is_a_miss() {
    assert_eq!(after_edit("Base.ec", "op one = 1", "op one = 2"), [2, 0, 2]);
    assert_eq!(after_edit("Base.ec", "base : one = 1", "base : true"), [4, 0, 0]);
    assert_eq!(after_edit("Main.ec", "b : one = 1", "b : true"), [4, 2, 0]);
    assert_eq!(after_edit("Main.ec", "qed.", "abort."), [2, 2, 1]);
    assert_eq!(after_edit("Main.ec", "lemma c", "undo 2. lemma c"), [2, 2, 1]);
    assert_eq!(after_edit("Main.ec", "lemma b", "pragma +implicits. lemma b"), [4, 2, 0]);
}

#[test]
fn other_settings_miss() {
    let folder = warm();
    for options in ["--timeout 7", "--prover Z3", "--quorum 1", "--boot", "--depth tactics"] {
        assert_eq!(counts(&folder, options)[1], 0, "{options}");
    }
    folder.write("easycrypt.project", "[general]\ntimeout = 7");
    assert_eq!(counts(&folder, ""), [4, 0, 0]);
}

#[test]
fn another_build_misses() {
    let folder = warm();
    let copy = folder.0.join("ec");
    std::fs::hard_link(env!("CARGO_BIN_EXE_ec"), &copy).unwrap();
    let mut command = std::process::Command::new(copy);
    command
        .args(["check", "--cache-dir", ".cache/ec/proofs", "Main.ec"])
        .current_dir(&folder.0)
        .env_remove("EC_STDLIB");
    crate::folder::Run::of(&mut command).assert(0, "4 proved\n");
}

#[test]
fn only_a_full_proof_is_remembered() {
    let script =
        "lemma a : false by smt(). lemma b : false by admit. lemma c : true. print goal 1. trivial. qed.";
    let folder = Folder::with(&[("Main.ec", script)]);
    folder.ec("check --depth tactics Main.ec").assert(0, "1 unchecked");
    let first = folder.ec("check Main.ec");
    first.assert(1, "1 proved, 1 admitted, 1 failed");
    assert_eq!(folder.ec("check Main.ec"), first);
}

#[test]
fn a_damaged_or_unusable_cache_is_a_miss() {
    let folder = warm();
    let lists: Vec<_> =
        folder.0.join(".cache/ec/proofs/v1").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    for list in &lists {
        let bytes = std::fs::read(list).unwrap();
        std::fs::write(list, &bytes[..bytes.len() - 10]).unwrap();
    }
    assert_eq!(counts(&folder, ""), [4, 2, 0]);
    assert_eq!(counts(&folder, ""), [4, 4, 0]);
    lists.iter().for_each(|list| std::fs::write(list, [0xff; 200]).unwrap());
    assert_eq!(counts(&folder, ""), [4, 0, 0]);
    assert_eq!(counts(&folder, "--cache-dir Main.ec/cache"), [4, 0, 0]);
}

#[test]
fn runs_at_the_same_time_lose_nothing() {
    let script: String = (0..200).map(|i| format!("lemma l{i} : {i} = {i} by trivial.\n")).collect();
    let folder = Folder::with(&[("Main.ec", &script)]);
    std::thread::scope(|threads| {
        for shard in 1..=3 {
            let folder = &folder;
            threads.spawn(move || folder.ec(&format!("check --shard {shard}/3 Main.ec")).assert(0, "proved"));
        }
    });
    assert_eq!(counts(&folder, ""), [200, 200, 0]);
}

/// Ends the process even if the test fails.
struct Watcher(std::process::Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn watching_checks_again_after_each_change() {
    let folder = Folder::with(&[("Main.ec", MAIN)]);
    let command =
        folder.command("check --watch Main.ec").stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut watcher = Watcher(command.unwrap());
    let (output, (sender, receiver)) = (BufReader::new(watcher.0.stdout.take().unwrap()), channel());
    std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    // A check may also see a file that is half written.
    let expect =
        |text: &str| while !receiver.recv_timeout(Duration::from_secs(60)).expect(text).contains(text) {};

    expect("refused, with 1 error");
    folder.write("Base.ec", BASE);
    expect("accepted: 2 files, 4 proved");
    folder.write("Base.ec", BASE.replace("trivial", "reflexivity"));
    expect("4 proved (3 cached)");
    folder.write("easycrypt.project", "[general]\ntimeout = never");
    expect("refused");
}
