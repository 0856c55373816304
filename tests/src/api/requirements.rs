//! What a document sees of other files.

use std::fs;
use std::path::Path;

use ec_verifier::{Document, Source, Status, Verifier};

use super::documents::rechecked;
use super::folder;
use crate::harness::{options, verifier};

const USER: &str = "require import B. lemma l : c = 1 by [].";

fn is_proved(document: &Document) -> bool {
    let report = document.check(|_| {});
    report.is_accepted() && report.count(Status::Proved) == 1
}

/// The next version, which must be due, and must not be outdated in its turn.
#[track_caller]
fn refreshed(document: &Document, unsaved: &[Source]) -> Document {
    assert!(document.is_outdated(unsaved));
    let next = document.edited(document.source().text(), unsaved);
    assert!(!next.is_outdated(unsaved));
    next
}

fn write(path: impl AsRef<Path>, text: &str) {
    fs::create_dir_all(path.as_ref().parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

#[test]
fn a_change_is_seen_through_the_files_between() {
    let folder = folder("between");
    write(folder.join("B.ec"), "require export C.");
    write(folder.join("C.ec"), "op c = 1.");
    let first = verifier().document(Source::new(folder.join("A.ec"), USER), &[]);
    assert!(is_proved(&first) && !first.is_outdated(&[Source::new(folder.join("Other.ec"), "")]));

    let unsaved = [Source::new(folder.join("../between/C.ec"), "op c = 2.")];
    let second = refreshed(&first, &unsaved);
    assert!(!is_proved(&second) && is_proved(&refreshed(&second, &[])));
    write(folder.join("C.ec"), "op c = 3.");
    assert!(!second.is_outdated(&unsaved) && !is_proved(&refreshed(&first, &[])));
    fs::remove_file(folder.join("C.ec")).unwrap();
    assert!(!is_proved(&refreshed(&first, &[])));
}

#[test]
fn results_outlive_an_edit_of_a_required_proof() {
    let (folder, text) = (folder("outlive"), format!("{USER} lemma wrong : c = 2. proof. left. qed."));
    let required =
        |proof: &str| [Source::new(folder.join("B.ec"), format!("op c = 1. lemma b : true. {proof}"))];
    let first = verifier().document(Source::new(folder.join("A.ec"), &text), &required("split. qed."));
    assert_eq!(rechecked(&first), ["l", "wrong"]);

    let moved = first.edited(format!("(* moved *) {text}"), &required("done. qed."));
    assert_eq!(rechecked(&moved), [""; 0]);
    let errors: Vec<_> = moved.check(|_| {}).errors().map(|error| error.span.clone()).collect();
    assert!(errors.len() == 1 && moved.source().text()[errors[0].clone()].starts_with("left"));
    assert_eq!(rechecked(&first.edited(text.replace("left", "right"), &required("done. qed."))), ["wrong"]);
    assert_eq!(rechecked(&first.edited(&text, &required("abort."))), ["l", "wrong"]);
}

#[test]
fn a_new_project_and_a_file_that_hides_another_are_seen() {
    let folder = folder("layout");
    write(folder.join("far/B.ec"), "op c = 1.");
    let first = verifier().document(Source::new(folder.join("A.ec"), USER), &[]);
    assert!(!is_proved(&first));
    write(folder.join("easycrypt.project"), "[general]\nidirs = far");
    let second = refreshed(&first, &[]);
    assert!(is_proved(&second));
    write(folder.join("B.ec"), "op c = 2.");
    assert!(!is_proved(&refreshed(&second, &[])));
}

#[test]
fn a_standard_library_that_is_being_edited_is_followed_by_that_document_alone() {
    let (folder, mut options) = (folder("standard"), options());
    let library = folder.join("library");
    ec_theories::ALL.iter().for_each(|theory| write(library.join(theory.file), theory.text));
    write(library.join("B.ec"), "require export C.");
    write(library.join("C.ec"), "op c = 1.");
    options.stdlib = Some(library.clone());
    let (verifier, source) = (Verifier::new(options), Source::new(folder.join("A.ec"), USER));

    let unsaved = [Source::new(library.join("C.ec"), "op c = 2.")];
    let edited = verifier.document(source.clone(), &unsaved);
    assert!(!is_proved(&edited) && !edited.is_outdated(&unsaved));
    assert!(verifier.check_source(source.clone()).is_accepted() && is_proved(&refreshed(&edited, &[])));

    let first = verifier.document(source.clone(), &[]);
    write(library.join("C.ec"), "op c = 3.");
    assert!(!is_proved(&refreshed(&first, &[])) && !is_proved(&verifier.document(source, &[])));
}
