//! Combining tactics, and choosing among goals.

use super::{fails, gives};

/// `split*` makes four goals of it, and `left` marks those that it reaches.
const FOUR: &str = r"(p 1 \/ a) /\ (p 2 \/ a) /\ (p 3 \/ a) /\ (p 4 \/ a)";

/// Which of the four goals a selector runs `left` on.
#[track_caller]
fn selects(selector: &str, reached: &[usize]) {
    let goal = |n: usize| if reached.contains(&n) { format!("p {n}") } else { format!(r"p {n} \/ a") };
    let goals = [1, 2, 3, 4].map(goal);
    gives(&[(FOUR, &format!("split*; {selector}"), &goals.each_ref().map(String::as_str))]);
}

#[test]
fn selectors() {
    selects("left", &[1, 2, 3, 4]);
    selects("[left | | idtac | left]", &[1, 4]);
    selects("first left", &[1]);
    selects("first 2 left", &[1, 2]);
    selects("last left", &[4]);
    selects("last 3 left", &[2, 3, 4]);
    selects("2: left", &[2]);
    selects("-2: left", &[3]);
    selects("1, 3..: left", &[1, 3, 4]);
    selects("..3 ~ 2: left", &[1, 3]);
    selects("~ 1: left", &[2, 3, 4]);
    selects("[1: idtac | 2..3: left]", &[2, 3]);
    selects("[1, 3: idtac else left]", &[2, 4]);
    selects("expect 4 left", &[1, 2, 3, 4]);
    selects("expect 4 (2: left)", &[2]);
    selects("expect 4", &[]);
    fails(&[
        (FOUR, "split*; [left | left]", "there are 4 goals, but 2 tactics"),
        (FOUR, "split*; first 5 left", "there are 4 goals, but at least 5 are expected"),
        ("true", "split; last idtac", "there are 0 goals"),
        (FOUR, "split*; 5: left", "there is no goal number 5: there are 4"),
        (FOUR, "split*; expect 3", "there are 4 goals, but 3 are expected"),
        (FOUR, "split*; 2: split", "the goal cannot be split"),
    ]);
}

#[test]
fn reordering() {
    let three = r"a /\ b /\ c";
    gives(&[
        (three, "split*; first last", &["b", "c", "a"]),
        (three, "split*; last first", &["c", "a", "b"]),
        (three, "split*; first 2 last", &["c", "a", "b"]),
        (three, "split*; last 2 first", &["b", "c", "a"]),
        (three, "split; last (split; last first)", &["a", "c", "b"]),
        ("true", "split; last first", &[]),
    ]);
}

#[test]
fn a_sentence_works_on_the_first_goal_only() {
    gives(&[(r"(a /\ b) /\ (b /\ c)", "split. split; last first", &["b", "a", r"b /\ c"])]);
    fails(&[("true", "split. idtac", "all the goals are closed")]);
}

#[test]
fn choice() {
    gives(&[
        (r"a /\ b", "try left", &[r"a /\ b"]),
        (r"a /\ b", "try (split; left)", &[r"a /\ b"]),
        (r"a /\ b", "try split", &["a", "b"]),
        (r"a /\ b", "left || split", &["a", "b"]),
        (r"a \/ b", "split || right || left", &["b"]),
    ]);
    fails(&[("a", "left || split", "the goal cannot be split")]);
}

#[test]
fn a_failed_solver_call_is_caught_only_on_request() {
    gives(&[("a", "try! smt()", &["a"])]);
    fails(&[("a", "try smt()", "smt: "), ("a", "smt() || idtac", "smt: "), ("a", "do ? smt()", "smt: ")]);
}

#[test]
fn repetition() {
    let nested = r"a /\ b /\ c /\ p i";
    gives(&[
        (nested, "do! split", &["a", "b", "c", "p i"]),
        (nested, "do split", &["a", "b", "c", "p i"]),
        (nested, "do 2? split", &["a", "b", r"c /\ p i"]),
        (r"(a /\ b) /\ (c /\ a)", "do 2! split", &["a", "b", "c", "a"]),
        ("a", "do? split", &["a"]),
        ("a", "do! idtac", &["a"]),
    ]);
    fails(&[
        ("a", "do! split", "the goal cannot be split"),
        (nested, "do 2! split", "the goal cannot be split"),
        ("a", "do! (have _ : true by [])", "limit: the repetition has not ended"),
    ]);
}

#[test]
fn by() {
    gives(&[(r"a => a /\ true", "by move=> x; split", &[]), ("a => a", "by []", &[])]);
    fails(&[(r"a => a /\ b", "by move=> x; split", "cannot close the goal")]);
}
