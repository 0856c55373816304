//! Where local names are bound, and what they are: variables, memories, module parameters and hypotheses.

use ec_core::{Env, Local, LocalKind, MemType, Name};
use ec_elab::print::Printer;
use ec_elab::uses::{Meaning, Target, Use};
use ec_elab::{Namespace, Scope};

use crate::Definition;
use crate::file::units::Placed;
use crate::guard::sheltered;
use crate::outline::{Place, Resolver};

/// The record of a unit, as far as it concerns one place in it.
pub(super) struct Locals<'l> {
    pub placed: &'l Placed,
    /// Those of its first sentence, then those of the proof at that place, in the order in which they were made.
    pub uses: Vec<Use>,
    resolver: &'l Resolver<'l>,
}

impl<'l> Locals<'l> {
    pub fn at(placed: &'l Placed, offset: usize, resolver: &'l Resolver<'l>) -> Locals<'l> {
        let proofs = placed.unit.tasks.iter().filter_map(|task| Some((task, task.extent()?.range())));
        let proof = proofs
            .filter(|(_, extent)| extent.contains(&placed.there(offset)))
            .min_by_key(|(_, extent)| extent.len());
        let of_proof = proof.into_iter().flat_map(|(task, _)| task.uses(placed.there(offset)));
        Locals { placed, uses: placed.unit.uses.iter().cloned().chain(of_proof).collect(), resolver }
    }

    /// Where the name at a position of the record is bound.
    pub fn definition(&self, position: usize) -> Option<Definition> {
        let found = &self.uses[position];
        match &found.meaning {
            Meaning::Binder(_) => self.bound_by(found),
            Meaning::Bound(local, _) => self.binder(local, self.placed.here(found.span.start as usize)),
            Meaning::ProgramLocal { name, memory, locals, .. } => {
                let around = self.resolver.procedure_at(self.placed.here(found.span.start as usize));
                let procedure = around
                    .or_else(|| self.judged(found, *memory))
                    .or_else(|| self.unfolded(position, *memory, locals));
                let declared = procedure.and_then(|procedure| procedure.variable(*name));
                declared.or_else(|| self.inlined(position, *memory, *name))
            }
            _ => None,
        }
    }

    /// The type or statement of the name at a position of the record. Not every occurrence knows it.
    pub fn description(&self, position: usize, definition: Option<&Definition>) -> Option<String> {
        let (found, scope) = (&self.uses[position], self.placed.unit.after.scope());
        let is_same = |other: &&Use| match (&found.meaning, &other.meaning) {
            (Meaning::Binder(var), Meaning::Bound(local, _)) => local.var == *var,
            (Meaning::ProgramLocal { .. }, Meaning::ProgramLocal { .. }) => {
                definition.is_some_and(|declared| declared.name_span == self.placed.span(other.span))
            }
            _ => false,
        };
        let mut occurrences = std::iter::once(found).chain(self.uses.iter().filter(is_same));
        occurrences.find_map(|each| match &each.meaning {
            Meaning::Bound(local, env) => describe(local, scope, env),
            Meaning::ProgramLocal { ty: Some(ty), .. } => {
                sheltered(|| Printer::new(scope, scope.env()).ty(ty))
            }
            _ => None,
        })
    }

    /// Where a local that is named at an offset is bound.
    ///
    /// A proof has new variables for those of its statement, and a tactic that changes a hypothesis may make a
    /// new one. Only their names tie these to the text.
    pub fn binder(&self, local: &Local, offset: usize) -> Option<Definition> {
        let (statement, proof) = self.uses.split_at(self.placed.unit.uses.len());
        let is_namesake = |each: &&Use| {
            matches!(each.meaning, Meaning::Binder(var) if var.name() == local.var.name())
                && self.placed.here(each.span.start as usize) <= offset
        };
        let namesake = || match local.kind {
            _ if self.placed.unit.tasks.is_empty() => None,
            LocalKind::Hypothesis(_) => proof.iter().filter(is_namesake).max_by_key(|each| each.span.start),
            _ => statement.iter().filter(is_namesake).min_by_key(|each| each.span.start),
        };
        self.bound_by(self.uses.iter().find(|each| each.binds(local.var)).or_else(namesake)?)
    }

    fn bound_by(&self, binder: &Use) -> Option<Definition> {
        Some(self.resolver.local(binder.local_name()?, self.placed.span(binder.span)))
    }

    /// The procedure of the judgement in whose condition a name is.
    fn judged(&self, found: &Use, memory: Option<Name>) -> Option<Place<'l>> {
        let conditions = self.uses.iter().filter_map(|each| match each.meaning {
            Meaning::Condition(name, procedure) if Some(name) == memory => {
                Some((each.span.range(), procedure))
            }
            _ => None,
        });
        let around = conditions.filter(|(span, _)| span.contains(&(found.span.start as usize)));
        self.procedure(around.min_by_key(|(span, _)| span.len())?.1)
    }

    /// The procedure whose code a goal is about. A memory does not tell, so it is the one with the most variables,
    /// of those that the proof has unfolded and that have none which the memory lacks. Between equals, the side
    /// decides, and then the latest.
    fn unfolded(&self, position: usize, memory: Option<Name>, locals: &MemType) -> Option<Place<'l>> {
        let candidates = self.uses[..position].iter().filter_map(|each| match each.meaning {
            Meaning::Unfolded(name, procedure) => Some((self.procedure(procedure)?, Some(name) == memory)),
            _ => None,
        });
        let is_offered = |name: &str| locals.locals.iter().any(|(local, _)| local.as_str() == name);
        let fitting =
            candidates.filter(|(place, _)| place.variables().iter().all(|each| is_offered(&each.text)));
        Some(fitting.max_by_key(|(place, is_same_side)| (place.variables().len(), *is_same_side))?.0)
    }

    /// The variable that `inline` last gave this name to, on this side if on any.
    fn inlined(&self, position: usize, side: Option<Name>, name: Name) -> Option<Definition> {
        let candidates = self.uses[..position].iter().filter_map(|each| match each.meaning {
            Meaning::Inlined { memory, local, original } if local == name => {
                Some((original, Some(memory) == side))
            }
            _ => None,
        });
        let ((procedure, variable), _) = candidates.max_by_key(|(_, is_same_side)| *is_same_side)?;
        self.procedure(procedure)?.variable(variable)
    }

    /// Where it is written, which is not in a clone.
    fn procedure(&self, path: ec_core::Path) -> Option<Place<'l>> {
        let place = self.resolver.place(Target::Procedure(path), self.placed.start as usize)?;
        Some(self.resolver.follow(place).unwrap_or(place))
    }
}

/// Its type or statement.
pub(super) fn describe(local: &Local, scope: &Scope, env: &Env) -> Option<String> {
    let printer = Printer::new(scope, env);
    sheltered(|| match &local.kind {
        LocalKind::Value(ty) => Some(printer.ty(ty)),
        LocalKind::Hypothesis(statement) => Some(printer.term(statement)),
        LocalKind::Definition(value) => {
            Some(format!("{} := {}", printer.ty(value.ty()), printer.term(value)))
        }
        LocalKind::Module(bound) => Some(printer.name(Namespace::ModuleType, bound.signature)),
        LocalKind::Memory(_) => Some("memory".to_owned()),
        LocalKind::Type => None,
    })?
}
