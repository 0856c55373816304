//! Judgements and probabilities.

use ec_core::{
    Binding, Comparison, Judgement, Logic, MemType, OpBody, Path, Probability, Proc, ProcSignature, Program,
    Subject, Term, Type, Var,
};
use ec_syntax::ast::{self, Formula, HoareLogic, Ident, Pattern, PatternKind, ProcPath, Span};

use super::{Builder, Draft, Typer};
use crate::uses::{self, Meaning};
use crate::{Locate, Result, reject};

/// A procedure of a judgement, and the memory that its conditions are read in.
struct Side {
    proc: Proc,
    signature: ProcSignature,
    memory: Var,
}

/// Builds the parts of a judgement that only its logic has.
type LogicDraft = Box<dyn FnOnce(&Builder) -> ec_core::Result<Logic>>;

impl Typer<'_> {
    /// `| e x => Q | _ => R`: for each exception a predicate on its arguments, read in the active memory.
    pub fn exception_posts(&mut self, posts: &[(Pattern, Formula)]) -> Result<Vec<(Option<Path>, Term)>> {
        let drafts = self.raises(posts)?;
        drafts.into_iter().map(|(exception, post, span)| Ok((exception, self.finish(post, span)?))).collect()
    }

    pub(super) fn judgement(
        &mut self,
        span: Span,
        infer: impl FnOnce(&mut Self) -> Result<Draft>,
    ) -> Result<Draft> {
        self.require_formula("a judgement or a probability", span)?;
        self.nested(infer)
    }

    pub(super) fn hoare(&mut self, hoare: &ast::Hoare) -> Result<Draft> {
        let sides = [self.side(&hoare.procedure, hoare.memory.as_ref(), "&hr")?];
        let assertion =
            if matches!(hoare.logic, HoareLogic::Expectation) { Type::xreal() } else { Type::bool() };
        let pre = self.condition(&sides, Side::initial, &hoare.pre, &assertion)?;
        let post = self.condition(&sides, Side::last, &hoare.post, &assertion)?;
        let logic: LogicDraft = match &hoare.logic {
            HoareLogic::Expectation => Box::new(|_| Ok(Logic::Ehoare)),
            HoareLogic::Bounded(comparison, bound) => {
                let bound = self.condition(&sides, Side::initial, bound, &Type::real())?;
                let comparison = comparison_of(*comparison);
                Box::new(move |builder| Ok(Logic::Phoare { comparison, bound: builder.term(bound)? }))
            }
            HoareLogic::Plain(posts) => {
                self.enter_memories(&sides, |_| MemType::default());
                let raises = self.raises(posts)?;
                Box::new(|builder| {
                    let built =
                        raises.into_iter().map(|(exception, post, _)| Ok((exception, builder.term(post)?)));
                    Ok(Logic::Hoare { raises: built.collect::<ec_core::Result<_>>()? })
                })
            }
        };
        Ok(assemble(&sides, logic, pre, post))
    }

    pub(super) fn equiv(&mut self, equiv: &ast::Equiv) -> Result<Draft> {
        let sides = [
            self.side(&equiv.left, equiv.left_memory.as_ref(), "&1")?,
            self.side(&equiv.right, equiv.right_memory.as_ref(), "&2")?,
        ];
        let pre = self.condition(&sides, Side::initial, &equiv.pre, &Type::bool())?;
        let post = self.condition(&sides, Side::last, &equiv.post, &Type::bool())?;
        let logic: LogicDraft = match &equiv.eager {
            None => Box::new(|_| Ok(Logic::Equiv)),
            Some((before, after)) => {
                self.context.memory = None;
                let (before, after) = (self.block(before)?, self.block(after)?);
                Box::new(|builder| {
                    Ok(Logic::Eager { before: builder.block(before)?, after: builder.block(after)? })
                })
            }
        };
        Ok(assemble(&sides, logic, pre, post))
    }

    pub(super) fn lossless(&mut self, proc: &ProcPath) -> Result<Draft> {
        let sides = [self.side(proc, None, "&hr")?];
        let logic = Logic::Phoare { comparison: Comparison::Exactly, bound: Term::real(1) };
        Ok(assemble(
            &sides,
            Box::new(|_| Ok(logic)),
            Draft::of_term(Term::truth()),
            Draft::of_term(Term::truth()),
        ))
    }

    pub(super) fn probability(&mut self, probability: &ast::Probability, span: Span) -> Result<Draft> {
        let sides = [self.side(&probability.procedure, probability.event_memory.as_ref(), "&hr")?];
        let args = self.arguments(&sides[0].signature, &probability.args, span)?;
        let initial = self.memory(&probability.memory)?.into();
        let event = self.condition(&sides, Side::last, &probability.event, &Type::bool())?;
        let [Side { proc, memory, .. }] = sides;
        Ok(Draft::new(Type::real(), move |builder| {
            let (argument, event) = (Term::tuple(builder.terms(args)?), builder.term(event)?);
            Ok(Term::probability(&Probability { proc, argument, initial, memory, event }))
        }))
    }

    fn side(&mut self, path: &ProcPath, memory: Option<&Ident>, default: &str) -> Result<Side> {
        let proc = self.procedure(path)?;
        let signature = self.context.env.proc_signature(&proc).at(path.span)?;
        Ok(Side { proc, signature, memory: memory.map_or_else(|| Var::fresh(default), uses::binder) })
    }

    fn condition(
        &mut self,
        sides: &[Side],
        locals: fn(&Side) -> MemType,
        formula: &Formula,
        ty: &Type,
    ) -> Result<Draft> {
        for Side { proc, memory, .. } in sides {
            let procedure = || uses::path_of_code(&self.context.env, proc);
            uses::note(formula.span, || Some(Meaning::Condition(memory.name(), procedure()?)));
        }
        self.nested(|typer| {
            typer.enter_memories(sides, locals);
            typer.check(formula, ty)
        })
    }

    fn enter_memories(&mut self, sides: &[Side], locals: fn(&Side) -> MemType) {
        sides.iter().for_each(|side| self.bind(Binding::memory(side.memory, locals(side))));
        (self.context.memory, self.context.pair) = match sides {
            [left, right] => (None, Some((left.memory, right.memory))),
            _ => (sides.first().map(|side| (side.memory.into(), locals(side))), None),
        };
    }

    /// In an order that does not depend on how they are written.
    fn raises(&mut self, posts: &[(Pattern, Formula)]) -> Result<Vec<(Option<Path>, Draft, Span)>> {
        let mut raises: Vec<(Option<Path>, Draft, Span)> = Vec::new();
        for (pattern, post) in posts {
            let (exception, vars) = match &pattern.node {
                PatternKind::Any => (None, Vec::new()),
                PatternKind::Constructor(name, names) => {
                    let (op, vars) = self
                        .constructor(name, names, &Type::exn(), |op| matches!(op.body, OpBody::Exception))?;
                    (Some(op.path), vars)
                }
            };
            if raises.iter().any(|(earlier, ..)| *earlier == exception) {
                reject!(pattern.span, "this exception already has a postcondition");
            }
            let body = self.nested(|typer| {
                typer.bind_values(&vars);
                typer.infer(post, Some(&Type::bool()))
            })?;
            raises.push((exception, Draft::lambda(vars, body), post.span));
        }
        raises.sort_by_cached_key(|(exception, ..)| (exception.is_none(), exception.map(Path::components)));
        Ok(raises)
    }
}

impl Side {
    fn initial(&self) -> MemType {
        MemType::of_arguments(self.signature.params.as_slice())
    }

    fn last(&self) -> MemType {
        MemType::of_result(self.signature.result.clone())
    }
}

fn assemble(sides: &[Side], logic: LogicDraft, pre: Draft, post: Draft) -> Draft {
    let program = |side: &Side| Program { memory: side.memory, subject: Subject::Proc(side.proc.clone()) };
    let programs = sides.iter().map(program).collect();
    Draft::new(Type::bool(), |builder| {
        Ok(Judgement { logic: logic(builder)?, programs, pre: builder.term(pre)?, post: builder.term(post)? }
            .into())
    })
}

fn comparison_of(comparison: ast::Comparison) -> Comparison {
    match comparison {
        ast::Comparison::AtMost => Comparison::AtMost,
        ast::Comparison::Equal => Comparison::Exactly,
        ast::Comparison::AtLeast => Comparison::AtLeast,
    }
}
