//! `proc *`: whether a procedure sets all the globals of its module before it reads any.

use super::{Effects, Footprint, ProcDefinition};
use crate::analysis::Location;
use crate::{Env, Mem, Proc, Result, Stmt, Term, Var, deep, error};

/// Callees are followed once for each call, so a chain of procedures that each call the next twice is cut off.
const MAX_CALLS: usize = 100_000;

impl Env {
    /// Checks that neither what `proc` does nor the final state of its module depends on the initial one.
    ///
    /// The abstract modules in `oracles` are the functor's arguments, whose state is not the module's.
    pub(super) fn check_initialises(&self, proc: &Proc, oracles: &[Var]) -> Result<()> {
        let (mut flow, mut set) = (Flow { env: self, oracles, calls: 0 }, Footprint::default());
        flow.call(proc, &mut set)
            .and_then(|()| flow.require_set(&self.module_state(&proc.module)?, &set, "leave "))
            .map_err(|cause| {
                error!(Type, "its procedure ", proc.name, " must initialise the module").because(cause)
            })
    }
}

struct Flow<'a> {
    env: &'a Env,
    oracles: &'a [Var],
    calls: usize,
}

impl Flow<'_> {
    fn call(&mut self, proc: &Proc, set: &mut Footprint) -> Result<()> {
        self.calls += 1;
        if self.calls > MAX_CALLS {
            return Err(error!(Limit, "it makes too many calls to follow"));
        }
        match self.env.proc_definition(proc)? {
            ProcDefinition::Concrete(code) => {
                deep(|| self.block(&code.block, set))?;
                self.evaluate(&code.returned(), set)
            }
            ProcDefinition::Abstract(adversary) if adversary.initialises => {
                for oracle in &adversary.oracles {
                    self.require_set(&Effects::of_proc(self.env, oracle)?.reads, set, "read ")?;
                }
                set.insert(Location::State(adversary.module));
                Ok(())
            }
            ProcDefinition::Abstract(_) => {
                self.require_set(&Effects::of_proc(self.env, proc)?.reads, set, "read ")
            }
        }
    }

    fn block(&mut self, block: &[Stmt], set: &mut Footprint) -> Result<()> {
        for statement in block {
            statement.expressions().iter().try_for_each(|expression| self.evaluate(expression, set))?;
            let mut on_every_path: Option<Footprint> = None;
            for inner in statement.blocks() {
                let mut after = set.clone();
                deep(|| self.block(inner, &mut after))?;
                on_every_path.get_or_insert_with(|| after.clone()).retain(|place| after.contains(place));
            }
            match (statement, on_every_path) {
                (Stmt::Call(_, proc, _), _) => self.call(proc, set)?,
                (Stmt::If(..) | Stmt::Match(..), Some(after)) => *set = after,
                _ => {}
            }
            set.add(&statement.target().map(Footprint::of_target).unwrap_or_default());
        }
        Ok(())
    }

    fn evaluate(&self, expression: &Term, set: &Footprint) -> Result<()> {
        self.require_set(&Footprint::of_term(expression, Mem::Current), set, "read ")
    }

    fn require_set(&self, needed: &Footprint, set: &Footprint, verb: &'static str) -> Result<()> {
        let is_own = |place: &Location| match place {
            Location::State(module) => !self.oracles.contains(module),
            variable => !variable.is_local(),
        };
        match needed.iter().find(|place| is_own(place) && !set.contains(place)) {
            Some(place) => Err(error!(Type, "it may ", verb, place, " unset")),
            None => Ok(()),
        }
    }
}
