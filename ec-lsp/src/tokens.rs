//! Highlighting, for editors that have no grammar of the language.

use ec_verifier::{TokenKind, tokens};

use crate::position::Lines;

/// The legend of [`of`].
pub const TYPES: [&str; 5] = ["keyword", "function", "comment", "string", "number"];

/// The semantic tokens of a text, in the protocol's relative encoding. None spans two lines.
pub fn of(text: &str) -> Vec<usize> {
    let (lines, mut data) = (Lines::new(text), Vec::new());
    let (mut last_start, mut last_line) = (0, 0);
    for token in tokens(text) {
        let kind = match token.kind {
            TokenKind::Keyword => 0,
            TokenKind::Tactic => 1,
            TokenKind::Comment => 2,
            TokenKind::String => 3,
            TokenKind::Number => 4,
            _ => continue,
        };
        let mut start = token.span.start;
        for piece in text[token.span].split(['\n', '\r']) {
            if !piece.is_empty() {
                let between = &text[last_start..start];
                // Counting from the last token keeps a long line from taking quadratic time.
                let (line, step) = match between.contains(['\n', '\r']) {
                    true => lines.place(start),
                    false => (last_line, between.encode_utf16().count()),
                };
                data.extend([line - last_line, step, piece.encode_utf16().count(), kind, 0]);
                (last_start, last_line) = (start, line);
            }
            start += piece.len() + 1;
        }
    }
    data
}
