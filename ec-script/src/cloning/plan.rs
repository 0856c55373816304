//! The clauses of a clone, checked against the theory and filed under the items that they are about.

use std::sync::Arc;

use ec_core::{Decl, Name, Namespace, OpAttributes, OpBody, Path, Term, Type, TypeBody, Var, error};
use ec_elab::{ItemKind, Locate, Scope, Theory, reject};
use ec_syntax::ast::{
    self, Apply, AxiomSelector, CloneProof, Cloning, Ident, OverrideMode, OverrideValue, ProofHead,
    ProofTerm, QualifiedName, Span, Tactic, TacticKind,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::rename::Renamings;
use crate::{Error, Result};

/// Every path is one of the original theory.
#[derive(Default)]
pub(super) struct Plan<'a> {
    pub overrides: FxHashMap<(Namespace, Path), Override<'a>>,
    /// By theory and name.
    pub proofs: FxHashMap<(Path, Name), NamedProof<'a>>,
    /// The `proof *` clauses of each theory, which also serve its subtheories that have none.
    pub selectors: FxHashMap<Path, Vec<Selector<'a>>>,
    /// The subtheories that another theory stands in for, and which an import therefore does not show.
    pub hidden: FxHashSet<Path>,
    pub removed: FxHashSet<Path>,
    pub renamings: Renamings,
    /// Whether the axioms that are left hold by construction, wherever those that are proved do.
    pub is_subtype: bool,
}

pub(super) struct Override<'a> {
    pub mode: OverrideMode,
    pub replacement: Replacement<'a>,
    pub span: Span,
}

/// Syntax is elaborated only when its item's turn comes, since it may mention the items before.
pub(super) enum Replacement<'a> {
    WrittenType(&'a [Ident], &'a ast::Type),
    WrittenOperator(&'a ast::OverrideBody),
    WrittenSignature(&'a QualifiedName),
    Type(Vec<Var>, Type),
    Operator(Vec<Var>, Term, OpAttributes),
    Signature(Path),
}

pub(super) struct NamedProof<'a> {
    pub evidence: Evidence<'a>,
    /// Whether the fact goes once it is proved.
    pub dropped: bool,
    pub span: Span,
}

pub(super) enum Evidence<'a> {
    /// A `proof` clause; without a tactic, the axiom is left to `realize`.
    Tactic(Option<&'a Tactic>),
    /// An override by a fact of this name.
    Written(&'a QualifiedName),
    /// An override by a theory that has this fact.
    Fact(Path),
}

#[derive(Default)]
pub(super) struct Selector<'a> {
    pub with_tags: Vec<Name>,
    pub without_tags: Vec<Name>,
    pub tactic: Option<&'a Tactic>,
    pub span: Span,
}

