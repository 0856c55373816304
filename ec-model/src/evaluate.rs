//! The values of terms.

use std::sync::Arc;

use ec_core::{
    Arm, Contents, Head, Known, Mem, Module, Quantifier, Ref, Sort, Term, TermKind, Type, TypeKind, Var,
    deep, error,
};
use rpds::List;

use crate::memory::{Memory, Place};
use crate::model::{Model, Outcome};
use crate::value::{Code, Function, Value, ill_typed};

/// What the bound variables stand for, innermost first.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    values: List<Value>,
    memories: List<Memory>,
    modules: List<Var>,
    /// The parameters of a recursive operator, which are free in its cases.
    parameters: List<(Var, Value)>,
    current: Option<Memory>,
}

impl Scope {
    pub fn with_values(&self, values: &[Value]) -> Scope {
        let mut scope = self.clone();
        values.iter().for_each(|value| scope.values.push_front_mut(value.clone()));
        scope
    }

    pub fn with_memories(&self, memories: &[&Memory]) -> Scope {
        let mut scope = self.clone();
        memories.iter().for_each(|memory| scope.memories.push_front_mut((*memory).clone()));
        scope
    }

    pub fn with_module(&self, module: Var) -> Scope {
        Scope { modules: self.modules.push_front(module), ..self.clone() }
    }

    pub fn bind_parameters(&mut self, vars: &[(Var, Type)], values: &[Value]) {
        vars.iter()
            .zip(values)
            .for_each(|((var, _), value)| self.parameters.push_front_mut((*var, value.clone())));
    }

    pub fn running_on(&self, memory: &Memory) -> Scope {
        Scope { current: Some(memory.clone()), ..self.clone() }
    }

    pub fn memory(&self, memory: Mem) -> Outcome<&Memory> {
        let found = match memory {
            Mem::Current => self.current.as_ref(),
            Mem::Var(Ref::Bound(index)) => self.memories.iter().nth(index as usize),
            Mem::Var(Ref::Free(_)) => None,
        };
        Ok(found.ok_or_else(|| error!(Internal, "a memory is not in scope"))?)
    }

    pub fn module(&self, module: &Module) -> Module {
        let head = match module.head {
            Head::Abstract(reference) => {
                Head::Abstract(self.module_var(reference).map_or(reference, Ref::Free))
            }
            concrete => concrete,
        };
        Module { head, args: module.args.iter().map(|arg| deep(|| self.module(arg))).collect() }
    }

    /// The type, with variables for the bound modules whose state it mentions.
    pub fn ty(&self, ty: &Type) -> Type {
        let all = |types: &[Type]| types.iter().map(|ty| self.ty(ty)).collect::<Arc<[Type]>>();
        deep(|| match ty.canonical().kind() {
            _ if ty.info().is_closed() => ty.clone(),
            TypeKind::Glob(module) => self.module_var(*module).map_or_else(|| ty.clone(), Type::glob),
            TypeKind::Tuple(items) => Type::tuple(all(items)),
            TypeKind::Fun(domain, range) => Type::fun(self.ty(domain), self.ty(range)),
            TypeKind::Con(path, args) => Type::con(*path, all(args)),
            _ => ty.clone(),
        })
    }

    fn module_var(&self, module: Ref) -> Option<Var> {
        match module {
            Ref::Bound(index) => self.modules.iter().nth(index as usize).copied(),
            Ref::Free(var) => Some(var),
        }
    }

    fn value(&self, var: Ref) -> Outcome<Value> {
        let found = match var {
            Ref::Bound(index) => self.values.iter().nth(index as usize),
            Ref::Free(var) => self.parameters.iter().find(|(bound, _)| *bound == var).map(|(_, value)| value),
        };
        Ok(found.cloned().ok_or_else(|| error!(Internal, "a variable is not in scope"))?)
    }
}

