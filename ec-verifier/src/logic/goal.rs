//! Goals.

use std::fmt;
use std::sync::Arc;

use ec_elab::Scope;
use ec_elab::print::Printer;
use ec_script::Proof;

use crate::guard::sheltered;

/// A formula to prove, with its variables and hypotheses. It is cheap to clone.
///
/// It displays as the manual lays goals out. `{:#}` spells it as EasyCrypt does even where that does not read back.
#[derive(Clone)]
pub struct Goal {
    pub(crate) inner: ec_core::Goal,
    /// One for each proof, so it also tells proofs apart.
    pub(crate) scope: Arc<Scope>,
}

impl Goal {
    pub(crate) fn all_of(proof: &Proof, scope: &Arc<Scope>) -> Vec<Goal> {
        proof.goals().iter().map(|goal| Goal { inner: goal.clone(), scope: scope.clone() }).collect()
    }

    pub(crate) fn print(
        &self,
        out: &mut fmt::Formatter<'_>,
        show: impl FnOnce(Printer) -> String,
    ) -> fmt::Result {
        let printer = Printer::new(&self.scope, self.inner.env());
        let printer = if out.alternate() { printer.mimicking() } else { printer };
        out.write_str(sheltered(|| show(printer)).as_deref().unwrap_or("(this is too large to show)"))
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(out, |printer| printer.goal(&self.inner))
    }
}

impl fmt::Debug for Goal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
