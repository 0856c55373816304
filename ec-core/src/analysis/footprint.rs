//! Sets of places in a memory.

use std::cmp::Reverse;

use crate::{
    Contents, Env, Lvalue, Mem, Name, Namespace, Path, Piece, ProgVar, Ref, Term, TermKind, Type, Var,
};

/// A place in a memory.
#[derive(Clone, Debug)]
pub enum Location {
    /// A program variable.
    Variable(ProgVar, Type),
    /// All the globals of an abstract module. They may coincide with any that its restriction permits.
    State(Var),
}

/// A set of locations, in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub struct Footprint {
    locations: Vec<Location>,
    all_globals: bool,
}

impl Location {
    /// The location that a term reads, and the memory, if the term is nothing else.
    pub fn of_term(term: &Term) -> Option<(Location, Mem)> {
        match term.kind() {
            TermKind::ProgVar(variable, memory) => {
                Some((Location::Variable(*variable, term.ty().clone()), *memory))
            }
            TermKind::Glob(Ref::Free(module), memory) => Some((Location::State(*module), *memory)),
            _ => None,
        }
    }

    /// Its value in a memory.
    pub fn read(&self, memory: impl Into<Mem>) -> Term {
        match self {
            Location::Variable(variable, ty) => Term::prog_var(*variable, ty.clone(), memory),
            Location::State(module) => Term::glob(*module, memory),
        }
    }

    /// The type of its values.
    pub fn ty(&self) -> Type {
        match self {
            Location::Variable(_, ty) => ty.clone(),
            Location::State(module) => Type::glob(*module),
        }
    }

    /// The unqualified name of the variable or module.
    pub fn name(&self) -> Name {
        match self {
            Location::Variable(variable, _) => variable.name(),
            Location::State(module) => module.name(),
        }
    }

    /// Whether it belongs to a procedure rather than to a module.
    pub fn is_local(&self) -> bool {
        matches!(self, Location::Variable(ProgVar::Local(_), _))
    }
}

/// A memory gives a value to every local at every type, so locals of different types differ.
impl PartialEq for Location {
    fn eq(&self, other: &Location) -> bool {
        match (self, other) {
            (Location::Variable(a, s), Location::Variable(b, t)) => {
                a == b && (!self.is_local() || s.same_as(t))
            }
            (Location::State(a), Location::State(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Location {}

impl From<&Location> for Piece {
    fn from(location: &Location) -> Piece {
        match location {
            Location::Variable(variable, _) => Piece::ProgVar(*variable),
            Location::State(module) => Piece::Name(format!("glob {}", module.name()).into()),
        }
    }
}

impl Footprint {
    /// What a term reads in `memory`.
    pub fn of_term(term: &Term, memory: impl Into<Mem>) -> Footprint {
        let mut footprint = Footprint::default();
        footprint.add_term(term, memory);
        footprint
    }

    /// What an assignment to `target` writes.
    pub fn of_target(target: &Lvalue) -> Footprint {
        target.0.iter().map(|(variable, ty)| Location::Variable(*variable, ty.clone())).collect()
    }

    /// Adds what a term reads in `memory`.
    pub fn add_term(&mut self, term: &Term, memory: impl Into<Mem>) {
        let memory = memory.into();
        term.visit(|part| {
            match (Location::of_term(part), part.kind()) {
                (Some((location, read_in)), _) if read_in == memory => self.insert(location),
                (None, TermKind::Glob(_, read_in)) => self.all_globals |= *read_in == memory,
                (_, TermKind::Pr(probability)) => self.all_globals |= probability.initial == memory,
                _ => {}
            }
            part.info().has(Contents::STATE | Contents::PROGRAM)
        });
    }

    /// Adds a location.
    pub fn insert(&mut self, location: Location) {
        if !self.contains(&location) {
            self.locations.push(location);
        }
    }

    /// Adds all of another set.
    pub fn add(&mut self, other: &Footprint) {
        self.all_globals |= other.all_globals;
        other.iter().for_each(|location| self.insert(location.clone()));
    }

    /// The union.
    pub fn union(mut self, other: &Footprint) -> Footprint {
        self.add(other);
        self
    }

    /// Keeps the listed locations for which `keep` holds.
    pub fn retain(&mut self, keep: impl FnMut(&Location) -> bool) {
        self.locations.retain(keep);
    }

    /// Whether this very location is listed. [`Env::may_touch`] also counts those that may coincide.
    pub fn contains(&self, location: &Location) -> bool {
        crate::effort::count(self.locations.len() as u64);
        self.locations.contains(location)
    }

    /// The listed locations.
    pub fn iter(&self) -> std::slice::Iter<'_, Location> {
        self.locations.iter()
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.locations.is_empty() && !self.all_globals
    }

    /// Whether it also holds globals that are not listed, as that of `Pr[.. @ &m : ..]` does.
    pub fn has_all_globals(&self) -> bool {
        self.all_globals
    }

    /// The listed locations in the order of `glob` tuples and generated binders: abstract modules,
    /// globals, then locals.
    pub fn sorted(&self, env: &Env) -> Vec<Location> {
        let mut locations = self.locations.clone();
        locations.sort_by_cached_key(|location| match location {
            Location::State(module) => (0, Vec::new(), module.name()),
            Location::Variable(ProgVar::Global(path), _) => (1, owner_key(env, *path), path.name()),
            Location::Variable(ProgVar::Local(name), _) => (2, Vec::new(), *name),
        });
        locations
    }

    /// The listed locations in the order of generated equalities: globals as they were declared, locals by name,
    /// then abstract modules as they were declared.
    pub fn in_declaration_order(&self, env: &Env) -> Vec<Location> {
        let mut locations = self.sorted(env);
        locations.sort_by_cached_key(|location| match location {
            Location::Variable(ProgVar::Global(path), _) => {
                let newer = env.modules().take_while(|module| Some(**module) != path.parent()).count();
                (0, Reverse(newer), env.declared_global(*path).map(|(position, _)| position))
            }
            Location::Variable(ProgVar::Local(_), _) => (1, Reverse(0), None),
            Location::State(module) => {
                let all = env.locals().chain(env.declared_modules());
                (2, Reverse(all.take_while(|local| local.var != *module).count()), None)
            }
        });
        locations
    }
}

impl FromIterator<Location> for Footprint {
    fn from_iter<I: IntoIterator<Item = Location>>(locations: I) -> Footprint {
        let mut footprint = Footprint::default();
        locations.into_iter().for_each(|location| footprint.insert(location));
        footprint
    }
}

/// Orders globals by their outermost module, then by their submodule; shallow paths come first.
fn owner_key(env: &Env, variable: Path) -> Vec<(usize, Vec<Name>)> {
    let owners = || variable.ancestors().skip(1);
    let nesting = owners().take_while(|path| env.get(Namespace::Module, *path).is_some()).count();
    let mut outermost: Vec<Name> = owners().map(Path::name).collect();
    // A user's file is not part of the name.
    if !variable.is_standard() {
        outermost.pop();
    }
    outermost.reverse();
    let submodule = outermost.split_off(outermost.len().saturating_sub(nesting.saturating_sub(1)));
    vec![(outermost.len(), outermost), (submodule.len(), submodule)]
}
