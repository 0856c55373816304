//! Between byte offsets and the protocol's positions, whose columns count UTF-16 code units.

use std::ops::Range;

use serde_json::{Value, json};

use crate::transport::Refusal;

/// A text, with the start of each line. A line ends at `\n`, `\r\n` or `\r`.
pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Lines<'t> {
        let ends = text.match_indices(['\n', '\r']).filter(|(at, _)| !text[*at..].starts_with("\r\n"));
        Lines { text, starts: std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect() }
    }

    /// A column past the end of its line means that end, and a line past the last means the end of the text.
    pub fn offset(&self, position: &Value) -> Result<usize, Refusal> {
        let number = |field: &str| position[field].as_u64().ok_or_else(|| Refusal::invalid("a position"));
        let (line, column) = (number("line")?, number("character")?);
        let Some(&start) = usize::try_from(line).ok().and_then(|line| self.starts.get(line)) else {
            return Ok(self.text.len());
        };
        let mut units = 0;
        let found = self.text[start..].find(|letter: char| {
            units += letter.len_utf16() as u64;
            units > column || matches!(letter, '\n' | '\r')
        });
        Ok(found.map_or(self.text.len(), |within| start + within))
    }

    pub fn span(&self, range: &Value) -> Result<Range<usize>, Refusal> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Ok(start.min(end)..start.max(end))
    }

    /// The line and the column, from 0.
    pub fn place(&self, offset: usize) -> (usize, usize) {
        let line = self.starts.partition_point(|start| *start <= offset) - 1;
        let start = self.starts[line];
        let before = self.text[start..].char_indices().take_while(|(within, _)| start + within < offset);
        (line, before.map(|(_, letter)| letter.len_utf16()).sum())
    }

    pub fn range(&self, span: &Range<usize>) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let (line, character) = self.place(offset);
            json!({"line": line, "character": character})
        });
        json!({"start": start, "end": end})
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_code_units_and_lines_end_in_three_ways() {
        let lines = Lines::new("a\r\n𝔾é b\rc\nd");
        let offset =
            |line: u64, character: u64| lines.offset(&json!({"line": line, "character": character})).ok();
        assert_eq!([offset(0, 9), offset(1, 1), offset(1, 2), offset(1, 4)], [1, 3, 7, 10].map(Some));
        assert_eq!([offset(2, 0), offset(3, 0), offset(u64::MAX, 0)], [12, 14, 15].map(Some));
        assert_eq!([10, 12, 15].map(|offset| lines.place(offset)), [(1, 4), (2, 0), (3, 1)]);
    }
}
