//! Source texts: reading, decoding, and lines and columns.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// Spans hold 32-bit offsets.
const MAX_BYTES: u64 = 1 << 30;

/// The text of a file, cheap to clone.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

/// A place in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// Counts from 1.
    pub line: usize,
    /// Counts characters, from 1.
    pub column: usize,
}

#[derive(Debug)]
struct Contents {
    path: PathBuf,
    text: String,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A text that need not be on disk. The path gives its theory's name and the folder of its neighbours.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Source {
        Source(Arc::new(Contents { path: path.into(), text: text.into(), line_starts: OnceLock::new() }))
    }

    /// Reads a file in UTF-8, in UTF-16 with a byte order mark, or else in Latin-1.
    pub fn read(path: impl AsRef<Path>) -> io::Result<Source> {
        let path = path.as_ref();
        let metadata = std::fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        if metadata.len() > MAX_BYTES {
            return Err(io::Error::other("it is larger than 1 GiB"));
        }
        Ok(Source::new(path, decode(std::fs::read(path)?)))
    }

    /// The path, as it was given.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The decoded text, to which all byte offsets refer.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The line and column of a byte offset.
    pub fn location(&self, offset: usize) -> Location {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset);
        let start = starts[line - 1];
        let before = self.text()[start..].char_indices().take_while(|(index, _)| start + index < offset);
        Location { line, column: before.count() + 1 }
    }

    /// The byte offset of a location, if the line exists. A column past the end of the line means its end.
    pub fn offset(&self, location: Location) -> Option<usize> {
        let start = *self.line_starts().get(location.line.checked_sub(1)?)?;
        let line = self.text()[start..].split('\n').next()?;
        let within = line.char_indices().nth(location.column.saturating_sub(1));
        Some(start + within.map_or(line.len(), |(index, _)| index))
    }

    fn line_starts(&self) -> &[usize] {
        self.0.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text().match_indices('\n').map(|(index, _)| index + 1)).collect()
        })
    }
}

fn decode(mut bytes: Vec<u8>) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    match bytes.as_slice() {
        [0xff, 0xfe, rest @ ..] => return utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => return utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, ..] => drop(bytes.drain(..3)),
        _ => {}
    }
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for bytes in [
            &b"(*\xc3\xa9"[..],
            b"\xef\xbb\xbf(*\xc3\xa9",
            b"(*\xe9",
            b"\xff\xfe(\0*\0\xe9\0",
            b"\xfe\xff\0(\0*\0\xe9",
        ] {
            assert_eq!(decode(bytes.to_vec()), "(*é");
        }
    }

    #[test]
    fn locations_count_characters() {
        let source = Source::new("A.ec", "a\r\né b\n");
        assert_eq!(source.location(6), Location { line: 2, column: 3 });
        assert_eq!(source.offset(Location { line: 2, column: 3 }), Some(6));
        assert_eq!(source.offset(Location { line: 2, column: 99 }), Some(7));
        assert_eq!(source.offset(Location { line: 4, column: 1 }), None);
    }
}
