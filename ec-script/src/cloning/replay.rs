//! Going through the items of a theory, and adding to the scope what each becomes.

use std::sync::Arc;

use ec_core::theory::{Instantiation, Placement};
use ec_core::{Decl, Definition, Fact, Mention, Name, OpAttributes, OpBody, Path, error};
use ec_elab::{CopiedFacts, Hint, Item, ItemKind, Locate, Namespace, Theory, Traits, declare};
use ec_syntax::ast::{self, Locality, OverrideMode, Span, Tactic};
use rustc_hash::FxHashMap;

use super::plan::{Evidence, Override, Plan, Replacement, Selector};
use crate::obligation::by;
use crate::{Copies, Copying, Obligation, Origin, Outcome, Result};

/// Where a clone goes.
pub(super) struct Target {
    /// `None` includes the items in the current theory.
    pub name: Option<Name>,
    pub is_abstract: bool,
    /// If given, it replaces that of each item that is not `declare`d.
    pub locality: Option<Locality>,
    pub span: Span,
}

pub(super) struct Replay<'a> {
    outcome: &'a mut Outcome,
    plan: &'a Plan<'a>,
    target: Target,
    source: Path,
    /// The theory that takes the items of `source`.
    destination: Path,
    instantiation: Instantiation,
    /// What the facts and rewrite bases so far have become; those that were dropped are missing.
    facts: FxHashMap<Path, Path>,
    bases: FxHashMap<Path, Path>,
    theories: FxHashMap<Path, Arc<Theory>>,
    copied: CopiedFacts,
    /// The operators that came with a subtype and have been overridden.
    displaced: Vec<Mention>,
}

/// What the theories around an item decide about it.
#[derive(Clone, Copy)]
struct Surroundings<'a> {
    /// The original that holds the item.
    theory: Path,
    /// In an abstract theory, axioms stay axioms.
    is_abstract: bool,
    hidden: bool,
    selectors: &'a [Selector<'a>],
}

/// What a clone does about an axiom or a lemma.
struct Proving {
    /// Whether it is an axiom to prove.
    owed: bool,
    tactic: Option<Tactic>,
    dropped: bool,
    span: Span,
}

impl<'a> Replay<'a> {
    /// Gives the new theory, unless it is included.
    pub fn run(
        outcome: &'a mut Outcome,
        plan: &'a Plan<'a>,
        source: &Theory,
        target: Target,
    ) -> Result<Option<Arc<Theory>>> {
        let (name, is_abstract) = (target.name, target.is_abstract);
        if let Some(name) = name {
            outcome.scope().open_theory(name, is_abstract, target.locality.unwrap_or_default())?;
        }
        let (instantiation, facts, bases, theories) = Default::default();
        let destination = outcome.scope().path();
        let mut replay = Replay {
            outcome,
            plan,
            target,
            source: source.path(),
            destination,
            instantiation,
            facts,
            bases,
            theories,
            copied: CopiedFacts::default(),
            displaced: Vec::new(),
        };
        replay.items(
            source,
            Surroundings { theory: source.path(), is_abstract, hidden: false, selectors: &[] },
        )?;
        let how = if plan.is_subtype { Copying::Subtype } else { Copying::Clone };
        replay.outcome.copies = Some(Copies { how, facts: replay.copied });
        let origin =
            Origin { namespace: Namespace::Theory, copy: destination, original: source.path(), decl: None };
        replay.outcome.origins.extend(name.map(|_| origin));
        name.map(|name| replay.outcome.scope().close_theory(name, true)).transpose()
    }

    fn items(&mut self, theory: &Theory, outer: Surroundings<'a>) -> Result<()> {
        let selectors = self.plan.selectors.get(&theory.path()).map_or(outer.selectors, Vec::as_slice);
        let surroundings = Surroundings { theory: theory.path(), selectors, ..outer };
        theory.items().iter().try_for_each(|item| self.item(item, surroundings))
    }

