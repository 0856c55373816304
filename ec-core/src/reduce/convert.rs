//! Conversion: compare the shapes, and reduce at the head where they differ.

use super::Reducer;
use crate::info::Depth;
use crate::subst::{Mode, Walker};
use crate::term::{pairwise, same_params};
use crate::{
    Block, Contents, Env, Judgement, Quantifier, Reduction, Ref, Sort, Stmt, Subject, Term, TermKind, Type,
    deep,
};

impl Env {
    /// Whether two sequences of statements are the same up to conversion of their expressions.
    pub fn same_statements(&self, left: &[Stmt], right: &[Stmt]) -> bool {
        let options = Reduction { user: false, ..Reduction::full() };
        let mut reducer = Reducer::new(self, &options);
        pairwise(left, right, |a, b| reducer.same_statement(a, b))
    }
}

impl Reducer<'_> {
    /// Whether the terms are equal by the allowed reductions.
    pub fn convertible(&mut self, left: &Term, right: &Term) -> bool {
        if left.alpha_eq(right) {
            return true;
        }
        if !left.ty().same_as(right.ty()) || self.is_inert(left, right) {
            return false;
        }
        let key = (left.clone(), right.clone());
        if let Some(verdict) = self.verdicts.get(&key) {
            return *verdict;
        }
        let verdict = self.descend(|reducer| reducer.search(left.clone(), right.clone())).unwrap_or(false);
        self.verdicts.insert(key, verdict);
        verdict
    }

    /// Whether nothing can make different terms equal: no reduction is allowed, and there is no alias.
    fn is_inert(&self, left: &Term, right: &Term) -> bool {
        let options = self.options;
        let reduces = options.beta || !options.forced_ops.is_empty() || !options.forced_locals.is_empty();
        !(reduces || left.info().has(Contents::PROGRAM) && right.info().has(Contents::PROGRAM))
    }

    fn search(&mut self, mut left: Term, mut right: Term) -> bool {
        loop {
            if left.alpha_eq(&right) || self.same_shape(&left, &right) {
                return true;
            }
            match self.head_step(&left) {
                Some(next) => left = next,
                None => match self.head_step(&right) {
                    Some(next) => right = next,
                    None => return false,
                },
            }
        }
    }

    fn same_shape(&mut self, left: &Term, right: &Term) -> bool {
        use TermKind::*;
        let roots_agree = match (left.kind(), right.kind()) {
            (App(f, xs), App(g, ys)) => {
                if xs.len() != ys.len() {
                    return false;
                }
                // Heads are not unfolded here, but later, together with their arguments.
                let is_rigid = |head: &Term| matches!(head.kind(), Op(..) | Var(_) | Quant(..));
                let heads = if is_rigid(f) || is_rigid(g) { f.alpha_eq(g) } else { self.convertible(f, g) };
                return (heads || self.same_functions(f, g))
                    && pairwise(xs, ys, |x, y| self.convertible(x, y));
            }
            (Quant(p, u, a), Quant(q, v, b)) if p == q => match (&u.sort, &v.sort) {
                (Sort::Value(x), Sort::Value(y)) => x.same_as(y),
                (Sort::Memory(_), Sort::Memory(_)) => true,
                (Sort::Module(x), Sort::Module(y)) if self.env.same_bound(x, y) => {
                    let var = crate::Var::fresh(u.name);
                    let (a, b) = (self.enter_module(var, &u.sort, a), self.enter_module(var, &u.sort, b));
                    return self.convertible(&a, &b);
                }
                _ => false,
            },
            (Quant(Quantifier::Lambda, _, body), _) => return self.eta_equal(body, right),
            (_, Quant(Quantifier::Lambda, _, body)) => return self.eta_equal(body, left),
            (Tuple(_), Tuple(_)) | (If(..), If(..)) => true,
            (Proj(_, i), Proj(_, j)) => i == j,
            (Let(_, p), Let(_, q)) => same_params(p, q),
            (Match(_, ps), Match(_, qs)) => pairwise(ps, qs, same_params),
            (Judgement(a), Judgement(b)) => self.same_programs(a, b),
            (Pr(a), Pr(b)) => a.initial == b.initial && self.env.same_proc(&a.proc, &b.proc),
            _ => false,
        };
        roots_agree
            && pairwise(&left.unopened_children(), &right.unopened_children(), |a, b| self.convertible(a, b))
    }

    /// Compares the heads of two redexes, which only matters when they may not be reduced.
    fn same_functions(&mut self, left: &Term, right: &Term) -> bool {
        let is_function = |head: &Term| matches!(head.kind(), TermKind::Quant(..));
        !self.options.beta && is_function(left) && is_function(right) && self.convertible(left, right)
    }

    /// Whether `fun x => body` is `function`.
    fn eta_equal(&mut self, body: &Term, function: &Term) -> bool {
        let Some((domain, _)) = function.ty().as_fun().filter(|_| self.options.eta) else { return false };
        let shifted = Walker::new(Mode::Shift(Depth::values(1))).term(function);
        self.convertible(body, &Term::app(shifted, [bound_variable(domain)]))
    }

    fn same_programs(&mut self, left: &Judgement, right: &Judgement) -> bool {
        left.logic.same_form(&right.logic)
            && pairwise(&left.programs, &right.programs, |p, q| match (&p.subject, &q.subject) {
                (Subject::Proc(f), Subject::Proc(g)) => self.env.same_proc(f, g),
                (Subject::Block(..), Subject::Block(..)) => true,
                _ => false,
            })
            && pairwise(&left.blocks(), &right.blocks(), |a, b| self.same_block(a, b))
    }

    fn same_block(&mut self, left: &Block, right: &Block) -> bool {
        left == right || deep(|| pairwise(left, right, |a, b| self.same_statement(a, b)))
    }

    fn same_statement(&mut self, left: &Stmt, right: &Stmt) -> bool {
        let roots_agree = match (left, right) {
            (Stmt::Call(_, f, _), Stmt::Call(_, g, _)) => self.env.same_proc(f, g),
            (Stmt::Match(_, ps), Stmt::Match(_, qs)) => pairwise(ps, qs, same_params),
            (Stmt::Abstract(a), Stmt::Abstract(b)) => a == b,
            _ => std::mem::discriminant(left) == std::mem::discriminant(right),
        };
        roots_agree
            && pairwise(left.target().as_slice(), right.target().as_slice(), |a, b| a.same_as(b))
            && pairwise(left.expressions(), right.expressions(), |a, b| self.convertible(a, b))
            && pairwise(&left.blocks(), &right.blocks(), |a, b| self.same_block(a, b))
    }
}

fn bound_variable(ty: &Type) -> Term {
    Term::leaf(TermKind::Var(Ref::Bound(0)), ty.clone())
}
