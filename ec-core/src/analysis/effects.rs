//! The read/write analysis that serves every rule.

use rustc_hash::FxHashSet;

use super::lookup::instantiate;
use super::{Footprint, Location};
use crate::{
    Env, Head, Mem, Module, ModuleBody, Path, Proc, ProcBody, ProgVar, Result, Stmt, Term, Type, Var, deep,
};

/// Everything that some code may do, itself or through the procedures that it calls.
#[derive(Clone, Debug, Default)]
pub struct Effects {
    /// What it may read. The locals of callees are left out.
    pub reads: Footprint,
    /// What it may write. The locals of callees are left out.
    pub writes: Footprint,
    /// Whether it may reach a `raise` in known code.
    pub raises: bool,
    /// Whether it may run unknown code, which may raise too.
    pub runs_unknown_code: bool,
    /// The procedures of abstract modules that it may call, in normal form.
    pub abstract_calls: Vec<Proc>,
}

impl Effects {
    /// The effects of statements.
    pub fn of_block(env: &Env, block: &[Stmt]) -> Result<Effects> {
        Effects::of_block_except(env, block, &[])
    }

    /// The effects of statements, but for what happens inside the `skipped` procedures.
    pub fn of_block_except(env: &Env, block: &[Stmt], skipped: &[Proc]) -> Result<Effects> {
        let mut walk = Walk::new(env);
        walk.seen = skipped.iter().map(|proc| env.normalise_proc(proc)).collect::<Result<_>>()?;
        walk.block(block, None)?;
        Ok(walk.finish())
    }

    /// The effects of a procedure on the globals.
    pub fn of_proc(env: &Env, proc: &Proc) -> Result<Effects> {
        let mut walk = Walk::new(env);
        walk.call(proc)?;
        Ok(walk.finish())
    }

    /// What the code may read or write.
    pub fn touched(&self) -> Footprint {
        self.reads.clone().union(&self.writes)
    }
}

pub(super) struct Walk {
    pub env: Env,
    pub effects: Effects,
    /// The [`former_reads`](crate::Structure::former_reads) of the procedures.
    pub former_reads: Vec<Path>,
    seen: FxHashSet<Proc>,
    /// The made-up arguments of functors, whose state is not the functor's.
    placeholders: Vec<Var>,
}

/// The parameters and arguments of the functor of a callee.
type Callee<'a> = Option<(&'a [(Var, Path)], &'a [Module])>;

impl Walk {
    pub fn new(env: &Env) -> Walk {
        Walk {
            env: env.clone(),
            effects: Effects::default(),
            former_reads: Vec::new(),
            seen: FxHashSet::default(),
            placeholders: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Effects {
        let real = |location: &Location| !matches!(location, Location::State(var) if self.placeholders.contains(var));
        self.effects.reads.retain(real);
        self.effects.writes.retain(real);
        self.effects
    }

    /// The normal form of a module, with placeholders for the arguments that it lacks.
    pub fn saturate(&mut self, module: &Module) -> Result<Module> {
        let (env, applied, placeholders) = self.env.saturate(module)?;
        self.env = env;
        self.placeholders.extend(placeholders);
        Ok(applied)
    }

    pub fn call(&mut self, proc: &Proc) -> Result<()> {
        let proc = self.env.normalise_proc(proc)?;
        if !self.seen.insert(proc.clone()) {
            return Ok(());
        }
        deep(|| match proc.module.head {
            Head::Concrete(path) => self.concrete_call(path, &proc),
            Head::Abstract(_) => self.abstract_call(proc),
        })
    }

    fn concrete_call(&mut self, path: Path, proc: &Proc) -> Result<()> {
        let env = self.env.clone();
        let (params, decl) = env.declared_proc(path, proc)?;
        let callee = Some((params, &*proc.module.args));
        if let ModuleBody::Structure(items) = &env.module_decl(path)?.body {
            self.former_reads.extend(items.former_reads_of(proc.name));
        }
        if let ProcBody::Code { block, result, .. } = &decl.body {
            result.iter().for_each(|result| self.read(result, callee));
            self.block(block, callee)?;
        }
        Ok(())
    }

    fn abstract_call(&mut self, proc: Proc) -> Result<()> {
        let definition = self.env.abstract_proc(&proc)?;
        self.effects.reads.insert(Location::State(definition.module));
        self.effects.writes.insert(Location::State(definition.module));
        self.effects.runs_unknown_code = true;
        self.effects.abstract_calls.push(proc);
        definition.oracles.iter().try_for_each(|oracle| {
            let module = self.saturate(&oracle.module)?;
            self.call(&module.proc(oracle.name))
        })
    }

    fn block(&mut self, block: &[Stmt], callee: Callee) -> Result<()> {
        for statement in block {
            statement.expressions().iter().for_each(|expression| self.read(expression, callee));
            if let Some(target) = statement.target() {
                add_variables(&mut self.effects.writes, &target.0, callee);
            }
            match statement {
                Stmt::Call(_, proc, _) => {
                    let (params, args) = callee.unwrap_or_default();
                    self.call(&instantiate(&proc.module, params, args).proc(proc.name))?;
                }
                Stmt::Raise(_) => self.effects.raises = true,
                Stmt::Abstract(code) => {
                    self.effects.runs_unknown_code = true;
                    add_variables(&mut self.effects.reads, &code.reads, callee);
                    add_variables(&mut self.effects.writes, &code.writes, callee);
                    code.calls.iter().try_for_each(|proc| self.call(proc))?;
                }
                _ => {
                    statement.blocks().into_iter().try_for_each(|inner| deep(|| self.block(inner, callee)))?
                }
            }
        }
        Ok(())
    }

    fn read(&mut self, expression: &Term, callee: Callee) {
        let mut reads = Footprint::of_term(expression, Mem::Current);
        reads.retain(|location| callee.is_none() || !location.is_local());
        self.effects.reads.add(&reads);
    }
}

fn add_variables(footprint: &mut Footprint, variables: &[(ProgVar, Type)], callee: Callee) {
    let locations = variables.iter().map(|(variable, ty)| Location::Variable(*variable, ty.clone()));
    locations.filter(|location| callee.is_none() || !location.is_local()).for_each(|l| footprint.insert(l));
}
