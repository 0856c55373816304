//! `ehoare` and `byehoare`.

use super::case::{Case, claim, on_code};

fn ehoare(pre: &str, code: &str, post: &str) -> Case {
    on_code(&[code], &format!("ehoare[L.main : {pre} ==> {post}]")).with(EXPECTATIONS)
}

const EXPECTATIONS: &str = "local op before, later : int -> xreal. local op scale : xreal -> xreal.";

#[test]
fn skip_seq_and_wp_compare_expectations() {
    ehoare("before x", "", "later x").leaves("skip", &["forall &hr, later x{hr} <= before x{hr}"]);
    let case = ehoare("before x", "x <- f x; y <$ d; if (b) { x <- y; }", "later x");
    case.leaves(
        "wp",
        &["pre = before x post = Ep d (fun (y0 : int) => if b then later y0 else later (f x))"],
    );
    case.leaves("seq 1 : (later y); last admit", &["pre = before x (1) x <- f x post = later y"]);
    case.refuses("sp", "`sp` does not apply to `ehoare`");
}

#[test]
fn rnd_takes_an_expectation() {
    ehoare("before x", "x <$ d;", "later x")
        .leaves("rnd", &["pre = before x post = Ep d (fun (x0 : int) => later x0)"]);
    ehoare("(1%r / 2%r)%xr", "b <$ {0,1};", "b%xr").proves("by wp; skip => &hr; rewrite Ep_mu dboolE");
}

#[test]
fn conditions_guard_the_expectation() {
    let case = ehoare("before x", "if (b) { x <- 1; }", "later x");
    case.leaves(
        "if",
        &["pre = b `|` before x (1) x <- 1 post = later x", "pre = (!b) `|` before x post = later x"],
    );
    case.leaves(
        "case (p x); last admit",
        &["pre = p x `|` before x (1--) if (b) { (1.1) x <- 1 (1--) } post = later x"],
    );
    case.refuses("rcondt 1", "the pre-expectation must have the form");
    let case = ehoare("b `|` before x", "if (b) { x <- 1; }", "later x");
    case.leaves("rcondt 1", &["pre = b post = b", "pre = b `|` before x (1) x <- 1 post = later x"]);
    case.leaves(
        "exlim x",
        &["forall (x0 : int), ehoare[if (b) {...} : (x0 = x) `|` (b `|` before x) ==> later x]"],
    );
}

#[test]
fn while_takes_an_expectation_as_its_invariant() {
    ehoare("before x", "while (b) { x <- f x; }", "later x").leaves(
        "while (before (g x))",
        &[
            "forall &hr, later x{hr} <= (!b{hr}) `|` before (g x{hr})",
            "pre = b `|` before (g x) (1) x <- f x post = before (g x)",
            "pre = before x post = before (g x)",
        ],
    );
}

#[test]
fn call_needs_the_very_postcondition() {
    let case = ehoare("before x", "u <@ M.next(x);", "0%xr")
        .after("conseq [-frame] (_ : _ ==> later u); first 2 admit");
    case.leaves(
        "call (_ : before a ==> later res)",
        &["pre = before arg M.next post = later res", "pre = before x post = before x"],
    );
    case.refuses(
        "call (_ : before a ==> before res)",
        "the call establishes `before u{hr}`, not `later u{hr}`",
    );
    ehoare("before x", "y <@ M.next(x);", "later y")
        .refuses("call (_ : before a ==> later res)", "the result of the call must go to locals");
    ehoare("before x", "M.next(x);", "later y")
        .refuses("call (_ : before a ==> later res)", "the result of the call is dropped");
}

#[test]
fn an_adversary_keeps_an_expectation_that_its_oracles_keep() {
    claim("ehoare[A(Add).run : before x ==> later x]").with(EXPECTATIONS).leaves(
        "proc (before x)",
        &[
            "forall &hr, before x{hr} <= before x{hr}",
            "forall &hr, later x{hr} <= before x{hr}",
            "pre = before x Add.ask post = before x",
        ],
    );
}

#[test]
fn conseq_compares_expectations() {
    let case = ehoare("before x", "x <- f x;", "later y");
    case.leaves(
        "conseq [-frame] (_ : later x ==> before x)",
        &[
            "forall &hr, later x{hr} <= before x{hr}",
            "forall &hr, later y{hr} <= before x{hr}",
            "pre = later x (1) x <- f x post = before x",
        ],
    );
    case.leaves(
        "conseq (_ : later x ==> before x); last admit",
        &[
            "forall &hr, (forall (x0 : int), later y{hr} <= before x0) `|` later x{hr} <= before x{hr}",
            "forall &hr, later y{hr} <= (forall (x0 : int), later y{hr} <= before x0) `|` before x{hr}",
        ],
    );
}

#[test]
fn a_concave_function_comes_out_of_an_expectation() {
    let case = ehoare("before x", "x <- f x;", "later x");
    case.leaves(
        "conseq /scale (_ : later y ==> before y)",
        &[
            "concave_incr scale",
            "forall &hr, scale (later y{hr}) <= before x{hr}",
            "forall &hr, later x{hr} <= scale (before y{hr})",
            "pre = later y (1) x <- f x post = before y",
        ],
    );
    case.refuses(
        "conseq /(fun t => t + before x) (_ : later y ==> before y)",
        "the function depends on `x`, which the code may write",
    );
    ehoare("before x", "M.set(1);", "scale (later x)").leaves(
        "call /scale (_ : before a ==> later x)",
        &[
            "concave_incr scale",
            "pre = before arg M.set post = later x",
            "pre = before x post = scale (before 1)",
        ],
    );
}

#[test]
fn conseq_carries_an_expectation_through_an_equivalence() {
    claim("ehoare[M.get : before x ==> later res]")
        .with(EXPECTATIONS)
        .with("local lemma alike : equiv[M.get ~ M.draw : true ==> ={res}] by admit.")
        .leaves(
            "conseq alike (_ : before y ==> later res)",
            &[
                r"forall &1, exists (y0 : int), before x{1} = oo \/ true /\ before y0 <= before x{1}",
                "forall &1 &2, res{1} = res{2} => later res{1} <= later res{2}",
                "pre = before y M.draw post = later res",
            ],
        );
}

#[test]
fn byehoare_needs_a_bound_that_is_not_negative() {
    claim("Pr[M.next(1) @ &m : p res] <= 1%r / 2%r").with(EXPECTATIONS).leaves(
        "byehoare (_ : before a ==> later res)",
        &[
            "pre = before arg M.next post = later res",
            "before 1 <= (1%r / 2%r)%xr",
            "forall &hr, (p res{hr})%xr <= later res{hr}",
        ],
    );
    claim("Pr[M.next(1) @ &m : false] <= -1%r").leaves(
        "byehoare",
        &[
            "pre = (- 1%r)%xr M.next post = false%xr",
            "(- 1%r)%xr <= (- 1%r)%xr",
            "forall &hr, false%xr <= false%xr",
            "0%r <= - 1%r",
        ],
    );
    claim("r <= Pr[M.next(1) @ &m : false]").refuses("byehoare", "expected `Pr[..] <= b`");
}
