//! The names that are in use at a place in a term, and how to refer to things there.

use ec_core::{Env, Head, Local, LocalKind, Mem, MemType, Module, Name, Path, Proc, ProgVar, Ref, Var};
use rpds::{HashTrieMap, HashTrieSet, List};

use super::Printer;
use super::layout::{Doc, cat, commas, fill};
use super::operator::quoted;
use crate::{Namespace, Scope};

/// Anything deeper is left out, which bounds the stack that a document needs.
const MAX_DEPTH: usize = 2000;

#[derive(Clone)]
pub(super) struct Context<'c> {
    pub printer: &'c Printer<'c>,
    pub env: &'c Env,
    /// The memory in which program variables are read unless they say otherwise.
    pub active: Option<Var>,
    /// The theory whose items are being printed, and need no qualifier.
    within: Option<Path>,
    /// The abbreviation whose definition is being printed.
    pub unfolded: Option<Path>,
    /// Whether paths have all their qualifiers, and operators all their type arguments.
    pub spells_paths: bool,
    depth: usize,
    names: HashTrieMap<Var, Name>,
    taken: HashTrieSet<Name>,
    memories: List<(Var, MemType)>,
}

impl<'c> Context<'c> {
    pub fn new(printer: &'c Printer<'c>, env: &'c Env) -> Context<'c> {
        let mut context = Context::without_locals(printer, env);
        env.locals_in_order().into_iter().for_each(|local| context.enter(local));
        context
    }

    /// The context before the first local of the environment.
    pub fn without_locals(printer: &'c Printer<'c>, env: &'c Env) -> Context<'c> {
        Context {
            printer,
            env,
            active: None,
            within: None,
            unfolded: None,
            spells_paths: false,
            depth: 0,
            names: HashTrieMap::new(),
            taken: HashTrieSet::new(),
            memories: List::new(),
        }
    }

    /// Brings a local of the environment into scope. An anonymous value gets a number.
    pub fn enter(&mut self, local: &Local) {
        let mut name = local.var.name();
        match &local.kind {
            LocalKind::Memory(locals) => self.add_memory(local.var, locals.clone()),
            LocalKind::Value(_) | LocalKind::Definition(_) if name.as_str() == "_" => {
                let mut numbered = (1..).map(|number| Name::from(format!("_~{number}")));
                name = numbered.find(|name| !self.is_bound(*name)).unwrap_or(name);
            }
            _ => {}
        }
        self.call(local.var, name);
    }

    /// Builds one node of the output, unless too many have been built.
    pub fn node<T>(&self, build: impl FnOnce(&Context<'c>) -> T) -> Option<T> {
        self.printer.budget.set(self.printer.budget.get().checked_sub(1)?);
        (self.depth < MAX_DEPTH)
            .then(|| ec_core::deep(|| build(&Context { depth: self.depth + 1, ..self.clone() })))
    }

    /// Brings a variable into scope, with a numbered name if its own is in use.
    pub fn bind(&mut self, var: Var) -> Name {
        let base = var.name().as_str();
        let gap = if base.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
        let numbered = (0..).map(|number| Name::from(format!("{base}{gap}{number}")));
        let name = std::iter::once(var.name()).chain(numbered).find(|name| !self.is_in_use(*name));
        self.call(var, name.unwrap_or(var.name()));
        self.var(var)
    }

    /// Brings a variable into scope under its own name, even if that is in use.
    pub fn shadow(&mut self, var: Var) -> Name {
        self.names.insert_mut(var, var.name());
        var.name()
    }

    pub fn add_memory(&mut self, memory: Var, locals: MemType) {
        self.memories.push_front_mut((memory, locals));
    }

    /// The context in which program variables are read in `memory`.
    pub fn reading(&self, memory: Var, locals: MemType) -> Context<'c> {
        let mut inner = Context { active: Some(memory), ..self.clone() };
        inner.add_memory(memory, locals);
        inner
    }

    /// The context in which the items of a theory are printed.
    pub fn inside(&self, theory: Option<Path>) -> Context<'c> {
        Context { within: theory, ..self.clone() }
    }

    pub fn locals_of(&self, memory: Mem) -> Option<&MemType> {
        let memory = if memory == Mem::Current { self.active } else { memory.free() }?;
        self.memories.iter().find(|(var, _)| *var == memory).map(|(_, locals)| locals)
    }

    /// Whether a logical variable or a hypothesis has the name.
    pub fn is_bound(&self, name: Name) -> bool {
        self.taken.contains(&name)
    }

    /// Whether the name would hide, or be hidden by, that of a variable or module.
    pub fn is_in_use(&self, name: Name) -> bool {
        let is_declared = |namespace| !self.printer.scope.candidates(namespace, &[], name).is_empty();
        self.is_bound(name)
            || self.memories.iter().any(|(_, memory)| has_local(memory, name))
            || is_declared(Namespace::Module)
            || is_declared(Namespace::Variable)
            || self.env.declared_modules().any(|module| module.var.name() == name)
    }

    pub fn var(&self, var: Var) -> Name {
        self.names.get(&var).copied().unwrap_or(var.name())
    }

    pub fn reference(&self, reference: Ref) -> Doc {
        match reference {
            Ref::Free(var) => self.var(var).into(),
            Ref::Bound(index) => format!("#{index}").into(),
        }
    }

    /// The name of a memory without its `&`.
    pub fn memory(&self, memory: Mem) -> &'static str {
        memory.free().or(self.active).map_or("hr", |var| self.var(var).as_str().trim_start_matches('&'))
    }

