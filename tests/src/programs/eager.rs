//! `eager`, in the forms of today and in those that name a hypothesis.

use super::case::{Case, claim, equiv};

const ALL: &str = "={x, y, z, b}";

/// Moves `x <$ d` from before some code to after it.
fn moving(code: &str) -> Case {
    equiv(ALL, &format!("x <$ d; {code}"), &format!("{code} x <$ d;"), ALL)
}

/// The same, where the right program uses `z` for `x`.
fn renaming(code: &str) -> Case {
    equiv(LINKED, &format!("x <$ d; {code}"), &format!("{code} z <$ d;"), LINKED)
}

const LINKED: &str = r"x{1} = z{2} /\ ={y, b}";
const MOVED: &str = r"(H : x <$ d; ~ z <$ d; : x{1} = z{2} /\ ={y, b} ==> x{1} = z{2} /\ ={y, b})";

#[test]
fn eager_proc_unfolds_the_procedures() {
    let case = claim("eager[x <$ d;, M.next ~ M.next, x <$ d; : ={arg} ==> ={res, x}]");
    case.leaves(
        "eager proc",
        &[r"pre = a{1} = a{2} x <$ d (1) result <- a + 1 result <- a + 1 (2) x <$ d post = result{1} =
            result{2} /\ x{1} = x{2}"],
    );
    case.leaves(
        "proc*",
        &[r"pre = a{1} = a{2} x <$ d (1) r <@ M.next(a) r <@ M.next(a) (2) x <$ d post = r{1} = r{2} /\ x{1}
            = x{2}"],
    );
    case.refuses("proc", "needs `eager proc`");
    claim("equiv[M.next ~ M.next : true ==> true]").refuses("eager proc", "expected an `eager` judgement");
}

#[test]
fn eager_seq_cuts_the_code() {
    let case = moving("y <- 1; z <- 2;");
    case.leaves(
        "eager seq 1 1 : x <$ d; : (={x, y})",
        &[
            r"pre = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2} x <$ d (1) y <- 1 y <- 1 (2) x <$
            d post = x{1} = x{2} /\ y{1} = y{2}",
            r"pre = x{1} = x{2} /\ y{1} = y{2} x <$ d (1) z <- 2 z <- 2 (2) x <$ d post = x{1} = x{2} /\ y{1}
            = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
            r"pre = (x{1} = x{2} /\ y{1} = y{2}) /\ exists &m0, x{m0} = x{2} /\ y{m0} = y{2} /\ z{m0} = z{2}
            /\ b{m0} = b{2} (1) y <- 1 post = x{1} = x{2} /\ y{1} = y{2}",
            r"pre = x{1} = x{2} /\ y{1} = y{2} (1) z <- 2 post = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\
            b{1} = b{2}",
        ],
    );
    case.refuses(
        "eager seq 1 1 : x <$ e; : true",
        "the left program must start, and the right one end, with",
    );
}

#[test]
fn eager_if_needs_a_guard_that_stays() {
    moving("if (b) { y <- 1; }").leaves(
        "eager if",
        &[
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2} => b{1} = b{2}",
            r"forall &2 (b0 : bool), hoare[x <$ d; {&1} : (x = x{2} /\ y = y{2} /\ z = z{2} /\ b = b{2}) /\ b
            = b0 ==> b = b0]",
            r"pre = (x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}) /\ b{1} = true x <$ d (1) y <-
            1 y <- 1 (2) x <$ d post = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
            r"pre = (x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}) /\ b{1} = false (1) x <$ d post
            = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
        ],
    );
    moving("y <- 1;").refuses("eager if", "with a conditional");
}

