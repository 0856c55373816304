use ec_lsp::Ending;
use serde_json::json;

use super::client::{Client, excerpt};

const URI: &str = "file:///nowhere/Test.ec";

/// Z3 would spend hours on it.
const ENDLESS: &str = "require import Int. timeout 100000.
lemma wrong : false by [].
lemma cubes (x y z : int) : 0 < x => 0 < y => 0 < z => x * x * x + y * y * y <> z * z * z.
proof. smt(). qed.";

#[test]
fn elgamal_gets_an_error_and_its_repair() {
    let mut client = Client::start(json!({}));
    let mut file = client.open("file:///nowhere/ElGamal.ec", include_str!("../../../examples/ElGamal.ec"));
    let (summary, diagnostics) = client.checked(&file);
    assert_eq!((&summary["errors"], diagnostics.len()), (&json!(0), 0));
    let proved = summary["proved"].clone();

    client.replace(&mut file, "swap {1} 7 -5", "swap {1} 8 -5");
    let (summary, diagnostics) = client.checked(&file);
    let [error] = &diagnostics[..] else { panic!("{diagnostics:?}") };
    assert_eq!((&error["severity"], &error["code"]), (&json!(1), &json!("tactic")));
    assert!("swap {1} 8 -5.".contains(&excerpt(&file.text, &error["range"])), "{error}");
    assert_eq!((&summary["rechecked"], &summary["failed"]), (&json!(["real_triple"]), &json!(1)));
    let hover = client.ask("textDocument/hover", &file, "|8 -5");
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("The goal on which this fails"));
    assert!(
        client.ask("ec/goals", &file, "|swap {1} 8")["goals"][0]["text"].as_str().unwrap().contains("pre =")
    );

    client.replace(&mut file, "8 -5", "7 -5");
    let (summary, diagnostics) = client.checked(&file);
    assert_eq!(
        (&summary["rechecked"], &summary["proved"], diagnostics.len()),
        (&json!(["real_triple"]), &proved, 0)
    );
    assert_eq!(client.ask("ec/goals", &file, "rewrite expM.|"), json!({"goals": []}));
    assert_eq!(client.ask("ec/goals", &file, "|section."), json!(null));
}

#[test]
fn an_edit_in_a_long_file_rechecks_its_proof_alone() {
    let block = |n: usize| {
        format!(
            "op step{n} (x : int) = x + {n}.\n\nlemma grows{n} (x y : int) :\n  x < y => step{n} x < step{n} y.\n\
             proof.\nmove=> below{n}.\nrewrite /step{n}.\nsmt().\nqed.\n\n"
        )
    };
    let text = format!("require import Int.\n{}", (0..300).map(block).collect::<String>());
    assert!(text.lines().count() > 3000);
    let mut client = Client::start(json!({}));
    let mut file = client.open(URI, &text);
    assert_eq!(client.checked(&file).0["rechecked"].as_array().unwrap().len(), 300);

    for (old, new, proved) in
        [("below150.", "below150.\nleft.", 299), ("left.", "left", 299), ("left", "", 300)]
    {
        client.replace(&mut file, old, new);
        let (summary, diagnostics) = client.checked(&file);
        assert_eq!((&summary["rechecked"], &summary["proved"]), (&json!(["grows150"]), &json!(proved)));
        assert_eq!(diagnostics.len(), 300 - proved);
    }
}

#[test]
fn an_edit_cancels_what_is_stale() {
    let mut client = Client::start(json!({"window": {"workDoneProgress": true}}));
    let mut file = client.open(URI, ENDLESS);
    // An error is told while a later proof is still running.
    client.receive(|message| message["params"]["diagnostics"][0]["code"] == "tactic");
    client.receive(|message| message["params"]["value"]["kind"] == "begin");
    assert!(
        client.ask("textDocument/hover", &file, "cu|bes")["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("lemma cubes")
    );
    assert_eq!(client.ask("ec/goals", &file, "proof.|")["goals"].as_array().unwrap().len(), 1);
    let waiting = client.post("ec/goals", file.at("smt().|"));

    client.replace(&mut file, "smt()", "admit");
    assert_eq!(client.receive(|message| message["id"] == waiting)["error"]["code"], -32801);
    assert_eq!(client.checked(&file).0["admitted"], 1);
    client.receive(|message| message["params"]["value"]["kind"] == "end");

    client.replace(&mut file, "admit", "smt()");
    let waiting = client.post("ec/goals", file.at("smt().|"));
    client.notify("$/cancelRequest", json!({"id": waiting}));
    assert_eq!(client.receive(|message| message["id"] == waiting)["error"]["code"], -32800);
    client.hang_up();
}

#[test]
fn columns_count_utf16_and_diagnostics_move_with_their_text() {
    let mut client = Client::start(json!({}));
    let mut file = client.open("untitled:1", "(* 𝔾é *) lemma l : true. (* 𝔾 *) apply nothing. qed.");
    for edit in ["(* 𝔾 *) lemma", "\r\n\r\nlemma"] {
        client.replace(&mut file, "lemma", edit);
        assert_eq!(excerpt(&file.text.clone(), &client.checked(&file).1[0]["range"]), "nothing");
    }
    client.close(&file);
    client.receive(|message| message["params"]["diagnostics"] == json!([]));
}

#[test]
fn a_text_may_have_a_byte_order_mark_or_be_no_unicode() {
    let mut client = Client::start(json!({}));
    let mut file = client.open("untitled:1", "\u{feff}lemma l : true by apply nothing.");
    assert_eq!(excerpt(&file.text, &client.checked(&file).1[0]["range"]), "nothing");

    let seen = "(* ? ? 𝔾 \\ud800 *) op c = missing.";
    let (before, after) = (
        br#"{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:2", "version": 1, "text": "(* "#,
        br#" \ud835 \ud835\udd3e \\ud800 *) op c = missing."}}}"#,
    );
    let body = [&before[..], b"\xe9", after].concat();
    client.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat());
    file.uri = "untitled:2".to_owned();
    assert_eq!(excerpt(seen, &client.checked(&file).1[0]["range"]), "missing");
}

#[test]
fn a_file_that_is_closed_during_its_check_can_be_opened_again() {
    let mut client = Client::start(json!({}));
    let file = client.open(URI, ENDLESS);
    client.receive(|message| message["params"]["diagnostics"][0]["code"] == "tactic");
    client.close(&file);
    let file = client.open(URI, "lemma l : true by [].");
    assert_eq!(client.checked(&file).0["rechecked"], json!(["l"]));

    let file = client.open("untitled:1", &ENDLESS.replace("smt()", "move=> positive; smt()"));
    assert!(client.ask("textDocument/definition", &file, "|positive").is_object());
    let waiting = client.post("ec/goals", file.at("smt().|"));
    assert_eq!(client.request("shutdown", json!(null))["result"], json!(null));
    assert_eq!(client.receive(|message| message["id"] == waiting)["error"]["code"], -32801);
    assert_eq!(client.hang_up(), Ending::Orderly);
}
