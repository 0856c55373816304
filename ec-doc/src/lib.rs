//! Linked, searchable HTML for a development. The pages need no server and no network.
//!
//! This crate is a part of `ec`, and any release may change it. Depend on `ec-verifier`, which is stable.

mod code;
mod html;
mod layout;
mod overview;
mod proofs;
mod prose;
mod search;
mod site;
mod theory;

use std::path::PathBuf;

use ec_verifier::{Answer, Depth, Options, Report, Verifier};

use site::Site;

/// One file of the documentation.
pub struct File {
    /// It has no folder, and only letters, digits, `_`, `-` and `.`.
    pub name: String,
    /// The contents.
    pub text: String,
}

/// Checks files, and all those under folders, and documents them with what they require outside the standard
/// library. The first page is `index.html`. What is wrong is in the report, and on the pages.
pub fn document(title: &str, paths: &[PathBuf], options: Options) -> (Vec<File>, Report) {
    let is_verified = options.depth == Depth::Full;
    let verifier = Verifier::new(options);
    let Answer { value: audits, report, .. } = verifier.audit_each(paths);
    let outlines = verifier.outline(paths).value;
    let site = Site::new(title, &outlines, &audits, &report, is_verified);

    let file = |name: &str, text: String| File { name: name.to_owned(), text };
    let mut files = vec![
        file("index.html", overview::page(&site).to_string()),
        file("style.css", include_str!("../assets/style.css").to_owned()),
        file("search.js", include_str!("../assets/search.js").to_owned()),
        file("search-index.js", search::index(&site)),
    ];
    for page in &site.pages {
        files.push(file(&page.name(), theory::page(&site, page).to_string()));
        files.push(file(&page.listing_name(), theory::listing(&site, page).to_string()));
    }
    (files, report)
}
