//! What is left to prove, and what a proof may use.

use std::sync::Arc;

use ec_core::{Decl, Definition, Fact, Goal, Name, Path, error};
use ec_elab::{Locate, Scope};
use ec_syntax::ast::{ProverOption, Span, Tactic, TacticKind};

use crate::Result;

/// A statement that the state after its command already relies on.
#[derive(Clone)]
pub struct Obligation {
    /// The name as a script writes it: `addrC`, or `Sub.addrC` for an axiom of a clone's subtheory.
    pub name: String,
    /// The lemma that it proves.
    pub path: Path,
    /// Where it arises.
    pub span: Span,
    /// What its proof may use, which is nothing that came after it.
    pub context: ProofContext,
    /// The binders of a lemma, which its proof starts by introducing; `None` is `_`.
    pub introduced: Vec<Option<Name>>,
    /// Its whole proof, `by` included, unless that is in the sentences that follow.
    pub tactic: Option<Tactic>,
    fact: Arc<Fact>,
}

/// The names, hints and settings in force for a proof.
#[derive(Clone)]
pub struct ProofContext {
    /// The names and hints.
    pub scope: Scope,
    /// The pragmas.
    pub flags: Flags,
    /// The options of every `prover` and `timeout` command so far, in order.
    pub provers: Arc<Vec<ProverOption>>,
}

/// The pragmas that change what tactics do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flags {
    /// `implicits`: the arguments of a lemma that its premises determine are left out.
    pub implicits: bool,
    /// `oldip`: the older meaning of `[]` in introduction patterns.
    pub old_ip: bool,
    /// `redlogic`: simplification goes through implications and quantifiers.
    pub red_logic: bool,
    /// `strict_bullets`: bullets delimit subproofs.
    pub strict_bullets: bool,
}

impl Obligation {
    /// The goal, with no binder introduced yet.
    pub fn goal(&self) -> Result<Goal> {
        Goal::new(self.context.scope.env(), self.fact.params(), self.fact.statement().clone()).at(self.span)
    }

    /// What is to be proved.
    pub fn fact(&self) -> &Arc<Fact> {
        &self.fact
    }

    /// `context` must be from before `lemma` was added.
    pub(crate) fn new(lemma: &Definition, context: ProofContext, span: Span) -> Result<Obligation> {
        let Decl::Fact(fact) = lemma.main() else {
            return Err(error!(Internal, lemma.path(), " is not a statement").into());
        };
        let (name, path) = (fact.path.name().to_string(), fact.path);
        Ok(Obligation { name, path, span, context, introduced: Vec::new(), tactic: None, fact: fact.clone() })
    }
}

impl Default for Flags {
    fn default() -> Flags {
        Flags { implicits: false, old_ip: false, red_logic: true, strict_bullets: false }
    }
}

/// `by tactic`
pub(crate) fn by(tactic: Tactic) -> Tactic {
    let span = tactic.span;
    Tactic::new(TacticKind::By(Some(Box::new(tactic))), span)
}
