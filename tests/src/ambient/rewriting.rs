//! `rewrite`.

use super::{fails, gives};

#[test]
fn equations_equivalences_and_facts() {
    gives(&[
        ("h (f i) (f j) = f i", "rewrite f_g", &["h (g i) (f j) = g i"]),
        ("p (g i)", "rewrite -f_g", &["p (f i)"]),
        ("h (f i) (f j) = 0", "rewrite (f_g j)", &["h (f i) (g j) = 0"]),
        (r"q i /\ a", "rewrite q_r", &[r"r i /\ a"]),
        (r"p i /\ a", "rewrite p_all", &[r"true /\ a"]),
        ("p i", "rewrite p_all", &[]),
        (r"!b => a \/ b", "move=> x; rewrite x", &[r"a \/ false"]),
        ("q (f i)", "rewrite f_0", &["p i", "q 0"]),
        ("p i", "rewrite (_ : i = j)", &["i = j", "p j"]),
        (r"i = j /\ k = 0 => p k", "move=> x; rewrite x", &["p 0"]),
        ("p (f i)", "rewrite f_g -f_g", &["p (f i)"]),
        ("axiom v n : f (n + n) = n. p (f (double i))", "rewrite v", &["p i"]),
    ]);
    fails(&[
        ("p i", "rewrite f_g", "there is no instance of `f ?n`"),
        ("forall x, p (f x)", "rewrite f_g", "there is no instance"),
        ("axiom v m n : f m = n. p (f i)", "rewrite v", "cannot infer `n`"),
        ("p i", "rewrite -p_all", "is not an equation"),
    ]);
}

#[test]
fn occurrences_and_patterns() {
    gives(&[
        ("h (f i) (f i) = f i", "rewrite {2}f_g", &["h (f i) (g i) = f i"]),
        ("h (f i) (f i) = f i", "rewrite {1 3}f_g", &["h (g i) (f i) = g i"]),
        ("h (f i) (f i) = f i", "rewrite {-1}f_g", &["h (f i) (g i) = g i"]),
        ("h (f i) (f i) = f i", "rewrite {+}f_g", &["h (g i) (g i) = g i"]),
        ("h (g i) (g i) = 0", "rewrite -{2}f_g", &["h (g i) (f i) = 0"]),
        ("h (f i) (f j) = 0", "rewrite [f j]f_g", &["h (f i) (g j) = 0"]),
        ("h (f i) (f i) = 0", "rewrite [x in h _ x]f_g", &["h (f i) (g i) = 0"]),
    ]);
    fails(&[
        ("p (f i)", "rewrite {2}f_g", "there is no occurrence number 2: there are 1"),
        ("p (f i)", "rewrite [f j]f_g", "nothing matches the pattern `f j`"),
        ("p (f i)", "rewrite [p _]f_g", "there is no instance"),
    ]);
}

#[test]
fn repetition_and_alternatives() {
    gives(&[
        ("h (f i) (f j) = f k", "rewrite !f_g", &["h (g i) (g j) = g k"]),
        ("h (f i) (f j) = f k", "rewrite 2!f_g", &["h (g i) (g j) = f k"]),
        ("h (f i) (f j) = f k", "rewrite 5?f_g", &["h (g i) (g j) = g k"]),
        ("p i", "rewrite ?f_g", &["p i"]),
        ("q (f i)", "rewrite !(q_r, f_g)", &["r (g i)"]),
        ("r i", "rewrite (f_g, -q_r)", &["q i"]),
        ("hint rewrite base : f_g q_r. q (f i)", "rewrite !base", &["r (g i)"]),
        ("theory U. axiom f_g : i = j. end U. import U. p (f k)", "rewrite f_g", &["p (g k)"]),
    ]);
    fails(&[
        ("p i", "rewrite !f_g", "there is no instance"),
        ("p (f i)", "rewrite 2!f_g", "there is no instance"),
        ("p (h i j)", "rewrite !h_comm", "limit: the repetition has not ended"),
        ("p (h i j)", "try rewrite !h_comm", "limit: the repetition has not ended"),
    ]);
}

#[test]
fn unfolding_and_folding() {
    gives(&[
        ("h (double i) (double j) = 0", "rewrite /double", &["h (i + i) (j + j) = 0"]),
        ("h (double i) (double j) = 0", "rewrite /(double j)", &["h (double i) (j + j) = 0"]),
        ("h (double i) (double j) = 0", "rewrite /(double _)", &["h (i + i) (double j) = 0"]),
        ("h (double i) (double i) = 0", "rewrite {2}/double", &["h (double i) (i + i) = 0"]),
        ("p (hidden i)", "rewrite /hidden", &["p (i + i)"]),
        ("p (i + i)", "rewrite -/(double _)", &["p (double i)"]),
        ("h (i + i) (j + j) = 0", "rewrite -!/(double _)", &["h (double i) (double j) = 0"]),
        ("p (i + i)", "rewrite -/~(double i)", &["p (double i)"]),
        ("let n = f i in p n", "move=> n; rewrite /n", &["p (f i)"]),
        ("let n = f i in p (f i)", "move=> n; rewrite -/n", &["p n"]),
        ("p i", "rewrite /double", &["p i"]),
    ]);
    fails(&[("p (f i)", "rewrite /(f i)", "has no definition to unfold")]);
}

#[test]
fn in_a_hypothesis() {
    gives(&[
        ("p (f i) => q (f i)", "move=> x; rewrite f_g in x", &["x: p (g i) --- q (f i)"]),
        ("p (double 1) => a", "move=> x; rewrite /double /= in x", &["x: p 2 --- a"]),
        ("q (f i) => a", "move=> x; rewrite f_0 in x", &["x: q (f i) --- p i", "x: q 0 --- a"]),
        ("p i => forall y, i = y => a", "move=> x y e; rewrite e in x", &["y: int e: i = y x: p y --- a"]),
    ]);
    fails(&[
        ("p i => p (f i)", "move=> x; rewrite f_g in x", "there is no instance"),
        ("a", "rewrite f_g in x", "nothing in the context is called `x`"),
        ("a => b", "move=> x; rewrite Pr[mu_not] in x", "rewrites only in the conclusion"),
    ]);
}

#[test]
fn other_steps() {
    gives(&[
        ("p i => q (f i)", "move=> x; rewrite f_0 //", &["q 0"]),
        ("q (f i + 1)", "rewrite f_0 1:p_all /=", &["q 1"]),
        ("q (f i)", "rewrite f_0 -1:q_r", &["p i", "r 0"]),
        ("q (f i)", "rewrite f_0 ~1:q_r", &["p i", "r 0"]),
        ("q (f i)", "rewrite f_g &(p_q)", &["p (g i)"]),
        ("f i < g i + 1", "rewrite f_g /#", &[]),
        ("f i < g i + 1", "rewrite #smt:(f_g)", &[]),
        ("f i + j = j + g i", "rewrite f_g #ring", &[]),
        ("forall (x : real), x / 2%r + x / 2%r = x", "move=> x; rewrite #field //", &[]),
    ]);
    fails(&[("q (f i)", "rewrite f_0 3:q_r", "there is no goal number 3: there are 2")]);
}
