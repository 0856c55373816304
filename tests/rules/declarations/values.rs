//! Types, operators and facts about them. Definitions come from few, so that one often nearly fits another.

use ec_core::{FactKind, Type};
use ec_elab::Namespace;

use super::author::Author;
use super::judge::ASSUMED;

const ADDITION: &str = "add";
const BOOLEAN_RING_LAWS: [&str; 10] =
    ["oner_neq0", "addr0", "addrA", "addrC", "addrK", "mulrK", "mulr1", "mulrA", "mulrC", "mulrDl"];

impl Author {
    pub fn abstract_type(&mut self) {
        let step = format!("{}type {}.", self.locality_of_parameter(), self.fresh("t"));
        self.propose(&step);
    }

    pub fn defined_type(&mut self) {
        let (locality, name, part) = (self.locality(), self.fresh("t"), self.small_type());
        let part = self.written(&part);
        let body = match self.below(5) {
            0 => part,
            1 => format!("{{ field : {part} }}"),
            2 => format!("[One of {part}]"),
            3 => "[One | Other]".to_owned(),
            _ => format!("[One | Other of {part}]"),
        };
        self.propose(&format!("{locality}type {name} = {body}."));
    }

    /// If nothing shows that it is inhabited, an axiom says so.
    pub fn subtype(&mut self) {
        let (name, theory, carrier) = (self.fresh("t"), self.fresh("Sub"), self.small_type());
        let (predicate, carrier) =
            (self.formula(&[("x".to_owned(), carrier.clone())]), self.written(&carrier));
        let step = |author: &mut Author| {
            let tactic = author.by_axioms();
            format!(
                "subtype {name} as {theory} = {{ x : {carrier} | {predicate} }}. realize inhabited by {tactic}."
            )
        };
        if !self.insist(1, step) && self.assume(&format!("exists (x : {carrier}), {predicate}")) {
            self.insist(1, step);
        }
    }

    pub fn abstract_operator(&mut self) {
        let ty = self.small_type();
        let ty = format!("{}{}", self.written(&ty), self.maybe(50, " -> bool"));
        let step = format!("{}op {} : {ty}.", self.locality_of_parameter(), self.fresh("c"));
        self.propose(&step);
    }

    pub fn plain_operator(&mut self) {
        let (locality, name, ty) = (self.locality(), self.fresh("d"), self.small_type());
        let (body, equation) = (self.formula(&[("x".to_owned(), ty.clone())]), self.fresh("equation"));
        let axiomatized = if self.chance(20) { format!(" axiomatized by {equation}") } else { String::new() };
        self.define(&format!("{locality}op {name} (x : {}) = {body}{axiomatized}.", self.written(&ty)));
    }

    pub fn operator_by_cases(&mut self) {
        let step = self.definition_by_cases();
        self.define(&step);
    }

    pub fn inductive_predicate(&mut self) {
        let step = self.inductive_definition();
        self.define(&step);
    }

    pub fn definition_by_cases(&mut self) -> String {
        let (locality, name) = (self.locality(), self.fresh("f"));
        let result = self.pick(&["x", "b", "x", "b", "x /\\ !b", "b /\\ !x"]);
        let definition = match self.below(5) {
            0 | 1 => format!("(a : box) (b : bool) : bool = with a = Box x => {result}"),
            2 | 3 => format!("(a : box) : bool -> bool = with a = Box x => fun b => {result}"),
            _ => format!(
                "(a : chain) (b : bool) : bool = with a = End => {} with a = Link c => {}{name} c b",
                self.pick(&["b", "!b"]),
                self.maybe(50, "!")
            ),
        };
        format!("{locality}op {name} {definition}.")
    }

    pub fn inductive_definition(&mut self) -> String {
        let (locality, name, clause) = (self.locality(), self.fresh("p"), self.fresh("Clause"));
        let premise = match self.chance(60) {
            true => self.pick(&["(x)", "(y)", "(x /\\ !y)", "(!x)"]).to_owned(),
            false => self.formula(&["x", "y"].map(|name| (name.to_owned(), Type::bool()))),
        };
        format!("{locality}inductive {name} (x : bool) = | {clause} (y : bool) of {premise}.")
    }

    /// An axiom, and a lemma that rests on it.
    pub fn axiom(&mut self) {
        let statement = if self.chance(15) { "false".to_owned() } else { self.formula(&[]) };
        if self.assume(&statement) {
            self.prove(&statement);
        }
    }

    pub fn lemma(&mut self) {
        let statement = self.formula(&[]);
        self.settle(&statement);
    }

    /// The operations are seldom those of a ring, unless a false axiom is in force.
    pub fn ring(&mut self) {
        let (add, mul, tactic) = (self.fresh(ADDITION), self.fresh("mul"), self.by_axioms());
        let (sum, locality) = (self.pick(&["x <> y", "x \\/ y"]), self.locality());
        let proofs = BOOLEAN_RING_LAWS.map(|law| format!(" proof {law} by {tactic}")).concat();
        self.propose(&format!(
            "op {add} (x y : bool) = {sum}. op {mul} (x y : bool) = x /\\ y. {locality}instance bring with bool \
             op rzero = false op rone = true op add = {add} op mul = {mul}{proofs}."
        ));
    }

    /// A law of each ring, by the tactic that takes it for granted.
    pub fn use_rings(&mut self) {
        for operator in self.inventory.operators.clone() {
            if operator.path.name().as_str().starts_with(ADDITION) {
                let (name, add) = (self.fresh("lemma"), self.name(Namespace::Operator, operator.path));
                self.propose(&format!("lemma {name} (x : bool) : {add} x x = false by ring."));
            }
        }
    }

    /// A tactic that closes a goal which one of the latest axioms states or makes absurd, and leaves any other.
    pub fn by_axioms(&self) -> String {
        let axioms = self.inventory.facts.iter().rev().filter(|fact| {
            fact.kind == FactKind::Axiom
                && fact.params().is_empty()
                && fact.path.name().as_str().starts_with(ASSUMED)
        });
        let uses = axioms.take(3).map(|fact| format!("have := {}; ", self.name(Namespace::Fact, fact.path)));
        format!("try ({}done)", uses.collect::<String>())
    }

    /// Few axioms are assumed outright, since a false one excuses all that follows.
    pub fn assume(&mut self, statement: &str) -> bool {
        let locality = match self.place.in_abstract && self.chance(80) {
            true => self.locality(),
            false => self.locality_of_parameter(),
        };
        let step = format!("{locality}axiom {} : {statement}.", self.fresh(ASSUMED));
        (self.place.in_abstract || !locality.is_empty() || self.chance(15)) && self.propose(&step)
    }

    pub fn prove(&mut self, statement: &str) -> bool {
        let step = format!("lemma {} : {statement} by {}.", self.fresh("lemma"), self.by_axioms());
        self.propose(&step) || self.place.in_section && self.propose(&format!("local {step}"))
    }

    fn settle(&mut self, statement: &str) {
        let _ = self.prove(statement) || self.prove(&format!("!{statement}"));
    }

    /// Lemmas pin the operator down, so that they turn false if a clone changes it.
    fn define(&mut self, step: &str) {
        if self.propose(step) {
            let operator = self.inventory.operators.last().unwrap().clone();
            for _ in 0..if self.place.depth > 0 { 3 } else { 0 } {
                let statement = self.formula_about(&operator);
                self.settle(&statement);
            }
        }
    }
}
