//! `trivial`, `done`, `progress` and `solve`.

use super::{fails, gives};
use crate::harness::accepts;

#[test]
fn trivial_closes_the_goal_or_changes_nothing() {
    gives(&[
        ("forall x y, x = y => f y = f x", "trivial", &[]),
        (r"a /\ b => b /\ a", "trivial", &[]),
        ("a => !a => b", "trivial", &[]),
        ("1 = 2 => a", "trivial", &[]),
        ("hint exact : p_all. p i", "trivial", &[]),
        (r"a => a /\ b", "trivial", &[r"--- a => a /\ b"]),
        ("a => a", "done", &[]),
    ]);
    fails(&[(r"a => a /\ b", "done", "cannot close the goal"), ("p i", "done", "cannot close the goal")]);
}

#[test]
fn progress() {
    gives(&[
        (r"forall x, x = i /\ p x => p i /\ q x /\ r x", "progress", &["H: p i --- q i", "H: p i --- r i"]),
        (r"(exists x, p x) => a", "progress", &["x: int H: p x --- a"]),
        (r"p i /\ q i", "progress apply p_all", &["q i"]),
        (r"a \/ b => c", "progress", &[r"H: a \/ b --- c"]),
        (r"a \/ b => c", "progress [disjunct]", &["H: a --- c", "H: b --- c"]),
        (r"a => b /\ c", "progress [-split]", &[r"H: a --- b /\ c"]),
        (r"a => a /\ b", "progress [-solve]", &["a", "b"]),
        ("forall x, x = i => p x", "progress [-subst]", &["x: int H: x = i --- p x"]),
        ("both i => both j", "progress", &["H: both i --- p j", "H: both i --- q j"]),
        ("both i => both j", "progress [-delta]", &["H: both i --- both j"]),
        ("both i => both j", "progress @[delta:case -delta:split]", &["H: p i H0: q i --- both j"]),
    ]);
}

#[test]
fn solve() {
    gives(&[
        ("hint exact : p_all p_q. q i", "solve", &[]),
        ("hint solve 0 extra : p_all. p i", "solve (extra)", &[]),
        ("hint exact : p_all p_q to_r. r i", "solve 2", &[]),
    ]);
    fails(&[
        ("hint solve 0 extra : p_all. p i", "solve", "no hint closes the goal"),
        ("hint exact : p_all p_q to_r. r i", "solve", "no hint closes the goal"),
    ]);
}

#[test]
fn tactics_that_are_not_implemented_say_so_even_under_try() {
    fails(&[
        ("a", r#"try coq "name" ()"#, "unsupported: the tactic `coq`"),
        ("a", "try extens : trivial", "unsupported: the tactic `extens`"),
        ("a", "try rwnormal i with f_g", "unsupported: the tactic `rwnormal`"),
    ]);
}

#[test]
fn progress_leaves_a_bound_on_a_procedure_that_trivial_closes() {
    let bound = "phoare [M.f : M.x = 0 ==> res] = 1%r";
    let script = |proof: &str| {
        format!(
            "require import AllCore. module M = {{ var x : int proc f() = {{ return true; }} }}.
             lemma l : {bound} => {bound} /\\ (forall x, x + x = 2 * x). proof. move=> H. {proof}. smt(). qed."
        )
    };
    accepts(&script("progress. apply H"));
    accepts(&script("split; first trivial"));
}

#[test]
fn progress_tells_the_memory_of_a_procedure_from_a_plain_one() {
    accepts(
        "require import AllCore. module M = { proc f() = { } }.
         lemma l : (forall &m, Pr[M.f() @ &m : true] = 1%r) => islossless M.f.
         proof. move=> H. bypr. progress. apply H. qed.",
    );
}

#[test]
fn trivial_reduces_a_shared_part_once() {
    let nested = (0..16).fold("n".to_owned(), |inner, _| format!("clip ({inner})"));
    accepts(&format!(
        "require import AllCore. op clip (x : int) = if 0 < x then x else x + x.
         axiom all_positive x : 0 < clip x. lemma l n : 0 < {nested}. proof. trivial. exact all_positive. qed."
    ));
}
