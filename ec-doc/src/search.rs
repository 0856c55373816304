//! The data that `assets/search.js` searches. It is a script, since a page under `file://` may fetch nothing else.

use ec_verifier::{Declaration, Kind};
use serde_json::{Value, json};

use crate::site::Site;

const VERSION: u32 = 1;

/// How much of a statement and its comment can be searched, in words.
const MOST_WORDS: usize = 120;

pub fn index(site: &Site) -> String {
    let mut entries = Vec::new();
    for page in &site.pages {
        entries.push(record("file", &page.outline.theory, &page.name(), [page.outline.comment.as_deref()]));
        for entry in &page.entries {
            let Declaration { kind, name, span, comment, children, .. } = entry.declaration;
            let href = format!("{}#{}", page.name(), entry.anchor);
            entries.push(record(
                kind.as_str(),
                name,
                &href,
                [page.source().text().get(span.clone()), comment.as_deref()],
            ));
            for part in children.iter().filter(|_| *kind != Kind::Theory) {
                entries.push(record(
                    part.kind.as_str(),
                    &part.name,
                    &href,
                    [Some(part.statement().as_str())],
                ));
            }
            for copy in &entry.copies {
                let (href, copy) = (format!("{}#{}", page.name(), copy.anchor), copy.declaration);
                entries.push(record(
                    copy.kind.as_str(),
                    &copy.name,
                    &href,
                    [Some(copy.statement().as_str())],
                ));
            }
        }
    }
    // The pages never inline this text, but a tool that packs them into one file would.
    let index = json!({ "version": VERSION, "entries": entries }).to_string().replace('<', "\\u003c");
    format!("window.searchIndex = {index};\n")
}

fn record<const N: usize>(kind: &str, name: &str, href: &str, texts: [Option<&str>; N]) -> Value {
    let words: Vec<_> =
        texts.into_iter().flatten().flat_map(str::split_whitespace).take(MOST_WORDS).collect();
    json!({ "kind": kind, "name": name, "href": href, "text": words.join(" ") })
}
