//! Sources that do not come from files.

use std::io;
use std::path::Path;

use crate::Source;

/// Gives the theories that `require` names, in place of the load path and of project files.
///
/// ```
/// use std::io;
/// use ec_verifier::{Loader, Options, Request, Source, Verifier};
///
/// struct OneTheory;
///
/// impl Loader for OneTheory {
///     fn load(&self, request: &Request) -> io::Result<Option<Source>> {
///         Ok((request.theory == "Two").then(|| Source::new("Two.ec", "op two = 2.")))
///     }
/// }
///
/// let verifier = Verifier::with_loader(Options::default(), OneTheory);
/// let report = verifier.check_source(Source::new("A.ec", "require import Two. lemma l : two = 2 by []."));
/// assert!(report.is_accepted());
/// ```
pub trait Loader: Send + Sync + 'static {
    /// The source of a theory, or `None` to leave it to the standard library.
    ///
    /// The source's path names the theory and tells it from others: a run loads each path once.
    fn load(&self, request: &Request<'_>) -> io::Result<Option<Source>>;
}

/// What a `require` asks of a [`Loader`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    /// The name of the theory.
    pub theory: &'a str,
    /// The name after `from`, if there is one.
    pub namespace: Option<&'a str>,
    /// The path of the source that requires it.
    pub required_by: &'a Path,
}
