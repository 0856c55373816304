//! `ec refute`, and counterexamples to goals that `smt` fails on.

use crate::folder::Folder;

const PROGRAMS: &str = "require import AllCore Distr DBool.
    module Coins = {
      var seen : bool
      proc both() = { var a, b; a <$ {0,1}; b <$ {0,1}; return a /\\ b; }
      proc one() = { var a; a <$ {0,1}; return a; }
      proc remember(x : bool) = { seen <- seen || x; }
    }.
    module type Guesser = { proc guess() : bool }.
    module Game (G : Guesser) = {
      proc main() = { var g; Coins.seen <$ {0,1}; g <@ G.guess(); return g = Coins.seen; }
    }.";

#[track_caller]
fn refute(lemma: &str, status: i32, expected: &str) {
    Folder::with(&[("A.ec", &format!("{PROGRAMS} {lemma}"))]).ec("refute A.ec l").assert(status, expected);
}

#[test]
fn a_wrong_probability_is_shown_with_the_right_one() {
    let lemma = "lemma l &m : Pr[Coins.both() @ &m : res] = 1%r / 2%r. proof.";
    refute(lemma, 1, "the probability for `Coins.both` is 1/4");
    let lemma = "lemma l : phoare [Coins.both : true ==> res] = (1%r / 2%r). admitted.";
    refute(lemma, 1, "comes to 1/4, where the claim is = 1/2");
}

#[test]
fn a_counterexample_has_values_and_memories() {
    refute("lemma l (a b : bool) : a \\/ b => a by done.", 1, "`a` is false\n  `b` is true");
    refute("lemma l : hoare [Coins.remember : !x ==> !Coins.seen].", 1, "`Coins.seen` is true");
    refute("lemma l : equiv [Coins.both ~ Coins.one : true ==> ={res}].", 1, "probability 3/4 can be paired");
}

#[test]
fn a_missing_restriction_is_exploited() {
    let claim = "&m : Pr[Game(G).main() @ &m : res] <= 1%r / 2%r.";
    refute(&format!("lemma l (G <: Guesser) {claim}"), 1, "`G` is one of the modules");
    refute(&format!("lemma l (G <: Guesser {{-Coins}}) {claim}"), 0, "it holds in a sample of");
}

#[test]
fn a_vain_search_says_what_it_covered() {
    refute("lemma l (a b : bool) : a /\\ b => a.", 0, "with no other value left to try");
    refute("lemma l (x : int) : x <= x * x.", 0, "it holds in a sample of");
    refute("lemma l : exists x, 1000000 < x.", 0, "it may hold thanks to others");
    refute("lemma l : true.", 0, "this is not a proof");
}

#[test]
fn what_axioms_may_constrain_is_not_evaluated() {
    refute("op b : bool. axiom holds : b. lemma l : b.", 0, "it cannot be evaluated");
    refute(
        "section. declare module G <: Guesser. declare axiom yes : hoare [G.guess : true ==> res].
         lemma l : hoare [G.guess : true ==> res].",
        0,
        "it cannot be evaluated",
    );
}

#[test]
fn the_lemma_is_found_by_its_name_and_other_proofs_are_skipped() {
    let script = "lemma a : false by done. theory T. lemma a : true by done. end T. op wrong = 1 + true.";
    let folder = Folder::with(&[("A.ec", script)]);
    folder.ec("refute A.ec a").assert(1, "`a` is false");
    folder.ec("refute A.ec T.a").assert(0, "no counterexample");
    folder.ec("refute A.ec b").assert(1, "error[type]");
    Folder::with(&[("A.ec", "op b = true.")]).ec("refute A.ec b").assert(2, "the file has no lemma `b`");
}

#[test]
fn a_failed_solver_call_shows_values_that_falsify_its_goal() {
    let script = "require import AllCore. lemma l (x : int) : 0 <= x => 0 < x. move=> positive. smt(). qed.";
    Folder::with(&[("A.ec", script)]).ec("check A.ec").assert(1, "the goal is false: `x` is 0");
}
