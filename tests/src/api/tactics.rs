use std::cell::Cell;

use ec_verifier::{
    Code, Expr, Goal, Logic, Quantifier, Refutation, Session, Shape, Status, Tactic, Template, TypeExpr,
};
use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::session;

fn shown(session: &Session) -> Vec<String> {
    session.goals().iter().map(Goal::to_string).collect()
}

fn binary(operator: &str, left: Expr, right: Expr) -> Expr {
    Expr::name(operator).apply([left, right])
}

#[track_caller]
fn refusal(session: &mut Session, tactic: Tactic) -> String {
    let steps = session.steps();
    let error = session.apply(&tactic).unwrap_err();
    assert_eq!((session.steps(), &error.span), (steps, &(0..0)));
    error.to_string()
}

#[test]
fn each_rule_does_what_its_text_does() {
    let start = session(
        "require import AllCore List DBool.
         module type T = { proc g() : unit }.
         module M (A : T) = { var n : int
           proc h() = { n <- n + 1; }
           proc f() = { var b; if (n = 0) { h(); } A.g(); b <$ {0,1}; while (n < 3) { n <- n + 1; } n <- 2; } }.",
    );
    let (name, int) = (Expr::name, Expr::int);
    let same = || binary("=", name("M.n").in_memory("&1"), name("M.n").in_memory("&2"));
    let (ambient, relational) = (
        "lemma l (a b : int) (s : int list) : a = b => (a + b = b + a /\\ (true \\/ exists n, n = a)).",
        "lemma l (A <: T{-M}) : equiv [M(A).f ~ M(A).f : ={M.n, glob A} ==> true].",
    );
    for (lemma, setup, text, tactic) in [
        (ambient, "", "move=> h", Tactic::intro(&["h"])),
        (ambient, "move=> h.", "split", Tactic::split()),
        (ambient, "move=> h.", "rewrite h", Tactic::rewrite("h", [])),
        (ambient, "move=> h.", "rewrite -h", Tactic::rewrite_back("h", [])),
        (ambient, "", "rewrite (addzC _ a)", Tactic::rewrite("Int.addzC", [Expr::hole(), name("a")])),
        (ambient, "move=> h; split.", "apply (addzC a)", Tactic::apply("addzC", [name("a")])),
        (ambient, "move=> h; split; 1: admit.", "left", Tactic::left()),
        (
            ambient,
            "move=> h; split; 1: admit.",
            "right; exists (-1)",
            Tactic::right().then(Tactic::exists(int(-1))),
        ),
        (
            ambient,
            "",
            "have k : (a, b).`2 = 1",
            Tactic::have("k", binary("=", Expr::tuple([name("a"), name("b")]).project(1), int(1))),
        ),
        (ambient, "", "case: (a = 0)", Tactic::case(binary("=", name("a"), int(0)))),
        (ambient, "", "elim: s", Tactic::elim(name("s"))),
        (ambient, "", "simplify", Tactic::simplify()),
        (ambient, "", "smt(addzC)", Tactic::smt(&["addzC"])),
        (ambient, "move=> h.", "do? split", Tactic::split().repeat()),
        (
            ambient,
            "move=> h.",
            "split; [idtac | done]",
            Tactic::split().then_each([Tactic::idle(), Tactic::done()]),
        ),
        (ambient, "move=> h.", "assumption || split", Tactic::assumption().or_else(Tactic::split())),
        (ambient, "", "move=> -> /=", Tactic::parse("move=> -> /=").unwrap()),
        (relational, "", "proc; inline *; wp", Tactic::proc().then(Tactic::inline()).then(Tactic::wp())),
        (relational, "proc.", "seq 1 1 : (M.n{1} = M.n{2})", Tactic::seq(&[1, 1], same())),
        (relational, "proc.", "if", Tactic::conditional()),
        (relational, "proc.", "conseq (: _ ==> M.n{1} = M.n{2})", Tactic::conseq(Expr::hole(), same())),
        (relational, "proc; wp.", "while (M.n{1} = M.n{2})", Tactic::while_loop(same())),
        (
            relational,
            "proc; seq 3 3 : true.",
            "rnd; call (: true)",
            Tactic::rnd([]).then(Tactic::call(name("true"))),
        ),
        (relational, "proc; seq 0 0 : true.", "skip", Tactic::skip()),
    ] {
        let mut built = start.clone();
        built.run(&format!("{lemma} {setup}")).unwrap();
        let (mut written, before) = (built.clone(), shown(&built));
        written.run(&format!("{text}.")).unwrap_or_else(|error| panic!("{text}: {error}"));
        built.apply(&tactic).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(shown(&built), shown(&written), "{text}");
        assert_ne!(shown(&built), before, "{text}");
    }
}

