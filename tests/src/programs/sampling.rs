//! `rnd` and `rndsem`.

use super::case::{equiv, hoare, phoare};
use crate::harness::accepts;

#[test]
fn rnd_in_hoare_logic() {
    let case = hoare("true", "y <- 1; x <$ d;", "p x");
    case.leaves("rnd", &[r"pre = true (1) y <- 1 post = forall (x0 : int), x0 \in d => p x0"]);
    case.refuses("rnd p", "do not suit this judgement");
    hoare("true", "x <- 1;", "true").refuses("rnd", "which is not a sampling");
}

#[test]
fn rnd_couples_two_samplings() {
    let case = equiv("true", "x <$ d;", "y <$ e;", "x{1} = y{2}");
    case.leaves(
        "rnd",
        &[r"pre = true post = (forall (yR : int), yR \in e => yR = yR) && (forall (yR : int), yR \in e =>
            mu1 e yR = mu1 d yR) && forall (xL : int), xL \in d => (xL \in e) && xL = xL && xL = xL"],
    );
    case.leaves(
        "rnd f",
        &[r"pre = true post = (forall (yR : int), yR \in e => yR = f (f yR)) && (forall (yR : int), yR \in e
            => mu1 e yR = mu1 d (f yR)) && forall (xL : int), xL \in d => (f xL \in e) && xL = f (f xL) &&
            xL = f xL"],
    );
    case.leaves(
        "rnd f g",
        &[r"pre = true post = (forall (yR : int), yR \in e => yR = f (g yR)) && (forall (yR : int), yR \in e
            => mu1 e yR = mu1 d (g yR)) && forall (xL : int), xL \in d => (f xL \in e) && xL = g (f xL) &&
            xL = f xL"],
    );
    equiv("true", "x <$ d;", "b <$ {0,1};", "true").refuses("rnd", "so a bijection is needed");
}

