//! Formulas about a changing memory.

use ec_core::analysis::{Effects, Footprint, Location};
use ec_core::{
    Binding, Contents, Env, Lvalue, Mem, MemType, Mention, Name, ProgVar, Result, Stmt, Subst, Term,
    TermKind, Type, Var, deep, refuse,
};
use rustc_hash::FxHashMap;

use super::{Claim, fresh_name, variable};

/// Replaces locations of `memory` by values, all at once.
///
/// Refuses if the term depends on a replaced location in another way: through a `glob` or a `Pr`.
pub fn substitute(
    env: &Env,
    term: &Term,
    memory: impl Into<Mem>,
    values: &[(Location, Term)],
) -> Result<Term> {
    let memory = memory.into();
    let replaced: Footprint = values.iter().map(|(location, _)| location.clone()).collect();
    let mut others = Footprint::of_term(term, memory);
    others.retain(|location| !replaced.contains(location));
    require_separate(env, &replaced, &others)?;
    Ok(term.replace(|part| match Location::of_term(part) {
        Some((location, read_in)) if read_in == memory => {
            values.iter().rfind(|(replaced, _)| *replaced == location).map(|(_, value)| value.clone())
        }
        _ => (!part.info().has(Contents::STATE)).then(|| part.clone()),
    }))
}

/// A variable for each of `locations`, with the location as its intended value.
pub fn name_values(locations: Vec<Location>, suffix: &str) -> Vec<(Binding, Location)> {
    let named =
        |location: Location| (variable(format!("{}{suffix}", location.name()), location.ty()).0, location);
    locations.into_iter().map(named).collect()
}

/// Replaces the written locations that a term reads in a program's memory by fresh variables.
pub fn generalise(
    claim: &Claim,
    index: usize,
    writes: &Footprint,
    term: &Term,
) -> Result<(Vec<(Binding, Location)>, Term)> {
    let (mut written, mut kept) = (claim.reads(index, term), claim.reads(index, term));
    written.retain(|location| writes.contains(location));
    kept.retain(|location| !writes.contains(location));
    require_separate(claim.env, writes, &kept)?;
    let named = name_values(written.sorted(claim.env), claim.suffix(index));
    let values: Vec<_> =
        named.iter().filter_map(|(binding, place)| Some((place.clone(), binding.term()?))).collect();
    Ok((named, substitute(claim.env, term, claim.memory(index), &values)?))
}

/// Refuses if statements may change the value of a term, which the message calls `what`.
pub fn require_unchanged(
    claim: &Claim,
    index: usize,
    block: &[Stmt],
    what: &'static str,
    term: &Term,
) -> Result<()> {
    let reads = claim.reads(index, term);
    if reads.is_empty() {
        return Ok(());
    }
    match claim.env.conflict(&reads, &claim.writes(block)?)? {
        Some((read, _)) => refuse!(what, " depends on ", &read, ", which the code may write"),
        None => Ok(()),
    }
}

fn require_separate(env: &Env, written: &Footprint, read: &Footprint) -> Result<()> {
    match env.conflict(written, read)? {
        Some((written, read)) if written == read => {
            refuse!(
                "a probability or a quantified module in the formula may depend on ",
                &written,
                ", which is written"
            )
        }
        Some((written, read)) => {
            refuse!("writing ", &written, " may change ", &read, ": no restriction keeps them apart")
        }
        None => Ok(()),
    }
}

/// Assignments that precede a formula. They become `let`s, or vanish where that duplicates no work.
#[derive(Clone)]
pub struct Assignments {
    last_first: Vec<(Lvalue, Term)>,
    post: Term,
}

impl Assignments {
    /// No assignment.
    pub fn before(post: Term) -> Assignments {
        Assignments { last_first: Vec::new(), post }
    }

    /// Puts `target <- value` before the others.
    pub fn prepend(mut self, target: &Lvalue, value: Term) -> Assignments {
        self.last_first.push((target.clone(), value));
        self
    }

