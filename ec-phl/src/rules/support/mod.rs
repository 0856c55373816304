//! What the rules of all program logics share. It is as trusted as they are.

mod claim;
mod code;
mod cursor;
mod formulas;
mod state;

pub use claim::{Call, Claim};
pub use code::*;
pub use cursor::{Context, Place, Step};
pub use formulas::*;
pub use state::{Assignments, FreshLocals, generalise, name_values, require_unchanged, substitute};
