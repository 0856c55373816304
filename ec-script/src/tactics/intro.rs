//! Introduction patterns.

use ec_core::{
    Derivation, Direction, Goal, Name, Quantifier, Reduction, Sort, Target, Term, TermKind, Var, deep, refuse,
};
use ec_elab::Locate;
use ec_logic::{Crush, DeepCase, Draft, Rewrite, Substitution, clear, or_else, repeat};
use ec_syntax::ast::{self, IntroKind, IntroPattern, Times};

use super::generalise::occurrences;
use super::rewrite::direction;
use super::{Engine, locals_named, new_local};
use crate::{Result, program_tactics};

/// What is done once a group of patterns has run.
#[derive(Default)]
struct Afterwards {
    /// What `_` introduced.
    discarded: Vec<Var>,
    /// What `+` introduced, and the name that it goes back under.
    reverted: Vec<(Var, Name)>,
}

impl Engine<'_> {
    pub(super) fn intro(&self, patterns: &[IntroPattern], goal: &Goal) -> Result<Derivation> {
        self.intro_all(patterns, false, goal.unchanged())
    }

    /// Runs patterns on every goal. If `branching`, a leading `[a | b]` has a branch for each goal, and splits none.
    pub(super) fn intro_all(
        &self,
        patterns: &[IntroPattern],
        branching: bool,
        derivation: Derivation,
    ) -> Result<Derivation> {
        let mut groups = patterns.split(|pattern| matches!(pattern.node, IntroKind::Break)).enumerate();
        groups.try_fold(derivation, |derivation, (index, group)| {
            let mut afterwards = Afterwards::default();
            let introduced = self.patterns(group, branching && index == 0, &mut afterwards, derivation)?;
            Ok(introduced.then(|goal| afterwards.run(goal))?)
        })
    }

    fn patterns(
        &self,
        patterns: &[IntroPattern],
        mut branching: bool,
        afterwards: &mut Afterwards,
        mut derivation: Derivation,
    ) -> Result<Derivation> {
        for run in patterns.chunk_by(|a, b| is_naming(&a.node) && is_naming(&b.node)) {
            let pattern = &run[0];
            derivation = match &pattern.node {
                kind if is_naming(kind) => derivation
                    .then(|goal| self.names(run, afterwards, goal).map_err(|error| error.on_goal(goal))),
                IntroKind::Case(None, branches) if branching => {
                    self.branches(branches, afterwards, derivation)
                }
                IntroKind::Case(mode, branches) => derivation.then(|goal| {
                    let cases = mode.as_ref().map_or_else(
                        || ec_logic::case(goal),
                        |mode| ec_logic::case_deeply(goal, deep_case(mode)),
                    );
                    self.branches(
                        branches,
                        afterwards,
                        cases.map_err(|error| crate::Error::from(error).on_goal(goal))?,
                    )
                }),
                kind => derivation.then(|goal| self.action(kind, goal).map_err(|error| error.on_goal(goal))),
            }
            .at(pattern.span)?;
            branching &=
                matches!(pattern.node, IntroKind::Tidy(_) | IntroKind::Clear(_) | IntroKind::Unfold { .. });
        }
        Ok(derivation)
    }

    fn branches(
        &self,
        branches: &[Vec<IntroPattern>],
        afterwards: &mut Afterwards,
        derivation: Derivation,
    ) -> Result<Derivation> {
        match derivation.goals().len() {
            _ if branches.is_empty() => Ok(derivation),
            count if count != branches.len() => {
                refuse!("there are ", count, " cases, but the pattern has ", branches.len())
            }
            _ => derivation.then_each(|index, goal| {
                deep(|| self.patterns(&branches[index], false, afterwards, goal.unchanged()))
            }),
        }
    }

    /// Introduces what a run of naming patterns asks for, in as few steps as the goal allows.
    fn names(
        &self,
        patterns: &[IntroPattern],
        afterwards: &mut Afterwards,
        goal: &Goal,
    ) -> Result<Derivation> {
        let mut introducer = Introducer::new(goal);
        for pattern in patterns {
            let count = if let IntroKind::AnonymousMany(count) = pattern.node { count } else { Some(1) };
            for _ in 0..count.unwrap_or(usize::MAX) {
                let offer = match introducer.next()? {
                    Some(offer) => offer,
                    None if count.is_none() => break,
                    None => return Err(ec_core::error!(Tactic, "nothing to introduce")).at(pattern.span),
                };
                let var = self.name(&pattern.node, offer, &introducer).at(pattern.span)?;
                match pattern.node {
                    IntroKind::Discard if !self.context.flags.old_ip => afterwards.discarded.push(var),
                    IntroKind::Revert => afterwards.reverted.push((var, offer.name.unwrap_or(var.name()))),
                    _ => {}
                }
                introducer.pending.push(var);
            }
        }
        introducer.finish()
    }

    fn name(&self, pattern: &IntroKind, offer: Offer, introducer: &Introducer) -> Result<Var> {
        let fresh = |name: Name| {
            let earlier = introducer.pending.iter().map(|var| var.name());
            ec_logic::fresh_vars(introducer.goal.env(), earlier.chain([name]))
                .pop()
                .unwrap_or(Var::fresh(name))
        };
        Ok(match (pattern, offer.name) {
            (IntroKind::Name(name), _) => {
                let var = new_local(&introducer.goal, name)?;
                if introducer.pending.iter().any(|earlier| earlier.name() == var.name()) {
                    refuse!("the name ", var, " is already in the context");
                }
                if offer.name.is_some() && offer.is_memory != name.text.starts_with('&') {
                    refuse!("the name of a memory starts with `&`, and that of no other variable does");
                }
                var
            }
            (IntroKind::Discard | IntroKind::Revert, _) => Var::fresh("_"),
            (_, name) if self.context.flags.old_ip => fresh(name.unwrap_or_else(|| "H".into())),
            // The backquote keeps a script from relying on a name that it did not choose.
            (_, Some(name)) => fresh(format!("`{name}").into()),
            (_, None) => Var::fresh("_"),
        })
    }

    fn action(&self, pattern: &IntroKind, goal: &Goal) -> Result<Derivation> {
        match pattern {
            IntroKind::Duplicate => Ok(ec_logic::duplicate(goal)?),
            IntroKind::Clear(names) => Ok(clear(goal, &locals_named(goal, names)?)?),
            IntroKind::View(view) => self.view(view, goal),
            IntroKind::Tidy(tidy) => self.tidy(*tidy, Target::Conclusion, false, goal),
            IntroKind::Crush(mode) => self.crush(*mode, goal),
            IntroKind::Unfold { direction: way, occurrences, pattern } => {
                self.unfold(pattern, direction(*way), occurrences, false, Target::Conclusion, goal)
            }
            IntroKind::Rewrite { direction: way, occurrences: chosen, times } => {
                let how = Rewrite { occurrences: occurrences(chosen), ..Rewrite::new(direction(*way)) };
                on_assumptions(goal, times, &|goal, top| {
                    ec_logic::rewrite(goal, Draft::hypothesis(goal.env(), top)?, &how)?
                        .then(|goal| clear(goal, &[top]))
                })
            }
            IntroKind::Substitute { direction: way, times } => on_assumptions(goal, times, &|goal, top| {
                let how = Substitution {
                    equation: Some(top),
                    directions: &[direction(*way)],
                    ..Substitution::default()
                };
                ec_logic::substitute(goal, how)
            }),
            IntroKind::SubstituteAll { direction: way, limit } => {
                Ok(substitute_all(goal, way.map_or(Direction::LeftToRight, direction), *limit)?)
            }
            _ => refuse!("`-` cannot stand inside brackets"),
        }
    }

    fn crush(&self, mode: ast::Crush, goal: &Goal) -> Result<Derivation> {
        or_else(program_tactics::crush(self, mode.simplify, mode.solve, goal), || {
            let trivial = |goal: &Goal| self.trivial(goal).map_err(|error| error.cause);
            Ok(ec_logic::crush(goal, &Crush { delta: mode.simplify, solve: mode.solve.then_some(&trivial) })?)
        })
    }
}

