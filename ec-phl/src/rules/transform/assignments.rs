//! Adding, splitting and merging assignments and samplings.

use ec_core::analysis::{Footprint, Location};
use ec_core::{
    Block, Env, Goal, Known, Lvalue, Mem, MemType, Name, Result, Rule, Side, Stmt, Subject, Term, Type, Var,
    deep, refuse,
};

use super::fold::{components, target_of};
use crate::support::{Claim, Place, function, map_expressions, substitute, variable};

/// `x <- e ~~> y <- e; x <- y`, for a fresh `y`, and likewise for a sampling or a call.
pub struct Alias {
    /// The statement.
    pub place: Place,
    /// What `y` is named after.
    pub name: Name,
}

impl Rule for Alias {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let aliased = self.place.replace(&Claim::on_statements(goal)?, |statement, context| {
            let mut first = statement.clone();
            let (Stmt::Assign(target, _) | Stmt::Sample(target, _) | Stmt::Call(Some(target), ..)) =
                &mut first
            else {
                refuse!(statement, " assigns nothing");
            };
            let alias = Lvalue([context.locals.add(self.name, &target.ty())].into());
            let second = Stmt::Assign(std::mem::replace(target, alias.clone()), alias.read(Mem::Current));
            Ok(vec![first, second])
        })?;
        Ok(vec![aliased])
    }
}

/// `skip ~~> y <- e`, for a fresh `y`.
pub struct Define {
    /// Where the assignment goes.
    pub place: Place,
    /// What `y` is named after.
    pub name: Name,
    /// `e`
    pub value: Term,
}

impl Rule for Define {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let extended = self.place.edit(&Claim::on_statements(goal)?, |before, after, context| {
            let target = Lvalue([context.locals.add(self.name, self.value.ty())].into());
            Ok(Block::concat([before, &[Stmt::Assign(target, self.value.clone())], after]))
        })?;
        Ok(vec![extended])
    }
}

/// `skip ~~> x <- x`
pub struct Reassign {
    /// Where the assignment goes.
    pub place: Place,
    /// `x`
    pub target: Lvalue,
}

impl Rule for Reassign {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let idle = [Stmt::Assign(self.target.clone(), self.target.read(Mem::Current))];
        let insert = |before: &[Stmt], after: &[Stmt], _: &mut _| Ok(Block::concat([before, &idle, after]));
        Ok(vec![self.place.edit(&Claim::on_statements(goal)?, insert)?])
    }
}

/// `s[e] ~~> y <- e; s[y]`, for a fresh `y`, in what the statement `s` evaluates first.
///
/// Refuses a loop, which evaluates its guard again.
pub struct AliasSubterm(pub Define);

impl Rule for AliasSubterm {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let Define { place, name, value } = &self.0;
        let aliased = place.replace(&Claim::on_statements(goal)?, |statement, context| {
            if let Stmt::While(..) = statement {
                refuse!("a loop evaluates its guard more than once");
            }
            let target = Lvalue([context.locals.add(*name, value.ty())].into());
            let named = |term: &Term| {
                Ok(term.replace(|part| part.alpha_eq(value).then(|| target.read(Mem::Current))))
            };
            let statement = map_expressions(statement, named)?;
            Ok(vec![Stmt::Assign(target, value.clone()), statement])
        })?;
        Ok(vec![aliased])
    }
}

/// `(x, y) <- (a, b) ~~> x <- a; y <- b`
///
/// Refuses if a value reads a variable that would be assigned before it.
pub struct SplitAssignment(pub Place);

impl Rule for SplitAssignment {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let split = self.0.replace(&Claim::on_statements(goal)?, |statement, _| {
            let Stmt::Assign(target, value) = statement else { refuse!(statement, " is not an assignment") };
            let (mut statements, mut written) = (Vec::new(), Footprint::default());
            for (location, value) in components(target, value) {
                if let Some((early, _)) =
                    goal.env().conflict(&written, &Footprint::of_term(&value, Mem::Current))?
                {
                    refuse!(&early, " would be overwritten before ", value, " reads it");
                }
                statements.push(Stmt::Assign(target_of([&location]), value));
                written.insert(location);
            }
            Ok(statements)
        })?;
        Ok(vec![split])
    }
}

