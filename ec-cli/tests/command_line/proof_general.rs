//! `ec cli`, spoken to as Proof General does.

use crate::dialogue::{Dialogue, ENDLESS};
use crate::folder::Folder;

struct Emacs {
    dialogue: Dialogue,
    prompt: String,
}

impl Emacs {
    fn start(folder: &Folder, arguments: &str) -> Emacs {
        let mut emacs = Emacs { dialogue: Dialogue::start(folder.command(arguments)), prompt: String::new() };
        emacs.answer();
        emacs
    }

    /// All that comes before the next prompt.
    fn answer(&mut self) -> String {
        let mut answer = String::new();
        loop {
            match self.dialogue.line() {
                line if line.starts_with('[') && line.ends_with("]>") => {
                    self.prompt = line;
                    return answer;
                }
                line => answer += &(line + "\n"),
            }
        }
    }

    /// The answer starts with this text, or is empty if that is, and this prompt follows.
    #[track_caller]
    fn step(&mut self, sentence: &str, start: &str, prompt: &str) -> String {
        self.dialogue.send(sentence);
        let answer = self.answer();
        assert!(answer.starts_with(start) && answer.is_empty() == start.is_empty(), "{sentence}\n{answer}");
        assert_eq!(self.prompt, prompt, "{sentence}\n{answer}");
        answer
    }
}

#[test]
fn goals_take_the_width_that_is_asked_for() {
    let (folder, claim) = (Folder::with(&[]), ["a /\\ b"; 12].join(" => "));
    let mut emacs = Emacs::start(&folder, "-emacs -pp-width 200");
    let goal = emacs.step(&format!("lemma l (a b : bool) : {claim}."), "Current goal", "[1|check]>");
    assert!(goal.contains(&claim), "{goal}");
}

#[test]
fn a_proof_goes_forward_fails_and_is_retracted() {
    let folder = Folder::with(&[]);
    let mut emacs = Emacs::start(&folder, "-emacs");
    assert_eq!(emacs.prompt, "[0|check]>");
    emacs.step(
        "lemma both (a b : bool) :\n  a => b => a /\\ b.",
        "Current goal\n\nType variables",
        "[1|check]>",
    );
    emacs.step("proof.", "Current goal\n", "[2|check]>");
    let goal = emacs.step("move=> ha hb; split.", "Current goal (remaining: 2)\n", "[3|check]>");
    assert!(goal.ends_with("--\na\n"), "{goal}");
    emacs.step("exact nothing.", "[error-6-13]", "[3|check]>");
    emacs.step("qed.", "[error-0-", "[3|check]>");
    emacs.step("exact ha.", "Current goal\n", "[4|check]>");
    emacs.step("exact hb.", "No more goals\n", "[5|check]>");
    emacs.step("qed.", "+ `both` is proved\n", "[6|check]>");
    emacs.step("print both.", "+ ", "[7|check]>");

    emacs.step("undo 3.", &goal, "[3|check]>");
    emacs.step("undo 99.", &goal, "[3|check]>");
    emacs.step("undo 0.", "", "[0|check]>");
    emacs.step("lemma other : true by apply both.", "[error-", "[0|check]>");
    emacs.dialogue.send("exit. this is never read.");
    assert_eq!(emacs.dialogue.finish(), (0, String::new()));
}

#[test]
fn an_error_range_counts_characters_from_the_start_of_what_was_sent() {
    let folder = Folder::with(&[]);
    let mut emacs = Emacs::start(&folder, "cli -emacs");
    emacs.step("op a = true. ", "", "[1|check]>");
    emacs.step("\n  (* é. *) op b =\n c.", "[error-17-18]", "[1|check]>");
    emacs.step("op ).", "[error-3-4]", "[1|check]>");
    emacs.dialogue.send(b"(* \xe9 *) op d = a. op e = d.");
    assert_eq!(
        (emacs.answer(), emacs.answer(), &*emacs.prompt),
        (String::new(), String::new(), "[3|check]>")
    );
}

