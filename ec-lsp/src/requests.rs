//! The answers to requests about a document.

use ec_verifier::{Completion, Definition, Document, Goal, Kind, Meaning, Reference, TokenKind};
use lsp_server::ErrorCode;
use serde_json::{Value, json};

use crate::library::Copies;
use crate::position::Lines;
use crate::transport::Refusal;
use crate::uri::uri_of;
use crate::{symbols, tokens};

const MOST_COMPLETIONS: usize = 500;
const MOST_LINES_OF_A_STATEMENT: usize = 40;

/// A request, with the text that was the latest when it came.
pub struct Question<'q> {
    pub document: &'q Document,
    pub uri: &'q str,
    pub lines: Lines<'q>,
    pub params: &'q Value,
    /// The client's.
    pub capabilities: &'q Value,
    pub copies: &'q Copies,
}

type Handler = fn(&Question) -> Result<Value, Refusal>;

pub fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        "ec/goals" => goals,
        "textDocument/hover" => hover,
        "textDocument/completion" => completion,
        "textDocument/definition" => {
            |question| location(question, |found| found.original.unwrap_or(found.definition))
        }
        "textDocument/declaration" => |question| location(question, |found| found.definition),
        "textDocument/documentSymbol" => |question| Ok(symbols::of(question)),
        "textDocument/semanticTokens/full" => |question| Ok(json!({"data": tokens::of(question.text())})),
        _ => return None,
    })
}

impl Question<'_> {
    pub fn text(&self) -> &str {
        self.document.source().text()
    }

    fn offset(&self) -> Result<usize, Refusal> {
        self.lines.offset(&self.params["position"])
    }
}

fn goals(question: &Question) -> Result<Value, Refusal> {
    let goals = question.document.goals(question.offset()?);
    let shown = |goal: &Goal| json!({"text": goal.to_string()});
    Ok(goals.map(|goals| json!({"goals": goals.iter().map(shown).collect::<Vec<_>>()})).into())
}

/// The meaning of a name, or else the goals.
fn hover(question: &Question) -> Result<Value, Refusal> {
    let formats = question.capabilities["textDocument"]["hover"]["contentFormat"].as_array();
    let is_markdown =
        formats.is_some_and(|formats| formats.first().is_some_and(|format| format == "markdown"));
    let block = |text: &str| if is_markdown { fenced(text) } else { text.trim_end().to_owned() };
    let contents = |parts: Vec<String>| json!({"kind": if is_markdown { "markdown" } else { "plaintext" }, "value": parts.join("\n\n")});

    let offset = question.offset()?;
    if let Some(Meaning { span, statement, comment, reference, .. }) = question.document.meaning(offset) {
        let declared = reference.filter(|found| found.definition.kind != Kind::Local);
        let name = declared.map(|Reference { definition, original, .. }| match original {
            Some(original) => format!("(* {}, cloned from {} *)\n", definition.name, original.name),
            None => format!("(* {} *)\n", definition.name),
        });
        let mut parts = vec![block(&(name.unwrap_or_default() + &abridged(&statement)))];
        parts.extend(comment.map(|comment| if is_markdown { escaped(&comment) } else { comment }));
        return Ok(json!({"contents": contents(parts), "range": question.lines.range(&span)}));
    }
    if let Some(goal) = goal_of_error(question.document, offset) {
        return Ok(
            json!({"contents": contents(vec!["The goal on which this fails".to_owned(), block(&goal)])}),
        );
    }
    // A cursor that is a block cannot go past the last dot of a line, so on a dot it counts as after it.
    let offset = offset + usize::from(question.text()[offset..].starts_with('.'));
    let Some(goals) = question.document.goals(offset) else { return Ok(Value::Null) };
    let numbered = (1..)
        .zip(&goals)
        .flat_map(|(number, goal)| [format!("Goal {number} of {}", goals.len()), block(&goal.to_string())]);
    let parts = if goals.is_empty() { vec!["No more goals".to_owned()] } else { numbered.collect() };
    Ok(json!({"contents": contents(parts)}))
}