    fn item(&mut self, item: &Item, around: Surroundings<'a>) -> Result<()> {
        let locality =
            self.target.locality.filter(|_| item.locality != Locality::Declare).unwrap_or(item.locality);
        if (item.locality, locality) == (Locality::Local, Locality::Global) {
            self.check_can_become_global(item)?;
        }
        let mut importable = item.importable && !around.hidden;
        let kind = match &item.kind {
            ItemKind::Theory(theory) => return self.theory(theory, locality, around),
            ItemKind::Definition(definition, traits) => {
                match (definition.main(), self.plan.overrides.get(&definition.main().key())) {
                    (Decl::Fact(fact), _) => self.fact(definition, fact, traits, around)?,
                    (Decl::Op(_), None) if self.plan.is_subtype => {
                        let traits = Traits { conditional: true, ..traits.clone() };
                        Some(ItemKind::Definition(self.copy(definition)?, traits))
                    }
                    (_, Some(replaced)) => {
                        self.displaced.extend(traits.conditional.then(|| Mention::Op(definition.path())));
                        importable &= replaced.mode == OverrideMode::Alias;
                        let traits =
                            Traits { inlined: replaced.mode != OverrideMode::Alias, ..Traits::default() };
                        let new = self.replace(definition, replaced).at(replaced.span)?;
                        new.map(|new| ItemKind::Definition(new, traits))
                            .or_else(|| self.trace_of(definition.main()))
                    }
                    (Decl::Op(op), _) if self.plan.removed.contains(&op.path) => None,
                    _ => Some(ItemKind::Definition(
                        self.copy(definition)?,
                        Traits { named_params: 0, ..traits.clone() },
                    )),
                }
            }
            ItemKind::Export(theory) => self.renamed_theory(theory).map(ItemKind::Export),
            ItemKind::Alias(name, theory) => {
                self.renamed_theory(theory).map(|theory| ItemKind::Alias(*name, theory))
            }
            ItemKind::RewriteBase(_) | ItemKind::Hint(_) if around.hidden => None,
            ItemKind::RewriteBase(base) => {
                let copy = self.outcome.scope().path().child(base.name());
                self.bases.insert(*base, copy);
                Some(ItemKind::RewriteBase(copy))
            }
            ItemKind::Hint(hint) => self.hint(hint)?.map(ItemKind::Hint),
            ItemKind::Replaced(_) => None,
            ItemKind::DeclaredModule(_) => {
                return Err(error!(Internal, "a theory holds a declared module").into());
            }
        };
        let Some(kind) = kind else { return Ok(()) };
        if let (ItemKind::Definition(original, _), ItemKind::Definition(copy, _)) = (&item.kind, &kind) {
            let origins = original.decls().zip(copy.decls()).map(|(original, decl)| {
                let (namespace, copy) = decl.key();
                Origin {
                    namespace: namespace.into(),
                    copy,
                    original: original.key().1,
                    decl: Some(decl.clone()),
                }
            });
            self.outcome.origins.extend(origins);
        }
        // An override may leave an equation with no left side to match, and then it is no rule any more.
        let optional = matches!(kind, ItemKind::Hint(Hint::Simplify { .. }));
        self.outcome
            .scope()
            .add(Item { kind, locality, importable })
            .or_else(|error| if optional { Ok(()) } else { Err(error) })
    }

    /// The proofs about a local module may assume that no declared module uses its variables. Whatever replaces
    /// a declared module can use those of a global copy.
    fn check_can_become_global(&mut self, item: &Item) -> Result<()> {
        if let ItemKind::Definition(definition, _) = &item.kind
            && definition.variables().next().is_some()
            && let Some(declared) = self.outcome.scope().env().declared_modules().last()
        {
            return Err(error!(
                Type,
                "the local module ",
                definition.path().name(),
                " cannot become global: proofs may have assumed that the declared module ",
                declared.var,
                " does not use its variables"
            )
            .into());
        }
        Ok(())
    }

    fn theory(&mut self, theory: &Theory, locality: Locality, around: Surroundings<'a>) -> Result<()> {
        let name = self.plan.renamings.apply(ast::ItemKind::Theory, theory.path().name())?;
        let hidden = around.hidden || self.plan.hidden.contains(&theory.path());
        self.outcome.scope().open_theory(name, theory.is_abstract(), locality)?;
        self.items(
            theory,
            Surroundings { is_abstract: around.is_abstract || theory.is_abstract(), hidden, ..around },
        )?;
        if !self.outcome.scope().discard_empty_theory() {
            let copy = self.outcome.scope().close_theory(name, !hidden)?;
            let origin = Origin {
                namespace: Namespace::Theory,
                copy: copy.path(),
                original: theory.path(),
                decl: None,
            };
            self.outcome.origins.push(origin);
            self.theories.insert(theory.path(), copy);
        }
        Ok(())
    }

