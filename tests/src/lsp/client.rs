//! A client of a server that runs on a thread of the test, at the other end of two pipes.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, PipeWriter, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::Duration;

use ec_lsp::{Ending, serve};
use serde_json::{Value, json};

use crate::harness::verifier;

/// Only so that a broken server fails its test, and does not hang it.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Client {
    input: PipeWriter,
    output: Receiver<Value>,
    /// What has come while something else was awaited.
    backlog: VecDeque<Value>,
    server: JoinHandle<Ending>,
    next_id: u32,
}

/// An open document, as the client knows it.
pub struct File {
    pub uri: String,
    pub text: String,
    version: u32,
}

impl Client {
    pub fn connect() -> Client {
        let ((server_input, input), (replies, server_output)) = (io::pipe().unwrap(), io::pipe().unwrap());
        let server = std::thread::spawn(|| {
            serve(verifier().clone(), BufReader::new(server_input), server_output).unwrap()
        });
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut replies = BufReader::new(replies);
            while read(&mut replies).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        Client { input, output, backlog: VecDeque::new(), server, next_id: 0 }
    }

    pub fn start(capabilities: Value) -> Client {
        let mut client = Client::connect();
        assert_eq!(
            client.request("initialize", json!({"capabilities": capabilities}))["result"]["serverInfo"]["name"],
            "ec"
        );
        client.notify("initialized", json!({}));
        client
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Gives the id, without waiting for the response.
    pub fn post(&mut self, method: &str, params: Value) -> u32 {
        self.next_id += 1;
        self.send(
            &json!({"jsonrpc": "2.0", "id": self.next_id, "method": method, "params": params}).to_string(),
        );
        self.next_id
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.post(method, params);
        self.receive(|message| message["id"] == id)
    }

    /// The first message that is wanted.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(position) = self.backlog.iter().position(&is_wanted) {
                return self.backlog.remove(position).unwrap();
            }
            self.backlog.push_back(self.output.recv_timeout(PATIENCE).unwrap());
        }
    }

    pub fn open(&mut self, uri: &str, text: &str) -> File {
        let document = json!({"uri": uri, "languageId": "easycrypt", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        File { uri: uri.to_owned(), text: text.to_owned(), version: 1 }
    }

    pub fn close(&mut self, file: &File) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": file.uri}}));
    }

    /// Replaces the first occurrence of a piece of text.
    pub fn replace(&mut self, file: &mut File, old: &str, new: &str) {
        let start = file.text.find(old).unwrap();
        let range = json!({"start": file.position(start), "end": file.position(start + old.len())});
        (file.text, file.version) = (file.text.replacen(old, new, 1), file.version + 1);
        let document = json!({"uri": file.uri, "version": file.version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [{"range": range, "text": new}]}),
        );
    }

    /// Waits for the end of the check of the latest version, and gives its summary and its last diagnostics.
    pub fn checked(&mut self, file: &File) -> (Value, Vec<Value>) {
        let is = |message: &Value, method: &str| {
            message["method"] == method
                && message["params"]["uri"] == file.uri
                && message["params"]["version"] == file.version
        };
        let summary = self.receive(|message| is(message, "$/ec/checked"));
        let last =
            self.backlog.iter().rfind(|message| is(message, "textDocument/publishDiagnostics")).unwrap();
        (summary["params"].clone(), last["params"]["diagnostics"].as_array().unwrap().clone())
    }

    /// The result of a request about the place that `|` marks in a piece of the text.
    pub fn ask(&mut self, method: &str, file: &File, marked: &str) -> Value {
        let response = self.request(method, file.at(marked));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    pub fn hang_up(self) -> Ending {
        drop(self.input);
        self.server.join().unwrap()
    }
}

impl File {
    pub fn at(&self, marked: &str) -> Value {
        let offset = self.text.find(&marked.replacen('|', "", 1)).unwrap() + marked.find('|').unwrap();
        json!({"textDocument": {"uri": self.uri}, "position": self.position(offset)})
    }

    fn position(&self, offset: usize) -> Value {
        let before = &self.text[..offset];
        json!({"line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count()})
    }
}

/// What a range within one line covers.
pub fn excerpt(text: &str, range: &Value) -> String {
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let line: Vec<u16> = text.lines().nth(number(&range["start"]["line"])).unwrap().encode_utf16().collect();
    String::from_utf16(&line[number(&range["start"]["character"])..number(&range["end"]["character"])])
        .unwrap()
}

fn read(replies: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    replies.read_line(&mut header).and_then(|_| replies.read_line(&mut header)).unwrap();
    let length = header.strip_prefix("Content-Length: ")?.trim().parse().unwrap();
    Some(serde_json::from_reader(replies.take(length)).unwrap())
}
