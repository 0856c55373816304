//! The notations of operators.

use ec_core::{Known, Name, OpBody, Path, Term, TermKind, Type};
use ec_syntax::ast::symbols;
use ec_syntax::{Fixity, Level, fixity};

use super::context::{Context, qualified};
use super::layout::{Doc, SPACE, cat, commas, fill, group, join};
use super::term::{Form, Phrase, Tail};
use crate::Namespace;

/// An operator or abbreviation with its arguments.
pub(super) struct Applied {
    pub path: Path,
    pub types: Vec<Type>,
    pub args: Vec<Term>,
    /// The type of the whole.
    pub result: Type,
}

/// The name of an operator where it has no operands.
pub(super) fn quoted(name: Name, is_qualified: bool) -> String {
    let text = name.as_str();
    match fixity(text) {
        _ if [symbols::GET, symbols::SET, symbols::NIL, symbols::ABS].contains(&text) => {
            format!("\"{text}\"")
        }
        Some(Fixity::Prefix(_)) if !is_qualified => text.to_owned(),
        // `(*` would open a comment.
        Some(_) if text.starts_with('*') || text.ends_with('*') => format!("( {text} )"),
        None if !text.starts_with('%') => text.to_owned(),
        _ => format!("({text})"),
    }
}

impl Context<'_> {
    pub fn operator(&self, applied: &Applied) -> Phrase {
        let Applied { path, args, .. } = applied;
        if let (Some(Known::Not), [negated]) = (path.known(), &args[..])
            && let Some((left, right)) = negated.as_equal()
        {
            return self.infix("<>".into(), Fixity::NonAssociative(Level::Equality), left, right);
        }
        let qualifier = self.operator_qualifier(applied);
        if self.printer.mimics && is_doubled_sign(path.name().as_str()) {
            let parts = qualifier.iter().copied().chain([path.name()]).map(Doc::from);
            return self
                .application(Phrase::atom(cat![join(parts, ".".into()), self.type_args(applied)]), args);
        }
        if let Some(phrase) = qualifier.is_empty().then(|| self.notation(applied)).flatten() {
            return phrase;
        }
        let (function, rest) = match (path.name().as_str(), &args[..]) {
            (symbols::NIL, rest) => (Phrase::atom("[]"), rest),
            (symbols::ABS, [value, rest @ ..]) => {
                let value = self.phrase(value);
                // Two bars in a row would be one token, and so would a bar between backquotes.
                let opening_gap =
                    if value.doc.first_text().is_some_and(|text| text.starts_with('`')) { " " } else { "" };
                let gap = if matches!(value.form, Form::Atom | Form::Access) {
                    ""
                } else {
                    self.gap_before_bar(&args[0])
                };
                (Phrase::new(Form::Application, cat!["`|", opening_gap, value.doc, gap, "|"]), rest)
            }
            (symbols::GET, [map, key, rest @ ..]) => (
                Phrase::new(
                    Form::Access,
                    group(cat![self.phrase(map).simple(), ".[", self.components(key), "]"]),
                ),
                rest,
            ),
            (symbols::SET, [map, key, value, rest @ ..]) => {
                let update = cat![
                    self.phrase(map).simple(),
                    ".[",
                    self.components(key),
                    " <-",
                    SPACE,
                    self.term(value),
                    "]"
                ];
                (Phrase::new(Form::Access, fill(2, update)), rest)
            }
            (_, rest) => {
                (Phrase::atom(cat![qualified(&qualifier, path.name()), self.type_args(applied)]), rest)
            }
        };
        self.application(function, rest)
    }

    /// `a <= b && b < c` as `a <= b < c`.
    pub fn chain(&self, term: &Term) -> Option<Phrase> {
        term.as_binary(Known::AndThen)?;
        let (mut rest, mut links) = (Some(term), Vec::<(Name, Term, Term)>::new());
        while let Some(current) = rest {
            let link;
            (rest, link) =
                current.as_binary(Known::AndThen).map_or((None, current), |(rest, link)| (Some(rest), link));
            let applied = self.as_written(link).filter(|applied| {
                fixity(applied.path.name().as_str()) == Some(ORDER)
                    && self.operator_qualifier(applied).is_empty()
            })?;
            let [left, right] = <[Term; 2]>::try_from(applied.args).ok()?;
            if links.last().is_some_and(|(_, next, _)| !next.alpha_eq(&right)) {
                return None;
            }
            links.push((applied.path.name(), left, right));
        }
        let mut phrase = left_operand(self.phrase(&links.last()?.1), ORDER);
        for (index, (name, _, right)) in links.iter().enumerate().rev() {
            let operand = if index == 0 { right_operand } else { left_operand };
            let right = operand(self.phrase(right), ORDER);
            phrase = Phrase {
                doc: cat![phrase.doc, " ", *name, SPACE, right.doc],
                form: Form::Operator(ORDER),
                ..right
            };
        }
        Some(Phrase { doc: group(phrase.doc), ..phrase })
    }

    fn gap_before_bar(&self, value: &Term) -> &'static str {
        let mut last = self.as_written(value);
        while let Some(applied) = last {
            if applied.path.name().as_str() == symbols::ABS {
                return " ";
            }
            last = applied.args.last().and_then(|arg| self.as_written(arg));
        }
        ""
    }

    fn notation(&self, Applied { path, args, result, .. }: &Applied) -> Option<Phrase> {
        let name = path.name();
        let body = self.env.find_op(*path).map(|op| &op.body);
        Some(match (path.known(), fixity(name.as_str()), &args[..]) {
            (Some(Known::Dbool), _, []) => Phrase::atom("{0,1}"),
            (Some(Known::Dinter), _, [low, high]) => {
                Phrase::atom(cat!["[", self.term(low), "..", self.term(high), "]"])
            }
            (_, Some(Fixity::Prefix(level)), [operand]) => self.prefix(name, level, operand),
            (_, Some(Fixity::Prefix(_)), _) => return None,
            (_, Some(fixity), [left, right]) => {
                let list = (name.as_str() == symbols::CONS).then(|| self.list(left, right)).flatten();
                list.unwrap_or_else(|| self.infix(name, fixity, left, right))
            }
            (_, None, [operand, rest @ ..]) if name.as_str().starts_with('%') => {
                self.application(Phrase::atom(cat![self.phrase(operand).simple(), name]), rest)
            }
            (_, None, [record, rest @ ..]) if matches!(body, Some(OpBody::Field { .. })) => {
                self.application(Phrase::atom(cat![self.phrase(record).atomic(), ".`", name]), rest)
            }
            _ if matches!(body, Some(OpBody::Constructor { .. })) => self.record(result, args)?,
            _ => return None,
        })
    }

    fn prefix(&self, name: Name, level: Level, operand: &Term) -> Phrase {
        let phrase = self.phrase(operand);
        let own = Form::Operator(Fixity::Prefix(level));
        let fits = phrase.form == own || binds_tighter(phrase.form, level);
        let symbol = name.as_str().trim_start_matches('[').trim_end_matches(']');
        let is_plain = matches!(
            operand.kind(),
            TermKind::Var(_)
                | TermKind::Int(_)
                | TermKind::Op(..)
                | TermKind::ProgVar(..)
                | TermKind::Tuple(_)
        );
        let gap = if is_plain && level != Level::Named { "" } else { " " };
        let phrase = phrase.enclosed_unless(fits);
        Phrase {
            doc: group(cat![symbol, gap, phrase.doc]),
            form: own,
            tail: phrase.tail.min(Tail::Above(level)),
        }
    }

    fn infix(&self, name: Name, fixity: Fixity, left: &Term, right: &Term) -> Phrase {
        let (left, right) =
            (left_operand(self.phrase(left), fixity), right_operand(self.phrase(right), fixity));
        let doc = match level(fixity) {
            Level::Cons => cat![left.doc, " ", name, " ", right.doc],
            _ => group(cat![left.doc, " ", name, SPACE, right.doc]),
        };
        Phrase { doc, form: Form::Operator(fixity), tail: right.tail }
    }

    fn list(&self, head: &Term, tail: &Term) -> Option<Phrase> {
        let (mut items, mut rest) = (vec![head], tail);
        loop {
            match rest.as_op().map(|(path, _, args)| (path.name().as_str(), args))? {
                (symbols::CONS, [head, tail]) => {
                    items.push(head);
                    rest = tail;
                }
                (symbols::NIL, []) => break,
                _ => return None,
            }
        }
        Some(Phrase::atom(cat![
            "[",
            fill(2, join(items.into_iter().map(|item| self.term(item)), cat![";", SPACE])),
            "]"
        ]))
    }

    /// `{| a = 1; b = 2; |}`, or `{| r with b = 2; |}` if the others are those of a variable `r`.
    fn record(&self, ty: &Type, values: &[Term]) -> Option<Phrase> {
        let fields =
            self.env.datatype(ty)?.0.fields.as_ref().filter(|fields| fields.len() == values.len())?;
        let source = |field: &Path, value: &Term| match value.as_op()? {
            (path, _, [record]) if path == *field && record.ty().same_as(ty) => record.as_var(),
            _ => None,
        };
        let sources: Vec<_> = fields.iter().zip(values).map(|(field, value)| source(field, value)).collect();
        let base = sources
            .iter()
            .flatten()
            .next()
            .copied()
            .filter(|base| sources.iter().any(|source| *source != Some(*base)));
        let changed =
            fields.iter().zip(values).zip(&sources).filter(|(_, source)| base.is_none() || **source != base);
        let fields =
            changed.map(|((field, value), _)| cat![field.name(), " =", SPACE, self.term(value), ";"]);
        let base = base.map(|base| cat![self.var(base), " with "]);
        Some(Phrase::atom(cat!["{| ", base, fill(0, join(fields, SPACE)), " |}"]))
    }

    /// The type arguments, unless the types of the arguments determine them.
    fn type_args(&self, Applied { path, types, args, .. }: &Applied) -> Option<Doc> {
        let op = self.env.find_op(*path).filter(|_| !types.is_empty())?;
        let (domains, _) = op.ty.uncurried();
        let seen: Vec<_> = domains
            .iter()
            .take(args.len())
            .flat_map(Type::mentions)
            .filter_map(|mention| mention.var())
            .collect();
        let are_determined = op.params.iter().all(|param| seen.contains(param));
        (!are_determined || self.spells_paths)
            .then(|| cat!["<:", commas(types.iter().map(|ty| self.ty(ty))), ">"])
    }

    /// The shortest qualifier with which overloading picks this operator.
    fn operator_qualifier(&self, applied: &Applied) -> Vec<Name> {
        let (scope, name) = (self.printer.scope, applied.path.name());
        let fits = |path: &Path| {
            let op = self.env.find_op(*path).filter(|op| op.params.len() == applied.types.len());
            let expected =
                Type::curried(applied.args.iter().map(|arg| arg.ty().clone()), applied.result.clone());
            op.is_some_and(|op| op.instantiate(&applied.types).ty().same_as(&expected))
        };
        let is_local = |path: &Path| path.parent().is_some_and(|theory| scope.path().starts_with(theory));
        self.qualifier(applied.path, |qualifier| {
            if qualifier.is_empty() && self.is_in_use(name) || self.starts_like_module(qualifier) {
                return false;
            }
            let mut candidates = scope.candidates(Namespace::Operator, qualifier, name);
            candidates.retain(|path| *path == applied.path || fits(path));
            if candidates.iter().any(is_local) {
                candidates.retain(is_local);
            }
            candidates == [applied.path]
        })
    }
}

