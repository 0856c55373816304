//! Checks a script against the bundled library, and asserts on the result.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use ec_verifier::{Answer, Options, Report, Severity, Source, Status, Verifier};

const NO_TYPES: &str = "Type variables: <none> ";

static VERIFIER: LazyLock<Verifier> = LazyLock::new(|| Verifier::new(options()));

/// One thread for each test, as the tests themselves run in parallel.
pub fn options() -> Options {
    let mut options = Options::default();
    options.jobs = Some(NonZeroUsize::MIN);
    options
}

/// The one that the tests share.
pub fn verifier() -> &'static Verifier {
    &VERIFIER
}

pub fn check(script: &str) -> Report {
    VERIFIER.check_source(source(script))
}

/// The script has no error, and every lemma in it is proved.
#[track_caller]
pub fn accepts(script: &str) {
    assert_proved(&check(script));
}

/// The script's first error contains `reason`, in its text `code: message`.
#[track_caller]
pub fn refuses(script: &str, reason: &str) {
    assert_refused(&check(script), reason);
}

/// The goals at the end of a script that stops inside a proof, each whole and on one line.
#[track_caller]
pub fn goals(script: &str) -> Vec<String> {
    let Answer { value: goals, report, .. } = VERIFIER.goals(source(script), script.len());
    assert_accepted(&report);
    goals.iter().map(|goal| one_line(&goal.to_string())).collect()
}

/// The script stops inside a proof, with these goals. Each is a conclusion, or a context, three dashes or more
/// and a conclusion. White space is not compared, nor the line that says that there are no type variables.
#[track_caller]
pub fn leaves(script: &str, expected: &[&str]) {
    let goals = goals(script);
    let agrees = |(goal, expected): (&String, &&str)| {
        let ((context, conclusion), (wanted_context, wanted)) = (split_goal(goal), split_goal(expected));
        conclusion == wanted && (wanted_context.is_none() || context == wanted_context)
    };
    let all_agree = goals.len() == expected.len() && goals.iter().zip(expected).all(agrees);
    let shown: Vec<_> =
        goals.iter().map(|goal| goal.replace(NO_TYPES, "").replace(&"-".repeat(69), "")).collect();
    assert!(all_agree, "expected {expected:#?}\nbut got {shown:#?}");
}

/// What the script's `print`, `search` and `locate` commands say, each on one line.
#[track_caller]
pub fn output(script: &str) -> Vec<String> {
    let report = check(script);
    assert_accepted(&report);
    let diagnostics = report.files.iter().flat_map(|file| &file.diagnostics);
    diagnostics
        .filter(|diagnostic| diagnostic.severity == Severity::Info)
        .map(|info| one_line(&info.message))
        .collect()
}

#[track_caller]
pub fn assert_accepted(report: &Report) {
    assert!(report.is_accepted(), "{}", describe(report));
}

#[track_caller]
pub fn assert_proved(report: &Report) {
    let unproved = report.count(Status::Admitted) + report.count(Status::Unchecked);
    assert!(report.is_accepted() && unproved == 0, "not all is proved:\n{}", describe(report));
}

#[track_caller]
pub fn assert_refused(report: &Report, reason: &str) {
    let Some(error) = report.errors().next() else {
        panic!("accepted, but should be refused with: {reason}")
    };
    let text = one_line(&format!("{}: {}", error.code.as_str(), error.message));
    let is_given = text.contains(reason) || text.replace('`', "").contains(reason);
    assert!(is_given, "should be refused with: {reason}\n{}", describe(report));
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The context, if one is written, and the conclusion.
fn split_goal(goal: &str) -> (Option<String>, String) {
    let words: Vec<&str> = goal.trim_start().trim_start_matches(NO_TYPES).split_whitespace().collect();
    match words.iter().position(|word| word.len() >= 3 && word.bytes().all(|byte| byte == b'-')) {
        Some(rule) => (Some(words[..rule].concat()), words[rule + 1..].concat()),
        None => (None, words.concat()),
    }
}

fn source(script: &str) -> Source {
    // No folder has this name, so the script has no neighbours to require.
    Source::new("<test>/Test.ec", script)
}

fn describe(report: &Report) -> String {
    let mut text = String::new();
    for file in &report.files {
        for diagnostic in &file.diagnostics {
            let (path, line) =
                (file.source.path().display(), file.source.location(diagnostic.span.start).line);
            let quoted = &file.source.text()[diagnostic.span.clone()];
            text += &format!(
                "{path}:{line}: at `{quoted}`: {}: {}\n",
                diagnostic.code.as_str(),
                diagnostic.message
            );
            text += diagnostic.goal.as_deref().unwrap_or_default();
        }
    }
    text
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
