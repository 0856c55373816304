//! The model itself, on claims whose truth is known.

use ec_model::generate::PRELUDE;
use ec_model::{Settings, Verdict, decide};

use super::session::Session;

fn verdict(body: &str, claim: &str) -> Verdict {
    let mut session = Session::new(&format!(
        "{PRELUDE} require import Xreal. type 'a box = [ Empty | Full of 'a & bool ]."
    ));
    let module = format!(
        "module M = {{ proc f(x : bool) : bool = {{ var y, z : bool; var i : int; {body} return x; }} }}."
    );
    session.run(&format!("{module} lemma claim &m : {claim}.")).unwrap();
    let mut settings = Settings::default();
    settings.shared_globals = vec![session.root().child("G").child("a")];
    settings.module_samples = 40;
    decide(&session.goals()[0], &settings)
}

#[track_caller]
fn holds(body: &str, claim: &str) {
    let verdict = verdict(body, claim);
    assert!(matches!(verdict, Verdict::Holds(_)), "{verdict:?}");
}

#[track_caller]
fn fails(body: &str, claim: &str, finding: &str) {
    let Verdict::Fails(findings) = verdict(body, claim) else { panic!("{:?}", verdict(body, claim)) };
    assert!(format!("{findings:?}").contains(finding), "{findings:?}");
}

#[test]
fn two_coins() {
    let coins = "x <$ dbool; y <$ dbool; x <- x /\\ y;";
    holds(coins, "Pr[M.f(true) @ &m : res] = 1%r / 4%r");
    fails(coins, "Pr[M.f(true) @ &m : res] = 1%r / 2%r", "\"1/4\"");
    fails(coins, "phoare [M.f : true ==> res] >= (1%r / 3%r)", "actual: \"1/4\", claimed: \">= 1/3\"");
    holds(coins, "ehoare [M.f : (1%r / 2%r)%xr ==> (2%r * b2r res)%xr]");
    fails(coins, "ehoare [M.f : 1%xr ==> if res then oo else 0%xr]", "oo");
}

#[test]
fn loops_are_solved_not_cut_off() {
    holds("while (x) { x <$ biased; }", "phoare [M.f : true ==> !res] = 1%r");
    holds("while (true) { x <$ dbool; }", "phoare [M.f : true ==> true] = 0%r");
    holds(
        "while (x) { y <$ dbool; if (y) { while (true) { } } x <$ dbool; }",
        "Pr[M.f(true) @ &m : true] = 1%r / 3%r",
    );
    let ruin = "i <- 1; while (0 < i < 4) { y <$ dbool; i <- if y then i + 1 else i - 1; } x <- i = 4;";
    holds(ruin, "Pr[M.f(true) @ &m : res] = 1%r / 4%r");
}

#[test]
fn a_loop_with_endless_states_is_unknown() {
    let verdict = verdict("i <- 0; while (x) { x <$ dbool; i <- i + 1; }", "islossless M.f");
    assert!(matches!(verdict, Verdict::Unknown(reason) if format!("{reason:?}").contains("states")));
}

#[test]
fn lossy_samplings_lose_weight() {
    holds("x <$ lossy;", "Pr[M.f(true) @ &m : true] = 1%r / 2%r");
    holds("x <$ dnull;", "hoare [M.f : true ==> false]");
}

#[test]
fn a_counterexample_names_the_variables_that_matter() {
    fails(
        "x <- G.a \\/ x;",
        "hoare [M.f : true ==> res]",
        "[(Local(arg), \"false\"), (Global(Fuzz.G.a), \"false\")]",
    );
}

#[test]
fn exceptions_have_their_own_postconditions() {
    let body = "G.a <- x; if (x) { raise (halt G.b); }";
    holds(body, "hoare [M.f : true ==> !res | halt v => v = G.b /\\ G.a]");
    fails(body, "hoare [M.f : true ==> !res | _ => !G.a]", "FinalState");
    holds(body, "Pr[M.f(true) @ &m : true] = 0%r");
}

#[test]
fn couplings_may_split_and_reroute_weight() {
    let body = "x <$ if x then dbool else biased;";
    holds(body, "equiv [M.f ~ M.f : x{1} /\\ x{2} ==> res{1} <> res{2}]");
    holds(body, "equiv [M.f ~ M.f : !x{1} /\\ x{2} ==> res{1} => res{2}]");
    holds(body, "equiv [M.f ~ M.f : !x{1} /\\ !x{2} ==> !(res{1} /\\ res{2})]");
    fails(body, "equiv [M.f ~ M.f : x{1} /\\ !x{2} ==> res{1} => res{2}]", "paired: \"5/6\"");
    fails("if (x) { x <$ lossy; }", "equiv [M.f ~ M.f : true ==> true]", "Termination");
}

#[test]
fn patterns_bind_in_order() {
    holds(
        "match Full x false with | Empty => { } | Full u v => { x <- u /\\ !v; } end;",
        "hoare [M.f : x ==> res] /\\ let (a, b) = (true, false) in a /\\ !b /\\ map (fun k => k + 1) [1; 2] = [2; 3]",
    );
}

#[test]
fn abstract_modules_keep_to_their_restrictions() {
    let claim = |bound| format!("forall (O <: Oracle {bound}), hoare [O.f : G.a ==> G.a]");
    assert!(matches!(verdict("", &claim("{-G}")), Verdict::HoldsOnSamples(_)));
    fails("", &claim(""), "Module(O");
}

#[test]
fn samples_settle_only_what_they_can() {
    assert!(matches!(verdict("", "forall (n : int), n < 100"), Verdict::HoldsOnSamples(_)));
    assert!(matches!(verdict("", "exists (n : int), 100 < n"), Verdict::FailsOnSamples));
    fails("", "(exists (n : int), 100 < n) /\\ forall (n : int), n < 3", "Value(n, \"3\")");
}
