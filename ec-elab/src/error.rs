//! The kernel's errors, with the place in the source that caused them.

use std::fmt;
use std::sync::Arc;

use ec_core::{Code, Env, Goal};
use ec_syntax::Span;
use ec_syntax::ast::QualifiedName;

use crate::Namespace;

/// The result of elaborating or running a piece of syntax.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a piece of syntax was refused.
#[derive(Clone)]
pub struct Error {
    /// What is wrong.
    pub cause: ec_core::Error,
    /// The smallest piece of syntax that is known to be at fault.
    pub span: Option<Span>,
    /// The environment in which to print the terms of the message, if not the caller's.
    pub env: Option<Env>,
    /// The goal on which a tactic failed.
    pub goal: Option<Goal>,
    /// Whether knowing the expected type might remove the error.
    pub(crate) ambiguous: bool,
    pub(crate) missing: Option<Arc<Missing>>,
}

/// A name that means nothing. Advice on it is worked out only if the error is shown.
#[derive(Debug)]
pub struct Missing {
    /// What it should have named.
    pub namespace: Namespace,
    /// As it was written.
    pub name: QualifiedName,
    /// Whether its first qualifier means nothing either.
    pub lacks_qualifier: bool,
}

/// Adds a place to the error of a result.
pub trait Locate<T> {
    /// Blames `span`, unless a place inside it is already blamed.
    fn at(self, span: Span) -> Result<T>;
}

/// Returns from the function with a type error at a span.
#[macro_export]
macro_rules! reject {
    ($span:expr, $($piece:expr),+ $(,)?) => {
        return Err($crate::Error::from(ec_core::error!(Type, $($piece),+)).at($span))
    };
}

impl Error {
    /// Blames `span`, unless a place inside it is already blamed.
    pub fn at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    /// Records the environment, unless an inner one is known.
    pub fn in_env(mut self, env: &Env) -> Error {
        self.env.get_or_insert_with(|| env.clone());
        self
    }

    /// Records the goal, unless an inner one is known.
    pub fn on_goal(mut self, goal: &Goal) -> Error {
        self.goal.get_or_insert_with(|| goal.clone());
        self.in_env(goal.env())
    }

    /// The name that means nothing, if that is what is wrong.
    pub fn missing(&self) -> Option<&Arc<Missing>> {
        self.missing.as_ref()
    }

    /// The class.
    pub fn code(&self) -> Code {
        self.cause.code()
    }
}

impl From<ec_core::Error> for Error {
    fn from(cause: ec_core::Error) -> Error {
        Error { env: cause.env().cloned(), cause, span: None, goal: None, ambiguous: false, missing: None }
    }
}

impl<T, E: Into<Error>> Locate<T> for Result<T, E> {
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| error.into().at(span))
    }
}

impl AsRef<ec_core::Error> for Error {
    fn as_ref(&self) -> &ec_core::Error {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(out)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} at {:?}", self.cause, self.span)
    }
}

impl std::error::Error for Error {}

/// A name as written, in backquotes, for a message.
pub(crate) fn quoted(name: &impl fmt::Display) -> String {
    format!("`{name}`")
}
