//! What judgements and probabilities mean. Only `hoare` sees exceptions; elsewhere, a run that raises is lost.

use std::rc::Rc;

use ec_core::{Comparison, Judgement, Logic, Lvalue, Probability, Proc, ProgVar, Subject, Term, error};

use crate::Finding;
use crate::coupling::most_paired;
use crate::distribution::Distribution;
use crate::evaluate::Scope;
use crate::execute::{End, Ends, Exit};
use crate::memory::{Memory, Place};
use crate::model::{Model, Outcome};
use crate::real::Real;
use crate::value::{Value, ill_typed};

/// A non-negative real, or infinity.
#[derive(PartialEq, PartialOrd)]
pub(crate) enum Expectation {
    Finite(Real),
    Infinite,
}

impl Model<'_> {
    pub fn judgement(&mut self, judgement: &Judgement, scope: &Scope) -> Outcome<bool> {
        match judgement.programs.as_slice() {
            [only] => self.for_all_memories(only.memory.name(), true, &mut |model, memory| {
                model.of_one_program(judgement, &only.subject, memory, scope)
            }),
            [left, right] => self.for_all_memories(left.memory.name(), true, &mut |model, first| {
                model.for_all_memories(right.memory.name(), true, &mut |model, second| {
                    model.of_two_programs(judgement, [&left.subject, &right.subject], [first, second], scope)
                })
            }),
            _ => ill_typed(),
        }
    }

    pub fn probability(&mut self, probability: &Probability, scope: &Scope) -> Outcome<Real> {
        let proc = scope.module(&probability.proc.module).proc(probability.proc.name);
        let argument = self.evaluate(&probability.argument, scope)?;
        let ends = self.call_for_result(&proc, &argument, scope.memory(probability.initial)?)?;
        let weight = self.measure(ends, &probability.event, scope)?;
        self.findings.push(Finding::Probability(proc, weight.to_string()));
        Ok(weight)
    }

    fn of_one_program(
        &mut self,
        judgement: &Judgement,
        subject: &Subject,
        memory: &Memory,
        scope: &Scope,
    ) -> Outcome<bool> {
        let before = scope.with_memories(&[memory]);
        let pre = self.evaluate(&judgement.pre, &before)?;
        if pre == Value::Bool(false) {
            return Ok(true);
        }
        let ends = self.run_subject(subject, memory, scope)?;
        let (holds, actual, claimed) = match &judgement.logic {
            Logic::Hoare { raises } => {
                let ends: Vec<End> = ends.into_iter().map(|(end, _)| end).collect();
                return self.for_all(&ends, true, true, |model, end| {
                    let holds = model.ends_well(end, &judgement.post, raises, scope)?;
                    if !holds {
                        model.findings.push(Finding::FinalState(model.show_written(&end.memory)));
                    }
                    Ok(holds)
                });
            }
            Logic::Phoare { comparison, bound } => {
                let actual = self.measure(ends, &judgement.post, scope)?;
                let bound = self.evaluate(bound, &before)?.as_real()?.clone();
                let (holds, symbol) = match comparison {
                    Comparison::AtMost => (actual <= bound, "<="),
                    Comparison::Exactly => (actual == bound, "="),
                    Comparison::AtLeast => (actual >= bound, ">="),
                };
                (holds, Expectation::Finite(actual), (symbol, Expectation::Finite(bound)))
            }
            Logic::Ehoare => {
                let (mut actual, bound) = (Expectation::default(), Expectation::of(&pre)?);
                for (memory, weight) in normal(ends) {
                    let value = self.evaluate(&judgement.post, &scope.with_memories(&[&memory]))?;
                    actual.add(Expectation::of(&value)?, &weight);
                }
                (actual <= bound, actual, ("<=", bound))
            }
            _ => return ill_typed(),
        };
        if !holds {
            self.findings.push(Finding::Bound {
                actual: actual.show(),
                claimed: format!("{} {}", claimed.0, claimed.1.show()),
            });
        }
        Ok(holds)
    }

    /// Of an exception that has no postcondition, a judgement says nothing.
    fn ends_well(
        &mut self,
        end: &End,
        post: &Term,
        raises: &[(Option<ec_core::Path>, Term)],
        scope: &Scope,
    ) -> Outcome<bool> {
        let after = scope.with_memories(&[&end.memory]);
        let Exit::Raised(exception) = &end.exit else { return self.holds(post, &after) };
        let Value::Exception(name, args) = exception else { return ill_typed() };
        let clause = |key| raises.iter().find(|(found, _)| *found == key).map(|(_, post)| post);
        match (clause(Some(name.0)), clause(None)) {
            (Some(predicate), _) => {
                let predicate = self.evaluate(predicate, &after)?;
                self.apply_all(predicate, args.iter().cloned())?.as_bool()
            }
            (None, default) => default.map_or(Ok(true), |post| self.holds(post, &after)),
        }
    }

    fn of_two_programs(
        &mut self,
        judgement: &Judgement,
        subjects: [&Subject; 2],
        memories: [&Memory; 2],
        scope: &Scope,
    ) -> Outcome<bool> {
        if !self.holds(&judgement.pre, &scope.with_memories(&memories))? {
            return Ok(true);
        }
        let (left, right) = match &judgement.logic {
            Logic::Eager { before, after } => {
                let (left, right) = (
                    self.run(before, memories[0], scope)?,
                    self.run_subject(subjects[1], memories[1], scope)?,
                );
                (
                    self.then(left, |model, memory, _| model.run_subject(subjects[0], &memory, scope))?,
                    self.then(right, |model, memory, _| model.run(after, &memory, scope))?,
                )
            }
            _ => (
                self.run_subject(subjects[0], memories[0], scope)?,
                self.run_subject(subjects[1], memories[1], scope)?,
            ),
        };
        let (left, right) = (normal(left), normal(right));
        let total = left.weight();
        if total != right.weight() {
            self.findings.push(Finding::Termination(total.to_string(), right.weight().to_string()));
            return Ok(false);
        }
        let (known, mut related) = (self.findings.len(), vec![Vec::new(); left.len()]);
        for ((first, _), partners) in left.iter().zip(&mut related) {
            for (position, (second, _)) in right.iter().enumerate() {
                if self.holds(&judgement.post, &scope.with_memories(&[first, second]))? {
                    partners.push(position);
                }
            }
        }
        self.findings.truncate(known);
        self.spend(left.len() * right.len() * left.len().max(right.len()) / 16)?;
        let weights = |ends: Distribution<Memory>| ends.into_iter().map(|(_, weight)| weight).collect();
        let paired = most_paired(weights(left), weights(right), &related);
        if paired != total {
            self.findings.push(Finding::Coupling { paired: paired.to_string(), total: total.to_string() });
        }
        Ok(paired == total)
    }

    fn run_subject(&mut self, subject: &Subject, memory: &Memory, scope: &Scope) -> Outcome<Ends> {
        match subject {
            Subject::Block(_, block) => self.run(block, memory, scope),
            Subject::Proc(proc) => {
                let proc = scope.module(&proc.module).proc(proc.name);
                let ty = self.env.proc_signature(&proc)?.argument_type();
                let cell = self.cells.of(Place::Variable(ProgVar::arg()), &ty);
                let argument =
                    if ty == ec_core::Type::unit() { Value::unit() } else { self.read(memory, cell)? };
                self.call_for_result(&proc, &argument, memory)
            }
        }
    }

    /// The ends of a call, in memories whose one local is `res`.
    fn call_for_result(&mut self, proc: &Proc, argument: &Value, memory: &Memory) -> Outcome<Ends> {
        let result = Lvalue::single(ProgVar::res(), self.env.proc_signature(proc)?.result);
        let ends = self.call(proc, argument, &memory.for_callee())?;
        self.then(ends, |model, mut memory, value| {
            model.assign(
                &mut memory,
                &result,
                &value.ok_or_else(|| error!(Internal, "a call has no result"))?,
            );
            Ok(Ends::certain(End::normal(memory)))
        })
    }

    fn measure(&mut self, ends: Ends, event: &Term, scope: &Scope) -> Outcome<Real> {
        let (known, mut total) = (self.findings.len(), Real::zero());
        for (memory, weight) in normal(ends) {
            if self.holds(event, &scope.with_memories(&[&memory]))? {
                total += &weight;
            }
        }
        self.findings.truncate(known);
        Ok(total)
    }
}