    fn copy(&mut self, original: &Definition) -> Result<Definition> {
        let path = self.new_path(original.main())?;
        let copy = self.instantiation.copy(self.outcome.scope().env_mut(), original, path)?;
        for (old, new) in original.derived().iter().zip(copy.derived()) {
            if let (Decl::Fact(old), Decl::Fact(new)) = (old, new) {
                self.facts.insert(old.path, new.path);
            }
        }
        Ok(copy)
    }

    fn fact(
        &mut self,
        original: &Definition,
        fact: &Arc<Fact>,
        traits: &Traits,
        around: Surroundings,
    ) -> Result<Option<ItemKind>> {
        let path = self.new_path(original.main())?;
        // A subtype's axioms hold by construction only of its own operators.
        let is_in_doubt = traits.conditional
            && traits.axiom_tags.is_some()
            && !self.displaced.is_empty()
            && fact.statement().mentions().iter().any(|mention| self.displaced.contains(mention));
        let around = Surroundings { is_abstract: around.is_abstract && !is_in_doubt, ..around };
        let Proving { owed, tactic, dropped, span } = self.proving(fact.path, path.name(), traits, around);
        let owed = owed || is_in_doubt;
        let (copy, traits) = if owed {
            let before = self.outcome.state.context.clone();
            let mut env = before.scope.env().clone();
            let lemma = self.instantiation.copy_as_lemma(&mut env, fact, path)?;
            self.copied.note(original, Some(&lemma));
            let mut obligation = Obligation::new(&lemma, before, span)?;
            let inside = path.components().split_off(self.destination.components().len());
            obligation.name = inside.into_iter().map(Name::as_str).collect::<Vec<_>>().join(".");
            let known = is_in_doubt.then(|| self.already_known(obligation.fact(), span)).flatten();
            obligation.tactic = tactic.or(known).map(by);
            self.outcome.owe(obligation);
            if dropped {
                return Ok(None);
            }
            *self.outcome.scope().env_mut() = env;
            (lemma, Traits::default())
        } else if dropped {
            return Ok(None);
        } else {
            let copy = self.instantiation.copy(self.outcome.scope().env_mut(), original, path)?;
            self.copied.note(original, Some(&copy));
            (copy, Traits { conditional: traits.conditional || self.plan.is_subtype, ..traits.clone() })
        };
        self.facts.insert(fact.path, path);
        Ok(Some(ItemKind::Definition(copy, traits)))
    }

    /// A proof of an axiom of a subtype whose operators have been replaced by those of another, which has it too.
    fn already_known(&mut self, owed: &Fact, span: Span) -> Option<Tactic> {
        let env = self.outcome.scope().env();
        let is_same = |fact: &&Arc<Fact>| {
            fact.path.name() == owed.path.name()
                && fact.params().is_empty()
                && env.convertible(fact.statement(), owed.statement())
        };
        Evidence::Fact(env.facts().find(is_same)?.path).tactic(self.destination.root(), span)
    }

    /// As in EasyCrypt, a `proof` clause finds an axiom by the name that it has after renaming.
    fn proving(&mut self, original: Path, name: Name, traits: &Traits, around: Surroundings) -> Proving {
        let (is_axiom, here) = (traits.axiom_tags.is_some(), self.destination.root());
        let kept = Proving { owed: false, tactic: None, dropped: false, span: self.target.span };
        let cleared = is_axiom && traits.cleared;
        let named = |name| self.plan.proofs.get(&(around.theory, name));
        let overridden =
            named(original.name()).filter(|proof| !matches!(proof.evidence, Evidence::Tactic(_)));
        if around.is_abstract {
            return kept;
        }
        if let Some(proof) = overridden.or(named(name)) {
            let tactic = is_axiom.then(|| proof.evidence.tactic(here, proof.span)).flatten();
            return Proving { owed: is_axiom, tactic, dropped: proof.dropped || cleared, span: proof.span };
        }
        let tags = traits.axiom_tags.as_deref();
        if let Some(selector) =
            tags.and_then(|tags| around.selectors.iter().find(|selector| selector.takes(tags)))
        {
            return Proving {
                owed: true,
                tactic: selector.tactic.cloned(),
                dropped: cleared,
                span: selector.span,
            };
        }
        if let Some(unused) = named(original.name()) {
            self.outcome.warn(
                unused.span,
                format!("`{}` is renamed to `{name}`, and stays an axiom", original.name()),
            );
        }
        kept
    }

