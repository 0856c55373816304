//! Statements.

use ec_core::{Block, Lvalue, Mem, Name, Proc, ProcSignature, Stmt, Term, Type, deep};
use ec_syntax::ast::{
    Formula, LValue, LValueKind, Pattern, PatternKind, ProcPath, QualifiedName, Span, Statement,
    StatementKind, symbols,
};

use super::application::Argument;
use super::{BlockDraft, Builder, Draft, Recipe, Typer};
use crate::{Locate, Result, reject};

type StatementDraft = Recipe<Vec<Stmt>>;

impl Typer<'_> {
    /// The variables that a statement assigns.
    pub fn lvalue(&self, target: &LValue) -> Result<Lvalue> {
        match &target.node {
            LValueKind::Variable(name) => self.assigned(std::slice::from_ref(name)),
            LValueKind::Tuple(names) => self.assigned(names),
            LValueKind::Entry { .. } => {
                reject!(target.span, "an entry of a map can be assigned only with `<-`")
            }
        }
    }

    /// The arguments of a call, as expressions.
    pub fn call_arguments(&mut self, proc: &Proc, args: &[Formula]) -> Result<Vec<Term>> {
        let span = args.iter().map(|arg| arg.span).reduce(Span::to).unwrap_or_default();
        let signature = self.context.env.proc_signature(proc)?;
        let drafts = self.in_program(|typer| typer.arguments(&signature, args, span))?;
        drafts.into_iter().map(|draft| self.finish(draft, span)).collect()
    }

    pub(crate) fn block(&mut self, statements: &[Statement]) -> Result<BlockDraft> {
        self.in_program(|typer| {
            statements.iter().map(|statement| deep(|| typer.statement(statement))).collect()
        })
    }

    /// One argument may stand for the tuple of them all.
    pub(super) fn arguments(
        &mut self,
        signature: &ProcSignature,
        args: &[Formula],
        span: Span,
    ) -> Result<Vec<Draft>> {
        let whole = signature.argument_type();
        let types = match (args.len(), whole.as_tuple()) {
            (0, _) if whole.same_as(&Type::unit()) => &[],
            (1, _) if !signature.params.is_empty() => std::slice::from_ref(&whole),
            (count, Some(items)) if count == items.len() => items,
            (count, _) => {
                reject!(span, signature.name, " takes ", signature.params.len(), " arguments, not ", count)
            }
        };
        args.iter().zip(types).map(|(arg, ty)| self.check(arg, ty)).collect()
    }

    fn statement(&mut self, statement: &Statement) -> Result<StatementDraft> {
        let span = statement.span;
        Ok(match &statement.node {
            StatementKind::Assign(target, value) => self.assignment(target, value)?,
            StatementKind::Sample(target, from) => {
                let target = self.lvalue(target)?;
                let from = self.check(from, &Type::distr(target.ty()))?;
                one(move |builder| Ok(Stmt::Sample(builder.lvalue(&target), builder.term(from)?)))
            }
            StatementKind::Call { target, procedure, args } => {
                self.call(target.as_ref(), procedure, args, span)?
            }
            StatementKind::If(guard, then, otherwise) => {
                let (guard, then, otherwise) =
                    (self.guard(guard)?, self.block(then)?, self.block(otherwise)?);
                one(|builder| {
                    Ok(Stmt::If(builder.term(guard)?, builder.block(then)?, builder.block(otherwise)?))
                })
            }
            StatementKind::While(guard, body) => {
                let (guard, body) = (self.guard(guard)?, self.block(body)?);
                one(|builder| Ok(Stmt::While(builder.term(guard)?, builder.block(body)?)))
            }
            StatementKind::Match(scrutinee, branches) => {
                let branches: Vec<_> = branches.iter().map(|(pattern, body)| (pattern, body)).collect();
                self.match_statement(scrutinee, &branches, false, span)?
            }
            StatementKind::IfMatches { scrutinee, pattern, then, otherwise } => {
                let any = Pattern::new(PatternKind::Any, span);
                self.match_statement(scrutinee, &[(pattern, then), (&any, otherwise)], true, span)?
            }
            StatementKind::Raise(exception) => {
                let exception = self.check(exception, &Type::exn())?;
                one(|builder| Ok(Stmt::Raise(builder.term(exception)?)))
            }
            StatementKind::Named(ident) => {
                let name = Name::new(&ident.text);
                let Some((_, block)) = self.named_statements.iter().find(|(known, _)| *known == name) else {
                    reject!(span, name, " does not name any statements");
                };
                let statements = block.to_vec();
                Recipe::new(|_| Ok(statements))
            }
        })
    }

    fn guard(&mut self, guard: &Formula) -> Result<Draft> {
        self.check(guard, &Type::bool())
    }

    fn assignment(&mut self, target: &LValue, value: &Formula) -> Result<StatementDraft> {
        let LValueKind::Entry { map, type_args, value_type, key } = &target.node else {
            let target = self.lvalue(target)?;
            let value =
                self.check(value, &target.ty()).map_err(|error| self.explain_call(value).unwrap_or(error))?;
            return Ok(Recipe::assignment(target, value));
        };
        let variable = self.assigned(std::slice::from_ref(map))?;
        let cast = value_type.as_ref().map(|ty| {
            Formula::new(ec_syntax::ast::FormulaKind::Cast(Box::new(value.clone()), ty.clone()), value.span)
        });
        let set = QualifiedName { qualifier: Vec::new(), name: symbols::SET.to_owned(), span: target.span };
        let old = Argument::Term(variable.read(Mem::Current), map.span);
        let args = [old, Argument::Formula(key), Argument::Formula(cast.as_ref().unwrap_or(value))];
        let updated = self.apply_name(&set, type_args.as_ref(), &args, Some(&variable.ty()))?;
        Ok(Recipe::assignment(variable, updated))
    }

    /// The error for `x <- M.f(..)`, if `M.f` is a procedure.
    fn explain_call(&mut self, value: &Formula) -> Option<crate::Error> {
        use ec_syntax::ast::{FormulaKind, Ident, ModulePath, ModuleSegment};
        let FormulaKind::Apply(function, _) = &value.node else { return None };
        let FormulaKind::Name(reference) = &function.node else { return None };
        let QualifiedName { qualifier, name, span } = &reference.name;
        let segment = |text: &String| ModuleSegment { name: Ident::new(text, *span), args: Vec::new() };
        let module = (!qualifier.is_empty())
            .then(|| ModulePath { segments: qualifier.iter().map(segment).collect(), span: *span });
        let proc = self.procedure(&ProcPath { module, name: Ident::new(name, *span), span: *span }).ok()?;
        Some(self.error(ec_core::error!(Type, proc, " is a procedure: call it with `<@`"), *span))
    }

    fn call(
        &mut self,
        target: Option<&LValue>,
        path: &ProcPath,
        args: &[Formula],
        span: Span,
    ) -> Result<StatementDraft> {
        let target = target.map(|target| self.lvalue(target)).transpose()?;
        let proc = self.procedure(path)?;
        let signature = self.context.env.proc_signature(&proc).at(path.span)?;
        let args = self.arguments(&signature, args, span)?;
        target.iter().try_for_each(|target| self.unify(&signature.result, &target.ty(), path.span))?;
        Ok(one(move |builder| {
            Ok(Stmt::Call(target.map(|target| builder.lvalue(&target)), proc, builder.terms(args)?))
        }))
    }

    fn match_statement(
        &mut self,
        scrutinee: &Formula,
        written: &[(&Pattern, &Vec<Statement>)],
        lenient: bool,
        span: Span,
    ) -> Result<StatementDraft> {
        let scrutinee = self.infer(scrutinee, None)?;
        let branches =
            self.branches((&scrutinee.ty, span), written, lenient, |typer, body| typer.block(body))?;
        Ok(one(|builder| {
            Ok(Stmt::Match(
                builder.term(scrutinee)?,
                branches.build::<Block>(builder, |body| builder.block(body))?,
            ))
        }))
    }
}

impl StatementDraft {
    fn assignment(target: Lvalue, value: Draft) -> StatementDraft {
        one(move |builder| Ok(Stmt::Assign(builder.lvalue(&target), builder.term(value)?)))
    }
}

impl Builder<'_> {
    pub(crate) fn lvalue(&self, target: &Lvalue) -> Lvalue {
        Lvalue(self.typed(&target.0).into())
    }
}

fn one(build: impl FnOnce(&Builder) -> ec_core::Result<Stmt> + 'static) -> StatementDraft {
    Recipe::new(|builder| Ok(vec![build(builder)?]))
}
