//! Inputs that are absurdly deep, endless or garbled end in an error that says so.

use std::fs;
use std::path::Path;

use ec_verifier::{Code, Depth, Source, Verifier};

use crate::harness::{accepts, options, refuses};
use crate::mutation::mutate;

const MILLION: usize = 1_000_000;

/// `first`, then `count` copies of `step`, in which `@` is the number of the copy and `#` that of the one before.
fn tower(first: &str, step: &str, count: usize) -> String {
    let copy = |index: usize| step.replace('@', &(index + 1).to_string()).replace('#', &index.to_string());
    std::iter::once(first.to_owned()).chain((0..count).map(copy)).collect::<Vec<_>>().join("\n")
}

#[test]
fn nesting_is_bounded_in_every_part_of_the_grammar() {
    for (start, repeated) in [
        ("op x = ", "("),
        ("op x = ", "! "),
        ("op x = ", "true /\\ "),
        ("op x = (1, 2)", ".`1"),
        ("type t = ", "int -> "),
        ("type t = int", " option"),
        ("module M = { proc f() = { ", "if (true) { "),
        ("module M = { proc f() = { if (true) { } ", "elif (true) { } "),
        ("lemma l : true. proof. ", "try "),
        ("lemma l : true. proof. move=> ", "["),
    ] {
        refuses(
            &format!("{start}{}. qed.", repeated.repeat(MILLION / 10)),
            "nested more than 2500 levels deep",
        );
    }
    refuses(&format!("op x = {}1{}.", "(".repeat(MILLION), ")".repeat(MILLION)), "nested more than");
    refuses(&tower("", "theory T@.", 1000), "limit: theories and sections nest at most 200 deep");
}

#[test]
fn what_is_long_but_flat_is_accepted() {
    accepts(&format!("{}{}", "(* ".repeat(MILLION), "*) ".repeat(MILLION)));
    accepts(&format!("lemma l : true. proof. {} done. qed.", "idtac. ".repeat(10_000)));
    let elements = "1; ".repeat(4_999);
    accepts(&format!("require import AllCore List. lemma l : size [{elements} 1] = 5000 by []."));
}

#[test]
fn a_sentence_has_a_bounded_number_of_names() {
    let binders = tower("lemma l", "(x@ : int)", MILLION / 10);
    refuses(&format!("{binders} : true by []."), "a sentence holds at most 20000 different names");
}

#[test]
fn a_goal_has_a_bounded_context() {
    let binders = tower("lemma l", "(x@ : int)", 10_001);
    refuses(&format!("{binders} : true by []."), "limit: a goal has at most 10000 variables and hypotheses");
}

#[test]
fn the_declarations_of_a_file_share_one_bound() {
    let aliases = tower("type t0 = int.", "type t@ = t#.", MILLION / 10);
    refuses(&aliases, "limit: the declarations of this file take more than");
}

#[test]
fn a_tower_of_functors_is_cut_off() {
    let base = "module type T = { proc f() : unit }. module M0 = { proc f() = { } }.
                module P (X : T) (Y : T) = { proc f() = { X.f(); Y.f(); } }.";
    refuses(&tower(base, "module M@ = P(M#, M#).", 60), "limit: ");
}

#[test]
fn sharing_keeps_an_exponential_term_cheap() {
    let doubled = tower("require import Int. op x0 = 1.", "op x@ = x# + x#.", 60);
    accepts(&format!("{doubled} lemma l : x60 = {} by cbv delta.", 1_u64 << 60));
}

#[test]
fn endless_rewriting_is_cut_off() {
    let start = "require import Int. op f : int -> int. axiom next x : f x = f (x + 1).";
    refuses(&format!("{start} lemma l : f 0 = 0 by rewrite !next."), "limit: the repetition has not ended");
    refuses(&format!("{start} hint simplify next. lemma l : f 0 = 0 by simplify."), "limit: simplification");
}

#[test]
fn exponentially_many_goals_are_cut_off_even_under_try() {
    let (choices, cases) = ("true \\/ true => ".repeat(60), "[] _ ".repeat(60));
    refuses(&format!("lemma l : {choices} false by try (move=> {cases})."), "limit: this takes more than");
}

#[test]
fn a_symbol_from_a_typeset_page_is_named_with_what_to_type() {
    refuses("module M = { proc f(x : int) = { x <− 1; } }.", "'−' (U+2212) cannot be used here: type `-`");
    refuses("lemma l : true ⇒ true.", "'⇒' (U+21D2) cannot be used here: type `=>`");
    refuses("prover [“Z3”].", "'“' (U+201C) cannot be used here: type `\"`");
    refuses("op x =\u{a0}1.", "(U+00A0) cannot be used here: type a plain space");
}

#[test]
fn mutants_of_our_scripts_cause_no_fault() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = |folder| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let folders = entries(root.join("false-proofs")).chain([root.join("../examples")]);
    let mut paths: Vec<_> = folders.flat_map(entries).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ec"));
    paths.sort();
    let scripts: Vec<_> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();

    let mut options = options();
    options.depth = Depth::Tactics;
    let verifier = Verifier::new(options);
    let mut parsed = 0;
    for seed in 0..2000 {
        let mutant = mutate(&scripts[seed % scripts.len()], &scripts[seed * 7 % scripts.len()], seed as u64);
        let report = verifier.check_source(Source::new("<test>/Mutant.ec", &*mutant));
        let fault = report.errors().find(|error| error.code == Code::Internal);
        assert!(fault.is_none(), "{fault:?} in\n{mutant}");
        parsed += usize::from(report.errors().all(|error| error.code != Code::Syntax));
    }
    assert!(parsed > 500, "only {parsed} mutants parse");
}
