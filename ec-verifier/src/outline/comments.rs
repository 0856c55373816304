//! The comments that document a file and its declarations.

use std::ops::Range;

use ec_syntax::{Lexeme, lexemes};

/// All those of a text, in order.
pub(super) struct Comments(Vec<Range<usize>>);

impl Comments {
    pub fn of(text: &str) -> Comments {
        let comments = lexemes(text).filter(|(lexeme, _)| *lexeme == Lexeme::Comment);
        Comments(comments.map(|(_, span)| span.range()).collect())
    }

    /// The comments that lead up to an offset, each at the start of a line. A blank line parts them from it, unless
    /// they are marked as documentation by `(*&`.
    pub fn above(&self, text: &str, mut offset: usize) -> Option<String> {
        let mut found = Vec::new();
        for comment in self.0[..self.0.partition_point(|comment| comment.end <= offset)].iter().rev() {
            let (gap, written) = (&text[comment.end..offset], &text[comment.clone()]);
            let before = text[..comment.start].trim_end_matches([' ', '\t']);
            let is_adjacent =
                gap.trim_start().is_empty() && (gap.matches('\n').count() < 2 || written.starts_with("(*&"));
            if !is_adjacent || !(before.is_empty() || before.ends_with('\n')) || written.starts_with("(*^") {
                break;
            }
            found.push(written);
            offset = comment.start;
        }
        join(found.into_iter().rev())
    }

    /// The comments that are marked by `(*^`, or else the one that opens the text and that a blank line follows.
    pub fn heading(&self, text: &str) -> Option<String> {
        let written = self.0.iter().map(|comment| &text[comment.clone()]);
        join(written.filter(|comment| comment.starts_with("(*^"))).or_else(|| {
            let first = self.0.first().filter(|first| text[..first.start].trim_start().is_empty())?;
            let after = &text[first.end..];
            let gap = &after[..after.len() - after.trim_start().len()];
            let stands_alone = gap.matches('\n').count() >= 2 && !text[first.clone()].starts_with("(*&");
            join(stands_alone.then(|| &text[first.clone()]))
        })
    }
}

/// Rules such as `(* ----- *)` say nothing.
fn join<'t>(comments: impl IntoIterator<Item = &'t str>) -> Option<String> {
    let words = comments.into_iter().filter(|comment| comment.contains(char::is_alphanumeric));
    words.map(contents).reduce(|above, below| above + "\n" + &below)
}

/// Without the delimiters, and without the margin of the lines after the first.
fn contents(comment: &str) -> String {
    let inner = comment.strip_prefix('(').unwrap_or(comment);
    let inner = inner.strip_suffix(')').unwrap_or(inner).trim_matches(['*', '&', '^']);
    let (first, rest) = inner.split_once('\n').unwrap_or((inner, ""));
    let is_starred = rest.lines().all(|line| line.trim_start().starts_with('*') || line.trim().is_empty());
    let unstarred = |line| if is_starred { str::trim_start(line).trim_start_matches('*') } else { line };
    let lines: Vec<&str> = rest.lines().map(unstarred).map(str::trim_end).collect();
    let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = lines.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    let lines = lines.iter().map(|line| line.get(margin..).unwrap_or_default());
    std::iter::once(first.trim()).chain(lines).collect::<Vec<_>>().join("\n").trim().to_owned()
}
