//! What each command does to the state.

mod declarations;
mod hints;
mod instance;
mod lemmas;
mod query;
mod search;
mod settings;
mod theories;

use ec_core::{Name, error};
use ec_syntax::ast::{Command, CommandKind, Opening};

pub(crate) use theories::open;

use crate::{Copies, Copying, Loader, Outcome, Result};

impl Outcome {
    pub(crate) fn run(&mut self, command: &Command, loader: &mut dyn Loader) -> Result<()> {
        if let Some(messages) = self.state.context.run(command)? {
            self.messages = messages;
            return Ok(());
        }
        let Command { kind, locality, span, .. } = command;
        if let CommandKind::Realize(name, tactic) = kind {
            return self.realize(name, tactic.as_ref(), *span);
        }
        self.state.check_nothing_pending()?;
        if !matches!(kind, CommandKind::Lemma(_) | CommandKind::Hint(_)) {
            self.state.statement_scope = None;
        }
        let (scope, locality) = (&mut self.state.context.scope, *locality);
        match kind {
            CommandKind::Types(types) => {
                types.iter().try_for_each(|ty| declarations::ty(scope, ty, locality))
            }
            CommandKind::Subtype(subtype) => self.subtype(subtype, locality, *span),
            CommandKind::Operator(operator) => declarations::operator(scope, operator, locality),
            CommandKind::Predicate(predicate) => declarations::predicate(scope, predicate, locality),
            CommandKind::Abbreviation(abbreviation) => {
                declarations::abbreviation(scope, abbreviation, locality)
            }
            CommandKind::Notation(notation) => ec_elab::declare::notation(scope, notation),
            CommandKind::Exception(exception) => declarations::exception(scope, exception, locality),
            CommandKind::Lemma(lemma) => self.lemma(lemma, locality),
            CommandKind::Instance(instance) => self.instance(instance, locality, *span),
            CommandKind::Hint(hint) => hints::add(scope, hint, locality),

            CommandKind::Module(module) => declarations::module(scope, module, locality),
            CommandKind::AbstractModule(name, ty) => declarations::abstract_module(scope, name, ty),
            CommandKind::ModuleType(signature) => declarations::signature(scope, signature, locality),
            CommandKind::ImportVariables(modules) => declarations::import_variables(scope, modules),

            CommandKind::Require(require) => self.require(require, loader),
            CommandKind::Import(names) => theories::open_all(scope, names, Opening::Import),
            CommandKind::Export(names) => theories::open_all(scope, names, Opening::Export),
            CommandKind::OpenTheory { name, is_abstract } => self.open_theory(name, *is_abstract, locality),
            CommandKind::CloseTheory { name, clear } => self.close_theory(name, clear),
            CommandKind::TheoryAlias(name, target) => theories::alias(scope, name, target),
            CommandKind::Clear(names) => theories::clear(scope, names),
            CommandKind::Clone(cloning) => self.clone_theory(cloning, locality, *span),
            CommandKind::OpenSection(name) => {
                scope.open_section(name.as_ref().map(|name| Name::new(&name.text)))
            }
            CommandKind::CloseSection(name) => {
                let facts = scope.close_section(name.as_ref().map(|name| Name::new(&name.text)))?;
                self.copies = Some(Copies { how: Copying::Section, facts });
                Ok(())
            }

            CommandKind::Proof { .. } | CommandKind::Tactic(..) | CommandKind::EndProof(_) => {
                Err(error!(Type, "no proof is in progress").into())
            }
            CommandKind::ProcOperator(name, proc) => declarations::proc_operator(scope, name, proc, locality),
            CommandKind::Bind => {
                Err(error!(Unsupported, "circuits, and so `bind`, are not supported").into())
            }
            _ => Err(error!(Unsupported, "this command is only for an interactive session").into()),
        }
    }
}
