//! The life of the server: its start and end, and who answers what.

use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{Builder, Scope, ScopedJoinHandle};

use ec_verifier::{Cancel, Verifier};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use serde_json::{Value, json};

use crate::checker::{Checker, Revision};
use crate::library::Copies;
use crate::position::Lines;
use crate::requests::{self, Question};
use crate::tokens;
use crate::transport::{self, Client, Refusal, lock};
use crate::workspace::Workspace;

/// How a conversation with a client has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// After a `shutdown` request.
    Orderly,
    /// Without one, which the protocol wants reported by the exit status 1.
    Abrupt,
}

/// What all the threads use.
struct Shared<'w> {
    verifier: Verifier,
    client: Client<'w>,
    copies: Copies,
    workspace: Workspace,
    /// The requests that are being answered.
    running: Mutex<HashMap<RequestId, Cancel>>,
}

struct Server<'s, 'e, 'w> {
    shared: &'e Shared<'w>,
    threads: &'s Scope<'s, 'e>,
    /// The client's, once it has sent them.
    capabilities: Option<Arc<Value>>,
    is_shut_down: bool,
    /// Those of the open files.
    checkers: HashMap<String, ScopedJoinHandle<'s, ()>>,
    /// Tells the watcher that some file may have changed.
    events: Sender<()>,
}

/// Talks to a client until it says `exit` or closes the input. All work has stopped by the time it returns.
pub fn serve(verifier: Verifier, mut input: impl BufRead, output: impl Write + Send) -> io::Result<Ending> {
    let shared = Shared {
        verifier,
        client: Client::new(output),
        copies: Copies::default(),
        workspace: Workspace::default(),
        running: Mutex::default(),
    };
    std::thread::scope(|threads| {
        let (events, heard) = mpsc::channel();
        Builder::new().spawn_scoped(threads, || shared.workspace.watch(heard))?;
        let mut server = Server {
            shared: &shared,
            threads,
            capabilities: None,
            is_shut_down: false,
            checkers: HashMap::new(),
            events,
        };
        while let Some(message) = transport::read(&mut input)? {
            match message {
                Ok(Message::Request(request)) => server.request(request),
                Ok(Message::Notification(notification)) if notification.method == "exit" => break,
                Ok(Message::Notification(notification)) => server.notification(&notification),
                Ok(Message::Response(_)) => {}
                Err(refusal) => shared.client.complain(refusal),
            }
        }
        Ok(if server.is_shut_down { Ending::Orderly } else { Ending::Abrupt })
    })
}

