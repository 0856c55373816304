//! Moving statements `S` from before some code to after it.

use ec_core::analysis::{Effects, Footprint};
use ec_core::{
    Assertion, Binding, Block, Goal, Judgement, Logic, Lvalue, Mem, MemType, ProgVar, Program, Result, Rule,
    Stmt, Subject, Term, Type, Var, refuse, simplify,
};
use ec_phl::support::{Call, Claim, FreshLocals, equiv, hoare, same_values, variable};
use ec_phl::{Spec, call_precondition};

use super::adversary::Adversaries;
use super::{Equalities, on_statements};

/// Moves `S` through a sequence, one half at a time.
///
/// ```text
///   {P} S; c1 ~ d1; S {R2}      {the memories are equal, and the right one can meet P} d1 ~ d1 {R1}
///   {R1} S; c2 ~ d2; S {Q}      {R2} c2 ~ c2 {={what Q reads on the left}}
///   -----------------------------------------------------------------------------------------------
///                                {P} S; c1; c2 ~ d1; d2; S {Q}
/// ```
pub struct EagerSeq {
    /// `S`
    pub moved: Block,
    /// The lengths of `c1` and `d1`.
    pub cuts: [usize; 2],
    /// `R2` and `R1`
    pub middle: [Assertion; 2],
}

impl Rule for EagerSeq {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let moving = Moving::same_code(&claim, &self.moved)?;
        let [[c1, d1], [c2, d2]] = moving.cut(self.cuts)?;
        let (r2, r1) = (claim.read(&self.middle[0])?, claim.read(&self.middle[1])?);
        Ok(vec![
            moving.through(c1, d1).with_post(r2.clone()).term(),
            moving.through(c2, d2).with_pre(r1.clone()).term(),
            moving.reflexive(1, d1, moving.of_equal_memories(&r1, d1)?, r1)?,
            moving.reflexive(0, c2, r2, moving.same(&claim.reads(0, &claim.post))?)?,
        ])
    }
}

/// Moves `S` through a conditional whose guard it leaves alone.
///
/// ```text
///   P => e1 = e2    S keeps the value of e1 under P
///   {P /\ e1 = true} S; c1 ~ d1; S' {Q}    {P /\ e1 = false} S; c2 ~ d2; S' {Q}
///   -------------------------------------------------------------------------
///           {P} S; if (e1) c1 else c2 ~ if (e2) d1 else d2; S' {Q}
/// ```
pub struct EagerIf;

impl Rule for EagerIf {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let moving = Moving::of(&claim, [claim.last(0)?.1.len(), claim.first(1)?.1.len()])?;
        let ([Stmt::If(e1, c1, c2)], [Stmt::If(e2, d1, d2)]) = (moving.left, moving.right) else {
            refuse!("the left program must end, and the right one start, with a conditional");
        };
        let (e1, e2) = (claim.value(0, e1), claim.value(1, e2));
        let given = |value| Term::and(claim.pre.clone(), Term::equal(e1.clone(), Term::bool(value)));
        Ok(vec![
            claim.initially(Term::implies(claim.pre.clone(), Term::equal(e1.clone(), e2)))?,
            moving.keeps(&e1)?,
            moving.through(c1, d1).with_pre(given(true)).term(),
            moving.through(c2, d2).with_pre(given(false)).term(),
        ])
    }
}

/// Moves `S` through a loop whose guard it leaves alone.
///
/// ```text
///   I => ={e} /\ ={what I reads on the left}      {I /\ e1} S; c ~ d; S {I}      S keeps e1 under I
///   {the memories are equal, and the right one can meet I} d ~ d {I}
///   {I} c ~ c {I}      {I /\ !e1} S ~ S {I}
///   -----------------------------------------------------------------------------------------------
///                          {I} S; while (e) c ~ while (e) d; S {I /\ !e1}
/// ```
pub struct EagerWhile;

