//! Recognisers of common shapes. None of them reduces.

use crate::{BigInt, Judgement, Known, Path, Ref, Term, TermKind, Type, Var};

impl Term {
    /// The function and its arguments; a term that is no application has none.
    pub fn as_app(&self) -> (&Term, &[Term]) {
        match self.kind() {
            TermKind::App(function, args) => (function, args),
            _ => (self, &[]),
        }
    }

    /// The operator at the head, its type arguments and its arguments.
    pub fn as_op(&self) -> Option<(Path, &[Type], &[Term])> {
        let (head, args) = self.as_app();
        match head.kind() {
            TermKind::Op(path, types) => Some((*path, types, args)),
            _ => None,
        }
    }

    /// The library symbol at the head, and its arguments.
    pub fn as_known(&self) -> Option<(Known, &[Term])> {
        let (path, _, args) = self.as_op()?;
        Some((path.known()?, args))
    }

    /// The argument of `operator a`.
    pub fn as_unary(&self, operator: Known) -> Option<&Term> {
        match self.as_known()? {
            (found, [a]) if found == operator => Some(a),
            _ => None,
        }
    }

    /// The arguments of `operator a b`.
    pub fn as_binary(&self, operator: Known) -> Option<(&Term, &Term)> {
        match self.as_known()? {
            (found, [a, b]) if found == operator => Some((a, b)),
            _ => None,
        }
    }

    /// The value of `true` or `false`.
    pub fn as_bool(&self) -> Option<bool> {
        match self.as_known()? {
            (Known::True, []) => Some(true),
            (Known::False, []) => Some(false),
            _ => None,
        }
    }

    /// Whether this is `true`.
    pub fn is_true(&self) -> bool {
        self.as_bool() == Some(true)
    }

    /// Whether this is `false`.
    pub fn is_false(&self) -> bool {
        self.as_bool() == Some(false)
    }

    /// The argument of `!a`.
    pub fn as_not(&self) -> Option<&Term> {
        self.as_unary(Known::Not)
    }

    /// The sides of `a /\ b` or `a && b`.
    pub fn as_and(&self) -> Option<(&Term, &Term)> {
        self.as_binary(Known::And).or_else(|| self.as_binary(Known::AndThen))
    }

    /// The sides of `a \/ b` or `a || b`.
    pub fn as_or(&self) -> Option<(&Term, &Term)> {
        self.as_binary(Known::Or).or_else(|| self.as_binary(Known::OrElse))
    }

    /// The sides of `a => b`.
    pub fn as_implies(&self) -> Option<(&Term, &Term)> {
        self.as_binary(Known::Implies)
    }

    /// The sides of `a <=> b`.
    pub fn as_iff(&self) -> Option<(&Term, &Term)> {
        self.as_binary(Known::Iff)
    }

    /// The sides of `a = b`.
    pub fn as_equal(&self) -> Option<(&Term, &Term)> {
        self.as_binary(Known::Eq)
    }

    /// The sides of `a = b` or `a <=> b`.
    pub fn as_equation(&self) -> Option<(&Term, &Term)> {
        self.as_equal().or_else(|| self.as_iff())
    }

    /// The leaves of a tree of conjunctions, in order.
    pub fn conjuncts(&self) -> Vec<&Term> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(term) = pending.pop() {
            match term.as_and() {
                Some((left, right)) => pending.extend([right, left]),
                None => leaves.push(term),
            }
        }
        leaves
    }

    /// The variable, if the term is a free one or a hole.
    pub fn as_var(&self) -> Option<Var> {
        match self.kind() {
            TermKind::Var(Ref::Free(var)) => Some(*var),
            _ => None,
        }
    }

    /// The components of a tuple.
    pub fn as_tuple(&self) -> Option<&[Term]> {
        match self.kind() {
            TermKind::Tuple(items) => Some(items),
            _ => None,
        }
    }

    /// The value of an integer literal, or of its opposite.
    pub fn as_int(&self) -> Option<BigInt> {
        match (self.kind(), self.as_unary(Known::IntOpp).map(Term::kind)) {
            (TermKind::Int(value), _) => Some(value.clone()),
            (_, Some(TermKind::Int(value))) => Some(-value),
            _ => None,
        }
    }

    /// The judgement, not opened: look at its logic and code, but not into its formulas.
    pub fn as_judgement(&self) -> Option<&Judgement> {
        match self.kind() {
            TermKind::Judgement(judgement) => Some(judgement),
            _ => None,
        }
    }
}
