//! Choosing what a name means from the types of its arguments and of its result.
//!
//! A logical variable hides everything else of its name. A program variable comes next, if its type fits.
//! Among the operators that fit, those of the theory after `%` win, then those of the open theories.

use std::sync::Arc;

use ec_core::{
    Code, Contents, Local, LocalKind, Mem, MemType, Name, OpBody, OpDecl, Piece, ProgVar, Subst, Term,
    TermKind, Type, TypeKind, Var, error,
};
use ec_syntax::ast::QualifiedName;

use super::types::GivenTypes;
use super::{Builder, Typer};
use crate::error::quoted;
use crate::uses::{Meaning, Target};
use crate::{Error, Namespace, Result};

/// What a name was found to mean.
pub(super) enum Callee {
    Variable(Var, Type),
    ProgramVariable(Term),
    Operator(Arc<OpDecl>, Vec<Type>),
}

/// The type parameters of a candidate, and what is known of them. Most are read straight off the
/// arguments, and never need an unknown.
struct Instantiation<'p> {
    params: &'p [Var],
    types: Vec<Option<Type>>,
}

/// How deep to match a type before leaving it to the unifier, which minds sharing.
const MATCHING_DEPTH: usize = 4;

impl Typer<'_> {
    /// The meaning of a name applied to arguments of these types, and the type of the result.
    pub(super) fn select(
        &mut self,
        name: &QualifiedName,
        given: &GivenTypes,
        args: &[Type],
        expected: Option<&Type>,
    ) -> Result<(Callee, Type)> {
        let mut rejected = None;
        if let GivenTypes::None = given {
            let logical = name.as_simple().and_then(|name| self.logical_variable(Name::new(name)));
            if (logical.is_none() || self.context.variables_first)
                && let Some(variable) = self.read_variable(name)
            {
                match self.fit_function(variable.ty(), args, expected) {
                    Some(result) => return Ok((Callee::ProgramVariable(variable), result)),
                    None => rejected = Some(variable.ty().clone()),
                }
            }
            if let Some((var, ty)) = logical {
                return match self.fit_function(&ty, args, None) {
                    Some(result) => Ok((Callee::Variable(var, ty), result)),
                    None => Err(self.misfit(name, &[(var.into(), ty)], args, None)),
                };
            }
        }

        let named = self.scope.operators(name);
        let mut candidates = named.clone();
        candidates.retain(|op| !(self.context.expression && op.attributes.predicate));
        if candidates.len() > 1 {
            self.narrow(&mut candidates, given, args, expected);
        }
        if let [op] = candidates.as_slice()
            && let Some((types, result)) = self.fit_operator(op, given, args, expected)
        {
            return Ok((Callee::Operator(Arc::clone(op), types), result));
        }
        if candidates.len() > 1 {
            return Err(self.ambiguity(name, &candidates));
        }
        if self.context.expression && !named.is_empty() && named.iter().all(|op| op.attributes.predicate) {
            return Err(self.error(
                error!(Type, "the predicate ", quoted(name), " cannot occur in an expression"),
                name.span,
            ));
        }
        let variable = rejected.map(|ty| (quoted(name).into(), ty));
        let meanings: Vec<_> =
            variable.into_iter().chain(named.iter().map(|op| (op.path.into(), op.ty.clone()))).collect();
        match meanings.is_empty() {
            true => self.unknown_value(name),
            false => Err(self.misfit(name, &meanings, args, expected)),
        }
    }

    /// Keeps the candidates that fit, and of those the preferred ones.
    fn narrow(
        &mut self,
        candidates: &mut Vec<&Arc<OpDecl>>,
        given: &GivenTypes,
        args: &[Type],
        expected: Option<&Type>,
    ) {
        candidates.retain(|op| {
            let before = self.unifier.checkpoint();
            let fits = self.match_operator(op, given, args, expected).is_some();
            self.unifier.rollback(before);
            fits
        });
        let mut prefer = |wanted: &dyn Fn(&OpDecl) -> bool| {
            if candidates.iter().any(|op| wanted(op)) {
                candidates.retain(|op| wanted(op));
            }
        };
        prefer(&|op| self.context.preferred.is_some() && op.path.parent() == self.context.preferred);
        prefer(&|op| op.path.parent().is_some_and(|theory| self.scope.path().starts_with(theory)));
    }

    /// The type arguments and the type of the result, or nothing is learnt.
    pub(super) fn fit_operator(
        &mut self,
        op: &OpDecl,
        given: &GivenTypes,
        args: &[Type],
        expected: Option<&Type>,
    ) -> Option<(Vec<Type>, Type)> {
        let before = self.unifier.checkpoint();
        let Some((mut instantiation, result)) = self.match_operator(op, given, args, expected) else {
            self.unifier.rollback(before);
            return None;
        };
        let result = result.unwrap_or_else(|scheme| self.instantiate(scheme, &mut instantiation));
        let types = instantiation.types.into_iter().map(|ty| ty.unwrap_or_else(|| self.unifier.fresh()));
        Some((types.collect(), result))
    }

    /// The type of the result is either known, or a part of the operator's type that is yet to instantiate.
    fn match_operator<'o>(
        &mut self,
        op: &'o OpDecl,
        given: &GivenTypes,
        args: &[Type],
        expected: Option<&Type>,
    ) -> Option<(Instantiation<'o>, std::result::Result<Type, &'o Type>)> {
        let mut instantiation = Instantiation { params: &op.params, types: given.for_params(&op.params)? };
        let mut scheme = &op.ty;
        for (position, arg) in args.iter().enumerate() {
            let Some((domain, range)) = scheme.as_fun() else {
                let function = self.instantiate(scheme, &mut instantiation);
                let result = self.fit_function(&function, &args[position..], expected)?;
                return Some((instantiation, Ok(result)));
            };
            self.match_type(domain, arg, &mut instantiation, MATCHING_DEPTH).then_some(())?;
            scheme = range;
        }
        let fits = expected.is_none_or(|ty| self.match_type(scheme, ty, &mut instantiation, MATCHING_DEPTH));
        fits.then_some((instantiation, Err(scheme)))
    }

    /// The type of the result, or nothing is learnt.
    fn fit_function(&mut self, function: &Type, args: &[Type], expected: Option<&Type>) -> Option<Type> {
        let before = self.unifier.checkpoint();
        let result = args.iter().try_fold(function.clone(), |ty, arg| {
            let (domain, range) = self.as_function(&ty)?;
            self.unifier.unify(&domain, arg).then_some(range)
        });
        let result =
            result.filter(|result| expected.is_none_or(|expected| self.unifier.unify(expected, result)));
        if result.is_none() {
            self.unifier.rollback(before);
        }
        result
    }

    fn match_type(
        &mut self,
        scheme: &Type,
        actual: &Type,
        instantiation: &mut Instantiation,
        depth: usize,
    ) -> bool {
        if !scheme.info().has(Contents::TYPE_VAR) {
            return self.unifier.unify(scheme, actual);
        }
        if let Some(slot @ None) = instantiation.slot(scheme) {
            *slot = Some(actual.clone());
            return true;
        }
        let head = self.unifier.head(actual).clone();
        let same_shape = match (scheme.kind(), head.kind()) {
            _ if depth == 0 => None,
            (TypeKind::Var(_) | TypeKind::Alias(..), _) | (_, TypeKind::Meta(_)) => None,
            (TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) => Some(ours == theirs),
            (TypeKind::Tuple(ours), TypeKind::Tuple(theirs)) => Some(ours.len() == theirs.len()),
            (ours, theirs) => Some(matches!((ours, theirs), (TypeKind::Fun(..), TypeKind::Fun(..)))),
        };
        let Some(same_shape) = same_shape else {
            let instance = self.instantiate(scheme, instantiation);
            return self.unifier.unify(&instance, actual);
        };
        let mut parts = scheme.children().zip(head.children());
        same_shape && parts.all(|(scheme, actual)| self.match_type(scheme, actual, instantiation, depth - 1))
    }

    fn instantiate(&mut self, scheme: &Type, instantiation: &mut Instantiation) -> Type {
        if let Some(slot) = instantiation.slot(scheme) {
            return slot.get_or_insert_with(|| self.unifier.fresh()).clone();
        }
        let mut subst = Subst::new();
        for (param, ty) in instantiation.params.iter().zip(&mut instantiation.types) {
            if scheme.info().may_mention(*param) {
                subst.bind_type(*param, ty.get_or_insert_with(|| self.unifier.fresh()).clone());
            }
        }
        subst.ty(scheme)
    }

    fn logical_variable(&self, name: Name) -> Option<(Var, Type)> {
        self.context.env.locals_named(name).find_map(|local| match &local.kind {
            LocalKind::Value(ty) => Some((local.var, ty.clone())),
            LocalKind::Definition(value) => Some((local.var, value.ty().clone())),
            _ => None,
        })
    }

    fn unknown_value<T>(&self, name: &QualifiedName) -> Result<T> {
        let is_local = self.context.env.locals().any(|local| match &local.kind {
            LocalKind::Memory(memory) => {
                memory.locals.iter().any(|(own, _)| name.as_simple() == Some(own.as_str()))
            }
            _ => false,
        });
        if self.context.memory.is_none() && (is_local || self.global_variable(name).is_some()) {
            let cause = error!(
                Type,
                "the program variable ",
                quoted(name),
                " needs a memory, as in `",
                name.to_string(),
                "{1}`"
            );
            return Err(self.error(cause, name.span));
        }
        self.scope
            .unknown_as("variable or operator", crate::Namespace::Operator, name)
            .map_err(|error| error.in_env(&self.context.env))
    }

    fn ambiguity(&self, name: &QualifiedName, candidates: &[&Arc<OpDecl>]) -> Error {
        let mut pieces = vec![
            quoted(name).into(),
            " is ambiguous: add a qualifier or a type annotation. It may be".into(),
        ];
        for op in candidates {
            pieces.extend(["\n  ".into(), op.path.into(), " of type ".into(), Piece::from(&op.ty)]);
        }
        Error { ambiguous: true, ..self.error(ec_core::Error::new(Code::Type, pieces), name.span) }
    }

    fn misfit(
        &self,
        name: &QualifiedName,
        meanings: &[(Piece, Type)],
        args: &[Type],
        expected: Option<&Type>,
    ) -> Error {
        let resolved = |ty: &Type| Piece::from(self.unifier.resolve(ty));
        let mut pieces = vec![quoted(name).into()];
        for (position, arg) in args.iter().enumerate() {
            pieces.extend([
                if position == 0 { " cannot be applied to arguments of type " } else { ", " }.into(),
                resolved(arg),
            ]);
        }
        match expected.filter(|ty| !matches!(self.unifier.head(ty).kind(), TypeKind::Meta(_))) {
            Some(ty) if args.is_empty() => {
                pieces.extend([" does not have the expected type ".into(), resolved(ty)])
            }
            Some(ty) => pieces.extend([" to give ".into(), resolved(ty)]),
            None if args.is_empty() => pieces.push(" does not take these type arguments".into()),
            None => {}
        }
        for (meaning, ty) in meanings {
            pieces.extend(["\n  ".into(), meaning.clone(), " has type ".into(), resolved(ty)]);
        }
        self.error(ec_core::Error::new(Code::Type, pieces), name.span)
    }
}

