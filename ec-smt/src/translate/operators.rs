//! Operators: those that solvers know, and the definitions of the others.

use ec_core::{
    Cases, Fixpoint, Known, OpBody, OpDecl, Path, Quantifier, Result, Subst, Term, TermKind, Type, Var, deep,
    error,
};

use super::{Definitions, Translator};
use crate::query::{self, Expr, Macro, Symbol};

/// An operator at given types.
#[derive(Clone)]
pub(super) struct Operator {
    meaning: Meaning,
    domain: Vec<Type>,
    range: Type,
    /// The operator as a function value, once it has been needed.
    value: Option<Symbol>,
}

#[derive(Clone)]
enum Meaning {
    Symbol(Symbol),
    Constructor(usize),
    Field(usize),
    Inverse,
    Division,
    ConstantMap,
}

impl Translator<'_> {
    pub(super) fn application(&mut self, term: &Term) -> Result<Expr> {
        if let Some(literal) = real_literal(term) {
            return Ok(literal);
        }
        let (head, args) = term.as_app();
        match head.kind() {
            TermKind::Op(path, types) => {
                let decl = self.env.op_decl(*path)?;
                if let (true, OpBody::Plain(body)) = (decl.attributes.smt_inline, &decl.body) {
                    return self.term(&Subst::of_types(&decl.params, types).term(body).beta_app(args));
                }
                let args = self.terms(args)?;
                self.operator_call(*path, types, args)
            }
            TermKind::Quant(Quantifier::Lambda, ..) => self.term(&head.beta_app(args)),
            _ => {
                let (function, args) = (self.term(head)?, self.terms(args)?);
                self.apply(function, head.ty(), args)
            }
        }
    }

    pub(super) fn operator_call(&mut self, path: Path, types: &[Type], mut args: Vec<Expr>) -> Result<Expr> {
        let key = (path, types.iter().map(|ty| ty.canonical().clone()).collect::<Vec<_>>());
        let operator = match self.operators.get(&key) {
            Some(operator) => operator.clone(),
            None => deep(|| self.new_operator(path, &key.1))?,
        };
        if args.len() >= operator.domain.len() {
            let extra = args.split_off(operator.domain.len());
            let result = self.saturated(&operator, args)?;
            return self.apply(result, &operator.range, extra);
        }
        let ty = Type::curried(operator.domain.clone(), operator.range.clone());
        let value = match operator.value.clone() {
            Some(value) => value,
            None => {
                let value = self.declare(path.name().as_str(), &[], &ty)?;
                let (params, values) = self.bind(&parameters(&operator.domain))?;
                let applied = self.apply(Expr::symbol(&value), &ty, values.clone())?;
                let direct = self.saturated(&operator, values)?;
                self.query.facts.push(applied.defined_as(params, direct));
                self.operators.insert(key, Operator { value: Some(value.clone()), ..operator });
                value
            }
        };
        self.apply(Expr::symbol(&value), &ty, args)
    }

    fn saturated(&mut self, operator: &Operator, args: Vec<Expr>) -> Result<Expr> {
        let numeral = Expr::numeral;
        match (&operator.meaning, args.as_slice(), operator.domain.as_slice()) {
            (Meaning::Symbol(symbol), ..) => Ok(Expr::apply(symbol, args)),
            (Meaning::Constructor(index), ..) => self.construct(&operator.range, *index, args),
            (Meaning::Field(index), [record], [ty]) => self.select(ty, 0, *index, record.clone()),
            (Meaning::ConstantMap, [value], _) => {
                Ok(Expr::constant_array(self.sort(&operator.range)?, value.clone()))
            }
            // The library has `inv 0 = 0`, `m %/ 0 = 0` and `m %% 0 = m`, where solvers leave these open.
            (Meaning::Inverse, [x], _) => {
                let (name, shared) = self.shared("x");
                let inverse = Expr::builtin("/", [numeral("1.0"), shared.clone()]);
                Ok(Expr::bind(
                    vec![(name, x.clone())],
                    shared.equal(numeral("0.0")).choose(numeral("0.0"), inverse),
                ))
            }
            (Meaning::Division, [dividend, divisor], _) => {
                let ((m_name, m), (d_name, d)) = (self.shared("m"), self.shared("d"));
                let unless_zero = |operation, at_zero| {
                    d.clone()
                        .equal(numeral("0"))
                        .choose(at_zero, Expr::builtin(operation, [m.clone(), d.clone()]))
                };
                let parts = vec![unless_zero("div", numeral("0")), unless_zero("mod", m.clone())];
                let pair = self.construct(&operator.range, 0, parts)?;
                Ok(Expr::bind(vec![(m_name, dividend.clone()), (d_name, divisor.clone())], pair))
            }
            _ => Err(error!(Internal, "a library operator has an unexpected type")),
        }
    }

    fn shared(&mut self, hint: &str) -> (Symbol, Expr) {
        let name = self.query.fresh(hint);
        (name.clone(), Expr::symbol(&name))
    }

    fn new_operator(&mut self, path: Path, types: &[Type]) -> Result<Operator> {
        let decl = self.env.op_decl(path)?;
        let subst = Subst::of_types(&decl.params, types);
        let (mut domain, mut range) = (Vec::new(), &decl.ty);
        while let Some((argument, rest)) = range.as_fun()
            && !(matches!(decl.body, OpBody::Field { .. }) && domain.len() == 1)
        {
            domain.push(subst.ty(argument));
            range = rest;
        }
        let range = subst.ty(range);
        if !types.is_empty() {
            self.instances.push((path, types.to_vec()));
        }

        let meaning = match (path.known().and_then(builtin), &decl.body) {
            (Some(meaning), _) => meaning,
            (_, OpBody::Constructor { index, .. }) => Meaning::Constructor(*index),
            (_, OpBody::Field { index, .. }) => Meaning::Field(*index),
            (_, OpBody::Plain(body)) if !decl.attributes.smt_opaque => {
                Meaning::Symbol(self.define(decl, &subst.term(body), &domain, &range)?)
            }
            _ => Meaning::Symbol(self.declare(path.name().as_str(), &domain, &range)?),
        };
        let operator = Operator { meaning, domain, range, value: None };
        self.operators.insert((path, types.to_vec()), operator.clone());
        if let (OpBody::Recursive(fixpoint), false) = (&decl.body, decl.attributes.smt_opaque) {
            self.define_by_cases(&operator, fixpoint, subst)?;
        }
        Ok(operator)
    }

    fn define(&mut self, decl: &OpDecl, body: &Term, domain: &[Type], range: &Type) -> Result<Symbol> {
        let (hint, vars) = (decl.path.name().as_str(), parameters(domain));
        let (params, values) = self.bind(&vars)?;
        let body = self.term(&apply_inside(body, &as_terms(&vars)))?;
        if self.definitions == Definitions::Macros {
            let (name, range) = (self.query.fresh(hint), self.sort(range)?);
            self.query.macros.push(Macro { name: name.clone(), params, range, body });
            return Ok(name);
        }
        let name = self.declare(hint, domain, range)?;
        self.query.facts.push(Expr::apply(&name, values).defined_as(params, body));
        Ok(name)
    }

    /// Adds an equation for each case, so that a call unfolds once its arguments show their constructors.
    fn define_by_cases(&mut self, operator: &Operator, fixpoint: &Fixpoint, subst: Subst) -> Result<()> {
        let vars = parameters(&operator.domain);
        let start = Branch { args: as_terms(&vars), vars, subst, cases: &fixpoint.cases, level: 0 };
        let mut pending = vec![start];
        while let Some(mut branch) = pending.pop() {
            match branch.cases {
                Cases::Split(alternatives) => pending.extend(self.split(&branch, fixpoint, alternatives)?),
                Cases::Leaf(body) => {
                    let named = fixpoint.args.iter().zip(&branch.args);
                    named.for_each(|((var, _), arg)| branch.subst.bind_value(*var, arg.clone()));
                    let extra = branch.args.get(fixpoint.args.len()..).unwrap_or_default();
                    let (params, _): (Vec<query::Binding>, _) = self.bind(&branch.vars)?;
                    let body = self.term(&apply_inside(&branch.subst.term(body), extra))?;
                    let args = self.terms(&branch.args)?;
                    let call = self.saturated(operator, args)?;
                    self.query.facts.push(call.defined_as(params, body));
                }
            }
        }
        Ok(())
    }

    fn split<'c>(
        &self,
        branch: &Branch,
        fixpoint: &Fixpoint,
        alternatives: &'c [(Vec<(Var, Type)>, Cases)],
    ) -> Result<Vec<Branch<'c>>> {
        let malformed = || error!(Internal, "a recursive definition is malformed");
        let position = *fixpoint.scrutinees.get(branch.level).ok_or_else(malformed)?;
        let scrutinee = branch.args.get(position).ok_or_else(malformed)?;
        let constructors = self.env.constructors(scrutinee.ty()).ok_or_else(malformed)?;
        let branches =
            constructors.into_iter().zip(alternatives).map(|((constructor, types), (pattern, cases))| {
                let (fields, mut subst, mut args) =
                    (parameters(&types), branch.subst.clone(), branch.args.clone());
                pattern
                    .iter()
                    .zip(as_terms(&fields))
                    .for_each(|((var, _), field)| subst.bind_value(*var, field));
                args[position] = Term::app(constructor, as_terms(&fields));
                let others = branch.vars.iter().filter(|(var, _)| Some(*var) != scrutinee.as_var());
                Branch {
                    vars: others.cloned().chain(fields).collect(),
                    args,
                    subst,
                    cases,
                    level: branch.level + 1,
                }
            });
        Ok(branches.collect())
    }
}

