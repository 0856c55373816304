//! Terms and statements that wait for their types to be inferred.

use ec_core::{Binding, Block, Env, MemType, Result, Sort, Stmt, Term, Type, Unifier, Var, deep};

/// A term's type, and how to build the term.
pub(crate) struct Draft {
    pub ty: Type,
    recipe: Recipe<Term>,
}

/// How to build something once no more will be learnt about its types.
pub(crate) struct Recipe<T>(Option<Build<T>>);

/// Statements to be built; one as written may stand for several.
pub(crate) type BlockDraft = Vec<Recipe<Vec<Stmt>>>;

/// Builds from recipes, with every solved unknown replaced.
pub(crate) struct Builder<'a> {
    unifier: &'a Unifier,
    pub env: &'a Env,
}

type Build<T> = Box<dyn FnOnce(&Builder) -> Result<T>>;

impl Draft {
    pub fn new(ty: Type, build: impl FnOnce(&Builder) -> Result<Term> + 'static) -> Draft {
        Draft { ty, recipe: Recipe::new(build) }
    }

    pub fn of_term(term: Term) -> Draft {
        Draft::new(term.ty().clone(), move |builder| Ok(builder.resolved(&term)))
    }

    /// `fun vars => body`
    pub fn lambda(vars: Vec<(Var, Type)>, body: Draft) -> Draft {
        let ty = Type::curried(vars.iter().map(|(_, ty)| ty.clone()), body.ty.clone());
        Draft::new(ty, move |builder| Ok(Term::lambda(&builder.typed(&vars), &builder.term(body)?)))
    }
}

impl<T> Recipe<T> {
    pub fn new(build: impl FnOnce(&Builder) -> Result<T> + 'static) -> Recipe<T> {
        Recipe(Some(Box::new(build)))
    }
}

/// A recipe owns those of its parts, so dropping an unused one recurses as deep as the formula.
impl<T> Drop for Recipe<T> {
    fn drop(&mut self) {
        if let Some(build) = self.0.take() {
            deep(|| drop(build));
        }
    }
}

impl<'a> Builder<'a> {
    pub fn new(unifier: &'a Unifier, env: &'a Env) -> Builder<'a> {
        Builder { unifier, env }
    }

    pub fn term(&self, draft: Draft) -> Result<Term> {
        self.run(draft.recipe)
    }

    pub fn terms(&self, drafts: Vec<Draft>) -> Result<Vec<Term>> {
        drafts.into_iter().map(|draft| self.term(draft)).collect()
    }

    pub fn block(&self, draft: BlockDraft) -> Result<Block> {
        let mut statements = Vec::with_capacity(draft.len());
        for recipe in draft {
            statements.extend(self.run(recipe)?);
        }
        Ok(Block::new(statements))
    }

    pub fn resolved(&self, term: &Term) -> Term {
        self.unifier.resolve_term(term)
    }

    pub fn ty(&self, ty: &Type) -> Type {
        let ty = self.unifier.shallow(ty);
        if ty.info().has(ec_core::Contents::TYPE_META) { self.unifier.resolve(ty) } else { ty.clone() }
    }

    pub fn types(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub fn typed<K: Copy>(&self, items: &[(K, Type)]) -> Vec<(K, Type)> {
        items.iter().map(|(key, ty)| (*key, self.ty(ty))).collect()
    }

    pub fn bindings(&self, bindings: &[Binding]) -> Vec<Binding> {
        let sort = |sort: &Sort| match sort {
            Sort::Value(ty) => Sort::Value(self.ty(ty)),
            Sort::Memory(memory) => {
                Sort::Memory(MemType { locals: self.typed(&memory.locals).into(), ..*memory })
            }
            Sort::Module(_) => sort.clone(),
        };
        bindings.iter().map(|binding| Binding { var: binding.var, sort: sort(&binding.sort) }).collect()
    }

    fn run<T>(&self, mut recipe: Recipe<T>) -> Result<T> {
        let build = recipe.0.take().ok_or_else(|| ec_core::error!(Internal, "a draft was built twice"))?;
        deep(|| build(self))
    }
}
