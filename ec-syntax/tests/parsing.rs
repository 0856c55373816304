//! Cutting a text into sentences, precedence, errors, and input that is built to hurt.

use ec_syntax::ast::{CommandKind, Formula, FormulaKind, ProofEnd};
use ec_syntax::{SentenceKind, parse, parse_formula, sentences};

fn pieces(text: &str) -> Vec<&str> {
    sentences(text).map(|sentence| &text[sentence.span.range()]).collect()
}

/// The text that the first error points at, and its message.
fn error(text: &str) -> (&str, String) {
    let error = sentences(text).find_map(|sentence| parse(text, &sentence).err()).expect("it parses");
    (&text[error.span.range()], error.message)
}

/// The formula in prefix notation.
fn shape(text: &str) -> String {
    fn show(formula: &Formula) -> String {
        match &formula.node {
            FormulaKind::Name(reference) => reference.name.to_string(),
            FormulaKind::Apply(head, args) => {
                format!("({} {})", show(head), args.iter().map(show).collect::<Vec<_>>().join(" "))
            }
            FormulaKind::Forall(_, body) => format!("(forall {})", show(body)),
            FormulaKind::If(guard, a, b) => format!("(if {} {} {})", show(guard), show(a), show(b)),
            other => panic!("unexpected {other:?}"),
        }
    }
    show(&parse_formula(text).unwrap())
}

#[test]
fn a_sentence_ends_at_a_dot_before_white_space() {
    assert_eq!(
        pieces("op a = M.x.\top b = p.`1.\r\nop c = [0..9]."),
        ["op a = M.x.", "op b = p.`1.", "op c = [0..9]."]
    );
}

#[test]
fn comments_nest_and_strings_hide_dots() {
    assert_eq!(pieces("(* a. (* b. *) c. *) idtac \"d. e\". (* f. *)"), ["idtac \"d. e\"."]);
    assert_eq!(pieces("op m = ( * ). op n = (*). op o."), ["op m = ( * ).", "op n = (*).", "op o."]);
}

#[test]
fn a_proof_is_recognised_without_being_parsed() {
    let kinds: Vec<_> =
        sentences("lemma l : p. proof. + rewrite ) nonsense. qed.").map(|one| one.kind).collect();
    let (step, qed) = (SentenceKind::ProofStep, SentenceKind::EndProof(ProofEnd::Qed));
    assert_eq!(kinds, [SentenceKind::Other, step, step, qed]);
}

#[test]
fn operators_have_their_precedence_and_associativity() {
    for (text, expected) in [
        ("a => b => c", "(=> a (=> b c))"),
        ("a <=> b \\/ c /\\ d", "(<=> a (\\/ b (/\\ c d)))"),
        ("! a = b /\\ c", "(/\\ ([!] (= a b)) c)"),
        ("a - b - c * d ^ e", "(- (- a b) (* c (^ d e)))"),
        ("- a * b + c", "(+ ([-] (* a b)) c)"),
        ("a :: b :: f c", "(:: a (:: b (f c)))"),
        ("a <= b < c", "(&& (<= a b) (< b c))"),
        ("a \\in b = c", "(= (\\in a b) c)"),
        ("a /\\ forall x, b => c", "(/\\ a (forall (=> b c)))"),
        ("a + if b then c else d + e", "(+ a (if b c (+ d e)))"),
    ] {
        assert_eq!(shape(text), expected, "{text}");
    }
}

#[test]
fn an_error_says_what_was_expected_and_where() {
    for (text, place, message) in [
        ("op a = (1 + 2.", ".", "expected `)`, found the end of the sentence"),
        ("op a = if b then c.", ".", "expected `else`, found the end of the sentence"),
        ("op a = 1 + then.", "then", "expected a formula, found the keyword `then`"),
        ("lemma l : forall , p.", ",", "expected a variable to bind, found `,`"),
        ("lemma l : a = b = c.", "=", "this operator does not associate: add parentheses"),
        ("rewrit h.", "rewrit", "expected a declaration, a command or a tactic, found `rewrit`"),
        ("move=> .", ".", "expected an introduction pattern, found the end of the sentence"),
        ("split; 0: done.", "0", "goals count from 1"),
        ("module M = { proc f() = { x <- 1 } }.", "}", "expected `;`, found `}`"),
        ("local require A.", "local", "this command cannot be marked `local`"),
        ("op a = 1. (* open", "(*", "this comment is never closed"),
        ("idtac \"open.", "\"", "this string is never closed"),
    ] {
        assert_eq!(error(text), (place, message.to_owned()), "{text}");
    }
}

