//! The two pages of a file: its declarations, and its text.

use std::collections::HashMap;

use ec_verifier::{Declaration, Kind, LemmaAudit};

use crate::code::{Highlighter, printed};
use crate::html::{Html, html};
use crate::layout::{self, counted};
use crate::site::{Entry, Page, Site};
use crate::{proofs, prose};

struct Writer<'w> {
    site: &'w Site<'w>,
    page: &'w Page<'w>,
    code: Highlighter<'w>,
}

pub fn page(site: &Site, page: &Page) -> Html {
    let errors: Html = page.errors.iter().map(|error| layout::error(page.source(), error)).collect();
    let contents = html!(
        "<h1>{}</h1>\n<p class=\"subtitle\"><a href=\"{}\">{}</a> {}</p>\n{}{}{}",
        page.outline.theory,
        page.listing_name(),
        page.source().path().display().to_string(),
        proofs::tally(page.proofs.iter().copied()),
        errors,
        prose::comment(page.outline.comment.as_deref()),
        Writer { site, page, code: Highlighter::new(site, page) }.entries(),
    );
    layout::frame(site, Some(page), contents)
}

pub fn listing(site: &Site, page: &Page) -> Html {
    let text = page.source().text();
    let numbers =
        (1..=text.lines().count()).map(|line| html!("<a id=\"L{0}\" href=\"#L{0}\">{0}</a>\n", line));
    // A browser drops one line end after `<pre>`.
    let contents = html!(
        "<h1><a href=\"{}\">{}</a></h1>\n<p class=\"subtitle\">{}</p>\n\
         <div class=\"listing code\"><pre class=\"numbers\">{}</pre><pre class=\"text\">\n{}</pre></div>\n",
        page.name(),
        page.outline.theory,
        page.source().path().display().to_string(),
        numbers.collect::<Html>(),
        Highlighter::new(site, page).excerpt(0..text.len()),
    );
    layout::frame(site, Some(page), contents)
}

impl Writer<'_> {
    /// The declarations and, between them, the proofs that belong to none, as those of a clone's obligations.
    fn entries(&self) -> Html {
        let lemmas =
            self.page.entries.iter().map(|entry| entry.declaration).filter(|lemma| lemma.kind == Kind::Lemma);
        let starts: Vec<_> = lemmas.map(|lemma| &lemma.span).collect();
        let (mut own, mut parts) = (HashMap::new(), Vec::new());
        for proof in &self.page.proofs {
            let place = proof.lemma.span.start;
            match starts[..starts.partition_point(|span| span.start <= place)].last() {
                Some(span) if span.contains(&place) => drop(own.insert(span.start, *proof)),
                _ => parts.push((place + 1, None, self.obligation(proof))),
            }
        }
        for entry in &self.page.entries {
            let Declaration { kind, span, extent, .. } = entry.declaration;
            let end_of_members = (*kind == Kind::Theory).then_some(extent.end);
            parts.push((span.start, end_of_members, self.entry(entry, own.get(&span.start).copied())));
        }
        parts.sort_by_key(|(start, ..)| *start);

        let (mut all, mut open) = (Html::default(), Vec::new());
        for (start, end_of_members, part) in parts {
            while open.pop_if(|end| *end <= start).is_some() {
                all.push(html!("</div>\n"));
            }
            all.push(part);
            if let Some(end) = end_of_members {
                open.push(end);
                all.push(html!("<div class=\"members\">\n"));
            }
        }
        html!("{}{}", all, open.iter().map(|_| html!("</div>\n")).collect::<Html>())
    }

    fn entry(&self, entry: &Entry, proof: Option<&LemmaAudit>) -> Html {
        let Declaration { kind, span, extent, comment, .. } = entry.declaration;
        let badge = match kind {
            Kind::Lemma => Some(proofs::badge(proof)),
            Kind::Axiom => Some(html!("<span class=\"badge warn\">assumed</span>")),
            _ => None,
        };
        let rest = self.page.source().text().get(span.end..extent.end).unwrap_or_default().trim_start();
        let script = (*kind == Kind::Lemma && rest.len() > 1).then(|| {
            let script = self.code.excerpt(extent.end - rest.len()..extent.end);
            html!("<details><summary>Proof</summary><pre class=\"code\">{}</pre></details>\n", script)
        });
        let copies = (!entry.copies.is_empty()).then(|| {
            let copies: Html = entry.copies.iter().map(|copy| self.copy(copy)).collect();
            let count = counted(entry.copies.len(), "declaration");
            html!("<details><summary>{} of this clone in use</summary><div class=\"members\">{}</div></details>\n", count, copies)
        });
        html!(
            "<section class=\"entry\" id=\"{}\"><header>{}{}{}</header>\n<pre class=\"code\">{}</pre>\n{}{}{}{}</section>\n",
            entry.anchor,
            self.heading(entry),
            badge,
            self.line(span.start),
            self.code.excerpt(span.clone()),
            prose::comment(comment.as_deref()),
            proof.and_then(|proof| proofs::basis(self.site, self.page, proof)),
            script,
            copies,
        )
    }

    fn copy(&self, entry: &Entry) -> Html {
        let original =
            entry.declaration.original.as_ref().map(|original| match self.site.href_of(original) {
                Some(href) => html!("<a class=\"line\" href=\"{}\">from {}</a>", href, original.name),
                None => html!("<span class=\"line\">from {}</span>", original.name),
            });
        html!(
            "<section class=\"entry\" id=\"{}\"><header>{}{}</header>\n<pre class=\"code\">{}</pre></section>\n",
            entry.anchor,
            self.heading(entry),
            original,
            printed(&entry.declaration.statement()),
        )
    }

    fn obligation(&self, proof: &LemmaAudit) -> Html {
        html!(
            "<section class=\"entry\"><header><span class=\"muted\">obligation</span><span class=\"name\">{}</span>{}{}</header>\n{}</section>\n",
            proof.lemma.name,
            proofs::badge(Some(proof)),
            self.line(proof.lemma.span.start),
            proofs::basis(self.site, self.page, proof),
        )
    }

    fn heading(&self, entry: &Entry) -> Html {
        let Declaration { kind, name, .. } = entry.declaration;
        html!(
            "<span class=\"muted\">{}</span><a class=\"name\" href=\"#{}\">{}</a>",
            kind.as_str().replace('-', " "),
            entry.anchor,
            self.page.short(name),
        )
    }

    fn line(&self, offset: usize) -> Html {
        let line = self.page.source().location(offset).line;
        html!("<a class=\"line\" href=\"{0}#L{1}\">line {1}</a>", self.page.listing_name(), line)
    }
}
