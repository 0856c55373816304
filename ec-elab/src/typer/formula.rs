//! Inference for each form of formula.
//!
//! The expected type only goes where scripts count on it to resolve overloading: into applications, tuples,
//! functions and the body of a `let`.

use ec_core::{BigInt, Quantifier, Term, Type, Var, deep, error};
use ec_syntax::ast::{Formula, FormulaKind, Span};
use num_integer::Integer;

use super::application::Argument;
use super::{Draft, Typer};
use crate::{Result, reject};

impl Typer<'_> {
    pub(crate) fn infer(&mut self, formula: &Formula, expected: Option<&Type>) -> Result<Draft> {
        let formula = formula.unparenthesised();
        let draft = deep(|| self.form(formula, expected))?;
        expected.map_or(Ok(()), |expected| self.unify(&draft.ty, expected, formula.span))?;
        Ok(draft)
    }

    /// Infers the type on its own, then compares. Only if that is ambiguous does `expected` guide it.
    pub(crate) fn check(&mut self, formula: &Formula, expected: &Type) -> Result<Draft> {
        match self.attempt(&Argument::Formula(formula), None)? {
            Ok(draft) => self.unify(&draft.ty, expected, formula.span).map(|()| draft),
            Err(ambiguity) if expected.is_bool() => Err(ambiguity),
            Err(_) => self.count_retry(formula.span).and_then(|()| self.infer(formula, Some(expected))),
        }
    }

    fn form(&mut self, formula: &Formula, expected: Option<&Type>) -> Result<Draft> {
        let span = formula.span;
        match &formula.node {
            FormulaKind::Hole => self.hole(span),
            FormulaKind::Int(value) => Ok(Draft::of_term(Term::int(value.clone()))),
            FormulaKind::Decimal { digits, scale } => {
                Ok(Draft::of_term(decimal(digits.clone().into(), *scale)))
            }
            FormulaKind::Name(name) => self.apply_name(&name.name, name.type_args.as_ref(), &[], expected),
            FormulaKind::Memory(name) => {
                reject!(span, "a formula is expected, but ", name.text.clone(), " is a memory")
            }
            FormulaKind::Apply(function, args) => self.application(function, args, expected),
            FormulaKind::List(items, types) => self.list(items, types.as_ref(), span, expected),
            FormulaKind::Tuple(items) => self.tuple(items, expected),
            FormulaKind::Project(tuple, index) => self.projection(tuple, *index),
            FormulaKind::Field(record, name) => self.field(record, name),
            FormulaKind::Record { base, fields } => self.record(base.as_deref(), fields, span),
            FormulaKind::Cast(inner, ty) => self.ty(ty).and_then(|ty| self.infer(inner, Some(&ty))),
            FormulaKind::Scoped(inner, theory) => self.nested(|typer| {
                let root = typer.scope.path().root();
                typer.context.preferred =
                    Some(theory.as_ref().map_or(Ok(root), |name| typer.scope.qualifier(name))?);
                typer.infer(inner, None)
            }),
            FormulaKind::If(guard, then, otherwise) => self.conditional(guard, then, otherwise),
            FormulaKind::Match(scrutinee, branches) => self.match_formula(scrutinee, branches, span),
            FormulaKind::Let { pattern, ty, value, body } => {
                self.let_in((pattern, ty.as_ref()), value, body, expected)
            }
            FormulaKind::Forall(binders, body) => self.quantified(Quantifier::Forall, binders, body),
            FormulaKind::Exists(binders, body) => self.quantified(Quantifier::Exists, binders, body),
            FormulaKind::Lambda(binders, body) => self.lambda(binders, body, expected),
            FormulaKind::InMemory { body, memory, force } => self.read_in(body, memory, *force),
            FormulaKind::Glob(module) => self.glob(module, span),
            FormulaKind::EqualVariables(items, modules) => {
                self.equal_variables(items, modules.as_deref(), span)
            }
            FormulaKind::EqualFormulas(formulas) => self.equal_formulas(formulas, span),
            FormulaKind::GoalPart(name, filters) => match self.goal_parts {
                Some(parts) => parts(name, filters).map(Draft::of_term).map_err(|error| error.at(span)),
                None => reject!(span, "`#", name.text.clone(), "` means nothing here"),
            },
            FormulaKind::Given(given) => match given.0.downcast_ref::<Term>() {
                Some(term) => Ok(Draft::of_term(term.clone())),
                None => reject!(span, "this is not a term"),
            },
            FormulaKind::Hoare(hoare) => self.judgement(span, |typer| typer.hoare(hoare)),
            FormulaKind::Equiv(equiv) => self.judgement(span, |typer| typer.equiv(equiv)),
            FormulaKind::Lossless(proc) => self.judgement(span, |typer| typer.lossless(proc)),
            FormulaKind::Probability(probability) => {
                self.judgement(span, |typer| typer.probability(probability, span))
            }
        }
    }

    fn hole(&mut self, span: Span) -> Result<Draft> {
        let Some(holes) = &mut self.holes else { reject!(span, "`_` can occur only in a pattern") };
        let (var, ty) = (Var::meta("_"), self.unifier.fresh());
        holes.push((var, ty.clone()));
        Ok(Draft::new(ty.clone(), move |builder| Ok(Term::var(var, builder.ty(&ty)))))
    }

    fn tuple(&mut self, items: &[Formula], expected: Option<&Type>) -> Result<Draft> {
        let expected = expected.map(|ty| self.unifier.head(ty).clone());
        let components =
            expected.as_ref().and_then(Type::as_tuple).filter(|types| types.len() == items.len());
        let item = |(index, item)| self.infer(item, components.and_then(|types| types.get(index)));
        let items: Vec<Draft> = items.iter().enumerate().map(item).collect::<Result<_>>()?;
        let ty = Type::tuple(items.iter().map(|item| item.ty.clone()).collect::<Vec<_>>());
        Ok(Draft::new(ty, |builder| Ok(Term::tuple(builder.terms(items)?))))
    }

    fn projection(&mut self, tuple: &Formula, index: usize) -> Result<Draft> {
        let draft = self.infer(tuple, None)?;
        let Some(ty) = self.unifier.head(&draft.ty).as_tuple().and_then(|items| items.get(index)).cloned()
        else {
            let ty = self.unifier.resolve(&draft.ty);
            let cause =
                error!(Type, "this has type ", ty, ", which is not known to have a component ", index + 1);
            return Err(self.error(cause, tuple.span));
        };
        Ok(Draft::new(ty, move |builder| Ok(Term::proj(builder.term(draft)?, index))))
    }

    fn conditional(&mut self, guard: &Formula, then: &Formula, otherwise: &Formula) -> Result<Draft> {
        let (guard_draft, then) = (self.infer(guard, None)?, self.infer(then, None)?);
        let otherwise = self.check(otherwise, &then.ty)?;
        self.unify(&guard_draft.ty, &Type::bool(), guard.span)?;
        Ok(Draft::new(then.ty.clone(), |builder| {
            Ok(Term::if_then_else(builder.term(guard_draft)?, builder.term(then)?, builder.term(otherwise)?))
        }))
    }
}

/// `n%r + p%r / q%r`, with the fraction in lowest terms, and either part left out if it is zero.
fn decimal(digits: BigInt, scale: u32) -> Term {
    let (zero, denominator) = (BigInt::from(0), BigInt::from(10).pow(scale));
    let (whole, numerator) = digits.div_rem(&denominator);
    if numerator == zero {
        return Term::real(whole);
    }
    let common = numerator.gcd(&denominator);
    let fraction = Term::real_div(Term::real(numerator / &common), Term::real(denominator / &common));
    if whole == zero { fraction } else { Term::real_add(Term::real(whole), fraction) }
}
