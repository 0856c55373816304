//! Goes through a version of a file that is being edited, reusing what earlier versions have in common with it.
//!
//! A unit is a sentence with its proof. What it does depends only on its text and on the history before it, which
//! leaves proofs out. So a unit of an earlier version stands for any with the same text and history, wherever that
//! now is, and an edit inside a proof makes one new unit. Once a required file has been loaded again, the states of
//! earlier units are of no use, but the results of their proofs still stand where the history is the same.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use ec_elab::uses::{self, Use};
use ec_script::State;
use ec_syntax::{Sentence, Span, parse};

use super::{Pass, Treatment, Watch, describe};
use crate::cache::Digest;
use crate::document::Task;
use crate::guard::guarded;
use crate::load::Run;
use crate::outline::{Index, Links};
use crate::proof::Findings;
use crate::script::{Script, after_exit, effective_sentences};
use crate::{Diagnostic, Source};

/// All its spans are in the version in which it was made.
pub(crate) struct Unit {
    /// Those of its sentences, of which there is at least one.
    pub spans: Vec<Span>,
    pub after: State,
    /// What the first sentence itself has to say.
    pub findings: Vec<Findings>,
    pub uses: Vec<Use>,
    pub tasks: Vec<Task>,
    source: Source,
    /// The history after it.
    history: Digest,
    links: Links,
}

/// A unit in one version.
#[derive(Clone)]
pub(crate) struct Placed {
    pub unit: Arc<Unit>,
    pub start: u32,
    /// Whether it was made for this version.
    pub is_new: bool,
}

/// What earlier versions have left.
#[derive(Clone, Default)]
pub(crate) struct Memo {
    /// The state at the top of the file, its history, and the prelude.
    top: Option<(State, Digest, Links)>,
    /// By the history before each and its first sentence, with the last version that had it.
    units: HashMap<Digest, (Arc<Unit>, usize)>,
    version: usize,
    /// The last version that had other required files.
    outdated: usize,
    /// The most units that a version has had.
    largest: usize,
}

/// One version, with its declarations elaborated and its proofs waiting.
#[derive(Default)]
pub(crate) struct Elaboration {
    pub top: Option<State>,
    pub units: Vec<Placed>,
    /// What is wrong from the point where the units end.
    pub objections: Vec<Diagnostic>,
    pub index: Option<Index>,
}

pub(crate) fn elaborate(
    run: &mut Run,
    source: &Source,
    treatment: &Treatment,
    memo: &mut Memo,
) -> Elaboration {
    let mut pass = Pass::new(run, source, treatment, Some(Watch::Edit(Vec::new())));
    let (sentences, exit) = effective_sentences(source.text(), usize::MAX);
    let (mut rest, mut elaboration) = (sentences.as_slice(), Elaboration::default());
    memo.version += 1;
    elaboration
        .objections
        .extend(pass.units(&mut rest, memo, &mut elaboration.top, &mut elaboration.units).err());
    if !ec_core::Interrupts::are_pending() {
        let errors = rest.iter().filter_map(|sentence| parse(source.text(), sentence).err());
        elaboration.objections.extend(errors.map(Diagnostic::syntax).chain(exit.map(after_exit)));
    }
    memo.forget_oldest(elaboration.units.len());
    elaboration.index = pass.index();
    elaboration
}

impl Pass<'_, '_, '_, '_> {
    fn units(
        &mut self,
        rest: &mut &[Sentence],
        memo: &mut Memo,
        top: &mut Option<State>,
        units: &mut Vec<Placed>,
    ) -> Result<(), Diagnostic> {
        let (mut state, history, mut links) = match memo.top.clone() {
            Some(known) => known,
            None => (guarded(Span::default(), || self.initial_state())?, self.history, self.links.clone()),
        };
        memo.top = Some((state.clone(), history, links.clone()));
        (*top, self.root, self.history) = (Some(state.clone()), Some(state.scope().path()), history);
        let mut last = Span::default();
        let result = std::iter::from_fn(|| {
            let sentence = rest.split_off_first()?;
            last = sentence.span;
            Some(self.unit(&state, sentence, rest, memo).map(|placed| {
                let Unit { after, history, links: own, .. } = &*placed.unit;
                (state, self.history) = (after.clone(), *history);
                links.clones.extend(own.clones.iter().map(|(_, origins)| (placed.start, origins.clone())));
                links.requires.extend(own.requires.iter().cloned());
                units.push(placed);
            }))
        })
        .collect::<Result<(), Diagnostic>>();
        self.links = links;
        result?;
        guarded(last, || state.finish().map(drop).map_err(|error| describe(&state, &error, last)))
    }

