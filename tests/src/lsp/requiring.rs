//! Open files follow what they require, in the editor and on disk.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::client::{Client, excerpt};
use crate::api::folder;

const USER: &str = "require import B. lemma l : c = 1 by [].";

fn uri(folder: &Path, name: &str) -> String {
    format!("file://{}/{name}", folder.display()).replace(' ', "%20").replace('é', "%C3%A9")
}

fn counts((summary, _): (Value, Vec<Value>)) -> [u64; 2] {
    ["proved", "errors"].map(|count| summary[count].as_u64().unwrap())
}

#[test]
fn a_change_on_disk_is_seen_with_no_word_from_the_editor() {
    let folder = folder("on disk é");
    let mut client = Client::start(json!({}));
    let file = client.open(&uri(&folder, "A.ec"), USER);
    assert!(client.checked(&file).1[0]["message"].as_str().unwrap().contains("cannot find the theory `B`"));

    // A rename never shows a file that is half written.
    let replace = |text: &str| {
        fs::write(folder.join("draft"), text)
            .and_then(|()| fs::rename(folder.join("draft"), folder.join("B.ec")))
    };
    replace("\nop c = nothing.").unwrap();
    let error = &client.checked(&file).1[0];
    assert!(error["message"].as_str().unwrap().contains("B.ec:2: unknown"), "{error}");
    assert_eq!(excerpt(&file.text, &error["range"]), "B");

    replace("op c = 1.").unwrap();
    assert_eq!(counts(client.checked(&file)), [1, 0]);
    let definition = client.ask("textDocument/definition", &file, "|c = 1");
    assert!(definition["uri"].as_str().unwrap().ends_with("/on%20disk%20%C3%A9/B.ec"));

    // An editor that has changed nothing may be behind the disk.
    let required = client.open(&uri(&folder, "B.ec"), "op c = 1.\r\n");
    client.checked(&required);
    replace("op c = 2.").unwrap();
    assert_eq!(counts(client.checked(&file)), [0, 1]);
}

#[test]
fn unsaved_text_counts_until_its_file_is_closed() {
    let (folder, text) = (folder("unsaved"), "op c = 1. lemma own : true. proof. split. qed.");
    fs::write(folder.join("B.ec"), "require export C.").unwrap();
    fs::write(folder.join("C.ec"), text).unwrap();
    let mut client = Client::start(json!({}));
    let (file, mut required) =
        (client.open(&uri(&folder, "A.ec"), USER), client.open(&uri(&folder, "C.ec"), text));
    assert_eq!(counts(client.checked(&file)), [1, 0]);

    client.replace(&mut required, text, &format!("\n{}", text.replace("split", "trivial")));
    let (summary, _) = client.checked(&file);
    assert_eq!((&summary["rechecked"], &summary["proved"]), (&json!([]), &json!(1)));
    assert_eq!(client.ask("textDocument/definition", &file, "|c = 1")["range"]["start"]["line"], 1);

    client.replace(&mut required, "c = 1", "c = 2");
    assert_eq!(counts(client.checked(&file)), [0, 1]);
    client.close(&required);
    assert_eq!(counts(client.checked(&file)), [1, 0]);
}

#[test]
fn a_file_that_was_never_saved_can_be_required() {
    let (folder, mut client) = (folder("never saved"), Client::start(json!({})));
    let required = client.open(&uri(&folder, "B.ec"), "op c = 1.");
    let file = client.open(&uri(&folder, "A.ec"), USER);
    assert_eq!(counts(client.checked(&file)), [1, 0]);
    client.close(&required);
    assert_eq!(client.checked(&file).0["proved"], 0);
}

#[test]
fn a_change_to_a_required_file_cancels_the_check_that_rests_on_it() {
    let (folder, mut client) = (folder("cancelling"), Client::start(json!({})));
    let mut required =
        client.open(&uri(&folder, "B.ec"), "require import Int. op cube (x : int) = x * x * x.");
    let endless = "require import Int B. timeout 100000.
        lemma l (x y z : int) : 0 < x => 0 < y => 0 < z => cube x + cube y <> cube z. proof. smt(). qed.";
    let file = client.open(&uri(&folder, "A.ec"), endless);
    client.receive(|message| message["params"]["uri"] == file.uri);
    client.replace(&mut required, "x * x * x", "1");
    assert_eq!(counts(client.checked(&file)), [1, 0]);
}
