//! `ec repl`

use serde_json::{Value, json};

use crate::dialogue::{Dialogue, ENDLESS};
use crate::folder::Folder;

struct Program(Dialogue);

impl Program {
    fn start(folder: &Folder, arguments: &str) -> (Program, Value) {
        let dialogue = Dialogue::start(folder.command(&format!("repl --format json {arguments}")));
        let ready = serde_json::from_str(&dialogue.line()).unwrap();
        (Program(dialogue), ready)
    }

    fn ask(&mut self, request: impl ToString) -> Value {
        self.0.send(request.to_string());
        serde_json::from_str(&self.0.line()).unwrap()
    }

    fn run(&mut self, text: &str) -> Value {
        self.ask(json!({ "command": "run", "text": text }))
    }
}

#[track_caller]
fn assert_fields(record: &Value, expected: Value) {
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(field, value)| assert_eq!(&record[field], value, "in {record}"));
}

#[test]
fn a_program_proves_a_lemma() {
    let folder = Folder::with(&[]);
    let (mut program, ready) = Program::start(&folder, "");
    assert_fields(&ready, json!({ "kind": "ready", "version": 1, "ok": true, "steps": 0 }));

    let reply =
        program.run("lemma both (a b : bool) : a => b => a /\\ b. move=> ha hb; split. exact no. done.");
    assert_fields(&reply, json!({ "kind": "reply", "ok": false, "steps": 2, "proving": "both" }));
    assert_fields(&reply["diagnostics"][0], json!({ "severity": "error", "start": 71, "end": 73 }));
    assert_eq!(reply["goals"].as_array().unwrap().len(), 2);

    let reply = program.ask(json!({ "id": [7], "command": "complete", "prefix": "hb" }));
    assert_fields(&reply, json!({ "id": [7], "ok": true }));
    assert_eq!(reply["completions"][0]["name"], "hb");
    assert_fields(&program.ask(json!({ "command": "finish" })), json!({ "ok": false, "steps": 2 }));
    assert_fields(&program.run("admit."), json!({ "ok": true, "steps": 3 }));
    assert_fields(&program.ask(json!({ "command": "undo" })), json!({ "steps": 2 }));

    let proved = json!([{ "name": "both", "status": "proved" }]);
    assert_fields(
        &program.run("done. done. qed."),
        json!({ "lemmas": proved, "goals": [], "proving": null }),
    );
    assert_fields(&program.ask(json!({ "command": "finish" })), json!({ "ok": true }));
    assert_fields(
        &program.ask(json!({ "command": "undo", "to": 1 })),
        json!({ "steps": 1, "proving": "both" }),
    );
    assert_eq!(program.0.finish(), (0, String::new()));
}

#[test]
fn a_wrong_request_is_answered_and_changes_nothing() {
    let folder = Folder::with(&[("A.ec", "op a = 1. op b = c. op d = 1.")]);
    let (mut program, ready) = Program::start(&folder, "A.ec");
    assert_fields(&ready, json!({ "ok": false, "steps": 1 }));
    for (request, reason) in [
        ("op e = 1.", "not JSON"),
        (&"[".repeat(100_000), "not JSON"),
        ("3", "`command`"),
        (r#"{"command":"jump"}"#, "no command `jump`"),
        (r#"{"command":"run"}"#, "`text`"),
        (r#"{"command":"run","text":"op e = 1.","timeout":-1}"#, "`timeout`"),
        (r#"{"command":"undo","to":2}"#, "cannot go back"),
    ] {
        let reply = program.ask(request);
        assert!(reply["kind"] == "invalid" && reply["message"].as_str().unwrap().contains(reason), "{reply}");
    }
    assert_fields(&program.ask(json!({ "command": "goals" })), json!({ "ok": true, "steps": 1 }));
}

#[test]
fn a_text_cannot_turn_the_solver_off_or_rest_on_a_wrong_file() {
    let folder = Folder::with(&[("Wrong.ec", "lemma wrong : false by smt().")]);
    let (mut program, _) = Program::start(&folder, "");
    assert_eq!(program.run("pragma Proofs:weak. lemma l : false by smt().")["ok"], false);
    assert_eq!(program.run("require Wrong.")["ok"], false);
}

#[test]
fn a_request_that_runs_out_of_time_is_cancelled() {
    let folder = Folder::with(&[]);
    let (mut program, _) = Program::start(&folder, "");
    program.run("require import Int.");
    let reply = program.ask(json!({ "command": "run", "text": ENDLESS, "timeout": 0.3 }));
    assert_fields(&reply["diagnostics"][0], json!({ "code": "cancelled" }));
    let reply = program.ask(json!({ "command": "run", "text": "op a = 1.", "timeout": 1e15 }));
    assert_fields(&reply, json!({ "ok": true, "steps": 2 }));
}

#[test]
fn sentences_on_a_pipe_are_answered_as_at_a_terminal() {
    let folder = Folder::with(&[("A.ec", "lemma l (a : bool) : a => a.")]);
    for (text, status, said) in [
        ("move=>\n  h. undo. move=> g. exact g. qed.", 0, "h: a"),
        ("done. qed.", 0, "No more goals: end the proof with `qed.`\n`l` is proved\n"),
        ("left. done. qed.", 1, "error[tactic]"),
        ("done.", 1, "ends inside the proof"),
    ] {
        let mut dialogue = Dialogue::start(folder.command("repl A.ec"));
        dialogue.send(text);
        let (actual, output) = dialogue.finish();
        assert!(actual == status && output.contains(said), "{text}: {actual}\n{output}");
    }
}

/// util-linux's `script` lends the terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_has_completion_interrupts_and_a_history() {
    let folder = Folder::with(&[]);
    let mut script = folder.program("script");
    script.args(["-qec", "exec \"$EC\" repl", "/dev/null"]);
    script.env("EC", env!("CARGO_BIN_EXE_ec")).env("TERM", "xterm").env("SHELL", "/bin/sh");
    let mut terminal = Dialogue::start(script);
    let mut enter = |keys: &str, expected: &str| {
        terminal.send(keys);
        while !terminal.line().contains(expected) {}
    };
    enter(
        "require import Int.\ntheory Shop. op price = 1. end Shop. lemma first : true by done.",
        "`first` is proved",
    );
    enter("lemma second : Shop.pri\t = 1\nby done.", "`second` is proved");
    enter(&format!("pragma nonsense. {ENDLESS}"), "unknown pragma");
    enter("\x03", "cancelled");
    enter(":save Kept.ec", "wrote 7 sentences");
    enter(":save Kept.ec", "cannot write Kept.ec");
    terminal.send(":quit");
    assert_eq!(terminal.finish().0, 0);
    folder.ec("check Kept.ec").assert(0, "2 proved");
    assert!(std::fs::read_to_string(folder.0.join(".state/ec/history-v1")).unwrap().contains("Shop.price"));
}
