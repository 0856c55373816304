//! `ec runtest`

use serde_json::Value;

use crate::folder::Folder;

const CONFIG: &str = "\
# A comment
[default]
bin = easycrypt
args = -I Lib:lib

[test-good]
args   = -timeout=2
okdirs = !good
  extra*
exclude = good/old !./good/drafts
file_exclude = */Skipped*.ec
kodirs: bad

[test-wrong]
okdirs = bad
kodirs = extra1

[test-weak]
args = -pragmas Proofs:weak
okdirs = bad

[test-unsupported]
kodirs = unsupported

[test-missing]
okdirs = !nowhere

[test-typo]
args = --nonsense
";

fn folder() -> Folder {
    let wrong = "lemma wrong : false by smt().";
    Folder::with(&[
        ("tests.config", CONFIG),
        ("lib/Base.ec", "op base : bool."),
        ("good/A.ec", "from Lib require Base. lemma owed : false by admit."),
        ("good/Skipped1.ec", wrong),
        ("good/.#A.ec", wrong),
        ("good/old/B.ec", wrong),
        ("good/old/kept/C.eca", ""),
        ("good/drafts/deep/D.ec", wrong),
        ("extra1/E.ec", ""),
        ("bad/F.ec", wrong),
        ("unsupported/G.ec", "lemma l : true by circuit."),
    ])
}

#[test]
fn a_scenario_selects_files_that_must_pass_and_files_that_must_fail() {
    let run = folder().ec("runtest -jobs 3 tests.config wrong good !wrong");
    run.assert(0, "4 of 4 files passed");
    let files: Vec<_> = run.stdout.lines().filter_map(|line| Some(line.split_once(" s  ")?.1)).collect();
    assert_eq!(
        files,
        ["good/A.ec, 1 admitted", "good/old/kept/C.eca", "extra1/E.ec", "bad/F.ec, refused as it must be"]
    );
}

#[test]
fn failures_are_listed_and_reported() {
    let folder = folder();
    let run = folder.ec("runtest -report report.log tests.config wrong");
    run.assert(1, "0 of 2 files passed\nfailed: bad/F.ec\nfailed: extra1/E.ec\n");
    run.assert(1, "cannot prove");
    let report: Value = serde_json::from_slice(&std::fs::read(folder.0.join("report.log")).unwrap()).unwrap();
    assert_eq!((&report[0]["name"], &report[0]["failures"]), (&"bad".into(), &1.into()));
    assert_eq!(report[1]["details"][0]["shouldpass"], false);
}

#[test]
fn a_file_that_cannot_be_checked_is_not_thereby_wrong() {
    folder().ec("runtest tests.config unsupported").assert(1, "error[unsupported]");
}

#[test]
fn a_run_that_verifies_nothing_says_so() {
    let folder = folder();
    folder.ec("runtest tests.config").assert(2, "nothing was verified: no file is selected");
    folder.ec("runtest tests.config weak").assert(0, "in 1 file, nothing was verified");
}

#[test]
fn a_wrong_configuration_is_explained() {
    let folder = folder();
    folder
        .ec("runtest tests.config god")
        .assert(2, "there is no scenario `god`; the scenarios of tests.config are: good,");
    folder
        .ec("runtest tests.config missing")
        .assert(2, "in the scenario `missing`: cannot read the folder nowhere");
    folder.ec("runtest tests.config typo").assert(2, "unexpected argument '--nonsense'");
    folder.write("tests.config", "[test-a]\nokdirs");
    folder.ec("runtest tests.config a").assert(2, "tests.config:2: expected `key = value`");
}
