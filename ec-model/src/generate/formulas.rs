//! Formulas. They are small, and biased to shapes that are often true.

use super::choices::{Generator, Place, in_memory};

impl Generator<'_> {
    pub fn formula(&mut self, place: Place) -> String {
        self.over(&self.variables(place))
    }

    /// Often the values of all the variables, from which a program has few runs.
    pub fn precondition(&mut self, place: Place) -> String {
        if self.chance(55) { self.point(&self.variables(place)) } else { self.formula(place) }
    }

    pub fn relation(&mut self, place: Place) -> String {
        let variables = self.variables(place);
        let both: Vec<_> = [1, 2]
            .into_iter()
            .flat_map(|side| variables.iter().map(move |name| in_memory(name, side)))
            .collect();
        match self.below(10) {
            0..=2 => self.over(&both),
            3..=7 => self.equalities(place, 60),
            8 => format!("({} /\\ {})", self.equalities(place, 70), self.over(&both)),
            _ => format!(
                "({} = {})",
                in_memory(&self.pick(&variables), 1),
                in_memory(&self.pick(&variables), 2)
            ),
        }
    }

    pub fn relational_precondition(&mut self, place: Place) -> String {
        let on = |generator: &Self, side| {
            Vec::from_iter(generator.variables(place).iter().map(|name| in_memory(name, side)))
        };
        match self.below(10) {
            0..=3 => self.equalities(place, 95),
            4..=6 => format!("({} /\\ {})", self.equalities(place, 90), self.point(&on(self, 1))),
            7 => self.point(&[on(self, 1), on(self, 2)].concat()),
            _ => self.relation(place),
        }
    }

    /// Each variable is equated with itself with this chance.
    pub fn equalities(&mut self, place: Place, percent: usize) -> String {
        let mut variables = self.variables(place);
        variables.retain(|_| self.chance(percent));
        let mut equalities: Vec<_> =
            variables.iter().map(|name| format!("{} = {}", in_memory(name, 1), in_memory(name, 2))).collect();
        if self.calls_adversary && matches!(place, Place::Main | Place::Post) && self.chance(percent) {
            equalities.push("={glob A}".to_owned());
        }
        conjunction(&equalities)
    }

    pub fn bound(&mut self, place: Place) -> String {
        match self.below(16) {
            0..=3 => "1%r".to_owned(),
            4..=6 => "0%r".to_owned(),
            7..=9 => "(1%r / 2%r)".to_owned(),
            10 => self.pick(&["(1%r / 4%r)", "(1%r / 3%r)"]).to_owned(),
            11 => "(-1%r)".to_owned(),
            12 => "2%r".to_owned(),
            13 | 14 => format!("(b2r {})", self.expression(place)),
            _ => {
                format!("(if {} then {} else {})", self.variable(place), self.bound(place), self.bound(place))
            }
        }
    }

    pub fn variant(&mut self, place: Place) -> String {
        match self.below(6) {
            0..=3 => format!("(b2i {})", self.variable(place)),
            4 => format!("(b2i {} + b2i {})", self.variable(place), self.expression(place)),
            _ => self.pick(&["0", "1"]).to_owned(),
        }
    }

    pub fn expectation(&mut self, place: Place) -> String {
        match self.below(8) {
            0..=2 => format!("(({})%xr)", self.bound(place)),
            3..=5 => format!("((b2r {})%xr)", self.formula(place)),
            6 => format!("({} `|` ({})%xr)", self.precondition(place), self.bound(place)),
            _ => "oo".to_owned(),
        }
    }

    pub fn integer(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 5 } else { 10 }) {
            0..=2 => self.pick(&["i", "j"]).to_owned(),
            3 | 4 => self.pick(&["0", "1", "2", "(-1)", "(-3)"]).to_owned(),
            5..=7 => {
                let operator = self.pick(&["+", "-", "*", "%/", "%%"]);
                format!("({} {operator} {})", self.integer(depth - 1), self.integer(depth - 1))
            }
            8 => format!(
                "({} {})",
                self.pick(&["-", "(fun k => max k 0)", "(fun (k : int) => k * k)"]),
                self.integer(depth - 1)
            ),
            _ => format!(
                "(if {} then {} else {})",
                self.proposition(0),
                self.integer(depth - 1),
                self.integer(depth - 1)
            ),
        }
    }

    pub fn real(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 5 } else { 10 }) {
            0..=2 => self.pick(&["r", "s"]).to_owned(),
            3 | 4 => self.pick(&["0%r", "1%r", "2%r", "(-1%r)", "0.5"]).to_owned(),
            5..=7 => format!(
                "({} {} {})",
                self.real(depth - 1),
                self.pick(&["+", "-", "*", "/"]),
                self.real(depth - 1)
            ),
            8 => format!("({} {})", self.pick(&["-", "inv"]), self.real(depth - 1)),
            _ => format!("({})%r", self.integer(depth - 1)),
        }
    }

    pub fn proposition(&mut self, depth: usize) -> String {
        let (inner, order) = (depth.saturating_sub(1), ["=", "<=", "<", "<>"]);
        match self.below(if depth == 0 { 3 } else { 14 }) {
            0..=2 => self.pick(&["x", "y", "z", "x", "y", "true", "false"]).to_owned(),
            3 | 4 => format!("({} {} {})", self.integer(inner), self.pick(&order), self.integer(inner)),
            5 => format!("({} {} {})", self.real(inner), self.pick(&order), self.real(inner)),
            6 => format!("(!{})", self.proposition(inner)),
            7..=10 => {
                let connective = self.pick(&["=>", "=>", "/\\", "\\/", "&&", "||", "<=>", "="]);
                format!("({} {connective} {})", self.proposition(inner), self.proposition(inner))
            }
            // The binders shadow the free variables, to invite capture.
            11 => format!(
                "({} ({} : bool), {})",
                self.pick(&["forall", "exists"]),
                self.pick(&["x", "y"]),
                self.proposition(inner)
            ),
            12 => format!(
                "(let (y, i) = ({}, {}) in {})",
                self.proposition(0),
                self.integer(0),
                self.proposition(inner)
            ),
            _ => format!(
                "((fun (x : bool) => {}) = (fun (y : bool) => {}))",
                self.proposition(inner),
                self.proposition(inner)
            ),
        }
    }

    fn over(&mut self, atoms: &[String]) -> String {
        match self.below(12) {
            0..=2 => "true".to_owned(),
            3..=7 => self.literal(atoms),
            8..=10 => format!(
                "({} {} {})",
                self.literal(atoms),
                self.pick(&["\\/", "/\\", "="]),
                self.literal(atoms)
            ),
            _ => "false".to_owned(),
        }
    }

    fn literal(&mut self, atoms: &[String]) -> String {
        let atom = self.pick(atoms);
        if self.chance(50) { format!("(!{atom})") } else { atom }
    }

    fn point(&mut self, atoms: &[String]) -> String {
        conjunction(&Vec::from_iter(atoms.iter().map(|atom| self.literal(std::slice::from_ref(atom)))))
    }
}

fn conjunction(parts: &[String]) -> String {
    if parts.is_empty() { "true".to_owned() } else { format!("({})", parts.join(" /\\ ")) }
}
