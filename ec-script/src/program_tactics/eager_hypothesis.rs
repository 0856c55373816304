//! The manual's forms of `eager`, which name a judgement `{A} S ~ S' {B}` on the moved statements.

use ec_core::{
    Assertion, Block, Derivation, Goal, Inference, MemType, Program, ProofTerm, Side, Stmt, Subject, Term,
    Var, refuse,
};
use ec_logic::{attempt, must_close, or_else};
use ec_phl::support::{Claim, Place, equiv, same_interface};
use ec_phl::{Conseq, Seq, Spec, Swap};
use ec_prhl::{
    AbstractCalls, EagerCall, Equalities, Hint, RenamingAbstract, RenamingSeq, RenamingWhile, Similar,
};
use ec_syntax::ast::{Formula, Gap, Swapping};

use super::apply;
use super::automation::{auto, by_logic};
use super::eager::{blank_contract, cuts_within};
use super::guards::prove_guard;
use super::reader::Reader;
use super::relational::plain_sim;
use crate::Result;
use crate::tactics::{Engine, local_named, new_local};

/// The judgement on the moved statements, which is a hypothesis of the goal at hand.
pub(super) struct Moved<'a> {
    engine: &'a Engine<'a>,
    hypothesis: Var,
    claim: Claim<'a>,
}

/// Runs a tactic with the judgement as a hypothesis. If it is stated here, it is the first goal.
pub(super) fn with_hypothesis(
    engine: &Engine,
    swapping: &Swapping,
    goal: &Goal,
    tactic: impl FnOnce(&Moved, &Goal) -> Result<Derivation>,
) -> Result<Derivation> {
    let (name, left, right, pre, post) = match swapping {
        Swapping::Hypothesis(name) => {
            return tactic(&Moved::of(engine, local_named(goal, name)?, goal)?, goal);
        }
        Swapping::Stated { name, left, right, pre, post } => (name, left, right, pre, post),
    };
    let (claim, hypothesis) = (Claim::of(goal)?, new_local(goal, name)?);
    if claim.programs.len() != 2 {
        refuse!("expected an `equiv` or `eager` judgement");
    }
    let program = |index, statements| {
        let locals = if claim.is_on_statements() { claim.initial_locals(index)? } else { MemType::default() };
        let reader = Reader::new(engine, goal.env(), vec![(claim.memory(index), locals.clone())]);
        let block = reader.with_typer(|typer| typer.statements(statements))?;
        Ok::<_, crate::Error>(Program { memory: claim.memory(index), subject: Subject::Block(locals, block) })
    };
    let blank = equiv(program(0, left)?, program(1, right)?, Term::truth(), Term::truth());
    let blank = Claim::of_term(goal.env(), &blank)?;
    let reader = Reader::initial(engine, &blank)?;
    let spec = Spec { pre: reader.formula(pre)?, post: reader.formula(post)?, raises: Vec::new() };
    goal.infer(&Inference::Cut(blank.with_spec(&spec)?.term()))?.then_last(|goal| {
        goal.introduce(&[hypothesis])?.then_first(|goal| tactic(&Moved::of(engine, hypothesis, goal)?, goal))
    })
}

