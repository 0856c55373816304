//! The steps of `rewrite`.

use ec_core::{Derivation, Direction, Goal, Inference, Local, LocalKind, Path, Target, Var, refuse};
use ec_elab::{Locate, Namespace, uses};
use ec_logic::{Draft, Holes, Place, Rewrite, first_success, repeat};
use ec_syntax::ast::{
    self, Formula, FormulaKind, Ident, ProofHead, Repeat, RewriteKind, RewriteOptions, RewritePattern,
    RewriteStep,
};

use super::generalise::{occurrences, simple_name};
use super::proof_terms::hypothesis_named;
use super::tacticals::{bounds, focused};
use super::{Engine, local_named};
use crate::{Result, program_tactics};

impl Engine<'_> {
    /// Runs each step on every goal so far. Only the last, the main one, is rewritten in the hypothesis.
    pub(super) fn rewrite(
        &self,
        steps: &[RewriteStep],
        hypothesis: Option<&Ident>,
        goal: &Goal,
    ) -> Result<Derivation> {
        steps.iter().try_fold(goal.unchanged(), |derivation, step| {
            let count = derivation.goals().len();
            let chosen = step.focus.as_ref().map(|focus| focused(focus, count)).transpose().at(step.span)?;
            derivation.then_each(|index, goal| match &chosen {
                Some(chosen) if !chosen[index] => Ok(goal.unchanged()),
                _ => {
                    let result =
                        self.rewrite_step(&step.kind, hypothesis.filter(|_| index + 1 == count), goal);
                    result.map_err(|error| error.at(step.span).on_goal(goal))
                }
            })
        })
    }

    /// `/op`, or from right to left `-/op`.
    pub(super) fn unfold(
        &self,
        formula: &Formula,
        direction: Direction,
        chosen: &Option<ast::Occurrences>,
        rigid: bool,
        target: Target,
        goal: &Goal,
    ) -> Result<Derivation> {
        let is_plain = direction == Direction::LeftToRight
            && chosen.is_none()
            && matches!(formula.node, FormulaKind::Name(_));
        if let Some(name) = simple_name(formula).filter(|_| is_plain) {
            if let FormulaKind::Name(reference) = &formula.node {
                uses::note_spelt(self.scope(), goal.env(), &reference.name);
            }
            return Ok(ec_logic::unfold_named(goal, target, name.into())?);
        }
        let mut holes = Holes::default();
        let pattern = self.pattern(goal, &mut holes, formula, None)?;
        Ok(ec_logic::fold_or_unfold(
            goal,
            target,
            (holes, &pattern),
            (direction, &occurrences(chosen)),
            rigid,
        )?)
    }

    fn rewrite_step(
        &self,
        step: &RewriteKind,
        hypothesis: Option<&Ident>,
        goal: &Goal,
    ) -> Result<Derivation> {
        let target = hypothesis
            .map(|name| local_named(goal, name))
            .transpose()?
            .map_or(Target::Conclusion, Target::Local);
        match step {
            RewriteKind::Equations { options, pattern, terms } => {
                let once = |converting: bool, goal: &Goal| {
                    first_success(terms, |(way, term)| {
                        self.equation((options, *way), pattern, term, (target, converting), goal)
                    })
                };
                match options.repeat {
                    None => once(true, goal),
                    Some(Repeat { optional: true, count: None }) => {
                        repeat(goal, (0, Some(1)), &mut |goal| once(true, goal))?
                            .then(|goal| repeat(goal, (0, None), &mut |goal| once(false, goal)))
                    }
                    Some(times) => repeat(goal, bounds(times), &mut |goal| once(true, goal)),
                }
            }
            RewriteKind::Unfold { options, rigid, pattern } => {
                let times = options.repeat.map_or((1, Some(1)), bounds);
                repeat(goal, times, &mut |goal| {
                    self.unfold(
                        pattern,
                        direction(options.direction),
                        &options.occurrences,
                        *rigid,
                        target,
                        goal,
                    )
                })
            }
            RewriteKind::Probability(..) if hypothesis.is_some() => {
                refuse!("`Pr[..]` rewrites only in the conclusion")
            }
            RewriteKind::Probability(lemma, event) => {
                program_tactics::rewrite_probability(self, lemma, event.as_ref(), goal)
            }
            RewriteKind::Apply(term) => self.apply_term(term, hypothesis, goal),
            RewriteKind::Tidy(tidy) => self.tidy(*tidy, target, true, goal),
            RewriteKind::Smt(options) => self.smt(options, goal),
            RewriteKind::Ring => self.ring(false, None, &[], goal),
            RewriteKind::Field => self.ring(true, None, &[], goal),
        }
    }

    fn equation(
        &self,
        (options, way): (&RewriteOptions, ast::Direction),
        pattern: &Option<RewritePattern>,
        term: &ast::ProofTerm,
        (target, converting): (Target, bool),
        goal: &Goal,
    ) -> Result<Derivation> {
        let direction =
            if options.direction == way { Direction::LeftToRight } else { Direction::RightToLeft };
        let mut holes = Holes::default();
        let marker = pattern
            .as_ref()
            .and_then(|pattern| pattern.hole.as_ref())
            .map(|name| Local { var: Var::meta(&name.text), kind: LocalKind::Value(holes.types.fresh()) });
        let engine = Engine { marker: marker.as_ref(), ..*self };
        let pattern =
            pattern.as_ref().map(|written| engine.pattern(goal, &mut holes, &written.pattern, None));
        let place = match (marker.as_ref().and_then(Local::term), pattern.transpose()?) {
            (Some(hole), Some(pattern)) => Place::Context(hole, pattern),
            (_, pattern) => pattern.map_or(Place::First, Place::Pattern),
        };
        let how =
            Rewrite { direction, target, place, occurrences: occurrences(&options.occurrences), converting };
        let rewritten = match self.alternatives(term, goal) {
            Some(lemmas) => {
                // The first lemma is the one that the name means elsewhere, so its failure is the one to report.
                let mut first_failure = None;
                let result = first_success(lemmas, |lemma| {
                    let draft = Draft::fact_with(goal.env(), holes.clone(), lemma)?;
                    ec_logic::rewrite(goal, draft, &how).inspect_err(|error| {
                        first_failure.get_or_insert_with(|| error.clone());
                    })
                });
                result.map_err(
                    |last| if last.is_recoverable() { first_failure.unwrap_or(last) } else { last },
                )?
            }
            None => {
                ec_logic::rewrite(goal, engine.draft(goal, holes, term, self.context.flags.implicits)?, &how)?
            }
        };
        Ok(rewritten.then_last(|goal| ec_logic::attempt(goal, goal.infer(&Inference::Truth)))?)
    }

    /// For a bare name, the lemmas of that rewrite base, or all the lemmas that bear it.
    fn alternatives(&self, term: &ast::ProofTerm, goal: &Goal) -> Option<Vec<Path>> {
        let ProofHead::Named(ast::Reference { name, type_args: None }) = &term.head else { return None };
        if term.explicit || !term.args.is_empty() {
            return None;
        }
        match self.scope().find(Namespace::RewriteBase, name) {
            Some(base) => Some(self.scope().hints().rewrite_base(base)),
            None => hypothesis_named(goal, name)
                .is_none()
                .then(|| self.scope().facts(name))
                .filter(|all| !all.is_empty()),
        }
    }
}

pub(super) fn direction(written: ast::Direction) -> Direction {
    match written {
        ast::Direction::LeftToRight => Direction::LeftToRight,
        ast::Direction::RightToLeft => Direction::RightToLeft,
    }
}
