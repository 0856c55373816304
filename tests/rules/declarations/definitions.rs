//! Definitions, of which many are not admissible.

use ec_elab::Namespace;

use super::author::Author;

impl Author {
    pub fn datatype(&mut self) {
        let (name, has_parameter) = (self.fresh("t"), self.chance(50));
        let (params, mut leaves) = if has_parameter { ("'a ", vec!["'a"; 2]) } else { ("", Vec::new()) };
        let (own, changed) =
            (format!("{params}{name}"), format!("{} {name}", self.pick(&["bool", "('a -> bool)"])));
        leaves.extend(["bool", &own, &own]);
        leaves.extend((has_parameter && self.chance(30)).then_some(changed.as_str()));
        let count = 1 + self.below(2);
        let constructors = Vec::from_iter((0..count).map(|_| {
            let fields = Vec::from_iter((0..self.below(3)).map(|_| self.any_type(&leaves, 2)));
            format!(
                "{}{}{}",
                self.fresh("K"),
                if fields.is_empty() { "" } else { " of " },
                fields.join(" & ")
            )
        }));
        self.propose(&format!("type {own} = [{}].", constructors.join(" | ")));
    }

    pub fn type_constructor(&mut self) {
        let (name, body) = (self.fresh("t"), self.any_type(&["'a", "'a", "bool", "exn"], 1));
        let definition = if self.chance(50) { format!(" = {body}") } else { String::new() };
        self.propose(&format!("type 'a {name}{definition}."));
    }

    pub fn exception(&mut self) {
        let step = format!("exception {} of {}.", self.fresh("e"), self.any_type(&["exn", "bool"], 2));
        self.propose(&step);
    }

    pub fn recursive_operator(&mut self) {
        let name = self.fresh("f");
        self.insist(3, |author| {
            let cases: &[(&str, &[&str], &[&str])] = match author.chance(50) {
                true => &[("a = End", &[], &[]), ("a = Link s", &["s"], &[])],
                false => &[
                    ("a = End, c = End", &[], &[]),
                    ("a = End, c = Link t", &[], &["t"]),
                    ("a = Link s, c = End", &["s"], &[]),
                    ("a = Link s, c = Link t", &["s"], &["t"]),
                ],
            };
            let mut case = |(pattern, first, second): &(&str, &[&str], &[&str])| {
                format!(" with {pattern} => {}", author.right_side(&name, [first, second], 2))
            };
            format!(
                "op {name} (a c : chain) (b : bool) : bool ={}.",
                cases.iter().map(&mut case).collect::<String>()
            )
        });
    }

    pub fn procedure_as_operator(&mut self) {
        let (module, name, code) = (self.fresh("M"), self.fresh("computed"), self.code(2));
        let (start, result) =
            (self.maybe(80, "x <- b; k <- 0; i <- 0; j <- 0; "), self.pick(&["x", "k", "i"]));
        self.propose(&format!(
            "module {module} = {{ proc f(n : int, b : bool) = {{ var x : bool; var i, j, k : int; {start}{code}return {result}; }} }}. \
             proc op {name} = {module}.f."
        ));
    }

    fn any_type(&mut self, leaves: &[&str], depth: usize) -> String {
        let declared = self.inventory.types[2..].to_vec();
        match (self.below(if depth == 0 { 1 } else { 8 }), self.pick_recent(&declared)) {
            (3, _) => {
                format!("({} -> {})", self.any_type(leaves, depth - 1), self.any_type(leaves, depth - 1))
            }
            (4, _) => {
                format!("({} * {})", self.any_type(leaves, depth - 1), self.any_type(leaves, depth - 1))
            }
            (5.., Some(decl)) => {
                let argument =
                    if decl.params.is_empty() { String::new() } else { self.any_type(leaves, depth - 1) };
                format!("({argument} {})", self.name(Namespace::Type, decl.path))
            }
            _ => format!("({})", self.pick(leaves)),
        }
    }

    /// `parts` has the variables of the patterns of the two arguments.
    fn right_side(&mut self, name: &str, parts: [&[&str]; 2], depth: usize) -> String {
        if depth == 0 || self.chance(if parts.concat().is_empty() { 90 } else { 25 }) {
            return self.pick(&["b", "(!b)", "true"]).to_owned();
        }
        let [first, second] = parts.map(|own| match own {
            [part] if self.chance(60) => *part,
            _ => self.pick(&[&["a", "c", "(Link a)", "(Link c)"], parts[0], parts[1]].concat()),
        });
        let last = self.right_side(name, parts, depth - 1);
        match self.below(10) {
            0 => format!("((fun h => h {first} {second} {last}) {name})"),
            1 => format!("(let s = a in {name} {first} {second} {last})"),
            _ => format!("(!{name} {first} {second} {last})"),
        }
    }

    fn code(&mut self, depth: usize) -> String {
        (0..1 + self.below(2)).map(|_| self.stateless_statement(depth)).collect()
    }

    fn stateless_statement(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 6 } else { 10 }) {
            0 | 1 => format!("x <- {}; ", self.pick(&["!x", "k = 1", "i < n"])),
            2..=4 => {
                format!("{} <- {}; ", self.pick(&["k", "k", "k", "n", "i"]), self.pick(&["k + 1", "i", "1"]))
            }
            5 => "x <$ dbool; ".to_owned(),
            6 => format!("if (x) {{ {}}} else {{ {}}} ", self.code(depth - 1), self.maybe(50, "k <- 2; ")),
            _ => {
                let (counter, start) = (if depth == 2 { "i" } else { "j" }, self.pick(&[0, 0, 0, 0, 1]));
                let (limit, stride) = (self.pick(&["n", "2", "3", "k"]), self.pick(&[1, 1, 2]));
                let body = self.code(depth - 1);
                format!(
                    "{counter} <- {start}; while ({counter} < {limit}) {{ {body}{counter} <- {counter} + {stride}; }} "
                )
            }
        }
    }
}
