//! The head normal forms of hypotheses, remembered from one goal to the next.
//!
//! `trivial` compares each goal that it meets with every hypothesis, up to computation. Reducing a hypothesis may
//! unfold all of it, and a proof meets the same ones thousands of times. What is remembered depends only on the
//! formula and on what the environment lets compute, so no result depends on the order of calls.

use std::cell::RefCell;
use std::mem::discriminant;

use ec_core::{Env, Reducer, Reduction, Term};
use rustc_hash::FxHashMap;

thread_local! {
    /// `None` for a formula whose reduction was cut off.
    static FORMS: RefCell<(Env, FxHashMap<Term, Option<Term>>)> = RefCell::default();
}

/// Whether two formulas are convertible. `reducer` makes all reductions.
pub(crate) fn convertible(env: &Env, reducer: &mut Reducer, left: &Term, right: &Term) -> bool {
    let head = |term: &Term| term.as_op().map(|(path, _, args)| (path, args.len()));
    let may_be = head_form(env, left).zip(head_form(env, right)).is_none_or(|(left, right)| {
        discriminant(left.kind()) == discriminant(right.kind())
            && head(&left) == head(&right)
            && reducer.convertible(&left, &right)
    });
    may_be && reducer.convertible(left, right)
}

fn head_form(env: &Env, formula: &Term) -> Option<Term> {
    let known = FORMS.with_borrow_mut(|(owner, forms)| {
        if !owner.computes_like(env) {
            (*owner, *forms) = (env.clone(), FxHashMap::default());
        }
        forms.get(formula).cloned()
    });
    known.unwrap_or_else(|| {
        let reduction = Reduction::full();
        let mut reducer = Reducer::new(env, &reduction);
        let form = std::iter::successors(Some(formula.clone()), |term| reducer.head_step(term)).last();
        let form = reducer.finish().ok().and(form);
        FORMS.with_borrow_mut(|(_, forms)| forms.insert(formula.clone(), form.clone()));
        form
    })
}
