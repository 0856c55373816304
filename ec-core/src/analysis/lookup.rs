//! Normal forms of modules and procedures, and what they stand for.

use std::sync::Arc;

use crate::{
    Binding, Block, Env, Head, MemType, Module, ModuleBody, ModuleBound, Name, Path, Proc, ProcBody,
    ProcDecl, ProcSignature, Result, Subst, Term, Type, Var, deep, error,
};

/// What a procedure stands for, once aliases are unfolded and arguments put in.
#[derive(Clone, Debug)]
pub enum ProcDefinition {
    /// Known code.
    Concrete(ConcreteProc),
    /// A procedure of an abstract module.
    Abstract(AbstractProc),
}

/// A procedure whose code is known.
#[derive(Clone, Debug)]
pub struct ConcreteProc {
    /// How it is called.
    pub signature: ProcSignature,
    /// The locals that are not parameters.
    pub locals: Vec<(Name, Type)>,
    /// The statements.
    pub block: Block,
    /// The expression that is returned; if there is none, `tt` is.
    pub result: Option<Term>,
}

/// A procedure of an abstract module. It works on that module's state and calls oracles.
#[derive(Clone, Debug)]
pub struct AbstractProc {
    /// The abstract module.
    pub module: Var,
    /// How it is called.
    pub signature: ProcSignature,
    /// The procedures that it may call.
    pub oracles: Vec<Proc>,
    /// Whether it sets all of that state before it reads any (`proc *`).
    pub initialises: bool,
}

impl ConcreteProc {
    /// The parameters, then the other locals.
    pub fn memory_type(&self) -> MemType {
        MemType::new([self.signature.params.as_slice(), &self.locals].concat())
    }

    /// The expression that is returned.
    pub fn returned(&self) -> Term {
        self.result.clone().unwrap_or_else(Term::unit)
    }
}

type ModuleParams = [(Var, Path)];

impl Env {
    /// The module with every alias unfolded.
    pub fn normalise_module(&self, module: &Module) -> Result<Module> {
        crate::effort::count(crate::effort::MODULE_STEPS);
        deep(|| {
            let args: Vec<Module> =
                module.args.iter().map(|arg| self.normalise_module(arg)).collect::<Result<_>>()?;
            if let Head::Concrete(path) = module.head
                && let decl = self.module_decl(path)?
                && let ModuleBody::Alias(target) = &decl.body
                && let Some(extra) = args.get(decl.params.len()..)
            {
                return self
                    .normalise_module(&instantiate(target, &decl.params, &args).apply(extra.to_vec()));
            }
            Ok(Module { head: module.head, args: args.into() })
        })
    }

    /// The procedure with every module and procedure alias unfolded.
    pub fn normalise_proc(&self, proc: &Proc) -> Result<Proc> {
        let mut proc = self.normalise_module(&proc.module)?.proc(proc.name);
        while let Head::Concrete(path) = proc.module.head
            && let (params, decl) = self.declared_proc(path, &proc)?
            && let ProcBody::Alias(target) = &decl.body
        {
            let module = instantiate(&target.module, params, &proc.module.args);
            proc = self.normalise_module(&module)?.proc(target.name);
        }
        Ok(proc)
    }

    /// Whether two references denote the same procedure.
    pub fn same_proc(&self, left: &Proc, right: &Proc) -> bool {
        left == right
            || matches!((self.normalise_proc(left), self.normalise_proc(right)), (Ok(a), Ok(b)) if a == b)
    }

    /// The parameters that a module still awaits, with their module types.
    pub fn module_params(&self, module: &Module) -> Result<Vec<(Var, Path)>> {
        let params = match module.head {
            Head::Abstract(_) => self.signature(self.bound_of(module)?.1.signature)?.params.clone(),
            Head::Concrete(path) => {
                let decl = self.module_decl(path)?;
                let mut params = decl.params.clone();
                if let ModuleBody::Alias(target) = &decl.body {
                    let inner = params.iter().fold(self.clone(), |env, (var, ty)| env.with_module(*var, *ty));
                    params.extend(deep(|| inner.module_params(target))?);
                }
                params
            }
        };
        match params.get(module.args.len()..) {
            Some(rest) => Ok(rest.to_vec()),
            None => Err(error!(Type, "the module ", module, " has too many arguments")),
        }
    }

    /// The procedures of a module or functor, in order.
    pub fn module_procs(&self, module: &Module) -> Result<Vec<ProcSignature>> {
        let (env, applied, _) = self.saturate(module)?;
        env.proc_names(&applied)?.into_iter().map(|name| env.proc_signature(&applied.proc(name))).collect()
    }

