//! The `ec` command.

mod arguments;
mod audit;
mod deps;
mod doc;
mod easycrypt;
mod environment;
mod human;
mod interactive;
mod json;
mod lsp;
mod merge;
#[cfg(test)]
mod surface;
mod timings;
mod watch;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command, Format};
use clap::CommandFactory;
use ec_verifier::{Answer, Code, Location, Options, Refutation, Report, Source, Verifier};
use indicatif::{ProgressBar, ProgressStyle};

/// Checking makes and drops small nodes all the time, on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Accepted = 0,
    /// A script is wrong.
    Refused = 1,
    /// The call is wrong, or a file cannot be read.
    Unusable = 2,
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout());
    let verdict = run(&mut out, Arguments::read().command).and_then(|verdict| out.flush().map(|()| verdict));
    let verdict = verdict.unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            let code = if error.kind() == io::ErrorKind::Unsupported { Code::Unsupported } else { Code::Io };
            let _ = writeln!(io::stderr(), "error[{}]: {error}", code.as_str());
        }
        Verdict::Unusable
    });
    ExitCode::from(verdict as u8)
}

fn run(out: &mut (impl Write + Send), command: Command) -> io::Result<Verdict> {
    match command {
        Command::Check { paths, format, watch, timings, shard, settings } => {
            let mut options = settings.into_options();
            (options.timings, options.shard) = (timings, shard);
            if watch {
                return watch::run(out, &paths, format, &options);
            }
            check(out, verifier(options.clone()), &paths, format, &options)
        }
        Command::Goals { file, at, settings } => goals(out, &file, at, settings.into_options()),
        Command::Trace { file, settings } => trace(out, &file, settings.into_options()),
        Command::Audit { file, lemma, allow, format, settings } => {
            let allowed = allow.as_deref().map(|list| audit::AllowList::of(&read(list)?)).transpose()?;
            let audit = verifier(settings.into_options()).audit(read(&file)?, lemma.as_deref());
            audit::print(out, &audit, lemma.as_deref(), allowed.as_ref(), format)
        }
        Command::Refute { file, lemma, settings } => refute(out, &file, &lemma, settings.into_options()),
        Command::Deps { paths, format, settings } => {
            deps::print(out, &verifier(settings.into_options()).dependencies(&paths), format)
        }
        Command::Lsp { stdio: _, settings } => lsp::run(settings.into_options()),
        Command::Merge { reports } => {
            merge::run(out, &reports.iter().map(|path| read(path)).collect::<io::Result<Vec<_>>>()?)
        }
        Command::Doc { paths, out: folder, title, settings } => {
            doc::write(out, &paths, &folder, title, &settings.into_options())
        }
        Command::Repl { file, format, settings } => {
            let (file, options) = (file.as_deref().map(read).transpose()?, settings.into_options());
            match format {
                Format::Human => interactive::repl::run(out, file, options),
                Format::Json => interactive::json_lines::run(out, file, options),
            }
        }
        Command::EasyCrypt(command) => easycrypt::run(out, command),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ec", &mut script);
            out.write_all(&script).map(|()| Verdict::Accepted)
        }
        Command::Man { out } => std::fs::create_dir_all(&out)
            .and_then(|()| clap_mangen::generate_to(Arguments::command(), &out))
            .map(|()| Verdict::Accepted)
            .map_err(|error| unwritable(&out, &error)),
    }
}

impl Verdict {
    fn of(report: &Report) -> Verdict {
        report.errors().map(|error| Verdict::of_error(error.code.as_str())).max().unwrap_or(Verdict::Accepted)
    }

    fn of_error(code: &str) -> Verdict {
        if code == Code::Io.as_str() { Verdict::Unusable } else { Verdict::Refused }
    }
}

fn check(
    out: &mut impl Write,
    verifier: &Verifier,
    paths: &[PathBuf],
    format: Format,
    options: &Options,
) -> io::Result<Verdict> {
    let report = check_with_bar(verifier, paths)?;
    match format {
        Format::Json => json::report(out, &report, options)?,
        Format::Human => {
            human::diagnostics(out, &report)?;
            if options.timings {
                timings::table(out, &report)?;
            }
            human::summary(out, &report, options)?;
        }
    }
    Ok(Verdict::of(&report))
}

/// The bar draws itself only if standard error is a terminal.
fn check_with_bar(verifier: &Verifier, paths: &[PathBuf]) -> io::Result<Report> {
    let style = ProgressStyle::with_template("checking {bar:30} {pos}/{len} proofs, {elapsed}");
    let bar = ProgressBar::no_length().with_style(style.map_err(io::Error::other)?);
    let report = verifier.check_observed(paths, |progress| {
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
    });
    bar.finish_and_clear();
    Ok(report)
}

fn goals(out: &mut impl Write, file: &Path, at: Location, options: Options) -> io::Result<Verdict> {
    let source = read(file)?;
    let missing = || io::Error::other(format!("{} has no line {}", file.display(), at.line));
    let offset = source.offset(at).ok_or_else(missing)?;
    let Answer { value: goals, report, .. } = verifier(options).goals(source, offset);
    human::diagnostics(out, &report)?;
    if report.is_accepted() {
        human::goals(out, &goals.iter().map(ToString::to_string).collect::<Vec<_>>())?;
    }
    Ok(Verdict::of(&report))
}

fn trace(out: &mut (impl Write + Send), file: &Path, options: Options) -> io::Result<Verdict> {
    let mut written = Ok(());
    let report = verifier(options).trace(read(file)?, |step| {
        if written.is_ok() {
            written = json::step(out, &step);
        }
    });
    written?;
    json::diagnostics(out, &report)?;
    Ok(Verdict::of(&report))
}

fn refute(out: &mut impl Write, file: &Path, lemma: &str, options: Options) -> io::Result<Verdict> {
    let Answer { value: refutation, report, .. } = verifier(options).refute(read(file)?, lemma);
    human::errors(&report)?;
    match refutation {
        Some(Refutation::Refuted { lines, .. }) => {
            writeln!(out, "`{lemma}` is false")?;
            lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            Ok(Verdict::Refused)
        }
        Some(Refutation::Inconclusive { reason, .. }) => {
            writeln!(out, "no counterexample to `{lemma}` was found: {reason}\nthis is not a proof")?;
            Ok(Verdict::Accepted)
        }
        None if report.is_accepted() => Err(io::Error::other(format!("the file has no lemma `{lemma}`"))),
        _ => Ok(Verdict::of(&report)),
    }
}

/// The process ends with the run, so freeing the libraries would only waste time.
fn verifier(options: Options) -> &'static Verifier {
    Box::leak(Box::new(Verifier::new(options)))
}

fn read(file: &Path) -> io::Result<Source> {
    Source::read(file).map_err(|error| io::Error::other(format!("cannot read {}: {error}", file.display())))
}

fn unwritable(path: &Path, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot write {}: {error}", path.display()))
}
