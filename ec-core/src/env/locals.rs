//! The local context: the variables and hypotheses of a goal, and the declared modules of a section.

use std::sync::Arc;

use super::stack::Stack;
use crate::{
    Binding, Contents, Env, MemType, Mention, ModuleBound, Name, Result, Sort, Term, Type, Var, error,
};

/// An entry of the local context.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Local {
    /// Its identity and name.
    pub var: Var,
    /// What it is.
    pub kind: LocalKind,
}

/// What a [`Local`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LocalKind {
    /// A type variable.
    Type,
    /// A variable.
    Value(Type),
    /// A variable that stands for a term.
    Definition(Term),
    /// A memory.
    Memory(MemType),
    /// An abstract module.
    Module(Arc<ModuleBound>),
    /// An assumption.
    Hypothesis(Term),
}

impl Local {
    /// The variable and its sort, unless this is a type variable or a hypothesis.
    pub fn binding(&self) -> Option<Binding> {
        let sort = match &self.kind {
            LocalKind::Value(ty) => Sort::Value(ty.clone()),
            LocalKind::Definition(value) => Sort::Value(value.ty().clone()),
            LocalKind::Memory(locals) => Sort::Memory(locals.clone()),
            LocalKind::Module(bound) => Sort::Module(bound.clone()),
            LocalKind::Type | LocalKind::Hypothesis(_) => return None,
        };
        Some(Binding { var: self.var, sort })
    }

    /// The variable as a term, if it is a value.
    pub fn term(&self) -> Option<Term> {
        self.binding()?.term()
    }

    /// The statement, if this is a hypothesis.
    pub fn hypothesis(&self) -> Option<&Term> {
        match &self.kind {
            LocalKind::Hypothesis(statement) => Some(statement),
            _ => None,
        }
    }

    /// Equality up to the names of bound variables and type aliases.
    pub(crate) fn same_as(&self, other: &Local) -> bool {
        match (&self.kind, &other.kind) {
            (LocalKind::Hypothesis(a), LocalKind::Hypothesis(b))
            | (LocalKind::Definition(a), LocalKind::Definition(b)) => self.var == other.var && a.alpha_eq(b),
            _ => self == other,
        }
    }

    /// Whether this entry mentions the variable.
    pub fn depends_on(&self, var: Var) -> bool {
        match &self.kind {
            LocalKind::Definition(term) | LocalKind::Hypothesis(term) => term.mentions_var(var),
            _ => self.binding().is_some_and(|binding| {
                binding.sort_info().may_mention(var)
                    && binding.sort.mentions().iter().any(|m| m.var() == Some(var))
            }),
        }
    }
}

impl From<Binding> for Local {
    fn from(Binding { var, sort }: Binding) -> Local {
        let kind = match sort {
            Sort::Value(ty) => LocalKind::Value(ty),
            Sort::Memory(locals) => LocalKind::Memory(locals),
            Sort::Module(bound) => LocalKind::Module(bound),
        };
        Local { var, kind }
    }
}

impl Env {
    /// The environment with one more local. This makes no goal, so it assumes nothing.
    pub fn with_local(&self, local: impl Into<Local>) -> Env {
        let local = local.into();
        let has_definitions = self.has_definitions || matches!(local.kind, LocalKind::Definition(_));
        let mut locals = self.locals.clone();
        locals.push(local);
        Env { globals: self.globals.clone(), locals, has_definitions }
    }

    /// The environment with these variables in scope.
    pub fn with_bindings(&self, bindings: &[Binding]) -> Env {
        bindings.iter().fold(self.clone(), |env, binding| env.with_local(binding.clone()))
    }

    /// The environment with no locals. Declared modules stay.
    pub fn without_locals(&self) -> Env {
        Env { globals: self.globals.clone(), locals: Stack::default(), has_definitions: false }
    }

    /// The locals, newest first. The declared modules of sections are not among them.
    pub fn locals(&self) -> impl Iterator<Item = &Local> {
        self.locals.iter()
    }

    pub(crate) fn local_count(&self) -> usize {
        self.locals.len()
    }

