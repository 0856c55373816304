//! Operators, predicates, inference and overloading.

use crate::harness::{accepts, refuses};

const NAT: &str = "type nat = [ Z | S of nat ].";
const ZEROS: &str = "theory I. op zero : int. op size : int -> int. end I.
                     theory B. op zero : bool. end B. import I B.";

#[test]
fn definitions_by_cases_compute() {
    accepts(&format!(
        "{NAT} op le (m n : nat) = with m = Z, n = _ => true with m = S _, n = Z => false
                                   with m = S a, n = S b => le a b.
         lemma computes : le (S Z) (S (S Z)) /\\ !le (S Z) Z by trivial."
    ));
}

#[test]
fn any_one_matched_argument_may_shrink() {
    accepts(&format!(
        "{NAT} op f (m n : nat) : bool = with m = Z, n = _ => true with m = S a, n = _ => f a (S n)."
    ));
}

#[test]
fn recursion_must_be_structural() {
    let defined =
        |step| format!("{NAT} op f (n : nat) (b : bool) : bool = with n = Z => b with n = S k => {step}.");
    refuses(&defined("f n b"), "may not terminate");
    refuses(&defined("f k (f n b)"), "may not terminate");
    refuses(&defined("(fun g => g n b) f"), "may not terminate");
    refuses(&defined("let k = n in f k b"), "may not terminate");
}

#[test]
fn the_same_argument_must_shrink_at_every_call() {
    refuses(
        &format!(
            "{NAT} op f (m n : nat) : bool = with m = S a, n = S b => f a (S n) /\\ f (S m) b
                                             with m = _, n = _ => true."
        ),
        "may not terminate",
    );
}

#[test]
fn cases_cover_each_constructor_once() {
    refuses(&format!("{NAT} op f n = with n = Z => 0."), "no case for `S`");
    refuses(&format!("{NAT} op f n = with n = Z => 0 with n = S _ => 1 with n = Z => 2."), "already cover");
    refuses(&format!("{NAT} op f n = match n with | Z => 0 end."), "no branch for `S`");
    refuses(&format!("{NAT} op f (n : nat) = match n with | _ => 0 | Z => 1 end."), "already cover");
    refuses(&format!("{NAT} op f n = match n with | Z => 0 | S => 1 end."), "takes 1 arguments");
}

#[test]
fn type_parameters_are_ordered_by_first_use() {
    accepts("op f (x : 'a) : 'b. op g : int -> bool = f<:bool, int>. op h : int -> bool = f<:'a = int>.");
    accepts("op map (f : 'a -> 'b) = 0. op n = map<:bool, int> (fun (_ : int) => true).");
    accepts("pred p (x : 'a) (y : 'b) = true. lemma l : p<:int, bool> 0 true by trivial.");
}

#[test]
fn types_are_not_generalised() {
    refuses("op identity x = x.", "cannot be inferred");
    refuses("lemma l x : x = x by trivial.", "the type of `x` cannot be inferred");
    refuses("op f ['a] = forall (x y : 'b), x = y.", "not declared");
    refuses("op f x = x x.", "cannot be applied");
}

#[test]
fn context_resolves_overloading() {
    accepts(&format!(
        "{ZEROS} op a = size zero. op b : bool = zero. op c = zero%B. op d = (zero, zero) = (true, 1)."
    ));
    accepts(&format!("{ZEROS} op zero : unit. op own : unit = (fun x => x) zero."));
    refuses(&format!("{ZEROS} op a = zero."), "is ambiguous");
    refuses(&format!("{ZEROS} op a : unit = zero."), "does not have the expected type");
}

#[test]
fn nested_ambiguity_ends() {
    let nested = (0..60).fold("zero".to_owned(), |inner, _| format!("(pair zero {inner})"));
    refuses(&format!("{ZEROS} op pair : 'a -> 'b -> int. op a = {nested}."), "ambiguous");
}

#[test]
fn abbreviations_are_expanded() {
    accepts("abbrev both (a b : bool) = a /\\ b. lemma l a : both a = fun b => a /\\ b by reflexivity.");
    refuses("abbrev same (x : int) = x.", "[-printing]");
}

#[test]
fn decimals_are_exact() {
    accepts("require import AllCore. lemma l : 2.50 = 2%r + 1%r / 2%r by reflexivity.");
}

#[test]
fn an_axiomatized_operator_is_opaque() {
    accepts("op f (x : int) = (x, x) axiomatized by fE. lemma l : f 1 = (1, 1) by exact (fE 1).");
    refuses(
        "op f (x : int) = (x, x) axiomatized by fE. lemma l : f 1 = (1, 1) by reflexivity.",
        "does not match",
    );
}

#[test]
fn a_refined_operator_has_its_axiom() {
    accepts(
        "op other (x : int) : { int | other <> x } as differs. lemma l : other 0 <> 0 by exact (differs 0).",
    );
}

#[test]
fn inductive_predicates_come_with_their_rules() {
    accepts(
        "inductive image (f : int -> int) (y : int) = Image x of (f x = y).
         lemma introduced f : image f (f 0) by exact (Image f (f 0) 0).
         lemma eliminated f y (P : bool) : (forall x, f x = y => P) => image f y => P by exact (image_ind f y P).",
    );
    refuses("inductive p (b : bool) = Loop of (!p b).", "unknown");
}

#[test]
fn predicates_stay_out_of_programs() {
    refuses(
        "pred p (x : int) = true. module M = { proc f() = { return p 0; } }.",
        "cannot occur in an expression",
    );
}

#[test]
fn constants_are_not_functions() {
    accepts("const c : int.");
    refuses("const c : int -> int.", "use `op`");
}

#[test]
fn instances_owe_their_laws() {
    let instance = |add| {
        format!(
            "op xor (a b : bool) = a <> b.
             instance bring with bool op rzero = false op rone = true op add = {add} op mul = (/\\)
               proof oner_neq0 by smt() proof addr0 by smt() proof addrA by smt() proof addrC by smt()
               proof mulr1 by smt() proof mulrA by smt() proof mulrC by smt() proof mulrDl by smt()
               proof mulrK by smt()."
        )
    };
    accepts(&format!(
        "{} realize addrK by smt(). lemma l a b : xor a (xor b a) = b by ring.",
        instance("xor")
    ));
    refuses(&format!("{} op next : int.", instance("xor")), "still need a `realize`: `addrK`");
    refuses(&format!("{} realize addrK by move=> x; ring.", instance("(\\/)")), "ring");
    refuses("instance ring with bool op rzero = false.", "needs the operation `rone`");
}

#[test]
fn a_tag_on_a_distribution_needs_its_theory() {
    refuses("op [lossless] d : int distr.", "add `require Distr.`");
}
