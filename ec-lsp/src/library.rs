//! Copies of the bundled library's files, which are not on disk, for an editor to open.

use std::fs::{self, DirBuilder};
use std::io;
use std::path::PathBuf;
use std::sync::Mutex;

use ec_verifier::Source;

use crate::transport::lock;

/// A temporary folder, which is made when it is first needed and removed with this.
#[derive(Default)]
pub struct Copies(Mutex<Option<PathBuf>>);

impl Copies {
    /// The path of a read-only copy.
    pub fn of(&self, source: &Source) -> io::Result<PathBuf> {
        let mut slot = lock(&self.0);
        let folder = slot.take().map_or_else(private_folder, Ok)?;
        let path = slot.insert(folder).join(source.path().file_name().unwrap_or_default());
        if !path.exists() {
            fs::write(&path, source.text())?;
            let mut permissions = fs::metadata(&path)?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions)?;
        }
        Ok(path)
    }

    pub fn remove(&self) {
        let _ = lock(&self.0).take().map(fs::remove_dir_all);
    }
}

impl Drop for Copies {
    fn drop(&mut self) {
        self.remove();
    }
}

/// A new one: a folder that is there already may be somebody else's.
fn private_folder() -> io::Result<PathBuf> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    let mut attempt = 0;
    loop {
        let folder = std::env::temp_dir().join(format!("ec-library-{}-{attempt}", std::process::id()));
        match builder.create(&folder) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists && attempt < 1000 => attempt += 1,
            result => return result.map(|()| folder),
        }
    }
}
