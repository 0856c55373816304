//! The first page: the files, and what the whole development assumes.

use std::collections::BTreeMap;

use ec_verifier::{AssumptionKind, LemmaAudit};

use crate::html::{Html, html};
use crate::layout::{self, counted};
use crate::site::{Page, Site};
use crate::{proofs, prose};

pub fn page(site: &Site) -> Html {
    let all = || site.pages.iter().flat_map(|page| &page.proofs).copied();
    let contents = html!(
        "<h1>{}</h1>\n<p class=\"subtitle\">{} {}</p>\n{}\
         <table>\n<tr><th>File</th><th>About</th><th>Proofs</th></tr>\n{}</table>\n{}",
        site.title,
        counted(site.pages.len(), "file"),
        proofs::tally(all()),
        site.other_errors.iter().map(|(source, error)| layout::error(source, error)).collect::<Html>(),
        site.pages.iter().map(file).collect::<Html>(),
        site.is_verified.then(|| assumptions(site, all())),
    );
    layout::frame(site, None, contents)
}

fn file(page: &Page) -> Html {
    let errors = (!page.errors.is_empty())
        .then(|| html!(" <span class=\"badge bad\">{}</span>", counted(page.errors.len(), "error")));
    html!(
        "<tr><td><a href=\"{}\" title=\"{}\">{}</a></td><td>{}</td><td>{}{}</td></tr>\n",
        page.name(),
        page.source().path().display().to_string(),
        page.outline.theory,
        page.outline.comment.as_deref().map(prose::summary),
        proofs::tally(page.proofs.iter().copied()),
        errors,
    )
}

fn assumptions<'s>(site: &Site, all: impl Iterator<Item = &'s LemmaAudit>) -> Html {
    let mut kinds = BTreeMap::<AssumptionKind, BTreeMap<&str, (&LemmaAudit, usize)>>::new();
    for proof in all {
        for assumption in &proof.assumptions {
            kinds.entry(assumption.kind).or_default().entry(&assumption.name).or_insert((proof, 0)).1 += 1;
        }
    }
    let groups = kinds.iter().map(|(kind, names)| {
        let rows = names.iter().map(|(name, (user, count))| {
            html!(
                "<tr><td>{}</td><td class=\"muted\">{}</td></tr>\n",
                proofs::fact(site, name, name, user),
                counted(*count, "proof")
            )
        });
        html!(
            "<details{}><summary>{}</summary><table>\n{}</table></details>\n",
            (*kind <= AssumptionKind::Admit).then(|| html!(" open")),
            counted(names.len(), proofs::noun(*kind)),
            rows.collect::<Html>(),
        )
    });
    html!(
        "<h2>What the proofs rest on</h2>\n<p class=\"muted\">{}</p>\n{}",
        if kinds.is_empty() {
            "No assumption."
        } else {
            "A trusted lemma is one whose proof was not checked here, such as one of the standard library."
        },
        groups.collect::<Html>(),
    )
}
