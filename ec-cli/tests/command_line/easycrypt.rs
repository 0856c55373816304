//! EasyCrypt's own command line.

use crate::folder::{Folder, Run};

const TRUE: &str = "lemma right (b : bool) : b => b by smt().";
const FALSE: &str = "lemma wrong : false by smt().";

#[test]
fn the_options_of_easycrypt_are_accepted_with_one_dash() {
    let folder = Folder::with(&[("A.ec", TRUE), ("B.ec", FALSE)]);
    let options = "-p Z3@4.12 -timeout 5 -max-provers 2 -cpu-factor=2 -quorum 1 -pp-width 100 -why3 why3.conf \
        -no-evict Z3 -gcstats -no-eco -I missing -pragmas -redlogic,+implicits -timeout=2";
    for command in ["compile", ""] {
        folder.ec(&format!("{command} {options} A.ec")).assert(0, "accepted: 1 file, 1 proved\n");
        folder.ec(&format!("{command} B.ec {options}")).assert(1, "cannot prove");
    }
    folder.ec("compile A.txt").assert(2, "expected a .ec or .eca file");
    folder.ec("compile -timeout soon A.ec").assert(2, "invalid value 'soon'");
    folder.ec("compile -pragmas +nonsense A.ec").assert(2, "invalid pragma `+nonsense`");
    folder.ec("why3config").assert(0, "does not use Why3");
}

#[test]
fn what_is_not_implemented_fails() {
    let folder = Folder::with(&[("A.ec", TRUE)]);
    for words in ["-trace A.ec", "-reloc A.ec", "llm -upto 3 A.ec"] {
        folder.ec(words).assert(2, "error[unsupported]");
    }
}

#[test]
fn required_files_are_trusted_unless_all_are_to_be_checked() {
    let folder = Folder::with(&[("A.ec", "require B."), ("lib/B.ec", FALSE)]);
    folder.ec("compile -I lib A.ec").assert(0, "accepted: 1 file");
    folder.ec("compile -I lib -check-all A.ec").assert(1, "lib/B.ec");

    folder.write("std/Pervasive.ec", include_str!("../../../ec-theories/theories/prelude/Pervasive.ec"));
    folder.write("std/Tactics.ec", "");
    folder.write("std/Logic.ec", "");
    folder.write("std/Used.ec", "lemma wrong : false by done.");
    folder.write("std/Between.ec", "require Used.");
    folder.write("C.ec", "require Between.");
    folder.write("D.ec", "");
    folder.ec("compile --stdlib std C.ec").assert(0, "accepted");
    folder.ec("compile --stdlib std -check-all C.ec").assert(1, "std/Used.ec");
    folder.ec("compile --stdlib std -check-all D.ec").assert(0, "accepted: 4 files");
}

#[test]
fn a_script_may_change_what_the_options_set() {
    let folder = Folder::with(&[("A.ec", TRUE), ("B.ec", &format!("prover quorum=1. {TRUE}"))]);
    folder.ec("-quorum 2 A.ec").assert(1, "quorum");
    folder.ec("-quorum 2 B.ec").assert(0, "1 proved");
}

#[test]
fn variables_override_a_script_that_a_makefile_checks() {
    let folder = Folder::with(&[("A.ec", &format!("prover quorum=3. {TRUE}"))]);
    for command in ["compile -quorum 1 A.ec", "check A.ec"] {
        folder.ec(command).assert(1, "EC_QUORUM=1");
        Run::of(folder.command(command).env("EC_QUORUM", "1")).assert(0, "1 proved");
    }
    Run::of(folder.command("config -p Alt-Ergo").env("EC_PROVER", "CVC5,Z3"))
        .assert(0, "provers in use:      CVC5\n");
}

#[test]
fn a_weak_check_says_that_it_verified_nothing() {
    let folder = Folder::with(&[("A.ec", FALSE)]);
    folder.ec("-pragmas Proofs:weak A.ec").assert(0, "nothing was verified");
    folder.ec("-pragmas Proofs:weak -script A.ec").assert(0, "E warning nothing was verified");
    folder.ec("-pragmas Proofs:weak,Proofs:check A.ec").assert(1, "cannot prove");
}

#[test]
fn results_are_remembered_unless_told_otherwise() {
    let folder = Folder::with(&[("A.ec", TRUE)]);
    folder.ec("compile A.ec").assert(0, "1 proved\n");
    folder.ec("compile A.ec").assert(0, "(1 cached)");
    folder.ec("compile -no-eco A.ec").assert(0, "1 proved\n");
    folder.ec("compile -quorum 2 A.ec").assert(1, "quorum");
}

#[test]
fn a_test_runner_gets_the_lines_that_it_reads() {
    let folder = Folder::with(&[("A.ec", &format!("{TRUE}\nlemma l : true.\nproof. apply nothing. qed."))]);
    let run = folder.ec("-tstats A.stats -script -no-eco A.ec");
    run.assert(1, "\nE critical A.ec: line 3 (13-20) ");
    run.assert(1, "P 0 0 1.00000 ");
    assert!(run.stderr.lines().all(|line| line.starts_with("P ") || line.starts_with("E ")), "{run:?}");
    assert!(std::fs::read_to_string(folder.0.join("A.stats")).unwrap().contains("\nline 2 (0-15) "));
}

#[test]
fn the_users_configuration_applies_and_yields_to_the_project() {
    let folder = Folder::with(&[
        (
            ".config/easycrypt/easycrypt.conf",
            "[general]\nidirs = Lib:lib\ntimeout = 7\nquorum = 1\nprovers = Z3@4\n",
        ),
        ("easycrypt.project", "[general]\ntimeout = 9\nrdirs = more"),
        ("lib/B.ec", ""),
        ("env/C.ec", ""),
        ("A.ec", "from Lib require B. require C."),
    ]);
    Run::of(folder.command("check A.ec").env("EC_IDIRS", "none;env")).assert(0, "accepted: 3 files");
    let run = folder.ec("config -p CVC5");
    let shown = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for expected in [
        "standard library: bundled",
        "easycrypt.conf load path: . ",
        "/more (not found) Lib:lib ",
        "provers in use: Z3 CVC5 quorum: 1 timeout: 9",
        "Z3: linked in",
    ] {
        assert!(shown.contains(expected), "no {expected:?} in {shown}");
    }
    folder.ec("config -timeout 11").assert(0, " 11\n");
    folder.write(".config/easycrypt/easycrypt.conf", "[general]\ntimeout = soon");
    folder.ec("config").assert(2, "easycrypt.conf:2: `timeout` must be a number");
}

#[cfg(unix)]
#[test]
fn under_the_name_of_easycrypt_a_file_is_compiled() {
    let folder = Folder::with(&[("A.ec", "require B."), ("B.ec", FALSE)]);
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_ec"), folder.0.join("easycrypt")).unwrap();
    Run::of(folder.program(folder.0.join("easycrypt")).arg("A.ec")).assert(0, "accepted: 1 file");
    folder.ec("A.ec").assert(1, "B.ec");
}

#[test]
fn completions_and_man_pages_are_written() {
    let folder = Folder::with(&[]);
    folder.ec("completions bash").assert(0, "--no-cache");
    assert_eq!(folder.ec("man --out man1").status, 0);
    assert!(std::fs::read_to_string(folder.0.join("man1/ec-check.1")).unwrap().contains("stdlib"));
}
