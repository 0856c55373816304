//! The token stream, error recording, and the combinators that the grammar shares.

use std::collections::HashSet;

use crate::token::{Kind, Token};
use crate::{Span, Spanned, SyntaxError, lexer};
use chumsky::extra::{Full, SimpleState};
use chumsky::input::InputRef;
use chumsky::prelude::{EmptyErr, IterParser, Parser, custom};

/// How high a syntax tree may be, which bounds the stack that dropping or cloning it needs.
const MAX_HEIGHT: usize = 2500;
/// Binders, fields and variables are looked up in lists.
const MAX_NAMES: usize = 20_000;

pub(crate) type Extra<'t> = Full<EmptyErr, SimpleState<Notes<'t>>, ()>;
pub(crate) type Input<'t, 'p> = InputRef<'t, 'p, &'t [Token], Extra<'t>>;

/// The error itself is empty, so that failing is cheap; the cause is in [`Notes`].
pub(crate) type Parsed<T> = Result<T, EmptyErr>;

/// The parser's state.
pub(crate) struct Notes<'t> {
    text: &'t str,
    tokens: &'t [Token],
    /// The first error. Once it is set, the parse has failed.
    error: Option<SyntaxError>,
    /// How many calls of [`nested`] are open.
    depth: usize,
    /// A bound on the height of the trees built so far in the innermost one.
    height: usize,
    /// The operands that chained comparisons have copied, and how often the copies nest.
    pub copies: Vec<(Span, usize)>,
}

/// Parses all of `span` with `rule`.
pub(crate) fn run<T>(text: &str, span: Span, rule: fn(&mut Input) -> Parsed<T>) -> Result<T, SyntaxError> {
    let tokens = lexer::tokens(text, span)?;
    check_names(text, &tokens)?;
    let mut notes =
        SimpleState(Notes { text, tokens: &tokens, error: None, depth: 0, height: 0, copies: Vec::new() });
    let whole = custom(|p: &mut Input| {
        let result = rule(p)?;
        p.expect(Kind::EndOfText)?;
        p.skip();
        Ok(result)
    });
    let result = whole.parse_with_state(&tokens[..], &mut notes).into_output();
    match (notes.0.error, result) {
        (None, Some(result)) => Ok(result),
        (error, _) => Err(error.unwrap_or_else(|| SyntaxError { message: "invalid syntax".into(), span })),
    }
}

fn check_names(text: &str, tokens: &[Token]) -> Result<(), SyntaxError> {
    if tokens.len() <= MAX_NAMES {
        return Ok(());
    }
    let mut seen = HashSet::new();
    let names = tokens
        .iter()
        .filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper | Kind::TypeVariable | Kind::Memory));
    match names.filter(|name| seen.insert(text.get(name.span.range()))).nth(MAX_NAMES) {
        Some(excess) => {
            let message = format!("a sentence holds at most {MAX_NAMES} different names");
            Err(SyntaxError { message, span: excess.span })
        }
        None => Ok(()),
    }
}

impl Notes<'_> {
    pub fn fail(&mut self, span: Span, message: impl Into<String>) -> EmptyErr {
        self.error.get_or_insert_with(|| SyntaxError { message: message.into(), span });
        EmptyErr::default()
    }

    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }
}

/// Looking at and consuming tokens. Nothing moves past [`Kind::EndOfText`].
pub(crate) trait Tokens<'t> {
    fn notes(&mut self) -> &mut Notes<'t>;
    fn index(&self) -> usize;
    fn advance(&mut self);

    fn token(&mut self, ahead: usize) -> Token {
        let index = self.index() + ahead;
        let tokens = self.notes().tokens;
        *tokens
            .get(index)
            .or(tokens.last())
            .unwrap_or(&Token { kind: Kind::EndOfText, span: Span { start: 0, end: 0 } })
    }

    fn kind(&mut self) -> Kind {
        self.token(0).kind
    }

    fn nth(&mut self, ahead: usize) -> Kind {
        self.token(ahead).kind
    }

    fn at(&mut self, kind: Kind) -> bool {
        self.kind() == kind
    }

    /// Whether the next tokens are these.
    fn at_all(&mut self, kinds: &[Kind]) -> bool {
        kinds.iter().enumerate().all(|(ahead, &kind)| self.nth(ahead) == kind)
    }

    fn here(&mut self) -> Span {
        self.token(0).span
    }

    fn text(&mut self, span: Span) -> &'t str {
        self.notes().text.get(span.range()).unwrap_or_default()
    }

    /// From the start of `start` to the end of the last token consumed.
    fn since(&mut self, start: Span) -> Span {
        let last = self.index().checked_sub(1).and_then(|index| self.notes().tokens.get(index));
        Span { start: start.start, end: last.map_or(start.start, |token| token.span.end.max(start.start)) }
    }

    fn bump(&mut self) -> Span {
        let token = self.token(0);
        if token.kind != Kind::EndOfText {
            self.advance();
        }
        token.span
    }

    /// Consumes a token and gives `value`.
    fn take<T>(&mut self, value: T) -> T {
        self.bump();
        value
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.at(kind) && self.take(true)
    }

    fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        if self.at(kind) { Ok(self.bump()) } else { self.expected(kind.describe()) }
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let token = self.token(0);
        let found = match token.kind {
            Kind::Final => "the end of the sentence".to_owned(),
            Kind::EndOfText | Kind::Text => token.kind.describe().to_owned(),
            kind if kind.is_reserved() => format!("the keyword {}", kind.describe()),
            _ => format!("`{}`", self.text(token.span)),
        };
        self.refuse(token.span, format!("expected {what}, found {found}"))
    }

    fn refuse<T>(&mut self, span: Span, message: impl Into<String>) -> Parsed<T> {
        Err(self.notes().fail(span, message))
    }

    /// Notes that a loop puts one more node on top of the tree.
    fn grow(&mut self) -> Parsed<()> {
        let notes = self.notes();
        notes.height += 1;
        if notes.height + notes.depth <= MAX_HEIGHT {
            return Ok(());
        }
        let span = self.here();
        self.refuse(span, format!("this is nested more than {MAX_HEIGHT} levels deep"))
    }
}

