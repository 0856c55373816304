//! `ec audit`

use std::io::{self, Write};

use ec_verifier::{Answer, Assumption, Audit, Source};
use serde_json::json;

use crate::arguments::Format;
use crate::{Verdict, human, json};

/// The version of the format in which assumptions are listed. A list that names none has the first.
const FORMAT: &str = "1";

/// The assumptions that are accepted, as an earlier audit printed them.
pub struct AllowList(Source);

pub fn print(
    out: &mut impl Write,
    answer: &Answer<Audit>,
    lemma: Option<&str>,
    allowed: Option<&AllowList>,
    format: Format,
) -> io::Result<Verdict> {
    let Answer { value: audit, report, .. } = answer;
    let is_allowed = |assumption: &Assumption| allowed.is_none_or(|list| list.has(assumption));
    let unexpected: Vec<_> = audit.assumptions.iter().filter(|assumption| !is_allowed(assumption)).collect();
    let verdict = Verdict::of(report);
    if let Some(lemma) = lemma.filter(|_| audit.lemmas.is_empty() && verdict == Verdict::Accepted) {
        return Err(io::Error::other(format!("the file has no lemma `{lemma}`")));
    }
    if format == Format::Json {
        json::diagnostics(out, report)?;
        for assumption in &audit.assumptions {
            let Assumption { kind, name, .. } = assumption;
            let record = json!({ "kind": "assumption", "type": kind.as_str(), "name": name, "allowed": is_allowed(assumption) });
            writeln!(out, "{record}")?;
        }
        let summary = json!({ "kind": "audit", "version": json::VERSION, "lemmas": audit.lemmas, "complete": verdict == Verdict::Accepted });
        writeln!(out, "{summary}")?;
    } else {
        human::errors(report)?;
        writeln!(out, "# {} (format {FORMAT})", heading(audit, report.is_accepted()))?;
        audit.assumptions.iter().try_for_each(|assumption| writeln!(out, "{}", line(assumption)))?;
        out.flush()?;
        for assumption in &unexpected {
            writeln!(
                io::stderr(),
                "error[audit]: `{}` is not on the list of allowed assumptions",
                line(assumption)
            )?;
        }
    }
    Ok(verdict.max(if unexpected.is_empty() { Verdict::Accepted } else { Verdict::Refused }))
}

fn heading(audit: &Audit, is_complete: bool) -> String {
    let subject = match &audit.lemmas[..] {
        [only] => only.clone(),
        several => human::counted(several.len(), "lemma"),
    };
    match (is_complete, audit.assumptions.len()) {
        (false, _) => format!("{subject}: the check has errors, so this list may be incomplete"),
        (true, 0) => format!("{subject}: no assumptions"),
        (true, count) => format!("{subject}: {}", human::counted(count, "assumption")),
    }
}

fn line(assumption: &Assumption) -> String {
    format!("{} {}", assumption.kind.as_str(), assumption.name)
}

impl AllowList {
    pub fn of(source: &Source) -> io::Result<AllowList> {
        let heading = source.text().lines().next().filter(|line| line.starts_with('#'));
        match heading.and_then(|line| line.trim_end().strip_suffix(')')?.rsplit_once("(format ")) {
            Some((_, format)) if format != FORMAT => Err(io::Error::other(format!(
                "{} is in format {format}, which only a later version of ec reads",
                source.path().display()
            ))),
            _ => Ok(AllowList(source.clone())),
        }
    }

    /// An entry is as [`line`] prints it, and may end in `*`.
    fn has(&self, assumption: &Assumption) -> bool {
        self.0.text().lines().any(|entry| match entry.split_whitespace().collect::<Vec<_>>()[..] {
            [kind, name, ..] if kind == assumption.kind.as_str() => name
                .strip_suffix('*')
                .map_or(name == assumption.name, |start| assumption.name.starts_with(start)),
            _ => false,
        })
    }
}
