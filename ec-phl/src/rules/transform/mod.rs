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
mod fold;
mod inline;
mod loops;
mod reorder;

pub use assignments::{Alias, AliasSubterm, Define, MergeSamplings, SplitAssignment, WeakenMemory};
pub use fold::Fold;
pub use inline::Inline;
pub use loops::{Fission, Fusion, SplitLoop, Unroll, UnrollCounted};
pub use reorder::{Kill, Swap};

use ec_core::{Result, Stmt, error};

/// The first `count` statements, and the others.
fn take(block: &[Stmt], count: usize) -> Result<(&[Stmt], &[Stmt])> {
    block
        .split_at_checked(count)
        .ok_or_else(|| error!(Tactic, "expected ", count, " statements here, not ", block.len()))
}
