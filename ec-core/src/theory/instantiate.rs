//! Cloning: a copy of each declaration, in which some are replaced by others that fit them.

use std::sync::Arc;

use super::{Instance, compatible};
use crate::admissible::type_vars;
use crate::{
    Decl, Definition, Env, Fact, FactKind, Namespace, OpAttributes, OpBody, OpDecl, Path, Result, Signature,
    Subst, Term, Type, TypeBody, TypeDecl, Var, error,
};

/// A clone in progress. Give it the declarations of a theory in order.
///
/// A lemma is copied without its proof. That is sound because whatever the proof may have used has been
/// copied as well, or replaced by something of which the same is true.
#[derive(Clone, Default)]
pub struct Instantiation {
    subst: Arc<Subst>,
}

/// What becomes of the name of a declaration that is replaced.
#[derive(Clone, Copy)]
pub struct Placement {
    /// Where to declare the replacement, if anywhere.
    pub path: Option<Path>,
    /// Whether uses become the replacement itself, even though it is declared.
    pub inline: bool,
}

impl Instantiation {
    /// What the declarations given so far have become.
    pub fn subst(&self) -> &Subst {
        &self.subst
    }

    /// Declares a copy of `original` at `path`. A module gets variables of its own.
    pub fn copy(&mut self, env: &mut Env, original: &Definition, path: Path) -> Result<Definition> {
        check_not_built_in(original)?;
        let (namespace, from) = original.main().key();
        if let Decl::Fact(fact) = original.main() {
            return self.copy_fact(env, fact, path, fact.kind);
        }
        let subst = Arc::make_mut(&mut self.subst);
        subst.rename(namespace, from, path);
        let copy = match original.main() {
            Decl::Type(decl) => env.define_type(subst.type_decl(decl, path))?,
            Decl::Op(decl) => env.define_op(subst.op_decl(decl, path))?,
            Decl::Signature(decl) => env.define_signature(subst.signature(decl, path))?,
            Decl::Module(decl) => {
                for (_, submodule) in original.derived().iter().map(Decl::key) {
                    let names = submodule.components().into_iter().skip(from.components().len());
                    subst.rename(namespace, submodule, names.fold(path, Path::child));
                }
                return subst.define_module(env, decl, original.derived());
            }
            Decl::Fact(_) => return Err(error!(Internal, "a fact was not copied")),
        };
        for (old, new) in original.derived().iter().zip(copy.derived()) {
            subst.rename(old.key().0, old.key().1, new.key().1);
        }
        Ok(copy)
    }

    /// Copies an axiom as a lemma, which the caller proves in the environment as it was before.
    pub fn copy_as_lemma(&self, env: &mut Env, original: &Arc<Fact>, path: Path) -> Result<Definition> {
        self.copy_fact(env, original, path, FactKind::Lemma)
    }

    /// Copies a ring or field structure. It is dropped if an operation has become a compound term.
    pub fn copy_instance(
        &self,
        env: &mut Env,
        original: &Instance,
        theory: Path,
    ) -> Result<Option<Instance>> {
        let algebra = original.algebra().substituted(&self.subst);
        if !algebra.operations().all(|operation| matches!(operation.as_op(), Some((_, _, [])))) {
            return Ok(None);
        }
        let holder = Instance::fresh_holder(env, theory);
        let copy = |law: &Definition| self.clone().copy(env, law, holder.child(law.path().name()));
        let laws = original.laws().iter().map(copy).collect::<Result<_>>()?;
        Ok(Some(Instance::from_parts(original.name(), algebra, laws)))
    }

    /// Replaces a type by `body`. Unless the type is abstract, `body` must have the same definition.
    pub fn replace_type(
        &mut self,
        env: &mut Env,
        original: &Definition,
        (params, body): (&[Var], &Type),
        placement: Placement,
    ) -> Result<Option<Definition>> {
        check_not_built_in(original)?;
        let Decl::Type(decl) = original.main() else { return Err(mismatch(original, Namespace::Type)) };
        check_arity(decl.path, &decl.params, params)?;
        let alias = |path| TypeDecl { path, params: params.to_vec(), body: TypeBody::Alias(body.clone()) };
        let defined = placement.path.map(|path| env.define_type(alias(path))).transpose()?;
        let image = match placement.path {
            Some(path) if !placement.inline => env.named_type(path, &type_vars(params))?,
            _ => body.clone(),
        };
        let subst = Arc::make_mut(&mut self.subst);
        subst.define_type(decl.path, params, image);
        let body = Subst::of_types(params, &type_vars(&decl.params)).ty(body);
        for (path, image) in compatible::types(env, decl, &subst.type_decl(decl, decl.path), &body)? {
            subst.define_op(path, &decl.params, image);
        }
        Ok(defined)
    }

