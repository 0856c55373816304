//! Rewriting with an equation, an equivalence, or a formula taken as equal to `true`.

use ec_core::{
    Derivation, Direction, Env, Goal, Known, ProofTerm, Reduction, Result, Rewriting, Target, Term, Var,
    deep, error, refuse,
};

use crate::{Draft, Matching, Occurrences, Search, abstract_occurrences, find_occurrence};

/// Where and how to rewrite.
#[derive(Clone)]
pub struct Rewrite {
    /// Which side of the equation goes.
    pub direction: Direction,
    /// The part of the goal.
    pub target: Target,
    /// Which instance of that side.
    pub place: Place,
    /// Which occurrences of that instance.
    pub occurrences: Occurrences,
    /// Whether an instance may be found up to computation, if there is no other.
    pub converting: bool,
}

/// How the instance to rewrite is chosen. The holes of a pattern belong to the draft.
#[derive(Clone)]
pub enum Place {
    /// The first.
    First,
    /// The first match of a pattern.
    Pattern(Term),
    /// What stands at a hole in the first match of a pattern.
    Context(Term, Term),
}

impl Rewrite {
    /// Every occurrence of the first instance in the conclusion.
    pub fn new(direction: Direction) -> Rewrite {
        let occurrences = Occurrences::All;
        Rewrite { direction, target: Target::Conclusion, place: Place::First, occurrences, converting: true }
    }
}

/// Rewrites with the first reading of the draft that has an instance. Its premises become the first subgoals.
pub fn rewrite(goal: &Goal, draft: Draft, how: &Rewrite) -> Result<Derivation> {
    let statement = draft.resolved_statement();
    let mut failure = None;
    for equation in readings(goal.env(), draft, how.direction, false)? {
        match rewrite_with(goal, equation, how) {
            Err(error) if error.is_recoverable() => failure = failure.or(Some(error)),
            other => return other,
        }
    }
    Err(failure.unwrap_or_else(|| error!(Tactic, statement, " is not an equation")).in_env(goal.env()))
}

/// The equations that a statement gives, in the order in which they are tried.
fn readings(env: &Env, mut draft: Draft, direction: Direction, unfolded: bool) -> Result<Vec<Draft>> {
    draft.statement = draft.resolved_statement();
    draft.give_holes()?;
    if let Some(equation) = as_equation(&draft, &draft.statement) {
        return Ok(vec![equation]);
    }
    let mut found = Vec::new();
    if let Some(product) = draft.product(env) {
        let mut applied = draft.clone();
        applied.give_hole_to(product)?;
        found = deep(|| readings(env, applied, direction, true))?;
        if unfolded {
            return Ok(found);
        }
    }
    let reduced = env.reduce_head(&draft.statement, &Reduction::full());
    found.extend(reduced.and_then(|reduced| as_equation(&draft, &reduced)));
    if direction == Direction::LeftToRight {
        found.push(draft.then(ProofTerm::IsTrue, Term::equal(draft.statement.clone(), Term::truth())));
    }
    if let Some((left, right)) = draft.statement.as_binary(Known::And) {
        for conjunct in
            [draft.then(ProofTerm::Left, left.clone()), draft.then(ProofTerm::Right, right.clone())]
        {
            found.extend(deep(|| readings(env, conjunct, direction, unfolded))?);
        }
    }
    Ok(found)
}

fn as_equation(draft: &Draft, statement: &Term) -> Option<Draft> {
    match statement.as_not() {
        Some(negated) => Some(draft.then(ProofTerm::IsFalse, Term::equal(negated.clone(), Term::falsity()))),
        None => statement.as_equation().map(|_| Draft { statement: statement.clone(), ..draft.clone() }),
    }
}

