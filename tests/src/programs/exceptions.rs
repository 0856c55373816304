//! Exceptional postconditions.

use super::case::{claim, equiv, hoare};

const RISKY: &str = "exception failed of int. exception stopped. local module N = { proc risky(a : int) = { if (a < 0) { raise (failed a); } return a; } }.";

#[test]
fn wp_reaches_the_exceptional_postcondition() {
    hoare("true", "if (b) { raise (failed x); } y <- 1;", "p y | failed k => q k")
        .with(RISKY)
        .leaves("wp", &["pre = true post = if b then q x else p 1 failed k = q k"]);
    hoare("true", "raise stopped;", "false | failed k => q k | _ => b")
        .with(RISKY)
        .leaves("wp", &["pre = true post = b failed k = q k _ = b"]);
    hoare("true", "raise stopped;", "false | failed k => q k")
        .with(RISKY)
        .refuses("wp", "the judgement has no postcondition for the exception");
    equiv("true", "raise stopped;", "", "true").with(RISKY).refuses("wp 0 0", "`wp` cannot pass");
}

#[test]
fn call_and_conseq_carry_exceptional_postconditions() {
    let case = hoare("true", "y <@ N.risky(x);", "p y | failed k => q k").with(RISKY);
    case.leaves(
        "call (_ : true ==> 0 <= res | failed k => k < 0)",
        &[
            "pre = true N.risky post = 0 <= res failed k = k < 0",
            "pre = true post = (forall (result : int), 0 <= result => p result) && forall (k : int), k < 0 =>
            q k failed k = q k",
        ],
    );
    case.leaves(
        "call (_ : true ==> 0 <= res); first admit",
        &["pre = true post = (forall (result : int), 0 <= result => p result) && forall (k : int), q k
            failed k = q k"],
    );
    case.leaves(
        "conseq (_ : _ ==> _ | failed k => k < 0)",
        &[
            r"forall &hr, true => forall (y0 : int), (p y0 => p y0) /\ forall (k : int), k < 0 => q k",
            "pre = true (1) y <@ N.risky(x) post = p y failed k = k < 0",
        ],
    );
}

#[test]
fn code_that_may_raise_stays_in_its_place() {
    let case = hoare("true", "y <- 1; raise stopped;", "true | _ => y = 1").with(RISKY);
    case.refuses("swap 1 1", "may raise an exception");
    case.refuses("kill 1", "which the postcondition reads");
    case.refuses("proc change 2 : { raise (failed 0); }", "may raise an exception");
    hoare("true", "y <- 1; N.risky(x);", "true | _ => y = 1")
        .with(RISKY)
        .refuses("swap 1 1", "may raise an exception");
    hoare("true", "y <- 1; A(Echo).run();", "true | _ => y = 1")
        .with(RISKY)
        .refuses("swap 1 1", "may raise an exception");
}

#[test]
fn other_logics_say_nothing_of_exceptions() {
    claim("hoare[A(Echo).run : true ==> true | stopped => false]").with(RISKY).leaves(
        "proc true",
        &[
            "forall &hr, true => true",
            r"forall &hr, (true => true) /\ false",
            "pre = true Echo.ask post = true",
        ],
    );
    let case = claim("hoare[N.risky : true ==> true | failed k => false]").with(RISKY);
    case.refuses("hoare", "expected a `hoare` judgement without exceptions");
    case.refuses("conseq (_ : _ ==> _ : = 0%r)", "this judgement cannot have a bound");
}