#[test]
fn rnd_leaves_out_what_hints_prove() {
    equiv("true", "b <$ {0,1};", "b <$ {0,1};", "b{1} = !b{2}").leaves(
        "rnd [!]",
        &[r"pre = true post = (forall (bR : bool), bR \in {0,1} => bR = ! !bR) && forall (bL : bool), bL \in
            {0,1} => bL = ! !bL && bL = ! !bL"],
    );
    equiv("true", "b <$ {0,1};", "", "p x{1}")
        .leaves("rnd{1}", &[r"pre = true post = forall (b0 : bool), b0 \in {0,1} => p x{1}"]);
}

#[test]
fn rnd_on_one_side_needs_a_lossless_distribution() {
    equiv("true", "", "x <$ d;", "p x{2}")
        .leaves("rnd{2}", &[r"pre = true post = is_lossless d && forall (x0 : int), x0 \in d => p x0"]);
}

#[test]
fn rnd_computes_a_probability() {
    let case = phoare("true", "x <$ d;", "p x", "= r");
    case.leaves(
        "rnd",
        &[r"Bound : [=] 1%r pre = true /\ true post = mu d (fun (x0 : int) => p x0) = r && forall (v0 :
            int), v0 \in d => (fun (x0 : int) => p x0) v0 <=> p v0"],
    );
    case.leaves(
        "rnd q",
        &[r"Bound : [=] 1%r pre = true /\ true post = mu d q = r && forall (v0 : int), v0 \in d => q v0 <=>
            p v0"],
    );
    phoare("true", "x <$ d;", "p x", ">= r").leaves(
        "rnd q",
        &[r"Bound : [=] 1%r pre = true /\ true post = r <= mu d q && forall (v0 : int), v0 \in d => q v0 =>
            p v0"],
    );
    phoare("true", "x <$ d;", "p x", "<= (mu d q)").leaves(
        "rnd q",
        &[r"pre = true /\ true post = mu d q <= mu d q && forall (v0 : int), v0 \in d => p v0 => q v0"],
    );
}

#[test]
fn rnd_shows_that_a_bound_may_be_negative() {
    phoare("true", "while (true) { } x <$ d;", "p x", "<= (-1%r)").leaves(
        "rnd",
        &[
            r"pre = true /\ true (1) while (true) { (1) } post = mu d (fun (x0 : int) => p x0) <= - 1%r &&
            forall (v0 : int), v0 \in d => p v0 => (fun (x0 : int) => p x0) v0",
            "forall &hr, true => 0%r <= - 1%r",
        ],
    );
}

#[test]
fn rnd_remembers_a_bound_that_is_written() {
    phoare("true", "y <- 1; x <$ d;", "p x", "= (y%r)").leaves(
        "rnd",
        &[r"forall (bd : real), phoare[y <- 1; : true /\ y%r = bd ==> mu d (fun (x0 : int) => p x0) = bd &&
            forall (v0 : int), v0 \in d => (fun (x0 : int) => p x0) v0 <=> p v0] = 1%r"],
    );
}

#[test]
fn rnd_drops_a_sampling_that_does_not_matter() {
    phoare("true", "y <$ e; x <$ d;", "p y", "<= r")
        .leaves("rnd", &["Bound : [<=] r pre = true (1) y <$ e post = p y"]);
    phoare("true", "y <$ e; x <$ d;", "p y", "= 1%r")
        .leaves("rnd", &[r"Bound : [=] 1%r pre = true (1) y <$ e post = p y /\ weight d = 1%r"]);
    phoare("true", "y <$ e; x <$ d;", "p y", "= r").leaves(
        "rnd",
        &[
            r"Bound : [=] r pre = true (1) y <$ e post = p y /\ weight d = 1%r",
            "pre = true (1) y <$ e post = p y => weight d = 1%r",
        ],
    );
}

#[test]
fn rnd_by_cases() {
    let case = phoare("true", "y <$ e; x <$ d;", "p x", "= r");
    case.leaves(
        "rnd (q y) s r (1%r - s) r p",
        &[
            "forall &hr, s * r + (1%r - s) * r = r",
            "Bound : [=] s pre = true (1) y <$ e post = q y",
            "forall &hr, q y{hr} => mu d p = r && true",
            "Bound : [=] 1%r - s pre = true (1) y <$ e post = ! q y",
            "forall &hr, ! q y{hr} => mu d p = r && true",
            r"forall &hr, 0%r <= s <= 1%r /\ 0%r <= r <= 1%r /\ 0%r <= 1%r - s <= 1%r /\ 0%r <= r <= 1%r",
        ],
    );
    case.refuses("rnd (q y) s (y%r) s r p", "the bound of the sampling depends on `y`");
}

#[test]
fn rndsem_merges_samplings() {
    let case = hoare("true", "x <$ d; y <$ e; z <- x + y;", "p z");
    case.leaves(
        "rndsem 0",
        &["pre = true (1) (x, y, z) <$ dlet d (fun (x0 : int) => dmap e (fun (y0 : int) => (x0, y0, x0 +
            y0))) post = p z"],
    );
    case.leaves(
        "rndsem* 0",
        &["pre = true (1) z <$ dlet d (fun (x0 : int) => dmap e (fun (y0 : int) => x0 + y0)) post = p z"],
    );
    equiv("true", "x <$ d; z <- f x;", "z <$ e;", "={z}").leaves(
        "rnd : *0 *0",
        &[r"pre = true post = (forall (zR : int), zR \in dmap e (fun (z0 : int) => z0) => zR = zR) &&
            (forall (zR : int), zR \in dmap e (fun (z0 : int) => z0) => mu1 (dmap e (fun (z0 : int) => z0))
            zR = mu1 (dmap d (fun (x0 : int) => f x0)) zR) && forall (zL : int), zL \in dmap d (fun (x0 :
            int) => f x0) => (zL \in dmap e (fun (z0 : int) => z0)) && zL = zL && zL = zL"],
    );
    hoare("true", "x <@ M.draw();", "true").refuses("rndsem 0", "is neither an assignment nor a sampling");
}

#[test]
fn sampling_needs_no_theory_of_distributions() {
    accepts(
        "op d : int distr. module M = { proc f() = { var x; x <$ d; return x; } }. equiv same : M.f ~ M.f : true ==> ={res} by proc; auto.",
    );
}
