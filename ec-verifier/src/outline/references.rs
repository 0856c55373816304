//! From a name's meaning to the place where it is declared, in any file and through clones.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use ec_core::{Decl, Name, OpBody, Path};
use ec_elab::print::Printer;
use ec_elab::uses::{Meaning, Target, Use};
use ec_elab::{Namespace, Scope};
use ec_syntax::ast::Ident;

use super::sites::Site;
use super::{Definition, Elaborated, Index, Reference};
use crate::guard::sheltered;
use crate::kind::declaration;
use crate::{Kind, Source};

/// A copy is made after its original, so a longer chain is a cycle through a name that was declared twice.
const LONGEST_CHAIN: usize = 1000;

/// Finds declarations, as one file sees them.
pub(crate) struct Resolver<'i> {
    home: &'i Index,
    /// That file and all that it requires, by their roots.
    files: HashMap<Path, &'i Index>,
}

/// Where something is declared.
#[derive(Clone, Copy)]
pub(crate) struct Place<'i> {
    index: &'i Index,
    /// `None` for the theory of the file. What has no site of its own gets that of the declaration that it comes with.
    site: Option<&'i Site>,
    target: Target,
}

impl<'i> Resolver<'i> {
    pub fn new(home: &'i Index) -> Resolver<'i> {
        let (mut files, mut pending) = (HashMap::new(), vec![home]);
        while let Some(index) = pending.pop() {
            if files.insert(index.root, index).is_none() {
                pending.extend(index.links.requires.iter().map(AsRef::as_ref));
            }
        }
        Resolver { home, files }
    }

    /// Those of one sentence, in order.
    pub fn references(&self, sentence: &Elaborated) -> Vec<Reference> {
        let mut found = BTreeMap::new();
        for each @ Use { span, meaning } in &sentence.uses {
            match meaning {
                _ if span.start < sentence.span.start || sentence.span.end < span.end => {}
                Meaning::Declared(target) if is_spelt(*target, self.home.source.text().get(span.range())) => {
                    found.insert(span.start, (span.range(), *target));
                }
                _ if each.local_name().is_some() => drop(found.remove(&span.start)),
                _ => {}
            }
        }
        let mut reached = 0;
        found.retain(|_, (span, _)| {
            reached <= span.start && std::mem::replace(&mut reached, span.end) < span.end
        });
        found.into_values().filter_map(|(span, target)| self.reference(span, target)).collect()
    }

    pub fn reference(&self, span: Range<usize>, target: Target) -> Option<Reference> {
        let place = self.place(target, span.start)?;
        let original = self.follow(place).map(|original| original.definition());
        Some(Reference { span, definition: place.definition(), original })
    }

    /// The declaration of what is named at an offset of the home file.
    pub fn place(&self, target: Target, offset: usize) -> Option<Place<'i>> {
        self.find(target, self.home, offset as u32)
    }

    /// What is declared under the name that is written at an offset of the home file.
    pub fn declared_at(&self, offset: usize) -> Option<(Range<usize>, Target)> {
        let is_here = |site: &&Site| site.is_written && site.name_span.range().contains(&offset);
        self.home.sites().all.iter().find(is_here).map(|site| (site.name_span.range(), site.target))
    }

    /// The procedure whose text has an offset of the home file.
    pub fn procedure_at(&self, offset: usize) -> Option<Place<'i>> {
        let is_around = |site: &&Site| site.kind == Kind::Procedure && site.span.range().contains(&offset);
        let site = self.home.sites().all.iter().find(is_around)?;
        Some(Place { index: self.home, site: Some(site), target: site.target })
    }

    /// A name that the home file binds.
    pub fn local(&self, name: Name, name_span: Range<usize>) -> Definition {
        local(self.home, name, name_span)
    }

    pub(super) fn original(&self, index: &'i Index, site: &'i Site) -> Option<Place<'i>> {
        self.follow(Place { index, site: Some(site), target: site.target })
    }

    /// The end of the chain of copies that starts at a place, if it is one.
    pub fn follow(&self, start: Place<'i>) -> Option<Place<'i>> {
        let step = |place: &Place<'i>| {
            let (site, path) = (place.site?, place.target.path());
            // A part of a module is in the original where it is in the copy.
            let parts = path.ancestors().take_while(|outer| *outer != site.target.path());
            let parts: Vec<Path> = parts.filter(|_| path.starts_with(site.target.path())).collect();
            let original = parts.iter().rev().fold(site.copy_of?, |outer, part| outer.child(part.name()));
            let target = if parts.is_empty() { site.target } else { place.target };
            self.find(target.at(original), place.index, site.span.start)
        };
        std::iter::successors(step(&start), step).take(LONGEST_CHAIN).last()
    }

    fn find(&self, target: Target, from: &Index, offset: u32) -> Option<Place<'i>> {
        let path = target.path();
        let index = *self.files.get(&path.root())?;
        if path.parent().is_none() {
            return Some(Place { index, site: None, target });
        }
        // `d_ll` comes with `d`, and `t_ind` with `t`.
        let stem = path.name().as_str().rsplit_once('_').zip(path.parent());
        let stems = stem.into_iter().flat_map(|((stem, _), theory)| {
            [Namespace::Operator, Namespace::Type]
                .map(|namespace| Target::Item(namespace, theory.child(stem)))
        });
        let modules = path.ancestors().skip(1).flat_map(|outer| {
            [Namespace::Module, Namespace::ModuleType].map(|namespace| Target::Item(namespace, outer))
        });
        // A declared module is named as if it were of the theory in which it is used.
        let outer_theories =
            path.ancestors().skip(2).filter(|_| matches!(target, Target::Item(Namespace::Module, _)));
        let declared = outer_theories.map(|theory| target.at(theory.child(path.name())));
        let offset = std::ptr::eq(index, from).then_some(offset);
        let mut candidates = [target].into_iter().chain(stems).chain(modules).chain(declared);
        Some(Place {
            index,
            site: Some(candidates.find_map(|each| index.sites().find(each, offset))?),
            target,
        })
    }
}

