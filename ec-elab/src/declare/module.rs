//! Definitions of modules.
//!
//! Each item is elaborated in a scope that holds the items before it and no other, so procedures cannot be
//! recursive.

use std::sync::Arc;

use ec_core::{
    Module, ModuleBody, ModuleDecl, Name, Path, Proc, ProcBody, ProcDecl, ProcSignature, Structure, Type,
    Unifier, Var, deep,
};
use ec_syntax::ast::{self, Ident, ModuleDefinition, ModuleItem, Span};

use super::procedure::procedure;
use super::signature::{bind_params, filtered};
use super::update;
use crate::scope::{Entity, Kind};
use crate::{Locate, Namespace, Result, Scope, Typer, reject};

/// A module or functor, and its submodules at any depth.
pub fn module(scope: &Scope, definition: &ModuleDefinition) -> Result<(ModuleDecl, Vec<ModuleDecl>)> {
    define(scope, definition, scope.path(), &[])
}

/// A structure that is being written.
pub(super) struct OpenModule {
    /// Holds the parameters, and the items so far.
    pub scope: Scope,
    path: Path,
    params: Vec<(Var, Path)>,
    inherited: usize,
    structure: Structure,
    submodules: Vec<ModuleDecl>,
}

fn define(
    scope: &Scope,
    definition: &ModuleDefinition,
    parent: Path,
    inherited: &[(Var, Path)],
) -> Result<(ModuleDecl, Vec<ModuleDecl>)> {
    let ModuleDefinition { name, body, ascriptions, .. } = definition;
    let path = parent.child(&name.text);
    if scope.env().module_decl(path).is_ok() {
        reject!(name.span, "the module ", path.name(), " is already declared");
    }
    let mut scope = scope.clone();
    let params = [inherited, &bind_params(&mut scope, &definition.params)?].concat();
    let (structure, submodules) = Default::default();
    let mut open = OpenModule { scope, path, params, inherited: inherited.len(), structure, submodules };
    let decl = match &body.node {
        ast::ModuleBody::Alias(target) => {
            open.decl(ModuleBody::Alias(open.with_typer(|typer| typer.module(target))?))
        }
        ast::ModuleBody::Structure(items) => {
            open.enter();
            items.iter().try_for_each(|item| deep(|| open.item(&item.node, item.span)))?;
            open.partial()
        }
        ast::ModuleBody::Update(changes) => {
            update::apply(&mut open, changes)?;
            open.partial()
        }
    };
    let env = open.scope.env().with_partial_module(decl.clone());
    for ast::Ascription { module_type, applied } in ascriptions {
        let signature = open.scope.resolve(Namespace::ModuleType, module_type)?;
        let checked = env.check_signature(&open.applied(path, inherited.len() + applied), signature);
        checked.map_err(|error| error.in_env(&env)).at(module_type.span)?;
    }
    Ok((decl, open.submodules))
}

impl OpenModule {
    pub fn path(&self) -> Path {
        self.path
    }

    pub fn params(&self) -> &[(Var, Path)] {
        &self.params
    }

    /// The module, applied to its own parameters.
    pub fn itself(&self) -> Module {
        self.applied(self.path, self.params.len())
    }

    pub fn with_typer<T>(&self, elaborate: impl FnOnce(&mut Typer) -> Result<T>) -> Result<T> {
        elaborate(&mut Typer::new(&self.scope, self.scope.env(), &mut Unifier::default()))
    }

    /// Lets the items qualify each other by the module's name.
    pub fn enter(&mut self) {
        self.scope.bind(Kind::OpenModule, self.path.name(), Entity::Module(self.itself()));
        self.publish();
    }

    pub fn add_variables(&mut self, variables: &ast::Variables) -> Result<()> {
        let ty = self.with_typer(|typer| typer.closed_type(&variables.ty))?;
        variables
            .names
            .iter()
            .try_for_each(|name| self.add_variable(Name::new(&name.text), ty.clone(), name.span))
    }

