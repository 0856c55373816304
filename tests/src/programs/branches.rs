//! `if`, `match`, `rcondt`, `rcondf` and `case`.

use super::case::{equiv, hoare, phoare};

const BRANCH: &str = "if (b) { x <- 1; } else { x <- 2; }";
const MATCH: &str = "match o with | None => { x <- 0; } | Some k => { x <- k; } end;";

#[test]
fn if_on_one_program() {
    hoare("p y", BRANCH, "q x")
        .leaves("if", &[r"pre = p y /\ b (1) x <- 1 post = q x", r"pre = p y /\ !b (1) x <- 2 post = q x"]);
    phoare("p y", BRANCH, "q x", "<= r").leaves(
        "if",
        &[
            r"Bound : [<=] r pre = p y /\ b (1) x <- 1 post = q x",
            r"Bound : [<=] r pre = p y /\ !b (1) x <- 2 post = q x",
        ],
    );
    hoare("p y", BRANCH, "q x").leaves(
        "if{1}",
        &[r"pre = p y /\ b (1) x <- 1 post = q x", r"pre = p y /\ !b (1) x <- 2 post = q x"],
    );
    hoare("true", "x <- 1;", "true").refuses("if", "which is not a conditional");
}

#[test]
fn if_on_two_programs() {
    let case = equiv("={b}", BRANCH, "if (0 < n) { x <- 1; }", "={x}");
    case.leaves(
        "if",
        &[
            "forall &1 &2, b{1} = b{2} => b{1} <=> 0 < n{2}",
            r"pre = b{1} = b{2} /\ b{1} (1) x <- 1 post = x{1} = x{2}",
            r"pre = b{1} = b{2} /\ !b{1} x <- 2 (1) post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "if{2}",
        &[
            r"pre = b{1} = b{2} /\ 0 < n{2} if (b) { (1--) x <- 1 x <- 1 (1.1) } else { (1--) x <- 2 (1?1) }
            (1--) post = x{1} = x{2}",
            r"pre = b{1} = b{2} /\ ! 0 < n{2} if (b) { (1--) x <- 1 (1.1) } else { (1--) x <- 2 (1?1) } (1--)
            post = x{1} = x{2}",
        ],
    );
    equiv("true", BRANCH, "", "true").refuses("if", "the right program is empty");
}

#[test]
fn if_after_a_cut() {
    let case = equiv("true", "b <- true; if (b) { x <- 1; }", "if (b) { x <- 1; }", "={x}");
    case.leaves(
        "if := (={b})",
        &[
            "pre = true b <- true (1) post = b{1} = b{2}",
            "forall &1 &2, b{1} = b{2} => b{1} <=> b{2}",
            r"pre = b{1} = b{2} /\ b{1} (1) x <- 1 post = x{1} = x{2}",
            r"pre = b{1} = b{2} /\ !b{1} post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "if{1} 2 : (_ : true ==> x = 1)",
        &[
            r"pre = true b <- true (1--) if (b) { (1.1) x <- 1 (1--) } post = true /\ forall (x_L : int), x_L
            = 1 => x_L = x{2}",
            r"Bound : [=] 1%r pre = true /\ b (1) x <- 1 post = x = 1",
            r"Bound : [=] 1%r pre = true /\ !b post = x = 1",
        ],
    );
}

#[test]
fn match_on_one_program() {
    hoare("true", MATCH, "p x").leaves(
        "match",
        &[
            r"pre = o = None<:int> /\ true (1) x <- 0 post = p x",
            r"pre = o = Some k /\ true (1) x <- k post = p x",
        ],
    );
    equiv("true", MATCH, "", "p x{1}").leaves(
        "match{1}",
        &[
            r"pre = o{1} = None<:int> /\ true x <- 0 (1) post = p x{1}",
            r"pre = o{1} = Some k{1} /\ true x <- k (1) post = p x{1}",
        ],
    );
    hoare("true", BRANCH, "true").refuses("match", "is not a `match`");
}

#[test]
fn match_on_two_programs() {
    let case = equiv("={o}", MATCH, MATCH, "={x}");
    case.leaves(
        "match",
        &[
            "forall &1 &2, o{1} = o{2} => o{1} = None<:int> <=> o{2} = None<:int>",
            "forall &1 &2, o{1} = o{2} => (exists (k : int), o{1} = Some k) <=> exists (k : int), o{2} = Some
            k",
            r"pre = o{1} = None<:int> /\ o{2} = None<:int> /\ o{1} = o{2} (1) x <- 0 post = x{1} = x{2}",
            r"forall (k k0 : int), equiv[x <- k; ~ x <- k0; : o{1} = Some k /\ o{2} = Some k0 /\ o{1} = o{2}
            ==> x{1} = x{2}]",
        ],
    );
    case.leaves(
        "match =",
        &[
            "forall &1 &2, true",
            r"pre = o{1} = None<:int> /\ o{2} = None<:int> /\ o{1} = o{2} (1) x <- 0 post = x{1} = x{2}",
            r"forall (k : int), equiv[x <- k; ~ x <- k; : o{1} = Some k /\ o{2} = Some k /\ o{1} = o{2} ==>
            x{1} = x{2}]",
        ],
    );
    equiv("true", MATCH, "match [n] with | [] => { } | _ :: _ => { } end;", "true")
        .refuses("match", "the programs match on different types");
}

