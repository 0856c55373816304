//! The rules about `Pr[..]`.

use super::frames::{EQUIV, PHOARE, lemma, on_procedures};

const LEFT: &str = "Pr[M(A).left(u, w, true) @ &m : ";
const RIGHT: &str = "Pr[M(A).right(u, w, true) @ &m : ";
const BOUND: &str = "[[ 0%r ~~ 1%r ~~ 1%r / 2%r ~~ -1%r ~~ b2r u ~~ b2r G.a{m} ]]";

/// `claim`, with `P(` and `Q(` opening the probabilities of the left and the right procedure.
fn about(claim: &str) -> String {
    claim.replace("P(", LEFT).replace("Q(", RIGHT).replace("BOUND", BOUND)
}

fn law(claim: &str, name: &str) -> String {
    on_procedures(&about(claim), &format!("rewrite Pr[{name}]"))
}

fn failure_event() -> String {
    let oracle = "if (G.n < $n1) { [[ G.n <- G.n + 1; ~~ G.n <- G.n + 1; ~~ ]] y <$ $callee:distr;
        [[ G.a <- G.a \\/ y; ~~ G.a <- G.a \\/ y; ~~ G.a <- y; ~~ ]] } [[ ~~ ~~ $callee:plain ]] return [[ y ~~ true ]];";
    lemma(
        [oracle, "$callee:block return true;"],
        ["G.n <- 0; G.a <- [[ false ~~ false ~~ $expr ]]; [[ $var <@ P.f($expr); ~~ x <@ A(P).run(x); ~~ ]] [[ ~~ $block ]]", ""],
        &about("P(G.a /\\ G.n <= 2] <= [[ 1%r ~~ 2%r / 3%r ~~ 1%r / 2%r ~~ 0%r ]]"),
        "",
        "fel 2 G.n [[ (fun _ => 1%r / 2%r) ~~ (fun _ => 1%r / 3%r) ~~ (fun _ => 0%r) ~~ (fun k => if k = 0 then 1%r / 2%r else -1%r / 2%r) ]]
            2 G.a [P.f : (G.n < $n1')] [[ ~~ (G.n <= 1) ~~ $g:formula ]]",
    )
}

fn identical_until_bad() -> String {
    let program = |mark| {
        format!(
            "[[ ~~ $stmt1 G.a <- false; ]] $block2{mark} if ($expr1) {{ G.a <- true; $block }} $block3{mark}"
        )
    };
    let claim = "[[ P($post:formula1 /\\ !G.a] = Q($post:formula1 /\\ !G.a]
        ~~ `|P($post:formula1] - Q($post:formula1]| <= `|P($post:formula1 /\\ G.a] - Q($post:formula1 /\\ G.a]|
        ~~ P($post:formula1] <= Q($post:formula1] + P(G.a] ]]";
    lemma(super::frames::ORACLES, [&program(""), &program("'")], &about(claim), "", "byupto")
}

families! {
    by_phoare [ByPhoare] = [on_procedures(
        &about("[[ P($post:formula1] <= BOUND ~~ P($post:formula1] = BOUND ~~ BOUND <= P($post:formula1] ]]"),
        "byphoare [[ ~~ (: $formula ==> $post:formula1') ]]",
    )];
    by_ehoare [ByEhoare] = [on_procedures(
        &about("P($post:formula1] <= BOUND"),
        "byehoare [[ ~~ (: $expectation ==> [[ (b2r $post:formula1)%xr ~~ $post:expectation ]]) ]]",
    )];
    by_probability [ByProbability] = [on_procedures(PHOARE, "bypr")];
    by_equiv [ByEquiv] = [
        on_procedures(&about("P($post:formula1] [[ = ~~ <= ]] Q($post:formula1']"), "byequiv [[ ~~ (: $eqs ==> $post:relation) ]]"),
        on_procedures(
            &about("[[ P($post:formula1] <= Q($post:formula1'] + Q($post:formula2] ~~ `|P($post:formula1] - Q($post:formula1']| <= Q($post:formula2] ]]"),
            "byequiv [[ ~~ (: $eqs ==> $post:relation) ]] [[ ~~ : $post:formula2' ]]",
        ),
    ];
    by_distribution [ByDistribution] = [on_procedures(EQUIV, "bypr ($post:expr1){1} ($post:expr1'){2}")];
    laws [ProbabilityLaw] = [
        law("P($post:formula1] = P($post:formula1']", "mu_eq"),
        law("P($post:formula] <= P($post:formula]", "mu_sub"),
        law("P(false] = BOUND", "mu_false"),
        law("P(!$post:formula] = BOUND", "mu_not"),
        law("P($post:formula \\/ $post:formula] = BOUND", "[[ mu_or ~~ mu_disjoint ]]"),
        law("P($post:formula] = BOUND", "[[ muE ~~ mu_split $post:formula ]]"),
        law("0%r <= P($post:formula] /\\ P($post:formula] <= 1%r", "[[ mu_ge0 ~~ mu_le1 ]]"),
        law("P(has (fun v => v = $post:var) [u; [[ w ~~ $post:var ]] ] ] <= BOUND", "mu_has_le"),
        law("P($post:var = [[ u ~~ $post:var ]] ] = BOUND", "mu1_le_eq_mu1 [[ dbool ~~ biased ~~ (dunit u) ]]"),
    ];
    failure_events [FailureEvent] = [failure_event()];
    up_to_bad [IdenticalUntilBad] = [identical_until_bad()];
}