fn normal(ends: Ends) -> Distribution<Memory> {
    ends.into_iter()
        .filter(|(end, _)| matches!(end.exit, Exit::Normal(_)))
        .map(|(end, weight)| (end.memory, weight))
        .collect()
}

/// The library's `xreal` is `rp of realp | oo`.
impl Expectation {
    pub fn of(value: &Value) -> Outcome<Expectation> {
        match value {
            Value::Constructed(_, fields) => match fields.first() {
                Some(finite) => Ok(Expectation::Finite(finite.as_real()?.clone())),
                None => Ok(Expectation::Infinite),
            },
            _ => ill_typed(),
        }
    }

    pub fn into_value(self) -> Value {
        match self {
            Expectation::Finite(value) => Value::Constructed(0, Rc::new([Value::Real(value)])),
            Expectation::Infinite => Value::Constructed(1, Rc::new([])),
        }
    }

    /// The weight is positive.
    pub fn add(&mut self, value: Expectation, weight: &Real) {
        match (&mut *self, value) {
            (Expectation::Finite(total), Expectation::Finite(value)) => *total += &(&value * weight),
            _ => *self = Expectation::Infinite,
        }
    }

    fn show(&self) -> String {
        if let Expectation::Finite(value) = self { value.to_string() } else { "oo".to_owned() }
    }
}

impl Default for Expectation {
    fn default() -> Expectation {
        Expectation::Finite(Real::zero())
    }
}
