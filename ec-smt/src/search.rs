//! One solver call: attempts, until enough provers have closed the goal.

use std::hash::BuildHasher;
use std::time::Duration;

use ec_core::{Dependency, Env, Error, Path, Result, error};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::lemmas::Lemmas;
use crate::problem::Problem;
use crate::solver::{self, Answer, Run};
use crate::strategy::{PLAIN, QUICK, Strategy, THOROUGH, WIDE};
use crate::{Options, Prover, trim};

/// The wall clock allows this many times what the steps usually take.
const PATIENCE: u32 = 10;
const SHORTEST_WAIT: Duration = Duration::from_secs(2);

pub(crate) struct Search<'a> {
    env: &'a Env,
    problem: &'a Problem,
    options: &'a Options,
    lemmas: Lemmas<'a>,
    /// The lemmas and provers of the attempts that succeeded.
    used: Vec<Dependency>,
    failures: Vec<(Prover, Answer)>,
    /// The steps with which each query has failed, by a hash of its text and settings.
    tried: FxHashMap<u64, u32>,
}

impl<'a> Search<'a> {
    /// What the proof rests on, or why none was found.
    pub fn run(env: &'a Env, problem: &'a Problem, options: &'a Options) -> Result<Vec<Dependency>> {
        let lemmas = Lemmas::new(env, problem, options)?;
        let (used, failures, tried) = Default::default();
        let mut search = Search { env, problem, options, lemmas, used, failures, tried };
        if options.quorum <= 1 {
            return if search.closes(&options.provers)? { Ok(search.used) } else { Err(search.failure(0)) };
        }
        let mut agreed = 0;
        for prover in Prover::ALL.into_iter().filter(|prover| options.provers.contains(prover)) {
            if search.closes(&[prover])? {
                search.failures.retain(|(failed, _)| *failed != prover);
                agreed += 1;
            }
            if agreed >= options.quorum {
                return Ok(search.used);
            }
        }
        Err(search.failure(agreed))
    }

    fn closes(&mut self, provers: &[Prover]) -> Result<bool> {
        if self.any(QUICK, provers, self.problem)? {
            return Ok(true);
        }
        let parts = self.problem.parts();
        if parts.len() > 1 && self.closes_all(provers, &parts)? {
            return Ok(true);
        }
        // The other conjuncts may hold the terms that a part needs for its instances.
        self.any(THOROUGH, provers, self.problem)
    }

    fn closes_all(&mut self, provers: &[Prover], parts: &[Problem]) -> Result<bool> {
        let before = self.used.len();
        for part in parts {
            if !self.any(QUICK, provers, part)? && !self.any(THOROUGH, provers, part)? {
                self.used.truncate(before);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn any(&mut self, strategies: &[Strategy], provers: &[Prover], problem: &Problem) -> Result<bool> {
        for strategy in strategies.iter().filter(|strategy| provers.contains(&strategy.prover)) {
            if self.attempt(strategy, problem)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn attempt(&mut self, strategy: &Strategy, problem: &Problem) -> Result<bool> {
        let Strategy { prover, settings, encoding, reach, effort, .. } = *strategy;
        let lemmas = self.lemmas.take(strategy.lemmas);
        let query = problem.query(self.env, &lemmas, encoding, reach)?;
        let text = query.to_string();
        let milliseconds = effort.saturating_mul(self.options.timeout.max(1));
        let steps = milliseconds.saturating_mul(prover.pace());
        let time = SHORTEST_WAIT + Duration::from_millis(milliseconds.into()) * PATIENCE;

        // Strategies often agree on a small goal, whose query no encoding changes.
        let spent = self.tried.entry(FxBuildHasher.hash_one((prover.name(), settings, &text))).or_default();
        if *spent >= steps {
            return Ok(false);
        }
        let run = Run { prover, settings, steps, time };
        let answer = run.decide(&query, &text);
        if answer == Answer::Stuck && self.failures.contains(&(prover, Answer::Stuck)) {
            // Once may be one procedure's fault. By now, each attempt would leave another thread behind.
            return Err(error!(Limit, format!("{prover} does not stop on this goal")));
        }
        if answer != Answer::Unsatisfiable {
            *spent = if answer == Answer::GaveUp { u32::MAX } else { steps };
            self.failures.push((prover, answer));
            return Ok(false);
        }
        let given: Vec<Path> = query.lemmas.iter().map(|(_, lemma)| *lemma).collect();
        let trimmed = self.options.trim_lemmas.then(|| trim::used_lemmas(run, query)).flatten();
        self.used.extend(trimmed.unwrap_or(given).into_iter().map(Dependency::Fact));
        self.used.push(Dependency::Prover(prover.name().into()));
        Ok(true)
    }

    fn failure(&self, agreed: usize) -> Error {
        let reasons: Vec<String> = Prover::ALL.into_iter().filter_map(|prover| self.reason(prover)).collect();
        let verdict = match agreed {
            0 => "cannot prove the goal".to_owned(),
            _ => format!(
                "only {agreed} of the {} provers that must agree proved the goal",
                self.options.quorum
            ),
        };
        error!(
            Smt,
            format!("{verdict}: {}", reasons.join("; ")),
            self.save_query().unwrap_or_default(),
            crate::GUESS
        )
    }

    fn reason(&self, prover: Prover) -> Option<String> {
        let answers = self.failures.iter().filter(|(failed, _)| *failed == prover).map(|(_, answer)| answer);
        let most_telling = answers.min_by_key(|answer| match answer {
            Answer::OutOfSteps => 0,
            Answer::OutOfTime | Answer::Stuck => 1,
            Answer::GaveUp => 2,
            _ => 3,
        })?;
        Some(match most_telling {
            Answer::OutOfSteps => format!("the budget of {prover} ran out (`timeout=n` raises it)"),
            Answer::OutOfTime | Answer::Stuck => {
                format!("the time of {prover} ran out (`timeout=n` raises it)")
            }
            Answer::Failed(why) => format!("{prover} failed: {why}"),
            _ => format!("{prover} gave up"),
        })
    }

    /// Writes the query if the options ask for it, and says where.
    fn save_query(&self) -> Option<String> {
        let folder = self.options.save_failures.as_ref()?;
        let query = self.problem.query(self.env, &self.lemmas.take(usize::MAX), PLAIN, WIDE).ok()?;
        let script = solver::script(&query.to_string());
        let path = folder.join(format!("{:016x}.smt2", FxBuildHasher.hash_one(&script)));
        Some(match std::fs::create_dir_all(folder).and_then(|()| std::fs::write(&path, script)) {
            Ok(()) => format!("; the query is in {}", path.display()),
            Err(error) => format!("; cannot save the query in {}: {error}", path.display()),
        })
    }
}
