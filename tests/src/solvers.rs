//! `smt`: what the translation lets Z3 prove, what it must not, and the options of a call.

use crate::harness::{accepts, refuses};

const START: &str = "require import AllCore IntDiv List Distr.";
const FAILS: &str = "smt: cannot prove the goal";

#[track_caller]
fn proves(declarations: &str, claim: &str) {
    accepts(&format!("{START} {declarations} lemma claim {claim} by smt()."));
}

#[track_caller]
fn does_not_prove(declarations: &str, claim: &str) {
    refuses(&format!("{START} {declarations} lemma claim {claim} by smt timeout=1 ml=0."), FAILS);
}

#[test]
fn division_follows_the_library() {
    proves("", "(m : int) : m %/ 0 = 0 /\\ m %% 0 = m");
    proves("", "(m d : int) : m = -7 => d = 2 => m %/ d = -4 /\\ m %% d = 1 /\\ 7 %/ -d = -3");
    proves("", "(x y : real) : y = 0%r => x / y = 0%r");
    does_not_prove("", "(m : int) : 0 <= m %% 0");
    does_not_prove("", "(x : real) : x / x = 1%r");
}

#[test]
fn non_linear_arithmetic() {
    proves("", "(x y : real) : 0%r < x <= y => inv y <= inv x");
    proves("", "(a b : int) : 0 <= a <= b => a * a <= b * b");
}

#[test]
fn triggers_match_arithmetic_as_it_is_written() {
    proves(
        "",
        "(p : int -> bool) (m i j n : int) :
           (forall a b, 0 <= a < n => 0 <= b < m => p (a * m + b)) => 0 <= i < n => 0 <= j < m => p (i * m + j)",
    );
}

#[test]
fn quantifiers_over_integers_are_eliminated() {
    proves("", "(s : int list) : s <> [] => size s = 3 => forall i, exists j, i = 2 * j \\/ i = 2 * j + 1");
}

#[test]
fn functions_are_extensional() {
    proves(
        "op f : (int -> int) -> int.",
        "(g : int -> int) : (forall x, g x = x) => f g = f (fun x => x + 0 * g x)",
    );
    does_not_prove("op f : (int -> int) -> int.", "(g : int -> int) : g 0 = 0 => f g = f (fun x => x)");
}

#[test]
fn a_law_of_a_named_function_applies_to_its_calls() {
    proves(
        "type t. op (+) : t -> t -> t. pred swaps (f : t -> t -> t) = forall x y, f x y = f y x.",
        "(a b c : t) : swaps (+) => a + b + c = c + (b + a)",
    );
}

#[test]
fn recursive_definitions_unfold() {
    let tree = "type tree = [ Leaf | Node of tree & tree ].
        op is_leaf (t : tree) = with t = Leaf => true with t = Node _ _ => false.";
    proves(tree, "(t : tree) : is_leaf t <=> t = Leaf");
    does_not_prove(tree, "(t : tree) : is_leaf t");
}

#[test]
fn datatypes_may_hold_functions_of_datatypes() {
    proves(
        "type box = { content : int option -> int }.",
        "(a b : box) : (forall x, a.`content x = b.`content x) => a = b",
    );
}

#[test]
fn an_opaque_definition_is_withheld() {
    proves("op two = 2.", ": 1 < two");
    does_not_prove("op [smt_opaque] two = 2.", ": 1 < two");
}

#[test]
fn instances_at_different_types_stay_apart() {
    does_not_prove("op count ['a] : int.", ": count<:bool> = count<:unit>");
    does_not_prove("", "['a] (x y : 'a) : (forall (u v : unit), u = v) => x = y");
}

#[test]
fn names_do_not_collide() {
    does_not_prove("theory A. op c : int. end A. theory B. op c : int. end B.", ": A.c = B.c");
}

#[test]
fn judgements_are_opaque_but_depend_on_their_variables() {
    let module = "module M = { proc f() : int = { return 0; } }.";
    proves(
        module,
        "(b : bool) : (forall n, hoare [M.f : true ==> res = n] => b) => (exists n, hoare [M.f : true ==> res = n]) => b",
    );
    does_not_prove(
        module,
        ": (exists n, hoare [M.f : true ==> res = n]) => forall n, hoare [M.f : true ==> res = n]",
    );
}

#[test]
fn a_probability_depends_on_its_memory_and_argument() {
    let module = "module M = { var g : bool proc f(a : bool) : bool = { return g /\\ a; } }.";
    proves(module, "&m a b : a = b => Pr[M.f(a) @ &m : res] = Pr[M.f(b) @ &m : res]");
    does_not_prove(module, "&m &n a : Pr[M.f(a) @ &m : res] = Pr[M.f(a) @ &n : res]");
    does_not_prove(module, "&m a b : Pr[M.f(a) @ &m : res] = Pr[M.f(b) @ &m : res]");
}

