//! Closing a section: what it declared becomes parameters and hypotheses of what it exports.

use std::sync::Arc;

use super::Instance;
use crate::admissible::{type_vars, value_terms};
use crate::{
    Binding, Decl, Definition, Env, Fact, FactKind, Label, Mention, ModuleBody, OpBody, OpDecl, Result, Sort,
    Subst, Term, Type, TypeBody, TypeDecl, Var, error,
};

/// A section that is being closed. Give it the section's declarations in order, but for the local ones,
/// and the environment from before the section: nothing that mentions a local item can be added to that.
#[derive(Default)]
pub struct Generalisation {
    subst: Subst,
    types: Vec<Var>,
    assumptions: Vec<Assumption>,
}

enum Assumption {
    Variable(Binding),
    Hypothesis(Term),
}

impl Generalisation {
    /// Takes note of a `declare`d type, operator or axiom.
    pub fn assume(&mut self, declared: &Definition) -> Result<()> {
        match declared.main() {
            Decl::Type(decl) if decl.params.is_empty() && matches!(decl.body, TypeBody::Abstract) => {
                let var = Var::fresh(format!("'{}", decl.path.name()));
                self.subst.define_type(decl.path, &[], Type::var(var));
                self.types.push(var);
            }
            Decl::Op(decl) if decl.params.is_empty() && matches!(decl.body, OpBody::Abstract) => {
                let (var, ty) = (Var::fresh(decl.path.name()), self.subst.ty(&decl.ty));
                self.subst.define_op(decl.path, &[], Term::var(var, ty.clone()));
                self.assumptions.push(Assumption::Variable(Binding::value(var, ty)));
            }
            Decl::Fact(fact) if fact.params().is_empty() => {
                self.assumptions.push(Assumption::Hypothesis(self.subst.term(fact.statement())));
            }
            _ => return Err(error!(Type, declared.path().name(), " cannot be a parameter of a section")),
        }
        Ok(())
    }

    /// Takes note of a `declare`d module.
    pub fn assume_module(&mut self, declared: &Binding) {
        let sort = self.subst.sort(&declared.sort);
        self.assumptions.push(Assumption::Variable(Binding { var: declared.var, sort }));
    }

    /// Declares again what the section defined. A lemma gets the declared axioms as hypotheses, and so does
    /// an axiom that is `conditional`. An alias of a module that uses a declared one is unfolded instead.
    pub fn export(
        &mut self,
        env: &mut Env,
        original: &Definition,
        conditional: bool,
    ) -> Result<Option<Definition>> {
        Ok(Some(match original.main() {
            Decl::Type(decl) => self.export_type(env, decl)?,
            Decl::Op(decl) => self.export_op(env, decl)?,
            Decl::Fact(fact) => self.export_fact(env, fact, conditional || fact.kind == FactKind::Lemma)?,
            Decl::Signature(decl) => env.define_signature(self.subst.signature(decl, decl.path))?,
            Decl::Module(decl) => match &decl.body {
                ModuleBody::Alias(target)
                    if decl.params.is_empty() && self.binds_any(&self.subst.module(target).mentions()) =>
                {
                    let declared: Vec<Binding> = self.variables().cloned().collect();
                    let target = self.subst.module(target);
                    // If it holds a local module, so does whatever mentions it, and that is refused.
                    let image = env.with_bindings(&declared).module_image(&target);
                    if let Ok(image) = image {
                        self.subst.define_module_alias(decl.path, image);
                    }
                    return Ok(None);
                }
                _ => {
                    // A submodule may have the path of an alias that an abstract theory has declared before.
                    for (namespace, path) in original.decls().map(Decl::key) {
                        self.subst.rename(namespace, path, path);
                    }
                    self.subst.define_module(env, decl, original.derived())?
                }
            },
        }))
    }

    /// Declares again a ring or field structure, whose laws must not rest on anything declared.
    pub fn export_instance(&mut self, env: &mut Env, original: &Instance) -> Result<Instance> {
        let hypotheses =
            self.assumptions.iter().any(|assumption| matches!(assumption, Assumption::Hypothesis(_)));
        let algebra = original.algebra();
        if hypotheses || algebra.operations().any(|operation| self.subst.term(operation) != *operation) {
            return Err(error!(
                Type,
                "the instance on ", &algebra.ty, " rests on declared items: make it local"
            ));
        }
        let laws = original.laws().iter().filter_map(|law| self.export(env, law, false).transpose());
        Ok(Instance::from_parts(original.name(), algebra.clone(), laws.collect::<Result<_>>()?))
    }

