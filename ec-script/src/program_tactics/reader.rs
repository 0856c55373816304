//! Elaborates the arguments of a tactic in the memories of a judgement.

use ec_core::{Assertion, Binding, Env, Goal, Logic, MemType, Term, Type, Unifier, Var, refuse};
use ec_elab::Typer;
use ec_phl::support::Claim;
use ec_syntax::ast::{Filter, Formula, Ident};

use super::filters;
use crate::Result;
use crate::tactics::Engine;

/// A goal's context with one memory, in which bare program variables are read, or with a left and a right one.
#[derive(Clone)]
pub(super) struct Reader<'a> {
    engine: Engine<'a>,
    env: Env,
    memories: Vec<Var>,
    /// The type of pre- and postconditions.
    condition: Type,
    /// What `#pre` and `#post` stand for.
    parts: Option<[Term; 2]>,
}

impl<'a> Reader<'a> {
    pub fn new(engine: &Engine<'a>, env: &Env, memories: Vec<(Var, MemType)>) -> Reader<'a> {
        let bindings: Vec<_> =
            memories.into_iter().map(|(var, locals)| Binding::memory(var, locals)).collect();
        let memories = bindings.iter().map(|binding| binding.var).collect();
        Reader {
            engine: *engine,
            env: env.with_bindings(&bindings),
            memories,
            condition: Type::bool(),
            parts: None,
        }
    }

    /// One memory, `&hr`.
    pub fn single(engine: &Engine<'a>, goal: &Goal, locals: MemType) -> Reader<'a> {
        Reader::new(engine, goal.env(), vec![(Var::fresh("&hr"), locals)])
    }

    /// The memories of the precondition, which for statements are also those of the postcondition.
    pub fn initial(engine: &Engine<'a>, claim: &Claim) -> Result<Reader<'a>> {
        Reader::of_claim(engine, claim, |index| claim.initial_locals(index))
    }

    /// The memories of the postcondition.
    pub fn last(engine: &Engine<'a>, claim: &Claim) -> Result<Reader<'a>> {
        Reader::of_claim(engine, claim, |index| claim.final_locals(index))
    }

    /// The memories of the judgement, with no local.
    pub fn globals(engine: &Engine<'a>, claim: &Claim) -> Result<Reader<'a>> {
        Reader::of_claim(engine, claim, |_| Ok(MemType::default()))
    }

    /// The initial memory of one program.
    pub fn side(engine: &Engine<'a>, claim: &Claim, index: usize) -> Result<Reader<'a>> {
        Ok(Reader::new(engine, claim.env, vec![(claim.memory(index), claim.initial_locals(index)?)]))
    }

    /// The same, with the `#pre` and `#post` of another judgement on the same memories.
    pub fn with_parts_of(self, claim: &Claim) -> Reader<'a> {
        Reader { parts: Some([claim.pre.clone(), claim.post.clone()]), ..self }
    }

    /// The same, with more variables in scope.
    pub fn binding(&self, bindings: &[Binding]) -> Reader<'a> {
        Reader { env: self.env.with_bindings(bindings), ..self.clone() }
    }

    pub fn env(&self) -> &Env {
        &self.env
    }

    pub fn typer<'b>(&'b self, unifier: &'b mut Unifier) -> Typer<'b> {
        let typer = Typer::new(self.engine.scope(), &self.env, unifier);
        match self.memories[..] {
            [only] => typer.in_memory(only),
            [left, right] => typer.in_memories(left, right),
            _ => typer,
        }
    }

    /// Runs a typer with unknowns of its own.
    pub fn with_typer<T>(&self, elaborate: impl FnOnce(&mut Typer) -> Result<T>) -> Result<T> {
        elaborate(&mut self.typer(&mut Unifier::default()))
    }

    pub fn term(&self, formula: &Formula, expected: Option<&Type>) -> Result<Term> {
        let part = |name: &Ident, filters: &[Filter]| {
            let whole = match (name.text.as_str(), &self.parts) {
                ("pre", Some([pre, _])) => pre,
                ("post", Some([_, post])) => post,
                _ => refuse!("`#", name.text.clone(), "` has no meaning here"),
            };
            filters.iter().try_fold(whole.clone(), |formula, filter| filters::apply(self, filter, &formula))
        };
        self.typer(&mut Unifier::default()).with_goal_parts(&part).closed_formula(formula, expected)
    }

    pub fn assertion(&self, formula: &Formula, expected: Option<&Type>) -> Result<Assertion> {
        Ok(self.of_term(&self.term(formula, expected)?))
    }

    /// A formula, or an expectation in `ehoare`.
    pub fn condition(&self, formula: &Formula) -> Result<Assertion> {
        self.assertion(formula, Some(&self.condition))
    }

    /// A formula, or `true`.
    pub fn formula<'f>(&self, formula: impl Into<Option<&'f Formula>>) -> Result<Assertion> {
        formula
            .into()
            .map_or_else(|| Ok(self.of_term(&Term::truth())), |f| self.assertion(f, Some(&Type::bool())))
    }

    pub fn real(&self, formula: &Formula) -> Result<Assertion> {
        self.assertion(formula, Some(&Type::real()))
    }

    pub fn integer(&self, formula: &Formula) -> Result<Assertion> {
        self.assertion(formula, Some(&Type::int()))
    }

    /// A term on this reader's memories, as an assertion.
    pub fn of_term(&self, term: &Term) -> Assertion {
        Assertion::new(&self.memories, term)
    }

    fn of_claim(
        engine: &Engine<'a>,
        claim: &Claim,
        locals: impl Fn(usize) -> ec_core::Result<MemType>,
    ) -> Result<Reader<'a>> {
        let memories =
            claim.indices().map(|index| Ok((claim.memory(index), locals(index)?))).collect::<Result<_>>()?;
        let condition = if claim.logic == Logic::Ehoare { Type::xreal() } else { Type::bool() };
        Ok(Reader { condition, ..Reader::new(engine, claim.env, memories).with_parts_of(claim) })
    }
}
