//! `proc change`, `proc rewrite`, `outline`, `replace` and `rewrite equiv`.

use super::case::{equiv, hoare, phoare};

const SWITCH: &str = "local lemma switch k : f k = g k by admit.";

#[test]
fn proc_change_compares_what_is_read_and_what_is_seen_later() {
    hoare(r"p n /\ q z", "z <- 0; x <- y + y; i <- 0; n <- x;", "p n").leaves(
        "proc change [2..3] : { x <- 2 * y; }",
        &[
            r"pre = p n{1} /\ y{1} = y{2} x <- y + y (1) x <- 2 * y i <- 0 (2) post = x{1} = x{2}",
            r"pre = p n /\ q z (1) z <- 0 (2) x <- 2 * y (3) n <- x post = p n",
        ],
    );
    let case = equiv(r"={y} /\ b{2}", "", "x <- f y;", "={x}");
    case.leaves(
        "proc change{2} 1 : [t : int] { t <- y; x <- f t; }",
        &[
            r"pre = b{1} /\ y{1} = y{2} x <- f y (1) t <- y (2) x <- f t post = x{1} = x{2}",
            r"pre = y{1} = y{2} /\ b{2} (1) t <- y (2) x <- f t post = x{1} = x{2}",
        ],
    );
    case.refuses("proc change 1 : { }", "a side is needed");
    phoare("true", "x <- 1;", "p x", "= r").leaves(
        "proc change <1 : { y <- 0; }",
        &[
            r"pre = true /\ true (1) y <- 0 post = true",
            "Bound : [=] r pre = true (1) y <- 0 (2) x <- 1 post = p x",
        ],
    );
}

#[test]
fn proc_change_looks_round_a_loop() {
    hoare(r"x = 0 /\ y = 0", "while (b) { x <- x + 1; }", "true").leaves(
        "proc change 1.1 : { x <- x + x + 1; }; last admit",
        &[r"pre = y{1} = 0 /\ x{1} = x{2} x <- x + 1 (1) x <- x + x + 1 post = x{1} = x{2}"],
    );
    hoare("x = 0", "while (b) { if (p n) { y <- x; } else { x <- y; } }", "true").leaves(
        "proc change 1.1.1 : { y <- 0; }; last admit",
        &["pre = true y <- x (1) y <- 0 post = y{1} = y{2}"],
    );
}

#[test]
fn proc_change_sees_what_an_adversary_may() {
    hoare("true", "x <- 1; U(Echo).run();", "true").leaves(
        "proc change 1 : { x <- 2; }; last admit",
        &[r"pre = true /\ true x <- 1 (1) x <- 2 post = x{1} = x{2}"],
    );
}

#[test]
fn proc_rewrite_changes_an_expression() {
    let case = hoare("true", "x <- f y; while (p (f x)) { z <@ M.next(f z); }", "true").with(SWITCH);
    case.becomes(
        "proc rewrite 1 switch",
        "(1--) x <- g y (2--) while (p (f x)) { (2.1) z <@ M.next(f z) (2--) }",
    );
    case.becomes(
        "proc rewrite ^while switch",
        "(1--) x <- f y (2--) while (p (g x)) { (2.1) z <@ M.next(f z) (2--) }",
    );
    case.becomes(
        "proc rewrite 2.1 switch",
        "(1--) x <- f y (2--) while (p (f x)) { (2.1) z <@ M.next(g z) (2--) }",
    );
    let case = equiv("true", "", "x <- (y, z).`1 + 0;", "true").with(SWITCH);
    case.becomes("proc rewrite{2} 1 /=", "(1) x <- y");
    case.refuses("proc rewrite{2} 1 switch", "nothing to rewrite");
    hoare("true", "match o with | None => { } | Some k => { x <- f k; } end;", "true").with(SWITCH).becomes(
        "proc rewrite 1#Some.1 switch",
        "(1--) match (o) with (1--) | None => { (1--) } (1--) | Some k => { (1#1) x <- g k (1--) }",
    );
}

#[test]
fn proc_rewrite_leaves_the_premises_of_the_equation() {
    hoare("true", "x <- f y;", "true")
        .with("local lemma grow k : p k => f k = f (f k) by admit.")
        .leaves("proc rewrite 1 grow", &["p y{hr}", "pre = true (1) x <- f (f y) post = true"]);
}

#[test]
fn proc_rewrite_in_the_precondition() {
    let case = hoare("p (f x)", "", "b").with(SWITCH);
    case.leaves("proc rewrite @pre switch", &["pre = p (g x) post = b"]);
    case.refuses("proc rewrite @post switch", "rewrites only in `pre`");
}

