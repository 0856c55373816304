//! A goal to try tactics on, among a few shared declarations.

use crate::harness::{accepts, goals, refuses};

/// The adversary `A` is kept from the globals of `G`, and `U` is not.
const PRELUDE: &str = "
    require import AllCore IntDiv Distr DBool DInterval List FelTactic Xreal.
    op d, e : int distr.
    op p, q : int -> bool.
    op f, g : int -> int.
    op r, s : real.
    module G = { var x, y, z, i, n : int  var b : bool  var o : int option }.
    import var G.
    module M = {
      proc next(a : int) : int = { return a + 1; }
      proc set(a : int) : unit = { x <- a; }
      proc get() : int = { return x; }
      proc pair(a : int, c : int) : int * int = { return (c, a); }
      proc draw() : int = { var t; t <$ d; return t; }
    }.
    module type Oracle = { proc ask(a : int) : int }.
    module type Adversary (O : Oracle) = { proc run() : bool }.
    module Add = { proc ask(a : int) : int = { x <- x + a; return x; } }.
    module Echo = { proc ask(a : int) : int = { return a; } }.
    section.
    declare module A <: Adversary {-G}.
    declare module U <: Adversary.";

pub struct Case {
    declarations: String,
    statement: String,
    /// The tactics that lead to the goal.
    opening: String,
}

/// `lemma _ &m : statement`
pub fn claim(statement: &str) -> Case {
    Case { declarations: String::new(), statement: statement.into(), opening: String::new() }
}

pub fn hoare(pre: &str, code: &str, post: &str) -> Case {
    on_code(&[code], &format!("hoare[L.main : {pre} ==> {post}]"))
}

pub fn phoare(pre: &str, code: &str, post: &str, bound: &str) -> Case {
    on_code(&[code], &format!("phoare[L.main : {pre} ==> {post}] {bound}"))
}

pub fn equiv(pre: &str, left: &str, right: &str, post: &str) -> Case {
    on_code(&[left, right], &format!("equiv[L.main ~ R.main : {pre} ==> {post}]"))
}

/// A judgement on the statements of `L.main` and `R.main`, which may use the locals `u` and `v`.
pub fn on_code(programs: &[&str], statement: &str) -> Case {
    let module =
        |(name, code)| format!("local module {name} = {{ proc main() = {{ var u, v : int; {code} }} }}.");
    let declarations = ["L", "R"].iter().zip(programs).map(module).collect::<Vec<_>>().join("\n");
    Case { declarations, ..claim(statement) }.after("proc")
}

impl Case {
    /// The case with these declarations first.
    pub fn with(self, declarations: &str) -> Case {
        Case { declarations: format!("{declarations}\n{}", self.declarations), ..self }
    }

    /// The goals that a tactic leaves.
    pub fn after(self, tactic: &str) -> Case {
        Case { opening: format!("{} {tactic}.", self.opening), ..self }
    }

    /// The tactic leaves these goals, each without its context and locals. White space is not compared.
    #[track_caller]
    pub fn leaves(&self, tactic: &str, expected: &[&str]) {
        let goals = goals(&self.script(tactic));
        let found: Vec<&str> = goals.iter().map(|goal| conclusion(goal)).collect();
        let squeezed = |texts: &[&str]| -> Vec<String> {
            texts.iter().map(|text| text.replace("( )", "").split_whitespace().collect()).collect()
        };
        assert!(squeezed(&found) == squeezed(expected), "expected {expected:#?}\nbut got {found:#?}");
    }

    /// The tactic leaves one goal, with this program or these two side by side.
    #[track_caller]
    pub fn becomes(&self, tactic: &str, programs: &str) {
        self.leaves(tactic, &[&format!("pre = true {programs} post = true")]);
    }

    #[track_caller]
    pub fn proves(&self, tactic: &str) {
        accepts(&format!("{} qed. end section.", self.script(tactic)));
    }

    /// The goal is reached, and the tactic fails on it with an error that contains `reason`.
    #[track_caller]
    pub fn refuses(&self, tactic: &str, reason: &str) {
        assert!(!goals(&self.script("idtac")).is_empty());
        refuses(&format!("{} abort. end section.", self.script(tactic)), reason);
    }

    fn script(&self, tactic: &str) -> String {
        let Case { declarations, statement, opening } = self;
        format!(
            "{PRELUDE}\n{declarations}\nlocal lemma test &m : {statement}.\nproof. {opening}\n{tactic}.\n"
        )
    }
}

fn conclusion(goal: &str) -> &str {
    let below = goal.split_once("-------- ").map_or(goal, |(_, below)| below);
    let is_on_statements = below.starts_with("Context") || below.contains("(left )");
    let start = ["Bound :", "pre ="].iter().find_map(|mark| below.find(mark)).filter(|_| is_on_statements);
    &below[start.unwrap_or(0)..]
}
