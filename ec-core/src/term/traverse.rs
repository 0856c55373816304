//! Generic traversals. Each visits a shared subterm once.

use std::convert::Infallible;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Area, Arm, Block, Contents, Head, Info, Logic, Mem, MemType, Module, Path, Probability, ProgVar, Ref,
    Sort, Stmt, Subject, Term, TermKind, Type, TypeKind, Var, deep,
};

/// Something that a term refers to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Mention {
    Value(Var, Type),
    Memory(Var),
    ModuleVar(Var),
    TypeVar(Var),
    Type(Path),
    Op(Path),
    Module(Path),
    Signature(Path),
    Global(Path),
}

impl Mention {
    /// The variable, if it is one.
    pub fn var(&self) -> Option<Var> {
        match self {
            Mention::Value(var, _)
            | Mention::Memory(var)
            | Mention::ModuleVar(var)
            | Mention::TypeVar(var) => Some(*var),
            _ => None,
        }
    }
}

impl Term {
    /// The immediate subterms, but for those of statements. Under a binder they hold indices.
    pub fn unopened_children(&self) -> Vec<&Term> {
        match self.kind() {
            TermKind::Var(_)
            | TermKind::Int(_)
            | TermKind::Op(..)
            | TermKind::ProgVar(..)
            | TermKind::Glob(..) => Vec::new(),
            TermKind::App(function, args) => std::iter::once(function).chain(args.iter()).collect(),
            TermKind::Tuple(items) => items.iter().collect(),
            TermKind::Proj(inner, _) | TermKind::Quant(_, _, inner) => vec![inner],
            TermKind::If(guard, then, otherwise) => vec![guard, then, otherwise],
            TermKind::Let(value, arm) => vec![value, &arm.body],
            TermKind::Match(value, arms) => {
                std::iter::once(value).chain(arms.iter().map(Arm::unopened)).collect()
            }
            TermKind::Judgement(judgement) => judgement.formulas(),
            TermKind::Pr(probability) => vec![&probability.argument, &probability.event],
        }
    }

    /// Rebuilds the term with each of its [`unopened_children`](Term::unopened_children) replaced, in order.
    pub fn try_map_children<E>(&self, mut map: impl FnMut(&Term) -> Result<Term, E>) -> Result<Term, E> {
        let mut map = |child: &Term| deep(|| map(child));
        let with_body = |arm: &Arm<Term>, body| Arm { params: arm.params.clone(), body };
        let kind = match self.kind() {
            TermKind::Var(_)
            | TermKind::Int(_)
            | TermKind::Op(..)
            | TermKind::ProgVar(..)
            | TermKind::Glob(..) => {
                return Ok(self.clone());
            }
            TermKind::App(function, args) => {
                let (head, mapped) = (map(function)?, args.iter().map(map).collect::<Result<Vec<_>, E>>()?);
                return Ok(if head == *function && *mapped == **args {
                    self.clone()
                } else {
                    Term::app(head, mapped)
                });
            }
            TermKind::Tuple(items) => TermKind::Tuple(items.iter().map(map).collect::<Result<_, E>>()?),
            TermKind::Proj(tuple, index) => TermKind::Proj(map(tuple)?, *index),
            TermKind::If(guard, then, otherwise) => TermKind::If(map(guard)?, map(then)?, map(otherwise)?),
            TermKind::Let(value, arm) => TermKind::Let(map(value)?, with_body(arm, map(&arm.body)?)),
            TermKind::Match(value, arms) => TermKind::Match(
                map(value)?,
                arms.iter().map(|arm| Ok(with_body(arm, map(&arm.body)?))).collect::<Result<_, E>>()?,
            ),
            TermKind::Quant(quantifier, binder, body) => {
                TermKind::Quant(*quantifier, binder.clone(), map(body)?)
            }
            TermKind::Judgement(judgement) => TermKind::Judgement(Arc::new(judgement.map_formulas(map)?)),
            TermKind::Pr(pr) => {
                let (argument, event) = (map(&pr.argument)?, map(&pr.event)?);
                TermKind::Pr(Arc::new(Probability { argument, event, ..(**pr).clone() }))
            }
        };
        Ok(if kind == *self.kind() { self.clone() } else { Term::node(kind) })
    }

    /// [`try_map_children`](Term::try_map_children) with a function that cannot fail.
    pub fn map_children(&self, mut map: impl FnMut(&Term) -> Term) -> Term {
        let Ok(mapped) = self.try_map_children(|child| Ok::<_, Infallible>(map(child)));
        mapped
    }

