//! `conseq`, `exists*`, `elim*`, `symmetry` and `transitivity`.

use super::case::{claim, equiv, hoare, phoare};

#[test]
fn conseq_in_hoare_logic() {
    let case = hoare(r"p x /\ p y", "x <- f x;", r"q x /\ p y");
    case.leaves(
        "conseq (_ : p x ==> q x)",
        &[
            r"forall &hr, p x{hr} /\ p y{hr} => p x{hr}",
            r"forall &hr, p x{hr} /\ p y{hr} => forall (x0 : int), q x0 => q x0 /\ p y{hr}",
            "pre = p x (1) x <- f x post = q x",
        ],
    );
    case.leaves(
        "conseq (_ : _ ==> q x)",
        &[
            r"forall &hr, p x{hr} /\ p y{hr} => forall (x0 : int), q x0 => q x0 /\ p y{hr}",
            r"pre = p x /\ p y (1) x <- f x post = q x",
        ],
    );
    case.leaves(
        "conseq (_ : p x ==> _)",
        &[r"forall &hr, p x{hr} /\ p y{hr} => p x{hr}", r"pre = p x (1) x <- f x post = q x /\ p y"],
    );
    case.leaves(
        "conseq [-frame] (_ : _ ==> q x)",
        &[r"forall &hr, q x{hr} => q x{hr} /\ p y{hr}", r"pre = p x /\ p y (1) x <- f x post = q x"],
    );
    case.leaves("conseq />", &[r"pre = p x /\ p y (1) x <- f x post = q x"]);
}

#[test]
fn conseq_does_not_frame_what_is_written() {
    hoare("x = 0", "x <@ M.next(x);", "x = 0").leaves(
        "conseq (_ : _ ==> true)",
        &[
            "forall &hr, x{hr} = 0 => forall (x0 : int), true => x0 = 0",
            "pre = x = 0 (1) x <@ M.next(x) post = true",
        ],
    );
    claim("hoare[M.set : x = 0 ==> x = 0]").leaves(
        "conseq (_ : _ ==> true)",
        &["forall &hr, x{hr} = 0 => forall (x0 : int), true => x0 = 0", "pre = x = 0 M.set post = true"],
    );
    hoare("x = 0", "U(Echo).run();", "x = 0")
        .refuses("conseq (_ : _ ==> true)", "no restriction keeps them apart");
}

#[test]
fn conseq_by_a_lemma() {
    claim("hoare[M.next : a = 1 ==> 0 < res]")
        .with("local lemma next k : hoare[M.next : a = k ==> res = k + 1] by proc; auto.")
        .leaves(
            "conseq (next 1)",
            &["forall &hr, arg{hr} = 1 => forall (result : int), result = 1 + 1 => 0 < result"],
        );
    claim("hoare[M.next : true ==> p res]")
        .with("local lemma sure : phoare[M.next : true ==> q res] = 1%r by admit.")
        .leaves("conseq sure", &["forall &hr, true => forall (result : int), p result <=> q result"]);
    claim("hoare[M.next : true ==> p res]")
        .with("local lemma half : phoare[M.next : true ==> p res] = r by admit.")
        .refuses("conseq half", "must be `1%r`");
}

#[test]
fn conseq_follows_the_direction_of_the_bound() {
    let case = phoare("true", "x <$ d;", "p x", "<= r");
    case.leaves(
        "conseq (_ : _ ==> q x)",
        &[
            "forall &hr, true => forall (x0 : int), p x0 => q x0",
            "Bound : [<=] r pre = true (1) x <$ d post = q x",
        ],
    );
    case.leaves(
        "conseq (_ : _ ==> _ : = s)",
        &["forall &hr, true => s <= r", "Bound : [=] s pre = true (1) x <$ d post = p x"],
    );
    case.refuses("conseq (_ : _ ==> _ : >= s)", "an upper bound says nothing of a lower bound");
    phoare("true", "x <$ d;", "p x", ">= r").leaves(
        "conseq (_ : _ ==> q x : >= s)",
        &[
            "forall &hr, true => r <= s",
            "forall &hr, true => forall (x0 : int), q x0 => p x0",
            "Bound : [>=] s pre = true (1) x <$ d post = q x",
        ],
    );
    let case = phoare("true", "x <$ d;", "p x", "= r");
    case.leaves(
        "conseq (_ : _ ==> q x)",
        &[
            "forall &hr, true => forall (x0 : int), p x0 <=> q x0",
            "Bound : [=] r pre = true (1) x <$ d post = q x",
        ],
    );
    case.leaves(
        "conseq (_ : _ ==> q x) (_ : b ==> 0 < x)",
        &[
            r"forall &hr, true => true /\ b{hr}",
            r"forall &hr, true => forall (x0 : int), p x0 /\ 0 < x0 <=> q x0 /\ 0 < x0",
            "pre = b (1) x <$ d post = 0 < x",
            "Bound : [=] r pre = true (1) x <$ d post = q x",
        ],
    );
}

