//! `outline`: some statements of one program become other ones, or a call to a procedure that has their shape.

use ec_core::analysis::{ConcreteProc, Location, ProcDefinition};
use ec_core::{
    Block, Derivation, Env, Goal, Lvalue, Mem, Name, Proc, ProgVar, Side, Stmt, Term, TermKind, deep, refuse,
};
use ec_logic::Crush;
use ec_phl::support::Claim;
use ec_syntax::ast::{CodeRange, Outline};
use rustc_hash::FxHashMap;

use super::automation::auto;
use super::inline::inline_all;
use super::positions::Code;
use super::relational::{plain_sim, through_equal_memories};
use crate::Result;
use crate::tactics::Engine;

pub(super) fn outline(
    engine: &Engine,
    side: Side,
    range: &CodeRange,
    with: &Outline,
    goal: &Goal,
) -> Result<Derivation> {
    let (claim, code) = (Claim::on_statements(goal)?.relational()?, Code::of(engine, Some(side), goal)?);
    let (place, range, _) = code.range(range)?;
    let replacement = |old: &[Stmt]| match with {
        Outline::Statements(statements) => code.reader.with_typer(|typer| typer.statements(statements)),
        Outline::Procedure { procedure, alias } => {
            let proc = code.reader.with_typer(|typer| typer.procedure(procedure))?;
            Ok(Block::new(vec![as_call(goal.env(), proc, old, *alias)?]))
        }
    };
    let edited = place.edit(&claim, |before, rest, _| {
        let (old, after) = rest.split_at(range.len());
        Ok(Block::concat([before, &replacement(old).map_err(|error| error.cause)?, after]))
    })?;
    let block = Claim::of_term(goal.env(), &edited)?.block(side.index()).into();
    through_equal_memories(engine, side, block, goal)?.then_at(side.index(), |goal| {
        inline_all(None, true, &|_| true, goal)?
            .then(|goal| plain_sim(None, goal))?
            .then(|goal| auto(engine, goal))?
            .then(|goal| ec_logic::crush(goal, &Crush { delta: true, solve: None }))?
            .then(|goal| engine.done(goal))
    })
}

/// The call that stands for `statements`. They end by assigning the result, unless it is an `alias`: then the
/// procedure returns variables, and those that correspond to them hold the result.
fn as_call(env: &Env, proc: Proc, statements: &[Stmt], alias: bool) -> Result<Stmt> {
    let ProcDefinition::Concrete(code) = env.proc_definition(&proc)? else {
        refuse!(&proc, " is abstract, so no statements have its shape")
    };
    let mut shape = Shape { env, code: &code, values: FxHashMap::default() };
    let target = match (&code.result, alias, statements.split_last()) {
        (None, true, _) => refuse!(&proc, " returns nothing, so `~` does not apply"),
        (None, false, _) => shape.block(&code.block, statements).map(|()| None)?,
        (Some(result), true, _) => {
            shape.block(&code.block, statements)?;
            Some(shape.variables(result)?)
        }
        (Some(result), false, Some((Stmt::Assign(target, value), body))) => {
            shape.block(&code.block, body)?;
            shape.term(result, value)?;
            Some(target.clone())
        }
        (Some(_), false, _) => {
            refuse!("the statements must end by assigning the result of ", &proc, ", unless `~` precedes it")
        }
    };
    let args = code.signature.params.iter().map(|(name, _)| shape.value(*name)).collect::<Result<_>>()?;
    Ok(Stmt::Call(target, proc, args))
}

/// Matches the code of a procedure against statements. It only guesses: the tactic then proves the guess.
struct Shape<'a> {
    env: &'a Env,
    code: &'a ConcreteProc,
    /// What each local of the procedure first stands for.
    values: FxHashMap<Name, Term>,
}

impl Shape<'_> {
    fn block(&mut self, pattern: &[Stmt], block: &[Stmt]) -> Result<()> {
        if pattern.len() != block.len() {
            refuse!("the procedure has ", pattern.len(), " statements where the program has ", block.len());
        }
        pattern
            .iter()
            .zip(block)
            .try_for_each(|(pattern, statement)| deep(|| self.statement(pattern, statement)))
    }

    fn statement(&mut self, pattern: &Stmt, statement: &Stmt) -> Result<()> {
        let alike = match (pattern, statement) {
            (Stmt::Call(x, f, _), Stmt::Call(y, g, _)) => {
                x.is_some() == y.is_some() && self.env.same_proc(f, g)
            }
            _ => std::mem::discriminant(pattern) == std::mem::discriminant(statement),
        };
        if !alike {
            refuse!(statement, " does not have the shape of ", pattern);
        }
        if let Some((x, y)) = pattern.target().zip(statement.target()) {
            self.term(&x.read(Mem::Current), &y.read(Mem::Current))?;
        }
        self.term(&Term::tuple(pattern.expressions()), &Term::tuple(statement.expressions()))?;
        pattern.blocks().into_iter().zip(statement.blocks()).try_for_each(|(a, b)| self.block(a, b))
    }

    fn term(&mut self, pattern: &Term, term: &Term) -> Result<()> {
        let (patterns, parts) = (pattern.unopened_children(), term.unopened_children());
        let alike = match (pattern.kind(), term.kind()) {
            _ if !pattern.ty().same_as(term.ty()) => false,
            (TermKind::ProgVar(ProgVar::Local(name), _), found) => {
                let is_parameter = self.code.signature.params.iter().any(|(param, _)| param == name);
                if is_parameter || matches!(found, TermKind::ProgVar(..)) {
                    self.values.entry(*name).or_insert_with(|| term.clone());
                }
                return Ok(());
            }
            _ if patterns.is_empty() => pattern.alpha_eq(term),
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b) && patterns.len() == parts.len(),
        };
        if !alike {
            refuse!(term, " does not have the shape of ", pattern);
        }
        patterns.into_iter().zip(parts).try_for_each(|(pattern, part)| deep(|| self.term(pattern, part)))
    }

    fn value(&self, local: Name) -> Result<Term> {
        match self.values.get(&local) {
            Some(value) => Ok(value.clone()),
            None => refuse!("nothing in the statements corresponds to ", local),
        }
    }

    /// The variables of the program that correspond to those that the procedure returns.
    fn variables(&self, result: &Term) -> Result<Lvalue> {
        let variable = |item: &Term| {
            let value = match item.kind() {
                TermKind::ProgVar(ProgVar::Local(name), _) => self.value(*name)?,
                _ => item.clone(),
            };
            match Location::of_term(&value) {
                Some((Location::Variable(variable, ty), _)) => Ok((variable, ty)),
                _ => refuse!("with `~`, the procedure must return variables, not ", value),
            }
        };
        let items = result.as_tuple().unwrap_or(std::slice::from_ref(result));
        Ok(Lvalue(items.iter().map(variable).collect::<Result<_>>()?))
    }
}
