//! Finding the instances of a pattern in a formula, and choosing among them.

use ec_core::{Env, Logic, Reduction, Result, Term, TermKind, refuse};
use rustc_hash::FxHashMap;

use crate::matching::Matcher;
use crate::{Holes, Matching};

/// A choice among occurrences, which count from 1, outermost and leftmost first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Occurrences {
    /// All.
    #[default]
    All,
    /// These.
    Only(Vec<usize>),
    /// All but these.
    Except(Vec<usize>),
}

/// One pass of the search for an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    /// Whether an instance must have the pattern's head symbol.
    pub keyed: bool,
    /// How the rest is matched. A pattern with no head symbol is never unfolded.
    pub matching: Matching,
    /// Whether only the whole formula is tried.
    pub rooted: bool,
}

impl Search {
    /// The same head, and the rest up to unfolding.
    pub const RIGID: Search =
        Search { keyed: true, matching: Matching { unfold: true, convert: false }, rooted: false };
    /// The same head, and the rest up to computation.
    pub const KEYED: Search = Search { keyed: true, matching: Matching::FULL, rooted: false };
    /// Anything that computes to an instance.
    pub const LOOSE: Search = Search { keyed: false, matching: Matching::FULL, rooted: false };
    /// Each of these in turn.
    pub const WIDENING: [Search; 3] = [Search::RIGID, Search::KEYED, Search::LOOSE];
}

/// The first subterm that matches the pattern in the first pass that finds one; its holes are filled.
pub fn find_occurrence(
    env: &Env,
    holes: &mut Holes,
    pattern: &Term,
    formula: &Term,
    passes: &[Search],
) -> Option<Term> {
    let pattern = holes.resolve(pattern);
    let (head, args) = pattern.as_app();
    let is_flexible = head.as_var().is_some_and(|var| var.is_meta());
    let has_key = !is_flexible && matches!(head.kind(), TermKind::Op(..) | TermKind::Var(_));
    let has_head = |term: &Term| match (head.kind(), term.as_app().0.kind()) {
        (TermKind::Op(p, _), TermKind::Op(q, _)) => p == q,
        (ours, theirs) => !has_key || ours == theirs,
    };
    let reduction = Reduction::keeping_products();
    passes.iter().find_map(|pass| {
        let mode = Matching { unfold: pass.matching.unfold && has_key, ..pass.matching };
        let (mut matcher, mut found) = (Matcher::new(env, &reduction, mode), None);
        formula.visit(|term| {
            if found.is_none() && (!pass.keyed || has_head(term)) {
                let (prefix, rest) = split_application(term, args.len());
                let whole = (is_flexible && !rest.is_empty()).then(|| term.clone());
                let mut candidates = whole.into_iter().chain([prefix]);
                found = candidates.find(|term| term.info().is_closed() && matcher.run(holes, &pattern, term));
            }
            found.is_none() && !pass.rooted && is_searchable(term)
        });
        found
    })
}

/// The formula with `replacement` at the chosen occurrences of `subterm`.
pub fn abstract_occurrences(
    env: &Env,
    formula: &Term,
    subterm: &Term,
    replacement: &Term,
    occurrences: &Occurrences,
) -> Result<Term> {
    let arity = subterm.as_app().1.len();
    replace_selected(formula, occurrences, |term| {
        let (head, args) = term.as_app();
        if args.len() > arity && !head.alpha_eq(subterm.as_app().0) {
            return None;
        }
        let (prefix, rest) = split_application(term, arity);
        env.alpha_eq(&prefix, subterm).then(|| Term::app(replacement.clone(), rest))
    })
}

/// Replaces the chosen ones among the outermost subterms for which `replacement` gives a term.
pub fn replace_selected(
    formula: &Term,
    occurrences: &Occurrences,
    mut replacement: impl FnMut(&Term) -> Option<Term>,
) -> Result<Term> {
    let listed = match occurrences {
        Occurrences::All => &[][..],
        Occurrences::Only(listed) | Occurrences::Except(listed) => listed,
    };
    let last_listed = listed.iter().copied().max().unwrap_or(0);
    let mut selector = Selector {
        occurrences,
        replacement: &mut replacement,
        seen: 0,
        last_listed,
        done: FxHashMap::default(),
    };
    let replaced = selector.walk(formula);
    match listed.iter().find(|number| **number == 0 || **number > selector.seen) {
        Some(number) => refuse!("there is no occurrence number ", *number, ": there are ", selector.seen),
        None => Ok(replaced),
    }
}

struct Selector<'a> {
    occurrences: &'a Occurrences,
    replacement: &'a mut dyn FnMut(&Term) -> Option<Term>,
    seen: usize,
    last_listed: usize,
    /// Results that do not depend on the count: of subterms with no occurrence, or past the last listed one.
    done: FxHashMap<Term, Term>,
}

impl Selector<'_> {
    fn walk(&mut self, term: &Term) -> Term {
        if let Some(result) = self.done.get(term) {
            return result.clone();
        }
        let before = self.seen;
        let result = match (self.replacement)(term) {
            Some(replaced) => {
                self.seen += 1;
                let chosen = match self.occurrences {
                    Occurrences::All => true,
                    Occurrences::Only(listed) => listed.contains(&self.seen),
                    Occurrences::Except(listed) => !listed.contains(&self.seen),
                };
                if chosen { replaced } else { term.clone() }
            }
            None if is_searchable(term) => term.map_children(|child| self.walk(child)),
            None => term.clone(),
        };
        if self.seen == before || before >= self.last_listed {
            self.done.insert(term.clone(), result.clone());
        }
        result
    }
}

/// Ambient tactics do not look into judgements about statements.
fn is_searchable(term: &Term) -> bool {
    term.as_judgement().is_none_or(|judgement| {
        !judgement.is_on_statements() && !matches!(judgement.logic, Logic::Eager { .. })
    })
}

/// The application to the first `arity` arguments, and the other arguments.
pub(crate) fn split_application(term: &Term, arity: usize) -> (Term, &[Term]) {
    match term.as_app() {
        (head, args) if args.len() > arity => (Term::app(head.clone(), &args[..arity]), &args[arity..]),
        _ => (term.clone(), &[]),
    }
}
