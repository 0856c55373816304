//! Cuts a text into sentences without parsing them.

use crate::ast::{ProofEnd, Span};
use crate::lexer::{Parenthesis, is_space, is_word, parenthesis, run, string_length};
use crate::token::Kind;

/// The text up to a final dot, without the white space and comments before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sentence {
    pub span: Span,
    pub kind: SentenceKind,
}

/// What the first words of a sentence reveal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SentenceKind {
    /// `qed.`, `admitted.` or `abort.`
    EndProof(ProofEnd),
    /// `proof.`, or a sentence that can only be a tactic. Skipping it changes nothing outside its proof.
    ProofStep,
    Other,
}

/// The sentences of `text`, in order. Text after the last dot is a sentence too, which fails to parse.
pub fn sentences(text: &str) -> impl Iterator<Item = Sentence> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = skip_trivia(text.as_bytes(), at);
        if start >= text.len() {
            return None;
        }
        at = sentence_end(text.as_bytes(), start);
        Some(Sentence { span: Span::new(start..at), kind: classify(&text[start..at]) })
    })
}

fn skip_trivia(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += run(bytes, at, is_space);
        match bytes.get(at).filter(|&&byte| byte == b'(').map(|_| parenthesis(&bytes[at..])) {
            Some(Parenthesis::Comment(length)) => at += length,
            _ => return at,
        }
    }
}

fn sentence_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += run(bytes, at, |byte| !matches!(byte, b'.' | b'(' | b'"'));
        let rest = &bytes[at..];
        at += match rest {
            [] => return at,
            [b'.', b'.', ..] => 2,
            [b'.', next, ..] if !is_space(*next) => 1,
            [b'.', ..] => return at + 1,
            [b'"', ..] => string_length(rest).unwrap_or(rest.len()),
            [b'(', b'*', ..] => match parenthesis(rest) {
                Parenthesis::Comment(length) | Parenthesis::QuotedOperator(length) => length,
                Parenthesis::Plain | Parenthesis::UnterminatedComment => rest.len(),
            },
            _ => 1,
        };
    }
}

fn classify(sentence: &str) -> SentenceKind {
    let bytes = sentence.as_bytes();
    let length = run(bytes, 0, is_word);
    let is_alone = || &bytes[skip_trivia(bytes, length)..] == b".";
    match Kind::keyword(&sentence[..length]) {
        // An unterminated sentence may have swallowed the end of its proof.
        _ if !sentence.ends_with('.') => SentenceKind::Other,
        Some(Kind::Qed) if is_alone() => SentenceKind::EndProof(ProofEnd::Qed),
        Some(Kind::Admitted) if is_alone() => SentenceKind::EndProof(ProofEnd::Admitted),
        Some(Kind::Abort) if is_alone() => SentenceKind::EndProof(ProofEnd::Abort),
        // These begin declarations as well as tactics.
        Some(Kind::Hint | Kind::Clear | Kind::Proc | Kind::Hoare | Kind::Phoare) => SentenceKind::Other,
        Some(kind) if kind == Kind::Proof || crate::parser::starts_tactic(kind) => SentenceKind::ProofStep,
        None if matches!(bytes, [b'-' | b'+' | b'*', ..]) => SentenceKind::ProofStep,
        _ => SentenceKind::Other,
    }
}
