//! The tactics that only `equiv` has: `sim`, `transitivity`, `rewrite equiv` and `async while`.

use ec_core::analysis::Effects;
use ec_core::{Argument, Block, Derivation, Goal, ProgVar, Side, Stmt, Subject, Term, Type, Unifier, refuse};
use ec_logic::attempt;
use ec_phl::support::{Claim, filter_conjuncts, same_values};
use ec_phl::{Call, Conseq, Seq, Spec};
use ec_prhl::{AsyncWhile, Equalities, Hint, Similar, Symmetry, Transitivity};
use ec_syntax::ast::{self, Formula, FormulaKind, Intermediate, RewriteEquiv};

use super::automation::{auto, by_logic};
use super::conseq::Given;
use super::guards::apply_guarded;
use super::patterns::named_parts;
use super::positions::{Code, Counting, side};
use super::reader::Reader;
use super::{apply, conseq, inline, statements};
use crate::Result;
use crate::tactics::Engine;

pub(super) fn sim(engine: &Engine, sim: &ast::Sim, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?.relational()?;
    let globals = Reader::globals(engine, &claim)?;
    let equalities = |reader: &Reader, formula| {
        let formula = reader.term(formula, Some(&Type::bool()))?;
        match Equalities::stated_by(&formula, [claim.memory(0), claim.memory(1)]) {
            Some(equalities) => Ok::<_, crate::Error>(equalities),
            None => refuse!(formula, " is not a conjunction of equalities between the two memories"),
        }
    };
    let hint = |hint: &'_ ast::SimHint| {
        let proc = |path: &Option<ast::ProcPath>| {
            path.as_ref().map(|path| globals.with_typer(|typer| typer.procedure(path))).transpose()
        };
        Ok::<_, crate::Error>([proc(&hint.left)?, proc(&hint.right)?])
    };
    let hints = sim.hints.iter().map(|written| {
        Ok(Hint { procs: hint(written)?, equalities: equalities(&globals, &written.equalities)? })
    });
    let (hints, invariant) = (hints.collect::<Result<_>>()?, globals.formula(sim.invariant.as_ref())?);
    let wanted = sim
        .equalities
        .as_ref()
        .map(|wanted| equalities(&Reader::last(engine, &claim)?, wanted))
        .transpose()?;
    let cut = |side, gap| Code::of(engine, Some(side), goal)?.gap(gap, Counting::Previous);
    let cuts = sim
        .at
        .as_ref()
        .map(|(left, right)| Ok::<_, crate::Error>([cut(Side::Left, left)?, cut(Side::Right, right)?]))
        .transpose()?;
    let prepared = sim.crush.map_or_else(
        || Ok(goal.unchanged()),
        |mode| conseq::crush(engine, mode.simplify, mode.solve, goal),
    )?;
    prepared.then_last(|goal| {
        let equalities = wanted.map_or_else(|| needed_for_post(goal), Ok)?;
        similar(Similar { equalities, invariant, hints }, cuts, goal)
    })
}

/// `sim` with no argument but, perhaps, positions.
pub(super) fn plain_sim(cuts: Option<[usize; 2]>, goal: &Goal) -> Result<Derivation> {
    let invariant = Claim::of(goal)?.assertion(&Term::truth());
    similar(Similar { equalities: needed_for_post(goal)?, invariant, hints: Vec::new() }, cuts, goal)
}

fn needed_for_post(goal: &Goal) -> Result<Equalities> {
    let claim = Claim::of(goal)?.relational()?;
    match Equalities::needed_for(&claim.post, [claim.memory(0), claim.memory(1)]) {
        Some(equalities) => Ok(equalities),
        None => refuse!(
            "cannot infer from the postcondition which variables are to be equal: give them after a colon"
        ),
    }
}

