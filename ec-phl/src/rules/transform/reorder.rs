//! Moving and removing code.

use ec_core::analysis::Effects;
use ec_core::{Block, Goal, Result, Rule, Stmt, Term, error, refuse};

use super::take;
use crate::support::{Claim, Place, certain};

/// Exchanges two adjacent blocks: `first; second ~~> second; first`.
///
/// Refuses if one block writes what the other reads or writes, or if either may raise.
pub struct Swap {
    /// Where `first` starts.
    pub place: Place,
    /// The lengths of `first` and `second`.
    pub lengths: [usize; 2],
}

impl Rule for Swap {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let swapped = self.place.edit(&claim, |before, rest, _| {
            let (first, rest) = take(rest, self.lengths[0])?;
            let (second, after) = take(rest, self.lengths[1])?;
            require_independent(&claim, first, second)
                .map_err(|cause| error!(Tactic, "these statements cannot be swapped").because(cause))?;
            Ok(Block::concat([before, second, first, after]))
        })?;
        Ok(vec![swapped])
    }
}

/// Refuses unless the order of two blocks makes no difference.
pub(super) fn require_independent(claim: &Claim, first: &[Stmt], second: &[Stmt]) -> Result<()> {
    let effects = |block: &[Stmt]| -> Result<Vec<Effects>> {
        block.iter().map(|statement| Effects::of_block(claim.env, std::slice::from_ref(statement))).collect()
    };
    let (firsts, seconds) = (effects(first)?, effects(second)?);
    for (statement, effects) in first.iter().zip(&firsts).chain(second.iter().zip(&seconds)) {
        if effects.raises || effects.runs_unknown_code && !claim.raises().is_empty() {
            refuse!(statement, " may raise an exception");
        }
    }
    for a in first.iter().zip(&firsts) {
        for b in second.iter().zip(&seconds) {
            for (writer, other, used, verb) in
                [(a, b, &b.1.reads, "read"), (b, a, &a.1.reads, "read"), (a, b, &b.1.writes, "write")]
            {
                match claim.env.conflict(&writer.1.writes, used)? {
                    Some((x, y)) if x == y => {
                        refuse!(writer.0, " writes ", &x, ", which ", other.0, " ", verb, "s")
                    }
                    Some((x, y)) => {
                        refuse!(
                            writer.0,
                            " writes ",
                            &x,
                            " and ",
                            other.0,
                            " ",
                            verb,
                            "s ",
                            &y,
                            ", and no restriction keeps these apart"
                        )
                    }
                    None => {}
                }
            }
        }
    }
    Ok(())
}

/// Removes dead code: `code ~~> skip`, with the first premise `[true] code [true] = 1`.
///
/// Refuses if the code writes what a postcondition or a later statement reads. In a loop, the rest of it is later.
pub struct Kill {
    /// Where the code starts.
    pub place: Place,
    /// Its length. By default it goes on to the end of its block.
    pub length: Option<usize>,
}

impl Rule for Kill {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (index, mut lossless) = (claim.index(self.place.side)?, Term::truth());
        let shorter = self.place.edit(&claim, |before, rest, context| {
            let (code, after) = take(rest, self.length.unwrap_or(rest.len()))?;
            let writes = claim.writes(code)?;
            let later = Effects::of_block(claim.env, &Block::concat([after, &context.afterwards(before)]))?;
            if let Some((written, _)) = claim.env.conflict(&writes, &later.reads)? {
                refuse!("the code writes ", &written, ", which later code reads");
            }
            for post in claim.posts() {
                if let Some((written, _)) = claim.env.conflict(&writes, &claim.reads(index, post))? {
                    refuse!("the code writes ", &written, ", which the postcondition reads");
                }
            }
            lossless =
                context.for_all_bound(&certain(claim.program(index, code), Term::truth(), Term::truth()));
            Ok(Block::concat([before, after]))
        })?;
        Ok(vec![lossless, shorter])
    }
}
