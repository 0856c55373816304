//! The search for counterexamples finds none to lemmas that have proofs.

use ec_verifier::{Depth, Options, Refutation, Source, Verifier};

#[test]
fn no_lemma_of_the_examples_is_refuted() {
    let mut options = Options::default();
    options.depth = Depth::Statements;
    let verifier = Verifier::new(options);
    let mut searched = 0;
    for file in verifier.check(&[concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")]).files {
        for lemma in &file.lemmas {
            let source = Source::read(file.source.path()).unwrap();
            let refutation = verifier.refute(source, &lemma.name).value;
            assert!(
                matches!(refutation, Some(Refutation::Inconclusive { .. })),
                "{}: {refutation:?}",
                lemma.name
            );
            searched += 1;
        }
    }
    assert!(searched > 0);
}
