//! What modules denote and what code may do: normal forms, state, effects and conformance.

use crate::{Env, Module, ModuleBound, ModuleImage, Proc, Result, error};

impl Env {
    /// The module with every alias unfolded.
    pub fn normalise_module(&self, module: &Module) -> Result<Module> {
        Err(error!(Unsupported, "normalising ", module))
    }

    /// The procedure with every module and procedure alias unfolded.
    pub fn normalise_proc(&self, proc: &Proc) -> Result<Proc> {
        Err(error!(Unsupported, "normalising ", proc))
    }

    /// The module with the components of its `glob`, ready to replace an abstract one.
    pub fn module_image(&self, module: &Module) -> Result<ModuleImage> {
        Err(error!(Unsupported, "the state of ", module))
    }

    /// Checks that a well-formed module has the module type of `bound` and meets its restriction.
    pub fn check_module(&self, module: &Module, _bound: &ModuleBound) -> Result<()> {
        Err(error!(Unsupported, "checking ", module))
    }

    /// Whether two bounds admit the same modules.
    pub fn same_bound(&self, left: &ModuleBound, right: &ModuleBound) -> bool {
        left == right
    }
}
