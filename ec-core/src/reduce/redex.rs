//! Single contractions, shared by the strategies.

use rustc_hash::FxHashSet;

use super::Reducer;
use super::deferred::{mark_calls, marked};
use crate::info::Depth;
use crate::subst::{Mode, Values, Walker};
use crate::{
    Bindable, Block, Cases, Delta, Env, Known, Logical, Mem, OpBody, OpDecl, Quantifier, Ref, Sort, Stmt,
    Subst, Term, TermKind, Type, Var, deep, simplify,
};

/// Whether a term was contracted, and if not, whether reducing its parts could help.
pub(super) enum Contraction {
    Done(Term),
    NeedsParts,
    Never,
}

impl Env {
    /// The term with the operator or local definition at its head unfolded, opaque or not.
    pub fn unfold(&self, term: &Term) -> Option<Term> {
        let (head, args) = term.as_app();
        let body = match head.kind() {
            TermKind::Op(path, types) => definition(self.find_op(*path)?, types)?,
            _ => self.definition(head.as_var()?)?.clone(),
        };
        Some(body.beta_app(args))
    }
}

impl Reducer<'_> {
    /// The definition of an operator or local, if the options unfold it when it has so many arguments.
    pub(super) fn definition(&self, head: &Term, arguments: usize) -> Option<Term> {
        let options = self.options;
        let TermKind::Op(path, types) = head.kind() else {
            let var = head.as_var().filter(|var| options.locals || options.forced_locals.contains(var))?;
            return self.env.definition(var).cloned();
        };
        let forced = options.forced_ops.contains(path);
        if !forced && options.delta == Delta::Never {
            return None;
        }
        let decl = self.env.find_op(*path)?;
        let unfolds = match options.delta {
            Delta::Always => true,
            Delta::Transparent => !decl.attributes.opaque,
            _ => decl.attributes.unfold_at.is_some_and(|needed| arguments >= needed),
        };
        (forced || unfolds).then(|| definition(decl, types))?
    }

    /// A field of a record, or a definition by cases, applied to constructors. With `marks`, the functions that it
    /// is given and applies are [marked](super::deferred).
    pub(super) fn by_cases(&self, term: &Term, marks: bool) -> Contraction {
        let Some((decl, types, args)) = term
            .as_op()
            .filter(|(_, _, args)| self.options.iota && !args.is_empty())
            .and_then(|(path, types, args)| Some((self.env.find_op(path)?, types, args)))
        else {
            return Contraction::Never;
        };
        let contracted = match &decl.body {
            // As in EasyCrypt, an operator with arguments is not unfolded to find the record.
            OpBody::Field { .. }
                if args[0].as_op().is_some_and(|(.., operands)| !operands.is_empty())
                    && self.env.as_constructed(&args[0]).is_none() =>
            {
                return Contraction::Never;
            }
            OpBody::Field { index, .. } => {
                (self.env.as_constructed(&args[0])).and_then(|(_, fields)| fields.get(*index)).map(|field| {
                    Term::app(if marks && args.len() > 1 { marked(field) } else { field.clone() }, &args[1..])
                })
            }
            OpBody::Recursive(fixpoint) if args.len() >= fixpoint.args.len() => {
                let (mut cases, mut matched) = (Some(&fixpoint.cases), vec![(&fixpoint.args, args)]);
                for scrutinee in fixpoint.scrutinees.iter().filter_map(|position| args.get(*position)) {
                    let (Some(Cases::Split(branches)), Some((index, parts))) =
                        (cases, self.env.as_constructed(scrutinee))
                    else {
                        return Contraction::NeedsParts;
                    };
                    cases = branches.get(index).map(|(_, rest)| rest);
                    matched.extend(branches.get(index).map(|(vars, _)| (vars, parts)));
                }
                let Some(Cases::Leaf(body)) = cases else { return Contraction::Never };
                let (mut subst, mut functions) = (Subst::of_types(&decl.params, types), Vec::new());
                for ((var, _), value) in matched.iter().flat_map(|(vars, values)| vars.iter().zip(*values)) {
                    subst.bind_value(*var, value.clone());
                    functions.extend((marks && value.ty().as_fun().is_some()).then_some(*var));
                }
                Some(Term::app(subst.term(&mark_calls(body, &functions)), &args[fixpoint.args.len()..]))
            }
            _ => return Contraction::Never,
        };
        contracted.map_or(Contraction::NeedsParts, Contraction::Done)
    }

    /// A connective, an equality or an arithmetic operation whose arguments decide something.
    pub(super) fn by_logic(&self, term: &Term) -> Contraction {
        let full = self.options.logic == Logical::Full;
        let Some((symbol, args)) = term.as_known().filter(|_| self.options.logic != Logical::Off) else {
            return Contraction::Never;
        };
        let simpler = match (symbol, args) {
            (Known::Not, [a]) => simplify::not(a.clone()),
            (Known::IntOpp, [a]) => simplify::int_opp(a.clone()),
            (Known::RealOpp, [a]) => simplify::real_opp(a.clone()),
            (Known::RealInv, [a]) => simplify::real_inv(a.clone()),
            (Known::Eq, [a, b]) => self.equality(a, b),
            (Known::Edivz, [a, b]) => simplify::euclidean_division(a, b).unwrap_or_else(|| term.clone()),
            (_, [a, b]) => {
                let build = match symbol {
                    Known::Implies if full => simplify::implies,
                    Known::Iff if full => simplify::iff,
                    Known::And => simplify::and,
                    Known::AndThen => simplify::and_then,
                    Known::Or => simplify::or,
                    Known::OrElse => simplify::or_else,
                    Known::IntLe => simplify::int_le,
                    Known::IntLt => simplify::int_lt,
                    Known::IntAdd => simplify::int_add,
                    Known::IntMul => simplify::int_mul,
                    Known::RealLe => simplify::real_le,
                    Known::RealLt => simplify::real_lt,
                    Known::RealAdd => simplify::real_add,
                    Known::RealMul => simplify::real_mul,
                    _ => return Contraction::Never,
                };
                build(a.clone(), b.clone())
            }
            _ => return Contraction::Never,
        };
        Contraction::if_changed(term, simpler)
    }

    fn equality(&self, a: &Term, b: &Term) -> Term {
        let is_plain = |term: &Term| term.as_app().1.is_empty();
        match self.env.as_constructed(a).zip(self.env.as_constructed(b)) {
            Some(((i, _), (j, _))) if i != j => Term::falsity(),
            Some(((_, xs), (_, ys))) => {
                Term::all(xs.iter().zip(ys).map(|(x, y)| Term::equal(x.clone(), y.clone())))
            }
            None if a.ty().is(Known::Unit) && is_plain(a) && is_plain(b) => Term::truth(),
            None if self.env.alpha_eq(a, b) => Term::truth(),
            None => simplify::equal(a.clone(), b.clone()),
        }
    }
}

