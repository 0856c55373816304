//! Procedures are not recursive, which every rule that looks into a callee relies on.

use rustc_hash::FxHashMap;

use crate::{Block, Env, Head, Module, ModuleBody, Name, Path, ProcBody, Result, Stmt, deep, error};

/// Checks that no procedure of the module at `root`, or of a submodule, can reach itself.
pub(super) fn check(env: &Env, root: Path) -> Result<()> {
    let mut search = Search { env, root, finished: FxHashMap::default() };
    let mut pending = vec![root];
    while let Some(path) = pending.pop() {
        search.enter(path, None)?;
        if let ModuleBody::Structure(structure) = &env.module_decl(path)?.body {
            pending.extend(structure.submodules.iter().map(|name| path.child(*name)));
        }
    }
    Ok(())
}

/// A module declared earlier can call back only through its arguments, so the search stays under `root`.
struct Search<'a> {
    env: &'a Env,
    root: Path,
    /// By module and procedure; `None` stands for all its procedures.
    finished: FxHashMap<(Path, Option<Name>), bool>,
}

impl Search<'_> {
    fn call(&mut self, module: &Module, name: Option<Name>) -> Result<()> {
        module.args.iter().try_for_each(|arg| deep(|| self.call(arg, None)))?;
        match module.head {
            Head::Concrete(path) if path.starts_with(self.root) => deep(|| self.enter(path, name)),
            _ => Ok(()),
        }
    }

    fn enter(&mut self, path: Path, name: Option<Name>) -> Result<()> {
        match self.finished.get(&(path, name)) {
            Some(true) => return Ok(()),
            Some(false) => {
                return Err(error!(Type, name.map_or(path, |name| path.child(name)), " is recursive"));
            }
            None => self.finished.insert((path, name), false),
        };
        match &self.env.module_decl(path)?.body {
            ModuleBody::Alias(target) => self.call(target, name)?,
            ModuleBody::Structure(structure) => {
                for proc in &structure.procs {
                    match &proc.body {
                        _ if name.is_none() => self.enter(path, Some(proc.signature.name))?,
                        _ if name != Some(proc.signature.name) => {}
                        ProcBody::Alias(target) => self.call(&target.module, Some(target.name))?,
                        ProcBody::Code { block, .. } => self.block(block)?,
                    }
                }
            }
        }
        self.finished.insert((path, name), true);
        Ok(())
    }

    fn block(&mut self, block: &Block) -> Result<()> {
        block.iter().try_for_each(|statement| match statement {
            Stmt::Call(_, proc, _) => self.call(&proc.module, Some(proc.name)),
            _ => statement.blocks().into_iter().try_for_each(|inner| deep(|| self.block(inner))),
        })
    }
}
