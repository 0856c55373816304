//! Adding to the context.

use super::{fails, gives};

#[test]
fn have_and_suff() {
    gives(&[
        ("a", "have : b", &["b", "b => a"]),
        ("a", "cut x : b", &["--- b", "x: b --- a"]),
        ("a", r"have [x y] : b /\ c", &[r"b /\ c", "x: b y: c --- a"]),
        ("a", "have x : p i by exact p_all", &["x: p i --- a"]),
        ("a", "have x : true by []", &["x: true --- a"]),
        ("p i", "have -> : i = j", &["i = j", "p j"]),
        ("a", "have x := p_all i", &["x: p i --- a"]),
        ("a", "have := p_q i _", &["p i", "q i => a"]),
        ("a", "suff x : b", &["x: b --- a", "--- b"]),
        ("q i", "suff : p i by exact p_q", &["p i"]),
    ]);
    fails(&[
        ("a", "have : i", "type: "),
        ("a", "have x : b by trivial", "cannot close the goal"),
        ("a", "have x : b by exact x", "unknown axiom or lemma `x`"),
        ("a", "have := p_all _", "cannot infer"),
    ]);
}

#[test]
fn without_loss_of_generality() {
    gives(&[
        (
            "forall x, p x",
            "move=> x; wlog : x / 0 <= x",
            &["x: int --- (forall (x0 : int), 0 <= x0 => p x0) => p x", "x: int --- 0 <= x => p x"],
        ),
        ("forall x, p x", "move=> x; wlog suff : x / q x", &["(forall (x0 : int), q x0) => p x", "q x"]),
        (
            "forall x, p x",
            "move=> x; gen have all : x / q x",
            &["q x", "x: int all: forall (x0 : int), q x0 --- p x"],
        ),
        (
            "forall x, p x",
            "move=> x; gen have all, one : x / q x",
            &["q x", "x: int all: forall (x0 : int), q x0 one: q x --- p x"],
        ),
    ]);
    fails(&[
        ("forall x, q x => p x", "move=> x hq; wlog : x / 0 <= x", "cannot be cleared"),
        ("a", "gen have all : x / b", "nothing in the context is called `x`"),
    ]);
}

#[test]
fn pose() {
    gives(&[
        ("h (f i) (f i) = f j", "pose n := f _", &["n: int := f i --- h n n = f j"]),
        ("h (f i) (f i) = 0", "pose {2} n := f i", &["n: int := f i --- h (f i) n = 0"]),
        ("a", "pose n := i + 1", &["n: int := i + 1 --- a"]),
        ("a", "pose next x := x + 1", &["next (x : int) : int := x + 1 --- a"]),
        ("a", "pose &m", &["&m: {} --- a"]),
    ]);
    fails(&[
        ("a", "pose n := f _", "nothing in the goal matches"),
        ("forall x, p x", "move=> x; pose x := 1", "already in the context"),
    ]);
}
