//! `ec cli`: EasyCrypt's top level, which Proof General drives.
//!
//! Each sentence gets one answer, and then a prompt `[N|mode]>`; `undo N.` returns to the state of that prompt.

use std::io::{self, Write};

use ec_verifier::{Depth, Diagnostic, Goal, Options, Reply, Session, Severity, Source, Status, Verifier};

use super::input::{Input, Piece};
use super::interrupts::Interrupts;
use super::{UNNAMED, brief, placed};
use crate::{Verdict, human};

struct Toplevel<'o, W> {
    out: &'o mut W,
    is_emacs: bool,
    /// Of goals.
    width: usize,
    session: Session,
    interrupts: Interrupts,
    modes: Modes,
    initial_modes: Modes,
    verdict: Verdict,
}

/// What the pragmas of an editor set. `undo` leaves it alone.
#[derive(Clone, Copy, Default)]
struct Modes {
    depth: Depth,
    is_silent: bool,
    shows_all_goals: bool,
}

pub fn run(out: &mut impl Write, mut options: Options, is_emacs: bool, width: usize) -> io::Result<Verdict> {
    let mut modes = Modes { depth: options.depth, ..Modes::default() };
    options.preset.pragmas.retain(|pragma| !modes.set(pragma));
    let verifier = Verifier::new(options);
    let start = || verifier.session(UNNAMED).map_err(|error| io::Error::other(error.message));
    let (interrupts, verdict) = (Interrupts::catch()?, Verdict::Accepted);
    let mut toplevel = Toplevel {
        out,
        is_emacs,
        width,
        session: start()?,
        interrupts,
        modes,
        initial_modes: modes,
        verdict,
    };

    let mut input = Input::new(io::stdin().lock());
    while !toplevel.session.has_exited() {
        toplevel.prompt()?;
        let Some(piece) = input.next()? else { break };
        toplevel.answer(&piece, start)?;
    }
    if is_emacs {
        return Ok(Verdict::Accepted);
    }
    if let Err(error) = toplevel.session.finish() {
        toplevel.error(&Piece { text: String::new(), sentence: 0..0 }, error)?;
    }
    Ok(toplevel.verdict)
}

/// What follows `pragma`, without blanks.
fn pragma(sentence: &str) -> Option<String> {
    let mut words = sentence.strip_suffix('.')?.split_whitespace();
    (words.next() == Some("pragma")).then(|| words.collect())
}

impl Modes {
    /// Whether it is a pragma for the top level, and not for the script.
    fn set(&mut self, pragma: &str) -> bool {
        match pragma {
            "silent" | "verbose" => self.is_silent = pragma == "silent",
            "Goals:printall" | "Goals:printone" => self.shows_all_goals = pragma == "Goals:printall",
            "Proofs:weak" => self.depth = Depth::Tactics,
            "Proofs:check" | "Proofs:report" => self.depth = Depth::Full,
            "noop" | "compact" => {}
            _ => return false,
        }
        true
    }
}

impl<W: Write> Toplevel<'_, W> {
    fn prompt(&mut self) -> io::Result<()> {
        let mode = if self.modes.depth == Depth::Full { "check" } else { "weakcheck" };
        writeln!(self.out, "[{}|{mode}]>", self.session.steps())?;
        self.out.flush()
    }

    fn answer(&mut self, piece: &Piece, start: impl Fn() -> io::Result<Session>) -> io::Result<()> {
        let sentence = &piece.text[piece.sentence.clone()];
        match pragma(sentence).as_deref() {
            Some("reset") => self.session.undo_to(0),
            Some("restart") => (self.session, self.modes) = (start()?, self.initial_modes),
            Some(pragma) if self.modes.set(pragma) => {}
            _ => {
                self.session.set_depth(self.modes.depth);
                match self.interrupts.during(|| self.session.run(sentence)) {
                    Ok(reply) => self.reply(&reply)?,
                    Err(error) => return self.error(piece, error),
                }
            }
        }
        if self.modes.is_silent { Ok(()) } else { self.goals() }
    }

    fn reply(&mut self, reply: &Reply) -> io::Result<()> {
        for file in &reply.required {
            for diagnostic in
                file.diagnostics.iter().filter(|diagnostic| diagnostic.severity != Severity::Info)
            {
                if diagnostic.severity == Severity::Error {
                    self.verdict = Verdict::Refused;
                }
                self.notice(true, &human::unquoted(&file.source, diagnostic))?;
            }
        }
        for diagnostic in &reply.diagnostics {
            self.notice(diagnostic.severity != Severity::Info, &diagnostic.message)?;
        }
        for lemma in &reply.lemmas {
            self.notice(lemma.status == Status::Unchecked, &human::lemma(lemma))?;
        }
        Ok(())
    }

    /// The marks keep a script's own text from passing for a prompt or an error.
    fn notice(&mut self, is_warning: bool, text: &str) -> io::Result<()> {
        let level = if is_warning { "[W]" } else { "" };
        let marks = std::iter::once('+').chain(std::iter::repeat('|'));
        marks
            .zip(text.trim_end().lines())
            .try_for_each(|(mark, line)| writeln!(self.out, "{level}{mark} {line}"))
    }

    /// Proof General counts characters, from the first one that it sent.
    fn error(&mut self, piece: &Piece, error: Diagnostic) -> io::Result<()> {
        self.verdict = Verdict::Refused;
        self.out.flush()?;
        let error = brief(placed(error, &piece.sentence), &self.session);
        if !self.is_emacs {
            return human::diagnostic(self.out, &Source::new("<input>", &piece.text), &error);
        }
        let characters = |offset| piece.text.char_indices().take_while(|(index, _)| *index < offset).count();
        let (start, end) = (characters(error.span.start), characters(error.span.end));
        let goal = error.goal.map(|goal| format!("\n\nThe goal was:\n\n{goal}")).unwrap_or_default();
        let text = format!("{}{goal}", error.message).trim_end().replace("\n[", "\n [");
        io::stderr().write_all(format!("[error-{start}-{end}]{text}\n").as_bytes())
    }

    fn goals(&mut self) -> io::Result<()> {
        let (goals, obligations) = (self.session.goals(), self.session.obligations());
        let Some((current, others)) = goals.split_first() else {
            if self.session.lemma().is_some() {
                writeln!(self.out, "No more goals")?;
            } else if !obligations.is_empty() {
                writeln!(self.out, "Remaining lemmas to prove:\n {}", obligations.join("\n "))?;
            }
            return Ok(());
        };
        let shown = |goal: &Goal| format!("{goal:0$}", self.width);
        let remaining =
            if others.is_empty() { String::new() } else { format!(" (remaining: {})", goals.len()) };
        writeln!(self.out, "Current goal{remaining}\n\n{}", shown(current).trim_end())?;
        for (number, goal) in (2..).zip(others).filter(|_| self.modes.shows_all_goals) {
            writeln!(self.out, "\nGoal #{number}\n\n{}", shown(goal).trim_end())?;
        }
        Ok(())
    }
}
