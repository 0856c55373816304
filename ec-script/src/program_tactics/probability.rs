//! The tactics on probabilities and their bounds.

use ec_core::{
    Assertion, Comparison, Derivation, Direction, Goal, Judgement, Known, Logic, MemType, Mention, ProgVar,
    Term, TermKind, Type, Var, refuse,
};
use ec_elab::Locate;
use ec_logic::{Draft, Rewrite, or_else};
use ec_phl::support::{Claim, is_real, running, to_xreal};
use ec_phl::{
    ChangeBound, Conseq, FailureEvent, ProbabilityLaw, Spec, SplitBound, SwitchLogic, probability_bound,
};
use ec_prhl::{ByDistribution, ByEquiv, Comparand, Equalities};
use ec_syntax::ast::{self, Fel, Formula, Ident, ProgramTactic};

use super::apply;
use super::automation::by_logic;
use super::conseq::{Given, read_spec};
use super::guards::{apply_guarded, prove_guard};
use super::liveness::needed_initially;
use super::positions::{Counting, gap_in};
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

type SpecTerm = ast::ProofTerm<ast::Spec>;

pub(super) fn by_phoare(engine: &Engine, term: Option<&SpecTerm>, goal: &Goal) -> Result<Derivation> {
    let (probability, comparison, bound) = probability_bound(goal.conclusion())?;
    let given = given_for(
        engine,
        term,
        &probability,
        Logic::Phoare { comparison, bound },
        [Term::truth(), probability.event.clone()],
        goal,
    )?;
    apply(goal, ec_phl::ByPhoare(given.spec()))?.then_first(|goal| given.prove(goal))
}

pub(super) fn by_ehoare(engine: &Engine, term: Option<&SpecTerm>, goal: &Goal) -> Result<Derivation> {
    let (env, (probability, _, mut bound)) = (goal.env(), probability_bound(goal.conclusion())?);
    if let Some(initial) = probability.initial.free() {
        bound = bound.with_memory(initial, probability.memory);
    }
    let indicator = Term::if_then_else(probability.event.clone(), Term::real(1), Term::real(0));
    let given = given_for(
        engine,
        term,
        &probability,
        Logic::Ehoare,
        [to_xreal(env, bound)?, to_xreal(env, indicator)?],
        goal,
    )?;
    apply_guarded(engine, goal, ec_phl::ByEhoare(given.spec()))?.then_first(|goal| given.prove(goal))
}

/// The judgement about the procedure of a probability; the default conditions are on its final memory.
fn given_for<'a>(
    engine: &Engine,
    term: Option<&SpecTerm>,
    probability: &ec_core::Probability,
    logic: Logic,
    [pre, post]: [Term; 2],
    goal: &'a Goal,
) -> Result<Given<'a>> {
    let program = ec_core::Program { memory: probability.memory, ..running(&probability.proc, "&hr") };
    let default =
        Claim::of_term(goal.env(), &Judgement { logic, programs: vec![program], pre, post }.into())?;
    term.map_or_else(|| Ok(Given::stated(default.clone())), |term| Given::read(engine, term, &default, goal))
}

pub(super) fn by_equiv(
    engine: &Engine,
    eq: bool,
    term: Option<&SpecTerm>,
    bad: Option<&Formula>,
    goal: &Goal,
) -> Result<Derivation> {
    let comparand = Comparand::of(goal)?;
    let blank = comparand.claim(goal.env())?;
    let left_bad =
        bad.map(|bad| Reader::single(engine, goal, blank.final_locals(0)?).formula(bad)).transpose()?;
    let complete = |written: &ast::Spec| {
        let memories = [blank.memory(0), blank.memory(1)];
        let agree = |a, b| {
            let equivalence = Term::iff(a, b);
            // Scripts expect the events to stay as they are if they mention a logical variable.
            let is_closed = !equivalence.free_vars().iter().any(|used| matches!(used, Mention::Value(..)));
            let needed = Equalities::needed_for(&equivalence, memories).filter(|_| eq && is_closed);
            needed.map_or(equivalence, |needed| needed.formula(goal.env(), memories, Term::truth()))
        };
        let claim = read_spec(
            engine,
            written,
            &blank.with_post(comparand.relation(&blank, left_bad.as_ref(), agree)?),
        )?;
        Ok(if written.pre.is_some() { claim } else { claim.with_pre(same_start(&claim, &comparand)?) })
    };
    let given = match term {
        Some(term) => Given::read_with(engine, term, goal, |written| {
            complete(written).map(|claim: Claim| claim.term())
        })?,
        None => Given::stated(complete(&ast::Spec::default())?),
    };
    let by = |spec| apply(goal, ByEquiv { spec, left_bad: left_bad.clone() });
    let general = || by(given.spec())?.then_first(|goal| given.prove(goal));
    if !comparand.has_bad_event() {
        return general();
    }
    // With a bad event, the last premise is left only if the postcondition is not the very one that is needed.
    let needed = blank.assertion(&comparand.relation(&blank, left_bad.as_ref(), Term::iff)?);
    let exact = by(Spec { post: needed, ..given.spec() })?.then_last(|goal| engine.done(goal));
    or_else(exact.and_then(|premises| premises.then_first(|goal| given.prove(goal))), general)
}

