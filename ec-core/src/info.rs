//! What each node caches about its subtree, so that traversals can stop early.

use std::hash::Hash;
use std::ops::{Add, BitOr};

use crate::intern::hash_of;
use crate::{Ref, Var};

/// A summary of a type, term or block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Info {
    /// Ignores binder names and type aliases, so alpha-equivalent nodes agree on it.
    pub(crate) hash: u64,
    /// A superset of the free variables, one bit for each class of [`Var::mask`].
    pub(crate) vars: u64,
    /// How many enclosing binders the node refers to.
    pub(crate) loose: Depth,
    pub(crate) contents: Contents,
}

/// The kinds of thing that occur in a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Contents(u16);

/// A count of binders of each sort.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Depth {
    pub values: u32,
    pub memories: u32,
    pub modules: u32,
}

impl Contents {
    /// A type variable.
    pub const TYPE_VAR: Contents = Contents(1);
    /// An unknown type.
    pub const TYPE_META: Contents = Contents(1 << 1);
    /// A free value, memory or module.
    pub const FREE_VAR: Contents = Contents(1 << 2);
    /// A hole for a value, memory or module.
    pub const META: Contents = Contents(1 << 3);
    /// The current memory of a statement, outside any judgement.
    pub const CURRENT_MEMORY: Contents = Contents(1 << 4);
    /// A program variable or the state of an abstract module, read in any memory.
    pub const STATE: Contents = Contents(1 << 5);
    /// A judgement or a probability.
    pub const PROGRAM: Contents = Contents(1 << 6);
    /// A type error.
    pub const ILL_TYPED: Contents = Contents(1 << 7);
    /// A `forall` or an `exists`.
    pub const QUANTIFIER: Contents = Contents(1 << 8);
}

impl BitOr for Contents {
    type Output = Contents;

    fn bitor(self, other: Contents) -> Contents {
        Contents(self.0 | other.0)
    }
}

impl Info {
    /// Whether any of these kinds of thing occurs.
    pub fn has(&self, contents: Contents) -> bool {
        self.contents.0 & contents.0 != 0
    }

    /// Whether every bound variable has its binder inside the node.
    pub fn is_closed(&self) -> bool {
        self.loose == Depth::default()
    }

    /// False only if the variable does not occur.
    pub fn may_mention(&self, var: Var) -> bool {
        self.vars & var.mask() != 0
    }

    /// A hash on which alpha-equivalent nodes agree. It differs from run to run.
    pub fn alpha_hash(&self) -> u64 {
        self.hash
    }

    pub(crate) fn mix(&mut self, value: impl Hash) {
        self.hash = hash_of(&(self.hash, value));
    }

    pub(crate) fn mark(&mut self, contents: Contents) {
        self.contents = self.contents | contents;
    }

    pub(crate) fn unmark(&mut self, contents: Contents) {
        self.contents.0 &= !contents.0;
    }

    pub(crate) fn require_typed(&mut self, well_typed: bool) {
        if !well_typed {
            self.mark(Contents::ILL_TYPED);
        }
    }

    pub(crate) fn add(&mut self, child: &Info) {
        self.add_under(child, Depth::default());
    }

    pub(crate) fn add_under(&mut self, child: &Info, binders: Depth) {
        self.mix(child.hash);
        self.add_unhashed(child, binders);
    }

    pub(crate) fn add_unhashed(&mut self, child: &Info, binders: Depth) {
        self.vars |= child.vars;
        self.mark(child.contents);
        let (ours, theirs) = (&mut self.loose, child.loose);
        ours.values = ours.values.max(theirs.values.saturating_sub(binders.values));
        ours.memories = ours.memories.max(theirs.memories.saturating_sub(binders.memories));
        ours.modules = ours.modules.max(theirs.modules.saturating_sub(binders.modules));
    }

    /// Records an occurrence of a variable of the sort that `depth` counts.
    pub(crate) fn add_ref(&mut self, occurrence: Ref, depth: fn(u32) -> Depth) {
        self.mix(occurrence);
        match occurrence {
            Ref::Bound(index) => {
                self.add_unhashed(&Info { loose: depth(index + 1), ..Info::default() }, Depth::default());
            }
            Ref::Free(var) => {
                self.vars |= var.mask();
                self.mark(if var.is_meta() { Contents::META } else { Contents::FREE_VAR });
            }
        }
    }
}

impl Depth {
    pub(crate) fn values(values: u32) -> Depth {
        Depth { values, ..Depth::default() }
    }

    pub(crate) fn memories(memories: u32) -> Depth {
        Depth { memories, ..Depth::default() }
    }

    pub(crate) fn modules(modules: u32) -> Depth {
        Depth { modules, ..Depth::default() }
    }

    pub(crate) fn exceeds(self, other: Depth) -> bool {
        self.values > other.values || self.memories > other.memories || self.modules > other.modules
    }
}

impl Add for Depth {
    type Output = Depth;

    fn add(self, other: Depth) -> Depth {
        Depth {
            values: self.values + other.values,
            memories: self.memories + other.memories,
            modules: self.modules + other.modules,
        }
    }
}
