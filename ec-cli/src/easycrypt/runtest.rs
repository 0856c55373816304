//! `ec runtest`

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use clap::{Args, Parser};
use ec_verifier::{Code, Depth, Options, Report, Status, Verifier};
use serde_json::{Value, json};

use super::scenarios::{Case, Scenarios};
use super::{Flags, with_two_dashes};
use crate::{Verdict, human, json, read, unwritable, verifier};

#[derive(Args)]
pub struct Runtest {
    /// An INI file with a section [test-NAME] for each scenario
    config: PathBuf,
    /// The scenarios to run; !NAME withdraws one
    #[arg(value_name = "SCENARIO")]
    scenarios: Vec<String>,
    /// Write the result of each file there, as JSON, which is also YAML
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// How many files to check at once; 0 is one for each core
    #[arg(long, env = "ECRJOBS", value_name = "N", default_value_t = 0)]
    jobs: usize,
    #[arg(long, hide = true, alias = "bin-args")]
    raw_args: Vec<String>,
    #[command(flatten)]
    flags: Flags,
}

/// The `args` of a configuration.
#[derive(Parser)]
#[command(no_binary_name = true, args_override_self = true, disable_help_flag = true)]
struct Written {
    #[command(flatten)]
    flags: Flags,
}

struct Test {
    case: Case,
    /// The files of a scenario share it, and so the standard library.
    verifier: &'static Verifier,
    depth: Depth,
}

struct Outcome<'t> {
    test: &'t Test,
    report: Report,
    elapsed: Duration,
}

impl Runtest {
    pub fn run(self, out: &mut impl Write) -> io::Result<Verdict> {
        let scenarios = Scenarios::parse(read(&self.config)?.text())
            .map_err(|(line, why)| io::Error::other(format!("{}:{line}: {why}", self.config.display())))?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = if self.jobs == 0 { cores } else { self.jobs.min(1024) };
        let tests = self.tests(&scenarios, (cores / jobs).max(2))?;

        let mut outcomes = Vec::new();
        run_in_order(&tests, jobs, |outcome| {
            outcome.print(out, outcomes.len() + 1, tests.len())?;
            outcomes.push(outcome);
            Ok(())
        })?;
        let report = self.report.or_else(|| scenarios.common("report").first().map(PathBuf::from));
        if let Some(path) = report {
            std::fs::write(&path, format!("{:#}\n", records(&outcomes)))
                .map_err(|error| unwritable(&path, &error))?;
        }
        summary(out, &outcomes)
    }

    fn tests(&self, scenarios: &Scenarios, threads: usize) -> io::Result<Vec<Test>> {
        let known = scenarios.names();
        let wrong = |what: &str| {
            io::Error::other(format!(
                "{what}; the scenarios of {} are: {}",
                self.config.display(),
                known.join(", ")
            ))
        };
        let mut tests = Vec::new();
        for name in selected(&self.scenarios) {
            if !known.contains(&name) {
                return Err(wrong(&format!("there is no scenario `{name}`")));
            }
            let in_scenario =
                |error: io::Error| io::Error::new(error.kind(), format!("in the scenario `{name}`: {error}"));
            let mut options = self.options(scenarios, name).map_err(in_scenario)?;
            (options.jobs, options.cache_dir) = (NonZeroUsize::new(threads), None);
            let (depth, verifier) = (options.depth, verifier(options));
            let cases = scenarios.cases(name).map_err(in_scenario)?;
            tests.extend(cases.into_iter().map(|case| Test { case, verifier, depth }));
        }
        if tests.is_empty() { Err(wrong("nothing was verified: no file is selected")) } else { Ok(tests) }
    }

    /// The command line comes after the section `default`, and before the scenario.
    fn options(&self, scenarios: &Scenarios, name: &str) -> io::Result<Options> {
        let mut options = self.flags.initial_options();
        written(&scenarios.common("args"))?.apply(&mut options)?;
        self.flags.apply(&mut options)?;
        written(&self.raw_args)?.apply(&mut options)?;
        written(&scenarios.arguments(name))?.apply(&mut options)?;
        Ok(options)
    }
}

fn selected(words: &[String]) -> Vec<&str> {
    let mut names = Vec::new();
    for word in words {
        match word.strip_prefix('!') {
            Some(withdrawn) => names.retain(|name| *name != withdrawn),
            None if names.contains(&word.as_str()) => {}
            None => names.push(word.as_str()),
        }
    }
    names
}