/// Turns the assignments and samplings that end a program into one sampling of all that they write.
pub struct MergeSamplings {
    /// The program.
    pub side: Option<Side>,
    /// How many statements stay as they are.
    pub keep: usize,
    /// Whether variables that the postcondition does not read are left out.
    pub only_live: bool,
}

impl Rule for MergeSamplings {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.side)?;
        let place = Place { side: self.side, path: Vec::new(), position: self.keep };
        let merged = place.edit(&claim, |before, code, context| {
            let (live, mut written) = (claim.reads(index, &claim.post), Vec::new());
            for location in claim.writes(code)?.iter() {
                if !self.only_live || claim.env.may_touch(&live, location)? {
                    written.push(location.clone());
                }
            }
            let from = distribution(claim.env, code, Vec::new(), &written)?;
            let target = match written.is_empty() {
                true => Lvalue([context.locals.add("x".into(), &Type::unit())].into()),
                false => target_of(&written),
            };
            Ok(Block::concat([before, &[Stmt::Sample(target, from)]]))
        })?;
        Ok(vec![merged])
    }
}

/// The distribution of `results` after `code`, given the values of what earlier code has written.
fn distribution(
    env: &Env,
    code: &[Stmt],
    mut store: Vec<(Location, Term)>,
    results: &[Location],
) -> Result<Term> {
    let outcome = target_of(results).read(Mem::Current);
    let value =
        |expression: &Term, store: &[(Location, Term)]| substitute(env, expression, Mem::Current, store);
    match code.split_first() {
        None => env.known(Known::Dunit, &[outcome.ty().clone()], &[value(&outcome, &store)?]),
        Some((Stmt::Assign(target, expression), rest)) => {
            store.extend(components(target, &value(expression, &store)?));
            deep(|| distribution(env, rest, store, results))
        }
        Some((Stmt::Sample(target, from), rest)) => {
            let names: Vec<&str> = target.0.iter().map(|(variable, _)| variable.name().as_str()).collect();
            let ((binding, sample), from) = (variable(names.join("_"), target.ty()), value(from, &store)?);
            store.extend(components(target, &sample));
            let (next, types) =
                (deep(|| distribution(env, rest, store, results))?, [target.ty(), outcome.ty().clone()]);
            match next.as_unary(Known::Dunit) {
                Some(image) => env.known(Known::Dmap, &types, &[from, function(binding, image)]),
                None => env.known(Known::Dlet, &types, &[from, function(binding, &next)]),
            }
        }
        Some((other, _)) => refuse!(other, " is neither an assignment nor a sampling"),
    }
}

/// Assumes a copy of a hypothesis whose programs declare more locals, which changes nothing in its meaning.
///
/// ```text
///   H' => goal
///   ----------
///      goal
/// ```
pub struct WeakenMemory {
    /// The hypothesis `H`.
    pub hypothesis: Var,
    /// The program that gets the locals. By default, all do.
    pub side: Option<Side>,
    /// The new locals.
    pub locals: Vec<(Name, Type)>,
}

impl Rule for WeakenMemory {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let statement = goal.env().local(self.hypothesis).and_then(|local| local.hypothesis());
        let Some(statement) =
            statement.filter(|term| term.as_judgement().is_some_and(|j| j.is_on_statements()))
        else {
            refuse!(self.hypothesis, " is not a judgement on statements");
        };
        let mut claim = Claim::of_term(goal.env(), statement)?;
        for index in claim.indices().filter(|index| self.side.is_none_or(|side| side.index() == *index)) {
            let declared = claim.initial_locals(index)?.locals;
            if let Some((name, _)) =
                self.locals.iter().find(|(name, _)| declared.iter().any(|(old, _)| old == name))
            {
                refuse!(name, " is already declared");
            }
            let locals = MemType::new([&*declared, &self.locals].concat());
            claim = claim.with_subject(index, Subject::Block(locals, claim.block(index).into()));
        }
        Ok(vec![Term::implies(claim.term(), goal.conclusion().clone())])
    }
}
