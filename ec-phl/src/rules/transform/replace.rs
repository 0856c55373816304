//! Replacing code by other code that does the same.

use ec_core::analysis::{Effects, Footprint};
use ec_core::{Arm, Block, Goal, Logic, MemType, Program, Result, Rule, Stmt, Subject, Term, Var, refuse};

use super::take;
use crate::support::{Claim, Context, Place, equiv, filter_conjuncts, map_expressions, same_values};

/// `old ~~> new`, with the first premise `{F /\ ={what both read}} old ~ new {={what is seen later}}`.
///
/// `F` holds the conjuncts of the precondition that nothing before `old` may change. Inside a loop, the whole
/// loop runs both before and after `old`. Refuses code that may raise if there are exceptional postconditions.
pub struct Replace {
    /// Where `old` starts.
    pub place: Place,
    /// Its length.
    pub length: usize,
    /// The statements that replace it.
    pub new: Block,
    /// The locals of the program, with any that only `new` uses.
    pub locals: MemType,
}

impl Rule for Replace {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (index, mut alike) = (claim.index(self.place.side)?, Term::truth());
        let replaced = self.place.edit(&claim, |before, rest, context| {
            let (old, after) = take(rest, self.length)?;
            alike = context.for_all_bound(&self.alike(&claim, index, [before, old, after], context)?);
            Ok(Block::concat([before, &self.new, after]))
        })?;
        let replaced = Claim::of_term(claim.env, &replaced)?;
        let subject = Subject::Block(self.locals.clone(), replaced.block(index).into());
        Ok(vec![alike, replaced.with_subject(index, subject).term()])
    }
}

impl Replace {
    fn alike(
        &self,
        claim: &Claim,
        index: usize,
        [before, old, after]: [&[Stmt]; 3],
        context: &Context,
    ) -> Result<Term> {
        let effects = |block: &[Stmt]| Effects::of_block(claim.env, block);
        let (of_old, of_new) = (effects(old)?, effects(&self.new)?);
        let may_raise = |effects: &Effects| effects.raises || effects.runs_unknown_code;
        if !claim.raises().is_empty() && (may_raise(&of_old) || may_raise(&of_new)) {
            refuse!("the code may raise an exception, of which an `equiv` judgement says nothing");
        }
        let mut shared = of_old.reads.clone();
        shared.retain(|place| of_new.reads.contains(place));

        let mut seen = effects(&Block::concat([after, &context.afterwards(before)]))?.reads;
        if context.in_loop {
            seen.add(&shared);
        }
        claim.posts().for_each(|post| seen.add(&claim.reads(index, post)));
        let mut observed = Footprint::default();
        for place in of_old.writes.clone().union(&of_new.writes).iter() {
            if claim.env.may_touch(&seen, place)? {
                observed.insert(place.clone());
            }
        }

        let mut changed = claim.writes(&Block::concat([&context.earlier, before]))?;
        if context.in_loop {
            changed.add(&claim.writes(&Block::concat([old, after, &context.looping]))?);
        }
        let memories = [Var::fresh("&1"), Var::fresh("&2")];
        let frame =
            frame(claim, index, &changed)?.map(|frame| frame.with_memory(claim.memory(index), memories[0]));
        let program = |memory, locals, block| Program { memory, subject: Subject::Block(locals, block) };
        Ok(equiv(
            program(memories[0], claim.initial_locals(index)?, old.into()),
            program(memories[1], self.locals.clone(), self.new.clone()),
            Term::all(frame.into_iter().chain([same_values(claim.env, &shared, memories)?])),
            same_values(claim.env, &observed, memories)?,
        ))
    }
}

/// The conjuncts of the precondition that read only the memory of one program, and nothing that `changed`.
fn frame(claim: &Claim, index: usize, changed: &Footprint) -> Result<Option<Term>> {
    if claim.logic == Logic::Ehoare {
        return Ok(None);
    }
    filter_conjuncts(&claim.pre, &|part| {
        Ok(claim.is_one_sided(index, part)
            && claim.env.conflict(&claim.reads(index, part), changed)?.is_none())
    })
}

/// `s[e] ~~> s[e']`, with the first premise `forall memory, e = e'`, for what the statement `s` itself evaluates.
pub struct ReplaceExpression {
    /// The statement.
    pub place: Place,
    /// `e'`, under the variables that enclosing `match` statements bind. For a call, the tuple of the arguments.
    pub value: Arm<Term>,
}

impl Rule for ReplaceExpression {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let (index, mut equal) = (claim.index(self.place.side)?, Term::truth());
        let replaced = self.place.replace(&claim, |statement, context| {
            if self.value.params().len() != context.bound.len() {
                refuse!("the new expression is not under the patterns that enclose ", statement);
            }
            let bound: Vec<_> = context.bound.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect();
            let (old, new) = (Term::tuple(statement.expressions()), self.value.instantiate(&bound));
            let equation = claim.value(index, &Term::equal(old, new.clone()));
            equal = claim.for_memory(index, context.for_all_bound(&equation))?;
            Ok(vec![evaluating(statement, new)?])
        })?;
        Ok(vec![equal, replaced])
    }
}

fn evaluating(statement: &Stmt, value: Term) -> Result<Stmt> {
    match (statement, value.as_tuple()) {
        (Stmt::Call(target, proc, _), Some(args)) => {
            Ok(Stmt::Call(target.clone(), proc.clone(), args.to_vec()))
        }
        (Stmt::Call(target, proc, args), None) if !args.is_empty() => {
            Ok(Stmt::Call(target.clone(), proc.clone(), vec![value]))
        }
        _ if statement.expressions().is_empty() => refuse!(statement, " has no expression"),
        _ => map_expressions(statement, |_| Ok(value.clone())),
    }
}
