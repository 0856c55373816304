//! The judgement of a goal, opened.

use std::ops::Deref;

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{
    Assertion, Binding, Block, Comparison, Env, Goal, Judgement, Logic, Lvalue, MemType, Mention, Name, Proc,
    ProgVar, Program, Reduction, Result, Side, Stmt, Subject, Term, Type, Var, error, refuse,
};

use super::{Assignments, generalise, substitute};

/// A judgement whose formulas mention its memories, with the environment that it is stated in.
///
/// Its programs are numbered from 0; [`Claim::index`] gives the number for a side.
#[derive(Clone)]
pub struct Claim<'a> {
    /// The environment of the goal.
    pub env: &'a Env,
    judgement: Judgement,
}

/// A call statement.
#[allow(missing_docs)]
pub struct Call<'a> {
    pub target: Option<&'a Lvalue>,
    pub proc: &'a Proc,
    pub args: &'a [Term],
}

impl<'a> Claim<'a> {
    /// The judgement that a goal states.
    pub fn of(goal: &'a Goal) -> Result<Claim<'a>> {
        Claim::of_term(goal.env(), goal.conclusion())
    }

    /// The judgement that a formula states, once its head is reduced.
    pub fn of_term(env: &'a Env, term: &Term) -> Result<Claim<'a>> {
        let unfolding = Reduction { user: false, ..Reduction::full() };
        match env.reduce_until(term, &unfolding, Term::open_judgement) {
            Some(judgement) => Ok(Claim { env, judgement }),
            None => refuse!("expected a judgement of a program logic, not ", term),
        }
    }

    /// The judgement on statements that a goal states.
    pub fn on_statements(goal: &'a Goal) -> Result<Claim<'a>> {
        match goal.conclusion().open_judgement() {
            Some(judgement) if judgement.is_on_statements() => Ok(Claim { env: goal.env(), judgement }),
            Some(_) => refuse!("expected a judgement on statements; `proc` turns the goal into one"),
            None => refuse!("expected a judgement on statements"),
        }
    }

    /// The judgement on procedures that a goal states.
    pub fn on_procs(goal: &'a Goal) -> Result<Claim<'a>> {
        let claim = Claim::of(goal)?;
        if claim.is_on_statements() {
            refuse!("expected a judgement on procedures, not on statements");
        }
        claim.indices().try_for_each(|index| claim.check_contract(index, &claim.pre, &claim.post))?;
        Ok(claim)
    }

    /// Refuses unless the judgement is an `equiv`.
    pub fn relational(self) -> Result<Claim<'a>> {
        if self.logic == Logic::Equiv { Ok(self) } else { refuse!("expected an `equiv` judgement") }
    }

    /// The comparison and bound of a `phoare`.
    pub fn bound(&self) -> Result<(Comparison, &Term)> {
        match &self.logic {
            Logic::Phoare { comparison, bound } => Ok((*comparison, bound)),
            _ => refuse!("expected a `phoare` judgement"),
        }
    }

    /// The exceptional postconditions. Only `hoare` has any.
    pub fn raises(&self) -> &[(Option<ec_core::Path>, Term)] {
        if let Logic::Hoare { raises } = &self.logic { raises } else { &[] }
    }

    /// The postcondition, then the exceptional ones.
    pub fn posts(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.post).chain(self.raises().iter().map(|(_, post)| post))
    }

    /// The numbers of the programs.
    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.programs.len()
    }

    /// The number of the program on a side. A judgement on one program takes no side.
    pub fn index(&self, side: Option<Side>) -> Result<usize> {
        match (side, self.programs.len()) {
            (None, 1) => Ok(0),
            (Some(side), 2) => Ok(side.index()),
            (None, _) => refuse!("a side is needed: {1} or {2}"),
            (Some(_), _) => refuse!("only an `equiv` judgement has sides"),
        }
    }

    /// The memory of a program.
    pub fn memory(&self, index: usize) -> Var {
        self.programs[index].memory
    }

    /// What tells the generated names of the two sides apart.
    pub fn suffix(&self, index: usize) -> &'static str {
        if self.programs.len() == 1 { "" } else { ["_L", "_R"][index] }
    }

    /// The statements of a program. A procedure has none.
    pub fn block(&self, index: usize) -> &[Stmt] {
        if let Subject::Block(_, block) = &self.programs[index].subject { block } else { &[] }
    }

    /// The procedure that a program is.
    pub fn proc(&self, index: usize) -> Result<&Proc> {
        match &self.programs[index].subject {
            Subject::Proc(proc) => Ok(proc),
            Subject::Block(..) => refuse!("expected a judgement on procedures, not on statements"),
        }
    }

    /// The locals that the precondition may read.
    pub fn initial_locals(&self, index: usize) -> Result<MemType> {
        Ok(match &self.programs[index].subject {
            Subject::Proc(proc) => MemType::of_arguments(self.env.proc_signature(proc)?.params),
            Subject::Block(locals, _) => locals.clone(),
        })
    }

