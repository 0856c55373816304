//! Formulas and types that a program builds.

use std::fmt;
use std::sync::Arc;

use ec_core::{BigInt, deep, error};
use ec_elab::Scope;
use ec_script::Result;
use ec_syntax::ast::{self, Binder, Formula, FormulaKind, Given, Ident, TypeKind, ValueBinder};
use ec_syntax::{Span, parse_formula};

use super::recipe::{Measure, Recipe, binder_name, nowhere, qualified};
use super::{Quantifier, Term};
use crate::Diagnostic;
use crate::guard::guarded;

/// A part that occurs twice is elaborated twice.
const MOST_NODES: usize = 1_000_000;

/// A formula or an expression that is yet to be elaborated. It is cheap to clone.
///
/// Building one never fails. Its names are resolved and its types inferred where it is used, as if it were written
/// there, and that is where a mistake shows. It may be 1,000 levels deep and have a million nodes.
///
/// ```
/// use ec_verifier::{Expr, Quantifier, TypeExpr, Verifier};
///
/// let n = Expr::name("n");
/// let successor = Expr::name("+").apply([n.clone(), Expr::int(1)]);
/// let claim = Expr::name("<").apply([n, successor]).bind(Quantifier::Forall, "n", TypeExpr::name("int", []));
///
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run("require import Int.")?;
/// session.state("grows", &claim)?;
/// assert_eq!(session.goals()[0].conclusion().to_string(), "forall (n : int), n < n + 1");
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Expr(Recipe<dyn Fn(Home) -> Result<FormulaKind> + Send + Sync>);

/// A type that is yet to be elaborated, as part of an [`Expr`]. It is cheap to clone.
#[derive(Clone)]
pub struct TypeExpr(Recipe<dyn Fn() -> Result<TypeKind> + Send + Sync>);

/// The proof in which an expression is used, if it is used in one.
pub(crate) type Home<'h> = Option<&'h Arc<Scope>>;

impl Expr {
    /// A variable, program variable, hypothesis or operator, with any qualifiers: `x`, `res`, `M.x`, `List.size`.
    ///
    /// A binary operator is named by its symbol (`=`, `/\`, `Int.+`), and a prefix one by its symbol in brackets
    /// (`[!]`, `[-]`).
    pub fn name(name: &str) -> Expr {
        let name = qualified(name);
        Expr::new([], move |_| Ok(FormulaKind::Name(name.clone().into())))
    }

    /// An integer.
    pub fn int(value: i128) -> Expr {
        Expr::new([], move |_| {
            Ok(FormulaKind::Given(Given(Arc::new(ec_core::Term::int(BigInt::from(value))))))
        })
    }

    /// `_`, which a tactic fills in where it would in a script.
    pub fn hole() -> Expr {
        Expr::new([], |_| Ok(FormulaKind::Hole))
    }

    /// A tuple. That of no item is `()`, and that of one is the item.
    pub fn tuple(items: impl IntoIterator<Item = Expr>) -> Expr {
        let items = Vec::from_iter(items);
        Expr::new(measures(&items), move |home| Ok(FormulaKind::Tuple(Expr::lower_all(&items, home)?)))
    }

    /// `if guard then this else that`
    pub fn conditional(guard: Expr, this: Expr, that: Expr) -> Expr {
        Expr::new([&guard, &this, &that].map(Expr::measure), move |home| {
            Ok(FormulaKind::If(guard.boxed(home)?, this.boxed(home)?, that.boxed(home)?))
        })
    }

    /// Any formula of the language, judgements and probabilities included. An error's span is in the text.
    pub fn parse(text: &str) -> Result<Expr, Diagnostic> {
        guarded(Span::new(0..text.len()), || parse_formula(text).map(drop).map_err(Diagnostic::syntax))?;
        // The tree may be too deep for the stack of whoever drops it, so only the text is kept.
        let text = text.to_owned();
        Ok(Expr::new([], move |_| {
            Ok(parse_formula(&text).map_err(|why| error!(Internal, why.message))?.node)
        }))
    }

    /// This function, applied to arguments.
    #[must_use]
    pub fn apply(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments = Vec::from_iter(arguments);
        if arguments.is_empty() {
            return self;
        }
        Expr::new(measures(&arguments).into_iter().chain([self.measure()]), move |home| {
            Ok(FormulaKind::Apply(self.boxed(home)?, Expr::lower_all(&arguments, home)?))
        })
    }

    /// A component of this tuple, counted from 0.
    #[must_use]
    pub fn project(self, index: usize) -> Expr {
        Expr::new([self.measure()], move |home| {
            Ok(FormulaKind::Project(self.boxed(home)?, index.min(usize::MAX - 1)))
        })
    }

