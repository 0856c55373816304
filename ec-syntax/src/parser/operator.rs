//! Formulas: operators and their precedence, binders, and application.

use super::judgement;
use super::prelude::*;
use super::types::{annotation, binders, formula_branches, let_pattern, open_params, type_args};
use crate::token::Token;
use chumsky::input::MapExtra;
use chumsky::pratt::{Operator, infix, left, postfix, right};
use chumsky::prelude::{EmptyErr, Parser, custom};

/// How often the copies that `a < b < c` makes of `b` may nest. Each level doubles the tree.
const MAX_NESTED_COPIES: usize = 6;

/// How tightly a notation binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// `=>`
    Implication,
    /// `<=>`
    Equivalence,
    /// `\/`, `||`
    Disjunction,
    /// `/\`, `&&`
    Conjunction,
    /// `!`
    Negation,
    /// `=`, `<>`
    Equality,
    /// `\in`
    Named,
    /// `<`, `<=`, `>`, `>=`
    Order,
    /// Other operators that start with `=`, `<` or `>`.
    Shift,
    /// `c ? a : b`
    Conditional,
    /// `+`, `-`
    Sum,
    /// `*`, `/`
    Product,
    /// `^`, `@`
    Power,
    /// `::`
    Cons,
    /// `f x`
    Application,
}

/// How an operator is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix(Level),
    Left(Level),
    Right(Level),
    NonAssociative(Level),
}

/// The notation of the operator with this name, if it is prefix (`[-]`) or infix (`+`).
pub fn fixity(name: &str) -> Option<Fixity> {
    let only_token = |text: &str| match crate::lexer::tokens(text, Span::new(0..text.len())).ok()?.as_slice()
    {
        [token, _] => Some(token.kind),
        _ => None,
    };
    if name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        return None;
    }
    if let Some(symbol) = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return prefix_level(only_token(symbol)?).map(Fixity::Prefix);
    }
    infix_level(only_token(name)?).map(infix_fixity)
}

pub(crate) fn formula(p: &mut Input) -> Parsed<Formula> {
    formula_above(p, None)
}

/// A formula that leaves a following `=>` to the tactic around it.
pub(crate) fn formula_before_intro(p: &mut Input) -> Parsed<Formula> {
    formula_above(p, Some(Level::Implication))
}

pub(crate) fn infix_level(kind: K) -> Option<Level> {
    Some(match kind {
        K::Implies => Level::Implication,
        K::Iff => Level::Equivalence,
        K::Or | K::PipePipe => Level::Disjunction,
        K::And | K::AmpAmp => Level::Conjunction,
        K::Eq | K::NotEq => Level::Equality,
        K::NamedOperator => Level::Named,
        K::Less | K::LessEq | K::Greater | K::GreaterEq => Level::Order,
        K::Operator1 => Level::Shift,
        K::Plus | K::Minus | K::Signs | K::PlusGreater | K::Operator2 => Level::Sum,
        K::Star | K::Slash | K::Stars | K::Operator3 => Level::Product,
        K::At | K::Amp | K::Hat | K::Backslash | K::Operator4 => Level::Power,
        K::Colons => Level::Cons,
        _ => return None,
    })
}

/// The next token as the name of a prefix operator.
pub(crate) fn prefix_name(p: &mut Input) -> Ident {
    let span = p.bump();
    Ident::new(format!("[{}]", p.text(span)), span)
}

pub(crate) fn named(name: impl Into<QualifiedName>, type_args: Option<TypeArgs>) -> Formula {
    let name = name.into();
    let span = name.span;
    Formula::new(FormulaKind::Name(Reference { name, type_args }), span)
}

pub(crate) fn apply(head: Formula, args: Vec<Formula>) -> FormulaKind {
    FormulaKind::Apply(Box::new(head), args)
}

/// The operator `Top.path.name`.
pub(crate) fn library_name(path: &[&str], name: &str, span: Span) -> QualifiedName {
    let qualifier = ["Top"].iter().chain(path).map(|&part| part.to_owned()).collect();
    QualifiedName { qualifier, name: name.to_owned(), span }
}

