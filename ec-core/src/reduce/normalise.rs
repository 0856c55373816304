//! Normalisation by value: arguments first, and the bodies of functions last.

use std::sync::Arc;

use super::Reducer;
use super::deferred::unmarked;
use super::redex::{Contraction, eta, unbind};
use crate::{Arm, Logical, Probability, Proc, Quantifier, Sort, Subject, Term, TermKind, simplify};

impl Reducer<'_> {
    /// The normal form of a term.
    pub fn normalise(&mut self, term: &Term) -> Term {
        let value = self.value(term);
        let plain = self.thaw(&value);
        self.inside_functions(&plain)
    }

    /// The normal form, but for the bodies of functions that were not applied.
    pub(super) fn value(&mut self, term: &Term) -> Term {
        if let Some(value) = self.values.get(term) {
            return value.clone();
        }
        let value = self.descend(|reducer| reducer.applied(term, &[])).unwrap_or_else(|| term.clone());
        self.values.insert(term.clone(), value.clone());
        value
    }

    fn inside_functions(&mut self, value: &Term) -> Term {
        use TermKind::{App, Proj, Quant, Tuple};
        if !matches!(value.kind(), App(..) | Tuple(_) | Proj(..) | Quant(Quantifier::Lambda, ..)) {
            return value.clone();
        }
        if let Some(normal) = self.normal_forms.get(value) {
            return normal.clone();
        }
        let normal = value.map_children(|child| match (value.kind(), child.kind()) {
            (Quant(..), Quant(Quantifier::Lambda, ..)) | (App(..) | Tuple(_) | Proj(..), _) => {
                self.inside_functions(child)
            }
            _ => self.normalise(child),
        });
        self.normal_forms.insert(value.clone(), normal.clone());
        normal
    }

    /// The value of `term` applied to `args`, which are values.
    fn applied(&mut self, term: &Term, args: &[Term]) -> Term {
        if let Some(function) = unmarked(term).filter(|_| self.options.iota && !args.is_empty()) {
            return self.call(function, args);
        }
        let options = self.options;
        let head = match term.kind() {
            TermKind::App(function, first) => {
                let all: Vec<Term> =
                    first.iter().map(|arg| self.value(arg)).chain(args.iter().cloned()).collect();
                return self.applied(function, &all);
            }
            TermKind::Quant(Quantifier::Lambda, ..) if !args.is_empty() => {
                let value = self.value(&term.beta_app(args));
                return self.again(value);
            }
            TermKind::Quant(Quantifier::Lambda, ..) => {
                return options
                    .eta
                    .then(|| eta(term))
                    .flatten()
                    .map_or(term.clone(), |short| self.value(&short));
            }
            TermKind::Quant(..) => return self.quantified(term),
            TermKind::If(guard, then, otherwise) => {
                let guard = self.value(guard);
                match guard.as_bool().filter(|_| options.iota) {
                    Some(holds) => return self.resume(if holds { then } else { otherwise }, args),
                    None => {
                        let build = if options.iota { simplify::if_then_else } else { Term::if_then_else };
                        build(self.inside_functions(&guard), self.normalise(then), self.normalise(otherwise))
                    }
                }
            }
            TermKind::Match(scrutinee, arms) => {
                let scrutinee = self.value(scrutinee);
                if let Some((index, parts)) = self.env.as_constructed(&scrutinee).filter(|_| options.iota)
                    && let Some(arm) = arms.get(index)
                {
                    let value = self.resume(&arm.instantiate(parts), args);
                    return self.again(value);
                }
                let arms = arms.iter().map(|arm| self.arm(arm)).collect();
                Term::node(TermKind::Match(self.inside_functions(&scrutinee), arms))
            }
            TermKind::Let(bound, arm) => {
                let bound = self.value(bound);
                let parts =
                    if arm.params.len() == 1 { Some(std::slice::from_ref(&bound)) } else { bound.as_tuple() };
                match parts.filter(|_| options.zeta) {
                    Some(parts) => return self.resume(&arm.instantiate(parts), args),
                    None => Term::node(TermKind::Let(self.inside_functions(&bound), self.arm(arm))),
                }
            }
            TermKind::Tuple(_) => {
                let tuple = term.map_children(|item| self.value(item));
                return self.rewritten(&tuple).unwrap_or(tuple);
            }
            TermKind::Proj(tuple, index) => {
                let tuple = self.value(tuple);
                match tuple.as_tuple().and_then(|items| items.get(*index)).filter(|_| options.iota) {
                    Some(item) => item.clone(),
                    None => {
                        let stuck = Term::proj(self.inside_functions(&tuple), *index);
                        self.rewritten(&stuck).unwrap_or(stuck)
                    }
                }
            }
            TermKind::Judgement(_) | TermKind::Pr(_) => {
                let normal = term.map_children(|child| self.normalise(child));
                return if options.modules { self.without_aliases(normal) } else { normal };
            }
            TermKind::Var(_) => self.definition(term, 0).map_or(term.clone(), |value| self.value(&value)),
            TermKind::Op(..) => return self.operator(term, args),
            TermKind::Int(_) | TermKind::ProgVar(..) | TermKind::Glob(..) => term.clone(),
        };
        match head.as_app().0.kind() {
            TermKind::Op(..) | TermKind::Quant(..) if !args.is_empty() => self.resume(&head, args),
            _ => Term::app(head, args),
        }
    }

    pub(super) fn resume(&mut self, term: &Term, args: &[Term]) -> Term {
        match args {
            [] => self.value(term),
            _ => self
                .descend(|reducer| reducer.applied(term, args))
                .unwrap_or_else(|| Term::app(term.clone(), args)),
        }
    }

    fn operator(&mut self, op: &Term, args: &[Term]) -> Term {
        let whole = Term::app(op.clone(), args);
        if let Contraction::Done(next) = self.by_cases(&whole, true) {
            return self.value(&next);
        }
        if let Contraction::Done(next) = self.by_logic(&whole) {
            let plain = self.thaw(&next);
            return self.value(&plain);
        }
        self.rewritten(&whole)
            .or_else(|| self.definition(op, args.len()).map(|body| self.resume(&body, args)))
            .unwrap_or(whole)
    }

    fn rewritten(&mut self, term: &Term) -> Option<Term> {
        match self.by_user_rule(term, Self::condition) {
            Contraction::Done(next) => {
                let plain = self.thaw(&next);
                Some(self.value(&plain))
            }
            _ => None,
        }
    }

    fn condition(&mut self, condition: &Term) -> Term {
        let plain = self.thaw(condition);
        self.value(&plain)
    }

    fn arm(&mut self, arm: &Arm<Term>) -> Arm<Term> {
        Arm { params: arm.params.clone(), body: self.normalise(&arm.body) }
    }

    fn quantified(&mut self, term: &Term) -> Term {
        let normal = self.under_binder(term, Self::normalise);
        match normal.kind() {
            TermKind::Quant(_, binder, body) if self.options.logic == Logical::Full => match &binder.sort {
                // Every bound has an instance: a module with no state whose procedures return `witness`.
                Sort::Module(_) if body.info().loose.modules == 0 => body.clone(),
                sort => unbind(sort, body).unwrap_or(normal),
            },
            _ => normal,
        }
    }

    fn without_aliases(&self, term: Term) -> Term {
        let normal = |proc: &Proc| self.env.normalise_proc(proc).unwrap_or_else(|_| proc.clone());
        match term.kind() {
            TermKind::Pr(pr) => {
                Term::node(TermKind::Pr(Arc::new(Probability { proc: normal(&pr.proc), ..(**pr).clone() })))
            }
            TermKind::Judgement(judgement) if !judgement.is_on_statements() => {
                let mut judgement = (**judgement).clone();
                for program in &mut judgement.programs {
                    if let Subject::Proc(proc) = &mut program.subject {
                        *proc = normal(proc);
                    }
                }
                Term::node(TermKind::Judgement(Arc::new(judgement)))
            }
            _ => term,
        }
    }
}
