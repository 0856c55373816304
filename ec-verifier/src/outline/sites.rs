//! The places of a file's declarations, read off its syntax, so that an error hides none.

use std::collections::HashMap;

use ec_core::{Decl, Path, deep};
use ec_elab::Namespace;
use ec_elab::uses::Target;
use ec_script::Origin;
use ec_syntax::ast::{
    Command, CommandKind, Ident, Justification, Locality, Locals, ModuleBody, ModuleDefinition, ModuleItem,
    Opening, OperatorBody, PredicateBody, SignatureItem, TypeBody, TypeDeclaration, ValueBinder,
};
use ec_syntax::{SentenceKind, Span, parse};

use super::Index;
use crate::Kind;
use crate::script::{Script, effective_sentences};

/// The place of one declaration. The fields are as in a [`Declaration`](crate::Declaration).
#[derive(Clone)]
pub(crate) struct Site {
    pub target: Target,
    pub kind: Kind,
    pub name_span: Span,
    pub span: Span,
    pub extent: Span,
    pub is_local: bool,
    /// Whether its name is in the text, and is not just one that a clone brings.
    pub is_written: bool,
    /// What a clone has made it from.
    pub copy_of: Option<Path>,
    /// What the clone has made, which no environment has if the clone is abstract.
    pub decl: Option<Decl>,
    pub parent: Option<usize>,
    /// The parameters and locals of a procedure.
    pub variables: Vec<Ident>,
}

#[derive(Default)]
pub(super) struct Sites {
    /// In order, so each is after its parent.
    pub all: Vec<Site>,
    /// A name is declared again after an `abort`, or after the section in which it was local.
    by_target: HashMap<Target, Vec<usize>>,
}

/// What the declarations of one sentence, or of one item of a module, have in common.
#[derive(Clone, Copy)]
struct Within {
    path: Path,
    parent: Option<usize>,
    span: Span,
    is_local: bool,
}

impl Sites {
    pub fn of(index: &Index) -> Sites {
        let (text, mut sites) = (index.source.text(), Sites::default());
        let (sentences, mut theories) = (effective_sentences(text, usize::MAX).0, Vec::<usize>::new());
        let mut rest = sentences.as_slice();
        while let Some(sentence) = rest.split_off_first() {
            let command = (sentence.kind == SentenceKind::Other).then(|| parse(text, sentence).ok());
            let Some(command) = command.flatten().filter(|command| command.must_fail.is_none()) else {
                continue;
            };
            let (parent, first) = (theories.last().copied(), sites.all.len());
            let within = Within {
                path: parent.map_or(index.root, |parent| sites.all[parent].target.path()),
                parent,
                span: sentence.span,
                is_local: command.locality != Locality::Global
                    || parent.is_some_and(|parent| sites.all[parent].is_local),
            };
            sites.declare(&command, within);
            let clones = &index.links.clones;
            if let Ok(clone) = clones.binary_search_by_key(&sentence.span.start, |(start, _)| *start) {
                sites.copies(&clones[clone].1, within, first);
            }
            match &command.kind {
                CommandKind::OpenTheory { .. } => theories.push(first),
                CommandKind::CloseTheory { .. } => drop(theories.pop()),
                CommandKind::Lemma(lemma) => match &lemma.justification {
                    Justification::Script => {
                        let end = Script::take(text, sentence.span, &mut rest).spans().last();
                        sites.all[first].extent = end.map_or(sentence.span, |end| sentence.span.to(end));
                    }
                    Justification::Inline(proof) => {
                        sites.all[first].span.end = text[..proof.span.start as usize].trim_end().len() as u32;
                    }
                    Justification::Axiom(_) => {}
                },
                _ => {}
            }
            let reached = sites.all.get(first).map_or(sentence.span, |site| site.extent);
            for theory in theories.iter().chain(&parent) {
                sites.all[*theory].extent = sites.all[*theory].extent.to(reached);
            }
        }
        sites
    }

    /// The declaration that a name means at an offset of the file, or else to other files.
    pub fn find(&self, target: Target, offset: Option<u32>) -> Option<&Site> {
        let mut newest_first = self.by_target.get(&target)?.iter().rev().map(|site| &self.all[*site]);
        let is_visible = |site: &&Site| offset.map_or(!site.is_local, |offset| site.extent.start <= offset);
        newest_first.clone().find(is_visible).or(newest_first.next())
    }

