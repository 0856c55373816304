//! From judgements on procedures to their code, or to their oracles.

use ec_core::analysis::{AbstractProc, ConcreteProc, Effects, Footprint, Location, ProcDefinition};
use ec_core::{
    Area, Assertion, Binding, Block, Comparison, Env, Goal, Logic, Lvalue, Mem, Module, ModuleBound, Proc,
    ProgVar, Restriction, Result, Rule, Stmt, Subject, Term, Var, refuse,
};

use super::support::{Claim, FreshLocals, is_real, lossless};

/// Replaces each procedure by its body.
///
/// ```text
///   {P[arg := params]} body {Q[res := returned]}
///   --------------------------------------------
///                    {P} f {Q}
/// ```
///
/// Refuses an abstract procedure, and `eager`.
pub struct UnfoldProc;

impl Rule for UnfoldProc {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let original = Claim::on_procs(goal)?;
        if let Logic::Eager { .. } = original.logic {
            refuse!("an `eager` judgement needs `eager proc`");
        }
        let mut claim = original.clone();
        for index in original.indices() {
            let code = original.concrete(index)?;
            let params = code.signature.params.iter().map(|(name, ty)| (ProgVar::Local(*name), ty.clone()));
            let subject = Subject::Block(code.memory_type(), code.block.clone());
            claim = claim.enter(index, &Lvalue(params.collect()), &code.returned(), subject)?;
        }
        Ok(vec![claim.term()])
    }
}

/// Replaces each procedure by a call to it.
///
/// ```text
///   {P[arg := params]} r <@ f(params) {Q[res := r]}
///   -----------------------------------------------
///                     {P} f {Q}
/// ```
///
/// An `eager` judgement becomes an `equiv`, with the moved statements around the calls.
pub struct ProcAsCall;

impl Rule for ProcAsCall {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let original = Claim::on_procs(goal)?;
        let (mut claim, [before, after]) = original.without_eager()?;
        for index in original.indices() {
            let proc = original.proc(index)?;
            let signature = claim.env.proc_signature(proc)?;
            let mut locals = FreshLocals::after(Vec::new());
            let params = signature.params.iter().enumerate().map(|(position, (name, ty))| {
                locals
                    .add(if name.as_str() == "_" { format!("arg{}", position + 1).into() } else { *name }, ty)
            });
            let params = Lvalue(params.collect());
            let result = Lvalue([locals.add("r".into(), &signature.result)].into());
            let args = params.0.iter().map(|(param, ty)| Term::prog_var(*param, ty.clone(), Mem::Current));
            let call = [Stmt::Call(Some(result.clone()), proc.clone(), args.collect())];
            let block = Block::concat(if index == 0 { [&*before, &call] } else { [&call, &*after] });
            claim = claim.enter(
                index,
                &params,
                &result.read(Mem::Current),
                Subject::Block(locals.finish(), block),
            )?;
        }
        Ok(vec![claim.term()])
    }
}

/// An abstract procedure keeps an invariant that it cannot touch and that its oracles keep.
///
/// ```text
///   for each oracle o:  {I} o {I}
///   -----------------------------
///          {I} A(O).f {I}
/// ```
///
/// In `phoare`, all bounds are `>= 1`; a first premise says that `A` is lossless for lossless oracles, and
/// the oracles must keep clear of `glob A`.
pub struct AbstractCall(pub Assertion);

impl Rule for AbstractCall {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_procs(goal)?;
        let (index, invariant) = (claim.index(None)?, claim.read(&self.0)?);
        let adversary = claim.abstract_proc(index)?;
        claim.require_out_of_reach(index, &adversary, &invariant)?;
        claim.require_conditions(&invariant, &invariant)?;
        let mut premises = Vec::new();
        match &claim.logic {
            Logic::Phoare { comparison: Comparison::AtLeast, bound } if is_real(bound, 1) => {
                adversary
                    .oracles
                    .iter()
                    .try_for_each(|oracle| claim.require_separate_oracle(&adversary, oracle))?;
                premises.push(lossless_given_oracles(claim.env, &adversary)?);
            }
            Logic::Phoare { .. } => refuse!("the bound must be `= 1%r` or `>= 1%r`"),
            _ if !claim.raises().is_empty() => {
                refuse!("an abstract procedure may raise anything in any state")
            }
            _ => {}
        }
        let keeps = |oracle: &Proc| claim.with_subject(index, Subject::Proc(oracle.clone())).term();
        premises.extend(adversary.oracles.iter().map(keeps));
        Ok(premises)
    }
}