fn similar(mut rule: Similar, cuts: Option<[usize; 2]>, goal: &Goal) -> Result<Derivation> {
    let claim = Claim::of(goal)?;
    let weaken = |spec| {
        let premises = apply(goal, Conseq { spec, frame: false })?;
        premises.then_at(1, by_logic)?.then_first(by_logic)
    };
    if !claim.is_on_statements() {
        rule.equalities.forget_local(ProgVar::res().name());
        return weaken(rule.spec(&claim)?)?.then_last(|goal| apply(goal, rule));
    }
    let to_the_start = |goal: &Goal| {
        goal.apply(&rule)?.then_last(|goal| {
            attempt(goal, statements::skip(goal).and_then(|skipped| skipped.then(by_logic)))
        })
    };
    weaken(Spec::of(&claim.with_post(rule.post(&claim)?)))?.then_last(|goal| {
        let Some(cuts) = cuts else { return to_the_start(goal) };
        let ends = claim.with_block(0, claim.split(0, cuts[0])?.1).with_block(1, claim.split(1, cuts[1])?.1);
        apply(goal, Seq { cuts: cuts.to_vec(), middle: rule.spec(&ends)?.pre })?.then_last(to_the_start)
    })
}

pub(super) fn transitivity(
    engine: &Engine,
    middle: &Intermediate,
    specs: Option<&[(Formula, Formula); 2]>,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::of(goal)?.relational()?;
    let (middle, on) = match middle {
        Intermediate::Procedure(path) => {
            (Subject::Proc(Reader::globals(engine, &claim)?.with_typer(|typer| typer.procedure(path))?), None)
        }
        Intermediate::Statements(on, statements) | Intermediate::Replacement(on, _, statements) => {
            let code = Code::of(engine, Some(side(*on)), goal)?;
            let named = match middle {
                Intermediate::Replacement(_, pattern, _) => named_parts(pattern, &code.block)?,
                _ => Vec::new(),
            };
            let block = code
                .reader
                .typer(&mut Unifier::default())
                .with_named_statements(named)
                .statements(statements)?;
            (claim.program(side(*on).index(), block).subject, Some(side(*on)))
        }
    };
    let Some(specs) = specs else {
        let (Some(on), Subject::Block(_, block)) = (on, middle) else {
            refuse!("`transitivity*` is for statements")
        };
        return through_equal_memories(engine, on, block, goal);
    };
    let read = |index, (pre, post): &(Formula, Formula)| {
        let half = claim.with_subject(index, middle.clone());
        let (pre, post) =
            (Reader::initial(engine, &half)?.formula(pre)?, Reader::last(engine, &half)?.formula(post)?);
        Ok::<_, crate::Error>(Spec { pre, post, raises: Vec::new() })
    };
    let specs = [read(1, &specs[0])?, read(0, &specs[1])?];
    apply(goal, Transitivity { middle, specs })
}

/// Replaces the program on one side. Two goals remain, left to right: that the old and the new program agree
/// from equal memories, and the judgement with the new one.
pub(super) fn through_equal_memories(
    engine: &Engine,
    side: Side,
    block: Block,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?.relational()?;
    let index = side.index();
    let observed = claim.reads(index, &claim.post);
    let used = Effects::of_block(claim.env, claim.block(index))?
        .reads
        .union(&claim.reads(index, &claim.pre))
        .union(&observed);
    let same = |locations| same_values(claim.env, locations, [claim.memory(0), claim.memory(1)]);
    let own = filter_conjuncts(&claim.pre, &|part| Ok(claim.is_one_sided(index, part)))?;
    let pre = Term::and(same(&used)?, own.unwrap_or_else(Term::truth));
    let mut specs = [Spec::of(&claim.with_pre(pre).with_post(same(&observed)?)), Spec::of(&claim)];
    specs.rotate_left(index);

    let by_copying = |goal: &Goal| {
        let (introduced, vars) = ec_logic::intro_fresh(goal, 3)?;
        let witnesses: Vec<_> =
            used.sorted(claim.env).iter().map(|place| Argument::Value(place.read(vars[index]))).collect();
        let chosen = introduced
            .then(|goal| goal.witness(&witnesses)?.then(|goal| ec_logic::generalise(goal, &vars[2..])))?;
        chosen.then(|goal| engine.done(goal))
    };
    let premises = apply(goal, Transitivity { middle: claim.program(index, block).subject, specs })?;
    premises.then_at(1, |goal| engine.done(goal))?.then_first(by_copying)
}

