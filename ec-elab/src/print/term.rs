//! Terms, and where they need parentheses.

use ec_core::{Arm, Mem, Name, ProgVar, Quantifier, Term, TermKind, Var};
use ec_syntax::{Fixity, Level};

use super::context::{Context, qualified};
use super::layout::{Doc, SPACE, cat, commas, fill, group, join, parens};

/// A printed term, with what decides whether it needs parentheses.
pub(super) struct Phrase {
    pub doc: Doc,
    pub form: Form,
    pub tail: Tail,
}

/// The outermost construct of a phrase.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// A quantifier, `fun`, `if` or `let`.
    Binder,
    Operator(Fixity),
    Match,
    Application,
    /// `m.[k]`
    Access,
    Atom,
}

/// What the right end of a phrase would swallow, if an operator followed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tail {
    Everything,
    /// The operators that bind more tightly than this.
    Above(Level),
    Nothing,
}

impl Phrase {
    pub fn new(form: Form, doc: Doc) -> Phrase {
        Phrase { doc, form, tail: if form == Form::Binder { Tail::Everything } else { Tail::Nothing } }
    }

    pub fn atom(doc: impl Into<Doc>) -> Phrase {
        Phrase::new(Form::Atom, doc.into())
    }

    /// The phrase, in parentheses unless `fits`.
    pub fn enclosed_unless(self, fits: bool) -> Phrase {
        if fits { self } else { Phrase::atom(parens(self.doc)) }
    }

    /// As an argument, or before `.[`, or before `%r`.
    pub fn simple(self) -> Doc {
        let fits = matches!(self.form, Form::Atom | Form::Access);
        self.enclosed_unless(fits).doc
    }

    /// Before a projection.
    pub fn atomic(self) -> Doc {
        let fits = self.form == Form::Atom;
        self.enclosed_unless(fits).doc
    }
}

