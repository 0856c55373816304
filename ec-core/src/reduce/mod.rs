//! Reduction and conversion.
//!
//! Reduction goes under value and memory binders without opening them. It then does not depend on the
//! context, and one table of results serves every occurrence of a shared subterm.

mod convert;
mod deferred;
mod head;
mod normalise;
mod redex;
mod user;

use rustc_hash::FxHashMap;
pub(crate) use user::RuleSet;
pub use user::{ReductionRule, RuleOptions, RuleSelection};

use crate::{Env, Path, Result, Term, Var, deep, error};

/// Which reductions to make.
#[derive(Clone, Debug, Default)]
pub struct Reduction {
    /// Applications of functions.
    pub beta: bool,
    /// `let`
    pub zeta: bool,
    /// Conditionals, projections and definitions by cases.
    pub iota: bool,
    /// `fun x => f x`
    pub eta: bool,
    /// Connectives, equalities and arithmetic on constants.
    pub logic: Logical,
    /// Module and procedure aliases in judgements.
    pub modules: bool,
    /// The rules of `hint simplify`.
    pub user: bool,
    /// Which operators are unfolded.
    pub delta: Delta,
    /// Operators that are unfolded in any case.
    pub forced_ops: Vec<Path>,
    /// Whether every local definition is unfolded.
    pub locals: bool,
    /// Local definitions that are unfolded in any case.
    pub forced_locals: Vec<Var>,
}

/// How much logic is simplified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Logical {
    /// None.
    #[default]
    Off,
    /// All but implications, equivalences and quantifiers, which tactics take apart.
    KeepProducts,
    /// All.
    Full,
}

/// Which operators are unfolded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Delta {
    /// None.
    #[default]
    Never,
    /// Those declared to unfold once they have enough arguments.
    WhenApplied,
    /// All that are not opaque.
    Transparent,
    /// All, the opaque ones too.
    Always,
}

impl Reduction {
    /// Only applications of functions.
    pub fn beta() -> Reduction {
        Reduction { beta: true, ..Reduction::default() }
    }

    /// Everything but definitions.
    pub fn without_delta() -> Reduction {
        let logic = Logical::Full;
        Reduction { zeta: true, iota: true, eta: true, logic, modules: true, user: true, ..Reduction::beta() }
    }

    /// Everything.
    pub fn full() -> Reduction {
        Reduction { delta: Delta::Transparent, locals: true, ..Reduction::without_delta() }
    }

    /// Everything, but implications, equivalences and quantifiers keep their shape.
    pub fn keeping_products() -> Reduction {
        Reduction { logic: Logical::KeepProducts, ..Reduction::full() }
    }
}

/// Reduces and compares terms in one environment, remembering its results.
pub struct Reducer<'a> {
    env: Env,
    options: &'a Reduction,
    values: FxHashMap<Term, Term>,
    normal_forms: FxHashMap<Term, Term>,
    steps: FxHashMap<Term, head::Progress>,
    last_steps: FxHashMap<Term, Term>,
    is_hurried: bool,
    /// Terms without their marks, once an application has been deferred.
    thawed: Option<FxHashMap<Term, Term>>,
    verdicts: FxHashMap<(Term, Term), bool>,
    rules_used: Vec<Path>,
    fuel: u32,
    depth: u32,
}

/// User rules may loop, and terminating definitions may still run for ever in practice.
const FUEL: u32 = 5_000_000;
const MAX_DEPTH: u32 = 100_000;

impl<'a> Reducer<'a> {
    /// A reducer that has seen nothing yet.
    pub fn new(env: &Env, options: &'a Reduction) -> Reducer<'a> {
        let (values, normal_forms, steps, last_steps, is_hurried, verdicts) = Default::default();
        let (env, rules_used) = (env.clone(), Vec::new());
        Reducer {
            env,
            options,
            values,
            normal_forms,
            steps,
            last_steps,
            is_hurried,
            thawed: None,
            verdicts,
            rules_used,
            fuel: FUEL,
            depth: 0,
        }
    }

    /// The lemmas whose rules were applied, or an error if reduction was cut off.
    pub fn finish(self) -> Result<Vec<Path>> {
        match self.fuel {
            0 => Err(error!(Limit, "simplification does not end; a `hint simplify` rule may loop")),
            _ => Ok(self.rules_used),
        }
    }

    /// Runs one level of a recursion, unless the budget is spent.
    fn descend<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= MAX_DEPTH {
            self.fuel = 0;
        }
        self.fuel = self.fuel.checked_sub(1)?;
        self.depth += 1;
        let result = deep(|| step(self));
        self.depth -= 1;
        Some(result)
    }
}

impl Env {
    /// The normal form of a term, arguments first.
    pub fn reduce(&self, term: &Term, options: &Reduction) -> Result<Term> {
        let mut reducer = Reducer::new(self, options);
        let normal = reducer.normalise(term);
        reducer.finish().map(|_| normal)
    }

    /// The term after one reduction at its head, reducing its parts as far as that needs.
    pub fn reduce_head(&self, term: &Term, options: &Reduction) -> Option<Term> {
        Reducer::new(self, options).head_step(term)
    }

    /// Reduces at the head until `recognise` gives a result.
    pub fn reduce_until<T>(
        &self,
        term: &Term,
        options: &Reduction,
        recognise: impl FnMut(&Term) -> Option<T>,
    ) -> Option<T> {
        Reducer::new(self, options).until(term, recognise)
    }

    /// Whether the terms are equal by computation.
    pub fn convertible(&self, left: &Term, right: &Term) -> bool {
        left == right || Reducer::new(self, &Reduction::full()).convertible(left, right)
    }

    /// Whether the terms differ only in bound names, and in aliases of types, modules and procedures.
    pub fn alpha_eq(&self, left: &Term, right: &Term) -> bool {
        let aliased = |term: &Term| term.info().has(crate::Contents::PROGRAM);
        left.alpha_eq(right)
            || aliased(left)
                && aliased(right)
                && Reducer::new(self, &Reduction::default()).convertible(left, right)
    }
}
