//! From kernel terms to a first-order query.
//!
//! Every type becomes a sort of its own, and every operator at given types a symbol of its own. Each fact
//! that the translation adds holds when the symbols mean what they stand for, so a contradiction among
//! the facts is one among the terms.

mod arithmetic;
mod closures;
mod definitions;
mod encoding;
mod operators;
mod sorts;

use std::rc::Rc;

use ec_core::{
    Arm, Binding, Env, Fact, Known, Mem, Path, Proc, ProgVar, Quantifier, Result, Sort as Range, Term,
    TermKind, Type, Var, deep, error,
};
use rustc_hash::FxHashMap;

use crate::query::{self, Constructor, Expr, Query, Sort, Symbol};
use arithmetic::Operation;
pub(crate) use encoding::{Arithmetic, Definitions, Encoding, Functions, Recursion};
use operators::Operator;

/// The most terms and types that one query may translate.
const FUEL: usize = 1_000_000;

pub(crate) struct Translator<'a> {
    pub query: Query,
    /// The polymorphic operators met so far, with their type arguments, in order.
    pub instances: Vec<(Path, Vec<Type>)>,
    /// The types met so far, in order.
    pub types: Vec<Type>,
    env: &'a Env,
    encoding: Encoding,
    /// Stands for the type of memories.
    memory: Type,
    /// The variables that the query binds, as opposed to those of the goal's context.
    bound: FxHashMap<Var, (Expr, Type)>,
    /// Each binder is opened with variables of its own, so a term has one translation wherever it occurs.
    translated: FxHashMap<Term, Expr>,
    sorts: FxHashMap<Type, Sort>,
    constructors: FxHashMap<Type, Rc<[Constructor]>>,
    operators: FxHashMap<(Path, Vec<Type>), Operator>,
    symbols: FxHashMap<Uninterpreted, Symbol>,
    closures: FxHashMap<u64, Vec<(Term, Symbol)>>,
    fuel: usize,
}

/// What an uninterpreted symbol stands for, other than an operator or a closure.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Uninterpreted {
    Constant(Var),
    Variable(ProgVar, Type),
    State(Type),
    Apply(Type),
    Run(Proc),
    Arithmetic(&'static str, Type),
}

impl<'a> Translator<'a> {
    pub fn new(env: &'a Env, encoding: Encoding) -> Self {
        Translator {
            query: Query::default(),
            instances: Vec::new(),
            types: Vec::new(),
            env,
            encoding,
            memory: Type::var(Var::fresh("memory")),
            bound: FxHashMap::default(),
            translated: FxHashMap::default(),
            sorts: FxHashMap::default(),
            constructors: FxHashMap::default(),
            operators: FxHashMap::default(),
            symbols: FxHashMap::default(),
            closures: FxHashMap::default(),
            fuel: FUEL,
        }
    }

    /// Adds a formula whose free variables are those of the context.
    pub fn assert(&mut self, formula: &Term) -> Result<()> {
        let fact = self.term(&formula.clone().checked()?)?;
        self.query.facts.push(fact);
        Ok(())
    }

    /// Adds a lemma at these type arguments.
    pub fn assert_lemma(&mut self, lemma: &Fact, types: &[Type]) -> Result<()> {
        self.assert(&lemma.instantiate(types))?;
        self.query.lemmas.push((self.query.facts.len() - 1, lemma.path));
        Ok(())
    }

    /// Whether so much has been translated that further lemmas would only drown the solver.
    pub fn is_full(&self) -> bool {
        self.fuel < FUEL / 2 || self.types.len() > sorts::MAX_TYPES / 5
    }

    fn spend(&mut self) -> Result<()> {
        self.fuel =
            self.fuel.checked_sub(1).ok_or_else(|| error!(Limit, "the goal is too large for a solver"))?;
        Ok(())
    }

    fn term(&mut self, term: &Term) -> Result<Expr> {
        if let Some(known) = self.translated.get(term) {
            return Ok(known.clone());
        }
        self.spend()?;
        let expr = deep(|| self.new_term(term))?;
        self.translated.insert(term.clone(), expr.clone());
        Ok(expr)
    }

