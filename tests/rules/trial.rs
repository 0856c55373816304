//! The property: when a tactic applies and the model finds all that it leaves true, the goal is true.

use std::sync::LazyLock;

use ec_core::{Code, Comparison, Contents, Goal, Logic, Term};
use ec_model::generate::PRELUDE;
use ec_model::{Settings, Verdict, decide};
use ec_phl::NonNegative;

use super::session::Session;
use super::unknown_code::stand_ins;

/// In a template, what follows this is the tactic under test. `NonNegative` stands for that rule, which a script
/// reaches only together with a solver.
pub const TESTED: &str = "(* tested *)";
pub const EXTRAS: &str = "require import Xreal StdBigop FelTactic RealSeries. import Bigreal.\n";

/// A few large cases would take most of the time, and a fault shows in small ones too.
const PREMISE_STEPS: u64 = 30_000;
const GOAL_STEPS: u64 = 300_000;

pub static START: LazyLock<Session> = LazyLock::new(|| Session::new(&format!("{PRELUDE}{EXTRAS}")));

/// A case in which the tactic applied, and all its premises and its conclusion are true.
pub struct Applicable {
    pub rules: Vec<&'static str>,
    /// Whether the conclusion holds whatever the program does, as when its precondition is `false`.
    pub is_trivial: bool,
    /// The sentences before the tactic, each with the state after it.
    pub setup: Vec<(String, Session)>,
}

/// The script without the oracles that it does not call, so that they do not make it differ from another.
pub fn without_unused(script: &str) -> String {
    let is_unused = |sentence: &str| {
        let unused = |name| !script.contains(&format!("{name}.f")) && !script.contains(&format!("({name})"));
        ["P", "Q"].iter().any(|name| sentence.starts_with(&format!("module {name} ")) && unused(name))
    };
    let mut text = script.to_owned();
    let spans: Vec<_> = ec_syntax::sentences(script).take(2).map(|sentence| sentence.span.range()).collect();
    spans
        .into_iter()
        .rev()
        .filter(|span| is_unused(&script[span.clone()]))
        .for_each(|span| drop(text.drain(span)));
    text
}

/// Fails if the premises are true and the conclusion false. The sentences that begin `earlier` are not run again.
pub fn trial(
    start: &Session,
    earlier: &[(String, Session)],
    script: &str,
    seed: u64,
) -> Result<Option<Applicable>, String> {
    let (text, tactic) = script.split_once(TESTED).unwrap();
    let sentences: Vec<&str> =
        ec_syntax::sentences(text).map(|sentence| &text[sentence.span.range()]).collect();
    let shared =
        earlier.iter().zip(&sentences).take_while(|((known, _), sentence)| known == *sentence).count();
    let mut setup = earlier[..shared].to_vec();
    let mut session = setup.last().map_or(start, |(_, session)| session).clone();
    for sentence in &sentences[shared..] {
        match session.run(sentence) {
            Err(error) if error.code() == Code::Tactic => return Ok(None),
            result => result.map_err(|error| format!("the set-up fails: {error:?}"))?,
        }
        setup.push((sentence.to_string(), session.clone()));
    }
    let Some(goal) = session.goals().first().cloned() else { return Ok(None) };
    let (others, before) = (session.goals().len() - 1, session.clone());
    let direct = tactic.trim() == "NonNegative.";
    let outcome = match direct {
        true => goal.apply(&NonNegative).map(|step| step.goals().to_vec()).map_err(Into::into),
        false => session.run(tactic).map(|()| session.goals()[..session.goals().len() - others].to_vec()),
    };
    let mut premises = match outcome {
        Err(error) if error.code() == Code::Internal => return Err(format!("{error:?}")),
        Err(_) => return Ok(None),
        Ok(premises) => premises,
    };
    // Programs cost the most, so they come last.
    premises.sort_by_key(|premise| premise.conclusion().info().has(Contents::PROGRAM));
    let for_premises = settings(seed, PREMISE_STEPS);
    if !premises.iter().all(|premise| is_true(premise, &goal, &for_premises)) {
        return Ok(None);
    }
    match decide(&goal, &settings(seed, GOAL_STEPS)) {
        Verdict::Fails(findings) => {
            Err(format!("UNSOUND: the premises hold, but not the goal: {findings:?}"))
        }
        Verdict::Holds(_) | Verdict::HoldsOnSamples(_) => {
            let (mut rules, earlier) = (session.rules(), before.rules());
            rules.retain(|rule| !earlier.contains(rule));
            rules.extend(direct.then_some("NonNegative"));
            Ok(Some(Applicable { rules, is_trivial: is_trivial(goal.conclusion()), setup }))
        }
        _ => Ok(None),
    }
}

fn is_trivial(conclusion: &Term) -> bool {
    let Some(judgement) = conclusion.as_judgement() else { return false };
    let is_one_of = |bound: &Term, values: [Term; 2]| values.contains(bound);
    judgement.pre.is_false()
        || match &judgement.logic {
            Logic::Hoare { raises } => judgement.post.is_true() && raises.is_empty(),
            Logic::Phoare { comparison: Comparison::AtMost, bound } => {
                judgement.post.is_false() || is_one_of(bound, [1, 2].map(Term::real))
            }
            Logic::Phoare { comparison: Comparison::AtLeast, bound } => {
                is_one_of(bound, [Term::real(0), Term::real_opp(Term::real(1))])
            }
            Logic::Phoare { .. } => judgement.post.is_false(),
            Logic::Ehoare => {
                judgement.pre.as_known().is_some_and(|(op, _)| op == ec_core::Known::XrealInfinite)
            }
            _ => false,
        }
}

fn settings(seed: u64, steps: u64) -> Settings {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.shared_globals = ["a", "b"].map(|name| START.root().child("G").child(name)).into();
    settings.steps = steps;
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
    holds(settings)
        .unwrap_or_else(|| stand_ins(goal, premise).is_some_and(|codes| codes.into_iter().all(holds_of)))
}
