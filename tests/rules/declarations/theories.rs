//! Theories, sections and clones.

use std::sync::Arc;

use ec_core::{Decl, OpBody, OpDecl, TypeBody};
use ec_elab::{ItemKind, Namespace, Theory};

use super::author::{Action, Author, Place};

const DEEPEST: usize = 3;
/// How many replacements are tried for an item, until one is accepted.
const CANDIDATES: usize = 4;

impl Author {
    pub fn theory(&mut self) {
        self.theory_from(|_| {});
    }

    /// It begins with an operator for code to apply and for a clone to replace, and with a module.
    pub fn theory_with_code(&mut self) {
        self.theory_from(|author| {
            let step = format!("op {} : bool -> bool.", author.fresh("c"));
            author.propose(&step);
            author.module();
        });
    }

    /// The theory is then likely to be cloned.
    fn theory_from(&mut self, begin: Action) {
        let (locality, is_abstract, name) = (self.locality(), self.chance(60), self.fresh("T"));
        let opening = format!("{locality}{}theory {name}.", if is_abstract { "abstract " } else { "" });
        let inside = Place { in_abstract: self.place.in_abstract || is_abstract, ..self.place };
        if self.nest(&opening, inside, begin, &format!("end {name}.")) && self.chance(80) {
            self.clone_of(
                &self
                    .inventory
                    .theories
                    .iter()
                    .rfind(|theory| theory.path().name().as_str() == name)
                    .cloned(),
            );
        }
    }

    pub fn section(&mut self) {
        self.section_from(Author::abstract_operator);
    }

    pub fn section_with_module(&mut self) {
        self.section_from(Author::declared_module);
    }

    /// Its theories are cloned again once they are generalised.
    fn section_from(&mut self, begin: Action) {
        let (name, known) = (self.fresh("Section"), self.inventory.theories.len());
        let inside = Place { in_section: true, ..self.place };
        if self.nest(&format!("section {name}."), inside, begin, &format!("end section {name}.")) {
            let new = self.inventory.theories.get(known..).unwrap_or_default().to_vec();
            let theory = self.pick_recent(&new);
            self.clone_of(&theory);
        }
    }

    pub fn clone_any(&mut self) {
        let theory = self.pick_recent(&self.inventory.theories.clone());
        self.clone_of(&theory);
    }

    /// What changes names and hints, and should change no truth.
    pub fn housekeeping(&mut self) {
        let (theories, facts) = (self.inventory.theories.clone(), self.inventory.facts.clone());
        let step = match (self.pick_recent(&theories), self.pick_recent(&facts)) {
            (Some(theory), _) if self.chance(50) => {
                let name = self.name(Namespace::Theory, theory.path());
                match self.below(3) {
                    0 => format!("{} {name}.", self.pick(&["import", "export"])),
                    1 => format!("theory {} = {name}.", self.fresh("T")),
                    _ => format!("clear [{name}.*]."),
                }
            }
            (_, Some(fact)) => {
                format!(
                    "hint {} {}.",
                    self.pick(&["simplify", "exact :"]),
                    self.name(Namespace::Fact, fact.path)
                )
            }
            _ => return,
        };
        self.propose(&step);
    }

    /// All that is inside is taken back if it cannot be closed.
    fn nest(&mut self, opening: &str, inside: Place, begin: Action, closing: &str) -> bool {
        let (before, outside) = (self.development.clone(), self.place);
        if outside.depth >= DEEPEST || !self.propose(opening) {
            return false;
        }
        self.place = Place { depth: outside.depth + 1, ..inside };
        begin(self);
        self.act(5 - outside.depth);
        self.place = outside;
        let is_closed = self.propose(closing);
        if !is_closed {
            self.revert(before);
        }
        is_closed
    }

    fn clone_of(&mut self, theory: &Option<Arc<Theory>>) {
        let Some(theory) = theory else { return };
        let source = self.name(Namespace::Theory, theory.path());
        self.insist(2, |author| {
            let locality = if author.place.in_section { author.pick(&["", "local ", "global "]) } else { "" };
            let target = author.fresh("T");
            let head = match author.below(10) {
                0 => format!("{locality}clone include {source}"),
                1 => format!("{locality}clone [abstract] {source} as {target}"),
                2 => format!("{locality}clone import {source} as {target}"),
                _ => format!("{locality}clone {source} as {target}"),
            };
            let mut overrides = Vec::new();
            author.override_items(theory, "", &format!("clone {source} as {target}"), &mut overrides);
            let proofs = match author.chance(90) {
                true => format!(" proof * by {}", author.by_axioms()),
                false => String::new(),
            };
            let renaming = author.maybe(10, " rename [op, type, module] \"_\" as \"_x\"");
            format!("{}{proofs}{renaming}.", with(&head, &overrides))
        });
    }

