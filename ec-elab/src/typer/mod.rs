//! Type inference and name resolution for types, formulas, statements and module expressions.
//!
//! Inference gives a [`Draft`]: a type that may still have unknowns, and a recipe for the term. The recipe
//! runs once inference is over, so the kernel only ever sees a node with its final type.

mod application;
mod binders;
mod draft;
mod formula;
mod judgement;
mod modules;
mod overloading;
mod patterns;
mod position;
mod records;
mod statements;
mod types;
mod variables;

use ec_core::{
    Binding, Block, Contents, Env, LocalKind, Mem, MemType, Name, Path, Term, Type, Unifier, Var, error,
};
use ec_syntax::ast::{Filter, Formula, Ident, Span, Statement};

pub(crate) use draft::{BlockDraft, Builder, Draft, Recipe};
pub(crate) use patterns::{Constructed, unnamed};
pub(crate) use types::distinct;

use crate::{Error, Locate, Result, Scope, reject};

/// Gives the meaning of `#pre` or `#post` under some filters.
pub type GoalParts<'a> = &'a dyn Fn(&Ident, &[Filter]) -> Result<Term>;

/// Elaborates pieces of syntax that share type variables and unknowns.
pub struct Typer<'a> {
    scope: &'a Scope,
    unifier: &'a mut Unifier,
    context: Context,
    /// The type parameters of the declaration, in order of first use.
    type_vars: Vec<Var>,
    /// Whether an unknown type variable becomes a further parameter.
    collects_type_vars: bool,
    holes: Option<Vec<(Var, Type)>>,
    goal_parts: Option<GoalParts<'a>>,
    named_statements: Vec<(Name, Block)>,
    /// How often an argument has been typed again.
    retries: usize,
}

/// What changes on the way into a formula.
#[derive(Clone)]
struct Context {
    /// Its locals are the variables, memories and modules in scope.
    env: Env,
    /// Where a bare program variable is read.
    memory: Option<(Mem, MemType)>,
    /// The memories that `={x}` compares.
    pair: Option<(Var, Var)>,
    /// Whether only what a program can evaluate is allowed.
    expression: bool,
    /// Whether a program variable hides a logical one, as in `x{!1}`.
    variables_first: bool,
    /// The theory whose operators win, as in `(a + b)%Int`.
    preferred: Option<Path>,
}

