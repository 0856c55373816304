//! Branching in step.

use ec_core::{Arm, Binding, Block, Goal, Result, Rule, Stmt, Term, refuse, simplify};
use ec_phl::support::{Claim, variable};

use super::on_statements;

/// Takes apart the conditionals that start the two programs.
///
/// ```text
///   P => (e1 <=> e2)    {P /\ e1} yes1; c ~ yes2; d {Q}    {P /\ !e1} no1; c ~ no2; d {Q}
///   -------------------------------------------------------------------------------------
///            {P} if (e1) yes1 else no1; c ~ if (e2) yes2 else no2; d {Q}
/// ```
pub struct IfBoth;

impl Rule for IfBoth {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (mut guards, mut branches) = (Vec::new(), [claim.clone(), claim.clone()]);
        for index in claim.indices() {
            let (first, rest) = claim.first(index)?;
            let Stmt::If(guard, yes, no) = first else {
                refuse!(claim.describe(index), " starts with ", first, ", which is not a conditional");
            };
            guards.push(claim.value(index, guard));
            for (branch, block) in branches.iter_mut().zip([yes, no]) {
                *branch = branch.with_block(index, Block::concat([block, rest]));
            }
        }
        let ([yes, no], pre, guard) = (branches, || claim.pre.clone(), || guards[0].clone());
        Ok(vec![
            claim.initially(Term::implies(pre(), Term::iff(guard(), guards[1].clone())))?,
            yes.with_pre(Term::and(pre(), guard())).term(),
            no.with_pre(Term::and(pre(), Term::not(guard()))).term(),
        ])
    }
}

/// Takes apart the `match` statements that start the two programs.
///
/// ```text
///   for each constructor C:  P => ((exists xs, e1 = C xs) <=> exists ys, e2 = C ys)
///   for each constructor C:  forall xs ys, {e1 = C xs /\ e2 = C ys /\ P} arm1; c ~ arm2; d {Q}
///   ------------------------------------------------------------------------------------------
///                          {P} match e1 ..; c ~ match e2 ..; d {Q}
/// ```
pub struct MatchBoth {
    /// Whether one premise `P => e1 = e2` replaces the first ones, and `ys` is `xs`.
    pub equal: bool,
}

impl Rule for MatchBoth {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let (left, right) = (Matching::of(&claim, 0)?, Matching::of(&claim, 1)?);
        let (a, b) = (left.value.ty(), right.value.ty());
        if a.as_con().map(|con| con.0) != b.as_con().map(|con| con.0) || self.equal && !a.same_as(b) {
            refuse!("the programs match on different types, ", a, " and ", b);
        }
        let given_pre = |fact| claim.initially(simplify::implies(claim.pre.clone(), fact));
        let (mut agreements, mut cases) = (Vec::new(), Vec::new());
        for case in 0..left.arms.len() {
            let xs = left.variables(case);
            let ys = if self.equal { Vec::new() } else { right.variables(case) };
            let ((is_left, left_code), (is_right, right_code)) =
                (left.case(case, &xs), right.case(case, if self.equal { &xs } else { &ys }));
            agreements.push(given_pre(Term::iff(Term::exists(&xs, &is_left), Term::exists(&ys, &is_right)))?);
            let arms = claim.with_block(0, left_code).with_block(1, right_code);
            let pre = simplify::all([is_left, is_right, claim.pre.clone()]);
            cases.push(Term::forall(&[xs, ys].concat(), &arms.with_pre(pre).term()));
        }
        if self.equal {
            agreements = vec![given_pre(Term::equal(left.value, right.value))?];
        }
        Ok([agreements, cases].concat())
    }
}

struct Matching<'a> {
    value: Term,
    arms: Vec<(Term, &'a Arm<Block>)>,
    rest: &'a [Stmt],
}

impl<'a> Matching<'a> {
    fn of(claim: &'a Claim, index: usize) -> Result<Matching<'a>> {
        let (first, rest) = claim.first(index)?;
        if let Stmt::Match(value, arms) = first
            && let Some(constructors) =
                claim.env.constructors(value.ty()).filter(|all| all.len() == arms.len())
        {
            let arms = constructors.into_iter().map(|(constructor, _)| constructor).zip(arms).collect();
            return Ok(Matching { value: claim.value(index, value), arms, rest });
        }
        refuse!(claim.describe(index), " starts with ", first, ", which is not a `match`")
    }

    fn variables(&self, case: usize) -> Vec<Binding> {
        self.arms[case].1.params().iter().map(|(name, ty)| variable(*name, ty.clone()).0).collect()
    }

    /// The condition for a case, and the code that then runs.
    fn case(&self, case: usize, variables: &[Binding]) -> (Term, Block) {
        let ((constructor, arm), args) =
            (&self.arms[case], variables.iter().filter_map(Binding::term).collect::<Vec<_>>());
        let code = Block::concat([&arm.instantiate(&args), self.rest]);
        (Term::equal(self.value.clone(), Term::app(constructor.clone(), args)), code)
    }
}
