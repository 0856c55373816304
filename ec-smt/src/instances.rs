//! Chooses the types at which polymorphic lemmas go to the solver.

use std::sync::Arc;

use ec_core::{Contents, Fact, Known, Path, Result, Sort, TermKind, Type, TypeKind, Var, deep};
use rustc_hash::FxHashSet;

use crate::translate::Translator;

/// The most instances of one lemma in one round.
const PER_LEMMA: usize = 12;
/// The most instances in one round, over all lemmas. The first round adds two for each lemma.
const PER_ROUND: usize = 150;
/// The most partial choices kept while a lemma's operators are matched.
const BEAM: usize = 64;

/// How many instances polymorphic lemmas get.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    pub rounds: usize,
    /// Whether to go beyond the instances at which the most operators of a lemma occur.
    pub generous: bool,
}

/// Asserts the lemmas, the polymorphic ones at the types at which their operators occur in the query.
/// An instance may bring new occurrences, which the next round serves.
pub(crate) fn assert_lemmas(translator: &mut Translator, lemmas: &[Arc<Fact>], reach: Reach) -> Result<()> {
    let (polymorphic, monomorphic): (Vec<_>, Vec<_>) =
        lemmas.iter().partition(|fact| !fact.params().is_empty());
    let shapes: Vec<Shape> = polymorphic.iter().map(|fact| Shape::of(fact)).collect();
    let mut done = FxHashSet::default();
    for fact in monomorphic {
        if !translator.is_full() {
            translator.assert_lemma(fact, &[])?;
        }
    }
    for round in 0..reach.rounds {
        let mut chosen = Vec::new();
        for (fact, shape) in polymorphic.iter().zip(&shapes) {
            let new = shape
                .choices(translator, reach.generous)
                .into_iter()
                .filter(|types| !done.contains(&(fact.path, types.clone())));
            chosen.extend(new.take(PER_LEMMA).enumerate().map(|(rank, types)| (rank, fact, types)));
        }
        chosen.sort_by_key(|(rank, ..)| *rank);
        chosen.truncate(PER_ROUND + if round == 0 { 2 * polymorphic.len() } else { 0 });
        for (_, fact, types) in chosen {
            if translator.is_full() {
                return Ok(());
            }
            translator.assert_lemma(fact, &types)?;
            done.insert((fact.path, types));
        }
    }
    Ok(())
}

/// Where the type parameters of a lemma occur.
struct Shape<'a> {
    params: &'a [Var],
    operators: Vec<(Path, &'a [Type])>,
    /// The types of its variables, for parameters that no operator determines.
    variables: Vec<&'a Type>,
}

/// A type for some parameters, and how many of the lemma's operators then occur in the query.
#[derive(Clone)]
struct Choice {
    types: Vec<Option<Type>>,
    score: usize,
}

impl<'a> Shape<'a> {
    fn of(fact: &'a Fact) -> Shape<'a> {
        let mut shape = Shape { params: fact.params(), operators: Vec::new(), variables: Vec::new() };
        fact.statement().visit(|term| {
            match term.kind() {
                TermKind::Op(path, types) if term.info().has(Contents::TYPE_VAR) => match path.known() {
                    Some(Known::Eq) => shape.variables.extend(types.iter()),
                    _ => shape.operators.push((*path, types)),
                },
                TermKind::Quant(_, binder, _) => {
                    if let Sort::Value(ty) = &binder.sort {
                        shape.variables.push(ty);
                    }
                }
                _ => {}
            }
            term.info().has(Contents::TYPE_VAR)
        });
        // A bare parameter matches every type, so it is the last resort.
        shape.variables.sort_by_key(|ty| matches!(ty.shape(), TypeKind::Var(_)));
        shape
    }

    /// The type arguments worth trying, best first.
    fn choices(&self, translator: &Translator, generous: bool) -> Vec<Vec<Type>> {
        let mut choices = vec![Choice { types: vec![None; self.params.len()], score: 0 }];
        for (path, patterns) in &self.operators {
            let occurrences = translator.instances.iter().filter(|(found, _)| found == path);
            let occurrences: Vec<&[Type]> = occurrences.map(|(_, types)| types.as_slice()).collect();
            choices = self.refine(choices, patterns, &occurrences);
        }
        let types: Vec<&[Type]> = translator.types.iter().map(std::slice::from_ref).collect();
        let best = choices.iter().map(|choice| choice.score).max().unwrap_or(0);
        if best > 0 {
            choices.retain(|choice| choice.score >= if generous { 1 } else { best });
        } else if !self.operators.is_empty() {
            // No operator of the lemma occurs: only a type built by a constructor is evidence enough.
            let telling = self.variables.iter().filter(|ty| matches!(ty.shape(), TypeKind::Con(..)));
            choices =
                telling.fold(choices, |choices, ty| self.refine(choices, std::slice::from_ref(ty), &types));
            choices.retain(|choice| choice.score > 0);
        }
        for ty in &self.variables {
            if choices.iter().any(Choice::is_complete) {
                break;
            }
            choices = self.refine(choices, std::slice::from_ref(ty), &types);
        }
        choices.into_iter().filter_map(|choice| choice.types.into_iter().collect()).collect()
    }

    /// Adds each way to extend a choice so that `patterns` become one of the `occurrences`.
    fn refine(&self, mut choices: Vec<Choice>, patterns: &[Type], occurrences: &[&[Type]]) -> Vec<Choice> {
        for choice in choices.clone() {
            for occurrence in occurrences {
                let mut extended = Choice { types: choice.types.clone(), score: choice.score + 1 };
                if !patterns
                    .iter()
                    .zip(*occurrence)
                    .all(|(p, ty)| self.fit(p.canonical(), ty, &mut extended.types))
                {
                    continue;
                }
                match choices.iter_mut().find(|known| known.types == extended.types) {
                    Some(known) => known.score = known.score.max(extended.score),
                    None => choices.push(extended),
                }
            }
        }
        choices.sort_by_key(|choice| std::cmp::Reverse(choice.score));
        choices.truncate(BEAM);
        choices
    }

    fn fit(&self, pattern: &Type, ty: &Type, chosen: &mut [Option<Type>]) -> bool {
        let same_head = match (pattern.kind(), ty.kind()) {
            _ if !pattern.info().has(Contents::TYPE_VAR) => return pattern == ty,
            (TypeKind::Var(var), _) => {
                let slot = self.params.iter().zip(chosen).find(|(param, _)| *param == var);
                return slot.map_or(pattern == ty, |(_, slot)| slot.get_or_insert_with(|| ty.clone()) == ty);
            }
            (TypeKind::Con(a, _), TypeKind::Con(b, _)) => a == b,
            (TypeKind::Tuple(a), TypeKind::Tuple(b)) => a.len() == b.len(),
            (TypeKind::Fun(..), TypeKind::Fun(..)) => true,
            _ => false,
        };
        same_head && deep(|| pattern.children().zip(ty.children()).all(|(p, ty)| self.fit(p, ty, chosen)))
    }
}

impl Choice {
    fn is_complete(&self) -> bool {
        self.types.iter().all(Option::is_some)
    }
}
