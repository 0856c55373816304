//! Patterns, and `match` in formulas.

use std::sync::Arc;

use ec_core::{Arm, Bindable, Name, OpBody, OpDecl, Path, Term, Type, Var, error};
use ec_syntax::ast::{BoundName, Formula, Pattern, PatternKind, Reference, Span};

use super::binders::variable;
use super::{Builder, Draft, Typer, distinct};
use crate::error::quoted;
use crate::{Result, reject};

/// A constructor applied to variables.
pub(crate) struct Constructed {
    /// The position of the constructor in its datatype.
    pub index: usize,
    pub vars: Vec<(Var, Type)>,
}

/// The branches of a `match`, which may be fewer than the constructors.
pub(super) struct Branches<B> {
    /// For each constructor, variables for its arguments and the position of its body.
    cases: Vec<(Vec<(Var, Type)>, usize)>,
    pub bodies: Vec<B>,
}

type TypedVars = Vec<(Var, Type)>;

impl Typer<'_> {
    /// Matches a value of type `ty` against a pattern; `_` gives `None`.
    pub(crate) fn pattern(&mut self, pattern: &Pattern, ty: &Type) -> Result<Option<Constructed>> {
        let PatternKind::Constructor(reference, names) = &pattern.node else { return Ok(None) };
        let (op, vars) =
            self.constructor(reference, names, ty, |op| matches!(op.body, OpBody::Constructor { .. }))?;
        match op.body {
            OpBody::Constructor { index, .. } => Ok(Some(Constructed { index, vars })),
            _ => Ok(None),
        }
    }

    /// Each constructor of a datatype, with the types of its arguments.
    pub(crate) fn constructors_of(&self, ty: &Type, span: Span) -> Result<Vec<(Path, Vec<Type>)>> {
        let ty = self.unifier.resolve(ty);
        let Some(constructors) = self.context.env.constructors(&ty) else {
            return Err(
                self.error(error!(Type, "only a datatype can be matched, and ", ty, " is none"), span)
            );
        };
        Ok(constructors.into_iter().filter_map(|(op, args)| Some((op.as_op()?.0, args))).collect())
    }

    /// The operator that a pattern applies, among those that are `eligible`, and variables for its arguments.
    pub(super) fn constructor(
        &mut self,
        Reference { name, type_args }: &Reference,
        names: &[BoundName],
        ty: &Type,
        eligible: impl Fn(&OpDecl) -> bool,
    ) -> Result<(Arc<OpDecl>, TypedVars)> {
        distinct("variable", names.iter().flatten())?;
        let mut candidates = self.scope.operators(name);
        candidates.retain(|op| eligible(op));
        let head = |ty: &Type| ty.as_con().map(|(path, _)| path);
        if candidates.len() > 1
            && let Some(datatype) = head(self.unifier.head(ty))
        {
            candidates.retain(|op| head(op.ty.uncurried().1) == Some(datatype));
        }
        let op = match candidates.as_slice() {
            [] => return self.scope.unknown_as("constructor", crate::Namespace::Operator, name),
            [op] => Arc::clone(op),
            _ => reject!(name.span, "the constructor ", quoted(name), " is ambiguous: add a qualifier"),
        };
        crate::uses::note_item(name.span, crate::Namespace::Operator, op.path);
        let arity = op.ty.uncurried().0.len();
        if arity != names.len() {
            reject!(
                name.span,
                "the constructor ",
                quoted(name),
                " takes ",
                arity,
                " arguments, not ",
                names.len()
            );
        }
        let types = self.type_args(type_args, &op.params).map_err(|error| error.at(name.span))?;
        let instance = ec_core::Subst::of_types(&op.params, &types).ty(&op.ty);
        let (domains, result) = instance.uncurried();
        self.unify(result, ty, name.span)?;
        Ok((op, names.iter().map(variable).zip(domains).collect()))
    }

    /// Checks that the patterns cover every constructor, and types each body once, in their order.
    /// With `lenient`, a final `_` that covers nothing is dropped.
    pub(super) fn branches<S, B>(
        &mut self,
        (ty, span): (&Type, Span),
        written: &[(&Pattern, S)],
        lenient: bool,
        mut body: impl FnMut(&mut Self, &S) -> Result<B>,
    ) -> Result<Branches<B>> {
        let patterns: Vec<_> =
            written.iter().map(|(pattern, _)| self.pattern(pattern, ty)).collect::<Result<_>>()?;
        let (mut branches, mut used) = (Branches { cases: Vec::new(), bodies: Vec::new() }, Vec::new());
        for (index, (constructor, args)) in self.constructors_of(ty, span)?.into_iter().enumerate() {
            let covers = |(_, (pattern, _)): &(usize, (&Option<Constructed>, _))| {
                pattern.as_ref().is_none_or(|p| p.index == index)
            };
            let Some((row, (pattern, (_, source)))) = patterns.iter().zip(written).enumerate().find(covers)
            else {
                reject!(span, "this match has no branch for ", constructor.name());
            };
            let vars = pattern.as_ref().map_or_else(|| unnamed(args), |pattern| pattern.vars.clone());
            let position = used.iter().position(|earlier| *earlier == row).unwrap_or(used.len());
            if position == used.len() {
                used.push(row);
                branches.bodies.push(self.nested(|typer| {
                    typer.bind_values(&vars);
                    body(typer, source)
                })?);
            }
            branches.cases.push((vars, position));
        }
        match written.iter().enumerate().find(|(row, _)| !lenient && !used.contains(row)) {
            Some((_, (pattern, _))) => reject!(pattern.span, "the earlier branches already cover this one"),
            None => Ok(branches),
        }
    }

    pub(super) fn match_formula(
        &mut self,
        scrutinee: &Formula,
        written: &[(Pattern, Formula)],
        span: Span,
    ) -> Result<Draft> {
        let scrutinee = self.infer(scrutinee, None)?;
        let written: Vec<_> = written.iter().map(|(pattern, body)| (pattern, body)).collect();
        let result = self.unifier.fresh();
        let branches =
            self.branches((&scrutinee.ty, span), &written, false, |typer, body| typer.check(body, &result))?;
        Ok(Draft::new(result, move |builder| {
            let arms = branches.build::<Term>(builder, |body| builder.term(body))?;
            builder.env.match_term(builder.term(scrutinee)?, arms)
        }))
    }
}

impl<B> Branches<B> {
    /// An arm for each constructor.
    pub(super) fn build<T: Bindable>(
        self,
        builder: &Builder,
        build: impl FnMut(B) -> ec_core::Result<T>,
    ) -> ec_core::Result<Vec<Arm<T>>> {
        let bodies: Vec<T> = self.bodies.into_iter().map(build).collect::<ec_core::Result<_>>()?;
        Ok(self
            .cases
            .iter()
            .filter_map(|(vars, body)| Some(Arm::new(&builder.typed(vars), bodies.get(*body)?)))
            .collect())
    }
}

/// Variables that nothing can mention.
pub(crate) fn unnamed(types: Vec<Type>) -> Vec<(Var, Type)> {
    types.into_iter().map(|ty| (Var::fresh(Name::new("_")), ty)).collect()
}
