//! Unification of types, for inference and for matching. Nothing here is trusted.

use rustc_hash::FxHashSet;

use crate::{Contents, Subst, Term, Type, TypeKind, deep};

/// A set of unknown types and what is known of them.
#[derive(Clone, Default)]
pub struct Unifier {
    solutions: Vec<Option<Type>>,
    solved_in_order: Vec<u32>,
}

/// A state of a [`Unifier`] to return to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    unknowns: usize,
    solved: usize,
}

impl Unifier {
    /// A new unknown.
    pub fn fresh(&mut self) -> Type {
        self.solutions.push(None);
        Type::new(TypeKind::Meta(self.solutions.len() as u32 - 1))
    }

    /// Makes the types equal, or changes nothing and returns false.
    pub fn unify(&mut self, left: &Type, right: &Type) -> bool {
        let before = self.checkpoint();
        let unified = self.solve(left, right, &mut Seen::default());
        if !unified {
            self.rollback(before);
        }
        unified
    }

    /// The present state.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { unknowns: self.solutions.len(), solved: self.solved_in_order.len() }
    }

    /// Forgets the unknowns and solutions that came after `checkpoint`.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        for index in self.solved_in_order.drain(checkpoint.solved.min(self.solved_in_order.len())..) {
            self.solutions[index as usize] = None;
        }
        self.solutions.truncate(checkpoint.unknowns);
    }

    /// The type with solved unknowns at its head replaced.
    pub fn shallow<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let TypeKind::Meta(index) = ty.kind()
            && let Some(solution) = self.solution(*index)
        {
            ty = solution;
        }
        ty
    }

    /// The type with solved unknowns and aliases at its head replaced.
    pub fn head<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        loop {
            ty = self.shallow(ty);
            match ty.kind() {
                TypeKind::Alias(_, _, expansion) => ty = expansion,
                _ => return ty,
            }
        }
    }

    /// The type with every solved unknown replaced.
    pub fn resolve(&self, ty: &Type) -> Type {
        Subst::new().ty_resolving(self, ty)
    }

    /// The term with every solved unknown replaced.
    pub fn resolve_term(&self, term: &Term) -> Term {
        Subst::new().term_resolving(self, term)
    }

    /// Whether every unknown is solved.
    pub fn is_complete(&self) -> bool {
        self.solved_in_order.len() == self.solutions.len()
    }

    pub(crate) fn solution(&self, index: u32) -> Option<&Type> {
        self.solutions.get(index as usize)?.as_ref()
    }

    fn solve(&mut self, left: &Type, right: &Type, seen: &mut Seen) -> bool {
        if left.same_as(right) {
            return true;
        }
        if !left.info().has(Contents::TYPE_META) && !right.info().has(Contents::TYPE_META) {
            return false;
        }
        let (left_head, right_head) = (self.head(left).clone(), self.head(right).clone());
        if left_head == right_head || seen.repeats(&left_head, &right_head) {
            return true;
        }
        let mut all = |unifier: &mut Unifier, lefts: &[Type], rights: &[Type]| {
            lefts.len() == rights.len()
                && deep(|| lefts.iter().zip(rights).all(|(left, right)| unifier.solve(left, right, seen)))
        };
        match (left_head.kind(), right_head.kind()) {
            (TypeKind::Meta(index), _) => self.assign(*index, self.shallow(right).clone()),
            (_, TypeKind::Meta(index)) => self.assign(*index, self.shallow(left).clone()),
            (TypeKind::Tuple(lefts), TypeKind::Tuple(rights)) => all(self, lefts, rights),
            (TypeKind::Con(p, lefts), TypeKind::Con(q, rights)) => p == q && all(self, lefts, rights),
            (TypeKind::Fun(a, b), TypeKind::Fun(c, d)) => {
                deep(|| self.solve(a, c, seen) && self.solve(b, d, seen))
            }
            _ => false,
        }
    }

    fn assign(&mut self, index: u32, ty: Type) -> bool {
        if index as usize >= self.solutions.len() || self.occurs(index, &ty, &mut Seen::default()) {
            return false;
        }
        self.solutions[index as usize] = Some(ty);
        self.solved_in_order.push(index);
        true
    }

    fn occurs(&self, index: u32, ty: &Type, seen: &mut Seen) -> bool {
        let ty = self.shallow(ty);
        match ty.kind() {
            _ if !ty.info().has(Contents::TYPE_META) || seen.repeats(ty, ty) => false,
            TypeKind::Meta(other) => *other == index,
            _ => deep(|| ty.children().any(|child| self.occurs(index, child, seen))),
        }
    }
}

/// Pairs already visited. Small types, which are nearly all, are not worth a table.
#[derive(Default)]
struct Seen {
    visits: usize,
    pairs: FxHashSet<(usize, usize)>,
}

impl Seen {
    fn repeats(&mut self, left: &Type, right: &Type) -> bool {
        self.visits += 1;
        self.visits > 64 && !self.pairs.insert((left.address(), right.address()))
    }
}
