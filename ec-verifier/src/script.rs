//! Which sentences of a file count, and which of them make up a proof.

use ec_syntax::ast::{Command, CommandKind, ProofEnd};
use ec_syntax::{Sentence, SentenceKind, Span, Spanned, parse, sentences};

use crate::{Code, Diagnostic};

/// The sentences of a proof, not yet parsed.
#[derive(Clone)]
pub(crate) struct Script {
    /// The sentence that states the lemma.
    pub opening: Span,
    pub steps: Vec<Sentence>,
    /// `None` to stop with the goals still open.
    pub end: Option<Spanned<ProofEnd>>,
}

/// A sentence that is about which other sentences count.
pub(crate) enum Control {
    Undo(usize),
    Exit,
}

/// The sentences up to a byte offset that remain once `undo` and `exit` have had their effect, and the `exit`,
/// if it leaves some out.
pub(crate) fn effective_sentences(text: &str, limit: usize) -> (Vec<Sentence>, Option<Span>) {
    let mut kept = Vec::new();
    let mut all = sentences(text).take_while(|sentence| sentence.span.end as usize <= limit).peekable();
    while let Some(sentence) = all.next() {
        match Control::of(text, &sentence) {
            Some(Control::Undo(count)) => kept.truncate(count),
            Some(Control::Exit) => return (kept, all.peek().map(|_| sentence.span)),
            None => kept.push(sentence),
        }
    }
    (kept, None)
}

/// Whether a command only asks something.
pub(crate) fn is_query(command: &Command) -> bool {
    use CommandKind as C;
    matches!(command.kind, C::Print(_) | C::ExpectPrint(..) | C::Search(..) | C::Locate(_))
}

/// Whether a sentence that comes inside a proof belongs to it, and does not end it.
pub(crate) fn is_step(text: &str, sentence: &Sentence) -> bool {
    match sentence.kind {
        SentenceKind::ProofStep => true,
        SentenceKind::EndProof(_) => false,
        SentenceKind::Other => parse(text, sentence).map_or(true, |command| is_part_of_proof(&command)),
    }
}

pub(crate) fn after_exit(span: Span) -> Diagnostic {
    Diagnostic::warning(Code::Syntax, span, "what follows `exit` is not checked")
}

impl Control {
    pub fn of(text: &str, sentence: &Sentence) -> Option<Control> {
        let may_be = ["undo", "exit"].iter().any(|word| text[sentence.span.range()].starts_with(word));
        match may_be.then(|| parse(text, sentence))?.ok()?.kind {
            CommandKind::Undo(count) => Some(Control::Undo(count)),
            CommandKind::Exit => Some(Control::Exit),
            _ => None,
        }
    }
}

impl Script {
    /// Takes the steps of a proof from `rest`, and its last sentence unless something else comes first.
    pub fn take(text: &str, opening: Span, rest: &mut &[Sentence]) -> Script {
        let (steps, after) = rest.split_at(rest.iter().take_while(|next| is_step(text, next)).count());
        let end = match after.first() {
            Some(&Sentence { kind: SentenceKind::EndProof(end), span }) => Some(Spanned::new(end, span)),
            _ => None,
        };
        *rest = &after[usize::from(end.is_some())..];
        Script { opening, steps: steps.to_vec(), end }
    }

    pub fn is_aborted(&self) -> bool {
        self.end.as_ref().is_some_and(|end| end.node == ProofEnd::Abort)
    }

    /// Every sentence after the opening one.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.steps.iter().map(|step| step.span).chain(self.end.as_ref().map(|end| end.span))
    }
}

fn is_part_of_proof(command: &Command) -> bool {
    use CommandKind as C;
    is_query(command)
        || matches!(command.kind, C::Proof { .. } | C::Tactic(..) | C::Prover(_) | C::Pragma(..))
}