#[test]
fn outline_folds_statements_into_a_call() {
    let case = equiv("true", "x <- f y; z <- x + 1; u <$ d;", "", "true");
    case.becomes("outline{1} 1 M.set", "M.set(f y) (1) z <- x + 1 (2) u <$ d (3)");
    case.becomes("outline{1} 2 M.next", "x <- f y (1) z <@ M.next(x) (2) u <$ d (3)");
    case.becomes("outline{1} 3 ~ M.draw", "x <- f y (1) z <- x + 1 (2) u <@ M.draw() (3)");
    case.becomes(
        "outline{1} [1..2] by { M.set(f y); z <- x + 1; }",
        "M.set(f y) (1) z <- x + 1 (2) u <$ d (3)",
    );
    case.refuses("outline{1} [1..2] M.set", "the procedure has 1 statements where the program has 2");
    case.refuses("outline{1} 3 M.set", "does not have the shape of");
    case.refuses("outline{1} 3 M.draw", "must end by assigning the result");
    case.refuses("outline{1} 1 ~ M.set", "returns nothing");
}

#[test]
fn outline_proves_that_the_statements_agree() {
    equiv("true", "x <- 1;", "", "p x{1}").refuses("outline{1} 1 by { x <- 2; }", "cannot close the goal");
}

#[test]
fn replace_names_parts_of_the_program() {
    let new_program = |tactic: &str| format!("{tactic}; first admit");
    let case = equiv("true", "x <- 1; y <- 2; z <$ d; if (b) { n <- 3; i <- 4; }", "", "true");
    case.becomes(
        &new_program("replace*{1} { all } by { all; x <- 0; }"),
        "x <- 1 (1--) y <- 2 (2--) z <$ d (3--) if (b) { (4--) n <- 3 (4.1) i <- 4 (4.2) } (4--) x <- 0
            (5--)",
    );
    case.becomes(
        &new_program("replace*{1} {| !(_ <- _) as first; rest |} by { rest; first; }"),
        "z <$ d (1--) if (b) { (2--) n <- 3 (2.1) i <- 4 (2.2) } (2--) x <- 1 (3--) y <- 2 (4--)",
    );
    case.becomes(&new_program("replace*{1} {| ~!(_ <- _) as first; rest |} by { first; }"), "");
    case.becomes(&new_program("replace*{1} { (_ <$ _ | _ <@ _) as one } by { one; }"), "z <$ d (1)");
    case.becomes(
        &new_program("replace*{1} { if {| 1!head; tail |} } by { tail; head; }"),
        "i <- 4 (1) n <- 3 (2)",
    );
    case.refuses("replace*{1} { while } by { }", "the pattern does not match the program");
    case.refuses("replace*{1} { all } by { other; }", "`other` does not name any statements");
}

#[test]
fn replace_takes_specifications() {
    equiv("={x}", "x <- f x;", "x <- f x;", "={x}").leaves(
        "replace{2} { all } by { all; y <- 0; } (={x} ==> ={x}) (={x} ==> ={x}) => //; first smt()",
        &[
            "pre = x{1} = x{2} x <- f x (1) x <- f x (2) y <- 0 post = x{1} = x{2}",
            "pre = x{1} = x{2} x <- f x (1) x <- f x y <- 0 (2) post = x{1} = x{2}",
        ],
    );
}

#[test]
fn a_pattern_cannot_search_for_ever() {
    equiv("true", &"x <- 1; ".repeat(40), "", "true")
        .refuses("replace*{1} { !(!(_ <- _)); while } by { }", "limit: matching the pattern takes more than");
}

#[test]
fn rewrite_equiv_replaces_a_call() {
    const ALIKE: &str = "local module N = { proc next(a : int) = { return 1 + a; } }. local equiv alike : M.next ~ N.next : ={arg} ==> ={res} by proc; auto; smt().";
    let case = equiv("={z}", "y <@ M.next(z);", "y <@ N.next(z);", "={y}").with(ALIKE);
    case.leaves("rewrite equiv [{1} 1 alike]", &["pre = z{1} = z{2} (1) y <@ N.next(z) post = y{1} = y{2}"]);
    case.leaves("rewrite equiv [{2} 1 -alike]", &["pre = z{1} = z{2} (1) y <@ M.next(z) post = y{1} = y{2}"]);
    case.leaves(
        "rewrite equiv [{1} 1 alike (z + 0 :@ y)]",
        &["pre = z{1} = z{2} y <@ N.next(z + 0) (1) y <@ N.next(z) post = y{1} = y{2}"],
    );
    case.refuses("rewrite equiv [{2} 1 alike]", "the lemma is about `M.next`, but the call is to `N.next`");
}
