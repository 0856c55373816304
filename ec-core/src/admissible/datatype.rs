//! A datatype denotes a set only if it is strictly positive, and every type must have a value.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{check_finished, type_vars};
use crate::{Datatype, Env, Mention, Path, Result, Type, TypeBody, TypeDecl, TypeKind, Var, deep, error};

/// Checks a datatype against the environment that does not hold it yet.
pub(super) fn check(env: &Env, decl: &TypeDecl, data: &Datatype) -> Result<()> {
    let mut positivity = Positivity { env, checked: FxHashSet::default() };
    for (constructor, args) in &data.constructors {
        for arg in args {
            check_finished(arg.info(), decl.path)?;
            positivity.check(Target::Datatype(decl.path), arg.canonical()).map_err(|cause| {
                error!(Type, decl.path.name(), " is not strictly positive in ", constructor.name())
                    .because(cause)
            })?;
        }
    }
    let mut inhabitation = Inhabitation { env, defined: decl.path, known: FxHashMap::default() };
    match inhabitation.some_constructor(data, &[]) {
        true => Ok(()),
        false => Err(error!(Type, decl.path.name(), " is empty: each constructor needs a value of the type")),
    }
}

/// What must occur only in strictly positive positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    /// The datatype being defined.
    Datatype(Path),
    /// The parameter of an earlier datatype, through which the recursion passes.
    Parameter(Path, Var),
}

struct Positivity<'a> {
    env: &'a Env,
    checked: FxHashSet<(Target, Type)>,
}

impl Target {
    fn occurs_in(self, ty: &Type) -> bool {
        ty.mentions().contains(&match self {
            Target::Datatype(path) => Mention::Type(path),
            Target::Parameter(_, var) => Mention::TypeVar(var),
        })
    }
}

impl Positivity<'_> {
    /// `ty` has no aliases.
    fn check(&mut self, target: Target, ty: &Type) -> Result<()> {
        if !target.occurs_in(ty) || !self.checked.insert((target, ty.clone())) {
            return Ok(());
        }
        deep(|| match (ty.kind(), target) {
            (TypeKind::Fun(domain, _), _) if target.occurs_in(domain) => {
                Err(error!(Type, "it occurs left of the arrow in ", ty))
            }
            (TypeKind::Con(path, args), Target::Datatype(defined)) if *path == defined => {
                match args.iter().any(|arg| target.occurs_in(arg)) {
                    true => Err(error!(Type, "it occurs in its own arguments in ", ty)),
                    false => Ok(()),
                }
            }
            (TypeKind::Con(path, args), Target::Parameter(owner, _)) if *path == owner => {
                match **args == *type_vars(&self.env.type_decl(owner)?.params) {
                    true => Ok(()),
                    false => {
                        Err(error!(Type, "it occurs under ", owner, ", whose parameters change in ", ty))
                    }
                }
            }
            (TypeKind::Con(path, args), _) => self.check_arguments(target, *path, args),
            _ => ty.children().try_for_each(|child| self.check(target, child)),
        })
    }

    fn check_arguments(&mut self, target: Target, path: Path, args: &[Type]) -> Result<()> {
        let decl = self.env.type_decl(path)?;
        let TypeBody::Data(data) = &decl.body else {
            return Err(error!(Type, "it occurs under the abstract type ", path));
        };
        for (param, arg) in decl.params.iter().zip(args).filter(|(_, arg)| target.occurs_in(arg)) {
            self.check(target, arg)?;
            for field in data.constructors.iter().flat_map(|(_, fields)| fields) {
                self.check(Target::Parameter(path, *param), field.canonical())?;
            }
        }
        Ok(())
    }
}

/// Finds the types that have a value even if the one being defined has none.
struct Inhabitation<'a> {
    env: &'a Env,
    defined: Path,
    /// By type and by which parameters are empty. An entry is false while it is being computed.
    known: FxHashMap<(Type, Vec<Var>), bool>,
}

impl Inhabitation<'_> {
    fn some_constructor(&mut self, data: &Datatype, empty: &[Var]) -> bool {
        data.constructors
            .iter()
            .any(|(_, args)| args.iter().all(|arg| self.has_value(arg.canonical(), empty)))
    }

    fn has_value(&mut self, ty: &Type, empty: &[Var]) -> bool {
        let key = (ty.clone(), empty.to_vec());
        if let Some(known) = self.known.get(&key) {
            return *known;
        }
        self.known.insert(key.clone(), false);
        let inhabited = deep(|| match ty.kind() {
            TypeKind::Var(var) => !empty.contains(var),
            TypeKind::Fun(_, range) => self.has_value(range, empty),
            TypeKind::Con(path, args) => *path != self.defined && self.instance_has_value(*path, args, empty),
            _ => ty.children().all(|child| self.has_value(child, empty)),
        });
        self.known.insert(key, inhabited);
        inhabited
    }

    fn instance_has_value(&mut self, path: Path, args: &[Type], empty: &[Var]) -> bool {
        let Ok(decl) = self.env.type_decl(path) else { return false };
        let without_value = decl.params.iter().zip(args).filter(|(_, arg)| !self.has_value(arg, empty));
        let empty: Vec<Var> = without_value.map(|(param, _)| *param).collect();
        empty.is_empty() || matches!(&decl.body, TypeBody::Data(data) if self.some_constructor(data, &empty))
    }
}
