//! Proof terms under construction.

use ec_core::{
    Argument, Binding, Env, Path, ProofTerm, Quantifier, Reduction, Result, Sort, Subst, Term, Type, Var,
    error, refuse,
};

use crate::{Holes, Matching};

/// A proof term with holes, and what it proves.
#[derive(Clone)]
pub struct Draft {
    /// The holes of the proof, and of any pattern that goes with it.
    pub holes: Holes,
    /// The proof.
    pub proof: ProofTerm,
    /// What it proves.
    pub statement: Term,
}

/// A statement that takes an argument.
pub enum Product {
    /// `forall binding, body`
    Forall(Binding, Term),
    /// `premise => conclusion`
    Implies(Term, Term),
}

impl Product {
    /// The term as it is written, if it is a product.
    pub fn of(term: &Term) -> Option<Product> {
        match term.as_implies() {
            Some((premise, conclusion)) => Some(Product::Implies(premise.clone(), conclusion.clone())),
            None => term.open(Quantifier::Forall).map(|(binding, body)| Product::Forall(binding, body)),
        }
    }

    /// The first product that the term reduces to.
    pub fn reduced(env: &Env, term: &Term) -> Option<Product> {
        Product::of(term).or_else(|| env.reduce_until(term, &Reduction::full(), Product::of))
    }
}

impl Draft {
    /// An axiom or lemma, with holes for its type arguments.
    pub fn fact(env: &Env, path: Path) -> Result<Draft> {
        Draft::fact_with(env, Holes::default(), path)
    }

    /// The same, among existing holes.
    pub fn fact_with(env: &Env, mut holes: Holes, path: Path) -> Result<Draft> {
        let types = env.fact(path)?.params().iter().map(|_| holes.types.fresh()).collect();
        Draft::fact_at(env, holes, path, types)
    }

    /// An axiom or lemma at the given type arguments.
    pub fn fact_at(env: &Env, holes: Holes, path: Path, types: Vec<Type>) -> Result<Draft> {
        Ok(Draft {
            holes,
            statement: env.fact(path)?.instantiate(&types),
            proof: ProofTerm::Fact(path, types),
        })
    }

    /// A hypothesis.
    pub fn hypothesis(env: &Env, var: Var) -> Result<Draft> {
        match env.local(var).and_then(|local| local.hypothesis()) {
            Some(statement) => Ok(Draft::new(ProofTerm::Hypothesis(var), statement.clone())),
            None => refuse!(var, " is not a hypothesis"),
        }
    }

    /// A formula that will become a subgoal.
    pub fn subgoal(statement: Term) -> Draft {
        Draft::new(ProofTerm::Subgoal(statement.clone()), statement)
    }

    /// A proof without holes.
    pub fn new(proof: ProofTerm, statement: Term) -> Draft {
        Draft { holes: Holes::default(), proof, statement }
    }

    /// The statement with all that is known filled in.
    pub fn resolved_statement(&self) -> Term {
        self.holes.resolve(&self.statement)
    }

    /// What the statement takes next, once reduced.
    pub fn product(&self, env: &Env) -> Option<Product> {
        Product::of(&self.statement).or_else(|| Product::reduced(env, &self.resolved_statement()))
    }

    /// Gives a value, memory or module to the statement's next quantifier.
    pub fn give(&mut self, env: &Env, argument: Argument) -> Result<()> {
        let Some(Product::Forall(binding, body)) = self.product(env) else {
            refuse!(self.resolved_statement(), " takes no further argument of this kind");
        };
        self.statement = self.holes.instantiate(env, &binding, &body, &argument)?;
        self.push(argument);
        Ok(())
    }

    /// Gives a proof of `statement`, which shares this draft's holes, to the next premise.
    pub fn give_proof(&mut self, env: &Env, proof: ProofTerm, statement: &Term) -> Result<()> {
        let Some(Product::Implies(premise, conclusion)) = self.product(env) else {
            refuse!(self.resolved_statement(), " has no further premise");
        };
        if !self.holes.matches(env, &premise, statement, Matching::FULL) {
            let (given, wanted) = (self.holes.resolve(statement), self.holes.resolve(&premise));
            refuse!("this proves ", given, ", but a proof of ", wanted, " is expected");
        }
        self.statement = self.holes.resolve(&conclusion);
        self.push(Argument::Proof(proof));
        Ok(())
    }

