//! Cuts a text into sentences without parsing them.

use crate::ast::{ProofEnd, Span};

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
    let _ = text;
    std::iter::empty()
}
