//! Constant folding.

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{Block, Env, Goal, Lvalue, Mem, Reduction, Result, Rule, Stmt, Term, refuse, simplify};

use super::take;
use crate::support::{Claim, Place, callees, map_deeply, substitute};

/// Delays an assignment to locals: `x <- e; code ~~> code[x := e]; x <- e`.
///
/// Later assignments to `x` are delayed with it. It stops before a statement that otherwise writes `x`, or
/// anything that `e` reads, and before one that may raise.
pub struct Fold {
    /// The assignment.
    pub place: Place,
    /// The most statements that it passes.
    pub length: Option<usize>,
    /// Whether assignments to what `e` reads are delayed too.
    pub eager: bool,
}

impl Rule for Fold {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let folded = self.place.edit(&claim, |before, rest, _| {
            let Some((Stmt::Assign(target, value), rest)) = rest.split_first() else {
                refuse!("there is no assignment at this position");
            };
            let sees_exceptions = !claim.raises().is_empty();
            let mut delayed = Delayed { env: claim.env, values: components(target, value), sees_exceptions };
            if let Some((global, _)) = delayed.values.iter().find(|(location, _)| !location.is_local()) {
                refuse!("only assignments to locals can be folded, not that to ", global);
            }
            let (mut result, mut passed) = (before.to_vec(), 0);
            for statement in take(rest, self.length.unwrap_or(rest.len()))?.0 {
                let Some(replacement) = delayed.pass(statement, self.eager)? else { break };
                result.extend(replacement);
                passed += 1;
            }
            let order = delayed.targets().sorted(claim.env);
            delayed.values.sort_by_key(|(location, _)| order.iter().position(|other| other == location));
            Ok(Block::concat([&result, assignment(delayed.values).as_slice(), &rest[passed..]]))
        })?;
        Ok(vec![folded])
    }
}

/// A simultaneous assignment that has not happened yet.
struct Delayed<'a> {
    env: &'a Env,
    values: Vec<(Location, Term)>,
    /// Whether the judgement has exceptional postconditions.
    sees_exceptions: bool,
}

impl Delayed<'_> {
    /// What runs in place of a statement if the assignment moves past it, if it can.
    fn pass(&mut self, statement: &Stmt, eager: bool) -> Result<Option<Option<Stmt>>> {
        let (targets, mut sources) = (self.targets(), Footprint::default());
        self.values.iter().for_each(|(_, value)| sources.add_term(value, Mem::Current));
        let Stmt::Assign(target, value) = statement else {
            let block = std::slice::from_ref(statement);
            let effects = Effects::of_block(self.env, block)?;
            let holds_globals = targets.iter().any(|location| !location.is_local());
            let blocked = effects.raises
                || effects.runs_unknown_code && self.sees_exceptions
                || has_unknown_code(block)
                || holds_globals && !callees(block).is_empty()
                || self.env.conflict(&effects.writes, &targets.union(&sources))?.is_some();
            return if blocked {
                Ok(None)
            } else {
                Ok(Some(Some(map_deeply(statement, &Lvalue::clone, &|e| self.value(e))?)))
            };
        };
        let assigned = components(target, value)
            .into_iter()
            .map(|(location, value)| Ok((location, self.value(&value)?)));
        let assigned: Vec<_> = assigned.collect::<Result<_>>()?;
        // What a newly delayed value reads must not be overwritten by the same statement either.
        if assigned.len() > 1 && assigned.iter().any(|(x, _)| targets.contains(x) || sources.contains(x)) {
            assigned.iter().for_each(|(_, value)| sources.add_term(value, Mem::Current));
        }
        let (absorbed, kept): (Vec<_>, _) =
            assigned.into_iter().partition(|(x, _)| targets.contains(x) || sources.contains(x));
        if !eager && absorbed.iter().any(|(location, _)| !targets.contains(location)) {
            return Ok(None);
        }
        self.values.retain(|(location, _)| absorbed.iter().all(|(other, _)| other != location));
        self.values.extend(absorbed);
        Ok(Some(assignment(kept)))
    }

    fn targets(&self) -> Footprint {
        self.values.iter().map(|(location, _)| location.clone()).collect()
    }

    fn value(&self, expression: &Term) -> Result<Term> {
        let known = substitute(self.env, expression, Mem::Current, &self.values)?;
        self.env.reduce(&known, &Reduction { user: false, ..Reduction::without_delta() })
    }
}

fn has_unknown_code(block: &[Stmt]) -> bool {
    let inside = |statement: &Stmt| {
        ec_core::deep(|| statement.blocks().into_iter().any(|inner| has_unknown_code(inner)))
    };
    block.iter().any(|statement| matches!(statement, Stmt::Abstract(_)) || inside(statement))
}

/// The value that an assignment gives to each of its variables.
pub(super) fn components(target: &Lvalue, value: &Term) -> Vec<(Location, Term)> {
    let part = |index| if target.0.len() == 1 { value.clone() } else { simplify::proj(value.clone(), index) };
    target
        .0
        .iter()
        .enumerate()
        .map(|(index, (x, ty))| (Location::Variable(*x, ty.clone()), part(index)))
        .collect()
}

/// The target that is made of the variables among `locations`.
pub(super) fn target_of<'a>(locations: impl IntoIterator<Item = &'a Location>) -> Lvalue {
    let variable = |location: &Location| {
        if let Location::Variable(x, ty) = location { Some((*x, ty.clone())) } else { None }
    };
    Lvalue(locations.into_iter().filter_map(variable).collect())
}

fn assignment(values: Vec<(Location, Term)>) -> Option<Stmt> {
    let (locations, values): (Vec<_>, Vec<_>) = values.into_iter().unzip();
    (!values.is_empty()).then(|| Stmt::Assign(target_of(&locations), Term::tuple(values)))
}
