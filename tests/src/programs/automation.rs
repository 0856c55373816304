//! `auto`, `exfalso`, `trivial` and `islossless`.

use super::case::{claim, equiv, hoare, phoare};

#[test]
fn auto_takes_assignments_and_samplings_off_the_end() {
    hoare("b", "x <$ d; y <- f x;", "p y")
        .leaves("auto", &[r"forall &hr, b{hr} => forall (x0 : int), x0 \in d => p (f x0)"]);
    hoare("b", "M.set(1); y <- f x;", "p y").leaves("auto", &["pre = b (1) M.set(1) post = p (f x)"]);
    equiv("true", "x <$ d; y <- f x;", "y <$ d; y <- f y;", "={y}").proves("auto");
    equiv("true", "x <$ d;", "", "p x{1}")
        .leaves("auto", &[r"forall &1 &2, true => is_lossless d && forall (x0 : int), x0 \in d => p x0"]);
    phoare("true", "x <$ d;", "p x", "= 1%r").leaves(
        "auto",
        &[r"forall &hr, true /\ true => weight d = 1%r && forall (v0 : int), v0 \in d => predT v0 <=> p v0"],
    );
}

#[test]
fn auto_never_fails() {
    hoare("b", "while (b) { }", "p x").leaves("auto", &["pre = b (1) while (b) { (1) } post = p x"]);
}

#[test]
fn trivial_closes_what_holds_of_any_program() {
    hoare("b", "while (b) { }", "true").proves("trivial");
    equiv("false", "while (b) { }", "", "={x}").proves("trivial");
    phoare("true", "while (b) { }", "true", "= 1%r").refuses("done", "cannot close the goal");
}

#[test]
fn exfalso_asks_for_a_contradiction() {
    equiv("x{1} < x{2}", "x <$ d;", "", "={y}").leaves("exfalso", &["forall &1 &2, x{1} < x{2} => false"]);
    claim("phoare[M.draw : p x ==> q res] = r").leaves("exfalso", &["forall &hr, p x{hr} => false"]);
}

#[test]
fn islossless_leaves_loops_adversaries_and_unknown_distributions() {
    phoare("true", "b <$ {0,1}; if (b) { x <@ M.next(x); }", "true", "= 1%r").proves("islossless");
    phoare("true", "while (b) { } A(Add).run(); x <@ M.draw();", "true", "= 1%r").leaves(
        "islossless",
        &[
            "weight d = 1%r",
            "pre = true A(Add).run [=] 1%r post = true",
            "Bound : [=] 1%r pre = true (1) while (b) { (1) } post = true",
        ],
    );
    equiv("true", "x <- 1;", "x <$ d;", "true").leaves("islossless", &["weight d = 1%r"]);
    hoare("true", "", "b").refuses("islossless", "needs a `phoare` judgement");
}
