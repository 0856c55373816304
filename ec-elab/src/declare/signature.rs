//! Declarations of module types.

use ec_core::{
    Binding, Module, ModuleBound, Name, Path, Proc, ProcSignature, ProcSpec, Signature, Unifier, Var,
};
use ec_syntax::ast::{self, ModuleParam, Oracle, ProcFilter, SignatureItem};

use crate::error::quoted;
use crate::typer::distinct;
use crate::{Locate, Namespace, Result, Scope, Typer, reject, uses};

/// A module type.
pub fn signature(scope: &Scope, definition: &ast::ModuleTypeDefinition) -> Result<Signature> {
    let mut scope = scope.clone();
    let params = bind_params(&mut scope, &definition.params)?;
    let mut procs = Vec::new();
    for item in &definition.items {
        match &item.node {
            SignatureItem::Procedure(proc) => {
                let oracles = oracles(&scope, &params, proc.oracles.as_deref())?;
                procs.push(ProcSpec {
                    signature: proc_signature(&scope, proc)?,
                    oracles,
                    initialises: proc.initialises,
                });
            }
            SignatureItem::Include { module_type, filter, oracles: written } => {
                let included =
                    scope.env().signature(scope.resolve(Namespace::ModuleType, module_type)?).at(item.span)?;
                if !included.params.is_empty() {
                    reject!(
                        module_type.span,
                        quoted(module_type),
                        " has parameters, so it cannot be included"
                    );
                }
                let oracles = oracles(&scope, &params, written.as_deref())?;
                let kept = filtered(&included.procs, |spec| spec.signature.name, filter.as_ref())?;
                procs.extend(
                    kept.into_iter().map(|spec| ProcSpec { oracles: oracles.clone(), ..spec.clone() }),
                );
            }
        }
    }
    Ok(Signature { path: scope.path().child(&definition.name.text), params, procs })
}

/// Brings the parameters of a functor into scope.
pub(super) fn bind_params(scope: &mut Scope, params: &[ModuleParam]) -> Result<Vec<(Var, Path)>> {
    let mut bound = Vec::new();
    for ModuleParam { name, module_type } in params {
        let (var, signature) = (uses::binder(name), scope.resolve(Namespace::ModuleType, module_type)?);
        *scope.env_mut() = scope.env().with_local(Binding::module(var, ModuleBound::unrestricted(signature)));
        bound.push((var, signature));
    }
    Ok(bound)
}

/// The procedures that an `include` keeps.
pub(super) fn filtered<'p, P>(
    procs: &'p [P],
    name_of: impl Fn(&P) -> Name,
    filter: Option<&ProcFilter>,
) -> Result<Vec<&'p P>> {
    let (names, keep) = match filter {
        None => (&[][..], false),
        Some(ProcFilter::Only(names)) => (names.as_slice(), true),
        Some(ProcFilter::Except(names)) => (names.as_slice(), false),
    };
    if let Some(name) = names.iter().find(|name| procs.iter().all(|proc| name_of(proc).as_str() != name.text))
    {
        reject!(name.span, "there is no procedure ", quoted(name), " to include");
    }
    Ok(procs
        .iter()
        .filter(|proc| names.iter().any(|name| name.text == name_of(proc).as_str()) == keep)
        .collect())
}

fn proc_signature(scope: &Scope, proc: &ast::ProcSignature) -> Result<ProcSignature> {
    distinct("parameter", proc.params.iter().flat_map(|binder| &binder.names).flatten())?;
    let mut unifier = Unifier::default();
    let mut typer = Typer::new(scope, scope.env(), &mut unifier);
    let params = typer.value_binders(&proc.params)?.into_iter().map(|(var, ty)| (var.name(), ty)).collect();
    Ok(ProcSignature {
        name: Name::new(&proc.name.text),
        params,
        result: typer.closed_type(&proc.result_type)?,
    })
}

/// By default, every procedure of every parameter that is no functor. Their order is that of the subgoals
/// of `proc` on an abstract procedure: the last parameter comes first.
fn oracles(scope: &Scope, params: &[(Var, Path)], written: Option<&[Oracle]>) -> Result<Vec<Proc>> {
    let mut all = Vec::new();
    for (var, signature) in params.iter().rev() {
        let signature = scope.env().signature(*signature)?;
        let procs = signature.procs.iter().filter(|_| signature.params.is_empty());
        all.extend(procs.map(|spec| Module::var(*var).proc(spec.signature.name)));
    }
    let find = |Oracle { name, .. }: &Oracle| {
        let owner =
            |proc: &Proc| proc.module.head_var().is_some_and(|var| name.qualifier == [var.name().as_str()]);
        match all.iter().find(|proc| owner(proc) && proc.name.as_str() == name.name) {
            Some(proc) => Ok(proc.clone()),
            None => reject!(name.span, quoted(name), " is not a procedure of a parameter"),
        }
    };
    written.map_or_else(|| Ok(all.clone()), |written| written.iter().map(find).collect())
}
