//! Script text, highlighted, with a link on each name.

use std::ops::Range;

use ec_verifier::{Reference, TokenKind, tokens};

use crate::html::{Html, html};
use crate::site::{Page, Site};

pub struct Highlighter<'h> {
    site: &'h Site<'h>,
    text: &'h str,
    /// In the order of the text.
    references: Vec<&'h Reference>,
}

impl<'h> Highlighter<'h> {
    pub fn new(site: &'h Site, page: &'h Page) -> Highlighter<'h> {
        let mut references: Vec<_> = page.outline.references.iter().collect();
        references.sort_by_key(|reference| (reference.span.start, reference.span.end));
        Highlighter { site, text: page.source().text(), references }
    }

    /// A part of the file, moved left by the indentation of its first line.
    pub fn excerpt(&self, span: Range<usize>) -> Html {
        let Some(text) = self.text.get(span.clone()) else { return Html::default() };
        let before = &self.text[..span.start];
        let margin = format!("\n{}", &before[before.trim_end_matches([' ', '\t']).len()..]);
        let margin = if before.ends_with(&margin) { &margin } else { "\n" };
        let first = self.references.partition_point(|reference| reference.span.start < span.start);
        let inside = self.references[first..].iter().take_while(|reference| reference.span.start < span.end);
        let links = inside.map(|reference| {
            (reference.span.start - span.start..reference.span.end.saturating_sub(span.start), *reference)
        });

        let (mut marked, mut end) = (Html::default(), 0);
        let mut links = links.peekable();
        for token in tokens(text) {
            if token.span.start < end {
                continue;
            }
            marked.push(Html::text(&text[end..token.span.start].replace(margin, "\n")));
            while links.next_if(|(link, _)| link.start < token.span.start).is_some() {}
            let link =
                links.next_if(|(link, _)| link.start == token.span.start && link.end >= token.span.end);
            let link =
                link.and_then(|(link, reference)| Some((text.get(link.clone())?, link.end, reference)));
            match link {
                Some((name, link_end, reference)) => {
                    marked.push(self.link(name, reference));
                    end = link_end;
                }
                None => {
                    marked.push(styled(token.kind, &text[token.span.clone()].replace(margin, "\n")));
                    end = token.span.end;
                }
            }
        }
        html!("{}{}", marked, text[end..])
    }

    fn link(&self, text: &str, reference: &Reference) -> Html {
        let definition = &reference.definition;
        let title = format!("{} {}", definition.kind.as_str(), definition.name);
        match self.site.href_of(definition) {
            Some(href) => html!("<a href=\"{}\" title=\"{}\">{}</a>", href, title, text),
            None => html!("<span title=\"{}\">{}</span>", title, text),
        }
    }
}

/// Text that is in no file, and so has no links.
pub fn printed(text: &str) -> Html {
    let (mut marked, mut end) = (Html::default(), 0);
    for token in tokens(text) {
        marked.push(html!(
            "{}{}",
            text[end..token.span.start],
            styled(token.kind, &text[token.span.clone()])
        ));
        end = token.span.end;
    }
    marked
}

fn styled(kind: TokenKind, text: &str) -> Html {
    let class = match kind {
        TokenKind::Keyword => "keyword",
        TokenKind::Tactic => "tactic",
        TokenKind::Comment => "comment",
        TokenKind::String | TokenKind::Number => "literal",
        _ => return Html::text(text),
    };
    html!("<span class=\"{}\">{}</span>", class, text)
}
