//! Breaks a document into lines, after Oppen's algorithm.

use std::borrow::Cow;

use ec_core::deep;

/// Text with the places where lines may break.
#[derive(Clone, Debug)]
pub(super) enum Doc {
    Text(Cow<'static, str>),
    /// So many spaces, or a new line with this much more indentation than its group's.
    Break(usize, usize),
    Concat(Vec<Doc>),
    /// Its new lines are indented from the column where it starts.
    Group(Style, usize, Box<Doc>),
}

/// Which breaks of a group start a new line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Those after which the next item does not fit.
    Fill,
    /// Those too, and those that follow a line indented further than the new one would be.
    Structured,
    /// All of them.
    Lines,
}

pub(super) const SPACE: Doc = Doc::Break(1, 0);

/// Concatenates anything that converts to a [`Doc`].
macro_rules! cat {
    ($($part:expr),* $(,)?) => { $crate::print::layout::Doc::Concat(vec![$($part.into()),*]) };
}
pub(super) use cat;

pub(super) fn fill(indent: usize, doc: Doc) -> Doc {
    Doc::Group(Style::Fill, indent, Box::new(doc))
}

pub(super) fn group(doc: Doc) -> Doc {
    Doc::Group(Style::Structured, 0, Box::new(doc))
}

/// One item a line.
pub(super) fn lines(items: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::Group(Style::Lines, 0, Box::new(join(items, SPACE)))
}

pub(super) fn join(items: impl IntoIterator<Item = Doc>, separator: Doc) -> Doc {
    let separated = items.into_iter().flat_map(|item| [separator.clone(), item]);
    Doc::Concat(separated.skip(1).collect())
}

pub(super) fn commas(items: impl IntoIterator<Item = Doc>) -> Doc {
    join(items, cat![",", SPACE])
}

pub(super) fn parens(doc: Doc) -> Doc {
    cat!["(", doc, ")"]
}

impl Doc {
    /// Lines shorter than `width`, wherever breaks allow.
    pub(super) fn render(&self, width: usize) -> String {
        let mut items = Vec::new();
        self.flatten(&mut items);
        let mut page = Page { width, max_indent: width.saturating_sub(10).max(width / 2), ..Page::default() };
        for (item, size) in items.iter().zip(sizes(&items)) {
            page.write(item, size);
        }
        page.text
    }

    /// The first piece of text that is not empty.
    pub(super) fn first_text(&self) -> Option<&str> {
        match self {
            Doc::Text(text) => Some(&**text).filter(|text| !text.is_empty()),
            Doc::Break(..) => None,
            Doc::Concat(parts) => deep(|| parts.iter().find_map(Doc::first_text)),
            Doc::Group(_, _, inner) => inner.first_text(),
        }
    }

    fn flatten<'d>(&'d self, items: &mut Vec<Item<'d>>) {
        match self {
            Doc::Text(text) => items.push(Item::Text(text)),
            Doc::Break(spaces, offset) => items.push(Item::Break(*spaces, *offset)),
            Doc::Concat(parts) => deep(|| parts.iter().for_each(|part| part.flatten(items))),
            Doc::Group(style, indent, inner) => {
                items.push(Item::Open(*style, *indent));
                inner.flatten(items);
                items.push(Item::Close);
            }
        }
    }
}

enum Item<'d> {
    Text(&'d str),
    Break(usize, usize),
    Open(Style, usize),
    Close,
}

/// The length on one line of each group, and of each break with what follows it up to its group's next.
fn sizes(items: &[Item]) -> Vec<usize> {
    let (mut sizes, mut pending, mut total) = (vec![0; items.len()], Vec::<(usize, usize)>::new(), 0);
    for (index, item) in items.iter().enumerate() {
        if matches!(item, Item::Break(..) | Item::Close) {
            let last_break = pending.pop_if(|(index, _)| matches!(items[*index], Item::Break(..)));
            let opening = pending.pop_if(|_| matches!(item, Item::Close));
            last_break.into_iter().chain(opening).for_each(|(index, start)| sizes[index] = total - start);
        }
        if matches!(item, Item::Break(..) | Item::Open(..)) {
            pending.push((index, total));
        }
        total += match item {
            Item::Text(text) => text.len(),
            Item::Break(spaces, _) => *spaces,
            Item::Open(..) | Item::Close => 0,
        };
    }
    pending.into_iter().for_each(|(index, start)| sizes[index] = total - start);
    sizes
}

#[derive(Default)]
struct Page {
    text: String,
    width: usize,
    max_indent: usize,
    column: usize,
    /// The indentation of the current line.
    indent: usize,
    /// The style of each open group, unless it fits on the line, and the column that it indents to.
    groups: Vec<(Option<Style>, usize)>,
}

impl Page {
    fn write(&mut self, item: &Item, size: usize) {
        let (style, margin) = self.groups.last().copied().unwrap_or((Some(Style::Fill), 0));
        match *item {
            Item::Text(text) => {
                self.text.push_str(text);
                self.column += text.len();
            }
            Item::Open(inner, indent) => {
                if self.column > self.max_indent.max(margin) && style.is_some() {
                    self.new_line(margin);
                }
                let breaks = inner == Style::Lines || self.column + size >= self.width;
                self.groups.push((breaks.then_some(inner), self.column + indent));
            }
            Item::Close => drop(self.groups.pop()),
            Item::Break(spaces, offset) => {
                let overflows = self.column + size >= self.width;
                let breaks = style.is_some_and(|style| match style {
                    Style::Fill => overflows,
                    Style::Structured => {
                        self.column > self.indent && (overflows || self.indent > margin + offset)
                    }
                    Style::Lines => true,
                });
                if breaks { self.new_line(margin + offset) } else { self.pad(spaces) }
            }
        }
    }

    fn new_line(&mut self, indent: usize) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        (self.column, self.indent) = (0, indent.min(self.max_indent));
        self.pad(self.indent);
    }

    fn pad(&mut self, spaces: usize) {
        self.text.extend(std::iter::repeat_n(' ', spaces));
        self.column += spaces;
    }
}

impl From<&'static str> for Doc {
    fn from(text: &'static str) -> Doc {
        Doc::Text(text.into())
    }
}

impl From<String> for Doc {
    fn from(text: String) -> Doc {
        Doc::Text(text.into())
    }
}

impl From<ec_core::Name> for Doc {
    fn from(name: ec_core::Name) -> Doc {
        name.as_str().into()
    }
}

impl From<Option<Doc>> for Doc {
    fn from(doc: Option<Doc>) -> Doc {
        doc.unwrap_or(Doc::Concat(Vec::new()))
    }
}
