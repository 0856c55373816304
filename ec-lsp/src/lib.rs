//! A language server for EasyCrypt, over the public interface of `ec-verifier`.
//!
//! One thread reads messages and never waits for a proof. Each open file has a thread that checks its latest
//! text, and each request a thread of its own. An edit cancels all that is being done for the text before it.
//! One more thread watches for changes to what the open files require.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

#![deny(missing_docs)]

mod checker;
mod diagnostics;
mod library;
mod position;
mod requests;
mod server;
mod symbols;
mod tokens;
mod transport;
mod uri;
mod workspace;

pub use server::{Ending, serve};
