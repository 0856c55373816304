//! Proof terms, and their checker.

use std::sync::Arc;

use super::{Dependency, Derivation, Goal, facts, overlap};
use crate::{
    Binding, Known, Mention, Module, Path, Quantifier, Reducer, Reduction, Result, Sort, Subst, Term, Type,
    Var, deep, refuse,
};

/// A proof built from hypotheses, facts and subgoals.
#[derive(Clone, Debug)]
pub enum ProofTerm {
    /// A hypothesis of the goal.
    Hypothesis(Var),
    /// An axiom or lemma, at type arguments.
    Fact(Path, Vec<Type>),
    /// A formula that becomes a subgoal.
    Subgoal(Term),
    /// A principle of case analysis.
    Scheme(Scheme),
    /// A quantified or conditional statement, at arguments.
    Apply(Arc<ProofTerm>, Vec<Argument>),
    /// From `a /\ b`, `a`; from `a <=> b`, `a => b`.
    Left(Arc<ProofTerm>),
    /// From `a /\ b`, `b`; from `a <=> b`, `b => a`.
    Right(Arc<ProofTerm>),
    /// From `a`, `a = true`.
    IsTrue(Arc<ProofTerm>),
    /// From `!a`, `a = false`.
    IsFalse(Arc<ProofTerm>),
    /// From `!a`, `a => false`.
    Refutes(Arc<ProofTerm>),
}

/// What a quantifier or premise is given.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Argument {
    Value(Term),
    Memory(Var),
    Module(Module),
    Proof(ProofTerm),
}

/// The case analyses of the built-in types.
#[derive(Clone, Debug)]
pub enum Scheme {
    /// `forall P, P tt => forall x, P x`
    Unit,
    /// `forall P, P true => P false => forall b, P b`
    Bool,
    /// `forall P x, (x => P true) => (!x => P false) => P x`
    Formula,
    /// `forall P t, (forall x1 .. xn, P (x1, .., xn)) => P t`
    Tuple(Vec<Type>),
    /// The same, with the premise `t = (x1, .., xn)` in the case.
    TupleEquation(Vec<Type>),
}

impl ProofTerm {
    /// The proof at further arguments.
    pub fn apply(self, args: impl IntoIterator<Item = Argument>) -> ProofTerm {
        match self {
            ProofTerm::Apply(head, mut first) => {
                first.extend(args);
                ProofTerm::Apply(head, first)
            }
            head => ProofTerm::Apply(Arc::new(head), args.into_iter().collect()),
        }
    }
}

impl Scheme {
    /// What it says.
    pub fn statement(&self) -> Term {
        let (name, ty) = match self {
            Scheme::Unit => ("x", Type::unit()),
            Scheme::Bool => ("b", Type::bool()),
            Scheme::Formula => ("x", Type::bool()),
            Scheme::Tuple(types) | Scheme::TupleEquation(types) => ("t", Type::tuple(types.clone())),
        };
        let variable = |name: &str, ty: Type| {
            let var = Var::fresh(name);
            (Binding::value(var, ty.clone()), Term::var(var, ty))
        };
        let (property, p) = variable("P", Type::fun(ty.clone(), Type::bool()));
        let (subject, x) = variable(name, ty);
        let holds = |value: Term| Term::app(p.clone(), [value]);
        let for_every = |cases: Vec<Term>| {
            Term::assuming(cases, Term::forall(std::slice::from_ref(&subject), &holds(x.clone())))
        };
        let for_one = |cases: Vec<Term>| {
            Term::forall(std::slice::from_ref(&subject), &Term::assuming(cases, holds(x.clone())))
        };
        let body = match self {
            Scheme::Unit => for_every(vec![holds(Term::unit())]),
            Scheme::Bool => for_every(vec![holds(Term::truth()), holds(Term::falsity())]),
            Scheme::Formula => for_one(vec![
                Term::implies(x.clone(), holds(Term::truth())),
                Term::implies(Term::not(x.clone()), holds(Term::falsity())),
            ]),
            Scheme::Tuple(types) | Scheme::TupleEquation(types) => {
                let part = |(index, ty): (usize, &Type)| variable(&format!("x{}", index + 1), ty.clone());
                let (bindings, parts): (Vec<_>, Vec<_>) = types.iter().enumerate().map(part).unzip();
                let tuple = Term::tuple(parts);
                let equation =
                    matches!(self, Scheme::TupleEquation(_)).then(|| Term::equal(x.clone(), tuple.clone()));
                for_one(vec![Term::forall(&bindings, &Term::assuming(equation, holds(tuple)))])
            }
        };
        Term::forall(&[property], &body)
    }
}

impl Goal {
    /// Closes the goal by a proof of a convertible statement. The proof's subgoals remain, in order.
    pub fn exact(&self, proof: &ProofTerm) -> Result<Derivation> {
        let reduction = Reduction::full();
        let mut checker = Checker::new(self, &reduction);
        let statement = checker.statement(proof)?;
        checker.require_convertible(&statement, self.conclusion())?;
        checker.conclude()
    }

    /// What a proof term proves in this context.
    pub fn statement_of(&self, proof: &ProofTerm) -> Result<Term> {
        Checker::new(self, &Reduction::full()).statement(proof)
    }
}

pub(super) struct Checker<'a> {
    goal: &'a Goal,
    pub reducer: Reducer<'a>,
    pub premises: Vec<Goal>,
    uses: Vec<Dependency>,
}

