//! The state between two sentences, and the step from one to the next.

use std::sync::Arc;

use ec_core::{Decl, MAX_EFFORT, Name, Path, drawing_on, error};
use ec_elab::{CopiedFacts, Library, Locate, Namespace, Scope};
use ec_syntax::ast::{Command, CommandKind, Ident, Opening, ProverOption, Span};

use crate::{Flags, Obligation, ProofContext, Result};

/// All that the sentences of a file have established so far. Cloning it is cheap.
#[derive(Clone)]
pub struct State {
    pub(crate) context: ProofContext,
    /// The settings to go back to at the end of each open theory.
    pub(crate) outer_settings: Vec<(Flags, Arc<Vec<ProverOption>>)>,
    /// What `realize` must prove before anything else is declared.
    pub(crate) pending: Vec<Arc<Obligation>>,
    pub(crate) trusted: bool,
    /// In a trusted file, the scope as it was before the latest run of lemmas.
    pub(crate) statement_scope: Option<Arc<Scope>>,
    /// The steps that the declarations may still take. What they build is kept, so they share one bound.
    effort_left: u64,
}

/// What running a command gives.
pub struct Outcome {
    /// The next state. It holds the command's lemmas, proved or not.
    pub state: State,
    /// What the command has to say.
    pub messages: Vec<Message>,
    /// What the command itself proves, each with its tactic.
    pub obligations: Vec<Obligation>,
    /// What the sentences up to the next `qed` prove.
    pub opens_proof: Option<Obligation>,
    /// The facts that it has made from others.
    pub copies: Option<Copies>,
    /// All that a clone has declared, each with what it copies. A theory comes after its items.
    pub origins: Vec<Origin>,
}

/// A declaration that a clone has made.
#[derive(Clone)]
pub struct Origin {
    /// What sort of thing it is.
    pub namespace: Namespace,
    /// Its name.
    pub copy: Path,
    /// The name of what it copies.
    pub original: Path,
    /// What it is, unless it is a theory.
    pub decl: Option<Decl>,
}

/// The facts that one command has made from others.
pub struct Copies {
    /// The kind of command.
    pub how: Copying,
    /// The facts. A declared axiom becomes a hypothesis, and so has no copy.
    pub facts: CopiedFacts,
}

/// The commands that copy facts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Copying {
    /// `clone`
    Clone,
    /// `subtype`
    Subtype,
    /// `end section`
    Section,
}

/// Something to tell the user that is not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// Whether it is a warning, and not the answer to `print`, `search` or `locate`.
    pub is_warning: bool,
    /// What it says.
    pub text: String,
    /// What it is about.
    pub span: Span,
}

/// Finds and checks the files that `require` names.
pub trait Loader {
    /// The file of this theory, from the load path of `namespace` if one is given.
    fn load(&mut self, namespace: Option<&str>, name: &Ident) -> Result<Arc<Library>>;
}

impl State {
    /// The state at the start of a file, before the prelude is required.
    pub fn new(root: Path, is_abstract: bool) -> State {
        let context = ProofContext {
            scope: Scope::new(root, is_abstract),
            flags: Flags::default(),
            provers: Arc::default(),
        };
        State {
            context,
            outer_settings: Vec::new(),
            pending: Vec::new(),
            trusted: false,
            statement_scope: None,
            effort_left: MAX_EFFORT,
        }
    }

    /// For a file that is known to be right, and whose proofs will not be checked: the statements of its
    /// lemmas are elaborated when they are first used, and one with an inline proof gives no obligation.
    pub fn trusted(self) -> State {
        State { trusted: true, ..self }
    }

    /// The names, hints and settings in force.
    pub fn context(&self) -> &ProofContext {
        &self.context
    }

    /// The names and hints in force.
    pub fn scope(&self) -> &Scope {
        &self.context.scope
    }

    /// The obligations that await a `realize`.
    pub fn pending(&self) -> impl Iterator<Item = &Obligation> {
        self.pending.iter().map(Arc::as_ref)
    }

    /// Requires a file, under a second name if `alias` is given. The prelude is imported, not exported.
    pub fn require(
        &mut self,
        library: &Arc<Library>,
        alias: Option<Name>,
        opening: Option<Opening>,
    ) -> Result<()> {
        self.statement_scope = None;
        let scope = &mut self.context.scope;
        scope.require(library, alias)?;
        // As in EasyCrypt, a theory that has hidden the file since it was first required is opened instead.
        let name = Ident::new(alias.unwrap_or(library.theory().path().name()).as_str(), Span::default());
        let theory = scope.theory(&name.into())?.clone();
        opening.map_or(Ok(()), |opening| crate::commands::open(scope, &theory, opening))
    }

    /// Runs any command that is not a step of a proof. It does not look at `fail`.
    pub fn run(&self, command: &Command, loader: &mut dyn Loader) -> Result<Outcome> {
        let mut outcome = Outcome {
            state: self.clone(),
            messages: Vec::new(),
            obligations: Vec::new(),
            opens_proof: None,
            copies: None,
            origins: Vec::new(),
        };
        let mut effort_left = self.effort_left;
        let Some(result) = drawing_on(&mut effort_left, || outcome.run(command, loader)) else {
            let message = format!("the declarations of this file take more than {MAX_EFFORT} steps in all");
            return Err(error!(Limit, message)).at(command.span);
        };
        result.at(command.span)?;
        if !matches!(command.kind, CommandKind::Print(_) | CommandKind::Search(..) | CommandKind::Locate(_)) {
            outcome.state.effort_left = effort_left;
        }
        Ok(outcome)
    }

    /// Ends the file, in which nothing may be left open or unproved.
    pub fn finish(&self) -> Result<Arc<Library>> {
        self.check_nothing_pending()?;
        self.context.scope.finish()
    }

    pub(crate) fn check_nothing_pending(&self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let names: Vec<&str> = self.pending().map(|obligation| obligation.name.as_str()).collect();
        Err(error!(Type, "these obligations still need a `realize`: `", names.join("`, `"), "`").into())
    }
}

impl Outcome {
    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.state.context.scope
    }

    /// An obligation without a tactic waits for its `realize`.
    pub(crate) fn owe(&mut self, obligation: Obligation) {
        match obligation.tactic {
            Some(_) => self.obligations.push(obligation),
            None => self.state.pending.push(Arc::new(obligation)),
        }
    }

    pub(crate) fn warn(&mut self, span: Span, text: String) {
        self.messages.push(Message { is_warning: true, text, span });
    }
}
