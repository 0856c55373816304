//! From positions as written to indices.

use std::ops::Range;

use ec_core::{Block, Goal, Side, Stmt, deep, error, refuse};
use ec_elab::Typer;
use ec_phl::support::{Claim, Place};
use ec_syntax::ast::{self, Anchor, BlockPath, CodePosition, CodeRange, Edge, Gap, Position};

use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

/// How a tactic reads a number as a gap.
#[derive(Clone, Copy)]
pub(super) enum Counting {
    /// It counts the statements before the gap.
    Passed,
    /// It names the statement after the gap.
    Next,
    /// It names the statement before the gap.
    Previous,
}

/// One program of a judgement on statements.
pub(super) struct Code<'a> {
    pub reader: Reader<'a>,
    pub block: Block,
    side: Option<Side>,
}

impl<'a> Code<'a> {
    pub fn of(engine: &Engine<'a>, side: Option<Side>, goal: &Goal) -> Result<Code<'a>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(side)?;
        Ok(Code { reader: Reader::side(engine, &claim, index)?, block: claim.block(index).into(), side })
    }

    pub fn gap(&self, gap: &Gap, counting: Counting) -> Result<usize> {
        self.reader.with_typer(|typer| gap_in(typer, gap, counting, &self.block))
    }

    pub fn index(&self, position: &Position) -> Result<usize> {
        self.reader.with_typer(|typer| typer.index(position, &self.block))
    }

    pub fn place(&self, at: &CodePosition) -> Result<Place> {
        self.gap_at(&at.path, &Gap { edge: None, position: at.position.clone() })
    }

    /// A gap at any depth, in which a number names the statement after it.
    pub fn gap_at(&self, path: &BlockPath, gap: &Gap) -> Result<Place> {
        self.reader.with_typer(|typer| {
            let (path, block) = typer.block_path(path, &self.block)?;
            Ok(Place { side: self.side, path, position: gap_in(typer, gap, Counting::Next, block)? })
        })
    }

    /// The start of a range, its positions, and the block that holds them.
    pub fn range(&self, range: &CodeRange) -> Result<(Place, Range<usize>, Block)> {
        self.reader.with_typer(|typer| {
            let (path, block) = typer.block_path(&range.path, &self.block)?;
            let gap = |position: &Position, counting| {
                gap_in(typer, &Gap { edge: None, position: position.clone() }, counting, block)
            };
            let start = gap(&range.first, Counting::Next)?;
            let end = gap(&typer.last_of(range, block)?, Counting::Previous)?;
            if end < start {
                refuse!("the range ends before it starts");
            }
            Ok((Place { side: self.side, path, position: start }, start..end, block.clone()))
        })
    }
}

/// How many statements come before a gap.
pub(super) fn gap_in(typer: &Typer, gap: &Gap, counting: Counting, block: &[Stmt]) -> Result<usize> {
    let from_zero = matches!((counting, &gap.position.anchor), (Counting::Passed, Anchor::Number(0..)));
    let after = gap.edge.map_or(matches!(counting, Counting::Previous), |edge| edge == Edge::After);
    let count = typer.position(&gap.position, block)?.saturating_add(i64::from(from_zero) + i64::from(after));
    let count = usize::try_from(count).ok().filter(|count| *count <= block.len());
    Ok(count.ok_or_else(|| error!(Tactic, "this position is not within the ", block.len(), " statements"))?)
}

/// The statements at any depth that are wanted, in the order of the text.
pub(super) fn find_places<'a>(
    side: Option<Side>,
    block: &'a [Stmt],
    is_wanted: &dyn Fn(&Stmt) -> bool,
) -> Vec<(Place, &'a Stmt)> {
    let mut found = Vec::new();
    for (position, statement) in block.iter().enumerate() {
        if is_wanted(statement) {
            found.push((Place { side, path: Vec::new(), position }, statement));
        }
        for (branch, inner) in statement.blocks().into_iter().enumerate() {
            for (mut place, nested) in deep(|| find_places(side, inner, is_wanted)) {
                place.path.insert(0, (position, branch));
                found.push((place, nested));
            }
        }
    }
    found
}

/// A cut for each program, or none.
pub(super) fn cuts(engine: &Engine, gaps: &[Gap], goal: &Goal) -> Result<Vec<usize>> {
    let sides: &[_] = if gaps.len() == 1 { &[None] } else { &[Some(Side::Left), Some(Side::Right)] };
    gaps.iter()
        .zip(sides)
        .map(|(gap, side)| Code::of(engine, *side, goal)?.gap(gap, Counting::Passed))
        .collect()
}

/// The side, or else every side that the judgement has.
pub(super) fn each_side(side: Option<Side>, goal: &Goal) -> Result<Vec<Option<Side>>> {
    let is_relational = Claim::on_statements(goal)?.programs.len() == 2;
    Ok(if side.is_none() && is_relational { vec![Some(Side::Left), Some(Side::Right)] } else { vec![side] })
}

pub(super) fn side(side: ast::Side) -> Side {
    match side {
        ast::Side::Left => Side::Left,
        ast::Side::Right => Side::Right,
    }
}

pub(super) fn optional_side(written: Option<ast::Side>) -> Option<Side> {
    written.map(side)
}
