//! What the name at a place in a document stands for.

use std::ops::Range;

use ec_core::{Local, Name};
use ec_elab::uses::{self, Target, Use};
use ec_elab::{Namespace, Scope};
use ec_syntax::{Lexeme, lexemes};

use super::Document;
use super::locals::{Locals, describe};
use super::questions::start_of_name;
use crate::file::units::Placed;
use crate::guard::sheltered;
use crate::outline::{Resolver, is_spelt, statement};
use crate::{Definition, Kind, Reference};

/// What a name stands for at some place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Meaning {
    /// The bytes of the name.
    pub span: Range<usize>,
    /// Its declaration, or its type.
    pub statement: String,
    /// The comment above its declaration, or above the one that this is a copy of.
    pub comment: Option<String>,
    /// Where it is declared or bound, if that is known. It is not for a name that a tactic has chosen.
    pub reference: Option<Reference>,
}

impl Document {
    /// What the name at a byte offset stands for. This waits for no solver: a proof that has not run is followed
    /// with its solver calls assumed. Past an error in a proof, the answer is a guess from the spelling.
    pub fn meaning(&self, offset: usize) -> Option<Meaning> {
        let resolver = Resolver::new(self.0.elaboration.index.as_ref()?);
        let (scope, text) = (self.scope_at(offset)?, self.source().text());
        let declared = |(span, target): (Range<usize>, Target)| {
            let place = resolver.place(target, span.start);
            let original = place.and_then(|place| resolver.follow(place));
            let written = original.as_ref().or(place.as_ref()).and_then(|place| place.text());
            Meaning {
                statement: statement(target, Some(scope), written),
                comment: [place, original].iter().flatten().find_map(|place| place.comment()),
                reference: resolver.reference(span.clone(), target),
                span,
            }
        };
        let local = |span: Range<usize>, description: Option<String>, definition: Option<Definition>| {
            let name = &text[span.clone()];
            Meaning {
                statement: description.map_or_else(|| name.to_owned(), |what| format!("{name} : {what}")),
                comment: None,
                reference: definition.map(|definition| Reference {
                    span: span.clone(),
                    definition,
                    original: None,
                }),
                span,
            }
        };
        let locals = self.unit_at(offset).map(|placed| Locals::at(placed, offset, &resolver));
        let guessed = || {
            let span = self.name_at(offset)?;
            let name = &text[span.clone()];
            match self.in_goal(name, offset) {
                Some((found, description)) => {
                    let binder = locals.as_ref().and_then(|locals| locals.binder(&found, span.start));
                    Some(local(span, description, binder))
                }
                None => Some(declared((span.clone(), guess(scope, name)?))),
            }
        };
        let found = locals.as_ref().and_then(|locals| Some((locals, use_at(locals, text, offset)?)));
        let Some((locals, (position, found))) = found else {
            return resolver.declared_at(offset).map(declared).or_else(guessed);
        };
        let span = locals.placed.span(found.span);
        Some(match found.meaning {
            uses::Meaning::Declared(target) => declared((span, target)),
            _ => {
                let (name, definition) = (&text[span.clone()], locals.definition(position));
                let introduced = || self.in_goal(name, offset).filter(|(local, _)| found.binds(local.var))?.1;
                local(span, locals.description(position, definition.as_ref()).or_else(introduced), definition)
            }
        })
    }

    /// The identifier at an offset, with the qualifiers before it.
    fn name_at(&self, offset: usize) -> Option<Range<usize>> {
        let text = self.source().text();
        let (lexeme, word) = lexemes(text).find(|(_, span)| offset < span.end as usize)?;
        let span = start_of_name(&text[..word.end as usize])..word.end as usize;
        (lexeme == Lexeme::Name && word.start as usize <= offset).then_some(span)
    }

    /// A local of the goal before the sentence at an offset, or of the one after it, with its description.
    fn in_goal(&self, name: &str, offset: usize) -> Option<(Local, Option<String>)> {
        let placed: &Placed = self.unit_at(offset)?;
        let ends = placed.unit.spans.iter().map(|span| placed.here(span.end as usize));
        [offset].into_iter().chain(ends.filter(|end| *end > offset).take(1)).find_map(|offset| {
            let goal = self.known_goal(offset)?;
            let local = goal.inner.env().local_named(Name::new(name))?;
            Some((local.clone(), describe(local, &goal.scope, goal.inner.env())))
        })
    }
}

/// The innermost name that has been elaborated at an offset, as it was last, and its position in the record.
fn use_at<'l>(locals: &'l Locals, text: &str, offset: usize) -> Option<(usize, &'l Use)> {
    let is_written = |each: &Use| {
        let written = text.get(locals.placed.span(each.span));
        match (&each.meaning, each.local_name()) {
            (uses::Meaning::Declared(target), _) => is_spelt(*target, written),
            (_, Some(name)) => {
                // `x{m}` reads `&m`, but the `1` of `x{1}` is no name.
                let bare =
                    name.as_str().strip_prefix('&').filter(|bare| bare.starts_with(char::is_alphabetic));
                written.is_some_and(|written| written == name.as_str() || Some(written) == bare)
            }
            _ => false,
        }
    };
    let uses = locals.uses.iter().enumerate().rev();
    uses.filter(|(_, each)| each.span.range().contains(&locals.placed.there(offset)) && is_written(each))
        .min_by_key(|(_, each)| each.span.range().len())
}

/// What a name may mean, by its spelling alone. Lemmas come first, as this is mostly asked in proofs.
fn guess(scope: &Scope, written: &str) -> Option<Target> {
    let mut parts: Vec<Name> = written.split('.').map(Name::new).collect();
    let name = parts.pop()?;
    let meanings = sheltered(|| scope.names_after(&parts))?.into_iter().filter(|(found, _)| *found == name);
    meanings.map(|(_, target)| target).min_by_key(|target| {
        (!matches!(target, Target::Item(Namespace::Fact, _)), Kind::of(*target, None) as u8)
    })
}
