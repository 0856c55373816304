//! What modules denote and what code may do: normal forms, state, effects and conformance.

mod call_path;
mod conformance;
mod effects;
mod footprint;
mod initialisation;
mod lookup;
mod state;

pub use effects::Effects;
pub use footprint::{Footprint, Location};
pub use lookup::{AbstractProc, ConcreteProc, ProcDefinition};
