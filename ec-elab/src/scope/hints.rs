//! What tactics and the printer may use without being told. A hint needs no import to be in force.

use std::sync::Arc;

use ec_core::theory::Instance;
use ec_core::{Name, OpBody, OpDecl, Path, RuleOptions, Term, TermKind};
use rpds::ListSync;

/// One `hint` or `instance`.
#[derive(Clone)]
pub enum Hint {
    /// Adds lemmas to a rewrite base.
    #[allow(missing_docs)]
    Rewrite { base: Path, facts: Vec<Path> },
    /// Adds lemmas to a base of `solve`; `trivial` uses the one with no name.
    #[allow(missing_docs)]
    Solve { base: Option<Name>, hints: Vec<SolveHint> },
    /// Makes a lemma a rule of reduction. The kernel's environment keeps the rule.
    #[allow(missing_docs)]
    Simplify { base: Option<Name>, fact: Path, options: RuleOptions },
    /// A ring or a field.
    Instance(Arc<Instance>),
    /// An abbreviation that the printer folds.
    Abbreviation(Arc<OpDecl>),
}

/// A lemma that `solve` tries.
#[derive(Clone, Copy, Debug)]
pub struct SolveHint {
    /// The lemma.
    pub fact: Path,
    /// Lower ones are tried first.
    pub priority: usize,
    /// Whether it must match without unfolding.
    pub rigid: bool,
}

/// The hints in force, as the shared lists of the theories that brought them.
#[derive(Clone)]
pub struct Hints(ListSync<Arc<[Hint]>>);

impl Hints {
    /// Every hint but those for simplification, newest first.
    pub fn iter(&self) -> impl Iterator<Item = &Hint> {
        self.0.iter().flat_map(|hints| hints.iter().rev())
    }

    /// The lemmas of a rewrite base, oldest first.
    pub fn rewrite_base(&self, path: Path) -> Vec<Path> {
        let additions = self.iter().filter_map(|hint| match hint {
            Hint::Rewrite { base, facts } if *base == path => Some(facts),
            _ => None,
        });
        let mut found = Vec::new();
        for fact in additions.collect::<Vec<_>>().into_iter().rev().flatten() {
            if !found.contains(fact) {
                found.push(*fact);
            }
        }
        found
    }

    /// The lemmas of a base of `solve`, in the order in which to try them.
    pub fn solve(&self, name: Option<Name>) -> Vec<SolveHint> {
        let additions = self.iter().filter_map(|hint| match hint {
            Hint::Solve { base, hints } if *base == name => Some(hints),
            _ => None,
        });
        let mut found: Vec<SolveHint> = additions.flatten().copied().collect();
        found.sort_by_key(|hint| hint.priority);
        found
    }

    /// The rings and fields, newest first.
    pub fn instances(&self) -> impl Iterator<Item = &Instance> {
        self.iter()
            .filter_map(|hint| if let Hint::Instance(instance) = hint { Some(&**instance) } else { None })
    }

    /// The printable abbreviations whose body has this operator at its head, or none; newest first.
    pub fn abbreviations(&self, head: Option<Path>) -> impl Iterator<Item = &Arc<OpDecl>> {
        self.iter().filter_map(move |hint| match hint {
            Hint::Abbreviation(op) if head_of(op) == head => Some(op),
            _ => None,
        })
    }

    pub(super) fn activate(&mut self, hints: &Arc<[Hint]>) {
        if !hints.is_empty() {
            self.0.push_front_mut(hints.clone());
        }
    }
}

impl Default for Hints {
    fn default() -> Hints {
        Hints(ListSync::new_sync())
    }
}

impl Hint {
    /// The hint with its lemmas and its base renamed. Those that `rename` drops are left out.
    pub fn renamed(
        &self,
        rename: impl Fn(Path) -> Option<Path>,
        rename_base: impl Fn(Path) -> Path,
    ) -> Option<Hint> {
        Some(match self {
            Hint::Rewrite { base, facts } => Hint::Rewrite {
                base: rename_base(*base),
                facts: facts.iter().copied().filter_map(rename).collect(),
            },
            Hint::Solve { base, hints } => {
                let renamed = |hint: &SolveHint| Some(SolveHint { fact: rename(hint.fact)?, ..*hint });
                Hint::Solve { base: *base, hints: hints.iter().filter_map(renamed).collect() }
            }
            Hint::Simplify { base, fact, options } => {
                Hint::Simplify { base: *base, fact: rename(*fact)?, options: *options }
            }
            Hint::Instance(_) | Hint::Abbreviation(_) => self.clone(),
        })
    }
}

fn head_of(abbreviation: &OpDecl) -> Option<Path> {
    let OpBody::Abbreviation { body, arity, .. } = &abbreviation.body else { return None };
    let under_binder = |term: &'_ Term| {
        if let TermKind::Quant(_, _, inner) = term.kind() { Some(inner.clone()) } else { None }
    };
    let body = (0..*arity).try_fold(body.clone(), |term, _| under_binder(&term))?;
    body.as_op().map(|(path, ..)| path)
}
