//! The state of the generator, and its random choices. The other files give it its actions.

use ec_core::{Env, Path, Type};
use ec_elab::Namespace;
use ec_elab::print::Printer;
use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

use super::development::Development;
use super::inventory::Inventory;
use super::module_lemmas::ModuleLemma;

/// Proposes one declaration, or a few that belong together.
pub type Action = fn(&mut Author);

const TOP_LEVEL_ACTIONS: usize = 6;

pub struct Author {
    rng: TestRng,
    actions: Vec<Action>,
    pub development: Development,
    pub inventory: Inventory,
    pub place: Place,
    pub module_lemmas: Vec<ModuleLemma>,
    names: usize,
    proposed: usize,
}

/// What is open.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub depth: usize,
    pub in_section: bool,
    pub in_abstract: bool,
}

impl Author {
    /// A finished development. Each action is as likely as its weight says.
    pub fn write(rng: &mut TestRng, actions: &[(usize, Action)], proposed: &mut usize) -> Development {
        let development = Development::new();
        let mut author = Author {
            rng: rng.clone(),
            actions: actions.iter().flat_map(|(weight, action)| vec![*action; *weight]).collect(),
            inventory: Inventory::of(development.scope()),
            development,
            place: Place::default(),
            module_lemmas: Vec::new(),
            names: 0,
            proposed: 0,
        };
        author.act(TOP_LEVEL_ACTIONS);
        author.instantiate_all();
        author.use_rings();
        (*rng, *proposed) = (author.rng, *proposed + author.proposed);
        author.development
    }

    pub fn act(&mut self, times: usize) {
        for _ in 0..times {
            let choice = self.below(self.actions.len());
            self.actions[choice](self);
        }
    }

    /// Tells whether the step is accepted.
    pub fn propose(&mut self, step: &str) -> bool {
        self.proposed += 1;
        let accepted = self.development.attempt(step);
        if accepted {
            self.inventory = Inventory::of(self.development.scope());
        }
        accepted
    }

    /// Proposes one step after another, until one is accepted or there have been `tries`.
    pub fn insist(&mut self, tries: usize, mut step: impl FnMut(&mut Author) -> String) -> bool {
        (0..tries).any(|_| {
            let step = step(self);
            self.propose(&step)
        })
    }

    /// Goes back to an earlier state of the development.
    pub fn revert(&mut self, earlier: Development) {
        if earlier.steps().len() < self.development.steps().len() {
            (self.inventory, self.development) = (Inventory::of(earlier.scope()), earlier);
        }
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.rng.next_u32() as usize % count
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// One of the options, the last being the likeliest, since new declarations have been tried the least.
    pub fn pick_recent<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        let last = options.len().checked_sub(1)?;
        let age = if self.chance(25) { 0 } else { self.below(last + 1).min(self.below(last + 1)) };
        Some(options[last - age].clone())
    }

    pub fn maybe(&mut self, percent: usize, text: &'static str) -> &'static str {
        if self.chance(percent) { text } else { "" }
    }

    /// A new name, which is no part of any other.
    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}_", self.names)
    }

    /// Now and then `local`, where that is allowed.
    pub fn locality(&mut self) -> &'static str {
        if self.place.in_section { self.maybe(20, "local ") } else { "" }
    }

    /// The same for what may be a parameter of a section.
    pub fn locality_of_parameter(&mut self) -> &'static str {
        if self.place.in_section && self.chance(60) { "declare " } else { self.locality() }
    }

    pub fn env(&self) -> &Env {
        self.development.scope().env()
    }

    pub fn name(&self, namespace: Namespace, path: Path) -> String {
        Printer::new(self.development.scope(), self.env()).name(namespace, path)
    }

    pub fn written(&self, ty: &Type) -> String {
        format!("({})", Printer::new(self.development.scope(), self.env()).ty(ty))
    }
}
