//! What a development has declared, as far as it can be used where the development now ends.

use std::sync::Arc;

use ec_core::{Binding, Decl, Fact, ModuleDecl, OpDecl, Path, Signature, TypeDecl};
use ec_elab::{ItemKind, Scope, Theory};

/// Each kind is oldest first.
#[derive(Default)]
pub struct Inventory {
    pub types: Vec<Arc<TypeDecl>>,
    /// Without constructors and the like.
    pub operators: Vec<Arc<OpDecl>>,
    pub facts: Vec<Arc<Fact>>,
    pub signatures: Vec<Arc<Signature>>,
    /// Without submodules.
    pub modules: Vec<Arc<ModuleDecl>>,
    pub declared_modules: Vec<Binding>,
    pub variables: Vec<Path>,
    pub theories: Vec<Arc<Theory>>,
}

impl Inventory {
    pub fn of(scope: &Scope) -> Inventory {
        let (mut inventory, root) = (Inventory::default(), scope.path().root());
        scope.visit_items(&mut |item| match &item.kind {
            ItemKind::Definition(definition, _) if definition.path().root() == root => {
                inventory.variables.extend(definition.variables());
                match definition.main().clone() {
                    Decl::Type(decl) => inventory.types.push(decl),
                    Decl::Op(decl) => inventory.operators.push(decl),
                    Decl::Fact(fact) => inventory.facts.push(fact),
                    Decl::Signature(decl) => inventory.signatures.push(decl),
                    Decl::Module(decl) => inventory.modules.push(decl),
                }
            }
            ItemKind::Theory(theory) if theory.path().root() == root => {
                inventory.theories.push(theory.clone())
            }
            ItemKind::DeclaredModule(binding) => inventory.declared_modules.push(binding.clone()),
            _ => {}
        });
        inventory
    }
}
