//! `proc op`, on procedures with loops.

use crate::harness::{accepts, refuses};

fn define(body: &str) -> String {
    format!(
        "require import AllCore IntDiv Distr. op d : int distr. module M = {{ proc f(n : int) = {{ var i, s : int; s <- 0; {body} }} }}. proc op f = M.f."
    )
}

#[test]
fn a_counted_loop_iterates_its_body() {
    let sum = define("i <- 0; while (i < n) { s <- s + i; i <- i + 1; } return s;");
    accepts(&format!("{sum} lemma shape n : f n = iteri n (fun i s => s + i) 0 by []."));
    let random = define("i <- 0; while (i < n) { s <$ dmap d ((+) s); i <- i + 1; } return s;");
    accepts(&format!(
        "{random} lemma shape n : f n = dmap (dfold (fun _ s => dmap (dmap d ((+) s)) (fun s => s)) 0 n) (fun s => s) by []."
    ));
}

#[test]
fn a_stride_rounds_the_number_of_iterations_up() {
    let evens = define("i <- 0; while (i < n) { s <- s + i; i <- i + 2; } return s;");
    accepts(&format!("{evens} lemma shape : f 5 = iteri 3 (fun i s => s + 2 * i) 0 by []."));
}

#[test]
fn the_counter_ends_where_the_loop_leaves_it() {
    let last = define("i <- 0; while (i < n) { i <- i + 2; } return i;");
    accepts(&format!("{last} lemma ends : f 5 = 6 /\\ f 4 = 4 /\\ f (-3) = 0 by rewrite /f."));
}

#[test]
fn other_loops_are_refused() {
    refuses(&define("i <- 1; while (i < n) { i <- i + 1; } return s;"), "must have the form");
    refuses(&define("i <- 0; while (i < n) { i <- i + 0; } return s;"), "must have the form");
    refuses(&define("i <- 0; while (i < n) { i <- s; i <- i + 1; } return s;"), "must not otherwise change");
    refuses(&define("i <- 0; while (i < n) { n <- s; i <- i + 1; } return s;"), "must not otherwise change");
    refuses(&define("i <- 0; while (i < i + n) { i <- i + 1; } return s;"), "must not otherwise change");
}
