//! From a conditional statement to a conditional expression.

use ec_core::analysis::Location;
use ec_core::{Env, Goal, Mem, Result, Rule, Stmt, Term, Type, Var, refuse};

use super::fold::target_of;
use crate::support::{Claim, Place, substitute};

/// `if (e) { x <- a } else { x <- b } ~~> x <- let x1 = a in let x2 = b in if e then x1 else x2`
///
/// Refuses unless both branches are sequences of assignments.
pub struct MergeBranches(pub Place);

impl Rule for MergeBranches {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let merged = self.0.replace(&claim, |statement, _| {
            let Stmt::If(guard, then, otherwise) = statement else {
                refuse!(statement, " is not a conditional")
            };
            let mut lets = Vec::new();
            let stores = [run(claim.env, then, &mut lets)?, run(claim.env, otherwise, &mut lets)?];
            let written = claim.writes(std::slice::from_ref(statement))?.sorted(claim.env);
            if written.is_empty() {
                return Ok(Vec::new());
            }
            let chosen = written.iter().map(|variable| {
                let after = |store| substitute(claim.env, &variable.read(Mem::Current), Mem::Current, store);
                Ok(Term::if_then_else(guard.clone(), after(&stores[0])?, after(&stores[1])?))
            });
            let values = Term::tuple(chosen.collect::<Result<Vec<_>>>()?);
            let value =
                lets.into_iter().rfold(values, |body, (vars, value)| Term::let_in(&vars, value, &body));
            Ok(vec![Stmt::Assign(target_of(&written), value)])
        })?;
        Ok(vec![merged])
    }
}

type Let = (Vec<(Var, Type)>, Term);

/// Adds a `let` for each assignment, and returns which logical variable holds each program variable.
fn run(env: &Env, block: &[Stmt], lets: &mut Vec<Let>) -> Result<Vec<(Location, Term)>> {
    let mut store = Vec::new();
    for statement in block {
        let Stmt::Assign(target, value) = statement else { refuse!(statement, " is not an assignment") };
        let value = substitute(env, value, Mem::Current, &store)?;
        let vars: Vec<_> = target.0.iter().map(|(x, ty)| (Var::fresh(x.name()), ty.clone())).collect();
        for ((variable, ty), (var, _)) in target.0.iter().zip(&vars) {
            store.push((Location::Variable(*variable, ty.clone()), Term::var(*var, ty.clone())));
        }
        lets.extend((!vars.is_empty()).then_some((vars, value)));
    }
    Ok(store)
}
