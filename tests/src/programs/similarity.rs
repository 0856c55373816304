//! `sim`.

use super::case::{claim, equiv};

#[test]
fn sim_works_backwards_through_similar_code() {
    equiv(
        r"={x, n} /\ i{1} = z{2}",
        "while (i < n) { x <$ dmap d ((+) x); i <- i + 1; }",
        "y <- 0; while (z < n) { x <$ dmap d ((+) x); z <- z + 1; }",
        "={x}",
    )
    .proves("sim");
    claim("equiv[A(Add).run ~ A(Add).run : ={glob A, x} ==> ={res}]").proves("sim");
    equiv(
        "={o, y}",
        "match o with | None => { x <- y; } | Some k => { x <- k; } end;",
        "match o with | None => { x <- y; } | Some j => { x <- j; } end;",
        "={x}",
    )
    .proves("sim");
}

#[test]
fn sim_stops_where_the_programs_differ() {
    equiv("true", "x <- 1; y <- f x;", "z <- 2; y <- f z;", "={y}")
        .leaves("sim", &["pre = true x <- 1 (1) z <- 2 post = x{1} = z{2}"]);
    equiv("true", "x <- 1; y <- f x;", "x <- 1; y <- f x;", "={y}")
        .leaves("sim 1 1", &["pre = true (1) x <- 1 post = x{1} = x{2}"]);
    claim("equiv[M.next ~ Echo.ask : ={arg} ==> ={res}]").refuses("sim", "are not similar");
}

#[test]
fn sim_follows_a_dependency_round_a_loop() {
    equiv(
        "={b, x}",
        "while (b) { x <- y; y <- f z; b <$ {0,1}; }",
        "while (b) { x <- y; y <- f z; b <$ {0,1}; }",
        "={x}",
    )
    .leaves(
        "sim",
        &[r"forall &1 &2, b{1} = b{2} /\ x{1} = x{2} => b{1} = b{2} /\ z{1} = z{2} /\ y{1} = y{2} /\ x{1} =
            x{2}"],
    );
}

#[test]
fn sim_drops_no_sampling() {
    equiv("={y}", "x <$ d;", "", "={y}").leaves("sim", &["pre = y{1} = y{2} x <$ d (1) post = y{1} = y{2}"]);
}

#[test]
fn sim_keeps_a_write_that_an_adversary_may_see() {
    equiv("={glob U}", "x <- 1; b <@ U(Echo).run();", "b <@ U(Echo).run();", "={b}")
        .leaves("sim", &["pre = (glob U){1} = (glob U){2} x <- 1 (1) post = (glob U){1} = (glob U){2}"]);
    equiv("={glob A}", "x <- 1; b <@ A(Echo).run();", "b <@ A(Echo).run();", "={b}").proves("sim");
}

#[test]
fn sim_takes_equalities_and_an_invariant() {
    let case = equiv(r"={y} /\ p n{1}", "x <- f y;", "x <- f y;", r"x{1} <= x{2} /\ p n{1}");
    case.leaves("sim / (p n{1}) : (={x})", &[]);
    case.refuses("sim", "cannot infer from the postcondition");
    case.refuses("sim : (x{1} <= x{2})", "is not a conjunction of equalities");
    case.refuses("sim / (p u{1}) : (={x})", "u");
    equiv("true", "n <- 1;", "n <- 1;", "p n{1}")
        .leaves("sim / (p n{1}) : true", &["pre = true n <- 1 (1) post = p n{1}"]);
}

#[test]
fn sim_takes_hints_for_procedures_that_differ() {
    let case = equiv("={x, z}", "y <@ Add.ask(z);", "y <@ Echo.ask(z);", "={y}");
    case.leaves(
        "sim (Add.ask ~ Echo.ask : ={x})",
        &[r"pre = arg{1} = arg{2} /\ x{1} = x{2} Add.ask ~ Echo.ask post = res{1} = res{2} /\ x{1} = x{2}"],
    );
    case.leaves(
        "sim (_ : ={x, z})",
        &[r"pre = arg{1} = arg{2} /\ z{1} = z{2} /\ x{1} = x{2} Add.ask ~ Echo.ask post = res{1} = res{2} /\
            z{1} = z{2} /\ x{1} = x{2}"],
    );
}