/// Says that each program starts with the arguments and the relevant globals of its probability.
fn same_start(claim: &Claim, comparand: &Comparand) -> Result<Term> {
    let mut equations = Vec::new();
    for (index, probability) in comparand.probabilities.iter().enumerate().rev() {
        let (memory, argument) = (claim.memory(index), &probability.argument);
        let mut observed = claim.reads(index, &claim.post);
        observed.retain(|location| !location.is_local());
        let Some(needed) = needed_initially(claim.env, &probability.proc, observed)? else { continue };
        if !argument.ty().is(Known::Unit) {
            equations.push(Term::equal(
                Term::prog_var(ProgVar::arg(), argument.ty().clone(), memory),
                argument.clone(),
            ));
        }
        let needed = needed.in_declaration_order(claim.env);
        equations.extend(
            needed.iter().rev().map(|place| Term::equal(place.read(memory), place.read(probability.initial))),
        );
    }
    Ok(Term::all(equations))
}

pub(super) fn by_probability(
    engine: &Engine,
    observations: Option<&(Formula, Formula)>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_procs(goal)?;
    match (&claim.logic, observations) {
        (Logic::Hoare { .. }, None) => {
            apply(goal, SwitchLogic)?.then(|goal| apply(goal, ec_phl::ByProbability))
        }
        (Logic::Phoare { .. }, None) => apply(goal, ec_phl::ByProbability),
        (Logic::Equiv, Some((left, right))) => {
            let read = |index, formula| {
                Reader::new(engine, goal.env(), vec![(claim.memory(index), claim.final_locals(index)?)])
                    .assertion(formula, None)
            };
            apply(goal, ByDistribution([read(0, left)?, read(1, right)?]))
        }
        _ => refuse!("`bypr` takes two formulas on an `equiv`, and none on a `hoare` or `phoare`"),
    }
}

/// `hoare`
pub(super) fn switch_logic(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    if claim
        .bound()
        .ok()
        .is_none_or(|(comparison, bound)| comparison == Comparison::Exactly && is_real(bound, 0))
    {
        return apply(goal, SwitchLogic);
    }
    let never = apply(goal, ChangeBound(Comparison::Exactly, claim.assertion(&Term::real(0))))?;
    never.then_last(|goal| apply(goal, SwitchLogic))?.then_first(|goal| engine.trivial(goal))
}

/// `phoare split`
pub(super) fn split_bound(engine: &Engine, tactic: &ProgramTactic, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let (comparison, bound) = claim.bound()?;
    let (reader, zero) = (Reader::initial(engine, &claim)?, claim.assertion(&Term::real(0)));
    let split = |rule: SplitBound, goal: &Goal| match rule.total(&claim)? {
        total if total.alpha_eq(bound) => apply(goal, rule),
        total => {
            apply(goal, ChangeBound(comparison, claim.assertion(&total)))?.then_last(|goal| apply(goal, rule))
        }
    };
    let rephrase = |post: Term, goal: &Goal| {
        let premises = apply(goal, Conseq { spec: Spec::of(&claim.with_post(post)), frame: false })?;
        premises.then_at(1, |goal| prove_guard(engine, goal))?.then_first(by_logic)
    };
    match tactic {
        ProgramTactic::PhoareSplit(a, b, both) => {
            let both = both.as_ref().map_or(Ok(zero), |both| reader.real(both))?;
            split(SplitBound::Junction([reader.real(a)?, reader.real(b)?, both]), goal)
        }
        ProgramTactic::PhoareSplitNot(all, not) => {
            split(SplitBound::Complement([reader.real(all)?, reader.real(not)?]), goal)
        }
        ProgramTactic::PhoareSplitCase(a, b, case) => {
            let case = Reader::last(engine, &claim)?.term(case, Some(&Type::bool()))?;
            let post =
                Term::any([case.clone(), Term::not(case)].map(|case| Term::and(case, claim.post.clone())));
            let rule = SplitBound::Junction([reader.real(a)?, reader.real(b)?, zero]);
            let parts = rephrase(post, goal)?.then_last(|goal| split(rule, goal))?;
            parts.then_last(|goal| rephrase(Term::falsity(), goal)?.then_last(|goal| engine.trivial(goal)))
        }
        _ => refuse!("expected `phoare split`"),
    }
}

