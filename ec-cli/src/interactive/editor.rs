//! Line editing for the terminal: history, completion, and sentences of several lines.

use std::io;
use std::path::PathBuf;

use ec_verifier::{Session, TokenKind, sentences, tokens};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Helper};

use super::repl::COMMANDS;
use crate::environment;

pub struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

/// Knows the names that are in scope at the prompt.
struct Assistant(Session);

impl Editor {
    pub fn new() -> io::Result<Editor> {
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(10_000);
        let editor = config.and_then(|config| rustyline::Editor::with_config(config.build()));
        let (mut editor, history) = (editor.map_err(io::Error::other)?, environment::history());
        // A session is worth having even if its history cannot be kept.
        if let Some(path) = &history {
            let _ = std::fs::create_dir_all(path.with_file_name(""));
            let _ = editor.load_history(path);
        }
        Ok(Editor { editor, history })
    }

    /// Gives nothing after Ctrl-D, and an empty text after Ctrl-C.
    pub fn read(&mut self, prompt: &str, session: &Session) -> io::Result<Option<String>> {
        self.editor.set_helper(Some(Assistant(session.clone())));
        let text = match self.editor.readline(prompt) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => String::new(),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => String::new(),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(error) => return Err(io::Error::other(error)),
        };
        if let (Ok(true), Some(path)) = (self.editor.add_history_entry(text.trim()), &self.history) {
            let _ = self.editor.append_history(path);
        }
        Ok(Some(text))
    }
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(&self, line: &str, at: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..at];
        if before.starts_with(':') {
            let commands = COMMANDS.iter().filter_map(|(usage, _)| usage.split(' ').next());
            return Ok((0, commands.filter(|name| name.starts_with(before)).map(str::to_owned).collect()));
        }
        let is_part = |letter: char| letter.is_ascii_alphanumeric() || "_'.".contains(letter);
        let prefix = &before[before.trim_end_matches(is_part).len()..];
        let mut names: Vec<_> = self.0.completions(prefix).into_iter().map(|found| found.name).collect();
        names.sort();
        names.dedup();
        Ok((at - prefix.len(), names))
    }
}

impl Validator for Assistant {
    /// Enter goes on to a new line until the sentence has its dot, or the line is left empty.
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let text = context.input();
        let is_done = text.trim_start().starts_with(':')
            || text.ends_with("\n\n")
            || sentences(text).all(|sentence| sentence.is_complete);
        Ok(if is_done { ValidationResult::Valid(None) } else { ValidationResult::Incomplete })
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> std::borrow::Cow<'l, str> {
        let (mut coloured, mut end) = (String::new(), 0);
        for token in tokens(line) {
            let style = match token.kind {
                TokenKind::Keyword => "1",
                TokenKind::Tactic => "36",
                TokenKind::Comment => "2",
                _ => continue,
            };
            coloured +=
                &format!("{}\x1b[{style}m{}\x1b[0m", &line[end..token.span.start], &line[token.span.clone()]);
            end = token.span.end;
        }
        (coloured + &line[end..]).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: rustyline::highlight::CmdKind) -> bool {
        kind != rustyline::highlight::CmdKind::MoveCursor
    }
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Helper for Assistant {}