impl Server<'_, '_, '_> {
    fn request(&mut self, Request { id, method, mut params }: Request) {
        let refuse = |code, why: &str| Err(Refusal(code, why.to_owned()));
        let result = match (method.as_str(), self.capabilities.clone()) {
            _ if self.is_shut_down => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            ("initialize", None) => {
                self.capabilities =
                    Some(Arc::new(params.get_mut("capabilities").map(Value::take).unwrap_or_default()));
                Ok(introduction())
            }
            ("initialize", Some(_)) => refuse(ErrorCode::InvalidRequest, "the server is initialised already"),
            (_, None) => refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            ("shutdown", _) => {
                self.is_shut_down = true;
                self.shared.workspace.close_all();
                // Some clients kill the server as soon as they have the answer.
                self.shared.copies.remove();
                Ok(Value::Null)
            }
            (method, Some(capabilities)) => match self.delegate(id.clone(), method, params, capabilities) {
                Ok(()) => return,
                Err(refusal) => Err(refusal),
            },
        };
        self.shared.client.answer(id, result);
    }

    /// Starts the thread that will answer.
    fn delegate(
        &self,
        id: RequestId,
        method: &str,
        params: Value,
        capabilities: Arc<Value>,
    ) -> Result<(), Refusal> {
        let unknown = || Refusal(ErrorCode::MethodNotFound, format!("there is no request `{method}`"));
        let handler = requests::handler(method).ok_or_else(unknown)?;
        let (revision, shared, cancel) = (self.latest(&params)?, self.shared, Cancel::new());
        lock(&shared.running).insert(id.clone(), cancel.clone());
        let answer = move || {
            let result = revision.document.wait().as_ref().map(|document| {
                let (uri, lines) = (revision.uri.as_str(), Lines::new(&revision.text));
                let question = Question {
                    document,
                    uri,
                    lines,
                    params: &params,
                    capabilities: &capabilities,
                    copies: &shared.copies,
                };
                revision.cancel.scope(|| cancel.scope(|| handler(&question)))
            });
            lock(&shared.running).remove(&id);
            let result = match result {
                _ if cancel.is_cancelled() => {
                    Err(Refusal(ErrorCode::RequestCanceled, "cancelled".to_owned()))
                }
                Some(result) if !revision.cancel.is_cancelled() => result,
                _ => Err(Refusal(ErrorCode::ContentModified, "the text has changed".to_owned())),
            };
            shared.client.answer(id, result);
        };
        Builder::new().spawn_scoped(self.threads, answer).map(drop).map_err(no_thread)
    }

    fn notification(&mut self, Notification { method, params }: &Notification) {
        let result = match method.as_str() {
            _ if self.capabilities.is_none() || self.is_shut_down => Ok(()),
            "textDocument/didOpen" => self.open(params),
            "textDocument/didChange" => self.change(params),
            "textDocument/didClose" => uri_in(params).map(|uri| self.close(uri)),
            "textDocument/didSave" => uri_in(params).map(|uri| self.shared.workspace.save(uri)),
            "$/cancelRequest" => serde_json::from_value(params["id"].clone())
                .map(|id| lock(&self.shared.running).get(&id).into_iter().for_each(Cancel::cancel))
                .map_err(|_| Refusal::invalid("the id")),
            _ => Ok(()),
        };
        if method.starts_with("textDocument/did") || method == "workspace/didChangeWatchedFiles" {
            let _ = self.events.send(());
        }
        if let Err(Refusal(_, why)) = result {
            self.shared
                .client
                .notify("window/logMessage", json!({"type": 1, "message": format!("{method}: {why}")}));
        }
    }

    fn open(&mut self, params: &Value) -> Result<(), Refusal> {
        let (uri, document) = (uri_in(params)?, &params["textDocument"]);
        let text = document["text"].as_str().ok_or_else(|| Refusal::invalid("the text"))?;
        self.close(uri);
        let shows_progress =
            self.capabilities.as_ref().is_some_and(|client| client["window"]["workDoneProgress"] == true);
        let checker =
            Checker { verifier: &self.shared.verifier, client: &self.shared.client, shows_progress };
        let (queue, revisions) = mpsc::channel();
        let checker = Builder::new()
            .spawn_scoped(self.threads, move || checker.follow(revisions))
            .map_err(no_thread)?;
        self.shared.workspace.open(uri, document["version"].clone(), without_mark(text.to_owned()), queue);
        self.checkers.insert(uri.to_owned(), checker);
        Ok(())
    }

    fn change(&mut self, params: &Value) -> Result<(), Refusal> {
        let mut text = self.latest(params)?.text.clone();
        for change in
            params["contentChanges"].as_array().ok_or_else(|| Refusal::invalid("the list of changes"))?
        {
            let span = match &change["range"] {
                Value::Null => 0..text.len(),
                range => Lines::new(&text).span(range)?,
            };
            text.replace_range(span, change["text"].as_str().ok_or_else(|| Refusal::invalid("the text"))?);
        }
        self.shared.workspace.edit(
            uri_in(params)?,
            params["textDocument"]["version"].clone(),
            without_mark(text),
        );
        Ok(())
    }

    fn close(&mut self, uri: &str) {
        if let Some(checker) = self.checkers.remove(uri) {
            self.shared.workspace.close(uri);
            // Nothing may be published after the list that clears the file's diagnostics.
            let _ = checker.join();
            self.shared
                .client
                .notify("textDocument/publishDiagnostics", json!({"uri": uri, "diagnostics": []}));
        }
    }

    fn latest(&self, params: &Value) -> Result<Arc<Revision>, Refusal> {
        let uri = uri_in(params)?;
        let closed = || Refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.shared.workspace.latest(uri).ok_or_else(closed)
    }
}

impl Drop for Server<'_, '_, '_> {
    fn drop(&mut self) {
        self.shared.workspace.close_all();
    }
}

fn introduction() -> Value {
    json!({
        "serverInfo": {"name": "ec", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {"openClose": true, "change": 2, "save": true},
            "hoverProvider": true,
            "definitionProvider": true,
            "declarationProvider": true,
            "documentSymbolProvider": true,
            "completionProvider": {"triggerCharacters": ["."]},
            "semanticTokensProvider": {"legend": {"tokenTypes": tokens::TYPES, "tokenModifiers": []}, "full": true},
            "experimental": {"goals": true},
        },
    })
}

/// A client may leave a byte order mark in the text. A space keeps the columns.
fn without_mark(text: String) -> String {
    text.strip_prefix('\u{feff}').map(|rest| format!(" {rest}")).unwrap_or(text)
}

fn uri_in(params: &Value) -> Result<&str, Refusal> {
    params["textDocument"]["uri"].as_str().ok_or_else(|| Refusal::invalid("the document"))
}

fn no_thread(error: io::Error) -> Refusal {
    Refusal(ErrorCode::InternalError, format!("cannot start a thread: {error}"))
}
