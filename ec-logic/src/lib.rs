//! The ambient logic of `ec`.
//!
//! A tactic is a function from a [`Goal`](ec_core::Goal) to a [`Derivation`](ec_core::Derivation). Those
//! here only compose the kernel's inferences, so they need no trust; the exception is [`algebra`].
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

pub mod algebra;
mod apply;
mod automation;
mod closing;
mod congruence;
mod connectives;
mod context;
mod crush;
mod draft;
mod eliminate;
mod head_forms;
mod holes;
mod matching;
mod normal_equality;
mod occurrences;
mod rewrite;
mod substitute;
mod tacticals;
mod unfold;
mod view;

pub use apply::{apply, apply_in, apply_top, apply_with};
pub use automation::{Progress, Trivial, progress, solve, trivial};
pub use closing::{Compare, absurd, assumption, contradiction, reflexivity};
pub use congruence::{congruence, congruence_by_pattern, congruence_everywhere};
pub use connectives::{choose_side, simplify, split, split_all, split_at, split_with};
pub use context::{
    abstract_term, assert, clear, clear_unused, define, duplicate, fresh_vars, generalise, intro,
    intro_fresh, next_to_introduce,
};
pub use crush::{Crush, crush, crush_first};
pub use draft::{Draft, Product};
pub use eliminate::{DeepCase, case, case_deeply, case_on, eliminate_with, induction};
pub use holes::Holes;
pub use matching::Matching;
pub use normal_equality::{Theories, equal_by_algebra};
pub use occurrences::{Occurrences, Search, abstract_occurrences, find_occurrence, replace_selected};
pub use rewrite::{Place, Rewrite, rewrite};
pub use substitute::{Substitution, substitute};
pub use tacticals::{Recoverable, Tactic, attempt, first_success, must_close, or_else, repeat};
pub use unfold::{fold_or_unfold, unfold_named};
pub use view::{specialise, view};
