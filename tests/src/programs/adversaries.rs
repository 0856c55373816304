//! `proc` and `call` on abstract procedures, with an invariant or up to a bad event.

use super::case::{claim, equiv, hoare};
use crate::harness::{accepts, refuses};

const FLAGGING: &str = r"local module Flag = { proc ask(a : int) : int = { b <- b \/ p a; return a; } }.";
const RESETTING: &str = "module type Fresh (O : Oracle) = { proc * run() : bool }.";

#[test]
fn an_invariant_in_hoare_logic() {
    claim("hoare[A(Add).run : x = 0 ==> p x]").leaves(
        "proc (q x)",
        &[
            "forall &hr, x{hr} = 0 => q x{hr}",
            "forall &hr, q x{hr} => p x{hr}",
            "pre = q x Add.ask post = q x",
        ],
    );
    hoare("x = 0", "b <@ A(Add).run();", "p x").leaves(
        "call (_ : q x)",
        &["pre = q x Add.ask post = q x", "pre = x = 0 post = q x && forall (x0 : int), q x0 => p x0"],
    );
    claim("hoare[U(Add).run : p x ==> p x]")
        .refuses("proc (p x)", "the module `U` may write `x`, which the invariant reads");
    claim("hoare[M.get : true ==> true]").refuses("proc true", "is not abstract");
}

#[test]
fn an_invariant_with_certainty_needs_termination() {
    claim("phoare[A(Add).run : p x ==> p x] = 1%r").leaves(
        "proc (p x)",
        &[
            "forall &hr, p x{hr} => p x{hr}",
            "forall &hr, p x{hr} => p x{hr}",
            "forall (O <: Oracle{-A}), islossless O.ask => islossless A(O).run",
            "pre = p x Add.ask [=] 1%r post = p x",
        ],
    );
    claim("phoare[A(Add).run : p x ==> p x] <= r")
        .refuses("proc (p x)", "the bound must be `= 1%r` or `>= 1%r`");
    claim("islossless U(Add).run")
        .refuses("proc true", "the oracle `Add.ask` uses `x`, which `U` may use too");
}

#[test]
fn an_invariant_on_two_programs() {
    claim("equiv[A(Add).run ~ A(Echo).run : ={glob A} ==> ={res}]").leaves(
        "proc (x{1} = 0)",
        &[
            r"forall &1 &2, (glob A){1} = (glob A){2} => true /\ (glob A){1} = (glob A){2} /\ x{1} = 0",
            r"forall &1 &2, res{1} = res{2} /\ (glob A){1} = (glob A){2} /\ x{1} = 0 => res{1} = res{2}",
            r"pre = arg{1} = arg{2} /\ x{1} = 0 Add.ask ~ Echo.ask post = res{1} = res{2} /\ x{1} = 0",
        ],
    );
    equiv("={glob A}", "b <@ A(Add).run();", "b <@ A(Add).run();", "={b}").leaves(
        "call (_ : ={x})",
        &[
            r"pre = arg{1} = arg{2} /\ x{1} = x{2} Add.ask ~ Add.ask post = res{1} = res{2} /\ x{1} = x{2}",
            r"pre = (glob A){1} = (glob A){2} post = (true /\ (glob A){1} = (glob A){2} /\ x{1} = x{2}) &&
            forall (result_L result_R : bool) (A_L : (glob A)) (x_L : int) (A_R : (glob A)) (x_R : int),
            result_L = result_R /\ A_L = A_R /\ x_L = x_R => result_L = result_R",
        ],
    );
    claim("equiv[A(Add).run ~ U(Add).run : true ==> true]")
        .refuses("proc true", "are not the same procedure of the same abstract module");
    claim("equiv[U(Echo).run ~ U(Echo).run : true ==> true]")
        .refuses("proc (p x{2})", "the module `U` may write `x`");
}

