//! Opening and closing binders.

use std::sync::Arc;

use crate::info::Depth;
use crate::subst::{Mode, Values, Walker};
use crate::{Block, Contents, Info, Mem, MemType, ModuleBound, ModuleImage, Name, Term, TermKind, Type, Var};

/// How a term binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Quantifier {
    Forall,
    Exists,
    Lambda,
}

/// What a variable ranges over.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Sort {
    Value(Type),
    Memory(MemType),
    Module(Arc<ModuleBound>),
}

/// A binder that has not been opened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binder {
    /// The name that the variable takes by default.
    pub name: Name,
    /// What it ranges over.
    pub sort: Sort,
}

/// A free variable with its sort: what opening a binder gives, and closing one takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// The variable.
    pub var: Var,
    /// What it ranges over.
    pub sort: Sort,
}

/// A term or block under the value binders of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm<B> {
    pub(crate) params: Arc<[(Name, Type)]>,
    pub(crate) body: B,
}

/// What an [`Arm`] can hold: a term or a block.
pub trait Bindable: Sized {
    #[doc(hidden)]
    fn close_over(&self, vars: &[(Var, Type)]) -> Self;
    #[doc(hidden)]
    fn open_with(&self, values: &[Term]) -> Self;
}

impl Sort {
    pub(crate) fn depth(&self) -> Depth {
        match self {
            Sort::Value(_) => Depth::values(1),
            Sort::Memory(_) => Depth::memories(1),
            Sort::Module(_) => Depth::modules(1),
        }
    }

    pub(crate) fn record(&self, info: &mut Info) {
        match self {
            Sort::Value(ty) => info.add(ty.info()),
            Sort::Memory(locals) => locals.record(info),
            Sort::Module(bound) => info.add(&bound.info()),
        }
    }
}

impl Binding {
    /// A value variable.
    pub fn value(var: Var, ty: Type) -> Binding {
        Binding { var, sort: Sort::Value(ty) }
    }

    /// A memory variable.
    pub fn memory(var: Var, locals: MemType) -> Binding {
        Binding { var, sort: Sort::Memory(locals) }
    }

    /// A module variable.
    pub fn module(var: Var, bound: ModuleBound) -> Binding {
        Binding { var, sort: Sort::Module(Arc::new(bound)) }
    }

    /// The variable as a term, if it ranges over values.
    pub fn term(&self) -> Option<Term> {
        match &self.sort {
            Sort::Value(ty) => Some(Term::var(self.var, ty.clone())),
            _ => None,
        }
    }
}

impl<B: Bindable> Arm<B> {
    /// Binds `vars` in `body`.
    pub fn new(vars: &[(Var, Type)], body: &B) -> Arm<B> {
        Arm {
            params: vars.iter().map(|(var, ty)| (var.name(), ty.clone())).collect(),
            body: body.close_over(vars),
        }
    }

    /// The body, with fresh variables for the bound ones.
    pub fn open(&self) -> (Vec<(Var, Type)>, B) {
        let vars: Vec<_> = self.params.iter().map(|(name, ty)| (Var::fresh(*name), ty.clone())).collect();
        let values: Vec<_> = vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect();
        (vars, self.instantiate(&values))
    }

    /// The body, with one value for each bound variable.
    pub fn instantiate(&self, values: &[Term]) -> B {
        self.body.open_with(values)
    }
}

impl<B> Arm<B> {
    /// The names and types of the bound variables.
    pub fn params(&self) -> &[(Name, Type)] {
        &self.params
    }

    /// The body, in which the bound variables are indices.
    pub fn unopened(&self) -> &B {
        &self.body
    }

    pub(crate) fn depth(&self) -> Depth {
        Depth::values(self.params.len() as u32)
    }

    pub(crate) fn record(&self, body: &Info, info: &mut Info) {
        self.params.iter().for_each(|(_, ty)| info.add(ty.info()));
        info.add_under(body, self.depth());
    }
}

fn value_bindings(vars: &[(Var, Type)]) -> Vec<Binding> {
    vars.iter().map(|(var, ty)| Binding::value(*var, ty.clone())).collect()
}

impl Bindable for Term {
    fn close_over(&self, vars: &[(Var, Type)]) -> Term {
        self.close(&value_bindings(vars))
    }

    fn open_with(&self, values: &[Term]) -> Term {
        Walker::new(Mode::Open(Values { values, ..Values::default() })).term(self)
    }
}

impl Bindable for Block {
    fn close_over(&self, vars: &[(Var, Type)]) -> Block {
        Walker::new(Mode::close(&value_bindings(vars))).block(self)
    }

    fn open_with(&self, values: &[Term]) -> Block {
        Walker::new(Mode::Open(Values { values, ..Values::default() })).block(self)
    }
}

