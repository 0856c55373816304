//! Lazy reduction: one step at the head, with only the steps in the parts that it needs.

use super::Reducer;
use super::redex::{Contraction, eta, unbind};
use crate::{Logical, OpBody, Quantifier, Term, TermKind, simplify};

/// After this many single steps in the parts of a term, each part is reduced as far as it goes. Single steps repeat
/// their work in every copy of a shared part, which takes exponential time.
const PATIENCE: usize = 256;

/// What one step makes of a term.
#[derive(Clone)]
pub(super) enum Progress {
    AtHead(Term),
    InPart(Term),
    Stuck,
}

impl Reducer<'_> {
    /// The term after one reduction at its head.
    pub fn head_step(&mut self, term: &Term) -> Option<Term> {
        let (mut current, mut steps, was_hurried) = (term.clone(), 0, self.is_hurried);
        let next = loop {
            match self.step(&current) {
                Progress::AtHead(next) => break Some(next),
                Progress::InPart(next) => current = next,
                Progress::Stuck => break None,
            }
            steps += 1;
            self.is_hurried |= steps == PATIENCE;
        };
        self.is_hurried = was_hurried;
        next
    }

    /// Reduces at the head until `recognise` gives a result.
    pub fn until<T>(&mut self, term: &Term, mut recognise: impl FnMut(&Term) -> Option<T>) -> Option<T> {
        let mut current = term.clone();
        loop {
            if let Some(found) = recognise(&current) {
                return Some(found);
            }
            current = self.head_step(&current)?;
        }
    }

    fn head_normal(&mut self, term: &Term) -> Term {
        let mut current = term.clone();
        while let Some(next) = self.head_step(&current) {
            current = next;
        }
        current
    }

    fn step(&mut self, term: &Term) -> Progress {
        // A remembered step costs fuel too, or a cycle of user rules would never end.
        let progress = self.descend(|reducer| {
            if let Some(progress) = reducer.steps.get(term) {
                return progress.clone();
            }
            let progress = reducer.first_step(term);
            reducer.steps.insert(term.clone(), progress.clone());
            progress
        });
        progress.unwrap_or(Progress::Stuck)
    }

    fn first_step(&mut self, term: &Term) -> Progress {
        match self.contract(term) {
            Contraction::Done(next) => return Progress::AtHead(next),
            Contraction::NeedsParts => {
                if let Some(next) = self.step_in_part(term) {
                    return Progress::InPart(next);
                }
            }
            Contraction::Never => {}
        }
        let (head, args) = term.as_app();
        self.definition(head, args.len())
            .map_or(Progress::Stuck, |body| Progress::AtHead(body.beta_app(args)))
    }

    fn step_in_part(&mut self, term: &Term) -> Option<Term> {
        let mut stepped = false;
        let mut step_once = |reducer: &mut Self, part: &Term| match stepped {
            true => part.clone(),
            false => match reducer.step(part) {
                Progress::AtHead(next) | Progress::InPart(next) => {
                    stepped = true;
                    if reducer.is_hurried { reducer.last_step(next) } else { next }
                }
                Progress::Stuck => part.clone(),
            },
        };
        let operator = term.as_op().map(|_| term.as_app().0);
        let next = match term.kind() {
            TermKind::Quant(..) => self.under_binder(term, &mut step_once),
            _ => {
                let mut is_head = operator.is_some();
                term.map_children(|part| {
                    if std::mem::take(&mut is_head) { part.clone() } else { step_once(self, part) }
                })
            }
        };
        stepped.then_some(next)
    }

    /// Steps until no step is left.
    fn last_step(&mut self, term: Term) -> Term {
        if let Some(last) = self.last_steps.get(&term) {
            return last.clone();
        }
        let mut current = term.clone();
        while let Progress::AtHead(next) | Progress::InPart(next) = self.step(&current) {
            current = next;
        }
        self.last_steps.insert(term, current.clone());
        current
    }

    /// Every contraction at the root but the unfolding of a definition.
    fn contract(&mut self, term: &Term) -> Contraction {
        let options = self.options;
        let done = |next: Option<Term>| next.map_or(Contraction::NeedsParts, Contraction::Done);
        match term.kind() {
            TermKind::App(head, args) => match head.kind() {
                TermKind::Quant(..) if options.beta => Contraction::if_changed(term, head.beta_app(args)),
                TermKind::Op(..) => self.contract_operator(term),
                TermKind::Var(_) | TermKind::Quant(..) => Contraction::Never,
                _ => Contraction::NeedsParts,
            },
            TermKind::Op(..) => self.by_user_rule(term, Self::head_normal),
            TermKind::Let(bound, arm) if arm.params.len() == 1 && options.zeta => {
                Contraction::Done(arm.instantiate(std::slice::from_ref(bound)))
            }
            TermKind::Let(bound, arm) if arm.params.len() > 1 && options.iota => {
                done(bound.as_tuple().map(|items| arm.instantiate(items)))
            }
            TermKind::If(guard, a, b) if options.iota => {
                Contraction::if_changed(term, simplify::if_then_else(guard.clone(), a.clone(), b.clone()))
            }
            TermKind::Match(scrutinee, arms) if options.iota => done(
                self.env
                    .as_constructed(scrutinee)
                    .and_then(|(index, parts)| Some(arms.get(index)?.instantiate(parts))),
            ),
            TermKind::Proj(tuple, index) if options.iota && tuple.as_tuple().is_some() => {
                Contraction::Done(simplify::proj(tuple.clone(), *index))
            }
            TermKind::Proj(..) | TermKind::Tuple(_) if options.iota => {
                match self.by_user_rule(term, Self::head_normal) {
                    Contraction::Never => Contraction::NeedsParts,
                    other => other,
                }
            }
            TermKind::Quant(Quantifier::Lambda, ..) => {
                options.eta.then(|| eta(term)).flatten().map_or(Contraction::Never, Contraction::Done)
            }
            TermKind::Quant(_, binder, body) if options.logic == Logical::Full => {
                done(unbind(&binder.sort, body))
            }
            _ => Contraction::Never,
        }
    }

    fn contract_operator(&mut self, term: &Term) -> Contraction {
        let body = || term.as_op().and_then(|(path, ..)| self.env.find_op(path)).map(|decl| &decl.body);
        let built_in = match self.by_cases(term, false) {
            Contraction::Never => self.by_logic(term),
            // A user rule may be about the field of a record that never comes to light.
            Contraction::NeedsParts if matches!(body(), Some(OpBody::Field { .. })) => {
                Contraction::NeedsParts
            }
            by_cases => return by_cases,
        };
        if let Contraction::Done(_) = built_in {
            return built_in;
        }
        match self.by_user_rule(term, Self::head_normal) {
            Contraction::Never => built_in,
            other => other,
        }
    }
}
