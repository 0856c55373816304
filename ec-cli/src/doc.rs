//! `ec doc`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ec_verifier::Options;

use crate::{Verdict, human, unwritable};

pub fn write(
    out: &mut impl Write,
    paths: &[PathBuf],
    folder: &Path,
    title: Option<String>,
    options: &Options,
) -> io::Result<Verdict> {
    let title = title.or_else(|| name(paths.first()?)).unwrap_or_else(|| "Proofs".to_owned());
    let (files, report) = ec_doc::document(&title, paths, options.clone());
    human::errors(&report)?;
    human::summary(out, &report, options)?;
    let verdict = Verdict::of(&report);
    // A mistyped path must not replace good pages with empty ones.
    if verdict != Verdict::Unusable {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
        for file in files {
            let path = folder.join(file.name);
            std::fs::write(&path, file.text).map_err(|error| unwritable(&path, &error))?;
        }
        writeln!(out, "wrote {}", folder.join("index.html").display())?;
    }
    Ok(verdict)
}

fn name(path: &Path) -> Option<String> {
    let path = path.canonicalize().ok()?;
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    Some(name?.to_string_lossy().into_owned())
}