#[test]
fn a_lemma_is_stated_and_proved_with_no_text() {
    let mut session = session("require import List.");
    let (list, pair) =
        (TypeExpr::name("list", [TypeExpr::name("'a", [])]), [TypeExpr::hole(), TypeExpr::name("bool", [])]);
    let (s, p) = (Expr::name("s"), Expr::name("p"));
    let claim =
        binary("=", Expr::conditional(Expr::name("f").apply([p.clone()]), s.clone(), p.project(0)), s)
            .bind(Quantifier::Exists, "p", TypeExpr::tuple(pair.clone()))
            .bind(
                Quantifier::Forall,
                "f",
                TypeExpr::function(TypeExpr::tuple(pair), TypeExpr::name("bool", [])),
            )
            .bind(Quantifier::Forall, "s", list);
    session.state("either", &claim).unwrap();
    assert!(session.state("other", &claim).unwrap_err().message.contains("still open"));

    let witness = Tactic::new(|goal| {
        Tactic::exists(Expr::tuple([goal.variables()[0].clone().into(), Expr::name("true")]))
    });
    session.apply(&Tactic::intro(&["s", "f"]).then(witness)).unwrap();
    assert!(session.qed().unwrap_err().message.contains("one goal remains"));
    session.apply(&Tactic::done()).unwrap();
    assert_eq!(session.qed().unwrap().lemmas[0].status, Status::Proved);
    assert!(refusal(&mut session, Tactic::idle()).contains("no proof is open"));
}

#[test]
fn terms_can_be_taken_apart() {
    let session = session(
        "require import AllCore List. module M = { var n : int  proc f() = {} }.
         lemma l (g : int -> int list) : forall x, g x = [] /\\ hoare [M.f : M.n = 12 ==> true].",
    );
    let Shape::Binder { quantifier: Quantifier::Forall, variable: Some(x), body, .. } =
        session.goals()[0].conclusion().shape()
    else {
        panic!()
    };
    let operands = |term: &ec_verifier::Term| match term.shape() {
        Shape::Operator { arguments, .. } => arguments,
        other => panic!("{other:?}"),
    };
    let [equation, judgement] = &operands(&body)[..] else { panic!() };
    let Shape::Application { function, arguments, .. } = operands(equation)[0].shape() else { panic!() };
    assert_eq!((arguments, function.ty().constructor()), (vec![x.clone()], Some("->")));
    assert_eq!(function.ty().arguments()[1].arguments(), [x.ty()]);

    let Shape::Judgement { logic: Logic::Hoare, is_on_procedures: true, pre, .. } = judgement.shape() else {
        panic!()
    };
    assert_eq!(pre.to_string(), "M.n{hr} = 12");
    assert!(
        matches!(operands(&pre)[0].shape(), Shape::ProgramVariable { name, memory, .. } if name == "n" && memory == "&hr")
    );
    assert!(matches!(operands(&pre)[1].shape(), Shape::Natural { digits, .. } if digits == "12"));
}

#[test]
fn a_term_means_nothing_outside_its_place() {
    let start = session("");
    let (mut one, mut other) = (start.clone(), start);
    one.run("op c = 1. lemma l : forall (x : int), x = c.").unwrap();
    other.run("op c = true. lemma l : false.").unwrap();
    let conclusion = one.goals()[0].conclusion();
    assert!(refusal(&mut other, Tactic::have("h", conclusion.clone().into())).contains("outside the proof"));
    one.clone().apply(&Tactic::have("h", conclusion.clone().into())).unwrap();

    let Shape::Binder { body, .. } = conclusion.shape() else { panic!() };
    assert!(one.goals()[0].term(&body.clone().into()).unwrap_err().message.contains("not in scope"));
    assert!(refusal(&mut one, Tactic::have("h", body.into())).contains("not in scope"));
}