    /// The shortest qualifier with which the path's last name passes `resolves`, or else the longest.
    pub fn qualifier(&self, path: Path, resolves: impl Fn(&[Name]) -> bool) -> Vec<Name> {
        let mut qualifier = Vec::new();
        for ancestor in path.ancestors().skip(1) {
            if !self.spells_paths && resolves(&qualifier)
                || self.within.is_some_and(|theory| theory.starts_with(ancestor))
            {
                return qualifier;
            }
            if ancestor != self.printer.scope.path().root() {
                qualifier.insert(0, ancestor.name());
            }
        }
        if !resolves(&qualifier) {
            qualifier.insert(0, "Top".into());
        }
        qualifier
    }

    pub fn path(&self, namespace: Namespace, path: Path) -> Doc {
        let qualifier = self.qualifier(path, |qualifier| self.resolves(namespace, qualifier, path));
        qualified(&qualifier, path.name())
    }

    /// A path of which the kind is not known.
    pub fn any_path(&self, path: Path) -> Doc {
        use Namespace::*;
        let namespaces = [Operator, Fact, Type, Module, ModuleType, Variable, Theory, RewriteBase];
        let resolves = |qualifier: &[Name]| {
            namespaces.iter().any(|&namespace| self.resolves(namespace, qualifier, path))
        };
        let qualifier = self.qualifier(path, resolves);
        match qualifier.split_first() {
            Some((_, inner)) if !resolves(&qualifier) => qualified(inner, path.name()),
            _ => qualified(&qualifier, path.name()),
        }
    }

    pub fn module(&self, module: &Module) -> Doc {
        self.node(|context| match module.head {
            Head::Abstract(head) => context.applied(context.reference(head), &module.args),
            Head::Concrete(path) => {
                match path.parent().filter(|parent| context.env.module_decl(*parent).is_ok()) {
                    Some(parent) => {
                        let inherited = context.env.module_decl(path).map_or(0, |decl| decl.inherited);
                        let (outer, own) = module.args.split_at(inherited.min(module.args.len()));
                        let parent = context.module(&Module::concrete(parent).apply(outer.iter().cloned()));
                        context.applied(cat![parent, ".", path.name()], own)
                    }
                    None => context.applied(context.path(Namespace::Module, path), &module.args),
                }
            }
        })
        .unwrap_or("...".into())
    }

    pub fn proc(&self, proc: &Proc) -> Doc {
        cat![self.module(&proc.module), ".", proc.name]
    }

    /// A program variable, as it is written where the active memory is read.
    pub fn variable(&self, variable: ProgVar) -> Doc {
        self.variable_in(variable, Mem::Current)
    }

    pub fn variable_in(&self, variable: ProgVar, memory: Mem) -> Doc {
        let ProgVar::Global(path) = variable else { return variable.name().into() };
        let is_hidden = self.locals_of(memory).is_some_and(|locals| has_local(locals, path.name()));
        match path.parent() {
            Some(module) if is_hidden || !self.resolves(Namespace::Variable, &[], path) => {
                cat![self.module(&Module::concrete(module)), ".", path.name()]
            }
            _ => path.name().into(),
        }
    }

    /// Whether the first theory of a qualifier has the name of a module that came into scope no earlier.
    pub fn starts_like_module(&self, qualifier: &[Name]) -> bool {
        qualifier.first().is_some_and(|name| self.printer.scope.module_hides_theory(*name))
    }

    fn call(&mut self, var: Var, name: Name) {
        self.names.insert_mut(var, name);
        self.taken.insert_mut(name);
    }

    fn resolves(&self, namespace: Namespace, qualifier: &[Name], path: Path) -> bool {
        let scope = self.printer.scope;
        // A type that hides another is qualified, so that the reader can tell which one is meant.
        let hides_another =
            if self.printer.mimics { Scope::has_repeated_type } else { Scope::has_several_types };
        let is_unclear =
            namespace == Namespace::Type && qualifier.is_empty() && hides_another(scope, path.name());
        let is_unclear = is_unclear || self.starts_like_module(qualifier);
        !is_unclear && scope.candidates(namespace, qualifier, path.name()) == [path]
    }

    fn applied(&self, functor: Doc, args: &[Module]) -> Doc {
        if args.is_empty() {
            return functor;
        }
        fill(2, cat![functor, "(", Doc::Break(0, 0), commas(args.iter().map(|arg| self.module(arg))), ")"])
    }
}

pub(super) fn qualified(qualifier: &[Name], name: Name) -> Doc {
    let prefix: String = qualifier.iter().map(|part| format!("{part}.")).collect();
    (prefix + &quoted(name, !qualifier.is_empty())).into()
}

fn has_local(memory: &MemType, name: Name) -> bool {
    memory.packed_as == Some(name) || memory.locals.iter().any(|(local, _)| *local == name)
}
