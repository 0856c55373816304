//! Environments: declarations by path, and the local context. Short names are the elaborator's business.

mod decl;
mod fact;
mod locals;
mod stack;

use std::sync::Arc;

use rpds::{HashTrieMap, ListSync};
use rustc_hash::{FxBuildHasher, FxHashMap};

pub use decl::*;
pub use fact::{Fact, FactKind, Label};
pub use locals::{Local, LocalKind};

use crate::reduce::RuleSet;
use crate::{Arm, Known, Path, ReductionRule, Result, Subst, Term, TermKind, Type, TypeKind, error};

/// A persistent environment. Cloning it copies two pointers.
#[derive(Clone, Default)]
pub struct Env {
    pub(crate) globals: Arc<Globals>,
    locals: stack::Stack,
    has_definitions: bool,
}

/// The declarations of a finished file, which any number of environments share.
#[derive(Clone)]
pub struct Library(Arc<Frozen>);

type Key = (Namespace, Path);

#[derive(Clone)]
pub(crate) struct Globals {
    required: Arc<Required>,
    current: HashTrieMap<Key, Decl, archery::ArcTK, FxBuildHasher>,
    /// Newest first.
    facts: ListSync<Path>,
    /// Newest first.
    modules: ListSync<Path>,
    pub(crate) rules: Arc<RuleSet>,
    /// Oldest first.
    pub(crate) declared_modules: Vec<Local>,
}

#[derive(Clone, Default)]
struct Required {
    in_order: Vec<Library>,
    by_root: FxHashMap<Path, Library>,
}

struct Frozen {
    root: Path,
    decls: FxHashMap<Key, Decl>,
    rules: Vec<Arc<ReductionRule>>,
    facts: ListSync<Path>,
    modules: ListSync<Path>,
    required: Arc<Required>,
}

macro_rules! look_ups {
    ($($function:ident: $variant:ident($decl:ty) = $noun:literal;)*) => {$(
        #[doc = concat!("The ", $noun, " at a path.")]
        pub fn $function(&self, path: Path) -> Result<&Arc<$decl>> {
            match self.get(Namespace::$variant, path) {
                Some(Decl::$variant(decl)) => Ok(decl),
                _ => Err(error!(Type, concat!("the ", $noun, " "), path, " is not declared")),
            }
        }
    )*};
}

impl Env {
    look_ups! {
        type_decl: Type(TypeDecl) = "type";
        op_decl: Op(OpDecl) = "operator";
        fact: Fact(Fact) = "axiom or lemma";
        module_decl: Module(ModuleDecl) = "module";
        signature: Signature(Signature) = "module type";
    }

    /// The declaration at a path.
    pub fn get(&self, namespace: Namespace, path: Path) -> Option<&Decl> {
        match self.globals.required.by_root.get(&path.root()) {
            Some(library) => library.0.decls.get(&(namespace, path)),
            None => self.globals.current.get(&(namespace, path)),
        }
    }

    /// A type constructor applied to arguments.
    pub fn named_type(&self, path: Path, args: &[Type]) -> Result<Type> {
        let decl = self.type_decl(path)?;
        if decl.params.len() != args.len() {
            return Err(error!(
                Type,
                "the type ",
                path,
                " takes ",
                decl.params.len(),
                " arguments, not ",
                args.len()
            ));
        }
        Ok(Type::new(match &decl.body {
            TypeBody::Alias(body) => {
                TypeKind::Alias(path, args.into(), Subst::of_types(&decl.params, args).ty(body))
            }
            _ => TypeKind::Con(path, args.into()),
        }))
    }

    /// An operator at type arguments.
    pub fn op(&self, path: Path, args: &[Type]) -> Result<Term> {
        self.op_decl(path)?.instantiate(args).checked()
    }

    /// A library symbol applied to arguments, or an error that names the theory to require.
    pub fn known(&self, symbol: Known, types: &[Type], args: &[Term]) -> Result<Term> {
        let Ok(decl) = self.op_decl(symbol.path()) else {
            let theory = symbol.theory();
            return Err(error!(Tactic, "this needs ", symbol.path().name(), ": add `require ", theory, ".`"));
        };
        Ok(Term::app(decl.instantiate(types), args))
    }

