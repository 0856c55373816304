//! The tactics that add to the context: `have`, `suff`, `wlog`, `gen have` and `pose`.

use ec_core::{
    Argument, Binding, Derivation, Goal, Inference, MemType, Module, ProofTerm, Sort, Term, Type, Var, refuse,
};
use ec_elab::Typer;
use ec_logic::{Holes, Search, clear, intro};
use ec_syntax::ast::{self, Formula, Ident, TacticKind, ValueBinder};

use super::ambient::unsupported;
use super::generalise::occurrences;
use super::{Engine, locals_named, new_local};
use crate::Result;

impl Engine<'_> {
    pub(super) fn forward(&self, tactic: &TacticKind, goal: &Goal) -> Result<Derivation> {
        let formula = |statement| self.term(goal, statement, Some(&Type::bool()));
        match tactic {
            TacticKind::Have { suffices, patterns, statement, proof } => {
                let cut = goal
                    .infer(&Inference::Cut(formula(statement)?))?
                    .then_last(|goal| self.intro(patterns, goal))?;
                let proved = cut.then_each(|index, goal| match proof {
                    Some(proof) if (index > 0) == *suffices => {
                        self.tactic(proof, goal)?.then(|goal| self.done(goal))
                    }
                    _ => Ok(goal.unchanged()),
                })?;
                Ok(proved.rotate(usize::from(*suffices)))
            }
            TacticKind::HaveTerm(patterns, term) => {
                self.assert(term, goal)?.then_last(|goal| self.intro(patterns, goal))
            }
            TacticKind::Wlog { suffices, variables, statement } => {
                let (vars, special) = (locals_named(goal, variables)?, formula(statement)?);
                let lemma =
                    if *suffices { special } else { Term::implies(special, goal.conclusion().clone()) };
                Ok(cut_generally(goal, &vars, lemma)?.rotate(1))
            }
            TacticKind::GenHave { name, patterns, variables, statement } => {
                let (vars, general) = (locals_named(goal, variables)?, new_local(goal, name)?);
                cut_generally(goal, &vars, formula(statement)?)?
                    .then_last(|goal| intro(goal, &[general]))?
                    .then_last(|goal| {
                        let Some(patterns) = patterns else { return Ok(goal.unchanged()) };
                        let instance = ProofTerm::Hypothesis(general)
                            .apply(vars.iter().map(|var| as_argument(goal, *var)));
                        ec_logic::assert(goal, &instance, goal.statement_of(&instance)?)?
                            .then(|goal| self.intro(patterns, goal))
                    })
            }
            TacticKind::Pose { occurrences, name, params, body } => {
                self.pose(occurrences, name, params, body, goal)
            }
            TacticKind::PoseMemory(name) => {
                let memory = new_local(goal, name)?;
                let general = Term::forall(&[Binding::memory(memory, MemType::default())], goal.conclusion());
                let changed =
                    goal.change(ec_core::Target::Conclusion, general, &ec_core::Reduction::without_delta())?;
                Ok(changed.then(|goal| goal.introduce(&[memory]))?)
            }
            TacticKind::Coq => Err(unsupported("coq")),
            TacticKind::Extensionality(..) => Err(unsupported("extens")),
            _ => Err(unsupported("rwnormal")),
        }
    }

    /// Puts what a proof term proves in front of the conclusion.
    pub(super) fn assert(&self, term: &ast::ProofTerm, goal: &Goal) -> Result<Derivation> {
        self.deferred.take();
        let draft = self.draft(goal, Holes::default(), term, false)?;
        let (proof, statement) = draft.finish()?;
        self.discharge(&draft, ec_logic::assert(goal, &proof, statement)?)
    }

    fn pose(
        &self,
        chosen: &Option<ast::Occurrences>,
        name: &Ident,
        params: &[ValueBinder],
        body: &Formula,
        goal: &Goal,
    ) -> Result<Derivation> {
        let (env, mut holes) = (goal.env(), Holes::default());
        let mut typer = Typer::new(self.scope(), env, &mut holes.types).with_holes();
        let params = typer.value_binders(params)?;
        let body = typer.formula(body, None)?;
        let declared = typer.holes();
        holes.declare(declared.into_iter().map(|(hole, _)| hole));
        let params: Vec<_> = params.iter().map(|(var, ty)| (*var, holes.resolve_type(ty))).collect();
        let pattern = Term::lambda(&params, &holes.resolve(&body));

        let found = ec_logic::find_occurrence(env, &mut holes, &pattern, goal.conclusion(), &[Search::RIGID]);
        let (var, value) = (new_local(goal, name)?, holes.resolve(&pattern));
        if found.is_none() && holes.unfilled().next().is_some() {
            refuse!("nothing in the goal matches ", value);
        }
        let defined = Term::var(var, value.ty().clone());
        let motive =
            ec_logic::abstract_occurrences(env, goal.conclusion(), &value, &defined, &occurrences(chosen))?;
        Ok(ec_logic::define(goal, var, &motive, value)?)
    }
}

/// Cuts a lemma generalised over locals. Its own goal, which comes first, has them introduced again.
fn cut_generally(goal: &Goal, vars: &[Var], lemma: Term) -> ec_core::Result<Derivation> {
    let generalised = ec_logic::generalise(&goal.sibling(lemma)?, vars)?;
    let general = generalised.goals().first().map_or_else(Term::truth, |goal| goal.conclusion().clone());
    goal.infer(&Inference::Cut(general))?.then_first(|goal| clear(goal, vars)?.then(|goal| intro(goal, vars)))
}

fn as_argument(goal: &Goal, var: Var) -> Argument {
    match goal.env().local(var).and_then(|local| local.binding()).map(|binding| binding.sort) {
        Some(Sort::Value(ty)) => Argument::Value(Term::var(var, ty)),
        Some(Sort::Memory(_)) => Argument::Memory(var),
        Some(Sort::Module(_)) => Argument::Module(Module::var(var)),
        None => Argument::Proof(ProofTerm::Hypothesis(var)),
    }
}
