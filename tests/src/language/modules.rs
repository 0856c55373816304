//! Modules, functors, module types and updates.

use crate::harness::{accepts, refuses};

const ORACLES: &str = "
    module type O = { proc get() : int  proc set(x : int) : unit }.
    module type Reader (X : O) = { proc run() : int { X.get } }.
    module Cell = { var v : int  proc get() = { return v; }  proc set(x) = { v <- x; } }.";

#[test]
fn the_types_of_a_procedure_are_inferred() {
    accepts(
        "module M = { proc f(x, y) = { var z, p; var (a, b) <- (x, true); z <- a = 1; p <- (z, y /\\ b); return p; } }.
         lemma l : hoare [M.f : x = 1 /\\ y ==> res = (true, true)] by proc; auto; smt().",
    );
    refuses("module M = { proc f(x) : unit = { } }.", "the type of `x` cannot be inferred");
    refuses("module M = { proc f() : int = { } }.", "must return");
}

#[test]
fn statements_are_typed() {
    let body =
        |statements| format!("{ORACLES} module M = {{ proc f() : unit = {{ var x : int; {statements} }} }}.");
    refuses(&body("x <- true;"), "`int` is expected");
    refuses(&body("x <$ 1;"), "`int distr` is expected");
    refuses(&body("(x, x) <- (1, 2);"), "assigned twice");
    refuses(&body("x <- Cell.get();"), "call it with `<@`");
    refuses(&body("Cell.set(1, 2);"), "takes 1 arguments");
    refuses(&body("y <- 1;"), "unknown program variable");
    refuses(&body("if (forall &m, true) { }"), "cannot occur in an expression");
}

#[test]
fn names_are_declared_once() {
    refuses("module M = { var x : int var x : bool }.", "declared twice");
    refuses("module M = { proc f() = { } proc f() = { } }.", "declared twice");
    refuses("module M = { proc f(x : int) = { var x : int; } }.", "occurs twice");
    refuses("module M = { }. module M = { }.", "already declared");
}

#[test]
fn procedures_are_not_recursive() {
    refuses("module M = { proc f() : unit = { f(); } }.", "unknown procedure");
    refuses("module M = { proc f() : unit = { M.f(); } }.", "has no procedure");
    refuses(
        "module type T = { proc f() : unit }. module F (X : T) = { proc f() = { X.f(); } }.
         module M = { proc f() = { } proc g() = { F(M).f(); } }.",
        "inside its own definition",
    );
    refuses(
        "module M = { proc f() = { var x <- 0; } module N = { proc g() = { f(); } } }.
         module Loop = M with { proc f [ 1 + { N.g(); } ] }.",
        "is recursive",
    );
}

#[test]
fn submodules_take_the_arguments_of_their_functor() {
    accepts(&format!(
        "{ORACLES} module F (X : O) = {{ module Sub = {{ proc run() = {{ var r; r <@ X.get(); return r; }} }} }}.
         module Applied = F(Cell).
         lemma l : hoare [Applied.Sub.run : Cell.v = 1 ==> res = 1] by proc; inline *; auto."
    ));
    refuses(
        &format!("{ORACLES} module F (X : O) = {{ module Sub = {{ }} }}. module N = F.Sub."),
        "needs all its arguments",
    );
}

#[test]
fn a_submodule_hides_a_parameter() {
    accepts(&format!(
        "{ORACLES} module G (A : Reader) = {{ module A = A(Cell) proc main() = {{ A.run(); }} }}."
    ));
}

#[test]
fn includes_choose_procedures() {
    accepts(&format!(
        "{ORACLES} module Zeroing : O = {{ include var Cell [-set] proc set(x : int) = {{ v <- 0; }} }}.
         module type Getter = {{ include O [get] }}.
         module OnlyGet : Getter = {{ include Cell [get] }}."
    ));
    refuses(&format!("{ORACLES} module M = {{ include Cell [put] }}."), "no procedure `put`");
    refuses(&format!("{ORACLES} module M : O = {{ include Cell [get] }}."), "does not have the type");
}

#[test]
fn arguments_respect_oracle_sets() {
    let game = |call| {
        format!(
            "{ORACLES} module Game (A : Reader) = {{ }}.
             module Player (X : O) = {{ proc run() = {{ X.{call}; return 0; }} }}. module G = Game(Player)."
        )
    };
    accepts(&game("get()"));
    refuses(&game("set(0)"), "does not have the type");
    refuses(
        &format!("{ORACLES} module type T (X : O) = {{ proc f() : unit {{ Cell.get }} }}."),
        "not a procedure of a parameter",
    );
}

