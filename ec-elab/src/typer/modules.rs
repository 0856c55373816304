//! Module expressions, procedures and module types.
//!
//! In `A.B`, `A` may be a module or a theory. A module is tried first.

use ec_core::{
    Area, Head, LocalKind, Module, ModuleBody, ModuleBound, Name, Path, Proc, ProgVar, Restriction, deep,
};
use ec_syntax::ast::{self, ModulePath, ModuleSegment, ProcPath, QualifiedName, RestrictionTarget, Sign};

use super::Typer;
use crate::error::quoted;
use crate::scope::{Entity, Kind, Place, structure_at};
use crate::uses::{self, Meaning, Target};
use crate::{Locate, Namespace, Result, reject};

const MODULE: Kind = Kind::Public(Namespace::Module);

/// A module that a path may start with, and how many components name it.
struct Start {
    module: Module,
    length: usize,
    /// Whether it is still being defined.
    open: bool,
}

impl Typer<'_> {
    /// A module, or a functor applied to some of its arguments.
    pub fn module(&mut self, path: &ModulePath) -> Result<Module> {
        self.first_meaning(path, |typer, start| {
            if start.open && start.length == path.segments.len() {
                reject!(path.span, "the module ", quoted(path), " cannot be used inside its own definition");
            }
            typer.follow(start, &path.segments)
        })
    }

    /// A procedure of a module that has all its arguments.
    pub fn procedure(&mut self, path: &ProcPath) -> Result<Proc> {
        let name = Name::new(&path.name.text);
        let Some(module) = &path.module else {
            return match self.scope.lookup(Place::Here, Kind::Procedure, name) {
                Some(Entity::Procedure(proc)) => {
                    uses::note(path.name.span, || self.meaning_of_procedure(proc));
                    Ok(proc.clone())
                }
                _ => reject!(path.span, "unknown procedure ", name),
            };
        };
        self.first_meaning(module, |typer, start| {
            let proc = typer.follow(start, &module.segments)?.proc(name);
            if !typer.context.env.module_params(&proc.module).at(module.span)?.is_empty() {
                reject!(module.span, "the functor ", quoted(module), " needs more arguments");
            }
            if let Err(error) = typer.context.env.proc_signature(&proc) {
                let procs = typer.context.env.module_procs(&proc.module).unwrap_or_default();
                let near = crate::scope::nearest(name, procs.iter().map(|known| known.name));
                let advice = near.map(|near| format!("\ndid you mean `{near}`?").into());
                let pieces = error.pieces().iter().cloned().chain(advice).collect();
                return Err(ec_core::Error::new(error.code(), pieces)).at(path.span);
            }
            uses::note(path.name.span, || typer.meaning_of_procedure(&proc));
            Ok(proc)
        })
    }

    /// A module type with its restriction. The older `T{M}` means `T{-M}`.
    pub fn module_type(&mut self, ty: &ast::ModuleType) -> Result<ModuleBound> {
        let signature = self.scope.resolve(Namespace::ModuleType, &ty.name)?;
        let mut restriction = Restriction::default();
        for ast::Restriction { sign, target } in ty.restrictions.iter().flatten() {
            let area = self.area(target)?;
            match sign {
                Some(Sign::Plus) if !restriction.excluded.is_empty() => {
                    reject!(ty.name.span, "the restrictions with `+` must come before those with `-`")
                }
                Some(Sign::Plus) => restriction.allowed.get_or_insert_default().push(area),
                Some(Sign::Minus) | None => restriction.excluded.push(area),
            }
        }
        Ok(ModuleBound { signature, restriction })
    }

    /// The structures that a variable's qualifier may name, the likeliest first. Arguments do not matter.
    pub(super) fn variable_owners(&self, qualifier: &[String]) -> Vec<Path> {
        let names: Vec<Name> = qualifier.iter().map(Name::from).collect();
        let mut starts = self.starts(&names);
        starts.sort_by_key(|start| !start.open);
        let structure = |path| structure_at(&self.context.env, path).map(|(owner, _)| owner);
        let owner = |start: Start| {
            let Head::Concrete(path) = start.module.head else { return None };
            names
                .iter()
                .skip(start.length)
                .try_fold(structure(path)?, |owner, name| structure(owner.child(*name)))
        };
        starts.into_iter().filter_map(owner).collect()
    }

    /// A restriction that names a submodule covers the whole module.
    fn area(&mut self, target: &RestrictionTarget) -> Result<Area> {
        match target {
            RestrictionTarget::Module(path) => self.first_meaning(path, |typer, start| {
                let top = path.segments.get(..start.length).unwrap_or_default();
                let whole = typer.follow(Start { module: start.module.clone(), ..start }, top)?;
                typer.follow(start, &path.segments).map(|_| Area::Module(whole))
            }),
            RestrictionTarget::Member(ProcPath { module, name, span }) => {
                let qualifier =
                    module.iter().flat_map(|module| &module.segments).map(|part| part.name.text.clone());
                let name =
                    QualifiedName { qualifier: qualifier.collect(), name: name.text.clone(), span: *span };
                match self.program_variable(&name)? {
                    (ProgVar::Global(path), _) => Ok(Area::Variable(path)),
                    (ProgVar::Local(name), _) => reject!(*span, name, " is not a global variable"),
                }
            }
        }
    }

    /// The first reading of the path that `read` accepts, or the error of the first.
    fn first_meaning<T>(
        &mut self,
        path: &ModulePath,
        mut read: impl FnMut(&mut Self, Start) -> Result<T>,
    ) -> Result<T> {
        let names: Vec<Name> = path.segments.iter().map(|segment| Name::new(&segment.name.text)).collect();
        let is_theory =
            |start: &Start| path.segments.iter().take(start.length - 1).all(|part| part.args.is_empty());
        let mut first_error = None;
        for start in self.starts(&names).into_iter().filter(is_theory) {
            match deep(|| read(self, start)) {
                Ok(found) => return Ok(found),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        let mut qualifier: Vec<String> = names.iter().map(Name::to_string).collect();
        let name = QualifiedName { name: qualifier.pop().unwrap_or_default(), qualifier, span: path.span };
        first_error.map_or_else(
            || self.scope.unknown(Namespace::Module, &name),
            |error| Err(error.in_env(&self.context.env)),
        )
    }

    fn starts(&self, names: &[Name]) -> Vec<Start> {
        let module_of = |entity: &Entity| match entity {
            Entity::Module(module) => Some(module.clone()),
            other => other.path().map(Module::concrete),
        };
        let (mut starts, mut place) = (Vec::new(), Some(Place::Here));
        for (position, name) in names.iter().copied().enumerate() {
            let Some(here) = place else { break };
            let mut bound = self.context.env.locals_named(name).filter(|_| position == 0);
            let bound = bound
                .find(|local| matches!(local.kind, LocalKind::Module(_)))
                .map(|local| Module::var(local.var));
            let closed = match self.scope.lookup(here, MODULE, name) {
                // A submodule hides a parameter of its functor, as in `module A = A(O)`.
                Some(Entity::Module(submodule)) if submodule.head_var().is_none() => Some(submodule.clone()),
                named => bound.or_else(|| module_of(named?)),
            };
            let open = self
                .scope
                .lookup(Place::Here, Kind::OpenModule, name)
                .filter(|_| position == 0)
                .and_then(module_of);
            let start = |module, open| Start { module, length: position + 1, open };
            starts.extend(
                closed
                    .map(|module| start(module, false))
                    .into_iter()
                    .chain(open.map(|module| start(module, true))),
            );
            place = self.scope.enter(here, name);
        }
        starts
    }

    /// Applies the module that a path starts with, and goes on into its submodules.
    fn follow(
        &mut self,
        Start { mut module, length, .. }: Start,
        segments: &[ModuleSegment],
    ) -> Result<Module> {
        for (position, segment) in segments.iter().enumerate().skip(length - 1) {
            if position >= length {
                module = self.submodule(&module, &segment.name)?;
            }
            uses::note(segment.name.span, || self.meaning_of_module(&module));
            if let Some(last) = segment.args.last() {
                let args: Vec<Module> =
                    segment.args.iter().map(|arg| self.module(arg)).collect::<Result<_>>()?;
                module = module.apply(args);
                self.context.env.check_arguments(&module).at(segment.name.span.to(last.span))?;
            }
        }
        Ok(module)
    }

    /// A declared module has no path, so it gets the one that a definition in its place would have.
    fn meaning_of_module(&self, module: &Module) -> Option<Meaning> {
        let path = match module.head {
            Head::Concrete(path) => path,
            Head::Abstract(_) => {
                let (var, env) = (module.head_var()?, &self.context.env);
                if !env.declared_modules().any(|local| local.var == var) {
                    return Some(Meaning::Bound(env.local(var)?.clone(), env.clone()));
                }
                self.scope.path().child(var.name())
            }
        };
        Some(Meaning::Declared(Target::Item(Namespace::Module, path)))
    }

    fn meaning_of_procedure(&self, proc: &Proc) -> Option<Meaning> {
        Some(Meaning::Declared(Target::Procedure(uses::path_of(&self.context.env, proc)?)))
    }

    fn submodule(&self, parent: &Module, ident: &ast::Ident) -> Result<Module> {
        let (env, name) = (&self.context.env, Name::new(&ident.text));
        let structure = |module: &Module| match module.head {
            Head::Concrete(path) => {
                env.module_decl(path).ok().filter(|decl| matches!(decl.body, ModuleBody::Structure(_)))
            }
            Head::Abstract(_) => None,
        };
        if !env.module_params(parent).at(ident.span)?.is_empty() {
            reject!(ident.span, "the functor ", parent, " needs all its arguments before ", name);
        }
        let parent = if structure(parent).is_some() {
            parent.clone()
        } else {
            env.normalise_module(parent).at(ident.span)?
        };
        match structure(&parent).map(|decl| (decl.path, &decl.body)) {
            Some((path, ModuleBody::Structure(items))) if items.submodules.contains(&name) => {
                Ok(Module { head: Head::Concrete(path.child(name)), args: parent.args })
            }
            _ => reject!(ident.span, "the module ", parent, " has no submodule ", name),
        }
    }
}
