//! Terms: one type for expressions and formulas.

mod alpha;
mod binder;
mod build;
mod judgement;
mod traverse;
mod view;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

pub use binder::{Arm, Bindable, Binder, Binding, Quantifier, Sort};
pub use judgement::{Assertion, Comparison, Judgement, Logic, Probability, Program, Side, Subject};
pub use traverse::Mention;

pub(crate) use alpha::{pairwise, same_params};

use crate::info::Depth;
use crate::intern::{Interned, Interner, Node};
use crate::{BigInt, Contents, Info, Mem, Path, ProgVar, Ref, Type, TypeKind};

/// A hash-consed term. `==` is a pointer comparison that sees binder names; [`Term::alpha_eq`] does not.
///
/// Every constructor checks types. One that is given ill-typed parts marks its result, and every term
/// built from that, with [`Contents::ILL_TYPED`]; no goal or declaration accepts such a term.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term(Interned<TermNode>);

/// The shape of a [`Term`].
#[derive(Clone, PartialEq, Eq)]
pub enum TermKind {
    /// A logical variable.
    Var(Ref),
    /// A natural number.
    Int(BigInt),
    /// An operator, predicate, constructor or field, with its type arguments.
    Op(Path, Arc<[Type]>),
    /// The value of a program variable in a memory.
    ProgVar(ProgVar, Mem),
    /// The state of an abstract module in a memory.
    Glob(Ref, Mem),
    /// A function that is not itself an application, and at least one argument.
    App(Term, Arc<[Term]>),
    /// A tuple of two or more terms.
    Tuple(Arc<[Term]>),
    /// A component of a tuple, counted from 0.
    Proj(Term, usize),
    /// A conditional.
    If(Term, Term, Term),
    /// `let`, which binds one variable to the value, or several to its components.
    Let(Term, Arm<Term>),
    /// `match`, with an arm for each constructor, in order.
    Match(Term, Arc<[Arm<Term>]>),
    /// `forall`, `exists` or `fun`. Open it with [`Term::open`].
    Quant(Quantifier, Binder, Term),
    /// A judgement of a program logic. Open it with [`Term::open_judgement`].
    Judgement(Arc<Judgement>),
    /// `Pr[...]`. Open it with [`Term::open_probability`].
    Pr(Arc<Probability>),
}

#[derive(Clone)]
struct TermNode {
    kind: TermKind,
    ty: Type,
    info: Info,
}

static TERMS: LazyLock<Interner<TermNode>> = LazyLock::new(Interner::new);

impl Term {
    /// The shape.
    pub fn kind(&self) -> &TermKind {
        &self.0.kind
    }

    /// The type.
    pub fn ty(&self) -> &Type {
        &self.0.ty
    }

    /// What occurs in the term.
    pub fn info(&self) -> &Info {
        &self.0.info
    }

    pub(crate) fn address(&self) -> usize {
        self.0.address()
    }

    /// Interns a variable or operator, whose type does not follow from its shape.
    pub(crate) fn leaf(kind: TermKind, ty: Type) -> Term {
        let mut info = Info::default();
        info.add(ty.info());
        match &kind {
            TermKind::Var(var) => info.add_ref(*var, Depth::values),
            TermKind::Op(path, args) => {
                info.mix(path);
                args.iter().for_each(|arg| info.add(arg.info()));
            }
            TermKind::ProgVar(variable, memory) => {
                info.mix(variable);
                info.mark(Contents::STATE);
                memory.record(&mut info);
            }
            _ => info.mark(Contents::ILL_TYPED),
        }
        Term(TERMS.intern(TermNode { kind, ty, info }))
    }

    /// Interns a node whose type follows from its parts.
    pub(crate) fn node(kind: TermKind) -> Term {
        let mut info = Info::default();
        info.mix(std::mem::discriminant(&kind));
        let ty = infer(&kind, &mut info);
        info.require_typed(ty.is_some());
        Term(TERMS.intern(TermNode { kind, ty: ty.unwrap_or_else(Type::unit), info }))
    }
}

