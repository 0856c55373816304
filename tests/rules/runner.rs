//! The property: when a tactic applies and the model finds all that it leaves true, the goal is true.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use ec_core::{Code, Goal};
use ec_model::generate::{PRELUDE, scripts};
use ec_model::{Settings, Verdict, decide};
use proptest::test_runner::{Config, RngAlgorithm, TestCaseError, TestError, TestRng, TestRunner};

use super::session::Session;
use super::unknown_code::stand_ins;

/// In a template, what follows this is the tactic under test.
pub const TESTED: &str = "(* tested *)";
const EXTRAS: &str = "require import Xreal StdBigop FelTactic RealSeries. import Bigreal.\n";

/// Of each rule, the fewest cases in which it must apply with all its premises true.
const FEWEST_CASES: usize = 10;
const CASES: u32 = 500;
/// A family goes on, to this many times its cases, until each of its rules has enough.
const PERSISTENCE: u32 = 40;

static START: LazyLock<Session> = LazyLock::new(|| Session::new(&format!("{PRELUDE}{EXTRAS}")));

/// Fuzzes the templates, which must exercise `rules`. `EC_FUZZ_CASES` and `EC_FUZZ_SEED` make a longer run.
#[track_caller]
pub fn fuzz(rules: &[&str], templates: &[String]) {
    let setting = |name: &str, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (cases, seed): (u32, u32) = (setting("EC_FUZZ_CASES", CASES), setting("EC_FUZZ_SEED", 0));
    // A solver call that fails costs as much as many other cases.
    let needs_solver = rules.iter().any(|rule| ["Refutation", "NonNegative"].contains(rule));
    let (start, thinning) = (START.with_solver(needs_solver), if needs_solver { 10 } else { 1 });
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(8));
    let counts = RefCell::new(BTreeMap::<&str, usize>::new());
    let is_scarce = |rule: &&&str| counts.borrow().get(**rule).is_none_or(|count| *count < FEWEST_CASES);
    for round in 0..PERSISTENCE {
        for template in templates {
            let cases = (if round == 0 { cases } else { CASES }).div_ceil(thinning * templates.len() as u32);
            let config = Config {
                cases,
                max_shrink_iters: setting("EC_FUZZ_SHRINKS", 5000),
                failure_persistence: None,
                ..Config::default()
            };
            let mut runner = TestRunner::new_with_rng(config, rng.clone());
            let result = runner.run(&(scripts(template), 0..8u64), |(script, seed)| {
                let applied = trial(start.clone(), &script.unwrap(), seed).map_err(TestCaseError::fail)?;
                applied.into_iter().for_each(|rule| *counts.borrow_mut().entry(rule).or_default() += 1);
                Ok(())
            });
            if let Err(TestError::Fail(reason, (script, _))) = result {
                let path =
                    format!("{}/{}.ec", env!("CARGO_TARGET_TMPDIR"), rules.first().unwrap_or(&"Ambient"));
                let script = script.unwrap_or_default();
                std::fs::write(&path, format!("{PRELUDE}{EXTRAS}{script}\nabort.\n")).unwrap();
                panic!("{reason}\nin {path}:\n{script}");
            }
            rng = runner.new_rng();
        }
        if !rules.iter().any(|rule| is_scarce(&rule)) {
            break;
        }
    }
    println!("cases with true premises: {:?}", counts.borrow());
    let scarce: Vec<_> = rules.iter().filter(is_scarce).collect();
    assert!(scarce.is_empty(), "too few cases of {scarce:?} had true premises");
}

/// The rules that applied, and `any`, if the premises are true; an error if the conclusion is then false.
fn trial(mut session: Session, script: &str, seed: u64) -> Result<Vec<&'static str>, String> {
    let (setup, tactic) = script.split_once(TESTED).unwrap();
    match session.run(setup) {
        Err(error) if error.code() == Code::Tactic => return Ok(Vec::new()),
        result => result.map_err(|error| format!("the set-up fails: {error:?}"))?,
    }
    let Some(goal) = session.goals().first().cloned() else { return Ok(Vec::new()) };
    let (others, before) = (session.goals().len() - 1, session.clone());
    match session.run(tactic) {
        Err(error) if error.code() == Code::Internal => return Err(format!("{error:?}")),
        Err(_) => return Ok(Vec::new()),
        Ok(()) => {}
    }
    let settings = settings(seed);
    let premises = &session.goals()[..session.goals().len() - others];
    if !premises.iter().all(|premise| is_true(premise, &goal, &settings)) {
        return Ok(Vec::new());
    }
    match decide(&goal, &settings) {
        Verdict::Fails(findings) => {
            Err(format!("UNSOUND: the premises hold, but not the goal: {findings:?}"))
        }
        Verdict::Holds(_) | Verdict::HoldsOnSamples(_) => {
            let (mut rules, earlier) = (session.rules(), before.rules());
            rules.retain(|rule| !earlier.contains(rule));
            Ok([rules, vec!["any"]].concat())
        }
        _ => Ok(Vec::new()),
    }
}

fn settings(seed: u64) -> Settings {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.shared_globals = ["a", "b"].map(|name| START.root().child("G").child(name)).into();
    settings.steps = 300_000;
    settings
}

fn is_true(premise: &Goal, goal: &Goal, settings: &Settings) -> bool {
    let holds = |settings: &Settings| match decide(premise, settings) {
        Verdict::Holds(_) | Verdict::HoldsOnSamples(_) => Some(true),
        Verdict::Unknown(_) => None,
        _ => Some(false),
    };
    let holds_of = |code| {
        let mut settings = settings.clone();
        settings.unknown_code = Some(code);
        holds(&settings) == Some(true)
    };
    holds(settings).unwrap_or_else(|| stand_ins(goal).is_some_and(|codes| codes.into_iter().all(holds_of)))
}
