//! What may depend on what inside a section, and what leaves it.
//!
//! The kernel refuses to export anything that mentions a local item. The checks here say so earlier, at the
//! declaration that is to blame.

use std::sync::Arc;

use ec_core::theory::Generalisation;
use ec_core::{
    Decl, Definition, FactKind, Mention, ModuleBody, Namespace, OpBody, Path, Piece, TypeBody, error,
};
use ec_syntax::ast::Locality;
use rustc_hash::FxHashMap;

use super::{CopiedFacts, Hint, Item, ItemKind, Scope, Theory};
use crate::Result;

/// The kinds of declared item over which something can be generalised.
#[derive(Clone, Copy, Default)]
struct Parameters {
    types: bool,
    operators: bool,
    modules: bool,
}

impl Scope {
    /// Checks that an item can leave the open sections as its locality says, and records those that will not.
    pub(super) fn check_locality(&mut self, item: &Item) -> Result<()> {
        if !self.in_section() {
            return match item.locality {
                Locality::Global => Ok(()),
                _ => Err(error!(Type, "`local` and `declare` need an open section").into()),
            };
        }
        match (&item.kind, item.locality) {
            (ItemKind::Definition(definition, _), locality) => self.check_definition(definition, locality),
            (ItemKind::DeclaredModule(_), _) if !self.is_directly_in_section() => {
                Err(error!(Type, "a module cannot be declared inside a theory of a section").into())
            }
            (ItemKind::DeclaredModule(binding), _) => {
                let parameters = Parameters { modules: true, ..Parameters::default() };
                self.check_mentions(binding.var.into(), &binding.sort.mentions(), parameters).map(drop)
            }
            (ItemKind::Hint(Hint::Instance(instance)), Locality::Global) => {
                let mentions: Vec<_> = instance.algebra().operations().flat_map(|op| op.mentions()).collect();
                self.check_mentions("the instance".into(), &mentions, Parameters::default()).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// EasyCrypt lets such a functor be global, though nothing outside the section can apply it.
    pub(super) fn has_local_parameter_type(&self, item: &Item) -> bool {
        let ItemKind::Definition(definition, _) = &item.kind else { return false };
        let Decl::Module(module) = definition.main() else { return false };
        module.params.iter().any(|(_, ty)| self.transient.contains_key(&(Namespace::Signature, *ty)))
    }

    fn check_definition(&mut self, definition: &Definition, mut locality: Locality) -> Result<()> {
        let name = definition.path().name();
        match (definition.main(), locality) {
            (Decl::Fact(fact), Locality::Local)
                if fact.kind == FactKind::Axiom && !self.frame.in_local_abstract =>
            {
                return Err(
                    error!(Type, "the axiom ", name, " cannot be local: prove it, or declare it").into()
                );
            }
            (Decl::Module(_), Locality::Local) => self.env.hide_from_declared_modules(definition),
            (_, Locality::Local) => {}
            (main, Locality::Declare) if !can_be_declared(main) => {
                let reason = " cannot be declared: that takes a type, operator or axiom with no definition and no type parameters";
                return Err(error!(Type, name, reason).into());
            }
            _ if self.transient.is_empty() && self.env.declared_modules().next().is_none() => {}
            (main, _) => {
                let is_module = |decl: &&Decl| matches!(decl, Decl::Module(_));
                let written = std::iter::once(main).chain(definition.derived().iter().filter(is_module));
                let mentions: Vec<Mention> = written.flat_map(Decl::mentions).collect();
                if self.check_mentions(name.into(), &mentions, parameters_of(main, locality))?
                    && is_module(&main)
                {
                    locality = Locality::Declare;
                }
            }
        }
        if locality != Locality::Global {
            definition.decls().for_each(|decl| self.transient.insert_mut(decl.key(), locality));
        }
        Ok(())
    }

    /// Tells whether anything declared is mentioned.
    fn check_mentions(&self, subject: Piece, mentions: &[Mention], parameters: Parameters) -> Result<bool> {
        let mut uses_declared = false;
        for mention in mentions {
            let locality = match (mention, mention.declaration()) {
                (_, Some(key)) => self.transient.get(&key).copied(),
                (Mention::ModuleVar(var), _) => {
                    self.env.declared_modules().any(|local| local.var == *var).then_some(Locality::Declare)
                }
                _ => None,
            };
            let generalises = match mention {
                Mention::Type(_) => parameters.types,
                Mention::Op(_) => parameters.operators,
                _ => parameters.modules,
            };
            let adjective = match locality {
                Some(Locality::Local) => "local to the section",
                Some(Locality::Declare) if !generalises => "declared in the section",
                _ => {
                    uses_declared |= locality.is_some();
                    continue;
                }
            };
            return Err(error!(
                Type,
                subject,
                " cannot depend on ",
                mention.piece(),
                ", which is ",
                adjective
            )
            .into());
        }
        Ok(uses_declared)
    }
}

fn can_be_declared(decl: &Decl) -> bool {
    match decl {
        Decl::Type(decl) => decl.params.is_empty() && matches!(decl.body, TypeBody::Abstract),
        Decl::Op(decl) => decl.params.is_empty() && matches!(decl.body, OpBody::Abstract),
        Decl::Fact(fact) => fact.params().is_empty() && fact.kind == FactKind::Axiom,
        Decl::Module(_) | Decl::Signature(_) => false,
    }
}

fn parameters_of(decl: &Decl, locality: Locality) -> Parameters {
    let (types, operators, modules) = match decl {
        Decl::Type(_) => (true, false, false),
        Decl::Op(_) => (true, true, locality == Locality::Declare),
        Decl::Fact(_) => (true, true, true),
        Decl::Module(module) => {
            (false, false, module.params.is_empty() && matches!(module.body, ModuleBody::Alias(_)))
        }
        Decl::Signature(_) => (false, false, false),
    };
    Parameters { types, operators, modules }
}

/// Adds to `outer`, the scope from before a section, what the section's items become.
pub(super) fn export(items: &[Item], outer: &mut Scope) -> Result<CopiedFacts> {
    let mut closing = Closing::default();
    items.iter().try_for_each(|item| closing.item(item, outer))?;
    Ok(closing.facts)
}

#[derive(Default)]
struct Closing {
    generalisation: Generalisation,
    facts: CopiedFacts,
    /// What has become of each theory of the section; one that is left empty goes.
    theories: FxHashMap<Path, Option<Arc<Theory>>>,
}

impl Closing {
    fn item(&mut self, item: &Item, scope: &mut Scope) -> Result<()> {
        let kind = match (&item.kind, item.locality) {
            (ItemKind::Theory(theory), locality) => {
                return self.theory(theory, locality, item.importable, scope);
            }
            (ItemKind::DeclaredModule(binding), _) => {
                self.generalisation.assume_module(binding);
                None
            }
            (ItemKind::Definition(definition, _), Locality::Declare) => {
                self.generalisation.assume(definition)?;
                self.facts.note(definition, None);
                None
            }
            (_, Locality::Local) | (ItemKind::Hint(Hint::Simplify { .. }), _) => None,
            (ItemKind::Definition(definition, traits), _) => {
                let exported = self.generalisation.export(&mut scope.env, definition, traits.conditional)?;
                self.facts.note(definition, exported.as_ref());
                exported.map(|definition| ItemKind::Definition(definition, traits.clone()))
            }
            (ItemKind::Hint(Hint::Instance(instance)), _) => {
                let exported = self.generalisation.export_instance(&mut scope.env, instance)?;
                self.facts.note_laws(instance, &exported);
                Some(ItemKind::Hint(Hint::Instance(Arc::new(exported))))
            }
            (ItemKind::Hint(hint), _) => {
                hint.renamed(|fact| scope.env.fact(fact).ok().map(|_| fact), |base| base).map(ItemKind::Hint)
            }
            (ItemKind::Export(theory), _) => self.current(theory).map(ItemKind::Export),
            (ItemKind::Alias(name, theory), _) => {
                self.current(theory).map(|theory| ItemKind::Alias(*name, theory))
            }
            (ItemKind::Replaced(_), _) => None,
            (ItemKind::RewriteBase(path), _) => Some(ItemKind::RewriteBase(*path)),
        };
        kind.map_or(Ok(()), |kind| scope.add(Item { kind, ..*item }))
    }

    fn theory(
        &mut self,
        theory: &Theory,
        locality: Locality,
        importable: bool,
        scope: &mut Scope,
    ) -> Result<()> {
        let (name, mut exported) = (theory.path().name(), None);
        if !(theory.is_abstract() && locality == Locality::Local) {
            scope.open_theory(name, theory.is_abstract(), Locality::Global)?;
            theory.items().iter().try_for_each(|item| self.item(item, scope))?;
            if !scope.discard_empty_theory() {
                exported = Some(scope.close_theory(name, importable)?);
            }
        }
        self.theories.insert(theory.path(), exported);
        Ok(())
    }

    fn current(&self, theory: &Arc<Theory>) -> Option<Arc<Theory>> {
        self.theories.get(&theory.path()).cloned().unwrap_or_else(|| Some(theory.clone()))
    }
}
