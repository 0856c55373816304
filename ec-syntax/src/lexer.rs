//! Text to tokens.

use crate::token::{Kind, Token};
use crate::{Span, SyntaxError};

/// The symbols that split a longer run of operator characters, longest first.
const SEPARATORS: [&str; 21] = [
    "//#", "//=", "//>", "||>", "<<-", "->>", "#|", "//", "/=", "/#", "/>", "|>", "=>", ":=", "<-", "->",
    ":", "#", "|", "/", "\\",
];

/// The tokens of a part of `text`, then [`Kind::EndOfText`].
pub(crate) fn tokens(text: &str, span: Span) -> Result<Vec<Token>, SyntaxError> {
    let text = text.get(..span.end as usize).unwrap_or_default();
    let tokens = Vec::with_capacity(span.range().len() / 3 + 4);
    let mut lexer = Lexer { text, at: span.start as usize, tokens };
    while let Some(&first) = text.as_bytes().get(lexer.at) {
        lexer.step(first)?;
    }
    let end = lexer.tokens.last().map_or(span.end, |last| last.span.end);
    lexer.tokens.push(Token { kind: Kind::EndOfText, span: Span { start: end, end } });
    Ok(lexer.tokens)
}

/// What an opening parenthesis begins, with the length in bytes.
pub(crate) enum Parenthesis {
    Plain,
    QuotedOperator(usize),
    Comment(usize),
    UnterminatedComment,
}

/// Classifies the parenthesis at the start of `rest`.
pub(crate) fn parenthesis(rest: &[u8]) -> Parenthesis {
    let opens_comment = rest.starts_with(b"(*");
    match enclosed(rest, b')', quotable_operator) {
        // `(***)` is a comment, though `(*)` and `(**)` are operators.
        Some(length) if opens_comment && length > 4 && rest[..length].ends_with(b"*)") => {
            Parenthesis::Comment(length)
        }
        Some(length) => Parenthesis::QuotedOperator(length),
        None if opens_comment => {
            comment_length(rest).map_or(Parenthesis::UnterminatedComment, Parenthesis::Comment)
        }
        None => Parenthesis::Plain,
    }
}