/// `forall (O <: T {-A}), islossless O.o => .. => islossless A(O).f`
pub fn lossless_given_oracles(env: &Env, adversary: &AbstractProc) -> Result<Term> {
    let functor = Module::var(adversary.module);
    let restriction = Restriction { allowed: None, excluded: vec![Area::Module(functor.clone())] };
    let bindings: Vec<Binding> = env
        .module_params(&functor)?
        .into_iter()
        .map(|(param, signature)| {
            Binding::module(
                Var::fresh(param.name()),
                ModuleBound { signature, restriction: restriction.clone() },
            )
        })
        .collect();
    let generic =
        functor.apply(bindings.iter().map(|binding| Module::var(binding.var))).proc(adversary.signature.name);
    let ProcDefinition::Abstract(definition) = env.with_bindings(&bindings).proc_definition(&generic)? else {
        refuse!(&generic, " is not abstract");
    };
    Ok(Term::forall(&bindings, &Term::assuming(definition.oracles.iter().map(lossless), lossless(&generic))))
}

impl<'a> Claim<'a> {
    /// The code of the procedure that a program is.
    pub fn concrete(&self, index: usize) -> Result<ConcreteProc> {
        match self.env.proc_definition(self.proc(index)?)? {
            ProcDefinition::Concrete(code) => Ok(code),
            ProcDefinition::Abstract(_) => {
                refuse!(self.proc(index)?, " is abstract, so `proc` needs an invariant")
            }
        }
    }

    /// What is known of the abstract procedure that a program is.
    pub fn abstract_proc(&self, index: usize) -> Result<AbstractProc> {
        match self.env.proc_definition(self.proc(index)?)? {
            ProcDefinition::Abstract(adversary) => Ok(adversary),
            ProcDefinition::Concrete(_) => refuse!(self.proc(index)?, " is not abstract"),
        }
    }

    /// The judgement on statements that stand for a procedure, given its parameters and result expression.
    pub fn enter(
        &self,
        index: usize,
        params: &Lvalue,
        returned: &Term,
        subject: Subject,
    ) -> Result<Claim<'a>> {
        let initial =
            |term| self.with_local(index, ProgVar::arg(), params.read(self.memory(index).into()), term);
        let post = self.with_local(index, ProgVar::res(), self.value(index, returned), &self.post)?;
        let entered = self.with_subject(index, subject).with_pre(initial(&self.pre)?).with_post(post);
        for (_, on_raise) in self.raises() {
            self.require_global(index, on_raise, "an exceptional postcondition")?;
        }
        Ok(match &self.logic {
            Logic::Phoare { comparison, bound } => {
                self.check_contract(index, bound, &Term::truth())?;
                entered.with_bound(*comparison, initial(bound)?)
            }
            _ => entered,
        })
    }

    /// An `eager` judgement as an `equiv`, with its two moved blocks; any other as it is, with empty ones.
    pub fn without_eager(&self) -> Result<(Claim<'a>, [Block; 2])> {
        let Logic::Eager { before, after } = &self.logic else {
            return Ok((self.clone(), Default::default()));
        };
        let touched = Effects::of_block(self.env, &Block::concat([&**before, after]))?.touched();
        if let Some(local) = touched.iter().find(|location| location.is_local()) {
            refuse!("the moved statements of `eager` cannot use the local ", local);
        }
        Ok((self.with_logic(Logic::Equiv), [before.clone(), after.clone()]))
    }

    /// Refuses if a formula, which the message calls `what`, reads a local.
    pub fn require_global(&self, index: usize, formula: &Term, what: &'static str) -> Result<()> {
        match self.reads(index, formula).iter().find(|location| location.is_local()) {
            Some(local) => refuse!(what, " cannot mention the local ", local),
            None => Ok(()),
        }
    }

    /// Refuses if an invariant reads a local, or anything that the adversary may write itself.
    pub fn require_out_of_reach(
        &self,
        index: usize,
        adversary: &AbstractProc,
        invariant: &Term,
    ) -> Result<()> {
        self.require_global(index, invariant, "the invariant")?;
        match self.env.conflict(&self.reads(index, invariant), &state_of(adversary))? {
            Some((read, _)) => {
                refuse!("the module ", adversary.module, " may write ", &read, ", which the invariant reads")
            }
            None => Ok(()),
        }
    }

    /// Refuses if an oracle may use the state of the adversary.
    pub fn require_separate_oracle(&self, adversary: &AbstractProc, oracle: &Proc) -> Result<()> {
        match self.env.conflict(&Effects::of_proc(self.env, oracle)?.touched(), &state_of(adversary))? {
            Some((used, _)) => {
                refuse!("the oracle ", oracle, " uses ", &used, ", which ", adversary.module, " may use too")
            }
            None => Ok(()),
        }
    }

    /// Refuses unless the judgement has exactly these conditions.
    pub fn require_conditions(&self, pre: &Term, post: &Term) -> Result<()> {
        for (what, found, expected) in [("precondition", &self.pre, pre), ("postcondition", &self.post, post)]
        {
            if !self.env.alpha_eq(found, expected) {
                refuse!("the ", what, " must be ", expected, ", not ", found);
            }
        }
        Ok(())
    }
}

fn state_of(adversary: &AbstractProc) -> Footprint {
    Footprint::from_iter([Location::State(adversary.module)])
}
