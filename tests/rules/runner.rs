//! Draws the cases of a family, counts those that test a rule, and shrinks one that fails.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use ec_core::measuring_effort;
use ec_model::generate::{PRELUDE, Script, scripts};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner};

use super::session::Session;
use super::trial::{Applicable, EXTRAS, START, trial, without_unused};

/// How many neighbours are drawn on a walk from a fresh case.
const WALK: usize = 40;
/// A family whose rules are scarce goes on for this many draws for each case that they must have.
const PERSISTENCE: u64 = 2_000;
/// What the work that the kernel does not count is worth in steps.
const DRAW_STEPS: u64 = 500;
const SOLVER_STEPS: u64 = 500_000;

struct Fuzzer {
    start: Session,
    runner: TestRunner,
    /// A name for the script of a failure.
    name: &'static str,
    /// The hashes of the scripts so far. None is run or counted twice.
    seen: HashSet<u64>,
    drawn: u64,
    applicable: u64,
    trivial: u64,
    by_rule: BTreeMap<&'static str, u64>,
}

/// Fuzzes the templates, which must exercise `rules`. `docs/trust.md` has the settings that make a longer run.
#[track_caller]
pub fn fuzz(rules: &[&'static str], templates: &[String]) {
    let (effort, fewest) = (effort() * 1_000_000, fewest());
    let needs_solver = rules.contains(&"Refutation");
    let max_shrink_iters = shrinks() as u32;
    let mut fuzzer = Fuzzer {
        start: START.with_solver(needs_solver),
        runner: TestRunner::new_with_rng(Config { max_shrink_iters, ..Config::default() }, rng()),
        name: rules.first().unwrap_or(&"Ambient"),
        seen: HashSet::new(),
        drawn: 0,
        applicable: 0,
        trivial: 0,
        by_rule: rules.iter().map(|rule| (*rule, 0)).collect(),
    };
    let scarce = |fuzzer: &Fuzzer| Vec::from_iter(rules.iter().filter(|rule| fuzzer.by_rule[*rule] < fewest));
    let (mut spent, draw_steps) = (0, if needs_solver { SOLVER_STEPS } else { DRAW_STEPS });
    while spent + fuzzer.drawn * draw_steps < effort
        || !scarce(&fuzzer).is_empty() && fuzzer.drawn < PERSISTENCE * fewest
    {
        spent += measuring_effort(|| templates.iter().for_each(|template| fuzzer.explore(template))).1;
    }
    let Fuzzer { drawn, applicable, trivial, by_rule, .. } = &fuzzer;
    let family = std::thread::current().name().unwrap_or_default().to_owned();
    let different = fuzzer.seen.len();
    println!(
        "{family}: {drawn} drawn, {different} different, {applicable} applicable, {trivial} trivial: {by_rule:?}"
    );
    assert!(scarce(&fuzzer).is_empty(), "too few cases of {:?} had true premises", scarce(&fuzzer));
}

pub fn effort() -> u64 {
    setting("EC_FUZZ_EFFORT", 4)
}

pub fn fewest() -> u64 {
    setting("EC_FUZZ_FEWEST", 10)
}

pub fn shrinks() -> u64 {
    setting("EC_FUZZ_SHRINKS", 5000)
}

pub fn rng() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &setting("EC_FUZZ_SEED", 0).to_le_bytes().repeat(4))
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

impl Fuzzer {
    /// Draws a fresh case and, if it tests its rule, walks from it through neighbours that do too.
    fn explore(&mut self, template: &str) {
        let is_telling = |(_, case): &(Script, Applicable)| !case.is_trivial;
        let Some(mut here) = self.draw(&scripts(template), &[]).filter(is_telling) else { return };
        for _ in 0..WALK {
            here = self.draw(&here.0.neighbours(), &here.1.setup).filter(is_telling).unwrap_or(here);
        }
    }

    fn draw(
        &mut self,
        strategy: &impl Strategy<Value = Script>,
        earlier: &[(String, Session)],
    ) -> Option<(Script, Applicable)> {
        self.drawn += 1;
        let tree = strategy.new_tree(&mut self.runner).unwrap();
        let script = tree.current();
        let text = without_unused(script.text().unwrap());
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&text);
        if !self.seen.insert(hash) {
            return None;
        }
        let seed = hash % 8;
        let case = trial(&self.start, earlier, &text, seed).unwrap_or_else(|_| self.fail(tree, seed))?;
        self.applicable += 1;
        self.trivial += u64::from(case.is_trivial);
        case.rules.iter().for_each(|rule| *self.by_rule.entry(rule).or_default() += 1);
        Some((script, case))
    }

    fn fail(&mut self, tree: impl ValueTree<Value = Script>, seed: u64) -> ! {
        let text = |script: &Script| without_unused(script.text().unwrap());
        let test =
            |script| trial(&self.start, &[], &text(&script), seed).map(drop).map_err(TestCaseError::fail);
        let Err(TestError::Fail(reason, script)) = self.runner.run_one(tree, test) else {
            panic!("a failure does not repeat")
        };
        let (path, script) = (format!("{}/{}.ec", env!("CARGO_TARGET_TMPDIR"), self.name), text(&script));
        std::fs::write(&path, format!("{PRELUDE}{EXTRAS}{script}\nabort.\n")).unwrap();
        panic!("{reason}\nin {path}:\n{script}");
    }
}
