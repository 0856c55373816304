//! The `ec` command.

mod arguments;
mod human;
mod json;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command, Format};
use ec_verifier::{Code, Location, Options, Report, Source, Verifier};
use indicatif::{ProgressBar, ProgressStyle};

/// A script is wrong.
const REFUSED: u8 = 1;
/// The call is wrong, or a file cannot be read.
const UNUSABLE: u8 = 2;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout());
    let report = match Arguments::read().command {
        Command::Check { paths, format, settings } => {
            check(&mut out, &paths, format, settings.into_options())
        }
        Command::Goals { file, at, settings } => goals(&mut out, &file, at, settings.into_options()),
        Command::Trace { file, settings } => trace(&mut out, &file, settings.into_options()),
    };
    match report.and_then(|report| out.flush().map(|()| report)) {
        Ok(report) if report.is_accepted() => ExitCode::SUCCESS,
        Ok(report) if report.errors().any(|error| error.code == Code::Io) => UNUSABLE.into(),
        Ok(_) => REFUSED.into(),
        Err(error) => {
            if error.kind() != io::ErrorKind::BrokenPipe {
                let _ = writeln!(io::stderr(), "error[io]: {error}");
            }
            UNUSABLE.into()
        }
    }
}

fn check(out: &mut impl Write, paths: &[PathBuf], format: Format, options: Options) -> io::Result<Report> {
    let depth = options.depth;
    // The bar draws itself only if standard error is a terminal.
    let style = ProgressStyle::with_template("checking {bar:30} {pos}/{len} proofs, {elapsed}");
    let bar = ProgressBar::no_length().with_style(style.map_err(io::Error::other)?);
    let report = verifier(options).check_observed(paths, |progress| {
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
    });
    bar.finish_and_clear();
    match format {
        Format::Json => json::report(out, &report)?,
        Format::Human => {
            human::diagnostics(out, &report)?;
            human::summary(out, &report, depth)?;
        }
    }
    Ok(report)
}

fn goals(out: &mut impl Write, file: &Path, at: Location, options: Options) -> io::Result<Report> {
    let source = read(file)?;
    let missing = || io::Error::other(format!("{} has no line {}", file.display(), at.line));
    let offset = source.offset(at).ok_or_else(missing)?;
    let (goals, report) = verifier(options).goals(source, offset);
    human::diagnostics(out, &report)?;
    if report.is_accepted() {
        human::goals(out, &goals)?;
    }
    Ok(report)
}

fn trace(out: &mut (impl Write + Send), file: &Path, options: Options) -> io::Result<Report> {
    let mut written = Ok(());
    let report = verifier(options).trace(read(file)?, |step| {
        if written.is_ok() {
            written = json::step(out, &step);
        }
    });
    written?;
    json::diagnostics(out, &report)?;
    Ok(report)
}

/// The process ends with the run, so freeing the libraries would only waste time.
fn verifier(options: Options) -> &'static Verifier {
    Box::leak(Box::new(Verifier::new(options)))
}

fn read(file: &Path) -> io::Result<Source> {
    Source::read(file).map_err(|error| io::Error::other(format!("cannot read {}: {error}", file.display())))
}
