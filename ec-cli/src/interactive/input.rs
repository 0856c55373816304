//! Cuts a stream into sentences as it arrives.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::ops::Range;

use ec_verifier::sentences;

/// A stream with no line end, or no final dot, must not fill the memory.
const MAX_BYTES: usize = 1 << 26;

pub struct Input<R> {
    reader: R,
    unfinished: String,
    ready: VecDeque<Piece>,
}

/// A sentence with the comments before it.
pub struct Piece {
    /// It starts with no blank.
    pub text: String,
    pub sentence: Range<usize>,
}

impl<R: BufRead> Input<R> {
    pub fn new(reader: R) -> Input<R> {
        Input { reader, unfinished: String::new(), ready: VecDeque::new() }
    }

    /// At the end of the stream, text with no final dot counts as a sentence, which will not parse.
    pub fn next(&mut self) -> io::Result<Option<Piece>> {
        while self.ready.is_empty() {
            let Some(line) = read_line(&mut self.reader)? else {
                self.cut(true);
                break;
            };
            self.unfinished.push_str(&line);
            if self.unfinished.len() > MAX_BYTES {
                return Err(too_long());
            }
            if line.split_whitespace().any(|word| word.ends_with('.')) {
                self.cut(false);
            }
        }
        Ok(self.ready.pop_front())
    }

    fn cut(&mut self, is_last: bool) {
        let mut end = 0;
        for sentence in sentences(&self.unfinished).filter(|sentence| sentence.is_complete || is_last) {
            let text = self.unfinished[end..sentence.span.end].trim_ascii_start().to_owned();
            end = sentence.span.end;
            self.ready.push_back(Piece {
                sentence: text.len().saturating_sub(sentence.span.len())..text.len(),
                text,
            });
        }
        self.unfinished.drain(..end);
    }
}

/// In UTF-8 or else in Latin-1, as files are.
pub fn read_line(reader: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    match reader.take(MAX_BYTES as u64).read_until(b'\n', &mut bytes)? {
        0 => Ok(None),
        MAX_BYTES => Err(too_long()),
        _ => Ok(Some(
            String::from_utf8(bytes)
                .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect()),
        )),
    }
}

fn too_long() -> io::Error {
    io::Error::other("a line or sentence of the input is longer than 64 MiB")
}