/// It may be one that an earlier part of the same sentence has made.
fn goal_of_error(document: &Document, offset: usize) -> Option<String> {
    let diagnostics = document.report_so_far().files.pop()?.diagnostics;
    diagnostics.into_iter().filter(|said| said.span.contains(&offset)).find_map(|said| said.goal)
}

fn location(question: &Question, choose: fn(Reference) -> Definition) -> Result<Value, Refusal> {
    let offset = question.offset()?;
    // A cursor that is a bar is still at a name when it is just after it.
    let meaning =
        question.document.meaning(offset).or_else(|| question.document.meaning(offset.checked_sub(1)?));
    let Some(Definition { source, name_span, is_standard, .. }) =
        meaning.and_then(|found| found.reference).map(choose)
    else {
        return Ok(Value::Null);
    };
    let failed = |error| {
        Refusal(ErrorCode::RequestFailed, format!("cannot copy {}: {error}", source.path().display()))
    };
    let uri = match source.path() {
        path if path == question.document.source().path() => question.uri.to_owned(),
        path if is_standard && !path.is_file() => uri_of(&question.copies.of(&source).map_err(failed)?),
        path => uri_of(path),
    };
    Ok(json!({"uri": uri, "range": Lines::new(source.text()).range(&name_span)}))
}

fn completion(question: &Question) -> Result<Value, Refusal> {
    let (offset, text) = (question.offset()?, question.text());
    let around = ec_verifier::tokens(text)
        .find(|token| offset <= token.span.end)
        .filter(|token| token.span.start < offset);
    let is_prose = around.is_some_and(|token| matches!(token.kind, TokenKind::Comment | TokenKind::String));
    let mut found = if is_prose { Vec::new() } else { question.document.completions(offset) };
    // The dot that ends a sentence asks for nothing.
    found.retain(|each| each.name.contains('.') || !text[..offset].ends_with('.'));
    let start = text[..offset]
        .trim_end_matches(|letter: char| letter.is_ascii_alphanumeric() || "_'".contains(letter))
        .len();
    let range = question.lines.range(&(start..offset));
    let item = |Completion { name, kind, .. }: &Completion| {
        let label = name.rsplit('.').next().unwrap_or(name);
        let edit = json!({"range": range, "newText": label});
        json!({"label": label, "kind": item_kind(*kind), "detail": kind.as_str(), "textEdit": edit})
    };
    let items: Vec<Value> = found.iter().take(MOST_COMPLETIONS).map(item).collect();
    Ok(json!({"isIncomplete": found.len() > items.len(), "items": items}))
}

/// A `CompletionItemKind`.
fn item_kind(kind: Kind) -> u8 {
    match kind {
        Kind::Procedure => 2,
        Kind::Operator | Kind::Predicate => 3,
        Kind::Constructor | Kind::Exception => 4,
        Kind::Field => 5,
        Kind::Variable | Kind::Local => 6,
        Kind::Module => 7,
        Kind::ModuleType => 8,
        Kind::Theory => 9,
        Kind::Keyword => 14,
        Kind::Type => 22,
        _ => 21,
    }
}

fn abridged(statement: &str) -> String {
    match statement.match_indices('\n').nth(MOST_LINES_OF_A_STATEMENT) {
        Some((end, _)) => format!("{}\n...", &statement[..end]),
        None => statement.to_owned(),
    }
}

/// The fence is longer than any run of backquotes in the text, so that nothing in it is read as Markdown.
fn fenced(text: &str) -> String {
    let longest = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}easycrypt\n{}\n{fence}", text.trim_end())
}

/// A comment is not Markdown, and must not make the editor fetch an image or follow a link.
fn escaped(text: &str) -> String {
    let escape = |letter: char| "\\`*_[]<>#|~&".contains(letter).then_some('\\').into_iter().chain([letter]);
    text.chars().flat_map(escape).collect()
}
