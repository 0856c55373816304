//! Types, and the binders that carry them.

use ec_core::{Area, Binding, MemType, ModuleBound, Name, Path, ProgVar, Sort, Term, Type, TypeKind, Var};

use super::context::Context;
use super::layout::{Doc, SPACE, cat, commas, group, join, parens};
use crate::Namespace;

/// Where a type stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Anywhere,
    Domain,
    Operand,
}

impl Context<'_> {
    pub fn ty(&self, ty: &Type) -> Doc {
        self.type_at(ty, Place::Anywhere)
    }

    /// A type between `&`s.
    pub fn simple_type(&self, ty: &Type) -> Doc {
        self.type_at(ty, Place::Operand)
    }

    /// `{x, y : int, b : bool}`
    pub fn memory_type(&self, memory: &MemType) -> Doc {
        if let Some(pack) = memory.packed_as {
            let fields = memory.locals.iter().map(|(name, ty)| group(cat![*name, ": ", self.ty(ty)]));
            return cat!["{", pack, ": {", group(commas(fields)), "}}"];
        }
        let mut groups: Vec<(&Type, Vec<Doc>)> = Vec::new();
        for (name, ty) in memory.locals.iter() {
            match groups.iter_mut().find(|(known, _)| *known == ty) {
                Some((_, names)) => names.push((*name).into()),
                None => groups.push((ty, vec![(*name).into()])),
            }
        }
        groups.sort_by_key(|(ty, _)| self.printer.seniority().of_type(ty));
        let groups =
            groups.into_iter().map(|(ty, names)| group(cat![commas(names), " :", SPACE, self.ty(ty)]));
        cat!["{", group(commas(groups)), "}"]
    }

    /// Brings the variables into scope. The values that `body` does not use are shown as `_`.
    pub fn binders(&mut self, bindings: &[Binding], body: Option<&Term>) -> Doc {
        let is_used = |var: Var| {
            let in_sort =
                |binding: &Binding| binding.sort.mentions().iter().any(|mention| mention.var() == Some(var));
            body.is_none_or(|body| body.mentions_var(var)) || bindings.iter().any(in_sort)
        };
        let keeps_names = !self.printer.mimics;
        let mut groups = Vec::new();
        let alike = |a: &Binding, b: &Binding| matches!((&a.sort, &b.sort), (Sort::Value(a), Sort::Value(b)) if a == b);
        for run in bindings.chunk_by(alike) {
            let names = run.iter().map(|binding| match self.bind(binding.var) {
                name if is_used(binding.var) || keeps_names && binding.term().is_none() => name.into(),
                _ => "_".into(),
            });
            let names = join(names, SPACE);
            groups.push(match &run[0].sort {
                Sort::Value(ty) => cat!["(", names, " : ", self.ty(ty), ")"],
                Sort::Memory(locals) => {
                    self.add_memory(run[0].var, locals.clone());
                    names
                }
                Sort::Module(bound) => {
                    let (params, bound) = self.module_bound(bound);
                    group(cat!["(", names, params, " <:", Doc::Break(1, 2), bound, ")"])
                }
            });
        }
        join(groups, SPACE)
    }

    pub fn value_binders(&mut self, vars: &[(Var, Type)], body: Option<&Term>) -> Doc {
        self.binders(&vars.iter().map(|(var, ty)| Binding::value(*var, ty.clone())).collect::<Vec<_>>(), body)
    }

    /// Brings the parameters of a functor into scope: `(A : T, B : U)`.
    pub fn module_params(&mut self, params: &[(Var, Path)]) -> Option<Doc> {
        let param = |&(var, signature): &(Var, Path)| {
            cat![self.bind(var), " : ", self.path(Namespace::ModuleType, signature)]
        };
        (!params.is_empty()).then(|| parens(group(commas(params.iter().map(param)))))
    }

    /// The parameters of the module type, and `T{-M}`.
    pub fn module_bound(&self, bound: &ModuleBound) -> (Option<Doc>, Doc) {
        let params = self
            .env
            .signature(bound.signature)
            .ok()
            .and_then(|signature| self.clone().module_params(&signature.params));
        let areas = |sign: &'static str, areas: &[Area]| {
            let mut areas = areas.to_vec();
            areas.sort_by_key(|area| match area {
                Area::Variable(_) => None,
                Area::Module(module) => Some(self.printer.seniority().of_module(module.head)),
            });
            areas.into_iter().map(move |area| match area {
                Area::Variable(path) => cat![sign, self.variable(ProgVar::Global(path))],
                Area::Module(module) => cat![sign, self.module(&module)],
            })
        };
        let (allowed, excluded) = (&bound.restriction.allowed, &bound.restriction.excluded);
        let listed = areas("+", allowed.as_deref().unwrap_or_default()).chain(areas("-", excluded));
        let restriction =
            (allowed.is_some() || !excluded.is_empty()).then(|| cat!["{", join(listed, ", ".into()), "}"]);
        (params, cat![self.path(Namespace::ModuleType, bound.signature), restriction])
    }

    /// `x : int`
    pub fn typed_name(&self, (name, ty): &(Name, Type)) -> Doc {
        cat![*name, " : ", self.ty(ty)]
    }

    fn type_at(&self, ty: &Type, place: Place) -> Doc {
        let enclosed = |needed: bool, doc| if needed { parens(doc) } else { doc };
        self.node(|context| match ty.kind() {
            TypeKind::Var(var) => context.var(*var).into(),
            TypeKind::Meta(_) => "_".into(),
            TypeKind::Glob(module) => cat!["(glob ", context.reference(*module), ")"],
            TypeKind::Tuple(items) => {
                let factors = items.iter().map(|item| context.type_at(item, Place::Operand));
                enclosed(place == Place::Operand, join(factors, cat![" *", SPACE]))
            }
            TypeKind::Fun(domain, range) => enclosed(
                place > Place::Anywhere,
                group(cat![context.type_at(domain, Place::Domain), " ->", SPACE, context.ty(range)]),
            ),
            TypeKind::Con(path, args) | TypeKind::Alias(path, args, _) => {
                let name = context.path(Namespace::Type, *path);
                match &args[..] {
                    [] => name,
                    [arg] => cat![context.type_at(arg, Place::Operand), " ", name],
                    _ => cat![parens(commas(args.iter().map(|arg| context.ty(arg)))), " ", name],
                }
            }
        })
        .unwrap_or("...".into())
    }
}
