//! `swap`, `interleave`, `kill`, `alias`, `cfold` and their kin.

use super::case::{Case, equiv, hoare};

fn program(code: &str) -> Case {
    hoare("true", code, "true")
}

const FOUR: &str = "x <- 1; y <- 2; z <- 3; n <- 4;";

#[test]
fn swap_moves_statements() {
    let case = program(FOUR);
    case.becomes("swap 1 3 4", "(1) z <- 3 (2) n <- 4 (3) x <- 1 (4) y <- 2");
    case.becomes("swap [1..2] 1", "(1) z <- 3 (2) x <- 1 (3) y <- 2 (4) n <- 4");
    case.becomes("swap [3..4] -1", "(1) x <- 1 (2) z <- 3 (3) n <- 4 (4) y <- 2");
    case.becomes("swap 2 2", "(1) x <- 1 (2) z <- 3 (3) n <- 4 (4) y <- 2");
    case.becomes("swap 2", "(1) y <- 2 (2) z <- 3 (3) x <- 1 (4) n <- 4");
    case.becomes("swap -1", "(1) x <- 1 (2) y <- 2 (3) n <- 4 (4) z <- 3");
    case.becomes("swap 4 @ 1", "(1) x <- 1 (2) n <- 4 (3) y <- 2 (4) z <- 3");
    case.refuses("swap 3 2", "would move out of their block");
    let case = equiv("true", "x <- 1; y <- 2;", "z <- 3; n <- 4;", "true");
    case.becomes("swap{2} 1 1", "x <- 1 (1) n <- 4 y <- 2 (2) z <- 3");
    case.becomes("swap 1 1", "y <- 2 (1) n <- 4 x <- 1 (2) z <- 3");
    program("if (b) { x <- 1; y <- 2; }")
        .becomes("swap 1.1 1", "(1--) if (b) { (1.1) y <- 2 (1.2) x <- 1 (1--) }");
}

#[test]
fn swap_needs_independent_statements() {
    program("x <- 1; y <- x;").refuses("swap 1 1", "writes `x`, which `y <- x");
    program("y <- x; x <$ d;").refuses("swap 1 1", "writes `x`, which `y <- x");
    program("x <- 1; M.set(2);").refuses("swap 1 1", "writes `x`, which `M.set(2)");
    program("x <- 1; A(Add).run();").refuses("swap 1 1", "writes `x`");
    program("x <- 1; U(Echo).run();").refuses("swap 1 1", "no restriction keeps these apart");
    program("x <- 1; A(Echo).run();").becomes("swap 1 1", "(1) A(Echo).run() (2) x <- 1");
}

#[test]
fn interleave_alternates_groups() {
    let case = program(FOUR);
    case.becomes("interleave [1:1] [3:1] 2", "(1) x <- 1 (2) z <- 3 (3) y <- 2 (4) n <- 4");
    case.refuses("interleave [1:1] [2:1] 2", "the runs must come in order");
    case.refuses("interleave [1:1] [4:1] 2", "do not lie within the 4 statements");
}

#[test]
fn kill_removes_dead_code() {
    let case = hoare("true", "x <$ d; y <- x; z <- 1;", "p z");
    case.leaves(
        "kill 1 ! 2",
        &["Bound : [=] 1%r pre = true (1) x <$ d (2) y <- x post = true", "pre = true (1) z <- 1 post = p z"],
    );
    case.leaves(
        "kill 2",
        &["Bound : [=] 1%r pre = true (1) y <- x post = true", "pre = true (1) x <$ d (2) z <- 1 post = p z"],
    );
    case.refuses("kill 1", "the code writes `x`, which later code reads");
    case.refuses("kill 2 ! *", "the code writes `z`, which the postcondition reads");
    case.refuses("kill 2 ! 3", "expected 3 statements here");
    equiv("true", "", "x <- 1; y <- 2;", "={z}").leaves(
        "kill{2} 1 ! *",
        &["Bound : [=] 1%r pre = true (1) x <- 1 (2) y <- 2 post = true", "pre = true post = z{1} = z{2}"],
    );
    program("x <- 1; y <@ M.get();").refuses("kill 1", "which later code reads");
}

#[test]
fn kill_looks_round_a_loop() {
    program("while (b) { y <- x; x <- 1; }")
        .refuses("kill 1.2", "the code writes `x`, which later code reads");
    program("while (i < n) { i <- i + 1; }")
        .refuses("kill 1.1", "the code writes `i`, which later code reads");
    program("while (b) { if (p n) { x <- 1; } else { y <- x; } }")
        .refuses("kill 1.1.1", "the code writes `x`, which later code reads");
    program("y <- x; while (b) { x <- x + 1; }").leaves(
        "kill 2.1",
        &[
            "Bound : [=] 1%r pre = true (1) x <- x + 1 post = true",
            "pre = true (1) y <- x (2) while (b) { (2) } post = true",
        ],
    );
}

#[test]
fn kill_quantifies_over_the_variables_of_a_pattern() {
    program("match o with | None => { } | Some k => { x <$ [0..k]; } end;").leaves(
        "kill 1#Some.1",
        &[
            "forall (k : int), phoare[x <$ [0..k]; : true ==> true] = 1%r",
            "pre = true (1) match (o) with (1) | None => { (1) } (1) | Some k => { (1) } post = true",
        ],
    );
}

