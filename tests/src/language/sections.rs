//! What leaves a section, and in what form.

use crate::harness::{accepts, refuses};

const MODULES: &str = "module type T = { proc f() : unit }. module G = { var x : int }.
                       module Quiet = { proc f() = { } }. module Writer = { proc f() = { G.x <- 1; } }.";

fn section(inside: &str) -> String {
    format!("{MODULES} section. {inside} end section.")
}

#[test]
fn declared_types_and_operators_become_parameters() {
    let closed = section(
        "declare type t. declare type unused. declare op c : t.
         type pair = t * t. type box = { content : t }. type chain = [ Nil | Cons of t & chain ].
         op both : pair = (c, c). abbrev boxed = {| content = c |}.
         op fill (s : chain) = with s = Nil => Nil with s = Cons _ r => Cons c (fill r).
         inductive is_c (x : t) = IsC of (x = c).
         lemma filled x : fill (Cons x Nil) = Cons c Nil /\\ is_c boxed.`content by split; [trivial | apply IsC].",
    );
    accepts(&format!(
        "{closed} op p : int pair = both 1. op b : bool box = boxed true.
         lemma l : fill 1 (Cons 0 Nil) = Cons 1 Nil /\\ is_c 1 (boxed 1).`content by exact (filled 1 0).
         lemma m : is_c 2 2 by exact (IsC 2 2)."
    ));
}

#[test]
fn a_type_that_only_a_body_mentions_is_a_parameter() {
    let closed = section("declare type t. op single = forall (x y : t), x = y.");
    accepts(&format!("{closed} op a = single<:unit>."));
    refuses(&format!("{closed} op a = single."), "can be inferred");
}

#[test]
fn declared_axioms_become_hypotheses_of_every_lemma() {
    let closed = section("declare axiom absurd : false. lemma anything : 0 = 1 by have := absurd.");
    accepts(&format!("{closed} lemma l : false => 0 = 1 by exact anything."));
    refuses(&format!("{closed} lemma l : 0 = 1 by exact anything."), "cannot close the goal");
    refuses(&format!("{closed} lemma l : false by smt."), "smt: ");
}

#[test]
fn what_a_clone_proves_keeps_the_hypotheses() {
    let closed = format!(
        "abstract theory A. axiom absurd : false. lemma again : false by exact absurd. end A. {}",
        section("declare axiom assumed : false. clone A as B proof absurd by exact assumed.")
    );
    accepts(&format!("{closed} lemma l : false => false by exact B.again."));
    refuses(&format!("{closed} lemma l : false by exact B.absurd."), "cannot close the goal");
}

#[test]
fn the_axioms_of_a_subtype_keep_the_hypotheses() {
    let closed = format!(
        "require Subtype. {}",
        section(
            "declare axiom assumed : false. subtype t = { b : bool | false }. realize inhabited by have := assumed."
        )
    );
    accepts(&format!("{closed} lemma l : false => forall (x : t), false by exact valP."));
    refuses(
        &format!("{closed} lemma l : false by exact (valP witness)."),
        "a hypothesis or a lemma is expected",
    );
}

#[test]
fn a_subtype_does_not_depend_on_a_declared_operator() {
    let inside = "declare op b : bool. subtype t = { x : bool | x = b }. realize inhabited by exists b.";
    refuses(&format!("require Subtype. {}", section(inside)), "which is declared in the section");
}

#[test]
fn an_instance_does_not_outlive_the_axioms_that_prove_it() {
    let laws =
        ["oner_neq0", "addr0", "addrA", "addrC", "addrK", "mulrK", "mulr1", "mulrA", "mulrC", "mulrDl"];
    let proofs = laws.map(|law| format!("proof {law} by have := absurd")).join(" ");
    let instance = format!(
        "instance bring with bool op rzero = false op rone = true op add = (/\\) op mul = (/\\) {proofs}."
    );
    accepts(&section(&format!("declare axiom absurd : false. local {instance}")));
    refuses(&section(&format!("declare axiom absurd : false. {instance}")), "make it local");
}

#[test]
fn hints_do_not_outlive_their_hypotheses() {
    let closed = section(
        "op c : int. declare axiom cE : c = 0. lemma l : c = 0 by exact cE. hint simplify l. hint exact : l cE.",
    );
    refuses(&format!("{closed} lemma m : c = 0 by trivial."), "cannot close the goal");
}

#[test]
fn a_declared_module_keeps_its_restriction() {
    let closed = section(
        "declare module A <: T {-G}. lemma frame : hoare [A.f : G.x = 0 ==> G.x = 0] by proc (G.x = 0).",
    );
    accepts(&format!("{closed} lemma l : hoare [Quiet.f : G.x = 0 ==> G.x = 0] by exact (frame Quiet)."));
    refuses(
        &format!("{closed} lemma l : hoare [Writer.f : G.x = 0 ==> G.x = 0] by exact (frame Writer)."),
        "G.x",
    );
}

