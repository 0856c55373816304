//! Declarations under a substitution.

use std::sync::Arc;

use crate::admissible::{datatype_body, inductive_body, record_body};
use crate::analysis::{Footprint, Location};
use crate::{
    Binding, Cases, Clause, Decl, Definition, Env, Fixpoint, Mem, ModuleBody, ModuleDecl, Namespace, OpBody,
    OpDecl, Path, ProcBody, ProcDecl, ProcSignature, ProcSpec, ProgVar, Result, Signature, Structure, Subst,
    Type, TypeBody, TypeDecl, Var, deep,
};

impl Subst {
    /// The type, declared at `path`. Its derived declarations get their names from that path.
    pub(super) fn type_decl(&self, decl: &TypeDecl, path: Path) -> TypeDecl {
        let body = match &decl.body {
            TypeBody::Abstract => TypeBody::Abstract,
            TypeBody::Alias(ty) => TypeBody::Alias(self.ty(ty)),
            TypeBody::Subtype { carrier, predicate } => {
                TypeBody::Subtype { carrier: self.ty(carrier), predicate: self.term(predicate) }
            }
            TypeBody::Data(data) => {
                let types = |types: &[Type]| types.iter().map(|ty| self.ty(ty)).collect::<Vec<_>>();
                let constructors = data.constructors.iter().map(|(path, args)| (path.name(), types(args)));
                match &data.fields {
                    None => datatype_body(path, constructors.collect()),
                    Some(fields) => {
                        let names = fields.iter().map(|field| field.name());
                        record_body(path, names.zip(constructors.flat_map(|(_, types)| types)).collect())
                    }
                }
            }
        };
        TypeDecl { path, params: decl.params.clone(), body }
    }

    /// The operator, declared at `path`.
    pub(super) fn op_decl(&self, decl: &OpDecl, path: Path) -> OpDecl {
        let body = match &decl.body {
            OpBody::Plain(body) => OpBody::Plain(self.term(body)),
            OpBody::Abbreviation { body, arity, printable } => {
                OpBody::Abbreviation { body: self.term(body), arity: *arity, printable: *printable }
            }
            OpBody::Recursive(fixpoint) => OpBody::Recursive(Arc::new(Fixpoint {
                args: self.typed(&fixpoint.args),
                scrutinees: fixpoint.scrutinees.clone(),
                cases: self.cases(&fixpoint.cases),
            })),
            OpBody::Inductive(predicate) => {
                let binding =
                    |binding: &Binding| Binding { var: binding.var, sort: self.sort(&binding.sort) };
                let clause = |clause: &Clause| {
                    let premises = clause.premises.iter().map(|premise| self.term(premise)).collect();
                    (clause.introduction.name(), clause.bindings.iter().map(binding).collect(), premises)
                };
                inductive_body(
                    path,
                    self.typed(&predicate.args),
                    predicate.clauses.iter().map(clause).collect(),
                )
            }
            other => other.clone(),
        };
        OpDecl { path, params: decl.params.clone(), ty: self.ty(&decl.ty), body, attributes: decl.attributes }
    }

    /// The module type, declared at `path`.
    pub(super) fn signature(&self, decl: &Signature, path: Path) -> Signature {
        let proc = |spec: &ProcSpec| ProcSpec {
            signature: self.proc_signature(&spec.signature),
            oracles: spec.oracles.iter().map(|oracle| self.proc(oracle)).collect(),
            initialises: spec.initialises,
        };
        Signature {
            path,
            params: self.module_params(&decl.params),
            procs: decl.procs.iter().map(proc).collect(),
        }
    }

    /// Declares a module and its submodules under the names that the substitution gives them.
    pub(super) fn define_module(
        &self,
        env: &mut Env,
        main: &ModuleDecl,
        submodules: &[Decl],
    ) -> Result<Definition> {
        let submodules = submodules.iter().filter_map(|decl| match decl {
            Decl::Module(decl) => Some(self.module_decl(decl)),
            _ => None,
        });
        env.define_module(self.module_decl(main), submodules.collect())
    }

    pub(super) fn typed<K: Copy>(&self, items: &[(K, Type)]) -> Vec<(K, Type)> {
        items.iter().map(|(key, ty)| (*key, self.ty(ty))).collect()
    }

    fn cases(&self, cases: &Cases) -> Cases {
        deep(|| match cases {
            Cases::Leaf(body) => Cases::Leaf(self.term(body)),
            Cases::Split(branches) => Cases::Split(
                branches.iter().map(|(vars, rest)| (self.typed(vars), self.cases(rest))).collect(),
            ),
        })
    }

