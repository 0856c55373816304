//! Conditionals and case analyses.

use ec_core::analysis::Effects;
use ec_core::{
    Arm, Binding, Block, Goal, Known, Logic, Lvalue, Mem, Name, Result, Rule, Side, Stmt, Subject, Term,
    Type, Var, error, refuse,
};

use super::assertion::assuming;
use super::support::{Claim, FreshLocals, hoare, is_straight};

/// Takes apart the conditional that starts a program.
///
/// ```text
///   {P /\ e} yes; rest {Q}    {P /\ !e} no; rest {Q}
///   ------------------------------------------------
///          {P} if (e) yes else no; rest {Q}
/// ```
pub struct If(pub Option<Side>);

impl Rule for If {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.0)?;
        let (first, rest) = claim.first(index)?;
        let Stmt::If(guard, yes, no) = first else {
            refuse!(claim.describe(index), " starts with ", first, ", which is not a conditional");
        };
        let guard = claim.value(index, guard);
        let branch = |(condition, block): (Term, &Block)| {
            Ok(assuming(&claim, condition, Term::and)?.with_block(index, Block::concat([block, rest])).term())
        };
        [(guard.clone(), yes), (Term::not(guard), no)].into_iter().map(branch).collect()
    }
}

/// Resolves a conditional, or the first test of a loop, whose outcome is known.
///
/// ```text
///   hoare {P} before {e}    {P} before; yes; after {Q}
///   --------------------------------------------------
///        {P} before; if (e) yes else no; after {Q}
/// ```
pub struct KnownBranch {
    /// The program.
    pub side: Option<Side>,
    /// The position of the statement.
    pub position: usize,
    /// The value of its guard.
    pub outcome: bool,
}

impl Rule for KnownBranch {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.side)?;
        let (before, statement, after) = around(&claim, index, self.position)?;
        let (guard, taken) = match (statement, self.outcome) {
            (Stmt::If(guard, taken, _), true) | (Stmt::If(guard, _, taken), false) => (guard, taken.clone()),
            (Stmt::While(guard, body), true) => {
                (guard, Block::concat([body, std::slice::from_ref(statement)]))
            }
            (Stmt::While(guard, _), false) => (guard, Block::default()),
            _ => refuse!(statement, " is neither a conditional nor a loop"),
        };
        let fact = if self.outcome { guard.clone() } else { Term::not(guard.clone()) };
        let resolved = claim.with_block(index, Block::concat([before, &taken, after]));
        let focused = if self.side.is_some() { claim.focused_on(index) } else { claim.clone() };
        Ok(vec![holds_after(&focused, index, before, &fact)?, resolved.term()])
    }
}

/// Resolves a `match` whose constructor is known. The variables of its pattern become locals.
///
/// ```text
///   hoare {P} before {exists xs, e = C xs}    {P} before; xs <- the arguments of e; arm; after {Q}
///   ----------------------------------------------------------------------------------------------
///                       {P} before; match e with C xs => arm ..; after {Q}
/// ```
///
/// If `before` does not touch what `e` reads, `e = C xs` joins the precondition in place of the assignment.
pub struct KnownConstructor {
    /// The program.
    pub side: Option<Side>,
    /// The position of the statement.
    pub position: usize,
    /// The name of `C`.
    pub constructor: Name,
}

impl Rule for KnownConstructor {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.side)?;
        let (before, statement, after) = around(&claim, index, self.position)?;
        let (value, cases) = cases(&claim, statement)?;
        let is_wanted = |(constructor, _): &(Term, _)| {
            constructor.as_op().is_some_and(|op| op.0.name() == self.constructor)
        };
        let Some(chosen) = cases.iter().position(is_wanted) else {
            refuse!(self.constructor, " is not a constructor of ", value.ty());
        };
        let (constructor, arm) = &cases[chosen];
        let (vars, _) = arm.open();
        let bindings: Vec<_> = vars.iter().map(|(var, ty)| Binding::value(*var, ty.clone())).collect();
        let pattern =
            Term::app(constructor.clone(), bindings.iter().filter_map(Binding::term).collect::<Vec<_>>());
        let matches = holds_after(
            &claim,
            index,
            before,
            &Term::exists(&bindings, &Term::equal(value.clone(), pattern)),
        )?;

        let (locals, target, body) = with_pattern_locals(&claim, index, arm)?;
        let reads = ec_core::analysis::Footprint::of_term(value, Mem::Current);
        let is_stable =
            claim.env.conflict(&reads, &Effects::of_block(claim.env, before)?.touched())?.is_none();
        // Where `before` diverges, the first premise does not say that the equation has a solution.
        let is_partial = claim.logic == Logic::Hoare { raises: Vec::new() };
        let has_solution = is_partial || is_straight(before) && claim.logic != Logic::Ehoare;
        let (resolved, assignment) = match is_stable && has_solution {
            true => (
                claim.with_pre(Term::and(
                    equation(&claim, index, value, constructor, &target),
                    claim.pre.clone(),
                )),
                None,
            ),
            false if target.0.is_empty() => (claim.clone(), None),
            false => (
                claim.clone(),
                Some(Stmt::Assign(
                    target.clone(),
                    arguments_of(&claim, value, &cases, chosen, &target.ty())?,
                )),
            ),
        };
        let block = Block::concat([before, assignment.as_slice(), &body, after]);
        Ok(vec![matches, resolved.with_subject(index, Subject::Block(locals.finish(), block)).term()])
    }
}

