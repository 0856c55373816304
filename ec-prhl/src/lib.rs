//! The trusted rules that relate two programs.
//!
//! They follow the conventions of [`ec_phl`], which also has the rules that treat each program alone. In the
//! figures, `{P} c ~ d {Q}` is an `equiv` judgement, `e1` and `e2` are read on the left and on the right, and
//! `={x}` is `x1 = x2`.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod rules;

pub use rules::*;
