//! `proc`, `skip`, `seq`, `sp` and `wp`.

use super::case::{claim, equiv, hoare, phoare};

#[test]
fn proc_unfolds_concrete_procedures() {
    let case = claim("hoare[M.next : a = 1 ==> res = 2]");
    case.leaves("proc", &["pre = a = 1 post = a + 1 = 2"]);
    case.leaves("proc*", &["pre = a = 1 (1) r <@ M.next(a) post = r = 2"]);
    claim("phoare[M.draw : true ==> p res] <= r")
        .leaves("proc", &["Bound : [<=] r pre = true (1) t <$ d post = p t"]);
    let case = claim("equiv[M.next ~ M.set : ={arg} ==> res{1} = x{2} + 1]");
    case.leaves("proc", &["pre = a{1} = a{2} (1) x <- a post = a{1} + 1 = x{2} + 1"]);
    case.leaves("proc*", &["pre = a{1} = a{2} r <@ M.next(a) (1) r <@ M.set(a) post = r{1} = x{2} + 1"]);
    claim("hoare[A(Add).run : true ==> res]").refuses("proc", "is abstract, so `proc` needs an invariant");
    hoare("true", "", "b").refuses("proc", "expected a judgement on procedures");
}

#[test]
fn proc_reads_the_bound_in_the_arguments() {
    claim("phoare[M.next : true ==> p res] <= (a%r)")
        .leaves("proc", &["Bound : [<=] a%r pre = true post = p (a + 1)"]);
}

#[test]
fn skip_needs_empty_programs() {
    hoare("p x", "", "q x").leaves("skip", &["forall &hr, p x{hr} => q x{hr}"]);
    equiv("={x}", "", "", "={y}").leaves("skip", &["forall &1 &2, x{1} = x{2} => y{1} = y{2}"]);
    phoare("p x", "", "q x", "= 1%r").leaves("skip", &["forall &hr, p x{hr} => q x{hr}"]);
    phoare("p x", "", "q x", "<= r")
        .leaves("skip", &["forall &hr, p x{hr} => 1%r <= r", "forall &hr, p x{hr} => q x{hr}"]);
    equiv("true", "", "x <- 1;", "true").refuses("skip", "the right program is not empty");
    claim("hoare[M.get : true ==> true]").refuses("skip", "`proc` turns the goal into one");
}

#[test]
fn seq_cuts_the_programs() {
    let case = hoare("p x", "x <- 1; y <- 2;", "q y");
    case.leaves(
        "seq 1 : (x = 1)",
        &["pre = p x (1) x <- 1 post = x = 1", "pre = x = 1 (1) y <- 2 post = q y"],
    );
    case.refuses("seq 3 : true", "not within the 2 statements");
    case.refuses("seq 1 1 : true", "only an `equiv` judgement has sides");
    let case = equiv("={x}", "x <- 1; y <- 2;", "y <- 2;", "={y}");
    case.leaves(
        "seq 1 0 : (x{1} = 1)",
        &["pre = x{1} = x{2} x <- 1 (1) post = x{1} = 1", "pre = x{1} = 1 (1) y <- 2 post = y{1} = y{2}"],
    );
    case.leaves(
        "seq{1} 1 : (_ : true ==> y = 2)",
        &[
            r"pre = x{1} = x{2} x <- 1 (1) y <- 2 post = true /\ forall (y_L : int), y_L = 2 => y_L = y{2}",
            "Bound : [=] 1%r pre = true (1) y <- 2 post = y = 2",
        ],
    );
    case.refuses("seq 1 : true", "a side is needed");
}

#[test]
fn seq_finds_positions_by_shape() {
    let case = hoare("true", "x <- 1; y <$ d; z <- 2;", "b");
    case.leaves(
        "seq ^y<$ : (p x)",
        &["pre = true (1) x <- 1 post = p x", "pre = p x (1) y <$ d (2) z <- 2 post = b"],
    );
    case.refuses("seq ^while : true", "no statement matches this position");
}

#[test]
fn seq_multiplies_bounds() {
    let case = phoare("true", "x <$ d; y <$ e;", r"p x /\ q y", "= (r * s)");
    case.leaves(
        "seq 1 : (p x) r s (1%r - r) 0%r",
        &[
            "pre = true (1) x <$ d post = true",
            "Bound : [=] r pre = true (1) x <$ d post = p x",
            r"Bound : [=] s pre = p x (1) y <$ e post = p x /\ q y",
            r"Bound : [=] 0%r pre = ! p x (1) y <$ e post = p x /\ q y",
            "forall &hr, true => r * s = r * s",
        ],
    );
    case.leaves(
        "seq 1 : (p x) r s _ 0%r (0 <= n)",
        &[
            "pre = true (1) x <$ d post = 0 <= n",
            "Bound : [=] r pre = true (1) x <$ d post = p x",
            r"Bound : [=] s pre = 0 <= n /\ p x (1) y <$ e post = p x /\ q y",
            r"Bound : [=] 0%r pre = 0 <= n /\ ! p x (1) y <$ e post = p x /\ q y",
            "forall &hr, true => r * s = r * s",
        ],
    );
    case.refuses("seq 1 : (p x) r s _ s", "a factor may be `_` only if");
    phoare("true", "x <$ d; y <- 1;", "p x", "= r").leaves(
        "seq 1 : (p x)",
        &[
            "pre = true (1) x <$ d post = true",
            "Bound : [=] r pre = true (1) x <$ d post = p x",
            "Bound : [=] 1%r pre = p x (1) y <- 1 post = p x",
            "Bound : [=] 0%r pre = true (1) x <$ d post = ! p x",
            "forall &hr, true => r = r",
        ],
    );
}

