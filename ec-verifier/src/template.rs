//! Random scripts, for property tests.

use ec_model::generate;
use ec_syntax::Span;

use crate::guard::guarded;
use crate::{Code, Diagnostic};

/// Script text with holes for random code and formulas, over the declarations of [`PRELUDE`](Template::PRELUDE).
///
/// | in a template | becomes |
/// | --- | --- |
/// | `[[ a ~~ b ]]` | one of the alternatives, which may nest |
/// | `$kind` | a random well-typed piece of that kind |
/// | `$place:kind` | one that uses only the variables of that place |
/// | `$kind1`, `$kind2` | the same piece at each occurrence |
/// | `$kind1'` | usually the same piece, and now and then one that differs a little |
///
/// Kinds of code: `var`, `expr`, `distr`, `assign`, `sample`, `stmt`, `block`, and `plain`, which is a block of
/// assignments. Kinds of formula on one memory: `formula`, `pre`, `bound`, `rate`, `variant`, `expectation`.
/// On two memories: `relation`, `eqs`, `relpre`. With no memory, over `x y z : bool`, `i j : int` and
/// `r s : real`: `int`, `real`, `prop`. And `cmp`, and `n`, which is a small natural number.
///
/// | place | variables |
/// | --- | --- |
/// | none | `x`, `y`, `z` and the globals `G.a`, `G.b`; code may call `P.f`, `Q.f` and `A(P).run` |
/// | `one`, `two` | the same, in memory `&1` or `&2` |
/// | `post` | the same, with the locals as the components of `res` |
/// | `g` | the globals |
/// | `callee` | `x`, `y` and the globals; code calls nothing |
/// | `arg`, `res` | `x` or `res`, and the globals |
///
/// Each script draws on a few of these variables only, so that conflicts are common. The pieces favour what
/// breaks rules: bounds that read variables or lie outside `[0, 1]`, loops that diverge, null and lossy
/// distributions, calls, and `raise`.
///
/// ```
/// use ec_verifier::{Template, Verifier};
///
/// let template = Template::new("module M = { proc f(x y z : bool) = { $plain } }. lemma l : hoare [M.f : true ==> $g:formula].");
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run(Template::PRELUDE)?;
/// session.run(&template.fill(&[7, 200, 31, 90, 144, 255, 18, 99])?)?;
/// assert_eq!(session.goals().len(), 1);
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Template(String);

impl Template {
    /// The sentences to run before any script of a template.
    pub const PRELUDE: &str = generate::PRELUDE;

    /// The template with this text.
    pub fn new(text: impl Into<String>) -> Template {
        Template(text.into())
    }

    /// The script that some random bytes choose. 400 are enough for a template of a few lines, and those that are
    /// missing count as 0. A smaller byte gives a simpler piece, so shrinking the bytes shrinks the script. Another
    /// release may give another script for the same bytes.
    ///
    /// # Errors
    ///
    /// A hole has an unknown kind or place.
    pub fn fill(&self, choices: &[u8]) -> Result<String, Diagnostic> {
        let whole = Span::new(0..self.0.len());
        guarded(whole, || match generate::expand(&self.0, choices) {
            Ok((script, _)) => Ok(script),
            Err(message) => Err(Diagnostic::error(Code::Syntax, whole, message)),
        })
    }
}
