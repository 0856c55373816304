//! The `ec` binary, run on files in scratch folders.

mod files;
mod folder;
mod reports;
