//! Checks one proof.

use ec_core::{Dependency, Goal};
use ec_elab::print::Printer;
use ec_script::{Message, Obligation, Proof, ProofContext, Solvers};
use ec_syntax::ast::{Command, CommandKind, Locality, ProofEnd};
use ec_syntax::{Sentence, Span, Spanned, parse};

use crate::file::prover_options;
use crate::pool::guarded;
use crate::{Code, Depth, Diagnostic, Lemma, Options, Severity, Source, Status};

/// What a sentence or a proof adds to a report.
#[derive(Clone, Default)]
pub(crate) struct Findings {
    pub lemmas: Vec<Lemma>,
    pub diagnostics: Vec<Diagnostic>,
}

/// A proof with all that checking it needs.
pub(crate) struct Job<'a> {
    pub obligation: Obligation,
    /// `None` if the obligation holds its own tactic.
    pub script: Option<Script>,
    pub source: Source,
    pub depth: Depth,
    pub options: &'a Options,
}

/// The sentences of a proof, not yet parsed.
pub(crate) struct Script {
    /// The sentence that states the lemma.
    pub opening: Span,
    pub steps: Vec<Sentence>,
    /// `None` to stop with the goals still open.
    pub end: Option<Spanned<ProofEnd>>,
}

/// Is told of each sentence that succeeds, with the proof if it is still open.
pub(crate) type Observer<'o> = &'o mut dyn FnMut(Span, Option<&Proof>);

/// Whether a command may stand between a lemma and its `qed`.
pub(crate) fn is_part_of_proof(command: &Command) -> bool {
    use CommandKind as C;
    matches!(
        command.kind,
        C::Proof { .. }
            | C::Tactic(..)
            | C::Prover(_)
            | C::Pragma(..)
            | C::Print(_)
            | C::ExpectPrint(..)
            | C::Search(_)
            | C::Locate(_)
    )
}

pub(crate) fn render_goals(proof: Option<&Proof>) -> Vec<String> {
    proof.iter().flat_map(|proof| proof.goals().iter().map(|goal| render_goal(proof, goal))).collect()
}

/// The same, as EasyCrypt prints them.
pub(crate) fn mimic_goals(proof: Option<&Proof>) -> Vec<String> {
    let mimic =
        |proof: &Proof, goal: &Goal| Printer::new(&proof.context().scope, goal.env()).mimicking().goal(goal);
    proof.iter().flat_map(|proof| proof.goals().iter().map(|goal| mimic(proof, goal))).collect()
}

impl Findings {
    pub fn of(diagnostic: Diagnostic) -> Findings {
        Findings { lemmas: Vec::new(), diagnostics: vec![diagnostic] }
    }

    pub fn of_messages(messages: Vec<Message>) -> Findings {
        let diagnostic = |message: Message| match message.is_warning {
            true => Diagnostic::warning(Code::Type, message.span, message.text),
            false => Diagnostic::output(message.span, message.text),
        };
        Findings { lemmas: Vec::new(), diagnostics: messages.into_iter().map(diagnostic).collect() }
    }

    pub fn lemma(obligation: &Obligation, status: Status) -> Findings {
        let lemma = Lemma { name: obligation.name.clone(), span: obligation.span.range(), status };
        Findings { lemmas: vec![lemma], diagnostics: Vec::new() }
    }

    pub fn has_error(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

impl Job<'_> {
    pub fn skip(&self) -> Findings {
        if self.is_aborted() {
            Findings::default()
        } else {
            Findings::lemma(&self.obligation, Status::Unchecked)
        }
    }

    pub fn run(&self, observe: Observer) -> Findings {
        let mut diagnostics = Vec::new();
        let result = guarded(self.obligation.span, || self.check(observe, &mut diagnostics));
        let status = result.unwrap_or_else(|error| {
            diagnostics.push(error);
            Status::Failed
        });
        if self.is_aborted() {
            return Findings { lemmas: Vec::new(), diagnostics };
        }
        if status == Status::Admitted {
            let report = if self.options.deny_admit { Diagnostic::error } else { Diagnostic::warning };
            let message = format!("`{}` is admitted, not proved", self.obligation.name);
            diagnostics.push(report(Code::Tactic, self.obligation.span, message));
        }
        Findings { diagnostics, ..Findings::lemma(&self.obligation, status) }
    }

    fn is_aborted(&self) -> bool {
        matches!(self.script, Some(Script { end: Some(Spanned { node: ProofEnd::Abort, .. }), .. }))
    }

    fn check(&self, observe: Observer, output: &mut Vec<Diagnostic>) -> Result<Status, Diagnostic> {
        let Job { obligation, options, .. } = self;
        let solvers = Solvers {
            assumed: self.depth < Depth::Full,
            overrides: prover_options(&options.provers, options.quorum, options.timeout),
            save_queries: options.save_queries.clone(),
            ..Solvers::default()
        };
        let mut proof = Proof::start(obligation, solvers)
            .map_err(|error| describe(&obligation.context, &error, obligation.span))?;
        if let Some(tactic) = &obligation.tactic {
            let kind = CommandKind::Tactic(None, tactic.clone());
            step(
                &mut proof,
                &Command { kind, locality: Locality::Global, must_fail: None, span: tactic.span },
                output,
            )?;
        }
        let Some(script) = &self.script else { return self.conclude(proof, obligation.span) };
        observe(script.opening, Some(&proof));
        for sentence in &script.steps {
            step(&mut proof, &parse(self.source.text(), sentence).map_err(Diagnostic::syntax)?, output)?;
            observe(sentence.span, Some(&proof));
        }
        let Some(end) = &script.end else { return Ok(Status::Unchecked) };
        let status = match end.node {
            ProofEnd::Qed => self.conclude(proof, end.span)?,
            ProofEnd::Admitted => Status::Admitted,
            ProofEnd::Abort => Status::Unchecked,
        };
        observe(end.span, None);
        Ok(status)
    }

    fn conclude(&self, proof: Proof, end: Span) -> Result<Status, Diagnostic> {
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
        let uses = |dependency| theorem.dependencies().contains(&dependency);
        Ok(match (uses(Dependency::Admit), uses(Dependency::SkippedSolver)) {
            (true, _) => Status::Admitted,
            (false, true) => Status::Unchecked,
            (false, false) => Status::Proved,
        })
    }
}

fn step(proof: &mut Proof, command: &Command, output: &mut Vec<Diagnostic>) -> Result<(), Diagnostic> {
    let messages = guarded(command.span, || {
        proof.run(command).map_err(|error| {
            let goal = error.goal.as_ref().or(proof.goals().first());
            let scope = &proof.context().scope;
            let printer = Printer::new(scope, goal.map_or(scope.env(), Goal::env));
            Diagnostic {
                goal: goal.map(|goal| printer.goal(goal)),
                ..Diagnostic::elaboration(&error, &printer, command.span)
            }
        })
    })?;
    // What a tactic has to say is about its solvers.
    let is_tactic = matches!(command.kind, CommandKind::Tactic(..));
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