    /// Replaces the outermost subterms for which `replacement` gives a closed term; statements are left alone.
    ///
    /// `replacement` also sees subterms under binders, which hold indices. It is asked once about each.
    pub fn replace(&self, mut replacement: impl FnMut(&Term) -> Option<Term>) -> Term {
        type Done = FxHashMap<usize, Term>;
        fn walk(term: &Term, replacement: &mut dyn FnMut(&Term) -> Option<Term>, done: &mut Done) -> Term {
            if let Some(result) = done.get(&term.address()) {
                return result.clone();
            }
            let result =
                replacement(term).unwrap_or_else(|| term.map_children(|c| walk(c, replacement, done)));
            done.insert(term.address(), result.clone());
            result
        }
        walk(self, &mut replacement, &mut Done::default())
    }

    /// Calls `visit` on each distinct subterm, parents first, and goes into those for which it returns true.
    ///
    /// Subterms under binders hold indices. The expressions of statements are not visited.
    pub fn visit<'a>(&'a self, mut visit: impl FnMut(&'a Term) -> bool) {
        let (mut pending, mut seen) = (vec![self], FxHashSet::default());
        while let Some(term) = pending.pop() {
            if seen.insert(term.address()) && visit(term) {
                pending.extend(term.unopened_children().into_iter().rev());
            }
        }
    }

    /// Every variable and declaration that the term refers to, statements and types included, in order.
    pub fn mentions(&self) -> Vec<Mention> {
        Collector::run(&|_| true, |collector| collector.term(self))
    }

    /// The free variables and holes of every sort, in order of occurrence.
    pub fn free_vars(&self) -> Vec<Mention> {
        let wanted = |info: &Info| info.has(Contents::FREE_VAR | Contents::META | Contents::TYPE_VAR);
        let mut found = Collector::run(&wanted, |collector| collector.term(self));
        found.retain(|mention| mention.var().is_some());
        found
    }

    /// Whether the variable, of any sort, occurs.
    pub fn mentions_var(&self, var: Var) -> bool {
        self.info().may_mention(var)
            && Collector::run(&|info| info.may_mention(var), |collector| collector.term(self))
                .iter()
                .any(|mention| mention.var() == Some(var))
    }
}

impl Type {
    /// Every variable and declaration that the type refers to, in order.
    pub fn mentions(&self) -> Vec<Mention> {
        Collector::run(&|_| true, |collector| collector.ty(self))
    }
}

impl Block {
    /// Every variable and declaration that the block refers to, in order.
    pub fn mentions(&self) -> Vec<Mention> {
        Collector::run(&|_| true, |collector| collector.block(self))
    }
}

impl Module {
    /// Every variable and declaration that the module expression refers to, in order.
    pub fn mentions(&self) -> Vec<Mention> {
        Collector::run(&|_| true, |collector| collector.module(self))
    }
}

impl Sort {
    /// Every variable and declaration that the sort refers to, in order.
    pub fn mentions(&self) -> Vec<Mention> {
        Collector::run(&|_| true, |collector| collector.sort(self))
    }
}

struct Collector<'a> {
    wanted: &'a dyn Fn(&Info) -> bool,
    visited: FxHashSet<usize>,
    seen: FxHashSet<Mention>,
    found: Vec<Mention>,
}

