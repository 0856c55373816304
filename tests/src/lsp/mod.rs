//! The language server, through its protocol.

mod client;
mod editing;
mod lifecycle;
mod navigation;
mod requiring;
