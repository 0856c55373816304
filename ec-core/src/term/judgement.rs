//! Judgements of the program logics, and probabilities.

use std::sync::Arc;

use crate::info::Depth;
use crate::subst::{Mode, Values, Walker};
use crate::{Binding, Block, Contents, Info, Known, Mem, MemType, Path, Proc, Term, TermKind, Var};

/// `hoare`, `ehoare`, `phoare`, `equiv` or `eager`, about procedures or statements.
///
/// [`Term::open_judgement`] gives one whose formulas mention the memories of its programs, and
/// [`Term::judgement`] binds them again. Inside a [`TermKind`], the memories are indices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    /// The logic, with the parts that only it has.
    pub logic: Logic,
    /// One program, or the left and the right one.
    pub programs: Vec<Program>,
    /// The precondition, or pre-expectation.
    pub pre: Term,
    /// The postcondition, or post-expectation.
    pub post: Term,
}

/// The logic of a [`Judgement`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Logic {
    /// Hoare logic.
    Hoare {
        /// For an exception, a predicate on its arguments; for `None`, a formula for all the others.
        raises: Vec<(Option<Path>, Term)>,
    },
    /// The logic of expectations.
    Ehoare,
    /// Probabilistic Hoare logic.
    Phoare {
        /// How the probability of the postcondition compares with the bound.
        comparison: Comparison,
        /// A real, read in the initial memory.
        bound: Term,
    },
    /// Probabilistic relational Hoare logic.
    Equiv,
    /// `before; left() ~ right(); after`
    Eager {
        /// What runs before the left procedure.
        before: Block,
        /// What runs after the right procedure.
        after: Block,
    },
}

/// How a probability compares with a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Comparison {
    AtMost,
    Exactly,
    AtLeast,
}

/// One of the two programs of a relational judgement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Side {
    Left,
    Right,
}

/// Code, with the memory that it runs on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The memory: initial in the precondition, final in the postcondition.
    pub memory: Var,
    /// The code.
    pub subject: Subject,
}

/// The code that a judgement is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A procedure. The precondition may read `arg`, and the postcondition `res`.
    Proc(Proc),
    /// Statements, and their locals.
    Block(MemType, Block),
}

/// `Pr[proc(argument) @ initial : event]`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probability {
    /// The procedure.
    pub proc: Proc,
    /// The tuple of its arguments.
    pub argument: Term,
    /// The memory that it starts in.
    pub initial: Mem,
    /// The memory that it ends in, bound in the event.
    pub memory: Var,
    /// A formula on `res` and the globals.
    pub event: Term,
}

/// A term as a function of memories, which a rule reads in memories of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assertion {
    body: Term,
    arity: usize,
}

impl Side {
    /// The position in [`Judgement::programs`].
    pub fn index(self) -> usize {
        self as usize
    }

    /// The opposite side.
    pub fn other(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }
}

impl Assertion {
    /// Abstracts `memories` from `term`.
    pub fn new(memories: &[Var], term: &Term) -> Assertion {
        Assertion { body: term.close(&memory_bindings(memories)), arity: memories.len() }
    }

    /// The term, read in `memories`. Given the wrong number of them, it is ill typed.
    pub fn at(&self, memories: &[Var]) -> Term {
        match memories.len() == self.arity {
            true => open_memories(&self.body, memories),
            false => Term::ill_typed(),
        }
    }

    /// The number of memories.
    pub fn arity(&self) -> usize {
        self.arity
    }
}

impl Judgement {
    /// The memories of the programs, in order.
    pub fn memories(&self) -> Vec<Var> {
        self.programs.iter().map(|program| program.memory).collect()
    }

    /// Whether it is about statements, not procedures.
    pub fn is_on_statements(&self) -> bool {
        self.programs.iter().all(|program| matches!(program.subject, Subject::Block(..)))
    }

    /// The precondition, the postcondition, then the bound or the exceptional postconditions.
    pub fn formulas(&self) -> Vec<&Term> {
        let mut formulas = vec![&self.pre, &self.post];
        match &self.logic {
            Logic::Hoare { raises } => formulas.extend(raises.iter().map(|(_, post)| post)),
            Logic::Phoare { bound, .. } => formulas.push(bound),
            _ => {}
        }
        formulas
    }

    /// The judgement with each of its [`formulas`](Judgement::formulas) replaced, in that order.
    pub fn map_formulas<E>(&self, mut map: impl FnMut(&Term) -> Result<Term, E>) -> Result<Judgement, E> {
        let (pre, post) = (map(&self.pre)?, map(&self.post)?);
        let logic = match &self.logic {
            Logic::Hoare { raises } => Logic::Hoare {
                raises: raises
                    .iter()
                    .map(|(path, post)| Ok((*path, map(post)?)))
                    .collect::<Result<_, E>>()?,
            },
            Logic::Phoare { comparison, bound } => {
                Logic::Phoare { comparison: *comparison, bound: map(bound)? }
            }
            other => other.clone(),
        };
        Ok(Judgement { logic, programs: self.programs.clone(), pre, post })
    }

    /// Every block of statements in the judgement.
    pub fn blocks(&self) -> Vec<&Block> {
        let mut blocks: Vec<&Block> = match &self.logic {
            Logic::Eager { before, after } => vec![before, after],
            _ => Vec::new(),
        };
        blocks.extend(self.programs.iter().filter_map(|program| match &program.subject {
            Subject::Block(_, block) => Some(block),
            Subject::Proc(_) => None,
        }));
        blocks
    }