#[test]
fn lemmas_about_distributions_apply_to_probabilities() {
    accepts(&format!(
        "{START} module M = {{ proc f() : bool = {{ return true; }} }}.
         lemma claim &m : 0%r <= Pr[M.f() @ &m : res] <= 1%r by smt(ge0_mu le1_mu)."
    ));
}

#[test]
fn shared_subterms_are_translated_once() {
    let doublings = "x <- x + x; ".repeat(60);
    accepts(&format!(
        "{START} module M = {{ var x : int proc f() : unit = {{ {doublings} }} }}.
         lemma claim : hoare [M.f : 0 < M.x ==> 0 < M.x] by proc; auto; smt()."
    ));
}

const FACTS: &str = "require import AllCore. op c : int. op d : int.
    theory T. axiom c_big : 5 < c. axiom nosmt d_big : 5 < d. end T.";

#[test]
fn a_call_gets_only_the_lemmas_that_it_names() {
    let call = |tactic: &str| format!("{FACTS} lemma claim : 0 < c by {tactic}.");
    for tactic in ["smt(T.c_big)", "smt(@T)", "smt w=(T.c_big)", "smt wantedlemmas=T.c_big"] {
        accepts(&call(tactic));
    }
    for tactic in ["smt()", "move=> /#", "smt(T.d_big)", "smt(@T -T.c_big)"] {
        refuses(&call(tactic), FAILS);
    }
}

#[test]
fn a_bare_call_selects_lemmas() {
    let call = |claim: &str, tactic: &str| format!("{FACTS} lemma claim : {claim} by {tactic}.");
    for tactic in ["smt", "smt all", "smt 100 tmo=4 mp=2", "smt ml=10 w=(T.d_big)"] {
        accepts(&call("0 < c", tactic));
    }
    for tactic in ["smt ml=0", "smt tmo=1 unwantedlemmas=(T.c_big)", "smt tmo=1 unwantedlemmas=(@T)"] {
        refuses(&call("0 < c", tactic), FAILS);
    }
    refuses(&call("0 < d", "smt tmo=1"), FAILS);
    accepts(&call("0 < d", "smt(T.d_big)"));
}

#[test]
fn the_prover_command_sets_defaults() {
    refuses(&format!("{FACTS} prover maxlemmas=0. lemma claim : 0 < c by smt."), FAILS);
    accepts(&format!("{FACTS} prover maxlemmas=0. lemma claim : 0 < c by smt 50."));
    refuses(&format!("{FACTS} prover maxlemmas=50. lemma claim : 0 < c by smt()."), FAILS);
}

#[test]
fn a_script_chooses_its_provers() {
    let script =
        |provers: &str| format!("{START} prover {provers}. lemma claim (n : int) : n < n + 1 by smt().");
    accepts(&script(r#"["Z3@4.12"]"#));
    accepts(&script(r#"[""]. prover [+"Z3"]"#));
    refuses(&script(r#"[""]"#), "allows no prover");
    refuses(&script(r#"[-"Z3"]"#), "allows no prover");
    refuses(&script(r#"quorum=2 ["Z3" "Z3@4.8"]"#), "2 provers must agree, but fewer are named");
}

#[test]
fn a_failure_says_why() {
    refuses(&format!("{START} lemma claim (n : int) : 0 < n by smt()."), "Z3 gave up");
    let endless = "(f : int -> int) : (forall n, f n < f (n + 1) /\\ f (2 * n) < f n * f n) => f 0 = 7";
    refuses(&format!("{START} lemma claim {endless} by smt tmo=1 ml=0."), "ran out (`timeout=n` raises it)");
}

#[test]
fn try_catches_a_failure_only_outside_strict_mode() {
    let script =
        |mode: &str| format!("{START} lemma claim (n : int) : 0 < n. proof {mode}. try smt(). abort.");
    refuses(&script(""), FAILS);
    accepts(&script("-strict"));
}

#[test]
fn a_user_reduction_does_not_hide_a_premise() {
    proves("op c : int. axiom positive : (0 < c) = true. hint simplify positive.", ": 0 < c => c <> 0");
}

#[test]
fn definitions_that_double_do_not_exhaust_the_memory() {
    let doubling = |step: fn(usize) -> String| (1..=60).map(step).collect::<String>();
    let functions = doubling(|n| format!("op f{n} x = f{0} (f{0} x). ", n - 1));
    does_not_prove(&format!("op f0 (x : int) = x + 1. {functions}"), ": f60 0 = 0");
    let types = doubling(|n| format!("type t{n} = t{0} * t{0}. ", n - 1));
    refuses(&format!("type t0 = int. {types} lemma same (x y : t60) : x = y by smt()."), "limit: ");
}

#[test]
fn a_guard_has_z3_whatever_the_script_allows() {
    accepts(&format!(
        r#"{START} prover [""]. op n : int. axiom positive : 0 < n.
        module M = {{ proc f() : bool = {{ var b; b <$ dnull; return b; }} }}.
        lemma never : phoare [M.f : true ==> res] <= n%r.
        proof. proc. rnd idfun. by skip => &hr _; rewrite dnullE le_fromint ltzW 1:positive. qed."#
    ));
}
