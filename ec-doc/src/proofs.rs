//! What became of proofs, and what they rest on.

use ec_verifier::{AssumptionKind, LemmaAudit, Status};

use crate::html::{Html, html};
use crate::layout::counted;
use crate::site::{Page, Site};

/// How to sum up a proof, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Proved,
    Unchecked,
    OnAdmitted,
    Admitted,
    OnFailed,
    Failed,
}

impl Standing {
    fn of(proof: &LemmaAudit) -> Standing {
        match (proof.lemma.status, proof.assumptions.first().map(|worst| worst.kind)) {
            (Status::Proved, Some(AssumptionKind::Failed)) => Standing::OnFailed,
            (Status::Proved, Some(AssumptionKind::Admit)) => Standing::OnAdmitted,
            (Status::Proved, _) => Standing::Proved,
            (Status::Admitted, _) => Standing::Admitted,
            (Status::Failed, _) => Standing::Failed,
            _ => Standing::Unchecked,
        }
    }

    fn badge(self, count: Option<usize>) -> Html {
        let (class, text) = match self {
            Standing::Proved => ("good", "proved"),
            Standing::Unchecked => ("plain", "unchecked"),
            Standing::OnAdmitted => ("warn", "proved from an admit"),
            Standing::Admitted => ("warn", "admitted"),
            Standing::OnFailed => ("bad", "proved from a failed lemma"),
            Standing::Failed => ("bad", "failed"),
        };
        html!("<span class=\"badge {}\">{}{}</span>", class, count.map(|count| format!("{count} ")), text)
    }
}

pub fn badge(proof: Option<&LemmaAudit>) -> Html {
    proof.map_or(Standing::Unchecked, Standing::of).badge(None)
}

/// A badge for each standing, with how many proofs have it.
pub fn tally<'p>(proofs: impl IntoIterator<Item = &'p LemmaAudit>) -> Html {
    let mut standings: Vec<_> = proofs.into_iter().map(Standing::of).collect();
    standings.sort();
    Html::join(standings.chunk_by(PartialEq::eq).map(|same| same[0].badge(Some(same.len()))), " ")
}

/// The singular noun for a kind of assumption.
pub fn noun(kind: AssumptionKind) -> &'static str {
    match kind {
        AssumptionKind::Failed => "failed lemma",
        AssumptionKind::Admit => "admitted lemma",
        AssumptionKind::CloneAxiom => "cloned axiom",
        AssumptionKind::Unchecked => "trusted lemma",
        _ => kind.as_str(),
    }
}

/// `name` is the fact's full name, and `text` what to show.
pub fn fact(site: &Site, name: &str, text: &str, user: &LemmaAudit) -> Html {
    match site.href_of_fact(name, user) {
        Some(href) => html!("<a href=\"{}\"><code>{}</code></a>", href, text),
        None => html!("<code>{}</code>", text),
    }
}

/// Nothing is known of a proof that failed or was not run.
pub fn basis(site: &Site, page: &Page, proof: &LemmaAudit) -> Option<Html> {
    if !matches!(proof.lemma.status, Status::Proved | Status::Admitted) {
        return None;
    }
    let row = |heading: &str, names: Vec<&String>| {
        let names = names.into_iter().map(|name| fact(site, name, page.short(name), proof));
        html!("<dt>{}</dt><dd>{}</dd>", heading, Html::join(names, ", "))
    };
    let (mut counts, mut rows) = (Vec::new(), Html::default());
    if !proof.uses.is_empty() {
        rows.push(row("used directly", proof.uses.iter().collect()));
    }
    for same in proof.assumptions.chunk_by(|first, second| first.kind == second.kind) {
        let (noun, names) = (noun(same[0].kind), same.iter().map(|assumption| &assumption.name));
        match same[0].kind {
            AssumptionKind::Prover => counts.extend(names.cloned()),
            _ => {
                counts.push(counted(same.len(), noun));
                rows.push(row(&format!("{noun}s"), names.collect()));
            }
        }
    }
    let summary = if counts.is_empty() { "no assumption".to_owned() } else { counts.join(", ") };
    let rows = if rows.is_empty() { html!("<dt>It uses no lemma or axiom.</dt>") } else { rows };
    Some(html!("<details><summary>Rests on {}</summary><dl>{}</dl></details>\n", summary, rows))
}
