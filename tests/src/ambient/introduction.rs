//! Introduction patterns.

use super::{fails, gives};

#[test]
fn names() {
    gives(&[
        ("forall x, p x => q x", "move=> n hp", &["n: int hp: p n --- q n"]),
        ("forall &m (A <: T), M.v{m} = 0", "move=> &n B", &["&n: {} B: T --- M.v{n} = 0"]),
        ("let x = i + 1 in p x", "move=> n", &["n: int := i + 1 --- p n"]),
        ("pred all = forall x, p x. all", "move=> n", &["n: int --- p n"]),
        ("a => b", "move=> &odd", &["&odd: a --- b"]),
    ]);
    fails(&[
        ("a", "move=> x", "nothing to introduce"),
        ("a => b => c", "move=> x x", "the name `x` is already in the context"),
        ("a => b => c", "move=> x; move=> x", "the name `x` is already in the context"),
        ("forall x, p x", "move=> &m", "the name of a memory starts with `&`"),
        ("forall &m, M.v{m} = 0", "move=> m", "the name of a memory starts with `&`"),
    ]);
}

#[test]
fn chosen_names() {
    gives(&[
        ("forall x, p x => q x", "move=> ? ?", &["`x: int _: p `x --- q `x"]),
        ("forall x, p x => q x => a", "move=> 2?", &["`x: int _: p `x --- q `x => a"]),
        ("forall x, p x => q x => a", "move=> *", &["`x: int _: p `x _: q `x --- a"]),
        ("a", "move=> *", &["--- a"]),
        ("pragma +oldip. forall x, p x => q x => a", "move=> ? ? ?", &["x: int H: p x H0: q x --- a"]),
    ]);
    fails(&[
        ("a => b", "move=> 2?", "nothing to introduce"),
        ("forall x, p x", "move=> ?; exact (p_all x)", "unknown variable or operator `x`"),
    ]);
}

#[test]
fn discarding_reverting_and_duplicating() {
    gives(&[
        ("a => b => c", "move=> _ hb", &["hb: b --- c"]),
        ("pragma +oldip. a => b", "move=> _", &["_: a --- b"]),
        ("a => b => c", "move=> + hb", &["hb: b --- a => c"]),
        ("forall x y, h x y = 0", "move=> + n", &["n: int --- forall (x : int), h x n = 0"]),
        ("a => b => c", "move=> + hb - ha", &["hb: b ha: a --- c"]),
        ("a => b", "move=> ^ ha", &["ha: a --- a => b"]),
        ("a => b => c", "move=> ha hb {ha}", &["hb: b --- c"]),
    ]);
    fails(&[
        ("forall x, p x", "move=> _", "cannot be cleared"),
        ("forall x, p x", "move=> ^", "no assumption to duplicate"),
        ("forall x, p x => a", "move=> x hp {x}", "cannot be cleared"),
        ("a", "move=> {x}", "nothing in the context is called `x`"),
        (r"a /\ b => c", "move=> [+ - x]", "`-` cannot stand inside brackets"),
    ]);
}

#[test]
fn rewriting() {
    gives(&[
        ("i = j => h i i = j", "move=> ->", &["--- h j j = j"]),
        ("i = j => h i i = j", "move=> <-", &["h i i = i"]),
        ("i = j => h i i = j", "move=> {2}->", &["h i j = j"]),
        ("i = j => h i i = i", "move=> {-2}->", &["h j i = j"]),
        ("i = j => j = k => p i", "move=> 2!->", &["p k"]),
        ("i = j => j = k => p i", "move=> !->", &["p k"]),
        ("(forall x, f x = x) => p (f i)", "move=> ->", &["p i"]),
        (r"a => a /\ b", "move=> ->", &[r"true /\ b"]),
        (r"!a => a \/ b", "move=> ->", &[r"false \/ b"]),
    ]);
    fails(&[
        ("i = j => p k", "move=> ->", "there is no instance of `i`"),
        ("i = j => p i", "move=> {2}->", "there is no occurrence number 2"),
        ("i = j => p i", "move=> 2!->", "nothing to introduce"),
    ]);
}

#[test]
fn substituting() {
    gives(&[
        ("forall x y, p x => x = y => q x", "move=> x y hp ->>", &["y: int hp: p y --- q y"]),
        ("forall x y, p y => x = y => q y", "move=> x y hp <<-", &["x: int hp: p x --- q x"]),
        ("forall x y, x = i => y = j => h x y = 0", "move=> x y 2!->>", &["--- h i j = 0"]),
        ("forall x y, x = i => a => j = y => h x y = 0", "move=> x y <*>", &["--- a => h i j = 0"]),
        ("forall x y, x = i => j = y => h x y = 0", "move=> x y 1<*>", &["y: int --- j = y => h i y = 0"]),
        ("forall (x y : int), x = y => p x", "move=> x y <*>>", &["y: int --- p y"]),
        ("forall (x y : int), x = y => p x", "move=> x y <<*>", &["x: int --- p x"]),
    ]);
    fails(&[
        ("forall x, f x = i => a", "move=> x ->>", "nothing to substitute"),
        ("forall x, x = f x => p x", "move=> x ->>", "nothing to substitute"),
    ]);
}

