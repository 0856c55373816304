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
/// A full sweep is slow, so only a process that has grown to some hundreds of megabytes makes one.
const FIRST_FULL_SWEEP: usize = 1 << 15;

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
    /// If so many nodes survive a sweep, all the shards are swept together.
    full_sweep_at: usize,
}

impl<T: Node> Interner<T> {
    pub(crate) fn new() -> Self {
        Interner(std::array::from_fn(|_| {
            let nodes = HConsign::with_hasher(FxBuildHasher);
            Mutex::new(Shard { nodes, sweep_at: FIRST_SWEEP, full_sweep_at: FIRST_FULL_SWEEP })
        }))
    }

    pub(crate) fn intern(&self, node: T) -> Interned<T> {
        effort::count(effort::NODE_STEPS);
        let mut shard = shard(&self.0, node.cached_hash());
        // The table keeps the keys of dead nodes; sweeping when it has doubled amortises the cost.
        let is_crowded = shard.nodes.len() >= shard.sweep_at && shard.sweep() >= shard.full_sweep_at;
        let interned = Interned(shard.nodes.mk(node));
        drop(shard);
        if is_crowded {
            self.sweep_all();
        }
        interned
    }

    /// The key of a dead node keeps its children, which are in other shards, alive. So one sweep frees one level
    /// of a dead term, and a long-lived process would make such terms faster than it frees them.
    #[cold]
    fn sweep_all(&self) {
        let shards = || self.0.iter().map(|shard| shard.lock().unwrap_or_else(PoisonError::into_inner));
        // No other thread starts a full sweep meanwhile.
        shards().for_each(|mut shard| shard.full_sweep_at = usize::MAX);
        let mut before = usize::MAX;
        loop {
            let left: usize = shards().map(|mut shard| shard.sweep()).sum();
            if left + left / 64 >= before {
                break;
            }
            before = left;
        }
        shards().for_each(|mut shard| shard.full_sweep_at = FIRST_FULL_SWEEP.max(2 * shard.nodes.len()));
    }
}

impl<T: Node> Shard<T> {
    /// Gives the number of nodes that are left.
    fn sweep(&mut self) -> usize {
        self.nodes.collect();
        self.sweep_at = FIRST_SWEEP.max(2 * self.nodes.len());
        self.nodes.len()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Link(u64, Option<Interned<Link>>);

    impl Node for Link {
        fn cached_hash(&self) -> u64 {
            hash_of(&self.0)
        }
    }

    #[test]
    fn a_full_sweep_frees_deep_dead_terms_and_keeps_live_ones() {
        let table = Interner::<Link>::new();
        let chain = |start: u64| (start..start + 16).fold(None, |rest, n| Some(table.intern(Link(n, rest))));
        let live = chain(0);
        (1..200).for_each(|number| drop(chain(16 * number)));
        table.sweep_all();
        assert_eq!(table.0.iter().map(|shard| shard.lock().unwrap().nodes.len()).sum::<usize>(), 16);
        assert!(chain(0) == live);
    }
}
