//! Strongest postconditions.

use ec_core::analysis::Footprint;
use ec_core::{Binding, Goal, Logic, Lvalue, Result, Rule, Stmt, Term, deep, refuse, simplify};

use super::support::{Claim, name_values, require_unchanged, substitute};

/// Moves assignments and conditionals from the start of each program into the precondition.
///
/// ```text
///   {sp(code, P)} after {Q}
///   -----------------------
///     {P} code; after {Q}
/// ```
///
/// Refuses an `ehoare`, a `phoare` whose bound the code may write, and a position that it cannot reach.
pub struct Sp {
    /// How many statements of each program go. If there is none, as many as possible do.
    pub take: Vec<usize>,
}

impl Rule for Sp {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let original = Claim::on_statements(goal)?;
        if original.logic == Logic::Ehoare {
            refuse!("`sp` does not apply to `ehoare`");
        }
        if !self.take.is_empty() && self.take.len() != original.programs.len() {
            refuse!("expected ", original.programs.len(), " positions, one for each program");
        }
        let mut claim = original.clone();
        for index in original.indices() {
            let most = original.block(index).iter().take_while(|statement| can_pass(statement)).count();
            let (code, after) = original.split(index, self.take.get(index).copied().unwrap_or(most))?;
            if let Some(statement) = code.get(most) {
                refuse!("`sp` cannot pass ", statement);
            }
            if let Ok((_, bound)) = original.bound() {
                require_unchanged(&original, index, code, "the bound", bound)?;
            }
            let known = Knowledge::of(claim.pre.clone()).after(&original, index, code)?;
            claim = claim.with_block(index, after).with_pre(known.formula());
        }
        Ok(vec![claim.term()])
    }
}

fn can_pass(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Assign(..) | Stmt::If(..))
        && deep(|| statement.blocks().iter().all(|block| block.iter().all(can_pass)))
}

/// `exists old_values, equations /\ rest`
#[derive(Clone)]
struct Knowledge {
    /// Newest first.
    old_values: Vec<Binding>,
    /// What has been assigned, or its old value, and what to. Newest first.
    equations: Vec<(Term, Term)>,
    rest: Term,
}

impl Knowledge {
    fn of(rest: Term) -> Knowledge {
        Knowledge { old_values: Vec::new(), equations: Vec::new(), rest }
    }

    fn after(mut self, claim: &Claim, index: usize, block: &[Stmt]) -> Result<Knowledge> {
        for statement in block {
            self = match statement {
                Stmt::Assign(target, value) => {
                    self.assign(claim, index, target, &claim.value(index, value))?
                }
                Stmt::If(guard, then, otherwise) => {
                    let branch = |condition: Term, block: &[Stmt]| {
                        let rest =
                            Knowledge { rest: simplify::and(condition, self.rest.clone()), ..self.clone() };
                        let start = Knowledge { rest: rest.formula(), ..self.clone() };
                        deep(|| start.after(claim, index, block).map(Knowledge::formula))
                    };
                    let guard = claim.value(index, guard);
                    Knowledge::of(simplify::or(
                        branch(guard.clone(), then)?,
                        branch(Term::not(guard), otherwise)?,
                    ))
                }
                _ => refuse!("`sp` cannot pass ", statement),
            };
        }
        Ok(self)
    }

    fn assign(self, claim: &Claim, index: usize, target: &Lvalue, value: &Term) -> Result<Knowledge> {
        let named = name_values(Footprint::of_target(target).iter().cloned().collect(), claim.suffix(index));
        let old: Vec<_> =
            named.iter().filter_map(|(binding, place)| Some((place.clone(), binding.term()?))).collect();
        let age = |term: &Term| substitute(claim.env, term, claim.memory(index), &old);
        let mut next = Knowledge::of(age(&self.rest)?);
        next.old_values = named.into_iter().map(|(binding, _)| binding).chain(self.old_values).collect();
        next.add(target.read(claim.memory(index).into()), age(value)?);
        for (subject, value) in &self.equations {
            next.add(age(subject)?, age(value)?);
        }
        Ok(next)
    }

    /// Adds an equation that is older than the others. One that defines an old value eliminates it.
    fn add(&mut self, subject: Term, value: Term) {
        let parts = match subject.as_tuple().zip(value.as_tuple()) {
            Some((subjects, values)) => subjects.iter().cloned().zip(values.iter().cloned()).collect(),
            None => vec![(subject, value)],
        };
        for (subject, value) in parts {
            match subject.as_var() {
                Some(old) => self.eliminate(old, &value),
                None => self.equations.push((subject, value)),
            }
        }
    }

    fn eliminate(&mut self, old: ec_core::Var, value: &Term) {
        self.old_values.retain(|binding| binding.var != old);
        self.rest = self.rest.with_value(old, value.clone());
        for (subject, assigned) in &mut self.equations {
            *subject = subject.with_value(old, value.clone());
            *assigned = assigned.with_value(old, value.clone());
        }
    }

    fn formula(mut self) -> Term {
        for old in self.old_values.clone() {
            if let Some(copy) = self.equations.iter().position(|(_, value)| value.as_var() == Some(old.var)) {
                let (holder, _) = self.equations.remove(copy);
                self.eliminate(old.var, &holder);
            }
        }
        let conjoin = |rest, (subject, value)| simplify::and(simplify::equal(subject, value), rest);
        simplify::exists(&self.old_values, &self.equations.into_iter().fold(self.rest, conjoin))
    }
}
