//! `ring`, `field` and `algebra`.

use super::{fails, gives};

#[test]
fn ring() {
    gives(&[
        ("(i + j) * (i - j) = i * i - j * j", "ring", &[]),
        ("(i + 1) ^ 2 = i * i + 2 * i + 1", "ringeq", &[]),
        ("f i + j = j", "ring", &["f i = 0"]),
        ("i * j = 1 => i * (j * k) = k", "move=> e; ring e", &[]),
        ("forall (x y : real), x * (y + 1%r) = y * x + x", "move=> x y; ring", &[]),
    ]);
    fails(&[
        ("i < j", "ring", "the goal is not an equality"),
        ("Leaf = Leaf", "ring", "has no such ring structure"),
        ("i = j", "ring [other]", "has no such ring structure"),
        ("a => i = j", "move=> e; ring e", "`a` is not an equality in the type `int`"),
        ("f (i + j) = f (j + i)", "by ring", "cannot close the goal"),
    ]);
}

#[test]
fn field() {
    gives(&[
        ("forall (x y : real), x / y * y = x", "move=> x y; field", &["y <> 0%r"]),
        ("forall (x y : real), y <> 0%r => x / y * y = x", "move=> x y nz; fieldeq => //", &[]),
    ]);
    fails(&[
        ("i = i", "field", "has no such field structure"),
        ("forall (x : real), x / x = 1%r", "move=> x; by field", "cannot close the goal"),
    ]);
}

#[test]
fn algebra() {
    let logarithm = "type group. op log : group -> int. op ( * ) : group -> group -> group. op u, v : group.
        axiom log_mul x y : log (x * y) = log x + log y. axiom log_inj x y : x = y <=> log x = log y.
        hint rewrite Ring.rw_algebra : log_mul. hint rewrite Ring.inj_algebra : log_inj h_comm.";
    gives(&[
        ("f (i + j) * 2 = f (j + i) + f (i + j)", "algebra", &[]),
        ("Node Leaf (i + j) Leaf = Node Leaf (j + i) Leaf", "algebra", &[]),
        ("forall (x y : real), y <> 0%r => x / y * y = x", "move=> x y nz; algebra", &[]),
        (&format!("{logarithm} u * v = v * u"), "algebra", &[]),
        (&format!("{logarithm} h i j + 0 = h i j"), "algebra", &[]),
    ]);
    fails(&[("f i = f j", "algebra", "not equal by algebra"), ("a", "algebra", "not an equality")]);
}
