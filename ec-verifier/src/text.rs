//! What a front end can learn of a text without running it.

use std::ops::Range;

use ec_syntax::Lexeme;

/// The text up to a final dot, without the white space and comments before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its bytes.
    pub span: Range<usize>,
    /// Whether it has its final dot. Only the last of a text may lack it, or end inside a comment or a string.
    pub is_complete: bool,
}

/// A piece of text to highlight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its bytes.
    pub span: Range<usize>,
    /// What it is.
    pub kind: TokenKind,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// A word of the language, such as `lemma` or `forall`.
    Keyword,
    /// A word that begins a tactic.
    Tactic,
    /// A comment, with those nested in it.
    Comment,
    /// A string.
    String,
    /// A number.
    Number,
    /// An identifier, without its qualifiers.
    Name,
    /// Punctuation, or all or part of an operator.
    Symbol,
}

/// The sentences of a text, which are not parsed.
///
/// ```
/// let text = "op a = 1. (* two *) op b =";
/// let found: Vec<_> = ec_verifier::sentences(text).map(|each| (&text[each.span], each.is_complete)).collect();
/// assert_eq!(found, [("op a = 1.", true), ("op b =", false)]);
/// ```
pub fn sentences(text: &str) -> impl Iterator<Item = Sentence> {
    ec_syntax::sentences(text).map(|sentence| {
        let span = sentence.span.range();
        // A last sentence is complete if more text would not become a part of it.
        let is_complete =
            span.end < text.len() || ec_syntax::sentences(&format!("{} x", &text[span.clone()])).count() > 1;
        Sentence { span, is_complete }
    })
}

/// All of a text but its white space, in order. A comment or a string that is never closed runs to the end.
///
/// ```
/// use ec_verifier::{TokenKind, tokens};
///
/// let kinds: Vec<_> = tokens("split (* both *).").map(|token| token.kind).collect();
/// assert_eq!(kinds, [TokenKind::Tactic, TokenKind::Comment, TokenKind::Symbol]);
/// ```
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    ec_syntax::lexemes(text).map(|(lexeme, span)| {
        let kind = match lexeme {
            Lexeme::Keyword => TokenKind::Keyword,
            Lexeme::Tactic => TokenKind::Tactic,
            Lexeme::Comment => TokenKind::Comment,
            Lexeme::Text => TokenKind::String,
            Lexeme::Number => TokenKind::Number,
            Lexeme::Name => TokenKind::Name,
            Lexeme::Symbol => TokenKind::Symbol,
        };
        Token { span: span.range(), kind }
    })
}
