//! Declarations, elaborated for the kernel to check. None of these functions changes the scope.

mod cases;
mod module;
mod operator;
mod procedure;
mod signature;
mod types;
mod update;

pub use module::module;
pub use operator::{abbreviation, exception, notation, operator, operator_override, predicate, statement};
pub use signature::signature;
pub use types::{subtype, type_declaration, type_override};
