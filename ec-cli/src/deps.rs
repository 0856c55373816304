//! `ec deps`

use std::io::{self, Write};
use std::path::Path;

use ec_verifier::{Answer, Requirements};
use serde_json::json;

use crate::arguments::GraphFormat;
use crate::{Verdict, human, json};

pub fn print(
    out: &mut impl Write,
    graph: &Answer<Vec<Requirements>>,
    format: GraphFormat,
) -> io::Result<Verdict> {
    match format {
        GraphFormat::Make => graph.value.iter().try_for_each(|file| rule(out, file))?,
        GraphFormat::Dot => dot(out, &graph.value)?,
        GraphFormat::Json => graph.value.iter().try_for_each(|file| record(out, file))?,
    }
    out.flush()?;
    match format {
        GraphFormat::Json => json::diagnostics(out, &graph.report)?,
        _ => human::errors(&graph.report)?,
    }
    Ok(Verdict::of(&graph.report))
}

/// `A.ec.checked: A.ec B.ec.checked`
fn rule(out: &mut impl Write, file: &Requirements) -> io::Result<()> {
    let escaped = |path: &Path| {
        let text = path.to_string_lossy().replace('$', "$$");
        [" ", "#", ":", "%"].iter().fold(text, |text, special| text.replace(special, &format!("\\{special}")))
    };
    write!(out, "{0}.checked: {0}", escaped(&file.path))?;
    file.files.iter().try_for_each(|required| write!(out, " {}.checked", escaped(required)))?;
    writeln!(out)
}

fn dot(out: &mut impl Write, files: &[Requirements]) -> io::Result<()> {
    let quoted =
        |path: &Path| format!("\"{}\"", path.to_string_lossy().replace('\\', "\\\\").replace('"', "\\\""));
    writeln!(out, "digraph requires {{")?;
    for file in files {
        writeln!(out, "  {};", quoted(&file.path))?;
        for required in &file.files {
            writeln!(out, "  {} -> {};", quoted(&file.path), quoted(required))?;
        }
    }
    writeln!(out, "}}")
}

fn record(out: &mut impl Write, file: &Requirements) -> io::Result<()> {
    let requires: Vec<_> = file.files.iter().map(|path| path.to_string_lossy()).collect();
    let record = json!({
        "kind": "requires",
        "version": json::VERSION,
        "file": file.path.to_string_lossy(),
        "files": requires,
        "standard": file.standard,
    });
    writeln!(out, "{record}")
}
