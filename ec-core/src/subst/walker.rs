//! The traversal behind every substitution. What happens at variables is in `leaves`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::info::Depth;
use crate::{
    Area, Arm, Binder, Binding, Block, Contents, Info, Judgement, Logic, Lvalue, Mem, MemType, ModuleBound,
    ModuleImage, Namespace, Probability, Proc, ProgVar, Program, Restriction, Sort, Stmt, Subject, Subst,
    Term, TermKind, Type, TypeKind, Unifier, UnknownCode, deep,
};

/// What a [`Walker`] does.
#[derive(Clone, Copy)]
pub(crate) enum Mode<'a> {
    /// Replaces the loose indices.
    Open(Values<'a>),
    /// Turns variables into indices; the second field summarises them.
    Close(&'a [Binding], u64),
    /// Turns one abstract module into an index, in a term that may have loose values and memories.
    CloseModule(crate::Var),
    /// Moves a term under further binders.
    Shift(Depth),
    /// Replaces free variables, declarations and unknown types.
    Replace(&'a Subst, Option<&'a Unifier>),
}

/// Values for binders of each sort, outermost first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Values<'a> {
    pub values: &'a [Term],
    pub memories: &'a [Mem],
    pub modules: &'a [ModuleImage],
    /// Whether a function that lands at the head of an application is applied.
    pub reduce: bool,
}

pub(crate) struct Walker<'a> {
    pub(super) mode: Mode<'a>,
    /// The binders crossed so far. It stays zero when the result does not depend on it.
    pub(super) depth: Depth,
    /// Whether the walk is in the statements of a judgement, which have a current memory of their own.
    pub(super) in_program: bool,
    visits: usize,
    terms: FxHashMap<(usize, Depth, bool), Term>,
    types: FxHashMap<(usize, u32), Type>,
}

/// Small terms, which are most, are not worth a table of results.
const MEMOISE_AFTER: usize = 32;

