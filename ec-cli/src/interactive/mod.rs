//! The commands that run one sentence at a time.

mod editor;
mod input;
mod interrupts;
pub mod json_lines;
pub mod repl;
pub mod toplevel;

use std::ops::Range;

use ec_verifier::{Diagnostic, Session};

/// The file that a session with none stands for, in the current folder. EasyCrypt calls its theory `Top` too.
const UNNAMED: &str = "Top.ec";

/// A diagnostic about a sentence, as one about the text that the sentence is part of.
fn placed(mut diagnostic: Diagnostic, sentence: &Range<usize>) -> Diagnostic {
    diagnostic.span = sentence.start + diagnostic.span.start..sentence.start + diagnostic.span.end;
    diagnostic
}

/// An error without its goal, if that is the current one and so on the screen already.
fn brief(mut error: Diagnostic, session: &Session) -> Diagnostic {
    error.goal.take_if(|goal| session.goals().first().is_some_and(|current| current.to_string() == *goal));
    error
}
