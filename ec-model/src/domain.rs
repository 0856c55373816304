//! The values of each type: all of them if they are few, or else a sample.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::rc::Rc;

use ec_core::{Known, Type, TypeKind, deep, error};

use crate::distribution::Distribution;
use crate::model::{Model, Outcome};
use crate::real::ratio;
use crate::value::Value;

/// A larger domain is sampled.
const MAX_VALUES: usize = 256;
/// How deep the samples of a recursive type go.
const DEPTH: usize = 3;
const INTEGERS: [i64; 9] = [0, 1, 2, -1, 3, -2, 4, -3, 5];
const REALS: [(i64, i64); 9] = [(0, 1), (1, 1), (1, 2), (-1, 1), (2, 1), (1, 4), (1, 3), (3, 4), (2, 3)];

pub(crate) struct Domain {
    /// Simplest first.
    pub values: Vec<Value>,
    pub is_complete: bool,
}

impl Model<'_> {
    pub fn domain(&mut self, ty: &Type) -> Outcome<Rc<Domain>> {
        let ty = ty.canonical();
        if let Some(domain) = self.domains.get(ty) {
            return Ok(domain.clone());
        }
        let domain = Rc::new(self.enumerate(ty, &mut Vec::new())?);
        self.domains.insert(ty.clone(), domain.clone());
        Ok(domain)
    }

    /// A value that depends only on the seed, the type and `topic`.
    pub fn arbitrary_value(&mut self, ty: &Type, topic: impl Hash) -> Outcome<Value> {
        let domain = self.domain(ty)?;
        let choice = if self.settings.seed == 0 { 0 } else { self.arbitrary(topic) as usize };
        let value = choice.checked_rem(domain.values.len()).map(|index| domain.values[index].clone());
        Ok(value.ok_or_else(|| error!(Unsupported, "no value of type ", ty, " is small enough"))?)
    }

    pub fn witness(&mut self, ty: &Type) -> Outcome<Value> {
        self.arbitrary_value(ty, "witness")
    }

    /// A value as a script would write it, but for reals, which are fractions.
    pub fn show(&self, value: &Value, ty: &Type) -> String {
        let all = |values: &[Value], types: &[Type]| -> Vec<String> {
            values.iter().zip(types).map(|(value, ty)| deep(|| self.show(value, ty))).collect()
        };
        match (value, ty.canonical().kind()) {
            (Value::Bool(value), _) => value.to_string(),
            (Value::Int(value), _) => value.to_string(),
            (Value::Real(value), _) => value.to_string(),
            (Value::Tuple(items), TypeKind::Tuple(types)) => format!("({})", all(items, types).join(", ")),
            (Value::Tuple(items), _) if items.is_empty() => "tt".to_owned(),
            (Value::Constructed(index, _), TypeKind::Var(var)) => {
                format!("<value {index} of {}>", var.name())
            }
            (Value::Constructed(index, fields), _) => {
                let constructors = self.env.constructors(ty).unwrap_or_default();
                let Some((path, types)) =
                    constructors.get(*index).and_then(|(term, types)| Some((term.as_op()?.0, types)))
                else {
                    return "_".to_owned();
                };
                match (path.known(), all(fields, types).as_slice()) {
                    (Some(Known::Cons), [head, tail]) => format!("{head} :: {tail}"),
                    (_, []) => path.name().to_string(),
                    (_, fields) => format!("({} {})", path.name(), fields.join(" ")),
                }
            }
            (Value::Table(table), TypeKind::Fun(domain, range)) => {
                let entry = |(from, to)| format!("{} -> {}", self.show(from, domain), self.show(to, range));
                format!("{{{}}}", table.iter().map(entry).collect::<Vec<_>>().join(", "))
            }
            (Value::Distribution(distribution), TypeKind::Con(_, args)) if args.len() == 1 => {
                let entry = |(value, weight)| format!("{}: {weight}", self.show(value, &args[0]));
                format!("{{{}}}", distribution.iter().map(entry).collect::<Vec<_>>().join(", "))
            }
            (Value::Exception(name, _), _) => name.0.name().to_string(),
            _ => "_".to_owned(),
        }
    }

    /// `enclosing` lists the datatypes that are being enumerated.
    fn enumerate(&mut self, ty: &Type, enclosing: &mut Vec<Type>) -> Outcome<Domain> {
        self.spend(1)?;
        let complete = |values| Domain { values, is_complete: true };
        let sample = |values| Domain { values, is_complete: false };
        let known = ty.as_con().and_then(|(path, _)| path.known());
        deep(|| match (ty.canonical().kind(), known) {
            (_, Some(Known::Unit)) => Ok(complete(vec![Value::unit()])),
            (_, Some(Known::Bool)) => Ok(complete(vec![Value::Bool(false), Value::Bool(true)])),
            (_, Some(Known::Int)) => Ok(sample(INTEGERS.map(Value::int).into())),
            (_, Some(Known::Real)) => Ok(sample(REALS.map(|(n, d)| Value::Real(ratio(n, d))).into())),
            (_, Some(Known::Realp)) => Ok(sample(
                REALS.iter().filter(|(n, _)| *n >= 0).map(|(n, d)| Value::Real(ratio(*n, *d))).collect(),
            )),
            (TypeKind::Con(_, args), Some(Known::Distr)) if args.len() == 1 => {
                Ok(sample(distributions(&self.enumerate(&args[0], enclosing)?.values)))
            }
            (TypeKind::Var(_), _) => {
                Ok(complete((0..2).map(|index| Value::Constructed(index, Rc::new([]))).collect()))
            }
            (TypeKind::Tuple(items), _) => self.product(items, enclosing, Value::tuple),
            (TypeKind::Glob(module), _) => {
                let cells = self.adversary(module.free())?.cells.clone();
                let types: Vec<Type> =
                    cells.iter().map(|cell| self.cells.describe(*cell).1.clone()).collect();
                self.product(&types, enclosing, |items| Value::Tuple(items.into()))
            }
            (TypeKind::Fun(domain, range), _) => {
                let arguments = self.enumerate(domain, enclosing)?;
                if !arguments.is_complete {
                    return Err(
                        error!(Unsupported, "the functions on ", domain, " cannot be enumerated").into()
                    );
                }
                self.product(&vec![range.clone(); arguments.values.len()], enclosing, |results| {
                    Value::Table(Rc::new(
                        arguments.values.iter().cloned().zip(results).collect::<BTreeMap<_, _>>(),
                    ))
                })
            }
            _ => self.constructed(ty, enclosing),
        })
    }

    fn constructed(&mut self, ty: &Type, enclosing: &mut Vec<Type>) -> Outcome<Domain> {
        let Some(constructors) = self.env.constructors(ty) else { return self.abstract_domain(ty) };
        let is_too_deep =
            enclosing.iter().filter(|outer| *outer == ty).count() > DEPTH || enclosing.len() > 4 * DEPTH;
        let mut domain = Domain { values: Vec::new(), is_complete: !is_too_deep };
        enclosing.push(ty.clone());
        for (index, (_, fields)) in constructors.iter().enumerate().filter(|_| !is_too_deep) {
            let part = self.product(fields, enclosing, |fields| Value::Constructed(index, fields.into()))?;
            domain.values.extend(part.values);
            domain.is_complete &= part.is_complete;
        }
        enclosing.pop();
        Ok(domain)
    }

    fn product(
        &mut self,
        types: &[Type],
        enclosing: &mut Vec<Type>,
        build: impl Fn(Vec<Value>) -> Value,
    ) -> Outcome<Domain> {
        let (mut rows, mut is_complete) = (vec![Vec::new()], true);
        for ty in types {
            let column = self.enumerate(ty, enclosing)?;
            let mut pairs: Vec<_> = (0..rows.len())
                .flat_map(|row| (0..column.values.len()).map(move |value| (row, value)))
                .collect();
            self.spend(pairs.len())?;
            is_complete &= column.is_complete && pairs.len() <= MAX_VALUES;
            pairs.sort_by_key(|(row, value)| row + value);
            pairs.truncate(MAX_VALUES);
            let extend =
                |(row, value): (usize, usize)| [rows[row].as_slice(), &column.values[value..=value]].concat();
            rows = pairs.into_iter().map(extend).collect();
        }
        Ok(Domain { values: rows.into_iter().map(build).collect(), is_complete })
    }
}

/// The null, a certain, a lossy, the uniform and a biased one.
fn distributions(values: &[Value]) -> Vec<Value> {
    let weighted = |weights: &[(i64, i64)]| {
        values.iter().cloned().zip(weights.iter().map(|(n, d)| ratio(*n, *d))).collect()
    };
    let uniform = Distribution::uniform(values.iter().cloned());
    let all = [
        Distribution::null(),
        weighted(&[(1, 1)]),
        weighted(&[(1, 2)]),
        uniform,
        weighted(&[(1, 3), (2, 3)]),
    ];
    all.into_iter().map(|distribution| Value::Distribution(Rc::new(distribution))).collect()
}
