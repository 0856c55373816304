//! Where the declarations of a loaded file are. Loading keeps only what parsing the file again cannot tell.

use std::sync::{Arc, OnceLock};

use ec_core::Path;
use ec_script::Origin;

use super::comments::Comments;
use super::sites::{Site, Sites};
use crate::Source;
use crate::guard::sheltered;

pub(crate) struct Index {
    pub source: Source,
    pub root: Path,
    pub is_standard: bool,
    pub links: Links,
    sites: OnceLock<Sites>,
    comments: OnceLock<Comments>,
}

/// How a file's declarations lead to others.
#[derive(Clone, Default)]
pub(crate) struct Links {
    /// For the start of each sentence that clones a theory, in order, what it declares.
    pub clones: Vec<(u32, Arc<[Origin]>)>,
    pub requires: Vec<Arc<Index>>,
}

impl Index {
    pub fn new(source: Source, root: Path, is_standard: bool, links: Links) -> Index {
        Index { source, root, is_standard, links, sites: OnceLock::new(), comments: OnceLock::new() }
    }

    pub(super) fn sites(&self) -> &Sites {
        self.sites.get_or_init(|| sheltered(|| Sites::of(self)).unwrap_or_default())
    }

    /// What a clone declares is not what the comment above the clone is about.
    pub(super) fn comment(&self, site: &Site) -> Option<String> {
        self.comments().above(self.source.text(), site.span.start as usize).filter(|_| site.is_written)
    }

    pub(super) fn heading(&self) -> Option<String> {
        self.comments().heading(self.source.text())
    }

    fn comments(&self) -> &Comments {
        self.comments.get_or_init(|| Comments::of(self.source.text()))
    }
}
