//! Quantifiers, and whether their value rests on a sample.

use std::sync::Arc;

use ec_core::{Area, Binder, Binding, ModuleBound, Name, Restriction, Sort, Term, Var};

use crate::Finding;
use crate::evaluate::Scope;
use crate::memory::{Memory, Store};
use crate::model::{Model, Outcome, Stop};

impl Model<'_> {
    pub fn quantified(
        &mut self,
        is_universal: bool,
        binder: &Binder,
        body: &Term,
        scope: &Scope,
    ) -> Outcome<bool> {
        match &binder.sort {
            Sort::Value(ty) => {
                let ty = scope.ty(ty);
                let domain = self.domain(&ty)?;
                self.for_all(&domain.values, domain.is_complete, is_universal, |model, value| {
                    let holds = model.holds(body, &scope.with_values(std::slice::from_ref(value)))?;
                    if is_universal && !holds {
                        model.findings.push(Finding::Value(binder.name, model.show(value, &ty)));
                    }
                    Ok(holds)
                })
            }
            Sort::Memory(_) => self.for_all_memories(binder.name, is_universal, &mut |model, memory| {
                model.holds(body, &scope.with_memories(&[memory]))
            }),
            Sort::Module(bound) => {
                let (bound, samples) =
                    (resolve(bound, scope), Vec::from_iter(0..self.settings.module_samples));
                self.for_all(&samples, false, is_universal, |model, sample| {
                    let var = Var::fresh(binder.name);
                    model.env = model.env.with_local(Binding { var, sort: Sort::Module(bound.clone()) });
                    model.adopt(var, &bound, *sample)?;
                    let holds = model.holds(body, &scope.with_module(var))?;
                    if is_universal && !holds {
                        model.findings.push(Finding::Module(binder.name, *sample));
                    }
                    Ok(holds)
                })
            }
        }
    }

    /// Whether `test` holds of all the cases or, if not `is_universal`, of one.
    pub fn for_all<T>(
        &mut self,
        cases: &[T],
        is_complete: bool,
        is_universal: bool,
        mut test: impl FnMut(&mut Self, &T) -> Outcome<bool>,
    ) -> Outcome<bool> {
        let found = self.first(cases, is_complete, |model, case| {
            let known = model.findings.len();
            let holds = test(model, case)?;
            model.cases += 1;
            if !is_universal {
                model.findings.truncate(known);
            }
            Ok(holds != is_universal)
        })?;
        Ok(found != is_universal)
    }

    /// Whether `test` holds of some case. One of which it surely does settles that, whatever was sampled
    /// for the others.
    pub fn first<T>(
        &mut self,
        cases: &[T],
        is_complete: bool,
        mut test: impl FnMut(&mut Self, &T) -> Outcome<bool>,
    ) -> Outcome<bool> {
        let (before, mut in_doubt, mut found) = (self.sampled, !is_complete, false);
        for case in cases {
            self.sampled = false;
            let (known, passes) = (self.findings.len(), test(self, case));
            let is_sure = !std::mem::replace(&mut self.sampled, before);
            match passes? {
                true if is_sure => return Ok(true),
                true => {
                    self.findings.truncate(known);
                    found = true;
                }
                false => {}
            }
            in_doubt |= !is_sure;
        }
        self.sampled = before || in_doubt;
        Ok(found)
    }

    /// [`for_all`](Model::for_all) over memories, which splits on a variable only when `test` reads it.
    pub fn for_all_memories(
        &mut self,
        name: Name,
        is_universal: bool,
        test: &mut dyn FnMut(&mut Self, &Memory) -> Outcome<bool>,
    ) -> Outcome<bool> {
        self.initial.push(Store::default());
        let holds = self.for_all_extensions(self.initial.len() - 1, name, is_universal, test);
        self.initial.pop();
        holds
    }

    fn for_all_extensions(
        &mut self,
        own: usize,
        name: Name,
        is_universal: bool,
        test: &mut dyn FnMut(&mut Self, &Memory) -> Outcome<bool>,
    ) -> Outcome<bool> {
        let (known, sampled) = (self.findings.len(), self.sampled);
        let cell = match test(self, &Memory::untouched(own)) {
            Err(Stop::Needs(memory, cell)) if memory == own => cell,
            Ok(false) if is_universal && self.initial[own].iter().next().is_some() => {
                self.findings.push(Finding::Memory(name, self.show_cells(self.initial[own].iter())));
                return Ok(false);
            }
            outcome => return outcome,
        };
        self.findings.truncate(known);
        self.sampled = sampled;
        let domain = self.domain(&self.cells.describe(cell).1.clone())?;
        let holds = self.for_all(&domain.values, domain.is_complete, is_universal, |model, value| {
            model.initial[own].insert(cell, value.clone());
            ec_core::deep(|| model.for_all_extensions(own, name, is_universal, test))
        });
        self.initial[own].remove(cell);
        holds
    }
}

fn resolve(bound: &ModuleBound, scope: &Scope) -> Arc<ModuleBound> {
    let areas = |areas: &Vec<Area>| {
        let resolved = |area: &Area| match area {
            Area::Module(module) => Area::Module(scope.module(module)),
            Area::Variable(_) => area.clone(),
        };
        areas.iter().map(resolved).collect()
    };
    let Restriction { allowed, excluded } = &bound.restriction;
    let restriction = Restriction { allowed: allowed.as_ref().map(areas), excluded: areas(excluded) };
    Arc::new(ModuleBound { signature: bound.signature, restriction })
}
