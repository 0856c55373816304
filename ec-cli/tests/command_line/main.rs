//! The `ec` binary, run on files in scratch folders.

mod audit;
mod cache;
mod easycrypt;
mod files;
mod folder;
mod refute;
mod reports;
mod resources;
mod runtest;
mod scale;
