//! Records: building one, reading a field, and taking one apart in a `let`.

use std::sync::Arc;

use ec_core::{Datatype, Name, OpBody, OpDecl, Path, Subst, Term, Type, TypeBody, Var};
use ec_syntax::ast::{Formula, Ident, QualifiedName, Span};

use super::patterns::unnamed;
use super::types::GivenTypes;
use super::{Draft, Typer, distinct};
use crate::error::quoted;
use crate::{Locate, Result, reject, uses};

/// A record type at new unknowns, and which of its fields some syntax gives.
struct Layout<'s, T> {
    ty: Type,
    args: Vec<Type>,
    constructor: Path,
    /// In order of declaration.
    fields: Vec<(Path, Type, Option<&'s T>)>,
}

impl Typer<'_> {
    pub(super) fn record(
        &mut self,
        base: Option<&Formula>,
        given: &[(QualifiedName, Formula)],
        span: Span,
    ) -> Result<Draft> {
        let Layout { ty, args, constructor, fields } = self.layout(given, span)?;
        let base = base.map(|base| self.check(base, &ty)).transpose()?;
        let mut values = Vec::new();
        for (field, ty, value) in fields {
            if value.is_none() && base.is_none() {
                reject!(span, "the field ", field.name(), " is missing");
            }
            values.push((field, value.map(|value| self.check(value, &ty)).transpose()?));
        }
        Ok(Draft::new(ty, move |builder| {
            let (args, base) = (builder.types(&args), base.map(|base| builder.term(base)).transpose()?);
            let value = |(field, value): (Path, Option<Draft>)| match value {
                Some(value) => builder.term(value),
                None => Ok(Term::app(builder.env.op(field, &args)?, base.as_slice())),
            };
            let values: Vec<Term> = values.into_iter().map(value).collect::<ec_core::Result<_>>()?;
            Ok(Term::app(builder.env.op(constructor, &args)?, values))
        }))
    }

    /// If the type of the record is known, the field need not be in scope.
    pub(super) fn field(&mut self, record: &Formula, name: &QualifiedName) -> Result<Draft> {
        let record = self.infer(record, None)?;
        let env = self.context.env.clone();
        let own = env.datatype(self.unifier.head(&record.ty)).and_then(|(data, _)| data.fields.clone());
        let own = own.into_iter().flatten().find(|field| field.name() == Name::new(&name.name));
        let mut candidates =
            own.and_then(|field| env.find_op(field)).map_or_else(|| self.fields_named(name), |op| vec![op]);
        if candidates.len() > 1 {
            candidates
                .retain(|op| self.context.preferred.is_some() && op.path.parent() == self.context.preferred);
            if candidates.len() != 1 {
                reject!(
                    name.span,
                    "the field ",
                    quoted(name),
                    " is ambiguous: add a qualifier or a type annotation"
                );
            }
        }
        let Some(op) = candidates.first().map(|op| Arc::clone(op)) else {
            return self.scope.unknown_as("field", crate::Namespace::Operator, name);
        };
        uses::note_item(name.span, crate::Namespace::Operator, op.path);
        let Some((types, ty)) =
            self.fit_operator(&op, &GivenTypes::None, std::slice::from_ref(&record.ty), None)
        else {
            reject!(name.span, "the type ", self.unifier.resolve(&record.ty), " has no field ", quoted(name));
        };
        Ok(Draft::new(ty, move |builder| {
            Ok(Term::app(op.instantiate(&builder.types(&types)), [builder.term(record)?]))
        }))
    }

    /// A variable for each field of a value of type `ty`.
    pub(super) fn record_pattern(
        &mut self,
        given: &[(QualifiedName, Ident)],
        ty: &Type,
        span: Span,
    ) -> Result<Vec<(Var, Type)>> {
        distinct("variable", given.iter().map(|(_, name)| name))?;
        let layout = self.layout(given, span)?;
        self.unify(ty, &layout.ty, span)?;
        let variable = |(_, ty, name): (Path, Type, Option<&Ident>)| match name {
            Some(name) => vec![(uses::binder(name), ty)],
            None => unnamed(vec![ty]),
        };
        Ok(layout.fields.into_iter().flat_map(variable).collect())
    }

    fn layout<'s, T>(&mut self, given: &'s [(QualifiedName, T)], span: Span) -> Result<Layout<'s, T>> {
        let Some((first, _)) = given.first() else { reject!(span, "a record has at least one field") };
        let (record, _) = self.field_position(first)?;
        let decl = self.context.env.type_decl(record).at(span)?.clone();
        let TypeBody::Data(data) = &decl.body else { reject!(span, record, " is not a record") };
        let Datatype { constructors, fields: Some(paths), .. } = &**data else {
            reject!(span, record, " is not a record")
        };
        let Some((constructor, types)) = constructors.first() else {
            reject!(span, record, " is not a record")
        };
        let args = self.type_args(&None, &decl.params)?;
        let subst = Subst::of_types(&decl.params, &args);
        let mut fields: Vec<_> =
            paths.iter().zip(types).map(|(path, ty)| (*path, subst.ty(ty), None)).collect();
        for (name, value) in given {
            let (owner, index) = self.field_position(name)?;
            match fields.get_mut(index).filter(|_| owner == record) {
                Some((_, _, slot @ None)) => *slot = Some(value),
                Some(_) => reject!(name.span, "the field ", quoted(name), " occurs twice"),
                None => {
                    reject!(name.span, "the field ", quoted(name), " belongs to ", owner, ", not to ", record)
                }
            }
        }
        Ok(Layout { ty: Type::con(record, args.clone()), args, constructor: *constructor, fields })
    }

    fn field_position(&self, name: &QualifiedName) -> Result<(Path, usize)> {
        match self.fields_named(name).first().map(|op| &op.body) {
            Some(OpBody::Field { record, index }) => Ok((*record, *index)),
            _ => self.scope.unknown_as("field", crate::Namespace::Operator, name),
        }
    }
}

impl<'a> Typer<'a> {
    fn fields_named(&self, name: &QualifiedName) -> Vec<&'a Arc<OpDecl>> {
        let mut candidates = self.scope.operators(name);
        candidates.retain(|op| matches!(op.body, OpBody::Field { .. }));
        candidates
    }
}
