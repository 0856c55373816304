use std::fs;

use ec_verifier::{Cancel, Code, Declaration, Document, Kind, Report, Source, Status, Verifier};

use super::folder;
use crate::harness::{check, options, verifier};
use crate::mutation::mutate;

const THEORIES: &str = "(*^ About the file. ^*)
require import AllCore List Distr.

abstract theory Base.
  (* A carrier. *)
  type t.
  op unit_of : t.
  axiom neutral : unit_of = unit_of.
  module Store = { var cell : t  proc get() = { return cell; }
    proc again() = { var old : t; old <@ get(); } }.
end Base.
clone Base as Middle.
clone import Middle as Leaf rename \"neutral\" as \"same\".

type colour = [Red | Green of int].
(* ---- *)
(* Twice
   over. *)
op double (n : int) = n + n.
op [lossless] coin : bool distr.

module type Oracle = {}.
section.
  declare module A <: Oracle.
  local lemma hidden (count : int) : size [Green (double count)] = 1 by [].
end section.
lemma uses : hoare [Store.get : Store.cell = unit_of ==> true].
proof. have fact := same. move: fact coin_ll => _ _. by proc. qed.";

fn document(text: &str) -> Document {
    verifier().document(Source::new("<test>/Test.ec", text), &[])
}

fn theories() -> Document {
    let document = document(THEORIES);
    assert_eq!(errors(&document.check(|_| {})), []);
    document
}

fn errors(report: &Report) -> Vec<(std::ops::Range<usize>, String)> {
    report.errors().map(|error| (error.span.clone(), error.message.clone())).collect()
}

pub fn rechecked(document: &Document) -> Vec<String> {
    let lemmas = document.check(|_| {}).files.pop().unwrap().lemmas.into_iter();
    lemmas.filter(|lemma| !lemma.is_cached).map(|lemma| lemma.name).collect()
}

