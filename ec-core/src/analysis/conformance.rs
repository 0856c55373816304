//! Whether a module has a module type, and meets a restriction.

use super::{Effects, Footprint, Location};
use crate::{Env, Error, Module, ModuleBound, Path, Proc, ProcSpec, Restriction, Result, Var, deep, error};

impl Env {
    /// Checks that a well-formed module has the module type of `bound` and meets its restriction.
    pub fn check_module(&self, module: &Module, bound: &ModuleBound) -> Result<()> {
        self.check_signature(module, bound.signature)?;
        self.check_restriction(module, &bound.restriction)
    }

    /// Checks that each argument in a module expression has the module type of its parameter.
    pub fn check_arguments(&self, module: &Module) -> Result<()> {
        self.module_params(module)?;
        let params = self.module_params(&Module { head: module.head, args: [].into() })?;
        params.iter().zip(module.args.iter()).try_for_each(|((_, signature), arg)| {
            deep(|| self.check_arguments(arg))?;
            self.check_signature(arg, *signature)
        })
    }

    /// Checks that a well-formed module has a module type, oracle sets included.
    pub fn check_signature(&self, module: &Module, signature: Path) -> Result<()> {
        deep(|| self.conforms(module, signature)).map_err(|cause| {
            error!(Type, "the module ", module, " does not have the type ", signature)
                .because(cause.in_env(self))
        })
    }

    /// Whether two bounds admit the same modules.
    pub fn same_bound(&self, left: &ModuleBound, right: &ModuleBound) -> bool {
        let same =
            |a: &Footprint, b: &Footprint| a.iter().all(|x| b.contains(x)) && b.iter().all(|x| a.contains(x));
        let same_limits = || -> Result<bool> {
            let (a, b) = (&left.restriction, &right.restriction);
            let allowed = match (&a.allowed, &b.allowed) {
                (Some(a), Some(b)) => same(&self.area_state(a)?, &self.area_state(b)?),
                (a, b) => a.is_none() && b.is_none(),
            };
            Ok(allowed && same(&self.area_state(&a.excluded)?, &self.area_state(&b.excluded)?))
        };
        left == right || left.signature == right.signature && same_limits().unwrap_or(false)
    }

    fn conforms(&self, module: &Module, signature: Path) -> Result<()> {
        let declared = module.head_var().and_then(|var| self.module_bound(var).ok());
        if module.args.is_empty() && declared.is_some_and(|bound| bound.signature == signature) {
            return Ok(());
        }
        let (expected, params) = (self.signature(signature)?, self.module_params(module)?);
        if params.len() != expected.params.len() {
            return Err(error!(Type, "it takes ", params.len(), " parameters, not ", expected.params.len()));
        }
        let (mut env, mut args) = (self.clone(), Vec::new());
        for ((name, offered), (_, needed)) in expected.params.iter().zip(&params) {
            let arg = Var::fresh(name.name());
            env = env.with_module(arg, *offered);
            env.check_signature(&Module::var(arg), *needed)?;
            args.push(arg);
        }
        let model = Var::fresh(signature.name());
        env = env.with_module(model, signature);
        let apply = |functor: &Module| functor.apply(args.iter().copied().map(Module::var));
        let (module, model) = (apply(module), apply(&Module::var(model)));
        expected.procs.iter().try_for_each(|ProcSpec { signature, .. }| {
            env.proc_conforms(&module.proc(signature.name), &model.proc(signature.name), &args)
        })
    }

    /// Checks that `proc` is called as the abstract `model` is, and calls no more of the `params`.
    fn proc_conforms(&self, proc: &Proc, model: &Proc, params: &[Var]) -> Result<()> {
        let (found, expected) = (self.proc_signature(proc)?, self.abstract_proc(model)?);
        let types = [
            (" takes ", found.argument_type(), expected.signature.argument_type()),
            (" returns ", found.result, expected.signature.result),
        ];
        if let Some((verb, found, expected)) = types.iter().find(|(_, a, b)| !a.same_as(b)) {
            return Err(error!(Type, "its procedure ", proc.name, *verb, found, ", not ", expected));
        }
        if expected.initialises {
            self.check_initialises(proc, params)?;
        }
        if params.is_empty() {
            return Ok(());
        }
        let is_forbidden = |call: &&Proc| {
            call.module.head_var().is_some_and(|var| params.contains(&var))
                && !expected.oracles.iter().any(|o| o.module.head == call.module.head && o.name == call.name)
        };
        match Effects::of_proc(self, proc)?.abstract_calls.iter().find(is_forbidden) {
            Some(call) => {
                Err(error!(Type, "its procedure ", proc.name, " is not allowed to call ", call).in_env(self))
            }
            None => Ok(()),
        }
    }

    fn check_restriction(&self, module: &Module, restriction: &Restriction) -> Result<()> {
        if restriction.allowed.is_none() && restriction.excluded.is_empty() {
            return Ok(());
        }
        let state = self.module_state(module)?;
        let refusal =
            |location: &Location| error!(Type, "the module ", module, " is not allowed to use ", location);
        let explained = |location: &Location| {
            self.how_it_uses(module, location).into_iter().fold(refusal(location), Error::because)
        };
        match self.conflict(&state, &self.area_state(&restriction.excluded)?)? {
            Some((used, forbidden)) if used == forbidden => return Err(explained(&forbidden)),
            Some((used, forbidden)) => {
                let reason = error!(Type, "no restriction keeps it apart from ", &used);
                return Err(refusal(&forbidden).because(reason));
            }
            None => {}
        }
        let Some(areas) = &restriction.allowed else { return Ok(()) };
        match self.first_outside(&state, &self.area_state(areas)?)? {
            Some(location) => Err(explained(&location)),
            None => Ok(()),
        }
    }

    /// A location of `state` that is not certain to lie within `allowed`.
    fn first_outside(&self, state: &Footprint, allowed: &Footprint) -> Result<Option<Location>> {
        for location in state.iter().filter(|location| !allowed.contains(location)) {
            let confined = match location {
                Location::Variable(..) => false,
                Location::State(module) => {
                    let restriction = &self.module_bound(*module)?.restriction;
                    let Some(areas) = &restriction.allowed else { return Ok(Some(location.clone())) };
                    let (mut own, excluded) =
                        (self.area_state(areas)?, self.area_state(&restriction.excluded)?);
                    own.retain(|location| !excluded.contains(location));
                    deep(|| self.first_outside(&own, allowed))?.is_none()
                }
            };
            if !confined {
                return Ok(Some(location.clone()));
            }
        }
        Ok(None)
    }
}
