//! `ec audit`

use serde_json::json;

use crate::folder::Folder;

/// The lines after the heading, joined by commas.
#[track_caller]
fn audit(script: &str, lemma: &str) -> String {
    let run = Folder::with(&[("A.ec", script)]).ec(&format!("audit A.ec {lemma}"));
    run.assert(0, "# ");
    run.stdout.lines().skip(1).collect::<Vec<_>>().join(", ")
}

fn two_files() -> Folder {
    Folder::with(&[
        (
            "Base.ec",
            "op a, b : bool. axiom used : b. axiom unused : a => b. lemma owed : a. admitted. lemma step : a by exact owed.",
        ),
        (
            "Main.ec",
            "require import Base. lemma first_step : a by exact step. lemma result : a /\\ b by split; [exact first_step | exact used].",
        ),
    ])
}

#[test]
fn an_admit_is_followed_through_lemmas_and_files_and_an_unused_axiom_is_left_out() {
    let folder = two_files();
    assert_eq!(
        folder.ec("audit Main.ec result").stdout,
        "# Main.result: 2 assumptions (format 1)\nadmit Base.owed\naxiom Base.used\n"
    );
    assert_eq!(
        folder.ec("audit Main.ec first_step").stdout,
        "# Main.first_step: 1 assumption (format 1)\nadmit Base.owed\n"
    );
    folder.ec("audit Main.ec").assert(0, "# 2 lemmas: 2 assumptions");
    folder.ec("audit --no-deps Main.ec first_step").assert(0, "unchecked Base.step");
    folder.ec("audit Main.ec nothing").assert(2, "the file has no lemma `nothing`");
}

#[test]
fn the_cache_does_not_change_the_answer() {
    let folder = two_files();
    let cold = folder.ec("audit Main.ec");
    folder.ec("check Main.ec").assert(0, "accepted");
    assert_eq!(folder.ec("audit Main.ec"), cold);
}

#[test]
fn facts_that_automation_uses_are_listed() {
    let start = "op f : int -> int. pred p. axiom f_id x : f x = x. axiom holds : p. axiom other : true.";
    assert_eq!(
        audit(&format!("{start} hint simplify f_id. lemma l : f 1 = 1 by trivial."), ""),
        "axiom A.f_id"
    );
    assert_eq!(audit(&format!("{start} hint exact : holds. lemma l : p by trivial."), ""), "axiom A.holds");
    assert_eq!(audit(&format!("{start} lemma l : f 1 = 1 by smt(f_id)."), ""), "axiom A.f_id, prover Z3");
    assert_eq!(
        audit("type t = [ C ]. op c = C axiomatized by cE. lemma l x : x = c by rewrite cE; case: x.", ""),
        ""
    );
}

#[test]
fn a_solver_call_rests_only_on_the_lemmas_that_it_uses() {
    let start = "op f, g : int -> int. axiom f_id x : f x = x. axiom g_id x : g x = x.
        op h ['a] : 'a -> 'a. axiom h_id (x : 'a) : h x = x. lemma owed x : g (f x) = x. admitted.";
    let goal = "lemma l : f (h 1) = 1 /\\ (g 2 = 0 \\/ g 2 <> 0 \\/ f 3 = g 3)";
    for call in ["smt(f_id g_id h_id owed)", "smt"] {
        assert_eq!(
            audit(&format!("{start} {goal} by {call}."), "l"),
            "axiom A.f_id, axiom A.h_id, prover Z3"
        );
    }
}

const MONOID: &str = "abstract theory T. op a, b : bool. axiom ha : a. axiom hb : b.
    lemma inner : a by exact ha. lemma outer : a by exact inner. end T.";

#[test]
fn a_clone_carries_assumptions_to_its_own_axioms_or_their_proofs() {
    assert_eq!(audit(&format!("{MONOID} clone T as U."), "U.outer"), "clone-axiom A.U.ha");
    assert_eq!(
        audit(&format!("{MONOID} clone T as U with op a <- true proof ha by trivial."), "U.outer"),
        ""
    );
    assert_eq!(
        audit(
            &format!("{MONOID} clone T as U proof *. realize ha. admitted. realize hb. admitted."),
            "U.outer"
        ),
        "admit A.U.ha"
    );
    let overridden = "op c : bool. axiom hc : c. clone T as U with op a <- c, axiom ha <- hc.";
    assert_eq!(audit(&format!("{MONOID} {overridden}"), "U.outer"), "axiom A.hc");
    let twice = "abstract theory V. clone T as U. end V. clone V as W proof U.ha by admit.";
    assert_eq!(audit(&format!("{MONOID} {twice}"), "W.U.outer"), "admit A.W.U.ha");
}

