//! Goals.

use ec_core::{Judgement, Local, LocalKind, Logic, Program, Quantifier, Subject, Term};

use super::WIDTH;
use super::context::Context;
use super::judgement::{Moment, comparison_symbol};
use super::layout::{Doc, SPACE, cat, fill};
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
        let conclusion = match conclusion.open_judgement() {
            Some(judgement) if !matches!(judgement.logic, Logic::Eager { .. }) => {
                self.judgement_goal(&judgement)
            }
            _ => line(self.term(conclusion)),
        };
        self.printer.budget.set(super::NODE_BUDGET);
        let mut earlier = Context::without_locals(self.printer, self.env);
        for local in locals {
            text.extend(earlier.local(local).map(|description| line(cat![self.var(local.var), description])));
            earlier.enter(local);
        }
        text + &"-".repeat(WIDTH - 6) + "\n" + &conclusion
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
                header +=
                    &line(cat!["Context : ", self.memory((*memory).into()), ": ", self.memory_type(locals)]);
                header.extend(bound.map(|bound| line(cat!["Bound   : ", bound])));
                code = listing(&before.entries(block, WIDTH), None);
            }
            [
                left @ Program { subject: Subject::Block(left_locals, left_block), .. },
                right @ Program { subject: Subject::Block(right_locals, right_block), .. },
            ] => {
                let are_alike = left_locals == right_locals && left_block == right_block;
                let remark = if are_alike { " [programs are in sync]" } else { "" };
                header += &line(cat!["&1 (left ) : ", self.memory_type(left_locals), remark]);
                header += &line(cat!["&2 (right) : ", self.memory_type(right_locals)]);
                let (left, right) = (
                    before.reading(left.memory, left_locals.clone()),
                    before.reading(right.memory, right_locals.clone()),
                );
                code = match are_alike {
                    true => listing(&left.entries(left_block, WIDTH), None),
                    false => {
                        listing(&left.entries(left_block, COLUMN), Some(&right.entries(right_block, COLUMN)))
                    }
                };
            }
            _ => code.extend(
                [Some(self.subjects(judgement)), bound]
                    .into_iter()
                    .flatten()
                    .map(|part| line(cat!["    ", fill(0, part)])),
            ),
        }
        let condition = |name: Doc, formula: Doc| line(fill(2, cat![name, " =", SPACE, formula]));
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

/// The width of each of two programs that stand side by side.
const COLUMN: usize = 40;

fn line(doc: Doc) -> String {
    doc.render(WIDTH) + "\n"
}