    fn new_term(&mut self, term: &Term) -> Result<Expr> {
        match term.kind() {
            TermKind::Var(var) => self.variable(var.free(), term.ty()),
            TermKind::Int(value) => Ok(Expr::numeral(&value.to_string())),
            TermKind::Op(..) | TermKind::App(..) => self.application(term),
            TermKind::ProgVar(variable, memory) => {
                let key = Uninterpreted::Variable(*variable, term.ty().canonical().clone());
                self.read(key, variable.name().as_str(), *memory, term.ty())
            }
            TermKind::Glob(_, memory) => {
                self.read(Uninterpreted::State(term.ty().clone()), "glob", *memory, term.ty())
            }
            TermKind::Tuple(items) => {
                let items = self.terms(items)?;
                self.construct(term.ty(), 0, items)
            }
            TermKind::Proj(tuple, index) if tuple.as_binary(Known::Edivz).is_some() => {
                let operation = if *index == 0 { Operation::Quotient } else { Operation::Remainder };
                let args = self.terms(tuple.as_app().1)?;
                self.arithmetic(operation, term.ty(), args)
            }
            TermKind::Proj(tuple, index) => {
                let value = self.term(tuple)?;
                self.select(tuple.ty(), 0, *index, value)
            }
            TermKind::If(guard, then, otherwise) => {
                Ok(self.term(guard)?.choose(self.term(then)?, self.term(otherwise)?))
            }
            TermKind::Let(value, arm) if arm.params().len() == 1 => {
                let value = self.term(value)?;
                self.arm(arm, vec![value])
            }
            TermKind::Let(value, arm) => self.cases(value, std::slice::from_ref(arm)),
            TermKind::Match(value, arms) => self.cases(value, arms),
            TermKind::Quant(Quantifier::Lambda, ..) => self.lambda(term),
            TermKind::Quant(_, binder, _) if matches!(binder.sort, Range::Module(_)) => self.opaque(term),
            TermKind::Quant(quantifier, ..) => self.quantified(*quantifier, term),
            TermKind::Judgement(_) => self.opaque(term),
            TermKind::Pr(_) => self.probability(term),
        }
    }

    fn terms(&mut self, terms: &[Term]) -> Result<Vec<Expr>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn variable(&mut self, var: Option<Var>, ty: &Type) -> Result<Expr> {
        let var = var.ok_or_else(|| error!(Internal, "a bound variable has escaped into a solver query"))?;
        match self.bound.get(&var) {
            Some((value, _)) => Ok(value.clone()),
            None => {
                Ok(Expr::symbol(&self.symbol(Uninterpreted::Constant(var), var.name().as_str(), &[], ty)?))
            }
        }
    }

    fn memory(&mut self, memory: Mem) -> Result<Expr> {
        self.variable(memory.free(), &self.memory.clone())
    }

    fn read(&mut self, key: Uninterpreted, hint: &str, memory: Mem, ty: &Type) -> Result<Expr> {
        let symbol = self.symbol(key, hint, std::slice::from_ref(&self.memory.clone()), ty)?;
        Ok(Expr::apply(&symbol, vec![self.memory(memory)?]))
    }

    fn symbol(&mut self, key: Uninterpreted, hint: &str, domain: &[Type], range: &Type) -> Result<Symbol> {
        if let Some(symbol) = self.symbols.get(&key) {
            return Ok(symbol.clone());
        }
        let symbol = self.declare(hint, domain, range)?;
        self.symbols.insert(key, symbol.clone());
        Ok(symbol)
    }

    fn declare(&mut self, hint: &str, domain: &[Type], range: &Type) -> Result<Symbol> {
        let domain = domain.iter().map(|ty| self.sort(ty)).collect::<Result<_>>()?;
        let range = self.sort(range)?;
        Ok(self.query.declare(hint, domain, range))
    }

