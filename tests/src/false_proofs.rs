//! Scripts that try to prove something false, each in one way. They are model-written and model-labelled.
//!
//! Above its marker, each proves a true twin of the claim by the same means. The marker holds a part of the
//! error that must follow it.

use std::fs;
use std::path::Path;

use crate::harness::{assert_refused, check};

const MARKER: &str = "(* Refused from here on: ";

fn refuses_all_in(folder: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("false-proofs").join(folder);
    let files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        println!("{}", file.display());
        let script = fs::read_to_string(&file).unwrap();
        let (twin, rest) = script.split_once(MARKER).unwrap();
        let report = check(&script);
        assert!(report.errors().all(|error| error.span.start >= twin.len()), "the true twin is refused");
        assert_refused(&report, rest.split_once(" *)").unwrap().0);
    }
}

#[test]
fn in_the_ambient_logic() {
    refuses_all_in("logic");
}

#[test]
fn by_declarations() {
    refuses_all_in("declarations");
}

#[test]
fn by_the_solver() {
    refuses_all_in("solver");
}

#[test]
fn about_programs() {
    refuses_all_in("programs");
}

#[test]
fn about_probabilities() {
    refuses_all_in("probabilities");
}

#[test]
fn by_transformations() {
    refuses_all_in("transformations");
}
