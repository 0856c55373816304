//! Types and type arguments.

use ec_core::{Contents, LocalKind, Name, Type, Var, deep};
use ec_syntax::ast::{self, Ident, Span, TypeArgs, TypeKind};

use super::Typer;
use crate::{Locate, Namespace, Result, reject};

/// Type arguments as written, before the operator or lemma that takes them is known.
pub(super) enum GivenTypes {
    None,
    Positional(Vec<Type>),
    Named(Vec<(Name, Type)>),
}

impl Typer<'_> {
    /// A type. Each `_` in it is a new unknown.
    pub fn ty(&mut self, ty: &ast::Type) -> Result<Type> {
        deep(|| {
            Ok(match &ty.node {
                TypeKind::Hole => self.unifier.fresh(),
                TypeKind::Variable(name) => Type::var(self.type_variable(name)?),
                TypeKind::Named(name, args) => {
                    let path = self.scope.resolve(Namespace::Type, name)?;
                    let args = self.types(args)?;
                    self.context.env.named_type(path, &args).at(ty.span)?
                }
                TypeKind::Tuple(items) => Type::tuple(self.types(items)?),
                TypeKind::Function(domain, range) => {
                    // The range comes first in the order of implicit type parameters, as in EasyCrypt.
                    let range = self.ty(range)?;
                    Type::fun(self.ty(domain)?, range)
                }
                TypeKind::Glob(module) => {
                    let module = self.module(module)?;
                    self.context.env.module_image(&module).at(ty.span)?.glob_type()
                }
            })
        })
    }

    /// A type with no `_` in it.
    pub fn closed_type(&mut self, ty: &ast::Type) -> Result<Type> {
        let elaborated = self.ty(ty)?;
        if elaborated.info().has(Contents::TYPE_META) {
            reject!(ty.span, "this type cannot be inferred: write it out");
        }
        Ok(elaborated)
    }

    /// A type for each of `params`: the one given, or a new unknown.
    pub fn type_args(&mut self, given: &Option<TypeArgs>, params: &[Var]) -> Result<Vec<Type>> {
        let Some(types) = self.given_types(given.as_ref())?.for_params(params) else {
            let names: Vec<&str> = params.iter().map(|param| param.name().as_str()).collect();
            let expected = format!("the type arguments do not fit the parameters [{}]", names.join(" "));
            return Err(ec_core::error!(Type, expected).into());
        };
        Ok(types.into_iter().map(|ty| ty.unwrap_or_else(|| self.unifier.fresh())).collect())
    }

    /// The type, or a new unknown if it is left out.
    pub(crate) fn optional_type(&mut self, ty: Option<&ast::Type>) -> Result<Type> {
        match ty {
            Some(ty) => self.ty(ty),
            None => Ok(self.unifier.fresh()),
        }
    }

    pub(crate) fn types(&mut self, types: &[ast::Type]) -> Result<Vec<Type>> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub(super) fn given_types(&mut self, given: Option<&TypeArgs>) -> Result<GivenTypes> {
        Ok(match given {
            None => GivenTypes::None,
            Some(TypeArgs::Positional(types)) => GivenTypes::Positional(self.types(types)?),
            Some(TypeArgs::Named(pairs)) => {
                distinct("type argument", pairs.iter().map(|(name, _)| name))?;
                let named = pairs.iter().map(|(name, ty)| Ok((Name::new(&name.text), self.ty(ty)?)));
                GivenTypes::Named(named.collect::<Result<_>>()?)
            }
        })
    }

    /// The domain and range of a type that must be a function's; `None` if it cannot be.
    pub(super) fn as_function(&mut self, ty: &Type) -> Option<(Type, Type)> {
        if let Some((domain, range)) = self.unifier.head(ty).as_fun() {
            return Some((domain.clone(), range.clone()));
        }
        let (domain, range) = (self.unifier.fresh(), self.unifier.fresh());
        self.unifier.unify(ty, &Type::fun(domain.clone(), range.clone())).then_some((domain, range))
    }

    /// The components of a type that must be a product of `count`.
    pub(crate) fn as_product(&mut self, ty: &Type, count: usize, span: Span) -> Result<Vec<Type>> {
        if let Some(items) = self.unifier.head(ty).as_tuple().filter(|items| items.len() == count) {
            return Ok(items.to_vec());
        }
        let items: Vec<Type> = (0..count).map(|_| self.unifier.fresh()).collect();
        self.unify(&Type::tuple(items.clone()), ty, span)?;
        Ok(items)
    }

    fn type_variable(&mut self, ident: &Ident) -> Result<Var> {
        let name = Name::new(&ident.text);
        let of_goal =
            self.context.env.locals().filter(|local| local.kind == LocalKind::Type).map(|local| local.var);
        if let Some(var) = self.type_vars.iter().copied().chain(of_goal).find(|var| var.name() == name) {
            return Ok(var);
        }
        if !self.collects_type_vars {
            reject!(ident.span, "the type variable ", name, " is not declared");
        }
        let var = Var::fresh(name);
        self.type_vars.push(var);
        Ok(var)
    }
}

impl GivenTypes {
    /// What is given for each parameter, or `None` if the arguments are for other parameters.
    pub(super) fn for_params(&self, params: &[Var]) -> Option<Vec<Option<Type>>> {
        match self {
            GivenTypes::None => Some(vec![None; params.len()]),
            GivenTypes::Positional(types) => {
                (types.len() == params.len()).then(|| types.iter().cloned().map(Some).collect())
            }
            GivenTypes::Named(pairs) => {
                let given = |param: &Var| {
                    pairs.iter().find(|(name, _)| *name == param.name()).map(|(_, ty)| ty.clone())
                };
                let all_exist =
                    pairs.iter().all(|(name, _)| params.iter().any(|param| param.name() == *name));
                all_exist.then(|| params.iter().map(given).collect())
            }
        }
    }
}

/// Checks that no name is given twice.
pub(crate) fn distinct<'n>(noun: &'static str, names: impl IntoIterator<Item = &'n Ident>) -> Result<()> {
    let mut seen = rustc_hash::FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => reject!(name.span, "the ", noun, " ", Name::new(&name.text), " occurs twice"),
        None => Ok(()),
    }
}
