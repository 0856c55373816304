//! What each mode of a [`Walker`] does at variables and at the names of declarations.

use super::walker::rebuilt_type;
use super::{Image, Mode, PathImage, Walker};
use crate::info::Depth;
use crate::{
    Area, Binding, Contents, Head, Mem, Module, ModuleImage, Namespace, Path, ProgVar, Ref, Sort, StateItem,
    Subst, Term, TermKind, Type, TypeKind, deep,
};

/// The fate of an occurrence of a variable.
enum Fate<'a, T> {
    Stays(Ref),
    Becomes(&'a T),
}

impl<'a> Walker<'a> {
    pub(super) fn type_leaf(&mut self, ty: &Type) -> Type {
        match (ty.kind(), self.mode) {
            (TypeKind::Var(var), Mode::Replace(subst, _)) => match subst.vars.get(var) {
                Some(Image::Type(image)) => image.clone(),
                _ => ty.clone(),
            },
            (TypeKind::Meta(index), Mode::Replace(_, Some(unifier))) => match unifier.solution(*index) {
                Some(solution) => deep(|| self.ty(solution)),
                None => ty.clone(),
            },
            (TypeKind::Glob(module), _) => match self.module_fate(*module) {
                Fate::Stays(module) => Type::new(TypeKind::Glob(module)),
                Fate::Becomes(image) => image.glob_type(),
            },
            _ => ty.clone(),
        }
    }

    pub(super) fn named_type(&mut self, ty: &Type) -> Type {
        let (TypeKind::Con(path, args) | TypeKind::Alias(path, args, _)) = ty.kind() else {
            return ty.clone();
        };
        let args = self.types(args);
        if let Some(PathImage::Type(params, body)) = self.path_image(Namespace::Type, *path) {
            return Subst::of_types(params, &args).ty(body);
        }
        let path = self.renamed(Namespace::Type, *path);
        match ty.kind() {
            TypeKind::Alias(_, _, expansion) => {
                rebuilt_type(ty, TypeKind::Alias(path, args, self.ty(expansion)))
            }
            _ => rebuilt_type(ty, TypeKind::Con(path, args)),
        }
    }

    pub(super) fn op(&mut self, path: Path, args: &[Type], term: &Term) -> Term {
        let mapped = self.types(args);
        if let Some(PathImage::Op(params, body)) = self.path_image(Namespace::Op, path) {
            return Subst::of_types(params, &mapped).term(body);
        }
        let (renamed, ty) = (self.renamed(Namespace::Op, path), self.ty(term.ty()));
        if renamed == path && *mapped == *args && ty == *term.ty() {
            return term.clone();
        }
        Term::raw_op(renamed, mapped, ty)
    }

    pub(super) fn value(&mut self, var: Ref, term: &Term) -> Term {
        let image = match (self.mode, var) {
            (Mode::Replace(subst, unifier), Ref::Free(var)) if subst.binds(var) => {
                match subst.value_of(var) {
                    Some(value) if !value.info().is_closed() => {
                        Walker::new(Mode::Shift(self.depth)).term(value)
                    }
                    Some(value) if unifier.is_some() => self.term(value),
                    value => value.cloned().unwrap_or_else(Term::ill_typed),
                }
            }
            _ => {
                let values = if let Mode::Open(opened) = self.mode { opened.values } else { &[] };
                let binds = |sort: &Sort| matches!(sort, Sort::Value(_));
                match self.fate(var, values, |depth| depth.values, binds) {
                    Some(Fate::Becomes(value)) if value.info().is_closed() => value.clone(),
                    Some(Fate::Becomes(value)) => Walker::new(Mode::Shift(self.depth)).term(value),
                    Some(Fate::Stays(new)) if self.bound_at_its_type(var, term.ty()) => {
                        return Term::leaf(TermKind::Var(new), self.ty(term.ty()));
                    }
                    _ => return Term::ill_typed(),
                }
            }
        };
        // An expression of a statement reads the statement's own memory, so another's must not move in.
        let captured = self.in_program && image.info().has(Contents::CURRENT_MEMORY);
        let unresolved = |ty: &Type| ty.info().has(Contents::TYPE_META);
        let expected = self.ty(term.ty());
        let fits = image.ty().same_as(&expected) || unresolved(&expected) || unresolved(image.ty());
        if fits && !captured { image } else { Term::ill_typed() }
    }

