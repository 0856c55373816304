//! The tactics that put other code in place of a program's: `proc change`, `proc rewrite` and `simplify if`.

use ec_core::{
    Arm, Binding, Derivation, Direction, Goal, Mem, Reduction, Side, Stmt, Subject, Target, Term, Type, Var,
    deep, error, refuse,
};
use ec_logic::{Compare, Holes, Rewrite};
use ec_phl::support::{Claim, FreshLocals, function, variable};
use ec_phl::{Conseq, MergeBranches, Replace, ReplaceExpression, Spec};
use ec_syntax::ast::{self, CodePosition, Ident, Statement, ValueBinder};

use super::apply;
use super::positions::{Code, find_places};
use super::reader::Reader;
use crate::Result;
use crate::tactics::Engine;

/// `proc change`
pub(super) fn change(
    engine: &Engine,
    side: Option<Side>,
    at: &ast::Place,
    (variables, body): (&[ValueBinder], &[Statement]),
    goal: &Goal,
) -> Result<Derivation> {
    let (claim, code) = (Claim::on_statements(goal)?, Code::of(engine, side, goal)?);
    let index = claim.index(side)?;
    let (place, length) = match at {
        ast::Place::Range(range) => code.range(range).map(|(place, range, _)| (place, range.len()))?,
        ast::Place::Gap(path, gap) => (code.gap_at(path, gap)?, 0),
    };
    let mut locals = FreshLocals::of(&claim, index)?;
    for (var, ty) in code.reader.with_typer(|typer| typer.value_binders(variables))? {
        locals.add(var.name(), &ty);
    }
    let locals = locals.finish();
    let extended = claim.with_subject(index, Subject::Block(locals.clone(), code.block));
    let new = Reader::side(engine, &extended, index)?.with_typer(|typer| typer.statements(body))?;
    apply(goal, Replace { place, length, new, locals })
}

/// `proc rewrite`, which simplifies if it is given no equation.
pub(super) fn rewrite(
    engine: &Engine,
    side: Option<Side>,
    at: &CodePosition,
    equation: Option<&ast::ProofTerm>,
    goal: &Goal,
) -> Result<Derivation> {
    let (claim, place) = (Claim::on_statements(goal)?, Code::of(engine, side, goal)?.place(at)?);
    let (index, (statement, bound)) = (claim.index(side)?, place.statement(&claim)?);
    if statement.expressions().is_empty() {
        refuse!(&statement, " has no expression");
    }
    let step = |goal: &Goal| match equation {
        Some(equation) => rewrite_in(engine, equation, Target::Conclusion, goal),
        None => Ok(goal.simplify(Target::Conclusion, &Reduction::without_delta())?),
    };
    let memory = claim.memory(index);
    let old = claim.value(index, &Term::tuple(statement.expressions()));
    let bindings: Vec<_> = std::iter::once(Binding::memory(memory, claim.initial_locals(index)?))
        .chain(bound.iter().map(|(var, ty)| Binding::value(*var, ty.clone())))
        .collect();
    let new = outcome(&bindings, &old, goal, step)?;

    let vars: Vec<Var> = bindings.iter().map(|binding| binding.var).collect();
    let value = Arm::new(&bound, &new.with_memory(memory, Mem::Current));
    apply(goal, ReplaceExpression { place, value })?.then_first(|equal| {
        equal.introduce(&vars)?.then(|equal| match equation {
            Some(_) => on_left_side(&old, &new, equal, step),
            None => Ok(ec_logic::reflexivity(equal, Compare::Convertible)?),
        })
    })
}

