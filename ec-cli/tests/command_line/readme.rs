//! What the README shows is what `ec` prints.

use crate::folder::Folder;

#[test]
fn the_error_on_the_first_screen_is_real() {
    let readme = include_str!("../../../README.md");
    let block = |language: &str| {
        let (_, rest) = readme.split_once(&format!("```{language}")).unwrap();
        rest.split_once('\n').unwrap().1.split_once("```").unwrap().0
    };
    let (command, shown) = block("console").strip_prefix("$ ec ").unwrap().split_once('\n').unwrap();
    let run = Folder::with(&[("Pad.ec", block("easycrypt"))]).ec(command);
    let printed = run.stderr + &run.stdout;
    assert!(printed.split_whitespace().eq(shown.split_whitespace()), "the README should show:\n{printed}");
}