fn prefix_level(kind: K) -> Option<Level> {
    match kind {
        K::Bang => Some(Level::Negation),
        K::NamedOperator => Some(Level::Named),
        K::Plus | K::Minus | K::Signs => Some(Level::Sum),
        _ => None,
    }
}

fn infix_fixity(level: Level) -> Fixity {
    match level {
        Level::Implication | Level::Disjunction | Level::Conjunction | Level::Cons => Fixity::Right(level),
        Level::Equivalence | Level::Equality | Level::Order => Fixity::NonAssociative(level),
        _ => Fixity::Left(level),
    }
}

/// A formula with the level of its outermost infix operator.
struct Operand {
    formula: Box<Formula>,
    level: Level,
}

/// A formula whose infix operators bind more tightly than `floor`.
fn formula_above(p: &mut Input, floor: Option<Level>) -> Parsed<Formula> {
    nested(p, |p| Ok(*combinator(p, operators(floor))?.formula))
}

fn operators<'t>(floor: Option<Level>) -> impl Parser<'t, &'t [Token], Operand, Extra<'t>> {
    let operand = custom(|p: &mut Input| {
        p.grow()?;
        Ok(Operand { formula: Box::new(spanned(p, operand)?), level: Level::Application })
    });
    let branches = custom(move |p: &mut Input| {
        if !p.at(K::Question) || Some(Level::Conditional) <= floor || p.notes().has_failed() {
            return Err(EmptyErr::default());
        }
        p.grow()?;
        let then = followed(p, |p| preceded(p, K::Question, formula), K::Colon)?;
        Ok((Box::new(then), Box::new(formula_above(p, Some(Level::Sum))?)))
    });
    let conditional = postfix(
        Level::Conditional as u16,
        branches,
        |condition: Operand, (then, otherwise): (Box<Formula>, Box<Formula>), _| {
            let span = condition.formula.span.to(otherwise.span);
            let formula = Formula::new(FormulaKind::If(condition.formula, then, otherwise), span);
            Operand { formula: Box::new(formula), level: Level::Conditional }
        },
    );
    operand.pratt((
        conditional,
        binary(Level::Equality, floor),
        binary(Level::Implication, floor),
        binary(Level::Conjunction, floor),
        binary(Level::Sum, floor),
        binary(Level::Order, floor),
        binary(Level::Product, floor),
        binary(Level::Named, floor),
        binary(Level::Disjunction, floor),
        binary(Level::Equivalence, floor),
        binary(Level::Cons, floor),
        binary(Level::Power, floor),
        binary(Level::Shift, floor),
    ))
}

fn binary<'t>(level: Level, floor: Option<Level>) -> impl Operator<'t, &'t [Token], Operand, Extra<'t>> {
    let symbol = custom(move |p: &mut Input<'t, '_>| {
        if infix_level(p.kind()) != Some(level) || Some(level) <= floor || p.notes().has_failed() {
            return Err(EmptyErr::default());
        }
        let span = p.bump();
        Ok((p.text(span), span, type_args(p)?))
    });
    let associativity = if infix_fixity(level) == Fixity::Right(level) { right } else { left };
    let fold =
        move |lhs, (text, span, args), rhs: Operand, extra: &mut MapExtra<'t, '_, &'t [Token], Extra<'t>>| {
            let head = named(Ident::new(text, span), args);
            Operand { formula: Box::new(combine(extra.state(), level, head, lhs, *rhs.formula)), level }
        };
    infix(associativity(level as u16), symbol, fold)
}

fn combine(notes: &mut Notes, level: Level, head: Formula, lhs: Operand, rhs: Formula) -> Formula {
    let span = lhs.formula.span.to(rhs.span);
    if lhs.level == level && infix_fixity(level) == Fixity::NonAssociative(level) {
        if level == Level::Order {
            return extend_chain(notes, head, *lhs.formula, rhs);
        }
        notes.fail(head.span, "this operator does not associate: add parentheses");
    }
    Formula::new(apply(head, vec![*lhs.formula, rhs]), span)
}