impl<'a> Moved<'a> {
    fn of(engine: &'a Engine<'a>, hypothesis: Var, goal: &'a Goal) -> Result<Moved<'a>> {
        let claim = Claim::of_term(goal.env(), goal.term_at(ec_core::Target::Local(hypothesis))?)?;
        if !claim.is_on_statements() {
            refuse!(hypothesis, " is not a judgement on statements");
        }
        Ok(Moved { engine, hypothesis, claim: claim.relational()? })
    }

    /// `eager seq`
    pub fn sequence(&self, at: &(Gap, Gap), middle: &Formula, goal: &Goal) -> Result<Derivation> {
        let moved = self.lengths(goal)?;
        let middle = Reader::initial(self.engine, &Claim::of(goal)?)?.formula(middle)?;
        apply(goal, RenamingSeq { moved, cuts: cuts_within(self.engine, at, moved, goal)?, middle })?
            .then_first(|goal| self.prove(goal))
    }

    /// `eager while`, whose invariant is `B`.
    pub fn while_loop(&self, goal: &Goal) -> Result<Derivation> {
        let (moved, invariant) = (self.lengths(goal)?, self.claim.assertion(&self.claim.post));
        let spec = Spec { pre: invariant.clone(), post: invariant, raises: Vec::new() };
        apply(goal, Conseq { spec, frame: false })?.then_each(|position, goal| match position {
            0 | 1 => prove_guard(self.engine, goal),
            _ => apply(goal, RenamingWhile(moved))?
                .then_last(|goal| prove_guard(self.engine, goal))?
                .then_first(|goal| self.prove(goal)),
        })
    }

    /// `eager proc`, on an abstract procedure.
    pub fn abstract_proc(&self, invariant: &Formula, goal: &Goal) -> Result<Derivation> {
        let claim = Claim::of(goal)?;
        let invariant = Reader::globals(self.engine, &claim)?.formula(invariant)?;
        apply(goal, Conseq { spec: AbstractCalls(invariant.clone()).spec(&claim)?, frame: false })?
            .then_last(|goal| apply(goal, RenamingAbstract(invariant))?.then_first(|goal| self.prove(goal)))
    }

    /// `eager`: through all the code, one statement at a time. The first goal left says that the precondition
    /// gives the equalities needed at the start; each pair of calls leaves an `eager` judgement.
    pub fn statements(&self, invariant: &Formula, goal: &Goal) -> Result<Derivation> {
        let (claim, moved) = (Claim::on_statements(goal)?.relational()?, self.lengths(goal)?);
        let invariant = Reader::globals(self.engine, &claim)?.formula(invariant)?;
        let (left, right) = (&claim.block(0)[moved[0]..], claim.block(1));
        if left.is_empty() || left.len() + moved[1] != right.len() {
            refuse!("the statements must move through as many statements on each side, and at least one");
        }
        let needed_at = |start: usize| {
            let rest = claim.with_block(0, &left[start..]).with_block(1, &right[start..left.len()]);
            needed_before(&rest, &claim.read(&invariant)?)
        };
        let mut done = apply(goal, Seq { cuts: vec![0, 0], middle: needed_at(0)? })?;
        for start in 1..left.len() {
            let rule = RenamingSeq { moved, cuts: [1, 1], middle: needed_at(start)? };
            done = done.then_last(|goal| {
                apply(goal, rule)?.permute(&[0, 3]).then_each(|position, goal| match position {
                    0 => self.prove(goal),
                    1 => attempt(goal, plain_sim(None, goal)),
                    2 => self.one_statement(&invariant, goal),
                    _ => Ok(goal.unchanged()),
                })
            })?;
        }
        done.then_last(|goal| self.one_statement(&invariant, goal))
    }

    /// Reduces `S; a ~ b; S'` to an `eager` judgement for two calls, and else tries to exchange `S` and `a`.
    fn one_statement(&self, invariant: &Assertion, goal: &Goal) -> Result<Derivation> {
        let claim = Claim::on_statements(goal)?;
        let finish = |goal: &Goal| auto(self.engine, goal)?.then(|goal| prove_guard(self.engine, goal));
        if let (Stmt::Call(..), Stmt::Call(..)) = (claim.last(0)?.0, claim.first(1)?.0) {
            let blank = blank_contract(&claim)?;
            let spec = or_else(AbstractCalls(invariant.clone()).spec(&blank), || {
                let (procs, memories) =
                    ([blank.proc(0)?, blank.proc(1)?], [blank.memory(0), blank.memory(1)]);
                let (arguments, result) = same_interface(claim.env, procs, memories)?;
                let with = |same| Ok::<_, ec_core::Error>(Term::and(same, blank.read(invariant)?));
                Ok(Spec::of(&blank.with_pre(with(arguments)?).with_post(with(result)?)))
            })?;
            return apply(goal, EagerCall(blank.with_spec(&spec)?.term()))?.then_last(finish);
        }
        let place = Place { side: Some(Side::Left), path: Vec::new(), position: 0 };
        let exchanged = || {
            let halves = apply(goal, Swap { place, lengths: [claim.last(0)?.1.len(), 1] })?.then(|goal| {
                let middle = Term::and(claim.post.clone(), claim.read(invariant)?);
                apply(goal, Seq { cuts: vec![1, 1], middle: claim.assertion(&middle) })
            })?;
            let rest = halves
                .then_last(|goal| self.prove(goal))?
                .then(|goal| plain_sim(None, goal)?.then(finish))?;
            Ok(must_close(rest)?)
        };
        attempt(goal, exchanged())
    }

    /// The lengths of `S` and `S'`, with which the left program must start and the right one end.
    fn lengths(&self, goal: &Goal) -> Result<[usize; 2]> {
        let claim = Claim::on_statements(goal)?.relational()?;
        let ([before, after], right) = ([0, 1].map(|index| self.claim.block(index)), claim.block(1));
        let found =
            [claim.block(0).get(..before.len()), right.len().checked_sub(after.len()).map(|n| &right[n..])];
        for (index, moved) in [before, after].into_iter().enumerate() {
            if !found[index].is_some_and(|found| claim.env.same_statements(found, moved)) {
                refuse!(
                    claim.describe(index),
                    [" must start with ", " must end with "][index],
                    Block::from(moved)
                );
            }
        }
        Ok([before.len(), after.len()])
    }

    /// Derives `{R} S ~ S' {R}` from the hypothesis, and leaves what it cannot prove of that step.
    fn prove(&self, goal: &Goal) -> Result<Derivation> {
        apply(goal, Conseq { spec: Spec::of(&self.claim), frame: true })?.then_each(|position, goal| {
            match position {
                0 | 1 => by_logic(goal)?.then(|goal| prove_guard(self.engine, goal)),
                _ => Ok(goal.exact(&ProofTerm::Hypothesis(self.hypothesis))?),
            }
        })
    }
}

/// The invariant, with the equalities that similar code needs for the postcondition if all calls keep the former.
fn needed_before(claim: &Claim, invariant: &Term) -> Result<Assertion> {
    let memories = [claim.memory(0), claim.memory(1)];
    let (Some(kept), Some(wanted)) =
        (Equalities::stated_by(invariant, memories), Equalities::needed_for(&claim.post, memories))
    else {
        refuse!("the invariant and the postcondition must be conjunctions of equalities");
    };
    let hints = vec![Hint { procs: [None, None], equalities: kept.clone() }];
    let rule = Similar { equalities: wanted.union(&kept), invariant: claim.assertion(&Term::truth()), hints };
    let needed = Equalities::stated_by(&claim.read(&rule.spec(claim)?.pre)?, memories).unwrap_or_default();
    Ok(claim.assertion(&needed.union(&kept).formula(claim.env, memories, Term::truth())))
}
