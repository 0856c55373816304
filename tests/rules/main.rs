//! Property tests of the trusted rules, the ambient tactics and declarations, against the executable semantics.

mod declarations;
mod frames;
mod runner;
mod session;
mod trial;
mod unknown_code;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Declares, for each family, a test of its templates and the rules that they must exercise.
macro_rules! families {
    ($($name:ident [$($rule:ident)*] = $templates:expr;)*) => {
        $(#[test]
        fn $name() {
            super::runner::fuzz(&[$(stringify!($rule)),*], &$templates);
        })*

        pub const RULES: &[&str] = &[$($(stringify!($rule),)*)*];
    };
}

mod ambient;
mod eager;
mod model;
mod one_program;
mod probabilities;
mod transformations;
mod two_programs;

#[test]
fn every_trusted_rule_has_a_family() {
    let covered = [
        ambient::RULES,
        eager::RULES,
        one_program::RULES,
        probabilities::RULES,
        transformations::RULES,
        two_programs::RULES,
    ]
    .concat();
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut pending: Vec<_> =
        ["ec-logic", "ec-phl", "ec-prhl", "ec-smt"].map(|name| root.join(name).join("src")).into();
    let mut rules = Vec::new();
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let source = std::fs::read_to_string(&path).unwrap();
                let name =
                    |rest: &str| rest.chars().take_while(char::is_ascii_alphanumeric).collect::<String>();
                rules.extend(source.split("impl Rule for ").skip(1).map(name));
            }
        }
    }
    assert!(rules.len() > 50, "the rules were not found");
    rules.retain(|rule| !covered.contains(&rule.as_str()));
    assert!(rules.is_empty(), "no family exercises {rules:?}");
}
