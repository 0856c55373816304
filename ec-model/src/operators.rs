//! Operators, by their definitions.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use ec_core::{Cases, Fixpoint, InductivePredicate, OpBody, Subst, Term, TermKind, Type, Var, deep, error};

use crate::evaluate::Scope;
use crate::model::{Model, Outcome};
use crate::primitives::Primitive;
use crate::value::{Code, Named, Value, ill_typed};

/// An operator at given types.
pub(crate) struct Operator {
    /// How many arguments it takes before it does anything.
    arity: usize,
    meaning: Meaning,
}

enum Meaning {
    Primitive(Primitive),
    /// Its definition, and the value of that once it is known for sure.
    Plain(Term, OnceCell<Value>),
    /// It is abstract, and this is what the seed makes of it.
    Chosen(Value),
    Constructor(usize),
    Field(usize),
    Exception(Named),
    /// Its parameters, the positions of those that it matches, and its cases.
    Recursive(Vec<(Var, Type)>, Vec<usize>, Cases),
}

impl Model<'_> {
    pub fn call_operator(&mut self, term: &Term, mut args: Vec<Value>) -> Outcome<Value> {
        let operator = match self.operators.get(term) {
            Some(operator) => operator.clone(),
            None => {
                let operator = Rc::new(self.meaning_of(term)?);
                self.operators.entry(term.clone()).or_insert(operator).clone()
            }
        };
        if args.len() < operator.arity {
            return Ok(Value::function(Code::Partial { operator: term.clone(), args }));
        }
        let extra = args.split_off(operator.arity);
        let value = match (&operator.meaning, args.as_slice()) {
            (Meaning::Primitive(primitive), _) => self.primitive(*primitive, term, &args)?,
            (Meaning::Plain(body, known), _) => self.constant(body, known)?,
            (Meaning::Chosen(value), _) => value.clone(),
            (Meaning::Constructor(index), _) => Value::Constructed(*index, args.into()),
            (Meaning::Exception(name), _) => Value::Exception(*name, args.into()),
            (Meaning::Field(index), [Value::Constructed(_, fields)]) if *index < fields.len() => {
                fields[*index].clone()
            }
            (Meaning::Field(_), _) => return ill_typed(),
            (Meaning::Recursive(params, scrutinees, cases), _) => {
                let (mut scope, mut cases) = (Scope::default(), cases);
                scope.bind_parameters(params, &args);
                for scrutinee in scrutinees.iter().map(|position| args.get(*position)) {
                    let (Cases::Split(alternatives), Some(Value::Constructed(index, fields))) =
                        (cases, scrutinee)
                    else {
                        break;
                    };
                    let Some((pattern, inner)) = alternatives.get(*index) else { break };
                    scope.bind_parameters(pattern, fields);
                    cases = inner;
                }
                let Cases::Leaf(body) = cases else { return ill_typed() };
                self.evaluate(body, &scope)?
            }
        };
        self.apply_all(value, extra)
    }

    fn constant(&mut self, body: &Term, known: &OnceCell<Value>) -> Outcome<Value> {
        if let Some(value) = known.get() {
            return Ok(value.clone());
        }
        let value = self.evaluate(body, &Scope::default())?;
        Ok(if self.sampled { value } else { known.get_or_init(|| value).clone() })
    }

    fn meaning_of(&mut self, term: &Term) -> Outcome<Operator> {
        let TermKind::Op(path, types) = term.kind() else { return ill_typed() };
        let decl = self.env.op_decl(*path)?.clone();
        let (subst, arity) = (Subst::of_types(&decl.params, types), decl.ty.uncurried().0.len());
        let (arity, meaning) = match (Primitive::of(*path), &decl.body) {
            (Some(primitive), _) => (arity, Meaning::Primitive(primitive)),
            (_, OpBody::Plain(body) | OpBody::Abbreviation { body, .. }) => {
                (0, Meaning::Plain(subst.term(body), OnceCell::new()))
            }
            (_, OpBody::Inductive(predicate)) => {
                (0, Meaning::Plain(subst.term(&as_formula(predicate)), OnceCell::new()))
            }
            (_, OpBody::Constructor { index, .. }) => (arity, Meaning::Constructor(*index)),
            (_, OpBody::Field { index, .. }) => (1, Meaning::Field(*index)),
            (_, OpBody::Exception) => (arity, Meaning::Exception(Named(*path))),
            (_, OpBody::Recursive(fixpoint)) => {
                let Fixpoint { args, scrutinees, cases } = Arc::as_ref(fixpoint);
                (args.len(), Meaning::Recursive(args.clone(), scrutinees.clone(), instantiate(cases, &subst)))
            }
            (_, OpBody::Abstract) if self.settings.interprets_abstract => {
                (0, Meaning::Chosen(self.abstract_value(term)?))
            }
            (_, OpBody::Abstract) => {
                return Err(error!(Unsupported, "the operator ", *path, " is abstract").into());
            }
        };
        Ok(Operator { arity, meaning })
    }
}

fn instantiate(cases: &Cases, subst: &Subst) -> Cases {
    match cases {
        Cases::Leaf(body) => Cases::Leaf(subst.term(body)),
        Cases::Split(alternatives) => Cases::Split(
            alternatives
                .iter()
                .map(|(pattern, inner)| (pattern.clone(), deep(|| instantiate(inner, subst))))
                .collect(),
        ),
    }
}

/// The disjunction of the clauses.
fn as_formula(predicate: &InductivePredicate) -> Term {
    let clauses = predicate
        .clauses
        .iter()
        .map(|clause| Term::exists(&clause.bindings, &Term::all(clause.premises.clone())));
    Term::lambda(&predicate.args, &Term::any(clauses))
}
