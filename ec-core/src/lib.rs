//! The kernel of `ec`.
