//! Names and paths.

use super::Span;
use std::fmt;

/// An identifier or operator name.
///
/// Sigils are kept (`'a`, `&m`, `\in`, `%r`). A binary operator is named by its symbol (`+`), a prefix
/// operator by its symbol in brackets (`[-]`, `[!]`).
#[derive(Clone, Debug, PartialEq)]
pub struct Ident {
    pub text: String,
    pub span: Span,
}

/// A name in a binding position; `None` is `_`.
pub type BoundName = Option<Ident>;

/// `A.B.x`. The first qualifier may be `Top` or `Self`.
#[derive(Clone, Debug, PartialEq)]
pub struct QualifiedName {
    pub qualifier: Vec<String>,
    pub name: String,
    pub span: Span,
}

/// `T.F(A, B).Sub`: theories and modules, which only name resolution can tell apart. Never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct ModulePath {
    pub segments: Vec<ModuleSegment>,
    pub span: Span,
}

/// One component of a [`ModulePath`].
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleSegment {
    pub name: Ident,
    /// Empty if the component is not applied.
    pub args: Vec<ModulePath>,
}

/// `F(A).f`, or a bare `f`.
#[derive(Clone, Debug, PartialEq)]
pub struct ProcPath {
    pub module: Option<ModulePath>,
    pub name: Ident,
    pub span: Span,
}

/// The names of the operators that special notations stand for.
pub mod symbols {
    /// `m.[k]`
    pub const GET: &str = "_.[_]";
    /// `m.[k <- v]`
    pub const SET: &str = "_.[_<-_]";
    /// `[]`
    pub const NIL: &str = "[]";
    /// `x :: xs`
    pub const CONS: &str = "::";
    /// `` `|x| ``
    pub const ABS: &str = "`|_|";
}

impl Ident {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Ident { text: text.into(), span }
    }
}

impl QualifiedName {
    /// The name, if it has no qualifier.
    pub fn as_simple(&self) -> Option<&str> {
        self.qualifier.is_empty().then_some(&self.name)
    }
}

impl From<Ident> for QualifiedName {
    fn from(ident: Ident) -> Self {
        QualifiedName { qualifier: Vec::new(), name: ident.text, span: ident.span }
    }
}

impl fmt::Display for Ident {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Display for QualifiedName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.qualifier.iter().try_for_each(|part| write!(f, "{part}."))?;
        f.write_str(&self.name)
    }
}

impl fmt::Display for ModulePath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, segment) in self.segments.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "." }, segment.name)?;
            for (index, arg) in segment.args.iter().enumerate() {
                write!(f, "{}{arg}", if index == 0 { "(" } else { ", " })?;
            }
            if !segment.args.is_empty() {
                f.write_str(")")?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for ProcPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.module {
            Some(module) => write!(f, "{module}.{}", self.name),
            None => self.name.fmt(f),
        }
    }
}
