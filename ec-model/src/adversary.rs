//! Generated stand-ins for abstract modules.
//!
//! One has a private bit, and some of the shared globals that its restriction allows. A call of it is a
//! short walk, each move of which is an arbitrary function of all that it has seen: it flips a coin, writes,
//! calls an oracle, diverges or returns.

use std::rc::Rc;

use ec_core::analysis::{AbstractProc, ProcDefinition};
use ec_core::{
    Area, Head, Mention, Module, ModuleBody, ModuleBound, Path, Proc, ProgVar, Stmt, Type, Var, deep, error,
};

use crate::distribution::Distribution;
use crate::execute::{End, Ends, Exit};
use crate::memory::{Cell, Memory, Place};
use crate::model::{Model, Outcome};
use crate::real::ratio;
use crate::value::Value;

const MOVES: u32 = 3;

pub(crate) struct Adversary {
    /// Its state: the private cell, then shared ones.
    pub cells: Vec<Cell>,
    globals: Vec<Path>,
    character: u64,
    /// It only returns a uniform value, and so leads its caller down every path.
    is_bland: bool,
}

impl Model<'_> {
    /// Makes `var` stand for a module within `bound`. Sample 0 is the bland one.
    pub fn adopt(&mut self, var: Var, bound: &ModuleBound, sample: u64) -> Outcome<()> {
        let character = self.arbitrary((var.name().as_str(), sample));
        let excluded = self.globals_in(&bound.restriction.excluded)?;
        let allowed = bound.restriction.allowed.as_ref().map(|areas| self.globals_in(areas)).transpose()?;
        let mut globals = self.settings.shared_globals.clone();
        globals.retain(|global| {
            !excluded.contains(global)
                && allowed.as_ref().is_none_or(|allowed| allowed.contains(global))
                && !self.arbitrary((character, global.name().as_str())).is_multiple_of(3)
        });
        let private = if allowed.is_some() { Type::unit() } else { Type::bool() };
        let mut cells = vec![self.cells.of(Place::Private(var), &private)];
        for global in &globals {
            let ty = self.type_of_global(*global)?;
            cells.push(self.cells.of(Place::Variable(ProgVar::Global(*global)), &ty));
        }
        self.adversaries.insert(var, Rc::new(Adversary { cells, globals, character, is_bland: sample == 0 }));
        Ok(())
    }

    pub fn adversary(&self, module: Option<Var>) -> Outcome<Rc<Adversary>> {
        let found = module.and_then(|module| self.adversaries.get(&module));
        Ok(found
            .cloned()
            .ok_or_else(|| error!(Unsupported, "a module is declared, and its axioms are not known"))?)
    }

    pub fn run_adversary(
        &mut self,
        proc: &AbstractProc,
        argument: &Value,
        mut memory: Memory,
    ) -> Outcome<Ends> {
        let adversary = self.adversary(Some(proc.module))?;
        let mut seen = self.arbitrary((adversary.character, proc.signature.name.as_str()));
        for cell in adversary.cells.iter().filter(|_| proc.initialises) {
            let value = self.arbitrary_value(&self.cells.describe(*cell).1.clone(), seen)?;
            self.write(&mut memory, *cell, value);
        }
        if adversary.is_bland {
            let results = self.domain(&proc.signature.result)?;
            let returns =
                |result: &Value| End { memory: memory.clone(), exit: Exit::Normal(Some(result.clone())) };
            return Ok(Distribution::uniform(results.values.iter().map(returns)));
        }
        seen = self.observe(seen, argument)?;
        self.walk(&adversary, proc, memory, seen, MOVES)
    }

    fn walk(
        &mut self,
        adversary: &Adversary,
        proc: &AbstractProc,
        mut memory: Memory,
        seen: u64,
        moves: u32,
    ) -> Outcome<Ends> {
        let cell = adversary.cells[self.arbitrary((seen, "cell")) as usize % adversary.cells.len()];
        let value = self.read(&memory, cell)?;
        let seen = self.observe(seen, &value)?;
        let may_diverge = adversary.character.is_multiple_of(5);
        match seen % 8 {
            _ if moves == 0 => {
                let result = self.arbitrary_value(&proc.signature.result, seen)?;
                Ok(Ends::certain(End { memory, exit: Exit::Normal(Some(result)) }))
            }
            0 if may_diverge => Ok(Ends::null()),
            0..=3 if !proc.oracles.is_empty() => {
                let oracle = &proc.oracles[(seen >> 8) as usize % proc.oracles.len()];
                let argument =
                    self.arbitrary_value(&self.env.proc_signature(oracle)?.argument_type(), seen)?;
                let ends = deep(|| self.call(oracle, &argument, &memory))?;
                self.then(ends, |model, memory, result| {
                    let seen = model.observe(seen, &result.unwrap_or_else(Value::unit))?;
                    model.walk(adversary, proc, memory, seen, moves - 1)
                })
            }
            3 | 4 => {
                let mut ends = Ends::null();
                for side in [false, true] {
                    let further =
                        self.walk(adversary, proc, memory.clone(), self.arbitrary((seen, side)), moves - 1)?;
                    ends.add_scaled(further, &ratio(1, 2));
                }
                Ok(ends)
            }
            _ => {
                let target = adversary.cells[(seen >> 8) as usize % adversary.cells.len()];
                let value = self.arbitrary_value(&self.cells.describe(target).1.clone(), seen)?;
                self.write(&mut memory, target, value);
                self.walk(adversary, proc, memory, seen, moves - 1)
            }
        }
    }

    /// Mixes a value into what has been seen. Equal values must count the same, so functions count for nothing.
    fn observe(&self, seen: u64, value: &Value) -> Outcome<u64> {
        let all = |seen, items: &[Value]| {
            items.iter().try_fold(seen, |seen, item| deep(|| self.observe(seen, item)))
        };
        match value {
            Value::Bool(value) => Ok(self.arbitrary((seen, value))),
            Value::Int(value) => Ok(self.arbitrary((seen, value))),
            Value::Tuple(items) => all(self.arbitrary(seen), items),
            Value::Constructed(index, items) => all(self.arbitrary((seen, index)), items),
            _ => Ok(self.arbitrary(seen)),
        }
    }

    fn type_of_global(&self, global: Path) -> Outcome<Type> {
        if let Some(module) = global.parent()
            && let ModuleBody::Structure(items) = &self.env.module_decl(module)?.body
            && let Some((_, ty)) = items.variables.iter().find(|(name, _)| *name == global.name())
        {
            return Ok(ty.clone());
        }
        Err(error!(Type, global, " is not a global variable").into())
    }

    fn globals_in(&mut self, areas: &[Area]) -> Outcome<Vec<Path>> {
        let mut globals = Vec::new();
        for area in areas {
            match area {
                Area::Variable(global) => globals.push(*global),
                Area::Module(module) => self.add_parts(module, &mut globals)?,
            }
        }
        Ok(globals)
    }

    /// The globals of each module that an expression names. An alias has those that it uses, and no more.
    fn add_parts(&mut self, module: &Module, globals: &mut Vec<Path>) -> Outcome<()> {
        module.args.iter().try_for_each(|arg| deep(|| self.add_parts(arg, globals)))?;
        self.add_module(&Module { head: module.head, args: [].into() }, globals)
    }

    /// The globals that a module declares or mentions, with those of its callees.
    fn add_module(&mut self, module: &Module, globals: &mut Vec<Path>) -> Outcome<()> {
        self.spend(1)?;
        // A functor is applied to modules that use nothing.
        let missing = self.env.module_params(module)?.into_iter().map(|(param, signature)| {
            let (var, mut bound) = (Var::fresh(param.name()), ModuleBound::unrestricted(signature));
            bound.restriction.allowed = Some(Vec::new());
            self.adopt(var, &bound, 0)?;
            self.env = self.env.with_local(ec_core::Binding::module(var, bound));
            Ok(Module::var(var))
        });
        let applied = module.apply(missing.collect::<Outcome<Vec<_>>>()?);
        let applied = self.env.normalise_module(&applied)?;
        match applied.head {
            Head::Abstract(_) => globals.extend(&self.adversary(applied.head_var())?.globals),
            Head::Concrete(path) => {
                if let ModuleBody::Structure(items) = &self.env.module_decl(path)?.clone().body {
                    globals.extend(items.variables.iter().map(|(name, _)| path.child(*name)));
                    for submodule in &items.submodules {
                        let submodule = Module::concrete(path.child(*submodule)).apply(applied.args.to_vec());
                        deep(|| self.add_module(&submodule, globals))?;
                    }
                }
            }
        }
        let procs = self.env.module_procs(&applied)?;
        procs.iter().try_for_each(|proc| self.add_proc(&applied.proc(proc.name), globals))
    }

    fn add_proc(&mut self, proc: &Proc, globals: &mut Vec<Path>) -> Outcome<()> {
        self.spend(1)?;
        let mut callees = Vec::new();
        match &*self.definition(proc)? {
            ProcDefinition::Abstract(proc) => {
                globals.extend(&self.adversary(Some(proc.module))?.globals);
                callees.clone_from(&proc.oracles);
            }
            ProcDefinition::Concrete(code) => {
                let target = self.env.normalise_proc(proc)?;
                if let Head::Concrete(path) = target.module.head
                    && let ModuleBody::Structure(items) = &self.env.module_decl(path)?.body
                {
                    globals.extend(items.former_reads_of(target.name));
                }
                let mentions = code.block.mentions().into_iter().chain(code.returned().mentions());
                globals.extend(mentions.filter_map(|mention| {
                    if let Mention::Global(path) = mention { Some(path) } else { None }
                }));
                let mut blocks = vec![&code.block];
                while let Some(block) = blocks.pop() {
                    for statement in block.iter() {
                        blocks.extend(statement.blocks());
                        if let Stmt::Call(_, callee, _) = statement {
                            callees.push(callee.clone());
                        }
                    }
                }
            }
        }
        callees.iter().try_for_each(|callee| deep(|| self.add_proc(callee, globals)))
    }
}