    pub fn add_variable(&mut self, name: Name, ty: Type, span: Span) -> Result<()> {
        if self.structure.variables.iter().any(|(earlier, _)| *earlier == name) {
            reject!(span, "the variable ", name, " is declared twice");
        }
        self.structure.variables.push((name, ty));
        self.scope.bind(Kind::Public(Namespace::Variable), name, Entity::Path(self.path.child(name)));
        self.publish();
        Ok(())
    }

    pub fn add_procedure(&mut self, decl: ProcDecl, span: Span) -> Result<()> {
        let name = decl.signature.name;
        if self.structure.procs.iter().any(|earlier| earlier.signature.name == name) {
            reject!(span, "the procedure ", name, " is declared twice");
        }
        self.structure.procs.push(Arc::new(decl));
        self.scope.bind(Kind::Procedure, name, Entity::Procedure(self.itself().proc(name)));
        self.publish();
        Ok(())
    }

    /// Adds submodules at any depth.
    pub fn add_submodules(&mut self, decls: impl IntoIterator<Item = ModuleDecl>) {
        for decl in decls {
            if decl.path.parent() == Some(self.path) {
                let module = self.applied(decl.path, self.params.len());
                self.structure.submodules.push(decl.path.name());
                self.scope.bind(Kind::Public(Namespace::Module), decl.path.name(), Entity::Module(module));
            }
            *self.scope.env_mut() = self.scope.env().with_partial_module(decl.clone());
            self.submodules.push(decl);
        }
        self.publish();
    }

    fn item(&mut self, item: &ModuleItem, span: Span) -> Result<()> {
        match item {
            ModuleItem::Variables(variables) => self.add_variables(variables)?,
            ModuleItem::Procedure(written) => {
                self.add_procedure(procedure(&self.scope, written)?, written.name.span)?
            }
            ModuleItem::Module(definition) => {
                let (decl, nested) = define(&self.scope, definition, self.path, &self.params)?;
                let env = self.scope.env().with_partial_module(decl.clone());
                if !env.module_params(&self.applied(decl.path, self.params.len())).at(span)?.is_empty() {
                    reject!(definition.name.span, "a module inside another cannot be a functor");
                }
                self.add_submodules(std::iter::once(decl).chain(nested));
            }
            ModuleItem::ProcedureAlias(Ident { text, span }, target) => {
                let target = self.with_typer(|typer| typer.procedure(target))?;
                self.add_alias(Name::new(text), target, *span)?;
            }
            ModuleItem::Include { module: path, import_variables, filter } => {
                let module = self.with_typer(|typer| typer.module(path))?;
                if !self.scope.env().module_params(&module).at(span)?.is_empty() {
                    reject!(path.span, "the functor ", module, " needs all its arguments to be included");
                }
                let procs = self.scope.env().module_procs(&module).at(span)?;
                for ProcSignature { name, .. } in filtered(&procs, |proc| proc.name, filter.as_ref())? {
                    self.add_alias(*name, module.proc(*name), span)?;
                }
                if *import_variables {
                    self.scope.import_variables(&module);
                }
            }
            ModuleItem::ImportVariables(paths) => {
                for path in paths {
                    let module = self.with_typer(|typer| typer.module(path))?;
                    self.scope.import_variables(&module);
                }
            }
        }
        Ok(())
    }

    fn add_alias(&mut self, name: Name, target: Proc, span: Span) -> Result<()> {
        let signature = ProcSignature { name, ..self.scope.env().proc_signature(&target).at(span)? };
        self.add_procedure(ProcDecl { signature, body: ProcBody::Alias(target) }, span)
    }

    fn applied(&self, path: Path, count: usize) -> Module {
        Module::concrete(path).apply(self.params.iter().take(count).map(|(var, _)| Module::var(*var)))
    }

    fn decl(&self, body: ModuleBody) -> ModuleDecl {
        ModuleDecl { path: self.path, params: self.params.clone(), inherited: self.inherited, body }
    }

    fn partial(&self) -> ModuleDecl {
        self.decl(ModuleBody::Structure(self.structure.clone()))
    }

    fn publish(&mut self) {
        *self.scope.env_mut() = self.scope.env().with_partial_module(self.partial());
    }
}
