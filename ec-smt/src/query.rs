//! A many-sorted first-order query, and its SMT-LIB text.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use ec_core::deep;

/// Facts whose conjunction is to be refuted.
#[derive(Default)]
pub(crate) struct Query {
    pub sorts: Vec<Symbol>,
    /// Declared together, so they may refer to each other.
    pub datatypes: Vec<Datatype>,
    pub functions: Vec<Function>,
    /// Each refers to earlier macros only.
    pub macros: Vec<Macro>,
    pub facts: Vec<Expr>,
    symbols: usize,
}

/// A name in a query. Generated names end in `!n` with `n` unique, so they never collide.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Builtin(&'static str),
    Generated(Rc<str>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Bool,
    Int,
    Real,
    Array(Rc<(Sort, Sort)>),
    Declared(Symbol),
}

pub(crate) struct Datatype {
    pub name: Symbol,
    pub constructors: Rc<[Constructor]>,
}

pub(crate) struct Constructor {
    pub name: Symbol,
    pub fields: Vec<Binding>,
}

pub(crate) struct Function {
    pub name: Symbol,
    pub domain: Vec<Sort>,
    pub range: Sort,
}

pub(crate) struct Macro {
    pub name: Symbol,
    pub params: Vec<Binding>,
    pub range: Sort,
    pub body: Expr,
}

pub(crate) type Binding = (Symbol, Sort);

#[derive(Clone)]
pub(crate) struct Expr(Rc<Node>);

enum Node {
    Apply(Symbol, Vec<Expr>),
    Is(Symbol, Expr),
    ConstantArray(Sort, Expr),
    Let(Vec<(Symbol, Expr)>, Expr),
    Quantifier { keyword: &'static str, bindings: Vec<Binding>, trigger: Option<Expr>, body: Expr },
}

impl Query {
    /// A new name that recalls `hint`.
    pub fn fresh(&mut self, hint: &str) -> Symbol {
        self.symbols += 1;
        let letters: String = hint.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
        let stem = letters.trim_start_matches(|c: char| c.is_ascii_digit());
        let stem = if stem.is_empty() { "op" } else { stem };
        Symbol::Generated(format!("{stem}!{}", self.symbols).into())
    }

    /// Declares a new uninterpreted function.
    pub fn declare(&mut self, hint: &str, domain: Vec<Sort>, range: Sort) -> Symbol {
        let name = self.fresh(hint);
        self.functions.push(Function { name: name.clone(), domain, range });
        name
    }
}

impl Expr {
    pub fn apply(head: &Symbol, args: Vec<Expr>) -> Self {
        Self(Rc::new(Node::Apply(head.clone(), args)))
    }

    pub fn symbol(name: &Symbol) -> Self {
        Self::apply(name, Vec::new())
    }

    pub fn builtin(head: &'static str, args: impl Into<Vec<Expr>>) -> Self {
        Self::apply(&Symbol::Builtin(head), args.into())
    }

    /// A decimal numeral, with or without a sign and a point.
    pub fn numeral(text: &str) -> Self {
        match text.strip_prefix('-') {
            Some(magnitude) => Self::builtin("-", [Self::numeral(magnitude)]),
            None => Self::symbol(&Symbol::Generated(text.into())),
        }
    }

    pub fn equal(self, other: Expr) -> Self {
        Self::builtin("=", [self, other])
    }

    pub fn choose(self, then: Expr, otherwise: Expr) -> Self {
        Self::builtin("ite", [self, then, otherwise])
    }

    /// Whether this value was built by `constructor`.
    pub fn is(self, constructor: &Symbol) -> Self {
        Self(Rc::new(Node::Is(constructor.clone(), self)))
    }

    pub fn constant_array(sort: Sort, value: Expr) -> Self {
        Self(Rc::new(Node::ConstantArray(sort, value)))
    }

    pub fn bind(values: Vec<(Symbol, Expr)>, body: Expr) -> Self {
        if values.is_empty() { body } else { Self(Rc::new(Node::Let(values, body))) }
    }

    pub fn forall(bindings: Vec<Binding>, trigger: Option<Expr>, body: Expr) -> Self {
        Self::quantify("forall", bindings, trigger, body)
    }

    pub fn exists(bindings: Vec<Binding>, body: Expr) -> Self {
        Self::quantify("exists", bindings, None, body)
    }

    /// `forall params, self = value`, used wherever an instance of `self` occurs.
    pub fn defined_as(self, params: Vec<Binding>, value: Expr) -> Self {
        Self::forall(params, Some(self.clone()), self.equal(value))
    }

    fn quantify(keyword: &'static str, bindings: Vec<Binding>, trigger: Option<Expr>, body: Expr) -> Self {
        if bindings.is_empty() {
            return body;
        }
        Self(Rc::new(Node::Quantifier { keyword, bindings, trigger, body }))
    }
}

/// The declarations and assertions, with no command that runs the solver.
impl Display for Query {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for sort in &self.sorts {
            writeln!(out, "(declare-sort {sort} 0)")?;
        }
        if !self.datatypes.is_empty() {
            out.write_str("(declare-datatypes (")?;
            for datatype in &self.datatypes {
                write!(out, "({} 0)", datatype.name)?;
            }
            out.write_str(") (")?;
            for datatype in &self.datatypes {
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
        for Macro { name, params, range, body } in &self.macros {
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
        deep(|| match &*self.0 {
            Node::Apply(head, args) if args.is_empty() => head.fmt(out),
            Node::Apply(head, args) => {
                write!(out, "({head}")?;
                args.iter().try_for_each(|arg| write!(out, " {arg}"))?;
                out.write_str(")")
            }
            Node::Is(constructor, value) => write!(out, "((_ is {constructor}) {value})"),
            Node::ConstantArray(sort, value) => write!(out, "((as const {sort}) {value})"),
            Node::Let(values, body) => write!(out, "(let ({}) {body})", Pairs(values)),
            Node::Quantifier { keyword, bindings, trigger: None, body } => {
                write!(out, "({keyword} ({}) {body})", Pairs(bindings))
            }
            Node::Quantifier { keyword, bindings, trigger: Some(trigger), body } => {
                write!(out, "({keyword} ({}) (! {body} :pattern ({trigger})))", Pairs(bindings))
            }
        })
    }
}

/// Frees deep expressions without exhausting the stack.
impl Drop for Expr {
    fn drop(&mut self) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            let node = std::mem::replace(node, Node::Apply(Symbol::Builtin(""), Vec::new()));
            deep(|| drop(node));
        }
    }
}

struct Pairs<'a, T>(&'a [(Symbol, T)]);

impl<T: Display> Display for Pairs<'_, T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, value)| write!(out, "({name} {value})"))
    }
}
