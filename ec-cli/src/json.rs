//! Results as JSON Lines.

use std::io::{self, Write};

use ec_verifier::{Diagnostic, Options, Report, Shard, Status, Step};
use serde_json::{Value, json};

use crate::timings::{Item, slowest};

/// The version of the records. Adding a field does not change it.
pub const VERSION: u32 = 1;

pub const STATUSES: [Status; 4] = [Status::Proved, Status::Admitted, Status::Failed, Status::Unchecked];

/// A record for each lemma and diagnostic, in the order of the text, then the summary.
pub fn report(out: &mut impl Write, report: &Report, options: &Options) -> io::Result<()> {
    records(out, report, true)?;
    if options.timings {
        timings(out, report)?;
    }
    let mut summary = summary(|status| report.count(status), report.cached() as u64);
    if let Some(shard) = options.shard {
        summary["shard"] = share(shard, report, options);
    }
    writeln!(out, "{summary}")
}

pub fn summary(count: impl Fn(Status) -> usize, cached: u64) -> Value {
    let mut summary = json!({ "kind": "summary", "version": VERSION, "cached": cached });
    STATUSES.into_iter().for_each(|status| summary[status.as_str()] = count(status).into());
    summary
}

pub fn diagnostics(out: &mut impl Write, report: &Report) -> io::Result<()> {
    records(out, report, false)
}

/// The fields of a diagnostic, but for its place.
pub fn message(diagnostic: &Diagnostic) -> Value {
    let Diagnostic { severity, code, message, goal, .. } = diagnostic;
    let mut record = json!({ "severity": severity.as_str(), "code": code.as_str(), "message": message });
    if let Some(goal) = goal {
        record["goal"] = json!(goal);
    }
    record
}

pub fn step(out: &mut impl Write, step: &Step) -> io::Result<()> {
    let goals: Vec<String> = step.goals.iter().map(|goal| format!("{goal:#}")).collect();
    writeln!(out, "{}", json!({ "end": step.end, "goals": goals }))
}

/// What merging needs, to know that it has all the parts of one check and to put them in order.
fn share(shard: Shard, report: &Report, options: &Options) -> Value {
    let Options { depth, boot, no_deps, deny_admit, provers, quorum, timeout, .. } = options;
    json!({
        "number": shard.number(),
        "count": shard.count(),
        "files": report.files.iter().map(|file| file.source.path().to_string_lossy()).collect::<Vec<_>>(),
        "input": fingerprint(report),
        "setting": format!("{:?}", (env!("CARGO_PKG_VERSION"), depth, boot, no_deps, deny_admit, provers, quorum, timeout)),
    })
}

/// Tells whether two reports are of the same paths and texts.
fn fingerprint(report: &Report) -> String {
    let mut hasher = blake3::Hasher::new();
    for file in &report.files {
        for part in [file.source.path().as_os_str().as_encoded_bytes(), file.source.text().as_bytes()] {
            hasher.update(blake3::hash(part).as_bytes());
        }
    }
    hasher.finalize().to_string()
}

fn timings(out: &mut impl Write, report: &Report) -> io::Result<()> {
    for (noun, items) in slowest(report) {
        for Item { elapsed, source, line, text } in items {
            let (file, seconds) = (source.path().to_string_lossy(), elapsed.as_secs_f64());
            let record = json!({ "kind": "timing", "of": noun, "file": file, "line": line, "text": text, "seconds": seconds });
            writeln!(out, "{record}")?;
        }
    }
    Ok(())
}

fn records(out: &mut impl Write, report: &Report, with_lemmas: bool) -> io::Result<()> {
    for file in &report.files {
        let path = file.source.path().to_string_lossy();
        let lemmas = file.lemmas.iter().filter(|_| with_lemmas).map(|lemma| {
            let location = file.source.location(lemma.span.start);
            let record = json!({
                "kind": "lemma",
                "file": path,
                "line": location.line,
                "column": location.column,
                "name": lemma.name,
                "status": lemma.status.as_str(),
            });
            (lemma.span.start, record)
        });
        let diagnostics = file.diagnostics.iter().map(|diagnostic| {
            let location = file.source.location(diagnostic.span.start);
            let mut record = message(diagnostic);
            (record["kind"], record["file"]) = ("diagnostic".into(), path.clone().into());
            (record["line"], record["column"]) = (location.line.into(), location.column.into());
            (diagnostic.span.start, record)
        });
        let mut records: Vec<_> = lemmas.chain(diagnostics).collect();
        records.sort_by_key(|(start, _)| *start);
        records.iter().try_for_each(|(_, record)| writeln!(out, "{record}"))?;
    }
    Ok(())
}
