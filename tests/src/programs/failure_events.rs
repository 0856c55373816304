//! `fel` and `byupto`.

use super::case::{Case, claim};

/// A game whose oracle may set `b`, and counts its calls in `i`.
fn counting(start: &str, rest: &str, bound: &str) -> Case {
    let oracle =
        "local module Try = { proc ask(a : int) = { if (i < 2) { b <$ {0,1}; i <- i + 1; } return a; } }.";
    let game = format!("local module Game = {{ proc main() = {{ {start} {rest} }} }}.");
    claim(&format!("Pr[Game.main() @ &m : b] <= {bound}")).with(&format!("{oracle} {game}"))
}

const START: &str = "b <- false; i <- 0;";
const FEL: &str = "fel 2 i (fun _ => 1%r / 2%r) 2 b [Try.ask : (i < 2)] (i <= 2)";

/// Two games that each run an adversary against an oracle of their own.
fn games(main: &str, [left, right]: [&str; 2], statement: &str) -> Case {
    let game = |name: &str, oracle: &str| {
        format!(
            "local module O{name} = {{ proc ask(a : int) = {{ {oracle} return x; }} }}. local module {name} = {{ proc main() = {{ {} return x; }} }}.",
            main.replace("O)", &format!("O{name})"))
        )
    };
    claim(statement).with(&format!("{} {}", game("L", left), game("R", right)))
}

const MAIN: &str = "b <- false; A(O).run();";
const ORACLES: [&str; 2] = ["x <$ d; if (p x) { b <- true; }", "x <$ d; if (p x) { b <- true; x <$ e; }"];
const SAME_IF_GOOD: &str = r"Pr[L.main() @ &m : q res /\ !b] = Pr[R.main() @ &m : q res /\ !b]";

#[test]
fn fel_bounds_each_call_of_each_oracle() {
    counting(START, "A(Try).run();", "1%r").leaves(
        FEL,
        &[
            "StdBigop.Bigreal.BRA.bigi predT<:int> (fun (_ : int) => 1%r / 2%r) 0 2 <= 1%r",
            r"forall &hr, b{hr} => i{hr} <= 2 => b{hr} /\ i{hr} <= 2",
            r"pre = tt = tt /\ i = i{m} /\ (glob A) = (glob A){m} (1) b <- false (2) i <- 0 post = (!b /\ i =
            0) /\ i <= 2",
            r"pre = (((0 <= i /\ i < 2) /\ !b) /\ i <= 2) /\ i < 2 Try.ask [<=] 1%r / 2%r post = b",
            r"forall (c : int), hoare[Try.ask : (i < 2 /\ c = i) /\ i <= 2 ==> c < i /\ i <= 2]",
            r"forall (b0 : bool) (c : int), hoare[Try.ask : (! i < 2 /\ b = b0 /\ i = c) /\ i <= 2 ==> (b = b0
            /\ c <= i) /\ i <= 2]",
        ],
    );
}

#[test]
fn fel_shows_that_a_weight_may_be_negative() {
    counting(START, "A(Try).run();", "0%r").leaves(
        "fel 2 i (fun k => (1 - 2 * k)%r) 2 b []; first 6 admit",
        &[r"forall (i0 : int), 0 <= i0 /\ i0 < 2 => 0%r <= (1 - 2 * i0)%r"],
    );
}

#[test]
fn fel_lets_only_oracles_write_what_it_watches() {
    counting(START, "A(Try).run(); b <- true;", "1%r").refuses(FEL, "`b` is written outside the oracles");
    counting(START, "i <@ Try.ask(0);", "1%r").refuses(FEL, "`i` is written outside the oracles");
    counting(START, "U(Try).run();", "1%r").refuses(FEL, "`glob U` is written outside the oracles");
    counting("", "", "1%r").refuses(FEL, "not within the 0 statements");
}

#[test]
fn byupto_proves_each_form_of_the_fundamental_lemma() {
    let (p, q) =
        (|event| format!("Pr[L.main() @ &m : {event}]"), |event| format!("Pr[R.main() @ &m : {event}]"));
    let (difference, if_bad) =
        (format!("{} - {}", p("q res"), q("q res")), format!("{} - {}", p(r"q res /\ b"), q(r"q res /\ b")));
    let maximum = "local op larger (a c : real) = if c <= a then a else c.";
    for statement in [
        SAME_IF_GOOD.to_owned(),
        format!("{} = {}", p("!b"), q("!b")),
        format!("{difference} = {if_bad}"),
        format!("`|{difference}| <= `|{if_bad}|"),
        format!("{} <= {} + {}", p("q res"), q("q res"), p("b")),
        format!("`|{difference}| <= larger {} {}", p("b"), q("b")),
    ] {
        games(MAIN, ORACLES, &statement).with(maximum).proves("byupto");
    }
}

#[test]
fn byupto_leaves_an_inclusion_of_events_that_it_cannot_prove() {
    games(MAIN, ORACLES, "Pr[L.main() @ &m : q res] <= Pr[R.main() @ &m : p res] + Pr[L.main() @ &m : b]")
        .leaves("byupto", &[r"forall &hr, q res{hr} /\ !b{hr} => p res{hr}"]);
}

#[test]
fn byupto_checks_the_shape_of_the_goal() {
    games(MAIN, ORACLES, "Pr[L.main() @ &m : q res] = Pr[R.main() @ &m : q res]")
        .refuses("byupto", "where `bad` is a global variable");
    games(MAIN, ORACLES, r"Pr[L.main() @ &m : q res /\ !b] = Pr[R.main() @ &m : p res /\ !b]")
        .refuses("byupto", "where `bad` is a global variable");
    games(MAIN, ORACLES, "`|Pr[L.main() @ &m : q res] - Pr[R.main() @ &m : q res]| <= Pr[L.main() @ &m : b] * Pr[R.main() @ &m : b]").refuses("byupto", "where `bad` is a global variable");
    claim("Pr[M.set(1) @ &m : !b] = Pr[M.set(2) @ &m : !b]").refuses("byupto", "with the same arguments");
}

#[test]
fn byupto_needs_the_same_code_until_the_flag_is_set() {
    games(MAIN, ["x <$ d;", "x <$ e;"], SAME_IF_GOOD).refuses("byupto", "differs from");
    games(MAIN, ["x <$ d;", "x <$ d; b <- true;"], SAME_IF_GOOD).refuses("byupto", "only one of them runs");
    games("A(O).run(); b <- false;", ORACLES, SAME_IF_GOOD).refuses("byupto", "only one of them runs");
    claim(r"Pr[M.pair(1, 2) @ &m : res = (1, 2) /\ !b] = Pr[N.pair(1, 2) @ &m : res = (1, 2) /\ !b]")
        .with("local module N = { proc pair(c : int, a : int) = { return (c, a); } }.")
        .refuses("byupto", "have different parameters");
    claim("Pr[M.next(1) @ &m : !b] = Pr[Echo.ask(1) @ &m : !b]")
        .refuses("byupto", "return different expressions");
}

#[test]
fn byupto_needs_a_flag_that_stays_set() {
    games(MAIN, ["b <- true;", "b <- true; x <- 0; b <- false;"], SAME_IF_GOOD)
        .refuses("byupto", "may clear `b`");
    games("b <- false; b <@ A(O).run();", ORACLES, SAME_IF_GOOD).refuses("byupto", "may clear `b`");
    games("b <- false; U(O).run();", ORACLES, SAME_IF_GOOD).refuses("byupto", "the module `U` may write `b`");
}
