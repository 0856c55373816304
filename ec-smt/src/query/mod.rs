//! A many-sorted first-order query.

mod text;

use std::rc::Rc;

use ec_core::{Path, deep};
use rustc_hash::FxHashMap;

/// Facts whose conjunction is to be refuted.
#[derive(Default)]
pub(crate) struct Query {
    pub sorts: Vec<Symbol>,
    /// Each comes after those that it refers to, unless they refer to it in turn.
    pub datatypes: Vec<Datatype>,
    pub functions: Vec<Function>,
    /// Each refers to earlier macros only.
    pub macros: Vec<Macro>,
    pub facts: Vec<Expr>,
    /// The position of each fact that is a lemma or an instance of one, and that lemma.
    pub lemmas: Vec<(usize, Path)>,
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
    /// That of the body, with the earlier macros expanded.
    pub size: usize,
}

pub(crate) type Binding = (Symbol, Sort);

#[derive(Clone)]
pub(crate) struct Expr(Rc<Node>);

enum Node {
    Apply(Symbol, Vec<Expr>),
    Is(Symbol, Expr),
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

    /// The number of nodes of an expression and of the macros that it calls, unless that exceeds `limit`.
    pub fn expanded_size(&self, expr: &Expr, limit: usize) -> Option<usize> {
        let (mut size, mut pending) = (0, vec![expr]);
        while let Some(expr) = pending.pop().filter(|_| size <= limit) {
            size += 1;
            match &*expr.0 {
                Node::Apply(head, args) => {
                    size +=
                        self.macros.iter().find(|known| known.name == *head).map_or(0, |known| known.size);
                    pending.extend(args);
                }
                Node::Let(values, body) => {
                    pending.extend(values.iter().map(|(_, value)| value).chain([body]))
                }
                Node::Is(_, inner) | Node::Quantifier { body: inner, .. } => pending.push(inner),
            }
        }
        (size <= limit).then_some(size)
    }

    /// The datatypes in the shortest runs that refer to no later one. Solvers restrict how the members of
    /// one declaration may use each other.
    fn datatype_groups(&self) -> Vec<&[Datatype]> {
        let positions: FxHashMap<_, _> =
            self.datatypes.iter().map(|datatype| &datatype.name).zip(0..).collect();
        let (mut groups, mut start, mut furthest) = (Vec::new(), 0, 0);
        for (position, datatype) in self.datatypes.iter().enumerate() {
            let fields = datatype.constructors.iter().flat_map(|constructor| &constructor.fields);
            let mut sorts: Vec<&Sort> = fields.map(|(_, sort)| sort).collect();
            while let Some(sort) = sorts.pop() {
                match sort {
                    Sort::Array(parts) => sorts.extend([&parts.0, &parts.1]),
                    Sort::Declared(name) => {
                        furthest = furthest.max(positions.get(name).copied().unwrap_or(0))
                    }
                    _ => {}
                }
            }
            if furthest <= position {
                groups.push(&self.datatypes[start..=position]);
                start = position + 1;
            }
        }
        groups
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

/// Frees deep expressions without exhausting the stack.
impl Drop for Expr {
    fn drop(&mut self) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            let node = std::mem::replace(node, Node::Apply(Symbol::Builtin(""), Vec::new()));
            deep(|| drop(node));
        }
    }
}
