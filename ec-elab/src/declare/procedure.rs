//! Procedures.

use ec_core::{
    Contents, Lvalue, MemType, Name, ProcBody, ProcDecl, ProcSignature, ProgVar, Stmt, Type, Unifier,
};
use ec_syntax::ast::{self, Ident, Locals};

use crate::typer::{BlockDraft, Recipe, distinct};
use crate::{Result, Scope, Typer, reject, uses};

/// A procedure. The types of its parameters, locals and result may all be left to inference.
pub(super) fn procedure(scope: &Scope, procedure: &ast::Procedure) -> Result<ProcDecl> {
    let mut unifier = Unifier::default();
    let mut typer = Typer::new(scope, scope.env(), &mut unifier);
    let mut variables: Vec<(&Ident, Type)> = Vec::new();
    for binder in &procedure.params {
        let ty = typer.optional_type(binder.ty.as_ref())?;
        for name in &binder.names {
            let Some(name) = name else {
                reject!(procedure.name.span, "each parameter of a procedure needs a name")
            };
            variables.push((name, ty.clone()));
        }
    }
    let arity = variables.len();
    let result_type = typer.optional_type(procedure.result_type.as_ref())?;

    let mut body = BlockDraft::new();
    for locals in &procedure.locals {
        typer.set_locals(memory_type(&variables));
        body.extend(declare_locals(&mut typer, locals, &mut variables)?);
    }
    distinct("variable", variables.iter().map(|(name, _)| *name))?;
    typer.set_locals(memory_type(&variables));
    body.extend(typer.block(&procedure.body)?);
    let result = match &procedure.result {
        Some(result) => Some((typer.in_program(|typer| typer.check(result, &result_type))?, result.span)),
        None if typer.unifier().unify(&result_type, &Type::unit()) => None,
        None => reject!(procedure.name.span, "this procedure must return a value of type ", result_type),
    };

    let builder = typer.builder();
    if let Some((name, _)) = variables.iter().find(|(_, ty)| builder.ty(ty).info().has(Contents::TYPE_META)) {
        reject!(name.span, "the type of ", Name::new(&name.text), " cannot be inferred: add an annotation");
    }
    for (name, ty) in &variables {
        uses::note(name.span, || Some(builder.program_local(Name::new(&name.text), ty, None)));
    }
    let mut params = builder.typed(&memory_type(&variables).locals);
    let locals = params.split_off(arity);
    let signature =
        ProcSignature { name: Name::new(&procedure.name.text), params, result: builder.ty(&result_type) };
    let result = result.map(|(draft, span)| typer.finish(draft, span)).transpose()?;
    Ok(ProcDecl { signature, body: ProcBody::Code { locals, block: builder.block(body)?, result } })
}

/// Adds the variables, and gives the assignments that initialise them.
fn declare_locals<'s>(
    typer: &mut Typer,
    locals: &'s Locals,
    variables: &mut Vec<(&'s Ident, Type)>,
) -> Result<BlockDraft> {
    let Locals { names, is_tuple, ty, value } = locals;
    let whole = typer.optional_type(ty.as_ref())?;
    let value =
        value.as_ref().map(|value| typer.in_program(|typer| typer.check(value, &whole))).transpose()?;
    let span = names.iter().map(|name| name.span).reduce(ast::Span::to).unwrap_or_default();
    let types = match is_tuple {
        true => typer.as_product(&whole, names.len(), span)?,
        false if ty.is_none() && value.is_none() => names.iter().map(|_| typer.unifier().fresh()).collect(),
        false => vec![whole; names.len()],
    };
    variables.extend(names.iter().zip(types.clone()));

    let assigned: Vec<_> =
        names.iter().map(|name| ProgVar::Local(Name::new(&name.text))).zip(types).collect();
    let targets: Vec<Lvalue> =
        assigned.chunks(if *is_tuple { names.len().max(1) } else { 1 }).map(|x| Lvalue(x.into())).collect();
    Ok(Vec::from_iter(value.map(|value| {
        Recipe::new(move |builder| {
            let value = builder.term(value)?;
            Ok(targets.iter().map(|target| Stmt::Assign(builder.lvalue(target), value.clone())).collect())
        })
    })))
}

fn memory_type(variables: &[(&Ident, Type)]) -> MemType {
    MemType::new(variables.iter().map(|(name, ty)| (Name::new(&name.text), ty.clone())).collect::<Vec<_>>())
}
