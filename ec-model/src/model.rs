//! The state of one decision, and its entry point.

use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use ec_core::analysis::ProcDefinition;
use ec_core::{Block, Env, Error, Goal, Local, LocalKind, Path, Proc, Quantifier, Term, Type, Var, error};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::adversary::Adversary;
use crate::domain::Domain;
use crate::evaluate::Scope;
use crate::memory::{Cell, Cells, Store};
use crate::operators::Operator;
use crate::{Finding, Verdict};

/// What to take for the things that a goal leaves open, and how hard to try.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Chooses `witness`, which is also what an uninitialised local holds, and what abstract modules do.
    pub seed: u64,
    /// The globals that an abstract module may use, where its restriction allows.
    pub shared_globals: Vec<Path>,
    /// What the unknown code in the premise of a loop rule stands for.
    pub unknown_code: Option<Block>,
    /// Whether the seed also gives abstract types and operators a meaning, which may well break their axioms.
    pub interprets_abstract: bool,
    /// How many modules a quantifier over modules tries.
    pub module_samples: u64,
    /// The most steps of evaluation.
    pub steps: u64,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            seed: 0,
            shared_globals: Vec::new(),
            unknown_code: None,
            interprets_abstract: false,
            module_samples: 6,
            steps: 20_000_000,
        }
    }
}

/// Decides whether the goal's hypotheses imply its conclusion, for all values and memories of its context.
///
/// Each abstract module of the context stands for one module, which depends only on its name, its bound and
/// the settings, so that goals with the same context are decided about the same modules.
pub fn decide(goal: &Goal, settings: &Settings) -> Verdict {
    let mut model = Model::new(goal.env(), settings);
    let outcome = model.adopt_context_modules().and_then(|()| model.holds(&closed(goal), &Scope::default()));
    match (outcome, model.sampled) {
        (Ok(true), false) => Verdict::Holds(model.cases.max(1)),
        (Ok(true), true) => Verdict::HoldsOnSamples(model.cases.max(1)),
        (Ok(false), false) => Verdict::Fails(model.findings.into_iter().rev().collect()),
        (Ok(false), true) => Verdict::FailsOnSamples,
        (Err(Stop::Unknown(reason)), _) => Verdict::Unknown(reason),
        (Err(Stop::Needs(..)), _) => Verdict::Unknown(error!(Internal, "a memory has escaped its binder")),
    }
}

pub(crate) type Outcome<T> = Result<T, Stop>;

/// Why an evaluation has no value.
pub(crate) enum Stop {
    /// It read a cell that an initial memory has no value for yet. Whoever made that memory tries each
    /// value in turn, so only the cells that matter are ever enumerated.
    Needs(usize, Cell),
    Unknown(Error),
}

pub(crate) struct Model<'a> {
    /// Grows by the modules that quantifiers bind.
    pub env: Env,
    pub settings: &'a Settings,
    pub cells: Cells,
    /// For each memory that is being enumerated, outermost first, the cells that have a value so far.
    pub initial: Vec<Store>,
    pub adversaries: FxHashMap<Var, Rc<Adversary>>,
    pub operators: FxHashMap<Term, Rc<Operator>>,
    pub procedures: FxHashMap<Proc, Rc<ProcDefinition>>,
    pub domains: FxHashMap<Type, Rc<Domain>>,
    /// Whether the latest value would perhaps be another if no domain had been sampled.
    pub sampled: bool,
    /// Why the latest formula is false, innermost first.
    pub findings: Vec<Finding>,
    pub cases: u64,
    steps: u64,
}

impl<'a> Model<'a> {
    fn new(env: &Env, settings: &'a Settings) -> Model<'a> {
        Model {
            env: env.clone(),
            settings,
            cells: Cells::default(),
            initial: Vec::new(),
            adversaries: FxHashMap::default(),
            operators: FxHashMap::default(),
            procedures: FxHashMap::default(),
            domains: FxHashMap::default(),
            sampled: false,
            findings: Vec::new(),
            cases: 0,
            steps: settings.steps,
        }
    }

    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        let exhausted = || error!(Limit, "there are too many cases to enumerate");
        self.steps = self.steps.checked_sub(steps as u64).ok_or_else(exhausted)?;
        Ok(())
    }

    /// An arbitrary number that depends only on the seed and on `topic`.
    pub fn arbitrary(&self, topic: impl Hash) -> u64 {
        let mixed = FxBuildHasher.hash_one((self.settings.seed, topic));
        (mixed ^ (mixed >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 16
    }

    fn adopt_context_modules(&mut self) -> Outcome<()> {
        let env = self.env.clone();
        for local in env.locals_in_order() {
            if let LocalKind::Module(bound) = &local.kind {
                self.adopt(local.var, bound, 1)?;
            }
        }
        Ok(())
    }
}

impl From<Error> for Stop {
    fn from(reason: Error) -> Stop {
        Stop::Unknown(reason)
    }
}

/// The goal as a formula in which only types and modules are free.
fn closed(goal: &Goal) -> Term {
    let discharge = |body: Term, local: &Local| match &local.kind {
        LocalKind::Hypothesis(hypothesis) => Term::implies(hypothesis.clone(), body),
        LocalKind::Definition(value) => {
            Term::let_in(&[(local.var, value.ty().clone())], value.clone(), &body)
        }
        LocalKind::Value(_) | LocalKind::Memory(_) if body.mentions_var(local.var) => {
            Term::quantify(Quantifier::Forall, local.binding().as_slice(), &body)
        }
        _ => body,
    };
    goal.env().locals().fold(goal.conclusion().clone(), discharge)
}
