//! The tactics that rewrite one program.

use std::ops::Range;

use ec_core::{Derivation, Goal, Mem, Name, Side, Stmt, Term, Type, refuse};
use ec_elab::Locate;
use ec_logic::{Holes, Search};
use ec_phl::support::{Claim, Place};
use ec_phl::{Define, Fold, Swap};
use ec_syntax::ast::{self, ProgramTactic, SwapDestination};

use super::inline::inline;
use super::positions::{Code, Counting, each_side, gap_in, optional_side};
use super::{apply, edits, unsupported};
use crate::Result;
use crate::tactics::{Engine, local_named};

pub(super) fn run(engine: &Engine, tactic: &ProgramTactic, goal: &Goal) -> Result<Derivation> {
    use ProgramTactic::*;
    let code = |side: &Option<ast::Side>| Code::of(engine, optional_side(*side), goal);
    let place = |side, at| code(side)?.place(at);
    match tactic {
        Rcond { side, value, at } => apply(
            goal,
            ec_phl::KnownBranch {
                side: optional_side(*side),
                position: code(side)?.index(at)?,
                outcome: *value,
            },
        ),
        Rmatch { side, constructor, at } => {
            let (position, constructor) = (code(side)?.index(at)?, Name::new(&constructor.text));
            apply(goal, ec_phl::KnownConstructor { side: optional_side(*side), position, constructor })
        }
        Swap(swaps) => swaps.iter().try_fold(goal.unchanged(), |done, written| {
            done.then(|goal| {
                on_each_side(optional_side(written.node.side), goal, |side, goal| {
                    swap(engine, side, &written.node, goal)
                })
            })
            .at(written.span)
        }),
        Interleave { side, blocks, times } => {
            on_each_side(optional_side(*side), goal, |side, goal| interleave(side, blocks, *times, goal))
        }
        Inline { side, use_tuple, target } => {
            inline(engine, optional_side(*side), use_tuple.unwrap_or(true), target, goal)
        }
        Kill { side, at, length } => apply(goal, ec_phl::Kill { place: place(side, at)?, length: *length }),
        Cfold { side, eager, at, length } => {
            apply(goal, Fold { place: place(side, at)?, length: *length, eager: *eager })
        }
        Alias { side, at, name } => apply(
            goal,
            ec_phl::Alias {
                place: place(side, at)?,
                name: name.as_ref().map_or("x", |name| &name.text).into(),
            },
        ),
        AliasValue { side, at, name, value } => {
            let value = code(side)?.reader.with_typer(|typer| typer.expression(value, None))?;
            apply(goal, Define { place: place(side, at)?, name: Name::new(&name.text), value })
        }
        AliasPattern { side, at, name, pattern } => {
            let (place, value) = (place(side, at)?, find_in_statement(&code(side)?, at, pattern, goal)?);
            apply(goal, ec_phl::AliasSubterm(Define { place, name: Name::new(&name.text), value }))
        }
        SplitAssignment { side, at } => apply(goal, ec_phl::SplitAssignment(place(side, at)?)),
        WeakenMemory { side, hypothesis, variables } => {
            let mut unifier = ec_core::Unifier::default();
            let declared =
                ec_elab::Typer::new(engine.scope(), goal.env(), &mut unifier).value_binders(variables)?;
            let locals = declared.into_iter().map(|(var, ty)| (var.name(), ty)).collect();
            apply(
                goal,
                ec_phl::WeakenMemory {
                    hypothesis: local_named(goal, hypothesis)?,
                    side: optional_side(*side),
                    locals,
                },
            )
        }
        Fission(cuts) => apply(
            goal,
            ec_phl::Fission {
                place: place(&cuts.side, &cuts.at)?,
                init: cuts.prelude,
                cuts: [cuts.first, cuts.second],
            },
        ),
        Fusion(cuts) => apply(
            goal,
            ec_phl::Fusion {
                place: place(&cuts.side, &cuts.at)?,
                init: cuts.prelude,
                lengths: [cuts.first, cuts.second],
            },
        ),
        Unroll { side, at } => apply(goal, ec_phl::Unroll(place(side, at)?)),
        UnrollFor { side, at, fold } => unroll_counted(engine, place(side, at)?, *fold, goal),
        SplitWhile { side, at, condition } => {
            let condition =
                code(side)?.reader.with_typer(|typer| typer.expression(condition, Some(&Type::bool())))?;
            apply(goal, ec_phl::SplitLoop { place: place(side, at)?, condition })
        }
        SimplifyIf { side, at: Some(at) } => apply(goal, ec_phl::MergeBranches(place(side, at)?)),
        SimplifyIf { side, at: None } => on_each_side(optional_side(*side), goal, edits::merge_all_branches),
        ProcChange { side, place, variables, body } => {
            edits::change(engine, optional_side(*side), place, (variables, body), goal)
        }
        ProcRewrite { side, at, term } => {
            edits::rewrite(engine, optional_side(*side), at, term.as_ref(), goal)
        }
        ProcRewriteAt(part, term) => edits::rewrite_condition(engine, part, term, goal),
        IdAssign(at, name) => {
            let target =
                code(&None)?.reader.with_typer(|typer| typer.assigned(std::slice::from_ref(name)))?;
            apply(goal, ec_phl::Reassign { place: place(&None, at)?, target })
        }
        _ => unsupported("reasoning with circuits"),
    }
}

