//! Errors say what to do next.

use crate::harness::{check, output, refuses};

fn message(script: &str) -> String {
    check(script).errors().next().expect("the script is accepted").message.clone()
}

#[test]
fn an_unknown_name_suggests_near_ones() {
    refuses("require import List. lemma l : true by rewrite size_revv.", "did you mean `size_rev`?");
    refuses("require import List. op n (s : int list) = sise s.", "did you mean `size`?");
    refuses("lemma l (p : bool) : p => p. proof. move=> hello. apply helo. qed.", "did you mean `hello`?");
    refuses("theory T. op count : int. end T. op n = T.cuont.", "did you mean `T.count`?");
    refuses("theory T. op count : int. end T. op n = count.", "did you mean `T.count`?");
    refuses("module M = { proc main() = { } }. lemma l : islossless M.mian.", "did you mean `main`?");
    assert_eq!(message("op n = zzzzzz."), "unknown variable or operator `zzzzzz`");
}

#[test]
fn an_unknown_name_says_which_theory_to_require() {
    refuses("op s : int fset.", "the standard library has it: `require import FSet.`");
    refuses("op d = dbool.", "`require import DBool.`");
    refuses("op b = true ^^ false.", "`require import Bool.`");
    refuses("op n = 1 + 2.", "`require import Int.`");
    refuses("op n = List.size.", "`require List.`");
    assert!(!message("require List. op n = List.zzzzzz.").contains("require"));
}

#[test]
fn a_program_variable_asks_for_its_memory() {
    refuses(
        "module M = { proc f(x : int) = { } }.
         lemma l : equiv [M.f ~ M.f : true ==> true]. proof. proc. seq 0 0 : (x = 0). qed.",
        "needs a memory, as in `x{1}`",
    );
}

#[test]
fn apply_and_rewrite_show_where_terms_differ() {
    let lists = |claim: &str| format!("require import AllCore List. lemma l (s t : int list) : {claim}.");
    refuses(&lists("size (rev s) = size t by apply size_rev"), "the goal has `t` in place of `s`");
    refuses(
        &lists("0 < size (rev t) by rewrite (size_rev s)"),
        "the nearest is `size (rev t)`, which has `t` in place of `s`",
    );
    assert!(!message(&lists("s = t by rewrite size_rev")).contains("nearest"));
}

#[test]
fn terms_that_print_alike_are_told_apart() {
    refuses(
        "require import List.
         op p ['a] : 'a list -> bool. axiom h : true /\\ p<:int> []. lemma l : true /\\ p<:bool> [] by apply h.",
        "has `p<:Pervasive.bool> []` in place of `p<:Pervasive.int> []`",
    );
}

#[test]
fn search_takes_fragments_of_names() {
    let facts = "op a, b : bool. axiom red_a : a. axiom red_b : b. axiom blue_a : a.";
    let found = |query: &str| {
        let text = output(&format!("{facts} search {query}.")).concat();
        ["red_a", "red_b", "blue_a"].into_iter().filter(|name| text.contains(name)).collect::<Vec<_>>()
    };
    assert_eq!(found(r#""RED_""#), ["red_a", "red_b"]);
    assert_eq!(found(r#""red_" a"#), ["red_a"]);
}