    /// This, with its program variables read in a memory, such as `&1` or `&m`.
    #[must_use]
    pub fn in_memory(self, memory: &str) -> Expr {
        let memory = Ident::new(memory, Span::default());
        Expr::new([self.measure()], move |home| {
            Ok(FormulaKind::InMemory { body: self.boxed(home)?, memory: memory.clone(), force: false })
        })
    }

    /// This, under a binder of the name. It captures each [`Expr::name`] of that name, and nothing in a [`Term`].
    #[must_use]
    pub fn bind(self, quantifier: Quantifier, name: &str, ty: TypeExpr) -> Expr {
        let name = name.to_owned();
        Expr::new([self.measure(), ty.0.measure()], move |home| {
            let binder = ValueBinder { names: vec![Some(binder_name(&name)?)], ty: Some(ty.lower()?) };
            Ok(match quantifier {
                Quantifier::Forall => FormulaKind::Forall(vec![Binder::Values(binder)], self.boxed(home)?),
                Quantifier::Exists => FormulaKind::Exists(vec![Binder::Values(binder)], self.boxed(home)?),
                Quantifier::Lambda => FormulaKind::Lambda(vec![binder], self.boxed(home)?),
            })
        })
    }

    pub(crate) fn lower(&self, home: Home) -> Result<Formula> {
        deep(|| self.0.function()?(home)).map(nowhere)
    }

    pub(super) fn lower_all(exprs: &[Expr], home: Home) -> Result<Vec<Formula>> {
        exprs.iter().map(|expr| expr.lower(home)).collect()
    }

    fn new(
        parts: impl IntoIterator<Item = Measure>,
        build: impl Fn(Home) -> Result<FormulaKind> + Send + Sync + 'static,
    ) -> Expr {
        Expr(Recipe::new(parts, MOST_NODES, Arc::new(build)))
    }

    fn boxed(&self, home: Home) -> Result<Box<Formula>> {
        self.lower(home).map(Box::new)
    }

    fn measure(&self) -> Measure {
        self.0.measure()
    }
}

/// A term can be used only in the proof that it comes from, and in forks of it: in another, its names may have
/// other meanings.
impl From<Term> for Expr {
    fn from(term: Term) -> Expr {
        Expr::new([], move |home| match home.is_some_and(|home| Arc::ptr_eq(home, &term.names.scope)) {
            true => Ok(FormulaKind::Given(Given(Arc::new(term.inner.clone())))),
            false => Err(error!(Type, "a term cannot be used outside the proof that it comes from").into()),
        })
    }
}

impl TypeExpr {
    /// A type constructor, with any qualifiers, applied to its arguments; or a type variable, such as `'a`.
    pub fn name(name: &str, arguments: impl IntoIterator<Item = TypeExpr>) -> TypeExpr {
        let name = name.to_owned();
        TypeExpr::new(arguments, move |arguments| match name.starts_with('\'') && arguments.is_empty() {
            true => Ok(TypeKind::Variable(binder_name(&name)?)),
            false => Ok(TypeKind::Named(qualified(&name), arguments)),
        })
    }

    /// `_`, which is inferred.
    pub fn hole() -> TypeExpr {
        TypeExpr::new([], |_| Ok(TypeKind::Hole))
    }

    /// A product. That of no type is `unit`, and that of one is the type.
    pub fn tuple(items: impl IntoIterator<Item = TypeExpr>) -> TypeExpr {
        TypeExpr::new(items, |items| Ok(TypeKind::Tuple(items)))
    }

    /// `domain -> range`
    pub fn function(domain: TypeExpr, range: TypeExpr) -> TypeExpr {
        let parts = [domain.0.measure(), range.0.measure()];
        let build = move || Ok(TypeKind::Function(Box::new(domain.lower()?), Box::new(range.lower()?)));
        TypeExpr(Recipe::new(parts, MOST_NODES, Arc::new(build)))
    }

    fn new(
        parts: impl IntoIterator<Item = TypeExpr>,
        build: impl Fn(Vec<ast::Type>) -> Result<TypeKind> + Send + Sync + 'static,
    ) -> TypeExpr {
        let parts = Vec::from_iter(parts);
        let measures: Vec<Measure> = parts.iter().map(|part| part.0.measure()).collect();
        let build = move || build(parts.iter().map(TypeExpr::lower).collect::<Result<_>>()?);
        TypeExpr(Recipe::new(measures, MOST_NODES, Arc::new(build)))
    }

    fn lower(&self) -> Result<ast::Type> {
        deep(|| self.0.function()?()).map(nowhere)
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Expr").finish_non_exhaustive()
    }
}

impl fmt::Debug for TypeExpr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("TypeExpr").finish_non_exhaustive()
    }
}

fn measures(exprs: &[Expr]) -> Vec<Measure> {
    exprs.iter().map(Expr::measure).collect()
}
