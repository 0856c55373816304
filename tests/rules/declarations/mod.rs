//! Property tests of clones, sections, instances of lemmas at modules, and definitions.
//!
//! An [`Author`] proposes sentences, many of them wrong, and keeps those that are accepted. Whatever the file then
//! holds must be true in the model.

mod author;
mod definitions;
mod development;
mod formulas;
mod inventory;
mod judge;
mod module_lemmas;
mod modules;
mod theories;
mod values;
mod well_founded;

use author::{Action, Author};
use development::{Development, PRELUDE};
use judge::{Subject, Tally, judge};

use super::runner::{effort, fewest, rng, shrinks};

/// How many developments a family writes for each unit of effort.
const DEVELOPMENTS: u64 = 50;

#[test]
fn theories_of_values() {
    let actions: &[(usize, Action)] = &[
        (3, Author::abstract_type),
        (2, Author::defined_type),
        (2, Author::subtype),
        (5, Author::abstract_operator),
        (2, Author::plain_operator),
        (2, Author::operator_by_cases),
        (1, Author::inductive_predicate),
        (4, Author::axiom),
        (2, Author::lemma),
        (1, Author::ring),
        (2, Author::housekeeping),
        (6, Author::theory),
        (4, Author::section),
        (5, Author::clone_any),
    ];
    fuzz("Values", actions, &[Subject::Cloned, Subject::Exported, Subject::Defined, Subject::Subtype]);
}

#[test]
fn theories_of_modules() {
    let actions: &[(usize, Action)] = &[
        (4, Author::module),
        (6, Author::declaration_and_lemma),
        (2, Author::declared_module),
        (3, Author::module_lemma),
        (3, Author::specialise),
        (1, Author::theory),
        (2, Author::theory_with_code),
        (3, Author::section_with_module),
        (1, Author::clone_any),
    ];
    fuzz("Modules", actions, &[Subject::Cloned, Subject::Exported, Subject::Instantiated]);
}

#[test]
fn admissible_definitions() {
    let actions: &[(usize, Action)] = &[
        (6, Author::datatype),
        (1, Author::type_constructor),
        (2, Author::exception),
        (4, Author::recursive_operator),
        (2, Author::procedure_as_operator),
        (1, Author::theory),
    ];
    fuzz(
        "Definitions",
        actions,
        &[Subject::Datatype, Subject::Exception, Subject::Recursion, Subject::Defined],
    );
}

/// Writes developments by these actions, which must give enough to judge of each of the `subjects`.
#[track_caller]
fn fuzz(name: &str, actions: &[(usize, Action)], subjects: &[Subject]) {
    let (mut rng, mut tally, count) = (rng(), Tally::default(), effort() * DEVELOPMENTS);
    let (mut proposed, mut accepted) = (0, 0);
    for seed in 1..=count {
        let development = Author::write(&mut rng, actions, &mut proposed);
        accepted += development.steps().len();
        if judge(&development, seed, &mut tally).is_err() {
            fail(name, development, seed);
        }
    }
    println!("{name}: {count} developments, {accepted} of {proposed} steps accepted: {tally:?}");
    let scarce = Vec::from_iter(subjects.iter().filter(|subject| tally.decided(**subject) < fewest()));
    assert!(scarce.is_empty(), "the model decided too few claims of {scarce:?}");
}

/// Leaves out one step after another, as long as the development stays wrong.
fn fail(name: &str, mut development: Development, seed: u64) -> ! {
    let fault = |development: &Development| judge(development, seed, &mut Tally::default()).err();
    let mut position = development.steps().len();
    for _ in 0..shrinks() {
        let Some(earlier) = position.checked_sub(1) else { break };
        let mut shorter = Development::new();
        for (_, step) in development.steps().iter().enumerate().filter(|(index, _)| *index != earlier) {
            shorter.attempt(step);
        }
        position = earlier;
        if shorter.is_finished() && fault(&shorter).is_some() {
            (position, development) = (shorter.steps().len(), shorter);
        }
    }
    let (path, script) =
        (format!("{}/{name}.ec", env!("CARGO_TARGET_TMPDIR")), development.steps().join("\n"));
    std::fs::write(&path, format!("{PRELUDE}{script}\n")).unwrap();
    panic!("UNSOUND: {}\nin {path}:\n{script}", fault(&development).unwrap());
}
