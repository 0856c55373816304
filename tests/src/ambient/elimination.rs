//! `case` and `elim`.

use super::{fails, gives};

#[test]
fn case_on_a_formula() {
    gives(&[
        ("a", "case (p i)", &["p i => a", "! p i => a"]),
        ("p (if a then i else j)", "case a", &["a => p i", "!a => p j"]),
        (r"a \/ b", "case: a", &[r"a => true \/ b", r"!a => false \/ b"]),
        (
            "hoare [M.run : true ==> a]",
            "proc; case @[ambient] b; last admit",
            &["b => hoare[<skip> : true ==> a]"],
        ),
    ]);
}

#[test]
fn case_on_an_assumption() {
    gives(&[
        (r"a /\ b => c", "case", &["a => b => c"]),
        ("a && b => c", "case", &["a => b => c"]),
        (r"a \/ b => c", "case", &["a => c", "b => c"]),
        ("a || b => c", "case", &["a => c", "!a => b => c"]),
        ("(a <=> b) => c", "case", &["(a => b) => (b => a) => c"]),
        ("(exists x, p x) => a", "case", &["forall (x : int), p x => a"]),
        ("(if a then b else c) => p i", "case", &["a => b => p i", "!a => c => p i"]),
        ("(i, j) = (j, k) => a", "case", &["i = j => j = k => a"]),
        ("false => a", "case", &[]),
        ("both i => a", "case", &["p i => q i => a"]),
        ("either i => a", "case", &["p i => a", "q i => a"]),
        ("either i => a", "elim", &["p i => a", "q i => a"]),
        (r"a /\ b => c", "move=> x; case: x", &["--- a => b => c"]),
        (r"axiom v : a => b \/ c. a => p i", "case/v", &["b => p i", "c => p i"]),
    ]);
    fails(&[("p i => a", "case", "nothing that has cases"), ("a", "elim", "nothing to eliminate")]);
}

#[test]
fn case_on_a_value() {
    gives(&[
        ("forall (u : unit), u = tt", "case", &["tt = tt"]),
        ("forall x, x => a", "case", &["true => a", "false => a"]),
        ("forall (x : int * int), p x.`1", "case", &["forall (x1 x2 : int), p (x1, x2).`1"]),
        ("forall x, p x.`px", "case=> m n", &["p {| px = m; py = n; |}.`px"]),
        ("forall t, p (root t)", "case=> [| s n t]", &["p (root Leaf)", "p (root (Node s n t))"]),
        ("forall t, p (root t)", "move=> t; case: t => [| s n t] /=", &["p 0", "p n"]),
        (
            "op t : tree. p (root t)",
            "case _: t => [| s n u]",
            &["t = Leaf => p (root Leaf)", "t = Node s n u => p (root (Node s n u))"],
        ),
    ]);
    fails(&[
        ("forall (x : real), x = x", "case", "nothing that has cases"),
        ("forall t, root t = 0 => a", "move=> t e; case: t", "cannot be cleared"),
    ]);
}

#[test]
fn induction() {
    let step = "forall (t : tree) (i : int) (t0 : tree), p (root t) => p (root t0) => p (root (Node t i t0))";
    let principle =
        "axiom by_two (P : int -> bool) : P 0 => (forall n, P n => P (n + 2)) => forall n, q n => P n.";
    gives(&[
        ("forall t, p (root t)", "elim", &["p (root Leaf)", step]),
        ("forall t, p (root t)", "move=> t; elim: t", &["p (root Leaf)", step]),
        ("forall t, p (root t)", "elim/tree_ind", &["p (root Leaf)", step]),
        ("forall n, 0 <= n => p n", "elim=> [| n]", &["p 0", "0 <= n => p n => p (n + 1)"]),
        (&format!("{principle} forall n, q n => p n"), "elim/by_two=> [| n]", &["p 0", "p n => p (n + 2)"]),
        (
            &format!("{principle} p i"),
            "elim/by_two: i=> [| n |]",
            &["p 0", "p n => p (n + 2)", "forall (i : int), q i"],
        ),
    ]);
    fails(&[
        ("forall n, p n", "elim", "nothing to eliminate"),
        ("forall n, p n", "elim/tree_ind", "is not an elimination principle for this goal"),
        ("forall n, p n", "elim/p_all", "is not an elimination principle for this goal"),
    ]);
}