impl<'a> Plan<'a> {
    pub fn new(scope: &Scope, source: &Arc<Theory>, cloning: &'a Cloning) -> Result<Plan<'a>> {
        let mut plan = Plan { renamings: Renamings::new(&cloning.renamings)?, ..Plan::default() };
        cloning
            .overrides
            .iter()
            .try_for_each(|written| plan.add_override(scope, source, written).at(written.span))?;
        cloning.proofs.iter().try_for_each(|proof| plan.add_proof(source, proof))?;
        for name in &cloning.removed_abbreviations {
            let (theory, ident) = owner(source, name)?;
            match theory
                .definition(Namespace::Op, Name::new(&ident.text))
                .map(|(definition, _)| definition.main())
            {
                Some(Decl::Op(op)) if matches!(op.body, OpBody::Abbreviation { .. }) => {
                    plan.removed.insert(op.path)
                }
                _ => return missing(theory, "abbreviation", &ident),
            };
        }
        Ok(plan)
    }

    pub fn replace(
        &mut self,
        theory: &Theory,
        namespace: Namespace,
        name: &Ident,
        mode: OverrideMode,
        replacement: Replacement<'a>,
    ) -> Result<()> {
        let path = match theory
            .definition(namespace, Name::new(&name.text))
            .map(|(definition, _)| definition.main())
        {
            Some(Decl::Op(op)) if matches!(op.body, OpBody::Abbreviation { .. }) => {
                reject!(
                    name.span,
                    "the abbreviation ",
                    op.path.name(),
                    " cannot be overridden: use `remove abbrev`"
                )
            }
            Some(decl) => decl.key().1,
            None => return missing(theory, namespace.noun(), name),
        };
        if self.overrides.insert((namespace, path), Override { mode, replacement, span: name.span }).is_some()
        {
            reject!(name.span, "the ", namespace.noun(), " ", path.name(), " is overridden twice");
        }
        Ok(())
    }

    pub fn select(&mut self, theory: Path, selector: Selector<'a>) {
        self.selectors.entry(theory).or_default().push(selector);
    }

    fn add_override(
        &mut self,
        scope: &Scope,
        source: &Arc<Theory>,
        written: &'a ast::Override,
    ) -> Result<()> {
        let ast::Override { name, mode, value, span } = written;
        let (theory, ident) = owner(source, name)?;
        let (namespace, replacement) = match value {
            OverrideValue::Type { params, body } => (Namespace::Type, Replacement::WrittenType(params, body)),
            OverrideValue::Operator(body) | OverrideValue::Predicate(body) => {
                (Namespace::Op, Replacement::WrittenOperator(body))
            }
            OverrideValue::ModuleType(other) => (Namespace::Signature, Replacement::WrittenSignature(other)),
            OverrideValue::Lemma(other) => {
                let dropped = *mode == OverrideMode::Inline;
                return self.prove(
                    theory,
                    &ident,
                    NamedProof { evidence: Evidence::Written(other), dropped, span: *span },
                );
            }
            OverrideValue::Module(_) => {
                return Err(error!(
                    Unsupported,
                    "a module cannot be overridden: each clone has its own copy of the state"
                )
                .into());
            }
            OverrideValue::Theory(other, renamings) => {
                let Some(replaced) =
                    theory.subtheory(Name::new(&ident.text)).filter(|theory| !theory.is_abstract())
                else {
                    return missing(theory, "concrete theory", &ident);
                };
                let target = scope.theory(other)?;
                if target.is_abstract() {
                    reject!(
                        other.span,
                        "the abstract theory ",
                        target.path(),
                        " cannot stand in for another"
                    );
                }
                if *mode != OverrideMode::Alias && name.qualifier.is_empty() {
                    self.hidden.insert(replaced.path());
                }
                let standing_in =
                    StandingIn { scope, mode: *mode, renamings: Renamings::new(renamings)?, span: *span };
                return standing_in.theory(self, replaced, target.path(), Some(target));
            }
        };
        self.replace(theory, namespace, &ident, *mode, replacement)
    }

    fn add_proof(&mut self, source: &Arc<Theory>, proof: &'a CloneProof) -> Result<()> {
        let (tactic, span) = (proof.tactic.as_ref(), proof.span);
        match &proof.axioms {
            AxiomSelector::Named(name) => {
                let (theory, ident) = owner(source, name)?;
                if theory
                    .definition(Namespace::Fact, Name::new(&ident.text))
                    .is_some_and(|(_, traits)| traits.axiom_tags.is_none())
                {
                    reject!(
                        name.span,
                        Name::new(&ident.text),
                        " is a lemma, which needs no proof in a clone"
                    );
                }
                self.prove(
                    theory,
                    &ident,
                    NamedProof { evidence: Evidence::Tactic(tactic), dropped: false, span },
                )
            }
            AxiomSelector::All { theory, with_tags, without_tags } => {
                let names = |tags: &[Ident]| tags.iter().map(|tag| Name::new(&tag.text)).collect();
                let parts = theory.iter().flat_map(|name| name.qualifier.iter().chain([&name.name]));
                let theory = descend(source, parts, span)?.path();
                self.select(
                    theory,
                    Selector { with_tags: names(with_tags), without_tags: names(without_tags), tactic, span },
                );
                Ok(())
            }
        }
    }

    fn prove(&mut self, theory: &Theory, ident: &Ident, proof: NamedProof<'a>) -> Result<()> {
        let name = Name::new(&ident.text);
        if theory.definition(Namespace::Fact, name).is_none() {
            return missing(theory, "axiom", ident);
        }
        if self.proofs.insert((theory.path(), name), proof).is_some() {
            reject!(ident.span, "the axiom ", name, " is proved twice");
        }
        Ok(())
    }
}

impl Selector<'_> {
    /// A bare `*` takes every axiom that is not tagged `explicit`. With tags, it takes only tagged axioms.
    pub fn takes(&self, tags: &[Name]) -> bool {
        let has = |wanted: &[Name]| tags.iter().any(|tag| wanted.contains(tag));
        let explicit = tags.iter().any(|tag| tag.as_str() == "explicit");
        match (self.with_tags.is_empty(), self.without_tags.is_empty()) {
            (true, true) => !explicit,
            (true, false) => !explicit && !tags.is_empty() && !has(&self.without_tags),
            (false, _) => has(&self.with_tags) && !has(&self.without_tags),
        }
    }
}

