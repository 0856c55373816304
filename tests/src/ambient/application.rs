//! Proof terms, `apply` and `exact`.

use super::{fails, gives};

#[test]
fn backwards() {
    gives(&[
        ("r i", "apply to_r", &["p (i + 1)", "q i"]),
        ("r i", "apply (to_r i _ (p_q i _))", &["p (i + 1)", "p i"]),
        ("r i", "apply (to_r _ (p_all _))", &["q i"]),
        ("q i => r i", "apply to_r", &["p (i + 1)"]),
        ("(a => b) => b", "move=> x; apply x", &["a"]),
        ("r i", "apply q_r", &["q i"]),
        ("q i", "apply q_r", &["r i"]),
        ("!a => false", "move=> x; apply x", &["a"]),
        ("axiom v n : both n. p i /\\ q i", "apply v", &[]),
        ("b", "apply (_ : a => b)", &["a => b", "a"]),
        ("(a => b) => b", "apply", &["a"]),
        ("p i => q i", "move=> x; apply: p_q x", &[]),
    ]);
    fails(&[
        ("q i", "apply to_r", "no instance of"),
        ("axiom v m n : p m => q n. q i", "apply v", "cannot infer `m`"),
        ("axiom v : (witness<:'a> = witness) => a. a", "apply v", "cannot infer all the types"),
        ("a", "apply", "no assumption to apply"),
        ("a", "apply nothing", "unknown axiom or lemma `nothing`"),
        ("a", "apply l", "unknown axiom or lemma `l`"),
        ("a", "apply _", "the statement of `_` cannot be inferred"),
        (
            "axiom v n : forall (x : int), x = n => a. forall (x : int), x = f x => a",
            "apply (v _)",
            "no instance",
        ),
    ]);
}

#[test]
fn in_sequence() {
    gives(&[
        ("r i", "apply /to_r /p_q", &["p (i + 1)", "p i"]),
        ("r i", "apply /to_r /p_q /p_all /p_all", &[]),
        ("q i", "exact /p_q /p_all", &[]),
    ]);
    fails(&[("r i", "apply /to_r /to_r", "no instance of")]);
}

#[test]
fn forwards() {
    gives(&[
        ("p i => a", "move=> x; apply p_q in x", &["x: q i --- a"]),
        ("p (i + 1) => a", "move=> x; apply to_r in x", &["x: q i => r i --- a"]),
    ]);
    fails(&[
        ("r i => a", "move=> x; apply p_q in x", "this proves `r i`, but a proof of"),
        ("forall x, p x", "move=> x; apply p_q in x", "`x` is not a hypothesis"),
    ]);
}

#[test]
fn exact() {
    gives(&[
        ("p i => q i", "move=> x; exact p_q", &[]),
        ("a => a", "exact", &[]),
        ("p i", "exact: p_all", &[]),
    ]);
    fails(&[("q i", "exact p_q", "cannot close the goal")]);
}

#[test]
fn arguments() {
    gives(&[
        ("axiom v (x : 'a) : x = x. a", "have := v<:int>", &["(forall (x : int), x = x) => a"]),
        ("axiom v &m : p M.v{m}. forall &n, p M.v{n}", "move=> &n; apply (v &n)", &[]),
        ("axiom v &m : p M.v{m}. forall &n, p M.v{n}", "move=> &n; apply v", &[]),
        ("axiom v (A <: T) : islossless A.run. islossless M.run", "apply (v M)", &[]),
        ("axiom v (A <: T) : islossless A.run. islossless M.run", "apply (v (<: M))", &[]),
        ("a", "have := p_q i (: p_all i)", &["q i => a"]),
        ("p i => a", "move=> x; have := p_q i //", &["q i => a"]),
        ("axiom v n : 0 <= n * n => p n. a", "have := v i /#", &["p i => a"]),
        ("axiom v n : 0 <= n * n => p n. a", "have := v i //#", &["p i => a"]),
        ("pragma +implicits. p i => a", "move=> x; apply (_ : q i => a); last exact (p_q x)", &["q i => a"]),
        ("pragma +implicits. p i => q i", "move=> x; exact (@p_q i x)", &[]),
    ]);
    fails(&[
        ("p i", "apply (p_all i j)", "takes no further argument"),
        ("p i", "apply (p_all true)", "type: "),
        ("q i", "apply (p_q i j)", "a hypothesis or a lemma is expected here"),
        ("q i", "apply (p_q i (p_all j))", "this proves `p j`, but a proof of `p i` is expected"),
        ("axiom v &m : p M.v{m}. a", "apply (v i)", "must be given a memory"),
        ("axiom v (A <: T) : islossless A.run. a", "apply (v 1)", "must be given a module"),
        ("axiom v (A <: T {-M}) : islossless A.run. islossless M.run", "apply (v M)", "M.v"),
        ("axiom v (A <: T) : islossless A.run. islossless M.run", "apply v", "give it as an argument"),
    ]);
}
