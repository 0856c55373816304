//! The unknowns of a pattern or proof term, and what has been found for them.

use ec_core::{Argument, Checkpoint, Contents, Mem, ProofTerm, Subst, Term, Type, Unifier, Var, deep};

/// Holes for types, values and memories.
#[derive(Clone, Default)]
pub struct Holes {
    /// The unknown types.
    pub types: Unifier,
    values: Subst,
    declared: Vec<Var>,
    filled_in_order: Vec<Var>,
}

/// A state of [`Holes`] to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark(Checkpoint, usize);

impl Holes {
    /// Records holes that must be filled.
    pub fn declare(&mut self, holes: impl IntoIterator<Item = Var>) {
        self.declared.extend(holes);
    }

    /// The declared holes that are still empty, in order.
    pub fn unfilled(&self) -> impl Iterator<Item = Var> {
        self.declared.iter().copied().filter(|hole| !self.values.binds(*hole))
    }

    /// Whether the variable is a hole that is still empty.
    pub fn is_open(&self, var: Var) -> bool {
        var.is_meta() && !self.values.binds(var)
    }

    /// The term with all that is known filled in.
    pub fn resolve(&self, term: &Term) -> Term {
        match term.info().has(Contents::META | Contents::TYPE_META) {
            true => self.values.term_resolving(&self.types, term),
            false => term.clone(),
        }
    }

    /// The type with all that is known filled in.
    pub fn resolve_type(&self, ty: &Type) -> Type {
        self.types.resolve(ty)
    }

    /// The argument with all that is known filled in, unless something in it is still unknown.
    pub fn resolve_argument(&self, argument: &Argument) -> Option<Argument> {
        Some(match argument {
            Argument::Value(value) => Argument::Value(self.resolve_fully(value)?),
            Argument::Memory(memory) => {
                Argument::Memory(self.memory((*memory).into()).free().filter(|m| !m.is_meta())?)
            }
            Argument::Module(_) => argument.clone(),
            Argument::Proof(proof) => Argument::Proof(deep(|| self.resolve_proof(proof))?),
        })
    }

    /// The proof with all that is known filled in, unless something in it is still unknown.
    pub fn resolve_proof(&self, proof: &ProofTerm) -> Option<ProofTerm> {
        let ty = |ty: &Type| Some(self.resolve_type(ty)).filter(|ty| !ty.info().has(Contents::TYPE_META));
        let inner = |proof: &ProofTerm| deep(|| self.resolve_proof(proof));
        let argument = |argument: &Argument| self.resolve_argument(argument);
        Some(match proof {
            ProofTerm::Hypothesis(_) | ProofTerm::Scheme(_) => proof.clone(),
            ProofTerm::Fact(path, types) => {
                ProofTerm::Fact(*path, types.iter().map(ty).collect::<Option<_>>()?)
            }
            ProofTerm::Subgoal(statement) => ProofTerm::Subgoal(self.resolve_fully(statement)?),
            ProofTerm::Apply(head, args) => {
                inner(head)?.apply(args.iter().map(argument).collect::<Option<Vec<_>>>()?)
            }
            ProofTerm::Left(proof) => ProofTerm::Left(inner(proof)?.into()),
            ProofTerm::Right(proof) => ProofTerm::Right(inner(proof)?.into()),
            ProofTerm::IsTrue(proof) => ProofTerm::IsTrue(inner(proof)?.into()),
            ProofTerm::IsFalse(proof) => ProofTerm::IsFalse(inner(proof)?.into()),
            ProofTerm::Refutes(proof) => ProofTerm::Refutes(inner(proof)?.into()),
        })
    }

    /// Fills an empty hole with a value that does not contain it.
    pub fn fill(&mut self, hole: Var, value: Term) {
        self.values.bind_value(hole, value);
        self.filled_in_order.push(hole);
    }

    fn resolve_fully(&self, term: &Term) -> Option<Term> {
        Some(self.resolve(term)).filter(|term| !term.info().has(Contents::META | Contents::TYPE_META))
    }

    pub(crate) fn fill_memory(&mut self, hole: Var, memory: Mem) {
        self.values.bind_memory(hole, memory);
        self.filled_in_order.push(hole);
    }

    pub(crate) fn value(&self, hole: Var) -> Option<&Term> {
        self.values.value_of(hole)
    }

    pub(crate) fn memory(&self, mut memory: Mem) -> Mem {
        while let Some(next) = memory.free().and_then(|var| self.values.memory_of(var)) {
            memory = next;
        }
        memory
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.types.checkpoint(), self.filled_in_order.len())
    }

    pub(crate) fn undo(&mut self, Mark(types, filled): Mark) {
        self.types.rollback(types);
        for hole in self.filled_in_order.drain(filled..) {
            self.values.unbind(hole);
        }
    }
}
