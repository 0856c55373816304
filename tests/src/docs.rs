//! Runs the examples of `README.md` and of the pages under `docs/`.
//!
//! | fence | the block must |
//! | --- | --- |
//! | `easycrypt` | have no error and prove its lemmas; it may stop inside a proof, section or theory |
//! | `easycrypt continued` | do so after the page's previous script that was not refused |
//! | `easycrypt instead` | do so in place of the previous block |
//! | `easycrypt admits` | do so, but may admit lemmas |
//! | `easycrypt refused: reason` | fail, with this text in its first error, backquotes aside |
//! | `goals` | list the goals that the previous script leaves, with a line `and` between two |
//! | `output` | be what the previous block prints |
//!
//! Commas join the words, and `refused` comes last. A goal is written as its conclusion alone, or with its
//! context above a line of dashes. White space is not compared. `EC_DOC_PAGE=name` runs one page only.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use ec_verifier::{Report, Severity};

use crate::harness::{assert_accepted, assert_proved, assert_refused, check, leaves, squeezed};

struct Block<'a> {
    line: usize,
    language: &'a str,
    attributes: &'a str,
    text: String,
}

/// What the blocks of a page have built up so far.
#[derive(Default)]
struct Page {
    /// The script that the latest block was appended to.
    base: String,
    /// The latest script that was not refused.
    script: String,
    /// What the latest block printed.
    printed: String,
}

#[test]
fn every_example_behaves_as_its_page_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let wanted = std::env::var("EC_DOC_PAGE").unwrap_or_default();
    let (mut count, mut failures) = (0, Vec::new());
    for path in [root.join("README.md")].into_iter().chain(pages_in(&root.join("docs"))) {
        let name = path.strip_prefix(&root).unwrap().display().to_string();
        if name.contains(&wanted) {
            let text = std::fs::read_to_string(&path).unwrap();
            count += blocks(&text).iter().filter(|block| block.language == "easycrypt").count();
            failures.extend(failing_lines(&text).iter().map(|line| format!("{name}:{line}")));
        }
    }
    assert!(failures.is_empty(), "these blocks fail, as explained above in order: {failures:#?}");
    assert!(count > 0, "no example was found");
}

#[test]
fn a_page_that_misleads_is_caught() {
    let start = "```easycrypt\nlemma l (a b : bool) : a /\\ b.\n```\n";
    let lines = |rest: &str| failing_lines(&format!("{start}{rest}"));
    assert_eq!(lines("```easycrypt continued\nsplit.\n```\n```goals\na\nand\nb\n```"), [0; 0]);
    assert_eq!(lines("```easycrypt continued\nsplit.\n```\n```goals\nb\nand\na\n```"), [7]);
    assert_eq!(lines("```easycrypt continued\nleft.\n```"), [4]);
    assert_eq!(lines("```easycrypt continued\nadmitted.\n```"), [4]);
    assert_eq!(lines("```easycrypt continued, refused: not a disjunction\nleft.\n```"), [0; 0]);
    assert_eq!(lines("```easycrypt continued, refused: not a disjunction\nsplit.\n```"), [4]);
    assert_eq!(lines("```easycrypt contnued\n```"), [4]);
}

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let expand = |path: PathBuf| if path.is_dir() { pages_in(&path) } else { vec![path] };
    paths
        .into_iter()
        .flat_map(expand)
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .collect()
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut lines) = (Vec::new(), (1..).zip(page.lines()));
    while let Some((line, text)) = lines.next() {
        let Some(info) = text.trim_start().strip_prefix("```") else { continue };
        let (language, attributes) = info.split_once(' ').unwrap_or((info, ""));
        let body = lines.by_ref().map(|(_, text)| text).take_while(|text| text.trim() != "```");
        blocks.push(Block { line, language, attributes, text: body.flat_map(|text| [text, "\n"]).collect() });
    }
    blocks
}

fn failing_lines(text: &str) -> Vec<usize> {
    let mut page = Page::default();
    let fails = |block: &Block| catch_unwind(AssertUnwindSafe(|| page.run(block))).is_err();
    blocks(text).into_iter().filter(fails).map(|block| block.line).collect()
}

impl Page {
    fn run(&mut self, block: &Block) {
        match block.language {
            "easycrypt" => self.run_script(block),
            "goals" => leaves(&self.script, &block.text.split("\nand\n").collect::<Vec<_>>()),
            "output" => assert!(squeezed(&self.printed) == squeezed(&block.text), "got {}", self.printed),
            other => assert_ne!(other, "ec", "an example is tagged `easycrypt`, so that it is run"),
        }
    }

    fn run_script(&mut self, block: &Block) {
        let (words, reason) = match block.attributes.split_once("refused:") {
            Some((words, reason)) => (words, Some(reason.trim())),
            None => (block.attributes, None),
        };
        let (mut base, mut admits) = (String::new(), false);
        for word in words.split(',').map(str::trim).filter(|word| !word.is_empty()) {
            match word {
                "continued" => base = self.script.clone(),
                "instead" => base = self.base.clone(),
                "admits" => admits = true,
                other => panic!("unknown attribute `{other}`"),
            }
        }
        self.base = base;
        let script = format!("{}{}", self.base, block.text);
        let report = check_so_far(&script, reason);
        if let Some(reason) = reason {
            return assert_refused(&report, reason);
        }
        let diagnostics = report.files.iter().flat_map(|file| &file.diagnostics);
        self.printed = diagnostics
            .filter(|said| said.severity == Severity::Info && said.span.start >= self.base.len())
            .flat_map(|said| [&said.message, "\n"])
            .collect();
        self.script = script;
        if admits { assert_accepted(&report) } else { assert_proved(&report) }
    }
}

/// Checks a script, once the proof, sections and theories that it leaves open are closed, unless that is the
/// expected error.
fn check_so_far(script: &str, reason: Option<&str>) -> Report {
    let report = check(script);
    let ending = |message: &str| match message.split_once("is still open: expected `") {
        _ if reason.is_some_and(|reason| message.contains(reason)) => None,
        Some((_, rest)) => Some(rest.trim_end_matches('`').to_owned()),
        None => message.contains("ends inside the proof").then(|| "abort.".to_owned()),
    };
    let missing = report.errors().find_map(|error| ending(&error.message));
    match missing {
        Some(ending) if !script.ends_with(&format!(" {ending}").repeat(10)) => {
            check_so_far(&format!("{script} {ending}"), reason)
        }
        _ => report,
    }
}
