//! Values.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use ec_core::{BigInt, Path, Term, Type, error};

use crate::distribution::Distribution;
use crate::evaluate::Scope;
use crate::model::Outcome;
use crate::real::Real;

/// The derived equality is that of representations: two functions may be equal and differ by it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Bool(bool),
    Int(BigInt),
    Real(Real),
    /// Also `tt`, which has no component, and the state of an abstract module.
    Tuple(Rc<[Value]>),
    /// A constructor by its position, or one of the few values that stand in for a type variable's.
    Constructed(usize, Rc<[Value]>),
    Exception(Named, Rc<[Value]>),
    Distribution(Rc<Distribution<Value>>),
    /// A function on a finite domain.
    Table(Rc<BTreeMap<Value, Value>>),
    Function(Function),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Named(pub Path);

#[derive(Clone)]
pub(crate) struct Function(pub Rc<Code>);

pub(crate) enum Code {
    Closure {
        domain: Type,
        body: Term,
        scope: Scope,
    },
    /// An operator that awaits more arguments than these.
    Partial {
        operator: Term,
        args: Vec<Value>,
    },
}

impl Value {
    pub fn unit() -> Value {
        Value::Tuple(Rc::new([]))
    }

    pub fn int(value: i64) -> Value {
        Value::Int(value.into())
    }

    /// As in terms, the tuple of one value is that value.
    pub fn tuple(mut items: Vec<Value>) -> Value {
        if items.len() == 1 { items.remove(0) } else { Value::Tuple(items.into()) }
    }

    pub fn function(code: Code) -> Value {
        Value::Function(Function(Rc::new(code)))
    }

    /// The values of the `count` variables of a pattern.
    pub fn spread(&self, count: usize) -> &[Value] {
        match self {
            Value::Tuple(items) if count != 1 => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn as_bool(&self) -> Outcome<bool> {
        if let Value::Bool(value) = self { Ok(*value) } else { ill_typed() }
    }

    pub fn as_real(&self) -> Outcome<&Real> {
        if let Value::Real(value) = self { Ok(value) } else { ill_typed() }
    }

    pub fn as_distribution(&self) -> Outcome<&Rc<Distribution<Value>>> {
        if let Value::Distribution(value) = self { Ok(value) } else { ill_typed() }
    }

    /// Whether equal values of its type have one representation.
    pub fn is_canonical(&self) -> bool {
        match self {
            Value::Tuple(items) | Value::Constructed(_, items) | Value::Exception(_, items) => {
                items.iter().all(Value::is_canonical)
            }
            Value::Distribution(distribution) => distribution.iter().all(|(value, _)| value.is_canonical()),
            Value::Table(_) | Value::Function(_) => false,
            _ => true,
        }
    }
}

pub(crate) fn ill_typed<T>() -> Outcome<T> {
    Err(error!(Internal, "a value has an unexpected type").into())
}

impl Ord for Named {
    fn cmp(&self, other: &Named) -> Ordering {
        let names = |path: Path| path.ancestors().map(|path| path.name().as_str());
        names(self.0).cmp(names(other.0))
    }
}

impl PartialOrd for Named {
    fn partial_cmp(&self, other: &Named) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Function {
    fn cmp(&self, other: &Function) -> Ordering {
        Rc::as_ptr(&self.0).cmp(&Rc::as_ptr(&other.0))
    }
}

impl PartialOrd for Function {
    fn partial_cmp(&self, other: &Function) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Function) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Function {}
