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
    assert!(report.count(Status::Proved) > 1000);
}

/// The sentences of a text, each on one line.
fn sentences(text: &str) -> impl Iterator<Item = String> {
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    ec_syntax::sentences(text).map(move |sentence| one_line(&text[sentence.span.range()]))
}

/// What a file assumes outside its abstract theories and sections.
fn assumptions(text: &str) -> Vec<String> {
    let mut is_abstract = Vec::new();
    let mut found = Vec::new();
    for sentence in sentences(text) {
        match sentence.split([' ', '.']).next() {
            Some("theory" | "section") => is_abstract.push(false),
            Some("abstract") => is_abstract.push(true),
            Some("end") => drop(is_abstract.pop()),
            Some("axiom") if !is_abstract.contains(&true) => found.push(sentence),
            _ => {}
        }
    }
    found
}

#[test]
fn each_axiom_is_a_parameter_or_is_proved_by_the_consistency_script() {
    let script: Vec<_> = sentences(include_str!("../../dev/AxiomsHold.ec")).collect();
    let is_proved = |axiom: &String| {
        let statement = axiom.trim_start_matches("axiom ").trim_start_matches("[explicit] ");
        script.contains(&format!("lemma {statement}"))
    };
    let mut others = Vec::new();
    for theory in ec_theories::ALL {
        if theory.file.ends_with(".ec") || theory.file == "Subtype.eca" {
            let unproved = assumptions(theory.text).into_iter().filter(|axiom| !is_proved(axiom));
            others.extend(unproved.map(|axiom| format!("{}: {axiom}", theory.file)));
        }
    }
    let parameters = [
        "Subtype.eca: axiom [prove] inhabited : exists x, P x.",
        "DLog.ec: axiom prime_p : IntDiv.prime G.order.",
        "DiffieHellman.ec: axiom prime_p : IntDiv.prime G.order.",
    ];
    assert_eq!(others, parameters);
}

/// What `DiffieHellman` and `DLog` assume of their group is true of the group with two elements.
#[test]
fn a_cyclic_group_of_prime_order_exists() {
    accepts(
        "require import AllCore Bool IntDiv List. require Group.
        clone import Group.CyclicGroup as Bit with
          type group <- bool, op elems = [true; false], op e <- false, op ( * ) <- (^^),
          op inv <- fun (b : bool) => b, op g <- true
        proof monogenous, * by smt().
        realize monogenous by case; [exists 1; rewrite exp1 | exists 0; rewrite exp0].
        clone PowZMod as Exponents proof *.
        realize prime_order.
        proof. by split => // d; rewrite dvdzE; case (`|d| <= 2); smt(modz0 modz_small). qed.",
    );
}

#[test]
fn the_page_on_the_library_names_every_theory() {
    let page = include_str!("../../docs/library.md");
    for theory in ec_theories::ALL {
        let name = theory.file.split('.').next().unwrap();
        assert!(page.contains(&format!("`{name}`")), "{name} is missing");
    }
}

#[test]
fn the_solver_finds_no_contradiction_in_it() {
    let script = "require import AllCore List Distr DBool DInterval FSet FMap RealSeries.
        lemma absurd : false by smt(@Distr @DBool @DInterval @FSet @FMap @RealSeries).";
    refuses(script, "smt: ");
}

#[test]
fn distributions_have_their_notation() {
    let start = "require import AllCore Distr DBool DInterval.";
    accepts(&format!("{start} lemma die : mu1 [1..6] 3 = 1%r / 6%r by rewrite dinter1E."));
    leaves(&format!("{start} lemma coin : weight {{0,1}} = 1%r."), &["weight {0,1} = 1%r"]);
    assert_eq!(output(&format!("{start} print axiom dbool_ll.")).len(), 1);
}
