//! Judgements and probabilities inside formulas.

use ec_core::{
    Comparison, Judgement, Logic, MemType, Path, Probability, Program, Quantifier, Subject, Term, Var,
};

use super::context::Context;
use super::layout::{Doc, SPACE, cat, fill, group, join, parens};
use super::term::{Form, Phrase};
use crate::Namespace;

/// When a formula of a judgement is read.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    Before,
    After,
}

pub(super) fn comparison_symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::AtMost => "<=",
        Comparison::Exactly => "=",
        Comparison::AtLeast => ">=",
    }
}

impl<'c> Context<'c> {
    pub fn judgement(&self, judgement: &Judgement) -> Phrase {
        let (before, after) = (self.at(judgement, Moment::Before), self.at(judgement, Moment::After));
        let subjects = self.subjects(judgement);
        let mut conditions = vec![cat![before.term(&judgement.pre), " ==>"], after.term(&judgement.post)];
        let keyword = match &judgement.logic {
            Logic::Hoare { raises } => {
                let branches =
                    raises.iter().map(|(exception, post)| after.exception_branch(*exception, post));
                conditions
                    .extend(branches.map(|(pattern, post)| fill(2, cat!["| ", pattern, " =>", SPACE, post])));
                "hoare["
            }
            Logic::Phoare { comparison: Comparison::Exactly, bound }
                if judgement.pre.is_true()
                    && judgement.post.is_true()
                    && *bound == Term::real(1)
                    && !judgement.is_on_statements() =>
            {
                return Phrase::new(
                    Form::Application,
                    cat![
                        "islossless ",
                        join(judgement.programs.iter().map(|program| self.subject(program)), SPACE)
                    ],
                );
            }
            Logic::Ehoare => "ehoare[",
            Logic::Phoare { .. } => "phoare[",
            Logic::Equiv => "equiv[",
            Logic::Eager { .. } => "eager[",
        };
        let doc = cat![keyword, fill(2, cat![subjects, " :", SPACE, group(join(conditions, SPACE))]), "]"];
        match &judgement.logic {
            Logic::Phoare { comparison, bound } => Phrase::new(
                Form::Match,
                cat![doc, " ", comparison_symbol(*comparison), " ", before.phrase(bound).atomic()],
            ),
            _ => Phrase::atom(doc),
        }
    }

    pub fn probability(&self, probability: &Probability) -> Doc {
        let Probability { proc, argument, initial, memory, event } = probability;
        let args = (*argument != Term::unit()).then(|| group(self.components(argument)));
        let event =
            self.reading(*memory, self.locals_at(&Subject::Proc(proc.clone()), Moment::After)).term(event);
        let call = cat![self.proc(proc), parens(args.into()), self.memory_name(*memory, "&hr")];
        cat!["Pr[", group(cat![call, " @ &", self.memory(*initial), " :", SPACE, event]), "]"]
    }

    /// The context of the precondition or of the postcondition.
    pub fn at(&self, judgement: &Judgement, moment: Moment) -> Context<'c> {
        let mut inner = self.clone();
        for program in &judgement.programs {
            inner.add_memory(program.memory, self.locals_at(&program.subject, moment));
        }
        if let [only] = &judgement.programs[..] {
            inner.active = Some(only.memory);
        }
        inner
    }

    /// What stands before the colon.
    pub fn subjects(&self, judgement: &Judgement) -> Doc {
        let subject = |program| self.subject(program);
        let (left, right) = match &judgement.programs[..] {
            [left, right] => (left, right),
            only => {
                return join(
                    only.iter().map(|only| cat![subject(only), self.memory_name(only.memory, "&hr")]),
                    SPACE,
                );
            }
        };
        let (before, after) = match &judgement.logic {
            Logic::Eager { before, after } => (
                Some(cat![self.block_summary(before), ",", SPACE]),
                Some(cat![",", SPACE, self.block_summary(after)]),
            ),
            _ => (None, None),
        };
        let (left_name, right_name) =
            (self.memory_name(left.memory, "&1"), self.memory_name(right.memory, "&2"));
        cat![before, subject(left), left_name, " ~", SPACE, subject(right), after, right_name]
    }

    /// The pattern and the formula of the postcondition of an exception.
    pub fn exception_branch(&self, exception: Option<Path>, post: &Term) -> (Doc, Doc) {
        let Some(exception) = exception else { return ("_".into(), self.term(post)) };
        let ((bindings, body), mut inner) = (post.open_all(Quantifier::Lambda), self.clone());
        let names = bindings.iter().map(|binding| inner.bind(binding.var).into());
        let pattern =
            join(std::iter::once(self.path(Namespace::Operator, exception)).chain(names), " ".into());
        (pattern, inner.term(&body))
    }

    fn subject(&self, program: &Program) -> Doc {
        match &program.subject {
            Subject::Proc(proc) => self.proc(proc),
            Subject::Block(locals, block) => {
                self.reading(program.memory, locals.clone()).block_summary(block)
            }
        }
    }

    fn memory_name(&self, memory: Var, usual: &str) -> Option<Doc> {
        (memory.name().as_str() != usual).then(|| cat![" {", memory.name(), "}"])
    }

    fn locals_at(&self, subject: &Subject, moment: Moment) -> MemType {
        match subject {
            Subject::Block(locals, _) => locals.clone(),
            Subject::Proc(proc) => match (self.env.proc_signature(proc), moment) {
                (Ok(signature), Moment::Before) => MemType::of_arguments(signature.params),
                (Ok(signature), Moment::After) => MemType::of_result(signature.result),
                (Err(_), _) => MemType::new([]),
            },
        }
    }
}
