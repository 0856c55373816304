//! What all the pages have in common.

use ec_verifier::{Diagnostic, Source};

use crate::html::{Html, html};
use crate::site::{Page, Site};

/// A sidebar with more files would outweigh the pages. The overview lists them all.
const MOST_LISTED: usize = 200;

pub fn frame(site: &Site, current: Option<&Page>, contents: Html) -> Html {
    let title =
        current.map_or(site.title.to_owned(), |page| format!("{} · {}", page.outline.theory, site.title));
    let warning = (!site.is_verified).then(|| {
        html!(
            "<p class=\"notice warn\">Nothing was verified: these pages were made without a full check.</p>\n"
        )
    });
    html!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self' file:; style-src 'self' file:">
<meta name="generator" content="ec {}">
<title>{}</title>
<link rel="stylesheet" href="style.css">
<script defer src="search-index.js"></script>
<script defer src="search.js"></script>
</head>
<body>
<nav>
<a class="home" href="index.html">{}</a>
<input id="search" type="search" placeholder="Search (press /)" aria-label="Search" autocomplete="off" hidden>
{}{}</nav>
<main>
<div id="results" hidden></div>
<div id="content">
{}{}</div>
</main>
</body>
</html>
"#,
        env!("CARGO_PKG_VERSION"),
        title,
        site.title,
        current.map(declarations),
        (site.pages.len() <= MOST_LISTED).then(|| files(site, current)),
        warning,
        contents,
    )
}

pub fn error(source: &Source, error: &Diagnostic) -> Html {
    let (path, line) = (source.path().display().to_string(), source.location(error.span.start).line);
    html!("<div class=\"notice bad\"><pre>error: {}:{}: {}</pre></div>\n", path, line, error.message)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn declarations(page: &Page) -> Html {
    let items = page.entries.iter().map(|entry| {
        let (kind, name) = (entry.declaration.kind.as_str(), page.short(&entry.declaration.name));
        let kind = kind.replace("module-type", "interface");
        html!(
            "<li><a href=\"{}#{}\"><span class=\"muted\">{}</span>{}</a></li>\n",
            page.name(),
            entry.anchor,
            kind,
            name
        )
    });
    html!("<h2>In this file</h2>\n<ul>\n{}</ul>\n", items.collect::<Html>())
}

fn files(site: &Site, current: Option<&Page>) -> Html {
    let items = site.pages.iter().map(|page| {
        let mark =
            current.filter(|current| std::ptr::eq(*current, page)).map(|_| html!(" aria-current=\"page\""));
        html!("<li><a href=\"{}\"{}>{}</a></li>\n", page.name(), mark, page.outline.theory)
    });
    html!("<h2>Files</h2>\n<ul>\n{}</ul>\n", items.collect::<Html>())
}
