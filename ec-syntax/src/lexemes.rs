//! A coarse reading of any text, for highlighting and completion. It never fails.

use crate::Span;
use crate::lexer::{Parenthesis, is_space, is_word, parenthesis, run, string_length};
use crate::parser::starts_tactic;
use crate::token::Kind;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Keyword,
    /// A keyword that can only begin a tactic.
    Tactic,
    Comment,
    Text,
    Number,
    Name,
    Symbol,
}

/// Every word with a meaning of its own.
pub fn keywords() -> &'static [&'static str] {
    Kind::KEYWORDS
}

/// The pieces of a text, but its white space. A comment or string that is never closed runs to the end.
pub fn lexemes(text: &str) -> impl Iterator<Item = (Lexeme, Span)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + run(text.as_bytes(), at, is_space);
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let (lexeme, length) = first(rest);
        at = start + length;
        Some((lexeme, Span::new(start..at)))
    })
}

fn first(rest: &str) -> (Lexeme, usize) {
    let bytes = rest.as_bytes();
    match bytes {
        [b'"', ..] => (Lexeme::Text, string_length(bytes).unwrap_or(bytes.len())),
        [b'(', ..] => match parenthesis(bytes) {
            Parenthesis::Plain => (Lexeme::Symbol, 1),
            Parenthesis::QuotedOperator(length) => (Lexeme::Symbol, length),
            Parenthesis::Comment(length) => (Lexeme::Comment, length),
            Parenthesis::UnterminatedComment => (Lexeme::Comment, bytes.len()),
        },
        [b'0'..=b'9', ..] => (Lexeme::Number, run(bytes, 0, |byte| byte.is_ascii_alphanumeric())),
        [b'\\', second, ..] if is_word(*second) => (Lexeme::Symbol, 1 + run(bytes, 1, is_word)),
        [first, ..] if is_word(*first) => {
            let length = run(bytes, 0, is_word);
            (Kind::keyword(&rest[..length]).map_or(Lexeme::Name, of_keyword), length)
        }
        _ => (Lexeme::Symbol, rest.chars().next().map_or(1, char::len_utf8)),
    }
}

fn of_keyword(kind: Kind) -> Lexeme {
    use Kind as K;
    match kind {
        // These occur in programs, formulas and declarations too.
        K::If | K::While | K::Match | K::Proc | K::Exists | K::With | K::Hint => Lexeme::Keyword,
        K::Hoare | K::Phoare | K::Ehoare | K::Equiv | K::Eager | K::IsLossless => Lexeme::Keyword,
        _ if starts_tactic(kind) => Lexeme::Tactic,
        _ => Lexeme::Keyword,
    }
}