/// `proc rewrite @pre`
pub(super) fn rewrite_condition(
    engine: &Engine,
    part: &Ident,
    equation: &ast::ProofTerm,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    if part.text != "pre" || !claim.pre.ty().is_bool() {
        refuse!(
            "`proc rewrite @` rewrites only in `pre`, the precondition of a `hoare`, `phoare` or `equiv`"
        );
    }
    let memories =
        claim.indices().map(|index| Ok(Binding::memory(claim.memory(index), claim.initial_locals(index)?)));
    let step = |goal: &Goal| rewrite_in(engine, equation, Target::Conclusion, goal);
    let pre = outcome(&memories.collect::<Result<Vec<_>>>()?, &claim.pre, goal, step)?;

    let follows = |goal: &Goal| {
        let [kept, rewritten] = ["_"; 2].map(Var::fresh);
        let assumed = goal.introduce(&claim.memories())?.then(ec_logic::duplicate)?;
        let premises = assumed
            .then(|goal| goal.introduce(&[kept, rewritten]))?
            .then(|goal| rewrite_in(engine, equation, Target::Local(rewritten), goal))?
            .then_last(|goal| ec_logic::assumption(goal, Compare::Convertible))?;
        let restored = [claim.memories(), vec![kept]].concat();
        Ok::<_, crate::Error>(premises.then(|goal| {
            ec_logic::clear(goal, &[rewritten])?.then(|goal| ec_logic::generalise(goal, &restored))
        })?)
    };
    apply(goal, Conseq { spec: Spec::of(&claim.with_pre(pre)), frame: false })?
        .then_at(1, |goal| engine.done(goal))?
        .then_first(follows)
}

/// `simplify if` without a position: every conditional that it can take, innermost first.
pub(super) fn merge_all_branches(side: Option<Side>, goal: &Goal) -> Result<Derivation> {
    let only_assigns = |statement: &Stmt| {
        let mut inside = statement.blocks().into_iter().flat_map(|block| block.iter());
        matches!(statement, Stmt::If(..)) && inside.all(|inner| matches!(inner, Stmt::Assign(..)))
    };
    let claim = Claim::on_statements(goal)?;
    match find_places(side, claim.block(claim.index(side)?), &only_assigns).into_iter().next() {
        Some((place, _)) => {
            apply(goal, MergeBranches(place))?.then(|goal| deep(|| merge_all_branches(side, goal)))
        }
        None => Ok(goal.unchanged()),
    }
}

fn rewrite_in(engine: &Engine, equation: &ast::ProofTerm, target: Target, goal: &Goal) -> Result<Derivation> {
    let draft = engine.draft(goal, Holes::default(), equation, false)?;
    Ok(ec_logic::rewrite(goal, draft, &Rewrite { target, ..Rewrite::new(Direction::LeftToRight) })?)
}

/// What a tactic on goals makes of a term, found by running it on `k term` for an unknown `k`.
fn outcome(
    bindings: &[Binding],
    term: &Term,
    goal: &Goal,
    tactic: impl FnOnce(&Goal) -> Result<Derivation>,
) -> Result<Term> {
    let (observer, k) = variable("_", Type::fun(term.ty().clone(), Type::bool()));
    let bindings = [bindings, &[observer]].concat();
    let vars: Vec<Var> = bindings.iter().map(|binding| binding.var).collect();
    let scratch = goal.sibling(Term::forall(&bindings, &Term::app(k.clone(), [term.clone()])))?;
    match scratch.introduce(&vars)?.then_first(tactic)?.goals().last().map(|goal| goal.conclusion().as_app())
    {
        Some((head, [result])) if *head == k => Ok(result.clone()),
        _ => Err(error!(Tactic, "nothing to rewrite in ", term).into()),
    }
}

/// Proves `old = new` by a tactic that turns `old` into `new`, and that must not see `new`.
fn on_left_side(
    old: &Term,
    new: &Term,
    goal: &Goal,
    tactic: impl FnOnce(&Goal) -> Result<Derivation>,
) -> Result<Derivation> {
    let (binding, value) = variable("x", old.ty().clone());
    let is_new = function(binding, &Term::equal(value, new.clone()));
    let (k, ty) = (Var::fresh("_"), is_new.ty().clone());
    let hidden = Term::let_in(&[(k, ty.clone())], is_new, &Term::app(Term::var(k, ty), [old.clone()]));
    let premises = goal
        .change(Target::Conclusion, hidden, &Reduction::full())?
        .then(|goal| goal.introduce(&[k]))?
        .then_first(tactic)?
        .then_last(|goal| ec_logic::reflexivity(goal, Compare::Convertible))?;
    Ok(premises.then(|goal| ec_logic::clear(goal, &[k]))?)
}
