//! Declarations of types.

use ec_core::{Name, Term, Type, TypeBody, TypeDecl, Unifier, Var, datatype_body, record_body};
use ec_syntax::ast::{self, Ident, Locality};

use crate::typer::{Draft, distinct};
use crate::{Locate, Result, Scope, Traits, Typer, uses};

/// An abstract type, alias, record or datatype.
pub fn type_declaration(scope: &Scope, declaration: &ast::TypeDeclaration) -> Result<TypeDecl> {
    let path = scope.path().child(&declaration.name.text);
    // Only a datatype is in scope in its own definition, where it is still abstract.
    let mut scope = scope.clone();
    if let ast::TypeBody::Datatype(_) = declaration.body {
        let params = declaration.params.iter().map(|param| Var::fresh(&param.text)).collect();
        let define =
            |env: &mut ec_core::Env| env.define_type(TypeDecl { path, params, body: TypeBody::Abstract });
        scope.define(Locality::Global, Traits::default(), define).at(declaration.name.span)?;
    }
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(&scope, &mut unifier, Some(&declaration.params))?;
    let body = match &declaration.body {
        ast::TypeBody::Abstract => TypeBody::Abstract,
        ast::TypeBody::Alias(ty) => TypeBody::Alias(typer.closed_type(ty)?),
        ast::TypeBody::Record(fields) => {
            distinct("field", fields.iter().map(|(name, _)| name))?;
            let fields = fields.iter().map(|(name, ty)| Ok((Name::new(&name.text), typer.closed_type(ty)?)));
            record_body(path, fields.collect::<Result<_>>()?)
        }
        ast::TypeBody::Datatype(constructors) => {
            distinct("constructor", constructors.iter().map(|constructor| &constructor.name))?;
            let constructor = |ast::Constructor { name, args }: &ast::Constructor| {
                Ok((
                    Name::new(&name.text),
                    args.iter().map(|ty| typer.closed_type(ty)).collect::<Result<_>>()?,
                ))
            };
            datatype_body(path, constructors.iter().map(constructor).collect::<Result<_>>()?)
        }
    };
    Ok(TypeDecl { path, params: typer.type_params(), body })
}

/// The carrier of a subtype, and its predicate.
pub fn subtype(scope: &Scope, subtype: &ast::Subtype) -> Result<(Type, Term)> {
    let mut unifier = Unifier::default();
    let mut typer = Typer::new(scope, scope.env(), &mut unifier);
    let carrier = typer.closed_type(&subtype.carrier)?;
    let vars = vec![(uses::binder(&subtype.variable), carrier.clone())];
    typer.bind_values(&vars);
    let body = typer.infer(&subtype.predicate, Some(&Type::bool()))?;
    Ok((carrier, typer.finish(Draft::lambda(vars, body), subtype.predicate.span)?))
}

/// The right side of `type ('a, 'b) t <- body` in a clone, and its parameters.
pub fn type_override(scope: &Scope, params: &[Ident], body: &ast::Type) -> Result<(Vec<Var>, Type)> {
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, Some(params))?;
    Ok((typer.type_params(), typer.closed_type(body)?))
}
