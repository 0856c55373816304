use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::client::{Client, File, excerpt};

fn elgamal(capabilities: Value) -> (Client, File) {
    let mut client = Client::start(capabilities);
    let file = client.open("file:///nowhere/ElGamal.ec", include_str!("../../../examples/ElGamal.ec"));
    client.checked(&file);
    (client, file)
}

#[test]
fn hover_shows_types_statements_and_goals() {
    let (mut client, mut file) = elgamal(json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}));
    client.replace(&mut file, "(* Given a real", "(* ![x](y) Given a real");
    let mut hover = |marked: &str| {
        client.ask("textDocument/hover", &file, marked)["contents"]["value"].as_str().unwrap().to_owned()
    };
    assert_eq!(hover("A.choose(g ^ |x)"), "```easycrypt\nx : ZModE.exp\n```");
    assert!(hover("(real|_triple &m)").contains("lemma real_triple"));
    assert!(hover("(real|_triple &m)").contains("!\\[x\\](y) Given a real Diffie-Hellman triple"));
    assert!(hover("rewrite ex|pM").contains("cloned from"));
    assert!(hover("sw|ap {1} 7").starts_with("Goal 1 of 1\n\n```easycrypt\nType variables"));
    assert_eq!(hover("rewrite expM|."), "No more goals");
}

#[test]
fn a_definition_is_found_through_clones_in_the_bundled_library() {
    let (mut client, file) = elgamal(json!({}));
    let own = client.ask("textDocument/definition", &file, "Pr[Blind.ma|in()");
    assert_eq!((&own["uri"], excerpt(&file.text, &own["range"])), (&json!(file.uri), "main".to_owned()));
    let local = client.ask("textDocument/definition", &file, "A.choose(g ^ |x)");
    assert_eq!((&local["uri"], excerpt(&file.text, &local["range"])), (&json!(file.uri), "x".to_owned()));
    let clone = client.ask("textDocument/declaration", &file, "Pr[C|PA(");
    assert_eq!(excerpt(&file.text, &clone["range"]), "Encryption");

    let original = client.ask("textDocument/definition", &file, "Pr[C|PA(");
    let uri = original["uri"].as_str().unwrap();
    let path = Path::new(uri.strip_prefix("file://").unwrap());
    let text = fs::read_to_string(path).unwrap();
    assert_eq!(
        (path.file_stem().unwrap().to_str(), excerpt(&text, &original["range"])),
        (Some("PKE"), "CPA".to_owned())
    );
    let library = client.open(uri, &text);
    assert_eq!(client.checked(&library).1, [] as [Value; 0]);
    client.hang_up();
    assert!(!path.exists());
}

#[test]
fn completion_works_in_a_sentence_that_is_being_typed() {
    let mut client = Client::start(json!({}));
    let mut file =
        client.open("untitled:1", "require List.\nlemma l : false => true.\nproof. move=> absurdity.\nqed.");
    client.checked(&file);
    let mut labels = |typed: &str, marked: &str| {
        client.replace(&mut file, "\nqed", &format!("{typed}\nqed"));
        let list = client.ask("textDocument/completion", &file, marked);
        let label = |item: &Value| item["textEdit"]["newText"].as_str().unwrap().to_owned();
        list["items"].as_array().unwrap().iter().map(label).collect::<Vec<_>>()
    };
    assert!(labels("", "absurdity.|").is_empty());
    assert_eq!(labels(" have := absurdi", ":= absurdi|"), ["absurdity"]);
    assert!(labels(" List.size_c", "List.size_c|").contains(&"size_cat".to_owned()));
    assert!(labels(" (* rewr *)", "rewr|").is_empty());
}

#[test]
fn symbols_come_as_a_tree_or_as_a_list() {
    let names = |symbols: &Value| {
        symbols.as_array().unwrap().iter().map(|each| each["name"].clone()).collect::<Vec<_>>()
    };
    let (mut client, file) =
        elgamal(json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}));
    let tree = client.ask("textDocument/documentSymbol", &file, "|");
    assert_eq!(names(&tree)[..4], ["DH", "Encryption", "ElGamal", "correct"]);
    assert_eq!((names(&tree[0]["children"]).len(), names(&tree[2]["children"]).len()), (0, 3));
    assert_eq!(excerpt(&file.text, &tree[3]["selectionRange"]), "correct");

    let mut client = Client::start(json!({}));
    let file = client.open(
        "file:///nowhere/A.old.ec",
        "op broken = nothing. theory T. op \"_.[_]\" : int. type t = [C]. end T.",
    );
    let list = client.ask("textDocument/documentSymbol", &file, "|");
    assert_eq!(
        (names(&list), &list[2]["containerName"]),
        (vec![json!("broken"), json!("T"), json!("_.[_]"), json!("t"), json!("C")], &json!("T"))
    );
}

#[test]
fn highlighting_splits_at_lines() {
    let mut client = Client::start(json!({}));
    let file = client.open("untitled:1", "op (* 𝔾\n b *) c = 12.");
    let data = client.ask("textDocument/semanticTokens/full", &file, "|")["data"].clone();
    assert_eq!(data, json!([0, 0, 2, 0, 0, 0, 3, 5, 2, 0, 1, 0, 5, 2, 0, 0, 10, 2, 4, 0]));
}