#[test]
fn cases() {
    gives(&[
        (r"a /\ b => c", "move=> []", &["a => b => c"]),
        (r"a \/ b => c", "move=> [ha | hb]", &["ha: a --- c", "hb: b --- c"]),
        (r"a \/ b => a => c", "move=> [| _] x", &["x: a --- a => c", "x: a --- c"]),
        (r"(a \/ b) /\ c => p i", "move=> [[x | y] z]", &["x: a z: c --- p i", "y: b z: c --- p i"]),
        ("(exists x, p x) => a", "move=> [n hp]", &["n: int hp: p n --- a"]),
        ("forall (t : int * int), p t.`1", "move=> [x y] /=", &["x: int y: int --- p x"]),
        (r"a \/ b => c", "case=> [ha | hb]", &["ha: a --- c", "hb: b --- c"]),
        (r"(a => a) /\ (a => b) /\ (b => c)", "do !split; move=> // _", &["b", "c"]),
        ("forall (x : bool), (x => x) /\\ (x => a)", "move=> x; split=> // [hx]", &["x: bool hx: x --- a"]),
        (r"(a \/ b => c) /\ (b \/ c => a)", "split; (case=> [x | y])", &["c", "c", "a", "a"]),
    ]);
    fails(&[
        (r"a \/ b => c", "move=> [x | y | z]", "there are 2 cases, but the pattern has 3"),
        (
            r"(a \/ b => c) /\ (b \/ c => a)",
            "split; case=> [x | y]",
            "there are 4 cases, but the pattern has 2",
        ),
        ("a => b", "move=> []", "nothing that has cases"),
    ]);
}

#[test]
fn deep_cases() {
    gives(&[
        (r"(a /\ b) /\ c => a /\ b => p i", "move=> [#]", &[r"a => b => c => a /\ b => p i"]),
        (r"a /\ b => b /\ c => p i", "move=> [2#]", &["a => b => b => c => p i"]),
        (r"a /\ b => b /\ c => p i", "move=> [!#]", &["a => b => b => c => p i"]),
        (r"a /\ (b \/ c) => p i", "move=> [#|]", &["a => b => p i", "a => c => p i"]),
        (r"a /\ both i => c", "move=> [#]", &["a => both i => c"]),
        (r"a /\ both i => c", "move=> [/ #]", &["a => p i => q i => c"]),
        (r"a /\ pair i => c", "move=> [~#]", &["a => p i => q i => c"]),
        (r"a /\ b => c", "move=> [#] x y", &["x: a y: b --- c"]),
    ]);
    fails(&[("a", "move=> [#]", "nothing to introduce")]);
}

#[test]
fn views() {
    gives(&[
        ("p i => a", "move=> /p_q", &["q i => a"]),
        ("p i => a", "move=> /p_q /q_r hr", &["hr: r i --- a"]),
        ("r i => a", "move=> /q_r", &["q i => a"]),
        ("p (i + 1) => a", "move=> /to_r", &["(q i => r i) => a"]),
        ("(forall x, p x) => a", "move=> /(_ i)", &["p i => a"]),
        ("(forall x y, h x y = 0) => a", "move=> /(_ _ j)", &["(forall (x : int), h x j = 0) => a"]),
        ("(a => b) => c", "move=> /(_ _)", &["a", "b => c"]),
        ("axiom v x y : p x => q y. p i => a", "move=> /v", &["(forall (y : int), q y) => a"]),
        ("p i => a", "move/p_q", &["q i => a"]),
        ("p i => a", "move=> hp; move/p_q: hp", &["--- q i => a"]),
    ]);
    fails(&[
        ("a", "move=> /p_q", "no assumption to apply a view to"),
        ("r i => a", "move=> /p_q", "does not apply to `r i`"),
        ("p i => a", "move=> /p_all", "is not a view"),
    ]);
}

#[test]
fn tidying_and_unfolding() {
    gives(&[
        ("a => a", "move=> //", &[]),
        ("a => b", "move=> //", &["a => b"]),
        (r"true /\ p (1 + 1)", "move=> /=", &["p 2"]),
        (r"true /\ p (1 + 1)", "move=> //=", &["p 2"]),
        ("a => true", "move=> /=", &["true"]),
        ("a => true", "move=> /~=", &["a => true"]),
        ("i < j => i + 1 <= j", "move=> /#", &[]),
        ("i < j => i + 1 <= j", "move=> //#", &[]),
        ("p (double i)", "move=> @/double", &["p (i + i)"]),
        ("h (double i) (double i) = 0", "move=> @{2}/double", &["h (double i) (i + i) = 0"]),
        ("p (i + i)", "move=> @-/(double i)", &["p (double i)"]),
    ]);
    fails(&[("i < j", "move=> /#", "smt: "), ("p i", "move=> /#", "smt: ")]);
}

#[test]
fn crushing() {
    gives(&[
        (r"forall x, x = i /\ p x => p i /\ q x", "move=> />", &["--- p i => q i"]),
        (r"a => a /\ b /\ c", "move=> />", &[r"a => b /\ c"]),
        ("both i => p i", "move=> />", &[]),
        ("both i => p i", "move=> |>", &["both i => p i"]),
        (r"hint exact : p_all. p i /\ a", "move=> />", &[r"p i /\ a"]),
        (r"hint exact : p_all. p i /\ a", "move=> //>", &["a"]),
        (r"hint exact : p_all. p i /\ a", "move=> ||>", &["a"]),
        ("forall x, q x => x = i => p x", "move=> x hq />", &["x: int hq: q i --- p i"]),
    ]);
}
