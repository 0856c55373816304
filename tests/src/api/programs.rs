//! The example programs of `ec-verifier`. Their `main` functions are dead code here.

#[allow(dead_code)]
#[path = "../../../ec-verifier/examples/batch.rs"]
mod batch;
#[allow(dead_code)]
#[path = "../../../ec-verifier/examples/search.rs"]
mod search;

use std::time::Duration;

use crate::harness::accepts;

#[test]
fn the_batch_checker_wants_every_lemma_proved() {
    let file = super::folder("batch").join("A.ec");
    for (script, verdict) in
        [("lemma l : true by [].", true), ("lemma l : true. admitted.", false), ("op", false)]
    {
        std::fs::write(&file, script).unwrap();
        assert_eq!(batch::check(Duration::from_secs(600), &[file.display().to_string()]), verdict);
    }
}

#[test]
fn the_search_finds_a_script_that_checks() {
    let claim = r"forall (a b c : bool), a /\ (b \/ c) <=> (a /\ b) \/ (a /\ c)";
    accepts(&format!("lemma l : {claim}. {} qed.", search::prove(claim).unwrap().unwrap()));
    assert_eq!(search::prove(r"forall (a b : bool), a \/ b => a").unwrap(), None);
}
