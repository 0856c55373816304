//! Results as JSON Lines.

use std::io::{self, Write};

use ec_verifier::{Report, Status, Step};
use serde_json::json;

/// The version of the records. Adding a field does not change it.
const VERSION: u32 = 1;

/// A record for each lemma and diagnostic, in the order of the text, then the summary.
pub fn report(out: &mut impl Write, report: &Report) -> io::Result<()> {
    records(out, report, true)?;
    let summary = json!({
        "kind": "summary",
        "version": VERSION,
        "proved": report.count(Status::Proved),
        "admitted": report.count(Status::Admitted),
        "failed": report.count(Status::Failed),
        "unchecked": report.count(Status::Unchecked),
        "cached": 0,
    });
    writeln!(out, "{summary}")
}

pub fn diagnostics(out: &mut impl Write, report: &Report) -> io::Result<()> {
    records(out, report, false)
}

pub fn step(out: &mut impl Write, step: &Step) -> io::Result<()> {
    writeln!(out, "{}", json!({ "end": step.end, "goals": step.goals }))
}

fn records(out: &mut impl Write, report: &Report, with_lemmas: bool) -> io::Result<()> {
    for file in &report.files {
        let path = file.source.path().to_string_lossy();
        let lemmas = file.lemmas.iter().filter(|_| with_lemmas).map(|lemma| {
            let record = json!({
                "kind": "lemma",
                "file": path,
                "line": file.source.location(lemma.span.start).line,
                "name": lemma.name,
                "status": lemma.status.as_str(),
            });
            (lemma.span.start, record)
        });
        let diagnostics = file.diagnostics.iter().map(|diagnostic| {
            let location = file.source.location(diagnostic.span.start);
            let mut record = json!({
                "kind": "diagnostic",
                "file": path,
                "line": location.line,
                "column": location.column,
                "severity": diagnostic.severity.as_str(),
                "code": diagnostic.code.as_str(),
                "message": diagnostic.message,
            });
            if let Some(goal) = &diagnostic.goal {
                record["goal"] = json!(goal);
            }
            (diagnostic.span.start, record)
        });
        let mut records: Vec<_> = lemmas.chain(diagnostics).collect();
        records.sort_by_key(|(start, _)| *start);
        records.iter().try_for_each(|(_, record)| writeln!(out, "{record}"))?;
    }
    Ok(())
}
