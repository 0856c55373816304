use std::fs;
use std::path::Path;

use ec_verifier::{Code, Depth, Diagnostic, Kind, Session, Source, Status, Verifier, sentences};

use super::{folder, session};
use crate::harness::{check, options, verifier};

/// The lemmas before the first error, and that error.
type Verdict = (Vec<(String, Status)>, Option<(Code, String)>);

fn verdict_of_session(script: &str) -> Verdict {
    let (mut session, mut lemmas) = (session(""), Vec::new());
    let mut run = || -> Result<(), Diagnostic> {
        for sentence in sentences(script) {
            lemmas.extend(session.run(&script[sentence.span])?.lemmas);
        }
        session.finish()
    };
    let error = run().err().map(|error| (error.code, error.message));
    (lemmas.into_iter().map(|lemma| (lemma.name, lemma.status)).collect(), error)
}

#[track_caller]
fn agrees_with_check(script: &str) {
    let report = check(script);
    let lemmas = report.files.iter().flat_map(|file| &file.lemmas);
    let lemmas: Vec<_> = lemmas.map(|lemma| (lemma.name.clone(), lemma.status)).collect();
    let (proved, error) = verdict_of_session(script);
    assert_eq!(error, report.errors().next().map(|error| (error.code, error.message.clone())), "{script}");
    assert!(if error.is_some() { lemmas.starts_with(&proved) } else { lemmas == proved }, "{script}");
}

#[test]
fn every_kind_of_sentence_acts_as_in_a_file() {
    let theory = "theory T. op c : int. axiom a : c = c. axiom b : c = c. end T.";
    for script in [
        "lemma a : true by []. lemma b : false. proof. admitted. lemma c : false. admit. qed.",
        "lemma a : false. abort. lemma b : false by exact a.",
        "lemma a : false. abort. lemma a : true. by []. qed.",
        "lemma a : false by exact a.",
        "lemma a : false. proof. exact a. qed.",
        "lemma a : false. proof. qed.",
        "lemma a : true. proof. op c = 1.",
        "lemma a : true. proof.",
        "lemma a : true. proof. split. split. qed.",
        "qed.",
        "split.",
        "op c = .",
        "op c = 1",
        "theory T.",
        "op c = 1. op d = 2. undo 1. op d = 3. lemma l : d = 3 by [].",
        "lemma a : true. proof. admit. undo 2. split. qed. undo 99.",
        "op c = 1. exit. op c = 2.",
        "lemma a : false. exit. admitted.",
        "fail op c : bool = 1. fail lemma a : false by []. op c = 1.",
        "fail op c = 1.",
        "fail lemma a : false. lemma b : true by [].",
        "lemma a : true. proof. fail left. print true. split. qed.",
        "pragma +strict_bullets. lemma a : true /\\ true. split. split. split. qed.",
        "lemma a : true. pragma +strict_bullets. split. qed. lemma b : true /\\ true. split. split. split. qed.",
        "require Nowhere.",
        &format!("{theory} clone T as U proof *. realize a by []. realize b. proof. by []. qed."),
        &format!("{theory} clone T as U proof *. realize a. abort. realize b by []."),
        &format!("{theory} clone T as U proof a by done, b by left."),
    ] {
        agrees_with_check(script);
    }
}

#[test]
fn an_example_and_the_false_proofs_get_the_verdicts_of_check() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    agrees_with_check(&fs::read_to_string(root.join("../examples/ElGamal.ec")).unwrap());
    for folder in ["logic", "declarations"] {
        for file in fs::read_dir(root.join("false-proofs").join(folder)).unwrap() {
            agrees_with_check(&fs::read_to_string(file.unwrap().path()).unwrap());
        }
    }
}

#[test]
fn an_error_keeps_the_sentences_before_it() {
    let (mut session, text) = (session(""), "op a = 1. op b = nothing. op c = 3.");
    let error = session.run(text).unwrap_err();
    assert_eq!((&text[error.span], session.steps()), ("nothing", 1));
    session.run("op b = a. op c = b.").unwrap();
}

