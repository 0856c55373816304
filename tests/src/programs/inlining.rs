//! `inline`.

use super::case::{equiv, hoare};

const TWICE: &str =
    "local module N = { proc twice(a : int) = { a <@ M.next(a); a <@ M.next(a); return a; } }.";

#[test]
fn inline_unfolds_the_named_procedures() {
    let case = hoare("true", "y <@ N.twice(1); M.set(y);", "true").with(TWICE);
    case.becomes(
        "inline N.twice",
        "(1) a <- 1 (2) a <@ M.next(a) (3) a <@ M.next(a) (4) y <- a (5) M.set(y)",
    );
    case.becomes(
        "inline M.set N.twice",
        "(1) a <- 1 (2) a <@ M.next(a) (3) a <@ M.next(a) (4) y <- a (5) a0 <- y (6) x <- a0",
    );
    case.becomes(
        "inline *",
        "(1) a <- 1 (2) a1 <- a (3) a <- a1 + 1 (4) a2 <- a (5) a <- a2 + 1 (6) y <- a (7) a0 <- y (8) x
            <- a0",
    );
    case.becomes("inline M", "(1) y <@ N.twice(1) (2) a <- y (3) x <- a");
    case.becomes(
        "inline * -M.next",
        "(1) a <- 1 (2) a <@ M.next(a) (3) a <@ M.next(a) (4) y <- a (5) a0 <- y (6) x <- a0",
    );
    case.becomes("inline 2", "(1) y <@ N.twice(1) (2) a <- y (3) x <- a");
}

#[test]
fn inline_takes_chosen_occurrences() {
    let case = hoare("true", "x <@ M.next(1); if (b) { y <@ M.next(2); }", "true");
    case.becomes(
        "inline (2) M.next",
        "(1--) x <@ M.next(1) (2--) if (b) { (2.1) a <- 2 (2.2) y <- a + 1 (2--) }",
    );
    case.becomes("inline 2.1", "(1--) x <@ M.next(1) (2--) if (b) { (2.1) a <- 2 (2.2) y <- a + 1 (2--) }");
    case.refuses("inline (3) M.next", "there are only 2 such calls");
    case.refuses("inline 2", "there is no call at this position");
}

#[test]
fn inline_takes_a_side() {
    let case = equiv("true", "M.set(1);", "M.set(2);", "true");
    case.becomes("inline{2} M.set", "M.set(1) (1) a <- 2 (2) x <- a");
    case.becomes("inline M.set", "a <- 1 (1) a <- 2 x <- a (2) x <- a");
}

#[test]
fn inline_renames_locals() {
    hoare("true", "u <- 1; v <@ N.same(2);", "true")
        .with("local module N = { proc same(u : int) = { return u; } }.")
        .becomes("inline *", "(1) u <- 1 (2) u0 <- 2 (3) v <- u0");
}

#[test]
fn inline_assigns_tuples() {
    let case = hoare("true", "(x, y) <@ M.pair(x, y);", "true");
    case.becomes("inline *", "(1) a <- x (2) c <- y (3) (x, y) <- (c, a)");
    case.becomes(
        "inline [-tuple] *",
        "(1) a <- G.x (2) c <- G.y (3) x <- c (4) y <- a (5) G.x <- x (6) G.y <- y",
    );
}

#[test]
fn inline_resets_a_local_that_a_loop_would_keep() {
    hoare("true", "while (b) { x <@ N.stale(); }", "true")
        .with("local module N = { proc stale() = { var t : int; t <- t + 1; return t; } }.")
        .becomes(
            "inline *",
            "(1--) while (b) { (1.1) t <- witness<:int> (1.2) t <- t + 1 (1.3) x <- t (1--) }",
        );
}

#[test]
fn inline_leaves_abstract_procedures() {
    let case = hoare("true", "A(Add).run();", "true");
    case.becomes("inline *", "(1) A(Add).run()");
    case.refuses("inline A(Add).run", "is abstract, so it cannot be inlined");
}
