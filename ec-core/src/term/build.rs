//! Constructors of terms without binders. None of them simplifies.

use std::sync::{Arc, LazyLock};

use crate::{BigInt, Contents, Known, Mem, Path, ProgVar, Ref, Result, Term, TermKind, Type, Var, error};

macro_rules! constants {
    ($($(#[$doc:meta])* $function:ident = $known:ident : $ty:ident;)*) => {$(
        $(#[$doc])*
        pub fn $function() -> Term {
            static TERM: LazyLock<Term> = LazyLock::new(|| Term::raw_op(Known::$known.path(), [], Type::$ty()));
            TERM.clone()
        }
    )*};
}

macro_rules! operators {
    ($($(#[$doc:meta])* $function:ident = $known:ident ($($arg:ident : $domain:ident),+) -> $range:ident;)*) => {$(
        $(#[$doc])*
        #[allow(clippy::should_implement_trait)]
        pub fn $function($($arg: Term),+) -> Term {
            static OP: LazyLock<Term> = LazyLock::new(|| {
                Term::raw_op(Known::$known.path(), [], Type::curried([$(Type::$domain()),+], Type::$range()))
            });
            Term::app(OP.clone(), [$($arg),+])
        }
    )*};
}

impl Term {
    constants! {
        /// `true`
        truth = True: bool;
        /// `false`
        falsity = False: bool;
        /// `tt`
        unit = Tt: unit;
    }

    operators! {
        /// `!a`
        not = Not(a: bool) -> bool;
        /// `a /\ b`
        and = And(a: bool, b: bool) -> bool;
        /// `a && b`
        and_then = AndThen(a: bool, b: bool) -> bool;
        /// `a \/ b`
        or = Or(a: bool, b: bool) -> bool;
        /// `a || b`
        or_else = OrElse(a: bool, b: bool) -> bool;
        /// `a => b`
        implies = Implies(a: bool, b: bool) -> bool;
        /// `a <=> b`
        iff = Iff(a: bool, b: bool) -> bool;
        /// `a + b`
        int_add = IntAdd(a: int, b: int) -> int;
        /// `-a`
        int_opp = IntOpp(a: int) -> int;
        /// `a * b`
        int_mul = IntMul(a: int, b: int) -> int;
        /// `a <= b`
        int_le = IntLe(a: int, b: int) -> bool;
        /// `a < b`
        int_lt = IntLt(a: int, b: int) -> bool;
        /// `a%r`
        from_int = FromInt(a: int) -> real;
        /// `a + b`
        real_add = RealAdd(a: real, b: real) -> real;
        /// `-a`
        real_opp = RealOpp(a: real) -> real;
        /// `a * b`
        real_mul = RealMul(a: real, b: real) -> real;
        /// `inv a`
        real_inv = RealInv(a: real) -> real;
        /// `a <= b`
        real_le = RealLe(a: real, b: real) -> bool;
        /// `a < b`
        real_lt = RealLt(a: real, b: real) -> bool;
    }

    /// A free variable, or a hole.
    pub fn var(var: Var, ty: Type) -> Term {
        Term::leaf(TermKind::Var(Ref::Free(var)), ty)
    }

    /// An integer. A negative one is the opposite of a literal.
    pub fn int(value: impl Into<BigInt>) -> Term {
        let value: BigInt = value.into();
        match value.sign() {
            num_bigint::Sign::Minus => Term::int_opp(Term::node(TermKind::Int(-value))),
            _ => Term::node(TermKind::Int(value)),
        }
    }

    /// An integer, as a real: `n%r`.
    pub fn real(value: impl Into<BigInt>) -> Term {
        Term::from_int(Term::int(value))
    }

    /// `true` or `false`.
    pub fn bool(value: bool) -> Term {
        if value { Term::truth() } else { Term::falsity() }
    }

    /// The value of a program variable in a memory.
    pub fn prog_var(variable: ProgVar, ty: Type, memory: impl Into<Mem>) -> Term {
        Term::leaf(TermKind::ProgVar(variable, memory.into()), ty)
    }

    /// The state of an abstract module in a memory.
    pub fn glob(module: Var, memory: impl Into<Mem>) -> Term {
        Term::node(TermKind::Glob(Ref::Free(module), memory.into()))
    }

    /// An application. With no arguments, it is the function.
    pub fn app(function: Term, args: impl Into<Arc<[Term]>>) -> Term {
        let args = args.into();
        match function.kind() {
            _ if args.is_empty() => function,
            TermKind::App(head, first) => {
                Term::node(TermKind::App(head.clone(), first.iter().chain(args.iter()).cloned().collect()))
            }
            _ => Term::node(TermKind::App(function, args)),
        }
    }

    /// A tuple. That of no term is `tt`, and that of one is itself.
    pub fn tuple(items: impl Into<Arc<[Term]>>) -> Term {
        let items = items.into();
        match &*items {
            [] => Term::unit(),
            [only] => only.clone(),
            _ => Term::node(TermKind::Tuple(items)),
        }
    }

    /// A component of a tuple, counted from 0.
    pub fn proj(tuple: Term, index: usize) -> Term {
        Term::node(TermKind::Proj(tuple, index))
    }

    /// `if guard then a else b`
    pub fn if_then_else(guard: Term, then: Term, otherwise: Term) -> Term {
        Term::node(TermKind::If(guard, then, otherwise))
    }

    /// `a = b`
    pub fn equal(a: Term, b: Term) -> Term {
        let ty = a.ty().clone();
        let signature = Type::curried([ty.clone(), ty.clone()], Type::bool());
        Term::app(Term::raw_op(Known::Eq.path(), [ty], signature), [a, b])
    }

    /// `witness`
    pub fn witness(ty: Type) -> Term {
        Term::raw_op(Known::Witness.path(), [ty.clone()], ty)
    }

    /// `mu distribution event`
    pub fn mu(distribution: Term, event: Term) -> Term {
        let element = distribution.ty().as_distr().cloned().unwrap_or_else(Type::unit);
        let domains = [Type::distr(element.clone()), Type::fun(element.clone(), Type::bool())];
        Term::app(
            Term::raw_op(Known::Mu.path(), [element], Type::curried(domains, Type::real())),
            [distribution, event],
        )
    }

    /// `a - b`, on integers.
    pub fn int_sub(a: Term, b: Term) -> Term {
        Term::int_add(a, Term::int_opp(b))
    }

    /// `a - b`, on reals.
    pub fn real_sub(a: Term, b: Term) -> Term {
        Term::real_add(a, Term::real_opp(b))
    }

    /// `a / b`, on reals.
    pub fn real_div(a: Term, b: Term) -> Term {
        Term::real_mul(a, Term::real_inv(b))
    }

    /// `a /\ (b /\ ..)`, or `true`.
    pub fn all(terms: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        terms.into_iter().rev().reduce(|rest, term| Term::and(term, rest)).unwrap_or_else(Term::truth)
    }

    /// `a \/ (b \/ ..)`, or `false`.
    pub fn any(terms: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        terms.into_iter().rev().reduce(|rest, term| Term::or(term, rest)).unwrap_or_else(Term::falsity)
    }

    /// `a => b => .. => conclusion`
    pub fn assuming(
        premises: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>,
        conclusion: Term,
    ) -> Term {
        premises.into_iter().rev().fold(conclusion, |rest, premise| Term::implies(premise, rest))
    }

    /// The term itself, unless a part of it is ill typed.
    pub fn checked(self) -> Result<Term> {
        if !self.info().has(Contents::ILL_TYPED) {
            return Ok(self);
        }
        let mut culprit = &self;
        while let Some(child) =
            culprit.unopened_children().into_iter().find(|c| c.info().has(Contents::ILL_TYPED))
        {
            culprit = child;
        }
        Err(error!(Type, "the term ", culprit, " is ill typed"))
    }

    pub(crate) fn ill_typed() -> Term {
        Term::proj(Term::unit(), 0)
    }

    /// An operator at a type that the caller has derived from its declaration.
    pub(crate) fn raw_op(path: Path, args: impl Into<Arc<[Type]>>, ty: Type) -> Term {
        Term::leaf(TermKind::Op(path, args.into()), ty)
    }
}
