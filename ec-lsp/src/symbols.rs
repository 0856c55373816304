//! A document's outline, as the protocol's symbols.

use ec_verifier::{Declaration, Kind, Outline};
use serde_json::{Value, json};

use crate::requests::Question;

/// Editors indent each level, and JSON parsers refuse deep nesting.
const DEEPEST: usize = 20;

/// A tree, or a list for a client that knows no other form.
pub fn of(question: &Question) -> Value {
    let Outline { theory, declarations, .. } = question.document.outline();
    match question.capabilities["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true
    {
        true => tree(question, &declarations, &theory, 0),
        false => list(question, &declarations, &theory).into(),
    }
}

fn tree(question: &Question, declarations: &[Declaration], outer: &str, depth: usize) -> Value {
    let symbol = |declaration: &Declaration| {
        json!({
            "name": short_name(declaration, outer),
            "detail": declaration.kind.as_str(),
            "kind": symbol_kind(declaration.kind),
            "range": question.lines.range(&declaration.extent),
            "selectionRange": question.lines.range(&declaration.name_span),
            "children": tree(question, children(declaration), &declaration.name, depth + 1),
        })
    };
    declarations.iter().filter(|each| depth < DEEPEST && is_written(each)).map(symbol).collect()
}

fn list(question: &Question, declarations: &[Declaration], theory: &str) -> Vec<Value> {
    let (mut symbols, mut pending) = (Vec::new(), vec![(declarations.iter(), theory, "")]);
    while let Some((siblings, outer, container)) = pending.last_mut() {
        let Some(declaration) = siblings.find(|each| is_written(each)) else {
            pending.pop();
            continue;
        };
        let name = short_name(declaration, outer);
        symbols.push(json!({
            "name": name,
            "kind": symbol_kind(declaration.kind),
            "containerName": container,
            "location": {"uri": question.uri, "range": question.lines.range(&declaration.extent)},
        }));
        pending.push((children(declaration).iter(), &declaration.name, name));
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

/// `outer` is the full name of what holds it. The constructors and fields of a type are named as its siblings are.
fn short_name<'d>(declaration: &'d Declaration, outer: &str) -> &'d str {
    let inside = |outer: &str| declaration.name.strip_prefix(outer)?.strip_prefix('.');
    let beside = || outer.rmatch_indices('.').find_map(|(dot, _)| inside(&outer[..dot]));
    inside(outer).or_else(beside).unwrap_or(&declaration.name)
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
