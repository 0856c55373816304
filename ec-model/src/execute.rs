//! Runs statements and procedures to the distribution of their outcomes.

use std::collections::BTreeMap;
use std::rc::Rc;

use ec_core::analysis::ProcDefinition;
use ec_core::{Block, Lvalue, Proc, ProgVar, Stmt, Term, deep, error};

use crate::chain::{Target, absorb};
use crate::distribution::Distribution;
use crate::evaluate::Scope;
use crate::memory::Memory;
use crate::model::{Model, Outcome};
use crate::value::Value;

/// The most memories in which one loop may test its guard.
const MAX_LOOP_STATES: usize = 3_000;

/// How a run ends. One that diverges, or samples from too little weight, has no end.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct End {
    pub memory: Memory,
    pub exit: Exit,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    /// With a procedure's result; statements have none.
    Normal(Option<Value>),
    Raised(Value),
}

pub(crate) type Ends = Distribution<End>;

impl End {
    pub fn normal(memory: Memory) -> End {
        End { memory, exit: Exit::Normal(None) }
    }
}

impl Model<'_> {
    pub fn run(&mut self, block: &[Stmt], memory: &Memory, scope: &Scope) -> Outcome<Ends> {
        let start = Ends::certain(End::normal(memory.clone()));
        block.iter().try_fold(start, |ends, statement| {
            self.then(ends, |model, memory, _| deep(|| model.step(statement, memory, scope)))
        })
    }

    /// Continues the runs that ended normally.
    pub fn then(
        &mut self,
        ends: Ends,
        mut next: impl FnMut(&mut Self, Memory, Option<Value>) -> Outcome<Ends>,
    ) -> Outcome<Ends> {
        let mut all = Ends::null();
        for (end, weight) in ends {
            match end.exit {
                Exit::Normal(result) => {
                    let further = next(self, end.memory, result)?;
                    self.spend(1 + further.len())?;
                    if weight.is_one() {
                        return Ok(further);
                    }
                    all.add_scaled(further, &weight);
                }
                Exit::Raised(_) => all.add(end, weight),
            }
        }
        Ok(all)
    }

    /// Calls a procedure on the tuple of its arguments. The locals of `caller` stay as they are.
    pub fn call(&mut self, proc: &Proc, argument: &Value, caller: &Memory) -> Outcome<Ends> {
        let mut memory = caller.for_callee();
        let ends = match &*self.definition(proc)? {
            ProcDefinition::Abstract(proc) => self.run_adversary(proc, argument, memory)?,
            ProcDefinition::Concrete(code) => {
                let params =
                    code.signature.params.iter().map(|(name, ty)| (ProgVar::Local(*name), ty.clone()));
                self.assign(&mut memory, &Lvalue(params.collect()), argument);
                let (ends, returned) = (self.run(&code.block, &memory, &Scope::default())?, code.returned());
                self.then(ends, |model, memory, _| {
                    let result = model.evaluate(&returned, &Scope::default().running_on(&memory))?;
                    Ok(Ends::certain(End { memory, exit: Exit::Normal(Some(result)) }))
                })?
            }
        };
        Ok(ends.map(|end| End { memory: end.memory.back_in(caller), ..end }))
    }

    pub fn definition(&mut self, proc: &Proc) -> Outcome<Rc<ProcDefinition>> {
        if let Some(definition) = self.procedures.get(proc) {
            return Ok(definition.clone());
        }
        let definition = Rc::new(self.env.proc_definition(proc)?);
        self.procedures.insert(proc.clone(), definition.clone());
        Ok(definition)
    }

    fn step(&mut self, statement: &Stmt, mut memory: Memory, scope: &Scope) -> Outcome<Ends> {
        let here = scope.running_on(&memory);
        match statement {
            Stmt::Assign(target, value) => {
                let value = self.evaluate(value, &here)?;
                self.assign(&mut memory, target, &value);
                Ok(Ends::certain(End::normal(memory)))
            }
            Stmt::Sample(target, from) => {
                let from = self.evaluate(from, &here)?;
                let outcomes = from.as_distribution()?.iter().map(|(value, weight)| {
                    let mut memory = memory.clone();
                    self.assign(&mut memory, target, value);
                    (End::normal(memory), weight.clone())
                });
                Ok(outcomes.collect())
            }
            Stmt::Call(target, proc, args) => {
                let argument = Value::tuple(self.evaluate_all(args, &here)?);
                let ends = self.call(&scope.module(&proc.module).proc(proc.name), &argument, &memory)?;
                self.then(ends, |model, mut memory, result| {
                    if let Some((target, result)) = target.as_ref().zip(result) {
                        model.assign(&mut memory, target, &result);
                    }
                    Ok(Ends::certain(End::normal(memory)))
                })
            }
            Stmt::If(guard, then, otherwise) => {
                let branch = if self.holds(guard, &here)? { then } else { otherwise };
                self.run(branch, &memory, scope)
            }
            Stmt::While(guard, body) => self.run_loop(guard, body, memory, scope),
            Stmt::Match(scrutinee, arms) => {
                let (branch, scope) = self.choose_arm(scrutinee, arms, &here)?;
                self.run(branch, &memory, &scope)
            }
            Stmt::Raise(exception) => {
                Ok(Ends::certain(End { memory, exit: Exit::Raised(self.evaluate(exception, &here)?) }))
            }
            Stmt::Abstract(_) => match &self.settings.unknown_code {
                Some(block) => self.run(block, &memory, scope),
                None => Err(error!(Unsupported, "the program holds unknown code").into()),
            },
        }
    }

    /// Explores the memories in which the guard is tested, and solves the chain that they form.
    fn run_loop(&mut self, guard: &Term, body: &Block, start: Memory, scope: &Scope) -> Outcome<Ends> {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let (mut states, mut rows) = (vec![start], Vec::new());
        while let Some(memory) = states.get(rows.len()).cloned() {
            if states.len() > MAX_LOOP_STATES {
                return Err(error!(Limit, "a loop reaches more than ", MAX_LOOP_STATES, " states").into());
            }
            if !self.holds(guard, &scope.running_on(&memory))? {
                rows.push(Distribution::certain(Target::Exit(End::normal(memory))));
                continue;
            }
            rows.push(self.run(body, &memory, scope)?.map(|end| match end.exit {
                Exit::Raised(_) => Target::Exit(end),
                Exit::Normal(_) => Target::State(*numbers.entry(end.memory).or_insert_with_key(|memory| {
                    states.push(memory.clone());
                    states.len() - 1
                })),
            }));
        }
        absorb(rows, |size| self.spend(4 * size))
    }
}
