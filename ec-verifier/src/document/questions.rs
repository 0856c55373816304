//! What an editor asks about a place in a document.

use ec_elab::Scope;
use ec_elab::uses::Use;
use ec_syntax::Span;

use super::Document;
use crate::completion::complete;
use crate::file::units::Placed;
use crate::locate::theory_name;
use crate::outline::Elaborated;
use crate::{Completion, Goal, Outline};

impl Document {
    /// The goals after the sentences that end at or before a byte offset, or `None` outside any proof. Past an error,
    /// they are those before it; inside a proof that follows `by` in its own statement, the one that it starts with.
    ///
    /// That proof is run up to there, unless it has been.
    pub fn goals(&self, offset: usize) -> Option<Vec<Goal>> {
        let placed = self.unit_at(offset)?;
        placed.unit.tasks.iter().find_map(|task| task.goals(placed.there(offset)))
    }

    /// The names and keywords that start with what is written before a byte offset, in order of name.
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let (Some(scope), Some(before)) = (self.scope_at(offset), self.source().text().get(..offset)) else {
            return Vec::new();
        };
        let goal = self.known_goal(offset);
        complete(scope, goal.as_ref().map(|goal| &goal.inner), &before[start_of_name(before)..])
    }

    /// Its declarations, and the names that they use outside proofs.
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
            let moved = |span: Span| Span::new(placed.span(span));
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
    pub(super) fn unit_at(&self, offset: usize) -> Option<&Placed> {
        let units = &self.0.elaboration.units;
        let last = units.partition_point(|placed| placed.start as usize <= offset).checked_sub(1)?;
        units.get(last).filter(|_| offset <= self.source().text().len())
    }

    pub(super) fn scope_at(&self, offset: usize) -> Option<&Scope> {
        let state = self.unit_at(offset).map(|placed| &placed.unit.after).or(self.0.elaboration.top.as_ref());
        state.map(|state| state.scope())
    }

    pub(super) fn known_goal(&self, offset: usize) -> Option<Goal> {
        let placed = self.unit_at(offset)?;
        let goals = placed.unit.tasks.iter().find_map(|task| task.known_goals(placed.there(offset)));
        goals?.into_iter().next()
    }
}

/// Where the name at the end of a text starts, with its qualifiers, which are capitalised.
pub(super) fn start_of_name(text: &str) -> usize {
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
