//! Checks one proof.

use std::time::Instant;

use ec_core::{Dependency, Goal};
use ec_elab::print::Printer;
use ec_script::{Message, Obligation, Proof, ProofContext, Solvers};
use ec_syntax::ast::{Command, CommandKind, Locality, ProofEnd};
use ec_syntax::{Sentence, Span, Spanned, parse};

use crate::audit::Basis;
use crate::cache::Entry;
use crate::guard::guarded;
use crate::project::prover_options;
use crate::script::Script;
use crate::{Code, Depth, Diagnostic, Lemma, Severity, Source, Status, Timing, Verifier};

/// What a sentence or a proof adds to a report.
#[derive(Clone, Default)]
pub(crate) struct Findings {
    pub lemmas: Vec<Lemma>,
    pub diagnostics: Vec<Diagnostic>,
    pub timings: Vec<Timing>,
    pub basis: Option<Basis>,
}

/// A proof with all that checking it needs.
pub(crate) struct Job {
    pub obligation: Obligation,
    /// `None` if the obligation holds its own tactic.
    pub script: Option<Script>,
    pub source: Source,
    pub depth: Depth,
    pub verifier: Verifier,
    /// Where to note that it is proved.
    pub entry: Option<Entry>,
    /// Whether to find the proof's [`Basis`].
    pub is_audited: bool,
}

/// Is told of each sentence that succeeds, with the proof if it is still open.
pub(crate) type Observer<'o> = &'o mut dyn FnMut(Span, Option<&Proof>);

impl Findings {
    pub fn of(diagnostic: Diagnostic) -> Findings {
        Findings { diagnostics: vec![diagnostic], ..Findings::default() }
    }

    pub fn of_messages(messages: Vec<Message>) -> Findings {
        let diagnostic = |message: Message| match message.is_warning {
            true => Diagnostic::warning(Code::Type, message.span, message.text),
            false => Diagnostic::output(message.span, message.text),
        };
        Findings { diagnostics: messages.into_iter().map(diagnostic).collect(), ..Findings::default() }
    }

    pub fn lemma(obligation: &Obligation, status: Status) -> Findings {
        Findings {
            lemmas: vec![Lemma::new(&obligation.name, obligation.span, status)],
            ..Findings::default()
        }
    }

