//! Between `Pr[..]` and judgements, and the laws of probabilities.

use super::case::{claim, hoare, phoare};

#[test]
fn byphoare_follows_the_comparison() {
    let case = claim("Pr[M.next(1) @ &m : p res] = r");
    case.leaves(
        r"byphoare (_ : a = 1 /\ b ==> q res)",
        &[
            r"pre = arg = 1 /\ b M.next [=] r post = q res",
            r"1 = 1 /\ b{m}",
            "forall &hr, p res{hr} <=> q res{hr}",
        ],
    );
    case.leaves("byphoare", &["pre = true M.next [=] r post = p res", "true", "forall &hr, true"]);
    claim("Pr[M.draw() @ &m : p res] <= r").leaves(
        "byphoare (_ : _ ==> q res)",
        &["pre = true M.draw [<=] r post = q res", "true", "forall &hr, p res{hr} => q res{hr}"],
    );
    claim("r <= Pr[M.draw() @ &m : p res]").leaves(
        "byphoare (_ : _ ==> q res)",
        &["pre = true M.draw [>=] r post = q res", "true", "forall &hr, q res{hr} => p res{hr}"],
    );
    claim("Pr[M.draw() @ &m : p res] = r")
        .with("local lemma known : phoare[M.draw : b ==> p res] = r by admit.")
        .leaves("byphoare known", &["b{m}", "forall &hr, true"]);
    claim("r = s").refuses("byphoare", "is a probability");
}

#[test]
fn byequiv_follows_the_comparison() {
    claim("Pr[M.next(1) @ &m : p res] = Pr[M.get() @ &m : q res]").leaves(
        "byequiv (_ : a{1} = x{2} ==> ={res})",
        &[
            "pre = arg{1} = x{2} M.next ~ M.get post = res{1} = res{2}",
            "1 = x{m}",
            "forall &1 &2, res{1} = res{2} => p res{1} <=> q res{2}",
        ],
    );
    claim("Pr[M.draw() @ &m : p res] <= Pr[M.get() @ &m : q res]").leaves(
        "byequiv (_ : true ==> ={res})",
        &[
            "pre = true M.draw ~ M.get post = res{1} = res{2}",
            "true",
            "forall &1 &2, res{1} = res{2} => p res{1} => q res{2}",
        ],
    );
    claim("Pr[M.draw() @ &m : p res] = r").refuses("byequiv", "expected `Pr[..] = Pr[..]`");
}

#[test]
fn byequiv_infers_its_specification() {
    let case = claim("Pr[Add.ask(1) @ &m : p res] = Pr[M.get() @ &m : p res]");
    case.leaves(
        "byequiv => //",
        &[r"pre = x{2} = x{m} /\ arg{1} = 1 /\ x{1} = x{m} Add.ask ~ M.get post = res{1} = res{2}"],
    );
    case.leaves(
        "byequiv [-eq] => //",
        &[r"pre = x{2} = x{m} /\ arg{1} = 1 /\ x{1} = x{m} Add.ask ~ M.get post = p res{1} <=> p res{2}"],
    );
    claim("Pr[A(Add).run() @ &m : res] = Pr[A(Echo).run() @ &m : res]").leaves(
        "byequiv => //",
        &[r"pre = (glob A){2} = (glob A){m} /\ (glob A){1} = (glob A){m} /\ x{1} = x{m} A(Add).run ~
            A(Echo).run post = res{1} = res{2}"],
    );
}

#[test]
fn byequiv_up_to_a_bad_event() {
    let case = claim("Pr[M.draw() @ &m : p res] <= Pr[M.get() @ &m : q res] + Pr[M.get() @ &m : b]");
    case.leaves(
        "byequiv",
        &[
            r"pre = b{2} = b{m} /\ x{2} = x{m} M.draw ~ M.get post = !b{2} => p res{1} => q res{2}",
            r"b{m} = b{m} /\ x{m} = x{m}",
        ],
    );
    case.leaves(
        "byequiv (_ : true ==> ={res})",
        &[
            "pre = true M.draw ~ M.get post = res{1} = res{2}",
            "true",
            "forall &1 &2, res{1} = res{2} => !b{2} => p res{1} => q res{2}",
        ],
    );
    let case = claim("`|Pr[M.draw() @ &m : p res] - Pr[M.get() @ &m : p res]| <= Pr[M.get() @ &m : b]");
    case.leaves(
        "byequiv (_ : true ==> ={b, res}) : b",
        &[
            r"pre = true M.draw ~ M.get post = b{1} = b{2} /\ res{1} = res{2}",
            "true",
            r"forall &1 &2, b{1} = b{2} /\ res{1} = res{2} => (b{1} <=> b{2}) /\ (!b{2} => p res{1} <=> p
            res{2})",
        ],
    );
    case.refuses("byequiv", "a distance needs the bad event of the left program");
    claim("Pr[M.draw() @ &m : p res] <= Pr[M.next(1) @ &m : p res] + Pr[M.next(2) @ &m : b]")
        .refuses("byequiv", "must be about the same call in the same memory");
}

