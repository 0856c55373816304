//! Modules and module types.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Definition, calls, check_finished, own_uses};
use crate::{
    Area, Binding, Block, Decl, Env, Local, LocalKind, Module, ModuleBody, ModuleBound, ModuleDecl, Name,
    Path, ProcBody, ProcDecl, ProcSignature, Result, Signature, Structure, Subst, Term, Type, Var, error,
};

impl Env {
    /// Declares a module, given with all its submodules at any depth.
    pub fn define_module(&mut self, main: ModuleDecl, submodules: Vec<ModuleDecl>) -> Result<Definition> {
        let wrap = |decl| Decl::Module(Arc::new(decl));
        let mut extended = self.clone();
        let definition = extended.insert_all(wrap(main), submodules.into_iter().map(wrap).collect())?;
        for decl in definition.decls() {
            let Decl::Module(module) = decl else { continue };
            let params: Vec<Var> = module.params.iter().map(|(var, _)| *var).collect();
            extended.check_scope(decl, &[], &params, false)?;
            if let ModuleBody::Structure(structure) = &module.body {
                check_distinct("variable", structure.variables.iter().map(|(name, _)| *name))?;
                check_distinct("procedure", structure.procs.iter().map(|proc| proc.signature.name))?;
                structure.variables.iter().try_for_each(|(_, ty)| check_finished(ty.info(), module.path))?;
                structure.procs.iter().try_for_each(|proc| check_proc(module.path, proc))?;
                let blocks = structure.procs.iter().filter_map(|proc| match &proc.body {
                    ProcBody::Code { block, result, .. } => Some((block, result)),
                    ProcBody::Alias(_) => None,
                });
                check_only_called(module.path, &module.params, types_of(structure), blocks)?;
            }
        }
        calls::check(&extended, definition.path())?;
        own_uses::check(&extended, &definition)?;
        *self = extended;
        Ok(definition)
    }

    /// The environment in which a module that is being written has the items given so far.
    pub fn with_partial_module(&self, decl: ModuleDecl) -> Env {
        let mut env = self.clone();
        env.insert(Decl::Module(Arc::new(decl)));
        env
    }

    /// Declares a module type.
    pub fn define_signature(&mut self, signature: Signature) -> Result<Definition> {
        check_distinct("procedure", signature.procs.iter().map(|proc| proc.signature.name))?;
        signature.procs.iter().try_for_each(|proc| check_proc_signature(signature.path, &proc.signature))?;
        let types = signature.procs.iter().flat_map(|proc| types_in(&proc.signature));
        check_only_called(signature.path, &signature.params, types, [])?;
        let params: Vec<Var> = signature.params.iter().map(|(var, _)| *var).collect();
        let decl = Decl::Signature(Arc::new(signature));
        self.check_scope(&decl, &[], &params, false)?;
        self.insert_all(decl, Vec::new())
    }

    /// Declares an abstract module, over which the facts of the enclosing section will be generalised.
    pub fn declare_module(&mut self, var: Var, bound: ModuleBound) -> Result<Binding> {
        self.signature(bound.signature)?;
        let binding = Binding::module(var, bound);
        Arc::make_mut(&mut self.globals).declared_modules.push(Local::from(binding.clone()));
        Ok(binding)
    }

    /// Records that the modules declared so far cannot use the variables of a module that is local to a
    /// section: whatever replaces them once the section is closed has never heard of it.
    pub fn hide_from_declared_modules(&mut self, local: &Definition) {
        let areas: Vec<Area> = local.variables().map(Area::Variable).collect();
        for declared in &mut Arc::make_mut(&mut self.globals).declared_modules {
            if let LocalKind::Module(bound) = &mut declared.kind {
                Arc::make_mut(bound).restriction.excluded.extend(areas.iter().cloned());
            }
        }
    }
}

impl Definition {
    /// The global variables that a module and its submodules declare.
    pub fn variables(&self) -> impl Iterator<Item = Path> {
        self.decls().flat_map(|decl| match decl {
            Decl::Module(module) => match &module.body {
                ModuleBody::Structure(own) => {
                    own.variables.iter().map(|(x, _)| module.path.child(*x)).collect()
                }
                ModuleBody::Alias(_) => Vec::new(),
            },
            _ => Vec::new(),
        })
    }
}

fn check_proc(module: Path, proc: &ProcDecl) -> Result<()> {
    let path = module.child(proc.signature.name);
    check_proc_signature(module, &proc.signature)?;
    let ProcBody::Code { locals, block, result } = &proc.body else { return Ok(()) };
    check_distinct("variable", proc.signature.params.iter().chain(locals).map(|(name, _)| *name))?;
    locals.iter().try_for_each(|(_, ty)| check_finished(ty.info(), path))?;
    check_finished(block.info(), path)?;
    result.iter().try_for_each(|result| check_finished(result.info(), path))?;
    match result
        .as_ref()
        .map_or_else(Type::unit, |result| result.ty().clone())
        .same_as(&proc.signature.result)
    {
        true => Ok(()),
        false => Err(error!(Type, path.name(), " must return a value of type ", &proc.signature.result)),
    }
}

fn check_proc_signature(owner: Path, signature: &ProcSignature) -> Result<()> {
    let named = signature.params.iter().map(|(name, _)| *name).filter(|name| name.as_str() != "_");
    check_distinct("parameter", named)?;
    types_in(signature).try_for_each(|ty| check_finished(ty.info(), owner.child(signature.name)))
}

/// Checks that a functor does nothing with its parameters but call them. `glob X` would get one type when `X` is
/// replaced by `F(A)` and then `A` by `M`, and another when it is replaced by `F(M)`.
fn check_only_called<'a>(
    functor: Path,
    params: &[(Var, Path)],
    types: impl IntoIterator<Item = &'a Type>,
    code: impl IntoIterator<Item = (&'a Block, &'a Option<Term>)>,
) -> Result<()> {
    let themselves: Vec<Module> = params.iter().map(|(param, _)| Module::var(*param)).collect();
    let without_state = Subst::of_arguments(params, &themselves);
    let is_unchanged = |(block, result): (&Block, &Option<Term>)| {
        without_state.block(block) == *block
            && result.iter().all(|result| without_state.term(result) == *result)
    };
    if params.is_empty()
        || types.into_iter().all(|ty| without_state.ty(ty) == *ty) && code.into_iter().all(is_unchanged)
    {
        return Ok(());
    }
    Err(error!(Type, functor.name(), " cannot use the `glob` of one of its own parameters as a type"))
}

fn types_of(structure: &Structure) -> impl Iterator<Item = &Type> {
    let locals = structure.procs.iter().flat_map(|proc| match &proc.body {
        ProcBody::Code { locals, .. } => locals.as_slice(),
        ProcBody::Alias(_) => &[],
    });
    let variables = structure.variables.iter().chain(locals).map(|(_, ty)| ty);
    variables.chain(structure.procs.iter().flat_map(|proc| types_in(&proc.signature)))
}

fn types_in(signature: &ProcSignature) -> impl Iterator<Item = &Type> {
    signature.params.iter().map(|(_, ty)| ty).chain([&signature.result])
}

fn check_distinct(noun: &'static str, mut names: impl Iterator<Item = Name>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => Err(error!(Type, "the ", noun, " ", name, " is declared twice")),
        None => Ok(()),
    }
}
