//! `conseq`, in all its forms.

use ec_core::analysis::Location;
use ec_core::{
    Assertion, Binding, Comparison, Derivation, Goal, Logic, Path, ProgVar, Program, ProofTerm, Side,
    Subject, Subst, Term, Type, Var, refuse,
};
use ec_logic::{Compare, Crush, attempt, must_close};
use ec_phl::support::{Claim, certain, generalise, hoare, is_real};
use ec_phl::{ChangeBound, Concave, Conjunction, Conseq, ConseqWithInvariant, Spec};
use ec_syntax::ast::{self, Formula, Pattern};

use super::apply;
use super::automation::by_simplification;
use super::guards::apply_guarded;
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

/// A judgement that a tactic is given, and its proof.
pub(super) struct Given<'a> {
    pub claim: Claim<'a>,
    /// `None` for a judgement that claims nothing.
    proof: Option<ProofTerm>,
}

impl<'a> Given<'a> {
    /// A lemma, or a specification whose missing parts are those of `default`.
    pub fn read(
        engine: &Engine,
        term: &ast::ProofTerm<ast::Spec>,
        default: &Claim,
        goal: &'a Goal,
    ) -> Result<Given<'a>> {
        Given::read_with(engine, term, goal, |spec| Ok(read_spec(engine, spec, default)?.term()))
    }

    pub fn read_with<Cut>(
        engine: &Engine,
        term: &ast::ProofTerm<Cut>,
        goal: &'a Goal,
        cut: impl FnOnce(&Cut) -> Result<Term>,
    ) -> Result<Given<'a>> {
        let (proof, statement) = engine.draft_with(goal, term, cut)?.finish()?;
        Ok(Given { claim: Claim::of_term(goal.env(), &statement)?, proof: Some(proof) })
    }

    /// A judgement that is left as a goal.
    pub fn stated(claim: Claim<'a>) -> Given<'a> {
        Given { proof: Some(ProofTerm::Subgoal(claim.term())), claim }
    }

    pub fn spec(&self) -> Spec {
        Spec::of(&self.claim)
    }

    pub fn prove(&self, goal: &Goal) -> Result<Derivation> {
        self.proof.as_ref().map_or_else(|| apply(goal, ec_phl::Vacuous), |proof| Ok(goal.exact(proof)?))
    }

    fn bound(&self) -> Result<ChangeBound> {
        let (comparison, bound) = self.claim.bound()?;
        Ok(ChangeBound(comparison, self.claim.assertion(bound)))
    }
}

/// The judgement `default`, with the parts that are written in place of its own.
pub(super) fn read_spec<'a>(engine: &Engine, written: &ast::Spec, default: &Claim<'a>) -> Result<Claim<'a>> {
    let (initial, mut spec) = (Reader::initial(engine, default)?, Spec::of(default));
    if let Some(pre) = &written.pre {
        spec.pre = initial.condition(pre)?;
    }
    if let Some(post) = &written.post {
        spec.post = Reader::last(engine, default)?.condition(post)?;
    }
    if let Some(exceptions) = &written.exceptions {
        spec.raises = read_raises(engine, default, exceptions)?;
    }
    let claim = default.with_spec(&spec)?;
    let Some((comparison, bound)) = &written.bound else { return Ok(claim) };
    if !matches!(claim.logic, Logic::Hoare { .. } | Logic::Phoare { .. }) || !claim.raises().is_empty() {
        refuse!("this judgement cannot have a bound");
    }
    let comparison = match comparison {
        Some(ast::Comparison::AtMost) => Comparison::AtMost,
        Some(ast::Comparison::Equal) => Comparison::Exactly,
        Some(ast::Comparison::AtLeast) => Comparison::AtLeast,
        None => claim.bound().map_or(Comparison::Exactly, |(comparison, _)| comparison),
    };
    Ok(claim.with_bound(comparison, initial.term(bound, Some(&Type::real()))?))
}

