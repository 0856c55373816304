//! The one substitution. It serves instantiation, matching, functor application, cloning and sections.

mod leaves;
mod walker;

use std::sync::Arc;

use rpds::HashTrieMapSync;
use rustc_hash::FxHashMap;

pub(crate) use walker::{Mode, Values, Walker};

use crate::{
    Area, Block, Mem, MemType, Module, ModuleBound, Namespace, Path, Proc, ProgVar, Ref, Sort, Term,
    TermKind, Type, Unifier, Var,
};

/// A simultaneous replacement of free variables and of declarations.
///
/// It reaches types, statements and restrictions. A value of the wrong type makes the result ill typed.
#[derive(Clone, Default)]
pub struct Subst {
    vars: FxHashMap<Var, Image>,
    mask: u64,
    /// Whether a value holds loose indices, as in reduction, and must be shifted under binders.
    shifts: bool,
    current: Option<Mem>,
    paths: Option<HashTrieMapSync<(Namespace, Path), PathImage>>,
}

/// What an abstract module is replaced by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleImage {
    pub(crate) module: Module,
    pub(crate) state: Arc<[StateItem]>,
    /// Whether the module, as an [`Area`], stands for just `state`. If not, `state` takes its place there.
    pub(crate) is_exact_area: bool,
}

/// A component of `glob M`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum StateItem {
    /// The state of an abstract module.
    Abstract(Var),
    /// A global variable.
    Variable(Path, Type),
}

#[derive(Clone)]
enum Image {
    Type(Type),
    Value(Term),
    Memory(Mem),
    Module(ModuleImage),
}

#[derive(Clone)]
enum PathImage {
    Renamed(Path),
    Type(Arc<[Var]>, Type),
    Op(Arc<[Var]>, Term),
    /// Takes the place of a module and of that many of its arguments.
    Module(usize, Module),
    Alias(ModuleImage),
}

impl ModuleImage {
    /// Another abstract module. [`Env::module_image`](crate::Env::module_image) takes any module.
    pub fn of_var(var: Var) -> ModuleImage {
        ModuleImage {
            module: Module::var(var),
            state: [StateItem::Abstract(var)].into(),
            is_exact_area: true,
        }
    }

    /// The argument of a functor, whose code can call it but cannot speak of its state.
    pub(crate) fn of_argument(module: Module) -> ModuleImage {
        ModuleImage { module, state: Arc::default(), is_exact_area: false }
    }

    /// The module.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The components of its `glob`.
    pub fn state(&self) -> &[StateItem] {
        &self.state
    }

    /// The type `glob M`.
    pub fn glob_type(&self) -> Type {
        Type::tuple(self.state.iter().map(StateItem::ty).collect::<Vec<_>>())
    }

    /// The term `(glob M){memory}`.
    pub fn glob(&self, memory: impl Into<Mem>) -> Term {
        let memory = memory.into();
        Term::tuple(self.state.iter().map(|item| item.read(memory)).collect::<Vec<_>>())
    }
}

impl StateItem {
    /// The type of the component.
    pub fn ty(&self) -> Type {
        match self {
            StateItem::Abstract(module) => Type::glob(*module),
            StateItem::Variable(_, ty) => ty.clone(),
        }
    }

    fn area(&self) -> Area {
        match self {
            StateItem::Abstract(module) => Area::Module(Module::var(*module)),
            StateItem::Variable(path, _) => Area::Variable(*path),
        }
    }

    /// Its value in a memory.
    pub fn read(&self, memory: Mem) -> Term {
        match self {
            StateItem::Abstract(module) => Term::node(TermKind::Glob(Ref::Free(*module), memory)),
            StateItem::Variable(path, ty) => Term::prog_var(ProgVar::Global(*path), ty.clone(), memory),
        }
    }
}

impl Subst {
    /// The identity.
    pub fn new() -> Subst {
        Subst::default()
    }

