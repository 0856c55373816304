//! The specification language: everything that is not a proof.

mod clones;
mod modules;
mod operators;
mod sections;
mod theories;
mod types;

#[test]
fn the_examples_of_the_reference_pages_check() {
    for page in [include_str!("../../../docs/language.md"), include_str!("../../../docs/theories.md")] {
        let blocks = page.split("```ec\n").skip(1);
        let examples: Vec<&str> = blocks.filter_map(|rest| Some(rest.split_once("```")?.0)).collect();
        assert!(!examples.is_empty());
        examples.into_iter().for_each(crate::harness::accepts);
    }
}