/// The type of a compound node, if it has one; also records the parts in `info`.
fn infer(kind: &TermKind, info: &mut Info) -> Option<Type> {
    match kind {
        TermKind::Var(_) | TermKind::Op(..) | TermKind::ProgVar(..) => None,
        TermKind::Int(value) => {
            info.mix(value);
            Some(Type::int())
        }
        TermKind::Glob(module, memory) => {
            info.add_ref(*module, Depth::modules);
            info.mark(Contents::STATE);
            memory.record(info);
            Some(Type::new(TypeKind::Glob(*module)))
        }
        TermKind::App(function, args) => {
            info.add(function.info());
            args.iter().for_each(|arg| info.add(arg.info()));
            let mut ty = function.ty();
            for arg in args.iter() {
                let (domain, range) = ty.as_fun()?;
                info.require_typed(domain.same_as(arg.ty()));
                ty = range;
            }
            Some(ty.clone())
        }
        TermKind::Tuple(items) => {
            items.iter().for_each(|item| info.add(item.info()));
            Some(Type::tuple(items.iter().map(|item| item.ty().clone()).collect::<Arc<[Type]>>()))
        }
        TermKind::Proj(tuple, index) => {
            info.mix(index);
            info.add(tuple.info());
            tuple.ty().as_tuple()?.get(*index).cloned()
        }
        TermKind::If(guard, then, otherwise) => {
            [guard, then, otherwise].iter().for_each(|part| info.add(part.info()));
            info.require_typed(guard.ty().is_bool() && then.ty().same_as(otherwise.ty()));
            Some(then.ty().clone())
        }
        TermKind::Let(value, arm) => {
            info.add(value.info());
            arm.record(arm.unopened().info(), info);
            let pattern: Arc<[Type]> = arm.params().iter().map(|(_, ty)| ty.clone()).collect();
            info.require_typed(!pattern.is_empty() && Type::tuple(pattern).same_as(value.ty()));
            Some(arm.unopened().ty().clone())
        }
        TermKind::Match(scrutinee, arms) => {
            info.add(scrutinee.info());
            arms.iter().for_each(|arm| arm.record(arm.unopened().info(), info));
            let ty = arms.first()?.unopened().ty();
            info.require_typed(arms.iter().all(|arm| arm.unopened().ty().same_as(ty)));
            Some(ty.clone())
        }
        TermKind::Quant(quantifier, binder, body) => {
            info.mix(quantifier);
            binder.sort.record(info);
            info.add_under(body.info(), binder.sort.depth());
            match (quantifier, &binder.sort) {
                (Quantifier::Lambda, Sort::Value(domain)) => {
                    Some(Type::fun(domain.clone(), body.ty().clone()))
                }
                (Quantifier::Lambda, _) => None,
                _ => {
                    info.mark(Contents::QUANTIFIER);
                    info.require_typed(body.ty().is_bool());
                    Some(Type::bool())
                }
            }
        }
        TermKind::Judgement(judgement) => {
            judgement.record(info);
            Some(Type::bool())
        }
        TermKind::Pr(probability) => {
            probability.record(info);
            Some(Type::real())
        }
    }
}

impl Node for TermNode {
    fn cached_hash(&self) -> u64 {
        self.info.hash
    }
}

impl PartialEq for TermNode {
    fn eq(&self, other: &TermNode) -> bool {
        self.ty == other.ty && self.kind == other.kind
    }
}

impl Eq for TermNode {}

impl Hash for TermNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.info.hash);
    }
}

/// Shows the structure to a fixed depth, for tests and for errors outside any scope.
impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        sketch(self, 8, out)
    }
}

fn sketch(term: &Term, depth: u32, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    match term.kind() {
        TermKind::Var(Ref::Free(var)) => return write!(out, "{var:?}"),
        TermKind::Var(Ref::Bound(index)) => return write!(out, "#{index}"),
        TermKind::Int(value) => return write!(out, "{value}"),
        TermKind::Op(path, _) => return write!(out, "{}", path.name()),
        TermKind::ProgVar(variable, _) => return write!(out, "{}{{_}}", variable.name()),
        TermKind::Glob(module, _) => return write!(out, "(glob {module:?})"),
        _ if depth == 0 => return out.write_str(".."),
        TermKind::App(..) => out.write_str("(@")?,
        TermKind::Tuple(_) => out.write_str("(tuple")?,
        TermKind::Proj(_, index) => write!(out, "(proj{}", index + 1)?,
        TermKind::If(..) => out.write_str("(if")?,
        TermKind::Let(..) => out.write_str("(let")?,
        TermKind::Match(..) => out.write_str("(match")?,
        TermKind::Quant(quantifier, binder, _) => write!(out, "({quantifier:?} {}", binder.name)?,
        TermKind::Judgement(_) => out.write_str("(judgement")?,
        TermKind::Pr(_) => out.write_str("(Pr")?,
    }
    for child in term.unopened_children() {
        out.write_str(" ")?;
        sketch(child, depth - 1, out)?;
    }
    out.write_str(")")
}
