//! How far a proof has come. The next version of the proof goes on from the last sentence that they share.

use std::sync::Arc;

use ec_elab::uses::Use;
use ec_script::Proof;
use ec_syntax::Span;

use crate::proof::Findings;

#[derive(Clone, Default)]
pub(super) struct Trail {
    /// One for the statement, and then one for each sentence that has succeeded.
    pub steps: Vec<Arc<Step>>,
    /// Once the proof can go no further, the names in the sentence that failed, or in a proof that is one tactic.
    pub last_uses: Option<Arc<[Use]>>,
}

/// Its spans are in the version that ran it.
pub(super) struct Step {
    pub sentence: Span,
    /// The state after it.
    pub proof: Proof,
    pub said: Findings,
    pub uses: Vec<Use>,
}

impl Trail {
    /// The start of it, for a proof that begins with the same `count` sentences.
    pub fn prefix(&self, count: usize) -> Trail {
        Trail { steps: self.steps.iter().take(count).cloned().collect(), last_uses: None }
    }

    /// Whether it has all that there will be of the first `count` steps.
    pub fn reaches(&self, count: usize) -> bool {
        count <= self.steps.len() || self.last_uses.is_some()
    }

    /// `sentences` are where its steps are now.
    pub fn uses(&self, sentences: impl Iterator<Item = Span>) -> Vec<Use> {
        let mut all = Vec::new();
        for (step, now) in self.steps.iter().zip(sentences) {
            let (then, inside) = (step.sentence, |span: Span| step.sentence.to(span) == step.sentence);
            let moved = |offset: u32| offset - then.start + now.start;
            all.extend(step.uses.iter().map(|Use { span, meaning }| {
                let span = inside(*span).then(|| Span { start: moved(span.start), end: moved(span.end) });
                Use { span: span.unwrap_or_default(), meaning: meaning.clone() }
            }));
        }
        all.extend(self.last_uses.iter().flat_map(|uses| uses.iter().cloned()));
        all
    }
}

impl Findings {
    /// For text that started at the offset `from`, and now starts at `to`.
    pub(super) fn moved(mut self, from: u32, to: u32) -> Findings {
        let moved = |offset: usize| offset.saturating_sub(from as usize) + to as usize;
        let spans = (self.lemmas.iter_mut().map(|lemma| &mut lemma.span))
            .chain(self.diagnostics.iter_mut().map(|said| &mut said.span))
            .chain(self.timings.iter_mut().map(|timing| &mut timing.span));
        spans.for_each(|span| *span = moved(span.start)..moved(span.end));
        self
    }

    pub(super) fn add(&mut self, more: Findings) {
        self.lemmas.extend(more.lemmas);
        self.diagnostics.extend(more.diagnostics);
        self.timings.extend(more.timings);
    }
}