pub(super) fn read_raises(
    engine: &Engine,
    claim: &Claim,
    written: &[(Pattern, Formula)],
) -> Result<Vec<(Option<Path>, Assertion)>> {
    let posts = Reader::globals(engine, claim)?.with_typer(|typer| typer.exception_posts(written))?;
    Ok(posts.into_iter().map(|(exception, post)| (exception, claim.assertion(&post))).collect())
}

pub(super) fn conseq(
    engine: &Engine,
    frame: bool,
    terms: &[Option<ast::ProofTerm<ast::Spec>>; 3],
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let main = terms[0].as_ref().map(|term| Given::read(engine, term, &claim, goal)).transpose()?;
    let part = |index: usize| -> Result<Option<Given>> {
        let Some(term) = &terms[index + 1] else { return Ok(None) };
        Ok(Some(Given::read(engine, term, &default_part(&claim, main.as_ref(), index)?, goal)?))
    };
    let parts = [part(0)?, part(1)?];
    match (&claim.logic, main, parts) {
        (_, None, [None, None]) => Ok(goal.unchanged()),
        (Logic::Equiv, main, parts) => relational(frame, main, parts, goal),
        (_, Some(main), [Some(other), _]) if main.claim.logic == Logic::Equiv => {
            transfer(engine, &main, &other, goal)
        }
        (Logic::Hoare { .. }, Some(main), [None, None]) if main.claim.bound().is_ok() => {
            require_certain(&main)?;
            apply(goal, ec_phl::FromCertainty)?.then(|goal| with_bound(frame, &main, goal))
        }
        (Logic::Hoare { .. }, Some(main), [Some(part), None]) => conjunction(frame, main, vec![part], goal),
        (Logic::Phoare { .. }, Some(main), [None, None]) => with_bound(frame, &main, goal),
        (Logic::Phoare { .. }, Some(main), [Some(fact), None]) => {
            let conseq = Conseq { spec: main.spec(), frame };
            apply(goal, ConseqWithInvariant { conseq, bound: main.bound()?, invariant: fact.spec() })?
                .then_each(|position, goal| match position {
                    3 => fact.prove(goal),
                    4 => main.prove(goal),
                    _ => by_simplification(goal),
                })
        }
        (Logic::Ehoare, Some(main), [None, None]) => {
            apply(goal, Conseq { spec: main.spec(), frame })?.then_last(|goal| main.prove(goal))
        }
        (_, Some(main), [None, None]) => weaken(main.spec(), frame, goal)?.then_last(|goal| main.prove(goal)),
        _ => refuse!("these judgements cannot be combined into the goal"),
    }
}

/// `phoare equiv{side} pre post`
pub(super) fn to_one_side(
    engine: &Engine,
    side: Side,
    [pre, post]: [&Formula; 2],
    goal: &Goal,
) -> Result<Derivation> {
    let written = ast::Spec { pre: Some(pre.clone()), post: Some(post.clone()), ..ast::Spec::default() };
    let default = default_part(&Claim::on_statements(goal)?.relational()?, None, side.index())?;
    one_sided(true, side, &Given::stated(read_spec(engine, &written, &default)?), goal)
}

pub(super) fn concave(
    engine: &Engine,
    function: &Formula,
    term: &ast::ProofTerm<ast::Spec>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let function =
        Reader::last(engine, &claim)?.assertion(function, Some(&Type::fun(Type::xreal(), Type::xreal())))?;
    let given = Given::read(engine, term, &claim, goal)?;
    let premises = apply(goal, Concave { function, spec: given.spec() })?;
    premises.then_last(|goal| given.prove(goal))?.then_first(|goal| prove_concave(engine, goal))
}

pub(super) fn prove_concave(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let hints: Vec<_> = engine.solve_hints(&[Some("concave_incr".into())]);
    Ok(ec_logic::intro_fresh(goal, 1)?.0.then(|goal| attempt(goal, ec_logic::solve(goal, &hints, 20)))?)
}