#[test]
fn program_variables_need_a_memory() {
    accepts(&format!("{ORACLES} lemma l &m : (glob Cell){{m}} = Cell.v{{m}} by reflexivity."));
    refuses(&format!("{ORACLES} lemma l : Cell.v = 0 by admit."), "needs a memory");
    refuses(&format!("{ORACLES} lemma l : hoare [Cell.set : true ==> x = 0] by admit."), "unknown variable");
    refuses(&format!("{ORACLES} lemma l : hoare [Cell.set : ={{x}} ==> true] by admit."), "two memories");
}

#[test]
fn an_update_has_its_own_state_and_edited_code() {
    accepts(&format!(
        "{ORACLES} module Logged = Cell with {{ var old : int  proc set [ 1 + ^ {{ old <- v; }} ] }}.
         lemma l : hoare [Logged.set : Logged.v = 1 /\\ Cell.v = 2 /\\ x = 3
                          ==> Logged.old = 1 /\\ Logged.v = 3 /\\ Cell.v = 2] by proc; auto."
    ));
}

#[test]
fn an_update_keeps_one_branch_of_a_match() {
    accepts(
        "module M = { proc f(o : int option) = { var r <- 0; match o with | None => { } | Some r0 => { r <- r0; } end; return r; } }.
         module N = M with { proc f [ ^match - #Some.] }.
         lemma l : hoare [N.f : o = Some 4 ==> res = 4] by proc; auto.",
    );
}

#[test]
fn an_update_keeps_its_arguments_within_their_module_types() {
    let base = "module type Fresh = { proc * init() : unit }.
        module User (X : Fresh) = { proc run() = { X.init(); } }.
        module M = { var x : bool  proc reset() = { x <- true; }
          module Sub = { proc init() = { reset(); } }  proc main() = { User(Sub).run(); } }.";
    accepts(&format!("{base} module N = M with {{ proc reset [ 1 ~ {{ x <- false; }} ] }}."));
    refuses(&format!("{base} module N = M with {{ proc reset [ 1 ~ {{ x <- !x; }} ] }}."), "must initialise");
}

#[test]
fn updates_are_checked() {
    refuses(&format!("{ORACLES} module M = Cell with {{ - var v  proc set [ 1 - ] }}."), "not in scope");
    refuses(&format!("{ORACLES} module M = Cell with {{ proc set [ 2 - ] }}."), "not among the 1 statements");
    refuses(&format!("{ORACLES} module M = Cell with {{ proc put [ 1 - ] }}."), "has no procedure");
    refuses(&format!("{ORACLES} module M (X : O) = X with {{ proc set [ 1 - ] }}."), "has no code");
}

#[test]
fn a_procedure_without_state_is_an_operator() {
    accepts(
        "module M = { proc f(b : bool, x : int) = { var r; if (b) { r <- x; } else { r <- 0; } return r; } }.
         proc op f = M.f.
         lemma computes : f true 3 = 3 by trivial.
         lemma specifies : hoare [M.f : arg = (true, 3) ==> res = f true 3] by exact (f_opsem_det true 3).",
    );
    refuses(&format!("{ORACLES} proc op get = Cell.get."), "reads a global");
    refuses(
        "module M = { proc f() = { var x : int; return x; } }. proc op f = M.f.",
        "may not be initialised",
    );
    refuses(
        "module M = { proc f(b) = { while (b) { } } }. proc op f = M.f.",
        "a loop in `proc op` must have the form",
    );
}

#[test]
fn the_end_of_a_range_may_be_counted_from_its_start() {
    let edited = |range: &str, result: usize| {
        format!(
            "require import Int.
             module M = {{ proc f() = {{ var x <- 0; if (true) {{ x <- x + 1; x <- x + 2; x <- x + 4; x <- x + 8; }} return x; }} }}.
             module N = M with {{ proc f [ {range} - ] }}.
             lemma l : hoare [N.f : true ==> res = {result}] by proc; auto."
        )
    };
    for (range, result) in
        [("[^if.2 - 0]", 13), ("[^if.2 - 2]", 1), ("[^if.^x<- - ^x<-]", 12), ("[^if.1 - -1]", 8)]
    {
        accepts(&edited(range, result));
    }
    refuses(&edited("[^if.2 - 3]", 0), "not among the 4 statements");
}
