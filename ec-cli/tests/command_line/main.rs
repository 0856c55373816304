//! The `ec` binary, run on files in scratch folders.

mod audit;
mod cache;
mod dialogue;
mod doc;
mod easycrypt;
mod files;
mod folder;
mod proof_general;
mod readme;
mod refute;
mod repl;
mod reports;
mod resources;
mod runtest;
mod scale;
mod stored;