/// `hoare split`
pub(super) fn split_hoare(engine: &Engine, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let Some((left, right)) = claim.post.as_and() else { refuse!("the postcondition is not a conjunction") };
    let [main, part] = [left, right].map(|post| Spec::of(&claim.with_post(post.clone())));
    let rule = Conjunction { main, parts: vec![part] };
    let weakened = apply(goal, Conseq { spec: rule.spec(&claim)?, frame: false })?;
    weakened.then_each(|position, goal| if position < 2 { engine.done(goal) } else { Ok(goal.apply(&rule)?) })
}

/// `conseq />`: simplifies the postcondition by what the precondition says of variables that are not written.
pub(crate) fn crush(engine: &Engine, delta: bool, solve: bool, goal: &Goal) -> Result<Derivation> {
    let claim = match goal.conclusion().as_judgement().map(|judgement| &judgement.logic) {
        Some(Logic::Hoare { raises }) if raises.is_empty() => Claim::of(goal)?,
        Some(Logic::Phoare { .. } | Logic::Equiv) => Claim::of(goal)?,
        _ => refuse!("expected a `hoare`, `phoare` or `equiv` judgement"),
    };
    let trivial = |goal: &Goal| engine.trivial(goal).map_err(|error| error.cause);
    let crush = |goal: &Goal| ec_logic::crush(goal, &Crush { delta, solve: solve.then_some(&trivial) });

    let (mut post, mut bindings, mut back) = (claim.post.clone(), Vec::new(), Subst::new());
    for (index, mut writes) in claim.written()?.into_iter().enumerate() {
        if let Subject::Proc(proc) = &claim.programs[index].subject {
            writes.insert(Location::Variable(ProgVar::res(), claim.env.proc_signature(proc)?.result));
        }
        let values;
        (values, post) = generalise(&claim, index, &writes, &post)?;
        for (binding, location) in values {
            back.bind_value(binding.var, location.read(claim.memory(index)));
            bindings.push(binding);
        }
    }
    let vars: Vec<Var> =
        bindings.iter().map(|binding: &Binding| binding.var).chain(claim.memories()).collect();
    let scratch =
        goal.sibling(Term::forall(&bindings, &claim.initially(Term::implies(claim.pre.clone(), post))?))?;
    let crushed =
        scratch.introduce(&vars)?.then(|goal| ec_logic::crush_first(goal, delta, 1))?.then(crush)?;
    let post = back.term(&Term::all(crushed.goals().iter().map(|goal| goal.conclusion().clone())));

    let weakened = apply(goal, Conseq { spec: Spec::of(&claim.with_post(post)), frame: true })?;
    let same_pre = |goal: &Goal| {
        ec_logic::intro_fresh(goal, claim.programs.len() + 1)?
            .0
            .then(|goal| ec_logic::assumption(goal, Compare::Alpha))
    };
    Ok(weakened.then_first(same_pre)?.then_first(|goal| attempt(goal, crush(goal).and_then(must_close)))?)
}

/// Changes the conditions, and closes the two premises for that if they simplify away.
fn weaken(spec: Spec, frame: bool, goal: &Goal) -> Result<Derivation> {
    let premises = apply(goal, Conseq { spec, frame })?;
    premises
        .then_each(|position, goal| if position < 2 { by_simplification(goal) } else { Ok(goal.unchanged()) })
}

fn with_bound(frame: bool, given: &Given, goal: &Goal) -> Result<Derivation> {
    let changed = apply(goal, given.bound()?)?.then_first(by_simplification)?;
    changed.then_last(|goal| weaken(given.spec(), frame, goal))?.then_last(|goal| given.prove(goal))
}

fn conjunction(frame: bool, main: Given, parts: Vec<Given>, goal: &Goal) -> Result<Derivation> {
    let rule = Conjunction { main: main.spec(), parts: parts.iter().map(Given::spec).collect() };
    weaken(rule.spec(&Claim::of(goal)?)?, frame, goal)?.then_last(|goal| {
        apply(goal, rule)?.then_each(|position, goal| parts.get(position).unwrap_or(&main).prove(goal))
    })
}