impl Afterwards {
    fn run(&self, goal: &Goal) -> ec_core::Result<Derivation> {
        let is_present = |var: &Var| goal.env().local(*var).is_some();
        let cleared = clear(goal, &self.discarded.iter().copied().filter(is_present).collect::<Vec<_>>())?;
        let reverted: Vec<(Var, Name)> =
            self.reverted.iter().copied().filter(|(var, _)| is_present(var)).collect();
        if reverted.is_empty() {
            return Ok(cleared);
        }
        let vars: Vec<Var> = reverted.iter().map(|(var, _)| *var).collect();
        cleared
            .then(|goal| goal.generalise(&reverted, false))?
            .then(|goal| ec_logic::clear_unused(goal, &vars))
    }
}

/// What a goal offers to introduce next.
#[derive(Clone, Copy)]
struct Offer {
    /// The name of the variable, unless it is a hypothesis.
    name: Option<Name>,
    is_memory: bool,
}

/// Walks along the binders of a goal, and introduces those passed only when it must reduce to find the next.
struct Introducer {
    derivation: Derivation,
    goal: Goal,
    pending: Vec<Var>,
    rest: Term,
}

impl Introducer {
    fn new(goal: &Goal) -> Introducer {
        Introducer {
            derivation: goal.unchanged(),
            goal: goal.clone(),
            pending: Vec::new(),
            rest: goal.conclusion().clone(),
        }
    }

