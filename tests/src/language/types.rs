//! Declarations of types.

use crate::harness::{accepts, refuses};

#[test]
fn datatypes_come_with_destructors_and_induction() {
    accepts(
        "type 'a tree = [ Leaf | Node of 'a tree & 'a & (bool -> 'a tree) ].
         lemma parts (x : int) f : get_as_Node (Node Leaf x f) = Some (Leaf, x, f) by trivial.
         lemma induction (P : int tree -> bool) :
           P Leaf => (forall l x f, P l => (forall b, P (f b)) => P (Node l x f)) => forall t, P t.
         proof. exact (tree_ind P). qed.",
    );
}

#[test]
fn induction_looks_into_tuples() {
    accepts(
        "type t = [ Stop | Pair of (t * int) ].
         lemma induction (P : t -> bool) :
           P Stop => (forall p, (let (a, _) = p in P a) => P (Pair p)) => forall x, P x.
         proof. exact (t_ind P). qed.",
    );
}

#[test]
fn recursion_may_pass_through_earlier_datatypes() {
    accepts("type 'a chain = [ Nil | Cons of 'a & 'a chain ]. type rose = [ Rose of rose chain ].");
    accepts("type 'a box = { content : 'a }. type t = [ A | B of t box option ].");
}

#[test]
fn recursion_must_be_strictly_positive() {
    refuses("type t = [ A | B of (t -> bool) ].", "left of the arrow");
    refuses("type t = [ A | B of ((t -> bool) -> bool) ].", "left of the arrow");
    refuses("type 'a set = 'a -> bool. type t = [ A | B of t set ].", "left of the arrow");
    refuses("type 'a set = [ Set of ('a -> bool) ]. type t = [ A | B of t set ].", "left of the arrow");
    refuses("type 'a hidden. type t = [ A | B of t hidden ].", "under the abstract type");
    refuses("type t = [ A | B of t distr ].", "under the abstract type");
    refuses("type 'a t = [ A | B of 'a t t ].", "in its own arguments");
}

#[test]
fn recursion_may_not_pass_through_a_datatype_that_swaps_its_parameters() {
    refuses(
        "type ('a, 'b) turn = [ Test of ('a -> bool) | Swap of ('b, 'a) turn ].
         type t = [ A | B of (int, t) turn ].",
        "whose parameters change",
    );
}

#[test]
fn datatypes_must_be_inhabited() {
    refuses("type t = [ More of t ].", "is empty");
    refuses("type t = [ More of (int * t) | Lazy of (unit -> t) ].", "is empty");
    refuses("type 'a some = [ One of 'a | More of 'a some ]. type t = [ Wrap of t some ].", "is empty");
}

#[test]
fn records_are_built_updated_and_taken_apart() {
    accepts(
        "type 'a point = { px : 'a; py : int }.
         op p = {| py = 2; px = true |}.
         lemma updated : {| p with py = 3 |}.`py = 3 by trivial.
         lemma unpacked : (let {| px = b |} = mk_point true 2 in b) by trivial.",
    );
}

#[test]
fn a_field_of_a_known_record_needs_no_import() {
    accepts("theory T. type r = { size : int }. end T. op size_of (x : T.r) = x.`size.");
}

#[test]
fn records_give_each_field_once() {
    let record = "type r = { a : int; b : int }. type s = { c : int }.";
    refuses(&format!("{record} op x = {{| a = 1 |}}."), "`b` is missing");
    refuses(&format!("{record} op x = {{| a = 1; a = 2; b = 3 |}}."), "occurs twice");
    refuses(&format!("{record} op x = {{| a = 1; c = 2 |}}."), "belongs to");
    refuses("type r = { next : r }.", "unknown type");
}

#[test]
fn types_are_well_formed() {
    refuses("type t. type t.", "already declared");
    refuses("type t = 'a.", "not declared");
    refuses("type ('a, 'a) t.", "declared twice");
    refuses("type t = (int, int) option.", "takes 1 arguments");
    refuses("type t = _.", "cannot be inferred");
    refuses("op C : int. type t = [ C ].", "already declared");
}

#[test]
fn a_type_that_doubles_at_each_alias_is_checked_quickly() {
    let aliases: String = (0..60).map(|n| format!("type 'a t{} = 'a t{n} * 'a t{n}.\n", n + 1)).collect();
    accepts(&format!(
        "type 'a t0 = 'a option. {aliases} type d = [ A | B of d t60 ]. op f (x : int t60) = x = x."
    ));
}
