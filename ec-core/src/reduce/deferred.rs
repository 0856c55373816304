//! Applications that normalisation leaves for a later pass.
//!
//! EasyCrypt does not evaluate a value again once it has bound it to a variable. So `map (f a) [x]` ends as
//! `[f a x]` even if that reduces, unless a simplification around it starts another pass. Scripts count on which
//! steps are left to them. Such a function is kept apart from its arguments as ``(f a, tag).`1``, which is equal to
//! it, so nothing here bears on soundness.

use rustc_hash::FxHashMap;

use super::Reducer;
use crate::{Quantifier, Term, TermKind, Var, deep};

/// Any number would do.
const TAG: u32 = 0xdefe_44ed;

/// Marks the places outside functions where the body of a definition applies one of these variables.
pub(super) fn mark_calls(body: &Term, functions: &[Var]) -> Term {
    match body.kind() {
        _ if functions.is_empty() => body.clone(),
        TermKind::Quant(Quantifier::Lambda, ..) => body.clone(),
        TermKind::App(head, args) if head.as_var().is_some_and(|var| functions.contains(&var)) => {
            let args: Vec<Term> = args.iter().map(|arg| deep(|| mark_calls(arg, functions))).collect();
            Term::app(marked(head), args)
        }
        _ => body.map_children(|child| deep(|| mark_calls(child, functions))),
    }
}

pub(super) fn marked(function: &Term) -> Term {
    Term::proj(Term::tuple(vec![function.clone(), Term::int(TAG)]), 0)
}

/// The function in a mark.
pub(super) fn unmarked(term: &Term) -> Option<&Term> {
    let TermKind::Proj(pair, 0) = term.kind() else { return None };
    let [function, tag] = pair.as_tuple()? else { return None };
    (*tag == Term::int(TAG)).then_some(function)
}

impl Reducer<'_> {
    /// The value of a function that is a value already, applied to values.
    pub(super) fn call(&mut self, function: &Term, args: &[Term]) -> Term {
        match function.kind() {
            TermKind::Quant(Quantifier::Lambda, ..) => self.value(&function.beta_app(args)),
            TermKind::App(..) => {
                let whole = Term::app(function.clone(), args);
                if self.value(&whole) == whole {
                    return whole;
                }
                self.thawed.get_or_insert_default();
                Term::app(marked(function), args)
            }
            _ => self.resume(function, args),
        }
    }

    /// The value after another pass.
    pub(super) fn again(&mut self, value: Term) -> Term {
        match self.thaw(&value) {
            thawed if thawed == value => value,
            thawed => self.value(&thawed),
        }
    }

    /// The term with its deferred applications made plain.
    pub(super) fn thaw(&mut self, term: &Term) -> Term {
        self.thawed.as_mut().map_or_else(|| term.clone(), |done| without_marks(term, done))
    }
}

fn without_marks(term: &Term, done: &mut FxHashMap<Term, Term>) -> Term {
    if let Some(plain) = done.get(term) {
        return plain.clone();
    }
    let plain = deep(|| match (unmarked(term), term.kind()) {
        (Some(function), _) => without_marks(function, done),
        (None, TermKind::App(head, args)) => {
            let args: Vec<Term> = args.iter().map(|arg| without_marks(arg, done)).collect();
            Term::app(without_marks(head, done), args)
        }
        _ => term.map_children(|child| without_marks(child, done)),
    });
    done.insert(term.clone(), plain.clone());
    plain
}