#[test]
fn alias_names_a_value() {
    let case = program("x <- 1; (y, z) <- (f x, 2); n <$ d;");
    case.becomes("alias 2 with w", "(1) x <- 1 (2) w <- (f x, 2) (3) (y, z) <- w (4) n <$ d");
    case.becomes("alias 3", "(1) G.x <- 1 (2) (y, z) <- (f G.x, 2) (3) x <$ d (4) n <- x");
    case.becomes("alias 2 u = x + 1", "(1) x <- 1 (2) u0 <- x + 1 (3) (y, z) <- (f x, 2) (4) n <$ d");
    case.becomes("alias w := (f _) @ 2", "(1) x <- 1 (2) w <- f x (3) (y, z) <- (w, 2) (4) n <$ d");
    case.refuses("alias w := (g _) @ 2", "has no instance of the pattern");
    equiv("true", "", "y <@ M.get();", "true").becomes("alias{2} 1 with w", "(1) w <@ M.get() (2) y <- w");
    let case = program("while (p (f x)) { x <- x + 1; }");
    case.refuses("alias 1", "assigns nothing");
    case.refuses("alias w := (f _) @ 1", "a loop evaluates its guard more than once");
}

#[test]
fn cfold_delays_an_assignment() {
    let case = program("u <- 1; x <- u + y; z <- f u;");
    case.becomes("cfold 1", "(1) x <- 1 + y (2) z <- f 1 (3) u <- 1");
    case.becomes("cfold 1 ! 1", "(1) x <- 1 + y (2) u <- 1 (3) z <- f u");
    case.becomes("cfold 1 1", "(1) x <- 1 + y (2) u <- 1 (3) z <- f u");
    case.refuses("cfold 2", "only assignments to locals can be folded");
    case.refuses("cfold 1 ! 3", "expected 3 statements here");
    equiv("true", "u <- 1; x <- u;", "", "true").becomes("cfold{1} 1", "x <- 1 (1) u <- 1 (2)");
    program("u <$ d;").refuses("cfold 1", "there is no assignment at this position");
}

#[test]
fn cfold_stops_before_code_that_may_raise() {
    let folded = |statement: &str, exceptional: &str| {
        let script = format!(
            "exception stop. module type T = {{ proc f() : unit }}. section. declare module A <: T.
             local module P = {{ proc f(u : int) = {{ u <- 1; {statement} }} }}.
             local lemma l : hoare [P.f : true ==> true {exceptional}]. proof. proc. cfold 1."
        );
        crate::harness::goals(&script).concat()
    };
    assert!(folded("A.f();", "").contains("(1) A.f() (2) u <- 1"));
    assert!(folded("A.f();", "| stop => true").contains("(1) u <- 1 (2) A.f()"));
    assert!(folded("raise stop;", "| stop => true").contains("(1) u <- 1 (2) raise stop"));
}

#[test]
fn cfold_stops_when_the_value_goes_stale() {
    let case = program("u <- x; x <- 0; y <- u;");
    case.becomes("cfold 1", "(1) u <- x (2) x <- 0 (3) y <- u");
    case.becomes("cfold* 1", "(1) y <- x (2) (x, u) <- (0, x)");
    program("u <- x; x <$ d; y <- u;").becomes("cfold 1", "(1) u <- x (2) x <$ d (3) y <- u");
    program("u <- x; M.set(0); y <- u;").becomes("cfold 1", "(1) u <- x (2) M.set(0) (3) y <- u");
    program("u <- x; x <- 0; y <@ M.get();").becomes("cfold* 1", "(1) (x, u) <- (0, x) (2) y <@ M.get()");
}

#[test]
fn an_assignment_of_a_tuple_splits() {
    program("(x, y) <- (1, y + 1);").becomes("case <- 1", "(1) x <- 1 (2) y <- y + 1");
    program("(x, y) <- (y, x);").refuses("case <- 1", "`x` would be overwritten");
}

#[test]
fn a_conditional_becomes_an_expression() {
    program("if (b) { x <- 1; y <- x; } else { y <- 2; }").becomes(
        "simplify if 1",
        "(1) (x, y) <- let x0 = 1 in let y0 = x0 in let y1 = 2 in (if b then x0 else x, if b then y0 else
            y1)",
    );
    let case = program("if (b) { if (p n) { x <- 1; } } if (b) { x <$ d; }");
    case.becomes(
        "simplify if",
        "(1--) x <- let x0 = let x0 = 1 in if p n then x0 else x in if b then x0 else x (2--) if (b) {
            (2.1) x <$ d (2--) }",
    );
    case.refuses("simplify if 2", "is not an assignment");
}

#[test]
fn idassign_adds_an_idle_assignment() {
    program("x <- 1;").becomes("idassign 1 y", "(1) y <- y (2) x <- 1");
}

#[test]
fn weakmem_adds_locals_to_a_hypothesis() {
    let case = equiv("true", "x <- 1; y <- 1;", "y <- 1; x <- 1;", "true")
        .after("eager seq 0 0 (H : x <- 1; ~ x <- 1; : true ==> true) : true; [admit | | admit | admit]");
    case.leaves(
        "weakmem H (w : int)",
        &["equiv[x <- 1; ~ x <- 1; : true ==> true] => equiv[x <- 1; ~ x <- 1; : true ==> true]"],
    );
    case.refuses("weakmem H (u : int)", "`u` is already declared");
}
