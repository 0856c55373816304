//! End-to-end tests: source text in, a verdict or goals out. They share one binary, and one loaded library.

mod advice;
mod ambient;
mod api;
mod docs;
mod examples;
mod false_proofs;
mod harness;
mod language;
mod library;
mod limits;
mod lsp;
mod mutation;
mod printing;
mod programs;
mod refutation;
mod solvers;