    fn next(&mut self) -> Result<Option<Offer>> {
        if offer(&self.rest).is_none() {
            let pending = std::mem::take(&mut self.pending);
            let reduced = |goal: &Goal| {
                ec_logic::attempt(goal, goal.reduce_until(&Reduction::full(), |term| offer(term).is_some()))
            };
            self.derivation = self.derivation.clone().then(|goal| goal.introduce(&pending))?.then(reduced)?;
            self.goal = self.derivation.goals().first().unwrap_or(&self.goal).clone();
            self.rest = self.goal.conclusion().clone();
        }
        let Some((offer, rest)) = offer(&self.rest) else { return Ok(None) };
        self.rest = rest;
        Ok(Some(offer))
    }

    fn finish(self) -> Result<Derivation> {
        Ok(self.derivation.then(|goal| goal.introduce(&self.pending))?)
    }
}

fn offer(formula: &Term) -> Option<(Offer, Term)> {
    let (name, is_memory, rest) = match formula.kind() {
        TermKind::Quant(Quantifier::Forall, binder, body) => {
            (Some(binder.name), matches!(binder.sort, Sort::Memory(_)), body)
        }
        TermKind::Let(_, arm) if arm.params().len() == 1 => (Some(arm.params()[0].0), false, arm.unopened()),
        _ => (None, false, formula.as_implies()?.1),
    };
    Some((Offer { name, is_memory }, rest.clone()))
}

fn is_naming(pattern: &IntroKind) -> bool {
    use IntroKind::{Anonymous, AnonymousMany, Discard, Name, Revert};
    matches!(pattern, Name(_) | Anonymous | AnonymousMany(_) | Discard | Revert)
}

fn deep_case(mode: &ast::DeepCase) -> DeepCase {
    let count = mode
        .times
        .as_ref()
        .map_or(Some(1), |times| if let Times::Count(count) = times { Some(1.max(*count)) } else { None });
    DeepCase { count, predicates: mode.tilde, unfold: mode.unfold, disjunctions: mode.disjunctions }
}

/// Introduces an assumption and consumes it, so many times.
fn on_assumptions(
    goal: &Goal,
    times: &Option<Times>,
    consume: &dyn Fn(&Goal, Var) -> ec_core::Result<Derivation>,
) -> Result<Derivation> {
    let bounds = match times {
        None => (1, Some(1)),
        Some(Times::Count(count)) => (*count, Some(*count)),
        Some(Times::Many) => (1, None),
    };
    Ok(repeat(goal, bounds, &mut |goal| {
        let top = Var::fresh("_");
        ec_logic::intro(goal, &[top])?.then(|goal| consume(goal, top))
    })?)
}

/// Substitutes with those of the first `limit` assumptions that give a variable's value, and keeps the others.
fn substitute_all(goal: &Goal, preferred: Direction, limit: Option<usize>) -> ec_core::Result<Derivation> {
    let (mut derivation, mut introduced) = (goal.unchanged(), Vec::new());
    while limit != Some(introduced.len()) {
        let (step, vars) = match derivation.goals().first().map(|goal| ec_logic::intro_fresh(goal, 1)) {
            Some(Ok(step)) => step,
            Some(Err(error)) if limit.is_some() || !error.is_recoverable() => return Err(error),
            _ => break,
        };
        let directions = [preferred, preferred.reversed()];
        let how = Substitution {
            equation: Some(vars[0]),
            directions: &directions,
            prefer_logical: true,
            ..Substitution::default()
        };
        derivation = derivation
            .then_first(|_| step.then(|goal| ec_logic::attempt(goal, ec_logic::substitute(goal, how))))?;
        introduced.extend(vars);
    }
    derivation.then(|goal| ec_logic::generalise(goal, &introduced))
}
