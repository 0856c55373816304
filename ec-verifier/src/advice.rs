//! Which theory of the standard library has a name that a script misses.

use std::collections::HashMap;

use ec_elab::{Missing, Namespace};
use ec_syntax::{Lexeme, lexemes, sentences};

use crate::Diagnostic;
use crate::locate::Standard;

const MOST_THEORIES: usize = 3;

/// The concrete theories that declare each name at their top level, read off their text.
#[derive(Default)]
pub(crate) struct Catalogue(HashMap<(Namespace, String), Vec<String>>);

impl Catalogue {
    pub fn of(standard: &Standard) -> Catalogue {
        let mut catalogue = Catalogue::default();
        for theory in standard.names() {
            let Ok(source) = standard.read(&theory) else { continue };
            let is_concrete = source.path().extension().is_some_and(|extension| extension == "ec");
            let own = (Namespace::Theory, theory.clone());
            let inside = if is_concrete { declared_in(source.text()) } else { Vec::new() };
            for key in inside.into_iter().chain([own]) {
                catalogue.0.entry(key).or_default().push(theory.clone());
            }
        }
        catalogue
    }

    pub fn advise(&self, diagnostic: &mut Diagnostic, missing: &Missing) {
        let (namespace, name) = (missing.namespace, &missing.name);
        let (key, command) = match name.qualifier.first() {
            Some(theory) if missing.lacks_qualifier => ((Namespace::Theory, theory.clone()), "require"),
            Some(_) => return,
            // One letter is far more often a variable that was never bound.
            None if matches!(name.name.as_bytes(), [letter] if letter.is_ascii_alphabetic()) => return,
            None if namespace == Namespace::Theory => ((namespace, name.name.clone()), "require"),
            None => ((namespace, name.name.clone()), "require import"),
        };
        let Some(theories) = self.0.get(&key) else { return };
        let commands: Vec<_> =
            theories.iter().take(MOST_THEORIES).map(|theory| format!("`{command} {theory}.`")).collect();
        diagnostic.message += &format!("\nthe standard library has it: {}", commands.join(" or "));
    }
}

fn declared_in(text: &str) -> Vec<(Namespace, String)> {
    let (mut names, mut depth) = (Vec::new(), 0usize);
    for sentence in sentences(text) {
        let sentence = &text[sentence.span.range()];
        let mut words = lexemes(sentence)
            .filter(|(kind, _)| *kind != Lexeme::Comment)
            .map(|(kind, span)| (kind, &sentence[span.range()]))
            .peekable();
        words.next_if(|(_, word)| *word == "abstract");
        let first = words.next().map_or("", |(_, word)| word);
        let namespace = match (first, words.peek().map_or("", |(_, word)| word)) {
            ("end", "section") => continue,
            ("end", _) => {
                depth = depth.saturating_sub(1);
                continue;
            }
            ("theory", _) => Namespace::Theory,
            ("type" | "subtype", _) => Namespace::Type,
            ("op" | "const" | "pred" | "abbrev" | "inductive", _) => Namespace::Operator,
            ("lemma" | "axiom", _) => Namespace::Fact,
            ("module", "type") => Namespace::ModuleType,
            ("module", _) => Namespace::Module,
            _ => continue,
        };
        if depth == 0 && namespace != Namespace::Theory {
            names.extend(declared_name(words).map(|name| (namespace, name.to_owned())));
        }
        depth += usize::from(namespace == Namespace::Theory);
    }
    names
}

/// The first name after the tags and type parameters, or an operator in parentheses.
fn declared_name<'t>(words: impl Iterator<Item = (Lexeme, &'t str)>) -> Option<&'t str> {
    let mut is_tag = false;
    for (kind, word) in words {
        match word {
            "[" | "]" => is_tag = word == "[",
            _ if is_tag
                || kind == Lexeme::Keyword
                || word.starts_with('\'')
                || ["(", ",", ")"].contains(&word) => {}
            _ if kind == Lexeme::Name => return Some(word),
            _ => return Some(word.strip_prefix('(')?.strip_suffix(')')?.trim()),
        }
    }
    None
}