    pub fn has_error(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

impl Job {
    /// With no script, no place in the cache and no audit.
    pub fn new(obligation: Obligation, source: &Source, depth: Depth, verifier: &Verifier) -> Job {
        let (source, verifier) = (source.clone(), verifier.clone());
        Job { obligation, script: None, source, depth, verifier, entry: None, is_audited: false }
    }

    pub fn skip(&self) -> Findings {
        if self.is_aborted() {
            Findings::default()
        } else {
            let basis = self.is_audited.then(|| self.basis(Status::Unchecked, &[]));
            Findings { basis, ..Findings::lemma(&self.obligation, Status::Unchecked) }
        }
    }

    /// The result from an earlier run, if there is one.
    pub fn recall(&self) -> Option<Findings> {
        self.entry.as_ref().filter(|entry| entry.is_proved())?;
        let mut findings = Findings::lemma(&self.obligation, Status::Proved);
        findings.lemmas[0].is_cached = true;
        Some(findings)
    }

    pub fn run(&self, observe: Observer) -> Findings {
        self.judge(|output, used| self.check(observe, output, used))
    }

    /// The result of the proof, given a way to go through it that fills in its output and what it has used.
    pub fn judge(
        &self,
        check: impl FnOnce(&mut Findings, &mut Vec<Dependency>) -> Result<Status, Diagnostic>,
    ) -> Findings {
        let (start, mut findings) = (Instant::now(), Findings::default());
        let (Obligation { name, span, .. }, mut used) = (&self.obligation, Vec::new());
        let result = guarded(*span, || check(&mut findings, &mut used));
        let status = result.unwrap_or_else(|error| {
            let status = if error.code == Code::Cancelled { Status::Unchecked } else { Status::Failed };
            findings.diagnostics.push(error);
            status
        });
        if self.is_aborted() {
            return findings;
        }
        findings.diagnostics.extend(self.objection(status, *span));
        // A proof that prints something must run each time. A warning about solvers is only news if they run.
        if status == Status::Proved && findings.diagnostics.iter().all(|said| said.code == Code::Smt) {
            self.entry.iter().for_each(Entry::mark_proved);
        }
        findings.basis = self.is_audited.then(|| self.basis(status, &used));
        findings.lemmas.push(Lemma { elapsed: start.elapsed(), ..Lemma::new(name, *span, status) });
        findings
    }

    /// Runs the tactics with solver calls assumed, only so that their names are resolved. It has no result.
    pub fn sketch(&self) {
        let job = Job::new(self.obligation.clone(), &self.source, Depth::Tactics, &self.verifier);
        Job { script: self.script.clone(), ..job }.run(&mut |_, _| {});
    }

    /// The goal, before any tactic.
    pub fn start(&self) -> Result<Proof, Diagnostic> {
        let (obligation, options) = (&self.obligation, self.verifier.options());
        let solvers = Solvers {
            assumed: self.depth < Depth::Full,
            overrides: prover_options(&options.provers, options.quorum, options.timeout),
            save_queries: options.save_queries.clone(),
            trim_lemmas: self.is_audited,
            ..Solvers::default()
        };
        Proof::start(obligation, solvers)
            .map_err(|error| describe(&obligation.context, &error, obligation.span))
    }

    /// Runs one sentence of the script.
    pub fn sentence(
        &self,
        proof: &mut Proof,
        sentence: &Sentence,
        output: &mut Findings,
    ) -> Result<(), Diagnostic> {
        self.timed_step(proof, &parse(self.source.text(), sentence).map_err(Diagnostic::syntax)?, output)
    }

    /// What the last sentence makes of a proof.
    pub fn end(
        &self,
        proof: Proof,
        end: &Spanned<ProofEnd>,
        used: &mut Vec<Dependency>,
    ) -> Result<Status, Diagnostic> {
        match end.node {
            ProofEnd::Qed => self.conclude(proof, end.span, used),
            ProofEnd::Admitted => Ok(Status::Admitted),
            ProofEnd::Abort => Ok(Status::Unchecked),
        }
    }

    /// What there is to say against a proof that has ended without an error.
    pub fn objection(&self, status: Status, span: Span) -> Option<Diagnostic> {
        let report = if self.verifier.options().deny_admit { Diagnostic::error } else { Diagnostic::warning };
        let admitted = || format!("`{}` is admitted, not proved", self.obligation.name);
        (status == Status::Admitted).then(|| report(Code::Tactic, span, admitted()))
    }

    fn is_aborted(&self) -> bool {
        self.script.as_ref().is_some_and(Script::is_aborted)
    }

    fn basis(&self, status: Status, used: &[Dependency]) -> Basis {
        let mut basis =
            Basis { proved: self.obligation.fact().clone(), status, facts: Vec::new(), provers: Vec::new() };
        for dependency in used {
            match dependency {
                Dependency::Fact(path) => match self.obligation.context.scope.env().fact(*path) {
                    Ok(fact) => basis.facts.push(fact.clone()),
                    Err(_) => basis.status = Status::Unchecked,
                },
                Dependency::Prover(name) => basis.provers.push(*name),
                _ => {}
            }
        }
        basis
    }

    fn check(
        &self,
        observe: Observer,
        output: &mut Findings,
        used: &mut Vec<Dependency>,
    ) -> Result<Status, Diagnostic> {
        let (obligation, mut proof) = (&self.obligation, self.start()?);
        if let Some(tactic) = &obligation.tactic {
            let kind = CommandKind::Tactic(None, tactic.clone());
            self.timed_step(
                &mut proof,
                &Command { kind, locality: Locality::Global, must_fail: None, span: tactic.span },
                output,
            )?;
        }
        let Some(script) = &self.script else { return self.conclude(proof, obligation.span, used) };
        observe(script.opening, Some(&proof));
        for sentence in &script.steps {
            self.sentence(&mut proof, sentence, output)?;
            observe(sentence.span, Some(&proof));
        }
        let Some(end) = &script.end else { return Ok(Status::Unchecked) };
        let status = self.end(proof, end, used)?;
        observe(end.span, None);
        Ok(status)
    }

    fn timed_step(
        &self,
        proof: &mut Proof,
        command: &Command,
        output: &mut Findings,
    ) -> Result<(), Diagnostic> {
        let start = Instant::now();
        let result = step(proof, command, &mut output.diagnostics);
        output.timings.extend(self.verifier.options().timings.then(|| Timing::since(start, command.span)));
        result
    }

    fn conclude(&self, proof: Proof, end: Span, used: &mut Vec<Dependency>) -> Result<Status, Diagnostic> {
        if let [first, others @ ..] = proof.goals() {
            let message = match others.len() {
                0 => "the proof is incomplete: one goal remains".to_owned(),
                others => format!("the proof is incomplete: {} goals remain", others + 1),
            };
            return Err(Diagnostic {
                goal: Some(render_goal(&proof, first)),
                ..Diagnostic::error(Code::Tactic, end, message)
            });
        }
        let theorem = proof.finish().map_err(|error| describe(&self.obligation.context, &error, end))?;
        if theorem.statement() != self.obligation.fact().statement() {
            return Err(Diagnostic::error(Code::Internal, end, "the proof is of another statement"));
        }
        used.extend(theorem.dependencies());
        let uses = |dependency| used.contains(&dependency);
        Ok(match (uses(Dependency::Admit), uses(Dependency::SkippedSolver)) {
            (true, _) => Status::Admitted,
            (false, true) => Status::Unchecked,
            (false, false) => Status::Proved,
        })
    }
}

pub(crate) fn step(
    proof: &mut Proof,
    command: &Command,
    output: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let is_tactic = matches!(command.kind, CommandKind::Tactic(..));
    advance(proof, command.span, is_tactic, output, |proof| proof.run(command))
}

pub(crate) fn advance(
    proof: &mut Proof,
    span: Span,
    is_tactic: bool,
    output: &mut Vec<Diagnostic>,
    run: impl FnOnce(&mut Proof) -> ec_script::Result<Vec<Message>>,
) -> Result<(), Diagnostic> {
    let messages = guarded(span, || {
        run(proof).map_err(|error| {
            let goal = error.goal.as_ref().or(proof.goals().first());
            let scope = &proof.context().scope;
            let printer = Printer::new(scope, goal.map_or(scope.env(), Goal::env));
            Diagnostic {
                goal: goal.map(|goal| printer.goal(goal)),
                ..Diagnostic::elaboration(&error, &printer, span)
            }
        })
    })?;
    // What a tactic has to say is about its solvers.
    let said = Findings::of_messages(messages).diagnostics.into_iter();
    output.extend(said.map(|said| if is_tactic { Diagnostic { code: Code::Smt, ..said } } else { said }));
    Ok(())
}

fn render_goal(proof: &Proof, goal: &Goal) -> String {
    Printer::new(&proof.context().scope, goal.env()).goal(goal)
}

fn describe(context: &ProofContext, error: &ec_script::Error, sentence: Span) -> Diagnostic {
    Diagnostic::elaboration(error, &Printer::new(&context.scope, context.scope.env()), sentence)
}