impl<'a> Mode<'a> {
    pub(crate) fn close(bindings: &'a [Binding]) -> Mode<'a> {
        Mode::Close(bindings, bindings.iter().fold(0, |mask, binding| mask | binding.var.mask()))
    }
}

impl<'a> Walker<'a> {
    pub(crate) fn new(mode: Mode<'a>) -> Walker<'a> {
        let (terms, types) = Default::default();
        Walker { mode, depth: Depth::default(), in_program: false, visits: 0, terms, types }
    }

    pub(crate) fn ty(&mut self, ty: &Type) -> Type {
        if !self.touches(ty.info()) {
            return ty.clone();
        }
        let key = (ty.address(), self.depth.modules);
        if let Some(result) = self.types.get(&key) {
            return result.clone();
        }
        let result = match ty.kind() {
            TypeKind::Var(_) | TypeKind::Meta(_) | TypeKind::Glob(_) => self.type_leaf(ty),
            TypeKind::Con(..) | TypeKind::Alias(..) => deep(|| self.named_type(ty)),
            TypeKind::Tuple(items) => rebuilt_type(ty, deep(|| TypeKind::Tuple(self.types(items)))),
            TypeKind::Fun(from, to) => rebuilt_type(ty, deep(|| TypeKind::Fun(self.ty(from), self.ty(to)))),
        };
        if self.worth_memoising() {
            self.types.insert(key, result.clone());
        }
        result
    }

    pub(crate) fn term(&mut self, term: &Term) -> Term {
        if !self.touches(term.info()) {
            return term.clone();
        }
        let key = (term.address(), self.depth, self.in_program);
        if let Some(result) = self.terms.get(&key) {
            return result.clone();
        }
        let result = deep(|| self.rebuild(term));
        if self.worth_memoising() {
            self.terms.insert(key, result.clone());
        }
        result
    }

    pub(crate) fn block(&mut self, block: &Block) -> Block {
        match self.touches(block.info()) {
            true => deep(|| block.iter().map(|statement| self.statement(statement)).collect()),
            false => block.clone(),
        }
    }

    pub(crate) fn sort(&mut self, sort: &Sort) -> Sort {
        match sort {
            Sort::Value(ty) => Sort::Value(self.ty(ty)),
            Sort::Memory(locals) => Sort::Memory(self.locals(locals)),
            Sort::Module(bound) => Sort::Module(Arc::new(self.bound(bound))),
        }
    }

    pub(super) fn proc(&mut self, proc: &Proc) -> Proc {
        Proc { module: self.module(&proc.module), name: proc.name }
    }

    pub(super) fn locals(&mut self, locals: &MemType) -> MemType {
        MemType { locals: self.typed(&locals.locals), packed_as: locals.packed_as }
    }

    pub(super) fn bound(&mut self, bound: &ModuleBound) -> ModuleBound {
        let Restriction { allowed, excluded } = &bound.restriction;
        let restriction = Restriction {
            allowed: allowed.as_ref().map(|areas| self.areas(areas)),
            excluded: self.areas(excluded),
        };
        ModuleBound { signature: self.renamed(Namespace::Signature, bound.signature), restriction }
    }

    pub(super) fn types(&mut self, types: &[Type]) -> Arc<[Type]> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    fn touches(&self, info: &Info) -> bool {
        match self.mode {
            Mode::Open(_) | Mode::Shift(_) => info.loose.exceeds(self.depth),
            Mode::Close(_, mask) => info.vars & mask != 0 || info.loose.exceeds(self.depth),
            Mode::CloseModule(var) => info.may_mention(var),
            Mode::Replace(subst, unifier) => {
                info.vars & subst.mask != 0
                    || subst.paths.is_some()
                    || unifier.is_some() && info.has(Contents::TYPE_META)
                    || subst.current.is_some() && info.has(Contents::CURRENT_MEMORY)
            }
        }
    }

    fn worth_memoising(&mut self) -> bool {
        self.visits += 1;
        self.visits > MEMOISE_AFTER
    }

    fn under<T>(&mut self, binders: Depth, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.depth;
        if !matches!(self.mode, Mode::Replace(subst, _) if !subst.shifts) {
            self.depth = outer + binders;
        }
        let result = walk(self);
        self.depth = outer;
        result
    }

    fn typed<K: Copy>(&mut self, items: &[(K, Type)]) -> Arc<[(K, Type)]> {
        items.iter().map(|(key, ty)| (*key, self.ty(ty))).collect()
    }

    fn arm<B>(&mut self, arm: &Arm<B>, walk: fn(&mut Self, &B) -> B) -> Arm<B> {
        Arm {
            params: self.typed(&arm.params),
            body: self.under(arm.depth(), |walker| walk(walker, &arm.body)),
        }
    }

    fn areas(&mut self, areas: &[Area]) -> Vec<Area> {
        let area = |area: &Area| match area {
            Area::Variable(path) => vec![Area::Variable(self.global(*path))],
            Area::Module(module) => self.module_areas(module),
        };
        areas.iter().flat_map(area).collect()
    }

    fn rebuild(&mut self, term: &Term) -> Term {
        let kind = match term.kind() {
            TermKind::Var(var) => return self.value(*var, term),
            TermKind::Int(_) => return term.clone(),
            TermKind::Op(path, args) => return self.op(*path, args, term),
            TermKind::Glob(module, memory) => return self.glob(*module, *memory),
            TermKind::ProgVar(variable, memory) => {
                return Term::prog_var(self.variable(*variable), self.ty(term.ty()), self.memory(*memory));
            }
            TermKind::App(function, args) => {
                let head = self.term(function);
                let mapped: Arc<[Term]> = args.iter().map(|arg| self.term(arg)).collect();
                return match head == *function {
                    true if mapped == *args => term.clone(),
                    false if self.reduces_at(function) => head.beta_app(&mapped),
                    _ => Term::app(head, mapped),
                };
            }
            TermKind::Tuple(items) => TermKind::Tuple(items.iter().map(|item| self.term(item)).collect()),
            TermKind::Proj(tuple, index) => TermKind::Proj(self.term(tuple), *index),
            TermKind::If(guard, then, other) => {
                TermKind::If(self.term(guard), self.term(then), self.term(other))
            }
            TermKind::Let(value, arm) => TermKind::Let(self.term(value), self.arm(arm, Self::term)),
            TermKind::Match(value, arms) => {
                TermKind::Match(self.term(value), arms.iter().map(|arm| self.arm(arm, Self::term)).collect())
            }
            TermKind::Quant(quantifier, binder, body) => TermKind::Quant(
                *quantifier,
                Binder { name: binder.name, sort: self.sort(&binder.sort) },
                self.under(binder.sort.depth(), |walker| walker.term(body)),
            ),
            TermKind::Judgement(judgement) => TermKind::Judgement(Arc::new(self.judgement(judgement))),
            TermKind::Pr(pr) => TermKind::Pr(Arc::new(Probability {
                proc: self.proc(&pr.proc),
                argument: self.term(&pr.argument),
                initial: self.memory(pr.initial),
                memory: pr.memory,
                event: self.under(Depth::memories(1), |walker| walker.term(&pr.event)),
            })),
        };
        if kind == *term.kind() { term.clone() } else { Term::node(kind) }
    }

    fn judgement(&mut self, judgement: &Judgement) -> Judgement {
        let mut result = self.under(judgement.depth(), |walker| judgement.with_formulas(|f| walker.term(f)));
        let outer = std::mem::replace(&mut self.in_program, true);
        for Program { subject, .. } in &mut result.programs {
            *subject = match &*subject {
                Subject::Proc(proc) => Subject::Proc(self.proc(proc)),
                Subject::Block(locals, block) => Subject::Block(self.locals(locals), self.block(block)),
            };
        }
        match &mut result.logic {
            Logic::Eager { before, after } => (*before, *after) = (self.block(before), self.block(after)),
            Logic::Hoare { raises } => {
                for exception in raises.iter_mut().filter_map(|(exception, _)| exception.as_mut()) {
                    *exception = self.exception(*exception);
                }
            }
            _ => {}
        }
        self.in_program = outer;
        result
    }

    fn variables<C: FromIterator<(ProgVar, Type)>>(&mut self, variables: &[(ProgVar, Type)]) -> C {
        variables.iter().map(|(variable, ty)| (self.variable(*variable), self.ty(ty))).collect()
    }

    fn statement(&mut self, statement: &Stmt) -> Stmt {
        match statement {
            Stmt::Assign(target, value) => Stmt::Assign(Lvalue(self.variables(&target.0)), self.term(value)),
            Stmt::Sample(target, from) => Stmt::Sample(Lvalue(self.variables(&target.0)), self.term(from)),
            Stmt::Call(target, proc, args) => Stmt::Call(
                target.as_ref().map(|target| Lvalue(self.variables(&target.0))),
                self.proc(proc),
                args.iter().map(|arg| self.term(arg)).collect(),
            ),
            Stmt::If(guard, then, other) => Stmt::If(self.term(guard), self.block(then), self.block(other)),
            Stmt::While(guard, body) => Stmt::While(self.term(guard), self.block(body)),
            Stmt::Match(value, arms) => {
                Stmt::Match(self.term(value), arms.iter().map(|arm| self.arm(arm, Self::block)).collect())
            }
            Stmt::Raise(exception) => Stmt::Raise(self.term(exception)),
            Stmt::Abstract(code) => Stmt::Abstract(Arc::new(UnknownCode {
                var: code.var,
                reads: self.variables(&code.reads),
                writes: self.variables(&code.writes),
                calls: code.calls.iter().map(|proc| self.proc(proc)).collect(),
            })),
        }
    }
}

pub(super) fn rebuilt_type(original: &Type, kind: TypeKind) -> Type {
    if kind == *original.kind() { original.clone() } else { Type::new(kind) }
}
