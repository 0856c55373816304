//! Generalising, clearing and substituting.

use super::{fails, gives};

#[test]
fn locals_go_back() {
    gives(&[
        ("forall x, p x => a", "move=> x hp; move: hp", &["x: int --- p x => a"]),
        ("forall x, p x => a", "move=> x hp; move: x hp", &["--- forall (x : int), p x => a"]),
        ("a => b", "move=> ha; move: (ha)", &["ha: a --- a => b"]),
        ("a => b => c", "move=> ha hb; move: {ha} hb", &["--- b => c"]),
        ("forall &m, M.v{m} = 0", "move=> &n; move: &n", &["--- forall &n, M.v{n} = 0"]),
        ("let x = i in p x", "move=> n; move: @n", &["--- let n = i in p n"]),
        ("let x = i in p x", "move=> n; move: n", &["--- forall (n : int), p n"]),
        ("a => b", "move=> ha <@ ha", &["--- a => b"]),
    ]);
    fails(&[
        ("forall x, p x => a", "move=> x hp; move: x", "cannot be cleared"),
        ("forall x, p x", "move=> x; move: @x", "`x` is not a local definition"),
    ]);
}

#[test]
fn subterms_become_variables() {
    gives(&[
        ("h (f i) (f i) = 0", "move: (f i)", &["forall (x : int), h x x = 0"]),
        ("h (f i) (f j) = 0", "move: (f _)", &["forall (x : int), h x (f j) = 0"]),
        ("h i i = 0", "move: {2}i", &["forall (i : int), h Top.i i = 0"]),
        ("forall x, h x x = 0", "move=> x; move: {-2}x", &["x: int --- forall (x0 : int), h x0 x = 0"]),
        ("p i", "move: _", &["forall (x : bool), x"]),
    ]);
    fails(&[
        ("p i", "move: (f _)", "nothing in the goal matches"),
        ("p i", "move: {3}i", "there is no occurrence number 3"),
    ]);
}

#[test]
fn proofs_become_assumptions() {
    gives(&[
        ("a", "move: p_all", &["(forall (n : int), p n) => a"]),
        ("a", "move: (p_q i _)", &["p i", "q i => a"]),
        ("a", "move: (_ : b)", &["b", "b => a"]),
    ]);
    fails(&[("a", "move: (p_all _)", "cannot infer")]);
}

#[test]
fn clear() {
    gives(&[
        ("forall x, p x => a => b", "move=> x hp ha; clear x hp", &["ha: a --- b"]),
        ("forall x y, p x => q y => r x", "move=> x y hp hq; clear", &["x: int --- r x"]),
        ("forall x y, p x => q y => a", "move=> x y hp hq; clear -hq", &["y: int hq: q y --- a"]),
    ]);
    fails(&[
        ("forall x, p x", "move=> x; clear x", "cannot be cleared"),
        ("forall x, p x => a", "move=> x hp; clear x", "cannot be cleared"),
        ("a", "clear x", "nothing in the context is called `x`"),
    ]);
}

#[test]
fn subst() {
    gives(&[
        ("forall x, p x => x = i => q x", "move=> x hp e; subst x", &["hp: p i --- q i"]),
        ("forall x, i = x => q x", "move=> x e; subst x", &["--- q i"]),
        ("forall x y, x = y => y = i => h x y = 0", "move=> x y e1 e2; subst", &["--- h i i = 0"]),
        ("forall x y, x = i => y = j => h x y = 0", "move=> x y e1 e2; subst y x", &["--- h i j = 0"]),
        ("forall &m, M.v{m} = i => p M.v{m}", "move=> &m e; subst", &["&m: {} --- p i"]),
        ("a", "subst", &["a"]),
    ]);
    fails(&[
        ("forall x, p x", "move=> x; subst x", "no hypothesis gives a value for `x`"),
        ("forall x, x = f x => p x", "move=> x e; subst x", "no hypothesis gives a value for `x`"),
        ("forall x, let y = f x in x = y => p x", "move=> x y e; subst x", "no hypothesis gives a value"),
    ]);
}

#[test]
fn a_global_is_not_replaced_where_a_probability_starts_from_it() {
    let statement = "forall &m, M.v{m} = 0 => Pr[M.run() @ &m : M.v = 0] = 1%r";
    fails(&[(statement, "move=> &m ->>", "a probability starts from its memory")]);
}