    /// The formula that holds before the assignments, which a program makes in its memory.
    pub fn close(self, claim: &Claim, index: usize) -> Result<Term> {
        let (memory, mut store, mut lets) = (claim.memory(index), Vec::new(), Vec::new());
        for (target, value) in self.last_first.iter().rev() {
            let value = substitute(claim.env, value, memory, &store)?;
            let mut vars = Vec::new();
            for (variable, ty) in target.0.iter() {
                let var = Var::fresh(format!("{}{}", variable.name(), claim.suffix(index)));
                let location = Location::Variable(*variable, ty.clone());
                store.retain(|(earlier, _)| *earlier != location);
                store.push((location, Term::var(var, ty.clone())));
                vars.push((var, ty.clone()));
            }
            lets.push((vars, value));
        }
        Ok(bind_shared(&lets, &substitute(claim.env, &self.post, memory, &store)?))
    }
}

type Let = (Vec<(Var, Type)>, Term);

fn bind_shared(lets: &[Let], body: &Term) -> Term {
    let mut counts: FxHashMap<Var, usize> =
        lets.iter().flat_map(|(vars, _)| vars).map(|(var, _)| (*var, 0)).collect();
    for term in lets.iter().map(|(_, value)| value).chain([body]) {
        for var in term.free_vars().iter().filter_map(Mention::var) {
            counts.entry(var).and_modify(|count| *count += occurrences(term, var, &mut FxHashMap::default()));
        }
    }
    let (mut subst, mut kept) = (Subst::new(), Vec::new());
    for (vars, value) in lets {
        let count = |(var, _): &(Var, Type)| counts[var];
        let (uses, value): (Vec<usize>, _) = (vars.iter().map(count).collect(), subst.term(value));
        let parts = match value.as_tuple() {
            _ if vars.len() == 1 => vec![value],
            Some(items) => items.to_vec(),
            None => {
                let whole =
                    share((Var::fresh("tpl"), value.ty().clone()), value, uses.iter().sum(), &mut kept);
                (0..vars.len()).map(|index| Term::proj(whole.clone(), index)).collect()
            }
        };
        for ((var, part), uses) in vars.iter().zip(parts).zip(uses) {
            subst.bind_value(var.0, share(var.clone(), part, uses, &mut kept));
        }
    }
    kept.into_iter().rev().fold(subst.term(body), |body, (vars, value)| Term::let_in(&vars, value, &body))
}

/// The value itself, or `var` after a `let` for it has been added.
fn share(var: (Var, Type), value: Term, uses: usize, lets: &mut Vec<Let>) -> Term {
    if uses < 2
        || matches!(
            value.kind(),
            TermKind::Int(_) | TermKind::Var(_) | TermKind::ProgVar(..) | TermKind::Op(..)
        )
    {
        return value;
    }
    lets.push((vec![var.clone()], value));
    Term::var(var.0, var.1)
}

/// How often a variable occurs in the term's tree, up to 2.
fn occurrences(term: &Term, var: Var, known: &mut FxHashMap<Term, usize>) -> usize {
    if !term.info().may_mention(var) {
        return 0;
    }
    if let Some(count) = known.get(term) {
        return *count;
    }
    let inside: usize =
        deep(|| term.unopened_children().iter().map(|part| occurrences(part, var, known)).sum());
    let count = 2.min(inside + usize::from(term.as_var() == Some(var)));
    known.insert(term.clone(), count);
    count
}

/// Adds locals to a program, under names that the judgement does not use.
pub struct FreshLocals {
    declared: Vec<(Name, Type)>,
    used: Footprint,
}

impl FreshLocals {
    /// Starts from the locals of a program.
    pub fn of(claim: &Claim, index: usize) -> Result<FreshLocals> {
        let mut used = Effects::of_block(claim.env, claim.block(index))?.touched();
        claim.formulas().into_iter().for_each(|formula| used.add_term(formula, claim.memory(index)));
        used.retain(Location::is_local);
        Ok(FreshLocals { declared: claim.initial_locals(index)?.locals.to_vec(), used })
    }

    /// Starts from the given locals, which the caller knows to be all that matter.
    pub fn after(declared: Vec<(Name, Type)>) -> FreshLocals {
        FreshLocals { declared, used: Footprint::default() }
    }

    /// A new local, named after `stem`.
    pub fn add(&mut self, stem: Name, ty: &Type) -> (ProgVar, Type) {
        let name = fresh_name(stem.as_str(), |name| {
            self.declared.iter().any(|(local, _)| *local == name)
                || self.used.iter().any(|used| used.name() == name)
        });
        self.declared.push((name, ty.clone()));
        (ProgVar::Local(name), ty.clone())
    }

    /// All the locals.
    pub fn finish(self) -> MemType {
        MemType::new(self.declared)
    }
}
