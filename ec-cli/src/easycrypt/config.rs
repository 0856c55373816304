//! `ec config`

use std::io::{self, Write};
use std::path::Path;

use ec_verifier::{Configuration, LoadDirectory, Options, Solver, Verifier};

use crate::Verdict;

pub fn print(out: &mut impl Write, options: Options) -> io::Result<Verdict> {
    let Configuration { project, load_path, preset, solvers, .. } =
        Verifier::new(options.clone()).configuration(".").map_err(|error| io::Error::other(error.message))?;
    let path = |path: &Path| path.display().to_string();
    let number = |number: Option<usize>| number.iter().map(usize::to_string).collect();
    let rows: [(&str, Vec<String>, &str); 12] = [
        ("version", vec![env!("CARGO_PKG_VERSION").to_owned()], ""),
        ("standard library", options.stdlib.as_deref().map(path).into_iter().collect(), "bundled"),
        ("project", project.as_deref().map(path).into_iter().collect(), "none"),
        ("configuration files", options.config_files.iter().map(|file| path(file)).collect(), "none"),
        ("load path", load_path.iter().map(folder).collect(), "none"),
        ("cache", options.cache_dir.as_deref().map(path).into_iter().collect(), "none"),
        ("pragmas", preset.pragmas, "none"),
        (
            "provers in use",
            if options.provers.is_empty() { preset.provers } else { options.provers.clone() },
            "Z3",
        ),
        ("quorum", number(options.quorum.or(preset.quorum)), "default"),
        ("timeout", number(preset.timeout), "default"),
        ("cpu factor", number(preset.timeout_factor), "default"),
        ("known provers", solvers.iter().map(solver).collect(), "none"),
    ];
    for (name, values, otherwise) in rows {
        let values =
            if values.is_empty() { otherwise.to_owned() } else { values.join(&format!("\n{:21}", "")) };
        writeln!(out, "{:21}{values}", format!("{name}:"))?;
    }
    Ok(Verdict::Accepted)
}

fn folder(folder: &LoadDirectory) -> String {
    let namespace = folder.namespace.as_ref().map(|name| format!("{name}:")).unwrap_or_default();
    let remark = match (folder.path.is_dir(), folder.recursive) {
        (false, _) => " (not found)",
        (true, true) => " (and below)",
        (true, false) => "",
    };
    format!("{namespace}{}{remark}", folder.path.display())
}

fn solver(solver: &Solver) -> String {
    match &solver.version {
        Some(version) => format!("{}: linked in, {version}", solver.name),
        None if solver.is_installed => format!("{}: on PATH", solver.name),
        None => format!("{}: not installed; {}", solver.name, solver.installation),
    }
}
