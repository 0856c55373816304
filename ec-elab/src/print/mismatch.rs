//! Where a pattern and a term that should have matched differ. Only a message pays for finding out.

use ec_core::{Contents, Env, Mismatch, Term, TermKind, Var, deep};

use super::Printer;

/// How many pairs of subterms one explanation may compare.
const STEPS: usize = 10_000;

struct Comparison<'e> {
    env: &'e Env,
    holes: Vec<(Var, Term)>,
    /// How many pairs have been found alike.
    agreements: usize,
    steps: usize,
}

impl Printer<'_> {
    /// A line to add to a message, or nothing if the terms have nothing in common.
    pub(super) fn mismatch(&self, env: &Env, mismatch: &Mismatch) -> Option<String> {
        let mut comparison = Comparison { env, holes: Vec::new(), agreements: 0, steps: STEPS };
        let Mismatch { pattern, subject, is_anywhere } = mismatch;
        let mut candidates = vec![subject];
        if *is_anywhere {
            subject.visit(|part| {
                candidates.extend(part.info().is_closed().then_some(part));
                true
            });
        }
        let attempts = candidates.into_iter().filter_map(|candidate| {
            comparison.holes.clear();
            comparison.agreements = 0;
            let (expected, found) = comparison.difference(pattern, candidate)?;
            (found != *candidate).then_some((comparison.agreements, candidate, expected, found))
        });
        let (_, nearest, expected, found) =
            attempts.min_by_key(|(agreements, ..)| std::cmp::Reverse(*agreements))?;
        let place = match is_anywhere {
            true => format!("the nearest is `{}`, which", self.brief(env, nearest, false)),
            false => "the goal".to_owned(),
        };
        let [found, expected] = self.distinguished(env, [&found, &expected]);
        Some(format!("\n{place} has `{found}` in place of `{expected}`"))
    }

    /// Two terms, with as much detail as it takes to tell them apart.
    fn distinguished(&self, env: &Env, terms: [&Term; 2]) -> [String; 2] {
        let [plain, full] = [false, true].map(|in_full| terms.map(|term| self.brief(env, term, in_full)));
        let typed = || [0, 1].map(|side| format!("{} : {}", full[side], self.ty(terms[side].ty())));
        [&plain, &full].into_iter().find(|[first, second]| first != second).cloned().unwrap_or_else(typed)
    }

    fn brief(&self, env: &Env, term: &Term, in_full: bool) -> String {
        let mut context = self.context(env, super::MESSAGE_NODE_BUDGET);
        context.spells_paths = in_full;
        context.term(term).render(super::UNBROKEN)
    }
}

impl Comparison<'_> {
    /// The first parts that differ, of the pattern and of the term.
    fn difference(&mut self, pattern: &Term, term: &Term) -> Option<(Term, Term)> {
        self.steps = self.steps.checked_sub(1)?;
        if let Some(hole) = pattern.as_var().filter(|var| var.is_meta()) {
            let Some((_, value)) = self.holes.iter().find(|(known, _)| *known == hole).cloned() else {
                self.holes.push((hole, term.clone()));
                return None;
            };
            return deep(|| self.difference(&value, term));
        }
        let has_holes = pattern.info().has(Contents::META | Contents::TYPE_META);
        if !has_holes && self.env.alpha_eq(pattern, term) {
            self.agreements += 1;
            return None;
        }
        let here = Some((pattern.clone(), term.clone()));
        let parts: Vec<(Term, Term)> = match (pattern.kind(), term.kind()) {
            (TermKind::App(head, _), _) if head.as_var().is_some_and(Var::is_meta) => return None,
            (TermKind::Op(p, _), TermKind::Op(q, _)) if p == q && has_holes => Vec::new(),
            (TermKind::App(f, xs), TermKind::App(g, ys)) if xs.len() == ys.len() => {
                if deep(|| self.difference(f, g)).is_some() {
                    return here;
                }
                xs.iter().cloned().zip(ys.iter().cloned()).collect()
            }
            (TermKind::Tuple(xs), TermKind::Tuple(ys)) if xs.len() == ys.len() => children(pattern, term),
            (TermKind::Proj(_, i), TermKind::Proj(_, j)) if i == j => children(pattern, term),
            (TermKind::If(..), TermKind::If(..)) => children(pattern, term),
            (TermKind::Quant(p, ..), TermKind::Quant(q, ..)) if p == q => {
                let (binding, body) = term.open(*q)?;
                vec![(pattern.open_with_vars(*p, 1, |_| binding.var).1, body)]
            }
            (TermKind::Judgement(ours), TermKind::Judgement(theirs))
                if ours.logic.same_form(&theirs.logic) =>
            {
                let theirs = term.open_judgement()?;
                let ours = pattern.open_judgement_at(&theirs.memories())?;
                if ours.programs != theirs.programs {
                    return here;
                }
                ours.formulas().into_iter().cloned().zip(theirs.formulas().into_iter().cloned()).collect()
            }
            _ => return here,
        };
        self.agreements += 1;
        parts.iter().find_map(|(expected, found)| {
            let is_ground = !expected.info().has(Contents::META | Contents::TYPE_META);
            let difference = deep(|| self.difference(expected, found))?;
            (!(is_ground && self.env.convertible(expected, found))).then_some(difference)
        })
    }
}

fn children(pattern: &Term, term: &Term) -> Vec<(Term, Term)> {
    pattern
        .unopened_children()
        .into_iter()
        .cloned()
        .zip(term.unopened_children().into_iter().cloned())
        .collect()
}