/// Takes apart the `match` that starts a program. The variables of its patterns become locals.
///
/// ```text
///   for each constructor C:  {e = C xs /\ P} arm; rest {Q}
///   ------------------------------------------------------
///        {P} match e with C xs => arm ..; rest {Q}
/// ```
pub struct MatchCases(pub Option<Side>);

impl Rule for MatchCases {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.0)?;
        let (first, rest) = claim.first(index)?;
        let (value, cases) = cases(&claim, first)?;
        let case = |(constructor, arm): &(Term, &Arm<Block>)| {
            let (locals, target, body) = with_pattern_locals(&claim, index, arm)?;
            let case = assuming(&claim, equation(&claim, index, value, constructor, &target), |pre, e| {
                Term::and(e, pre)
            })?;
            Ok(case.with_subject(index, Subject::Block(locals.finish(), Block::concat([&body, rest]))).term())
        };
        cases.iter().map(case).collect()
    }
}

fn around<'a>(claim: &'a Claim, index: usize, position: usize) -> Result<(&'a [Stmt], &'a Stmt, &'a [Stmt])> {
    let (through, after) = claim.split(index, position.saturating_add(1))?;
    Ok((&through[..position], &through[position], after))
}

/// The judgement that an expression is true after `before`, from the memories that the claim is about.
fn holds_after(claim: &Claim, index: usize, before: &[Stmt], fact: &Term) -> Result<Term> {
    if let Logic::Hoare { .. } = claim.logic {
        return Ok(claim.with_block(0, before).with_post(claim.value(0, fact)).term());
    }
    let pre = match (&claim.logic, claim.pre.as_binary(Known::Guarded)) {
        (Logic::Ehoare, Some((condition, _))) => condition.clone(),
        (Logic::Ehoare, None) => refuse!("the pre-expectation must have the form \"_ `|` _\""),
        _ => claim.pre.clone(),
    };
    claim.for_other_memory(index, hoare(claim.program(index, before), pre, claim.value(index, fact)))
}

type Cases<'a> = Vec<(Term, &'a Arm<Block>)>;

/// The scrutinee of a `match`, and each constructor with its arm.
fn cases<'a>(claim: &Claim, statement: &'a Stmt) -> Result<(&'a Term, Cases<'a>)> {
    let Stmt::Match(value, arms) = statement else { refuse!(statement, " is not a `match`") };
    let constructors = claim.env.constructors(value.ty()).filter(|all| all.len() == arms.len());
    let constructors = constructors.ok_or_else(|| error!(Type, statement, " lacks a case"))?;
    Ok((value, constructors.into_iter().map(|(constructor, _)| constructor).zip(arms).collect()))
}

fn with_pattern_locals(
    claim: &Claim,
    index: usize,
    arm: &Arm<Block>,
) -> Result<(FreshLocals, Lvalue, Block)> {
    let mut locals = FreshLocals::of(claim, index)?;
    let target = Lvalue(arm.params().iter().map(|(name, ty)| locals.add(*name, ty)).collect());
    let body = arm.instantiate(&components(&target, Mem::Current));
    Ok((locals, target, body))
}

fn components(target: &Lvalue, memory: Mem) -> Vec<Term> {
    target.0.iter().map(|(variable, ty)| Term::prog_var(*variable, ty.clone(), memory)).collect()
}

fn equation(claim: &Claim, index: usize, value: &Term, constructor: &Term, target: &Lvalue) -> Term {
    claim.value(
        index,
        &Term::equal(value.clone(), Term::app(constructor.clone(), components(target, Mem::Current))),
    )
}

/// The tuple of the arguments of `value`, if the constructor at `chosen` built it.
fn arguments_of(claim: &Claim, value: &Term, cases: &Cases, chosen: usize, ty: &Type) -> Result<Term> {
    let (env, types) = (claim.env, [ty.clone()]);
    let arm = |(position, (_, arm)): (usize, &(Term, &Arm<Block>))| {
        let vars: Vec<_> = arm.params().iter().map(|(name, ty)| (Var::fresh(*name), ty.clone())).collect();
        let tuple = Term::tuple(vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect::<Vec<_>>());
        let body = if position == chosen {
            env.known(Known::Some, &types, &[tuple])
        } else {
            env.known(Known::None, &types, &[])
        };
        Ok(Arm::new(&vars, &body?))
    };
    let projection =
        env.match_term(value.clone(), cases.iter().enumerate().map(arm).collect::<Result<_>>()?)?;
    let named = cases[chosen].0.as_op().and_then(|(path, types, _)| {
        let projector = env.op(path.parent()?.child(format!("get_as_{}", path.name())), types).ok()?;
        Some(Term::app(projector, [value.clone()])).filter(|named| is_projection(claim, named, cases, chosen))
    });
    env.known(Known::Oget, &types, &[named.unwrap_or(projection)])
}

/// Whether the library's `get_as_C e` does what its name says.
fn is_projection(claim: &Claim, applied: &Term, cases: &Cases, chosen: usize) -> bool {
    let (constructor, arm) = &cases[chosen];
    let args: Vec<_> =
        arm.params().iter().map(|(name, ty)| Term::var(Var::fresh(*name), ty.clone())).collect();
    let tuple = Term::tuple(args.clone());
    let found = Term::app(applied.as_app().0.clone(), [Term::app(constructor.clone(), args)]);
    let expected = claim.env.known(Known::Some, &[tuple.ty().clone()], &[tuple]);
    expected
        .is_ok_and(|expected| found.ty().same_as(expected.ty()) && claim.env.convertible(&found, &expected))
}
