//! `ec audit`

use std::io::{self, Write};

use ec_verifier::{Assumption, Audit};
use serde_json::json;

use crate::arguments::Format;
use crate::{Verdict, human, json};

/// `allowed` is the text of the list of assumptions that are accepted, if there is one.
pub fn print(
    out: &mut impl Write,
    audit: &Audit,
    lemma: Option<&str>,
    allowed: Option<&str>,
    format: Format,
) -> io::Result<Verdict> {
    let is_allowed = |assumption: &Assumption| allowed.is_none_or(|list| is_listed(list, assumption));
    let unexpected: Vec<_> = audit.assumptions.iter().filter(|assumption| !is_allowed(assumption)).collect();
    let verdict = Verdict::of(&audit.report);
    if let Some(lemma) = lemma.filter(|_| audit.lemmas.is_empty() && verdict == Verdict::Accepted) {
        return Err(io::Error::other(format!("the file has no lemma `{lemma}`")));
    }
    if format == Format::Json {
        json::diagnostics(out, &audit.report)?;
        for assumption in &audit.assumptions {
            let Assumption { kind, name, .. } = assumption;
            let record = json!({ "kind": "assumption", "type": kind.as_str(), "name": name, "allowed": is_allowed(assumption) });
            writeln!(out, "{record}")?;
        }
        let summary = json!({ "kind": "audit", "version": json::VERSION, "lemmas": audit.lemmas, "complete": verdict == Verdict::Accepted });
        writeln!(out, "{summary}")?;
    } else {
        human::errors(&audit.report)?;
        writeln!(out, "# {}", heading(audit))?;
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

fn heading(audit: &Audit) -> String {
    let subject = match &audit.lemmas[..] {
        [only] => only.clone(),
        several => human::counted(several.len(), "lemma"),
    };
    match (audit.report.is_accepted(), audit.assumptions.len()) {
        (false, _) => format!("{subject}: the check has errors, so this list may be incomplete"),
        (true, 0) => format!("{subject}: no assumptions"),
        (true, count) => format!("{subject}: {}", human::counted(count, "assumption")),
    }
}

fn line(assumption: &Assumption) -> String {
    format!("{} {}", assumption.kind.as_str(), assumption.name)
}

/// A line of the list is as [`line`] prints it, and may end in `*`.
fn is_listed(list: &str, assumption: &Assumption) -> bool {
    list.lines().any(|entry| match entry.split_whitespace().collect::<Vec<_>>()[..] {
        [kind, name, ..] if kind == assumption.kind.as_str() => {
            name.strip_suffix('*').map_or(name == assumption.name, |start| assumption.name.starts_with(start))
        }
        _ => false,
    })
}
