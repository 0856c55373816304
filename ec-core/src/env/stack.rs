//! The locals of an environment, with an index by name once there are many.

use rpds::{HashTrieMap, ListSync};
use rustc_hash::FxBuildHasher;

use crate::{Local, Name};

/// Locals enter the index this many at a time, so that a usual context pays nothing for it.
const BATCH: usize = 64;

type Index = HashTrieMap<Name, ListSync<Local>, archery::ArcTK, FxBuildHasher>;

#[derive(Clone, Default)]
pub(super) struct Stack {
    newest_first: ListSync<Local>,
    /// Has all the whole batches.
    by_name: Option<std::sync::Arc<Index>>,
}

impl Stack {
    pub fn push(&mut self, local: Local) {
        self.newest_first.push_front_mut(local);
        if !self.len().is_multiple_of(BATCH) {
            return;
        }
        let index =
            self.by_name.get_or_insert_with(|| Index::new_with_hasher_and_ptr_kind(FxBuildHasher).into());
        let (index, batch) =
            (std::sync::Arc::make_mut(index), Vec::from_iter(self.newest_first.iter().take(BATCH)));
        for local in batch.into_iter().rev() {
            let older = index.get(&local.var.name()).cloned().unwrap_or_else(ListSync::new_sync);
            index.insert_mut(local.var.name(), older.push_front(local.clone()));
        }
    }

    pub fn len(&self) -> usize {
        self.newest_first.len()
    }

    /// Newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Local> {
        self.newest_first.iter()
    }

    /// Newest first.
    pub fn named(&self, name: Name) -> impl Iterator<Item = &Local> {
        let recent = self.iter().take(self.len() % BATCH).filter(move |local| local.var.name() == name);
        recent.chain(self.by_name.iter().filter_map(move |index| index.get(&name)).flatten())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{LocalKind, Var};

    #[test]
    fn the_index_finds_what_a_scan_finds() {
        let mut stack = Stack::default();
        for position in 0..3 * BATCH + 5 {
            let var = Var::fresh(format!("x{}", position % 7));
            stack.push(Local { var, kind: LocalKind::Type });
            assert!(stack.named(var.name()).eq(stack.iter().filter(|local| local.var.name() == var.name())));
        }
    }
}