#[test]
fn eager_while_needs_a_guard_that_stays() {
    moving("while (b) { y <- 1; }").leaves(
        "eager while (={x, y, z, b})",
        &[
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2} => b{1} = b{2} /\ x{1} =
            x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
            r"pre = (x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}) /\ b{1} x <$ d (1) y <- 1 y <-
            1 (2) x <$ d post = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
            r"forall &2 (b0 : bool), hoare[x <$ d; {&1} : (x = x{2} /\ y = y{2} /\ z = z{2} /\ b = b{2}) /\ b
            = b0 ==> b = b0]",
            r"pre = (x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}) /\ exists &m0, x{m0} = x{2} /\
            y{m0} = y{2} /\ z{m0} = z{2} /\ b{m0} = b{2} (1) y <- 1 post = x{1} = x{2} /\ y{1} = y{2} /\
            z{1} = z{2} /\ b{1} = b{2}",
            r"pre = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2} (1) y <- 1 post = x{1} = x{2} /\
            y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
            r"pre = (x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}) /\ !b{1} (1) x <$ d post = x{1}
            = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2}",
        ],
    );
    equiv("true", "x <$ d; while (b) { }", "while (!b) { } x <$ d;", "true")
        .refuses("eager while true", "the loops must have the same guard");
}

#[test]
fn eager_call_keeps_the_arguments_and_the_result_apart() {
    moving("y <@ M.next(z);").leaves(
        "eager call (_ : ={arg} ==> ={res, x})",
        &[
            r"eager[x <$ d;, M.next ~ M.next, x <$ d; : arg{1} = arg{2} ==> res{1} = res{2} /\ x{1} = x{2}]",
            r"pre = x{1} = x{2} /\ y{1} = y{2} /\ z{1} = z{2} /\ b{1} = b{2} post = z{1} = z{2} && forall
            (result_L result_R x_L x_R : int), result_L = result_R /\ x_L = x_R => x_L = x_R /\ result_L =
            result_R /\ z{1} = z{2} /\ b{1} = b{2}",
        ],
    );
    moving("y <@ M.next(x);").refuses(
        "eager call (_ : true)",
        "the moved statements write `x`, which an argument of the call reads",
    );
    moving("x <@ M.next(y);")
        .refuses("eager call (_ : true)", "the moved statements use `x`, which holds the result of the call");
    equiv("true", "u <- 1; M.set(1);", "M.set(1); u <- 1;", "true")
        .refuses("eager call (_ : true)", "cannot use the local `u`");
}

#[test]
fn eager_proc_passes_an_adversary() {
    let case = claim("eager[x <$ d;, A(Echo).run ~ A(Add).run, x <$ d; : ={glob A, x} ==> ={res}]");
    case.leaves(
        "eager proc (={x}) => //",
        &[
            "pre = x{1} = x{2} (1) x <$ d post = x{1} = x{2}",
            r"eager[x <$ d;, Echo.ask ~ Add.ask, x <$ d; : arg{1} = arg{2} /\ x{1} = x{2} ==> res{1} = res{2}
            /\ x{1} = x{2}]",
            r"pre = x{1} = x{2} /\ arg{1} = arg{2} /\ x{1} = x{2} Add.ask ~ Add.ask post = res{1} = res{2} /\
            x{1} = x{2}",
            r"pre = arg{1} = arg{2} /\ x{1} = x{2} Echo.ask ~ Echo.ask post = res{1} = res{2} /\ x{1} = x{2}",
        ],
    );
    case.refuses("eager proc (p x{1})", "must be a conjunction of equalities");
    let case = claim("eager[x <$ d;, U(Echo).run ~ U(Echo).run, x <$ d; : true ==> true]");
    case.refuses("eager proc true", "the moved statements use `x`, which `U` may use too");
    case.refuses(
        "eager proc (H : x <$ d; ~ x <$ d; : true ==> true) true",
        "the moved statements use `x`, which `U` may use too",
    );
    claim("eager[x <$ d;, A(Echo).run ~ A(Echo).run, x <$ e; : true ==> true]")
        .refuses("eager proc true", "must be the same on both sides");
}