    pub(super) fn memory(&mut self, memory: Mem) -> Mem {
        match (self.mode, memory) {
            (Mode::Replace(subst, _), Mem::Current) if !self.in_program => subst.current.unwrap_or(memory),
            (_, Mem::Current) => memory,
            (Mode::Replace(subst, unifier), Mem::Var(var)) => {
                match var.free().and_then(|v| subst.memory_of(v)) {
                    Some(image) if unifier.is_some() => self.memory(image),
                    image => image.unwrap_or(memory),
                }
            }
            (_, Mem::Var(var)) => {
                let memories = if let Mode::Open(opened) = self.mode { opened.memories } else { &[] };
                match self.fate(var, memories, |depth| depth.memories, |sort| matches!(sort, Sort::Memory(_)))
                {
                    Some(Fate::Becomes(image)) => *image,
                    Some(Fate::Stays(var)) => Mem::Var(var),
                    None => Mem::Var(UNBINDABLE),
                }
            }
        }
    }

    pub(super) fn glob(&mut self, module: Ref, memory: Mem) -> Term {
        let memory = self.memory(memory);
        match self.module_fate(module) {
            Fate::Stays(module) => Term::node(TermKind::Glob(module, memory)),
            Fate::Becomes(image) => image.glob(memory),
        }
    }

    pub(super) fn module(&mut self, module: &Module) -> Module {
        let args: Vec<Module> = module.args.iter().map(|arg| deep(|| self.module(arg))).collect();
        let head = match module.head {
            Head::Concrete(path) => match self.path_image(Namespace::Module, path) {
                Some(PathImage::Module(arity, image)) => return image.apply(args.into_iter().skip(*arity)),
                Some(PathImage::Alias(image)) => return image.module.apply(args),
                _ => Head::Concrete(self.renamed(Namespace::Module, path)),
            },
            Head::Abstract(var) => match self.module_fate(var) {
                Fate::Stays(var) => Head::Abstract(var),
                Fate::Becomes(image) => return image.module.apply(args),
            },
        };
        if head == module.head && *args == *module.args {
            module.clone()
        } else {
            Module { head, args: args.into() }
        }
    }

    /// What a module in a restriction becomes. The globals must be the very ones that its `glob` becomes: a
    /// restriction that grew or shrank would change what a quantifier in a hypothesis ranges over.
    pub(super) fn module_areas(&mut self, module: &Module) -> Vec<Area> {
        let parts = module.parts();
        if parts.iter().all(|part| self.inexact_image(part.head).is_none()) {
            return vec![Area::Module(self.module(module))];
        }
        let areas = |part: &Module| match self.inexact_image(part.head) {
            Some(image) => image.state.iter().map(StateItem::area).collect(),
            None => vec![Area::Module(self.module(part))],
        };
        parts.iter().flat_map(areas).collect()
    }

    pub(super) fn variable(&self, variable: ProgVar) -> ProgVar {
        match variable {
            ProgVar::Global(path) => ProgVar::Global(self.global(path)),
            ProgVar::Local(_) => variable,
        }
    }

    pub(super) fn global(&self, path: Path) -> Path {
        match path.parent().and_then(|module| self.path_image(Namespace::Module, module)) {
            Some(
                PathImage::Renamed(module)
                | PathImage::Module(_, Module { head: Head::Concrete(module), .. }),
            ) => module.child(path.name()),
            _ => path,
        }
    }

    pub(super) fn exception(&self, path: Path) -> Path {
        match self.path_image(Namespace::Op, path) {
            Some(PathImage::Renamed(renamed)) => *renamed,
            Some(PathImage::Op(_, body)) => body.as_op().map_or(path, |(other, ..)| other),
            _ => path,
        }
    }

