//! The choices that a translation makes. None changes what a query means; each changes what a solver finds.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Encoding {
    pub definitions: Definitions,
    pub recursion: Recursion,
    pub functions: Functions,
    pub arithmetic: Arithmetic,
}

/// How plain definitions reach the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definitions {
    /// Expanded at each use.
    Macros,
    /// As equations, which leaves the operators visible to the triggers of lemmas.
    Equations,
}

/// How recursive definitions do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recursion {
    /// An equation for each case: a call unfolds only once its arguments show their constructors.
    Cases,
    /// One equation, which unfolds any call by a case analysis, and may go on for ever.
    Unfolding,
}

/// The sort of function values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Functions {
    /// An uninterpreted sort, with a symbol for application.
    Opaque,
    /// Arrays, which are equal when their entries are.
    Arrays,
}

/// Which operations get a symbol of their own, defined by an equation. Solvers normalise their own
/// arithmetic, after which the triggers of a lemma about it no longer match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Arithmetic {
    Native,
    /// Division and inverse.
    Quotients,
    /// Multiplication too.
    Products,
    /// Addition and opposite too.
    Sums,
}
