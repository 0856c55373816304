//! `ec repl`, for people.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;

use ec_verifier::{Depth, Options, Reply, Session, Severity, Source, Verifier, sentences};

use super::editor::Editor;
use super::input::Input;
use super::interrupts::Interrupts;
use super::{UNNAMED, brief, placed};
use crate::{Verdict, human, unwritable};

pub const COMMANDS: [(&str, &str); 6] = [
    (":undo [N]", "take back the last sentence, or go back to prompt N; also `undo.` and `undo N.`"),
    (":goals", "show all the open goals"),
    (":script", "show the sentences so far"),
    (":save FILE", "write them to a new file"),
    (":help", "show this list"),
    (":quit", "leave; also Ctrl-D and `exit.`"),
];

struct Repl<'o, W> {
    out: &'o mut W,
    session: Session,
    interrupts: Interrupts,
    /// The text of each step.
    script: Vec<String>,
    verdict: Verdict,
    has_quit: bool,
}

/// The sentences of `file` are run first, up to the first that fails.
pub fn run(out: &mut impl Write, file: Option<Source>, options: Options) -> io::Result<Verdict> {
    let (depth, is_terminal) = (options.depth, io::stdin().is_terminal());
    let session = start(file.as_ref(), options)?;
    // The editor takes SIGINT for itself when it is made, so it comes first.
    let editor = is_terminal.then(Editor::new).transpose()?;
    let interrupts = if is_terminal { Interrupts::catch()? } else { Interrupts::default() };
    let mut repl =
        Repl { out, session, interrupts, script: Vec::new(), verdict: Verdict::Accepted, has_quit: false };
    if is_terminal {
        let version = env!("CARGO_PKG_VERSION");
        writeln!(
            repl.out,
            "ec {version}. End a sentence with a dot. Tab completes, Ctrl-C interrupts, :help lists the commands."
        )?;
    }
    if depth < Depth::Full {
        writeln!(repl.out, "Nothing is verified at this depth.")?;
    }
    if let Some(file) = &file {
        repl.run_all(file)?;
    }
    match editor {
        Some(editor) => repl.converse(editor),
        None => repl.follow(),
    }
}

pub fn start(file: Option<&Source>, options: Options) -> io::Result<Session> {
    let path = file.map_or(UNNAMED.as_ref(), Source::path);
    Verifier::new(options).session(path).map_err(|error| io::Error::other(error.message))
}

impl<W: Write> Repl<'_, W> {
    fn converse(mut self, mut editor: Editor) -> io::Result<Verdict> {
        while !self.is_over() {
            self.out.flush()?;
            let prompt = format!("[{}] {}> ", self.session.steps(), self.session.lemma().unwrap_or_default());
            let Some(text) = editor.read(&prompt.replace(" >", ">"), &self.session)? else { break };
            match text.trim().strip_prefix(':') {
                Some(command) => self.command(command)?,
                None => self.run_all(&Source::new("<input>", text))?,
            }
        }
        Ok(Verdict::Accepted)
    }

    /// With no one at a terminal to see the errors, the exit status tells of them.
    fn follow(mut self) -> io::Result<Verdict> {
        let mut input = Input::new(io::stdin().lock());
        while !self.is_over()
            && let Some(piece) = input.next()?
        {
            self.run_all(&Source::new("<input>", piece.text))?;
            self.out.flush()?;
        }
        if let Err(error) = self.session.finish() {
            self.verdict = Verdict::Refused;
            human::diagnostic(self.out, &Source::new("<input>", ""), &error)?;
        }
        Ok(self.verdict)
    }

    fn is_over(&self) -> bool {
        self.has_quit || self.session.has_exited()
    }

    fn command(&mut self, command: &str) -> io::Result<()> {
        let (name, argument) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        match (name, argument.trim()) {
            ("undo", steps) if steps.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.run_all(&Source::new("<input>", format!("undo {steps}.")))
            }
            ("goals", "") => human::goals(self.out, &self.session.goals()),
            ("script", "") => self.out.write_all(self.script.concat().as_bytes()),
            ("save", path) if !path.is_empty() => {
                match File::create_new(path)
                    .and_then(|mut file| file.write_all(self.script.concat().as_bytes()))
                {
                    Ok(()) => writeln!(self.out, "wrote {}", human::counted(self.script.len(), "sentence")),
                    Err(error) => writeln!(self.out, "{}", unwritable(path.as_ref(), &error)),
                }
            }
            ("quit", "") => {
                self.has_quit = true;
                Ok(())
            }
            _ => COMMANDS.iter().try_for_each(|(usage, meaning)| writeln!(self.out, "{usage:12}{meaning}")),
        }
    }

    fn run_all(&mut self, source: &Source) -> io::Result<()> {
        let (mut has_moved, interrupts) = (false, self.interrupts.clone());
        interrupts.during(|| {
            for sentence in sentences(source.text()) {
                if self.is_over() || !self.run_one(source, &sentence.span)? {
                    break;
                }
                has_moved = true;
            }
            io::Result::Ok(())
        })?;
        if has_moved { self.show_goal() } else { Ok(()) }
    }

    /// Whether it is accepted.
    fn run_one(&mut self, source: &Source, span: &Range<usize>) -> io::Result<bool> {
        let sentence = &source.text()[span.clone()];
        let last_step = format!("undo {}.", self.session.steps().saturating_sub(1));
        let is_bare_undo = sentence.strip_suffix('.').is_some_and(|word| word.trim_end() == "undo");
        match self.session.run(if is_bare_undo { &last_step } else { sentence }) {
            Ok(reply) => {
                self.script.resize(self.session.steps(), format!("{sentence}\n"));
                self.show_reply(reply, source, span).map(|()| true)
            }
            Err(error) => {
                self.verdict = Verdict::Refused;
                let error = brief(placed(error, span), &self.session);
                human::diagnostic(self.out, source, &error).map(|()| false)
            }
        }
    }

    fn show_reply(&mut self, reply: Reply, source: &Source, span: &Range<usize>) -> io::Result<()> {
        for file in &reply.required {
            for diagnostic in
                file.diagnostics.iter().filter(|diagnostic| diagnostic.severity != Severity::Info)
            {
                if diagnostic.severity == Severity::Error {
                    self.verdict = Verdict::Refused;
                }
                human::diagnostic(self.out, &file.source, diagnostic)?;
            }
        }
        for diagnostic in reply.diagnostics {
            human::diagnostic(self.out, source, &placed(diagnostic, span))?;
        }
        reply.lemmas.iter().try_for_each(|lemma| writeln!(self.out, "{}", human::lemma(lemma)))
    }

    fn show_goal(&mut self) -> io::Result<()> {
        let (goals, obligations) = (self.session.goals(), self.session.obligations());
        match goals.first() {
            Some(goal) => {
                writeln!(self.out, "Goal 1 of {}\n\n{}\n", goals.len(), goal.to_string().trim_end())
            }
            None if self.session.lemma().is_some() => {
                writeln!(self.out, "No more goals: end the proof with `qed.`")
            }
            None if obligations.is_empty() => Ok(()),
            None => writeln!(self.out, "Still to realize: {}", obligations.join(", ")),
        }
    }
}