    pub(super) fn renamed(&self, namespace: Namespace, path: Path) -> Path {
        match self.path_image(namespace, path) {
            Some(PathImage::Renamed(renamed)) => *renamed,
            _ => path,
        }
    }

    /// Whether replacing this head of an application should reduce the redex that it makes.
    pub(super) fn reduces_at(&self, function: &Term) -> bool {
        match (self.mode, function.kind()) {
            (Mode::Open(opened), TermKind::Var(_)) => opened.reduce,
            (Mode::Replace(..), TermKind::Op(..)) => true,
            _ => false,
        }
    }

    fn path_image(&self, namespace: Namespace, path: Path) -> Option<&'a PathImage> {
        match self.mode {
            Mode::Replace(subst, _) => subst.path_image(namespace, path),
            _ => None,
        }
    }

    fn inexact_image(&self, head: Head) -> Option<&'a ModuleImage> {
        let image = match head {
            Head::Abstract(var) => match self.module_fate(var) {
                Fate::Becomes(image) => image,
                Fate::Stays(_) => return None,
            },
            Head::Concrete(path) => match self.path_image(Namespace::Module, path)? {
                PathImage::Alias(image) => image,
                _ => return None,
            },
        };
        (!image.is_exact_area).then_some(image)
    }

    fn module_fate(&self, module: Ref) -> Fate<'a, ModuleImage> {
        let images = match self.mode {
            Mode::Replace(subst, _) => {
                return module
                    .free()
                    .and_then(|var| subst.module_of(var))
                    .map_or(Fate::Stays(module), Fate::Becomes);
            }
            Mode::CloseModule(var) if module == Ref::Free(var) => {
                return Fate::Stays(Ref::Bound(self.depth.modules));
            }
            Mode::Open(opened) => opened.modules,
            _ => &[],
        };
        let binds = |sort: &Sort| matches!(sort, Sort::Module(_));
        self.fate(module, images, |depth| depth.modules, binds).unwrap_or(Fate::Stays(UNBINDABLE))
    }

    /// `None` if closing would capture an index that was loose.
    fn fate<T>(
        &self,
        occurrence: Ref,
        images: &'a [T],
        of_sort: fn(Depth) -> u32,
        binds: fn(&Sort) -> bool,
    ) -> Option<Fate<'a, T>> {
        let depth = of_sort(self.depth);
        Some(match (self.mode, occurrence) {
            (Mode::Close(..), Ref::Bound(index)) if index >= depth => return None,
            (Mode::Close(bindings, _), Ref::Free(var)) => {
                crate::effort::count(bindings.len() as u64 / 8);
                let mut inner_first = bindings.iter().rev().filter(|binding| binds(&binding.sort));
                let position = inner_first.position(|binding| binding.var == var);
                Fate::Stays(position.map_or(occurrence, |position| Ref::Bound(depth + position as u32)))
            }
            (Mode::Shift(by), Ref::Bound(index)) if index >= depth => {
                Fate::Stays(Ref::Bound(index + of_sort(by)))
            }
            (Mode::Open(_), Ref::Bound(index)) if index >= depth => {
                match images.iter().rev().nth((index - depth) as usize) {
                    Some(image) => Fate::Becomes(image),
                    None => Fate::Stays(Ref::Bound(index - images.len() as u32)),
                }
            }
            _ => Fate::Stays(occurrence),
        })
    }

    /// Whether an occurrence that is being bound has the type that its binder gives it.
    fn bound_at_its_type(&self, occurrence: Ref, ty: &Type) -> bool {
        let (Mode::Close(bindings, _), Ref::Free(var)) = (self.mode, occurrence) else { return true };
        match bindings.iter().rev().find(|binding| binding.var == var) {
            Some(Binding { sort: Sort::Value(declared), .. }) => declared.same_as(ty),
            found => found.is_none(),
        }
    }
}

/// An index that no term can bind, so that a term that holds it is never closed.
const UNBINDABLE: Ref = Ref::Bound(u32::MAX / 2);