#[test]
fn any_series_of_edits_gets_the_verdict_of_check() {
    let start = "require import AllCore. op c = 1. theory T. op d : int. axiom pos : 0 < d. end T.
        lemma a : c = 1. proof. rewrite /c. trivial. qed. clone T as U with op d <- c proof *. realize pos by [].
        clone T as V with op d <- 2 proof pos by trivial.
        section. local lemma b : c = c by []. lemma e : 0 < c. proof. have := b. by rewrite a. qed. end section.
        lemma h (x : 'a) : x = x /\\ c = 1. proof. split. done. rewrite a. done. qed.
        lemma f : false. abort. print a. lemma g : 0 < c /\\ c = 1. proof. split. exact e. exact a. qed.";
    let (mut latest, mut accepted) = (document(start), 0);
    for seed in 0..400 {
        let text = mutate(start, start, seed);
        latest = latest.edited(&text, &[]);
        let (ours, theirs) = (latest.check(|_| {}), check(&text));
        assert_eq!(ours.is_accepted(), theirs.is_accepted(), "{text}");
        if !theirs.errors().any(|error| error.message.contains("the proof of")) {
            assert_eq!(errors(&ours), errors(&theirs), "{text}");
            assert_eq!(ours.count(Status::Proved), theirs.count(Status::Proved), "{text}");
        }
        accepted += usize::from(ours.is_accepted());
        for offset in (seed as usize % 40..text.len() + 40).step_by(40) {
            let _ = (latest.goals(offset), latest.meaning(offset), latest.completions(offset).len());
        }
        assert!(latest.outline().references.iter().all(|found| text.get(found.span.clone()).is_some()));
    }
    assert!(accepted > 5);
}

#[test]
fn a_change_reaches_what_comes_after_it_only_if_it_is_no_proof() {
    let text =
        "lemma a : true by []. op c = 1. lemma b : c = 1. proof. trivial. qed. lemma d : c = 1 by exact b.";
    let first = document(text);
    assert_eq!(rechecked(&first), ["a", "b", "d"]);
    assert_eq!(rechecked(&first.edited(format!("(* moved *) {text}"), &[])), [""; 0]);
    assert_eq!(rechecked(&first.edited(text.replace("by []", "by split"), &[])), ["a"]);
    assert_eq!(rechecked(&first.edited(text.replace("trivial", "admit"), &[])), ["b"]);

    let changed = first.edited(text.replace("op c = 1", "op c = 2"), &[]);
    assert_eq!(
        (rechecked(&changed), changed.check(|_| {}).count(Status::Failed)),
        (vec!["b".into(), "d".into()], 1)
    );
    assert!(!first.edited(text.replace("qed", "abort"), &[]).check(|_| {}).is_accepted());
}

#[test]
fn the_tactics_of_a_clone_reach_nothing_after_it() {
    let text = "theory T. op d : bool. axiom one : d. axiom two : d \\/ d. end T.
        clone T as U with op d <- true proof one by trivial, two by (left; split) rename \"d\" as \"e\".
        lemma after : true \\/ true by exact U.two.";
    let first = document(text);
    assert!(rechecked(&first) == ["one", "two", "after"] && first.check(|_| {}).is_accepted());
    for (old, new, expected) in [
        ("by trivial", "by split", &["one", "two"][..]),
        ("(left; split)", "exact nothing", &["one", "two"]),
        ("(left; split)", "admit", &["one", "two"]),
        ("one by trivial, ", "", &["two", "after"]),
        ("<- true", "<- false", &["one", "two", "after"]),
        ("\"d\"", "\"two\"", &["one", "after"]),
        (" by (left; split)", "", &["one", "after"]),
    ] {
        let text = text.replace(old, new);
        let edited = first.edited(&text, &[]);
        assert_eq!(rechecked(&edited), expected, "{text}");
        let (ours, theirs) = (edited.check(|_| {}), check(&text));
        assert_eq!(
            (errors(&ours), ours.count(Status::Proved)),
            (errors(&theirs), theirs.count(Status::Proved))
        );
    }
}

#[test]
fn an_edited_proof_goes_on_from_the_sentence_before_the_edit() {
    let mut options = options();
    options.timings = true;
    let verifier = Verifier::new(options);
    let text = "lemma l (x : 'a) (b : bool) : b => b /\\ x = x. proof. move=> h. print goal 1. split. exact h. done. qed.";
    let own = |document: &Document| document.check(|_| {}).files.pop().unwrap();
    let first = verifier.document(Source::new("<test>/Test.ec", text), &[]);
    // A sentence that has not run again has the very time that it had.
    let times =
        |document: &Document| own(document).timings.iter().map(|each| each.elapsed).collect::<Vec<_>>();
    let before = times(&first);

    for (old, new, kept, status) in [
        ("done", "trivial", 5, Status::Proved),
        ("exact h", "admit", 4, Status::Admitted),
        (" done.", "", 5, Status::Failed),
        ("move=> h", "move=> k", 1, Status::Failed),
        ("print", "(* moved *) print", 6, Status::Proved),
    ] {
        let text = format!("(* above *) {}", text.replace(old, new));
        let edited = first.edited(&text, &[]);
        let (ours, theirs) = (own(&edited), check(&text).files.pop().unwrap());
        assert_eq!(times(&edited)[..kept], before[..kept], "{text}");
        assert_eq!((ours.lemmas[0].status, &ours.lemmas[0].span), (status, &theirs.lemmas[0].span), "{text}");
        assert_eq!(format!("{:?}", ours.diagnostics), format!("{:?}", theirs.diagnostics));
        if let Some(used) = text.find("exact h").filter(|_| text.contains("=> h")) {
            let binder = edited.meaning(used + 6).unwrap().reference.unwrap().definition.name_span;
            assert_eq!(binder.start, text.find("h. ").unwrap());
        }
    }

    let admitted = first.edited(text.replace("exact h", "admit"), &[]);
    assert_eq!(own(&admitted).lemmas[0].status, Status::Admitted);
    let later = admitted.edited(text.replace("exact h. done", "admit. trivial"), &[]);
    assert_eq!(own(&later).lemmas[0].status, Status::Admitted);
}

#[test]
fn half_typed_text_loses_no_result() {
    let text = "lemma a : true. proof. split. qed. lemma b : true. proof. split. qed.";
    let mut latest = document(text);
    latest.check(|_| {});
    for typed in ["s", "op x = 1.", "(*", "(* \"", "(* fine *)"] {
        latest = latest.edited(text.replacen("qed", &format!("{typed} qed"), 1), &[]);
        assert_eq!(rechecked(&latest), ["a"], "{typed}");
        assert_eq!(latest.check(|_| {}).is_accepted(), typed == "(* fine *)");
    }
}

#[test]
fn an_unknown_name_gets_the_advice_of_check() {
    assert!(errors(&document("op c : int list.").report_so_far())[0].1.contains("`require import List.`"));
}

#[test]
fn a_cancelled_proof_runs_again() {
    let (document, cancel) = (document("lemma a : true by []. lemma b : false by []."), Cancel::new());
    let report = cancel.scope(|| document.check(|_| cancel.cancel()));
    assert_eq!(report.errors().map(|error| error.code).collect::<Vec<_>>(), [Code::Cancelled]);
    assert_eq!(document.check(|_| {}).errors().map(|error| error.code).collect::<Vec<_>>(), [Code::Tactic]);

    let cut_short = cancel.scope(|| document.edited("op c = 1.", &[]));
    assert!(
        !cut_short.check(|_| {}).is_accepted()
            && cut_short.edited("op c = 1.", &[]).check(|_| {}).is_accepted()
    );
}

#[test]
fn goals_follow_the_offset() {
    let text = "lemma a : true /\\ !false. proof. split. split. left. qed. lemma b : false by admit.";
    let document = document(text);
    let after = |piece: &str| {
        let goals = document.goals(text.find(piece).unwrap() + piece.len())?;
        Some(goals.iter().map(|goal| goal.conclusion().to_string()).collect::<Vec<_>>().join(", "))
    };
    let found = ["lemma a", "false.", "proof. split", "proof. split.", "left.", "qed.", "by a"].map(after);
    assert_eq!(document.check(|_| {}).count(Status::Failed), 1);
    let (whole, rest) = (Some("true /\\ !false"), Some("!false"));
    assert_eq!(
        found.each_ref().map(Option::as_deref),
        [None, whole, whole, Some("true, !false"), rest, None, Some("false")]
    );
}

#[test]
fn names_lead_to_their_declarations_through_clones() {
    let document = theories();
    let text = document.source().text();
    let meaning = |context: &str, name: &str| {
        document.meaning(text.rfind(context).unwrap() + context.find(name).unwrap() + name.len() - 1).unwrap()
    };
    let target = |context: &str, name: &str| {
        let reference = meaning(context, name).reference.unwrap();
        let end = reference.original.unwrap_or(reference.definition.clone());
        format!("{} {} {}", reference.definition.name, end.name, &end.source.text()[end.name_span])
    };
    assert_eq!(target("= unit_of ==>", "unit_of"), "Test.Leaf.unit_of Test.Base.unit_of unit_of");
    assert_eq!(target(":= same", "same"), "Test.Leaf.same Test.Base.neutral neutral");
    assert_eq!(target("Store.get :", "get"), "Test.Leaf.Store Test.Base.Store.get get");
    assert_eq!(target("Store.cell", "cell"), "Test.Leaf.Store Test.Base.Store.cell cell");
    assert_eq!(target("<@ get", "get"), "Test.Base.Store.get Test.Base.Store.get get");
    assert_eq!(target("[Green (", "Green"), "Test.Green Test.Green Green");
    assert_eq!(target("coin_ll", "coin_ll"), "Test.coin Test.coin coin");
    assert_eq!(target("size [", "size"), "List.size List.size size");
    assert_eq!(target("AllCore List", "List"), "List List ");

    assert_eq!(meaning("old <@", "old").statement, "old : t");
    assert_eq!(meaning("double count", "count").statement, "count : int");
    assert_eq!(meaning("move: fact", "fact").statement, "fact : unit_of = unit_of");
    assert_eq!(meaning("(double", "double").comment.as_deref(), Some("Twice\nover."));
    assert_eq!(meaning("op double", "double").statement, "op double (n : int) : int = n + n.");
}

#[test]
fn the_outline_nests_and_keeps_what_is_local() {
    let outline = theories().outline();
    fn names(declarations: &[Declaration]) -> Vec<&str> {
        declarations.iter().map(|each| each.name.rsplit('.').next().unwrap()).collect()
    }
    let [base, _, leaf, colour, _, _, _, _, hidden, uses] = &outline.declarations[..] else {
        panic!("{outline:?}")
    };
    assert_eq!(
        (outline.comment.as_deref(), base.children[0].comment.as_deref()),
        (Some("About the file."), Some("A carrier."))
    );
    assert_eq!(
        (names(&leaf.children), names(&colour.children)),
        (vec!["t", "unit_of", "same", "Store"], vec!["Red", "Green"])
    );
    assert_eq!(
        (leaf.children[2].kind, leaf.children[2].statement().as_str()),
        (Kind::Axiom, "axiom same: unit_of = unit_of.")
    );
    assert_eq!(leaf.original.as_ref().unwrap().name, "Test.Base");

    let text = outline.source.text();
    assert!(
        hidden.is_local
            && text[hidden.span.clone()].ends_with("= 1")
            && text[uses.extent.clone()].ends_with("qed.")
    );
    assert!(text[base.extent.clone()].ends_with("end Base."));
    let inside = outline.references.iter().filter(|found| uses.span.contains(&found.span.start));
    assert_eq!(
        inside.map(|found| &text[found.span.clone()]).collect::<Vec<_>>(),
        ["Store", "get", "Store.cell", "=", "unit_of", "true"]
    );
}

#[test]
fn one_run_outlines_a_development() {
    let folder = folder("outline");
    fs::write(folder.join("A.ec"), "require import B. lemma l : c = 2. proof. rewrite /c; smt(one). qed.")
        .unwrap();
    fs::write(folder.join("B.ec"), "op c = 1. axiom one : c = 1.").unwrap();
    let answer = verifier().outline(&[folder.join("A.ec")]);
    assert!(answer.report.is_accepted());
    let [b, a] = &answer.value[..] else { panic!() };
    let found: Vec<_> = a
        .references
        .iter()
        .map(|found| (found.definition.name.as_str(), found.definition.is_standard))
        .collect();
    let expected = [("B", false), ("B.c", false), ("Pervasive.=", true), ("B.c", false), ("B.one", false)];
    assert_eq!((b.theory.as_str(), &found[..]), ("B", &expected[..]));
}