    /// How a procedure is called.
    pub fn proc_signature(&self, proc: &Proc) -> Result<ProcSignature> {
        let module = self.normalise_module(&proc.module)?;
        Ok(match module.head {
            Head::Abstract(_) => self.abstract_proc(&module.proc(proc.name))?.signature,
            Head::Concrete(path) => self.declared_proc(path, proc)?.1.signature.clone(),
        })
    }

    /// What a procedure stands for.
    pub fn proc_definition(&self, proc: &Proc) -> Result<ProcDefinition> {
        let proc = self.normalise_proc(proc)?;
        let Head::Concrete(path) = proc.module.head else {
            return Ok(ProcDefinition::Abstract(self.abstract_proc(&proc)?));
        };
        let (params, decl) = self.declared_proc(path, &proc)?;
        let ProcBody::Code { locals, block, result } = &decl.body else {
            return Err(error!(Internal, "the alias ", &proc, " was not unfolded"));
        };
        if params.len() != proc.module.args.len() {
            return Err(error!(Type, "the functor of ", &proc, " lacks arguments"));
        }
        Ok(ProcDefinition::Concrete(ConcreteProc {
            signature: decl.signature.clone(),
            locals: locals.clone(),
            block: Subst::of_arguments(params, &proc.module.args).block(block),
            result: result.clone(),
        }))
    }

    /// Applies a functor to fresh abstract modules, and normalises it.
    pub(super) fn saturate(&self, module: &Module) -> Result<(Env, Module, Vec<Var>)> {
        let (mut env, mut vars) = (self.clone(), Vec::new());
        for (param, signature) in self.module_params(module)? {
            let var = Var::fresh(param.name());
            env = env.with_module(var, signature);
            vars.push(var);
        }
        let applied = env.normalise_module(&module.apply(vars.iter().copied().map(Module::var)))?;
        Ok((env, applied, vars))
    }

    pub(super) fn with_module(&self, var: Var, signature: Path) -> Env {
        self.with_local(Binding::module(var, ModuleBound::unrestricted(signature)))
    }

    /// The names of the procedures of a normal, fully applied module.
    pub(super) fn proc_names(&self, module: &Module) -> Result<Vec<Name>> {
        Ok(match module.head {
            Head::Abstract(_) => {
                let signature = self.signature(self.bound_of(module)?.1.signature)?;
                signature.procs.iter().map(|spec| spec.signature.name).collect()
            }
            Head::Concrete(path) => match &self.module_decl(path)?.body {
                ModuleBody::Structure(items) => items.procs.iter().map(|decl| decl.signature.name).collect(),
                ModuleBody::Alias(_) => return Err(error!(Type, "the functor ", module, " lacks arguments")),
            },
        })
    }

    /// The parameters of the structure at `path`, and its procedure with the name of `proc`.
    pub(super) fn declared_proc(&self, path: Path, proc: &Proc) -> Result<(&ModuleParams, &Arc<ProcDecl>)> {
        let module = self.module_decl(path)?;
        let ModuleBody::Structure(items) = &module.body else {
            return Err(error!(Type, "the functor of ", proc, " lacks arguments"));
        };
        match items.procs.iter().find(|decl| decl.signature.name == proc.name) {
            Some(decl) => Ok((&module.params, decl)),
            None => Err(error!(Type, "the module ", &proc.module, " has no procedure ", proc.name)),
        }
    }

    pub(super) fn abstract_proc(&self, proc: &Proc) -> Result<AbstractProc> {
        let (module, bound) = self.bound_of(&proc.module)?;
        let ty = self.signature(bound.signature)?;
        let Some(spec) = ty.procs.iter().find(|spec| spec.signature.name == proc.name) else {
            return Err(error!(Type, "the module ", &proc.module, " has no procedure ", proc.name));
        };
        let (params, args) = (&ty.params, &proc.module.args);
        Ok(AbstractProc {
            module,
            initialises: spec.initialises,
            signature: spec.signature.clone(),
            oracles: spec.oracles.iter().map(|o| instantiate(&o.module, params, args).proc(o.name)).collect(),
        })
    }

    fn bound_of(&self, module: &Module) -> Result<(Var, &Arc<ModuleBound>)> {
        let var = module.head_var().ok_or_else(|| error!(Type, "the module ", module, " is not in scope"))?;
        Ok((var, self.module_bound(var)?))
    }
}

/// Replaces parameters by arguments in a module expression, where no `glob` can occur.
pub(super) fn instantiate(module: &Module, params: &[(Var, Path)], args: &[Module]) -> Module {
    if params.is_empty() {
        return module.clone();
    }
    let own_args = module.args.iter().map(|arg| deep(|| instantiate(arg, params, args)));
    match params.iter().zip(args).find(|((param, _), _)| module.head_var() == Some(*param)) {
        Some((_, arg)) => arg.apply(own_args),
        None => Module { head: module.head, args: own_args.collect() },
    }
}
