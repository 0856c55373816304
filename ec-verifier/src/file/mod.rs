//! Goes through one file: runs its declarations in order, and queues its proofs.

mod jobs;
mod prelude;
pub(crate) mod units;

use std::sync::Arc;
use std::time::Instant;

use ec_core::{Interrupts, Path, error};
use ec_elab::print::Printer;
use ec_elab::{Namespace, uses};
use ec_script::{Library, Loader, Outcome, State};
use ec_syntax::ast::{Command, CommandKind, Ident, Justification};
use ec_syntax::{Sentence, Span, parse};

use crate::audit::is_called;
use crate::cache::{Digest, Shelf};
use crate::guard::guarded;
use crate::load::{FileRecord, Loaded, Run, identity};
use crate::outline::{Elaborated, Index, Links};
use crate::project::Project;
use crate::proof::{Findings, Job};
use crate::script::{Script, after_exit, effective_sentences, is_query};
use crate::{
    Code, Depth, Diagnostic, Goal, Lemma, Outline, Refutation, Severity, Source, Status, Step, Timing,
};
pub(crate) use jobs::expect_failure;

/// How to go through a file.
pub(crate) struct Treatment {
    pub depth: Depth,
    /// It belongs to the standard library, and can require nothing else.
    pub is_standard: bool,
    /// It is only loaded: nothing is reported of it but errors.
    pub is_trusted: bool,
    /// With the whole load path.
    pub project: Project,
}

