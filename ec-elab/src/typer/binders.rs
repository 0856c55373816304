//! Binders, and the formulas that have them.

use ec_core::{Arm, Binding, MemType, Name, Quantifier, Term, Type, Var};
use ec_syntax::ast::{self, Binder, BoundName, Formula, LetPattern, MemoryField, ValueBinder};

use super::{Draft, Typer, distinct};
use crate::{Result, uses};

impl Typer<'_> {
    /// Brings variables, memories and modules into scope. Their types may be unknowns.
    pub fn binders(&mut self, binders: &[Binder]) -> Result<Vec<Binding>> {
        let mut bindings = Vec::new();
        for binder in binders {
            let start = bindings.len();
            match binder {
                Binder::Values(values) => {
                    bindings
                        .extend(self.variables(values)?.into_iter().map(|(var, ty)| Binding::value(var, ty)));
                }
                Binder::Memory(name, fields) => {
                    self.require_formula("a memory", name.span)?;
                    let locals = self.memory_type(fields.as_deref().unwrap_or_default())?;
                    bindings.push(Binding::memory(uses::binder(name), locals));
                }
                Binder::Module(name, ty) => {
                    self.require_formula("a module", name.span)?;
                    bindings.push(Binding::module(uses::binder(name), self.module_type(ty)?));
                }
            }
            bindings.iter().skip(start).for_each(|binding| self.bind(binding.clone()));
        }
        Ok(bindings)
    }

    /// Brings value variables into scope. Their types may be unknowns.
    pub fn value_binders<'b>(
        &mut self,
        binders: impl IntoIterator<Item = &'b ValueBinder>,
    ) -> Result<Vec<(Var, Type)>> {
        let mut vars = Vec::new();
        for binder in binders {
            vars.extend(self.variables(binder)?);
        }
        self.bind_values(&vars);
        Ok(vars)
    }

    /// The locals of `(&m : {x : t})`.
    pub fn memory_type(&mut self, fields: &[MemoryField]) -> Result<MemType> {
        distinct("variable", fields.iter().flat_map(|field| &field.names))?;
        let mut locals = Vec::new();
        for field in fields {
            let ty = self.ty(&field.ty)?;
            let types = match field.is_tuple {
                true => self.as_product(&ty, field.names.len(), field.ty.span)?,
                false => vec![ty; field.names.len()],
            };
            locals.extend(field.names.iter().map(|name| Name::new(&name.text)).zip(types));
        }
        Ok(MemType::new(locals))
    }

    pub(crate) fn quantified(
        &mut self,
        quantifier: Quantifier,
        binders: &[Binder],
        body: &Formula,
    ) -> Result<Draft> {
        self.nested(|typer| {
            let bindings = typer.binders(binders)?;
            let body = typer.check(body, &Type::bool())?;
            Ok(Draft::new(Type::bool(), move |builder| {
                Ok(Term::quantify(quantifier, &builder.bindings(&bindings), &builder.term(body)?))
            }))
        })
    }

    pub(super) fn lambda(
        &mut self,
        binders: &[ValueBinder],
        body: &Formula,
        expected: Option<&Type>,
    ) -> Result<Draft> {
        self.nested(|typer| {
            let vars = typer.value_binders(binders)?;
            // If the expected type does not fit, the caller reports it, with the whole type of the function.
            let range = vars.iter().fold(expected.cloned(), |rest, (_, ty)| {
                let (domain, range) = typer.as_function(&rest?)?;
                typer.unifier.unify(ty, &domain).then_some(range)
            });
            let body = typer.infer(body, range.as_ref())?;
            Ok(Draft::lambda(vars, body))
        })
    }

    pub(super) fn let_in(
        &mut self,
        (pattern, annotation): (&LetPattern, Option<&ast::Type>),
        value: &Formula,
        body: &Formula,
        expected: Option<&Type>,
    ) -> Result<Draft> {
        let span = value.span;
        let value = match annotation {
            Some(ty) => self.ty(ty).and_then(|ty| self.check(value, &ty))?,
            None => self.infer(value, None)?,
        };
        let vars = match pattern {
            LetPattern::Name(name) => vec![(uses::binder(name), value.ty.clone())],
            LetPattern::Tuple(names) => {
                distinct("variable", names.iter().flatten())?;
                names.iter().map(variable).zip(self.as_product(&value.ty, names.len(), span)?).collect()
            }
            LetPattern::Record(fields) => self.record_pattern(fields, &value.ty, span)?,
        };
        let body = self.nested(|typer| {
            typer.bind_values(&vars);
            typer.infer(body, expected)
        })?;
        let is_record = matches!(pattern, LetPattern::Record(_));
        Ok(Draft::new(body.ty.clone(), move |builder| {
            let (vars, value, body) = (builder.typed(&vars), builder.term(value)?, builder.term(body)?);
            match is_record {
                true => builder.env.match_term(value, vec![Arm::new(&vars, &body)]),
                false => Ok(Term::let_in(&vars, value, &body)),
            }
        }))
    }

    fn variables(&mut self, binder: &ValueBinder) -> Result<Vec<(Var, Type)>> {
        let ty = self.optional_type(binder.ty.as_ref())?;
        Ok(binder.names.iter().map(|name| (variable(name), ty.clone())).collect())
    }
}

/// A new variable; one without a name is called `_`, which no formula can mention.
pub(super) fn variable(name: &BoundName) -> Var {
    name.as_ref().map_or_else(|| Var::fresh("_"), uses::binder)
}