    fn declare(&mut self, command: &Command, within: Within) {
        let mut add = |kind, name: &Ident| _ = self.add(kind, name, within);
        match &command.kind {
            CommandKind::Types(types) => types.iter().for_each(|ty| self.ty(ty, within)),
            CommandKind::Subtype(subtype) => {
                add(Kind::Type, &subtype.name);
                subtype.theory.iter().for_each(|name| add(Kind::Theory, name));
            }
            CommandKind::Operator(operator) => {
                operator.names.iter().for_each(|name| add(Kind::Operator, name));
                operator.axiomatized_by.iter().for_each(|name| add(Kind::Lemma, name));
                if let OperatorBody::Refined { axiom, .. } = &operator.body {
                    add(Kind::Axiom, axiom);
                }
            }
            CommandKind::ProcOperator(name, _) => add(Kind::Operator, name),
            CommandKind::Abbreviation(abbreviation) => add(Kind::Operator, &abbreviation.name),
            CommandKind::Predicate(predicate) => {
                let parent = Some(self.add(Kind::Predicate, &predicate.name, within));
                if let PredicateBody::Inductive(cases) = &predicate.body {
                    for case in cases {
                        self.add(Kind::Lemma, &case.name, Within { parent, span: case.name.span, ..within });
                    }
                }
            }
            CommandKind::Exception(exception) => add(Kind::Exception, &exception.name),
            CommandKind::Lemma(lemma) => match lemma.justification {
                Justification::Axiom(_) => add(Kind::Axiom, &lemma.name),
                _ => add(Kind::Lemma, &lemma.name),
            },
            CommandKind::Module(module) => self.module(module, within),
            CommandKind::AbstractModule(name, _) => add(Kind::Module, name),
            CommandKind::ModuleType(signature) => {
                let inside = self.enter(Kind::ModuleType, &signature.name, within);
                for item in &signature.items {
                    if let SignatureItem::Procedure(procedure) = &item.node {
                        self.procedure(
                            &procedure.name,
                            &procedure.params,
                            &[],
                            Within { span: item.span, ..inside },
                        );
                    }
                }
            }
            CommandKind::OpenTheory { name, .. } | CommandKind::TheoryAlias(name, _) => {
                add(Kind::Theory, name)
            }
            CommandKind::Clone(clone) if clone.opening != Some(Opening::Include) => {
                add(
                    Kind::Theory,
                    clone.name.as_ref().unwrap_or(&Ident::new(&clone.base.name, clone.base.span)),
                );
            }
            _ => {}
        }
    }

    fn ty(&mut self, ty: &TypeDeclaration, within: Within) {
        let parent = Some(self.add(Kind::Type, &ty.name, within));
        let parts: Vec<(Kind, &Ident)> = match &ty.body {
            TypeBody::Record(fields) => fields.iter().map(|(name, _)| (Kind::Field, name)).collect(),
            TypeBody::Datatype(cases) => cases.iter().map(|case| (Kind::Constructor, &case.name)).collect(),
            _ => Vec::new(),
        };
        for (kind, name) in parts {
            self.add(kind, name, Within { parent, span: name.span, ..within });
        }
    }

    fn module(&mut self, module: &ModuleDefinition, within: Within) {
        let inside = self.enter(Kind::Module, &module.name, within);
        let ModuleBody::Structure(items) = &module.body.node else { return };
        for item in items {
            let within = Within { span: item.span, ..inside };
            let mut add = |kind, name: &Ident| _ = self.add(kind, name, within);
            match &item.node {
                ModuleItem::Variables(variables) => {
                    variables.names.iter().for_each(|name| add(Kind::Variable, name))
                }
                ModuleItem::Procedure(procedure) => {
                    self.procedure(&procedure.name, &procedure.params, &procedure.locals, within)
                }
                ModuleItem::ProcedureAlias(name, _) => add(Kind::Procedure, name),
                ModuleItem::Module(inner) => deep(|| self.module(inner, within)),
                _ => {}
            }
        }
    }

    fn procedure(&mut self, name: &Ident, params: &[ValueBinder], locals: &[Locals], within: Within) {
        let site = self.add(Kind::Procedure, name, within);
        let params = params.iter().flat_map(|binder| binder.names.iter().flatten());
        self.all[site].variables =
            params.chain(locals.iter().flat_map(|locals| &locals.names)).cloned().collect();
    }

    /// Adds what a clone declares. The sites from `first` on are those that its own text names.
    fn copies(&mut self, origins: &[Origin], within: Within, first: usize) {
        let name_span = self.all.get(first).map_or(within.span, |site| site.name_span);
        for Origin { namespace, copy, original, decl } in origins {
            let target = Target::Item(*namespace, *copy);
            let is_inner = |outer| self.made_since(Target::Item(Namespace::Module, outer), first).is_some();
            if *namespace == Namespace::Module && copy.parent().is_some_and(is_inner) {
                continue;
            }
            let site = self.copy(target, name_span, within, first);
            let site = &mut self.all[site];
            (site.kind, site.copy_of, site.decl) =
                (Kind::of(target, decl.as_ref()), Some(*original), decl.clone());
        }
    }

    /// The site of a copy, after those of the theories that the clone makes around it.
    fn copy(&mut self, target: Target, name_span: Span, within: Within, first: usize) -> usize {
        if let Some(site) = self.made_since(target, first) {
            return site;
        }
        let theory = target.path().parent().filter(|theory| *theory != within.path);
        let parent =
            theory.map(|theory| self.copy(Target::Item(Namespace::Theory, theory), name_span, within, first));
        let site =
            self.push(target, Kind::Theory, name_span, Within { parent: parent.or(within.parent), ..within });
        self.all[site].is_written = false;
        site
    }

    fn made_since(&self, target: Target, first: usize) -> Option<usize> {
        self.by_target.get(&target)?.last().copied().filter(|site| *site >= first)
    }

    fn enter(&mut self, kind: Kind, name: &Ident, within: Within) -> Within {
        Within { path: within.path.child(&name.text), parent: Some(self.add(kind, name, within)), ..within }
    }

    fn add(&mut self, kind: Kind, name: &Ident, within: Within) -> usize {
        self.push(kind.target(within.path.child(&name.text)), kind, name.span, within)
    }

    fn push(&mut self, target: Target, kind: Kind, name_span: Span, within: Within) -> usize {
        let Within { parent, span, is_local, .. } = within;
        self.by_target.entry(target).or_default().push(self.all.len());
        self.all.push(Site {
            target,
            kind,
            name_span,
            span,
            extent: span,
            is_local,
            is_written: true,
            copy_of: None,
            decl: None,
            parent,
            variables: Vec::new(),
        });
        self.all.len() - 1
    }
}