impl Instantiation<'_> {
    fn slot(&mut self, scheme: &Type) -> Option<&mut Option<Type>> {
        let TypeKind::Var(var) = scheme.kind() else { return None };
        self.types.get_mut(self.params.iter().position(|param| param == var)?)
    }
}

impl Callee {
    /// `name` is as it is written, and `memory` the one that is active there.
    pub(super) fn meaning(&self, builder: &Builder, name: Name, memory: Option<&(Mem, MemType)>) -> Meaning {
        match self {
            Callee::Variable(var, ty) => Meaning::Bound(
                Local { var: *var, kind: LocalKind::Value(builder.ty(ty)) },
                builder.env.clone(),
            ),
            Callee::ProgramVariable(variable) => match variable.kind() {
                TermKind::ProgVar(ProgVar::Global(path), _) => {
                    Meaning::Declared(Target::Item(Namespace::Variable, *path))
                }
                _ => builder.program_local(name, variable.ty(), memory),
            },
            Callee::Operator(op, _) => Meaning::Declared(Target::Item(Namespace::Operator, op.path)),
        }
    }

    /// An abbreviation is expanded; the arguments that it lacks stay bound.
    pub(super) fn apply(&self, builder: &Builder, args: Vec<Term>) -> Term {
        let function = match self {
            Callee::Variable(var, ty) => Term::var(*var, builder.ty(ty)),
            Callee::ProgramVariable(variable) => builder.resolved(variable),
            Callee::Operator(op, types) => match (&op.body, builder.types(types)) {
                (OpBody::Abbreviation { body, arity, .. }, types) => {
                    let (bound, rest) = args.split_at(args.len().min(*arity));
                    return Term::app(
                        Subst::of_types(&op.params, &types).term(body).expand_with(bound),
                        rest,
                    );
                }
                (_, types) => op.instantiate(&types),
            },
        };
        Term::app(function, args)
    }
}