#[test]
fn a_declared_module_cannot_reach_a_later_local_one() {
    let frame = |locality| {
        section(&format!(
            "declare module A <: T. {locality} module L = {{ var y : int }}.
             local lemma frame : hoare [A.f : L.y = 0 ==> L.y = 0] by proc (L.y = 0)."
        ))
    };
    accepts(&frame("local"));
    refuses(&frame(""), "L.y");
}

#[test]
fn an_alias_of_a_declared_module_is_unfolded() {
    let closed = format!(
        "{MODULES} module F (X : T) = {{ module Sub = {{ proc f = X.f }} }}.
         section. declare module A <: T. module B = F(A).
           axiom total : islossless B.Sub.f. end section."
    );
    accepts(&format!("{closed} lemma l : islossless F(Quiet).Sub.f by exact (total Quiet)."));
    refuses(&format!("{closed} module C = B."), "unknown module");
}

#[test]
fn local_items_do_not_escape() {
    let local = "local type t. local op c = 0. local module L = { var y : int }. local module type S = { }.";
    for global in [
        "type u = t option.",
        "op d = c.",
        "lemma l : c = 0 by trivial.",
        "lemma l &m : L.y{m} = L.y{m} by trivial.",
        "lemma l (X <: S) : true by trivial.",
        "lemma l (X <: T {-L}) : true by trivial.",
        "module M = { proc f() = { L.y <- 0; } }.",
        "module type U = { proc f() : t }.",
        "declare module A <: T {-L}.",
        "declare op d : t.",
    ] {
        accepts(&section(&format!(
            "{local} {}",
            if global.starts_with("declare") { String::new() } else { format!("local {global}") }
        )));
        refuses(&section(&format!("{local} {global}")), "which is local to the section");
    }
    refuses(&format!("{} op d = c.", section(local)), "unknown variable or operator");
}

#[test]
fn only_statements_depend_on_declared_modules() {
    for global in [
        "type t = glob A.",
        "op c : glob A.",
        "module M = { proc f = A.f }.",
        "module B = A. module M = { proc f = B.f }.",
    ] {
        refuses(&section(&format!("declare module A <: T. {global}")), "which is declared in the section");
    }
    refuses(&section("declare type t. module M = { var x : t }."), "which is declared in the section");
}

#[test]
fn nothing_local_is_assumed() {
    refuses(&section("local axiom absurd : false."), "cannot be local");
    refuses(&section("local op c : { int | false } as absurd."), "cannot be local");
    refuses(
        &format!("abstract theory A. axiom absurd : false. end A. {}", section("local clone A as B.")),
        "cannot be local",
    );
}

#[test]
fn only_parameters_are_declared() {
    refuses(&section("declare op c = 0."), "cannot be declared");
    refuses(&section("declare type 'a t."), "cannot be declared");
    refuses(&section("declare axiom a ['a] (x y : 'a) : x = y."), "cannot be declared");
    refuses("declare op c : int.", "need an open section");
    refuses("local op c = 0.", "need an open section");
    refuses(&section("require Subtype."), "inside a section");
}

#[test]
fn sections_nest_and_hold_theories() {
    accepts(
        "section Outer. declare type a. declare op x : a.
           section Inner. declare type b. declare op y : b.
             theory P. op pair = (x, y). local op hidden = 0. end P. export P.
             local theory Gone. op z = 0. end Gone.
           end section Inner.
           op twice = pair x.
         end section Outer.
         theory Gone. end Gone.
         lemma l : P.pair 1 true = (1, true) /\\ twice 2 = (2, 2) by smt().",
    );
}

#[test]
fn a_closed_section_can_be_cloned() {
    accepts(&format!(
        "{MODULES} abstract theory A. type t. op c : t. module M = {{ var x : t }}.
           section. declare module B <: T {{-M}}.
             lemma frame : hoare [B.f : M.x = c ==> M.x = c] by proc (M.x = c).
           end section. end A.
         clone A as I with type t <- int, op c <- 3.
         lemma l : hoare [Writer.f : I.M.x = 3 ==> I.M.x = 3] by exact (I.frame Writer)."
    ));
}

#[test]
fn an_alias_with_parameters_of_a_declared_module_stays_in_the_section() {
    let alias = "module Both (A : T, B : T) = { proc f() = { A.f(); B.f(); } }.
                 declare module A <: T. module After (B : T) = Both(A, B).";
    accepts(&section(alias));
    refuses(&section(&format!("{alias} axiom a : islossless After(Quiet).f.")), "local to the section");
}
