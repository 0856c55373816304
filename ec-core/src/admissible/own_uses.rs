//! What the code of a module takes for granted about the module's own items. An update changes those items under
//! code that has been checked against others.

use super::Definition;
use crate::{
    Binding, Contents, Decl, Env, Head, Module, ModuleBody, ModuleBound, ModuleDecl, Path, ProcBody, ProgVar,
    Result, Stmt, Term, TermKind, Type, error,
};

/// Checks a module and its submodules, which `env` holds.
pub(super) fn check(env: &Env, definition: &Definition) -> Result<()> {
    for decl in definition.decls() {
        let Decl::Module(module) = decl else { continue };
        let uses = Uses::of(module);
        uses.variables.iter().try_for_each(|(variable, ty)| check_type(env, *variable, ty))?;
        let mut applications =
            uses.modules.into_iter().filter(|used| passes_submodule(used, definition.path()));
        applications.try_for_each(|application| {
            let param = |(var, ty): &(_, Path)| Binding::module(*var, ModuleBound::unrestricted(*ty));
            env.with_bindings(&Vec::from_iter(module.params.iter().map(param))).check_arguments(application)
        })?;
    }
    Ok(())
}

/// At another type than its own, a global would be state that no `glob` holds.
fn check_type(env: &Env, variable: ProgVar, ty: &Type) -> Result<()> {
    let ProgVar::Global(path) = variable else { return Ok(()) };
    let declared = env.global_type(path)?;
    match declared.same_as(ty) {
        true => Ok(()),
        false => Err(error!(Type, path.name(), " has type ", declared, ", but is used at type ", ty)),
    }
}

/// Whether a submodule has a module type with `proc *` depends on the code that it calls.
fn passes_submodule(application: &Module, root: Path) -> bool {
    let is_own = |part: &Module| matches!(part.head, Head::Concrete(path) if path.starts_with(root));
    !application.args.is_empty() && application.parts()[1..].iter().any(is_own)
}

#[derive(Default)]
struct Uses<'a> {
    variables: Vec<(ProgVar, &'a Type)>,
    modules: Vec<&'a Module>,
}

impl<'a> Uses<'a> {
    fn of(module: &'a ModuleDecl) -> Uses<'a> {
        let (mut uses, mut blocks) = (Uses::default(), Vec::new());
        let procs = match &module.body {
            ModuleBody::Structure(structure) => &structure.procs,
            ModuleBody::Alias(target) => return Uses { modules: vec![target], ..uses },
        };
        for proc in procs {
            match &proc.body {
                ProcBody::Alias(target) => uses.modules.push(&target.module),
                ProcBody::Code { block, result, .. } => {
                    blocks.push(block);
                    result.iter().for_each(|result| uses.expression(result));
                }
            }
        }
        while let Some(block) = blocks.pop() {
            for statement in block.iter() {
                let written = statement.target().into_iter().flat_map(|target| target.0.iter());
                uses.variables.extend(written.map(|(variable, ty)| (*variable, ty)));
                statement.expressions().iter().for_each(|expression| uses.expression(expression));
                if let Stmt::Call(_, callee, _) = statement {
                    uses.modules.push(&callee.module);
                }
                blocks.extend(statement.blocks());
            }
        }
        uses
    }

    fn expression(&mut self, expression: &'a Term) {
        expression.visit(|part| {
            if let TermKind::ProgVar(variable, _) = part.kind() {
                self.variables.push((*variable, part.ty()));
            }
            part.info().has(Contents::STATE)
        });
    }
}