#[test]
fn bypr_states_a_judgement_as_probabilities() {
    claim("hoare[M.next : p a ==> q res]")
        .leaves("bypr", &["forall &hr, p arg{hr} => Pr[M.next(arg{hr}) @ &hr : ! q res] = 0%r"]);
    claim("phoare[M.next : p a ==> q res] <= (x%r)")
        .leaves("bypr", &["forall &hr, p arg{hr} => Pr[M.next(arg{hr}) @ &hr : q res] <= x{hr}%r"]);
    let case = claim("equiv[M.next ~ M.get : a{1} = x{2} ==> ={res}]");
    case.leaves(
        "bypr res{1} res{2}",
        &[
            "forall &1 &2 (a : int), res{1} = a => res{2} = a => res{1} = res{2}",
            "forall &1 &2 (a0 : int), arg{1} = x{2} => Pr[M.next(arg{1}) @ &1 : res = a0] = Pr[M.get() @ &2 :
            res = a0]",
        ],
    );
    case.refuses("bypr res{1} b{2}", "the observations have different types");
    case.refuses("bypr", "takes two formulas on an `equiv`");
}

#[test]
fn hoare_switches_the_logic() {
    phoare("b", "x <$ d;", "p x", "= 0%r").leaves("hoare", &["pre = b (1) x <$ d post = ! p x"]);
    phoare("b", "x <$ d;", "p x", "<= r")
        .leaves("hoare", &["forall &hr, b{hr} => 0%r <= r", "pre = b (1) x <$ d post = ! p x"]);
    hoare("b", "x <$ d;", "p x").leaves("hoare", &["Bound : [=] 0%r pre = b (1) x <$ d post = ! p x"]);
}

#[test]
fn pr_bounded_uses_the_range_of_probabilities() {
    phoare("b", "x <$ d;", "p x", "<= 1%r").proves("pr_bounded");
    phoare("b", "x <$ d;", "p x", ">= r").leaves("pr_bounded", &["forall &hr, b{hr} => r <= 0%r"]);
    phoare("b", "x <$ d;", "p x", "= 1%r").refuses("pr_bounded", "an exact bound does not follow");
}