pub(super) fn on_each_side(
    side: Option<Side>,
    goal: &Goal,
    tactic: impl Fn(Option<Side>, &Goal) -> Result<Derivation>,
) -> Result<Derivation> {
    each_side(side, goal)?
        .into_iter()
        .try_fold(goal.unchanged(), |done, side| done.then(|goal| tactic(side, goal)))
}

fn swap(engine: &Engine, side: Option<Side>, swap: &ast::Swap, goal: &Goal) -> Result<Derivation> {
    let code = Code::of(engine, side, goal)?;
    let (path, range, block) = match (&swap.range, &swap.destination) {
        (Some(range), _) => code.range(range).map(|(place, range, block)| (place.path, range, block))?,
        (None, SwapDestination::By(1..)) => (Vec::new(), 0..1, code.block.clone()),
        (None, SwapDestination::By(_)) => {
            (Vec::new(), code.block.len().saturating_sub(1)..code.block.len(), code.block.clone())
        }
        (None, SwapDestination::To(_)) => refuse!("say which statements move to this position"),
    };
    let target = match &swap.destination {
        SwapDestination::To(gap) => {
            Some(code.reader.with_typer(|typer| gap_in(typer, gap, Counting::Passed, &block))?)
        }
        SwapDestination::By(distance) => {
            let from = if *distance > 0 { range.end } else { range.start };
            isize::try_from(*distance).ok().and_then(|distance| from.checked_add_signed(distance))
        }
    };
    match target.filter(|target| *target <= block.len()) {
        Some(target) => move_to(Place { side, path, position: 0 }, range, target, goal),
        None => refuse!("the statements would move out of their block of ", block.len()),
    }
}

/// Moves the statements of `range`, in the block of `within`, to the gap `target`.
fn move_to(within: Place, range: Range<usize>, target: usize, goal: &Goal) -> Result<Derivation> {
    let (position, lengths) = match target {
        _ if target <= range.start => (target, [range.start - target, range.len()]),
        _ if target >= range.end => (range.start, [range.len(), target - range.end]),
        _ => refuse!("the statements cannot move to a position among themselves"),
    };
    apply(goal, Swap { place: Place { position, ..within }, lengths })
}

/// Merges runs of `times` groups each, so that one group of each run follows another.
fn interleave(side: Option<Side>, runs: &[(usize, usize)], times: usize, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let length = claim.block(claim.index(side)?).len();
    let fits = |&(start, size): &(usize, usize)| {
        start > 0 && size > 0 && size.saturating_mul(times).saturating_add(start - 1) <= length
    };
    let Some((&(first, mut merged), others)) = runs.split_first().filter(|_| runs.iter().all(fits)) else {
        refuse!("the runs do not lie within the ", length, " statements");
    };
    let mut done = goal.unchanged();
    for &(start, size) in others {
        if first + times * merged > start {
            refuse!("the runs must come in order, and not overlap");
        }
        for round in 0..times {
            let (from, to) = (start - 1 + round * size, first - 1 + round * (merged + size) + merged);
            done = done.then(|goal| {
                move_to(Place { side, path: Vec::new(), position: 0 }, from..from + size, to, goal)
            })?;
        }
        merged += size;
    }
    Ok(done)
}

fn unroll_counted(engine: &Engine, place: Place, fold: bool, goal: &Goal) -> Result<Derivation> {
    let length = |goal: &Goal| Code::of(engine, place.side, goal).map(|code| code.block.len());
    if !place.path.is_empty() {
        refuse!("`unroll for` needs a loop that is not inside another statement");
    }
    let original = length(goal)?;
    apply(goal, ec_phl::UnrollCounted(place.clone()))?.then(|goal| {
        let counter = Place { position: place.position - 1, ..place.clone() };
        let length = Some(length(goal)? + 1 - original);
        if fold { apply(goal, Fold { place: counter, length, eager: false }) } else { Ok(goal.unchanged()) }
    })
}

/// The first instance of a pattern in what the statement at a position evaluates.
fn find_in_statement(
    code: &Code,
    at: &ast::CodePosition,
    pattern: &ast::Formula,
    goal: &Goal,
) -> Result<Term> {
    let (_, range, block) = code.range(&ast::CodeRange {
        path: at.path.clone(),
        first: at.position.clone(),
        end: ast::RangeEnd::First,
    })?;
    let mut holes = Holes::default();
    let pattern = code.reader.typer(&mut holes.types).with_holes().formula(pattern, None)?;
    let memory = code.reader.env().locals().next().map(|local| local.var);
    let pattern = memory.map_or(pattern.clone(), |memory| pattern.with_memory(memory, Mem::Current));
    let evaluated = Term::tuple(block[range].iter().flat_map(Stmt::expressions).cloned().collect::<Vec<_>>());
    match ec_logic::find_occurrence(goal.env(), &mut holes, &pattern, &evaluated, &Search::WIDENING) {
        Some(found) => Ok(found),
        None => refuse!("the statement has no instance of the pattern"),
    }
}