    /// Whether every term reduces alike in both, because they share their declarations and local definitions.
    pub fn computes_like(&self, other: &Env) -> bool {
        let is_definition = |local: &&Local| matches!(local.kind, LocalKind::Definition(_));
        Arc::ptr_eq(&self.globals, &other.globals)
            && (!self.has_definitions && !other.has_definitions
                || self.locals().filter(is_definition).eq(other.locals().filter(is_definition)))
    }

    /// The locals, oldest first.
    pub fn locals_in_order(&self) -> Vec<&Local> {
        let mut locals: Vec<&Local> = self.locals().collect();
        locals.reverse();
        locals
    }

    /// The environment with these locals, oldest first, in place of its own.
    pub(crate) fn with_locals(&self, locals: Vec<Local>) -> Env {
        let has_definitions = locals.iter().any(|local| matches!(local.kind, LocalKind::Definition(_)));
        let mut list = Stack::default();
        locals.into_iter().for_each(|local| list.push(local));
        Env { globals: self.globals.clone(), locals: list, has_definitions }
    }

    /// The declared modules of the open sections, newest first.
    pub fn declared_modules(&self) -> impl Iterator<Item = &Local> {
        self.globals.declared_modules.iter().rev()
    }

    /// The local or declared module with this identity.
    pub fn local(&self, var: Var) -> Option<&Local> {
        self.locals_named(var.name()).chain(self.declared_modules()).find(|local| local.var == var)
    }

    /// The newest local with this name.
    pub fn local_named(&self, name: Name) -> Option<&Local> {
        self.locals_named(name).next()
    }

    /// All the locals of this name, newest first.
    pub fn locals_named(&self, name: Name) -> impl Iterator<Item = &Local> {
        self.locals.named(name)
    }

    /// The hypotheses and their statements, newest first.
    pub fn hypotheses(&self) -> impl Iterator<Item = (Var, &Term)> {
        self.locals().filter_map(|local| Some((local.var, local.hypothesis()?)))
    }

    /// What a local definition stands for.
    pub fn definition(&self, var: Var) -> Option<&Term> {
        match &self.has_definitions.then(|| self.local(var))??.kind {
            LocalKind::Definition(value) => Some(value),
            _ => None,
        }
    }

    /// What is known of an abstract module.
    pub fn module_bound(&self, var: Var) -> Result<&Arc<ModuleBound>> {
        match self.local(var).map(|local| &local.kind) {
            Some(LocalKind::Module(bound)) => Ok(bound),
            _ => Err(error!(Type, "the module ", var, " is not in scope")),
        }
    }

    /// Checks that a term is well typed and closed, has no holes, and uses only variables of this context.
    pub fn check_term(&self, term: &Term) -> Result<()> {
        let info = term.info();
        if info.has(Contents::META | Contents::TYPE_META) {
            return Err(error!(Type, "not all the placeholders of ", term, " can be inferred"));
        }
        term.clone().checked()?;
        if !info.is_closed() || info.has(Contents::CURRENT_MEMORY) {
            return Err(error!(Type, "the term ", term, " has escaped from a binder"));
        }
        self.check_mentions(&term.free_vars())
    }

    pub(crate) fn check_mentions(&self, mentions: &[Mention]) -> Result<()> {
        for (var, mention) in mentions.iter().filter_map(|mention| Some((mention.var()?, mention))) {
            let in_scope = self.local(var).is_some_and(|local| match (mention, &local.kind) {
                (Mention::Value(_, ty), LocalKind::Value(declared)) => ty.same_as(declared),
                (Mention::Value(_, ty), LocalKind::Definition(value)) => ty.same_as(value.ty()),
                (Mention::Memory(_), LocalKind::Memory(_))
                | (Mention::ModuleVar(_), LocalKind::Module(_))
                | (Mention::TypeVar(_), LocalKind::Type) => true,
                _ => false,
            });
            if !in_scope {
                return Err(error!(Type, "the variable ", var, " is not in scope"));
            }
        }
        Ok(())
    }
}