    fn replace(&mut self, original: &Definition, replaced: &Override) -> Result<Option<Definition>> {
        let path = match replaced.mode {
            OverrideMode::Alias => Some(self.new_path(original.main())?),
            OverrideMode::InlineKeep => Some(self.outcome.scope().path().child(original.path().name())),
            OverrideMode::Inline => None,
        };
        let placement = Placement { path, inline: replaced.mode != OverrideMode::Alias };
        let (scope, instantiation) = (self.outcome.scope(), &mut self.instantiation);
        Ok(match (&replaced.replacement, original.main()) {
            (Replacement::Type(params, body), _) => {
                instantiation.replace_type(scope.env_mut(), original, (params, body), placement)?
            }
            (Replacement::WrittenType(params, body), _) => {
                let (params, body) = declare::type_override(scope, params, body)?;
                instantiation.replace_type(scope.env_mut(), original, (&params, &body), placement)?
            }
            (Replacement::Operator(params, body, attributes), _) => {
                instantiation.replace_op(scope.env_mut(), original, (params, body), *attributes, placement)?
            }
            (Replacement::WrittenOperator(written), Decl::Op(op)) => {
                let (params, body) = declare::operator_override(
                    scope,
                    (&op.params, &instantiation.subst().ty(&op.ty)),
                    written,
                )?;
                let attributes =
                    if op.attributes.predicate { op.attributes } else { OpAttributes::default() };
                instantiation.replace_op(
                    scope.env_mut(),
                    original,
                    (&params, &body),
                    attributes,
                    placement,
                )?
            }
            (Replacement::Signature(other), _) => {
                instantiation.replace_signature(scope.env_mut(), original, *other, placement)?
            }
            (Replacement::WrittenSignature(name), _) => {
                let other = scope.resolve(Namespace::ModuleType, name)?;
                instantiation.replace_signature(scope.env_mut(), original, other, placement)?
            }
            (Replacement::WrittenOperator(_), _) => {
                return Err(error!(Internal, original.path(), " is no operator").into());
            }
        })
    }

    fn trace_of(&self, replaced: &Decl) -> Option<ItemKind> {
        let ty = match replaced {
            Decl::Op(op) => op.ty.clone(),
            Decl::Type(decl) if decl.params.is_empty() => ec_core::Type::con(decl.path, []),
            _ => return None,
        };
        Some(ItemKind::Replaced(self.instantiation.subst().ty(&ty)))
    }

    fn hint(&mut self, hint: &Hint) -> Result<Option<Hint>> {
        if let Hint::Instance(instance) = hint {
            let scope = self.outcome.scope();
            let theory = scope.path();
            let copy = self.instantiation.copy_instance(scope.env_mut(), instance, theory)?;
            copy.iter().for_each(|copy| self.copied.note_laws(instance, copy));
            return Ok(copy.map(|copy| Hint::Instance(Arc::new(copy))));
        }
        let fact = |fact: Path| {
            if fact.starts_with(self.source) { self.facts.get(&fact).copied() } else { Some(fact) }
        };
        Ok(hint.renamed(fact, |base| self.bases.get(&base).copied().unwrap_or(base)))
    }

    fn renamed_theory(&self, theory: &Arc<Theory>) -> Option<Arc<Theory>> {
        if theory.path().starts_with(self.source) {
            self.theories.get(&theory.path()).cloned()
        } else {
            Some(theory.clone())
        }
    }

    fn new_path(&mut self, original: &Decl) -> Result<Path> {
        let name = self.plan.renamings.apply(kind_of(original), original.key().1.name())?;
        Ok(self.outcome.scope().path().child(name))
    }
}

/// The kind under which a `rename` clause sees a declaration.
pub(super) fn kind_of(decl: &Decl) -> ast::ItemKind {
    match decl {
        Decl::Type(_) => ast::ItemKind::Type,
        Decl::Op(op) if matches!(op.body, OpBody::Exception) => ast::ItemKind::Exception,
        Decl::Op(op) if op.attributes.predicate => ast::ItemKind::Predicate,
        Decl::Op(_) => ast::ItemKind::Operator,
        Decl::Fact(_) => ast::ItemKind::Lemma,
        Decl::Module(_) => ast::ItemKind::Module,
        Decl::Signature(_) => ast::ItemKind::ModuleType,
    }
}