    fn module_decl(&self, decl: &ModuleDecl) -> ModuleDecl {
        let body = match &decl.body {
            ModuleBody::Alias(module) => ModuleBody::Alias(self.module(module)),
            ModuleBody::Structure(structure) => ModuleBody::Structure(self.structure(structure)),
        };
        let path = self.path(Namespace::Module, decl.path).unwrap_or(decl.path);
        ModuleDecl { path, params: self.module_params(&decl.params), inherited: decl.inherited, body }
    }

    fn structure(&self, original: &Structure) -> Structure {
        let procs: Vec<_> = original.procs.iter().map(|proc| Arc::new(self.proc_decl(proc))).collect();
        let mut former_reads: Vec<_> =
            original.former_reads.iter().map(|(proc, global)| (*proc, self.global(*global))).collect();
        for (before, after) in original.procs.iter().zip(&procs) {
            let kept = globals_read(after);
            let renamed = globals_read(before).into_iter().map(|global| self.global(global));
            former_reads.extend(
                renamed.filter(|global| !kept.contains(global)).map(|global| (after.signature.name, global)),
            );
        }
        Structure {
            variables: self.typed(&original.variables),
            submodules: original.submodules.clone(),
            procs,
            former_reads,
        }
    }

    fn proc_decl(&self, decl: &ProcDecl) -> ProcDecl {
        let body = match &decl.body {
            ProcBody::Alias(proc) => ProcBody::Alias(self.proc(proc)),
            ProcBody::Code { locals, block, result } => ProcBody::Code {
                locals: self.typed(locals),
                block: self.block(block),
                result: result.as_ref().map(|result| self.term(result)),
            },
        };
        ProcDecl { signature: self.proc_signature(&decl.signature), body }
    }

    fn proc_signature(&self, signature: &ProcSignature) -> ProcSignature {
        let ProcSignature { name, params, result } = signature;
        ProcSignature { name: *name, params: self.typed(params), result: self.ty(result) }
    }

    fn module_params(&self, params: &[(Var, Path)]) -> Vec<(Var, Path)> {
        params
            .iter()
            .map(|(var, path)| (*var, self.path(Namespace::Signature, *path).unwrap_or(*path)))
            .collect()
    }
}

/// Those that the procedure's own expressions read.
fn globals_read(proc: &ProcDecl) -> Vec<Path> {
    let ProcBody::Code { block, result, .. } = &proc.body else { return Vec::new() };
    let (mut reads, mut pending) = (Footprint::default(), vec![block]);
    result.iter().for_each(|result| reads.add_term(result, Mem::Current));
    while let Some(block) = pending.pop() {
        for statement in block.iter() {
            statement.expressions().iter().for_each(|expression| reads.add_term(expression, Mem::Current));
            pending.extend(statement.blocks());
        }
    }
    let global = |location: &Location| match location {
        Location::Variable(ProgVar::Global(path), _) => Some(*path),
        _ => None,
    };
    reads.iter().filter_map(global).collect()
}

impl Env {
    /// The declarations of `module` and of its submodules, moved to `path` with state of their own.
    ///
    /// The parameters of the original are replaced by the arguments of `module`, and `params` take their place.
    pub fn copy_of_module(
        &self,
        module: &crate::Module,
        path: Path,
        params: &[(Var, Path)],
    ) -> Result<Vec<ModuleDecl>> {
        let crate::Head::Concrete(original) = module.head else {
            return Err(crate::error!(Type, "the abstract module ", module, " has no code"));
        };
        let mut subst = Subst::of_arguments(&self.module_decl(original)?.params, &module.args);
        let own_args: Vec<_> = params.iter().map(|(var, _)| crate::Module::var(*var)).collect();
        let (mut originals, mut pending) = (Vec::new(), vec![(original, path)]);
        while let Some((from, to)) = pending.pop() {
            let decl = self.module_decl(from)?;
            if let ModuleBody::Structure(structure) = &decl.body {
                pending.extend(
                    structure.submodules.iter().rev().map(|name| (from.child(*name), to.child(*name))),
                );
            }
            subst.move_module(from, to, module.args.len(), own_args.clone());
            originals.push((decl, to));
        }
        let copy = |(decl, path): (&Arc<ModuleDecl>, Path)| ModuleDecl {
            path,
            params: params.to_vec(),
            inherited: params.len(),
            ..subst.module_decl(decl)
        };
        Ok(originals.into_iter().map(copy).collect())
    }
}
