//! A document's outline, as the protocol's symbols.

use ec_verifier::{Declaration, Kind};
use serde_json::{Value, json};

use crate::requests::Question;

/// Editors indent each level, and JSON parsers refuse deep nesting.
const DEEPEST: usize = 20;

/// A tree, or a list for a client that knows no other form.
pub fn of(question: &Question) -> Value {
    let declarations = question.document.outline().declarations;
    match question.capabilities["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true
    {
        true => tree(question, &declarations, 0),
        false => list(question, &declarations).into(),
    }
}

fn tree(question: &Question, declarations: &[Declaration], depth: usize) -> Value {
    let symbol = |declaration: &Declaration| {
        json!({
            "name": short_name(declaration),
            "detail": declaration.kind.as_str(),
            "kind": symbol_kind(declaration.kind),
            "range": question.lines.range(&declaration.extent),
            "selectionRange": question.lines.range(&declaration.name_span),
            "children": tree(question, children(declaration), depth + 1),
        })
    };
    declarations.iter().filter(|each| depth < DEEPEST && is_written(each)).map(symbol).collect()
}

fn list(question: &Question, declarations: &[Declaration]) -> Vec<Value> {
    let (mut symbols, mut pending) = (Vec::new(), vec![(declarations.iter(), "")]);
    while let Some((siblings, container)) = pending.last_mut() {
        let Some(declaration) = siblings.find(|each| is_written(each)) else {
            pending.pop();
            continue;
        };
        symbols.push(json!({
            "name": short_name(declaration),
            "kind": symbol_kind(declaration.kind),
            "containerName": container,
            "location": {"uri": question.uri, "range": question.lines.range(&declaration.extent)},
        }));
        pending.push((children(declaration).iter(), short_name(declaration)));
    }
    symbols
}

/// What an included clone declares has no name in the text.
fn is_written(declaration: &Declaration) -> bool {
    declaration.original.is_none() || declaration.name_span != declaration.span
}

/// Those of a clone would bury what the file itself declares.
fn children(declaration: &Declaration) -> &[Declaration] {
    if declaration.original.is_some() { &[] } else { &declaration.children }
}

/// Only the last part of a name can be an operator, and that may have dots of its own.
fn short_name(declaration: &Declaration) -> &str {
    let mut name = declaration.name.split_once('.').map_or(declaration.name.as_str(), |(_, rest)| rest);
    while let Some((theory, rest)) = name.split_once('.')
        && theory.starts_with(|first: char| first.is_ascii_uppercase())
    {
        name = rest;
    }
    name
}

/// A `SymbolKind`.
fn symbol_kind(kind: Kind) -> u8 {
    match kind {
        Kind::Theory => 3,
        Kind::Module => 5,
        Kind::Procedure => 6,
        Kind::Field => 8,
        Kind::Constructor | Kind::Exception => 9,
        Kind::ModuleType => 11,
        Kind::Operator | Kind::Predicate => 12,
        Kind::Variable => 13,
        Kind::Type => 23,
        _ => 14,
    }
}
