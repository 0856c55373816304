//! Closing a goal in one step, and proving it by its main connective.

use super::{fails, gives};

#[test]
fn closing() {
    gives(&[
        ("a", "idtac", &["a"]),
        ("a", r#"idtac "here""#, &["a"]),
        ("a", "move", &["a"]),
        ("false", "admit", &[]),
        ("a => b => a", "move=> x y; assumption", &[]),
        ("p (i + i) => p (double i)", "move=> x; assumption", &[]),
        ("i = i", "reflexivity", &[]),
        ("(fun x => double x) i = i + i", "reflexivity", &[]),
    ]);
    fails(&[
        ("a => b", "move=> x; assumption", "no hypothesis proves the goal"),
        ("i = j", "reflexivity", "does not match"),
        ("hidden i = i + i", "reflexivity", "does not match"),
        ("a", "reflexivity", "tactic: "),
    ]);
}

#[test]
fn split() {
    gives(&[
        (r"a /\ b /\ c", "split", &["a", r"b /\ c"]),
        ("a && b", "split", &["a", "a => b"]),
        ("a <=> b", "split", &["a => b", "b => a"]),
        ("(i, a) = (j, b)", "split", &["i = j", "a = b"]),
        ("if a then b else c", "split=> /=", &["a => b", "!a => c"]),
        ("both i", "split", &["p i", "q i"]),
        ("pair i", "split", &["p i", "q i"]),
        ("true", "split", &[]),
        ("double 1 = 2", "split", &[]),
        (r"a /\ b /\ c", "split 1", &[r"a /\ b", "c"]),
        (r"(a /\ b) /\ c", "split*", &["a", "b", "c"]),
        ("a && b /\\ c", "split+", &["a", "a => b", "a => c"]),
        ("a", "split*", &["a"]),
    ]);
    fails(&[
        (r"a \/ b", "split", "the goal cannot be split"),
        ("i = j", "split", "the goal cannot be split"),
        (r"a /\ b", "split 2", "too few conjuncts"),
        ("a", "split+", "not a conjunction"),
    ]);
}

#[test]
fn left_and_right() {
    gives(&[
        (r"a \/ b", "left", &["a"]),
        (r"a \/ b", "right", &["b"]),
        ("a || b", "left", &["a"]),
        ("a || b", "right", &["!a => b"]),
        ("either i", "left", &["p i"]),
        ("either i", "right", &["q i"]),
    ]);
    fails(&[(r"a /\ b", "left", "not a disjunction"), ("pair i", "right", "not a disjunction")]);
}

#[test]
fn exists() {
    gives(&[
        ("exists x, p x", "exists (i + 1)", &["p (i + 1)"]),
        ("exists x y, h x y = 0", "exists i", &["exists (y : int), h i y = 0"]),
        ("exists x y, h x y = 0", "exists i j", &["h i j = 0"]),
        ("pred some = exists x, p x. some", "exists 0", &["p 0"]),
        ("forall &m, exists &n, M.v{n} = M.v{m}", "move=> &m; exists &m", &["M.v{m} = M.v{m}"]),
        ("exists (A <: T), islossless A.run", "exists M", &["pre = true M.run [=] 1%r post = true"]),
    ]);
    fails(&[
        ("p i", "exists i", "the goal is not existential"),
        ("exists x, p x", "exists true", "type: "),
        ("exists x, p x", "exists (f _)", "cannot infer all of the witnesses"),
        ("exists (A <: T {-M}), islossless A.run", "exists M", "M.v"),
    ]);
}

#[test]
fn congr() {
    gives(&[
        ("h i j = h j k", "congr", &["i = j", "j = k"]),
        ("h i j = h i k", "congr", &["j = k"]),
        ("i = j => f i = f j", "move=> e; congr", &[]),
        ("i + j = k + j", "congr", &["i = k"]),
        ("p i <=> p j", "congr", &["i = j"]),
        ("(i, j) = (i, k)", "congr", &["j = k"]),
        ("(if a then i else j) = (if b then i else k)", "congr", &["a = b", "j = k"]),
        ("f (h i (g j)) = f (h i (g k))", "congr *", &["j = k"]),
        ("f (h i (g j)) = f (h i (g k))", "congr (f (h _ _))", &["g j = g k"]),
    ]);
    fails(&[
        ("f i = g i", "congr", "have different heads"),
        ("p i", "congr", "not an equality or an equivalence"),
        ("f i = g i", "congr (f _)", "the pattern does not match `g i`"),
    ]);
}
