//! What expressions and tactics are made of: functions that are put together now and called later.

use std::sync::Arc;

use ec_core::error;
use ec_script::Result;
use ec_syntax::ast::{Ident, QualifiedName};
use ec_syntax::{Lexeme, Span, Spanned, lexemes};

/// Recipes are dropped by recursion, on the caller's stack.
const DEEPEST: usize = 1000;

/// A function, with a measure of the recipes that it holds.
pub(super) struct Recipe<F: ?Sized> {
    /// `None` if it is too deep or too large.
    function: Option<Arc<F>>,
    measure: Measure,
}

/// The depth and size of a tree, whose parts may be shared.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    depth: usize,
    size: usize,
}

impl<F: ?Sized> Recipe<F> {
    pub fn new(parts: impl IntoIterator<Item = Measure>, largest: usize, function: Arc<F>) -> Recipe<F> {
        let measure = parts.into_iter().fold(Measure { depth: 1, size: 1 }, |whole, part| Measure {
            depth: whole.depth.max(part.depth + 1),
            size: whole.size.saturating_add(part.size),
        });
        Recipe {
            function: (measure.depth <= DEEPEST && measure.size <= largest).then_some(function),
            measure,
        }
    }

    pub fn measure(&self) -> Measure {
        self.measure
    }

    pub fn function(&self) -> Result<&F> {
        let limit =
            || error!(Limit, "what was built is too large, or more than ", DEEPEST, " levels deep").into();
        self.function.as_deref().ok_or_else(limit)
    }
}

impl<F: ?Sized> Clone for Recipe<F> {
    fn clone(&self) -> Self {
        Recipe { function: self.function.clone(), measure: self.measure }
    }
}

/// What is built has no place in any text.
pub(super) fn nowhere<T>(node: T) -> Spanned<T> {
    Spanned::new(node, Span::default())
}

/// A name that is declared or bound. It will be printed, and sent to solvers, so it must be an identifier.
pub(crate) fn binder_name(name: &str) -> Result<Ident> {
    let word = name.strip_prefix('&').unwrap_or(name);
    match lexemes(word).next() {
        Some((Lexeme::Name, span)) if span.range() == (0..word.len()) && word != "_" => {
            Ok(Ident::new(name, Span::default()))
        }
        _ => Err(error!(Type, format!("`{name}` is not an identifier")).into()),
    }
}

/// `List.size`, or `Int.+`
pub(super) fn qualified(mut name: &str) -> QualifiedName {
    let mut qualifier = Vec::new();
    while let Some((theory, rest)) = name.split_once('.')
        && theory.starts_with(|first: char| first.is_ascii_uppercase())
    {
        qualifier.push(theory.to_owned());
        name = rest;
    }
    QualifiedName { qualifier, name: name.to_owned(), span: Span::default() }
}
