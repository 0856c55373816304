//! Terms and types that have been checked.

use std::fmt;
use std::sync::Arc;

use ec_core::{Binding, Env, Mem, Ref, TermKind, TypeKind};
use ec_elab::Scope;
use ec_elab::print::Printer;

use crate::guard::sheltered;

/// A well-typed formula or expression, from a [`Goal`](crate::Goal). It is cheap to clone.
///
/// It displays with the names of its goal, and takes the same flags. Two are equal if they differ only in the names of bound variables.
///
/// ```
/// use ec_verifier::{Shape, Verifier};
///
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run("lemma l (a b : bool) : a /\\ !b.")?;
/// let conclusion = session.goals()[0].conclusion();
///
/// let Shape::Operator { name, arguments, .. } = conclusion.shape() else { panic!() };
/// assert_eq!((name.as_str(), arguments[1].to_string()), ("/\\", "!b".to_owned()));
/// assert_eq!(arguments[0].ty().to_string(), "bool");
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Term {
    pub(super) inner: ec_core::Term,
    pub(super) names: Names,
}

/// The type of a [`Term`]. It is cheap to clone. An alias is equal to what it stands for.
#[derive(Clone)]
pub struct Type {
    inner: ec_core::Type,
    names: Names,
}

/// The outermost form of a [`Term`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// A logical variable.
    #[non_exhaustive]
    Variable {
        /// Its name, which another variable may have too.
        name: String,
    },
    /// A program variable.
    #[non_exhaustive]
    ProgramVariable {
        /// Its name, without its module.
        name: String,
        /// The memory in which it is read, such as `&1`.
        memory: String,
    },
    /// A natural number. A negative integer is `[-]` applied to one.
    #[non_exhaustive]
    Natural {
        /// In decimal.
        digits: String,
    },
    /// An operator, predicate, constructor or field, alone or applied. The connectives are operators.
    #[non_exhaustive]
    Operator {
        /// Its name, as for [`Expr::name`](crate::Expr::name). No abbreviation occurs: `+` on integers is `add`.
        name: String,
        /// The theory that declares it, after those around that.
        theory: String,
        /// Its arguments.
        arguments: Vec<Term>,
    },
    /// Any other function, applied.
    #[non_exhaustive]
    Application {
        /// The function.
        function: Term,
        /// Its arguments, of which there is at least one.
        arguments: Vec<Term>,
    },
    /// A tuple.
    #[non_exhaustive]
    Tuple {
        /// Its two or more items.
        items: Vec<Term>,
    },
    /// A component of a tuple.
    #[non_exhaustive]
    Projection {
        /// The tuple.
        tuple: Term,
        /// Counts from 0.
        index: usize,
    },
    /// `if guard then this else that`
    #[non_exhaustive]
    Conditional {
        /// The guard.
        guard: Term,
        /// The value if it holds.
        this: Term,
        /// The value if it does not.
        that: Term,
    },
    /// A binder of one value, memory or module.
    #[non_exhaustive]
    Binder {
        /// Which binder it is.
        quantifier: Quantifier,
        /// The name that it binds.
        name: String,
        /// If it binds a value, the new variable that stands for that in the body. No goal has it.
        variable: Option<Term>,
        /// The body.
        body: Term,
    },
    /// A judgement of a program logic.
    #[non_exhaustive]
    Judgement {
        /// Which logic it is of.
        logic: Logic,
        /// Whether it is about procedures, and not about statements.
        is_on_procedures: bool,
        /// The precondition, over new memories that no goal has.
        pre: Term,
        /// The postcondition, over the same.
        post: Term,
    },
    /// Anything else. A later release may give it a shape of its own.
    #[non_exhaustive]
    Other,
}

/// The ways to bind a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantifier {
    /// `forall`
    Forall,
    /// `exists`
    Exists,
    /// `fun`
    Lambda,
}

/// The program logics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Logic {
    /// `hoare`
    Hoare,
    /// `ehoare`
    Ehoare,
    /// `phoare`, and so `islossless`
    Phoare,
    /// `equiv`
    Equiv,
    /// `eager`
    Eager,
}

/// What printing needs.
#[derive(Clone)]
pub(super) struct Names {
    /// One for each proof, so it also tells proofs apart.
    pub scope: Arc<Scope>,
    pub env: Env,
}

impl Term {
    /// Its type.
    pub fn ty(&self) -> Type {
        self.names.ty(self.inner.ty())
    }

    /// Its outermost form, as it stands: nothing is reduced.
    pub fn shape(&self) -> Shape {
        sheltered(|| self.known_shape()).flatten().unwrap_or(Shape::Other)
    }

