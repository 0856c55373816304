//! What a procedure needs of its initial memory. It only guides the precondition that `byequiv` infers.

use ec_core::analysis::{Footprint, Location, ProcDefinition};
use ec_core::{Env, Mem, Proc, Result, Stmt, deep, error};

/// Callees are followed once for each call.
const MAX_CALLS: usize = 1_000_000;

/// The globals on which the result of a procedure and the final values of `observed` depend, unless they also
/// depend on a local that may not be set.
pub(super) fn needed_initially(env: &Env, proc: &Proc, observed: Footprint) -> Result<Option<Footprint>> {
    let mut liveness = Liveness { env, calls: 0, reads_unset_local: false };
    let needed = liveness.proc(proc, observed)?;
    Ok((!liveness.reads_unset_local).then_some(needed))
}

struct Liveness<'a> {
    env: &'a Env,
    calls: usize,
    reads_unset_local: bool,
}

impl Liveness<'_> {
    fn proc(&mut self, proc: &Proc, mut live: Footprint) -> Result<Footprint> {
        self.calls += 1;
        if self.calls > MAX_CALLS {
            return Err(error!(Limit, "the procedures make too many calls to infer a precondition"));
        }
        match self.env.proc_definition(proc)? {
            ProcDefinition::Concrete(code) => {
                live.add_term(&code.returned(), Mem::Current);
                let mut live = self.block(&code.block, live)?;
                let is_parameter =
                    |place: &Location| code.signature.params.iter().any(|(x, _)| *x == place.name());
                self.reads_unset_local |= live.iter().any(|place| place.is_local() && !is_parameter(place));
                live.retain(|place| !place.is_local());
                Ok(live)
            }
            ProcDefinition::Abstract(adversary) => {
                live.insert(Location::State(adversary.module));
                self.fixpoint(live, |liveness, live| {
                    adversary.oracles.iter().try_fold(live, |live, oracle| {
                        Ok(deep(|| liveness.proc(oracle, live.clone()))?.union(&live))
                    })
                })
            }
        }
    }

    fn block(&mut self, block: &[Stmt], live: Footprint) -> Result<Footprint> {
        block.iter().try_rfold(live, |live, statement| deep(|| self.statement(statement, live)))
    }

    fn statement(&mut self, statement: &Stmt, mut live: Footprint) -> Result<Footprint> {
        let written = statement.target().map(Footprint::of_target).unwrap_or_default();
        let is_used = written.iter().any(|place| live.contains(place));
        live.retain(|place| !written.contains(place));
        let evaluating = |mut live: Footprint| {
            statement.expressions().iter().for_each(|expression| live.add_term(expression, Mem::Current));
            live
        };
        Ok(evaluating(match statement {
            Stmt::Assign(..) if !is_used => return Ok(live),
            Stmt::Call(_, proc, _) => {
                let mut globals = live.clone();
                globals.retain(|place| !place.is_local());
                live.retain(Location::is_local);
                self.proc(proc, globals)?.union(&live)
            }
            Stmt::While(_, body) => {
                self.fixpoint(evaluating(live), |liveness, live| liveness.block(body, live))?
            }
            Stmt::If(..) | Stmt::Match(..) => {
                let mut branches =
                    statement.blocks().into_iter().map(|inner| self.block(inner, live.clone()));
                branches
                    .try_fold(Footprint::default(), |all, branch| branch.map(|branch| all.union(&branch)))?
            }
            Stmt::Raise(_) => Footprint::default(),
            _ => live,
        }))
    }

    fn fixpoint(
        &mut self,
        mut live: Footprint,
        step: impl Fn(&mut Self, Footprint) -> Result<Footprint>,
    ) -> Result<Footprint> {
        loop {
            let before = step(self, live.clone())?;
            if before.iter().all(|place| live.contains(place)) {
                return Ok(live);
            }
            live.add(&before);
        }
    }
}
