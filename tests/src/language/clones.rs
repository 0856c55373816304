//! `clone` and `subtype`.

use crate::harness::{accepts, refuses};

const MONOID: &str = "
    abstract theory Monoid.
      type t. op unit : t. op mul : t -> t -> t.
      axiom mul_unit x : mul x unit = x.
      op square x = mul x x.
      lemma square_unit : square unit = unit by apply mul_unit.
    end Monoid.";

fn monoid(rest: &str) -> String {
    format!("{MONOID} {rest}")
}

#[test]
fn inlining_reaches_statements_and_reduces() {
    accepts(&monoid(
        r#"clone Monoid as M with type t <- bool, op unit <- true, op mul a b <- a && b proof * by trivial.
           expect "lemma mul_unit: forall (x : bool), (x && true) = x." by print lemma M.mul_unit."#,
    ));
}

#[test]
fn each_mode_decides_what_becomes_of_the_name() {
    let cloned = |mode| monoid(&format!("clone import Monoid as M with type t <- int, op unit {mode} 1."));
    accepts(&format!("{} op x = unit.", cloned("=")));
    accepts(&format!("{} op x = M.unit.", cloned("<=")));
    refuses(&format!("{} op x = unit.", cloned("<=")), "unknown variable or operator");
    refuses(&format!("{} op x = M.unit.", cloned("<-")), "unknown variable or operator");
}

#[test]
fn an_override_may_use_the_items_before_it() {
    accepts(&monoid(
        "clone Monoid as M with op mul (x y : t) <- if y = unit then x else y proof * by trivial.",
    ));
}

#[test]
fn two_clones_share_nothing() {
    refuses(
        &monoid("clone Monoid as A. clone Monoid as B. lemma l : A.unit = B.unit by admit."),
        "cannot be applied",
    );
    let memo =
        "theory T. module M = { var x : int proc set() = { x <- 1; } }. end T. clone T as A. clone T as B.";
    accepts(&format!(
        "{memo} lemma l : hoare [A.M.set : B.M.x = 0 ==> B.M.x = 0 /\\ A.M.x = 1] by proc; auto."
    ));
    refuses(
        &format!("{memo} lemma l : hoare [A.M.set : true ==> T.M.x = 1] by proc; auto."),
        "cannot close the goal",
    );
}

#[test]
fn overrides_reach_programs_and_judgements() {
    accepts(
        "abstract theory T. type t. op c : t. exception stop of t.
           module type S = { proc f() : t }.
           module M = { var x : t  module N = { proc f() = { x <- c; return x; } } }.
           lemma spec (A <: S {-M}) : hoare [M.N.f : true ==> res = c /\\ M.x = c | stop y => y = c] by proc; auto.
         end T.
         clone import T as U with type t <- int, op c <- 7 rename [module] \"M\" as \"Cell\".
         lemma l (A <: S {-Cell}) : hoare [Cell.N.f : true ==> res = 7 /\\ Cell.x = 7 | stop y => y = 7] by exact (spec A).",
    );
}

#[test]
fn overrides_must_fit() {
    refuses(&monoid("clone Monoid as M with type t <- int, op unit <- true."), "is expected");
    refuses(&monoid("clone Monoid as M with type 'a t <- 'a."), "type parameters");
    refuses(&monoid("clone Monoid as M with op zero <- 0."), "has no operator `zero`");
    refuses(&monoid("clone Monoid as M with type t <- int, type t <- bool."), "overridden twice");
    refuses("theory T. op f : 'a -> 'a. end T. clone T as U with op f (x : int) <- x.", "is expected");
}

#[test]
fn a_definition_is_overridden_only_by_an_equal_one() {
    accepts(&monoid("clone Monoid as M with type t <- bool, op mul <- (/\\), op square x <- x /\\ x."));
    refuses(
        &monoid("clone Monoid as M with type t <- bool, op square x <- x."),
        "does not have the definition",
    );
    refuses(
        "theory T. type t = unit. end T. clone T as U with type t <- bool.",
        "does not have the definition",
    );
    refuses(
        "theory T. exception e. end T. exception e. clone T as U with op e <- e.",
        "cannot be overridden",
    );
    refuses(
        "theory T. module M = { }. end T. module N = { }. clone T as U with module M <- N.",
        "cannot be overridden",
    );
}

