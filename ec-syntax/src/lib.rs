//! Text to syntax trees with spans.
//!
//! A text is first cut into [`sentences`], and each is [`parse`]d alone. So one bad sentence does not hide
//! the rest, and a proof can be skipped without being parsed.
//!
//! ```
//! use ec_syntax::{ast::CommandKind, parse, sentences};
//!
//! let text = "op two = 1 + . lemma one : 1 = 1.";
//! let results: Vec<_> = sentences(text).map(|sentence| parse(text, &sentence)).collect();
//! assert_eq!(results[0].as_ref().unwrap_err().message, "expected a formula, found the end of the sentence");
//! assert!(matches!(results[1].as_ref().unwrap().kind, CommandKind::Lemma(_)));
//! ```
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

pub mod ast;
mod lexemes;
mod lexer;
mod parser;
mod sentence;
mod span;
mod token;

pub use lexemes::{Lexeme, keywords, lexemes};
pub use parser::{Fixity, Level, fixity};
pub use sentence::{Sentence, SentenceKind, sentences};
pub use span::{Span, Spanned};

/// Why a text does not parse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

/// Parses one of the [`sentences`] of `text`.
pub fn parse(text: &str, sentence: &Sentence) -> Result<ast::Command, SyntaxError> {
    parser::run(text, sentence.span, parser::command)
}

/// Parses a whole text as one formula.
pub fn parse_formula(text: &str) -> Result<ast::Formula, SyntaxError> {
    parser::run(text, Span::new(0..text.len()), parser::formula)
}

impl std::fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}
