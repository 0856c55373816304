use ec_lsp::Ending;
use serde_json::{Value, json};

use super::client::Client;

fn code(response: Value) -> Value {
    response["error"]["code"].clone()
}

#[test]
fn requests_count_only_between_initialize_and_shutdown() {
    let mut client = Client::connect();
    assert_eq!(code(client.request("shutdown", json!(null))), -32002);
    assert!(client.request("initialize", json!(7))["result"]["capabilities"]["hoverProvider"] == true);
    assert_eq!(code(client.request("initialize", json!({}))), -32600);
    assert_eq!(client.request("shutdown", json!(null)).get("result"), Some(&json!(null)));
    assert_eq!(code(client.request("ec/goals", json!({}))), -32600);
    client.notify("exit", json!(null));
    assert_eq!(client.hang_up(), Ending::Orderly);
    assert_eq!(Client::start(json!({})).hang_up(), Ending::Abrupt);
}

#[test]
fn malformed_messages_do_not_end_it() {
    let mut client = Client::start(json!({}));
    let file = client.open("untitled:1", "lemma l : true. (* é *)");
    let complaint =
        |client: &mut Client| code(client.receive(|message| message.get("id") == Some(&json!(null))));
    for (body, expected) in [
        ("{", -32700),
        ("", -32700),
        (&"[".repeat(100_000), -32700),
        ("[]", -32600),
        (r#"{"id": [1], "method": "shutdown"}"#, -32600),
    ] {
        client.send(body);
        assert_eq!(complaint(&mut client), expected);
    }
    for bytes in [
        &b"Content-Length: 2\r\n\r\n\xff\xfe"[..],
        b"Content-Length: 99999999999999\r\n\r\n",
        b"Content-Length: 1\r\n\r\n{}}}",
    ] {
        client.write(bytes);
        assert_eq!(complaint(&mut client), -32700);
    }
    client.write(b"noise\r\nContent-Length: -1\r\n\r\n\xff\n");

    let document = json!({"uri": file.uri});
    assert_eq!(code(client.request("no/such", json!({}))), -32601);
    for params in [
        json!(null),
        json!({"textDocument": {"uri": "other"}}),
        json!({"textDocument": document, "position": {"line": -1}}),
    ] {
        assert_eq!(code(client.request("textDocument/hover", params.clone())), -32602);
        for method in ["textDocument/didOpen", "textDocument/didChange", "$/cancelRequest"] {
            client.notify(method, params.clone());
            client.receive(|message| message["method"] == "window/logMessage");
        }
    }
    for method in ["textDocument/hover", "textDocument/completion", "textDocument/definition", "ec/goals"] {
        for (line, character) in [(0, 0), (0, 20), (0, u64::MAX), (u64::MAX, 0)] {
            let params =
                json!({"textDocument": document, "position": {"line": line, "character": character}});
            assert!(client.request(method, params).get("result").is_some());
        }
    }
    assert_eq!(client.ask("ec/goals", &file, "true.|")["goals"].as_array().unwrap().len(), 1);
}