#[test]
fn conseq_on_two_programs() {
    let case = equiv("={x, y}", "x <$ d;", "x <$ d;", "={x, y}");
    case.leaves(
        "conseq (_ : true ==> ={x})",
        &[
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} => forall (x_L x_R : int), x_L = x_R => x_L = x_R /\
            y{1} = y{2}",
            "pre = true (1) x <$ d post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "conseq (_ : true ==> ={x}) (_ : b ==> p x) (_ : true ==> q x)",
        &[
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} => true /\ b{1} /\ true",
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} => forall (x_L x_R : int), x_L = x_R /\ p x_L /\ q x_R
            => x_L = x_R /\ y{1} = y{2}",
            "pre = b (1) x <$ d post = p x",
            "pre = true (1) x <$ d post = q x",
            "pre = true (1) x <$ d post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "conseq (_ : true ==> ={x}) _ (_ : true ==> q x)",
        &[
            r"forall &1 &2, x{1} = x{2} /\ y{1} = y{2} => forall (x_L x_R : int), x_L = x_R /\ true /\ q x_R
            => x_L = x_R /\ y{1} = y{2}",
            "pre = true (1) x <$ d post = q x",
            "pre = true (1) x <$ d post = x{1} = x{2}",
        ],
    );
    case.refuses("conseq (_ : _ ==> _ : = r)", "this judgement cannot have a bound");
}

#[test]
fn conseq_to_one_side() {
    let case = equiv("true", "x <$ d;", "", "p x{1}");
    case.leaves("conseq _ (_ : true ==> p x : = 1%r)", &["Bound : [=] 1%r pre = true (1) x <$ d post = p x"]);
    case.leaves("phoare equiv{1} true (p x)", &["Bound : [=] 1%r pre = true (1) x <$ d post = p x"]);
    equiv("true", "x <$ d;", "y <- 1;", "p x{1}")
        .refuses("phoare equiv{1} true (p x)", "the right program is not empty");
}

#[test]
fn conseq_through_an_equivalence() {
    const ALIKE: &str = "local lemma alike : equiv[M.draw ~ M.get : p x{2} ==> res{2} = f res{1}] by admit.";
    claim("hoare[M.draw : b ==> q res]").with(ALIKE).leaves(
        "conseq alike (_ : true ==> p res)",
        &[
            r"forall &1, b{1} => exists (x0 : int), p x0 /\ true",
            "forall &1 &2, res{2} = f res{1} => p res{2} => q res{1}",
            "pre = true M.get post = p res",
        ],
    );
    claim("phoare[M.draw : b ==> q res] >= (x%r)").with(ALIKE).leaves(
        "conseq alike (_ : true ==> p res : >= (x%r))",
        &[
            r"forall &1, b{1} => exists (x0 : int), (p x0 /\ true) /\ x{1}%r = x0%r",
            "forall &1 &2, res{2} = f res{1} => p res{2} => q res{1}",
            "pre = true M.get [>=] x%r post = p res",
        ],
    );
    claim("phoare[M.draw : b ==> q res] <= r").with(ALIKE).leaves(
        "conseq alike (_ : true ==> p res)",
        &[
            r"forall &1, b{1} => exists (x0 : int), (p x0 /\ true) /\ r = r",
            "forall &1 &2, res{2} = f res{1} => p res{2} => q res{1}",
            "pre = true M.get [<=] r post = p res",
            "forall &1 &2, res{2} = f res{1} => q res{1} => p res{2}",
        ],
    );
}

#[test]
fn hoare_split() {
    hoare("b", "x <$ d;", r"p x /\ q x")
        .leaves("hoare split", &["pre = b (1) x <$ d post = q x", "pre = b (1) x <$ d post = p x"]);
    hoare("b", "x <$ d;", "p x").refuses("hoare split", "the postcondition is not a conjunction");
}

