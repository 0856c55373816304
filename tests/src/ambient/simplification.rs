//! `simplify`, its parts, `change`, and user reductions.

use super::{fails, gives};
use crate::harness::{accepts, leaves};

const REDEXES: &str =
    r"(fun x => p x) i /\ (let n = j in q n) /\ r (root Leaf) /\ (true => a) /\ p (double k)";

#[test]
fn each_reduction_alone() {
    gives(&[
        (REDEXES, "simplify", &[r"p i /\ q j /\ r 0 /\ a /\ p (double k)"]),
        (REDEXES, "cbv", &[r"p i /\ q j /\ r 0 /\ a /\ p (double k)"]),
        (REDEXES, "simplify delta", &[r"p i /\ q j /\ r 0 /\ a /\ p (k + k)"]),
        (REDEXES, "beta", &[r"p i /\ (let n = j in q n) /\ r (root Leaf) /\ (true => a) /\ p (double k)"]),
        (REDEXES, "beta zeta", &[r"p i /\ q j /\ r (root Leaf) /\ (true => a) /\ p (double k)"]),
        (REDEXES, "beta iota logic", &[r"p i /\ (let n = j in q n) /\ r 0 /\ a /\ p (double k)"]),
        ("(fun x => f x) = g", "eta", &["f = g"]),
        ("both (double i)", "beta delta double", &["both (i + i)"]),
        ("both (double i)", "beta delta", &[r"p (i + i) /\ q (i + i)"]),
    ]);
}

#[test]
fn computation() {
    gives(&[
        ("p (2 * 3 + 0 * i - 1)", "simplify", &["p 5"]),
        ("p (if 1 < 2 then (i, j).`2 else k)", "simplify", &["p j"]),
        ("p {| px = i; py = j |}.`py", "simplify", &["p j"]),
        (r"Node Leaf i Leaf = Node Leaf j Leaf \/ Leaf = Node Leaf 0 Leaf", "simplify", &["i = j"]),
        ("forall (x y : int), p x", "simplify", &["forall (x : int), p x"]),
        ("p (hidden i)", "simplify delta", &["p (hidden i)"]),
        ("p (hidden i)", "simplify hidden", &["p (i + i)"]),
        ("let n = i in p n", "move=> n; simplify n", &["p i"]),
        ("op next x / = x + 1. p (next i)", "simplify", &["p (i + 1)"]),
    ]);
    fails(&[("a", "simplify nothing", "unknown operator `nothing`")]);
}

#[test]
fn change() {
    gives(&[("p (double i)", "change (p (i + i))", &["p (i + i)"]), ("true => a", "change a", &["a"])]);
    fails(&[("a", "change b", "not convertible"), ("a", "change i", "type: ")]);
}

#[test]
fn user_reductions() {
    let based = "hint simplify in extra : f_g. p (f i)";
    gives(&[
        ("hint simplify f_g. p (f i)", "simplify", &["p (g i)"]),
        ("axiom v n : 0 < n => f n = 1. hint simplify v. h (f 2) (f i) = 0", "simplify", &["h 1 (f i) = 0"]),
        (based, "simplify", &["p (f i)"]),
        (based, "simplify hint extra", &["p (g i)"]),
        (based, "simplify hint +extra", &["p (g i)"]),
        (based, "hint +extra; simplify", &["p (g i)"]),
        (based, "hint +extra; hint -extra; simplify", &["p (f i)"]),
        (based, "with hint +extra (idtac); simplify", &["p (f i)"]),
        (based, "with hint +extra (simplify)", &["p (g i)"]),
        ("hint simplify f_g. p (f i)", "simplify hint -[f]", &["p (f i)"]),
        ("p (f i)", "simplify hint {f_g}", &["p (g i)"]),
        ("p (f i)", "hint {f_g}; hint clear; simplify", &["p (f i)"]),
    ]);
    fails(&[
        ("hint simplify h_comm. p (h i j)", "simplify", "limit: "),
        ("axiom v m n : f m = n. p (f i)", "simplify hint {v}", "does not occur"),
    ]);
}

#[test]
fn a_field_that_is_a_partial_application_takes_a_second_pass() {
    let start = "type r = { f : int -> int option }. op g : int -> int.
                 lemma l x : {| f = Some \\o g |}.`f x = Some x. proof.";
    leaves(&format!("{start} simplify."), &["x: int --- (\\o) Some<:int> g x = Some x"]);
    leaves(&format!("{start} simplify. simplify."), &["x: int --- g x = x"]);
}

#[test]
fn a_function_that_is_a_partial_application_takes_a_second_pass() {
    let start =
        "require import Int List. op f : int -> int -> int. axiom same a x : f a x = x. hint simplify same.
                 op p : int list -> bool. lemma l";
    leaves(&format!("{start} : p (map (f 0) [1]). proof. simplify."), &["p [f 0 1]"]);
    leaves(&format!("{start} : p (map (f 0) [1]). proof. simplify. simplify."), &["p [1]"]);
    leaves(&format!("{start} : p (map (f 0) [1]) /\\ true. proof. simplify."), &["p [1]"]);
    leaves(&format!("{start} : p (map (fun x => f x 2) [1]). proof. simplify."), &["p [2]"]);
}

#[test]
fn conversion_uses_a_rule_about_a_field() {
    accepts(
        "type codec = { enc : int -> int; dec : int -> int }. pred valid : codec.
         axiom inverse c x : valid c => c.`dec (c.`enc x) = x. op base : codec. axiom base_valid : valid base.
         hint simplify inverse, base_valid. op other = base.
         lemma l x : other.`dec (other.`enc x) = x by reflexivity.",
    );
}