#[test]
fn forks_and_undoing_do_not_disturb_each_other() {
    let mut first = session("op a = 1. op b = 2.");
    let mut second = first.clone();
    first.undo_to(1);
    first.run("op b = 3. lemma l : b = 3 by [].").unwrap();
    second.run("lemma l : b = 2 by [].").unwrap();
    first.undo_to(9);
    assert_eq!((first.steps(), second.steps()), (3, 3));
}

#[test]
fn forks_run_on_threads_with_small_stacks() {
    fn is_shareable(_: &(impl Clone + Send + Sync + 'static)) {}
    let start = session("require import Int. lemma l : exists n, 0 < n < 3. proof.");
    is_shareable(&start);
    let attempt = |n: usize, mut fork: Session| {
        let witness = format!("{}{n}{}", "(0 + ".repeat(100), ")".repeat(100));
        fork.run(&format!("exists {witness}. smt(). qed.")).is_ok()
    };
    let thread = |n| {
        let fork = start.clone();
        std::thread::Builder::new().stack_size(64 << 10).spawn(move || attempt(n, fork)).unwrap()
    };
    assert_eq!([0, 1, 2, 3].map(thread).map(|thread| thread.join().unwrap()), [false, true, true, false]);
}

#[test]
fn a_skipped_part_leaves_a_proof_unchecked() {
    for depth in [Depth::Statements, Depth::Tactics] {
        let mut session = session("lemma l : false. proof.");
        session.set_depth(depth);
        session.run("smt().").unwrap();
        session.set_depth(Depth::Full);
        assert_eq!(session.run("qed.").unwrap().lemmas[0].status, Status::Unchecked);
    }
}

#[test]
fn a_denied_admit_leaves_the_proof_open() {
    let mut options = options();
    options.deny_admit = true;
    let mut session = Verifier::new(options).session("<test>/Test.ec").unwrap();
    assert!(session.run("lemma l : false. admitted.").unwrap_err().message.contains("is admitted"));
    assert_eq!(session.lemma(), Some("l"));
}

#[test]
fn a_required_file_is_checked_and_read_afresh() {
    let folder = folder("afresh");
    let write = |name: &str, text: &str| fs::write(folder.join(name), text).unwrap();
    write("B.ec", "op c = 1.\nlemma l : c = 2 by [].");
    write("C.ec", "require import B. lemma same : c = c by [].");
    let mut session = verifier().session(folder.join("A.ec")).unwrap();
    let error = session.run("require import B.").unwrap_err();
    assert!(error.message.contains("B.ec:2:") && error.span == (0..17), "{error:?}");

    write("B.ec", "op c = 1.");
    let reply = session.run("require import B. require import C. lemma l : c = 1 /\\ c = c by rewrite /c.");
    assert_eq!(reply.unwrap().required.len(), 2);

    write("B.ec", "op c = 2.");
    session.undo_to(0);
    session.run("require import B. lemma l : c = 2 by [].").unwrap();

    write("A.ec", "");
    write("D.ec", "require A.");
    assert!(session.run("require D.").unwrap_err().message.contains("cycle"));
    assert!(!verifier().check_source(Source::new(folder.join("A.ec"), "require D.")).is_accepted());
}

#[test]
fn completion_knows_locals_qualifiers_and_keywords() {
    let session = session(
        "require import List. module M = { var count : int  proc clear_all() = {} }.
         lemma l (size_of_it : int) : true.",
    );
    let has = |prefix: &str, name: &str, kind: Kind| {
        session.completions(prefix).iter().any(|found| found.name == name && found.kind == kind)
    };
    assert!(has("siz", "size", Kind::Operator) && has("siz", "size_cat", Kind::Lemma));
    assert!(has("siz", "size_of_it", Kind::Local) && has("rew", "rewrite", Kind::Keyword));
    assert!(has("List.li", "List.list", Kind::Type) && !has("List.siz", "List.size_of_it", Kind::Local));
    assert!(has("M.", "M.count", Kind::Variable) && has("M.c", "M.clear_all", Kind::Procedure));
}

#[test]
fn a_dot_in_a_comment_or_a_string_ends_no_sentence() {
    for (text, is_complete) in
        [("a.", true), ("a (* b.", false), ("a \"b.", false), ("a..", false), ("a", false)]
    {
        assert_eq!(sentences(text).map(|sentence| sentence.is_complete).collect::<Vec<_>>(), [is_complete]);
    }
}
