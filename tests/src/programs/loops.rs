//! `while`, in every logic.

use super::case::{equiv, hoare, phoare};

const COUNT: &str = "while (i < n) { i <- i + 1; }";
const RETRY: &str = "while (b) { b <$ {0,1}; }";

#[test]
fn while_in_hoare_logic() {
    let case = hoare("0 <= n", &format!("i <- 0; {COUNT}"), "i = n");
    case.leaves(
        "while (i <= n)",
        &[
            r"pre = i <= n /\ i < n (1) i <- i + 1 post = i <= n",
            r"pre = 0 <= n (1) i <- 0 post = i <= n /\ forall (i0 : int), ! i0 < n => i0 <= n => i0 = n",
        ],
    );
    case.proves("while (i <= n); auto; smt()");
    case.refuses("while true (n - i)", "a variant is for `phoare`");
    hoare("true", "x <- 1;", "true").refuses("while true", "which is not a loop");
}

#[test]
fn while_forgets_what_callees_write() {
    hoare("x = 0", "while (b) { M.set(1); }", "x = 0").leaves(
        "while true",
        &["pre = b (1) M.set(1) post = true", "pre = x = 0 post = forall (x0 : int), !b => x0 = 0"],
    );
    hoare("x = 0", "while (b) { b <@ U(Echo).run(); }", "x = 0")
        .refuses("while true", "no restriction keeps them apart");
}

#[test]
fn while_in_step() {
    equiv("={i, n}", COUNT, COUNT, "={i}").leaves(
        "while (={i, n})",
        &[
            r"pre = (i{1} = i{2} /\ n{1} = n{2}) /\ i{1} < n{1} /\ i{2} < n{2} (1) i <- i + 1 post = (i{1} =
            i{2} /\ n{1} = n{2}) /\ (i{1} < n{1} <=> i{2} < n{2})",
            r"pre = i{1} = i{2} /\ n{1} = n{2} post = ((i{1} = i{2} /\ n{1} = n{2}) /\ (i{1} < n{1} <=> i{2} <
            n{2})) /\ forall (i_L i_R : int), ! i_L < n{1} => ! i_R < n{2} => i_L = i_R /\ n{1} = n{2} =>
            i_L = i_R",
        ],
    );
    equiv("true", COUNT, "", "true").refuses("while true", "the right program is empty");
}

#[test]
fn while_on_one_side() {
    equiv("true", COUNT, "", "n{1} <= i{1}").leaves(
        "while{1} (p x{2}) (n{1} - i{1})",
        &[
            r"forall &m0 (z0 : int), phoare[i <- i + 1; : (p x{m0} /\ i < n) /\ n - i = z0 ==> p x{m0} /\ n -
            i < z0] = 1%r",
            r"pre = true post = p x{2} /\ forall (i_L : int), (p x{2} => n{1} - i_L <= 0 => ! i_L < n{1}) /\
            (! i_L < n{1} => p x{2} => n{1} <= i_L)",
        ],
    );
    equiv("true", "", RETRY, "!b{2}").leaves(
        "while{2} (p x{1})",
        &[
            r"forall &m0, phoare[b <$ {0,1}; : p x{m0} /\ b ==> p x{m0}] = 1%r",
            "forall &1, phoare[while (b) {...} : p x{1} ==> true] = 1%r",
            r"pre = true post = p x{1} /\ forall (b_R : bool), !b_R => p x{1} => !b_R",
        ],
    );
}

#[test]
fn while_with_a_variant() {
    let case = phoare("true", COUNT, "n <= i", "= 1%r");
    case.leaves(
        "while true (n - i)",
        &[
            r"forall (z0 : int), phoare[i <- i + 1; : i < n /\ n - i = z0 ==> n - i < z0] = 1%r",
            r"Bound : [=] 1%r pre = true post = forall (i0 : int), (n - i0 <= 0 => ! i0 < n) /\ (! i0 < n => n
            <= i0)",
        ],
    );
    case.proves("while true (n - i); auto; smt()");
}

#[test]
fn while_with_a_variant_shows_the_runs_that_an_upper_bound_forgets() {
    phoare("true", COUNT, "true", "<= 0%r").leaves(
        "while false (n - i)",
        &[
            "forall (_ : int), phoare[i <- i + 1; : false ==> false] = 1%r",
            "Bound : [<=] 0%r pre = true post = false",
            r"pre = true post = false \/ false \/ false",
        ],
    );
}