    /// The locals that the postcondition may read.
    pub fn final_locals(&self, index: usize) -> Result<MemType> {
        Ok(match &self.programs[index].subject {
            Subject::Proc(proc) => MemType::of_result(self.env.proc_signature(proc)?.result),
            Subject::Block(locals, _) => locals.clone(),
        })
    }

    /// The last statement of a program, and those before it.
    pub fn last(&self, index: usize) -> Result<(&Stmt, &[Stmt])> {
        self.block(index).split_last().ok_or_else(|| error!(Tactic, self.describe(index), " is empty"))
    }

    /// The first statement of a program, and those after it.
    pub fn first(&self, index: usize) -> Result<(&Stmt, &[Stmt])> {
        self.block(index).split_first().ok_or_else(|| error!(Tactic, self.describe(index), " is empty"))
    }

    /// The call that ends a program, and the statements before it.
    pub fn last_call(&self, index: usize) -> Result<(Call<'_>, &[Stmt])> {
        match self.last(index)? {
            (Stmt::Call(target, proc, args), before) => {
                Ok((Call { target: target.as_ref(), proc, args }, before))
            }
            (other, _) => refuse!(self.describe(index), " ends in ", other, ", which is not a call"),
        }
    }

    /// The guard, read in the program's memory, and body of the loop that ends it, and what comes before.
    pub fn last_loop(&self, index: usize) -> Result<(Term, &Block, &[Stmt])> {
        match self.last(index)? {
            (Stmt::While(guard, body), before) => Ok((self.value(index, guard), body, before)),
            (other, _) => refuse!(self.describe(index), " ends in ", other, ", which is not a loop"),
        }
    }

    /// The target and distribution, read in the program's memory, of its last statement, and what comes before.
    pub fn last_sampling(&self, index: usize) -> Result<(&Lvalue, Term, &[Stmt])> {
        match self.last(index)? {
            (Stmt::Sample(target, from), before) => Ok((target, self.value(index, from), before)),
            (other, _) => refuse!(self.describe(index), " ends in ", other, ", which is not a sampling"),
        }
    }

    /// The first `count` statements of a program, and the others.
    pub fn split(&self, index: usize, count: usize) -> Result<(&[Stmt], &[Stmt])> {
        let block = self.block(index);
        let too_short =
            || error!(Tactic, self.describe(index), " has ", block.len(), " statements, not ", count);
        block.split_at_checked(count).ok_or_else(too_short)
    }

