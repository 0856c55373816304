//! The options of `smt` and `prover`.

use super::{QualifiedName, Sign, Spanned};

/// Options apply in order; abbreviated names (`ml`, `w`) are resolved.
#[derive(Clone, Debug, PartialEq)]
pub enum ProverOption {
    /// `maxlemmas=n` or a bare number; `maxlemmas` alone lifts the limit.
    MaxLemmas(Option<usize>),
    /// `all`
    AllLemmas,
    /// `wantedlemmas=(...)`
    Wanted(Vec<LemmaSelector>),
    /// `unwantedlemmas=(...)`
    Unwanted(Vec<LemmaSelector>),
    /// `["Z3" +"CVC5" -"Alt-Ergo"]`
    Provers(Vec<(Option<Sign>, Spanned<String>)>),
    MaxProvers(usize),
    Quorum(usize),
    Timeout(usize),
    /// `timeout * n`
    TimeoutFactor(usize),
    Verbose(Option<usize>),
    Lazy,
    Full,
    Selected,
    Debug,
    /// `dump in="file"`
    DumpIn(String),
}

/// `lemma`, `-lemma`, `@Theory`
#[derive(Clone, Debug, PartialEq)]
pub struct LemmaSelector {
    pub exclude: bool,
    pub is_theory: bool,
    pub name: QualifiedName,
}