    /// Replaces type parameters by arguments.
    pub fn of_types(params: &[Var], args: &[Type]) -> Subst {
        let mut subst = Subst::new();
        params.iter().zip(args).for_each(|(param, arg)| subst.bind_type(*param, arg.clone()));
        subst
    }

    /// Replaces the parameters of a functor by arguments.
    pub(crate) fn of_arguments(params: &[(Var, Path)], args: &[Module]) -> Subst {
        let mut subst = Subst::new();
        for ((param, _), arg) in params.iter().zip(args) {
            subst.bind_module(*param, ModuleImage::of_argument(arg.clone()));
        }
        subst
    }

    /// Replaces a type variable.
    pub fn bind_type(&mut self, var: Var, ty: Type) {
        self.bind(var, Image::Type(ty));
    }

    /// Replaces a value variable by a closed term.
    pub fn bind_value(&mut self, var: Var, value: Term) {
        self.shifts |= !value.info().is_closed();
        self.bind(var, Image::Value(value));
    }

    /// Replaces a memory variable.
    pub fn bind_memory(&mut self, var: Var, memory: impl Into<Mem>) {
        self.bind(var, Image::Memory(memory.into()));
    }

    /// Replaces an abstract module, and its `glob`.
    pub fn bind_module(&mut self, var: Var, image: ModuleImage) {
        self.bind(var, Image::Module(image));
    }

    /// Replaces a variable by another of the same sort.
    pub fn rename_var(&mut self, from: Var, to: &crate::Binding) {
        match &to.sort {
            Sort::Value(ty) => self.bind_value(from, Term::var(to.var, ty.clone())),
            Sort::Memory(_) => self.bind_memory(from, to.var),
            Sort::Module(_) => self.bind_module(from, ModuleImage::of_var(to.var)),
        }
    }

    /// Stops replacing a variable.
    pub fn unbind(&mut self, var: Var) {
        self.vars.remove(&var);
    }

    /// Whether the variable is replaced.
    pub fn binds(&self, var: Var) -> bool {
        self.vars.contains_key(&var)
    }

    /// What a value variable is replaced by.
    pub fn value_of(&self, var: Var) -> Option<&Term> {
        match self.vars.get(&var)? {
            Image::Value(value) => Some(value),
            _ => None,
        }
    }

    /// What a memory variable is replaced by.
    pub fn memory_of(&self, var: Var) -> Option<Mem> {
        match self.vars.get(&var)? {
            Image::Memory(memory) => Some(*memory),
            _ => None,
        }
    }

    /// What an abstract module is replaced by.
    pub fn module_of(&self, var: Var) -> Option<&ModuleImage> {
        match self.vars.get(&var)? {
            Image::Module(image) => Some(image),
            _ => None,
        }
    }

    /// Renames a declaration. Renaming a module renames its variables too, but not its submodules.
    pub(crate) fn rename(&mut self, namespace: Namespace, from: Path, to: Path) {
        self.bind_path(namespace, from, PathImage::Renamed(to));
    }

    /// Replaces a type constructor by a definition.
    pub(crate) fn define_type(&mut self, path: Path, params: &[Var], body: Type) {
        self.bind_path(Namespace::Type, path, PathImage::Type(params.into(), body));
    }

    /// Replaces an operator by a definition. Where the operator is applied, the redex is reduced.
    pub(crate) fn define_op(&mut self, path: Path, params: &[Var], body: Term) {
        self.bind_path(Namespace::Op, path, PathImage::Op(params.into(), body));
    }

    /// Replaces a module that has no variables of its own, an alias, by what it stands for.
    pub(crate) fn define_module_alias(&mut self, path: Path, target: ModuleImage) {
        self.bind_path(Namespace::Module, path, PathImage::Alias(target));
    }

    /// Renames a module and its variables, and puts `args` in place of its first `arity` arguments.
    pub(crate) fn move_module(&mut self, from: Path, to: Path, arity: usize, args: Vec<Module>) {
        self.bind_path(Namespace::Module, from, PathImage::Module(arity, Module::concrete(to).apply(args)));
    }