    pub(crate) fn with_formulas(&self, mut map: impl FnMut(&Term) -> Term) -> Judgement {
        let Ok(mapped) = self.map_formulas(|term| Ok::<_, std::convert::Infallible>(map(term)));
        mapped
    }

    pub(crate) fn depth(&self) -> Depth {
        Depth::memories(self.programs.len() as u32)
    }

    pub(crate) fn record(&self, info: &mut Info) {
        info.mix(std::mem::discriminant(&self.logic));
        info.mark(Contents::PROGRAM);
        for block in self.blocks() {
            let mut inner = *block.info();
            inner.unmark(Contents::CURRENT_MEMORY);
            info.add(&inner);
        }
        for program in &self.programs {
            match &program.subject {
                Subject::Proc(proc) => info.add(&proc.info()),
                Subject::Block(locals, _) => locals.record(info),
            }
        }
        self.formulas().iter().for_each(|formula| info.add_under(formula.info(), self.depth()));
        info.require_typed(self.is_well_formed());
    }

    fn is_well_formed(&self) -> bool {
        let on_procs = self.programs.iter().all(|program| matches!(program.subject, Subject::Proc(_)));
        let (programs, assertion, rest) = match &self.logic {
            Logic::Hoare { raises } => {
                (1, Known::Bool, raises.iter().all(|(_, p)| p.ty().uncurried().1.is_bool()))
            }
            Logic::Ehoare => (1, Known::Xreal, true),
            Logic::Phoare { bound, .. } => (1, Known::Bool, bound.ty().is(Known::Real)),
            Logic::Equiv => (2, Known::Bool, on_procs || self.is_on_statements()),
            Logic::Eager { .. } => (2, Known::Bool, on_procs),
        };
        rest && self.programs.len() == programs && self.pre.ty().is(assertion) && self.post.ty().is(assertion)
    }
}

impl Probability {
    pub(crate) fn record(&self, info: &mut Info) {
        info.mark(Contents::PROGRAM);
        info.add(&self.proc.info());
        info.add(self.argument.info());
        self.initial.record(info);
        info.add_under(self.event.info(), Depth::memories(1));
        info.require_typed(self.event.ty().is_bool());
    }
}

impl Term {
    /// The formula that states a judgement. It binds the memories of the programs in the formulas.
    pub fn judgement(judgement: &Judgement) -> Term {
        let bindings = memory_bindings(&judgement.memories());
        let mut walker = Walker::new(Mode::close(&bindings));
        let mut closed = judgement.with_formulas(|formula| walker.term(formula));
        closed
            .programs
            .iter_mut()
            .for_each(|program| program.memory = Var::placeholder(program.memory.name()));
        Term::node(TermKind::Judgement(Arc::new(closed)))
    }

    /// The judgement that this formula states, in fresh memories.
    pub fn open_judgement(&self) -> Option<Judgement> {
        let TermKind::Judgement(closed) = self.kind() else { return None };
        let memories: Vec<Var> =
            closed.programs.iter().map(|program| Var::fresh(program.memory.name())).collect();
        self.open_judgement_at(&memories)
    }

    /// The judgement that this formula states, in the given memories, one for each program.
    pub fn open_judgement_at(&self, memories: &[Var]) -> Option<Judgement> {
        let TermKind::Judgement(closed) = self.kind() else { return None };
        let values: Vec<Mem> = memories.iter().copied().map(Mem::from).collect();
        let mut walker = Walker::new(Mode::Open(Values { memories: &values, ..Values::default() }));
        let mut opened =
            (memories.len() == closed.programs.len()).then(|| closed.with_formulas(|f| walker.term(f)))?;
        opened.programs.iter_mut().zip(memories).for_each(|(program, memory)| program.memory = *memory);
        Some(opened)
    }

    /// The real that a probability denotes. It binds the final memory in the event.
    pub fn probability(probability: &Probability) -> Term {
        let event = probability.event.close(&memory_bindings(&[probability.memory]));
        let memory = Var::placeholder(probability.memory.name());
        Term::node(TermKind::Pr(Arc::new(Probability { memory, event, ..probability.clone() })))
    }

    /// The probability that this term denotes, with a fresh final memory.
    pub fn open_probability(&self) -> Option<Probability> {
        let TermKind::Pr(closed) = self.kind() else { return None };
        self.open_probability_at(Var::fresh(closed.memory.name()))
    }

    /// The probability that this term denotes, with the given final memory.
    pub fn open_probability_at(&self, memory: Var) -> Option<Probability> {
        let TermKind::Pr(closed) = self.kind() else { return None };
        Some(Probability { memory, event: open_memories(&closed.event, &[memory]), ..(**closed).clone() })
    }
}

impl From<Judgement> for Term {
    fn from(judgement: Judgement) -> Term {
        Term::judgement(&judgement)
    }
}

fn memory_bindings(memories: &[Var]) -> Vec<Binding> {
    memories.iter().map(|memory| Binding::memory(*memory, MemType::default())).collect()
}

fn open_memories(body: &Term, memories: &[Var]) -> Term {
    let memories: Vec<Mem> = memories.iter().copied().map(Mem::from).collect();
    Walker::new(Mode::Open(Values { memories: &memories, ..Values::default() })).term(body)
}