impl Term {
    /// Binds the variables in `body`, the first outermost.
    pub fn quantify(quantifier: Quantifier, bindings: &[Binding], body: &Term) -> Term {
        let mut term = body.close(bindings);
        for (position, binding) in bindings.iter().enumerate().rev() {
            let sort = match binding.sort_info().has(Contents::FREE_VAR | Contents::META) {
                true => Walker::new(Mode::close(&bindings[..position])).sort(&binding.sort),
                false => binding.sort.clone(),
            };
            term = Term::node(TermKind::Quant(quantifier, Binder { name: binding.var.name(), sort }, term));
        }
        term
    }

    /// `forall bindings, body`
    pub fn forall(bindings: &[Binding], body: &Term) -> Term {
        Term::quantify(Quantifier::Forall, bindings, body)
    }

    /// `exists bindings, body`
    pub fn exists(bindings: &[Binding], body: &Term) -> Term {
        Term::quantify(Quantifier::Exists, bindings, body)
    }

    /// `fun vars => body`
    pub fn lambda(vars: &[(Var, Type)], body: &Term) -> Term {
        Term::quantify(Quantifier::Lambda, &value_bindings(vars), body)
    }

    /// `let (vars) = value in body`
    pub fn let_in(vars: &[(Var, Type)], value: Term, body: &Term) -> Term {
        Term::node(TermKind::Let(value, Arm::new(vars, body)))
    }

    /// Opens the outermost binder, if it is a `quantifier`, with a fresh variable.
    pub fn open(&self, quantifier: Quantifier) -> Option<(Binding, Term)> {
        let (mut bindings, body) = self.open_with_vars(quantifier, 1, |binder| Var::fresh(binder.name));
        Some((bindings.pop()?, body))
    }

    /// Opens all the outermost binders that are a `quantifier`, with fresh variables.
    pub fn open_all(&self, quantifier: Quantifier) -> (Vec<Binding>, Term) {
        self.open_with_vars(quantifier, usize::MAX, |binder| Var::fresh(binder.name))
    }

    /// Opens at most `limit` outermost binders that are a `quantifier`, with variables from `choose`.
    pub fn open_with_vars(
        &self,
        quantifier: Quantifier,
        limit: usize,
        mut choose: impl FnMut(&Binder) -> Var,
    ) -> (Vec<Binding>, Term) {
        let (mut values, mut memories, mut modules) = (Vec::new(), Vec::new(), Vec::new());
        let (mut bindings, mut body) = (Vec::new(), self);
        while let TermKind::Quant(found, binder, inner) = body.kind()
            && *found == quantifier
            && bindings.len() < limit
        {
            let var = choose(binder);
            let sort = match modules.is_empty() {
                true => binder.sort.clone(),
                false => Walker::new(Mode::Open(Values { modules: &modules, ..Values::default() }))
                    .sort(&binder.sort),
            };
            match &sort {
                Sort::Value(ty) => values.push(Term::var(var, ty.clone())),
                Sort::Memory(_) => memories.push(Mem::from(var)),
                Sort::Module(_) => modules.push(ModuleImage::of_var(var)),
            }
            bindings.push(Binding { var, sort });
            body = inner;
        }
        let opened = Values { values: &values, memories: &memories, modules: &modules, reduce: false };
        (bindings, Walker::new(Mode::Open(opened)).term(body))
    }

    /// Applies a function, and reduces the redexes that this makes.
    pub fn beta_app(&self, args: &[Term]) -> Term {
        self.contract(args, true)
    }

    /// Gives a function's parameters their values, and leaves the redexes that this makes.
    pub fn expand_with(&self, args: &[Term]) -> Term {
        self.contract(args, false)
    }

    fn contract(&self, args: &[Term], reduce: bool) -> Term {
        let (mut body, mut used) = (self, 0);
        while let TermKind::Quant(Quantifier::Lambda, Binder { sort: Sort::Value(domain), .. }, inner) =
            body.kind()
            && args.get(used).is_some_and(|arg| arg.ty().same_as(domain))
        {
            body = inner;
            used += 1;
        }
        let (bound, rest) = args.split_at(used);
        let opened =
            || Walker::new(Mode::Open(Values { values: bound, reduce, ..Values::default() })).term(body);
        match used {
            0 => Term::app(self.clone(), rest),
            _ if rest.is_empty() => opened(),
            _ => crate::deep(|| opened().contract(rest, reduce)),
        }
    }

    pub(crate) fn close(&self, bindings: &[Binding]) -> Term {
        Walker::new(Mode::close(bindings)).term(self)
    }
}

impl Binding {
    pub(crate) fn sort_info(&self) -> Info {
        let mut info = Info::default();
        self.sort.record(&mut info);
        info
    }
}