impl Place<'_> {
    pub fn definition(&self) -> Definition {
        let Place { index, site, .. } = self;
        Definition {
            kind: site.map_or(Kind::Theory, |site| site.kind),
            name: site.map_or(index.root, |site| site.target.path()).to_string(),
            source: index.source.clone(),
            name_span: site.map_or(0..0, |site| site.name_span.range()),
            is_standard: index.is_standard,
        }
    }

    /// The parameters and locals, if it is a procedure.
    pub fn variables(&self) -> &[Ident] {
        self.site.map_or(&[], |site| &site.variables)
    }

    pub fn variable(&self, name: Name) -> Option<Definition> {
        let declared = self.variables().iter().find(|each| each.text == name.as_str())?;
        Some(local(self.index, name, declared.span.range()))
    }

    pub fn comment(&self) -> Option<String> {
        self.site.map_or_else(|| self.index.heading(), |site| self.index.comment(site))
    }

    pub fn text(&self) -> Option<(&Source, &Site)> {
        Some((&self.index.source, self.site?))
    }
}

/// Whether a piece of text is the name of a target, and not a notation that implies it.
pub(crate) fn is_spelt(target: Target, text: Option<&str>) -> bool {
    let name = target.path().name().as_str();
    text.is_some_and(|text| {
        let qualifiers =
            text.strip_suffix(name).or_else(|| text.strip_suffix(')')?.trim_end().strip_suffix(name));
        qualifiers
            .is_some_and(|before| before.trim_end_matches([' ', '(']).is_empty() || is_qualifier(before))
    })
}

fn local(index: &Index, name: Name, name_span: Range<usize>) -> Definition {
    let (source, is_standard) = (index.source.clone(), index.is_standard);
    Definition { kind: Kind::Local, name: name.to_string(), source, name_span, is_standard }
}

fn is_qualifier(text: &str) -> bool {
    let text = text.trim_end_matches([' ', '(']);
    text.ends_with('.') && text.chars().all(|letter| letter.is_ascii_alphanumeric() || "._'".contains(letter))
}

/// A declaration as `print` shows it in a scope, or else as it is written at its site.
pub(crate) fn statement(target: Target, scope: Option<&Scope>, written: Option<(&Source, &Site)>) -> String {
    let path = target.path();
    let printed = scope.and_then(|scope| {
        let (env, printer) = (scope.env(), Printer::new(scope, scope.env()));
        let of_clone =
            written.filter(|(_, site)| site.target == target).and_then(|(_, site)| site.decl.as_ref());
        sheltered(|| match (declaration(target, env).or(of_clone), target) {
            (Some(Decl::Op(op)), _)
                if matches!(op.body, OpBody::Constructor { .. } | OpBody::Field { .. }) =>
            {
                Some(format!("{} : {}", path.name(), printer.ty(&op.ty)))
            }
            (Some(decl), _) => Some(printer.declaration(decl)),
            (_, Target::Item(Namespace::Variable, _)) => {
                Some(format!("var {} : {}", path.name(), printer.ty(&env.global_type(path).ok()?)))
            }
            _ => None,
        })?
    });
    let written =
        written.filter(|(_, site)| site.is_written).map(|(source, site)| &source.text()[site.span.range()]);
    printed
        .or(written.map(str::to_owned))
        .unwrap_or_else(|| format!("{} {}", Kind::of(target, None).as_str(), path.name()))
}