/// Reads `... < b` followed by `< c` as `... < b && b < c`.
fn extend_chain(notes: &mut Notes, head: Formula, chain: Formula, rhs: Formula) -> Formula {
    fn last_argument(formula: &Formula) -> &Formula {
        match &formula.node {
            FormulaKind::Apply(_, args) => args.last().unwrap_or(formula),
            _ => formula,
        }
    }
    let is_conjunction = matches!(&chain.node, FormulaKind::Apply(head, _)
        if matches!(&head.node, FormulaKind::Name(reference) if reference.name.name == "&&"));
    let middle = last_argument(if is_conjunction { last_argument(&chain) } else { &chain });

    let recent = notes.copies.iter().rev().take_while(|(copy, _)| copy.end > middle.span.start);
    let inner = recent.filter(|(copy, _)| copy.end <= middle.span.end).map(|(_, nesting)| *nesting).max();
    let nesting = inner.unwrap_or(0) + 1;
    if nesting > MAX_NESTED_COPIES {
        notes.fail(head.span, "chained comparisons are nested too deeply: write them with `&&`");
        return chain;
    }
    notes.copies.push((middle.span, nesting));

    let (span, link_span) = (chain.span.to(rhs.span), middle.span.to(rhs.span));
    let link = Formula::new(apply(head, vec![middle.clone(), rhs]), link_span);
    Formula::new(apply(named(Ident::new("&&", span), None), vec![chain, link]), span)
}

fn operand(p: &mut Input) -> Parsed<FormulaKind> {
    let boxed = |p: &mut Input| formula(p).map(Box::new);
    let kind = p.kind();
    if let Some(level) = prefix_level(kind) {
        let head = named(prefix_name(p), type_args(p)?);
        return Ok(apply(head, vec![formula_above(p, Some(level))?]));
    }
    Ok(match kind {
        K::Forall | K::Exists => {
            p.bump();
            let binders = binders(p)?;
            if binders.is_empty() {
                return p.expected("a variable to bind");
            }
            let quantifier = if kind == K::Forall { FormulaKind::Forall } else { FormulaKind::Exists };
            quantifier(binders, preceded(p, K::Comma, boxed)?)
        }
        K::Fun => {
            let params = preceded(p, K::Fun, open_params)?;
            if params.is_empty() {
                return p.expected("a parameter");
            }
            if !p.eat(K::Comma) {
                p.expect(K::Implies)?;
            }
            FormulaKind::Lambda(params, boxed(p)?)
        }
        K::Let => FormulaKind::Let {
            pattern: preceded(p, K::Let, let_pattern)?,
            ty: annotation(p)?,
            value: preceded(p, K::Eq, boxed)?,
            body: preceded(p, K::In, boxed)?,
        },
        K::If => FormulaKind::If(
            preceded(p, K::If, boxed)?,
            preceded(p, K::Then, boxed)?,
            preceded(p, K::Else, boxed)?,
        ),
        K::Match => {
            let scrutinee = preceded(p, K::Match, boxed)?;
            p.expect(K::With)?;
            p.eat(K::Pipe);
            FormulaKind::Match(scrutinee, followed(p, formula_branches, K::End)?)
        }
        K::Glob => FormulaKind::Glob(preceded(p, K::Glob, module_path)?),
        K::IsLossless => FormulaKind::Lossless(preceded(p, K::IsLossless, proc_path)?),
        K::Phoare => preceded(p, K::Phoare, judgement::phoare)?,
        K::Eq if matches!(p.nth(1), K::LBrace | K::LBracePipe) => preceded(p, K::Eq, judgement::equalities)?,
        K::Coin if p.nth(1) == K::Tilde => {
            let head = named(library_name(&["Distr", "Dbitstring"], "dbitstring", p.bump()), None);
            apply(head, vec![preceded(p, K::Tilde, simple_formula)?])
        }
        _ => {
            let head = simple_formula(p)?;
            let args = many(p, starts_simple_formula, simple_formula)?;
            if args.is_empty() { head.node } else { apply(head, args) }
        }
    })
}