    /// How messages call a program.
    pub fn describe(&self, index: usize) -> &'static str {
        if self.programs.len() == 1 {
            "the program"
        } else {
            ["the left program", "the right program"][index]
        }
    }

    /// An assertion, read in the judgement's memories.
    pub fn read(&self, assertion: &Assertion) -> Result<Term> {
        assertion.at(&self.memories()).checked()
    }

    /// A formula on the judgement's memories, as an assertion.
    pub fn assertion(&self, term: &Term) -> Assertion {
        Assertion::new(&self.memories(), term)
    }

    /// An expression of a program, read in its memory.
    pub fn value(&self, index: usize, expression: &Term) -> Term {
        expression.in_memory(self.memory(index))
    }

    /// What a term reads in the memory of a program.
    pub fn reads(&self, index: usize, term: &Term) -> Footprint {
        Footprint::of_term(term, self.memory(index))
    }

    /// Whether a term reads no memory but that of one program.
    pub fn is_one_sided(&self, index: usize, term: &Term) -> bool {
        term.free_vars()
            .iter()
            .all(|used| !matches!(used, Mention::Memory(memory) if *memory != self.memory(index)))
    }

    /// What statements may write.
    pub fn writes(&self, block: &[Stmt]) -> Result<Footprint> {
        Ok(Effects::of_block(self.env, block)?.writes)
    }

    /// The formula that holds before `target <- value` if `post` is to hold after it.
    pub fn assign(&self, index: usize, target: &Lvalue, value: Term, post: &Term) -> Result<Term> {
        Assignments::before(post.clone()).prepend(target, value).close(self, index)
    }

    /// `term`, with `value` for `arg` or `res` in the memory of a program.
    pub fn with_local(&self, index: usize, local: ProgVar, value: Term, term: &Term) -> Result<Term> {
        substitute(
            self.env,
            term,
            self.memory(index),
            &[(Location::Variable(local, value.ty().clone()), value)],
        )
    }

    /// `forall mod, term`, given what each program writes.
    pub fn for_all_written(&self, writes: &[Footprint], term: Term) -> Result<Term> {
        let mut sides = self.indices().zip(writes).rev();
        sides.try_fold(term, |term, (index, writes)| self.for_all_written_by(index, writes, &term))
    }

    /// `forall mod, term`, for what one program writes.
    pub fn for_all_written_by(&self, index: usize, writes: &Footprint, term: &Term) -> Result<Term> {
        let (values, body) = generalise(self, index, writes, term)?;
        Ok(Term::forall(&values.into_iter().map(|(binding, _)| binding).collect::<Vec<_>>(), &body))
    }

    /// `forall memories, term`, for the memories of the precondition.
    pub fn initially(&self, term: Term) -> Result<Term> {
        let bindings =
            self.indices().map(|index| Ok(Binding::memory(self.memory(index), self.initial_locals(index)?)));
        Ok(Term::forall(&bindings.collect::<Result<Vec<_>>>()?, &term))
    }

    /// `forall memories, term`, for the memories of the postcondition.
    pub fn finally(&self, term: Term) -> Result<Term> {
        let bindings =
            self.indices().map(|index| Ok(Binding::memory(self.memory(index), self.final_locals(index)?)));
        Ok(Term::forall(&bindings.collect::<Result<Vec<_>>>()?, &term))
    }

    /// `forall memories, pre => condition`, or `true` if the condition is.
    pub fn guard(&self, condition: Term) -> Result<Term> {
        if condition.is_true() {
            Ok(condition)
        } else {
            self.initially(Term::implies(self.pre.clone(), condition))
        }
    }

    /// The same judgement in fresh memories: `&hr` for one program, and `&m` for the other.
    pub fn focused_on(&self, index: usize) -> Claim<'a> {
        let names = self.indices().map(|other| Var::fresh(if other == index { "&hr" } else { "&m" }));
        self.at(&names.collect::<Vec<_>>())
    }

    /// The same judgement in the given memories, one for each program.
    pub fn at(&self, memories: &[Var]) -> Claim<'a> {
        let reopened = self.term().open_judgement_at(memories);
        Claim { env: self.env, judgement: reopened.unwrap_or_else(|| self.judgement.clone()) }
    }

    /// Quantifies a formula about one program over the memory of the other, if there is one.
    pub fn for_other_memory(&self, index: usize, term: Term) -> Result<Term> {
        self.indices()
            .filter(|other| *other != index)
            .try_fold(term, |term, other| self.for_memory(other, term))
    }

    /// Quantifies a formula over the initial memory of one program.
    pub fn for_memory(&self, index: usize, term: Term) -> Result<Term> {
        Ok(Term::forall(&[Binding::memory(self.memory(index), self.initial_locals(index)?)], &term))
    }

    /// Other statements on the memory and locals of a program.
    pub fn program(&self, index: usize, block: impl Into<Block>) -> Program {
        let locals = self.initial_locals(index).unwrap_or_default();
        Program { memory: self.memory(index), subject: Subject::Block(locals, block.into()) }
    }

    /// A procedure on the memory of a program.
    pub fn callee(&self, index: usize, proc: &Proc) -> Program {
        Program { memory: self.memory(index), subject: Subject::Proc(proc.clone()) }
    }

    /// The judgement on other statements.
    pub fn with_block(&self, index: usize, block: impl Into<Block>) -> Claim<'a> {
        self.with_subject(index, self.program(index, block).subject)
    }

    /// The judgement on other code.
    pub fn with_subject(&self, index: usize, subject: Subject) -> Claim<'a> {
        self.edited(|judgement| judgement.programs[index].subject = subject)
    }

    /// The judgement with another precondition.
    pub fn with_pre(&self, pre: Term) -> Claim<'a> {
        self.edited(|judgement| judgement.pre = pre)
    }

    /// The judgement with another postcondition.
    pub fn with_post(&self, post: Term) -> Claim<'a> {
        self.edited(|judgement| judgement.post = post)
    }

    /// The judgement in another logic.
    pub fn with_logic(&self, logic: Logic) -> Claim<'a> {
        self.edited(|judgement| judgement.logic = logic)
    }

    /// The `phoare` judgement on the same code and conditions.
    pub fn with_bound(&self, comparison: Comparison, bound: Term) -> Claim<'a> {
        self.with_logic(Logic::Phoare { comparison, bound })
    }

    /// The `hoare` judgement on the same code and conditions, silent on exceptions.
    pub fn as_hoare(&self) -> Claim<'a> {
        self.with_logic(Logic::Hoare { raises: Vec::new() })
    }

    /// The formula that states the judgement.
    pub fn term(&self) -> Term {
        Term::judgement(&self.judgement)
    }

    /// Refuses unless a procedure's precondition reads no local but `arg`, and its postcondition none but `res`.
    pub fn check_contract(&self, index: usize, pre: &Term, post: &Term) -> Result<()> {
        for (formula, allowed) in [(pre, ProgVar::arg()), (post, ProgVar::res())] {
            let stray = |location: &&Location| location.is_local() && location.name() != allowed.name();
            if let Some(local) = self.reads(index, formula).iter().find(stray) {
                refuse!("the specification of a procedure cannot mention the local ", local);
            }
        }
        Ok(())
    }

    /// A fresh variable for the result of a call, named unlike any in the context.
    pub fn result_variable(&self, suffix: &str, ty: Type) -> (Binding, Term) {
        let name =
            super::fresh_name(&format!("result{suffix}"), |name: Name| self.env.local_named(name).is_some());
        super::variable(name, ty)
    }

    fn edited(&self, edit: impl FnOnce(&mut Judgement)) -> Claim<'a> {
        let mut claim = self.clone();
        edit(&mut claim.judgement);
        claim
    }
}

impl Deref for Claim<'_> {
    type Target = Judgement;

    fn deref(&self) -> &Judgement {
        &self.judgement
    }
}
