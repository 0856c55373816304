//! The stable interface, as an embedding program uses it.

mod cancellation;
mod documents;
mod loaders;
mod locals;
mod programs;
mod requirements;
mod sessions;
mod surface;
mod tactics;

use std::fs;
use std::path::{Path, PathBuf};

use ec_verifier::Session;

use crate::harness::verifier;

/// A session in which the script has run.
#[track_caller]
fn session(script: &str) -> Session {
    let mut session = verifier().session("<test>/Test.ec").unwrap();
    session.run(script).unwrap();
    session
}

/// An empty folder of this test's own.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("api").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}
