//! `ecall`: a call, by a lemma whose arguments are the current values of program variables.

use ec_core::analysis::{Footprint, Location};
use ec_core::{
    Argument, Derivation, Goal, Logic, ProgVar, ProofTerm, Side, Sort, Stmt, Subst, Term, Var, refuse,
    simplify,
};
use ec_logic::{Holes, Product};
use ec_phl::support::Claim;
use ec_phl::{Call, ExistsElim, ExistsIntro, Seq, SeqBound, call_precondition};
use ec_syntax::ast::{self, ArgumentKind, ProofHead};

use super::automation::auto;
use super::guards::apply_guarded;
use super::reader::Reader;
use super::{apply, calls, conseq, statements};
use crate::Result;
use crate::tactics::Engine;

/// A specification in which logical variables stand for program variables.
struct Instance {
    proof: ProofTerm,
    statement: Term,
    /// Each logical variable, with the program variable, in its memory, that it stands for.
    values: Vec<(Var, Term)>,
}

pub(super) fn run(
    engine: &Engine,
    forward: bool,
    side: Option<Side>,
    term: &ast::ProofTerm,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?;
    let instance = Instance::read(engine, &claim, term, goal)?;
    if forward {
        return instance.forward(engine, &claim, goal);
    }
    let indices: Vec<usize> =
        if side.is_some() { vec![claim.index(side)?] } else { claim.indices().collect() };
    let memories: Vec<Var> = indices.iter().map(|index| claim.memory(*index)).collect();
    let Some(spec) = instance.statement.open_judgement_at(&memories) else {
        refuse!(&instance.statement, " is not a specification in the logic of the goal");
    };
    let calls = indices.iter().map(|index| Ok((*index, claim.last_call(*index)?.0, Footprint::default())));
    let middle = call_precondition(&claim, &calls.collect::<Result<Vec<_>>>()?, &spec, simplify::implies)?;
    let mut back = Subst::new();
    instance.values.iter().for_each(|(var, value)| back.bind_value(*var, value.clone()));
    let middle = claim.assertion(&back.term(&middle));
    let cuts: Vec<usize> = claim
        .indices()
        .map(|index| claim.block(index).len() - usize::from(indices.contains(&index)))
        .collect();
    let call = |goal: &Goal| {
        instance
            .name_values(&claim, goal)?
            .then(|goal| instance.call(engine, side, goal, |goal| auto(engine, goal)))
    };
    if claim.bound().is_err() {
        return apply(goal, Seq { cuts, middle })?.then_last(call);
    }
    let factors = [1, 1, 0, 0].map(|n| claim.assertion(&Term::real(n)));
    let rule = SeqBound { cut: cuts[0], invariant: middle, event: claim.assertion(&Term::truth()), factors };
    statements::seq_bound(engine, rule, goal)?.then_each(|position, goal| match position {
        0 => apply(goal, ec_phl::FromCertainty),
        2 => call(goal),
        _ => auto(engine, goal),
    })
}

impl Instance {
    fn read(engine: &Engine, claim: &Claim, term: &ast::ProofTerm, goal: &Goal) -> Result<Instance> {
        let ProofHead::Named(lemma) = &term.head else { refuse!("`ecall` needs a lemma or a hypothesis") };
        let (env, reader) = (goal.env(), Reader::initial(engine, claim)?);
        let (mut draft, mut values) =
            (engine.named(goal, Holes::default(), &lemma.name, &lemma.type_args)?, Vec::new());
        for arg in &term.args {
            let (Some(Product::Forall(binding, _)), ArgumentKind::Formula(formula)) =
                (draft.product(env), &arg.node)
            else {
                draft = engine.with_arguments(goal, draft, std::slice::from_ref(arg), false)?;
                continue;
            };
            let Sort::Value(ty) = &binding.sort else {
                draft = engine.with_arguments(goal, draft, std::slice::from_ref(arg), false)?;
                continue;
            };
            let value = reader.typer(&mut draft.holes.types).formula(formula, Some(ty))?;
            let named = draft.holes.resolve(&value).replace(|part| stand_in(claim, part, &mut values));
            draft.give(env, Argument::Value(named))?;
        }
        let (proof, statement) = calls::saturate(draft, goal)?;
        Ok(Instance { proof, statement, values })
    }

