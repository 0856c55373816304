//! Fills the holes of a template.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::choices::{Generator, Place};

const DEPTH: usize = 1;

/// The script, and for each hole the bytes that decided it.
pub fn expand(template: &str, bytes: &[u8]) -> Result<(String, Vec<Range<usize>>), String> {
    let (mut generator, mut holes) = (Generator::new(bytes), Vec::new());
    let chosen = choose(template, &mut generator);
    let (mut text, mut rest, mut named) = (String::new(), chosen.as_str(), FxHashMap::default());
    while let Some((before, after)) = rest.split_once('$') {
        text += before;
        let length = after.find(|c: char| !(c.is_ascii_alphanumeric() || c == ':')).unwrap_or(after.len());
        let hole;
        (hole, rest) = after.split_at(length);
        if hole.is_empty() {
            text.push('$');
            continue;
        }
        let start = bytes.len() - generator.unused();
        let unnamed = hole.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut parts = match named.get(hole) {
            Some(parts) => Vec::clone(parts),
            None => generator.piece(unnamed)?,
        };
        if unnamed != hole {
            named.insert(hole, parts.clone());
        }
        if let Some(after) = rest.strip_prefix('\'') {
            rest = after;
            if generator.chance(25) {
                let position = generator.below(parts.len() + 1);
                let end = (position + 1).min(parts.len());
                let is_list = unnamed.ends_with("block") || unnamed.ends_with("plain");
                parts.splice(
                    if is_list { position..end } else { 0..parts.len() },
                    generator.piece(unnamed)?.into_iter().take(1),
                );
            }
        }
        text += &parts.join(" ");
        holes.extend(Some(start..bytes.len() - generator.unused()).filter(|used| !used.is_empty()));
    }
    Ok((text + rest, holes))
}

/// Resolves the alternatives, innermost first.
fn choose(template: &str, generator: &mut Generator) -> String {
    let mut text = template.to_owned();
    while let Some(end) = text.find(" ]]")
        && let Some(start) = text[..end].rfind("[[")
    {
        let alternatives: Vec<_> = text[start + 2..end].split("~~").collect();
        let chosen = generator.pick(&alternatives).trim().to_owned();
        text.replace_range(start..end + 3, &chosen);
    }
    text
}

impl Generator<'_> {
    /// A piece, as its statements if it is a block.
    fn piece(&mut self, hole: &str) -> Result<Vec<String>, String> {
        let (place, kind) = hole.split_once(':').unwrap_or(("", hole));
        let place = match place {
            "" => Place::Main,
            "one" => Place::One,
            "two" => Place::Two,
            "post" => Place::Post,
            "g" => Place::Globals,
            "callee" => Place::Callee,
            "arg" => Place::Argument,
            "res" => Place::Result,
            _ => return Err(format!("the hole `${hole}` has an unknown place")),
        };
        Ok(vec![match kind {
            "block" => return Ok(self.statements(place, DEPTH)),
            "plain" => return Ok((0..self.below(3)).map(|_| self.assignment(place)).collect()),
            "var" => self.variable(place),
            "expr" => self.expression(place),
            "distr" => self.distribution(place),
            "assign" => self.assignment(place),
            "sample" => self.sampling(place),
            "stmt" => self.statement(place, DEPTH),
            "formula" => self.formula(place),
            "pre" => self.precondition(place),
            "bound" => self.bound(place),
            "rate" => {
                if self.chance(40) {
                    self.bound(place)
                } else {
                    "(1%r / 2%r)".to_owned()
                }
            }
            "variant" => self.variant(place),
            "expectation" => self.expectation(place),
            "relation" => self.relation(place),
            "eqs" => self.equalities(place, 85),
            "relpre" => self.relational_precondition(place),
            "int" => self.integer(2),
            "real" => self.real(2),
            "prop" => self.proposition(3),
            "cmp" => self.pick(&["<=", "=", ">="]).to_owned(),
            "n" => self.pick(&["0", "1", "1", "2", "2", "3"]).to_owned(),
            _ => return Err(format!("the hole `${hole}` has an unknown kind")),
        }])
    }
}