    fn unit(
        &mut self,
        state: &State,
        sentence: &Sentence,
        rest: &mut &[Sentence],
        memo: &mut Memo,
    ) -> Result<Placed, Diagnostic> {
        let (text, start) = (self.source.text(), sentence.span.start);
        let key = self.history.then(&text[sentence.span.range()]);
        if let Some((unit, version)) = memo.units.get_mut(&key)
            && *version > memo.outdated
            && unit.take_from(text, sentence.span, rest)
        {
            *version = memo.version;
            return Ok(Placed { unit: unit.clone(), start, is_new: false });
        }

        let before = *rest;
        self.links = Links::default();
        let (after, uses) =
            uses::recording(true, || guarded(sentence.span, || self.sentence(state, sentence, rest)));
        let taken = &before[..before.len() - rest.len()];
        let jobs = match &mut self.watch {
            Some(Watch::Edit(jobs)) => std::mem::take(jobs),
            _ => Vec::new(),
        };
        let spans: Vec<Span> = std::iter::once(sentence).chain(taken).map(|sentence| sentence.span).collect();
        let known = memo.units.get(&key);
        let earlier = known.filter(|(_, version)| *version > memo.outdated).map(|(unit, _)| unit);
        let twin = known
            .map(|(unit, _)| unit)
            .filter(|unit| unit.tasks.len() == jobs.len() && unit.is_written(text, &spans));
        let task = |(position, job)| {
            let task = Task::new(job, start, earlier.and_then(|unit| unit.tasks.get(position)));
            twin.iter().for_each(|unit| task.take_result_of(&unit.tasks[position]));
            task
        };
        let unit = Arc::new(Unit {
            tasks: jobs.into_iter().enumerate().map(task).collect(),
            spans,
            after: after?.unwrap_or_else(|| state.clone()),
            findings: self.record.slots.drain(..).filter_map(|slot| slot.get().cloned()).collect(),
            uses,
            source: self.source.clone(),
            history: self.history,
            links: std::mem::take(&mut self.links),
        });
        // An error may be due to another file, or to an interrupt.
        if !unit.findings.iter().any(Findings::has_error) {
            memo.units.insert(key, (unit.clone(), memo.version));
        }
        Ok(Placed { unit, start, is_new: true })
    }
}

impl Unit {
    /// From the start of its first sentence to the end of its last.
    pub fn extent(&self) -> Span {
        self.spans[0].to(self.spans[self.spans.len() - 1])
    }

    /// Whether this unit is what starts at `first`. If so, its proof is taken from `rest`.
    fn take_from(&self, text: &str, first: Span, rest: &mut &[Sentence]) -> bool {
        let (mut after, mut spans) = (*rest, vec![first]);
        if self.tasks.iter().any(Task::has_script) {
            spans.extend(Script::take(text, first, &mut after).spans());
        }
        let is_same = self.is_written(text, &spans);
        if is_same {
            *rest = after;
        }
        is_same
    }

    /// Whether the sentences at `spans` are those of this unit.
    fn is_written(&self, text: &str, spans: &[Span]) -> bool {
        // An `undo` between them may have left out different sentences of the same text.
        let starts =
            |spans: &[Span]| spans.iter().map(|span| span.start - spans[0].start).collect::<Vec<_>>();
        starts(spans) == starts(&self.spans)
            && text[spans[0].to(spans[spans.len() - 1]).range()] == self.source.text()[self.extent().range()]
    }
}

impl Placed {
    /// The offset in this version of one in the unit.
    pub fn here(&self, offset: usize) -> usize {
        let extent = self.unit.extent().range();
        offset.clamp(extent.start, extent.end) - extent.start + self.start as usize
    }

    /// The same for a span.
    pub fn span(&self, span: Span) -> Range<usize> {
        self.here(span.start as usize)..self.here(span.end as usize)
    }

    /// The offset in the unit of one in this version, which is not before it.
    pub fn there(&self, offset: usize) -> usize {
        offset - self.start as usize + self.unit.extent().start as usize
    }
}

impl Memo {
    /// To be called when a required file is no longer the one that the states so far were made with.
    pub fn outdate(&mut self) {
        (self.top, self.outdated) = (None, self.version);
    }

    /// Half-typed text can hide the rest of a file for many versions, so units are not dropped as soon as one
    /// version lacks them.
    fn forget_oldest(&mut self, in_use: usize) {
        self.largest = self.largest.max(in_use);
        let mut versions: Vec<usize> = self.units.values().map(|(_, version)| *version).collect();
        versions.sort_unstable_by(|a, b| b.cmp(a));
        if let Some(oldest_kept) = versions.get(3 * self.largest + 64) {
            self.units.retain(|_, (_, version)| *version >= *oldest_kept);
        }
    }
}