fn written(words: &[impl AsRef<str>]) -> io::Result<Flags> {
    let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    let parsed = Written::try_parse_from(with_two_dashes(words.iter().map(OsString::from).collect()));
    parsed.map(|written| written.flags).map_err(|error| {
        let error = error.to_string();
        let why = error.lines().next().unwrap_or_default().trim_start_matches("error: ");
        io::Error::other(format!("cannot use the arguments `{}`: {why}", words.join(" ")))
    })
}

/// Runs several tests at once, and hands over their outcomes in the order of the tests.
fn run_in_order<'t>(
    tests: &'t [Test],
    jobs: usize,
    mut receive: impl FnMut(Outcome<'t>) -> io::Result<()>,
) -> io::Result<()> {
    let next = &AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, jobs.min(tests.len())) {
            std::thread::Builder::new().spawn_scoped(scope, move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    if tests.get(index).is_none_or(|test| sender.send((index, test.run())).is_err()) {
                        break;
                    }
                }
            })?;
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, outcome) in receiver {
            early.insert(index, outcome);
            while let Some(outcome) = early.remove(&due) {
                receive(outcome)?;
                due += 1;
            }
        }
        Ok(())
    })
}

impl Test {
    fn run(&self) -> Outcome<'_> {
        let start = Instant::now();
        let report = self.verifier.check(&[&self.case.path]);
        Outcome { test: self, report, elapsed: start.elapsed() }
    }
}

impl Outcome<'_> {
    fn path(&self) -> &Path {
        &self.test.case.path
    }

    /// A file that must fail has to be wrong: it is not enough that `ec` cannot check it.
    fn is_success(&self) -> bool {
        let is_fault = |code| matches!(code, Code::Syntax | Code::Type | Code::Tactic | Code::Smt);
        match self.test.case.must_pass {
            true => self.report.is_accepted(),
            false => self.report.errors().any(|error| is_fault(error.code)),
        }
    }

    fn print(&self, out: &mut impl Write, number: usize, total: usize) -> io::Result<()> {
        let remark = match (self.test.case.must_pass, self.is_success(), self.report.count(Status::Admitted))
        {
            (false, true, _) => ", refused as it must be".to_owned(),
            (false, false, _) => ", which must be refused".to_owned(),
            (true, _, 0) => String::new(),
            (true, _, admitted) => format!(", {admitted} admitted"),
        };
        let (mark, width) = (if self.is_success() { "ok" } else { "FAILED" }, total.to_string().len());
        let seconds = self.elapsed.as_secs_f64();
        writeln!(
            out,
            "[{number:width$}/{total}] {mark:6} {seconds:6.2} s  {}{remark}",
            self.path().display()
        )?;
        out.flush()?;
        if self.is_success() { Ok(()) } else { human::errors(&self.report) }
    }
}

fn summary(out: &mut impl Write, outcomes: &[Outcome]) -> io::Result<Verdict> {
    let failed: Vec<_> = outcomes.iter().filter(|outcome| !outcome.is_success()).collect();
    writeln!(out, "{} of {} passed", outcomes.len() - failed.len(), human::counted(outcomes.len(), "file"))?;
    failed.iter().try_for_each(|outcome| writeln!(out, "failed: {}", outcome.path().display()))?;
    let weak = outcomes.iter().filter(|outcome| outcome.test.depth < Depth::Full).count();
    if let Some(text) = human::disclaimer(Depth::Tactics).filter(|_| weak > 0) {
        writeln!(out, "in {}, {text}", human::counted(weak, "file"))?;
    }
    Ok(if failed.is_empty() { Verdict::Accepted } else { Verdict::Refused })
}

/// A record for each folder, with the fields of EasyCrypt's report.
fn records(outcomes: &[Outcome]) -> Value {
    let seconds = |elapsed: Duration| format!("{:.3}", elapsed.as_secs_f64());
    let detail = |outcome: &Outcome| {
        let (path, errors) = (outcome.path(), outcome.report.errors());
        json!({
            "name": format!("{} ({})", path.file_stem().unwrap_or_default().display(), path.display()),
            "time": seconds(outcome.elapsed),
            "success": outcome.is_success(),
            "shouldpass": outcome.test.case.must_pass,
            "errors": errors.map(|error| &error.message).collect::<Vec<_>>(),
        })
    };
    let groups = outcomes.chunk_by(|first, second| first.path().parent() == second.path().parent());
    let group = |group: &[Outcome]| {
        json!({
            "version": json::VERSION,
            "name": group[0].path().parent().map(Path::to_string_lossy),
            "tests": group.len(),
            "failures": group.iter().filter(|outcome| !outcome.is_success()).count(),
            "time": seconds(group.iter().map(|outcome| outcome.elapsed).sum()),
            "details": group.iter().map(detail).collect::<Vec<_>>(),
        })
    };
    groups.map(group).collect()
}