impl Rule for EagerWhile {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let moving = Moving::same_code(&claim, claim.last(0)?.1)?;
        let ([Stmt::While(guard, c)], [Stmt::While(other_guard, d)]) = (moving.left, moving.right) else {
            refuse!("expected the same statements before a loop on the left, and after one on the right");
        };
        if !guard.alpha_eq(other_guard) {
            refuse!("the loops must have the same guard");
        }
        let (invariant, e1) = (|| claim.pre.clone(), claim.value(0, guard));
        let stopped = Term::and(invariant(), Term::not(e1.clone()));
        claim.require_conditions(&invariant(), &stopped)?;
        let agree = simplify::and(
            Term::equal(e1.clone(), claim.value(1, guard)),
            moving.same(&claim.reads(0, &invariant()))?,
        );
        let twice = |block: &[Stmt], pre| {
            claim.with_block(0, block).with_block(1, block).with_pre(pre).with_post(invariant()).term()
        };
        Ok(vec![
            claim.initially(Term::implies(invariant(), agree))?,
            moving.through(c, d).with_pre(Term::and(invariant(), e1.clone())).with_post(invariant()).term(),
            moving.keeps(&e1)?,
            twice(d, moving.of_equal_memories(&invariant(), d)?),
            twice(c, invariant()),
            twice(moving.moved[0], stopped),
        ])
    }
}

/// Replaces the procedures of an `eager` judgement by their bodies, which leave their results in fresh locals.
///
/// ```text
///   {P[arg := params]} S; body1; r <- e1 ~ body2; r <- e2; S' {Q[res := r]}
///   -----------------------------------------------------------------------
///                       eager {P} S, f ~ g, S' {Q}
/// ```
pub struct EagerProc;

impl Rule for EagerProc {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (mut claim, [before, after]) = on_eager(goal)?;
        for index in 0..2 {
            let code = claim.concrete(index)?;
            let mut locals = FreshLocals::after(code.memory_type().locals.to_vec());
            let store = code
                .result
                .clone()
                .map(|value| Stmt::Assign(Lvalue([locals.add("result".into(), value.ty())].into()), value));
            let result = store
                .as_ref()
                .and_then(Stmt::target)
                .map_or_else(Term::unit, |target| target.read(Mem::Current));
            let body = [&*code.block, store.as_slice()].concat();
            let block = Block::concat(if index == 0 { [&*before, &body] } else { [&body, &*after] });
            let params = code.signature.params.iter().map(|(name, ty)| (ProgVar::Local(*name), ty.clone()));
            claim = claim.enter(
                index,
                &Lvalue(params.collect()),
                &result,
                Subject::Block(locals.finish(), block),
            )?;
        }
        Ok(vec![claim.term()])
    }
}

/// Moves `S` through an abstract procedure. Let `J` be `={arg} /\ I`, and `K` be `={res} /\ I`.
///
/// ```text
///   {I} S ~ S {I}
///   for each pair of oracles:
///       eager {J} S, o1 ~ o2, S {K}    {={all that o2 uses} /\ J} o2 ~ o2 {K}    {J} o1 ~ o1 {K}
///   --------------------------------------------------------------------------------------------
///     eager {={arg} /\ ={glob A} /\ I} S, A(O1).f ~ A(O2).f, S {={res} /\ ={glob A} /\ I}
/// ```
///
/// Refuses unless `I` equates globals with themselves, and `I`, `S` and the oracles keep clear of `glob A`.
pub struct EagerAbstract(pub Assertion);

impl EagerAbstract {
    /// The conditions of the conclusion, for the procedures of `claim`.
    pub fn spec(&self, claim: &Claim) -> Result<Spec> {
        super::AbstractCalls(self.0.clone()).spec(claim)
    }
}