    /// Replaces an operator by `body`. Unless the operator is abstract, `body` must have the same definition.
    pub fn replace_op(
        &mut self,
        env: &mut Env,
        original: &Definition,
        (params, body): (&[Var], &Term),
        attributes: OpAttributes,
        placement: Placement,
    ) -> Result<Option<Definition>> {
        check_not_built_in(original)?;
        let Decl::Op(decl) = original.main() else { return Err(mismatch(original, Namespace::Op)) };
        check_arity(decl.path, &decl.params, params)?;
        let definition = |path| {
            let (ty, body) = (body.ty().clone(), OpBody::Plain(body.clone()));
            OpDecl { path, params: params.to_vec(), ty, body, attributes }
        };
        env.check_plain_op(definition(decl.path))?;
        let instance = Subst::of_types(params, &type_vars(&decl.params)).term(body);
        let mut inlined = Subst::clone(&self.subst);
        inlined.define_op(decl.path, params, body.clone());
        compatible::ops(env, &inlined.op_decl(decl, decl.path), &instance)?;

        let defined = placement.path.map(|path| env.define_op(definition(path))).transpose()?;
        match placement.path {
            Some(path) if !placement.inline => {
                Arc::make_mut(&mut self.subst).define_op(decl.path, params, definition(path).generic());
            }
            _ => self.subst = Arc::new(inlined),
        }
        Ok(defined)
    }

    /// Replaces a module type by another that has the same procedures and the same oracles.
    pub fn replace_signature(
        &mut self,
        env: &mut Env,
        original: &Definition,
        replacement: Path,
        placement: Placement,
    ) -> Result<Option<Definition>> {
        let Decl::Signature(decl) = original.main() else {
            return Err(mismatch(original, Namespace::Signature));
        };
        let target = env.signature(replacement)?.clone();
        compatible::signatures(env, &self.subst.signature(decl, decl.path), &target)?;
        let copy = |path| env.define_signature(Signature { path, ..Signature::clone(&target) });
        let defined = placement.path.map(copy).transpose()?;
        let image = placement.path.filter(|_| !placement.inline).unwrap_or(replacement);
        Arc::make_mut(&mut self.subst).rename(Namespace::Signature, decl.path, image);
        Ok(defined)
    }

    fn copy_fact(
        &self,
        env: &mut Env,
        original: &Arc<Fact>,
        path: Path,
        kind: FactKind,
    ) -> Result<Definition> {
        env.add_unchecked_fact(Fact::instance(path, kind, original.clone(), self.subst.clone()))
    }
}

/// Proofs know more of `int` or `+` than their axioms say, so they do not carry over to another symbol.
fn check_not_built_in(original: &Definition) -> Result<()> {
    let is_abstract = match original.main() {
        Decl::Type(decl) => matches!(decl.body, TypeBody::Abstract),
        Decl::Op(decl) => matches!(decl.body, OpBody::Abstract),
        _ => false,
    };
    match is_abstract && original.path().known().is_some() {
        true => Err(error!(Type, original.path(), " is built in, so its theory cannot be cloned")),
        false => Ok(()),
    }
}

fn check_arity(path: Path, expected: &[Var], given: &[Var]) -> Result<()> {
    match expected.len() == given.len() {
        true => Ok(()),
        false => {
            Err(error!(Type, path.name(), " has ", expected.len(), " type parameters, not ", given.len()))
        }
    }
}

fn mismatch(original: &Definition, expected: Namespace) -> crate::Error {
    error!(Type, "there is no ", expected.noun(), " ", original.path().name(), " to override")
}
