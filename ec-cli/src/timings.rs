//! `--timings`

use std::cmp::Reverse;
use std::io::{self, Write};
use std::time::Duration;

use ec_verifier::{Report, Source};

/// How many proofs, and how many sentences, are listed.
const LISTED: usize = 10;

/// How much of a sentence is quoted.
const QUOTED_CHARACTERS: usize = 60;

/// A proof or a sentence.
pub struct Item<'r> {
    pub elapsed: Duration,
    pub source: &'r Source,
    pub line: usize,
    /// The lemma's name, or the start of the sentence.
    pub text: String,
}

/// The slowest proofs and the slowest sentences, each under the word for one of them.
pub fn slowest(report: &Report) -> [(&'static str, Vec<Item<'_>>); 2] {
    let (mut proofs, mut sentences) = (Vec::new(), Vec::new());
    for file in &report.files {
        let lemmas = file.lemmas.iter().filter(|lemma| !lemma.is_cached);
        proofs
            .extend(lemmas.map(|lemma| (lemma.elapsed, &file.source, lemma.span.start, lemma.name.as_str())));
        sentences.extend(file.timings.iter().map(|timing| {
            (timing.elapsed, &file.source, timing.span.start, &file.source.text()[timing.span.clone()])
        }));
    }
    [("proof", proofs), ("sentence", sentences)].map(|(noun, mut all)| {
        all.sort_by_key(|(elapsed, ..)| Reverse(*elapsed));
        let items = all.into_iter().take(LISTED).map(|(elapsed, source, start, text)| Item {
            elapsed,
            source,
            line: source.location(start).line,
            text: text
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .chars()
                .take(QUOTED_CHARACTERS)
                .collect(),
        });
        (noun, items.collect())
    })
}

pub fn table(out: &mut impl Write, report: &Report) -> io::Result<()> {
    for (noun, items) in slowest(report).iter().filter(|(_, items)| !items.is_empty()) {
        writeln!(out, "slowest {noun}s:")?;
        for Item { elapsed, source, line, text } in items {
            writeln!(out, "{:9.3} s  {}:{line}  {text}", elapsed.as_secs_f64(), source.path().display())?;
        }
    }
    Ok(())
}
