//! Small random changes to a script, most of which keep it parsing. The fuzz targets use this file too.

use std::ops::Range;

const NUMBERS: [&str; 8] = ["0", "1", "2", "3", "7", "(-1)", "4294967296", "100000"];

/// `text` with a few changes, which the seed decides. New material comes from `text` itself and from `donor`.
pub fn mutate(text: &str, donor: &str, seed: u64) -> String {
    let mut random = Random(seed);
    let mut text = text.to_owned();
    for _ in 0..=random.below(3) {
        let source = if random.below(2) == 0 { donor } else { &text };
        if let Some((range, replacement)) = change(&text, source, &mut random) {
            text.replace_range(range, &replacement);
        }
    }
    text
}

fn change(text: &str, source: &str, random: &mut Random) -> Option<(Range<usize>, String)> {
    let cut: fn(&str) -> Vec<Range<usize>> =
        *random.pick(&[words, words, symbols, groups, clauses, steps])?;
    let old = random.pick(&cut(text))?.clone();
    let is_number = |piece: &str| piece.starts_with(|first: char| first.is_ascii_digit());
    let new = if is_number(&text[old.clone()]) {
        *random.pick(&NUMBERS)?
    } else {
        &source[random.pick(&cut(source))?.clone()]
    };
    Some(match random.below(8) {
        0 => (old, String::new()),
        1 | 2 => (old.start..old.start, format!("{new} ")),
        _ => (old, new.to_owned()),
    })
}

fn words(text: &str) -> Vec<Range<usize>> {
    runs(text, |letter| letter.is_ascii_alphanumeric() || "_'".contains(letter))
}

fn symbols(text: &str) -> Vec<Range<usize>> {
    runs(text, |letter| "=<>+-*/\\%&^|:#$@!?~".contains(letter))
}

/// Statements and tactics, each with the semicolon or dot that ends it.
fn clauses(text: &str) -> Vec<Range<usize>> {
    let ended = runs(text, |letter| !";\n".contains(letter)).into_iter();
    ended.map(|run| run.start..run.end + usize::from(text[run.end..].starts_with(';'))).collect()
}

/// The sentences inside proofs.
fn steps(text: &str) -> Vec<Range<usize>> {
    let steps =
        ec_syntax::sentences(text).filter(|sentence| sentence.kind == ec_syntax::SentenceKind::ProofStep);
    steps.map(|sentence| sentence.span.range()).collect()
}

/// Brackets with what they enclose.
fn groups(text: &str) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (at, letter) in text.char_indices() {
        match letter {
            '(' | '[' | '{' => open.push(at),
            ')' | ']' | '}' => groups.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    groups
}

fn runs(text: &str, belongs: fn(char) -> bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (at, letter) in text.char_indices().filter(|&(_, letter)| belongs(letter)) {
        match runs.last_mut() {
            Some(last) if last.end == at => last.end += letter.len_utf8(),
            _ => runs.push(at..at + letter.len_utf8()),
        }
    }
    runs
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1)))
    }
}
