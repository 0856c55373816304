//! Verdicts, exit statuses, JSON, goals and traces.

use serde_json::json;

use crate::folder::Folder;

const MIXED: &str = "lemma good : true by trivial.
lemma bad (b : bool) : b.
proof.
  split.
qed.
lemma owed : false.
admitted.
lemma solved (a b : bool) : a /\\ b => b \\/ a by smt().
";

fn mixed() -> Folder {
    Folder::with(&[("A.ec", MIXED)])
}

#[test]
fn the_exit_status_tells_a_wrong_script_from_a_wrong_call() {
    let folder =
        Folder::with(&[("Good.ec", "lemma l : true by trivial."), ("Bad.ec", "lemma l : false by trivial.")]);
    folder.ec("check Good.ec").assert(0, "accepted: 1 file, 1 proved");
    folder.ec("Good.ec").assert(0, "accepted");
    folder.ec("check Bad.ec").assert(1, "refused, with 1 error: 1 file, 0 proved, 1 failed");
    folder.ec("check --no-cache .").assert(1, "2 files, 1 proved, 1 failed");
    folder.ec("check Missing.ec").assert(2, "Missing.ec: cannot read this file");
    folder.ec("check --depth all Good.ec").assert(2, "invalid value 'all'");
    folder.ec("check -I nowhere Good.ec").assert(2, "nowhere is not a folder");
    folder.ec("check --stdlib . Good.ec").assert(2, "it has no Pervasive.ec");
    Folder::with(&[]).ec("check .").assert(2, "this folder has no .ec or .eca file");
}

#[test]
fn an_error_shows_its_place_and_its_goal() {
    let run = mixed().ec("check A.ec");
    for text in ["error[tactic]: the goal cannot be split", "A.ec:4:3", "split.", "The goal was:", "b: bool"]
    {
        run.assert(1, text);
    }
    assert!(!run.stderr.contains('\x1b'), "colours are only for terminals");
}

#[test]
fn json_has_a_record_for_each_lemma_and_diagnostic() {
    let lemma = |line, name, status| json!({"kind": "lemma", "file": "A.ec", "line": line, "column": 7, "name": name, "status": status});
    let mut records = mixed().ec("check --format json A.ec").records();
    let goal = records[2].as_object_mut().unwrap().remove("goal").unwrap();
    assert!(goal.as_str().unwrap().contains("b: bool"));
    let expected = [
        lemma(1, "good", "proved"),
        lemma(2, "bad", "failed"),
        json!({"kind": "diagnostic", "file": "A.ec", "line": 4, "column": 3, "severity": "error", "code": "tactic",
               "message": "the goal cannot be split"}),
        lemma(6, "owed", "admitted"),
        json!({"kind": "diagnostic", "file": "A.ec", "line": 6, "column": 7, "severity": "warning", "code": "tactic",
               "message": "`owed` is admitted, not proved"}),
        lemma(8, "solved", "proved"),
        json!({"kind": "summary", "version": 1, "proved": 2, "admitted": 1, "failed": 1, "unchecked": 0, "cached": 0}),
    ];
    assert_eq!(records, expected);
}

#[test]
fn the_output_does_not_depend_on_the_number_of_threads() {
    let lemma = |i: usize| match i % 4 {
        0 => format!("lemma l{i} (x : int) : x < x + {i} + 1 by smt().\n"),
        1 => format!("lemma l{i} (x y : int) : x * y = {i}. proof. move: x y => ? ?; ring. qed.\n"),
        2 => format!("lemma l{i} : {i} = 0. admitted. print l{i}.\n"),
        _ => format!("lemma l{i} : forall (x : int), x = x by [].\n"),
    };
    let script = format!("require import AllCore.\n{}", (0..40).map(lemma).collect::<String>());
    let folder = Folder::with(&[("A.ec", &script), ("B.ec", &format!("require A. {script}"))]);
    for format in ["human", "json"] {
        let run = |jobs| folder.ec(&format!("check --no-cache --format {format} --jobs {jobs} B.ec"));
        let alone = run(1);
        alone.assert(1, "l38");
        assert_eq!(alone, run(2));
        assert_eq!(alone, run(7));
    }
}