impl Contraction {
    pub(super) fn if_changed(before: &Term, after: Term) -> Contraction {
        if before.alpha_eq(&after) { Contraction::NeedsParts } else { Contraction::Done(after) }
    }
}

fn definition(decl: &OpDecl, types: &[Type]) -> Option<Term> {
    match &decl.body {
        OpBody::Plain(body) | OpBody::Abbreviation { body, .. } => {
            Some(Subst::of_types(&decl.params, types).term(body))
        }
        _ => None,
    }
}

/// `f`, for `fun x => f x`.
pub(super) fn eta(term: &Term) -> Option<Term> {
    let TermKind::Quant(Quantifier::Lambda, binder, body) = term.kind() else { return None };
    let (head, args) = body.as_app();
    let (last, rest) = args.split_last()?;
    (*last.kind() == TermKind::Var(Ref::Bound(0)))
        .then(|| unbind(&binder.sort, &Term::app(head.clone(), rest)))?
}

/// The body of a value or memory binder, moved out of it, unless it uses the variable.
pub(super) fn unbind(sort: &Sort, body: &Term) -> Option<Term> {
    let uses = |of_sort| Uses { of_sort, seen: FxHashSet::default() }.term(body, 0);
    match sort {
        Sort::Value(ty) => {
            (!uses(|depth| depth.values)).then(|| body.open_with(&[Term::witness(ty.clone())]))
        }
        Sort::Memory(_) if !uses(|depth| depth.memories) => {
            let unused = [Mem::from(Var::fresh("&m"))];
            Some(Walker::new(Mode::Open(Values { memories: &unused, ..Values::default() })).term(body))
        }
        _ => None,
    }
}