impl Collector<'_> {
    fn run(wanted: &dyn Fn(&Info) -> bool, start: impl FnOnce(&mut Collector)) -> Vec<Mention> {
        let mut collector = Collector {
            wanted,
            visited: FxHashSet::default(),
            seen: FxHashSet::default(),
            found: Vec::new(),
        };
        start(&mut collector);
        collector.found
    }

    fn note(&mut self, mention: impl Into<Option<Mention>>) {
        if let Some(mention) = mention.into()
            && self.seen.insert(mention.clone())
        {
            self.found.push(mention);
        }
    }

    fn ty(&mut self, ty: &Type) {
        if !(self.wanted)(ty.info()) || !self.visited.insert(ty.address()) {
            return;
        }
        self.note(match ty.kind() {
            TypeKind::Var(var) => Some(Mention::TypeVar(*var)),
            TypeKind::Glob(module) => module.free().map(Mention::ModuleVar),
            TypeKind::Con(path, _) | TypeKind::Alias(path, ..) => Some(Mention::Type(*path)),
            _ => None,
        });
        deep(|| ty.children().for_each(|child| self.ty(child)));
    }

    fn module(&mut self, module: &Module) {
        self.note(match module.head {
            Head::Concrete(path) => Some(Mention::Module(path)),
            Head::Abstract(module) => module.free().map(Mention::ModuleVar),
        });
        deep(|| module.args.iter().for_each(|arg| self.module(arg)));
    }

    fn memory(&mut self, memory: Mem) {
        self.note(memory.free().map(Mention::Memory));
    }

    fn variable(&mut self, variable: ProgVar, ty: &Type) {
        if let ProgVar::Global(path) = variable {
            self.note(Mention::Global(path));
        }
        self.ty(ty);
    }

    fn locals(&mut self, locals: &MemType) {
        locals.locals.iter().for_each(|(_, ty)| self.ty(ty));
    }

    fn params<B>(&mut self, arm: &Arm<B>) {
        arm.params.iter().for_each(|(_, ty)| self.ty(ty));
    }

    fn sort(&mut self, sort: &Sort) {
        match sort {
            Sort::Value(ty) => self.ty(ty),
            Sort::Memory(locals) => self.locals(locals),
            Sort::Module(bound) => {
                self.note(Mention::Signature(bound.signature));
                bound.restriction.areas().for_each(|area| match area {
                    Area::Variable(path) => self.note(Mention::Global(*path)),
                    Area::Module(module) => self.module(module),
                });
            }
        }
    }

    fn block(&mut self, block: &Block) {
        if !(self.wanted)(block.info()) {
            return;
        }
        for statement in block.iter() {
            statement
                .target()
                .iter()
                .flat_map(|target| target.0.iter())
                .for_each(|(x, ty)| self.variable(*x, ty));
            statement.expressions().iter().for_each(|term| self.term(term));
            match statement {
                Stmt::Call(_, proc, _) => self.module(&proc.module),
                Stmt::Match(_, arms) => arms.iter().for_each(|arm| self.params(arm)),
                Stmt::Abstract(code) => {
                    code.reads.iter().chain(&code.writes).for_each(|(x, ty)| self.variable(*x, ty));
                    code.calls.iter().for_each(|proc| self.module(&proc.module));
                }
                _ => {}
            }
            deep(|| statement.blocks().into_iter().for_each(|inner| self.block(inner)));
        }
    }

    fn term(&mut self, term: &Term) {
        if !(self.wanted)(term.info()) || !self.visited.insert(term.address()) {
            return;
        }
        match term.kind() {
            TermKind::Var(var) => {
                self.ty(term.ty());
                self.note(var.free().map(|var| Mention::Value(var, term.ty().clone())));
            }
            TermKind::Op(path, args) => {
                self.note(Mention::Op(*path));
                args.iter().for_each(|arg| self.ty(arg));
                self.ty(term.ty());
            }
            TermKind::ProgVar(variable, memory) => {
                self.variable(*variable, term.ty());
                self.memory(*memory);
            }
            TermKind::Glob(module, memory) => {
                self.note(Ref::free(*module).map(Mention::ModuleVar));
                self.memory(*memory);
            }
            TermKind::App(function, args) => {
                return deep(|| {
                    std::iter::once(function).chain(args.iter()).for_each(|part| self.term(part))
                });
            }
            TermKind::Let(_, arm) => self.params(arm),
            TermKind::Match(_, arms) => arms.iter().for_each(|arm| self.params(arm)),
            TermKind::Quant(_, binder, _) => self.sort(&binder.sort),
            TermKind::Judgement(judgement) => {
                judgement.programs.iter().for_each(|program| match &program.subject {
                    Subject::Proc(proc) => self.module(&proc.module),
                    Subject::Block(locals, _) => self.locals(locals),
                });
                judgement.blocks().into_iter().for_each(|block| self.block(block));
                if let Logic::Hoare { raises } = &judgement.logic {
                    raises.iter().for_each(|(exception, _)| self.note(exception.map(Mention::Op)));
                }
            }
            TermKind::Pr(probability) => {
                self.module(&probability.proc.module);
                self.memory(probability.initial);
            }
            TermKind::Int(_) | TermKind::Tuple(_) | TermKind::Proj(..) | TermKind::If(..) => {}
        }
        deep(|| term.unopened_children().into_iter().for_each(|child| self.term(child)));
    }
}