#[test]
fn below_full_depth_nothing_is_said_to_be_verified() {
    let folder = Folder::with(&[
        ("Solver.ec", "lemma l : false by smt()."),
        ("Tactic.ec", "lemma l : false by split."),
        ("Type.ec", "op x : int = true."),
    ]);
    for (file, passing, failing) in
        [("Solver", "tactics", "full"), ("Tactic", "statements", "tactics"), ("Type", "syntax", "statements")]
    {
        folder.ec(&format!("check --depth {passing} {file}.ec")).assert(0, "nothing was verified");
        folder.ec(&format!("check --depth {failing} {file}.ec")).assert(1, "refused");
    }
    folder.ec("check --depth tactics Solver.ec").assert(0, "1 unchecked");
}

#[test]
fn an_admit_can_be_denied() {
    let folder = Folder::with(&[("A.ec", "lemma l : false by admit.")]);
    folder.ec("check A.ec").assert(0, "warning[tactic]: `l` is admitted");
    folder.ec("check --deny admit A.ec").assert(1, "error[tactic]: `l` is admitted");
}

#[test]
fn an_absent_prover_is_reported_once() {
    let script = "prover [\"Absent\"]. lemma a (x y : bool) : x /\\ y => y \\/ x by smt(). lemma b (x y : bool) : x \\/ y => y \\/ x by smt().";
    let run = Folder::with(&[("A.ec", script)]).ec("check A.ec");
    run.assert(0, "2 proved");
    assert_eq!(run.stderr.matches("warning[smt]").count(), 1, "{}", run.stderr);
}

#[test]
fn syntax_errors_are_reported_after_a_wrong_declaration() {
    let run = Folder::with(&[("A.ec", "op a = b.\nop c = a.\nop d = (.")]).ec("check --format json A.ec");
    let errors: Vec<_> = run
        .records()
        .iter()
        .filter(|it| it["severity"] == "error")
        .map(|it| json!([it["line"], it["code"]]))
        .collect();
    assert_eq!(errors, [json!([1, "type"]), json!([3, "syntax"])]);
}

#[test]
fn goals_are_shown_at_a_line_or_a_column() {
    let folder =
        Folder::with(&[("A.ec", "lemma l (a b : bool) : a => a /\\ b.\nmove=> h. split.\ntrivial.\nleft.")]);
    folder.ec("goals A.ec --at 2:10").assert(0, "Goal 1 of 1");
    folder.ec("goals A.ec --at 2").assert(0, "Goal 2 of 2");
    folder.ec("goals A.ec --at 1:1").assert(0, "No open goals.");
    folder.ec("goals A.ec --at 4").assert(1, "not a disjunction");
    folder.ec("goals A.ec --at 9").assert(2, "A.ec has no line 9");
}

#[test]
fn a_trace_stops_at_the_first_error() {
    let run = mixed().ec("trace A.ec");
    let records = run.records();
    let steps: Vec<_> =
        records.iter().filter_map(|it| Some((it["end"].as_u64()?, it["goals"].as_array()?.len()))).collect();
    assert_eq!((run.status, steps), (1, vec![(29, 0), (55, 1), (62, 1)]));
    assert_eq!(records[3]["line"], 4);
}

#[test]
fn only_a_trace_writes_a_doubled_sign_before_its_arguments() {
    let folder = Folder::with(&[("A.ec", "op (++) : int -> int -> int. lemma l x : x ++ 1 = x. admitted.")]);
    folder.ec("trace A.ec").assert(0, "++ x 1 = x");
    folder.ec("goals A.ec --at 1:54").assert(0, "x ++ 1 = x");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let run = Folder::with(&[("A.ec", &"op. ".repeat(5000))]).ec("check --format json A.ec");
    run.assert(1, "the errors from here on are not shown");
    assert_eq!(run.stdout.matches(r#""severity":"error""#).count(), 1001);
}