pub(super) fn failure_event(engine: &Engine, fel: &Fel, goal: &Goal) -> Result<Derivation> {
    let (env, (probability, ..)) = (goal.env(), probability_bound(goal.conclusion())?);
    let ec_core::analysis::ProcDefinition::Concrete(code) = env.proc_definition(&probability.proc)? else {
        refuse!(&probability.proc, " is abstract");
    };
    let globals = Reader::single(engine, goal, MemType::default());
    let initial = Reader::new(
        engine,
        env,
        probability.initial.free().map(|memory| (memory, MemType::default())).into_iter().collect(),
    );
    let condition = |(oracle, condition): &(ast::ProcPath, Formula)| {
        let oracle = globals.with_typer(|typer| typer.procedure(oracle))?;
        let reader = Reader::single(engine, goal, MemType::of_arguments(env.proc_signature(&oracle)?.params));
        Ok((oracle, reader.formula(condition)?))
    };
    let body = Reader::single(engine, goal, code.memory_type());
    let rule = FailureEvent {
        start: body.with_typer(|typer| gap_in(typer, &fel.at, Counting::Previous, &code.block))?,
        counter: globals.integer(&fel.counter)?,
        weight: initial.term(&fel.step_bound, Some(&Type::fun(Type::int(), Type::real())))?,
        queries: initial.term(&fel.queries, Some(&Type::int()))?,
        event: globals.formula(&fel.event)?,
        conditions: fel.oracles.iter().map(condition).collect::<Result<_>>()?,
        invariant: globals.formula(fel.invariant.as_ref())?,
    };
    apply_guarded(engine, goal, rule)
}

/// `rewrite Pr[law argument]`, at the first place where the law applies.
pub(crate) fn rewrite_probability(
    engine: &Engine,
    name: &Ident,
    argument: Option<&Formula>,
    goal: &Goal,
) -> Result<Derivation> {
    let env = goal.env();
    let mut places = Vec::new();
    goal.conclusion().visit(|term| {
        places.extend(term.info().is_closed().then_some(term));
        term.info().has(ec_core::Contents::PROGRAM)
    });
    for place in places {
        if let Some(law) = law_at(engine, name, argument, place, goal).at(name.span)?
            && let Ok(statement) = law.statement(env)
        {
            let rewritten =
                ec_logic::rewrite(goal, Draft::subgoal(statement), &Rewrite::new(Direction::LeftToRight))?;
            return rewritten.then_first(|goal| apply(goal, law));
        }
    }
    refuse!("the goal has no probability to which `", name.text.clone(), "` applies")
}

/// The law of this name, if `place` is a term of the kind that it rewrites.
fn law_at(
    engine: &Engine,
    name: &Ident,
    argument: Option<&Formula>,
    place: &Term,
    goal: &Goal,
) -> Result<Option<ProbabilityLaw>> {
    use ProbabilityLaw as Law;
    let probability = |term: &Term| matches!(term.kind(), TermKind::Pr(_)).then(|| term.clone());
    let (whole, at_most) = (probability(place), place.as_binary(Known::RealLe));
    let other_event = |sides: Option<(&Term, &Term)>| {
        let (left, right) = sides?;
        let memory = Var::fresh("&hr");
        let (p, q) = (left.open_probability_at(memory)?, right.open_probability_at(memory)?);
        let same_run = p.initial == q.initial
            && p.argument.alpha_eq(&q.argument)
            && goal.env().same_proc(&p.proc, &q.proc);
        same_run.then(|| (left.clone(), Assertion::new(&[memory], &q.event)))
    };
    Ok(match (name.text.as_str(), argument) {
        ("mu_eq", None) => other_event(place.as_equal()).map(|(p, event)| Law::Equal(p, event)),
        ("mu_sub", None) => other_event(at_most).map(|(p, event)| Law::Monotone(p, event)),
        ("mu_false", None) => whole.map(Law::False),
        ("mu_not", None) => whole.map(Law::Not),
        ("mu_or", None) => whole.map(Law::Or),
        ("mu_disjoint", None) => whole.map(Law::Disjoint),
        ("muE", None) => whole.map(Law::Sum),
        ("mu_ge0", None) => at_most
            .filter(|(zero, _)| is_real(zero, 0))
            .and_then(|(_, p)| probability(p))
            .map(Law::NonNegative),
        ("mu_le1", None) => {
            at_most.filter(|(_, one)| is_real(one, 1)).and_then(|(p, _)| probability(p)).map(Law::AtMostOne)
        }
        ("mu_has_le", None) => at_most.and_then(|(p, _)| probability(p)).map(Law::UnionBound),
        ("mu_split" | "mu1_le_eq_mu1", Some(argument)) => {
            let Some(opened) = place.open_probability() else { return Ok(None) };
            let reader = Reader::single(
                engine,
                goal,
                MemType::of_result(goal.env().proc_signature(&opened.proc)?.result),
            );
            match (name.text == "mu_split", opened.event.as_equal()) {
                (true, _) => Some(Law::Split(place.clone(), reader.formula(argument)?)),
                (false, Some((_, value))) => Some(Law::Mass(
                    place.clone(),
                    engine.term(goal, argument, Some(&Type::distr(value.ty().clone())))?,
                )),
                (false, None) => None,
            }
        }
        ("mu_split" | "mu1_le_eq_mu1", None) => refuse!("`", name.text.clone(), "` needs an argument"),
        (_, Some(_)) => {
            refuse!("`", name.text.clone(), "` is not a law of probabilities that takes an argument")
        }
        (_, None) => refuse!("`", name.text.clone(), "` is not a law of probabilities"),
    })
}
