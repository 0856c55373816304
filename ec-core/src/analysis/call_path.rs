//! Through which calls a module uses a location, to explain why it breaks a restriction.

use super::{Effects, Footprint, Location, ProcDefinition};
use crate::{Code, Env, Error, Mem, Module, Piece, Proc, Stmt};

impl Env {
    /// "`B.f` calls `H.h`, which reads it", if a procedure of the module is to blame.
    pub(super) fn how_it_uses(&self, module: &Module, location: &Location) -> Option<Error> {
        let (env, applied, _) = self.saturate(module).ok()?;
        let uses =
            |proc: &Proc| Effects::of_proc(&env, proc).is_ok_and(|all| all.touched().contains(location));
        let mut proc =
            env.proc_names(&applied).ok()?.into_iter().map(|name| applied.proc(name)).find(uses)?;
        let (mut pieces, mut joint) = (vec![Piece::from(&proc)], " ");
        let verb = loop {
            let callees = match env.proc_definition(&proc).ok()? {
                ProcDefinition::Abstract(code) if *location == Location::State(code.module) => {
                    break "may use";
                }
                ProcDefinition::Abstract(code) => code.oracles,
                ProcDefinition::Concrete(code) => {
                    let callees = callees(&code.block);
                    let own = Effects::of_block_except(&env, &code.block, &callees).ok()?;
                    if own.writes.contains(location) {
                        break "writes";
                    }
                    if own.reads.union(&Footprint::of_term(&code.returned(), Mem::Current)).contains(location)
                    {
                        break "reads";
                    }
                    callees
                }
            };
            proc = callees.into_iter().find(uses)?;
            pieces.extend([joint.into(), "calls ".into(), Piece::from(&proc)]);
            joint = ", which ";
        };
        pieces.extend([joint, verb, " it"].map(Piece::from));
        Some(Error::new(Code::Type, pieces))
    }
}

fn callees(block: &[Stmt]) -> Vec<Proc> {
    let of_statement = |statement: &Stmt| match statement {
        Stmt::Call(_, proc, _) => vec![proc.clone()],
        _ => crate::deep(|| statement.blocks().into_iter().flat_map(|inner| callees(inner)).collect()),
    };
    block.iter().flat_map(of_statement).collect()
}