#[test]
fn the_pragmas_of_the_editor_are_no_steps() {
    let folder = Folder::with(&[]);
    let mut emacs = Emacs::start(&folder, "-emacs");
    emacs.step("pragma silent. ", "", "[0|check]>");
    emacs.step("lemma l (a b : bool) : a /\\ b.", "", "[1|check]>");
    emacs.step("split.", "", "[2|check]>");
    let goal = emacs.step("pragma verbose. ", "Current goal (remaining: 2)", "[2|check]>");
    assert_eq!(emacs.step("pragma noop. ", "Current", "[2|check]>"), goal);
    assert!(emacs.step("pragma Goals:printall.", &goal, "[2|check]>").contains("\nGoal #2\n"));
    emacs.step("pragma +implicits.", "Current", "[3|check]>");
    emacs.step("pragma nonsense.", "[W]+ unknown pragma", "[4|check]>");
    emacs.step("pragma reset.", "", "[0|check]>");
}

#[test]
fn a_weak_check_assumes_solver_calls_and_says_so() {
    let folder = Folder::with(&[]);
    let mut emacs = Emacs::start(&folder, "-emacs");
    emacs.step("lemma l : false.", "Current goal", "[1|check]>");
    emacs.step("pragma Proofs:weak.", "Current goal", "[1|weakcheck]>");
    emacs.step("smt().", "No more goals", "[2|weakcheck]>");
    emacs.step("pragma Proofs:check.", "No more goals", "[2|check]>");
    emacs.step("qed.", "[W]+ `l` is unchecked: its proof was not verified", "[3|check]>");
    emacs.step("lemma m : false by smt().", "[error-", "[3|check]>");
    emacs.step("pragma Proofs:weak.", "", "[3|weakcheck]>");
    emacs.step("pragma restart. ", "", "[0|check]>");
    assert_eq!(Emacs::start(&folder, "-emacs -pragmas Proofs:weak").prompt, "[0|weakcheck]>");
}

#[test]
fn a_required_file_is_read_again_after_a_retraction() {
    let folder = Folder::with(&[("lib/Base.ec", "op old = 1. lemma owed : false by smt().")]);
    let mut emacs = Emacs::start(&folder, "-emacs -I lib");
    emacs.step("require import Base.", "", "[1|check]>");
    folder.write("lib/Base.ec", "op new = nothing.");
    emacs.step("undo 0.", "", "[0|check]>");
    assert!(emacs.step("require import Base.", "[error-", "[0|check]>").contains("Base.ec:1:10"));
    folder.write("lib/Base.ec", "op new = 1.");
    emacs.step("require import Base.", "", "[1|check]>");
    emacs.step("op newer = new.", "", "[2|check]>");
}

#[test]
fn the_obligations_of_a_clone_are_listed() {
    let folder = Folder::with(&[("Base.eca", "axiom owed : true.")]);
    let mut emacs = Emacs::start(&folder, "-emacs");
    emacs.step("require Base.", "", "[1|check]>");
    emacs.step("clone Base as Copy proof *.", "Remaining lemmas to prove:\n owed\n", "[2|check]>");
}

#[cfg(unix)]
#[test]
fn an_interrupt_stops_the_sentence_and_keeps_the_session() {
    let folder = Folder::with(&[]);
    let mut emacs = Emacs::start(&folder, "-emacs");
    emacs.step("require import Int.", "", "[1|check]>");
    emacs.dialogue.send(ENDLESS);
    let line = emacs.dialogue.line_after_interrupts();
    assert!(line.starts_with("[error-") && line.contains("cancelled"), "{line}");
    emacs.answer();
    assert_eq!(emacs.prompt, "[1|check]>");
    emacs.step("lemma sum (x : int) : x < x + 1 by smt().", "+ `sum` is proved", "[2|check]>");
}

#[test]
fn without_emacs_the_exit_status_tells_of_errors() {
    let folder = Folder::with(&[]);
    for (text, status, said) in [
        ("lemma l : true by done.", 0, "[1|check]>"),
        ("op a = b. op c = 1.", 1, "error[type]"),
        ("lemma l : true.", 1, "ends inside the proof"),
        ("op a = 1 (* open", 1, "error[syntax]"),
    ] {
        let mut dialogue = Dialogue::start(folder.command("cli"));
        dialogue.send(text);
        let (actual, output) = dialogue.finish();
        assert!(actual == status && output.contains(said), "{text}: {actual}\n{output}");
    }
}