impl Context<'_> {
    pub fn term(&self, term: &Term) -> Doc {
        self.phrase(term).doc
    }

    pub fn phrase(&self, term: &Term) -> Phrase {
        self.node(|context| match (context.chain(term), context.as_written(term)) {
            (Some(chain), _) => chain,
            (None, Some(applied)) => context.operator(&applied),
            (None, None) => context.plain(term),
        })
        .unwrap_or(Phrase::atom("..."))
    }

    pub fn application(&self, function: Phrase, args: &[Term]) -> Phrase {
        if args.is_empty() {
            return function;
        }
        let args = args.iter().map(|arg| self.phrase(arg).simple());
        Phrase::new(Form::Application, fill(2, join(std::iter::once(function.simple()).chain(args), SPACE)))
    }

    /// The components of a tuple without its parentheses, or any other term.
    pub fn components(&self, term: &Term) -> Doc {
        match term.as_tuple() {
            Some(items) => commas(items.iter().map(|item| self.term(item))),
            None => self.term(term),
        }
    }

    /// Brings the variables of the `index`th arm of a `match` into scope, and gives the pattern and the body.
    pub fn open_arm<B: ec_core::Bindable>(
        &mut self,
        scrutinee: &Term,
        index: usize,
        arm: &Arm<B>,
    ) -> (Doc, B) {
        self.open_arm_with(scrutinee, index, arm, Context::bind)
    }

    /// The same, where `enter` brings a variable into scope.
    pub fn open_arm_with<B: ec_core::Bindable>(
        &mut self,
        scrutinee: &Term,
        index: usize,
        arm: &Arm<B>,
        enter: fn(&mut Self, Var) -> Name,
    ) -> (Doc, B) {
        let constructor =
            self.env.datatype(scrutinee.ty()).and_then(|(datatype, _)| datatype.constructors.get(index));
        let name = qualified(&[], constructor.map_or(Name::new("_"), |(path, _)| path.name()));
        let (vars, body) = arm.open();
        let vars = vars.iter().map(|(var, _)| enter(self, *var).into());
        (join(std::iter::once(name).chain(vars), " ".into()), body)
    }

    fn plain(&self, term: &Term) -> Phrase {
        match term.kind() {
            TermKind::Var(reference) if term.as_var().is_some_and(|var| var.is_meta()) => {
                Phrase::atom(cat!["?", self.reference(*reference)])
            }
            TermKind::Var(reference) => Phrase::atom(self.reference(*reference)),
            TermKind::Int(value) => Phrase::atom(value.to_string()),
            TermKind::Op(path, _) => Phrase::atom(qualified(&[], path.name())),
            TermKind::ProgVar(variable, memory) => self.read(*variable, *memory),
            TermKind::Glob(module, memory) => {
                Phrase::atom(cat!["(glob ", self.reference(*module), ")", self.memory_suffix(*memory)])
            }
            TermKind::App(function, args) => self.application(self.phrase(function), args),
            TermKind::Tuple(_) => Phrase::atom(parens(fill(0, self.components(term)))),
            TermKind::Proj(tuple, index) => self.parameter(tuple, *index).unwrap_or_else(|| {
                Phrase::atom(cat![self.phrase(tuple).atomic(), format!(".`{}", index + 1)])
            }),
            TermKind::If(guard, then, otherwise) => {
                let first = fill(2, cat!["if ", self.term(guard), SPACE, "then", SPACE, self.term(then)]);
                Phrase::new(
                    Form::Binder,
                    group(cat![first, SPACE, fill(2, cat!["else", SPACE, self.term(otherwise)])]),
                )
            }
            TermKind::Let(value, arm) => self.let_in(value, arm),
            TermKind::Match(scrutinee, arms) => {
                let arms = arms.iter().enumerate().map(|(index, arm)| {
                    let mut inner = self.clone();
                    let (pattern, body) = inner.open_arm(scrutinee, index, arm);
                    cat![SPACE, "| ", pattern, " => ", inner.term(&body)]
                });
                Phrase::new(
                    Form::Match,
                    fill(
                        2,
                        cat!["match ", self.term(scrutinee), " with", Doc::Concat(arms.collect()), " end"],
                    ),
                )
            }
            TermKind::Quant(quantifier, ..) => {
                let (keyword, separator) = match quantifier {
                    Quantifier::Forall => ("forall ", ","),
                    Quantifier::Exists => ("exists ", ","),
                    Quantifier::Lambda => ("fun ", " =>"),
                };
                let ((bindings, body), mut inner) = (term.open_all(*quantifier), self.clone());
                let binders = inner.binders(&bindings, Some(&body));
                Phrase::new(
                    Form::Binder,
                    fill(2, cat![keyword, binders, separator, SPACE, inner.term(&body)]),
                )
            }
            TermKind::Judgement(_) => {
                term.open_judgement().map_or(Phrase::atom("..."), |judgement| self.judgement(&judgement))
            }
            TermKind::Pr(_) => {
                Phrase::atom(term.open_probability().map(|probability| self.probability(&probability)))
            }
        }
    }

    fn let_in(&self, value: &Term, arm: &Arm<Term>) -> Phrase {
        let ((vars, body), mut inner) = (arm.open(), self.clone());
        let names = commas(vars.iter().map(|(var, _)| match inner.bind(*var) {
            name if body.mentions_var(*var) => name.into(),
            _ => "_".into(),
        }));
        let pattern = if vars.len() == 1 { names } else { parens(fill(0, names)) };
        let value = cat![Doc::Break(1, 2), group(self.term(value))];
        Phrase::new(
            Form::Binder,
            fill(0, cat!["let ", pattern, " =", value, SPACE, "in", SPACE, inner.term(&body)]),
        )
    }

    fn read(&self, variable: ProgVar, memory: Mem) -> Phrase {
        let suffix = match variable {
            ProgVar::Local(name) if self.is_bound(name) => Some(cat!["{!", self.memory(memory), "}"]),
            _ => self.memory_suffix(memory),
        };
        Phrase::atom(cat![self.variable_in(variable, memory), suffix])
    }

    fn memory_suffix(&self, memory: Mem) -> Option<Doc> {
        let is_active = memory == Mem::Current || memory.free().is_some() && memory.free() == self.active;
        (!is_active).then(|| cat!["{", self.memory(memory), "}"])
    }

    /// A component of `arg`, by the name of the parameter.
    fn parameter(&self, tuple: &Term, index: usize) -> Option<Phrase> {
        let TermKind::ProgVar(ProgVar::Local(pack), memory) = tuple.kind() else { return None };
        let locals = self.locals_of(*memory).filter(|locals| locals.packed_as == Some(*pack))?;
        let (name, _) = locals.locals.get(index).filter(|(name, _)| name.as_str() != "_")?;
        Some(self.read(ProgVar::Local(*name), *memory))
    }
}
