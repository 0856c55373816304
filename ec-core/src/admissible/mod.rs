//! The only way into an [`Env`]: each declaration is checked, and the facts that it implies are derived.

mod calls;
mod datatype;
mod exception;
mod mentions;
mod module;
mod own_uses;
mod recursion;
mod schemes;
mod semantics;

use std::sync::Arc;

use crate::{
    Binding, Contents, Decl, Env, Fact, FactKind, Info, Label, Mention, Namespace, OpBody, OpDecl, Path,
    Quantifier, Result, Sort, Term, Type, TypeBody, TypeDecl, Var, error,
};

pub use schemes::{datatype_body, inductive_body, record_body};

/// A checked declaration, and those that come with it: constructors, induction principles, submodules.
#[derive(Clone)]
pub struct Definition {
    main: Decl,
    derived: Vec<Decl>,
}

impl Definition {
    /// What was declared.
    pub fn main(&self) -> &Decl {
        &self.main
    }

    /// What came with it.
    pub fn derived(&self) -> &[Decl] {
        &self.derived
    }

    /// The main declaration, then the derived ones.
    pub fn decls(&self) -> impl Iterator<Item = &Decl> {
        std::iter::once(&self.main).chain(&self.derived)
    }

    /// The path of the main declaration.
    pub fn path(&self) -> Path {
        self.main.key().1
    }
}

impl Env {
    /// Declares a type. A datatype must be strictly positive and inhabited.
    pub fn define_type(&mut self, decl: TypeDecl) -> Result<Definition> {
        let decl = Arc::new(decl);
        let main = Decl::Type(decl.clone());
        let recursive = matches!(decl.body, TypeBody::Data(_));
        self.check_scope(&main, &decl.params, &[], recursive)?;
        let mut extended = self.clone();
        extended.insert_new(main.clone())?;
        let derived = match &decl.body {
            TypeBody::Data(data) => {
                datatype::check(self, &decl, data)?;
                schemes::derive_from_datatype(&mut extended, &decl, data)?
            }
            TypeBody::Subtype { carrier, predicate } => {
                expect_type(predicate, &Type::fun(carrier.clone(), Type::bool()))?;
                Vec::new()
            }
            TypeBody::Abstract | TypeBody::Alias(_) => Vec::new(),
        };
        *self = extended;
        Ok(Definition { main, derived })
    }

    /// Declares an operator, predicate or exception. Recursion must be structural.
    pub fn define_op(&mut self, decl: OpDecl) -> Result<Definition> {
        let decl = Arc::new(decl);
        let main = Decl::Op(decl.clone());
        check_finished(decl.ty.info(), decl.path)?;
        let mut facts = Vec::new();
        match &decl.body {
            OpBody::Abstract => {}
            OpBody::Plain(body) | OpBody::Abbreviation { body, .. } => expect_type(body, &decl.ty)?,
            OpBody::Recursive(fixpoint) => recursion::check(self, &decl, fixpoint)?,
            OpBody::Inductive(predicate) => facts = schemes::derive_from_predicate(&decl, predicate)?,
            OpBody::Exception if decl.params.is_empty() && decl.ty.uncurried().1.same_as(&Type::exn()) => {
                exception::check(self, &decl)?
            }
            _ => return Err(error!(Type, decl.path, " cannot be declared on its own")),
        }
        let recursive = matches!(decl.body, OpBody::Recursive(_));
        self.check_scope(&main, &decl.params, &[], recursive)?;
        self.insert_all(main, facts)
    }

    /// Assumes a statement.
    pub fn add_axiom(
        &mut self,
        label: impl Into<Label>,
        params: Vec<Var>,
        statement: Term,
    ) -> Result<Definition> {
        self.add_fact(Fact::new(label, params, FactKind::Axiom, statement))
    }

    /// Adds a statement that the caller proves separately, in the environment as it was before.
    pub fn add_lemma(
        &mut self,
        label: impl Into<Label>,
        params: Vec<Var>,
        statement: Term,
    ) -> Result<Definition> {
        self.add_fact(Fact::new(label, params, FactKind::Lemma, statement))
    }

    /// Adds a lemma on trust, and leaves it to `state` to give its type parameters and statement when they
    /// are first needed. If that fails, the statement is ill typed, and so of no use to any proof.
    pub fn add_deferred_lemma(
        &mut self,
        label: Label,
        state: impl Fn() -> Option<(Vec<Var>, Term)> + Send + Sync + 'static,
    ) -> Result<Definition> {
        let well_formed =
            |(params, statement): &(Vec<Var>, Term)| check_statement(params, statement, |_| false).is_ok();
        let checked = move || state().filter(well_formed).unwrap_or_else(|| (Vec::new(), Term::ill_typed()));
        self.add_unchecked_fact(Fact::deferred(label, checked))
    }

    /// Adds `forall x1 .. xn, op x1 .. xn = body`, for the first `arity` parameters of a defined operator.
    pub fn add_defining_equation(&mut self, path: Path, op: Path, arity: usize) -> Result<Definition> {
        let decl = self.op_decl(op)?.clone();
        let OpBody::Plain(body) = &decl.body else {
            return Err(error!(Type, "only an operator that is defined by one formula can be axiomatized"));
        };
        let (bindings, body) =
            body.open_with_vars(Quantifier::Lambda, arity, |binder| Var::fresh(binder.name));
        let args: Vec<Term> = bindings.iter().filter_map(Binding::term).collect();
        let statement = Term::forall(&bindings, &Term::equal(Term::app(decl.generic(), args), body));
        self.add_fact(Fact::new(path, decl.params.clone(), FactKind::Definitional, statement))
    }

