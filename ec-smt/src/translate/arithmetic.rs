//! Integer and real arithmetic.

use ec_core::{Result, Type, error};

use super::operators::parameters;
use super::{Arithmetic, Translator, Uninterpreted};
use crate::query::Expr;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Sum,
    Opposite,
    Product,
    Inverse,
    Quotient,
    Remainder,
}

impl Translator<'_> {
    pub(super) fn arithmetic(&mut self, operation: Operation, ty: &Type, args: Vec<Expr>) -> Result<Expr> {
        let (name, named_from) = match operation {
            Operation::Sum => ("add", Arithmetic::Sums),
            Operation::Opposite => ("opp", Arithmetic::Sums),
            Operation::Product => ("mul", Arithmetic::Products),
            Operation::Inverse => ("inv", Arithmetic::Quotients),
            Operation::Quotient => ("div", Arithmetic::Quotients),
            Operation::Remainder => ("mod", Arithmetic::Quotients),
        };
        if self.encoding.arithmetic < named_from {
            return native(operation, args);
        }
        let key = Uninterpreted::Arithmetic(name, ty.canonical().clone());
        let is_new = !self.symbols.contains_key(&key);
        let domain = vec![ty.clone(); args.len()];
        let symbol = self.symbol(key, name, &domain, ty)?;
        if is_new {
            let (params, values) = self.bind(&parameters(&domain))?;
            let meaning = native(operation, values.clone())?;
            self.query.facts.push(Expr::apply(&symbol, values).defined_as(params, meaning));
        }
        Ok(Expr::apply(&symbol, args))
    }
}

/// The library has `inv 0 = 0`, `m %/ 0 = 0` and `m %% 0 = m`, where solvers leave these open.
fn native(operation: Operation, args: Vec<Expr>) -> Result<Expr> {
    let unless_zero = |divisor: &Expr, zero, at_zero: Expr, value| {
        divisor.clone().equal(Expr::numeral(zero)).choose(at_zero, value)
    };
    Ok(match (operation, args.as_slice()) {
        (Operation::Sum, _) => Expr::builtin("+", args),
        (Operation::Opposite, _) => Expr::builtin("-", args),
        (Operation::Product, _) => Expr::builtin("*", args),
        (Operation::Inverse, [x]) => {
            unless_zero(x, "0.0", Expr::numeral("0.0"), Expr::builtin("/", [Expr::numeral("1.0"), x.clone()]))
        }
        (Operation::Quotient, [_, d]) => {
            unless_zero(d, "0", Expr::numeral("0"), Expr::builtin("div", args.clone()))
        }
        (Operation::Remainder, [m, d]) => unless_zero(d, "0", m.clone(), Expr::builtin("mod", args.clone())),
        _ => return Err(error!(Internal, "a library operator has an unexpected type")),
    })
}