impl<'t> Tokens<'t> for Input<'t, '_> {
    fn notes(&mut self) -> &mut Notes<'t> {
        self.state()
    }

    fn index(&self) -> usize {
        *self.cursor().inner()
    }

    fn advance(&mut self) {
        self.skip();
    }
}

/// Runs a rule that may call itself. Every cycle in the grammar passes through here.
pub(crate) fn nested<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<T> {
    let outer = std::mem::take(&mut p.notes().height);
    p.notes().depth += 1;
    let result = p.grow().and_then(|()| stacker::maybe_grow(256 << 10, 4 << 20, || rule(p)));
    let notes = p.notes();
    notes.depth -= 1;
    notes.height = notes.height.max(outer);
    result
}

/// Runs a chumsky combinator, which takes a failed part for an absent one, and restores the failure.
pub(crate) fn combinator<'t, T>(
    p: &mut Input<'t, '_>,
    parser: impl Parser<'t, &'t [Token], T, Extra<'t>>,
) -> Parsed<T> {
    let result = p.parse(parser)?;
    if p.notes().has_failed() { Err(EmptyErr::default()) } else { Ok(result) }
}

/// Backtracks if `rule` fails. Only for rules that contain no formula.
pub(crate) fn attempt<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Option<T> {
    let checkpoint = p.save();
    let earlier = p.notes().error.take();
    let result = rule(p).ok();
    if result.is_none() {
        p.rewind(checkpoint);
    }
    p.notes().error = earlier;
    result
}

pub(crate) fn spanned<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<Spanned<T>> {
    let start = p.here();
    let node = rule(p)?;
    Ok(Spanned::new(node, p.since(start)))
}

/// `rule`, if the next token passes `test`.
pub(crate) fn when<T>(
    p: &mut Input,
    test: impl FnOnce(Kind) -> bool,
    rule: impl FnOnce(&mut Input) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if test(p.kind()) { rule(p).map(Some) } else { Ok(None) }
}

/// `marker rule`, or nothing.
pub(crate) fn after<T>(
    p: &mut Input,
    marker: Kind,
    rule: impl FnOnce(&mut Input) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if p.eat(marker) { rule(p).map(Some) } else { Ok(None) }
}

/// `marker rule`
pub(crate) fn preceded<T>(
    p: &mut Input,
    marker: Kind,
    rule: impl FnOnce(&mut Input) -> Parsed<T>,
) -> Parsed<T> {
    p.expect(marker)?;
    rule(p)
}

/// `rule marker`
pub(crate) fn followed<T>(
    p: &mut Input,
    rule: impl FnOnce(&mut Input) -> Parsed<T>,
    marker: Kind,
) -> Parsed<T> {
    let result = rule(p)?;
    p.expect(marker)?;
    Ok(result)
}

pub(crate) fn parens<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<T> {
    p.expect(Kind::LParen)?;
    followed(p, rule, Kind::RParen)
}

pub(crate) fn brackets<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<T> {
    p.expect(Kind::LBracket)?;
    followed(p, rule, Kind::RBracket)
}

pub(crate) fn braces<T>(p: &mut Input, rule: impl FnOnce(&mut Input) -> Parsed<T>) -> Parsed<T> {
    p.expect(Kind::LBrace)?;
    followed(p, rule, Kind::RBrace)
}

/// `[rule]`, or nothing.
pub(crate) fn maybe_brackets<T>(
    p: &mut Input,
    rule: impl FnOnce(&mut Input) -> Parsed<T>,
) -> Parsed<Option<T>> {
    when(p, |kind| kind == Kind::LBracket, |p| brackets(p, rule))
}

/// `rule`, for as long as the next token passes `test`.
pub(crate) fn many<T>(
    p: &mut Input,
    test: impl Fn(Kind) -> bool,
    mut rule: impl FnMut(&mut Input) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while test(p.kind()) {
        items.push(rule(p)?);
    }
    Ok(items)
}

/// Like [`many`], but at least once.
pub(crate) fn some<T>(
    p: &mut Input,
    test: impl Fn(Kind) -> bool,
    mut rule: impl FnMut(&mut Input) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = vec![rule(p)?];
    while test(p.kind()) {
        items.push(rule(p)?);
    }
    Ok(items)
}

/// One `rule` or more, with `separator` between them.
pub(crate) fn separated<T>(
    p: &mut Input,
    separator: Kind,
    rule: fn(&mut Input) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let separator = custom(move |p: &mut Input| p.eat(separator).then_some(()).ok_or(EmptyErr::default()));
    combinator(p, custom(rule).separated_by(separator).at_least(1).collect())
}

/// Like [`separated`], but empty if the next token is `close`.
pub(crate) fn separated_until<T>(
    p: &mut Input,
    separator: Kind,
    close: Kind,
    rule: fn(&mut Input) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    if p.at(close) { Ok(Vec::new()) } else { separated(p, separator, rule) }
}

/// `rule; rule; close`, where the last semicolon may be left out.
pub(crate) fn fields<T>(p: &mut Input, close: Kind, rule: fn(&mut Input) -> Parsed<T>) -> Parsed<Vec<T>> {
    let mut items = vec![rule(p)?];
    while p.eat(Kind::Semicolon) && !p.at(close) {
        items.push(rule(p)?);
    }
    p.expect(close)?;
    Ok(items)
}
