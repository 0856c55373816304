//! Memories, whose initial contents are chosen only when they are read.

use std::collections::BTreeMap;
use std::rc::Rc;

use ec_core::{Lvalue, Name, ProgVar, Type, Var};
use rustc_hash::FxHashMap;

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
    numbers: FxHashMap<(Place, Type), Cell>,
    places: Vec<(Place, Type)>,
}

/// The cells of an arbitrary memory that have been given a value so far.
pub(crate) type Initial = BTreeMap<Cell, Value>;

/// What has been written over an initial memory. Two of these may differ and have the same contents.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Memory {
    initial: usize,
    globals: Rc<BTreeMap<Cell, Value>>,
    locals: Rc<BTreeMap<Cell, Value>>,
    /// Inside a call, the locals are the callee's, and start as `witness`.
    in_call: bool,
}

impl Cells {
    pub fn of(&mut self, place: Place, ty: &Type) -> Cell {
        let key = (place, ty.canonical().clone());
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.places.push(key.clone());
            Cell(self.places.len() - 1)
        })
    }

    pub fn describe(&self, cell: Cell) -> &(Place, Type) {
        &self.places[cell.0]
    }

    fn is_local(&self, cell: Cell) -> bool {
        matches!(self.places[cell.0].0, Place::Variable(ProgVar::Local(_)))
    }
}

impl Memory {
    pub fn untouched(initial: usize) -> Memory {
        Memory { initial, globals: Rc::default(), locals: Rc::default(), in_call: false }
    }

    /// The same globals, and no local.
    pub fn for_callee(&self) -> Memory {
        Memory { locals: Rc::default(), in_call: true, ..self.clone() }
    }

    /// The same globals, and the locals of `caller`.
    pub fn back_in(self, caller: &Memory) -> Memory {
        Memory { globals: self.globals, ..caller.clone() }
    }
}

impl Model<'_> {
    pub fn read(&mut self, memory: &Memory, cell: Cell) -> Outcome<Value> {
        let is_local = self.cells.is_local(cell);
        if let Some(value) = if is_local { &memory.locals } else { &memory.globals }.get(&cell) {
            return Ok(value.clone());
        }
        if is_local && memory.in_call {
            return self.witness(&self.cells.describe(cell).1.clone());
        }
        let initial = self.initial.get(memory.initial).and_then(|initial| initial.get(&cell));
        initial.cloned().ok_or(Stop::Needs(memory.initial, cell))
    }

    pub fn write(&self, memory: &mut Memory, cell: Cell, value: Value) {
        let cells = if self.cells.is_local(cell) { &mut memory.locals } else { &mut memory.globals };
        Rc::make_mut(cells).insert(cell, value);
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

    pub fn show_cells<'c>(
        &self,
        cells: impl Iterator<Item = (&'c Cell, &'c Value)>,
    ) -> Vec<(ProgVar, String)> {
        let show = |(cell, value): (&Cell, &Value)| {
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
