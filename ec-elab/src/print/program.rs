//! Statements as source text.

use ec_core::{Block, Lvalue, Stmt, Term, TermKind};
use ec_syntax::ast::symbols;

use super::context::Context;
use super::layout::{Doc, SPACE, cat, commas, fill, group, join, lines, parens};

/// `{`, the items indented on lines of their own, and `}` in line with `head`.
pub(super) fn braced(head: Doc, items: Vec<Doc>) -> Doc {
    if items.is_empty() {
        cat![head, " {}"]
    } else {
        lines([cat![head, " {"], cat!["  ", lines(items)], "}".into()])
    }
}

impl Context<'_> {
    /// A statement without its blocks, and without its semicolon.
    pub fn heading(&self, statement: &Stmt) -> Doc {
        match statement {
            Stmt::Assign(target, value) => cat![self.lvalue(target), " <-", SPACE, self.term(value)],
            Stmt::Sample(target, source) => {
                cat![self.lvalue(target), " <$", SPACE, fill(2, self.term(source))]
            }
            Stmt::Call(target, proc, args) => {
                let call = cat![self.proc(proc), parens(commas(args.iter().map(|arg| self.term(arg))))];
                match target {
                    Some(target) => cat![self.lvalue(target), " <@", SPACE, fill(2, call)],
                    None => call,
                }
            }
            Stmt::If(guard, ..) => cat!["if ", parens(self.term(guard))],
            Stmt::While(guard, _) => cat!["while ", parens(self.term(guard))],
            Stmt::Match(scrutinee, _) => cat!["match ", parens(self.term(scrutinee))],
            Stmt::Raise(exception) => cat!["raise ", self.term(exception)],
            Stmt::Abstract(code) => code.var.name().into(),
        }
    }

    /// The first and the last statement, on one line.
    pub fn block_summary(&self, block: &Block) -> Doc {
        let summary = |statement: &Stmt| match statement {
            Stmt::If(..) | Stmt::While(..) | Stmt::Match(..) => cat![self.heading(statement), " {...}"],
            Stmt::Abstract(_) => self.heading(statement),
            Stmt::Sample(target, source) if self.printer.mimics => {
                fill(2, cat![self.lvalue(target), " <$", SPACE, "$", self.term(source), ";"])
            }
            _ => self.simple_statement(statement),
        };
        match &block[..] {
            [] => "<skip>".into(),
            [first, _, .., last] if block.len() > 2 => {
                cat![summary(first), SPACE, "...;", SPACE, summary(last)]
            }
            few => join(few.iter().map(summary), SPACE),
        }
    }

    pub fn statements(&self, block: &Block) -> Vec<Doc> {
        block
            .iter()
            .map(|statement| self.node(|context| context.statement(statement)).unwrap_or("...".into()))
            .collect()
    }

    fn statement(&self, statement: &Stmt) -> Doc {
        let heading = || fill(2, self.heading(statement));
        match statement {
            Stmt::If(_, then, otherwise) if !otherwise.is_empty() => lines([
                braced(heading(), self.statements(then)),
                braced("else".into(), self.statements(otherwise)),
            ]),
            Stmt::If(_, body, _) | Stmt::While(_, body) => braced(heading(), self.statements(body)),
            Stmt::Match(scrutinee, arms) => {
                let arms = arms.iter().enumerate().map(|(index, arm)| {
                    let mut inner = self.clone();
                    let (pattern, body) = inner.open_arm(scrutinee, index, arm);
                    braced(cat!["| ", pattern, " =>"], inner.statements(&body))
                });
                lines(std::iter::once(cat![heading(), " with"]).chain(arms).chain(["end;".into()]))
            }
            _ => self.simple_statement(statement),
        }
    }

    fn simple_statement(&self, statement: &Stmt) -> Doc {
        let text = match as_update(statement) {
            Some((target, key, value)) => {
                cat![self.lvalue(target), ".[", self.components(key), "] <-", SPACE, group(self.term(value))]
            }
            _ => self.heading(statement),
        };
        fill(2, cat![text, ";"])
    }

    fn lvalue(&self, target: &Lvalue) -> Doc {
        let variables = commas(target.0.iter().map(|(variable, _)| self.variable(*variable)));
        if target.0.len() == 1 { variables } else { fill(2, parens(variables)) }
    }
}

/// The parts of `m <- m.[key <- value]`.
fn as_update(statement: &Stmt) -> Option<(&Lvalue, &Term, &Term)> {
    let Stmt::Assign(target, value) = statement else { return None };
    let ([(variable, _)], (path, _, [map, key, value])) = (&target.0[..], value.as_op()?) else {
        return None;
    };
    let is_own = matches!(map.kind(), TermKind::ProgVar(read, _) if read == variable);
    (is_own && path.name().as_str() == symbols::SET).then_some((target, key, value))
}