    /// Applies a function value of type `ty`.
    fn apply(&mut self, mut function: Expr, ty: &Type, args: Vec<Expr>) -> Result<Expr> {
        let mut ty = ty.canonical();
        for arg in args {
            let (domain, range) =
                ty.as_fun().ok_or_else(|| error!(Internal, ty, " is not a function type"))?;
            let symbol = match self.sort(ty)? {
                Sort::Array(_) => Symbol::Builtin("select"),
                _ => self.symbol(
                    Uninterpreted::Apply(ty.clone()),
                    "apply",
                    &[ty.clone(), domain.clone()],
                    range,
                )?,
            };
            function = Expr::apply(&symbol, vec![function, arg]);
            ty = range;
        }
        Ok(function)
    }

    /// Gives each variable a name of the query, for a binder.
    fn bind(&mut self, vars: &[(Var, Type)]) -> Result<(Vec<query::Binding>, Vec<Expr>)> {
        let (mut bindings, mut values) = (Vec::new(), Vec::new());
        for (var, ty) in vars {
            let name = self.query.fresh(var.name().as_str());
            self.bound.insert(*var, (Expr::symbol(&name), ty.clone()));
            values.push(Expr::symbol(&name));
            bindings.push((name, self.sort(ty)?));
        }
        Ok((bindings, values))
    }

    fn typed(&self, binding: &Binding) -> (Var, Type) {
        match &binding.sort {
            Range::Value(ty) => (binding.var, ty.clone()),
            _ => (binding.var, self.memory.clone()),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, term: &Term) -> Result<Expr> {
        let (mut count, mut inner) = (0, term);
        while let TermKind::Quant(found, binder, body) = inner.kind()
            && *found == quantifier
            && !matches!(binder.sort, Range::Module(_))
        {
            (count, inner) = (count + 1, body);
        }
        let (bindings, body) = term.open_with_vars(quantifier, count, |binder| Var::fresh(binder.name));
        let vars: Vec<_> = bindings.iter().map(|binding| self.typed(binding)).collect();
        let (bindings, _) = self.bind(&vars)?;
        let body = self.term(&body)?;
        Ok(match quantifier {
            Quantifier::Exists => Expr::exists(bindings, body),
            _ => Expr::forall(bindings, None, body),
        })
    }

    fn arm(&mut self, arm: &Arm<Term>, values: Vec<Expr>) -> Result<Expr> {
        let (vars, body) = arm.open();
        let (bindings, _) = self.bind(&vars)?;
        Ok(Expr::bind(bindings.into_iter().map(|(name, _)| name).zip(values).collect(), self.term(&body)?))
    }

    /// A case analysis on a datatype or tuple, with an arm for each constructor.
    fn cases(&mut self, scrutinee: &Term, arms: &[Arm<Term>]) -> Result<Expr> {
        let (name, value) = (self.query.fresh("subject"), self.term(scrutinee)?);
        let subject = Expr::symbol(&name);
        let mut result = None;
        for (constructor, arm) in self.constructors_of(scrutinee.ty())?.iter().zip(arms).rev() {
            let fields =
                constructor.fields.iter().map(|(field, _)| Expr::apply(field, vec![subject.clone()]));
            let body = self.arm(arm, fields.collect())?;
            result = Some(match result {
                Some(otherwise) => subject.clone().is(&constructor.name).choose(body, otherwise),
                None => body,
            });
        }
        let result = result.ok_or_else(|| error!(Internal, "a match has no case"))?;
        Ok(Expr::bind(vec![(name, value)], result))
    }

    /// `Pr[f(a) @ m : E]` is the measure of `E` in the distribution of the final memories.
    fn probability(&mut self, term: &Term) -> Result<Expr> {
        let Some(probability) = term.open_probability() else { return self.opaque(term) };
        let (memory, proc) = (self.memory.clone(), self.env.normalise_proc(&probability.proc)?);
        let domain = [probability.argument.ty().clone(), memory.clone()];
        let run = self.symbol(Uninterpreted::Run(proc), "run", &domain, &Type::distr(memory.clone()))?;
        let outcome =
            Expr::apply(&run, vec![self.term(&probability.argument)?, self.memory(probability.initial)?]);
        let event = self.event(probability.memory, &probability.event)?;
        self.operator_call(Known::Mu.path(), &[memory], vec![outcome, event])
    }
}