impl<'a> Typer<'a> {
    /// `env` is the scope's, or a goal's: its locals are visible by name.
    pub fn new(scope: &'a Scope, env: &Env, unifier: &'a mut Unifier) -> Typer<'a> {
        let context = Context {
            env: env.clone(),
            memory: None,
            pair: None,
            expression: false,
            variables_first: false,
            preferred: None,
        };
        Typer {
            scope,
            unifier,
            context,
            type_vars: Vec::new(),
            collects_type_vars: false,
            holes: None,
            goal_parts: None,
            named_statements: Vec::new(),
            retries: 0,
        }
    }

    /// Reads bare program variables in this memory of the environment. Statements use its locals.
    pub fn in_memory(mut self, memory: Var) -> Self {
        self.activate(memory);
        self
    }

    /// Makes `={x}` compare these two memories of the environment.
    pub fn in_memories(mut self, left: Var, right: Var) -> Self {
        (self.context.memory, self.context.pair) = (None, Some((left, right)));
        self
    }

    /// Gives statements and expressions these locals.
    pub fn with_locals(mut self, locals: MemType) -> Self {
        self.set_locals(locals);
        self
    }

    /// Turns each `_` of a formula into a hole.
    pub fn with_holes(mut self) -> Self {
        self.holes = Some(Vec::new());
        self
    }

    /// Gives `#pre` and `#post` a meaning.
    pub fn with_goal_parts(mut self, parts: GoalParts<'a>) -> Self {
        self.goal_parts = Some(parts);
        self
    }

    /// Lets `name;` stand for statements.
    pub fn with_named_statements(mut self, named: impl IntoIterator<Item = (Name, Block)>) -> Self {
        self.named_statements = named.into_iter().collect();
        self
    }

    /// The environment, with the variables that [`binders`](Typer::binders) has added.
    pub fn env(&self) -> &Env {
        &self.context.env
    }

    /// The unknown types.
    pub fn unifier(&mut self) -> &mut Unifier {
        self.unifier
    }

    /// The holes made so far, with their types as far as known.
    pub fn holes(&self) -> Vec<(Var, Type)> {
        self.builder().typed(self.holes.as_deref().unwrap_or_default())
    }

    /// A formula of any type, or of the expected one. Unknown types may remain in it.
    pub fn formula(&mut self, formula: &Formula, expected: Option<&Type>) -> Result<Term> {
        let draft = self.infer(formula, expected)?;
        self.builder().term(draft).and_then(Term::checked).at(formula.span)
    }

    /// A formula whose types are all known.
    pub fn closed_formula(&mut self, formula: &Formula, expected: Option<&Type>) -> Result<Term> {
        let draft = self.infer(formula, expected)?;
        self.finish(draft, formula.span)
    }

    /// An expression of a statement, which reads [`Mem::Current`].
    pub fn expression(&mut self, expression: &Formula, expected: Option<&Type>) -> Result<Term> {
        let draft = self.in_program(|typer| match expected {
            Some(ty) => typer.check(expression, ty),
            None => typer.infer(expression, None),
        })?;
        self.finish(draft, expression.span)
    }

    /// Statements whose types are all known.
    pub fn statements(&mut self, statements: &[Statement]) -> Result<Block> {
        let draft = self.block(statements)?;
        let block = self.builder().block(draft)?;
        match statements.first().zip(statements.last()) {
            Some((first, last)) if block.info().has(Contents::TYPE_META) => {
                reject!(first.span.to(last.span), "not all the types in ", block, " can be inferred")
            }
            _ => Ok(block),
        }
    }

    /// For a declaration: `params` are its type parameters, or if there are none, all that it mentions are.
    pub(crate) fn for_declaration(
        scope: &'a Scope,
        unifier: &'a mut Unifier,
        params: Option<&[Ident]>,
    ) -> Result<Self> {
        let mut typer = Typer::new(scope, scope.env(), unifier);
        typer.collects_type_vars = params.is_none();
        for param in params.unwrap_or_default() {
            let name = Name::new(&param.text);
            if typer.type_vars.iter().any(|var| var.name() == name) {
                reject!(param.span, "the type parameter ", name, " is declared twice");
            }
            typer.type_vars.push(Var::fresh(name));
        }
        Ok(typer)
    }

    pub(crate) fn type_params(&self) -> Vec<Var> {
        self.type_vars.clone()
    }

    pub(crate) fn set_locals(&mut self, locals: MemType) {
        self.context.memory = Some((Mem::Current, locals));
    }

    pub(crate) fn builder(&self) -> Builder<'_> {
        Builder::new(self.unifier, &self.context.env)
    }

    /// The term of a draft, whose types must all be known by now.
    pub(crate) fn finish(&self, draft: Draft, span: Span) -> Result<Term> {
        let term = self.builder().term(draft).and_then(Term::checked).at(span)?;
        if !term.info().has(Contents::TYPE_META) {
            return Ok(term);
        }
        let cause = match unknown_binder(&term) {
            Some(name) => error!(Type, "the type of ", name, " cannot be inferred: add an annotation"),
            None => error!(Type, "not all the types in ", term, " can be inferred: add an annotation"),
        };
        Err(self.error(cause, span))
    }

    /// Runs `inside`, then forgets the variables and memories that it brought into scope.
    pub(crate) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.context.clone();
        let result = inside(self).map_err(|error| error.in_env(&self.context.env));
        self.context = outer;
        result
    }

    /// Runs `inside` on what a program can evaluate: no predicate, no judgement, no other memory.
    pub(crate) fn in_program<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.as_expression(|typer| {
            let locals = typer.context.memory.take().map(|(_, locals)| locals);
            typer.set_locals(locals.unwrap_or_default());
            inside(typer)
        })
    }

    pub(crate) fn as_expression<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nested(|typer| {
            typer.context.expression = true;
            inside(typer)
        })
    }

    pub(crate) fn bind(&mut self, binding: Binding) {
        self.context.env = self.context.env.with_local(binding);
    }

    pub(crate) fn bind_values(&mut self, vars: &[(Var, Type)]) {
        vars.iter().for_each(|(var, ty)| self.bind(Binding::value(*var, ty.clone())));
    }

    pub(crate) fn unify(&mut self, found: &Type, expected: &Type, span: Span) -> Result<()> {
        if self.unifier.unify(expected, found) {
            return Ok(());
        }
        let (found, expected) = (self.unifier.resolve(found), self.unifier.resolve(expected));
        Err(self.error(error!(Type, "this has type ", found, ", but ", expected, " is expected"), span))
    }

    fn error(&self, cause: ec_core::Error, span: Span) -> Error {
        Error::from(cause).at(span).in_env(&self.context.env)
    }

    fn activate(&mut self, memory: Var) {
        let locals = match self.context.env.local(memory).map(|local| &local.kind) {
            Some(LocalKind::Memory(locals)) => locals.clone(),
            _ => MemType::default(),
        };
        self.context.memory = Some((memory.into(), locals));
    }

    fn require_formula(&self, what: &'static str, span: Span) -> Result<()> {
        if self.context.expression {
            reject!(span, what, " cannot occur in an expression");
        }
        Ok(())
    }
}

/// The first bound variable whose type has unknowns.
fn unknown_binder(term: &Term) -> Option<Name> {
    let mut found = None;
    term.visit(|term| {
        if let ec_core::TermKind::Quant(_, binder, _) = term.kind()
            && matches!(&binder.sort, ec_core::Sort::Value(ty) if ty.info().has(Contents::TYPE_META))
        {
            found.get_or_insert(binder.name);
        }
        found.is_none()
    });
    found
}
