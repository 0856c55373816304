//! Between paths and URIs.

use std::path::{Path, PathBuf};

/// The path under which a document is checked. One that is no local file gets a path with no neighbours.
pub fn path_of(uri: &str) -> PathBuf {
    local_path(uri).unwrap_or_else(|| "<untitled>/Untitled.ec".into())
}

pub fn local_path(uri: &str) -> Option<PathBuf> {
    let local = uri.strip_prefix("file://").map(|rest| rest.strip_prefix("localhost").unwrap_or(rest));
    let path =
        local.or_else(|| uri.strip_prefix("file:")).filter(|path| path.starts_with('/')).map(decode)?;
    Some(if cfg!(windows) { path[1..].into() } else { path.into() })
}

pub fn uri_of(path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut uri = if cfg!(windows) { "file:///" } else { "file://" }.to_owned();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match char::from(byte) {
            letter if std::path::is_separator(letter) => uri.push('/'),
            letter if letter.is_ascii_alphanumeric() || "-._~".contains(letter) => uri.push(letter),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    uri
}

fn decode(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece
            .split_at_checked(2)
            .and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest)))
        {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_path_comes_back_as_it_was() {
        let path = Path::new("/a b/100%/é#.ec");
        assert_eq!(uri_of(path), "file:///a%20b/100%25/%C3%A9%23.ec");
        assert_eq!(path_of(&uri_of(path)), path);
        assert_eq!(path_of("file://localhost/%é%"), Path::new("/%é%"));
    }
}
