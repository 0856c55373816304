//! Expressions and statements.

use super::choices::{Generator, Place};

impl Generator<'_> {
    pub fn expression(&mut self, place: Place) -> String {
        match self.below(10) {
            0 => "true".to_owned(),
            1 => "false".to_owned(),
            2..=5 => self.variable(place),
            6 | 7 => format!("(!{})", self.variable(place)),
            _ => format!(
                "({} {} {})",
                self.variable(place),
                self.pick(&["/\\", "\\/", "="]),
                self.variable(place)
            ),
        }
    }

    pub fn distribution(&mut self, place: Place) -> String {
        match self.below(10) {
            0..=4 => "dbool".to_owned(),
            5 => "biased".to_owned(),
            6 => "lossy".to_owned(),
            7 => "dnull".to_owned(),
            8 => format!("(dunit {})", self.expression(place)),
            _ => format!(
                "(if {} then dbool else {})",
                self.variable(place),
                self.pick(&["biased", "dnull", "dunit true"])
            ),
        }
    }

    pub fn assignment(&mut self, place: Place) -> String {
        let (first, second) = (self.variable(place), self.variable(place));
        if self.chance(15) && first != second {
            return format!(
                "({first}, {second}) <- ({}, {});",
                self.expression(place),
                self.expression(place)
            );
        }
        format!("{first} <- {};", self.expression(place))
    }

    pub fn sampling(&mut self, place: Place) -> String {
        format!("{} <$ {};", self.variable(place), self.distribution(place))
    }

    pub fn statement(&mut self, place: Place, depth: usize) -> String {
        match self.below(20) {
            7..=10 => self.sampling(place),
            11..=13 if place != Place::Callee => {
                let callee = if self.calls_adversary && self.chance(50) {
                    "A(P).run"
                } else {
                    self.pick(&["P.f", "Q.f"])
                };
                let target =
                    if self.chance(25) { String::new() } else { format!("{} <@ ", self.variable(place)) };
                format!("{target}{callee}({});", self.expression(place))
            }
            14 | 15 if depth > 0 => {
                let guard = self.expression(place);
                format!(
                    "if ({guard}) {{ {} }} else {{ {} }}",
                    self.block(place, depth - 1),
                    self.block(place, depth - 1)
                )
            }
            16 if depth > 0 => {
                let guard = self.variable(place);
                let exit = self.pick(&["<- false", "<$ dbool", "<- true", "<$ lossy"]);
                format!("while ({guard}) {{ {} {guard} {exit}; }}", self.block(place, depth - 1))
            }
            17 if depth > 0 && self.chance(40) => format!(
                "match (if {} then Some {} else None) with | None => {{ {} }} | Some v => {{ {} <- v; }} end;",
                self.expression(place),
                self.expression(place),
                self.block(place, depth - 1),
                self.variable(place)
            ),
            17..=19 if self.raises => match self.below(3) {
                0 => "raise stop;".to_owned(),
                1 => format!("if ({}) {{ raise stop; }}", self.variable(place)),
                _ => format!("raise (halt {});", self.expression(place)),
            },
            _ => self.assignment(place),
        }
    }

    pub fn block(&mut self, place: Place, depth: usize) -> String {
        self.statements(place, depth).join(" ")
    }

    pub fn statements(&mut self, place: Place, depth: usize) -> Vec<String> {
        (0..self.pick(&[0, 1, 1, 1, 2, 2])).map(|_| self.statement(place, depth)).collect()
    }
}