    fn known_shape(&self) -> Option<Shape> {
        let term = |inner| self.names.term(inner);
        if let Some((path, _, arguments)) = self.inner.as_op() {
            let (name, theory) = (path.name().to_string(), path.parent()?.to_string());
            return Some(Shape::Operator { name, theory, arguments: arguments.iter().map(term).collect() });
        }
        Some(match self.inner.kind() {
            TermKind::Var(Ref::Free(var)) => Shape::Variable { name: var.name().to_string() },
            TermKind::ProgVar(variable, Mem::Var(Ref::Free(memory))) => Shape::ProgramVariable {
                name: variable.name().to_string(),
                memory: memory.name().to_string(),
            },
            TermKind::Int(value) => Shape::Natural { digits: value.to_string() },
            TermKind::App(function, arguments) => Shape::Application {
                function: term(function),
                arguments: arguments.iter().map(term).collect(),
            },
            TermKind::Tuple(items) => Shape::Tuple { items: items.iter().map(term).collect() },
            TermKind::Proj(tuple, index) => Shape::Projection { tuple: term(tuple), index: *index },
            TermKind::If(guard, this, that) => {
                Shape::Conditional { guard: term(guard), this: term(this), that: term(that) }
            }
            TermKind::Quant(quantifier, ..) => self.binder(*quantifier)?,
            TermKind::Judgement(_) => self.judgement()?,
            _ => return None,
        })
    }

    fn binder(&self, kind: ec_core::Quantifier) -> Option<Shape> {
        let (binding, body) = self.inner.open(kind)?;
        let inside = self.names.with(std::slice::from_ref(&binding));
        Some(Shape::Binder {
            quantifier: match kind {
                ec_core::Quantifier::Forall => Quantifier::Forall,
                ec_core::Quantifier::Exists => Quantifier::Exists,
                ec_core::Quantifier::Lambda => Quantifier::Lambda,
            },
            name: binding.var.name().to_string(),
            variable: binding.term().map(|variable| inside.term(&variable)),
            body: inside.term(&body),
        })
    }

    fn judgement(&self) -> Option<Shape> {
        let judgement = self.inner.open_judgement()?;
        let memory = |program: &ec_core::Program| match &program.subject {
            ec_core::Subject::Block(locals, _) => Binding::memory(program.memory, locals.clone()),
            ec_core::Subject::Proc(_) => Binding::memory(program.memory, Default::default()),
        };
        let inside = self.names.with(&judgement.programs.iter().map(memory).collect::<Vec<_>>());
        Some(Shape::Judgement {
            logic: match judgement.logic {
                ec_core::Logic::Hoare { .. } => Logic::Hoare,
                ec_core::Logic::Ehoare => Logic::Ehoare,
                ec_core::Logic::Phoare { .. } => Logic::Phoare,
                ec_core::Logic::Equiv => Logic::Equiv,
                ec_core::Logic::Eager { .. } => Logic::Eager,
            },
            is_on_procedures: !judgement.is_on_statements(),
            pre: inside.term(&judgement.pre),
            post: inside.term(&judgement.post),
        })
    }
}

impl Type {
    /// The name of its constructor, without qualifiers and through aliases: `list` for `int list`, `->` for a
    /// function and `*` for a product. A type variable, or the state of a module, has none.
    pub fn constructor(&self) -> Option<&str> {
        match self.inner.shape() {
            TypeKind::Con(path, _) => Some(path.name().as_str()),
            TypeKind::Fun(..) => Some("->"),
            TypeKind::Tuple(_) => Some("*"),
            _ => None,
        }
    }

    /// The arguments of its [`constructor`](Type::constructor).
    pub fn arguments(&self) -> Vec<Type> {
        self.inner.unfolded().children().map(|argument| self.names.ty(argument)).collect()
    }
}

impl Names {
    pub fn term(&self, inner: &ec_core::Term) -> Term {
        Term { inner: inner.clone(), names: self.clone() }
    }

    pub fn print(&self, out: &mut fmt::Formatter<'_>, show: impl FnOnce(Printer) -> String) -> fmt::Result {
        let printer = Printer::new(&self.scope, &self.env);
        let printer = if out.alternate() { printer.mimicking() } else { printer };
        let printer = match out.width() {
            Some(width) => printer.within(width),
            None => printer,
        };
        out.write_str(sheltered(|| show(printer)).as_deref().unwrap_or("(this is too large to show)"))
    }

    fn ty(&self, inner: &ec_core::Type) -> Type {
        Type { inner: inner.clone(), names: self.clone() }
    }

    fn with(&self, bindings: &[Binding]) -> Names {
        Names { scope: self.scope.clone(), env: self.env.with_bindings(bindings) }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.inner == other.inner || sheltered(|| self.inner.alpha_eq(&other.inner)) == Some(true)
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        self.inner.same_as(&other.inner)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names.print(out, |printer| printer.term(&self.inner))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names.print(out, |printer| printer.ty(&self.inner))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "`{self}`")
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "`{self}`")
    }
}