#[test]
fn while_with_an_upper_bound() {
    phoare("p x", RETRY, "!p x", "<= 0%r").leaves(
        "while (p x)",
        &[
            r"phoare[w : p x ==> ! p x] <= 0%r => phoare[b <$ {0,1}; w : p x /\ b ==> ! p x] <= 0%r",
            r"pre = p x post = p x /\ forall (b0 : bool), p x /\ !b0 /\ ! p x => 0%r = 1%r",
        ],
    );
    phoare("true", "while (true) { }", "true", "<= (-1%r)").leaves(
        "while true",
        &[
            r"phoare[w : true ==> true] <= (- 1%r) => phoare[w : true /\ true ==> true] <= (- 1%r)",
            r"pre = true post = true /\ (true /\ !true /\ true => - 1%r = 1%r)",
            r"forall &hr, true \/ true => 0%r <= - 1%r",
        ],
    );
    phoare("true", RETRY, "true", ">= r")
        .refuses("while true", "without a variant, the bound must be an upper bound");
    phoare("true", &format!("x <- 1; {RETRY}"), "true", "<= (x%r)")
        .refuses("while true", "the bound depends on `x`");
}

#[test]
fn while_with_a_rate() {
    let case = phoare("true", RETRY, "true", "= 1%r");
    case.leaves(
        "while true (b2i b) 1 (1%r / 2%r)",
        &[
            "forall &hr, true => true",
            "forall &hr (b0 : bool), true => !b0 => 1%r = b2r true",
            r"forall &hr (b0 : bool), true => b2i b0 <= 1 /\ (b2i b0 <= 0 => !b0)",
            r"phoare[w : true ==> true] = 1%r => phoare[b <$ {0,1}; w : true /\ b ==> true] = 1%r",
            r"Bound : [=] 1%r pre = true /\ b (1) b <$ {0,1} post = true",
            r"(forall &hr, true => 0%r < 1%r / 2%r) /\ forall (z0 : int), phoare[b <$ {0,1}; : true /\ b /\
            b2i b = z0 ==> b2i b < z0] >= (1%r / 2%r)",
        ],
    );
    case.refuses("while true (b2i b) (b2i b) 1%r", "the upper bound of the variant depends on `b`");
    case.refuses("while true (b2i b) 1 (b2i b)%r", "the rate depends on `b`");
    phoare("true", RETRY, "true", "<= r")
        .refuses("while true (b2i b) 1 s", "a rate is for a lower or exact bound");
    phoare("true", &format!("x <- 1; {RETRY}"), "true", "= 1%r")
        .refuses("while true (b2i b) 1 s", "on a program that is just a loop");
}

#[test]
fn while_with_a_rate_shows_a_bound_above_one() {
    phoare("true", RETRY, "true", ">= 2%r")
        .after("while true (b2i b) 1 (1%r / 2%r); first 6 admit")
        .leaves("idtac", &["forall &hr, true => false"]);
}

#[test]
fn async_while() {
    equiv("={i, n}", COUNT, "while (i < n) { i <- i + 2; }", "={i}").leaves(
        "async while [fun k => i < k, i{1} + 2] [fun k => i < k, i{2} + 2] (b{1}) (b{2}) : (={i, n})",
        &[
            r"forall &1 &2, i{1} = i{2} /\ n{1} = n{2} => i{1} < n{1} = i{2} < n{2} /\ (!b{1} => !b{2} => (fun
            (k : int) => i{1} < k) (i{1} + 2) /\ (fun (k : int) => i{2} < k) (i{2} + 2)) \/ i{1} < n{1} /\
            b{1} \/ i{2} < n{2} /\ b{2}",
            r"forall (v1_ v2_ : int), equiv[while (i < n /\ (fun (k : int) => i < k) v1_) {...} ~ while (i < n
            /\ (fun (k : int) => i < k) v2_) {...} : (i{1} = i{2} /\ n{1} = n{2}) /\ (i{1} < n{1} /\ i{2} <
            n{2}) /\ ((fun (k : int) => i{1} < k) v1_ /\ (fun (k : int) => i{2} < k) v2_) /\ (!b{1} /\
            !b{2}) /\ v1_ = i{1} + 2 /\ v2_ = i{2} + 2 ==> i{1} = i{2} /\ n{1} = n{2}]",
            r"forall &2, hoare[i <- i + 1; {&1} : (i = i{2} /\ n = n{2}) /\ i < n /\ b ==> i = i{2} /\ n =
            n{2}]",
            r"forall &1, hoare[i <- i + 2; {&2} : (i{1} = i /\ n{1} = n) /\ i < n /\ b ==> i{1} = i /\ n{1} =
            n]",
            r"Bound : [=] 1%r pre = (i = i{2} /\ n = n{2}) /\ i < n /\ b (1--) while (i < n) { (1.1) i <- i +
            1 (1--) } post = true",
            r"Bound : [=] 1%r pre = (i{1} = i /\ n{1} = n) /\ i < n /\ b (1--) while (i < n) { (1.1) i <- i +
            2 (1--) } post = true",
            r"pre = i{1} = i{2} /\ n{1} = n{2} post = (i{1} = i{2} /\ n{1} = n{2}) /\ forall (i_L i_R : int),
            ! i_L < n{1} => ! i_R < n{2} => i_L = i_R /\ n{1} = n{2} => i_L = i_R",
        ],
    );
}