    /// Brings the logical variables into the context, with their values in the precondition.
    fn name_values(&self, claim: &Claim, goal: &Goal) -> Result<Derivation> {
        let (vars, values): (Vec<_>, _) =
            self.values.iter().map(|(var, value)| (*var, claim.assertion(value))).unzip();
        let named = apply(goal, ExistsIntro(values))?
            .then(|goal| apply(goal, ExistsElim { limit: Some(vars.len()) }))?;
        Ok(named.then(|goal| goal.introduce(&vars))?)
    }

    fn call(
        &self,
        engine: &Engine,
        side: Option<Side>,
        goal: &Goal,
        rest: impl FnOnce(&Goal) -> Result<Derivation>,
    ) -> Result<Derivation> {
        let called =
            apply_guarded(engine, goal, Call { side, spec: self.statement.clone() })?.then_at(1, rest)?;
        Ok(called.then_first(|goal| goal.exact(&self.proof))?)
    }

    /// Takes the call off the start of a `hoare`. Its postcondition joins what it leaves of the precondition.
    fn forward(&self, engine: &Engine, claim: &Claim, goal: &Goal) -> Result<Derivation> {
        let (Logic::Hoare { .. }, (first @ Stmt::Call(target, ..), _)) = (&claim.logic, claim.first(0)?)
        else {
            refuse!("a forward `ecall` needs a `hoare` whose program starts with a call");
        };
        let spec = Claim::of_term(claim.env, &self.statement)?.at(&claim.memories());
        if !spec.raises().is_empty() {
            refuse!("a forward `ecall` takes no specification with exceptional postconditions");
        }
        let keep = |formula: &Term, written: &Footprint| -> Result<Term> {
            let mut kept = Vec::new();
            for part in formula.conjuncts() {
                kept.extend(
                    claim.env.conflict(&claim.reads(0, part), written)?.is_none().then(|| part.clone()),
                );
            }
            Ok(Term::all(kept))
        };
        let result = Location::Variable(ProgVar::res(), claim.env.proc_signature(spec.proc(0)?)?.result);
        let ensured = match target {
            Some(target) => {
                claim.with_local(0, ProgVar::res(), target.read(claim.memory(0).into()), &spec.post)?
            }
            None => keep(&spec.post, &Footprint::from_iter([result]))?,
        };
        let middle = claim
            .assertion(&Term::and(ensured, keep(&claim.pre, &claim.writes(std::slice::from_ref(first))?)?));
        let vars: Vec<Var> = self.values.iter().map(|(var, _)| *var).collect();
        let cut = self
            .name_values(claim, goal)?
            .then(|goal| apply(goal, Seq { cuts: vec![1], middle: middle.clone() }))?;
        let called = cut.then_first(|goal| {
            conseq::split_hoare(engine, goal)?.then_each(|position, goal| match position {
                0 => conseq::crush(engine, false, false, goal)?.then(|goal| apply(goal, ec_phl::Vacuous)),
                _ => self.call(engine, None, goal, statements::skip),
            })
        })?;
        Ok(called.then(|goal| ec_logic::generalise(goal, &vars))?)
    }
}

/// The logical variable for a part of an argument that is a location in a memory of the judgement.
fn stand_in(claim: &Claim, part: &Term, values: &mut Vec<(Var, Term)>) -> Option<Term> {
    let (location, memory) = Location::of_term(part)?;
    claim.memories().contains(&memory.free()?).then_some(())?;
    let known = values.iter().find(|(_, value)| value == part).map(|(var, _)| *var);
    let var = known.unwrap_or_else(|| {
        let is_taken =
            |name| claim.env.local_named(name).is_some() || values.iter().any(|(var, _)| var.name() == name);
        let var = Var::fresh(ec_phl::support::fresh_name(&format!("{}_", location.name()), is_taken));
        values.push((var, part.clone()));
        var
    });
    Some(Term::var(var, part.ty().clone()))
}
