//! Messages in and out. Reading is done here because `lsp_server` stops at the first malformed message.

use std::io::{self, BufRead, Read, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};

const LONGEST_HEADER: u64 = 4096;
const LONGEST_BODY: u64 = 256 << 20;
const LENGTH_FIELD: &str = "content-length:";

/// Why a request gets no result.
pub struct Refusal(pub ErrorCode, pub String);

/// The way to the client, which all threads share.
pub struct Client<'w>(Mutex<Box<dyn Write + Send + 'w>>);

/// The next message, or why it is none; `None` at the end of the input. Text that is not framed is skipped.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Refusal>>> {
    let Some(length) = read_headers(input)? else { return Ok(None) };
    if length > LONGEST_BODY {
        return Ok(Some(Err(Refusal(
            ErrorCode::ParseError,
            format!("a message cannot have {length} bytes"),
        ))));
    }
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Ok(None);
    }
    let value = serde_json::from_slice::<Value>(&body)
        .or_else(|_| serde_json::from_str(&as_unicode(&body)))
        .map_err(|why| Refusal(ErrorCode::ParseError, why.to_string()));
    Ok(Some(value.and_then(|value| {
        let has_id = value.get("id").is_some();
        match serde_json::from_value(value) {
            // A request whose id cannot be read looks like a notification.
            Ok(Message::Notification(_)) if has_id => None,
            message => message.ok(),
        }
        .ok_or_else(|| Refusal(ErrorCode::InvalidRequest, "this is not a message of JSON-RPC".to_owned()))
    })))
}

/// Replaces bytes that are no UTF-8, and escapes of half a surrogate pair. An editor's buffer may hold either, and
/// to drop the message would leave the server with another text than the editor's.
fn as_unicode(body: &[u8]) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let body = String::from_utf8_lossy(body);
    let (mut mended, mut rest) = (String::new(), &*body);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (length, replacement) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, None),
            (Some(0xd800..0xe000), _) => (6, Some("\u{fffd}")),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended.extend([before, replacement.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    mended + rest
}

/// The length of the next body. Its field is looked for anywhere in a line, as the rest of a bad body may lead it.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        match line.rsplit_once(LENGTH_FIELD) {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if line.is_empty() && length.is_some() => return Ok(length),
            None => {}
        }
    }
}

impl Refusal {
    pub fn invalid(what: &str) -> Refusal {
        Refusal(ErrorCode::InvalidParams, format!("{what} is missing or malformed"))
    }
}

impl<'w> Client<'w> {
    pub fn new(output: impl Write + Send + 'w) -> Client<'w> {
        Client(Mutex::new(Box::new(output)))
    }

    pub fn notify(&self, method: &str, params: Value) {
        self.send(Notification { method: method.to_owned(), params }.into());
    }

    /// The answer is ignored.
    pub fn ask(&self, id: &str, method: &str, params: Value) {
        self.send(Request { id: id.to_owned().into(), method: method.to_owned(), params }.into());
    }

    pub fn answer(&self, id: RequestId, result: Result<Value, Refusal>) {
        self.send(Message::Response(match result {
            Ok(value) => Response::new_ok(id, value),
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        }));
    }

    /// Answers a message whose id is not known.
    pub fn complain(&self, Refusal(code, message): Refusal) {
        let body = json!({"jsonrpc": "2.0", "id": null, "error": {"code": code as i32, "message": message}})
            .to_string();
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    fn send(&self, message: Message) {
        let mut bytes = Vec::new();
        if message.write(&mut bytes).is_ok() {
            self.write(&bytes);
        }
    }

    /// A client that has stopped listening will close the input too, which ends the server.
    fn write(&self, bytes: &[u8]) {
        let mut output = lock(&self.0);
        let _ = output.write_all(bytes).and_then(|()| output.flush());
    }
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
