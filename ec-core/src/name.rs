//! Names, qualified paths and variables.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};

use rustc_hash::FxHashMap;

use crate::Known;
use crate::intern::{SHARDS, hash_of, shard};

/// An interned identifier. An operator's name has no brackets (`+`, `_.[_]`), unless it is prefix (`[-]`).
#[derive(Clone, Copy)]
pub struct Name(&'static NameData);

/// An interned qualified name. Its root stands for a file.
#[derive(Clone, Copy)]
pub struct Path(&'static PathData);

/// A free value, memory, module, hypothesis or type variable. Its identity is not its name.
#[derive(Clone, Copy)]
pub struct Var {
    id: u64,
    name: Name,
}

/// An occurrence of a variable. Values, memories and modules each count their own binders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ref {
    /// A de Bruijn index. It occurs only under a binder that has not been opened.
    Bound(u32),
    /// A variable of the context, or a hole of a pattern.
    Free(Var),
}

struct NameData {
    hash: u64,
    text: &'static str,
}

struct PathData {
    hash: u64,
    name: Name,
    parent: Option<Path>,
    root: Option<Path>,
    standard: bool,
    known: Option<Known>,
}

type Table<K, V> = LazyLock<[Mutex<FxHashMap<K, V>>; SHARDS]>;
static NAMES: Table<&'static str, Name> = LazyLock::new(|| std::array::from_fn(|_| Mutex::default()));
static PATHS: Table<(Option<Path>, Name), Path> = LazyLock::new(|| std::array::from_fn(|_| Mutex::default()));

impl Name {
    /// The name with this spelling.
    pub fn new(text: &str) -> Name {
        let hash = hash_of(text);
        let mut table = shard(&NAMES, hash);
        if let Some(name) = table.get(text) {
            return *name;
        }
        let text = String::leak(text.to_owned());
        let name = Name(Box::leak(Box::new(NameData { hash, text })));
        table.insert(name.0.text, name);
        name
    }

    /// The spelling.
    pub fn as_str(self) -> &'static str {
        self.0.text
    }
}

impl Path {
    /// The root of a file of the standard library. Only such files declare [`Known`] symbols.
    pub fn standard(name: impl Into<Name>) -> Path {
        Path::intern(None, name.into())
    }

    /// A root that differs from every other, for a file outside the standard library.
    pub fn fresh_root(name: impl Into<Name>) -> Path {
        Path::allocate(None, name.into(), false)
    }

    /// The path of an item inside this one.
    pub fn child(self, name: impl Into<Name>) -> Path {
        Path::intern(Some(self), name.into())
    }

    /// The last component.
    pub fn name(self) -> Name {
        self.0.name
    }

    /// All but the last component.
    pub fn parent(self) -> Option<Path> {
        self.0.parent
    }

    /// The first component.
    pub fn root(self) -> Path {
        self.0.root.unwrap_or(self)
    }

    /// Whether the root is a file of the standard library.
    pub fn is_standard(self) -> bool {
        self.0.standard
    }

    /// The library symbol that this path denotes, if rules rely on it.
    pub fn known(self) -> Option<Known> {
        self.0.known
    }

    /// The components, root first.
    pub fn components(self) -> Vec<Name> {
        let mut names: Vec<Name> = self.ancestors().map(Path::name).collect();
        names.reverse();
        names
    }

    /// This path, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Path> {
        std::iter::successors(Some(self), |path| path.parent())
    }

    /// Whether `prefix` is this path or one of its ancestors.
    pub fn starts_with(self, prefix: Path) -> bool {
        self.ancestors().any(|path| path == prefix)
    }

    fn intern(parent: Option<Path>, name: Name) -> Path {
        let standard = parent.is_none_or(Path::is_standard);
        let mut table = shard(&PATHS, hash_of(&(parent, name)));
        *table.entry((parent, name)).or_insert_with(|| Path::allocate(parent, name, standard))
    }

    fn allocate(parent: Option<Path>, name: Name, standard: bool) -> Path {
        crate::effort::count(crate::effort::PATH_STEPS);
        let known = parent.filter(|_| standard).and_then(|parent| Known::lookup(parent, name));
        let root = parent.map(Path::root);
        Path(Box::leak(Box::new(PathData {
            hash: hash_of(&(parent, name)),
            name,
            parent,
            root,
            standard,
            known,
        })))
    }
}

const META: u64 = 1 << 63;
// Identifiers depend on thread timing, so `Var` has no order and never shows them.
static NEXT_VAR: AtomicU64 = AtomicU64::new(1);

impl Var {
    /// A variable that differs from every other.
    pub fn fresh(name: impl Into<Name>) -> Var {
        Var { id: NEXT_VAR.fetch_add(1, Relaxed), name: name.into() }
    }

    /// A fresh hole, for matching to fill. No goal may contain one.
    pub fn meta(name: impl Into<Name>) -> Var {
        Var { id: NEXT_VAR.fetch_add(1, Relaxed) | META, name: name.into() }
    }

    /// The name to show.
    pub fn name(self) -> Name {
        self.name
    }

    /// Whether this variable was made before the other. That is only repeatable if one thread made both, or
    /// was handed this one before it made the other.
    pub fn predates(self, other: Var) -> bool {
        self.id & !META < other.id & !META
    }

    /// Whether this is a hole.
    pub fn is_meta(self) -> bool {
        self.id & META != 0
    }

    /// Stands in a closed binder, where only the name matters.
    pub(crate) fn placeholder(name: Name) -> Var {
        Var { id: 0, name }
    }

    /// This variable's bit in the summary of the variables of a node.
    pub(crate) fn mask(self) -> u64 {
        1 << (self.id % 64)
    }
}

impl Ref {
    /// The variable, unless it is bound.
    pub fn free(self) -> Option<Var> {
        match self {
            Ref::Free(var) => Some(var),
            Ref::Bound(_) => None,
        }
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name::new(text)
    }
}

impl From<&String> for Name {
    fn from(text: &String) -> Name {
        Name::new(text)
    }
}

impl From<String> for Name {
    fn from(text: String) -> Name {
        Name::new(&text)
    }
}

macro_rules! identity_by_pointer {
    ($handle:ty) => {
        impl PartialEq for $handle {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.0, other.0)
            }
        }
        impl Eq for $handle {}
        impl Hash for $handle {
            fn hash<H: Hasher>(&self, state: &mut H) {
                state.write_u64(self.0.hash);
            }
        }
        impl fmt::Debug for $handle {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, out)
            }
        }
    };
}
identity_by_pointer!(Name);
identity_by_pointer!(Path);

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.components().into_iter().map(Name::as_str).collect();
        out.write_str(&names.join("."))
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id && self.name == other.name
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.id);
    }
}

impl fmt::Debug for Var {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.is_meta() { "?" } else { "" }, self.name)
    }
}
