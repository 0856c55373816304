//! The patterns of `replace`: regular expressions over statements, which name the parts that they match.

use ec_core::{Block, Name, Result, Stmt, deep, error, refuse};
use ec_syntax::ast::{BlockPattern, StatementPattern};

/// Backtracking may take exponential time.
const MAX_STEPS: usize = 1_000_000;

/// What each name stands for in the first match of a pattern.
pub(super) fn named_parts(pattern: &BlockPattern, block: &[Stmt]) -> Result<Vec<(Name, Block)>> {
    let mut matcher = Matcher { named: Vec::new(), steps: 0 };
    if !matcher.search(pattern, block)? {
        refuse!("the pattern does not match the program");
    }
    Ok(matcher.named.into_iter().rev().map(|(name, statements)| (name, statements.into())).collect())
}

struct Matcher<'a> {
    named: Vec<(Name, &'a [Stmt])>,
    steps: usize,
}

/// Whether the rest of the pattern matches what is left of the block.
type Rest<'r, 'a> = &'r dyn Fn(&mut Matcher<'a>, &'a [Stmt]) -> Result<bool>;

impl<'a> Matcher<'a> {
    fn search(&mut self, pattern: &BlockPattern, block: &'a [Stmt]) -> Result<bool> {
        let last_start = if pattern.anchored_start { 0 } else { block.len() };
        for start in 0..=last_start {
            if self.prefix(&pattern.body, &block[start..], &|_, left| {
                Ok(!pattern.anchored_end || left.is_empty())
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the pattern matches some start of the block, after which `rest` does. If not, it names nothing.
    fn prefix(&mut self, pattern: &StatementPattern, block: &'a [Stmt], rest: Rest<'_, 'a>) -> Result<bool> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(error!(Limit, "matching the pattern takes more than ", MAX_STEPS, " steps"));
        }
        let count = self.named.len();
        let matches = deep(|| self.alternatives(pattern, block, rest))?;
        if !matches {
            self.named.truncate(count);
        }
        Ok(matches)
    }

    fn alternatives(
        &mut self,
        pattern: &StatementPattern,
        block: &'a [Stmt],
        rest: Rest<'_, 'a>,
    ) -> Result<bool> {
        use StatementPattern::*;
        match pattern {
            Any => self.repeat(pattern, (0, None), true, block, rest),
            Named(name, body) => {
                let body = body.as_deref().unwrap_or(&Any);
                self.naming(&name.text, block, rest, |matcher, rest| matcher.prefix(body, block, rest))
            }
            Sequence(items) => self.sequence(items, block, rest),
            Choice(choices) => {
                choices.iter().try_fold(false, |found, choice| Ok(found || self.prefix(choice, block, rest)?))
            }
            Repeat { min, max, greedy, body } => self.repeat(body, (*min, *max), *greedy, block, rest),
            _ => match block.split_first() {
                Some((first, others)) => Ok(self.statement(pattern, first)? && rest(self, others)?),
                None => Ok(false),
            },
        }
    }

    fn statement(&mut self, pattern: &StatementPattern, statement: &'a Stmt) -> Result<bool> {
        use StatementPattern::*;
        let mut inside = |pattern: &Option<Box<BlockPattern>>, block: &'a Block| {
            pattern.as_ref().map_or(Ok(true), |pattern| self.search(pattern, block))
        };
        Ok(match (pattern, statement) {
            (Assign, Stmt::Assign(..)) | (Sample, Stmt::Sample(..)) | (Call, Stmt::Call(..)) => true,
            (If(yes, no), Stmt::If(_, then, otherwise)) => inside(yes, then)? && inside(no, otherwise)?,
            (While(pattern), Stmt::While(_, body)) => inside(pattern, body)?,
            _ => false,
        })
    }

    fn sequence(
        &mut self,
        items: &[StatementPattern],
        block: &'a [Stmt],
        rest: Rest<'_, 'a>,
    ) -> Result<bool> {
        match items.split_first() {
            Some((first, others)) => {
                self.prefix(first, block, &|matcher, left| matcher.sequence(others, left, rest))
            }
            None => rest(self, block),
        }
    }

    /// In a repetition, `_` is one statement, and a name stands for all the repeats.
    fn repeat(
        &mut self,
        body: &StatementPattern,
        (min, max): (usize, Option<usize>),
        greedy: bool,
        block: &'a [Stmt],
        rest: Rest<'_, 'a>,
    ) -> Result<bool> {
        if let StatementPattern::Named(name, inner) = body {
            let inner = inner.as_deref().unwrap_or(&StatementPattern::Any);
            let repeats = |matcher: &mut Self, rest: Rest<'_, 'a>| {
                matcher.repeat(inner, (min, max), greedy, block, rest)
            };
            return self.naming(&name.text, block, rest, repeats);
        }
        let stop = |matcher: &mut Self| Ok(min == 0 && rest(matcher, block)?);
        let again = |matcher: &mut Self, left: &'a [Stmt]| {
            let fewer = (min.saturating_sub(1), max.map(|max| max - 1));
            Ok((min > 0 || left.len() < block.len())
                && deep(|| matcher.repeat(body, fewer, greedy, left, rest))?)
        };
        let go_on = |matcher: &mut Self| match body {
            _ if max == Some(0) => Ok(false),
            StatementPattern::Any => block.get(1..).map_or(Ok(false), |left| again(matcher, left)),
            _ => matcher.prefix(body, block, &again),
        };
        Ok(!greedy && stop(self)? || go_on(self)? || greedy && stop(self)?)
    }

    /// Names what `part` takes from the start of the block.
    fn naming(
        &mut self,
        name: &str,
        block: &'a [Stmt],
        rest: Rest<'_, 'a>,
        part: impl FnOnce(&mut Self, Rest<'_, 'a>) -> Result<bool>,
    ) -> Result<bool> {
        part(self, &|matcher, left| {
            let count = matcher.named.len();
            matcher.named.push((name.into(), &block[..block.len() - left.len()]));
            let matches = rest(matcher, left)?;
            if !matches {
                matcher.named.truncate(count);
            }
            Ok(matches)
        })
    }
}
