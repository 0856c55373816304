//! Memories, whose initial contents are chosen only when they are read.

use std::rc::Rc;

use ec_core::{Lvalue, Name, ProgVar, Type, Var};

use crate::model::{Model, Outcome, Stop};
use crate::value::Value;

/// A place in a memory, by its number in [`Cells`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Variable(ProgVar),
    /// The state that only an abstract module can reach.
    Private(Var),
}

#[derive(Default)]
pub(crate) struct Cells {
    places: Vec<(Place, Type)>,
}

/// The values of some cells, in order. They are few.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Store(Option<Rc<Vec<(Cell, Value)>>>);

/// What has been written over an initial memory. Two of these may differ and have the same contents.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Memory {
    initial: usize,
    globals: Store,
    locals: Store,
    /// Inside a call, the locals are the callee's, and start as `witness`.
    in_call: bool,
}

impl Cells {
    pub fn of(&mut self, place: Place, ty: &Type) -> Cell {
        let ty = ty.canonical();
        Cell(self.places.iter().position(|known| known.0 == place && known.1 == *ty).unwrap_or_else(|| {
            self.places.push((place, ty.clone()));
            self.places.len() - 1
        }))
    }

    pub fn describe(&self, cell: Cell) -> &(Place, Type) {
        &self.places[cell.0]
    }

    fn is_local(&self, cell: Cell) -> bool {
        matches!(self.places[cell.0].0, Place::Variable(ProgVar::Local(_)))
    }
}

impl Store {
    pub fn iter(&self) -> impl Iterator<Item = &(Cell, Value)> {
        self.0.iter().flat_map(|entries| entries.iter())
    }

    pub fn insert(&mut self, cell: Cell, value: Value) {
        let entries = Rc::make_mut(self.0.get_or_insert_default());
        match entries.binary_search_by_key(&cell, |(other, _)| *other) {
            Ok(position) => entries[position].1 = value,
            Err(position) => entries.insert(position, (cell, value)),
        }
    }

    pub fn remove(&mut self, cell: Cell) {
        self.0.iter_mut().for_each(|entries| Rc::make_mut(entries).retain(|(other, _)| *other != cell));
    }

    fn get(&self, cell: Cell) -> Option<&Value> {
        self.0.as_ref()?.iter().find(|(other, _)| *other == cell).map(|(_, value)| value)
    }
}

impl Memory {
    pub fn untouched(initial: usize) -> Memory {
        Memory { initial, globals: Store::default(), locals: Store::default(), in_call: false }
    }

    /// The same globals, and no local.
    pub fn for_callee(&self) -> Memory {
        Memory { locals: Store::default(), in_call: true, ..self.clone() }
    }

    /// The same globals, and the locals of `caller`.
    pub fn back_in(self, caller: &Memory) -> Memory {
        Memory { globals: self.globals, ..caller.clone() }
    }
}

impl Model<'_> {
    pub fn read(&mut self, memory: &Memory, cell: Cell) -> Outcome<Value> {
        let is_local = self.cells.is_local(cell);
        if let Some(value) = if is_local { &memory.locals } else { &memory.globals }.get(cell) {
            return Ok(value.clone());
        }
        if is_local && memory.in_call {
            return self.witness(&self.cells.describe(cell).1.clone());
        }
        let initial = self.initial.get(memory.initial).and_then(|initial| initial.get(cell));
        initial.cloned().ok_or(Stop::Needs(memory.initial, cell))
    }

    pub fn write(&self, memory: &mut Memory, cell: Cell, value: Value) {
        let cells = if self.cells.is_local(cell) { &mut memory.locals } else { &mut memory.globals };
        cells.insert(cell, value);
    }

    pub fn assign(&mut self, memory: &mut Memory, target: &Lvalue, value: &Value) {
        for ((variable, ty), value) in target.0.iter().zip(value.spread(target.0.len())) {
            let cell = self.cells.of(Place::Variable(*variable), ty);
            self.write(memory, cell, value.clone());
        }
    }

    /// The cells that have been written, for a counterexample.
    pub fn show_written(&self, memory: &Memory) -> Vec<(ProgVar, String)> {
        self.show_cells(memory.locals.iter().chain(memory.globals.iter()))
    }

    pub fn show_cells<'c>(&self, cells: impl Iterator<Item = &'c (Cell, Value)>) -> Vec<(ProgVar, String)> {
        let show = |(cell, value): &(Cell, Value)| {
            let (place, ty) = self.cells.describe(*cell);
            let variable = match place {
                Place::Variable(variable) => *variable,
                Place::Private(module) => ProgVar::Local(Name::new(&format!("glob {}", module.name()))),
            };
            (variable, self.show(value, ty))
        };
        cells.map(show).collect()
    }
}
