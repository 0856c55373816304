//! The sentences of a proof that are not tactics.

use ec_verifier::{Severity, Status};

use crate::harness::{accepts, check, leaves, output, refuses};

fn warnings(script: &str) -> String {
    let report = check(script);
    assert!(report.is_accepted());
    let said = report.files.iter().flat_map(|file| &file.diagnostics);
    said.filter(|said| said.severity == Severity::Warning).map(|said| said.message.as_str()).collect()
}

#[test]
fn a_proof_ends_with_qed_admitted_or_abort() {
    accepts("lemma l : true. proof. split. qed. lemma m : true. exact l. qed.");
    refuses(r"lemma l (a : bool) : a /\ a. split. qed.", "the proof is incomplete: 2 goals remain");
    refuses("lemma l : false. abort. lemma m : false by exact l.", "unknown axiom or lemma `l`");
    refuses("split.", "no proof is open here");
    refuses("qed.", "no proof is open here");
    for script in ["lemma l : false. admitted.", r"lemma l : true /\ false by split; last admit."] {
        assert_eq!(check(script).count(Status::Admitted), 1);
    }
}

#[test]
fn an_empty_inline_proof_calls_no_solver() {
    accepts("lemma l (a : bool) : a => a by [].");
    refuses(r"lemma l (a b : bool) : a \/ b => b \/ a by [].", "cannot close the goal");
}

#[test]
fn a_proof_that_is_not_strict_may_catch_a_failed_solver_call() {
    leaves("lemma l (a : bool) : a. proof -strict. try smt().", &["a"]);
    refuses("lemma l (a : bool) : a. proof strict. try smt(). abort.", "smt: ");
}

#[test]
fn a_script_cannot_turn_checking_off() {
    refuses("pragma Proofs:weak. lemma l : false by smt().", "smt: ");
    assert!(warnings("pragma Proofs:weak.").contains("use `--depth tactics`"));
    assert!(warnings("exit. lemma l : false by trivial.").contains("what follows `exit` is not checked"));
}

#[test]
fn pragmas_last_until_the_end_of_their_theory() {
    let lemma = "lemma l (a b : bool) : a => b. move=> ?.";
    leaves(&format!("theory T. pragma +oldip. {lemma}"), &["a: bool b: bool H: a --- b"]);
    leaves(&format!("theory T. pragma +oldip. end T. {lemma}"), &["a: bool b: bool _: a --- b"]);
    leaves("pragma -redlogic. lemma l (a : bool) : a => true. move=> /=.", &["a => true"]);
    refuses("pragma +nonsense.", "unknown option `nonsense`");
    assert_eq!(warnings("pragma nonsense. pragma Goals:printall."), "unknown pragma `nonsense`");
}

#[test]
fn bullets_are_comments_unless_they_are_strict() {
    let start = r"lemma l : true /\ (true /\ true). split.";
    accepts(&format!("{start} + split. + split. + split. split. qed."));
    let strict = |proof: &str| format!("pragma +strict_bullets. {start} {proof} qed.");
    accepts(&strict("+ split. + split. - split. - split."));
    accepts(&strict("+ split. split. ++ split. split."));
    refuses(&strict("split."), "2 goals are open here, so a bullet must choose one");
    refuses(&strict("+ split. + split. + split."), "comes before the subproof of `+` is finished");
}

#[test]
fn fail_expects_a_refusal_and_changes_nothing() {
    leaves(r"lemma l (a b : bool) : a /\ b. fail (split; left). fail smt().", &[r"a /\ b"]);
    refuses("lemma l : true. fail split. abort.", "this was expected to fail, but it succeeds");
    refuses(r#"lemma l : true. fail coq "name" (). abort."#, "unsupported: ");
    refuses("fail op a = 1.", "this command was expected to fail");
    refuses("fail lemma l : false by trivial. lemma m : false by exact l.", "unknown axiom or lemma `l`");
    accepts(r#"expect fail "in any words" op a : int = true."#);
}

#[test]
fn undo_goes_back_to_the_state_after_so_many_sentences() {
    leaves(r"lemma l (a b : bool) : a \/ b. left. undo 1. right.", &["b"]);
    refuses("axiom a : false. undo 0. lemma l : false by exact a.", "unknown axiom or lemma `a`");
}

#[test]
fn dump_and_time_only_run_their_tactic() {
    leaves(r#"lemma l (a b : bool) : (a \/ b) \/ b. dump "name" 70 (left). time right."#, &["b"]);
}

#[test]
fn questions_may_come_inside_a_proof() {
    let said = output(
        r"op one = 1. axiom oneE : one = 1. lemma l (a b : bool) : a /\ b. split.
        print goal 2. print one. search one. locate oneE. abort.",
    );
    assert!(said[0].ends_with("--- b") && said[1].ends_with("op one : int = 1."));
    assert!(said[2].ends_with("axiom oneE: one = 1.") && said[3].ends_with("written oneE"));
    refuses("lemma l : true. print goal 2. abort.", "there is no goal number 2");
    refuses("print goal 1.", "no proof is in progress");
}

#[test]
fn print_takes_a_kind_and_any_operator_name() {
    let declared = r#"type t. op (+) : t -> t -> t. op [-] : t -> t. op "_.[_]" : t -> t -> t. pred p : t.
        module M = { var x : t }. module type T = {}. axiom a x : p (x + - x)."#;
    for (question, answer) in [
        ("print type t", "type t."),
        ("print op (+)", "op (+) : t -> t -> t."),
        ("print op [-]", "op [-] : t -> t."),
        (r#"print pred "_.[_]""#, r#"op "_.[_]" : t -> t -> t."#),
        ("print op p", "pred p : t."),
        ("print module M", "module M = { var x : t }."),
        ("print module type T", "module type T = {}."),
        ("print glob M", "M.x : t"),
        ("print lemma a", "axiom a: forall (x : t), p (x + -x)."),
        ("print nothing", "nothing is called `nothing`"),
        ("search (+) [-]", "(* Test.a *) axiom a: forall (x : t), p (x + -x)."),
        ("search (p (_ + _))", "(* Test.a *) axiom a: forall (x : t), p (x + -x)."),
        (r#"search p "_.[_]""#, "no axiom or lemma matches"),
    ] {
        assert_eq!(output(&format!("{declared} {question}.")), [answer]);
    }
    accepts(&format!(r#"{declared} expect "type t." by print type t."#));
    refuses(&format!(r#"{declared} expect "type u." by print type t."#), "this prints something else");
}
