//! The `rename` clause of a clone.

use ec_core::{Name, error};
use ec_elab::reject;
use ec_syntax::ast::{ItemKind, Renaming};
use regex_lite::Regex;

use crate::Result;

/// Rules that apply one after the other, each to every match in a name.
#[derive(Default)]
pub(super) struct Renamings(Vec<Rule>);

struct Rule {
    /// Empty for every kind.
    kinds: Vec<ItemKind>,
    pattern: Pattern,
    replacement: String,
}

/// Nearly every pattern is plain text, which is not worth compiling.
enum Pattern {
    Literal(String),
    Regex(Regex),
}

impl Renamings {
    pub fn new(renamings: &[Renaming]) -> Result<Renamings> {
        renamings.iter().map(Rule::new).collect::<Result<_>>().map(Renamings)
    }

    pub fn literal<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a String)>) -> Renamings {
        let rule = |(from, to): (&str, &String)| Rule {
            kinds: Vec::new(),
            pattern: Pattern::Literal(from.to_owned()),
            replacement: to.clone(),
        };
        Renamings(pairs.into_iter().map(rule).collect())
    }

    /// The name after every rule, which must still be one that an item of this kind can have.
    pub fn apply(&self, kind: ItemKind, name: Name) -> Result<Name> {
        let renamed = self.0.iter().fold(name, |name, rule| rule.apply(kind, name));
        match renamed == name || is_valid(kind, renamed.as_str()) {
            true => Ok(renamed),
            false => {
                Err(error!(Type, "renaming ", name, " gives ", renamed, ", which is not a valid name").into())
            }
        }
    }

    /// The name after the first rule that changes it.
    pub fn apply_first(&self, kind: ItemKind, name: Name) -> Name {
        self.0.iter().map(|rule| rule.apply(kind, name)).find(|renamed| *renamed != name).unwrap_or(name)
    }
}

impl Rule {
    fn new(Renaming { kinds, pattern, replacement, span }: &Renaming) -> Result<Rule> {
        if pattern.chars().all(is_word_character) && !pattern.is_empty() && !replacement.contains('$') {
            return Ok(Rule {
                kinds: kinds.clone(),
                pattern: Pattern::Literal(pattern.clone()),
                replacement: replacement.clone(),
            });
        }
        let regex = match Regex::new(pattern) {
            Ok(regex) => regex,
            Err(cause) => reject!(*span, "this is not a regular expression: ", cause.to_string()),
        };
        // `$1x` is the first group and then `x`, where the regex library would look for a group `1x`.
        let mut parts = replacement.split('$');
        let mut template = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (group, rest) = part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
            if !group.parse().is_ok_and(|group: usize| (1..regex.captures_len()).contains(&group)) {
                reject!(*span, "`$", group.to_owned(), "` is not a group of the pattern");
            }
            template += &format!("${{{group}}}{rest}");
        }
        Ok(Rule { kinds: kinds.clone(), pattern: Pattern::Regex(regex), replacement: template })
    }

    fn apply(&self, kind: ItemKind, name: Name) -> Name {
        match &self.pattern {
            _ if !self.kinds.is_empty() && !self.kinds.contains(&kind) => name,
            Pattern::Literal(text) if name.as_str().contains(text) => {
                name.as_str().replace(text, &self.replacement).into()
            }
            Pattern::Literal(_) => name,
            Pattern::Regex(regex) => Name::new(&regex.replace_all(name.as_str(), &self.replacement)),
        }
    }
}

fn is_valid(kind: ItemKind, name: &str) -> bool {
    let is_word = name.chars().all(is_word_character);
    let starts = |wanted: fn(char) -> bool| name.starts_with(wanted);
    match kind {
        ItemKind::Module | ItemKind::ModuleType | ItemKind::Theory => {
            is_word && starts(|c| c.is_ascii_uppercase())
        }
        ItemKind::Type | ItemKind::Lemma => is_word && starts(|c| c.is_ascii_alphabetic() || c == '_'),
        _ => starts(|c| !c.is_ascii_digit()) && !name.contains(char::is_whitespace),
    }
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}