/// The length of the string literal at the start of `rest`, if it ends.
pub(crate) fn string_length(rest: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match rest.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

/// How many bytes from `start` on satisfy `test`.
pub(crate) fn run(bytes: &[u8], start: usize, test: impl Fn(u8) -> bool) -> usize {
    bytes.iter().skip(start).take_while(|&&byte| test(byte)).count()
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    tokens: Vec<Token>,
}

impl Lexer<'_> {
    fn step(&mut self, first: u8) -> Result<(), SyntaxError> {
        let rest = &self.text.as_bytes()[self.at..];
        let second = rest.get(1).copied();
        let digits = |start| run(rest, start, |byte| byte.is_ascii_digit());
        match first {
            _ if is_space(first) => self.at += run(rest, 0, is_space),
            b'_' if !second.is_some_and(is_word) => self.push(Kind::Underscore, 1),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                let length = run(rest, 0, is_word);
                let plain = if first.is_ascii_uppercase() { Kind::Upper } else { Kind::Lower };
                self.push(Kind::keyword(&self.text[self.at..self.at + length]).unwrap_or(plain), length);
            }
            b'0' if second == Some(b'x') && rest.get(2).is_some_and(u8::is_ascii_hexdigit) => {
                self.push(Kind::Number, 2 + run(rest, 2, |byte| byte.is_ascii_hexdigit()));
            }
            // `1.5` is three tokens: only the parser can tell a decimal from a code position.
            b'0'..=b'9' => self.push(Kind::Number, digits(0)),
            b'\'' if digits(1) > 0 => self.push(Kind::Numeral, 1 + digits(1)),
            b'\'' if lower_name(&rest[1..]) > 0 => self.push(Kind::TypeVariable, 1 + lower_name(&rest[1..])),
            b'\'' => {
                return Err(self.error(1, "a type variable is a quote and a lower-case name, as in `'a`"));
            }
            b'&' if digits(1) > 0 => self.push(Kind::Memory, 1 + digits(1)),
            b'&' if lower_name(&rest[1..]) > 0 => self.push(Kind::Memory, 1 + lower_name(&rest[1..])),
            b'\\' if second.is_some_and(is_word) => self.push(Kind::NamedOperator, named_operator(rest)),
            b'"' => match string_length(rest) {
                Some(length) => self.push(Kind::Text, length),
                None => return Err(self.error(1, "this string is never closed")),
            },
            b'(' => match parenthesis(rest) {
                Parenthesis::Plain => self.push(Kind::LParen, 1),
                Parenthesis::QuotedOperator(length) => self.push(Kind::QuotedOperator, length),
                Parenthesis::Comment(length) => self.at += length,
                Parenthesis::UnterminatedComment => return Err(self.error(2, "this comment is never closed")),
            },
            b'[' => match enclosed(rest, b']', prefix_operator) {
                Some(length) => self.push(Kind::QuotedPrefix, length),
                None => self.push(Kind::LBracket, 1),
            },
            b'.' if second.is_none_or(is_space) => self.push(Kind::Final, 1),
            b'`' if ticked_operator(rest) > 0 => self.push(precedence_class(rest[1]), ticked_operator(rest)),
            _ => match punctuation(rest) {
                Some((kind, length)) => self.push(kind, length),
                None if is_operator(first) => self.operators(run(rest, 0, is_operator)),
                None => {
                    let character =
                        self.text.get(self.at..).and_then(|rest| rest.chars().next()).unwrap_or('?');
                    return Err(self.error(character.len_utf8(), &stray(character)));
                }
            },
        }
        Ok(())
    }

    /// Reads a run of operator characters as one operator if it is a known one, and else splits it, so
    /// that `=>//=` is two tokens.
    fn operators(&mut self, length: usize) {
        let mut rest = &self.text[self.at..self.at + length];
        if let Some(kind) = known_operator(rest) {
            return self.push(kind, length);
        }
        while let Some(&first) = rest.as_bytes().first() {
            let separator_at =
                |index: usize| SEPARATORS.iter().find(|text| rest[index..].starts_with(**text));
            let length = match separator_at(0) {
                Some(separator) => separator.len(),
                None => (1..rest.len()).find(|&index| separator_at(index).is_some()).unwrap_or(rest.len()),
            };
            self.push(known_operator(&rest[..length]).unwrap_or(precedence_class(first)), length);
            rest = &rest[length..];
        }
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.tokens.push(Token { kind, span: Span::new(self.at..self.at + length) });
        self.at += length;
    }

    fn error(&self, length: usize, message: &str) -> SyntaxError {
        SyntaxError { message: message.to_owned(), span: Span::new(self.at..self.at + length) }
    }
}

/// The error for a character that starts no token. Most come from copying a typeset document.
fn stray(character: char) -> String {
    let spelling = match character {
        '−' | '–' | '—' => "`-`",
        '←' => "`<-`",
        '→' => "`->`",
        '⇒' => "`=>`",
        '⟹' => "`==>`",
        '⇔' | '⟺' => "`<=>`",
        '∧' => "`/\\`",
        '∨' => "`\\/`",
        '¬' => "`!`",
        '∀' => "`forall`",
        '∃' => "`exists`",
        'λ' => "`fun`",
        '≤' => "`<=`",
        '≥' => "`>=`",
        '≠' => "`<>`",
        '∈' => "`\\in`",
        '∼' => "`~`",
        '×' | '∗' => "`*`",
        '“' | '”' => "`\"`",
        '‘' | '’' | '′' => "`'`",
        'ﬁ' => "`fi`",
        'ﬂ' => "`fl`",
        'ﬀ' => "`ff`",
        _ if character.is_whitespace() => "a plain space",
        _ => "",
    };
    let advice = match spelling {
        "" if character.is_ascii() => String::new(),
        "" => ": only comments and strings may go beyond ASCII".to_owned(),
        _ => format!(": type {spelling}"),
    };
    format!("the character {character:?} (U+{:04X}) cannot be used here{advice}", u32::from(character))
}

