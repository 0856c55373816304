//! An exceptional postcondition gets the arguments of an exception back, so each is an injection into `exn`.
//! There is none from the functions on `exn`.

use rustc_hash::FxHashSet;

use crate::{Env, Known, OpDecl, Result, Type, TypeBody, TypeKind, error};

/// Checks that no argument of an exception can hold a function on exceptions.
pub(super) fn check(env: &Env, decl: &OpDecl) -> Result<()> {
    match decl.ty.uncurried().0.into_iter().find(|ty| has_functions_and_exceptions(env, ty)) {
        Some(ty) => Err(error!(
            Type,
            "the exception ",
            decl.path.name(),
            " cannot carry a value of type ",
            ty,
            ", which may hold a function on exceptions"
        )),
        None => Ok(()),
    }
}

/// Looks through definitions too. It does not ask where the two meet, which the parameters of a type can hide.
fn has_functions_and_exceptions(env: &Env, ty: &Type) -> bool {
    let (mut functions, mut exceptions) = (false, false);
    let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = pending.pop().map(Type::canonical) {
        if !seen.insert(ty) {
            continue;
        }
        functions |= matches!(ty.kind(), TypeKind::Fun(..));
        exceptions |= ty.is(Known::Exn);
        pending.extend(ty.children());
        let Some(decl) = ty.as_con().and_then(|(path, _)| env.type_decl(path).ok()) else { continue };
        match &decl.body {
            // The library's axioms make some of these as large as a type of functions.
            TypeBody::Abstract => functions |= !decl.params.is_empty(),
            TypeBody::Data(data) => pending.extend(data.constructors.iter().flat_map(|(_, args)| args)),
            TypeBody::Subtype { carrier, .. } => pending.push(carrier),
            TypeBody::Alias(_) => {}
        }
    }
    functions && exceptions
}