impl Rule for EagerAbstract {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (claim, [moved, moved_right]) = on_eager(goal)?;
        let (env, invariant, adversaries) = (claim.env, claim.read(&self.0)?, Adversaries::of(&claim)?);
        if !env.same_statements(&moved, &moved_right) {
            refuse!("the moved statements must be the same on both sides");
        }
        let equalities = Equalities::stated_by(&invariant, [claim.memory(0), claim.memory(1)]);
        if !equalities.is_some_and(|equalities| equalities.0.iter().all(|(a, b)| a == b)) {
            refuse!("the invariant must be a conjunction of equalities `={x}`");
        }
        adversaries.require_out_of_reach(&invariant)?;
        adversaries.require_clear_of(&Effects::of_block(env, &moved)?)?;
        let (pre, post) = adversaries.conditions(&invariant)?;
        claim.require_conditions(&pre, &post)?;

        let alone = |index| Program {
            memory: claim.memory(index),
            subject: Subject::Block(MemType::default(), moved.clone()),
        };
        let mut premises = vec![equiv(alone(0), alone(1), invariant.clone(), invariant.clone())];
        for [left, right] in adversaries.oracles() {
            [left, right]
                .iter()
                .try_for_each(|oracle| claim.require_separate_oracle(&adversaries.left, oracle))?;
            let alike = |oracles| {
                Claim::of_term(env, &adversaries.alike(oracles, &invariant)?).map(|c| c.at(&claim.memories()))
            };
            let (lazy, same_state) = (
                alike([right, right])?,
                same_values(
                    env,
                    &Effects::of_proc(env, right)?.touched(),
                    [claim.memory(0), claim.memory(1)],
                )?,
            );
            premises.extend([
                alike([left, right])?
                    .with_logic(Logic::Eager { before: moved.clone(), after: moved.clone() })
                    .term(),
                lazy.with_pre(Term::and(same_state, lazy.pre.clone())).term(),
                alike([left, left])?.term(),
            ]);
        }
        Ok(premises)
    }
}

/// Moves statements through a call.
///
/// ```text
///   eager {A} S, f ~ g, S' {B}    {P} skip ~ skip {A[arg := e] && forall results mod, B => Q}
///   -----------------------------------------------------------------------------------------
///                         {P} S; x <@ f(e1) ~ y <@ g(e2); S' {Q}
/// ```
///
/// Refuses if `S` writes what `e1` reads, or if `S'` uses `y`. Its field is the first premise.
pub struct EagerCall(pub Term);

impl Rule for EagerCall {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (env, (left, before)) = (claim.env, claim.last_call(0)?);
        let (Stmt::Call(target, proc, args), after) = claim.first(1)? else {
            refuse!("the right program must start with a call")
        };
        let right = Call { target: target.as_ref(), proc, args };
        let spec = Claim::of_term(env, &self.0)?.at(&claim.memories());
        let programs = vec![claim.callee(0, left.proc), claim.callee(1, right.proc)];
        let logic = Logic::Eager { before: before.into(), after: after.into() };
        let expected: Term =
            Judgement { logic, programs, pre: spec.pre.clone(), post: spec.post.clone() }.into();
        if !env.alpha_eq(&expected, &spec.term()) {
            refuse!("the specification must be about the two calls and the statements around them");
        }
        spec.without_eager()?;

        let (early, late) = (claim.writes(before)?, Effects::of_block(env, after)?);
        if let Some((written, _)) =
            env.conflict(&early, &Footprint::of_term(&Term::tuple(left.args), Mem::Current))?
        {
            refuse!("the moved statements write ", &written, ", which an argument of the call reads");
        }
        if let Some((used, _)) =
            env.conflict(&late.touched(), &right.target.map(Footprint::of_target).unwrap_or_default())?
        {
            refuse!("the moved statements use ", &used, ", which holds the result of the call");
        }
        let post = call_precondition(
            &claim,
            &[(0, left, early), (1, right, late.writes)],
            &spec,
            simplify::implies,
        )?;
        Ok(vec![
            self.0.clone(),
            claim.with_block(0, Block::default()).with_block(1, Block::default()).with_post(post).term(),
        ])
    }
}