#[test]
fn eager_seq_with_a_hypothesis() {
    let case = renaming("y <- 1; b <- p y;");
    case.leaves(
        &format!("eager seq 1 1 {MOVED} : ({LINKED})"),
        &[
            r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} x <$ d (1) z <$ d post = x{1} = z{2} /\ y{1} =
            y{2} /\ b{1} = b{2}",
            r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} x <$ d (1) y <- 1 y <- 1 (2) z <$ d post = x{1}
            = z{2} /\ y{1} = y{2} /\ b{1} = b{2}",
            r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} x <$ d (1) b <- p y b <- p y (2) z <$ d post =
            x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2}",
            r"pre = x{1} = x{2} /\ y{1} = y{2} /\ b{1} = b{2} (1) b <- p y post = x{1} = x{2} /\ y{1} = y{2}
            /\ b{1} = b{2}",
        ],
    );
    case.refuses(&format!("eager seq 1 1 {MOVED} : (p y{{1}})"), "is not a conjunction of equalities");
    case.refuses(
        &format!("eager seq 1 1 {MOVED} : (={{y}} /\\ y{{1}} = z{{2}})"),
        "`y` may overlap another variable",
    );
    case.refuses(
        "eager seq 1 1 (H : x <$ d; ~ x <$ d; : true ==> true) : true",
        "the right program must end with",
    );
}

#[test]
fn eager_while_with_a_hypothesis() {
    renaming("while (b) { y <- 1; }").leaves(
        &format!("eager while {MOVED}"),
        &[
            r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} x <$ d (1) z <$ d post = x{1} = z{2} /\ y{1} =
            y{2} /\ b{1} = b{2}",
            r"forall &1 &2, x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} => b{1} = b{2}",
            r"pre = (x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2}) /\ b{1} x <$ d (1) y <- 1 y <- 1 (2) z <$ d
            post = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2}",
            r"pre = x{1} = x{2} /\ y{1} = y{2} /\ b{1} = b{2} (1) y <- 1 post = x{1} = x{2} /\ y{1} = y{2} /\
            b{1} = b{2}",
        ],
    );
}

#[test]
fn eager_while_with_a_hypothesis_shows_a_guard_that_the_statements_write() {
    equiv("={x}", "x <- 0; while (p x) { }", "while (p x) { } x <- 0;", "={x}").leaves(
        "eager while (H : x <- 0; ~ x <- 0; : ={x} ==> ={x}); first 4 admit",
        &[r"forall &2 (b0 : bool), hoare[x <- 0; {&1} : x = x{2} /\ p x = b0 ==> p x = b0]"],
    );
}

#[test]
fn eager_proc_with_a_hypothesis() {
    claim(r"eager[x <$ d;, A(Echo).run ~ A(Echo).run, z <$ d; : ={glob A} /\ x{1} = z{2} ==> ={res}]").leaves("eager proc (H : x <$ d; ~ z <$ d; : true ==> x{1} = z{2}) (x{1} = z{2}) => //", &["pre = true x <$ d (1) z <$ d post = x{1} = z{2}", r"eager[x <$ d;, Echo.ask ~ Echo.ask, z <$ d; : arg{1} = arg{2} /\ x{1} = z{2} ==> res{1} = res{2}
            /\ x{1} = z{2}]", r"pre = arg{1} = arg{2} /\ x{1} = x{2} Echo.ask ~ Echo.ask post = res{1} = res{2} /\ x{1} = x{2}"]);
}

#[test]
fn eager_with_a_hypothesis_passes_all_the_code() {
    renaming("y <- f y; y <@ M.next(y); b <- p y;").leaves(&format!("eager {MOVED} : ({LINKED})"), &[r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} x <$ d (1) z <$ d post = x{1} = z{2} /\ y{1} =
            y{2} /\ b{1} = b{2}", r"pre = x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2} post = b{1} = b{2} /\ y{1} = y{2} /\ x{1} = z{2}", r"eager[x <$ d;, M.next ~ M.next, z <$ d; : arg{1} = arg{2} /\ x{1} = z{2} /\ y{1} = y{2} /\ b{1}
            = b{2} ==> res{1} = res{2} /\ x{1} = z{2} /\ y{1} = y{2} /\ b{1} = b{2}]"]);
}
