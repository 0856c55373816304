//! What an editor asks about a place in a document.

use std::ops::Range;

use ec_core::{LocalKind, Name};
use ec_elab::print::Printer;
use ec_elab::uses::{self, Target, Use};
use ec_elab::{Namespace, Scope};
use ec_syntax::{Lexeme, Span, lexemes};

use super::{Document, Task};
use crate::completion::complete;
use crate::file::units::Placed;
use crate::guard::sheltered;
use crate::locate::theory_name;
use crate::outline::{Elaborated, Resolver, is_spelt, statement};
use crate::{Completion, Goal, Outline, Reference};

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
    /// Where it is declared, unless it is a local name.
    pub reference: Option<Reference>,
}

impl Document {
    /// The goals after the sentences that end at or before a byte offset, or `None` outside any proof. Past an error,
    /// they are those before it; inside a proof that follows `by` in its own statement, the one that it starts with.
    ///
    /// That proof is run first, unless it has been.
    pub fn goals(&self, offset: usize) -> Option<Vec<Goal>> {
        let placed = self.unit_at(offset)?;
        placed.unit.tasks.iter().find_map(|task| task.goals(placed.there(offset), Task::run_for_trail))
    }

    /// What the name at a byte offset stands for. In a proof that has not run, that is a guess from its spelling.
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
        let local = |span: Range<usize>, description: String| {
            let statement = format!("{} : {description}", &text[span.clone()]);
            Meaning { span, statement, comment: None, reference: None }
        };
        match self.use_at(offset) {
            Some((span, uses::Meaning::Declared(target))) => Some(declared((span, target))),
            Some((span, uses::Meaning::Local(ty))) => {
                Some(local(span, sheltered(|| Printer::new(scope, scope.env()).ty(&ty))?))
            }
            None => resolver.declared_at(offset).map(declared).or_else(|| {
                let span = self.name_at(offset)?;
                match self.local_named(&text[span.clone()], offset) {
                    Some(description) => Some(local(span, description)),
                    None => Some(declared((span.clone(), guess(scope, &text[span])?))),
                }
            }),
        }
    }

    /// The names and keywords that start with what is written before a byte offset, in order of name.
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let (Some(scope), Some(before)) = (self.scope_at(offset), self.source().text().get(..offset)) else {
            return Vec::new();
        };
        let goal = self.known_goal(offset);
        complete(scope, goal.as_ref().map(|goal| &goal.inner), &before[start_of_name(before)..])
    }

    /// Its declarations, and the names that they use.
    pub fn outline(&self) -> Outline {
        let Some(index) = &self.0.elaboration.index else {
            let (source, theory) = (self.source().clone(), theory_name(self.source().path()));
            return Outline {
                source,
                theory,
                comment: None,
                declarations: Vec::new(),
                references: Vec::new(),
            };
        };
        let elaborated = |placed: &Placed| {
            let moved =
                |span: Span| Span::new(placed.here(span.start as usize)..placed.here(span.end as usize));
            Elaborated {
                span: moved(placed.unit.spans[0]),
                scope: placed.unit.after.scope().clone(),
                uses: placed
                    .unit
                    .uses
                    .iter()
                    .map(|each| Use { span: moved(each.span), ..each.clone() })
                    .collect(),
            }
        };
        Outline::new(index, &self.0.elaboration.units.iter().map(elaborated).collect::<Vec<_>>())
    }

    /// The last unit that starts at or before an offset.
    fn unit_at(&self, offset: usize) -> Option<&Placed> {
        let units = &self.0.elaboration.units;
        let last = units.partition_point(|placed| placed.start as usize <= offset).checked_sub(1)?;
        units.get(last).filter(|_| offset <= self.source().text().len())
    }

    fn scope_at(&self, offset: usize) -> Option<&Scope> {
        let state = self.unit_at(offset).map(|placed| &placed.unit.after).or(self.0.elaboration.top.as_ref());
        state.map(|state| state.scope())
    }

    /// The innermost name that has been elaborated there, as it was last.
    fn use_at(&self, offset: usize) -> Option<(Range<usize>, uses::Meaning)> {
        let (placed, text) = (self.unit_at(offset)?, self.source().text());
        let of_proofs = placed.unit.tasks.iter().filter_map(Task::trail).flat_map(|trail| &trail.uses);
        let uses = placed.unit.uses.iter().chain(of_proofs).rev();
        uses.filter(|each| each.span.range().contains(&placed.there(offset)))
            .map(|each| {
                (placed.here(each.span.start as usize)..placed.here(each.span.end as usize), &each.meaning)
            })
            .filter(|(span, meaning)| match meaning {
                uses::Meaning::Declared(target) => is_spelt(*target, text.get(span.clone())),
                uses::Meaning::Local(_) => {
                    text.get(span.clone()).is_some_and(|name| name.chars().all(is_letter))
                }
            })
            .min_by_key(|(span, _)| span.len())
            .map(|(span, meaning)| (span, meaning.clone()))
    }

    /// The identifier at an offset, with the qualifiers before it.
    fn name_at(&self, offset: usize) -> Option<Range<usize>> {
        let text = self.source().text();
        let (lexeme, word) = lexemes(text).find(|(_, span)| offset < span.end as usize)?;
        let span = start_of_name(&text[..word.end as usize])..word.end as usize;
        (lexeme == Lexeme::Name && word.start as usize <= offset).then_some(span)
    }

    fn known_goal(&self, offset: usize) -> Option<Goal> {
        let placed = self.unit_at(offset)?;
        let goals =
            placed.unit.tasks.iter().find_map(|task| task.goals(placed.there(offset), Task::latest_trail));
        goals?.into_iter().next()
    }

    /// The type or statement of a local of the goal before the sentence at an offset, or of the one after it.
    fn local_named(&self, name: &str, offset: usize) -> Option<String> {
        let placed = self.unit_at(offset)?;
        let ends = placed.unit.spans.iter().map(|span| placed.here(span.end as usize));
        [offset].into_iter().chain(ends.filter(|end| *end > offset).take(1)).find_map(|offset| {
            let goal = self.known_goal(offset)?;
            let printer = Printer::new(&goal.scope, goal.inner.env());
            sheltered(|| match &goal.inner.env().local_named(Name::new(name))?.kind {
                LocalKind::Value(ty) => Some(printer.ty(ty)),
                LocalKind::Hypothesis(statement) => Some(printer.term(statement)),
                LocalKind::Definition(value) => {
                    Some(format!("{} := {}", printer.ty(value.ty()), printer.term(value)))
                }
                LocalKind::Module(bound) => Some(printer.name(Namespace::ModuleType, bound.signature)),
                LocalKind::Type | LocalKind::Memory(_) => None,
            })?
        })
    }
}

/// What a name may mean, by its spelling alone. Lemmas come first, as this is mostly asked in proofs.
fn guess(scope: &Scope, written: &str) -> Option<Target> {
    let mut parts: Vec<Name> = written.split('.').map(Name::new).collect();
    let name = parts.pop()?;
    let meanings = sheltered(|| scope.names_after(&parts))?.into_iter().filter(|(found, _)| *found == name);
    meanings.map(|(_, target)| target).min_by_key(|target| {
        (!matches!(target, Target::Item(Namespace::Fact, _)), crate::Kind::of(*target, None) as u8)
    })
}

/// Where the name at the end of a text starts, with its qualifiers, which are capitalised.
fn start_of_name(text: &str) -> usize {
    let mut start = text.trim_end_matches(is_letter).len();
    while let Some(before) = text[..start].strip_suffix('.') {
        let earlier = before.trim_end_matches(is_letter).len();
        if !before[earlier..].starts_with(|first: char| first.is_ascii_uppercase()) {
            break;
        }
        start = earlier;
    }
    start
}

fn is_letter(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_' || letter == '\''
}