#[test]
fn a_datatype_is_overridden_by_one_with_the_same_constructors() {
    let theory = "theory T. type 'a t = [ A | B of 'a & 'a t ].
                    op depth (x : 'a t) : bool = with x = A => true with x = B _ y => !depth y.
                    lemma l (x : 'a) : get_as_B (B x A) = Some (x, A) by trivial. end T.";
    accepts(&format!(
        "{theory} clone T as U. clone T as V with type 'a t = 'a U.t, op depth <- U.depth<:'a>.
         lemma l : U.get_as_B (U.B 1 U.A) = Some (1, U.A) by exact (V.l 1)."
    ));
    refuses(
        &format!("{theory} type 'a u = [ B of 'a & 'a u | A ]. clone T as V with type 'a t <- 'a u."),
        "does not have",
    );
    refuses(
        &format!(
            "{theory} op other (x : 'a T.t) : bool = with x = T.A => true with x = T.B _ y => other y.
             clone T as V with type 'a t <- 'a T.t, op depth <- other<:'a>."
        ),
        "does not have the definition",
    );
}

#[test]
fn a_module_type_is_overridden_with_its_oracles() {
    let cloned = |oracles| {
        format!(
            "module type O = {{ proc f() : unit }}.
             theory T. module type A (X : O) = {{ proc run() : unit {{}} }}. end T.
             module type B (Y : O) = {{ proc run() : unit {oracles} }}. clone T as U with module type A <- B."
        )
    };
    accepts(&cloned("{}"));
    refuses(&cloned("{ Y.f }"), "differs from the module type");
}

#[test]
fn a_theory_stands_in_for_another() {
    let theories = monoid(
        "abstract theory User. clone Monoid as M. op twice x = M.square (M.square x). end User.
         clone Monoid as And with type t = bool, op unit = true, op mul = (/\\) proof * by smt().",
    );
    accepts(&format!("{theories} clone User as U with theory M <- And. lemma l : U.twice true by smt()."));
    refuses(
        &format!(
            "{theories} theory Fake. type t = bool. op unit = false. op mul = (/\\). op square x = mul x x.
               lemma mul_unit : true by trivial. end Fake. clone User as U with theory M <- Fake."
        ),
        "no instance of `true`",
    );
    refuses(
        "theory A. theory S. module M = { }. end S. end A. clone A as B. clone A as C with theory S <- B.S.",
        "has state of its own",
    );
}

#[test]
fn selected_axioms_must_be_proved() {
    let clone = monoid("clone Monoid as M with type t <- bool, op unit <- false, op mul <- (/\\) proof *");
    refuses(&format!("{clone} by smt()."), "smt: ");
    refuses(&format!("{clone}."), "still need a `realize`");
    refuses(&format!("{clone}. op next : int."), "still need a `realize`");
    refuses(&format!("{clone}. realize other by trivial."), "does not await");
    refuses(&format!("{clone}. realize mul_unit. proof. abort."), "still need a `realize`");
    refuses(&monoid("clone Monoid as M proof square_unit."), "is a lemma");
}

#[test]
fn an_obligation_sees_only_what_precedes_it() {
    let clone = "abstract theory T. op b : bool. axiom first : b. axiom second : b. lemma third : b by exact first. end T.
                 clone T as U with op b <- false proof";
    accepts(&format!("{clone} second. realize second by exact first."));
    for circular in ["first", "U.first", "second", "U.third"] {
        refuses(&format!("{clone} first. realize first by exact {circular}."), circular);
    }
}

#[test]
fn tags_select_axioms() {
    let theory = "abstract theory T. axiom [easy] a : true. axiom [explicit] b : false.
                    theory Sub. axiom [hard] c : false. end Sub. end T.";
    accepts(&format!("{theory} clone T as U proof * [easy] by trivial."));
    accepts(&format!("{theory} clone T as U proof * [-hard] by trivial."));
    refuses(&format!("{theory} clone T as U proof *."), "`a`, `Sub.c`");
    refuses(&format!("{theory} clone T as U proof Sub.*, b."), "`b`, `Sub.c`");
}

#[test]
fn renaming_follows_kinds_and_patterns() {
    accepts(&monoid(
        r#"clone Monoid as M rename [op] "unit" as "one" [lemma] "^(.*)_unit$" as "$1r1".
           lemma l : M.square M.one = M.one by exact M.squarer1."#,
    ));
    accepts(r#"theory T. type t = { f : int }. end T. clone T as U rename "t" as "r". op x = U.mk_r 0."#);
    refuses(&monoid(r#"clone Monoid as M rename "square" as "mul"."#), "already declared");
    refuses(&monoid(r#"clone Monoid as M rename [type] "t" as "1"."#), "not a valid name");
    refuses(&monoid(r#"clone Monoid as M rename "(" as "x"."#), "not a regular expression");
}

#[test]
fn includes_exports_and_hints_carry_over() {
    accepts(
        "abstract theory T. op c : int. theory Sub. op d = c. axiom dE : d = 0. hint simplify dE. end Sub.
           export Sub. hint rewrite all : dE. end T.
         theory U. clone include T. end U. import U.
         lemma simplified : d = 0 by trivial. lemma rewritten : d = 0 by rewrite all.",
    );
}

#[test]
fn built_in_symbols_are_not_cloned() {
    refuses("clone Pervasive as P.", "is built in");
}

#[test]
fn a_subtype_is_inhabited() {
    let subtype = "require Subtype. subtype t = { b : bool | b } rename \"of_bool\", \"to_bool\".";
    accepts(&format!(
        "{subtype} realize inhabited by exists true. lemma l x : to_bool x by exact (to_boolP x)."
    ));
    refuses(&format!("{subtype} op x : t."), "still need a `realize`: `inhabited`");
    refuses("subtype t = { b : bool | b }.", "require Subtype");
}

#[test]
fn a_subtype_is_overridden_with_its_predicate() {
    let theories = "require Subtype.
        theory Yes. subtype t = { b : bool | b }. realize inhabited by exists true. end Yes.
        theory No. subtype t = { b : bool | !b }. realize inhabited by exists false. end No.";
    accepts(&format!("{theories} clone Yes as Again with type t <- Yes.t."));
    refuses(&format!("{theories} clone Yes as Wrong with type t <- No.t."), "does not have the definition");
    refuses(&format!("{theories} clone Yes as Wrong with type t <- bool."), "does not have the definition");
}

#[test]
fn a_theory_that_is_replaced_whole_hides_nothing() {
    accepts(
        "theory B. type t. op v : t. end B.
         abstract theory T. theory W. theory B. type t. op v : t. end B. op z = B.v. end W. end T.
         clone T as U with theory W.B <- B. import U W. lemma l : z = B.v by [].",
    );
}
