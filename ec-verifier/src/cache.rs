//! Remembers which proofs have been checked.
//!
//! Each source file has a list of keys, one a line, under `v1/` in the cache's folder. A key digests all that
//! a proof's verdict depends on, and being listed means "proved". So an entry that is damaged, cut short or lost
//! is a miss, and nothing that goes wrong here is an error.

use std::collections::HashSet;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ec_script::Prover;

use crate::{Depth, Options};

const FORMAT: &str = "v1";

/// A list that has grown longer than this loses its older half.
const MAX_KEYS: usize = 50_000;

/// A digest of a sequence of texts.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Digest([u8; 32]);

pub(crate) struct Cache {
    folder: PathBuf,
    /// The build, the solvers and the options.
    setting: Digest,
}

/// The keys of one source file.
pub(crate) struct Shelf {
    path: PathBuf,
    setting: Digest,
    keys: HashSet<Digest>,
}

/// Where the result of one proof is kept.
pub(crate) struct Entry {
    shelf: Arc<Shelf>,
    key: Digest,
}

impl Digest {
    #[must_use]
    pub fn then(self, next: impl AsRef<[u8]>) -> Digest {
        Digest(*blake3::Hasher::new().update(&self.0).update(next.as_ref()).finalize().as_bytes())
    }

    #[must_use]
    pub fn then_path(self, path: &Path) -> Digest {
        self.then(path.as_os_str().as_encoded_bytes())
    }

    pub fn to_hex(self) -> String {
        blake3::Hash::from(self.0).to_string()
    }
}

impl AsRef<[u8]> for Digest {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Cache {
    /// There is none below full depth, or if this build cannot be told from another.
    pub fn new(options: &Options) -> Option<Cache> {
        let folder = options.cache_dir.as_ref().filter(|_| options.depth == Depth::Full)?.join(FORMAT);
        let program = std::env::current_exe().ok()?;
        let build = fs::metadata(&program).ok()?;
        let setting = Digest::default()
            .then(env!("CARGO_PKG_VERSION"))
            .then_path(&program)
            .then(format!("{:?}", (build.len(), build.modified().ok()?)))
            .then(format!("{:?}", Prover::ALL.map(Prover::identity)))
            .then(format!("{:?}", (&options.provers, options.quorum, options.timeout)));
        Some(Cache { folder, setting })
    }

    pub fn shelf(&self, source: &Path) -> Arc<Shelf> {
        let path = self.folder.join(Digest::default().then_path(source).to_hex());
        let text = fs::read(&path).unwrap_or_default();
        let lines: Vec<&[u8]> = text.split(|&byte| byte == b'\n').collect();
        if lines.len() > MAX_KEYS {
            let _ = replace(&path, &lines[lines.len() - MAX_KEYS / 2..].join(&b'\n'));
        }
        let keys =
            lines.iter().filter_map(|line| Some(Digest(*blake3::Hash::from_hex(line).ok()?.as_bytes())));
        Arc::new(Shelf { keys: keys.collect(), path, setting: self.setting })
    }
}

impl Shelf {
    /// `proof` digests the proof and all that comes before it.
    pub fn entry(self: &Arc<Shelf>, proof: Digest) -> Entry {
        Entry { shelf: self.clone(), key: self.setting.then(proof) }
    }

    /// One appending write, which starts its own line: other runs may be writing, or have been killed.
    fn append(&self, key: Digest) -> io::Result<()> {
        let open = || OpenOptions::new().append(true).create(true).open(&self.path);
        let mut file =
            open().or_else(|_| fs::create_dir_all(self.path.with_file_name("")).and_then(|()| open()))?;
        file.write_all(format!("\n{}", key.to_hex()).as_bytes())
    }
}

impl Entry {
    pub fn is_proved(&self) -> bool {
        self.shelf.keys.contains(&self.key)
    }

    pub fn mark_proved(&self) {
        let _ = self.shelf.append(self.key);
    }
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let draft = path.with_extension(std::process::id().to_string());
    let written = File::create(&draft).and_then(|mut file| file.write_all(contents));
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_keeps_its_newer_keys() {
        let folder = std::env::temp_dir().join(format!("ec-cache-test-{}", std::process::id()));
        let (cache, source) =
            (Cache { folder: folder.clone(), setting: Digest::default() }, Path::new("A.ec"));
        let [old, new] = ["old", "new"].map(|text| Digest::default().then(text));
        let shelf = cache.shelf(source);
        shelf.entry(old).mark_proved();
        OpenOptions::new().append(true).open(&shelf.path).unwrap().write_all(&[b'\n'; MAX_KEYS]).unwrap();
        shelf.entry(new).mark_proved();

        assert!(cache.shelf(source).entry(old).is_proved());
        assert!(!cache.shelf(source).entry(old).is_proved() && cache.shelf(source).entry(new).is_proved());
        fs::remove_dir_all(folder).unwrap();
    }
}