#[test]
fn values_of_program_variables_get_names() {
    let case = hoare("b", "", "p x");
    case.leaves("exists* x, (y + 1)", &[r"pre = exists (x0 f : int), (x0 = x /\ f = y + 1) /\ b post = p x"]);
    case.leaves("exists* x; elim*", &[r"forall (x0 : int), hoare[<skip> : x0 = x /\ b ==> p x]"]);
    case.leaves("exlim x", &[r"forall (x0 : int), hoare[<skip> : x0 = x /\ b ==> p x]"]);
    claim("equiv[M.next ~ M.next : true ==> ={res}]").leaves(
        "exists* a{1}, x{2}; elim*",
        &[r"forall (arg_L x_R : int), equiv[M.next ~ M.next : (arg_L = arg{1} /\ x_R = x{2}) /\ true ==>
            res{1} = res{2}]"],
    );
    phoare(r"b /\ exists k, x = f k", "", "p x", "= r")
        .leaves("elim*", &[r"forall (k : int), phoare[<skip> : b /\ x = f k ==> p x] = r"]);
}

#[test]
fn the_conditions_of_the_goal_have_names() {
    let case = hoare(r"p x /\ q y /\ b", "z <- 1;", "p z");
    case.leaves(
        r"seq 0 : (#pre /\ #post); last admit",
        &[r"pre = p x /\ q y /\ b post = (p x /\ q y /\ b) /\ p z"],
    );
    case.leaves("seq 0 : (#[/2:]pre); last admit", &[r"pre = p x /\ q y /\ b post = q y /\ b"]);
    case.leaves("seq 0 : (#{~q _}pre); last admit", &[r"pre = p x /\ q y /\ b post = p x /\ b"]);
    case.refuses("seq 0 : (#[/4]pre)", "there is no conjunct 4 among 3");
}

#[test]
fn symmetry_exchanges_the_sides() {
    equiv("x{1} < y{2}", "x <- 1;", "y <- 2;", "p x{1}")
        .leaves("symmetry", &["pre = x{2} < y{1} y <- 2 (1) x <- 1 post = p x{2}"]);
    claim("equiv[M.next ~ M.get : a{1} = x{2} ==> res{1} < res{2}]")
        .leaves("symmetry", &["pre = arg{2} = x{1} M.get ~ M.next post = res{2} < res{1}"]);
}

#[test]
fn transitivity_through_a_procedure() {
    let case = claim("equiv[M.get ~ M.draw : p x{1} ==> ={res}]");
    case.leaves(
        "transitivity M.next (x{1} = a{2} ==> res{1} < res{2}) (q a{1} ==> res{2} < res{1})",
        &[
            r"forall &1 &2, p x{1} => exists (arg0 : int), x{1} = arg0 /\ q arg0",
            "forall &1 &m0 &2, res{1} < res{m0} => res{2} < res{m0} => res{1} = res{2}",
            "pre = x{1} = arg{2} M.get ~ M.next post = res{1} < res{2}",
            "pre = q arg{1} M.next ~ M.draw post = res{2} < res{1}",
        ],
    );
    case.refuses(
        "transitivity M.get (={glob U, x} ==> true) (true ==> true)",
        "their values cannot be chosen freely",
    );
}

#[test]
fn transitivity_through_statements() {
    let case = equiv(r"={y} /\ p y{1}", "x <- y + y;", "x <- 2 * y;", "={x}");
    case.leaves(
        "transitivity{1} { x <- y * 2; } (={y} ==> ={x}) (={y} ==> ={x})",
        &[
            r"forall &1 &2, y{1} = y{2} /\ p y{1} => exists (y0 : int), y{1} = y0 /\ y0 = y{2}",
            "forall &1 &m0 &2, x{1} = x{m0} => x{m0} = x{2} => x{1} = x{2}",
            "pre = y{1} = y{2} x <- y + y (1) x <- y * 2 post = x{1} = x{2}",
            "pre = y{1} = y{2} x <- y * 2 (1) x <- 2 * y post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "transitivity*{1} { x <- y * 2; }",
        &[
            r"pre = (x{1} = x{2} /\ y{1} = y{2}) /\ p y{1} x <- y + y (1) x <- y * 2 post = x{1} = x{2}",
            r"pre = y{1} = y{2} /\ p y{1} x <- y * 2 (1) x <- 2 * y post = x{1} = x{2}",
        ],
    );
    case.leaves(
        "transitivity*{2} { x <- y * 2; }",
        &[
            r"pre = y{1} = y{2} /\ p y{1} x <- y + y (1) x <- y * 2 post = x{1} = x{2}",
            r"pre = (x{1} = x{2} /\ y{1} = y{2}) /\ true x <- y * 2 (1) x <- 2 * y post = x{1} = x{2}",
        ],
    );
}