/// A partly split call of a recursive operator.
struct Branch<'a> {
    vars: Vec<(Var, Type)>,
    args: Vec<Term>,
    subst: Subst,
    cases: &'a Cases,
    level: usize,
}

fn builtin(known: Known) -> Option<Meaning> {
    Some(Meaning::Symbol(Symbol::Builtin(match known {
        Known::True => "true",
        Known::False => "false",
        Known::Not => "not",
        Known::And | Known::AndThen => "and",
        Known::Or | Known::OrElse => "or",
        Known::Implies => "=>",
        Known::Iff | Known::Eq => "=",
        Known::IntAdd | Known::RealAdd => "+",
        Known::IntOpp | Known::RealOpp => "-",
        Known::IntMul | Known::RealMul => "*",
        Known::IntLe | Known::RealLe => "<=",
        Known::IntLt | Known::RealLt => "<",
        Known::FromInt => "to_real",
        Known::MapGet => "select",
        Known::MapSet => "store",
        Known::MapConst => return Some(Meaning::ConstantMap),
        Known::Tt => return Some(Meaning::Constructor(0)),
        Known::RealInv => return Some(Meaning::Inverse),
        Known::Edivz => return Some(Meaning::Division),
        _ => return None,
    })))
}

fn real_literal(term: &Term) -> Option<Expr> {
    Some(Expr::numeral(&format!("{}.0", term.as_unary(Known::FromInt)?.as_int()?)))
}

/// Applies a term, moving the arguments into the branches of conditionals.
fn apply_inside(function: &Term, args: &[Term]) -> Term {
    match (function.kind(), args.split_first()) {
        (TermKind::If(guard, then, otherwise), Some(_)) => deep(|| {
            Term::if_then_else(guard.clone(), apply_inside(then, args), apply_inside(otherwise, args))
        }),
        _ => function.beta_app(args),
    }
}

fn parameters(types: &[Type]) -> Vec<(Var, Type)> {
    types.iter().map(|ty| (Var::fresh("x"), ty.clone())).collect()
}

fn as_terms(vars: &[(Var, Type)]) -> Vec<Term> {
    vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect()
}
