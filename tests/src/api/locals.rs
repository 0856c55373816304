//! Where local names lead. In a script, `«1»` comes before a binder, and `‹1›` before each name that it binds.

use ec_verifier::{Document, Kind, Source};

use crate::harness::verifier;

/// The text without its marks, and for each mark whether it is a binder's, its label and its offset.
fn unmarked(script: &str) -> (String, Vec<(bool, &str, usize)>) {
    let (mut text, mut marks, mut rest) = (String::new(), Vec::new(), script);
    while let Some((before, after)) = rest.split_once(['«', '‹']) {
        let (label, after) = after.split_once(['»', '›']).unwrap();
        text += before;
        marks.push((rest[before.len()..].starts_with('«'), label, text.len()));
        rest = after;
    }
    (text + rest, marks)
}

/// A name whose label no binder has must lead nowhere. The answers are the same before the proofs have run.
#[track_caller]
fn leads(script: &str) -> Document {
    let (text, marks) = unmarked(script);
    let document = verifier().document(Source::new("<test>/Test.ec", &text), &[]);
    for _ in 0..2 {
        for (_, label, offset) in &marks {
            let binder = marks.iter().find(|(is_binder, other, _)| *is_binder && other == label);
            let found = document.meaning(*offset).and_then(|meaning| meaning.reference);
            assert_eq!(
                found.map(|found| (found.definition.kind, found.definition.name_span.start)),
                binder.map(|(.., offset)| (Kind::Local, *offset)),
                "at {}",
                &text[*offset..]
            );
        }
        let report = document.check(|_| {});
        assert!(report.is_accepted(), "{:?}", report.errors().next());
    }
    document
}

#[test]
fn a_bound_variable_leads_to_the_binder_that_is_in_force() {
    let document = leads(
        "require import AllCore. op x = 0.
         op f («1»x «2»y : int) = (fun «3»x => ‹3›x + ‹2›y) ‹1›x + (let («4»y, _) = (‹2›y, 0) in ‹4›y).
         op g («5»o : int option) = match ‹5›o with None => 0 | Some «6»o => ‹6›o end.
         pred p = forall («7»x : bool), exists «8»y, ‹7›x = ‹8›y.",
    );
    let statement =
        |piece| document.meaning(document.source().text().find(piece).unwrap()).unwrap().statement;
    assert_eq!([statement("y, x = y"), statement("o => o")], ["y : bool", "o : int"]);
}

#[test]
fn a_proof_leads_to_its_parameters_and_hypotheses() {
    leads(
        "require import AllCore. op h = 0.
         lemma l («1»n : int) («2»a : bool) : ‹2›a => 0 < ‹1›n => (‹2›a /\\ 0 <= ‹1›n) /\\ (‹2›a => ‹2›a).
         proof.
           move=> «3»h «4»positive; pose «5»m := ‹1›n; split.
           + have «6»k : 0 <= ‹5›m by smt().
             rewrite /‹5›m in ‹6›k. by split; [exact ‹3›h | move: ‹6›k].
           clear ‹3›h ‹4›positive. by move=> «7»h; apply ‹7›h.
         qed.
         lemma chosen («8»a : bool) : a => a by move=> «9»h; case: ‹8›a ‹9›h.
         lemma unnamed (a : bool) : !a => a => false. proof. move=> na. move: na. case a => //. qed.",
    );
}

#[test]
fn memories_and_module_parameters_lead_to_their_binders() {
    leads(
        "require import AllCore Distr. module type T = { proc f() : bool }.
         module F («1»A : T) = { proc g() = { var b; b <@ ‹1›A.f(); return b; } }.
         lemma l («2»A <: T) «3»&m : Pr[F(‹2›A).g() @ ‹3›&m : res] = Pr[F(‹2›A).g() @ ‹3›&m : res] by [].",
    );
}

#[test]
fn a_program_variable_leads_to_its_procedure() {
    let document = leads(
        "require import AllCore.
         theory Base.
           module O = { proc f(«1»x : int) = { return ‹1›x; } }.
         end Base.
         clone import Base as Copy.
         module L = { proc f(«2»x : int) = { var «3»y; ‹3›y <- ‹2›x; ‹3›y <@ O.f(‹3›y); return ‹3›y; } }.
         module R = { proc f(«4»x : int) = { var «5»y; y <- x; y <@ O.f(y); return y; } }.
         equiv same : L.f ~ R.f : ‹2›x{1} = ‹4›x{2} ==> ={‹none›res}.
         proof.
           proc. seq 2 2 : (‹3›y{1} = ‹5›y{2}); 2: by skip.
           call (: true); 1: by conseq (: ={‹1›x} ==> ={‹1›x}) => //; skip.
           conseq (: ‹2›x{1} = ‹4›x{2} ==> ={‹3›y}) => //. by wp.
         qed.
         equiv inlined : L.f ~ R.f : true ==> true.
         proof. proc. inline{2} O.f. seq 1 2 : (‹2›x{1} = ‹1›x0{2} \\/ true); 1: by wp. by inline *; wp. qed.",
    );
    let assigned = document.source().text().find("y <- x").unwrap();
    assert_eq!(document.meaning(assigned).unwrap().statement, "y : int");
}
