//! Applications. The arguments choose among the meanings of the function's name, and then the function
//! settles the arguments that were ambiguous on their own.

use ec_core::{Name, Term, Type, deep, error};
use ec_syntax::ast::{Formula, FormulaKind, QualifiedName, Span, TypeArgs, symbols};

use super::{Draft, Typer};
use crate::{Error, Result, uses};

/// An argument, which may have to be typed more than once.
pub(super) enum Argument<'f> {
    Formula(&'f Formula),
    /// The rest of a list in brackets.
    Tail(&'f [Formula], Option<&'f TypeArgs>, Span),
    Term(Term, Span),
}

/// A typed argument, or the ambiguity that stands in the way.
type Attempt = std::result::Result<Draft, Error>;

/// Nested ambiguities multiply the retries, so they are counted.
const MOST_RETRIES: usize = 100_000;

impl Typer<'_> {
    pub(super) fn application(
        &mut self,
        function: &Formula,
        args: &[Formula],
        expected: Option<&Type>,
    ) -> Result<Draft> {
        if let FormulaKind::Name(name) = &function.node {
            let args: Vec<Argument> = args.iter().map(Argument::Formula).collect();
            return self.apply_name(&name.name, name.type_args.as_ref(), &args, expected);
        }
        let drafts: Vec<Draft> = args.iter().map(|arg| self.infer(arg, None)).collect::<Result<_>>()?;
        let callee = self.infer(function, None)?;
        let mut ty = callee.ty.clone();
        for (draft, arg) in drafts.iter().zip(args) {
            let Some((domain, range)) = self.as_function(&ty) else {
                let ty = self.unifier.resolve(&callee.ty);
                let cause =
                    error!(Type, "this has type ", ty, ", and cannot take ", args.len(), " arguments");
                return Err(self.error(cause, function.span));
            };
            self.unify(&draft.ty, &domain, arg.span)?;
            ty = range;
        }
        Ok(Draft::new(ty, |builder| Ok(Term::app(builder.term(callee)?, builder.terms(drafts)?))))
    }

    pub(super) fn list(
        &mut self,
        items: &[Formula],
        types: Option<&TypeArgs>,
        span: Span,
        expected: Option<&Type>,
    ) -> Result<Draft> {
        let named = |symbol: &str| QualifiedName { qualifier: Vec::new(), name: symbol.to_owned(), span };
        let Some((first, rest)) = items.split_first() else {
            return self.apply_name(&named(symbols::NIL), types, &[], expected);
        };
        let args = [Argument::Formula(first), Argument::Tail(rest, types, span)];
        self.apply_name(&named(symbols::CONS), types, &args, expected)
    }

    pub(super) fn apply_name(
        &mut self,
        name: &QualifiedName,
        types: Option<&TypeArgs>,
        args: &[Argument],
        expected: Option<&Type>,
    ) -> Result<Draft> {
        let mut attempts: Vec<Attempt> =
            args.iter().map(|arg| self.attempt(arg, None)).collect::<Result<_>>()?;
        let given = self.given_types(types)?;
        let type_of = |attempt: &Attempt| {
            attempt.as_ref().map_or_else(|_| self.unifier.fresh(), |draft| draft.ty.clone())
        };
        let domains: Vec<Type> = attempts.iter().map(type_of).collect();
        let (callee, result) = match self.select(name, &given, &domains, expected) {
            Ok(selected) => selected,
            Err(error) if error.ambiguous => {
                return Err(attempts.into_iter().find_map(Attempt::err).unwrap_or(error));
            }
            Err(error) => return Err(error),
        };
        // One argument may settle another, so a second round can succeed where the first did not.
        let mut progressed = true;
        while std::mem::take(&mut progressed) {
            for ((attempt, arg), domain) in
                attempts.iter_mut().zip(args).zip(&domains).filter(|((a, _), _)| a.is_err())
            {
                self.count_retry(arg.span())?;
                *attempt = self.attempt(arg, Some(domain))?;
                progressed |= attempt.is_ok();
            }
        }
        let args: Vec<Draft> = attempts.into_iter().collect::<Result<_>>()?;
        let span = name.span;
        let reading =
            uses::is_recording().then(|| Box::new((Name::new(&name.name), self.context.memory.clone())));
        Ok(Draft::new(result, move |builder| {
            uses::note(span, || {
                reading.map(|reading| callee.meaning(builder, reading.0, reading.1.as_ref()))
            });
            Ok(callee.apply(builder, builder.terms(args)?))
        }))
    }

    /// Types an argument. If it is ambiguous, all that was learnt from it is forgotten.
    pub(super) fn attempt(&mut self, arg: &Argument, expected: Option<&Type>) -> Result<Attempt> {
        let (before, holes) = (self.unifier.checkpoint(), self.holes.as_ref().map_or(0, Vec::len));
        let typed = match arg {
            Argument::Formula(formula) => self.infer(formula, expected),
            Argument::Tail(items, types, span) => deep(|| self.list(items, *types, *span, expected)),
            Argument::Term(term, _) => Ok(Draft::of_term(term.clone())),
        };
        match typed {
            Err(error) if error.ambiguous => {
                self.unifier.rollback(before);
                self.holes.iter_mut().for_each(|made| made.truncate(holes));
                Ok(Err(error))
            }
            typed => typed.map(Ok),
        }
    }

    pub(super) fn count_retry(&mut self, span: Span) -> Result<()> {
        self.retries += 1;
        match self.retries > MOST_RETRIES {
            true => {
                Err(self.error(error!(Limit, "this formula is too ambiguous: add type annotations"), span))
            }
            false => Ok(()),
        }
    }
}

impl Argument<'_> {
    fn span(&self) -> Span {
        match self {
            Argument::Formula(formula) => formula.span,
            Argument::Tail(_, _, span) | Argument::Term(_, span) => *span,
        }
    }
}
