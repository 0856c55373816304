//! The state in which a file starts: the prelude, and the settings of its project.

use ec_core::Path;
use ec_script::State;
use ec_syntax::ast::{Command, CommandKind, Locality, Opening};
use ec_syntax::{Span, parse, sentences};

use super::{Pass, Treatment, declare, describe};
use crate::load::Loaded;
use crate::locate::theory_name;
use crate::{Code, Diagnostic};

const PRELUDE: [&str; 3] = ["Pervasive", "Tactics", "Logic"];

impl Pass<'_, '_, '_, '_> {
    pub(super) fn initial_state(&mut self) -> Result<State, Diagnostic> {
        let Treatment { is_standard, project, .. } = self.treatment;
        let (name, nowhere) = (theory_name(self.source.path()), Span::default());
        // A file that is being checked may not assume that its own symbols have their built-in meaning.
        let is_built_in = *is_standard && (self.treatment.is_trusted || name == PRELUDE[0]);
        let root = if is_built_in { Path::standard(&name) } else { Path::fresh_root(&name) };
        let mut state =
            State::new(root, self.source.path().extension().is_some_and(|extension| extension == "eca"));

        if *is_standard && self.treatment.is_trusted && self.elaborated.is_none() {
            state = state.trusted();
        }

        let settings =
            (&name, self.source.path().extension(), is_built_in, self.treatment.is_trusted && *is_standard);
        self.history = self.history.then(format!("{:?}", (settings, &project.preset)));

        let length = if self.run.options().boot && !self.treatment.is_trusted { 1 } else { PRELUDE.len() };
        for theory in PRELUDE.into_iter().take(length).take_while(|theory| !(*is_standard && *theory == name))
        {
            let Loaded { library, history, index } =
                self.run.require_standard(theory).map_err(|why| Diagnostic::error(Code::Io, nowhere, why))?;
            self.history = self.history.then(history);
            self.links.requires.push(index);
            state
                .require(&library, None, Some(Opening::Import))
                .map_err(|error| describe(&state, &error, nowhere))?;
        }

        let kind = CommandKind::Prover(project.preset.prover_options());
        let command = Command { kind, locality: Locality::Global, must_fail: None, span: nowhere };
        state = declare(&state, &command, self)?.state;
        for pragma in &project.preset.pragmas {
            let text = format!("pragma {pragma}.");
            let command = sentences(&text).next().and_then(|sentence| parse(&text, &sentence).ok());
            let outcome = command.and_then(|command| declare(&state, &command, self).ok());
            let invalid = || {
                Diagnostic::error(
                    Code::Io,
                    nowhere,
                    format!("the project or the options have the invalid pragma `{pragma}`"),
                )
            };
            state = outcome.ok_or_else(invalid)?.state;
        }
        Ok(state)
    }
}