    /// The definition of a datatype or record, and the type's arguments.
    pub fn datatype<'a>(&self, ty: &'a Type) -> Option<(&Arc<Datatype>, &'a [Type])> {
        let (path, args) = ty.as_con()?;
        match self.get(Namespace::Type, path)? {
            Decl::Type(decl) => {
                if let TypeBody::Data(datatype) = &decl.body {
                    Some((datatype, args))
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    /// Each constructor of a datatype or record, as a term, with the types of its arguments.
    pub fn constructors(&self, ty: &Type) -> Option<Vec<(Term, Vec<Type>)>> {
        let (datatype, args) = self.datatype(ty)?;
        let instantiate = |(path, _): &(Path, Vec<Type>)| {
            let constructor = self.op(*path, args).ok()?;
            let (domains, _) = constructor.ty().uncurried();
            Some((constructor, domains))
        };
        datatype.constructors.iter().map(instantiate).collect()
    }

    /// The position of the constructor at the head of a term of a datatype, and its arguments.
    pub fn as_constructed<'a>(&self, term: &'a Term) -> Option<(usize, &'a [Term])> {
        let (path, _, args) = term.as_op()?;
        match self.find_op(path)?.body {
            OpBody::Constructor { index, .. } if term.ty().as_fun().is_none() => Some((index, args)),
            _ => None,
        }
    }

    /// `match scrutinee with arms end`, which needs an arm for each constructor, in order.
    pub fn match_term(&self, scrutinee: Term, arms: Vec<Arm<Term>>) -> Result<Term> {
        let fits = |((_, domains), arm): (&(Term, Vec<Type>), &Arm<Term>)| {
            domains.len() == arm.params().len()
                && domains.iter().zip(arm.params()).all(|(a, (_, b))| a.same_as(b))
        };
        match self.constructors(scrutinee.ty()) {
            Some(all) if all.len() == arms.len() && all.iter().zip(&arms).all(fits) => {
                Ok(Term::node(TermKind::Match(scrutinee, arms.into())))
            }
            _ => Err(error!(Type, "the cases do not match the constructors of ", scrutinee.ty())),
        }
    }

    /// Shares the declarations made so far, which must all lie under `root`.
    pub fn freeze(&self, root: Path) -> Library {
        let decls = self.globals.current.iter().map(|(key, decl)| (*key, decl.clone())).collect();
        Library(Arc::new(Frozen {
            root,
            decls,
            rules: self.globals.rules.own.clone(),
            facts: self.globals.facts.clone(),
            modules: self.globals.modules.clone(),
            required: self.globals.required.clone(),
        }))
    }

    /// Makes the declarations of a library available, and those of all that it requires.
    pub fn require(&mut self, library: &Library) -> Result<()> {
        for needed in library.0.required.in_order.iter().chain([library]) {
            match self.globals.required.by_root.get(&needed.0.root) {
                Some(present) if Arc::ptr_eq(&present.0, &needed.0) => continue,
                Some(_) => return Err(error!(Type, "two different theories are called ", needed.0.root)),
                None => {}
            }
            let globals = Arc::make_mut(&mut self.globals);
            let required = Arc::make_mut(&mut globals.required);
            required.in_order.push(needed.clone());
            required.by_root.insert(needed.0.root, needed.clone());
            needed.0.rules.iter().for_each(|rule| self.rules_mut().insert(rule));
        }
        Ok(())
    }

    /// Every axiom and lemma, newest first.
    pub fn facts(&self) -> impl Iterator<Item = &Arc<Fact>> {
        let required = self.globals.required.in_order.iter().rev().flat_map(|library| library.0.facts.iter());
        self.globals.facts.iter().chain(required).filter_map(|path| self.fact(*path).ok())
    }

    /// The operator at a path, with no error to build if there is none.
    pub fn find_op(&self, path: Path) -> Option<&Arc<OpDecl>> {
        match self.get(Namespace::Op, path)? {
            Decl::Op(decl) => Some(decl),
            _ => None,
        }
    }

    /// Whether the environments come from one by changes to its locals and user reductions alone.
    pub(crate) fn same_declarations(&self, other: &Env) -> bool {
        let (ours, theirs) = (&self.globals, &other.globals);
        Arc::ptr_eq(&ours.required, &theirs.required)
            && ours.current.ptr_eq(&theirs.current)
            && ours.declared_modules == theirs.declared_modules
    }

    /// The paths of all modules, newest first.
    pub(crate) fn modules(&self) -> impl Iterator<Item = &Path> {
        let required =
            self.globals.required.in_order.iter().rev().flat_map(|library| library.0.modules.iter());
        self.globals.modules.iter().chain(required)
    }

    /// Adds or replaces a declaration that the caller has checked.
    pub(crate) fn insert(&mut self, decl: Decl) {
        let (globals, key) = (Arc::make_mut(&mut self.globals), decl.key());
        match key.0 {
            _ if globals.current.contains_key(&key) => {}
            Namespace::Fact => globals.facts.push_front_mut(key.1),
            Namespace::Module => globals.modules.push_front_mut(key.1),
            _ => {}
        }
        globals.current.insert_mut(key, decl);
    }
}

impl Default for Globals {
    fn default() -> Globals {
        let current = HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher);
        Globals {
            required: Arc::default(),
            current,
            facts: ListSync::new_sync(),
            modules: ListSync::new_sync(),
            rules: Arc::default(),
            declared_modules: Vec::new(),
        }
    }
}