fn rewrite_with(goal: &Goal, mut draft: Draft, how: &Rewrite) -> Result<Derivation> {
    let (env, formula) = (goal.env(), goal.term_at(how.target)?);
    let Some(sides) = draft.statement.as_equation() else { refuse!(draft.statement, " is not an equation") };
    let from = how.direction.orient(sides).0.clone();
    let passes = &[Search::RIGID, Search::KEYED][..1 + usize::from(how.converting)];
    let strict = [Search { matching: Matching::SYNTACTIC, ..Search::RIGID }];
    let locate = |draft: &mut Draft, pattern: &Term, passes: &[Search]| {
        find_occurrence(env, &mut draft.holes, pattern, formula, passes)
            .ok_or_else(|| error!(Tactic, "nothing matches the pattern ", draft.holes.resolve(pattern)))
    };
    let rooted =
        |passes: &[Search]| passes.iter().map(|pass| Search { rooted: true, ..*pass }).collect::<Vec<_>>();

    let mut context = None;
    let (scope, passes) = match &how.place {
        Place::First => (formula.clone(), passes.to_vec()),
        Place::Pattern(pattern) => (locate(&mut draft, pattern, passes)?, rooted(passes)),
        Place::Context(hole, pattern) => {
            context = Some((locate(&mut draft, pattern, &strict)?, hole, pattern));
            (draft.holes.resolve(hole), rooted(&strict))
        }
    };
    let found = instance(env, &mut draft, &from, &scope, &passes)?;
    let hole = Var::fresh("_");
    let placeholder = Term::var(hole, found.ty().clone());
    let motive = match context {
        None => abstract_occurrences(env, formula, &found, &placeholder, &how.occurrences)?,
        Some((whole, marker, pattern)) => {
            let Some(marker) = marker.as_var().filter(|marker| pattern.mentions_var(*marker)) else {
                refuse!(marker, " does not occur in the pattern");
            };
            let inner = abstract_occurrences(env, &scope, &found, &placeholder, &how.occurrences)?;
            let marked =
                draft.holes.resolve(&draft.holes.types.resolve_term(pattern).with_value(marker, inner));
            abstract_occurrences(env, formula, &whole, &marked, &Occurrences::Only(vec![1]))?
        }
    };
    let (equation, direction) = (draft.finish()?.0, how.direction);
    let rewriting = Rewriting { equation, direction, found, hole, motives: vec![(how.target, motive)] };
    let to = direction.orient(draft.statement.as_equation().unwrap_or((&from, &from))).1;
    in_scope_of(goal, how.target, &draft.holes.resolve(to))?.then(|goal| goal.rewrite(&rewriting))
}

/// The first instance of `side` that fills every hole of the draft, looking at one match in each pass.
fn instance(env: &Env, draft: &mut Draft, side: &Term, scope: &Term, passes: &[Search]) -> Result<Term> {
    let mut failure = None;
    for pass in passes {
        let mark = draft.holes.mark();
        if let Some(found) = find_occurrence(env, &mut draft.holes, side, scope, &[*pass]) {
            match draft.finish() {
                Ok(_) => return Ok(found),
                Err(error) => failure = Some(error),
            }
        }
        draft.holes.undo(mark);
    }
    Err(failure.unwrap_or_else(|| {
        let pattern = draft.holes.resolve(side);
        let failed =
            ec_core::Mismatch { pattern: pattern.clone(), subject: scope.clone(), is_anywhere: true };
        error!(Tactic, "nothing to rewrite: there is no instance of ", pattern, failed)
    }))
}

/// Moves a hypothesis to the end of the context if `term` mentions something that comes after it.
fn in_scope_of(goal: &Goal, target: Target, term: &Term) -> Result<Derivation> {
    let Target::Local(moved) = target else { return Ok(goal.unchanged()) };
    let mut later = goal.env().locals().take_while(|local| local.var != moved);
    if !later.any(|local| term.mentions_var(local.var)) {
        return Ok(goal.unchanged());
    }
    let others = goal.env().locals_in_order().into_iter().map(|local| local.var).filter(|var| *var != moved);
    goal.rearrange(&others.chain([moved]).collect::<Vec<_>>())
}

/// Replaces the statement of a hypothesis by `true` in the conclusion, or what it negates by `false`.
pub(crate) fn rewrite_by_truth(goal: &Goal, hypothesis: Var) -> Result<Derivation> {
    let statement = goal.term_at(Target::Local(hypothesis))?;
    let proof = ProofTerm::Hypothesis(hypothesis).into();
    let (equation, found) = match statement.as_not() {
        Some(negated) => (ProofTerm::IsFalse(proof), negated.clone()),
        None => (ProofTerm::IsTrue(proof), statement.clone()),
    };
    let hole = Var::fresh("_");
    let placeholder = Term::var(hole, found.ty().clone());
    let motive =
        abstract_occurrences(goal.env(), goal.conclusion(), &found, &placeholder, &Occurrences::All)?;
    if motive == *goal.conclusion() {
        return Ok(goal.unchanged());
    }
    let motives = vec![(Target::Conclusion, motive)];
    goal.rewrite(&Rewriting { equation, direction: Direction::LeftToRight, found, hole, motives })
}
