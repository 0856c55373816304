//! Errors as data. They hold the offending terms; whoever knows the names in scope prints them.

use std::fmt;

use crate::{Block, Env, Module, Name, Path, Proc, ProgVar, Stmt, Term, Type, Var};

/// The result of a kernel operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation was refused. Build one with [`error!`](crate::error!) or [`refuse!`](crate::refuse!).
#[derive(Clone)]
pub struct Error(Box<Details>);

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// An ill-formed term or declaration.
    Type,
    /// A rule or tactic that does not apply.
    Tactic,
    /// A solver call that failed.
    Smt,
    /// A computation that was cut off.
    Limit,
    /// Something that is not implemented.
    Unsupported,
    /// A fault in `ec`.
    Internal,
}

/// A part of a message. All but text is shown in backquotes.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Piece {
    Text(std::borrow::Cow<'static, str>),
    Name(Name),
    Path(Path),
    Type(Type),
    Term(Term),
    Module(Module),
    Proc(Proc),
    ProgVar(ProgVar),
    Block(Block),
    Mismatch(Mismatch),
}

/// A failed match, of which a message shows the parts that differ.
#[derive(Clone, Debug)]
pub struct Mismatch {
    /// It may have holes.
    pub pattern: Term,
    /// What it was matched against.
    pub subject: Term,
    /// Whether any part of the subject would have done.
    pub is_anywhere: bool,
}

#[derive(Clone)]
struct Details {
    code: Code,
    pieces: Vec<Piece>,
    env: Option<Env>,
}

/// Builds an [`Error`] from a [`Code`] and pieces: `error!(Type, term, " is not a formula")`.
#[macro_export]
macro_rules! error {
    ($code:ident, $($piece:expr),+ $(,)?) => {
        $crate::Error::new($crate::Code::$code, vec![$($crate::Piece::from($piece)),+])
    };
}

/// Returns from the function with an error of class [`Code::Tactic`]: `refuse!(term, " is not a loop")`.
#[macro_export]
macro_rules! refuse {
    ($($piece:expr),+ $(,)?) => {
        return Err($crate::error!(Tactic, $($piece),+).into())
    };
}

impl Error {
    /// An error whose message is the concatenation of `pieces`.
    pub fn new(code: Code, pieces: Vec<Piece>) -> Error {
        Error(Box::new(Details { code, pieces, env: None }))
    }

    /// The class.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// The message.
    pub fn pieces(&self) -> &[Piece] {
        &self.0.pieces
    }

    /// The environment in which the message's terms make sense, if one was recorded.
    pub fn env(&self) -> Option<&Env> {
        self.0.env.as_ref()
    }

    /// Records the environment, unless an inner one is known.
    pub fn in_env(mut self, env: &Env) -> Error {
        self.0.env.get_or_insert_with(|| env.clone());
        self
    }

    /// Changes the class.
    pub fn with_code(mut self, code: Code) -> Error {
        self.0.code = code;
        self
    }

    /// Appends the message of `cause`, after a colon.
    pub fn because(mut self, cause: Error) -> Error {
        self.0.pieces.push(": ".into());
        self.0.pieces.extend(cause.0.pieces);
        self.0.env = cause.0.env.or(self.0.env);
        self
    }

    /// Whether a search may go on to another alternative. It may not hide a limit or a missing feature.
    pub fn is_recoverable(&self) -> bool {
        matches!(self.code(), Code::Tactic | Code::Type)
    }
}

macro_rules! piece_from {
    ($($variant:ident),*) => {$(
        impl From<$variant> for Piece {
            fn from(value: $variant) -> Piece {
                Piece::$variant(value)
            }
        }
        impl From<&$variant> for Piece {
            fn from(value: &$variant) -> Piece {
                Piece::$variant(value.to_owned())
            }
        }
    )*};
}
piece_from!(Name, Path, Type, Term, Module, Proc, ProgVar, Block, Mismatch);

impl From<&'static str> for Piece {
    fn from(text: &'static str) -> Piece {
        Piece::Text(text.into())
    }
}

impl From<String> for Piece {
    fn from(text: String) -> Piece {
        Piece::Text(text.into())
    }
}

impl From<usize> for Piece {
    fn from(number: usize) -> Piece {
        number.to_string().into()
    }
}

impl From<Var> for Piece {
    fn from(var: Var) -> Piece {
        Piece::Name(var.name())
    }
}

impl From<&Stmt> for Piece {
    fn from(statement: &Stmt) -> Piece {
        Piece::Block(Block::new(vec![statement.clone()]))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().iter().try_for_each(|piece| match piece {
            Piece::Text(text) => out.write_str(text),
            Piece::Name(name) => write!(out, "`{name}`"),
            Piece::Path(path) => write!(out, "`{path}`"),
            Piece::Type(ty) => write!(out, "`{ty:?}`"),
            Piece::Term(term) => write!(out, "`{term:?}`"),
            Piece::Module(module) => write!(out, "`{module:?}`"),
            Piece::Proc(proc) => write!(out, "`{:?}.{}`", proc.module, proc.name),
            Piece::ProgVar(variable) => write!(out, "`{}`", variable.name()),
            Piece::Block(block) => write!(out, "`{block:?}`"),
            Piece::Mismatch(_) => Ok(()),
        })
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}: {self}", self.code())
    }
}

impl AsRef<Error> for Error {
    fn as_ref(&self) -> &Error {
        self
    }
}

impl std::error::Error for Error {}
