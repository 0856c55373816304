//! Moving statements `S` from before some code to after it, where the two sides need not use the same variables.
//!
//! `S` becomes `S'` on the right. In the figures, `R` is a *correspondence*: a conjunction of equalities that
//! pairs distinct variables on the left with distinct variables on the right. So each right memory has a left one
//! that corresponds to it, and two such left memories agree on `R.1`, the variables that `R` reads on the left.

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{Assertion, Goal, Logic, MemType, Program, Result, Rule, Stmt, Subject, Term, refuse};
use ec_phl::support::{Claim, equiv, same_values};

use super::adversary::Adversaries;
use super::eager::{Moving, on_eager};
use super::{Equalities, on_statements};

/// Moves `S` through a sequence, one half at a time.
///
/// ```text
///   {R} S ~ S' {R}    {P} S; c1 ~ d1; S' {R}    {R} S; c2 ~ d2; S' {Q}    {={R.1}} c2 ~ c2 {={Q.1}}
///   -----------------------------------------------------------------------------------------------
///                                   {P} S; c1; c2 ~ d1; d2; S' {Q}
/// ```
pub struct RenamingSeq {
    /// The lengths of `S` and `S'`.
    pub moved: [usize; 2],
    /// The lengths of `c1` and `d1`.
    pub cuts: [usize; 2],
    /// `R`
    pub middle: Assertion,
}

impl Rule for RenamingSeq {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (moving, middle) = (Moving::of(&claim, self.moved)?, claim.read(&self.middle)?);
        let [[c1, d1], [c2, d2]] = moving.cut(self.cuts)?;
        let before = agreement(&claim, &middle)?;
        Ok(vec![
            moving.through(&[], &[]).with_pre(middle.clone()).with_post(middle.clone()).term(),
            moving.through(c1, d1).with_post(middle.clone()).term(),
            moving.through(c2, d2).with_pre(middle).term(),
            moving.reflexive(0, c2, before, moving.same(&claim.reads(0, &claim.post))?)?,
        ])
    }
}

/// Moves `S` through a loop whose guard it leaves alone. Its field holds the lengths of `S` and `S'`.
///
/// ```text
///   {R} S ~ S' {R}    R => e1 = e2    {R /\ e1} S; c ~ d; S' {R}    {={R.1}} c ~ c {={R.1}}    S keeps e1
///   -----------------------------------------------------------------------------------------------------
///                               {R} S; while (e1) c ~ while (e2) d; S' {R}
/// ```
pub struct RenamingWhile(pub [usize; 2]);

impl Rule for RenamingWhile {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (moving, invariant) = (Moving::of(&claim, self.0)?, &claim.pre);
        let ([Stmt::While(e1, c)], [Stmt::While(e2, d)]) = (moving.left, moving.right) else {
            refuse!("the statements must move through one loop on each side");
        };
        claim.require_conditions(invariant, invariant)?;
        let (e1, e2, agree) = (claim.value(0, e1), claim.value(1, e2), agreement(&claim, invariant)?);
        Ok(vec![
            moving.through(&[], &[]).term(),
            claim.initially(Term::implies(invariant.clone(), Term::equal(e1.clone(), e2)))?,
            moving.through(c, d).with_pre(Term::and(invariant.clone(), e1.clone())).term(),
            moving.reflexive(0, c, agree.clone(), agree)?,
            moving.keeps(&e1)?,
        ])
    }
}

/// Moves `S` through an abstract procedure. Its field is `R`.
///
/// ```text
///   {R} S ~ S' {R}
///   for each pair of oracles:
///       eager {={arg} /\ R} S, o1 ~ o2, S' {={res} /\ R}    {={arg, R.1}} o1 ~ o1 {={res, R.1}}
///   ---------------------------------------------------------------------------------------------
///     eager {={arg} /\ ={glob A} /\ R} S, A(O1).f ~ A(O2).f, S' {={res} /\ ={glob A} /\ R}
/// ```
///
/// Refuses unless `R`, `S`, `S'` and the oracles keep clear of `glob A`.
pub struct RenamingAbstract(pub Assertion);

impl Rule for RenamingAbstract {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (claim, [before, after]) = on_eager(goal)?;
        let (env, invariant, adversaries) = (claim.env, claim.read(&self.0)?, Adversaries::of(&claim)?);
        let agree = agreement(&claim, &invariant)?;
        adversaries.require_out_of_reach(&invariant)?;
        adversaries.require_clear_of(&Effects::of_block(env, &[&*before, &*after].concat())?)?;
        let (pre, post) = adversaries.conditions(&invariant)?;
        claim.require_conditions(&pre, &post)?;

        let alone = |index, block| Program {
            memory: claim.memory(index),
            subject: Subject::Block(MemType::default(), block),
        };
        let mut premises = vec![equiv(
            alone(0, before.clone()),
            alone(1, after.clone()),
            invariant.clone(),
            invariant.clone(),
        )];
        let eager = Logic::Eager { before, after };
        for [left, right] in adversaries.oracles() {
            claim.require_separate_oracle(&adversaries.left, left)?;
            claim.require_separate_oracle(&adversaries.left, right)?;
            let alike = Claim::of_term(env, &adversaries.alike([left, right], &invariant)?)?;
            premises
                .extend([alike.with_logic(eager.clone()).term(), adversaries.alike([left, left], &agree)?]);
        }
        Ok(premises)
    }
}

/// `={R.1}`. Refuses unless `R` is a correspondence.
fn agreement(claim: &Claim, relation: &Term) -> Result<Term> {
    let memories = [claim.memory(0), claim.memory(1)];
    let Some(equalities) = Equalities::stated_by(relation, memories) else {
        refuse!(relation, " is not a conjunction of equalities between the variables of the two programs");
    };
    let mut seen = [Footprint::default(), Footprint::default()];
    for (left, right) in &equalities.0 {
        for (seen, place) in seen.iter_mut().zip::<[&Location; 2]>([left, right]) {
            if claim.env.may_touch(seen, place)? {
                refuse!(place, " may overlap another variable that ", relation, " equates");
            }
            seen.insert(place.clone());
        }
    }
    same_values(claim.env, &seen[0], memories)
}