#[test]
fn an_oracle_that_may_write_the_state_of_the_adversary_must_keep_it_equal() {
    claim("equiv[U(Add).run ~ U(Echo).run : ={glob U} ==> ={res}]").leaves(
        "proc true => //",
        &[r"pre = arg{1} = arg{2} /\ (glob U){1} = (glob U){2} /\ true Add.ask ~ Echo.ask post = res{1} =
            res{2} /\ (glob U){1} = (glob U){2} /\ true"],
    );
    claim("equiv[U(Echo).run ~ U(Add).run : ={glob U} ==> ={res}]").leaves(
        "proc true => //",
        &[r"pre = arg{1} = arg{2} /\ (glob U){1} = (glob U){2} /\ true Echo.ask ~ Add.ask post = res{1} =
            res{2} /\ (glob U){1} = (glob U){2} /\ true"],
    );
}

#[test]
fn up_to_a_bad_event() {
    let case = claim("equiv[A(Echo).run ~ A(Flag).run : ={glob A} ==> !b{2} => ={res}]").with(FLAGGING);
    case.leaves(
        "proc b (={x})",
        &[
            r"forall &1 &2, (glob A){1} = (glob A){2} => !b{2} => true /\ (glob A){1} = (glob A){2} /\ x{1} =
            x{2}",
            r"forall &1 &2, (!b{2} => res{1} = res{2} /\ (glob A){1} = (glob A){2} /\ x{1} = x{2}) => !b{2} =>
            res{1} = res{2}",
            "forall (O <: Oracle{-A}), islossless O.ask => islossless A(O).run",
            r"pre = !b{2} /\ arg{1} = arg{2} /\ x{1} = x{2} Echo.ask ~ Flag.ask post = !b{2} => res{1} =
            res{2} /\ x{1} = x{2}",
            "forall &2, b{2} => islossless Echo.ask",
            r"forall &1, phoare[Flag.ask {&2} : b /\ true ==> b /\ true] = 1%r",
        ],
    );
    case.leaves(
        "proc b (={x}) (p x{1}); first 2 admit",
        &[
            "forall (O <: Oracle{-A}), islossless O.ask => islossless A(O).run",
            r"pre = !b{2} /\ arg{1} = arg{2} /\ x{1} = x{2} Echo.ask ~ Flag.ask post = if b{2} then p x{1}
            else res{1} = res{2} /\ x{1} = x{2}",
            "forall &2, b{2} => phoare[Echo.ask {&1} : p x ==> p x] = 1%r",
            r"forall &1, phoare[Flag.ask {&2} : b /\ p x{1} ==> b /\ p x{1}] = 1%r",
        ],
    );
    case.leaves(
        "proc @[ll] b true; first 2 admit",
        &[
            "pre = true A(Echo).run [=] 1%r post = true",
            "pre = true A(Flag).run [=] 1%r post = true",
            r"pre = !b{2} /\ arg{1} = arg{2} /\ true Echo.ask ~ Flag.ask post = !b{2} => res{1} = res{2} /\
            true",
            "forall &2, b{2} => hoare[Echo.ask {&1} : true ==> true]",
            r"forall &1, hoare[Flag.ask {&2} : b /\ true ==> b /\ true]",
        ],
    );
    let case = equiv("={glob A}", "A(Echo).run();", "A(Flag).run();", "true").with(FLAGGING);
    case.leaves(
        "call (_ : b, true)",
        &[
            "forall (O <: Oracle{-A}), islossless O.ask => islossless A(O).run",
            r"pre = !b{2} /\ arg{1} = arg{2} /\ true Echo.ask ~ Flag.ask post = !b{2} => res{1} = res{2} /\
            true",
            "forall &2, b{2} => islossless Echo.ask",
            r"forall &1, phoare[Flag.ask {&2} : b /\ true ==> b /\ true] = 1%r",
            r"pre = (glob A){1} = (glob A){2} post = !b{2} => true /\ (glob A){1} = (glob A){2} /\ true",
        ],
    );
    case.leaves(
        "call (_ : b, ={x}, p x{1}); first 4 admit",
        &[r"pre = (glob A){1} = (glob A){2} post = if b{2} then p x{1} else true /\ (glob A){1} = (glob
            A){2} /\ x{1} = x{2}"],
    );
}

#[test]
fn up_to_a_bad_event_that_the_adversary_cannot_touch() {
    claim("equiv[U(Echo).run ~ U(Echo).run : true ==> true]")
        .refuses("proc b true", "the module `U` may write `b`");
    claim("equiv[U(Echo).run ~ U(Add).run : true ==> true]")
        .refuses("proc false true", "the oracle `Add.ask` uses `x`, which `U` may use too");
}

#[test]
fn a_procedure_that_initialises_its_module_needs_no_equal_start() {
    let case = claim("forall (F <: Fresh {-G}), equiv[F(Add).run ~ F(Add).run : ={x} ==> ={res, glob F}]")
        .with(RESETTING);
    case.proves("by move=> F; proc (={x}) => //; sim");
    case.proves("by move=> F; sim");
    claim("forall (F <: Fresh), equiv[F(Add).run ~ F(Add).run : true ==> ={res}]").with(RESETTING).leaves(
        "move=> F; proc true; last 2 admit",
        &[r"forall &1 &2, true => true /\ (glob F){1} = (glob F){2} /\ true"],
    );
}

#[test]
fn initialisation_is_checked_at_every_instance() {
    let instance = |body: &str| {
        format!(
            "require import Int. module type T = {{ proc * f() : int }}. module M = {{ var x, y : int  proc f() = {{ {body} return x; }} }}. lemma any (A <: T) : true by []. lemma one : true by exact (any M)."
        )
    };
    accepts(&instance("x <- 1; if (0 < x) { y <- x; } else { y <- 0; }"));
    refuses(&instance("x <- y; y <- 0;"), "must initialise the module: it may read `M.y` unset");
    refuses(&instance("x <- 1; if (0 < x) { y <- x; }"), "it may leave `M.y` unset");
    refuses(&instance("x <- 1; while (x < 0) { y <- x; }"), "it may leave `M.y` unset");
    refuses(
        "module type T = { proc * f() : int }. module type S = { proc f() : int }. lemma any (A <: T) : true by []. lemma one (B <: S) : true by exact (any B).",
        "it may read `glob B` unset",
    );
}
