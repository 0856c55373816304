//! Text to syntax trees with spans.

pub mod ast;
mod sentence;
mod span;

pub use sentence::{Sentence, SentenceKind, sentences};
pub use span::{Span, Spanned};

/// Why a text does not parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

/// Parses one of the [`sentences`] of `text`.
pub fn parse(_text: &str, sentence: &Sentence) -> Result<ast::Command, SyntaxError> {
    Err(SyntaxError { message: "unsupported".into(), span: sentence.span })
}

/// Parses a whole text as one formula.
pub fn parse_formula(_text: &str) -> Result<ast::Formula, SyntaxError> {
    Err(SyntaxError { message: "unsupported".into(), span: Span::default() })
}
