//! `clear`, which drops the lemmas of helper theories so that clones and solvers never see them.

use std::sync::Arc;

use ec_core::{Decl, Path};
use rustc_hash::FxHashMap;

use super::{Hint, Item, ItemKind, Theory};

/// The items of the theory at `path`, less the lemmas of the `cleared` theories.
pub(super) fn apply(path: Path, items: Vec<Item>, cleared: &[Path]) -> Vec<Item> {
    match cleared {
        [] => items,
        _ => Clearing { cleared, replaced: FxHashMap::default() }.items(path, &items),
    }
}

struct Clearing<'a> {
    cleared: &'a [Path],
    /// What has become of each theory that changed; one that is left empty goes.
    replaced: FxHashMap<Path, Option<Arc<Theory>>>,
}

impl Clearing<'_> {
    fn items(&mut self, path: Path, items: &[Item]) -> Vec<Item> {
        let item = |item: &Item| Some(Item { kind: self.kind(path, &item.kind)?, ..*item });
        items.iter().filter_map(item).collect()
    }

    fn kind(&mut self, owner: Path, kind: &ItemKind) -> Option<ItemKind> {
        Some(match kind {
            ItemKind::Definition(definition, traits)
                if matches!(definition.main(), Decl::Fact(_)) && self.cleared.contains(&owner) =>
            {
                traits.axiom_tags.as_ref()?;
                ItemKind::Definition(definition.clone(), super::Traits { cleared: true, ..traits.clone() })
            }
            ItemKind::Theory(theory) if self.cleared.iter().any(|path| path.starts_with(theory.path())) => {
                let (path, items) = (theory.path(), self.items(theory.path(), theory.items()));
                let goes = items.is_empty() && self.cleared.contains(&path);
                let kept = (!goes).then(|| Arc::new(Theory::new(path, theory.is_abstract(), items)));
                self.replaced.insert(path, kept.clone());
                ItemKind::Theory(kept?)
            }
            ItemKind::Export(theory) => ItemKind::Export(self.current(theory)?),
            ItemKind::Alias(name, theory) => ItemKind::Alias(*name, self.current(theory)?),
            ItemKind::Hint(hint @ (Hint::Rewrite { .. } | Hint::Solve { .. })) => {
                let stays = |fact: &Path| fact.parent().is_none_or(|theory| !self.cleared.contains(&theory));
                ItemKind::Hint(hint.renamed(|fact| Some(fact).filter(stays), |base| base)?)
            }
            other => other.clone(),
        })
    }

    fn current(&self, theory: &Arc<Theory>) -> Option<Arc<Theory>> {
        self.replaced.get(&theory.path()).cloned().unwrap_or_else(|| Some(theory.clone()))
    }
}
