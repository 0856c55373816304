//! `ec compile`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use ec_verifier::{Depth, Progress, Report, Severity, Source};

use super::Flags;
use crate::{Verdict, check_with_bar, human, unwritable, verifier};

#[derive(Args)]
pub struct Compile {
    /// A .ec or .eca file
    #[arg(value_parser = script)]
    file: PathBuf,
    /// Report progress and errors on standard error, in the lines that EasyCrypt's test runner reads
    #[arg(long)]
    script: bool,
    /// Write the place and time of each sentence to this file
    #[arg(long, value_name = "FILE")]
    tstats: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

impl Compile {
    pub fn run(self, out: &mut impl Write) -> io::Result<Verdict> {
        let mut options = self.flags.options()?;
        options.timings = self.tstats.is_some();
        options.cache_dir.take_if(|_| options.timings);
        let (verifier, files) = (verifier(options.clone()), [self.file]);
        let report = if self.script {
            let report = verifier.check_observed(&files, progress_line);
            message_lines(&report, options.depth)?;
            report
        } else {
            let report = check_with_bar(verifier, &files)?;
            human::diagnostics(out, &report)?;
            report
        };
        if let Some(path) = &self.tstats {
            std::fs::write(path, times(&report, &files[0])).map_err(|error| unwritable(path, &error))?;
        }
        human::summary(out, &report, &options)?;
        Ok(Verdict::of(&report))
    }
}

fn script(text: &str) -> Result<PathBuf, &'static str> {
    super::is_script(text.as_ref()).then(|| text.into()).ok_or("expected a .ec or .eca file")
}

/// `P line offset ratio memory fragments`. Proofs end in any order, so only the ratio has a meaning.
fn progress_line(progress: Progress) {
    let ratio = progress.done as f64 / progress.total.max(1) as f64;
    let _ = io::stderr().write_all(format!("P 0 0 {ratio:.5} -1.00 -1.00\n").as_bytes());
}

/// `E level place message`
fn message_lines(report: &Report, depth: Depth) -> io::Result<()> {
    let mut out = io::stderr().lock();
    for file in &report.files {
        for diagnostic in &file.diagnostics {
            let level = match diagnostic.severity {
                Severity::Error => "critical",
                Severity::Warning => "warning",
                _ => continue,
            };
            let (path, place) = (file.source.path().display(), place(&file.source, &diagnostic.span));
            let message = diagnostic.message.replace('\\', "\\\\").replace('\n', "\\n");
            writeln!(out, "E {level} {path}: {place} {message}")?;
        }
    }
    human::disclaimer(depth).map_or(Ok(()), |text| writeln!(out, "E warning {text}"))
}

fn times(report: &Report, path: &Path) -> String {
    let files = report.files.iter().filter(|file| file.source.path() == path);
    let lines = files.flat_map(|file| {
        file.timings
            .iter()
            .map(|time| format!("{} {:.6}\n", place(&file.source, &time.span), time.elapsed.as_secs_f64()))
    });
    lines.collect()
}

/// As EasyCrypt writes it, with columns from 0.
fn place(source: &Source, span: &std::ops::Range<usize>) -> String {
    let (start, end) = (source.location(span.start), source.location(span.end));
    if start.line == end.line {
        format!("line {} ({}-{})", start.line, start.column - 1, end.column - 1)
    } else {
        format!("line {} ({}) to line {} ({})", start.line, start.column - 1, end.line, end.column - 1)
    }
}
