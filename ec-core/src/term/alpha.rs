//! Equality up to the names of binders, type aliases and the declared locals of memories.

use rustc_hash::FxHashSet;

use crate::{Arm, Block, Judgement, Logic, Lvalue, Sort, Stmt, Subject, Term, TermKind, Type, deep};

impl Term {
    /// Whether the terms differ only in the names of bound variables and in type aliases.
    pub fn alpha_eq(&self, other: &Term) -> bool {
        Alpha::default().term(self, other)
    }
}

impl Block {
    /// Whether the blocks differ only in the names of bound variables and in type aliases.
    pub fn alpha_eq(&self, other: &Block) -> bool {
        Alpha::default().block(self, other)
    }
}

/// The pairs met so far. A pair that differs ends the comparison, so one met again is equal.
#[derive(Default)]
struct Alpha(FxHashSet<(usize, usize)>);

impl Alpha {
    fn term(&mut self, a: &Term, b: &Term) -> bool {
        if a == b {
            return true;
        }
        if a.info().hash != b.info().hash || !a.ty().same_as(b.ty()) {
            return false;
        }
        !self.0.insert((a.address(), b.address())) || deep(|| self.parts(a, b))
    }

    fn parts(&mut self, a: &Term, b: &Term) -> bool {
        use TermKind::*;
        match (a.kind(), b.kind()) {
            (Var(_) | Int(_) | ProgVar(..) | Glob(..), _) => a.kind() == b.kind(),
            (Op(p, xs), Op(q, ys)) => p == q && pairwise(xs, ys, Type::same_as),
            (App(f, xs), App(g, ys)) => self.term(f, g) && self.terms(xs, ys),
            (Tuple(xs), Tuple(ys)) => self.terms(xs, ys),
            (Proj(x, i), Proj(y, j)) => i == j && self.term(x, y),
            (If(c, x, y), If(d, z, w)) => self.term(c, d) && self.term(x, z) && self.term(y, w),
            (Let(x, p), Let(y, q)) => self.term(x, y) && same_params(p, q) && self.term(&p.body, &q.body),
            (Match(x, ps), Match(y, qs)) => {
                self.term(x, y) && pairwise(ps, qs, |p, q| same_params(p, q) && self.term(&p.body, &q.body))
            }
            (Quant(p, u, x), Quant(q, v, y)) => p == q && same_sort(&u.sort, &v.sort) && self.term(x, y),
            (Judgement(x), Judgement(y)) => self.judgement(x, y),
            (Pr(x), Pr(y)) => {
                (&x.proc, x.initial) == (&y.proc, y.initial)
                    && self.term(&x.argument, &y.argument)
                    && self.term(&x.event, &y.event)
            }
            _ => false,
        }
    }

    fn terms(&mut self, xs: &[Term], ys: &[Term]) -> bool {
        pairwise(xs, ys, |x, y| self.term(x, y))
    }

    fn judgement(&mut self, a: &Judgement, b: &Judgement) -> bool {
        a.logic.same_form(&b.logic)
            && pairwise(&a.programs, &b.programs, |p, q| match (&p.subject, &q.subject) {
                (Subject::Proc(f), Subject::Proc(g)) => f == g,
                (Subject::Block(..), Subject::Block(..)) => true,
                _ => false,
            })
            && pairwise(&a.blocks(), &b.blocks(), |x, y| self.block(x, y))
            && pairwise(&a.formulas(), &b.formulas(), |x, y| self.term(x, y))
    }

    fn block(&mut self, a: &Block, b: &Block) -> bool {
        a.info().hash == b.info().hash && deep(|| pairwise(a, b, |x, y| self.statement(x, y)))
    }

    fn statement(&mut self, a: &Stmt, b: &Stmt) -> bool {
        let heads_agree = match (a, b) {
            (Stmt::Call(_, f, _), Stmt::Call(_, g, _)) => f == g,
            (Stmt::Match(_, ps), Stmt::Match(_, qs)) => pairwise(ps, qs, same_params),
            (Stmt::Abstract(x), Stmt::Abstract(y)) => x == y,
            _ => std::mem::discriminant(a) == std::mem::discriminant(b),
        };
        heads_agree
            && pairwise(a.target().as_slice(), b.target().as_slice(), |x, y| x.same_as(y))
            && self.terms(a.expressions(), b.expressions())
            && pairwise(&a.blocks(), &b.blocks(), |x, y| self.block(x, y))
    }
}

impl Logic {
    /// Whether two judgements in these logics can differ only in their programs, blocks and formulas.
    pub fn same_form(&self, other: &Logic) -> bool {
        match (self, other) {
            (Logic::Hoare { raises: xs }, Logic::Hoare { raises: ys }) => pairwise(xs, ys, |x, y| x.0 == y.0),
            (Logic::Phoare { comparison: x, .. }, Logic::Phoare { comparison: y, .. }) => x == y,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Lvalue {
    /// Equality up to type aliases.
    pub fn same_as(&self, other: &Lvalue) -> bool {
        pairwise(&self.0, &other.0, |x, y| x.0 == y.0 && x.1.same_as(&y.1))
    }
}

fn same_sort(a: &Sort, b: &Sort) -> bool {
    match (a, b) {
        (Sort::Value(x), Sort::Value(y)) => x.same_as(y),
        (Sort::Memory(_), Sort::Memory(_)) => true,
        _ => a == b,
    }
}

pub(crate) fn same_params<B>(a: &Arm<B>, b: &Arm<B>) -> bool {
    pairwise(a.params(), b.params(), |x, y| x.1.same_as(&y.1))
}

pub(crate) fn pairwise<T>(xs: &[T], ys: &[T], mut related: impl FnMut(&T, &T) -> bool) -> bool {
    xs.len() == ys.len() && xs.iter().zip(ys).all(|(x, y)| related(x, y))
}
