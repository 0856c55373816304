//! `clone`, and `subtype`, which clones the library's theory of subtypes.
//!
//! A [`Plan`] says what to do with each item of the theory, and a [`Replay`] goes through them in order.

mod plan;
mod rename;
mod replay;

use ec_core::{Name, Namespace, Path, TypeBody, TypeDecl};
use ec_elab::{Locate, Traits, declare, reject};
use ec_syntax::ast::{Cloning, Ident, Locality, Opening, OverrideMode, QualifiedName, Span, Subtype};

use crate::{Outcome, Result, commands};
use plan::{Plan, Replacement, Selector};
use rename::Renamings;
use replay::{Replay, Target};

impl Outcome {
    pub(crate) fn clone_theory(&mut self, cloning: &Cloning, locality: Locality, span: Span) -> Result<()> {
        let source = self.scope().theory(&cloning.base)?.clone();
        let included = cloning.opening == Some(Opening::Include);
        if included && (cloning.is_abstract || cloning.name.is_some()) {
            reject!(span, "an included clone is no theory of its own, so it has no name and is not abstract");
        }
        let plan = Plan::new(self.scope(), &source, cloning)?;
        let name = cloning.name.as_ref().map_or(source.path().name(), |name| Name::new(&name.text));
        let locality = (cloning.is_global || locality == Locality::Local).then_some(locality);
        let target =
            Target { name: (!included).then_some(name), is_abstract: cloning.is_abstract, locality, span };
        match (Replay::run(self, &plan, &source, target)?, cloning.opening) {
            (Some(theory), Some(opening)) => commands::open(self.scope(), &theory, opening),
            _ => Ok(()),
        }
    }

    /// Only the axiom tagged `prove`, that the subtype is inhabited, is an obligation. The others then hold
    /// by construction, wherever that proof does.
    pub(crate) fn subtype(&mut self, subtype: &Subtype, locality: Locality, span: Span) -> Result<()> {
        let scope = self.scope();
        let library = QualifiedName { qualifier: vec!["Top".to_owned()], name: "Subtype".to_owned(), span };
        let Ok(source) = scope.theory(&library).cloned() else {
            reject!(span, "this needs `require Subtype.`")
        };
        let (carrier, predicate) = declare::subtype(scope, subtype)?;
        let path = scope.path().child(&subtype.name.text);
        let body = TypeBody::Subtype { carrier: carrier.clone(), predicate: predicate.clone() };
        let define = |env: &mut ec_core::Env| env.define_type(TypeDecl { path, params: Vec::new(), body });
        scope.define(locality, Traits::default(), define).at(subtype.name.span)?;

        let mut plan = Plan::default();
        let replacements = [
            (Namespace::Type, "T", Replacement::Type(Vec::new(), carrier)),
            (Namespace::Type, "sT", Replacement::Type(Vec::new(), scope.env().named_type(path, &[])?)),
            (Namespace::Op, "P", Replacement::Operator(Vec::new(), predicate, Default::default())),
        ];
        for (namespace, name, replacement) in replacements {
            plan.replace(&source, namespace, &Ident::new(name, span), OverrideMode::Inline, replacement)?;
        }
        plan.select(
            source.path(),
            Selector { with_tags: vec![Name::new("prove")], span, ..Selector::default() },
        );
        if let Some((insub, val)) = &subtype.rename {
            plan.renamings = Renamings::literal([("val", val), ("insub", insub)]);
        }
        // Any other theory of that name may assume anything, so its axioms stay axioms.
        plan.is_subtype = source.path() == Path::standard(&library.name);
        let name = subtype.theory.as_ref().map(|name| Name::new(&name.text));
        let target = Target { name, is_abstract: false, locality: Some(locality), span };
        Replay::run(self, &plan, &source, target).map(drop)
    }
}
