//! Types.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use crate::info::Depth;
use crate::intern::{Interned, Interner, Node};
use crate::{Contents, Info, Known, Path, Ref, Var};

/// A hash-consed type. `==` tells an alias from its expansion; [`Type::same_as`] does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Type(Interned<TypeNode>);

/// The shape of a [`Type`].
#[derive(Clone, PartialEq, Eq)]
pub enum TypeKind {
    /// A type variable.
    Var(Var),
    /// An unknown of a [`Unifier`](crate::Unifier).
    Meta(u32),
    /// The state of an abstract module.
    Glob(Ref),
    /// A product of two or more types.
    Tuple(Arc<[Type]>),
    /// A function type.
    Fun(Type, Type),
    /// An abstract type, datatype or record, with its arguments.
    Con(Path, Arc<[Type]>),
    /// An alias, its arguments, and what it stands for.
    Alias(Path, Arc<[Type]>, Type),
}

#[derive(Clone)]
struct TypeNode {
    kind: TypeKind,
    info: Info,
    /// The type without aliases, if it has any.
    canonical: Option<Type>,
}

static TYPES: LazyLock<Interner<TypeNode>> = LazyLock::new(Interner::new);

macro_rules! base_types {
    ($($function:ident: $known:ident),*) => {$(
        #[doc = concat!("The type `", stringify!($function), "`.")]
        pub fn $function() -> Type {
            static TYPE: LazyLock<Type> = LazyLock::new(|| Type::con(Known::$known.path(), []));
            TYPE.clone()
        }
    )*};
}

impl Type {
    base_types!(unit: Unit, bool: Bool, int: Int, real: Real, exn: Exn, xreal: Xreal);

    /// The type with this shape.
    pub fn new(kind: TypeKind) -> Type {
        let info = summarise(&kind);
        let canonical = without_aliases(&kind);
        Type(TYPES.intern(TypeNode { kind, info, canonical }))
    }

    /// A type variable.
    pub fn var(var: Var) -> Type {
        Type::new(TypeKind::Var(var))
    }

    /// An applied type constructor that is not an alias. [`Env::named_type`](crate::Env::named_type) takes any.
    pub fn con(path: Path, args: impl Into<Arc<[Type]>>) -> Type {
        Type::new(TypeKind::Con(path, args.into()))
    }

    /// The state of an abstract module.
    pub fn glob(module: Var) -> Type {
        Type::new(TypeKind::Glob(Ref::Free(module)))
    }

    /// Sub-distributions over `element`.
    pub fn distr(element: Type) -> Type {
        Type::con(Known::Distr.path(), [element])
    }

    /// A product. That of no type is `unit`, and that of one is itself.
    pub fn tuple(items: impl Into<Arc<[Type]>>) -> Type {
        let items = items.into();
        match &*items {
            [] => Type::unit(),
            [only] => only.clone(),
            _ => Type::new(TypeKind::Tuple(items)),
        }
    }

    /// A function type.
    pub fn fun(domain: Type, range: Type) -> Type {
        Type::new(TypeKind::Fun(domain, range))
    }

    /// A curried function type.
    pub fn curried(
        domains: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>,
        range: Type,
    ) -> Type {
        domains.into_iter().rev().fold(range, |range, domain| Type::fun(domain, range))
    }

    /// The shape, as written.
    pub fn kind(&self) -> &TypeKind {
        &self.0.kind
    }

    /// The shape once aliases at the head are unfolded.
    pub fn shape(&self) -> &TypeKind {
        self.unfolded().kind()
    }

    /// The type once aliases at the head are unfolded.
    pub fn unfolded(&self) -> &Type {
        let mut ty = self;
        while let TypeKind::Alias(_, _, expansion) = ty.kind() {
            ty = expansion;
        }
        ty
    }

    /// The type with every alias unfolded.
    pub fn canonical(&self) -> &Type {
        self.0.canonical.as_ref().unwrap_or(self)
    }

    /// Equality up to aliases.
    pub fn same_as(&self, other: &Type) -> bool {
        self.canonical() == other.canonical()
    }

    /// What occurs in the type.
    pub fn info(&self) -> &Info {
        &self.0.info
    }

    /// Whether this is the given library type, whatever its arguments.
    pub fn is(&self, known: Known) -> bool {
        self.as_con().is_some_and(|(path, _)| path.known() == Some(known))
    }

    /// Whether this is `bool`.
    pub fn is_bool(&self) -> bool {
        self.is(Known::Bool)
    }

    /// The constructor and its arguments.
    pub fn as_con(&self) -> Option<(Path, &[Type])> {
        match self.shape() {
            TypeKind::Con(path, args) => Some((*path, args)),
            _ => None,
        }
    }