pub(super) fn on_eager(goal: &Goal) -> Result<(Claim<'_>, [Block; 2])> {
    let claim = Claim::on_procs(goal)?;
    match claim.logic {
        Logic::Eager { .. } => claim.without_eager(),
        _ => refuse!("expected an `eager` judgement"),
    }
}

/// A judgement on `S; left ~ right; S'`.
pub(super) struct Moving<'a> {
    claim: &'a Claim<'a>,
    moved: [&'a [Stmt]; 2],
    pub left: &'a [Stmt],
    pub right: &'a [Stmt],
}

impl<'a> Moving<'a> {
    /// Given the lengths of `S` and `S'`.
    pub fn of(claim: &'a Claim, lengths: [usize; 2]) -> Result<Moving<'a>> {
        let (start, left) = claim.split(0, lengths[0])?;
        let (right, end) = claim.split(1, claim.split(1, lengths[1])?.1.len())?;
        Ok(Moving { claim, moved: [start, end], left, right })
    }

    /// Refuses unless `S` and `S'` are both `moved`.
    fn same_code(claim: &'a Claim, moved: &[Stmt]) -> Result<Moving<'a>> {
        match Moving::of(claim, [moved.len(); 2]) {
            Ok(moving) if moving.moved.iter().all(|found| claim.env.same_statements(found, moved)) => {
                Ok(moving)
            }
            _ => refuse!("the left program must start, and the right one end, with ", Block::from(moved)),
        }
    }

    /// The first statements of `left` and of `right`, and the others.
    pub fn cut(&self, cuts: [usize; 2]) -> Result<[[&'a [Stmt]; 2]; 2]> {
        match (self.left.split_at_checked(cuts[0]), self.right.split_at_checked(cuts[1])) {
            (Some((c1, c2)), Some((d1, d2))) => Ok([[c1, d1], [c2, d2]]),
            _ => refuse!("a position lies beyond the code that the statements move through"),
        }
    }

    pub fn through(&self, left: &[Stmt], right: &[Stmt]) -> Claim<'a> {
        self.claim
            .with_block(0, Block::concat([self.moved[0], left]))
            .with_block(1, Block::concat([right, self.moved[1]]))
    }

    pub fn same(&self, locations: &Footprint) -> Result<Term> {
        same_values(self.claim.env, locations, [self.claim.memory(0), self.claim.memory(1)])
    }

    /// `{pre} block ~ block {post}`, with the locals of one program on both sides.
    pub fn reflexive(&self, index: usize, block: &[Stmt], pre: Term, post: Term) -> Result<Term> {
        let subject = Subject::Block(self.claim.initial_locals(index)?, block.into());
        Ok(self
            .claim
            .with_subject(0, subject.clone())
            .with_subject(1, subject)
            .with_pre(pre)
            .with_post(post)
            .term())
    }

    /// What is known of two copies of a right memory of the precondition, as far as `post` and `block` care.
    fn of_equal_memories(&self, post: &Term, block: &[Stmt]) -> Result<Term> {
        let claim = self.claim;
        let read = Effects::of_block(claim.env, block)?
            .reads
            .union(&claim.reads(0, post))
            .union(&claim.reads(1, post));
        let left = Var::fresh("&m");
        let possible = Term::exists(
            &[Binding::memory(left, claim.initial_locals(0)?)],
            &claim.pre.with_memory(claim.memory(0), left),
        );
        Ok(Term::and(self.same(&read)?, possible))
    }

    /// The judgement that the moved statements leave a guard on the left as it is.
    pub fn keeps(&self, guard: &Term) -> Result<Term> {
        let (binding, value) = variable("b", Type::bool());
        let same = Term::equal(guard.clone(), value);
        let kept = hoare(
            self.claim.program(0, self.moved[0]),
            Term::and(self.claim.pre.clone(), same.clone()),
            same,
        );
        self.claim.for_other_memory(0, Term::forall(&[binding], &kept))
    }
}