    /// The new name of a declaration, or `None` if a definition replaces it.
    pub fn path(&self, namespace: Namespace, path: Path) -> Option<Path> {
        match self.path_image(namespace, path) {
            None => Some(path),
            Some(PathImage::Renamed(renamed)) => Some(*renamed),
            Some(_) => None,
        }
    }

    /// Substitutes in a type.
    pub fn ty(&self, ty: &Type) -> Type {
        self.walker(None).ty(ty)
    }

    /// Substitutes in a term.
    pub fn term(&self, term: &Term) -> Term {
        self.walker(None).term(term)
    }

    /// Substitutes in statements.
    pub fn block(&self, block: &Block) -> Block {
        self.walker(None).block(block)
    }

    /// Substitutes in a module expression.
    pub fn module(&self, module: &Module) -> Module {
        self.walker(None).module(module)
    }

    /// Substitutes in a procedure's module.
    pub fn proc(&self, proc: &Proc) -> Proc {
        self.walker(None).proc(proc)
    }

    /// Substitutes in a sort.
    pub fn sort(&self, sort: &Sort) -> Sort {
        self.walker(None).sort(sort)
    }

    /// Substitutes in the bound of an abstract module.
    pub fn bound(&self, bound: &ModuleBound) -> ModuleBound {
        self.walker(None).bound(bound)
    }

    /// Substitutes in the types of locals.
    pub fn locals(&self, locals: &MemType) -> MemType {
        self.walker(None).locals(locals)
    }

    /// Renames a global variable.
    pub fn prog_var(&self, variable: ProgVar) -> ProgVar {
        self.walker(None).variable(variable)
    }

    pub(crate) fn global(&self, variable: Path) -> Path {
        self.walker(None).global(variable)
    }

    /// Substitutes in a type, and replaces the solved unknowns of `unifier`.
    pub fn ty_resolving(&self, unifier: &Unifier, ty: &Type) -> Type {
        self.walker(Some(unifier)).ty(ty)
    }

    /// Substitutes in a term and, in turn, in the replacements, which must not be circular; also replaces the
    /// solved unknowns of `unifier`.
    pub fn term_resolving(&self, unifier: &Unifier, term: &Term) -> Term {
        self.walker(Some(unifier)).term(term)
    }

    /// [`term_resolving`](Subst::term_resolving), for statements.
    pub fn block_resolving(&self, unifier: &Unifier, block: &Block) -> Block {
        self.walker(Some(unifier)).block(block)
    }

    fn walker<'a>(&'a self, unifier: Option<&'a Unifier>) -> Walker<'a> {
        Walker::new(Mode::Replace(self, unifier))
    }

    fn bind(&mut self, var: Var, image: Image) {
        self.mask |= var.mask();
        self.vars.insert(var, image);
    }

    fn bind_path(&mut self, namespace: Namespace, path: Path, image: PathImage) {
        self.paths.get_or_insert_with(HashTrieMapSync::new_sync).insert_mut((namespace, path), image);
    }

    fn path_image(&self, namespace: Namespace, path: Path) -> Option<&PathImage> {
        self.paths.as_ref()?.get(&(namespace, path))
    }
}

impl Term {
    /// An expression of a statement, read in `memory`.
    pub fn in_memory(&self, memory: impl Into<Mem>) -> Term {
        Subst { current: Some(memory.into()), ..Subst::default() }.term(self)
    }

    /// The term with one memory variable replaced by another memory.
    pub fn with_memory(&self, from: Var, to: impl Into<Mem>) -> Term {
        let mut subst = Subst::new();
        subst.bind_memory(from, to);
        subst.term(self)
    }

    /// The term with one value variable replaced.
    pub fn with_value(&self, var: Var, value: Term) -> Term {
        let mut subst = Subst::new();
        subst.bind_value(var, value);
        subst.term(self)
    }
}