#[test]
fn an_unchecked_lemma_of_a_clone_may_rest_on_any_axiom_before_it() {
    let folder = Folder::with(&[
        ("T.eca", "op a : bool. axiom before : a. lemma l : a by exact before. axiom after : a."),
        ("A.ec", "require T. clone T as U proof before by admit."),
    ]);
    assert_eq!(
        folder.ec("audit --no-deps A.ec U.l").stdout,
        "# A.U.l: 2 assumptions (format 1)\nadmit A.U.before\nunchecked T.l\n"
    );
}

#[test]
fn a_section_discharges_what_it_declares_but_not_its_local_admits() {
    let script = "op a, b : bool. section. declare axiom ha : a. local lemma helper : b. admitted.
        lemma both : a /\\ b by split; [exact ha | exact helper]. end section.
        section. local lemma helper : true by trivial. lemma easy : true by exact helper. end section.";
    assert_eq!(audit(script, "both"), "admit A.helper");
    assert_eq!(audit(script, "easy"), "");
    assert_eq!(
        audit("op a : bool. section. declare axiom ha : a. local lemma l : a by exact ha. end section.", "l"),
        "axiom A.ha"
    );
}

#[test]
fn a_subtype_rests_on_the_proof_that_it_is_inhabited() {
    let script = |proof: &str| {
        format!(
            "require Subtype. subtype s as S = {{ b : bool | b }}. realize inhabited by {proof}. lemma l x : S.val x by exact S.valP."
        )
    };
    assert!(audit(&script("admit"), "l").starts_with("admit A.S.inhabited"));
    assert!(!audit(&script("exists true"), "l").contains("axiom"));
}

#[test]
fn only_the_library_says_what_holds_of_a_subtype() {
    let script = "abstract theory Subtype. type T, sT. op P : T -> bool. axiom absurd : false. end Subtype.
        subtype s = { b : bool | b }. lemma l : false by exact absurd.";
    assert!(audit(script, "l").starts_with("clone-axiom A.absurd"));
}

#[test]
fn a_subtype_with_other_operators_rests_on_the_proofs_of_its_axioms() {
    let script = "require Subtype. theory T. subtype s as S = { b : bool | b }. realize inhabited by exists true.
        lemma l x : S.val x by exact S.valP. end T.
        clone T as U with op S.val <- fun _ => false proof S.valP by admit, S.valK by admit, S.val_onto by admit.";
    assert!(audit(script, "U.l").contains("admit A.U.S.valP"));
}

#[test]
fn a_ring_rests_on_its_laws() {
    let script = "type t. op z, o : t. op add, mul : t -> t -> t. op opp : t -> t.
        instance ring with t op rzero = z op rone = o op add = add op mul = mul op opp = opp
        proof oner_neq0 by admit proof addr0 by admit proof addrA by admit proof addrC by admit proof addrN by admit
        proof mulr1 by admit proof mulrA by admit proof mulrC by admit proof mulrDl by admit.
        lemma l x y : add x y = add y x by ring.";
    assert_eq!(audit(script, "l").matches("admit ").count(), 9);
}

#[test]
fn skipped_and_failed_proofs_are_never_passed_over() {
    let folder = Folder::with(&[("A.ec", "lemma l : false by smt(). lemma m : false by exact l.")]);
    folder.ec("audit --depth tactics A.ec m").assert(0, "unchecked A.l");
    folder.ec("audit --depth statements A.ec").assert(0, "unchecked A.l\nunchecked A.m");
    folder.ec("audit A.ec m").assert(1, "may be incomplete (format 1)\nfailed A.l");
}

#[test]
fn an_assumption_that_is_not_allowed_fails_the_audit() {
    let folder = two_files();
    folder.write("all", folder.ec("audit Main.ec").stdout);
    folder.ec("audit Main.ec --allow all").assert(0, "2 assumptions");
    folder.write("axioms", "# every axiom of Base\naxiom Base.*\n");
    folder.ec("audit Main.ec --allow axioms").assert(1, "`admit Base.owed` is not on the list");
    let expected = [
        json!({"kind": "assumption", "type": "admit", "name": "Base.owed", "allowed": false}),
        json!({"kind": "assumption", "type": "axiom", "name": "Base.used", "allowed": true}),
        json!({"kind": "audit", "version": 1, "lemmas": ["Main.result"], "complete": true}),
    ];
    assert_eq!(folder.ec("audit Main.ec result --allow axioms --format json").records()[1..], expected);
}
