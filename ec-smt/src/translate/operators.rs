//! Applications of operators, and the operators that solvers know.

use ec_core::{Known, OpBody, Path, Quantifier, Result, Subst, Term, TermKind, Type, Var, deep, error};

use super::arithmetic::Operation;
use super::{Definitions, Translator};
use crate::query::{Expr, Symbol};

/// An operator at given types.
#[derive(Clone)]
pub(super) struct Operator {
    meaning: Meaning,
    pub domain: Vec<Type>,
    range: Type,
    /// The operator as a function value, once it has been needed.
    value: Option<Symbol>,
}

#[derive(Clone)]
enum Meaning {
    Symbol(Symbol),
    Constructor(usize),
    Field(usize),
    Arithmetic(Operation),
    Division,
}

impl Translator<'_> {
    pub(super) fn application(&mut self, term: &Term) -> Result<Expr> {
        if let Some(literal) = literal(term) {
            return Ok(literal);
        }
        let (head, args) = term.as_app();
        match head.kind() {
            TermKind::Op(path, types) => {
                let decl = self.env.op_decl(*path)?;
                let unfolded = |body| Subst::of_types(&decl.params, types).term(body).beta_app(args);
                let body = match &decl.body {
                    OpBody::Plain(body) if decl.attributes.smt_inline => return self.term(&unfolded(body)),
                    OpBody::Plain(body) if !decl.attributes.smt_opaque && is_law_of_functions(term) => {
                        Some(body)
                    }
                    _ => None,
                };
                if let (Some(body), Definitions::Macros) = (body, self.encoding.definitions) {
                    return self.term(&unfolded(body));
                }
                let values = self.terms(args)?;
                let call = self.operator_call(*path, types, values)?;
                if let Some(body) = body.filter(|_| self.captured(term).is_empty()) {
                    let meaning = self.term(&unfolded(body))?;
                    self.query.facts.push(call.clone().equal(meaning));
                }
                Ok(call)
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
                // A call also stands for the application, which a fact about all functions may await.
                if self.encoding.definitions == Definitions::Equations
                    && matches!(operator.meaning, Meaning::Symbol(Symbol::Generated(_)))
                {
                    self.query.facts.push(direct.clone().defined_as(params.clone(), applied.clone()));
                }
                self.query.facts.push(applied.defined_as(params, direct));
                self.operators.insert(key, Operator { value: Some(value.clone()), ..operator });
                value
            }
        };
        self.apply(Expr::symbol(&value), &ty, args)
    }

    pub(super) fn saturated(&mut self, operator: &Operator, args: Vec<Expr>) -> Result<Expr> {
        match (&operator.meaning, args.as_slice(), operator.domain.as_slice()) {
            (Meaning::Symbol(symbol), ..) => Ok(Expr::apply(symbol, args)),
            (Meaning::Constructor(index), ..) => self.construct(&operator.range, *index, args),
            (Meaning::Field(index), [record], [ty]) => self.select(ty, 0, *index, record.clone()),
            (Meaning::Arithmetic(operation), _, [ty, ..]) => self.arithmetic(*operation, ty, args),
            (Meaning::Division, _, [ty, _]) => {
                let quotient = self.arithmetic(Operation::Quotient, ty, args.clone())?;
                let remainder = self.arithmetic(Operation::Remainder, ty, args)?;
                self.construct(&operator.range, 0, vec![quotient, remainder])
            }
            _ => Err(error!(Internal, "a library operator has an unexpected type")),
        }
    }

    /// `cst value`, by its law: not every solver has constant arrays of any value.
    fn constant_map(&mut self, domain: &[Type], range: &Type) -> Result<Symbol> {
        let symbol = self.declare("cst", domain, range)?;
        if let Some((_, types)) = range.as_con()
            && let (params, values) = self.bind(&parameters(types))?
            && let [key, value] = values.as_slice()
        {
            let entry = Expr::builtin("select", [Expr::apply(&symbol, vec![value.clone()]), key.clone()]);
            self.query.facts.push(entry.defined_as(params, value.clone()));
        }
        Ok(symbol)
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
            _ if path.known() == Some(Known::MapConst) => {
                Meaning::Symbol(self.constant_map(&domain, &range)?)
            }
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
            self.define_recursive(&operator, fixpoint, subst)?;
        }
        Ok(operator)
    }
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
        Known::IntLe | Known::RealLe => "<=",
        Known::IntLt | Known::RealLt => "<",
        Known::FromInt => "to_real",
        Known::MapGet => "select",
        Known::MapSet => "store",
        Known::IntAdd | Known::RealAdd => return Some(Meaning::Arithmetic(Operation::Sum)),
        Known::IntOpp | Known::RealOpp => return Some(Meaning::Arithmetic(Operation::Opposite)),
        Known::IntMul | Known::RealMul => return Some(Meaning::Arithmetic(Operation::Product)),
        Known::Tt => return Some(Meaning::Constructor(0)),
        Known::RealInv => return Some(Meaning::Arithmetic(Operation::Inverse)),
        Known::Edivz => return Some(Meaning::Division),
        _ => return None,
    })))
}

/// Whether a predicate is applied to a function that is written out, as in `commutative (+)`. Unfolded
/// there, it speaks of the function's own symbols, which are what the goal offers to triggers.
fn is_law_of_functions(term: &Term) -> bool {
    let is_written_out = |arg: &Term| {
        arg.ty().as_fun().is_some() && matches!(arg.as_app().0.kind(), TermKind::Op(..) | TermKind::Quant(..))
    };
    term.ty().is_bool() && term.as_app().1.iter().any(is_written_out)
}

fn literal(term: &Term) -> Option<Expr> {
    if let Some(denominator) =
        term.as_unary(Known::RealInv).and_then(|x| x.as_unary(Known::FromInt)?.as_int())
        && denominator != 0.into()
    {
        // As a call, it would make a product with it non-linear.
        return Some(Expr::builtin("/", [Expr::numeral("1.0"), Expr::numeral(&format!("{denominator}.0"))]));
    }
    Some(Expr::numeral(&match term.as_unary(Known::FromInt) {
        Some(integer) => format!("{}.0", integer.as_int()?),
        None => term.as_int()?.to_string(),
    }))
}

pub(super) fn parameters(types: &[Type]) -> Vec<(Var, Type)> {
    types.iter().map(|ty| (Var::fresh("x"), ty.clone())).collect()
}

pub(super) fn as_terms(vars: &[(Var, Type)]) -> Vec<Term> {
    vars.iter().map(|(var, ty)| Term::var(*var, ty.clone())).collect()
}