#[test]
fn a_wild_tactic_ends_in_an_error() {
    fn endless() -> Tactic {
        Tactic::new(|_| endless())
    }
    let mut session = session("lemma l : forall (b : bool), b.");
    let deep = (0..100_000).fold(Tactic::idle(), |tactic, _| tactic.then(Tactic::idle()));
    let large = (0..100).fold(Expr::name("true"), |half, _| binary("/\\", half.clone(), half));
    for tactic in [deep, Tactic::have("h", large), endless()] {
        assert!(refusal(&mut session, tactic.or_else(Tactic::idle())).starts_with("error[limit]"));
    }
    assert!(refusal(&mut session, Tactic::new(|_| panic!("mine"))).contains("mine"));
    assert!(refusal(&mut session, Tactic::fail("not today")).contains("not today"));
    for name in ["b) (assert false", "", "_", "forall", "a.b"] {
        assert!(refusal(&mut session, Tactic::intro(&[name])).contains("not an identifier"), "{name}");
    }
    for text in ["split. split", "op c = 1", "fail split", "+ split", "qed", "", "split (*"] {
        assert_eq!(Tactic::parse(text).unwrap_err().code, Code::Syntax, "{text}");
    }
}

#[test]
fn an_admit_inside_a_tactic_is_not_hidden() {
    let mut session = session("lemma l : false.");
    session.apply(&Tactic::new(|_| Tactic::parse("admit").unwrap())).unwrap();
    assert_eq!(session.qed().unwrap().lemmas[0].status, Status::Admitted);
}

#[test]
fn a_template_names_an_unknown_hole_and_is_simplest_with_no_bytes() {
    assert!(Template::new("$nothing").fill(&[]).unwrap_err().message.contains("nothing"));
    let template = Template::new("[[ a ~~ b ]] <$ [[");
    assert_eq!([template.fill(&[]).unwrap(), template.fill(&[255; 9]).unwrap()], ["a <$ [[", "b <$ [["]);
}

#[test]
fn a_goal_takes_the_width_that_it_is_given() {
    let claim = ["a /\\ b"; 12].join(" => ");
    let goal = session(&format!("lemma l (a b : bool) : {claim}.")).goals().remove(0);
    assert!(format!("{goal:200}").contains(&claim) && !goal.to_string().contains(&claim));
    assert!(format!("{goal:30}").lines().all(|line| line.len() < 30));
}

/// The way to fuzz a tactic of one's own that `docs/api.md` describes.
#[test]
fn generated_goals_show_when_a_tactic_loses_a_true_goal() {
    let start = session(Template::PRELUDE);
    let is_false = |goal: &Goal| matches!(goal.refute(), Ok(Refutation::Refuted { .. }));
    let losses = |tactic: Tactic| {
        let (losses, config) =
            (Cell::new(0), Config { cases: 100, failure_persistence: None, ..Config::default() });
        let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
        let template = Template::new(
            "module M = { proc f(x y z : bool) = { $plain } }. lemma l : hoare [M.f : true ==> $g:formula \\/ $g:formula].",
        );
        let outcome = runner.run(&vec(any::<u8>(), 400), |choices| {
            let mut session = start.clone();
            session.run(&template.fill(&choices).unwrap()).unwrap();
            let was_false = is_false(&session.goals()[0]);
            session.apply(&tactic).unwrap();
            losses.set(losses.get() + usize::from(!was_false && session.goals().iter().any(is_false)));
            Ok(())
        });
        outcome.map(|()| losses.get()).unwrap()
    };
    let careful = Tactic::proc().then(Tactic::wp()).then(Tactic::skip());
    assert_eq!(losses(careful.clone()), 0);
    assert!(
        losses(Tactic::conseq(Expr::hole(), Expr::name("G.a")).then(careful.or_else(Tactic::idle()))) > 0
    );
}
