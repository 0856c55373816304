//! `ec check --watch`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use ec_verifier::{Options, Verifier};

use crate::Verdict;
use crate::arguments::Format;

/// Polling works on every file system, and with editors that save by replacing the file.
const INTERVAL: Duration = Duration::from_millis(100);

/// The size and the time of change of each input, if it exists.
type Stamps = Vec<Option<(u64, SystemTime)>>;

/// Returns only if the output cannot be written.
pub fn run(
    out: &mut impl Write,
    paths: &[PathBuf],
    format: Format,
    options: &Options,
) -> io::Result<Verdict> {
    loop {
        // A new verifier sees changes to the standard library too.
        let verifier = Verifier::new(options.clone());
        let (files, projects) = inputs(&verifier, paths);
        let before = (stamps(&files), stamps(&projects));
        crate::check(out, &verifier, paths, format, options)?;
        if format == Format::Human {
            writeln!(out, "waiting for a change; Ctrl-C stops\n")?;
        }
        out.flush()?;

        let (mut folders, mut listed) = (Stamps::new(), true);
        while listed && before == (stamps(&files), stamps(&projects)) {
            std::thread::sleep(INTERVAL);
            // A script that appears or goes changes its folder, but so does any other file.
            let now = stamps(&folders_of(&files, paths, options));
            listed = now == folders || inputs(&verifier, paths).0 == files;
            folders = now;
        }
    }
}

/// The scripts that a check reads, and each place where a project file would apply to one.
fn inputs(verifier: &Verifier, paths: &[PathBuf]) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let files: Vec<PathBuf> = verifier.dependencies(paths).value.into_iter().map(|file| file.path).collect();
    let absolute: Vec<PathBuf> = files.iter().filter_map(|file| file.canonicalize().ok()).collect();
    let folders = absolute.iter().flat_map(|file| file.ancestors().skip(1));
    let mut projects: Vec<PathBuf> = folders.map(|folder| folder.join("easycrypt.project")).collect();
    projects.sort();
    projects.dedup();
    (files, projects)
}

fn folders_of(files: &[PathBuf], paths: &[PathBuf], options: &Options) -> Vec<PathBuf> {
    let parents = files.iter().filter_map(|file| Some(Path::new(".").join(file.parent()?)));
    let load_path = options.load_path.iter().map(|directory| directory.path.clone());
    parents.chain(load_path).chain(paths.iter().cloned()).collect()
}

fn stamps(paths: &[PathBuf]) -> Stamps {
    let stamp =
        |path: &PathBuf| path.metadata().ok().and_then(|found| Some((found.len(), found.modified().ok()?)));
    paths.iter().map(stamp).collect()
}
