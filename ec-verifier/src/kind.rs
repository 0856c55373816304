//! The kinds of thing that have a name.

use ec_core::{Decl, Env, FactKind, OpBody, Path};
use ec_elab::Namespace;
use ec_elab::uses::Target;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A type.
    Type,
    /// An operator or an abbreviation.
    Operator,
    /// A predicate.
    Predicate,
    /// A constructor of a datatype.
    Constructor,
    /// A field of a record.
    Field,
    /// An exception.
    Exception,
    /// An axiom.
    Axiom,
    /// A lemma, or a fact that follows from a definition.
    Lemma,
    /// A module or a functor.
    Module,
    /// A module type.
    ModuleType,
    /// A procedure.
    Procedure,
    /// A global variable of a module.
    Variable,
    /// A theory, or a clone of one.
    Theory,
    /// A hypothesis, a bound variable, memory or module, or a parameter or local of a procedure.
    Local,
    /// A word of the language.
    Keyword,
}

impl Kind {
    /// The name in lower case, with a hyphen between words.
    pub fn as_str(self) -> &'static str {
        match self {
            Kind::Type => "type",
            Kind::Operator => "operator",
            Kind::Predicate => "predicate",
            Kind::Constructor => "constructor",
            Kind::Field => "field",
            Kind::Exception => "exception",
            Kind::Axiom => "axiom",
            Kind::Lemma => "lemma",
            Kind::Module => "module",
            Kind::ModuleType => "module-type",
            Kind::Procedure => "procedure",
            Kind::Variable => "variable",
            Kind::Theory => "theory",
            Kind::Local => "local",
            Kind::Keyword => "keyword",
        }
    }

    /// What a declaration of this kind at a path is to the elaborator.
    pub(crate) fn target(self, path: Path) -> Target {
        let namespace = match self {
            Kind::Procedure => return Target::Procedure(path),
            Kind::Type => Namespace::Type,
            Kind::Axiom | Kind::Lemma => Namespace::Fact,
            Kind::Module => Namespace::Module,
            Kind::ModuleType => Namespace::ModuleType,
            Kind::Variable => Namespace::Variable,
            Kind::Theory => Namespace::Theory,
            _ => Namespace::Operator,
        };
        Target::Item(namespace, path)
    }

    /// More precise if the target's declaration is given.
    pub(crate) fn of(target: Target, decl: Option<&Decl>) -> Kind {
        let Target::Item(namespace, _) = target else { return Kind::Procedure };
        match (namespace, decl) {
            (_, Some(Decl::Op(op))) => match op.body {
                OpBody::Constructor { .. } => Kind::Constructor,
                OpBody::Field { .. } => Kind::Field,
                OpBody::Exception => Kind::Exception,
                _ if op.attributes.predicate => Kind::Predicate,
                _ => Kind::Operator,
            },
            (_, Some(Decl::Fact(fact))) if fact.kind == FactKind::Axiom => Kind::Axiom,
            (Namespace::Type, _) => Kind::Type,
            (Namespace::Operator, _) => Kind::Operator,
            (Namespace::Fact | Namespace::RewriteBase, _) => Kind::Lemma,
            (Namespace::Module, _) => Kind::Module,
            (Namespace::ModuleType, _) => Kind::ModuleType,
            (Namespace::Theory, _) => Kind::Theory,
            (Namespace::Variable, _) => Kind::Variable,
        }
    }
}

/// What the kernel knows of a target, if it is of a sort that the kernel declares.
pub(crate) fn declaration(target: Target, env: &Env) -> Option<&Decl> {
    let namespace = match target {
        Target::Item(Namespace::Type, _) => ec_core::Namespace::Type,
        Target::Item(Namespace::Operator, _) => ec_core::Namespace::Op,
        Target::Item(Namespace::Fact, _) => ec_core::Namespace::Fact,
        Target::Item(Namespace::Module, _) => ec_core::Namespace::Module,
        Target::Item(Namespace::ModuleType, _) => ec_core::Namespace::Signature,
        _ => return None,
    };
    env.get(namespace, target.path())
}
