use std::time::Duration;

use ec_verifier::{Cancel, Code, Source, Status, Verifier};

use super::{folder, session};
use crate::harness::options;

/// Z3 would spend hours on it, so a test that ends has stopped it.
const HARD: &str = "require import Int. timeout 100000.
    lemma cubes (x y z : int) : 0 < x => 0 < y => 0 < z => x * x * x + y * y * y <> z * z * z.";

fn cancelled_soon<T>(work: impl FnOnce() -> T) -> T {
    let cancel = Cancel::new();
    let timer = cancel.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(300));
        timer.cancel();
    });
    cancel.scope(work)
}

#[test]
fn no_tactical_catches_it() {
    let mut session = session(HARD);
    let steps = session.steps();
    for tactic in ["smt().", "try smt().", "try! smt().", "fail smt().", "(try! smt()); admit."] {
        assert_eq!(cancelled_soon(|| session.run(tactic)).unwrap_err().code, Code::Cancelled, "{tactic}");
        assert_eq!((session.steps(), session.goals().len()), (steps, 1));
    }
    session.run("move=> positive.").unwrap();
}

#[test]
fn it_stops_a_check_which_the_cache_forgets() {
    let mut options = options();
    options.cache_dir = Some(folder("cancelled"));
    let verifier = Verifier::new(options);
    let source =
        Source::new("<test>/Test.ec", "lemma a : true by []. lemma b : true by []. lemma c : true by [].");
    let cancel = Cancel::new();
    let report = cancel.scope(|| verifier.check_sources([source.clone()], |_| cancel.cancel()));
    assert_eq!(report.errors().map(|error| error.code).collect::<Vec<_>>(), [Code::Cancelled]);
    assert_eq!((report.count(Status::Proved), report.count(Status::Unchecked)), (1, 2));

    let report = verifier.check_source(source);
    assert_eq!((report.count(Status::Proved), report.cached()), (3, 1));
}

#[test]
fn it_reaches_the_solvers_of_a_check() {
    let source = Source::new("<test>/Test.ec", format!("{HARD} proof. smt(). qed."));
    let report = cancelled_soon(|| Verifier::default().check_source(source));
    assert_eq!(report.errors().next().map(|error| error.code), Some(Code::Cancelled));
}

#[test]
fn an_inner_scope_heeds_the_outer_token() {
    let (outer, mut session) = (Cancel::new(), session(""));
    outer.cancel();
    assert!(outer.scope(|| Cancel::new().scope(|| session.run("op c = 1."))).is_err());
    session.run("op c = 1.").unwrap();
}