/// Someone who wants to see goals. The proofs that matter then run at once, and the first error ends the file.
pub(crate) enum Watch<'w> {
    Trace(&'w mut (dyn FnMut(Step) + Send)),
    GoalsAt(usize, &'w mut Vec<Goal>),
    /// The file ends at the first lemma of this name.
    Refute(&'w str, &'w mut Option<Refutation>),
    /// The proofs are only collected, and [`units`] decides what ends the file.
    Edit(Vec<Job>),
}

/// The theory, unless a declaration is wrong, and the results, some of which jobs will fill in.
pub(crate) fn process(
    run: &mut Run,
    source: &Source,
    treatment: &Treatment,
    watch: Option<Watch>,
) -> (Option<Loaded>, FileRecord) {
    let limit = if let Some(Watch::GoalsAt(offset, _)) = watch { offset } else { usize::MAX };
    let mut pass = Pass::new(run, source, treatment, watch);
    let (sentences, exit) = effective_sentences(source.text(), limit);
    if let Some(exit) = exit {
        pass.report(Findings::of(after_exit(exit)));
    }
    let mut rest = sentences.as_slice();
    let mut library = None;
    if treatment.depth > Depth::Syntax || Interrupts::are_pending() {
        library = pass.elaborate(&mut rest).unwrap_or_else(|diagnostic| {
            pass.report(Findings::of(diagnostic));
            None
        });
    }
    // After a wrong declaration, later ones would fail in its wake. Syntax errors are independent of it.
    if pass.watch.is_none() && !rest.is_empty() && !pass.was_cancelled() {
        for error in rest.iter().filter_map(|sentence| parse(source.text(), sentence).err()) {
            pass.report(Findings::of(Diagnostic::syntax(error)));
        }
    }
    let index = pass.index().map(Arc::new);
    if let (Some(index), Some(elaborated), Some(outlines)) =
        (&index, &pass.elaborated, &mut pass.run.outlines)
    {
        outlines.push(Outline::new(index, elaborated));
    }
    (library.zip(index).map(|(library, index)| Loaded { library, history: pass.history, index }), pass.record)
}

/// The state at the top of a file.
pub(crate) fn begin(run: &mut Run, source: &Source, treatment: &Treatment) -> Result<State, Diagnostic> {
    guarded(Span::default(), || Pass::new(run, source, treatment, None).initial_state())
}

/// Runs a sentence that comes outside any proof. It does not look at `fail`.
pub(crate) fn declare(
    state: &State,
    command: &Command,
    loader: &mut dyn Loader,
) -> Result<Outcome, Diagnostic> {
    if let CommandKind::Proof { .. } | CommandKind::Tactic(..) | CommandKind::EndProof(_) = command.kind {
        return Err(Diagnostic::error(Code::Tactic, command.span, "no proof is open here"));
    }
    state.run(command, loader).map_err(|error| describe(state, &error, command.span))
}

struct Pass<'p, 'q, 'a, 'w> {
    run: &'p mut Run<'q, 'a>,
    source: &'p Source,
    treatment: &'p Treatment,
    watch: Option<Watch<'w>>,
    /// Digests all that the state depends on: the file's place and settings, the files that it has required, and
    /// its sentences so far, less their proofs.
    history: Digest,
    shelf: Option<Arc<Shelf>>,
    record: FileRecord,
    /// The path of the file's theory, once the prelude is loaded.
    root: Option<Path>,
    links: Links,
    /// The sentences so far, if the file is to have an outline.
    elaborated: Option<Vec<Elaborated>>,
}

impl<'p, 'q, 'a, 'w> Pass<'p, 'q, 'a, 'w> {
    fn new(
        run: &'p mut Run<'q, 'a>,
        source: &'p Source,
        treatment: &'p Treatment,
        watch: Option<Watch<'w>>,
    ) -> Self {
        let location = identity(source.path());
        let shelf = run.cache.as_ref().filter(|_| !treatment.is_trusted).map(|cache| cache.shelf(&location));
        let (history, record) = (Digest::default().then_path(&location), FileRecord::new(source.clone()));
        let elaborated = (run.outlines.is_some() && run.is_in_user_file()).then(Vec::new);
        Pass {
            run,
            source,
            treatment,
            watch,
            history,
            shelf,
            record,
            root: None,
            links: Links::default(),
            elaborated,
        }
    }

    fn index(&mut self) -> Option<Index> {
        let links = std::mem::take(&mut self.links);
        Some(Index::new(self.source.clone(), self.root?, self.treatment.is_standard, links))
    }

    /// Consumes sentences up to the end, or up to an error that the rest would depend on.
    fn elaborate(&mut self, rest: &mut &[Sentence]) -> Result<Option<Arc<Library>>, Diagnostic> {
        let mut state = guarded(Span::default(), || self.initial_state())?;
        self.root = Some(state.scope().path());
        let mut last = Span::default();
        while let Some(sentence) = rest.split_off_first() {
            last = sentence.span;
            let (is_outlined, before) = (self.elaborated.is_some(), *rest);
            let (next, uses) =
                uses::recording(is_outlined, || guarded(last, || self.sentence(&state, sentence, rest)));
            state = next?.unwrap_or(state);
            if let Some(elaborated) = &mut self.elaborated {
                let span = before[..before.len() - rest.len()].last().map_or(last, |end| last.to(end.span));
                elaborated.push(Elaborated { span, scope: state.scope().clone(), uses });
            }
            let is_done = matches!(self.watch, Some(Watch::Refute(_, Some(_))));
            if is_done || self.watch.is_some() && self.has_just_failed() {
                return Ok(None);
            }
        }
        if let Some(Watch::GoalsAt(..)) = self.watch {
            return Ok(None);
        }
        match guarded(last, || state.finish().map_err(|error| describe(&state, &error, last))) {
            Ok(library) => Ok(Some(library)),
            // A run that verifies nothing may be of a file that is still being written.
            Err(error)
                if error.code.is_refusal()
                    && self.run.options().depth < Depth::Full
                    && !self.treatment.is_trusted
                    && state.pending().next().is_none() =>
            {
                self.report(Findings::of(Diagnostic { severity: Severity::Warning, ..error }));
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    /// Runs a sentence, and takes its proof from `rest`. Gives the next state, if it is another.
    fn sentence(
        &mut self,
        state: &State,
        sentence: &Sentence,
        rest: &mut &[Sentence],
    ) -> Result<Option<State>, Diagnostic> {
        let command = parse(self.source.text(), sentence).map_err(Diagnostic::syntax)?;
        let span = command.span;
        if (is_query(&command) || command.must_fail.is_some()) && self.treatment.is_trusted {
            return Ok(None);
        }
        if command.must_fail.is_some() {
            let outcome = declare(state, &command, self);
            expect_failure(outcome, span, self.treatment.depth, |obligation| self.job(obligation, None))?;
            self.step(span);
            return Ok(None);
        }
        if !is_query(&command) {
            let pieces = without_proofs(&command).into_iter().map(|piece| &self.source.text()[piece.range()]);
            self.history = pieces.fold(self.history, Digest::then);
        }
        let start = Instant::now();
        let outcome = match declare(state, &command, self) {
            Ok(outcome) => outcome,
            Err(diagnostic) => return self.recover(&command, diagnostic, rest).map(|()| None),
        };
        if self.run.options().timings && !self.treatment.is_trusted {
            self.record.timings.push(Timing::since(start, span));
        }
        self.report(Findings::of_messages(outcome.messages));
        self.record.copies.extend(outcome.copies.filter(|_| self.run.is_audited));
        if !outcome.origins.is_empty() {
            self.links.clones.push((sentence.span.start, outcome.origins.into()));
        }

        if let Some(Watch::Refute(name, found)) = &mut self.watch
            && let Some(lemma) = outcome
                .obligations
                .iter()
                .chain(&outcome.opens_proof)
                .find(|lemma| is_called(lemma.path, name))
        {
            **found = Some(Refutation::of(lemma).map_err(|error| describe(state, &error, span))?);
            return Ok(None);
        }

        let has_proofs = !outcome.obligations.is_empty() || outcome.opens_proof.is_some();
        let is_ours = has_proofs
            && (self.elaborated.is_some() || !self.treatment.is_trusted && self.run.takes_next_share());
        for (position, obligation) in outcome.obligations.into_iter().enumerate().filter(|_| is_ours) {
            self.prove(obligation, (span, position), None);
        }
        let Some(obligation) = outcome.opens_proof else {
            self.step(span);
            return Ok(Some(outcome.state));
        };
        let script = Script::take(self.source.text(), span, rest);
        let may_stay_open = match self.watch {
            Some(Watch::GoalsAt(..)) => rest.is_empty(),
            Some(Watch::Edit(_)) => true,
            _ => false,
        };
        if script.end.is_none() && !may_stay_open {
            if let Some(Watch::Trace(_)) = self.watch {
                self.prove(obligation.clone(), (span, 0), Some(script));
            }
            self.report(Findings::lemma(&obligation, Status::Failed));
            return Err(unfinished(&obligation.name, span, rest.first().map(|next| next.span)));
        }
        let is_aborted = script.is_aborted();
        if is_ours {
            self.prove(obligation, (span, 0), Some(script));
        }
        if is_aborted {
            self.history = self.history.then("abort.");
        }
        Ok((!is_aborted).then_some(outcome.state))
    }

    /// Goes on after an error in a command on which few others depend.
    fn recover(
        &mut self,
        command: &Command,
        error: Diagnostic,
        rest: &mut &[Sentence],
    ) -> Result<(), Diagnostic> {
        let mut findings = Findings::default();
        match &command.kind {
            CommandKind::Lemma(lemma) => {
                findings.lemmas.push(Lemma::new(&lemma.name.text, command.span, Status::Failed));
                if lemma.justification == Justification::Script {
                    Script::take(self.source.text(), command.span, rest);
                }
            }
            _ if is_query(command) => {}
            _ => return Err(error),
        }
        findings.diagnostics.push(error);
        self.report(findings);
        Ok(())
    }

    fn step(&mut self, sentence: Span) {
        let has_failed = self.has_just_failed();
        if let Some(Watch::Trace(observe)) = &mut self.watch
            && !has_failed
        {
            observe(Step { end: sentence.end as usize, goals: Vec::new() });
        }
    }

    fn has_just_failed(&self) -> bool {
        self.record.slots.last().and_then(|slot| slot.get()).is_some_and(Findings::has_error)
    }

    fn was_cancelled(&self) -> bool {
        let last = self.record.slots.last().and_then(|slot| slot.get()?.diagnostics.last());
        last.is_some_and(|error| error.code == Code::Cancelled)
    }

    fn report(&mut self, findings: Findings) {
        let is_empty = findings.lemmas.is_empty() && findings.diagnostics.is_empty();
        let is_quiet =
            self.treatment.is_trusted || matches!(self.watch, Some(Watch::GoalsAt(..) | Watch::Refute(..)));
        if findings.has_error() || !(is_empty || is_quiet) {
            self.record.slots.push(Arc::new(findings.into()));
        }
    }
}

impl Loader for Pass<'_, '_, '_, '_> {
    fn load(&mut self, namespace: Option<&str>, name: &Ident) -> ec_script::Result<Arc<Library>> {
        let loaded = self.run.require(self.source.path(), self.treatment, namespace, &name.text);
        let loaded = loaded.map_err(|why| ec_script::Error::from(error!(Type, why)).at(name.span))?;
        self.history = self.history.then(loaded.history);
        uses::note_item(name.span, Namespace::Theory, loaded.index.root);
        self.links.requires.push(loaded.index);
        Ok(loaded.library)
    }
}

/// The pieces of a sentence around its proofs. Each `by` is kept: what a sentence declares, and what it leaves to
/// `realize`, depends on whether there is a proof, but never on which.
fn without_proofs(command: &Command) -> Vec<Span> {
    let up_to_by = |proof: Span| vec![Span { end: proof.start + "by".len() as u32, ..command.span }];
    match &command.kind {
        CommandKind::Lemma(lemma) => match &lemma.justification {
            Justification::Inline(proof) => up_to_by(proof.span),
            _ => vec![command.span],
        },
        CommandKind::Realize(_, Some(proof)) => up_to_by(proof.span),
        CommandKind::Clone(cloning) => {
            let proofs = || cloning.proofs.iter().filter_map(|proof| Some(proof.tactic.as_ref()?.span));
            let starts = std::iter::once(command.span.start).chain(proofs().map(|proof| proof.end));
            let ends = proofs().map(|proof| proof.start).chain([command.span.end]);
            starts.zip(ends).map(|(start, end)| Span { start, end }).collect()
        }
        _ => vec![command.span],
    }
}

pub(crate) fn describe(state: &State, error: &ec_script::Error, sentence: Span) -> Diagnostic {
    Diagnostic::elaboration(error, &Printer::new(state.scope(), state.scope().env()), sentence)
}

pub(crate) fn unfinished(lemma: &str, opening: Span, next: Option<Span>) -> Diagnostic {
    match next {
        None => {
            Diagnostic::error(Code::Tactic, opening, format!("the file ends inside the proof of `{lemma}`"))
        }
        Some(next) => {
            let message = format!("the proof of `{lemma}` is still open here: end it with `qed.` first");
            Diagnostic::error(Code::Tactic, next, message)
        }
    }
}
