//! Positions in programs.

use ec_core::{Block, Lvalue, Name, Stmt, error};
use ec_syntax::ast::{Anchor, BlockPath, Branch, CodeRange, Position, QualifiedName, RangeEnd, Shape};

use super::Typer;
use crate::Result;

impl Typer<'_> {
    /// The index, from 0, that a position has among `statements`. It may be out of range.
    ///
    /// The number `n` is the index `n - 1`, and `-1` is the last statement.
    pub fn position(&self, position: &Position, statements: &[Stmt]) -> Result<i64> {
        let length = statements.len() as i64;
        let anchor = match &position.anchor {
            Anchor::Number(number) if *number < 0 => length.saturating_add(*number),
            Anchor::Number(number) => number - 1,
            Anchor::Matching(shape, rank) => {
                let mut matching = Vec::new();
                for (index, statement) in (0..).zip(statements) {
                    matching.extend(self.has_shape(statement, shape)?.then_some(index));
                }
                let rank = rank.unwrap_or(1);
                let rank = if rank < 0 { (matching.len() as i64).saturating_add(rank) } else { rank - 1 };
                let found = usize::try_from(rank).ok().and_then(|rank| matching.get(rank));
                *found.ok_or_else(|| error!(Tactic, "no statement matches this position"))?
            }
        };
        Ok(anchor.saturating_add(position.offset))
    }

    /// The last position of a range, as one in the block that holds the range.
    pub fn last_of(&self, range: &CodeRange, statements: &[Stmt]) -> Result<Position> {
        Ok(match &range.end {
            RangeEnd::First => range.first.clone(),
            RangeEnd::At(last) => last.clone(),
            RangeEnd::Further(last) => {
                let passed = self.index(&range.first, statements)? + 1;
                // Counted from the end, a number names the statement after the range.
                let is_inside = !matches!(last.anchor, Anchor::Number(..0));
                let further = self.position(last, &statements[passed..])?.saturating_add(is_inside.into());
                Position { anchor: Anchor::Number(passed as i64), offset: further }
            }
        })
    }

    /// The index of the statement at a position.
    pub fn index(&self, position: &Position, statements: &[Stmt]) -> Result<usize> {
        let index = usize::try_from(self.position(position, statements)?)
            .ok()
            .filter(|index| *index < statements.len());
        Ok(index.ok_or_else(|| {
            error!(Tactic, "this position is not among the ", statements.len(), " statements")
        })?)
    }

    /// For each step, the index of a statement and of one of its [`blocks`](Stmt::blocks); and the last block.
    pub fn block_path<'b>(
        &self,
        path: &BlockPath,
        mut block: &'b Block,
    ) -> Result<(Vec<(usize, usize)>, &'b Block)> {
        let mut steps = Vec::new();
        for (position, branch) in path {
            let index = self.index(position, block)?;
            let number = self.branch(&block[index], branch)?;
            block = block[index].blocks()[number];
            steps.push((index, number));
        }
        Ok((steps, block))
    }

    /// The position of a branch among the [`blocks`](Stmt::blocks) of a statement.
    pub fn branch(&self, statement: &Stmt, branch: &Branch) -> Result<usize> {
        let number = match (statement, branch) {
            (Stmt::If(..) | Stmt::While(..), Branch::Then) => Some(0),
            (Stmt::If(..), Branch::Else) => Some(1),
            (Stmt::Match(scrutinee, _), Branch::Constructor(name)) => {
                let constructors =
                    self.context.env.datatype(scrutinee.ty()).map(|(data, _)| &data.constructors);
                constructors
                    .and_then(|all| all.iter().position(|(path, _)| path.name() == Name::new(&name.text)))
            }
            _ => None,
        };
        let number = number.filter(|number| *number < statement.blocks().len());
        Ok(number.ok_or_else(|| error!(Tactic, "the statement ", statement, " has no such branch"))?)
    }

    fn has_shape(&self, statement: &Stmt, shape: &Shape) -> Result<bool> {
        let writes = |target: Option<&Lvalue>, name: &Option<QualifiedName>, among_several: bool| match name {
            None => Ok(true),
            Some(name) => {
                let (wanted, _) = self.program_variable(name)?;
                let written = target.map_or(&[][..], |target| &target.0);
                Ok((among_several || written.len() == 1)
                    && written.iter().any(|(variable, _)| *variable == wanted))
            }
        };
        match (statement, shape) {
            (Stmt::If(..), Shape::If) | (Stmt::While(..), Shape::While) | (Stmt::Match(..), Shape::Match) => {
                Ok(true)
            }
            (Stmt::Assign(..), Shape::Assign(name))
            | (Stmt::Sample(..), Shape::Sample(name))
            | (Stmt::Call(..), Shape::Call(name)) => writes(statement.target(), name, false),
            (Stmt::Assign(target, _), Shape::AssignTuple(name)) if target.0.len() > 1 => {
                writes(Some(target), name, true)
            }
            _ => Ok(false),
        }
    }
}