    /// Gives a hole to the next quantifier, or makes the next premise a subgoal.
    pub fn give_hole(&mut self, env: &Env) -> Result<()> {
        match self.product(env) {
            Some(product) => self.give_hole_to(product).map(|_| ()),
            None => refuse!(self.resolved_statement(), " takes no further argument"),
        }
    }

    /// The same, for the [`product`](Draft::product) that the statement is. Returns the new hole, if any.
    pub fn give_hole_to(&mut self, product: Product) -> Result<Option<Binding>> {
        match product {
            Product::Implies(premise, conclusion) => {
                self.statement = conclusion;
                self.push(Argument::Proof(ProofTerm::Subgoal(premise)));
                Ok(None)
            }
            Product::Forall(binding, body) => {
                let hole = Binding { var: Var::meta(binding.var.name()), sort: binding.sort };
                self.push_hole(&hole)?;
                let mut subst = Subst::new();
                subst.rename_var(binding.var, &hole);
                self.statement = subst.term(&body);
                Ok(Some(hole))
            }
        }
    }

    /// Gives holes to all that the statement takes as it is written. A run of quantifiers is opened in one pass.
    pub(crate) fn give_holes(&mut self) -> Result<()> {
        loop {
            let (holes, body) = self
                .statement
                .open_with_vars(Quantifier::Forall, usize::MAX, |binder| Var::meta(binder.name));
            holes.iter().try_for_each(|hole| self.push_hole(hole))?;
            self.statement = body;
            let Some(implication) = Product::of(&self.statement) else { return Ok(()) };
            self.give_hole_to(implication)?;
        }
    }

    /// The draft with a step that derives `statement` from what it proves.
    pub fn then(&self, step: fn(std::sync::Arc<ProofTerm>) -> ProofTerm, statement: Term) -> Draft {
        Draft { holes: self.holes.clone(), proof: step(self.proof.clone().into()), statement }
    }

    /// Whether every hole of the proof is filled.
    pub fn is_complete(&self) -> bool {
        self.holes.unfilled().next().is_none() && self.holes.resolve_proof(&self.proof).is_some()
    }

    /// The proof and its statement, if every hole is filled.
    pub fn finish(&self) -> Result<(ProofTerm, Term)> {
        let statement = self.resolved_statement();
        match (self.holes.resolve_proof(&self.proof), self.holes.unfilled().next()) {
            (Some(proof), _) => Ok((proof, statement)),
            (None, Some(hole)) => refuse!("cannot infer ", hole, " in ", statement),
            (None, None) => refuse!("cannot infer all the types in ", statement),
        }
    }

    fn push_hole(&mut self, hole: &Binding) -> Result<()> {
        self.push(match (&hole.sort, hole.term()) {
            (_, Some(value)) => Argument::Value(value),
            (Sort::Memory(_), _) => Argument::Memory(hole.var),
            _ => refuse!("the module ", hole.var, " cannot be inferred: give it as an argument"),
        });
        self.holes.declare([hole.var]);
        Ok(())
    }

    fn push(&mut self, argument: Argument) {
        let proof = std::mem::replace(&mut self.proof, ProofTerm::Scheme(ec_core::Scheme::Unit));
        self.proof = proof.apply([argument]);
    }
}

impl Holes {
    /// The body of a quantifier at an argument that may have holes.
    pub fn instantiate(
        &mut self,
        env: &Env,
        binding: &Binding,
        body: &Term,
        argument: &Argument,
    ) -> Result<Term> {
        let mut subst = Subst::new();
        match (&binding.sort, argument) {
            (Sort::Value(ty), Argument::Value(value)) => {
                if !self.types.unify(ty, value.ty()) {
                    let (value, ty) = (self.resolve(value), self.resolve_type(ty));
                    return Err(error!(
                        Type,
                        &value,
                        " has type ",
                        value.ty(),
                        ", but ",
                        binding.var,
                        " has type ",
                        ty
                    ));
                }
                subst.bind_value(binding.var, self.resolve(value));
            }
            (Sort::Memory(_), Argument::Memory(memory)) => subst.bind_memory(binding.var, *memory),
            (Sort::Module(bound), Argument::Module(module)) => {
                env.check_module(module, bound)?;
                subst.bind_module(binding.var, env.module_image(module)?);
            }
            _ => refuse!("the argument for ", binding.var, " is of the wrong kind"),
        }
        Ok(subst.term(&self.resolve(body)))
    }
}
