//! What is printed reads back as what it was.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::harness::{accepts, goals, leaves, output};

/// Abstract operators at each level of precedence, so that no two different trees are convertible.
const NOTATIONS: &str = r#"
    type t.
    op (+), (-), ( * ), (/), (^), (++), ( ** ), (%%), (`&`), (::), (>>), "_.[_]" : t -> t -> t.
    op [-], "`|_|", f : t -> t.
    op "_.[_<-_]" : t -> t -> t -> t.
    op (<), (<=), (\in) : t -> t -> bool.
    op pair : t -> t * t.
    op apply_to : (t -> t) -> t -> t.
    op holds : bool -> t.
"#;

/// Each `T` is a value and each `B` a formula. Binders reuse the names of free variables.
const VALUES: &[&str] = &[
    "T + T",
    "T - T",
    "T * T",
    "T / T",
    "T ^ T",
    "T ++ T",
    "T ** T",
    "T %% T",
    "T `&` T",
    "T :: T",
    "T >> T",
    "- T",
    "f T",
    "`|T|",
    "T.[T]",
    "T.[T <- T]",
    "(pair T).`1",
    "(T, T).`2",
    "if B then T else T",
    "let x = T in T",
    "let (x, y) = pair T in T",
    "apply_to (fun (y : t) => T) T",
    "holds B",
];
const FORMULAS: &[&str] = &[
    "B => B",
    "B <=> B",
    "B /\\ B",
    "B && B",
    "B \\/ B",
    "B || B",
    "! B",
    "T = T",
    "T <> T",
    "B = B",
    "T < T",
    "T <= T < T",
    "T \\in T",
    "forall (x : t), B",
    "exists (y : t), B",
    "if B then B else B",
    "let p = B in B",
];

/// A formula or value with parentheses around every part, as the choices dictate.
fn generate(sort: char, depth: usize, choices: &mut impl Iterator<Item = usize>) -> String {
    let (forms, leaves) = if sort == 'T' { (VALUES, ["x", "y"]) } else { (FORMULAS, ["p", "q"]) };
    let choice = choices.next().unwrap_or(0);
    if depth == 0 || choice.is_multiple_of(5) {
        return leaves[choice / 5 % 2].to_owned();
    }
    let part = |letter| match letter {
        'T' | 'B' => generate(letter, depth - 1, choices),
        other => other.to_string(),
    };
    format!("({})", forms[choice / 5 % forms.len()].chars().map(part).collect::<String>())
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_printed_formula_reads_back(choices in prop::collection::vec(0usize..10_000, 4..60)) {
        let written = generate('B', 4, &mut choices.into_iter());
        let start = format!("{NOTATIONS} lemma l (x y : t) (p q : bool) :");
        let goal = goals(&format!("{start} {written}.")).remove(0);
        let printed = goal.rsplit_once("--- ").unwrap().1;
        leaves(&format!("{start} {printed}."), &[printed]);
        accepts(&format!("{start} ({printed}) = {written} by reflexivity."));
    }
}

#[test]
fn a_printed_declaration_reads_back() {
    for (name, declaration) in [
        ("type t", "type 'a t = [ A | B of 'a & int * bool ]."),
        ("type t", "type t = { a : int; b : int -> bool }."),
        ("op f", "op f (x : 'a) (g : 'a -> 'b) = (g x, x)."),
        ("pred p", "pred p (x : int) = exists y, x = y + y."),
        ("pred p", "inductive p (x : int) = Low of (x < 0) | Even y of (x = y + y)."),
        ("axiom a", "axiom a ['a] (x : 'a) &m : x = x."),
        (
            "module type T",
            "module type O = { proc f() : int }. module type T (X : O) = { proc g(b : bool) : int { X.f } }.",
        ),
        (
            "module M",
            "module M = { var x : int proc f(y : int) = { while (x < y) { if (x = 0) x <- 1; else x <- y; } return x; } }.",
        ),
    ] {
        let printed = output(&format!("require import Int. {declaration} print {name}.")).remove(0);
        let earlier =
            declaration.rsplit_once("}. module").map_or(String::new(), |parts| format!("{}}}.", parts.0));
        assert_eq!(output(&format!("require import Int. {earlier} {printed} print {name}.")), [printed]);
    }
}

#[test]
fn a_name_is_qualified_only_as_far_as_it_must_be() {
    let start = "theory A. type t. op c : t. end A. theory B. type t. op c : t. end B.";
    leaves(&format!("{start} import A. lemma l (x : t) : x = c."), &["x: t --- x = c"]);
    leaves(&format!("{start} import A B. lemma l (x : t) : x = c."), &["x: B.t --- x = c"]);
    leaves(&format!("{start} import A. lemma l (c : t) : c = A.c."), &["c: t --- c = A.c"]);
}

#[test]
fn a_binder_is_renamed_only_if_an_earlier_local_has_its_name() {
    leaves(
        "lemma l (p : int -> bool) : (forall x, p x) => forall x, (forall x, p x) => p x. move=> h x k.",
        &["p: int -> bool h: forall (x : int), p x x: int k: forall (x0 : int), p x0 --- p x"],
    );
}

#[test]
fn a_huge_shared_term_is_cut_short() {
    let doubled = "rewrite (_ : x = x + x); first admit. ".repeat(60);
    let goal = goals(&format!("require import Int. lemma l (x : int) : x = 1. {doubled}")).remove(0);
    assert!(goal.contains("...") && goal.len() < 2_000_000);
}

#[test]
fn unknown_code_has_a_line_in_the_context() {
    let goal = &goals(
        "require import AllCore DBool.
         module M = { proc f(b : bool) = { while (b) { b <$ {0,1}; } return b; } }.
         lemma l : phoare [M.f : true ==> res] <= 0%r. proof. proc. while true. move=> induction.",
    )[0];
    assert!(
        goal.contains("w: statement { calls: None, reads: (b : bool), writes: (b : bool) } induction:"),
        "{goal}"
    );
}

#[test]
fn a_function_found_by_matching_names_its_parameter_as_the_lemma_does() {
    leaves(
        "op all : (bool -> bool) -> bool. op g : bool -> bool -> bool.
         axiom flip f : all (fun i => ! f i) = ! all f.
         lemma l : all (fun x => ! g x x). proof. rewrite flip.",
        &["! all (fun (i : bool) => g i i)"],
    );
}

#[test]
fn a_memory_lists_types_in_the_order_of_their_first_use() {
    let goal = &goals(
        "type a, b. op f (x : b) (y : a) : bool.
         module M = { proc p() = { var u : a; var v : b; } }.
         lemma l : hoare [M.p : true ==> true]. proof. proc.",
    )[0];
    assert!(goal.contains("{v : b, u : a}"), "{goal}");
}
