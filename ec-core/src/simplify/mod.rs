//! Constructors that simplify at the root. Each returns a term equal to the one that it is named after.

mod arithmetic;

pub use arithmetic::*;
use rustc_hash::FxHashMap;

use crate::{Binding, Known, Term, TermKind, Type, Var, deep};

/// `!a`
pub fn not(a: Term) -> Term {
    match (a.as_not(), a.as_bool()) {
        (Some(inner), _) => inner.clone(),
        (_, Some(value)) => Term::bool(!value),
        _ => Term::not(a),
    }
}

/// `a /\ b`
pub fn and(a: Term, b: Term) -> Term {
    junction(a, b, true, Term::and)
}

/// `a && b`
pub fn and_then(a: Term, b: Term) -> Term {
    junction(a, b, true, Term::and_then)
}

/// `a \/ b`
pub fn or(a: Term, b: Term) -> Term {
    junction(a, b, false, Term::or)
}

/// `a || b`
pub fn or_else(a: Term, b: Term) -> Term {
    junction(a, b, false, Term::or_else)
}

/// `a => b`
pub fn implies(a: Term, b: Term) -> Term {
    match (a.as_bool(), b.as_bool()) {
        (Some(true), _) => b,
        (Some(false), _) | (_, Some(true)) => Term::truth(),
        (_, Some(false)) => not(a),
        _ if a == b => Term::truth(),
        _ => Term::implies(a, b),
    }
}

/// `a <=> b`
pub fn iff(a: Term, b: Term) -> Term {
    let signed = |term, positive| if positive { term } else { not(term) };
    match (a.as_bool(), b.as_bool(), a.as_not().zip(b.as_not())) {
        _ if a.alpha_eq(&b) => Term::truth(),
        (Some(value), ..) => signed(b, value),
        (_, Some(value), _) => signed(a, value),
        (.., Some((a, b))) => deep(|| iff(a.clone(), b.clone())),
        _ => Term::iff(a, b),
    }
}

/// `a = b`
pub fn equal(a: Term, b: Term) -> Term {
    let natural = |term: &Term| matches!(term.kind(), TermKind::Int(_));
    let natural_real = |term: &Term| term.as_unary(Known::FromInt).is_some_and(natural);
    if a.alpha_eq(&b) {
        return Term::truth();
    }
    if let Some((x, y)) = a.as_int().zip(b.as_int())
        && (natural(&a) || natural(&b))
    {
        return Term::bool(x == y);
    }
    if natural_real(&a) && natural_real(&b) || a.as_bool().is_some() && b.as_bool().is_some() {
        return Term::falsity();
    }
    match a.as_tuple().zip(b.as_tuple()) {
        Some((xs, ys)) if xs.len() == ys.len() => {
            all(xs.iter().zip(ys).map(|(x, y)| deep(|| equal(x.clone(), y.clone()))))
        }
        _ => Term::equal(a, b),
    }
}

/// `if guard then a else b`
pub fn if_then_else(guard: Term, a: Term, b: Term) -> Term {
    match (guard.as_bool(), a.as_bool(), b.as_bool()) {
        _ if a.alpha_eq(&b) => a,
        (Some(true), ..) => a,
        (Some(false), ..) => b,
        (_, Some(true), _) => implies(not(guard), b),
        (_, Some(false), _) => and_then(not(guard), b),
        (.., Some(true)) => implies(guard, a),
        (.., Some(false)) => and_then(guard, a),
        _ => Term::if_then_else(guard, a, b),
    }
}

/// A component of a tuple, counted from 0.
pub fn proj(tuple: Term, index: usize) -> Term {
    match tuple.as_tuple().and_then(|items| items.get(index)) {
        Some(item) => item.clone(),
        None => Term::proj(tuple, index),
    }
}

/// `a /\ (b /\ ..)`
pub fn all(terms: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
    terms.into_iter().rev().fold(Term::truth(), |rest, term| and(term, rest))
}

