//! The numbered listings of the programs in a goal, alone or side by side.

use std::fmt::Write;

use ec_core::{Block, Stmt, deep};

use super::context::Context;
use super::layout::{Doc, cat, fill};

/// The narrowest that the left column may be.
const MIN_COLUMN: usize = 25;

/// A statement as a run of headings, each with the block under it.
pub(super) type Entry = Vec<Part>;

#[derive(Default)]
pub(super) struct Part {
    lines: Vec<String>,
    /// What follows this statement's number in the positions of the block's.
    separator: Option<char>,
    block: Vec<Entry>,
}

/// One line of a listing.
struct Row<'l> {
    /// The number at each level, and its separator.
    position: Vec<(usize, char)>,
    is_continuation: bool,
    sides: [&'l str; 2],
}

impl Context<'_> {
    /// The statements, broken into lines for a column of this width.
    pub fn entries(&self, block: &Block, width: usize) -> Vec<Entry> {
        let elided = || vec![Part { lines: vec!["...".to_owned()], ..Part::default() }];
        block
            .iter()
            .map(|statement| self.node(|context| context.entry(statement, width)).unwrap_or_else(elided))
            .collect()
    }

    fn entry(&self, statement: &Stmt, width: usize) -> Entry {
        let part = |text: Doc, separator, block| Part {
            lines: fill(2, text).render(width).lines().map(str::to_owned).collect(),
            separator,
            block,
        };
        let opening = |text: &'static str, block| {
            part(cat![self.heading(statement), text], Some('.'), self.entries(block, width))
        };
        let closing = || part("}".into(), None, Vec::new());
        match statement {
            Stmt::If(_, then, otherwise) if then.is_empty() && !otherwise.is_empty() => {
                vec![opening(" else {", otherwise), closing()]
            }
            Stmt::If(_, then, otherwise) if !otherwise.is_empty() => {
                vec![
                    opening(" {", then),
                    part("} else {".into(), Some('?'), self.entries(otherwise, width)),
                    closing(),
                ]
            }
            Stmt::If(_, body, _) | Stmt::While(_, body) => vec![opening(" {", body), closing()],
            Stmt::Match(scrutinee, arms) => {
                let mut parts = vec![part(cat![self.heading(statement), " with"], Some('.'), Vec::new())];
                let enter = if self.printer.mimics { Context::shadow } else { Context::bind };
                for (index, arm) in arms.iter().enumerate() {
                    let mut inner = self.clone();
                    let (pattern, body) = inner.open_arm_with(scrutinee, index, arm, enter);
                    parts.extend([
                        part(cat!["| ", pattern, " => {"], Some('#'), inner.entries(&body, width)),
                        closing(),
                    ]);
                }
                parts
            }
            _ => vec![part(self.heading(statement), Some('.'), Vec::new())],
        }
    }
}

/// The positions stand between the programs, or before the only one.
pub(super) fn listing(left: &[Entry], right: Option<&[Entry]>) -> String {
    let mut rows = Vec::new();
    collect(&mut rows, &mut Vec::new(), [left, right.unwrap_or_default()]);
    let mut digits = Vec::new();
    for row in &rows {
        digits.resize(digits.len().max(row.position.len()), 1);
        digits
            .iter_mut()
            .zip(&row.position)
            .for_each(|(digits, (number, _))| *digits = number.to_string().len().max(*digits));
    }
    let indented =
        |row: &Row, side: usize| format!("{}{}", "  ".repeat(row.position.len() - 1), row.sides[side]);
    let column = rows.iter().map(|row| indented(row, 0).len()).fold(MIN_COLUMN, usize::max);
    let mut text = String::new();
    for row in &rows {
        let line = match right {
            Some(_) => {
                format!("{:column$}  ({})  {}", indented(row, 0), label(row, &digits), indented(row, 1))
            }
            None => format!("({})  {}", label(row, &digits), indented(row, 0)),
        };
        let _ = writeln!(text, "{}", line.trim_end());
    }
    text
}

fn collect<'l>(rows: &mut Vec<Row<'l>>, position: &mut Vec<(usize, char)>, blocks: [&'l [Entry]; 2]) {
    for index in 0..longer(blocks) {
        let entries = blocks.map(|block| block.get(index).map_or(&[][..], Vec::as_slice));
        for parts in (0..longer(entries)).map(|index| entries.map(|entry| entry.get(index))) {
            let separators = parts.map(|part| part.and_then(|part| part.separator));
            let separator = ['#', '?'].into_iter().find(|&mark| separators.contains(&Some(mark)));
            position.push((index + 1, separator.unwrap_or('.')));
            let lines = parts.map(|part| part.map_or(&[][..], |part| &part.lines));
            rows.extend((0..longer(lines)).map(|line| Row {
                position: position.clone(),
                is_continuation: line > 0,
                sides: lines.map(|lines| lines.get(line).map_or("", String::as_str)),
            }));
            deep(|| collect(rows, position, parts.map(|part| part.map_or(&[][..], |part| &part.block))));
            position.pop();
        }
    }
}

fn longer<T>([left, right]: [&[T]; 2]) -> usize {
    left.len().max(right.len())
}

/// `2.1--`: the numbers, then dashes for the deeper levels that other rows have.
fn label(row: &Row, digits: &[usize]) -> String {
    let mut label = String::new();
    for (level, &width) in digits.iter().enumerate() {
        let separator =
            level.checked_sub(1).and_then(|outer| row.position.get(outer)).map(|(_, separator)| *separator);
        match row.position.get(level) {
            Some(_) if row.is_continuation => label += &" ".repeat(width + usize::from(level > 0)),
            Some((number, _)) => {
                label.extend(separator.into_iter().chain(format!("{number:width$}").chars()))
            }
            None if row.is_continuation && level == row.position.len() => {
                label += &format!(" {}", "-".repeat(width))
            }
            None => label += &"-".repeat(width + 1),
        }
    }
    label
}
