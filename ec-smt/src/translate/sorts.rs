//! Types as sorts.

use std::rc::Rc;

use ec_core::{Known, Result, Type, TypeKind, deep, error};

use super::{Functions, Translator};
use crate::query::{Constructor, Datatype, Expr, Sort};

/// Bounds the instances of a datatype that refers to itself at ever larger types.
pub(super) const MAX_TYPES: usize = 2_000;

/// Solvers take a tuple apart into all its components, shared or not.
const MAX_TYPE_SIZE: usize = 10_000;

impl Translator<'_> {
    pub(super) fn sort(&mut self, ty: &Type) -> Result<Sort> {
        let ty = ty.canonical();
        if let Some(sort) = self.sorts.get(ty) {
            return Ok(sort.clone());
        }
        if self.types.len() >= MAX_TYPES {
            return Err(error!(Limit, "the goal involves too many types for a solver"));
        }
        if !is_small(ty, &mut { MAX_TYPE_SIZE }) {
            return Err(error!(Limit, "the goal involves a type that is too large for a solver"));
        }
        self.types.push(ty.clone());
        let sort = deep(|| self.new_sort(ty))?;
        self.sorts.insert(ty.clone(), sort.clone());
        Ok(sort)
    }

    pub(super) fn constructors_of(&mut self, ty: &Type) -> Result<Rc<[Constructor]>> {
        self.sort(ty)?;
        self.constructors
            .get(ty.canonical())
            .cloned()
            .ok_or_else(|| error!(Internal, ty, " is not a datatype"))
    }

    pub(super) fn construct(&mut self, ty: &Type, index: usize, args: Vec<Expr>) -> Result<Expr> {
        let constructors = self.constructors_of(ty)?;
        let constructor =
            constructors.get(index).ok_or_else(|| error!(Internal, ty, " lacks a constructor"))?;
        Ok(Expr::apply(&constructor.name, args))
    }

    pub(super) fn select(
        &mut self,
        ty: &Type,
        constructor: usize,
        field: usize,
        value: Expr,
    ) -> Result<Expr> {
        let constructors = self.constructors_of(ty)?;
        let selector = constructors.get(constructor).and_then(|constructor| constructor.fields.get(field));
        Ok(Expr::apply(&selector.ok_or_else(|| error!(Internal, ty, " lacks a field"))?.0, vec![value]))
    }

    fn new_sort(&mut self, ty: &Type) -> Result<Sort> {
        let (hint, known, args) = match ty.kind() {
            TypeKind::Con(path, args) => (path.name().as_str(), path.known(), &**args),
            TypeKind::Tuple(items) => return self.datatype(ty, "tuple", vec![("mk", items.to_vec())]),
            TypeKind::Var(var) => (var.name().as_str(), None, &[][..]),
            TypeKind::Fun(domain, range) if self.encoding.functions == Functions::Arrays => {
                return Ok(Sort::Array(Rc::new((self.sort(domain)?, self.sort(range)?))));
            }
            TypeKind::Fun(..) => ("function", None, &[][..]),
            _ => ("glob", None, &[][..]),
        };
        Ok(match (known, args) {
            (Some(Known::Bool), _) => Sort::Bool,
            (Some(Known::Int), _) => Sort::Int,
            (Some(Known::Real), _) => Sort::Real,
            (Some(Known::Unit), _) => self.datatype(ty, hint, vec![("tt", Vec::new())])?,
            (Some(Known::Map), [key, value]) => Sort::Array(Rc::new((self.sort(key)?, self.sort(value)?))),
            _ => match self.env.datatype(ty).zip(self.env.constructors(ty)) {
                Some(((datatype, _), constructors)) => {
                    let names = datatype.constructors.iter().map(|(path, _)| path.name().as_str());
                    self.datatype(
                        ty,
                        hint,
                        names.zip(constructors.into_iter().map(|(_, fields)| fields)).collect(),
                    )?
                }
                None => {
                    let name = self.query.fresh(hint);
                    self.query.sorts.push(name.clone());
                    Sort::Declared(name)
                }
            },
        })
    }

    fn datatype(&mut self, ty: &Type, hint: &str, shapes: Vec<(&str, Vec<Type>)>) -> Result<Sort> {
        let name = self.query.fresh(hint);
        // The fields may refer to the datatype itself.
        self.sorts.insert(ty.clone(), Sort::Declared(name.clone()));
        let mut constructors = Vec::new();
        for (hint, types) in shapes {
            let fields = types.iter().map(|ty| Ok((self.query.fresh("field"), self.sort(ty)?)));
            let fields = fields.collect::<Result<_>>()?;
            constructors.push(Constructor { name: self.query.fresh(hint), fields });
        }
        let constructors: Rc<[Constructor]> = constructors.into();
        self.constructors.insert(ty.clone(), constructors.clone());
        self.query.datatypes.push(Datatype { name: name.clone(), constructors });
        Ok(Sort::Declared(name))
    }
}

fn is_small(ty: &Type, room: &mut usize) -> bool {
    let Some(left) = room.checked_sub(1) else { return false };
    *room = left;
    deep(|| ty.children().all(|part| is_small(part, room)))
}
