//! Random scripts, for fuzzing a tactic against the model.
//!
//! A template is script text with holes, over the declarations of [`PRELUDE`].
//!
//! | in a template | becomes |
//! | --- | --- |
//! | `[[ a ~~ b ]]` | one of the alternatives, which may nest |
//! | `$kind` | a random well-typed piece of that kind |
//! | `$place:kind` | one that uses only the variables of that place |
//! | `$kind1`, `$kind2` | the same piece at each occurrence |
//! | `$kind1'` | usually the same piece, and now and then one that differs a little |
//!
//! Kinds of code: `var`, `expr`, `distr`, `assign`, `sample`, `stmt`, `block`, and `plain`, which is a block of
//! assignments. Kinds of formula on one memory: `formula`, `pre`, `bound`, `rate`, `variant`, `expectation`.
//! On two memories: `relation`, `eqs`, `relpre`. With no memory, over `x y z : bool`, `i j : int` and
//! `r s : real`: `int`, `real`, `prop`. And `cmp`, and `n`, which is a small natural number.
//!
//! | place | variables |
//! | --- | --- |
//! | none | `x`, `y`, `z` and the globals `G.a`, `G.b`; code may call `P.f`, `Q.f` and `A(P).run` |
//! | `one`, `two` | the same, in memory `&1` or `&2` |
//! | `post` | the same, with the locals as the components of `res` |
//! | `g` | the globals |
//! | `callee` | `x`, `y` and the globals; code calls nothing |
//! | `arg`, `res` | `x` or `res`, and the globals |
//!
//! Each script draws on a few of these variables only, so that conflicts are common. The pieces favour what
//! breaks rules: bounds that read variables or lie outside `[0, 1]`, loops that diverge, null and lossy
//! distributions, calls, and `raise`.
//!
//! ```
//! use proptest::strategy::{Strategy, ValueTree};
//!
//! let scripts = ec_model::generate::scripts("while ($expr1) { $block } if ($expr1) { }");
//! let script = scripts.new_tree(&mut proptest::test_runner::TestRunner::deterministic()).unwrap().current();
//! assert!(script.text().unwrap().starts_with("while ("));
//! ```

mod choices;
mod code;
mod formulas;
mod script;
mod template;

pub use script::{Script, scripts};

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