    fn export_type(&mut self, env: &mut Env, decl: &Arc<TypeDecl>) -> Result<Definition> {
        let mentions = Decl::Type(Arc::new(self.subst.type_decl(decl, decl.path))).mentions();
        let params = [self.types_among(&mentions), decl.params.clone()].concat();
        if !matches!(decl.body, TypeBody::Alias(_)) && params.len() != decl.params.len() {
            self.subst.define_type(decl.path, &decl.params, Type::con(decl.path, type_vars(&params)));
        }
        let definition =
            env.define_type(TypeDecl { params: params.clone(), ..self.subst.type_decl(decl, decl.path) })?;
        if params.len() != decl.params.len() {
            self.subst.define_type(decl.path, &decl.params, env.named_type(decl.path, &type_vars(&params))?);
            for derived in definition.derived() {
                if let Decl::Op(op) = derived {
                    self.subst.define_op(op.path, &decl.params, op.generic());
                }
            }
        }
        Ok(definition)
    }

    fn export_op(&mut self, env: &mut Env, decl: &OpDecl) -> Result<Definition> {
        let substituted = self.subst.op_decl(decl, decl.path);
        let mentions = Decl::Op(Arc::new(substituted.clone())).mentions();
        let (types, values) = (self.types_among(&mentions), self.values_among(&mentions));
        if types.is_empty() && values.is_empty() {
            return env.define_op(substituted);
        }
        let params = [types, decl.params.clone()].concat();
        let ty = Type::curried(values.iter().map(|(_, ty)| ty.clone()), substituted.ty);
        let general = Term::raw_op(decl.path, type_vars(&params), ty.clone());
        self.subst.define_op(decl.path, &decl.params, Term::app(general, value_terms(&values)));

        let mut exported = OpDecl { params, ty, ..self.subst.op_decl(decl, decl.path) };
        exported.attributes.unfold_at = decl.attributes.unfold_at.map(|count| count + values.len());
        match &mut exported.body {
            OpBody::Plain(body) => *body = Term::lambda(&values, body),
            OpBody::Abbreviation { body, arity, .. } => {
                (*body, *arity) = (Term::lambda(&values, body), *arity + values.len());
            }
            OpBody::Recursive(fixpoint) => {
                let fixpoint = Arc::make_mut(fixpoint);
                fixpoint.scrutinees.iter_mut().for_each(|position| *position += values.len());
                fixpoint.args.splice(..0, values);
            }
            OpBody::Inductive(predicate) => drop(Arc::make_mut(predicate).args.splice(..0, values)),
            _ => {}
        }
        env.define_op(exported)
    }

    fn export_fact(&self, env: &mut Env, fact: &Fact, with_hypotheses: bool) -> Result<Definition> {
        let mut statement = self.subst.term(fact.statement());
        for assumption in self.assumptions.iter().rev() {
            match assumption {
                Assumption::Variable(binding) if statement.mentions_var(binding.var) => {
                    statement = Term::forall(std::slice::from_ref(binding), &statement);
                }
                Assumption::Hypothesis(hypothesis) if with_hypotheses => {
                    statement = Term::implies(hypothesis.clone(), statement);
                }
                _ => {}
            }
        }
        let params = [self.types_among(&statement.free_vars()), fact.params().to_vec()].concat();
        let exported = || {
            Fact::new(
                Label { path: fact.path, nosmt: fact.nosmt },
                params.clone(),
                fact.kind,
                statement.clone(),
            )
        };
        env.check_scope(&Decl::Fact(Arc::new(exported())), &params, &[], false)?;
        env.add_fact(exported())
    }

    fn binds_any(&self, mentions: &[Mention]) -> bool {
        self.variables().any(|binding| mentions.iter().any(|mention| mention.var() == Some(binding.var)))
    }

    fn types_among(&self, mentions: &[Mention]) -> Vec<Var> {
        self.types.iter().copied().filter(|var| mentions.contains(&Mention::TypeVar(*var))).collect()
    }

    fn values_among(&self, mentions: &[Mention]) -> Vec<(Var, Type)> {
        let used = self.variables().filter(|binding| mentions.iter().any(|m| m.var() == Some(binding.var)));
        let value = |binding: &Binding| match &binding.sort {
            Sort::Value(ty) => Some((binding.var, ty.clone())),
            _ => None,
        };
        used.filter_map(value).collect()
    }

    fn variables(&self) -> impl Iterator<Item = &Binding> {
        self.assumptions.iter().filter_map(|assumption| match assumption {
            Assumption::Variable(binding) => Some(binding),
            Assumption::Hypothesis(_) => None,
        })
    }
}