#[test]
fn match_with_a_known_constructor() {
    let case = hoare("true", &format!("o <- Some 1; {MATCH}"), "p x");
    case.leaves(
        "match Some 2",
        &[
            "pre = true (1) o <- Some 1 post = exists (k : int), o = Some k",
            "pre = true (1) o <- Some 1 (2) k <- oget (get_as_Some o) (3) x <- k post = p x",
        ],
    );
    case.refuses("match Nothing 2", "is not a constructor of");
    equiv("o{1} = Some 1", MATCH, "", "p x{1}").leaves(
        "match Some {1} 1",
        &[
            "forall &2, hoare[<skip> {&1} : o = Some 1 ==> exists (k : int), o = Some k]",
            r"pre = o{1} = Some k{1} /\ o{1} = Some 1 x <- k (1) post = p x{1}",
        ],
    );
}

#[test]
fn match_does_not_assume_the_constructor_before_code_that_may_diverge() {
    phoare("true", &format!("while (true) {{ }} {MATCH}"), "true", "= 1%r").leaves(
        "match Some 2",
        &[
            "pre = true (1) while (true) { (1) } post = exists (k : int), o = Some k",
            "Bound : [=] 1%r pre = true (1) while (true) { (1) } (2) k <- oget (get_as_Some o) (3) x <- k
            post = true",
        ],
    );
}

#[test]
fn rcond_resolves_a_conditional() {
    let case = hoare("p y", &format!("z <- 0; {BRANCH}"), "q x");
    case.leaves("rcondt 2", &["pre = p y (1) z <- 0 post = b", "pre = p y (1) z <- 0 (2) x <- 1 post = q x"]);
    case.leaves(
        "rcondf 2",
        &["pre = p y (1) z <- 0 post = !b", "pre = p y (1) z <- 0 (2) x <- 2 post = q x"],
    );
    case.refuses("rcondt 1", "is neither a conditional nor a loop");
    case.refuses("rcondt 3", "not among the 2 statements");
    phoare("p y", BRANCH, "q x", "= r")
        .leaves("rcondt ^if", &["pre = p y post = b", "Bound : [=] r pre = p y (1) x <- 1 post = q x"]);
    let case = equiv("={b}", "", BRANCH, "={x}");
    case.leaves(
        "rcondf{2} 1",
        &["forall &m0, hoare[<skip> : b{m0} = b ==> !b]", "pre = b{1} = b{2} (1) x <- 2 post = x{1} = x{2}"],
    );
    case.refuses("rcondf 1", "a side is needed");
}

#[test]
fn rcond_resolves_the_first_test_of_a_loop() {
    let case = hoare("true", "while (i < n) { i <- i + 1; }", "p i");
    case.leaves(
        "rcondt 1",
        &[
            "pre = true post = i < n",
            "pre = true (1--) i <- i + 1 (2--) while (i < n) { (2.1) i <- i + 1 (2--) } post = p i",
        ],
    );
    case.leaves("rcondf 1", &["pre = true post = ! i < n", "pre = true post = p i"]);
    equiv("={i}", "while (i < n) { i <- i + 1; }", "", "={i}").leaves(
        "rcondt{1} 1",
        &[
            "forall &m0, hoare[<skip> : i = i{m0} ==> i < n]",
            "pre = i{1} = i{2} i <- i + 1 (1--) while (i < n) { (2--) i <- i + 1 (2.1) } (2--) post = i{1} =
            i{2}",
        ],
    );
}

#[test]
fn case_splits_the_precondition() {
    hoare("p x", "y <- 1;", "q y").leaves(
        "case (b)",
        &[r"pre = p x /\ b (1) y <- 1 post = q y", r"pre = p x /\ !b (1) y <- 1 post = q y"],
    );
    phoare("true", "", "b", "= r").leaves(
        "case (0 < x)",
        &["Bound : [=] r pre = 0 < x post = b", "Bound : [=] r pre = ! 0 < x post = b"],
    );
    equiv("={x}", "", "", "={y}").leaves(
        "case (b{1})",
        &[r"pre = x{1} = x{2} /\ b{1} post = y{1} = y{2}", r"pre = x{1} = x{2} /\ !b{1} post = y{1} = y{2}"],
    );
}
