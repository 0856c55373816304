//! Checks EasyCrypt files.
//!
//! ```
//! use ec_verifier::{Options, Source, Status, Verifier};
//!
//! let verifier = Verifier::new(Options::default());
//! let report = verifier.check_source(Source::new("A.ec", "lemma same (b : bool) : b => b by []."));
//! assert!(report.is_accepted());
//! assert_eq!(report.count(Status::Proved), 1);
//! ```
//!
//! | to | start from |
//! | --- | --- |
//! | check files or texts | [`Verifier`], [`Loader`], [`Cancel`] |
//! | run sentences one at a time, fork and undo | [`Session`] |
//! | read goals, build formulas, and write tactics | [`Goal`], [`Term`], [`Expr`], [`Tactic`] |
//! | fuzz a tactic on random goals | [`Template`] |
//! | follow a text that is being edited | [`Document`] |
//! | list declarations and resolve names | [`Outline`] |
//!
//! The crate prints nothing and never ends the process. Its limits and [`Cancel`] unwind the stack, so it needs
//! `panic = "unwind"`, which is the default.
//!
//! Declarations are elaborated in order. Each proof is a job on a snapshot of the state before it, and the
//! jobs run on a pool of threads. A report does not depend on the number of threads.

#![deny(missing_docs)]

mod advice;
mod audit;
mod cache;
mod cancel;
mod completion;
mod configuration;
mod document;
mod file;
mod graph;
mod guard;
mod kind;
mod load;
mod loader;
mod locate;
mod logic;
mod options;
mod outline;
mod pool;
mod project;
mod proof;
mod refute;
mod report;
mod script;
mod session;
mod source;
mod template;
mod text;
mod verifier;

pub use audit::{Assumption, AssumptionKind, Audit, LemmaAudit};
pub use cancel::Cancel;
pub use completion::Completion;
pub use configuration::{Configuration, Solver};
pub use document::{Document, Meaning};
pub use graph::Requirements;
pub use kind::Kind;
pub use loader::{Loader, Request};
pub use logic::{Expr, Goal, Hypothesis, Logic, Quantifier, Shape, Tactic, Term, Type, TypeExpr};
pub use options::{Depth, LoadDirectory, Options, Preset, Shard};
pub use outline::{Declaration, Definition, Outline, Reference};
pub use refute::Refutation;
pub use report::{
    Answer, Code, Diagnostic, FileReport, Lemma, Progress, Report, Severity, Status, Step, Timing,
};
pub use session::{Reply, Session};
pub use source::{Location, Source};
pub use template::Template;
pub use text::{Sentence, Token, TokenKind, sentences, tokens};
pub use verifier::Verifier;

#[cfg(doctest)]
#[doc = include_str!("../../docs/api.md")]
struct Guide;
