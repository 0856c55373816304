//! Tactics as values, and the ways to put them together.

use std::fmt;
use std::sync::Arc;

use ec_core::{Derivation, deep, error, refuse};
use ec_elab::Scope;
use ec_logic::{or_else, repeat};
use ec_script::Result;
use ec_syntax::ast::{self, Command, CommandKind, TacticKind};
use ec_syntax::{Span, parse, sentences};

use super::Goal;
use super::expr::Home;
use super::recipe::{Measure, Recipe, nowhere};
use crate::guard::guarded;
use crate::{Code, Diagnostic};

/// A tactic that always calls itself would otherwise fill the whole stack first.
const MOST_NESTED_CHOICES: usize = 10_000;

/// A way to turn a goal into others, for [`Session::apply`](crate::Session::apply). It is cheap to clone.
///
/// A tactic of one's own looks at the goal and chooses among existing tactics. It has no other way to act on the
/// goal, so it cannot prove anything that a script could not. Tactics may be nested 1,000 levels deep.
///
/// ```
/// use ec_verifier::{Shape, Status, Tactic, Verifier};
///
/// /// Proves formulas that are made of hypotheses, `/\` and `\/`.
/// fn assemble() -> Tactic {
///     Tactic::new(|goal| match goal.conclusion().shape() {
///         Shape::Operator { name, .. } if name == "/\\" => Tactic::split().then(assemble()),
///         Shape::Operator { name, .. } if name == "\\/" => {
///             Tactic::left().then(assemble()).or_else(Tactic::right().then(assemble()))
///         }
///         _ => Tactic::assumption(),
///     })
/// }
///
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run("lemma l (a b c : bool) : a => b => a /\\ (c \\/ b).")?;
/// session.apply(&Tactic::intro(&["ha", "hb"]).then(assemble()))?;
/// assert_eq!(session.qed()?.lemmas[0].status, Status::Proved);
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Tactic(Recipe<Step>);

type Step = dyn Fn(Runner, &ec_core::Goal) -> Result<Derivation> + Send + Sync;

/// The proof in which a tactic runs.
#[derive(Clone, Copy)]
struct Runner<'r> {
    scope: &'r Arc<Scope>,
    /// How many tactics from [`Tactic::new`] are running.
    choices: usize,
    run: &'r dyn Fn(&ast::Tactic, &ec_core::Goal) -> Result<Derivation>,
}

impl Tactic {
    /// Runs the tactic that `choose` gives for the goal. It may recurse 10,000 deep, and a panic in it becomes an error.
    pub fn new(choose: impl Fn(&Goal) -> Tactic + Send + Sync + 'static) -> Tactic {
        Tactic::of([], move |runner, goal| {
            if runner.choices == MOST_NESTED_CHOICES {
                return Err(error!(
                    Limit,
                    "tactics call each other more than ", MOST_NESTED_CHOICES, " deep"
                )
                .into());
            }
            let runner = Runner { choices: runner.choices + 1, ..runner };
            choose(&Goal { inner: goal.clone(), scope: runner.scope.clone() }).on(runner, goal)
        })
    }

    /// Any tactic of the language, without a bullet or a final dot. An error's span is in the text.
    pub fn parse(text: &str) -> Result<Tactic, Diagnostic> {
        let (whole, sentence) = (Span::new(0..text.len()), format!("{text}."));
        guarded(whole, || parse_tactic(&sentence).map(drop)).map_err(|error| error.within(whole))?;
        // The tree may be too deep for the stack of whoever drops it, so only the text is kept.
        Ok(Tactic::written(
            move |_| Ok(parse_tactic(&sentence).map_err(|why| error!(Internal, why.message))?),
        ))
    }

    /// Leaves the goal as it is.
    pub fn idle() -> Tactic {
        Tactic::of([], |_, goal| Ok(goal.unchanged()))
    }

    /// Fails with a message.
    pub fn fail(message: &str) -> Tactic {
        let message = message.to_owned();
        Tactic::of([], move |_, _| refuse!(message.clone()))
    }

    /// `self; next`
    #[must_use]
    pub fn then(self, next: Tactic) -> Tactic {
        Tactic::of([self.0.measure(), next.0.measure()], move |runner, goal| {
            self.on(runner, goal)?.then(|goal| next.on(runner, goal))
        })
    }

    /// `self; [first | second | ...]`, which needs a tactic for each goal that this one leaves.
    #[must_use]
    pub fn then_each(self, tactics: impl IntoIterator<Item = Tactic>) -> Tactic {
        let tactics = Vec::from_iter(tactics);
        let parts: Vec<Measure> = tactics.iter().chain([&self]).map(|part| part.0.measure()).collect();
        Tactic::of(parts, move |runner, goal| {
            let derivation = self.on(runner, goal)?;
            if derivation.goals().len() != tactics.len() {
                refuse!("there are ", derivation.goals().len(), " goals, but ", tactics.len(), " tactics");
            }
            derivation.then_each(|position, goal| tactics[position].on(runner, goal))
        })
    }

    /// `self || fallback`. As in a script, that does not recover from a failed solver call or a spent budget.
    #[must_use]
    pub fn or_else(self, fallback: Tactic) -> Tactic {
        Tactic::of([self.0.measure(), fallback.0.measure()], move |runner, goal| {
            or_else(self.on(runner, goal), || fallback.on(runner, goal))
        })
    }

    /// `do? self`: again and again on all that it leaves, for as long as it succeeds.
    #[must_use]
    pub fn repeat(self) -> Tactic {
        Tactic::of([self.0.measure()], move |runner, goal| {
            repeat(goal, (0, None), &mut |goal| self.on(runner, goal))
        })
    }

    /// `run` runs the tactics of the language, in the proof that has this scope.
    pub(crate) fn run(
        &self,
        scope: &Arc<Scope>,
        run: &dyn Fn(&ast::Tactic, &ec_core::Goal) -> Result<Derivation>,
        goal: &ec_core::Goal,
    ) -> Result<Derivation> {
        self.on(Runner { scope, choices: 0, run }, goal)
    }

    /// The tactic of the language that `write` gives.
    pub(super) fn written(write: impl Fn(Home) -> Result<TacticKind> + Send + Sync + 'static) -> Tactic {
        Tactic::of([], move |runner, goal| (runner.run)(&nowhere(write(Some(runner.scope))?), goal))
    }

    fn of(
        parts: impl IntoIterator<Item = Measure>,
        step: impl Fn(Runner, &ec_core::Goal) -> Result<Derivation> + Send + Sync + 'static,
    ) -> Tactic {
        Tactic(Recipe::new(parts, usize::MAX, Arc::new(step)))
    }

    fn on(&self, runner: Runner, goal: &ec_core::Goal) -> Result<Derivation> {
        deep(|| self.0.function()?(runner, goal)).map_err(|error| error.on_goal(goal))
    }
}

impl fmt::Debug for Tactic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Tactic").finish_non_exhaustive()
    }
}

fn parse_tactic(text: &str) -> Result<TacticKind, Diagnostic> {
    let only = sentences(text).next().filter(|sentence| sentence.span.end as usize == text.len());
    match only.map(|sentence| parse(text, &sentence)).transpose().map_err(Diagnostic::syntax)? {
        Some(Command { kind: CommandKind::Tactic(None, tactic), must_fail: None, .. }) => Ok(tactic.node),
        _ => Err(Diagnostic::error(
            Code::Syntax,
            Span::new(0..text.len()),
            "expected one tactic, with no final dot",
        )),
    }
}