impl<'a> Checker<'a> {
    pub fn new(goal: &'a Goal, reduction: &'a Reduction) -> Checker<'a> {
        Checker { goal, reducer: Reducer::new(goal.env(), reduction), premises: Vec::new(), uses: Vec::new() }
    }

    pub fn conclude(self) -> Result<Derivation> {
        Ok(self.goal.follows_from(self.premises, self.uses.into_iter().chain(facts(self.reducer.finish()?))))
    }

    pub fn require_convertible(&mut self, found: &Term, expected: &Term) -> Result<()> {
        if self.reducer.convertible(found, expected) {
            return Ok(());
        }
        Err(crate::error!(Tactic, found, " does not match ", expected).in_env(self.goal.env()))
    }

    pub fn statement(&mut self, proof: &ProofTerm) -> Result<Term> {
        let env = self.goal.env();
        let statement = match proof {
            ProofTerm::Hypothesis(var) => match env.local(*var).and_then(|local| local.hypothesis()) {
                Some(statement) => return Ok(statement.clone()),
                None => refuse!(*var, " is not a hypothesis"),
            },
            ProofTerm::Fact(path, types) => {
                types.iter().try_for_each(|ty| env.check_term(&Term::witness(ty.clone())))?;
                self.uses.push(Dependency::Fact(*path));
                env.fact(*path)?.instantiate(types)
            }
            ProofTerm::Subgoal(statement) => {
                self.premises.push(self.goal.sibling(statement.clone())?);
                statement.clone()
            }
            ProofTerm::Scheme(scheme) => {
                let statement = scheme.statement();
                env.check_term(&statement)?;
                statement
            }
            ProofTerm::Apply(head, args) => {
                let general = deep(|| self.statement(head))?;
                self.instantiate(Quantifier::Forall, general, args)?
            }
            ProofTerm::IsTrue(inner) => Term::equal(deep(|| self.statement(inner))?, Term::truth()),
            ProofTerm::Left(inner)
            | ProofTerm::Right(inner)
            | ProofTerm::IsFalse(inner)
            | ProofTerm::Refutes(inner) => {
                let premise = deep(|| self.statement(inner))?;
                match self.reducer.until(&premise, |term| consequence(proof, term)) {
                    Some(statement) => statement,
                    None => refuse!(premise, " does not have the expected connective"),
                }
            }
        };
        statement.checked()
    }

    /// Gives arguments to the leading quantifiers of a statement and, for `forall`, to its premises.
    pub fn instantiate(
        &mut self,
        quantifier: Quantifier,
        mut statement: Term,
        mut args: &[Argument],
    ) -> Result<Term> {
        while let Some(first) = args.first() {
            if let Argument::Proof(proof) = first
                && quantifier == Quantifier::Forall
            {
                let parts = |term: &Term| term.as_implies().map(|(a, b)| (a.clone(), b.clone()));
                let Some((premise, rest)) = self.reducer.until(&statement, parts) else {
                    refuse!(statement, " has no premise");
                };
                let proved = deep(|| self.statement(proof))?;
                self.require_convertible(&proved, &premise)?;
                (statement, args) = (rest, &args[1..]);
                continue;
            }
            let wanted = args.iter().take_while(|arg| !matches!(arg, Argument::Proof(_))).count();
            let open = |term: &Term| {
                let opened = term.open_with_vars(quantifier, wanted, |binder| Var::fresh(binder.name));
                (!opened.0.is_empty()).then_some(opened)
            };
            let Some((bindings, body)) = self.reducer.until(&statement, open) else {
                refuse!(statement, " has no quantifier for an argument");
            };
            let mut subst = Subst::new();
            for (position, (binding, arg)) in bindings.iter().zip(args).enumerate() {
                self.bind(&mut subst, binding, arg)?;
                if let Argument::Module(module) = arg {
                    overlap::check(self.goal.env(), binding.var, module, &bindings[position + 1..], &body)?;
                }
            }
            (statement, args) = (subst.term(&body).checked()?, &args[bindings.len()..]);
        }
        Ok(statement)
    }

    fn bind(&self, subst: &mut Subst, binding: &Binding, arg: &Argument) -> Result<()> {
        let env = self.goal.env();
        match (subst.sort(&binding.sort), arg) {
            (Sort::Value(ty), Argument::Value(value)) => {
                env.check_term(value)?;
                if !ty.same_as(value.ty()) {
                    refuse!(value, " has type ", value.ty(), ", but ", binding.var, " has type ", ty);
                }
                subst.bind_value(binding.var, value.clone());
            }
            (Sort::Memory(_), Argument::Memory(memory)) => {
                env.check_mentions(&[Mention::Memory(*memory)])?;
                subst.bind_memory(binding.var, *memory);
            }
            (Sort::Module(bound), Argument::Module(module)) if module.info().is_closed() => {
                env.check_mentions(&module.mentions())?;
                env.check_module(module, &bound)?;
                subst.bind_module(binding.var, env.module_image(module)?);
            }
            _ => refuse!("the argument for ", binding.var, " is of the wrong kind"),
        }
        Ok(())
    }
}

/// What the outermost step of `proof` makes of `premise`.
fn consequence(proof: &ProofTerm, premise: &Term) -> Option<Term> {
    let (symbol, args) = premise.as_known()?;
    Some(match (proof, symbol, args) {
        (ProofTerm::Left(_), Known::And | Known::AndThen, [a, _]) => a.clone(),
        (ProofTerm::Right(_), Known::And | Known::AndThen, [_, b]) => b.clone(),
        (ProofTerm::Left(_), Known::Iff, [a, b]) => Term::implies(a.clone(), b.clone()),
        (ProofTerm::Right(_), Known::Iff, [a, b]) => Term::implies(b.clone(), a.clone()),
        (ProofTerm::IsFalse(_), Known::Not, [a]) => Term::equal(a.clone(), Term::falsity()),
        (ProofTerm::Refutes(_), Known::Not, [a]) => Term::implies(a.clone(), Term::falsity()),
        _ => return None,
    })
}