fn punctuation(rest: &[u8]) -> Option<(Kind, usize)> {
    Some(match rest {
        [b'{', b'0', b',', b'1', b'}', ..] => (Kind::Coin, 5),
        [b'/', b'/', b'~', b'=', ..] => (Kind::SlashSlashTildeEq, 4),
        [b'/', b'~', b'=', ..] => (Kind::SlashTildeEq, 3),
        [b'.', b'.', ..] => (Kind::DotDot, 2),
        [b'.', b'[', ..] => (Kind::DotBracket, 2),
        [b'.', b'`', ..] => (Kind::DotTick, 2),
        [b'#', b'<', ..] => (Kind::HashLess, 2),
        [b'{', b'|', ..] => (Kind::LBracePipe, 2),
        [b'|', b'}', ..] => (Kind::PipeRBrace, 2),
        [b'`', b'|', ..] => (Kind::TickPipe, 2),
        [b'`', b'{', ..] => (Kind::TickBrace, 2),
        [b'<', b'$', ..] => (Kind::Sample, 2),
        [b'<', b'@', ..] => (Kind::CallArrow, 2),
        [b':', b'~', ..] => (Kind::ColonTilde, 2),
        [b')', ..] => (Kind::RParen, 1),
        [b']', ..] => (Kind::RBracket, 1),
        [b'{', ..] => (Kind::LBrace, 1),
        [b'}', ..] => (Kind::RBrace, 1),
        [b'.', ..] => (Kind::Dot, 1),
        [b',', ..] => (Kind::Comma, 1),
        [b';', ..] => (Kind::Semicolon, 1),
        [b'?', ..] => (Kind::Question, 1),
        [b'~', ..] => (Kind::Tilde, 1),
        [b'!', ..] => (Kind::Bang, 1),
        [b'@', ..] => (Kind::At, 1),
        _ => return None,
    })
}

fn known_operator(text: &str) -> Option<Kind> {
    let only = |symbol: u8, bytes: &[u8]| bytes.iter().all(|&byte| byte == symbol);
    let bytes = text.as_bytes();
    let (&last, leading) = bytes.split_last()?;
    Kind::symbol(text).or(match last {
        b'+' | b'-' if only(last, bytes) => Some(Kind::Signs),
        b'*' if only(last, bytes) => Some(Kind::Stars),
        b':' if only(last, bytes) => Some(Kind::Colons),
        _ if !leading.is_empty() && only(b'%', leading) => Some(precedence_class(last)),
        _ => None,
    })
}

fn precedence_class(byte: u8) -> Kind {
    match byte {
        b'=' | b'<' | b'>' => Kind::Operator1,
        b'+' | b'-' | b'|' => Kind::Operator2,
        b'*' | b'/' | b'&' | b'%' => Kind::Operator3,
        _ => Kind::Operator4,
    }
}

fn is_operator(byte: u8) -> bool {
    matches!(
        byte,
        b'=' | b'<'
            | b'>'
            | b'+'
            | b'-'
            | b'*'
            | b'/'
            | b'\\'
            | b'%'
            | b'&'
            | b'^'
            | b'|'
            | b':'
            | b'#'
            | b'$'
    )
}

/// The length of an opening bracket, what `inner` measures, and `close`, with blanks between them.
fn enclosed(rest: &[u8], close: u8, inner: fn(&[u8]) -> usize) -> Option<usize> {
    let blanks = |start| run(rest, start, |byte| matches!(byte, b' ' | b'\t' | b'\r'));
    let start = 1 + blanks(1);
    let length = inner(rest.get(start..)?);
    let end = start + length + blanks(start + length);
    (length > 0 && rest.get(end) == Some(&close)).then_some(end + 1)
}

fn comment_length(rest: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"(*" => (at, depth) = (at + 2, depth + 1),
            b"*)" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

// Each of the following measures a lexeme at the start of `rest`, and gives 0 if there is none.

fn lower_name(rest: &[u8]) -> usize {
    match rest {
        [b'a'..=b'z', ..] => run(rest, 0, is_word),
        [b'_', second, ..] if is_word(*second) => run(rest, 0, is_word),
        _ => 0,
    }
}

fn named_operator(rest: &[u8]) -> usize {
    match rest {
        [b'\\', second, ..] if is_word(*second) => 1 + run(rest, 1, is_word),
        _ => 0,
    }
}

fn ticked_operator(rest: &[u8]) -> usize {
    let length = run(rest, 1, is_operator);
    if length > 0 && rest.get(1 + length) == Some(&b'`') { length + 2 } else { 0 }
}

fn quotable_operator(rest: &[u8]) -> usize {
    match rest {
        [b'`', ..] => ticked_operator(rest),
        [b'\'', b'0'..=b'9', ..] => 1 + run(rest, 1, |byte| byte.is_ascii_digit()),
        [b'%', name @ ..] if lower_name(name) > 0 => 1 + lower_name(name),
        _ => named_operator(rest).max(run(rest, 0, is_operator)),
    }
}

fn prefix_operator(rest: &[u8]) -> usize {
    match rest {
        [b'!', ..] => 1,
        _ => named_operator(rest).max(run(rest, 0, |byte| byte == b'+' || byte == b'-')),
    }
}