#[test]
fn phoare_split_adds_and_subtracts() {
    phoare("true", "x <$ d;", r"p x \/ q x", "<= 1%r").leaves(
        "phoare split r s (r * s)",
        &[
            "forall &hr, true => r + s - r * s <= 1%r",
            "Bound : [<=] r pre = true (1) x <$ d post = p x",
            "Bound : [<=] s pre = true (1) x <$ d post = q x",
            r"Bound : [>=] r * s pre = true (1) x <$ d post = p x /\ q x",
        ],
    );
    phoare("true", "x <$ d;", r"p x /\ q x", "= (r + s - 1%r)").leaves(
        "phoare split r s 1%r",
        &[
            "Bound : [=] r pre = true (1) x <$ d post = p x",
            "Bound : [=] s pre = true (1) x <$ d post = q x",
            r"Bound : [=] 1%r pre = true (1) x <$ d post = p x \/ q x",
        ],
    );
    let case = phoare("true", "x <$ d;", "p x", ">= s");
    case.leaves(
        "phoare split ! 1%r r",
        &[
            "forall &hr, true => s <= 1%r - r",
            "Bound : [>=] 1%r pre = true (1) x <$ d post = true",
            "Bound : [<=] r pre = true (1) x <$ d post = ! p x",
        ],
    );
    case.leaves(
        "phoare split r r : (q x)",
        &[
            "forall &hr, true => s <= r + r - 0%r",
            r"Bound : [>=] r pre = true (1) x <$ d post = q x /\ p x",
            r"Bound : [>=] r pre = true (1) x <$ d post = ! q x /\ p x",
        ],
    );
    case.refuses("phoare split r s", "neither a conjunction nor a disjunction");
}

#[test]
fn the_laws_of_measures_rewrite() {
    let case = claim(r"Pr[M.draw() @ &m : p res \/ q res] = r");
    case.leaves(
        "rewrite Pr[mu_or]",
        &[r"Pr[M.draw() @ &m : p res] + Pr[M.draw() @ &m : q res] - Pr[M.draw() @ &m : p res /\ q res] = r"],
    );
    case.leaves(
        "rewrite Pr[mu_disjoint]",
        &[
            r"forall &hr, ! (p res{hr} /\ q res{hr})",
            "Pr[M.draw() @ &m : p res] + Pr[M.draw() @ &m : q res] = r",
        ],
    );
    case.leaves(
        "rewrite Pr[mu_split b]",
        &[r"Pr[M.draw() @ &m : (p res \/ q res) /\ b] + Pr[M.draw() @ &m : (p res \/ q res) /\ !b] = r"],
    );
    case.refuses("rewrite Pr[mu_not]", "the goal has no probability to which `mu_not` applies");
    case.refuses("rewrite Pr[mu_split]", "needs an argument");
    case.refuses("rewrite Pr[mu_any]", "is not a law of probabilities");
    claim("Pr[M.draw() @ &m : !p res] = Pr[M.draw() @ &m : false]").leaves(
        "rewrite Pr[mu_not] Pr[mu_false]",
        &["Pr[M.draw() @ &m : true] - Pr[M.draw() @ &m : p res] = 0%r"],
    );
    claim("Pr[M.draw() @ &m : p res] = Pr[M.draw() @ &m : q res]")
        .leaves("rewrite Pr[mu_eq]", &["forall &hr, p res{hr} <=> q res{hr}", "true"]);
    claim("Pr[M.draw() @ &m : p res] <= Pr[M.draw() @ &m : q res]")
        .leaves("rewrite Pr[mu_sub]", &["forall &hr, p res{hr} => q res{hr}", "true"]);
    claim("Pr[M.draw() @ &m : p res] <= Pr[M.get() @ &m : q res]")
        .refuses("rewrite Pr[mu_sub]", "no probability to which");
    claim("0%r <= Pr[M.draw() @ &m : p res] <= 1%r").proves("by rewrite Pr[mu_ge0] Pr[mu_le1]");
}

#[test]
fn nothing_that_reads_the_final_memory_leaves_an_event() {
    claim("Pr[M.draw() @ &m : res = 1] = r").leaves(
        "rewrite Pr[mu1_le_eq_mu1 d]",
        &[
            "pre = true M.draw [=] 1%r post = true",
            "forall (k : int), Pr[M.draw() @ &m : res = k] <= mu1 d k",
            "mu1 d 1 = r",
        ],
    );
    claim("Pr[M.draw() @ &m : res = x] = r")
        .refuses("rewrite Pr[mu1_le_eq_mu1 d]", "no probability to which");
    claim("Pr[M.draw() @ &m : has p [x]] <= r").refuses("rewrite Pr[mu_has_le]", "no probability to which");
}