const ORDER: Fixity = Fixity::NonAssociative(Level::Order);

/// `++`, `--`, `**` and longer runs.
fn is_doubled_sign(name: &str) -> bool {
    name.len() > 1 && ['+', '-', '*'].into_iter().any(|sign| name.chars().all(|letter| letter == sign))
}

fn level(fixity: Fixity) -> Level {
    let (Fixity::Prefix(level) | Fixity::Left(level) | Fixity::Right(level) | Fixity::NonAssociative(level)) =
        fixity;
    level
}

/// Whether a phrase can be an operand at a level. For the reader's sake, `x \in s` is put in parentheses
/// under every operator but `=>` and `<=>`.
fn binds_tighter(form: Form, outer: Level) -> bool {
    match form {
        Form::Binder => false,
        Form::Operator(Fixity::Left(Level::Named)) => outer <= Level::Equivalence,
        Form::Operator(fixity) => level(fixity) > outer,
        Form::Match | Form::Application | Form::Access | Form::Atom => true,
    }
}

fn left_operand(phrase: Phrase, outer: Fixity) -> Phrase {
    let associates = matches!(outer, Fixity::Left(_)) && phrase.form == Form::Operator(outer);
    let fits =
        (associates || binds_tighter(phrase.form, level(outer))) && phrase.tail >= Tail::Above(level(outer));
    phrase.enclosed_unless(fits)
}

fn right_operand(phrase: Phrase, outer: Fixity) -> Phrase {
    let associates = matches!(outer, Fixity::Right(_)) && phrase.form == Form::Operator(outer);
    let is_prefix = matches!(phrase.form, Form::Binder | Form::Operator(Fixity::Prefix(_)));
    let fits = associates || is_prefix || binds_tighter(phrase.form, level(outer));
    phrase.enclosed_unless(fits)
}