/// `a => b => .. => conclusion`
pub fn assuming(
    premises: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>,
    conclusion: Term,
) -> Term {
    premises.into_iter().rev().fold(conclusion, |rest, premise| implies(premise, rest))
}

/// `forall bindings, body`, less the variables that do not occur.
pub fn forall(bindings: &[Binding], body: &Term) -> Term {
    Term::forall(&needed(bindings, body), body)
}

/// `exists bindings, body`, less the variables that do not occur.
pub fn exists(bindings: &[Binding], body: &Term) -> Term {
    Term::exists(&needed(bindings, body), body)
}

/// `let (vars) = value in body`, with a variable replaced by its value where that duplicates no work.
pub fn let_in(vars: &[(Var, Type)], value: Term, body: &Term) -> Term {
    match (vars, value.as_tuple()) {
        ([(var, _)], _) => match occurrences(body, *var, &mut FxHashMap::default()) {
            0 => body.clone(),
            count if count == 1 || is_atomic(&value) => body.with_value(*var, value),
            _ => Term::let_in(vars, value, body),
        },
        (_, Some(items)) if items.len() == vars.len() => {
            // Fresh names keep the assignment simultaneous, even if a component mentions one of `vars`.
            let (fresh, body) = crate::Arm::new(vars, body).open();
            fresh.chunks(1).zip(items).rev().fold(body, |body, (var, item)| let_in(var, item.clone(), &body))
        }
        _ if vars.len() < 2 => Term::let_in(vars, value, body),
        _ => {
            let whole =
                (Var::fresh("tpl"), Type::tuple(vars.iter().map(|(_, ty)| ty.clone()).collect::<Vec<_>>()));
            let parts = (0..vars.len()).map(|index| Term::proj(Term::var(whole.0, whole.1.clone()), index));
            let body = let_in(vars, Term::tuple(parts.collect::<Vec<_>>()), body);
            let_in(&[whole], value, &body)
        }
    }
}

fn junction(a: Term, b: Term, neutral: bool, build: fn(Term, Term) -> Term) -> Term {
    match (a.as_bool(), b.as_bool()) {
        (Some(value), _) => {
            if value == neutral {
                b
            } else {
                a
            }
        }
        (_, Some(value)) => {
            if value == neutral {
                a
            } else {
                b
            }
        }
        _ => build(a, b),
    }
}

fn needed(bindings: &[Binding], body: &Term) -> Vec<Binding> {
    let mut kept: Vec<Binding> = Vec::new();
    for binding in bindings.iter().rev() {
        let in_sort = |later: &Binding| later.sort.mentions().iter().any(|m| m.var() == Some(binding.var));
        if body.mentions_var(binding.var) || binding.term().is_none() && kept.iter().any(in_sort) {
            kept.push(binding.clone());
        }
    }
    kept.reverse();
    kept
}

fn is_atomic(term: &Term) -> bool {
    matches!(term.kind(), TermKind::Int(_) | TermKind::Var(_) | TermKind::ProgVar(..) | TermKind::Op(..))
}

/// How often the variable occurs in the term's tree: 0, 1, or 2 for more.
fn occurrences(term: &Term, var: Var, known: &mut FxHashMap<usize, u8>) -> u8 {
    if !term.info().may_mention(var) {
        return 0;
    }
    if let Some(count) = known.get(&term.address()) {
        return *count;
    }
    let count = match term.kind() {
        TermKind::Var(_) => u8::from(term.as_var() == Some(var)),
        TermKind::Judgement(judgement) if !judgement.blocks().is_empty() => {
            2 * u8::from(term.mentions_var(var))
        }
        _ => {
            deep(|| term.unopened_children().iter().fold(0, |sum, c| 2.min(sum + occurrences(c, var, known))))
        }
    };
    known.insert(term.address(), count);
    count
}