fn relational(
    frame: bool,
    main: Option<Given>,
    parts: [Option<Given>; 2],
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let lone = match &parts {
        [Some(part), None] if part.claim.bound().is_ok() => Some((Side::Left, part)),
        [None, Some(part)] if part.claim.bound().is_ok() => Some((Side::Right, part)),
        _ => None,
    };
    match (main, lone) {
        (None, Some((side, part))) => one_sided(frame, side, part, goal),
        (Some(main), Some((side, part))) => {
            weaken(main.spec(), frame, goal)?.then_last(|goal| one_sided(frame, side, part, goal))
        }
        (Some(main), None) if parts.iter().all(Option::is_none) => {
            weaken(main.spec(), frame, goal)?.then_last(|goal| main.prove(goal))
        }
        (Some(main), None) => {
            let or_empty = |(index, part): (usize, Option<Given<'_>>)| -> Result<_> {
                let empty = || hoare(claim.programs[index].clone(), Term::truth(), Term::truth());
                let (statement, proof) =
                    part.map_or_else(|| (empty(), None), |part| (part.claim.term(), part.proof));
                Ok(Given { claim: Claim::of_term(goal.env(), &statement)?, proof })
            };
            conjunction(
                frame,
                main,
                parts.into_iter().enumerate().map(or_empty).collect::<Result<_>>()?,
                goal,
            )
        }
        (None, None) => refuse!("these judgements cannot be combined into the goal"),
    }
}

fn one_sided(frame: bool, side: Side, given: &Given, goal: &Goal) -> Result<Derivation> {
    require_certain(given)?;
    let claim = Claim::of(goal)?;
    let part = given.claim.at(&[claim.memory(side.index())]);
    let spec = Spec::of(&claim.with_pre(part.pre.clone()).with_post(part.post.clone()));
    weaken(spec, frame, goal)?
        .then_last(|goal| apply(goal, ec_prhl::OneSided(side))?.then(|goal| given.prove(goal)))
}

fn transfer(engine: &Engine, relation: &Given, known: &Given, goal: &Goal) -> Result<Derivation> {
    let bound = known.bound().ok().map(|bound| bound.1);
    let rule = ec_prhl::Transfer {
        other: known.claim.proc(0)?.clone(),
        relation: relation.spec(),
        spec: known.spec(),
        bound,
    };
    apply_guarded(engine, goal, rule)?
        .then_at(3, |goal| known.prove(goal))?
        .then_at(2, |goal| relation.prove(goal))
}

fn require_certain(given: &Given) -> Result<()> {
    if is_real(given.claim.bound()?.1, 1) {
        Ok(())
    } else {
        refuse!("the bound of ", given.claim.term(), " must be `1%r`")
    }
}

/// The judgement that the second or third argument of `conseq` starts from.
fn default_part<'a>(claim: &Claim<'a>, main: Option<&Given>, index: usize) -> Result<Claim<'a>> {
    let truth = Term::truth;
    Ok(match (&claim.logic, main.filter(|main| main.claim.logic == Logic::Equiv)) {
        (Logic::Equiv, _) => {
            let name = if claim.is_on_statements() { "&hr".into() } else { claim.memory(index).name() };
            let program =
                Program { memory: Var::fresh(name), subject: claim.programs[index].subject.clone() };
            let judgement = if main.is_none() && claim.is_on_statements() { certain } else { hoare };
            Claim::of_term(claim.env, &judgement(program, truth(), truth()))?
        }
        (Logic::Ehoare, Some(relation)) => claim.with_subject(0, relation.claim.programs[1].subject.clone()),
        (_, Some(relation)) => claim
            .with_subject(0, relation.claim.programs[1].subject.clone())
            .with_pre(truth())
            .with_post(truth()),
        (Logic::Phoare { .. }, None) => claim.as_hoare(),
        _ => claim.clone(),
    })
}
