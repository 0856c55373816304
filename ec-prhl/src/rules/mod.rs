mod adversary;
mod branch;
mod eager;
mod eager_renaming;
mod equalities;
mod identical;
mod loops;
mod probability;
mod sample;
mod similar;
mod structural;

pub use adversary::{AbstractCalls, UpToBad};
pub use branch::{IfBoth, MatchBoth};
pub use eager::{EagerAbstract, EagerCall, EagerIf, EagerProc, EagerSeq, EagerWhile};
pub use eager_renaming::{RenamingAbstract, RenamingSeq, RenamingWhile};
pub use equalities::Equalities;
pub use identical::IdenticalUntilBad;
pub use loops::{AsyncWhile, WhileBoth, WhileLossless};
pub use probability::{ByDistribution, ByEquiv, Comparand};
pub use sample::{Couple, SampleOneSide};
pub use similar::{Hint, Similar};
pub use structural::{OneSided, Symmetry, Transfer, Transitivity};

use ec_core::{Goal, Result};
use ec_phl::support::Claim;

fn on_statements(goal: &Goal) -> Result<Claim<'_>> {
    Claim::on_statements(goal)?.relational()
}

fn on_procs(goal: &Goal) -> Result<Claim<'_>> {
    Claim::on_procs(goal)?.relational()
}
