//! The trusted rules about one program at a time: Hoare logic, its probabilistic and expectation variants,
//! probabilities, and program transformations. Those that treat each program alone serve `equiv` too.
//!
//! A rule is a value, which [`Goal::apply`](ec_core::Goal::apply) turns into premises. Formulas among its
//! fields are [`Assertion`](ec_core::Assertion)s, with one memory for each program unless it says otherwise.
//!
//! In the figures, `{P} c {Q}` is a judgement of any logic, `[P] c [Q] ~ b` compares a probability with
//! `b`, and `forall mod(c)` quantifies over what `c` may write. A premise marked *guard* is always the last
//! one. It is usually `true`, and tactics show it only if they cannot prove it.
//!
//! A procedure's locals start as `witness`, but no rule other than [`Inline`] reveals it. A run that raises
//! has no final memory; only the exceptional postconditions of `hoare` say anything about it.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod rules;

pub use rules::*;