impl Evidence<'_> {
    /// The tactic that proves the axiom; `here` is the root of the file.
    pub fn tactic(&self, here: Path, span: Span) -> Option<Tactic> {
        let name = match self {
            Evidence::Tactic(tactic) => return tactic.cloned(),
            Evidence::Written(name) => QualifiedName::clone(name),
            Evidence::Fact(path) => {
                let theories = path
                    .parent()
                    .into_iter()
                    .flat_map(Path::components)
                    .skip(usize::from(path.root() == here));
                let qualifier =
                    std::iter::once("Top".to_owned()).chain(theories.map(|name| name.to_string())).collect();
                QualifiedName { qualifier, name: path.name().to_string(), span }
            }
        };
        let terms =
            vec![ProofTerm { explicit: true, head: ProofHead::Named(name.into()), args: Vec::new(), span }];
        Some(Tactic::new(
            TacticKind::Apply(Apply { exact: true, terms, generalise: None, hypothesis: None }),
            span,
        ))
    }
}

/// `theory A <- B`, which overrides each item of `A` by the one of `B` with its name.
struct StandingIn<'s> {
    scope: &'s Scope,
    mode: OverrideMode,
    renamings: Renamings,
    span: Span,
}

impl StandingIn<'_> {
    fn theory(
        &self,
        plan: &mut Plan,
        replaced: &Theory,
        path: Path,
        target: Option<&Arc<Theory>>,
    ) -> Result<()> {
        for item in replaced.items() {
            match &item.kind {
                ItemKind::Definition(definition, _) => {
                    self.declaration(plan, replaced, definition.main(), path, target)?
                }
                ItemKind::Theory(inner) if !inner.is_abstract() => {
                    let name = self.renamings.apply_first(ast::ItemKind::Theory, inner.path().name());
                    self.theory(
                        plan,
                        inner,
                        path.child(name),
                        target.and_then(|target| target.subtheory(name)),
                    )?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn declaration(
        &self,
        plan: &mut Plan,
        replaced: &Theory,
        decl: &Decl,
        theory: Path,
        target: Option<&Arc<Theory>>,
    ) -> Result<()> {
        let ((namespace, original), env) = (decl.key(), self.scope.env());
        let path = theory.child(self.renamings.apply_first(super::replay::kind_of(decl), original.name()));
        let inlined = || {
            target
                .and_then(|target| target.definition(namespace, path.name()))
                .is_some_and(|(_, traits)| traits.inlined)
        };
        let generic = |params: &[Var]| params.iter().copied().map(Type::var).collect::<Vec<_>>();
        let replacement = match decl {
            Decl::Module(_) => {
                return Err(Error::from(error!(
                    Type,
                    replaced.path(),
                    " cannot be overridden: its module ",
                    original.name(),
                    " has state of its own"
                )));
            }
            Decl::Fact(_) => {
                let proof = NamedProof {
                    evidence: Evidence::Fact(path),
                    dropped: self.mode == OverrideMode::Inline,
                    span: self.span,
                };
                plan.proofs.insert((replaced.path(), original.name()), proof);
                return Ok(());
            }
            Decl::Op(op) if matches!(op.body, OpBody::Abbreviation { .. }) => {
                plan.removed.extend((self.mode == OverrideMode::Inline).then_some(original));
                return Ok(());
            }
            Decl::Signature(_) => Replacement::Signature(path),
            Decl::Type(_) => {
                let other = env.type_decl(path)?;
                match &other.body {
                    TypeBody::Alias(body) if inlined() => {
                        Replacement::Type(other.params.clone(), body.clone())
                    }
                    _ => Replacement::Type(
                        other.params.clone(),
                        env.named_type(path, &generic(&other.params))?,
                    ),
                }
            }
            Decl::Op(_) => {
                let other = env.op_decl(path)?;
                let body = match &other.body {
                    OpBody::Abbreviation { body, .. } => body.clone(),
                    OpBody::Plain(body) if inlined() => body.clone(),
                    _ => other.generic(),
                };
                Replacement::Operator(other.params.clone(), body, other.attributes)
            }
        };
        plan.replace(
            replaced,
            namespace,
            &Ident::new(original.name().as_str(), self.span),
            self.mode,
            replacement,
        )
    }
}

/// The subtheory that holds a name, and the name's last part.
fn owner<'t>(source: &'t Arc<Theory>, name: &QualifiedName) -> Result<(&'t Arc<Theory>, Ident)> {
    Ok((descend(source, name.qualifier.iter(), name.span)?, Ident::new(&name.name, name.span)))
}

fn descend<'t, 'n>(
    source: &'t Arc<Theory>,
    mut parts: impl Iterator<Item = &'n String>,
    span: Span,
) -> Result<&'t Arc<Theory>> {
    parts.try_fold(source, |theory, part| {
        theory
            .subtheory(Name::new(part))
            .map_or_else(|| missing(theory, "theory", &Ident::new(part, span)), Ok)
    })
}

fn missing<T>(theory: &Theory, noun: &'static str, name: &Ident) -> Result<T> {
    reject!(name.span, "the theory ", theory.path(), " has no ", noun, " ", Name::new(&name.text))
}
