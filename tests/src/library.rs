//! The bundled library.

use std::path::{Path, PathBuf};

use ec_verifier::{Options, Status, Verifier};

use crate::harness::{accepts, assert_proved, leaves, output, refuses};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../ec-theories/theories")
}

#[test]
fn every_lemma_is_proved() {
    let mut options = Options::default();
    options.stdlib = Some(folder());
    let report = Verifier::new(options).check(&[folder()]);
    assert_proved(&report);
    assert_eq!(report.files.len(), ec_theories::ALL.len(), "a file of the folder is not embedded");
    assert!(report.count(Status::Proved) > 300);
}

#[test]
fn concrete_theories_assume_only_these_axioms() {
    let concrete = ec_theories::ALL.iter().filter(|theory| theory.file.ends_with(".ec"));
    let sentences = concrete.flat_map(|theory| {
        ec_syntax::sentences(theory.text).map(|sentence| &theory.text[sentence.span.range()])
    });
    let axioms: Vec<_> =
        sentences.filter_map(|text| text.strip_prefix("axiom ")?.split(' ').next()).collect();
    let expected = "intind ge0_mu le1_mu mu_or mu0_false eq_distr duniformE dmapE fun_ext choicebdP";
    assert_eq!(axioms.join(" "), expected);
}

#[test]
fn the_solver_finds_no_contradiction_in_it() {
    let script = "require import AllCore List Distr DBool DInterval IntDiv StdOrder StdBigop.
        lemma absurd : false by smt(@Distr @DBool @DInterval @List).";
    refuses(script, "smt: ");
}

#[test]
fn distributions_have_their_notation() {
    let start = "require import AllCore Distr DBool DInterval.";
    accepts(&format!("{start} lemma die : mu1 [1..6] 3 = 1%r / 6%r by rewrite dinter1E."));
    leaves(&format!("{start} lemma coin : weight {{0,1}} = 1%r."), &["weight {0,1} = 1%r"]);
    assert_eq!(output(&format!("{start} print axiom dbool_ll.")).len(), 1);
}
