//! Goals.

use ec_core::{
    Block, Judgement, Local, LocalKind, Logic, Proc, ProgVar, Program, Quantifier, Stmt, Subject, Term, Type,
    UnknownCode, deep,
};

use super::context::Context;
use super::judgement::{Moment, comparison_symbol};
use super::layout::{Doc, SPACE, cat, commas, fill, parens};
use super::listing::listing;

impl Context<'_> {
    /// The locals of the environment, a line, and the conclusion.
    pub fn goal(&self, conclusion: &Term) -> String {
        let locals = self.env.locals_in_order();
        let types = locals.iter().filter(|local| matches!(local.kind, LocalKind::Type));
        let types: Vec<_> = types.map(|local| local.var.name().as_str()).collect();
        let mut text = format!(
            "Type variables: {}\n\n",
            if types.is_empty() { "<none>".to_owned() } else { types.join(", ") }
        );
        // The conclusion comes first, so that huge hypotheses cannot use up the budget for it.
        let shown = match conclusion.open_judgement() {
            Some(judgement) if !matches!(judgement.logic, Logic::Eager { .. }) => {
                self.judgement_goal(&judgement)
            }
            _ => self.line(self.term(conclusion)),
        };
        self.printer.budget.set(super::NODE_BUDGET);
        let mut earlier = Context::without_locals(self.printer, self.env);
        let hypotheses = locals.iter().filter_map(|local| match &local.kind {
            LocalKind::Hypothesis(statement) => Some(statement),
            _ => None,
        });
        let mut unknown = unknown_code(hypotheses.chain([conclusion]));
        for local in locals {
            let older = unknown.extract_if(.., |code| code.var.predates(local.var));
            text.extend(older.map(|code| self.line(self.footprint(code))));
            text.extend(
                earlier.local(local).map(|description| self.line(cat![self.var(local.var), description])),
            );
            earlier.enter(local);
        }
        text.extend(unknown.into_iter().map(|code| self.line(self.footprint(code))));
        text + &"-".repeat(self.printer.width - 6) + "\n" + &shown
    }

    fn line(&self, doc: Doc) -> String {
        doc.render(self.printer.width) + "\n"
    }

    /// The width of each of two programs that stand side by side.
    fn column(&self) -> usize {
        self.printer.width / 2 + 1
    }

    /// The line of the context that says what some unknown code may touch.
    fn footprint(&self, code: &UnknownCode) -> Doc {
        let listed = |items: Vec<Doc>| if items.is_empty() { "None".into() } else { commas(items) };
        let variables = |variables: &[(ProgVar, Type)]| {
            let mut variables = variables.to_vec();
            variables.sort_by_key(|(variable, _)| match variable {
                ProgVar::Global(_) => None,
                ProgVar::Local(name) => Some(name.as_str()),
            });
            let typed =
                |(variable, ty): &(ProgVar, Type)| parens(cat![self.variable(*variable), " : ", self.ty(ty)]);
            listed(variables.iter().map(typed).collect())
        };
        let parts = [
            cat!["calls: ", listed(code.calls.iter().map(|proc| self.proc(proc)).collect())],
            cat!["reads: ", variables(&code.reads)],
            cat!["writes: ", variables(&code.writes)],
        ];
        cat![code.var.name(), ": statement { ", fill(0, commas(parts)), " }"]
    }

    fn are_in_sync(&self, left: &Block, right: &Block) -> bool {
        let called = |block| {
            let mut found = Vec::new();
            callees(block, &mut found);
            found
        };
        left == right
            || self.printer.mimics && called(left) == called(right) && self.env.same_statements(left, right)
    }

    /// What follows the name of a local.
    fn local(&self, local: &Local) -> Option<Doc> {
        let (params, description) = match &local.kind {
            LocalKind::Type => return None,
            LocalKind::Value(ty) => (None, self.ty(ty)),
            LocalKind::Hypothesis(statement) => (None, self.term(statement)),
            LocalKind::Memory(locals) => (None, self.memory_type(locals)),
            LocalKind::Module(bound) => self.module_bound(bound),
            LocalKind::Definition(value) => {
                let ((bindings, body), mut inner) = (value.open_all(Quantifier::Lambda), self.clone());
                let params =
                    (!bindings.is_empty()).then(|| cat![" ", inner.binders(&bindings, Some(&body)), " "]);
                (params, cat![self.ty(body.ty()), SPACE, ":= ", inner.term(&body)])
            }
        };
        Some(cat![params, ": ", fill(2, description)])
    }

    fn judgement_goal(&self, judgement: &Judgement) -> String {
        let (before, after) = (self.at(judgement, Moment::Before), self.at(judgement, Moment::After));
        let bound = match &judgement.logic {
            Logic::Phoare { comparison, bound } => {
                Some(cat!["[", comparison_symbol(*comparison), "] ", fill(2, before.term(bound))])
            }
            _ => None,
        };
        let (mut header, mut code) = (String::new(), String::new());
        match &judgement.programs[..] {
            [Program { memory, subject: Subject::Block(locals, block) }] => {
                header += &self.line(cat![
                    "Context : ",
                    self.memory((*memory).into()),
                    ": ",
                    self.memory_type(locals)
                ]);
                header.extend(bound.map(|bound| self.line(cat!["Bound   : ", bound])));
                code = listing(&before.entries(block, self.printer.width), None);
            }
            [
                left @ Program { subject: Subject::Block(left_locals, left_block), .. },
                right @ Program { subject: Subject::Block(right_locals, right_block), .. },
            ] => {
                let are_alike = left_locals == right_locals && self.are_in_sync(left_block, right_block);
                let remark = if are_alike { " [programs are in sync]" } else { "" };
                header += &self.line(cat!["&1 (left ) : ", self.memory_type(left_locals), remark]);
                header += &self.line(cat!["&2 (right) : ", self.memory_type(right_locals)]);
                let (left, right) = (
                    before.reading(left.memory, left_locals.clone()),
                    before.reading(right.memory, right_locals.clone()),
                );
                code = match are_alike {
                    true => listing(&left.entries(left_block, self.printer.width), None),
                    false => listing(
                        &left.entries(left_block, self.column()),
                        Some(&right.entries(right_block, self.column())),
                    ),
                };
            }
            _ => code.extend(
                [Some(self.subjects(judgement)), bound]
                    .into_iter()
                    .flatten()
                    .map(|part| self.line(cat!["    ", fill(0, part)])),
            ),
        }
        let condition = |name: Doc, formula: Doc| self.line(fill(2, cat![name, " =", SPACE, formula]));
        let pre = condition("pre".into(), before.term(&judgement.pre));
        let mut parts = vec![header, pre, code, condition("post".into(), after.term(&judgement.post))];
        if let Logic::Hoare { raises } = &judgement.logic {
            let mut raises: Vec<_> = raises.iter().collect();
            raises.sort_by_key(|(exception, _)| self.printer.seniority().of_exception(*exception));
            let branches = raises.iter().map(|(exception, post)| after.exception_branch(*exception, post));
            parts.push(branches.map(|(pattern, post)| condition(pattern, post)).collect());
        }
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

/// The unknown code in the judgements of some formulas, each once. Rules put it at the top level of a program.
fn unknown_code<'t>(formulas: impl Iterator<Item = &'t Term>) -> Vec<&'t UnknownCode> {
    let mut found: Vec<&UnknownCode> = Vec::new();
    for formula in formulas {
        formula.visit(|part| {
            let blocks = part.as_judgement().map(Judgement::blocks).unwrap_or_default();
            for statement in blocks.into_iter().flat_map(|block| block.iter()) {
                if let Stmt::Abstract(code) = statement
                    && found.iter().all(|known| known.var != code.var)
                {
                    found.push(code);
                }
            }
            true
        });
    }
    found
}

/// The procedures that a block calls, as they are spelt.
fn callees<'b>(block: &'b Block, found: &mut Vec<&'b Proc>) {
    for statement in block.iter() {
        if let Stmt::Call(_, proc, _) = statement {
            found.push(proc);
        }
        deep(|| statement.blocks().into_iter().for_each(|inner| callees(inner, found)));
    }
}
