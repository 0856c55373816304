//! `call` and `ecall`, on concrete procedures.

use super::case::{equiv, hoare, phoare};

const NEXT: &str = "local lemma next k : hoare[M.next : a = k ==> res = k + 1] by proc; auto.";

#[test]
fn call_in_hoare_logic() {
    let case = hoare("true", "z <- 0; y <@ M.next(z);", "p y").with(NEXT);
    case.leaves(
        "call (_ : a = 0 ==> res = 1)",
        &[
            "pre = arg = 0 M.next post = res = 1",
            "pre = true (1) z <- 0 post = z = 0 && forall (result : int), result = 1 => p result",
        ],
    );
    case.leaves(
        "call (next 0)",
        &["pre = true (1) z <- 0 post = z = 0 && forall (result : int), result = 0 + 1 => p result"],
    );
    case.leaves(
        "call{1} (next 0)",
        &["pre = true (1) z <- 0 post = z = 0 && forall (result : int), result = 0 + 1 => p result"],
    );
    case.leaves(
        "call (_ : p n)",
        &[
            "pre = p n post = p n",
            "pre = true (1) z <- 0 post = p n && forall (result : int), p n => p result",
        ],
    );
    hoare("true", "M.set(1);", "true")
        .with(NEXT)
        .refuses("call (next 0)", "the specification is about `M.next`, but the call is to `M.set`");
    hoare("true", "x <- 1;", "true").refuses("call (_ : true)", "which is not a call");
}

#[test]
fn call_forgets_what_the_callee_writes() {
    hoare("x = 0", "M.set(1);", r"x = 0 /\ y = 0").leaves(
        "call (_ : true ==> true)",
        &["pre = true M.set post = true", r"pre = x = 0 post = forall (x0 : int), x0 = 0 /\ y = 0"],
    );
    hoare("true", "(x, y) <@ M.pair(1, 2);", "x < y").leaves(
        "call (_ : arg = (1, 2) ==> p res.`1)",
        &[
            "pre = arg = (1, 2) M.pair post = p res.`1",
            "pre = true post = (1, 2) = (1, 2) && forall (result : int * int), p result.`1 => result.`1 <
            result.`2",
        ],
    );
}

#[test]
fn call_on_two_programs() {
    let case = equiv("={z}", "y <@ M.next(z);", "y <@ Add.ask(z);", "={y}");
    case.leaves(
        "call (_ : ={arg} ==> ={res})",
        &[
            "pre = arg{1} = arg{2} M.next ~ Add.ask post = res{1} = res{2}",
            "pre = z{1} = z{2} post = z{1} = z{2}",
        ],
    );
    case.leaves(
        "call (_ : x{2} = 1)",
        &[
            r"pre = a{1} = a{2} /\ x{2} = 1 (1) x <- x + a post = a{1} + 1 = x{2} /\ x{2} = 1",
            r"pre = z{1} = z{2} post = (z{1} = z{2} /\ x{2} = 1) && forall (result_L result_R x_R : int),
            result_L = result_R /\ x_R = 1 => result_L = result_R",
        ],
    );
    equiv("true", "y <@ M.next(1);", "M.set(1);", "true")
        .refuses("call (_ : true)", "have different result types");
    let case = equiv("true", "y <@ M.next(1);", "", "true").with(NEXT);
    case.refuses("call{1} (next 1)", "is not a specification in the logic of the goal");
    case.refuses("call{1} (_ : true)", "a call with an invariant takes no side");
}

#[test]
fn call_on_one_side_needs_termination() {
    equiv("true", "", "y <@ M.draw();", "p y{2}").leaves(
        "call{2} (_ : true ==> p res)",
        &["pre = true M.draw {&2} [=] 1%r post = p res", "pre = true post = true"],
    );
    equiv("true", "y <@ M.draw();", "", "true")
        .with("local lemma half : phoare[M.draw : true ==> true] = r by admit.")
        .refuses("call{1} half", "is not a specification in the logic of the goal");
}

#[test]
fn call_keeps_the_bound() {
    phoare("true", "x <- 0; y <@ M.draw();", "p y", "= r").leaves(
        "call (_ : true ==> q res)",
        &[
            "pre = true M.draw [=] r post = q res",
            "Bound : [=] 1%r pre = true (1) x <- 0 post = forall (result : int), q result <=> p result",
        ],
    );
    phoare("true", "y <@ M.draw();", "p y", ">= r").leaves(
        "call (_ : true ==> q res)",
        &[
            "pre = true M.draw [>=] r post = q res",
            "Bound : [=] 1%r pre = true post = forall (result : int), q result => p result",
        ],
    );
    phoare("true", "y <@ M.draw();", "p y", "<= (mu d q)").leaves(
        "call (_ : true ==> q res)",
        &[
            "pre = true M.draw [<=] mu d q post = q res",
            "pre = true post = forall (result : int), p result => q result",
        ],
    );
    phoare("true", "y <@ M.draw();", "p y", "= s")
        .with("local lemma half : phoare[M.draw : true ==> p res] = r by admit.")
        .refuses("call half", "must have the comparison and the bound");
}

#[test]
fn call_reads_the_bound_in_the_initial_memory() {
    phoare("true", "x <- 1; y <@ M.draw();", "p y", "= (x%r)")
        .refuses("call (_ : true ==> p res)", "the bound depends on `x`");
    phoare("true", "while (true) { } y <@ M.draw();", "true", "<= (-1%r)").leaves(
        "call (_ : false ==> true)",
        &[
            "pre = false M.draw [<=] - 1%r post = true",
            "pre = true (1) while (true) { (1) } post = false",
            "forall &hr, true => 0%r <= - 1%r",
        ],
    );
}

#[test]
fn ecall_takes_the_values_of_program_variables() {
    let case = hoare("true", "z <$ d; y <@ M.next(z);", "z < y").with(NEXT);
    case.leaves(
        "ecall (next z)",
        &["pre = true (1) z <$ d post = z = z && forall (result : int), result = z + 1 => z < result"],
    );
    case.refuses("ecall (next z z)", "takes no further argument");
    equiv("true", "y <@ M.next(z);", "", "z{1} < y{1}")
        .with("local lemma next k : phoare[M.next : a = k ==> res = k + 1] = 1%r by proc; auto.")
        .leaves(
            "ecall{1} (next z{1})",
            &["pre = true post = z{1} = z{1} && forall (result : int), result = z{1} + 1 => z{1} < result"],
        );
}

#[test]
fn ecall_goes_forward() {
    hoare("p z", "y <@ M.next(z); x <- y;", "q x").with(NEXT).leaves(
        "ecall ->> (next z)",
        &[
            r"forall (z_ : int) &hr, z_ = z{hr} /\ p z{hr} => z{hr} = z_",
            r"forall (z_ : int), hoare[x <- y; : y = z_ + 1 /\ p z ==> q x]",
        ],
    );
    hoare("true", "x <- 1;", "true")
        .with(NEXT)
        .refuses("ecall ->> (next z)", "whose program starts with a call");
}
