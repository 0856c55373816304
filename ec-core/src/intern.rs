//! Hash-consing: the only module that knows the `hashconsing` crate.
//!
//! The crate's identifiers count per table and depend on thread timing, so nodes are compared by address.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{Mutex, MutexGuard, PoisonError};

use hashconsing::{HConsed, HConsign, HashConsign};
use rustc_hash::FxBuildHasher;

use crate::effort;

pub(crate) const SHARDS: usize = 32;
const FIRST_SWEEP: usize = 1 << 13;

/// A node that knows its own hash.
pub(crate) trait Node: Clone + Eq + Hash {
    fn cached_hash(&self) -> u64;
}

/// The one shared copy of a node.
#[derive(Clone)]
pub(crate) struct Interned<T>(HConsed<T>);

/// A table of nodes, split so that threads seldom meet.
pub(crate) struct Interner<T: Node>([Mutex<Shard<T>>; SHARDS]);

struct Shard<T: Node> {
    nodes: HConsign<T, FxBuildHasher>,
    sweep_at: usize,
}

impl<T: Node> Interner<T> {
    pub(crate) fn new() -> Self {
        Interner(std::array::from_fn(|_| {
            Mutex::new(Shard { nodes: HConsign::with_hasher(FxBuildHasher), sweep_at: FIRST_SWEEP })
        }))
    }

    pub(crate) fn intern(&self, node: T) -> Interned<T> {
        effort::count(effort::NODE_STEPS);
        let mut shard = shard(&self.0, node.cached_hash());
        // The table keeps the keys of dead nodes; sweeping when it has doubled amortises the cost.
        if shard.nodes.len() >= shard.sweep_at {
            shard.nodes.collect();
            shard.sweep_at = FIRST_SWEEP.max(2 * shard.nodes.len());
        }
        Interned(shard.nodes.mk(node))
    }
}

impl<T> Interned<T> {
    pub(crate) fn address(&self) -> usize {
        std::ptr::from_ref(self.0.get()).addr()
    }
}

impl<T> Deref for Interned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.get()
    }
}

impl<T> PartialEq for Interned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl<T> Eq for Interned<T> {}

impl<T: Node> Hash for Interned<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.cached_hash());
    }
}

pub(crate) fn hash_of<T: Hash + ?Sized>(value: &T) -> u64 {
    FxBuildHasher.hash_one(value)
}

pub(crate) fn shard<T>(shards: &[Mutex<T>; SHARDS], hash: u64) -> MutexGuard<'_, T> {
    shards[(hash >> 32) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner)
}
