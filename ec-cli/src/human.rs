//! Results for people.

use std::io::{self, IsTerminal, Write};

use ariadne::{Color, Config, IndexType, Label, ReportKind};
use ec_verifier::{Depth, Diagnostic, Lemma, Options, Report, Severity, Source, Status};

/// Longer lines are not quoted.
const MAX_QUOTED_BYTES: usize = 2000;

/// Writes the output of the script's commands to `out`, and errors and warnings to standard error.
pub fn diagnostics(out: &mut impl Write, report: &Report) -> io::Result<()> {
    for file in &report.files {
        for diagnostic in &file.diagnostics {
            self::diagnostic(out, &file.source, diagnostic)?;
        }
    }
    Ok(())
}

pub fn diagnostic(out: &mut impl Write, source: &Source, diagnostic: &Diagnostic) -> io::Result<()> {
    if diagnostic.severity == Severity::Info {
        return writeln!(out, "{}", diagnostic.message.trim_end());
    }
    out.flush()?;
    io::stderr().write_all(&render(source, diagnostic)?)
}

/// The place and the message, with nothing quoted.
pub fn unquoted(source: &Source, diagnostic: &Diagnostic) -> String {
    let (heading, path) = (heading(diagnostic), source.path().display());
    if source.text().is_empty() {
        return format!("{heading}: {path}: {}", diagnostic.message);
    }
    let location = source.location(diagnostic.span.start);
    format!("{heading}: {path}:{}:{}: {}", location.line, location.column, diagnostic.message)
}

pub fn lemma(lemma: &Lemma) -> String {
    let remark = if lemma.status == Status::Unchecked { ": its proof was not verified" } else { "" };
    format!("`{}` is {}{remark}", lemma.name, lemma.status.as_str())
}

/// Writes only the errors, to standard error.
pub fn errors(report: &Report) -> io::Result<()> {
    for file in &report.files {
        for error in file.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error) {
            io::stderr().write_all(&render(&file.source, error)?)?;
        }
    }
    Ok(())
}

pub fn summary(out: &mut impl Write, report: &Report, options: &Options) -> io::Result<()> {
    let (depth, mut parts) = (options.depth, Vec::new());
    for status in [Status::Proved, Status::Admitted, Status::Failed, Status::Unchecked] {
        match report.count(status) {
            0 if status != Status::Proved || depth < Depth::Full => {}
            count if status == Status::Proved && report.cached() > 0 => {
                parts.push(format!("{count} proved ({} cached)", report.cached()))
            }
            count => parts.push(format!("{count} {}", status.as_str())),
        }
    }
    let verdict = match report.errors().count() {
        0 if depth < Depth::Full || options.shard.is_some() => "no errors".to_owned(),
        0 => "accepted".to_owned(),
        errors => format!("refused, with {}", counted(errors, "error")),
    };
    parts.insert(0, counted(report.files.len(), "file"));
    writeln!(out, "{verdict}: {}", parts.join(", "))?;
    if let Some(shard) = options.shard {
        writeln!(out, "only shard {} of {} was checked", shard.number(), shard.count())?;
    }
    disclaimer(depth).map_or(Ok(()), |text| writeln!(out, "{text}"))
}

/// What a run must say if it is not a full check.
pub fn disclaimer(depth: Depth) -> Option<&'static str> {
    match depth {
        Depth::Syntax => Some("nothing was verified: the files were only parsed"),
        Depth::Statements => Some("nothing was verified: proofs were skipped"),
        Depth::Tactics => Some("nothing was verified: solver calls were assumed to succeed"),
        _ => None,
    }
}

pub fn goals(out: &mut impl Write, goals: &[impl ToString]) -> io::Result<()> {
    if goals.is_empty() {
        return writeln!(out, "No open goals.");
    }
    for (number, goal) in (1..).zip(goals) {
        let gap = if number == 1 { "" } else { "\n" };
        writeln!(out, "{gap}Goal {number} of {}\n\n{}", goals.len(), goal.to_string().trim_end())?;
    }
    Ok(())
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn heading(diagnostic: &Diagnostic) -> String {
    format!("{}[{}]", diagnostic.severity.as_str(), diagnostic.code.as_str())
}

fn render(source: &Source, diagnostic: &Diagnostic) -> io::Result<Vec<u8>> {
    let (path, span) = (source.path().to_string_lossy(), diagnostic.span.clone());
    let heading = heading(diagnostic);
    let mut out = Vec::new();
    if is_quotable(source.text(), diagnostic) {
        let colour = if diagnostic.severity == Severity::Error { Color::Red } else { Color::Yellow };
        let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let kind = ReportKind::Custom(&heading, if is_coloured { colour } else { Color::Primary });
        let mut quoted = Vec::new();
        ariadne::Report::build(kind, (&*path, span.clone()))
            .with_config(Config::new().with_color(is_coloured).with_index_type(IndexType::Byte))
            .with_message(&diagnostic.message)
            .with_label(Label::new((&*path, span)).with_color(colour).with_message("here"))
            .finish()
            .write((&*path, ariadne::Source::from(source.text())), &mut quoted)?;
        // Ariadne colours a custom heading even when it is told not to.
        let start = quoted.iter().position(|&byte| byte == b' ').filter(|_| !is_coloured);
        if start.is_some() {
            write!(out, "{heading}:")?;
        }
        out.extend(&quoted[start.unwrap_or(0)..]);
    } else {
        writeln!(out, "{}", unquoted(source, diagnostic))?;
    }
    if let Some(goal) = &diagnostic.goal {
        writeln!(out, "The goal was:\n")?;
        goal.lines().try_for_each(|line| writeln!(out, "{}", format!("    {line}").trim_end()))?;
        writeln!(out)?;
    }
    Ok(out)
}

fn is_quotable(text: &str, diagnostic: &Diagnostic) -> bool {
    let (Some(before), Some(after)) = (text.get(..diagnostic.span.start), text.get(diagnostic.span.end..))
    else {
        return false;
    };
    let lines = before.rfind('\n').map_or(0, |index| index + 1)
        ..text.len() - after.len() + after.find('\n').unwrap_or(after.len());
    !text.is_empty()
        && text.get(lines).is_some_and(|lines| lines.lines().all(|line| line.len() <= MAX_QUOTED_BYTES))
}
