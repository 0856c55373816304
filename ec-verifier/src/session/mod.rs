//! Runs sentences one at a time.

mod building;
mod requirer;
mod step;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use ec_script::State;
use ec_syntax::{Span, sentences};
use rpds::VectorSync;

use crate::completion::complete;
use crate::file::{Treatment, describe, unfinished};
use crate::guard::{guarded, with_large_stack};
use crate::load::Files;
use crate::script::{Control, after_exit};
use crate::{Completion, Depth, Diagnostic, FileReport, Goal, Lemma, Source, Verifier};
use step::OpenProof;

/// A file that is being written, one sentence at a time.
///
/// A clone is a fork: it shares all that has been done, and goes its own way, on any thread. Forking and undoing
/// take constant time. A text is accepted, by [`run`](Session::run) and then [`finish`](Session::finish), exactly
/// if [`Verifier::check_source`] accepts it, except that a later `undo` cannot take back an error.
///
/// ```
/// use ec_verifier::{Status, Verifier};
///
/// let mut session = Verifier::default().session("A.ec")?;
/// session.run("lemma both (a b : bool) : a => b => a /\\ b. proof. move=> ha hb; split.")?;
/// assert_eq!(session.goals().len(), 2);
///
/// let mut fork = session.clone();
/// assert!(fork.run("exact hb.").is_err());
/// let reply = fork.run("exact ha. exact hb. qed.")?;
/// assert_eq!(reply.lemmas[0].status, Status::Proved);
///
/// session.undo_to(2);
/// assert_eq!(session.goals().len(), 1);
/// # Ok::<(), ec_verifier::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Session {
    home: Arc<Home>,
    /// The state after each number of steps. Those past `steps` are undone, and wait to be overwritten.
    history: VectorSync<Snapshot>,
    steps: usize,
    depth: Depth,
    has_exited: bool,
}

/// What some sentences have to tell. Its spans are in the text that was run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// Warnings, and the output of commands such as `print`, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// The lemmas whose proofs have ended. The span of one is that of the last sentence of its proof.
    pub lemmas: Vec<Lemma>,
    /// The required files that have been checked on the way.
    pub required: Vec<FileReport>,
}

/// What all the forks of a session have in common.
struct Home {
    verifier: Verifier,
    /// It has no text.
    source: Source,
    treatment: Treatment,
}

#[derive(Clone)]
struct Snapshot {
    /// Inside a proof, the state before its lemma.
    state: State,
    proof: Option<OpenProof>,
    files: Arc<Files>,
}

impl Verifier {
    /// Starts a session at the top of an empty file. The path need not exist: it gives the name of the theory, the
    /// folder in which `require` looks first, and the project.
    ///
    /// A required file is read when the sentence that requires it runs. Its proofs are checked then, unless
    /// [`Options::no_deps`](crate::Options::no_deps) is set.
    pub fn session(&self, path: impl AsRef<Path>) -> Result<Session, Diagnostic> {
        let source = Source::new(path.as_ref(), "");
        let (state, treatment) = requirer::begin(self, &source)?;
        Ok(Session {
            home: Arc::new(Home { verifier: self.clone(), source, treatment }),
            history: VectorSync::new_sync().push_back(Snapshot { state, proof: None, files: Arc::default() }),
            steps: 0,
            depth: self.options().depth,
            has_exited: false,
        })
    }
}

impl Session {
    /// Runs the sentences of a text, up to the first that fails. That one changes nothing; those before it stay.
    ///
    /// An error's span is in the text. To hear what was said before it too, run the [`sentences`](crate::sentences)
    /// one by one.
    pub fn run(&mut self, text: &str) -> Result<Reply, Diagnostic> {
        with_large_stack(|| {
            let mut reply = Reply::default();
            for sentence in sentences(text) {
                if self.has_exited {
                    reply.diagnostics.push(after_exit(sentence.span));
                    break;
                }
                match Control::of(text, &sentence) {
                    Some(Control::Undo(steps)) => self.undo_to(steps),
                    Some(Control::Exit) => self.has_exited = true,
                    None => {
                        self.advance(sentence.span, |session| session.sentence(text, &sentence, &mut reply))?
                    }
                }
            }
            Ok(reply)
        })
    }

    /// How many sentences have been run and not undone. `undo` and `exit` do not count.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Goes back to the state after this many steps, if that is no more than there are, and takes back an `exit`.
    pub fn undo_to(&mut self, steps: usize) {
        (self.steps, self.has_exited) = (self.steps.min(steps), false);
    }

    /// The open goals. A tactic works on the first.
    pub fn goals(&self) -> Vec<Goal> {
        self.now().proof.as_ref().map_or_else(Vec::new, OpenProof::goals)
    }

    /// The name of the lemma whose proof is open, even if no goal is left in it.
    pub fn lemma(&self) -> Option<&str> {
        self.now().proof.as_ref().map(OpenProof::name)
    }

    /// The names of the obligations of a clone that await a `realize`.
    pub fn obligations(&self) -> Vec<String> {
        let state = self.now().proof.as_ref().map_or(&self.now().state, OpenProof::next_state);
        state.pending().map(|obligation| obligation.name.clone()).collect()
    }

    /// The names and keywords that start with `prefix`, which may have qualifiers, in order of name.
    pub fn completions(&self, prefix: &str) -> Vec<Completion> {
        match self.goals().first() {
            Some(goal) => complete(&goal.scope, Some(&goal.inner), prefix),
            None => complete(self.now().state.scope(), None, prefix),
        }
    }

    /// Whether `exit.` has been run, after which no sentence is.
    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    /// Sets how much of the next sentences is checked. It starts as [`Options::depth`](crate::Options::depth), and no
    /// undo changes it. A proof of which any part was skipped ends as [`Status::Unchecked`](crate::Status::Unchecked).
    pub fn set_depth(&mut self, depth: Depth) {
        self.depth = depth;
    }

    /// Checks that the file may end here: that no proof, theory, section or obligation is open.
    pub fn finish(&self) -> Result<(), Diagnostic> {
        let (state, nowhere) = (&self.now().state, Span::default());
        match self.lemma() {
            Some(name) => Err(unfinished(name, nowhere, None)),
            None => guarded(nowhere, || {
                state.finish().map(drop).map_err(|error| describe(state, &error, nowhere))
            }),
        }
    }

    fn now(&self) -> &Snapshot {
        &self.history[self.steps]
    }

    fn advance(
        &mut self,
        span: Span,
        step: impl FnOnce(&Session) -> Result<Snapshot, Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let next = guarded(span, || step(self)).map_err(|mut error| {
            self.home.verifier.advise(&mut error);
            error.within(span)
        })?;
        self.steps += 1;
        if self.steps < self.history.len() {
            self.history.set_mut(self.steps, next);
        } else {
            self.history.push_back_mut(next);
        }
        Ok(())
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Session");
        fields.field("path", &self.home.source.path()).field("steps", &self.steps).finish_non_exhaustive()
    }
}
