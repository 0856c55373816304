//! Weakest preconditions.

use ec_core::{Arm, Goal, Known, Logic, OpBody, Reduction, Result, Rule, Stmt, Term, deep, refuse};

use super::support::{Assignments, Claim, function, on_exception, variable_for};

/// Moves deterministic, loop-free code from the end of each program into the postcondition.
///
/// ```text
///   {P} before {wp(code, Q)}
///   ------------------------
///     {P} before; code {Q}
/// ```
///
/// The code may raise in `hoare`, and sample in `ehoare`. Refuses if it cannot get back to a given position.
pub struct Wp {
    /// How many statements of each program are to remain. If there is none, as few as possible do.
    pub keep: Vec<usize>,
}

impl Rule for Wp {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let original = Claim::on_statements(goal)?;
        if !self.keep.is_empty() && self.keep.len() != original.programs.len() {
            refuse!("expected ", original.programs.len(), " positions, one for each program");
        }
        let mut claim = original.clone();
        for index in original.indices() {
            let (kept, code) = original.split(index, self.keep.get(index).copied().unwrap_or(0))?;
            let calculus = Calculus { claim: &original, index };
            let (stuck, pending) = calculus.block(code, Assignments::before(claim.post.clone()))?;
            if let (Some(statement), false) = (stuck.last(), self.keep.is_empty()) {
                refuse!("`wp` cannot pass ", statement);
            }
            let remaining = &original.block(index)[..kept.len() + stuck.len()];
            claim = claim.with_block(index, remaining).with_post(pending.close(&original, index)?);
        }
        Ok(vec![claim.term()])
    }
}

struct Calculus<'a> {
    claim: &'a Claim<'a>,
    index: usize,
}

impl Calculus<'_> {
    /// The statements that remain, and what is to hold after them.
    fn block<'b>(&self, mut block: &'b [Stmt], mut post: Assignments) -> Result<(&'b [Stmt], Assignments)> {
        while let Some((statement, before)) = block.split_last()
            && self.can_pass(statement)
        {
            (block, post) = (before, deep(|| self.statement(statement, post))?);
        }
        Ok((block, post))
    }

    fn can_pass(&self, statement: &Stmt) -> bool {
        match (statement, &self.claim.logic) {
            (Stmt::Assign(..), _)
            | (Stmt::Sample(..), Logic::Ehoare)
            | (Stmt::Raise(_), Logic::Hoare { .. }) => true,
            (Stmt::Match(..), Logic::Ehoare) => false,
            (Stmt::If(..) | Stmt::Match(..), _) => {
                deep(|| statement.blocks().iter().all(|block| block.iter().all(|inner| self.can_pass(inner))))
            }
            _ => false,
        }
    }

    fn formula(&self, block: &[Stmt], post: &Assignments) -> Result<Term> {
        self.block(block, post.clone())?.1.close(self.claim, self.index)
    }

    fn statement(&self, statement: &Stmt, post: Assignments) -> Result<Assignments> {
        let (env, value) = (self.claim.env, |expression| self.claim.value(self.index, expression));
        Ok(Assignments::before(match statement {
            Stmt::Assign(target, expression) => return Ok(post.prepend(target, value(expression))),
            Stmt::If(guard, then, otherwise) => {
                Term::if_then_else(value(guard), self.formula(then, &post)?, self.formula(otherwise, &post)?)
            }
            Stmt::Match(scrutinee, arms) => {
                let arms = arms.iter().map(|arm| {
                    let (vars, body) = arm.open();
                    Ok(Arm::new(&vars, &self.formula(&body, &post)?))
                });
                env.match_term(value(scrutinee), arms.collect::<Result<_>>()?)?
            }
            Stmt::Sample(target, from) => {
                let (binding, sample) = variable_for(target, from, "");
                let body = post.prepend(target, sample).close(self.claim, self.index)?;
                env.known(Known::Ep, &[target.ty()], &[value(from), function(binding, &body)])?
            }
            Stmt::Raise(exception) => self.on_raise(&value(exception))?,
            _ => refuse!("`wp` cannot pass ", statement),
        }))
    }

    fn on_raise(&self, exception: &Term) -> Result<Term> {
        let env = self.claim.env;
        let named = |term: &Term| {
            let (path, _, args) = term.as_op()?;
            matches!(env.find_op(path)?.body, OpBody::Exception).then(|| (path, args.to_vec()))
        };
        let raises = self.claim.raises();
        let post = match env.reduce_until(exception, &Reduction { user: false, ..Reduction::full() }, named) {
            Some((path, args)) => on_exception(raises, Some(path), &args),
            None if raises.iter().all(|(key, _)| key.is_none()) => on_exception(raises, None, &[]),
            None => refuse!("cannot tell which exception ", exception, " is"),
        };
        match post {
            Some(post) => Ok(post),
            None => refuse!("the judgement has no postcondition for the exception ", exception),
        }
    }
}
