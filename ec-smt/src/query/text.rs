//! A query as SMT-LIB.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use ec_core::deep;
use rustc_hash::FxHashMap;

use super::{Constructor, Expr, Function, Macro, Node, Query, Sort, Symbol};

/// The declarations and assertions, with no command that runs the solver.
impl Display for Query {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for sort in &self.sorts {
            writeln!(out, "(declare-sort {sort} 0)")?;
        }
        for group in self.datatype_groups() {
            out.write_str("(declare-datatypes (")?;
            for datatype in group {
                write!(out, "({} 0)", datatype.name)?;
            }
            out.write_str(") (")?;
            for datatype in group {
                out.write_str("\n  (")?;
                for Constructor { name, fields } in datatype.constructors.iter() {
                    write!(out, "({name} {})", Pairs(fields))?;
                }
                out.write_str(")")?;
            }
            out.write_str("))\n")?;
        }
        for Function { name, domain, range } in &self.functions {
            write!(out, "(declare-fun {name} (")?;
            domain.iter().try_for_each(|sort| write!(out, " {sort}"))?;
            writeln!(out, ") {range})")?;
        }
        for Macro { name, params, range, body, .. } in &self.macros {
            writeln!(out, "(define-fun {name} ({}) {range} {body})", Pairs(params))?;
        }
        self.facts.iter().try_for_each(|fact| writeln!(out, "(assert {fact})"))
    }
}

impl Display for Symbol {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Builtin(name) => name,
            Self::Generated(name) => name,
        })
    }
}

impl Display for Sort {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool => out.write_str("Bool"),
            Self::Int => out.write_str("Int"),
            Self::Real => out.write_str("Real"),
            Self::Array(sorts) => deep(|| write!(out, "(Array {} {})", sorts.0, sorts.1)),
            Self::Declared(name) => name.fmt(out),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Writer { out, names: FxHashMap::default(), named: 0 }.scope(self)
    }
}

/// Writes shared expressions once, under a `let`: the graphs that `wp` makes are exponential as trees.
struct Writer<'a, 'b> {
    out: &'a mut Formatter<'b>,
    names: FxHashMap<*const Node, usize>,
    named: usize,
}

impl Writer<'_, '_> {
    /// Writes a whole fact, or the body of a binder.
    fn scope(&mut self, expr: &Expr) -> fmt::Result {
        let (mut uses, mut order) = (FxHashMap::default(), Vec::new());
        self.count_uses(expr, &mut uses, &mut order);
        order.retain(|part| uses[&part.address()] > 1);
        for part in &order {
            self.named += 1;
            let name = self.named;
            write!(self.out, "(let (($s{name} ")?;
            self.expr(part)?;
            self.out.write_str(")) ")?;
            self.names.insert(part.address(), name);
        }
        self.expr(expr)?;
        order.iter().try_for_each(|part| {
            self.names.remove(&part.address());
            self.out.write_str(")")
        })
    }

    /// Lists the compound parts that are under no further binder, innermost first.
    fn count_uses<'e>(
        &self,
        expr: &'e Expr,
        uses: &mut FxHashMap<*const Node, u32>,
        order: &mut Vec<&'e Expr>,
    ) {
        if matches!(&*expr.0, Node::Apply(_, args) if args.is_empty())
            || self.names.contains_key(&expr.address())
        {
            return;
        }
        let count = uses.entry(expr.address()).or_default();
        *count += 1;
        if *count > 1 {
            return;
        }
        deep(|| match &*expr.0 {
            Node::Apply(_, args) => args.iter().for_each(|arg| self.count_uses(arg, uses, order)),
            Node::Is(_, value) => self.count_uses(value, uses, order),
            Node::Let(values, _) => values.iter().for_each(|(_, value)| self.count_uses(value, uses, order)),
            Node::Quantifier { .. } => {}
        });
        order.push(expr);
    }

    fn expr(&mut self, expr: &Expr) -> fmt::Result {
        if let Some(name) = self.names.get(&expr.address()) {
            return write!(self.out, "$s{name}");
        }
        deep(|| {
            match &*expr.0 {
                Node::Apply(head, args) if args.is_empty() => return head.fmt(self.out),
                Node::Apply(head, args) => {
                    write!(self.out, "({head}")?;
                    for arg in args {
                        self.out.write_str(" ")?;
                        self.expr(arg)?;
                    }
                }
                Node::Is(constructor, value) => {
                    write!(self.out, "((_ is {constructor}) ")?;
                    self.expr(value)?;
                }
                Node::Let(values, body) => {
                    self.out.write_str("(let (")?;
                    for (name, value) in values {
                        write!(self.out, "({name} ")?;
                        self.expr(value)?;
                        self.out.write_str(")")?;
                    }
                    self.out.write_str(") ")?;
                    self.scope(body)?;
                }
                Node::Quantifier { keyword, bindings, trigger: None, body } => {
                    write!(self.out, "({keyword} ({}) ", Pairs(bindings))?;
                    self.scope(body)?;
                }
                Node::Quantifier { keyword, bindings, trigger: Some(trigger), body } => {
                    write!(self.out, "({keyword} ({}) (! ", Pairs(bindings))?;
                    self.scope(body)?;
                    self.out.write_str(" :pattern (")?;
                    self.expr(trigger)?;
                    self.out.write_str("))")?;
                }
            }
            self.out.write_str(")")
        })
    }
}

impl Expr {
    fn address(&self) -> *const Node {
        Rc::as_ptr(&self.0)
    }
}

struct Pairs<'a, T>(&'a [(Symbol, T)]);

impl<T: Display> Display for Pairs<'_, T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, value)| write!(out, "({name} {value})"))
    }
}
