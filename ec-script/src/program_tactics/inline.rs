//! `inline`.

use ec_core::analysis::ProcDefinition;
use ec_core::{Derivation, Env, Goal, Head, Name, Namespace, Path, Proc, Side, Stmt, deep, refuse};
use ec_elab::uses;
use ec_phl::Inline;
use ec_phl::support::{Claim, Place};
use ec_syntax::ast::{InlinePattern, InlineTarget};

use super::apply;
use super::positions::{Code, find_places};
use super::transform::on_each_side;
use crate::Result;
use crate::tactics::Engine;

pub(super) fn inline(
    engine: &Engine,
    side: Option<Side>,
    as_tuple: bool,
    target: &InlineTarget,
    goal: &Goal,
) -> Result<Derivation> {
    let (occurrences, patterns) = match target {
        InlineTarget::Matching { occurrences, patterns } => (occurrences, patterns),
        InlineTarget::At(at) => {
            let code = Code::of(engine, side, goal)?;
            let place = code.place(at)?;
            let is_there =
                |(call, _): &(Place, _)| call.path == place.path && call.position == place.position;
            let Some(number) = calls_in(&code.block).iter().position(is_there) else {
                refuse!("there is no call at this position")
            };
            return inline_calls(side, &[number], as_tuple, goal);
        }
    };
    let env = goal.env();
    let mut named = Vec::new();
    for (_, pattern) in patterns {
        let mut unifier = ec_core::Unifier::default();
        let mut typer = ec_elab::Typer::new(engine.scope(), env, &mut unifier);
        named.push(if let InlinePattern::Procedure(path) = pattern {
            Some(typer.procedure(path)?)
        } else {
            None
        });
    }
    let selects = |proc: &Proc| {
        patterns.iter().zip(&named).fold(patterns.is_empty(), |selected, ((include, pattern), named)| {
            let matches = named
                .as_ref()
                .map_or_else(|| is_within(env, pattern, proc), |named| env.same_proc(named, proc));
            if matches { *include } else { selected }
        })
    };
    if let Some(proc) = named
        .iter()
        .zip(patterns)
        .find_map(|(proc, (include, _))| proc.as_ref().filter(|p| *include && !is_concrete(env, p)))
    {
        refuse!(proc, " is abstract, so it cannot be inlined");
    }
    let Some(occurrences) = occurrences else { return inline_all(side, as_tuple, &selects, goal) };
    let code = Code::of(engine, side, goal)?;
    let sites = calls_in(&code.block);
    let candidates: Vec<usize> = (0..sites.len()).filter(|number| selects(sites[*number].1)).collect();
    match occurrences.iter().map(|n| candidates.get(n.checked_sub(1)?).copied()).collect::<Option<Vec<_>>>() {
        Some(calls) => inline_calls(side, &calls, as_tuple, goal),
        None => refuse!("there are only ", candidates.len(), " such calls"),
    }
}

/// Inlines the selected calls to concrete procedures, and again those that this brings in.
pub(super) fn inline_all(
    side: Option<Side>,
    as_tuple: bool,
    selects: &dyn Fn(&Proc) -> bool,
    goal: &Goal,
) -> Result<Derivation> {
    on_each_side(side, goal, |side, goal| {
        let Some(judgement) = goal.conclusion().as_judgement() else { return Ok(goal.unchanged()) };
        let index = if judgement.programs.len() == 1 && side.is_some() {
            Claim::of(goal)?.index(side)?
        } else {
            side.map_or(0, Side::index)
        };
        let sites = calls_in(judgement.blocks()[index]);
        let wanted = |number: &usize| selects(sites[*number].1) && is_concrete(goal.env(), sites[*number].1);
        match (0..sites.len()).filter(wanted).collect::<Vec<_>>() {
            calls if calls.is_empty() => Ok(goal.unchanged()),
            calls => inline_calls(side, &calls, as_tuple, goal)?
                .then(|goal| deep(|| inline_all(side, as_tuple, selects, goal))),
        }
    })
}

fn inline_calls(side: Option<Side>, calls: &[usize], as_tuple: bool, goal: &Goal) -> Result<Derivation> {
    let inlined = apply(goal, Inline { side, calls: calls.to_vec(), as_tuple })?;
    if let (true, [after]) = (uses::is_recording(), inlined.goals()) {
        note_new_locals(side, calls, &Claim::of(goal)?, &Claim::of(after)?)?;
    }
    Ok(inlined)
}

/// The memory gains the variables of each callee in turn, each perhaps with a number after its name.
fn note_new_locals(side: Option<Side>, calls: &[usize], before: &Claim, after: &Claim) -> Result<()> {
    let index = before.index(side)?;
    let (old, all) = (before.initial_locals(index)?, after.initial_locals(index)?);
    let mut new = all.locals.iter().skip(old.locals.len()).map(|(name, _)| *name);
    let sites = calls_in(before.block(index)).into_iter().enumerate();
    for (_, (_, proc)) in sites.filter(|(number, _)| calls.contains(number)) {
        let ProcDefinition::Concrete(code) = before.env.proc_definition(proc)? else { continue };
        for (original, _) in code.memory_type().locals.iter() {
            if let Some(local) = new.find(|name| name.as_str().starts_with(original.as_str())) {
                uses::note_inlined(before.env, (before.memory(index), local), (proc, *original));
            }
        }
    }
    Ok(())
}

fn is_concrete(env: &Env, proc: &Proc) -> bool {
    env.normalise_proc(proc).is_ok_and(|proc| matches!(proc.module.head, Head::Concrete(_)))
}

/// Whether the names of a pattern end those of a procedure's outermost module, of its submodule and its own.
fn is_within(env: &Env, pattern: &InlinePattern, proc: &Proc) -> bool {
    let InlinePattern::Within { top, submodules, name } = pattern else { return true };
    let Head::Concrete(path) = proc.module.head else { return false };
    let nesting =
        path.ancestors().take_while(|path: &Path| env.get(Namespace::Module, *path).is_some()).count();
    let components = path.components();
    let (outer, inner) = components.split_at(components.len() - nesting.saturating_sub(1));
    let top: Vec<Name> =
        top.iter().flat_map(|top| &top.segments).map(|segment| Name::new(&segment.name.text)).collect();
    let submodules: Vec<Name> = submodules.iter().map(|name| Name::new(&name.text)).collect();
    outer.ends_with(&top)
        && inner.ends_with(&submodules)
        && name.as_ref().is_none_or(|name| name.text == proc.name.as_str())
}

/// The calls of a program, in the order of the text.
fn calls_in(block: &[Stmt]) -> Vec<(Place, &Proc)> {
    let calls = find_places(None, block, &|statement| matches!(statement, Stmt::Call(..)));
    calls
        .into_iter()
        .filter_map(
            |(place, statement)| {
                if let Stmt::Call(_, proc, _) = statement { Some((place, proc)) } else { None }
            },
        )
        .collect()
}