    /// Checks a definition by a formula, without declaring it.
    pub(crate) fn check_plain_op(&self, decl: OpDecl) -> Result<()> {
        if let OpBody::Plain(body) = &decl.body {
            expect_type(body, &decl.ty)?;
        }
        let params = decl.params.clone();
        self.check_scope(&Decl::Op(Arc::new(decl)), &params, &[], false)
    }

    pub(crate) fn add_fact(&mut self, fact: Fact) -> Result<Definition> {
        check_statement(fact.params(), fact.statement(), |module| self.is_declared_module(module))?;
        self.add_unchecked_fact(fact)
    }

    /// Adds a fact without looking at its statement, which may be yet to compute.
    pub(crate) fn add_unchecked_fact(&mut self, fact: Fact) -> Result<Definition> {
        self.insert_all(Decl::Fact(Arc::new(fact)), Vec::new())
    }

    /// Checks that a declaration mentions only what exists.
    pub(crate) fn check_scope(
        &self,
        decl: &Decl,
        types: &[Var],
        modules: &[Var],
        recursive: bool,
    ) -> Result<()> {
        let own = decl.key();
        for mention in decl.mentions() {
            crate::effort::count(crate::effort::NODE_STEPS);
            let in_scope = match (&mention, mention.declaration()) {
                (Mention::Global(path), _) => self.global_type(*path).is_ok(),
                (_, Some(key)) if key == own && self.get(key.0, key.1).is_none() => recursive,
                // `islossless` and `0.5` stand for terms over library symbols, required or not.
                (_, Some(key)) => self.get(key.0, key.1).is_some() || key.1.known().is_some(),
                (Mention::TypeVar(var), _) => types.contains(var),
                (Mention::ModuleVar(var), _) => modules.contains(var) || self.is_declared_module(*var),
                _ => false,
            };
            if !in_scope {
                return Err(error!(Type, own.1, " depends on ", mention.piece(), ", which is not in scope"));
            }
        }
        Ok(())
    }

    fn is_declared_module(&self, var: Var) -> bool {
        self.declared_modules().any(|local| local.var == var)
    }

    fn insert_all(&mut self, main: Decl, derived: Vec<Decl>) -> Result<Definition> {
        let definition = Definition { main, derived };
        if definition.derived.is_empty() {
            self.insert_new(definition.main.clone())?;
        } else {
            let mut extended = self.clone();
            definition.decls().try_for_each(|decl| extended.insert_new(decl.clone()))?;
            *self = extended;
        }
        Ok(definition)
    }

    fn insert_new(&mut self, decl: Decl) -> Result<()> {
        let (namespace, path) = decl.key();
        if self.get(namespace, path).is_some() {
            return Err(error!(Type, "the ", namespace.noun(), " ", path.name(), " is already declared"));
        }
        self.insert(decl);
        Ok(())
    }
}

impl Namespace {
    /// What a declaration of this kind is called in messages.
    pub fn noun(self) -> &'static str {
        match self {
            Namespace::Type => "type",
            Namespace::Op => "operator",
            Namespace::Fact => "axiom or lemma",
            Namespace::Module => "module",
            Namespace::Signature => "module type",
        }
    }
}

impl OpDecl {
    /// The operator at its own type parameters.
    pub fn generic(&self) -> Term {
        Term::raw_op(self.path, type_vars(&self.params), self.ty.clone())
    }
}

pub(crate) fn type_vars(params: &[Var]) -> Vec<Type> {
    params.iter().copied().map(Type::var).collect()
}

pub(crate) fn value_bindings(vars: &[(Var, Type)]) -> Vec<Binding> {
    vars.iter().map(|(var, ty)| Binding { var: *var, sort: Sort::Value(ty.clone()) }).collect()
}

pub(crate) fn value_terms(vars: &[(Var, Type)]) -> Vec<Term> {
    vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect()
}

fn check_statement(params: &[Var], statement: &Term, is_declared: impl Fn(Var) -> bool) -> Result<()> {
    expect_type(statement, &Type::bool())?;
    let is_bound = |mention: &Mention| match mention {
        Mention::TypeVar(var) => params.contains(var),
        Mention::ModuleVar(var) => is_declared(*var),
        _ => false,
    };
    match statement.free_vars().iter().find(|mention| !is_bound(mention)) {
        Some(free) => Err(error!(Type, "the variable ", free.piece(), " is not bound in ", statement)),
        None => Ok(()),
    }
}

/// Checks that a term is finished, reads no statement's memory, and has this type.
fn expect_type(term: &Term, ty: &Type) -> Result<()> {
    let info = term.clone().checked()?.info().to_owned();
    if info.has(Contents::META | Contents::TYPE_META | Contents::CURRENT_MEMORY) || !info.is_closed() {
        return Err(error!(Type, "not all the placeholders of ", term, " can be inferred"));
    }
    match term.ty().same_as(ty) {
        true => Ok(()),
        false => Err(error!(Type, term, " has type ", term.ty(), ", not ", ty)),
    }
}

fn check_finished(info: &Info, owner: Path) -> Result<()> {
    match info.has(Contents::META | Contents::TYPE_META | Contents::ILL_TYPED) || !info.is_closed() {
        true => Err(error!(Type, "not all the types in ", owner.name(), " can be inferred")),
        false => Ok(()),
    }
}