#[test]
fn seq_shows_that_a_factor_may_be_negative() {
    phoare("true", "x <$ d; y <$ e;", "b", "<= (-1%r)").leaves(
        "seq 1 : false 1%r (-1%r) 1%r 0%r",
        &[
            "pre = true (1) x <$ d post = true",
            "Bound : [<=] 1%r pre = true (1) x <$ d post = false",
            "Bound : [<=] - 1%r pre = false (1) y <$ e post = b",
            "Bound : [<=] 0%r pre = !false (1) y <$ e post = b",
            "forall &hr, true => - 1%r <= - 1%r",
            r"forall &hr, true => 0%r <= - 1%r \/ 1%r <= 0%r",
        ],
    );
}

#[test]
fn seq_shows_that_a_factor_may_be_written() {
    phoare("x = 0", "x <- 1; y <$ e;", "b", "<= 0%r").leaves(
        "seq 1 : true 1%r (x%r) 0%r _",
        &[
            "pre = x = 0 (1) x <- 1 post = true",
            "Bound : [<=] 1%r pre = x = 0 (1) x <- 1 post = true",
            "Bound : [<=] x%r pre = true (1) y <$ e post = b",
            "Bound : [<=] 0%r pre = x = 0 (1) x <- 1 post = !true",
            "forall &hr, x{hr} = 0 => x{hr}%r <= 0%r",
            r"forall (r r0 : real), hoare[x <- 1; : x = 0 /\ x%r = r /\ 1%r = r0 ==> x%r = r /\ 1%r = r0]",
        ],
    );
}

#[test]
fn wp_passes_assignments_and_conditionals() {
    let case = hoare("true", "z <$ d; x <- x + 1; if (b) { y <- x; } else { y <- 0; }", "p y");
    case.leaves("wp", &["pre = true (1) z <$ d post = if b then p (x + 1) else p 0"]);
    case.leaves("wp 2", &["pre = true (1) z <$ d (2) x <- x + 1 post = if b then p x else p 0"]);
    case.refuses("wp 0", "`wp` cannot pass `z <$ d");
    let case = equiv("true", "x <- 1; y <- 2;", "(x, y) <- (y, x);", "={x, y}");
    case.leaves("wp", &[r"pre = true post = 1 = y{2} /\ 2 = x{2}"]);
    case.leaves("wp 1 1", &[r"pre = true x <- 1 (1) (x, y) <- (y, x) post = x{1} = x{2} /\ 2 = y{2}"]);
    phoare("true", "x <$ d; y <- f x;", r"p y /\ q y", "<= r")
        .leaves("wp", &[r"Bound : [<=] r pre = true (1) x <$ d post = let y0 = f x in p y0 /\ q y0"]);
    hoare("true", "match o with | None => { x <- 0; } | Some k => { x <- k; } end;", "p x")
        .leaves("wp", &["pre = true post = match o with | None => p 0 | Some k => p k end"]);
}

#[test]
fn wp_refuses_a_write_that_an_adversary_in_the_postcondition_may_see() {
    equiv("={glob U}", "x <- 1;", "", "={glob U}").refuses("wp", "no restriction keeps them apart");
}

#[test]
fn sp_passes_assignments_and_conditionals() {
    let case = hoare("p x", "x <- x + 1; y <- x; z <$ d;", "b");
    case.leaves("sp", &[r"pre = exists (x0 : int), x = x0 + 1 /\ y = x /\ p x0 (1) z <$ d post = b"]);
    case.leaves("sp 1", &[r"pre = exists (x0 : int), x = x0 + 1 /\ p x0 (1) y <- x (2) z <$ d post = b"]);
    case.refuses("sp 3", "`sp` cannot pass `z <$ d");
    hoare("true", "if (b) { x <- 1; }", "p x").leaves("sp", &[r"pre = x = 1 /\ b \/ !b post = p x"]);
    let case = equiv("={x}", "x <- 1; y <- 1;", "y <- 2;", "={y}");
    case.leaves(
        "sp",
        &[r"pre = y{2} = 2 /\ exists (x_L : int), x{1} = 1 /\ y{1} = 1 /\ x_L = x{2} post = y{1} = y{2}"],
    );
    case.leaves(
        "sp 1 0",
        &[r"pre = exists (x_L : int), x{1} = 1 /\ x_L = x{2} y <- 1 (1) y <- 2 post = y{1} = y{2}"],
    );
    phoare("true", "x <- 1; y <$ d;", "p y", "= r")
        .leaves("sp", &["Bound : [=] r pre = x = 1 (1) y <$ d post = p y"]);
    phoare("x = 0", "x <- 1;", "true", "<= (x%r)")
        .refuses("sp", "the bound depends on `x`, which the code may write");
}

#[test]
fn seq_proves_the_sign_of_a_factor_from_its_parts() {
    let facts = "local op k, size : int. local lemma k_ge0 : 0 <= k by admit. local lemma size_gt0 : 0 < size by admit.";
    let case = phoare("true", "", "false", "<= 1%r").with(facts);
    case.leaves("seq 0 : true 1%r ((k * k * k + (k - 1) * k %/ 2)%r / size%r) 0%r _; first 5 admit", &[]);
}