pub(super) fn rewrite_equiv(engine: &Engine, rewrite: &RewriteEquiv, goal: &Goal) -> Result<Derivation> {
    let given = Given::read_with(engine, &rewrite.term, goal, |cut| match cut {
        Some(formula) => engine.term(goal, formula, Some(&Type::bool())),
        None => refuse!("the statement of `_` cannot be inferred"),
    })?;
    let (on, lemma) = (side(rewrite.side), given.claim.clone().relational()?);
    let from = usize::from(rewrite.direction == ast::Direction::RightToLeft);
    let (old, new, code) = (lemma.proc(from)?, lemma.proc(1 - from)?, Code::of(engine, Some(on), goal)?);
    let position = code.index(&rewrite.at)?;
    let mut block = code.block.to_vec();
    let Stmt::Call(target, called, args) = &mut block[position] else {
        refuse!(&code.block[position], " is not a call")
    };
    if !goal.env().same_proc(called, old) {
        refuse!("the lemma is about ", old, ", but the call is to ", &*called);
    }
    *called = new.clone();
    if let Some((written, result)) = &rewrite.call {
        *args = code.reader.with_typer(|typer| typer.call_arguments(new, written))?;
        *target = result
            .as_ref()
            .map(|result| code.reader.with_typer(|typer| typer.assigned(&variables(result)?)))
            .transpose()?;
    }
    through_equal_memories(engine, on, Block::new(block), goal)?.then_at(on.index(), |goal| {
        let oriented = plain_sim(Some([position + 1; 2]), goal)?
            .then(|goal| if on.index() == from { Ok(goal.unchanged()) } else { apply(goal, Symmetry) })?;
        let called = oriented.then(|goal| {
            apply_guarded(engine, goal, Call { side: None, spec: lemma.term() })?
                .then_first(|goal| given.prove(goal))
        })?;
        called.then(|goal| {
            let inlined = inline::inline_all(None, true, &|_| true, goal);
            attempt(
                goal,
                inlined
                    .and_then(|steps| steps.then(|goal| auto(engine, goal))?.then(|goal| engine.done(goal))),
            )
        })
    })
}

/// The names in `x` or `(x, y)`.
fn variables(formula: &Formula) -> Result<Vec<ast::QualifiedName>> {
    let items = if let FormulaKind::Tuple(items) = &formula.node {
        &items[..]
    } else {
        std::slice::from_ref(formula)
    };
    let name = |item: &Formula| match &item.unparenthesised().node {
        FormulaKind::Name(reference) => Ok(reference.name.clone()),
        _ => refuse!("the result of the call must go to variables"),
    };
    items.iter().map(name).collect()
}

pub(super) fn async_while(
    engine: &Engine,
    tests: &[(Formula, Formula); 2],
    (left, right): &(Formula, Formula),
    invariant: &Formula,
    goal: &Goal,
) -> Result<Derivation> {
    let claim = Claim::on_statements(goal)?.relational()?;
    let reader = Reader::initial(engine, &claim)?;
    let read = |index: usize| {
        let (test, limit) = (&tests[index].0, reader.term(&tests[index].1, None)?);
        let ty = Type::fun(limit.ty().clone(), Type::bool());
        let test =
            Reader::side(engine, &claim, index)?.with_typer(|typer| typer.expression(test, Some(&ty)))?;
        Ok::<_, crate::Error>((test, reader.of_term(&limit)))
    };
    let alone = [reader.formula(left)?, reader.formula(right)?];
    let premises = apply(
        goal,
        AsyncWhile { invariant: reader.formula(invariant)?, tests: [read(0)?, read(1)?], alone },
    )?;
    premises.then_each(|position, goal| match position {
        4 | 5 => Ok(ec_logic::intro_fresh(goal, 1)?.0),
        _ => Ok(goal.unchanged()),
    })
}
