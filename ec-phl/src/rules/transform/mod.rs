//! Transformations of one program. Each has the form
//!
//! ```text
//!   {P} .. new .. {Q}
//!   -----------------
//!   {P} .. old .. {Q}
//! ```
//!
//! in any logic, and its figure shows only `old ~~> new`.

mod assignments;
mod conditional;
mod fold;
mod inline;
mod loops;
mod reorder;
mod replace;

pub use assignments::{Alias, AliasSubterm, Define, MergeSamplings, Reassign, SplitAssignment, WeakenMemory};
pub use conditional::MergeBranches;
pub use fold::Fold;
pub use inline::Inline;
pub use loops::{Fission, Fusion, SplitLoop, Unroll, UnrollCounted};
pub use reorder::{Kill, Swap};
pub use replace::{Replace, ReplaceExpression};

use ec_core::{Result, Stmt, error};

/// The first `count` statements, and the others.
fn take(block: &[Stmt], count: usize) -> Result<(&[Stmt], &[Stmt])> {
    block
        .split_at_checked(count)
        .ok_or_else(|| error!(Tactic, "expected ", count, " statements here, not ", block.len()))
}