    /// The domain and range of a function type.
    pub fn as_fun(&self) -> Option<(&Type, &Type)> {
        match self.shape() {
            TypeKind::Fun(domain, range) => Some((domain, range)),
            _ => None,
        }
    }

    /// The components of a product.
    pub fn as_tuple(&self) -> Option<&[Type]> {
        match self.shape() {
            TypeKind::Tuple(items) => Some(items),
            _ => None,
        }
    }

    /// The type of the elements of a distribution.
    pub fn as_distr(&self) -> Option<&Type> {
        self.as_con().filter(|_| self.is(Known::Distr))?.1.first()
    }

    /// All the domains of a curried function type, and the final range.
    pub fn uncurried(&self) -> (Vec<Type>, &Type) {
        let (mut domains, mut ty) = (Vec::new(), self);
        while let Some((domain, range)) = ty.as_fun() {
            domains.push(domain.clone());
            ty = range;
        }
        (domains, ty)
    }

    /// The immediate parts, with the expansion of an alias last.
    pub fn children(&self) -> impl Iterator<Item = &Type> {
        let (items, rest): (&[Type], _) = match self.kind() {
            TypeKind::Var(_) | TypeKind::Meta(_) | TypeKind::Glob(_) => (&[], [None, None]),
            TypeKind::Tuple(items) | TypeKind::Con(_, items) => (items, [None, None]),
            TypeKind::Fun(domain, range) => (&[], [Some(domain), Some(range)]),
            TypeKind::Alias(_, args, expansion) => (args, [Some(expansion), None]),
        };
        items.iter().chain(rest.into_iter().flatten())
    }

    pub(crate) fn address(&self) -> usize {
        self.0.address()
    }
}

fn summarise(kind: &TypeKind) -> Info {
    let mut info = Info::default();
    match kind {
        TypeKind::Var(var) => {
            info.mix((0, var));
            info.vars = var.mask();
            info.mark(Contents::TYPE_VAR);
        }
        TypeKind::Meta(index) => {
            info.mix((1, index));
            info.mark(Contents::TYPE_META);
        }
        TypeKind::Glob(module) => info.add_ref(*module, Depth::modules),
        TypeKind::Tuple(items) => {
            info.mix(2);
            items.iter().for_each(|item| info.add(item.info()));
        }
        TypeKind::Fun(domain, range) => {
            info.mix(3);
            info.add(domain.info());
            info.add(range.info());
        }
        TypeKind::Con(path, args) => {
            info.mix(path);
            args.iter().for_each(|arg| info.add(arg.info()));
        }
        TypeKind::Alias(_, args, expansion) => {
            info = *expansion.info();
            args.iter().for_each(|arg| info.add_unhashed(arg.info(), Depth::default()));
        }
    }
    info
}

fn without_aliases(kind: &TypeKind) -> Option<Type> {
    let aliased = |ty: &Type| ty.0.canonical.is_some();
    let canonical = |types: &[Type]| types.iter().map(|ty| ty.canonical().clone()).collect::<Arc<[Type]>>();
    match kind {
        TypeKind::Alias(_, _, expansion) => Some(expansion.canonical().clone()),
        TypeKind::Tuple(items) if items.iter().any(aliased) => Some(Type::tuple(canonical(items))),
        TypeKind::Con(path, args) if args.iter().any(aliased) => Some(Type::con(*path, canonical(args))),
        TypeKind::Fun(domain, range) if aliased(domain) || aliased(range) => {
            Some(Type::fun(domain.canonical().clone(), range.canonical().clone()))
        }
        _ => None,
    }
}

impl Node for TypeNode {
    fn cached_hash(&self) -> u64 {
        self.info.hash
    }
}

impl PartialEq for TypeNode {
    fn eq(&self, other: &TypeNode) -> bool {
        self.kind == other.kind
    }
}

impl Eq for TypeNode {}

impl Hash for TypeNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.info.hash);
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::deep(|| match self.kind() {
            TypeKind::Var(var) => write!(out, "{var:?}"),
            TypeKind::Meta(index) => write!(out, "?{index}"),
            TypeKind::Glob(module) => write!(out, "glob {module:?}"),
            TypeKind::Tuple(items) => write!(out, "{items:?}"),
            TypeKind::Fun(domain, range) => write!(out, "({domain:?} -> {range:?})"),
            TypeKind::Con(path, args) | TypeKind::Alias(path, args, _) => match args.is_empty() {
                true => write!(out, "{}", path.name()),
                false => write!(out, "{}{args:?}", path.name()),
            },
        })
    }
}
