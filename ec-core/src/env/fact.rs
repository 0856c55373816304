//! Axioms and lemmas. A library has thousands and a proof uses few, so statements may be computed on demand.

use std::sync::{Arc, OnceLock};

use crate::{Path, Subst, Term, Type, Var, deep};

/// An axiom or a lemma.
pub struct Fact {
    /// Its name.
    pub path: Path,
    /// Why it holds.
    pub kind: FactKind,
    /// Whether a solver call that chooses its own lemmas leaves it out.
    pub nosmt: bool,
    source: Source,
    statement: OnceLock<(Vec<Var>, Term)>,
}

/// The name of a new [`Fact`], and its `nosmt` mark. A [`Path`] converts to one without the mark.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Label {
    pub path: Path,
    pub nosmt: bool,
}

/// Why a [`Fact`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactKind {
    /// It is assumed.
    Axiom,
    /// It has a proof, which is checked separately.
    Lemma,
    /// It follows from an admissible definition.
    Definitional,
}

enum Source {
    Given,
    Instance(Arc<Fact>, Arc<Subst>),
    Deferred(Box<dyn Fn() -> (Vec<Var>, Term) + Send + Sync>),
}

impl Fact {
    /// Its type parameters.
    pub fn params(&self) -> &[Var] {
        match &self.source {
            Source::Instance(origin, _) => deep(|| origin.params()),
            _ => &self.computed().0,
        }
    }

    /// What it says.
    pub fn statement(&self) -> &Term {
        &self.computed().1
    }

    /// What it says at these type arguments. Given the wrong number of them, it is ill typed.
    pub fn instantiate(&self, args: &[Type]) -> Term {
        match args.len() == self.params().len() {
            true => Subst::of_types(self.params(), args).term(self.statement()),
            false => Term::ill_typed(),
        }
    }

    /// The fact that this one was cloned from.
    pub fn origin(&self) -> Option<&Arc<Fact>> {
        match &self.source {
            Source::Instance(origin, _) => Some(origin),
            _ => None,
        }
    }

    pub(crate) fn new(label: impl Into<Label>, params: Vec<Var>, kind: FactKind, statement: Term) -> Fact {
        let Label { path, nosmt } = label.into();
        Fact { path, kind, nosmt, source: Source::Given, statement: (params, statement).into() }
    }

    pub(crate) fn instance(path: Path, kind: FactKind, origin: Arc<Fact>, subst: Arc<Subst>) -> Fact {
        Fact {
            path,
            kind,
            nosmt: origin.nosmt,
            source: Source::Instance(origin, subst),
            statement: OnceLock::new(),
        }
    }

    pub(crate) fn deferred(
        Label { path, nosmt }: Label,
        state: impl Fn() -> (Vec<Var>, Term) + Send + Sync + 'static,
    ) -> Fact {
        Fact {
            path,
            kind: FactKind::Lemma,
            nosmt,
            source: Source::Deferred(Box::new(state)),
            statement: OnceLock::new(),
        }
    }

    fn computed(&self) -> &(Vec<Var>, Term) {
        self.statement.get_or_init(|| match &self.source {
            Source::Instance(origin, subst) => (Vec::new(), subst.term(deep(|| origin.statement()))),
            Source::Deferred(state) => state(),
            Source::Given => (Vec::new(), Term::ill_typed()),
        })
    }
}

impl From<Path> for Label {
    fn from(path: Path) -> Label {
        Label { path, nosmt: false }
    }
}

/// A source holds earlier facts, which hold earlier ones, so dropping it recurses through a whole file.
impl Drop for Fact {
    fn drop(&mut self) {
        let source = std::mem::replace(&mut self.source, Source::Given);
        deep(|| drop(source));
    }
}