    /// Finds overrides one by one, by trying which are accepted.
    fn override_items(&mut self, theory: &Theory, prefix: &str, head: &str, overrides: &mut Vec<String>) {
        for item in theory.items() {
            let (keyword, path, percent) = match &item.kind {
                ItemKind::Theory(inner) if self.chance(85) => {
                    self.override_items(inner, &format!("{prefix}{}.", inner.path().name()), head, overrides);
                    continue;
                }
                ItemKind::Theory(inner) => ("theory", inner.path(), 100),
                ItemKind::Definition(definition, traits) => match definition.main() {
                    Decl::Type(decl) => ("type", decl.path, 70),
                    Decl::Op(decl) if traits.conditional => ("op", decl.path, 10),
                    Decl::Op(decl) => (if decl.attributes.predicate { "pred" } else { "op" }, decl.path, 80),
                    Decl::Signature(decl) => ("module type", decl.path, 80),
                    Decl::Fact(fact) if traits.axiom_tags.is_some() => ("axiom", fact.path, 5),
                    Decl::Fact(_) | Decl::Module(_) => continue,
                },
                _ => continue,
            };
            for _ in 0..if self.chance(percent) { CANDIDATES } else { 0 } {
                let before = self.development.clone();
                let Some((params, replacement)) = self.replacement(&item.kind) else { continue };
                let mode = self.pick(&["<-", "<-", "=", "<="]);
                overrides.push(format!("{keyword} {params}{prefix}{} {mode} {replacement}", path.name()));
                if self.development.admits(&format!("{}.", with(head, overrides))) {
                    break;
                }
                overrides.pop();
                self.revert(before);
            }
        }
    }

    /// The type parameters of an override, and its right side. For a definition, that is often a new one like it.
    fn replacement(&mut self, item: &ItemKind) -> Option<(String, String)> {
        let ItemKind::Definition(definition, _) = item else {
            let other = self.pick_recent(&self.inventory.theories.clone())?;
            return Some((String::new(), self.name(Namespace::Theory, other.path())));
        };
        let replacement = match definition.main() {
            Decl::Type(decl) => {
                match decl.body {
                    TypeBody::Data(_) if self.chance(50) => self.in_own_theory(Author::defined_type),
                    TypeBody::Subtype { .. } if self.chance(25) => self.subtype(),
                    _ => {}
                }
                let ty = match decl.params.len() {
                    1 => self.pick(&["'a0", "'a0 -> bool", "bool"]).to_owned(),
                    _ => self.small_type_text(),
                };
                let params =
                    Vec::from_iter((0..decl.params.len()).map(|index| format!("'a{index}"))).join(", ");
                return Some((if params.is_empty() { params } else { format!("({params}) ") }, ty));
            }
            Decl::Op(decl) => self.operator_like(decl)?,
            Decl::Signature(_) => {
                self.signature();
                self.name(Namespace::ModuleType, self.inventory.signatures.last()?.path)
            }
            _ => {
                let fact = self.pick_recent(&self.inventory.facts.clone())?;
                self.name(Namespace::Fact, fact.path)
            }
        };
        Some((String::new(), replacement))
    }

    fn operator_like(&mut self, original: &OpDecl) -> Option<String> {
        let arity = |decl: &OpDecl| decl.ty.uncurried().0.len();
        let definition = match original.body {
            OpBody::Recursive(_) => self.definition_by_cases(),
            OpBody::Inductive(_) => self.inductive_definition(),
            _ => {
                let mut others = self.inventory.operators.clone();
                others.retain(|other| arity(other) == arity(original));
                let constants: &[&str] = match arity(original) {
                    0 => &["true", "false", "true", "false", "tt"],
                    _ => &["fun _ => true", "fun _ => false", "fun x => x", "fun x => !x", "fun _ => None"],
                };
                return Some(match self.pick_recent(&others) {
                    Some(other) if self.chance(40) => self.instance_of(&other).0,
                    _ => self.pick(constants).to_owned(),
                });
            }
        };
        self.propose(&definition);
        let newest = self.inventory.operators.last()?.clone();
        Some(self.instance_of(&newest).0)
    }

    /// Two datatypes of one theory cannot have the same constructors.
    fn in_own_theory(&mut self, declare: impl FnOnce(&mut Author)) {
        let name = self.fresh("T");
        if self.propose(&format!("theory {name}.")) {
            declare(self);
            self.propose(&format!("end {name}."));
        }
    }

    fn small_type_text(&mut self) -> String {
        let ty = self.small_type();
        self.written(&ty)
    }
}

fn with(head: &str, overrides: &[String]) -> String {
    if overrides.is_empty() { head.to_owned() } else { format!("{head} with {}", overrides.join(", ")) }
}
