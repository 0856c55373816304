//! Sets of equalities between the two memories.

use ec_core::analysis::{Footprint, Location};
use ec_core::{Contents, Env, Known, Mem, Term, TermKind, Var, deep, simplify};

/// Pairs of locations, of which the first holds in the left memory what the second holds in the right.
#[derive(Clone, Debug, Default)]
pub struct Equalities(pub(super) Vec<(Location, Location)>);

impl Equalities {
    /// The equalities that a formula is a conjunction of, if it is one.
    pub fn stated_by(formula: &Term, memories: [Var; 2]) -> Option<Equalities> {
        let mut equalities = Equalities::default();
        for conjunct in formula.conjuncts().into_iter().filter(|conjunct| !conjunct.is_true()) {
            let mut pending = vec![conjunct.as_equal()?];
            while let Some((a, b)) = pending.pop() {
                match a.as_tuple().zip(b.as_tuple()) {
                    Some((xs, ys)) => pending.extend(xs.iter().zip(ys)),
                    None if *a == Term::unit() && a == b => {}
                    None => equalities.add_locations(a, b, memories.map(Mem::from))?,
                }
            }
        }
        Some(equalities)
    }

    /// Equalities that should make a formula true, if it is built from comparisons of like terms.
    pub fn needed_for(formula: &Term, memories: [Var; 2]) -> Option<Equalities> {
        let (mut equalities, mut pending) = (Equalities::default(), vec![formula]);
        while let Some(term) = pending.pop() {
            match (term.as_known(), term.kind()) {
                (Some((Known::True, _)), _) => {}
                (Some((Known::Eq | Known::Iff, [a, b])), _) => {
                    equalities.equate(a, b, memories.map(Mem::from))?
                }
                (Some((Known::And | Known::AndThen | Known::Or | Known::OrElse, parts)), _) => {
                    pending.extend(parts)
                }
                (Some((Known::Implies, [_, conclusion])), _) => pending.push(conclusion),
                (_, TermKind::Quant(..) | TermKind::If(..) | TermKind::Let(..) | TermKind::Match(..)) => {
                    pending.extend(term.unopened_children());
                }
                _ => return None,
            }
        }
        Some(equalities)
    }

    /// The conjunction of the equalities and `rest`.
    pub fn formula(&self, env: &Env, [left, right]: [Var; 2], rest: Term) -> Term {
        let mut order = self.side(0).union(&self.side(1)).in_declaration_order(env);
        order.sort_by_key(|location| !matches!(location, Location::State(_)));
        let rank = |location: &Location| order.iter().position(|other| other == location);
        let mut pairs: Vec<_> = self.0.iter().collect();
        pairs.sort_by_key(|(a, b)| std::cmp::Reverse((rank(a), rank(b))));
        simplify::and(
            Term::all(pairs.into_iter().map(|(a, b)| Term::equal(a.read(left), b.read(right)))),
            rest,
        )
    }

    /// Removes the equalities that mention a local of this name.
    pub fn forget_local(&mut self, name: ec_core::Name) {
        self.0.retain(|(a, b)| [a, b].iter().all(|location| !location.is_local() || location.name() != name));
    }

    pub(super) fn insert(&mut self, pair: (Location, Location)) {
        if !self.0.contains(&pair) {
            self.0.push(pair);
        }
    }

    /// The equalities of both.
    pub fn union(mut self, other: &Equalities) -> Equalities {
        other.0.iter().for_each(|pair| self.insert(pair.clone()));
        self
    }

    pub(super) fn is_subset(&self, other: &Equalities) -> bool {
        self.0.iter().all(|pair| other.0.contains(pair))
    }

    pub(super) fn mentions_local(&self) -> bool {
        self.0.iter().any(|(a, b)| a.is_local() || b.is_local())
    }

    /// The locations on the left, or on the right.
    pub(super) fn side(&self, index: usize) -> Footprint {
        self.0.iter().map(|(a, b)| [a, b][index].clone()).collect()
    }

    /// Adds what makes two terms equal, if they differ only in the locations that they read in `memories`.
    pub(super) fn equate(&mut self, a: &Term, b: &Term, memories: [Mem; 2]) -> Option<()> {
        let is_constant = |term: &Term| !term.info().has(Contents::STATE | Contents::PROGRAM);
        if is_constant(a) || is_constant(b) {
            return a.alpha_eq(b).then_some(());
        }
        let same_node = match (a.kind(), b.kind()) {
            _ if !a.ty().same_as(b.ty()) => false,
            (TermKind::ProgVar(..) | TermKind::Glob(..), _) => return self.add_locations(a, b, memories),
            (TermKind::Proj(_, i), TermKind::Proj(_, j)) => i == j,
            (TermKind::Quant(p, x, _), TermKind::Quant(q, y, _)) => match (&x.sort, &y.sort) {
                (ec_core::Sort::Value(s), ec_core::Sort::Value(t)) => p == q && s.same_as(t),
                _ => false,
            },
            (TermKind::Let(_, x), TermKind::Let(_, y)) => x.params().len() == y.params().len(),
            (TermKind::Judgement(_) | TermKind::Pr(_), _) => false,
            (x, y) => std::mem::discriminant(x) == std::mem::discriminant(y),
        };
        let (xs, ys) = (a.unopened_children(), b.unopened_children());
        (same_node && xs.len() == ys.len()).then_some(())?;
        deep(|| xs.into_iter().zip(ys).try_for_each(|(x, y)| self.equate(x, y, memories)))
    }

    fn add_locations(&mut self, a: &Term, b: &Term, memories: [Mem; 2]) -> Option<()> {
        let ((x, m), (y, n)) = (Location::of_term(a)?, Location::of_term(b)?);
        match [m, n] {
            found if found == memories => self.insert((x, y)),
            _ if [n, m] == memories => self.insert((y, x)),
            _ => return None,
        }
        Some(())
    }
}
