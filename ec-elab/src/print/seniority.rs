//! The order in which EasyCrypt lists the types of a memory, the modules of a restriction and exceptions:
//! that of their first appearance in a declaration.

use ec_core::{
    Block, Decl, Head, Known, ModuleBody, OpBody, Path, ProcBody, ProcSignature, Ref, Term, Type, TypeBody,
    TypeKind, deep,
};
use rustc_hash::FxHashMap;

use crate::{Item, ItemKind, Scope, Theory};

#[derive(Default)]
pub(super) struct Seniority {
    types: FxHashMap<Type, usize>,
    modules: FxHashMap<Head, usize>,
    exceptions: Vec<Path>,
}

impl Seniority {
    pub fn of(scope: &Scope) -> Seniority {
        let mut seniority = Seniority::default();
        for known in [Known::Unit, Known::Bool, Known::Int, Known::Real] {
            seniority.meet(&Type::con(known.path(), []));
        }
        for library in scope.libraries() {
            seniority.meet_theory(library.theory());
        }
        scope.visit_own_items(&mut |item| seniority.meet_item(item));
        seniority
    }

    /// A type that no declaration has comes after all those that one has, in the order of its parts.
    pub fn of_type(&self, ty: &Type) -> (bool, usize) {
        match self.types.get(ty) {
            Some(position) => (false, *position),
            None => (true, ty.children().filter_map(|part| self.types.get(part)).copied().max().unwrap_or(0)),
        }
    }

    pub fn of_module(&self, head: Head) -> usize {
        self.modules.get(&head).copied().unwrap_or(usize::MAX)
    }

    /// The branch for any other exception, `None`, comes last.
    pub fn of_exception(&self, exception: Option<Path>) -> usize {
        self.exceptions.iter().position(|path| Some(*path) == exception).unwrap_or(usize::MAX)
    }

    fn meet_theory(&mut self, theory: &Theory) {
        deep(|| theory.items().iter().for_each(|item| self.meet_item(item)));
    }

    fn meet_item(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Theory(theory) => self.meet_theory(theory),
            ItemKind::Definition(definition, traits) => {
                if let Decl::Op(op) = definition.main() {
                    self.meet_named_params(&op.ty, traits.named_params);
                }
                definition.decls().for_each(|decl| self.meet_declaration(decl))
            }
            ItemKind::Replaced(ty) => self.meet(ty),
            ItemKind::DeclaredModule(binding) => self.meet_module(Head::Abstract(Ref::Free(binding.var))),
            _ => {}
        }
    }

    fn meet_declaration(&mut self, decl: &Decl) {
        match decl {
            Decl::Type(decl) => {
                if let TypeBody::Alias(body) = &decl.body {
                    self.meet(body);
                }
            }
            Decl::Op(op) => {
                self.exceptions.extend(matches!(op.body, OpBody::Exception).then_some(op.path));
                self.meet(&op.ty);
                if let OpBody::Plain(body) = &op.body {
                    self.meet_term(body);
                }
            }
            Decl::Signature(signature) => {
                signature.procs.iter().for_each(|proc| self.meet_signature(&proc.signature))
            }
            Decl::Module(module) => {
                self.meet_module(Head::Concrete(module.path));
                let ModuleBody::Structure(structure) = &module.body else { return };
                structure.variables.iter().for_each(|(_, ty)| self.meet(ty));
                for proc in &structure.procs {
                    self.meet_signature(&proc.signature);
                    if let ProcBody::Code { locals, block, .. } = &proc.body {
                        locals.iter().for_each(|(_, ty)| self.meet(ty));
                        self.meet_block(block);
                    }
                }
            }
            Decl::Fact(_) => {}
        }
    }

    /// The type after the colon is read first, and then the parameters from left to right.
    fn meet_named_params(&mut self, mut ty: &Type, count: usize) {
        let mut params = Vec::new();
        while let (true, TypeKind::Fun(domain, range)) = (params.len() < count, ty.kind()) {
            params.push(domain);
            ty = range;
        }
        std::iter::once(ty).chain(params).for_each(|part| self.meet(part));
    }

    fn meet_block(&mut self, block: &Block) {
        for statement in block.iter() {
            statement.expressions().iter().for_each(|expression| self.meet_term(expression));
            deep(|| statement.blocks().into_iter().for_each(|inner| self.meet_block(inner)));
        }
    }

    fn meet_term(&mut self, term: &Term) {
        term.visit(|part| {
            self.meet(part.ty());
            true
        });
    }

    fn meet_module(&mut self, head: Head) {
        self.modules.insert(head, self.modules.len());
    }

    fn meet_signature(&mut self, signature: &ProcSignature) {
        signature.params.iter().for_each(|(_, ty)| self.meet(ty));
        self.meet(&signature.result);
    }

    /// Parts come before the whole, and the range of a function before its domain.
    fn meet(&mut self, ty: &Type) {
        if self.types.contains_key(ty) {
            return;
        }
        deep(|| match ty.kind() {
            TypeKind::Fun(domain, range) => [range, domain].into_iter().for_each(|part| self.meet(part)),
            TypeKind::Con(_, parts) | TypeKind::Alias(_, parts, _) | TypeKind::Tuple(parts) => {
                parts.iter().for_each(|part| self.meet(part))
            }
            _ => {}
        });
        self.types.insert(ty.clone(), self.types.len());
    }
}