impl Model<'_> {
    pub fn holds(&mut self, formula: &Term, scope: &Scope) -> Outcome<bool> {
        let known = self.findings.len();
        let holds = self.evaluate(formula, scope)?.as_bool()?;
        if holds {
            self.findings.truncate(known);
        }
        Ok(holds)
    }

    pub fn evaluate(&mut self, term: &Term, scope: &Scope) -> Outcome<Value> {
        self.spend(1)?;
        match term.kind() {
            TermKind::Var(var) => scope.value(*var),
            TermKind::ProgVar(variable, memory) if term.ty().info().is_closed() => {
                let cell = self.cells.of(Place::Variable(*variable), term.ty());
                self.read(scope.memory(*memory)?, cell)
            }
            TermKind::Op(..) if term.as_bool().is_some() => Ok(Value::Bool(term.is_true())),
            _ => deep(|| self.compound(term, scope)),
        }
    }

    fn compound(&mut self, term: &Term, scope: &Scope) -> Outcome<Value> {
        match term.kind() {
            TermKind::Var(var) => scope.value(*var),
            TermKind::Int(value) => Ok(Value::Int(value.clone())),
            TermKind::Op(path, types) if !term.info().is_closed() => {
                let types: Vec<Type> = types.iter().map(|ty| scope.ty(ty)).collect();
                self.call_operator(&self.env.op(*path, &types)?, Vec::new())
            }
            TermKind::Op(..) => self.call_operator(term, Vec::new()),
            TermKind::ProgVar(variable, memory) => {
                let cell = self.cells.of(Place::Variable(*variable), &scope.ty(term.ty()));
                self.read(scope.memory(*memory)?, cell)
            }
            TermKind::Glob(module, memory) => {
                let (adversary, memory) =
                    (self.adversary(scope.module_var(*module))?, scope.memory(*memory)?);
                Ok(Value::Tuple(
                    adversary.cells.iter().map(|cell| self.read(memory, *cell)).collect::<Outcome<_>>()?,
                ))
            }
            TermKind::App(function, args) => self.application(term, function, args, scope),
            TermKind::Tuple(items) => Ok(Value::tuple(self.evaluate_all(items, scope)?)),
            TermKind::Proj(tuple, index) => match self.evaluate(tuple, scope)? {
                Value::Tuple(items) if *index < items.len() => Ok(items[*index].clone()),
                _ => ill_typed(),
            },
            TermKind::If(guard, then, otherwise) => {
                let branch = if self.holds(guard, scope)? { then } else { otherwise };
                self.evaluate(branch, scope)
            }
            TermKind::Let(value, arm) => {
                let value = self.evaluate(value, scope)?;
                self.evaluate(arm.unopened(), &scope.with_values(value.spread(arm.params().len())))
            }
            TermKind::Match(scrutinee, arms) => {
                let (body, scope) = self.choose_arm(scrutinee, arms, scope)?;
                self.evaluate(body, &scope)
            }
            TermKind::Quant(Quantifier::Lambda, binder, body) => {
                let Sort::Value(domain) = &binder.sort else { return ill_typed() };
                Ok(Value::function(Code::Closure {
                    domain: scope.ty(domain),
                    body: body.clone(),
                    scope: scope.clone(),
                }))
            }
            TermKind::Quant(quantifier, binder, body) => {
                self.quantified(*quantifier == Quantifier::Forall, binder, body, scope).map(Value::Bool)
            }
            TermKind::Judgement(judgement) => self.judgement(judgement, scope).map(Value::Bool),
            TermKind::Pr(probability) => self.probability(probability, scope).map(Value::Real),
        }
    }

    pub fn evaluate_all(&mut self, terms: &[Term], scope: &Scope) -> Outcome<Vec<Value>> {
        terms.iter().map(|term| self.evaluate(term, scope)).collect()
    }

    pub fn choose_arm<'t, B: ec_core::Bindable>(
        &mut self,
        scrutinee: &Term,
        arms: &'t [Arm<B>],
        scope: &Scope,
    ) -> Outcome<(&'t B, Scope)> {
        match self.evaluate(scrutinee, scope)? {
            Value::Constructed(index, fields) if index < arms.len() => {
                Ok((arms[index].unopened(), scope.with_values(&fields)))
            }
            _ => ill_typed(),
        }
    }

    pub fn apply(&mut self, function: &Value, arg: Value) -> Outcome<Value> {
        match function {
            Value::Table(table) => match table.get(&arg) {
                Some(result) => Ok(result.clone()),
                None => Err(error!(Unsupported, "functions of functions cannot be enumerated").into()),
            },
            Value::Function(Function(code)) => match &**code {
                Code::Closure { body, scope, .. } => self.evaluate(body, &scope.with_values(&[arg])),
                Code::Partial { operator, args } => {
                    self.call_operator(operator, [args.as_slice(), &[arg]].concat())
                }
            },
            _ => ill_typed(),
        }
    }

    pub fn apply_all(&mut self, function: Value, args: impl IntoIterator<Item = Value>) -> Outcome<Value> {
        args.into_iter().try_fold(function, |function, arg| self.apply(&function, arg))
    }

    pub fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        let arguments = match (left, right) {
            _ if left == right => return Ok(true),
            (Value::Tuple(a), Value::Tuple(b)) => return self.all_equal(a, b),
            (Value::Constructed(i, a), Value::Constructed(j, b)) if i == j => return self.all_equal(a, b),
            (Value::Exception(i, a), Value::Exception(j, b)) if i == j => return self.all_equal(a, b),
            (Value::Distribution(_), _) if !(left.is_canonical() && right.is_canonical()) => {
                return Err(error!(Unsupported, "distributions of functions cannot be compared").into());
            }
            (Value::Table(table), _) | (_, Value::Table(table)) => (table.keys().cloned().collect(), true),
            (Value::Function(Function(code)), _) => {
                let domain = match &**code {
                    Code::Closure { domain, .. } => self.domain(domain)?,
                    Code::Partial { operator, args } => match operator.ty().uncurried().0.get(args.len()) {
                        Some(domain) => self.domain(domain)?,
                        None => return ill_typed(),
                    },
                };
                (domain.values.clone(), domain.is_complete)
            }
            _ => return Ok(false),
        };
        let (values, is_complete): (Vec<Value>, bool) = arguments;
        self.for_all(&values, is_complete, true, |model, arg| {
            let results = (model.apply(left, arg.clone())?, model.apply(right, arg.clone())?);
            model.equal(&results.0, &results.1)
        })
    }

    fn all_equal(&mut self, left: &[Value], right: &[Value]) -> Outcome<bool> {
        for (left, right) in left.iter().zip(right) {
            if !deep(|| self.equal(left, right))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn application(&mut self, term: &Term, function: &Term, args: &[Term], scope: &Scope) -> Outcome<Value> {
        // Each connective is decided by one value of either side: the `(side, value)` pairs, and the result.
        let (deciding, result) = match term.as_known() {
            Some((Known::And | Known::AndThen, [a, b])) => ([(a, false), (b, false)], false),
            Some((Known::Or | Known::OrElse, [a, b])) => ([(a, true), (b, true)], true),
            // Programs cost the most, so they come last.
            Some((Known::Implies, [a, b]))
                if a.info().has(Contents::PROGRAM) && !b.info().has(Contents::PROGRAM) =>
            {
                ([(b, true), (a, false)], true)
            }
            Some((Known::Implies, [a, b])) => ([(a, false), (b, true)], true),
            Some((Known::Not, [a])) => return Ok(Value::Bool(!self.evaluate(a, scope)?.as_bool()?)),
            Some((Known::Eq | Known::Iff, [a, b])) => {
                let (a, b) = (self.evaluate(a, scope)?, self.evaluate(b, scope)?);
                return self.equal(&a, &b).map(Value::Bool);
            }
            _ if matches!(function.kind(), TermKind::Op(..)) && function.info().is_closed() => {
                let args = self.evaluate_all(args, scope)?;
                return self.call_operator(function, args);
            }
            _ => {
                let (function, args) = (self.evaluate(function, scope)?, self.evaluate_all(args, scope)?);
                return self.apply_all(function, args);
            }
        };
        let is_decided =
            self.first(&deciding, true, |model, (side, value)| Ok(model.holds(side, scope)? == *value))?;
        Ok(Value::Bool(is_decided == result))
    }
}
