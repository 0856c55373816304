//! `unroll`, `splitwhile`, `fission` and `fusion`.

use super::case::{Case, equiv, hoare};

fn program(code: &str) -> Case {
    hoare("true", code, "true")
}

const COUNT: &str = "while (i < n) { i <- i + 1; }";

#[test]
fn unroll_peels_one_iteration() {
    program(COUNT).becomes(
        "unroll 1",
        "(1--) if (i < n) { (1.1) i <- i + 1 (1--) } (2--) while (i < n) { (2.1) i <- i + 1 (2--) }",
    );
    let case = program("if (b) { while (b) { b <- false; } }");
    case.becomes(
        "unroll 1.1",
        "(1----) if (b) { (1.1--) if (b) { (1.1.1) b <- false (1.1--) } (1.2--) while (b) { (1.2.1) b <-
            false (1.2--) } (1----) }",
    );
    case.refuses("unroll 1", "is not a loop");
    equiv("true", "", COUNT, "true").becomes(
        "unroll{2} 1",
        "(1--) if (i < n) { (1.1) i <- i + 1 (1--) } (2--) while (i < n) { (2.1) i <- i + 1 (2--) }",
    );
}

#[test]
fn unroll_for_spells_out_a_counted_loop() {
    let case = program("u <- 0; while (u < 2) { x <- x + u; u <- u + 1; }");
    case.becomes("unroll for 2", "(1) x <- x (2) x <- x + 1 (3) u <- 2");
    case.becomes("unroll for* 2", "(1) u <- 0 (2) x <- x + u (3) u <- u + 1 (4) x <- x + u (5) u <- u + 1");
    program("u <- 0; while (u < n) { u <- u + 1; }").refuses("unroll for 2", "do not compute to constants");
    program("u <- 0; while (u < 2) { u <- x; u <- u + 1; }")
        .refuses("unroll for 2", "the body of the loop writes the counter `u`");
    program("u <- 0; while (0 <= u) { u <- u + 1; }")
        .refuses("unroll for 2", "limit: the loop runs more than");
    program(COUNT).refuses("unroll for 1", "must follow an assignment to its counter");
}

#[test]
fn splitwhile_runs_a_loop_in_two_stages() {
    program(COUNT).becomes(
        "splitwhile 1 : (i < 5)",
        r"(1--) while (i < n /\ i < 5) { (1.1) i <- i + 1 (1--) } (2--) while (i < n) { (2.1) i <- i + 1
            (2--) }",
    );
    equiv("true", COUNT, "", "true").becomes(
        "splitwhile{1} 1 : b",
        r"while (i < n /\ b) { (1--) i <- i + 1 (1.1) } (1--) while (i < n) { (2--) i <- i + 1 (2.1) }
            (2--)",
    );
}

#[test]
fn fission_and_fusion_undo_each_other() {
    let case = program("i <- 0; while (i < n) { x <- x + i; y <$ d; i <- i + 1; }");
    case.becomes(
        "fission 2 @ 1, 2",
        "(1--) i <- 0 (2--) while (i < n) { (2.1) x <- x + i (2.2) i <- i + 1 (2--) } (3--) i <- 0 (4--)
            while (i < n) { (4.1) y <$ d (4.2) i <- i + 1 (4--) }",
    );
    case.becomes(
        "fission 2 ! 1 @ 1, 2; fusion 2 ! 1 @ 1, 1",
        "(1--) i <- 0 (2--) while (i < n) { (2.1) x <- x + i (2.2) y <$ d (2.3) i <- i + 1 (2--) }",
    );
    case.refuses("fission 2 ! 2 @ 1, 2", "expected 2 statements before the loop");
    equiv(
        "true",
        "i <- 0; while (i < n) { x <- i; i <- i + 1; } i <- 0; while (i < n) { y <- i; i <- i + 1; }",
        "",
        "true",
    )
    .becomes(
        "fusion{1} 2 @ 1, 1",
        "i <- 0 (1--) while (i < n) { (2--) x <- i (2.1) y <- i (2.2) i <- i + 1 (2.3) } (2--)",
    );
    program("i <- 0; while (i < n) { x <- i; i <- i + 1; } i <- 1; while (i < n) { y <- i; i <- i + 1; }")
        .refuses("fusion 2 @ 1, 1", "must have the same initialisation, guard and last statements");
}

#[test]
fn the_halves_of_a_loop_must_be_independent() {
    let split = |init: &str, body: &str, reason| {
        program(&format!("{init} while (i < n) {{ {body} }}")).refuses("fission 2 @ 1, 2", reason)
    };
    split("i <- 0;", "x <- i; y <- x; i <- i + 1;", "writes `x`");
    split("i <- 0;", "x <- i; x <- 0; i <- i + 1;", "writes `x`");
    split(
        "i <- 0;",
        "n <- i; y <- 0; i <- i + 1;",
        "`n` is written in a half of the loop, and used to control it",
    );
    split("(i, x) <- (0, 0);", "x <- i; y <- 0; i <- i + 1;", "`x` is written in the first half of the loop");
    split(
        "i <- i + 1;",
        "x <- i; y <- 0; i <- i + 1;",
        "`i` is read by the initialisation, and then changes",
    );
    split("z <- 0;", "x <- i; y <- 0; i <- i + 1;", "the initialisation does not reset `i`");
    split("i <$ d;", "x <- i; y <- i; i <- i + 1;", "must be deterministic");
    split("i <- 0;", "x <- i; y <- i; i <$ d;", "must be deterministic");
}
