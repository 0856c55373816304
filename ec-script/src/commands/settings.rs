//! The commands that declare nothing, and so may come anywhere: settings and questions.

use std::sync::Arc;

use ec_elab::reject;
use ec_syntax::ast::{Command, CommandKind, Ident, PragmaValue};

use super::{query, search};
use crate::{Message, ProofContext, Result};

/// They steer only how EasyCrypt prints and warns, or turn on syntax that is always accepted here.
const IGNORED_PRAGMAS: [&str; 17] = [
    "silent",
    "verbose",
    "noop",
    "compact",
    "Proofs:check",
    "Proofs:report",
    "Goals:printall",
    "Goals:printone",
    "PrPo:pr:raw",
    "PrPo:pr:ands",
    "PrPo:po:raw",
    "PrPo:po:ands",
    "old_mem_restr",
    "pp_showtvi",
    "warn_uninit",
    "warn_unused_unfold",
    "pp_width",
];

impl ProofContext {
    /// Runs a command that may also come inside a proof: a setting, or a question. Gives `None` for any other.
    pub fn run(&mut self, command: &Command) -> Result<Option<Vec<Message>>> {
        let message = |is_warning, text| vec![Message { is_warning, text, span: command.span }];
        Ok(Some(match &command.kind {
            CommandKind::Prover(options) => {
                Arc::make_mut(&mut self.provers).extend(options.iter().cloned());
                Vec::new()
            }
            CommandKind::Pragma(name, value) => {
                self.pragma(name, *value)?.map_or_else(Vec::new, |text| message(true, text))
            }
            CommandKind::DumpWhy3(_) => {
                message(true, "nothing is written: `ec` does not use Why3".to_owned())
            }
            CommandKind::Print(print) => message(false, query::print(&self.scope, print)?),
            CommandKind::ExpectPrint(expected, print) => {
                let printed = query::print(&self.scope, print)?;
                if !printed.split_whitespace().eq(expected.split_whitespace()) {
                    reject!(command.span, "this prints something else:\n", printed);
                }
                Vec::new()
            }
            CommandKind::Search(patterns, fragments) => {
                message(false, search::search(&self.scope, patterns, fragments)?)
            }
            CommandKind::Locate(name) => message(false, query::locate(&self.scope, name)),
            _ => return Ok(None),
        }))
    }

    /// Gives a warning if there is one.
    fn pragma(&mut self, name: &Ident, value: PragmaValue) -> Result<Option<String>> {
        let flags = &mut self.flags;
        match (name.text.as_str(), value) {
            ("implicits", PragmaValue::Bool(value)) => flags.implicits = value,
            ("oldip", PragmaValue::Bool(value)) => flags.old_ip = value,
            ("redlogic", PragmaValue::Bool(value)) => flags.red_logic = value,
            ("strict_bullets", PragmaValue::Bool(value)) => flags.strict_bullets = value,
            (known, _) if IGNORED_PRAGMAS.contains(&known) => {}
            ("Proofs:weak", _) => {
                return Ok(Some("a script cannot turn solver calls off: use `--depth tactics`".to_owned()));
            }
            (_, PragmaValue::Bool(_)) => reject!(name.span, format!("unknown option `{name}`")),
            _ => return Ok(Some(format!("unknown pragma `{name}`"))),
        }
        Ok(None)
    }
}
