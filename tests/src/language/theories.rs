//! Names across theories, imports, hints and questions.

use crate::harness::{accepts, output, refuses};

#[test]
fn the_newest_meaning_wins() {
    accepts(
        "theory A. type t = int. end A. theory B. type t = bool. end B.
         import A B. op b : t = true. import A. op i : t = 0. type t = unit. op u : t = tt.",
    );
}

#[test]
fn only_exports_pass_through_an_import() {
    accepts("theory A. op x = 0. end A. theory B. export A. end B. import B. op y = x.");
    refuses(
        "theory A. op x = 0. end A. theory B. import A. end B. import B. op y = x.",
        "unknown variable or operator `x`",
    );
}

#[test]
fn qualifiers_reach_hidden_names() {
    accepts(
        "type t = int. theory A. type t = bool. theory B. type t = unit.
           op all : Top.t * Self.t * A.t * Top.A.t * t = (0, 0, true, true, tt).
         end B. end A. theory Short = A.B. op u : Short.t = tt.",
    );
}

#[test]
fn an_abstract_theory_assumes_nothing() {
    let absurd = "abstract theory A. axiom absurd : false. hint exact : absurd. op x : int. end A.";
    refuses(&format!("{absurd} lemma l : false by exact A.absurd."), "is abstract");
    refuses(&format!("{absurd} lemma l : false by trivial."), "cannot close the goal");
    refuses(&format!("{absurd} lemma l : false by smt."), "smt: ");
    refuses(&format!("{absurd} op y = A.x."), "is abstract");
    refuses(&format!("{absurd} import A."), "is abstract");
}

#[test]
fn hints_need_no_import() {
    accepts(
        "theory A. op f : int -> int. pred p. axiom fE x : f x = x. axiom holds : p.
           hint simplify fE. hint exact : holds. end A.
         lemma l : A.f 1 = 1 by trivial. lemma m : A.p by trivial.",
    );
}

#[test]
fn clear_drops_lemmas_but_not_axioms() {
    let cleared =
        "theory A. theory Aux. axiom a : true. lemma l : true by trivial. end Aux. clear [Aux.*]. end A.";
    accepts(&format!("{cleared} lemma m : true by exact A.Aux.a."));
    refuses(&format!("{cleared} hint exact : A.Aux.l."), "unknown axiom or lemma");
}

#[test]
fn theories_and_sections_nest_properly() {
    refuses("theory A. end B.", "expected `end A.`");
    refuses("theory A. section. end A.", "expected `end section.`");
    refuses("section S. theory A. end section S.", "expected `end A.`");
    refuses("end A.", "no theory is open");
    refuses("theory A. op x : int.", "still open");
    refuses("theory A. end A. theory A. end A.", "already declared");
    refuses(&"theory A. ".repeat(1000), "nest at most");
}

#[test]
fn print_shows_declarations() {
    accepts(
        r#"op f (x : int) : int = x. expect "op f (x : int) : int = x." by print op f.
           module M = { var x : int }. expect "M.x : int" by print glob M.
           expect "nothing is called `g`" by print g."#,
    );
    refuses(r#"op f : int. expect "op f : bool." by print op f."#, "prints something else");
}

#[test]
fn unknown_options_are_refused() {
    accepts("pragma +implicits. pragma Goals:printall.");
    refuses("pragma +imlpicits.", "unknown option");
}

#[test]
fn search_finds_operators_and_patterns_under_binders() {
    let facts = "op f : int -> int. op g : int -> int. abbrev ff x = f (f x).
                 axiom once x : f x = g x. axiom twice : forall y, exists z, f (f y) = z.";
    let found = |query| {
        let answer = output(&format!("{facts} search {query}.")).concat();
        ["once", "twice"].map(|name| answer.contains(name))
    };
    assert_eq!(found("f"), [true, true]);
    assert_eq!(found("f g"), [true, false]);
    assert_eq!(found("(f (f _))"), [false, true]);
    assert_eq!(found("ff"), [false, true]);
    assert_eq!(found("(g (g _))"), [false, false]);
}

#[test]
fn locate_gives_the_shortest_name() {
    let answer = output("theory A. theory B. op lost : int. end B. end A. import A. locate lost.");
    assert_eq!(answer, ["operator Test.A.B.lost, written B.lost"]);
}
