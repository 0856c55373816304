//! The lemmas of a call, in the order in which attempts take them.

use std::cell::OnceCell;
use std::sync::Arc;

use ec_core::{Env, Fact, Path, Result, Term};

use crate::problem::Problem;
use crate::{Options, relevance};

/// Up to this many named lemmas go into every attempt. More, as from a whole theory, are ranked first.
const FEW: usize = 25;

pub(crate) struct Lemmas<'a> {
    env: &'a Env,
    problem: &'a Problem,
    options: &'a Options,
    always: Vec<Arc<Fact>>,
    many: Vec<Arc<Fact>>,
    /// Computed when an attempt first wants some: most goals never need it.
    ranked: OnceCell<Vec<Arc<Fact>>>,
}

impl<'a> Lemmas<'a> {
    pub fn new(env: &'a Env, problem: &'a Problem, options: &'a Options) -> Result<Lemmas<'a>> {
        let facts =
            |paths: &[Path]| paths.iter().map(|path| env.fact(*path).cloned()).collect::<Result<Vec<_>>>();
        let (mut always, mut many) = (facts(&options.lemmas)?, facts(&options.theory_lemmas)?);
        if always.len() + many.len() <= FEW {
            always.append(&mut many);
        }
        Ok(Lemmas { env, problem, options, always, many, ranked: OnceCell::new() })
    }

    /// The lemmas that were named one by one, and the `count` most relevant others.
    pub fn take(&self, count: usize) -> Vec<Arc<Fact>> {
        let others = if count == 0 { &[][..] } else { self.ranked.get_or_init(|| self.rank()) };
        self.always.iter().chain(others.iter().take(count)).cloned().collect()
    }

    fn rank(&self) -> Vec<Arc<Fact>> {
        let Lemmas { env, problem, options, .. } = *self;
        let statements = self.always.iter().map(|fact| fact.statement());
        let formulas: Vec<&Term> =
            problem.hypotheses.iter().chain(statements).chain([&problem.conclusion]).collect();
        let (mut ranked, remote) = relevance::select(env, &formulas, self.many.iter(), usize::MAX);
        let room = options.max_selected.saturating_sub(self.always.len() + self.many.len());
        if room > 0 {
            let candidates = env.facts().filter(|fact| {
                !fact.nosmt
                    && !options.lemmas.contains(&fact.path)
                    && !options.theory_lemmas.contains(&fact.path)
                    && !options.unwanted.contains(&fact.path)
            });
            ranked.extend(relevance::select(env, &formulas, candidates, room).0);
        }
        ranked.extend(remote);
        ranked
    }
}
