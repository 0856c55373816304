//! The tactics of the ambient logic, their patterns, and the tacticals.
//!
//! Most tests are tables. A row has a statement, a tactic, and the goals that it leaves or why it is refused.

mod algebra;
mod application;
mod automation;
mod commands;
mod connectives;
mod elimination;
mod forward;
mod generalisation;
mod introduction;
mod rewriting;
mod simplification;
mod tacticals;

use std::panic::{UnwindSafe, catch_unwind};

use crate::harness::{leaves, refuses};

/// What every row may mention.
const DECLARATIONS: &str = r"
    require import AllCore.
    op a, b, c : bool.
    op i, j, k : int.
    op f, g : int -> int.
    op h : int -> int -> int.
    pred p : int. pred q : int. pred r : int.
    op double (n : int) = n + n.
    op [opaque] hidden (n : int) = n + n.
    pred both (n : int) = p n /\ q n.
    type tree = [ Leaf | Node of tree & int & tree ].
    op root t = with t = Leaf => 0 with t = Node _ n _ => n.
    type point = { px : int; py : int }.
    inductive pair (n : int) = Pair of (p n) & (q n).
    inductive either (n : int) = Former of (p n) | Latter of (q n).
    module M = { var v : int proc run() = {} }.
    module type T = { proc run() : unit }.
    axiom p_all n : p n.
    axiom p_q n : p n => q n.
    axiom to_r n : p (n + 1) => q n => r n.
    axiom q_r n : q n <=> r n.
    axiom f_g n : f n = g n.
    axiom f_0 n : p n => f n = 0.
    axiom h_comm m n : h m n = h n m.
";

#[track_caller]
fn gives(rows: &[(&str, &str, &[&str])]) {
    each(rows, |(statement, tactic, goals)| leaves(&script(statement, tactic), goals));
}

#[track_caller]
fn fails(rows: &[(&str, &str, &str)]) {
    each(rows, |(statement, tactic, reason)| refuses(&(script(statement, tactic) + " abort."), reason));
}

/// A statement may start with sentences of its own, which end at its last dot and space.
fn script(statement: &str, tactic: &str) -> String {
    let (before, statement) = statement.split_at(statement.rfind(". ").map_or(0, |dot| dot + 1));
    format!("{DECLARATIONS} {before} lemma l : {statement}. proof. {tactic}.")
}

/// Runs every row, even after one has failed.
#[track_caller]
fn each<Row: Copy + UnwindSafe + std::fmt::Debug>(rows: &[Row], run: fn(Row)) {
    let failed: Vec<_> = rows.iter().filter(|&&row| catch_unwind(move || run(row)).is_err()).collect();
    assert!(failed.is_empty(), "these rows fail, as explained above in order: {failed:?}");
}
