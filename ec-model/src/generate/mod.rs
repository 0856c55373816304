//! Random scripts, for fuzzing a tactic against the model.
//!
//! A template is script text with holes, over the declarations of [`PRELUDE`]. `ec_verifier::Template` lists the holes.

mod choices;
mod code;
mod formulas;
#[cfg(feature = "generators")]
mod script;
mod template;

#[cfg(feature = "generators")]
pub use script::{Script, scripts};
pub use template::expand;

/// What every template may use.
pub const PRELUDE: &str = "require import AllCore List Distr DBool DInterval IntDiv.
exception stop.
exception halt of bool.
op lossy = dlet dbool (fun b => if b then dunit true else dnull).
op biased = dmap (dinter 0 2) (fun k => k = 0).
module G = { var a, b : bool  var n : int }.
module type Oracle = { proc f(x : bool) : bool }.
module type Adversary (O : Oracle) = { proc run(x : bool) : bool }.
";
