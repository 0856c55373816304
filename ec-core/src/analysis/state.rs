//! The globals of a module, and which globals an abstract module may share with others.

use std::rc::Rc;

use super::effects::Walk;
use super::{Footprint, Location};
use crate::{
    Area, Env, Head, Module, ModuleBody, ModuleImage, Path, ProgVar, Result, StateItem, Type, Var, deep,
    error,
};

impl Env {
    /// The module with the components of its `glob`, ready to replace an abstract one.
    pub fn module_image(&self, module: &Module) -> Result<ModuleImage> {
        let item = |location| match location {
            Location::State(module) => Some(StateItem::Abstract(module)),
            Location::Variable(ProgVar::Global(path), ty) => Some(StateItem::Variable(path, ty)),
            Location::Variable(ProgVar::Local(_), _) => None,
        };
        let (used, former_reads) = self.state_and_former_reads(module)?;
        let is_exact_area = module.args.is_empty() && former_reads.is_empty()
            || self
                .area_state(&[Area::Module(module.clone())])?
                .iter()
                .all(|location| used.contains(location));
        let state = used.sorted(self).into_iter().filter_map(item).collect();
        Ok(ModuleImage { module: module.clone(), state, is_exact_area })
    }

    /// The globals that a module declares or uses. A functor's missing arguments count for nothing.
    pub fn module_state(&self, module: &Module) -> Result<Footprint> {
        Ok(self.state_and_former_reads(module)?.0)
    }

    fn state_and_former_reads(&self, module: &Module) -> Result<(Footprint, Vec<Path>)> {
        let mut walk = Walk::new(self);
        visit_module(&mut walk, module)?;
        let former_reads = std::mem::take(&mut walk.former_reads);
        Ok((walk.finish().touched(), former_reads))
    }

    /// The type of a global variable.
    pub fn global_type(&self, variable: Path) -> Result<Type> {
        match self.declared_global(variable) {
            Some((_, ty)) => Ok(ty.clone()),
            None => Err(error!(Type, "the variable ", variable, " is not declared")),
        }
    }

    /// The position of a global variable among those of its module, and its type.
    pub(super) fn declared_global(&self, variable: Path) -> Option<(usize, &Type)> {
        let ModuleBody::Structure(items) = &self.module_decl(variable.parent()?).ok()?.body else {
            return None;
        };
        let position = items.variables.iter().position(|(name, _)| *name == variable.name())?;
        Some((position, &items.variables[position].1))
    }

    /// Whether two locations may share a variable, for some choice of the abstract modules.
    pub fn may_overlap(&self, a: &Location, b: &Location) -> Result<bool> {
        self.may_touch(&Footprint::from_iter([a.clone()]), b)
    }

    /// Whether a location may share a variable with a set.
    pub fn may_touch(&self, footprint: &Footprint, location: &Location) -> Result<bool> {
        Ok(self.conflict(&Footprint::from_iter([location.clone()]), footprint)?.is_some())
    }

    /// A location of each set, such that the two may share a variable.
    pub fn conflict(&self, left: &Footprint, right: &Footprint) -> Result<Option<(Location, Location)>> {
        for (wide, other) in [(left, right), (right, left)] {
            if let Some(global) = other.iter().find(|location| wide.has_all_globals() && !location.is_local())
            {
                return Ok(Some((global.clone(), global.clone())));
            }
        }
        let mut separation = Separation { env: self, known: Vec::new() };
        for a in left.iter() {
            crate::effort::count(right.iter().len() as u64);
            for b in right.iter() {
                if !separation.disjoint(a, b)? {
                    return Ok(Some((a.clone(), b.clone())));
                }
            }
        }
        Ok(None)
    }

    /// Two components of the module's `glob` that may share a variable.
    pub(crate) fn overlap_within(&self, module: &Module) -> Result<Option<(Location, Location)>> {
        let (state, mut separation) =
            (self.module_state(module)?, Separation { env: self, known: Vec::new() });
        for a in state.iter().filter(|location| matches!(location, Location::State(_))) {
            for b in state.iter().filter(|location| *location != a) {
                if !separation.disjoint(a, b)? {
                    return Ok(Some((a.clone(), b.clone())));
                }
            }
        }
        Ok(None)
    }

    /// The globals that `{+areas}` permits, and `{-areas}` forbids.
    pub(super) fn area_state(&self, areas: &[Area]) -> Result<Footprint> {
        let mut state = Footprint::default();
        let location = |path| self.global_type(path).map(|ty| Location::Variable(ProgVar::Global(path), ty));
        for area in areas {
            match area {
                Area::Variable(path) => state.insert(location(*path)?),
                Area::Module(module) => {
                    for part in module.parts() {
                        let (used, former_reads) = self.state_and_former_reads(&part)?;
                        state.add(&used);
                        for path in former_reads {
                            state.insert(location(path)?);
                        }
                    }
                }
            }
        }
        Ok(state)
    }
}

fn visit_module(walk: &mut Walk, module: &Module) -> Result<()> {
    let module = walk.saturate(module)?;
    let env = walk.env.clone();
    walk.effects.reads.add(&module.head_var().map(Location::State).into_iter().collect());
    if let Head::Concrete(path) = module.head
        && let ModuleBody::Structure(items) = &env.module_decl(path)?.body
    {
        for (name, ty) in &items.variables {
            walk.effects.reads.insert(Location::Variable(ProgVar::Global(path.child(*name)), ty.clone()));
        }
        for name in &items.submodules {
            let submodule = Module { head: Head::Concrete(path.child(*name)), args: module.args.clone() };
            deep(|| visit_module(walk, &submodule))?;
        }
    }
    env.proc_names(&module)?.into_iter().try_for_each(|name| walk.call(&module.proc(name)))
}

/// Decides disjointness from restrictions, each of which it works out once.
struct Separation<'a> {
    env: &'a Env,
    known: Vec<(Var, Rc<Limits>)>,
}

struct Limits {
    allowed: Option<Footprint>,
    excluded: Footprint,
}

impl Separation<'_> {
    fn disjoint(&mut self, a: &Location, b: &Location) -> Result<bool> {
        Ok(match (a, b) {
            _ if a == b => false,
            _ if a.is_local() || b.is_local() => true,
            (Location::Variable(..), Location::Variable(..)) => true,
            _ => deep(|| Ok::<_, crate::Error>(self.avoids(a, b)? || self.avoids(b, a)?))?,
        })
    }

    /// Whether `state` is that of an abstract module whose restriction keeps it from `other`.
    fn avoids(&mut self, state: &Location, other: &Location) -> Result<bool> {
        let Location::State(module) = state else { return Ok(false) };
        let limits = self.limits(*module)?;
        if limits.excluded.contains(other) {
            return Ok(true);
        }
        let Some(allowed) = &limits.allowed else { return Ok(false) };
        for location in allowed.iter() {
            if !self.disjoint(location, other)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn limits(&mut self, module: Var) -> Result<Rc<Limits>> {
        if let Some((_, limits)) = self.known.iter().find(|(known, _)| *known == module) {
            return Ok(limits.clone());
        }
        let restriction = &self.env.module_bound(module)?.restriction;
        let limits = Rc::new(Limits {
            allowed: restriction.allowed.as_ref().map(|areas| self.env.area_state(areas)).transpose()?,
            excluded: self.env.area_state(&restriction.excluded)?,
        });
        self.known.push((module, limits.clone()));
        Ok(limits)
    }
}
