//! `ec repl --format json`, for programs: one line answers each line.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use ec_verifier::{Diagnostic, Lemma, Options, Session, Severity, Source, sentences};
use serde_json::{Value, json};

use super::input::read_line;
use super::interrupts::Interrupts;
use super::{placed, repl};
use crate::{Verdict, json};

/// What a request has brought about.
#[derive(Default)]
struct Answer {
    has_failed: bool,
    diagnostics: Vec<Value>,
    lemmas: Vec<Lemma>,
    completions: Option<Vec<Value>>,
}

/// The first line is the answer to `file`, or to an empty text.
pub fn run(out: &mut impl Write, file: Option<Source>, options: Options) -> io::Result<Verdict> {
    let (mut session, interrupts) = (repl::start(file.as_ref(), options)?, Interrupts::catch()?);
    let answer = interrupts.during(|| run_text(&mut session, file.as_ref().map_or("", Source::text)));
    let mut record = answer.into_record(&session);
    (record["kind"], record["version"]) = ("ready".into(), json::VERSION.into());
    loop {
        writeln!(out, "{record}")?;
        out.flush()?;
        let Some(line) = next_line(&session)? else { return Ok(Verdict::Accepted) };
        let request =
            serde_json::from_str::<Value>(&line).map_err(|error| format!("this is not JSON: {error}"));
        let id = request.as_ref().ok().and_then(|request| request.get("id").cloned());
        record = match request.and_then(|request| answer_request(&mut session, &interrupts, &request)) {
            Ok(answer) => answer.into_record(&session),
            Err(message) => json!({ "kind": "invalid", "ok": false, "message": message }),
        };
        if let Some(id) = id {
            record["id"] = id;
        }
    }
}

fn next_line(session: &Session) -> io::Result<Option<String>> {
    while !session.has_exited()
        && let Some(line) = read_line(&mut io::stdin().lock())?
    {
        if !line.trim().is_empty() {
            return Ok(Some(line));
        }
    }
    Ok(None)
}

fn answer_request(session: &mut Session, interrupts: &Interrupts, request: &Value) -> Result<Answer, String> {
    let text =
        |field: &str| request[field].as_str().ok_or(format!("expected a string in the field `{field}`"));
    let mut answer = Answer::default();
    match text("command")? {
        "run" => {
            let (text, timeout) = (text("text")?, timeout(&request["timeout"])?);
            answer = interrupts.during(|| within(timeout, interrupts, || run_text(session, text)))?;
        }
        "undo" => {
            let steps = match &request["to"] {
                Value::Null => session.steps().checked_sub(1),
                to => to.as_u64().and_then(|to| usize::try_from(to).ok()).filter(|to| *to <= session.steps()),
            };
            session.undo_to(steps.ok_or(format!("cannot go back there from step {}", session.steps()))?);
        }
        "goals" => {}
        "complete" => {
            let found = session.completions(text("prefix")?).into_iter();
            answer.completions =
                Some(found.map(|found| json!({ "name": found.name, "type": found.kind.as_str() })).collect());
        }
        "finish" => session.finish().err().into_iter().for_each(|error| answer.note(&error, None)),
        other => {
            return Err(format!(
                "there is no command `{other}`: expected run, undo, goals, complete or finish"
            ));
        }
    }
    Ok(answer)
}

fn timeout(field: &Value) -> Result<Option<Duration>, &'static str> {
    let seconds = field.as_f64().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    if seconds.is_some() || field.is_null() {
        Ok(seconds)
    } else {
        Err("expected seconds in the field `timeout`")
    }
}

/// Interrupts the work if it takes longer.
fn within<T>(
    timeout: Option<Duration>,
    interrupts: &Interrupts,
    work: impl FnOnce() -> T,
) -> Result<T, String> {
    let Some(timeout) = timeout else { return Ok(work()) };
    std::thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        let alarm = move || {
            if ended.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout) {
                interrupts.cancel();
            }
        };
        std::thread::Builder::new()
            .spawn_scoped(scope, alarm)
            .map_err(|error| format!("cannot start a thread: {error}"))?;
        Ok(work())
    })
}

/// The sentences before the first that fails stay.
fn run_text(session: &mut Session, text: &str) -> Answer {
    let mut answer = Answer::default();
    for sentence in sentences(text) {
        match session.run(&text[sentence.span.clone()]) {
            Ok(reply) => {
                for file in &reply.required {
                    file.diagnostics
                        .iter()
                        .for_each(|diagnostic| answer.note(diagnostic, Some(&file.source)));
                }
                reply
                    .diagnostics
                    .into_iter()
                    .for_each(|diagnostic| answer.note(&placed(diagnostic, &sentence.span), None));
                answer.lemmas.extend(reply.lemmas);
            }
            Err(error) => answer.note(&placed(error, &sentence.span), None),
        }
        if answer.has_failed || session.has_exited() {
            break;
        }
    }
    answer
}

impl Answer {
    /// `file` is the required file that it is about, if it is not about the request's text.
    fn note(&mut self, diagnostic: &Diagnostic, file: Option<&Source>) {
        self.has_failed |= diagnostic.severity == Severity::Error;
        let mut record = json::message(diagnostic);
        (record["start"], record["end"]) = (diagnostic.span.start.into(), diagnostic.span.end.into());
        if let Some(file) = file {
            record["file"] = file.path().to_string_lossy().into();
        }
        self.diagnostics.push(record);
    }

    fn into_record(self, session: &Session) -> Value {
        let lemmas =
            self.lemmas.iter().map(|lemma| json!({ "name": lemma.name, "status": lemma.status.as_str() }));
        let mut record = json!({
            "kind": "reply",
            "ok": !self.has_failed,
            "diagnostics": self.diagnostics,
            "lemmas": lemmas.collect::<Vec<_>>(),
            "steps": session.steps(),
            "proving": session.lemma(),
            "goals": session.goals().iter().map(ToString::to_string).collect::<Vec<_>>(),
            "obligations": session.obligations(),
        });
        if let Some(completions) = self.completions {
            record["completions"] = completions.into();
        }
        record
    }
}