#[test]
fn a_last_sentence_needs_its_dot() {
    assert!(error("op a = 1. op b = 2").1.starts_with("expected"));
}

#[test]
fn a_symbol_pasted_from_a_document_is_named_with_what_to_type() {
    assert_eq!(
        error("x <− 1."),
        ("−", "the character '−' (U+2212) cannot be used here: type `-`".to_owned())
    );
    assert!(error("op a = b ⇒ c.").1.ends_with("type `=>`"));
    assert!(error("idtac “a”.").1.ends_with("type `\"`"));
    assert!(error("op\u{a0}a = 1.").1.ends_with("(U+00A0) cannot be used here: type a plain space"));
    assert!(
        error("op é = 1.").1.ends_with("cannot be used here: only comments and strings may go beyond ASCII")
    );
}

#[test]
fn the_sentence_after_a_bad_one_is_read() {
    for bad in ["op a = (((.", "op é.", "lemma.", "}.", "module M = { proc f( ."] {
        let text = format!("{bad} op b = 1.");
        let results: Vec<_> =
            sentences(&text).map(|sentence| parse(&text, &sentence).map(|it| it.kind)).collect();
        assert!(matches!(results[..], [Err(_), Ok(CommandKind::Operator(_))]), "{bad}");
    }
}

/// Each form nests as `start`, then `open` so many times, `core`, and `close` as often.
const NESTINGS: [[&str; 4]; 12] = [
    ["op a = ", "(", "1", ")"],
    ["op a = ", "[", "1", "]"],
    ["op a = ", "! ", "b", ""],
    ["op a = ", "b => ", "b", ""],
    ["op a = ", "", "b", " + b"],
    ["op a = ", "", "b", ".`1"],
    ["op a = ", "fun x => ", "b", ""],
    ["type t = ", "(", "int", ") list"],
    ["", "(", "idtac", ")"],
    ["", "try ", "idtac", ""],
    ["move=> ", "[", "a", "]"],
    ["apply ", "(h ", "a", ")"],
];

fn nested([start, open, core, close]: [&str; 4], depth: usize) -> String {
    format!("{start}{}{core}{}.", open.repeat(depth), close.repeat(depth))
}

#[test]
fn deep_nesting_parses() {
    for text in NESTINGS.map(|form| nested(form, 500)) {
        assert!(sentences(&text).all(|sentence| parse(&text, &sentence).is_ok()), "{}", &text[..20]);
    }
}

#[test]
fn nesting_without_end_is_refused() {
    for text in NESTINGS.map(|form| nested(form, 200_000)) {
        assert_eq!(error(&text).1, "this is nested more than 2500 levels deep", "{}", &text[..20]);
    }
    let chains = nested(["op a = ", "0 < (", "b", ") < 1"], 100);
    assert!(error(&chains).1.starts_with("chained comparisons are nested too deeply"));
}

#[test]
fn every_cut_of_a_script_parses_or_has_an_error_inside_it() {
    let script = include_str!("../../examples/OneTimePad.ec");
    let cuts = (0..script.len()).filter(|&at| script.is_char_boundary(at));
    for text in cuts.flat_map(|at| [&script[..at], &script[at..]]) {
        for sentence in sentences(text) {
            if let Err(error) = parse(text, &sentence) {
                assert!(sentence.span.start <= error.span.start && error.span.end <= sentence.span.end);
            }
        }
    }
}

#[test]
fn a_number_too_long_to_convert_is_refused() {
    let digits = "7".repeat(10_000);
    assert!(parse_formula(&digits).is_ok());
    for number in [format!("1{digits}"), format!("0x{digits}"), format!("0.{digits}")] {
        assert_eq!(error(&format!("op n = {number}.")).1, "this number has more than 10000 digits");
    }
}