/// Looks for one loose index of one sort.
struct Uses {
    of_sort: fn(Depth) -> u32,
    seen: FxHashSet<(usize, u32)>,
}

impl Uses {
    fn term(&mut self, term: &Term, index: u32) -> bool {
        let range = (self.of_sort)(term.info().loose);
        if range <= index + 1 {
            return range == index + 1;
        }
        if !self.seen.insert((term.address(), index)) {
            return false;
        }
        let counts_memories = (self.of_sort)(Depth::memories(1)) == 1;
        deep(|| {
            let directly = match term.kind() {
                TermKind::Pr(pr) => counts_memories && pr.initial == Mem::Var(Ref::Bound(index)),
                TermKind::Judgement(judgement) => {
                    judgement.blocks().iter().any(|block| self.block(block, index))
                }
                _ => false,
            };
            directly
                || (term.unopened_children().iter().enumerate()).any(|(position, child)| {
                    self.term(child, index + (self.of_sort)(term.binders_of(position)))
                })
        })
    }

    fn block(&mut self, block: &Block, index: u32) -> bool {
        block.iter().any(|statement| {
            statement.expressions().iter().any(|term| self.term(term, index))
                || deep(|| match statement {
                    Stmt::Match(_, arms) => {
                        arms.iter().any(|arm| self.block(&arm.body, index + (self.of_sort)(arm.depth())))
                    }
                    _ => statement.blocks().iter().any(|inner| self.block(inner, index)),
                })
        })
    }
}

impl Term {
    /// The binders between this term and its child at `position`.
    fn binders_of(&self, position: usize) -> Depth {
        match self.kind() {
            TermKind::Let(_, arm) if position == 1 => arm.depth(),
            TermKind::Match(_, arms) if position > 0 => arms[position - 1].depth(),
            TermKind::Quant(_, binder, _) => binder.sort.depth(),
            TermKind::Judgement(judgement) => judgement.depth(),
            TermKind::Pr(_) if position == 1 => Depth::memories(1),
            _ => Depth::default(),
        }
    }
}

impl Reducer<'_> {
    /// Maps the body of a quantifier. That of a module is opened, since its bound must be in scope.
    pub(super) fn under_binder(&mut self, term: &Term, map: impl FnOnce(&mut Self, &Term) -> Term) -> Term {
        let TermKind::Quant(quantifier, binder, body) = term.kind() else { return term.clone() };
        let body = match &binder.sort {
            Sort::Module(_) => {
                let var = Var::fresh(binder.name);
                let opened = self.enter_module(var, &binder.sort, body);
                let mapped = map(self, &opened);
                Walker::new(Mode::CloseModule(var)).term(&mapped)
            }
            _ => map(self, body),
        };
        Term::node(TermKind::Quant(*quantifier, binder.clone(), body))
    }

    /// Opens the body of a module binder. The variable is fresh, so it may stay in the environment.
    pub(super) fn enter_module(&mut self, var: Var, sort: &Sort, body: &Term) -> Term {
        if self.env.local(var).is_none() {
            self.env = self.env.with_local(crate::Binding { var, sort: sort.clone() });
        }
        let modules = [crate::ModuleImage::of_var(var)];
        Walker::new(Mode::Open(Values { modules: &modules, ..Values::default() })).term(body)
    }
}
