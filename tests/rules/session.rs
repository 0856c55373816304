//! Runs sentences against the bundled library, and gives the kernel's goals, which the stable API does not.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use ec_core::{Dependency, Goal, Path};
use ec_script::{Library, Loader, Proof, Result, Solvers, State};
use ec_syntax::ast::{Command, CommandKind, Ident, Opening, ProverOption};
use ec_syntax::{Span, Spanned};

#[derive(Default)]
pub struct Bundled(HashMap<String, Arc<Library>>);

static LIBRARY: LazyLock<Mutex<Bundled>> = LazyLock::new(Mutex::default);

/// A file, up to some sentence.
#[derive(Clone)]
pub struct Session {
    state: State,
    proof: Option<Proof>,
    solvers: Solvers,
}

impl Session {
    /// The state after `header`, which holds every `require`.
    pub fn new(header: &str) -> Session {
        let mut library = LIBRARY.lock().unwrap();
        let state = library.start(State::new(Path::fresh_root("Fuzz"), false), "");
        Session { state: library.declare(state, header), proof: None, solvers: Solvers::default() }
    }

    /// Allows Z3 a short call with no lemma, or none at all. Without it, a guard stays for the model to decide.
    pub fn with_solver(&self, allowed: bool) -> Session {
        let name = Spanned::new(if allowed { "Z3" } else { "" }.to_owned(), Span::default());
        let overrides = vec![
            ProverOption::Provers(vec![(None, name)]),
            ProverOption::MaxLemmas(Some(0)),
            ProverOption::Timeout(1),
        ];
        Session { solvers: Solvers { overrides, ..Solvers::default() }, ..self.clone() }
    }

    pub fn run(&mut self, text: &str) -> Result<()> {
        for command in commands(text) {
            if let Some(proof) = &mut self.proof {
                proof.run(&command)?;
                continue;
            }
            let outcome = self.state.run(&command, &mut Bundled::default())?;
            self.proof =
                outcome.opens_proof.map(|lemma| Proof::start(&lemma, self.solvers.clone())).transpose()?;
            self.state = outcome.state;
        }
        Ok(())
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn root(&self) -> Path {
        self.state.scope().path()
    }

    pub fn goals(&self) -> &[Goal] {
        self.proof.as_ref().map_or(&[], Proof::goals)
    }

    /// The trusted rules that the proof has used so far.
    pub fn rules(mut self) -> Vec<&'static str> {
        self.run(&"admit. ".repeat(self.goals().len())).unwrap();
        let theorem = self.proof.unwrap().finish().unwrap();
        let rule = |used: &Dependency| {
            if let Dependency::Rule(name) = *used { name.rsplit("::").next() } else { None }
        };
        theorem.dependencies().iter().filter_map(rule).map(|name| name.split('<').next().unwrap()).collect()
    }
}

impl Bundled {
    fn start(&mut self, mut state: State, name: &str) -> State {
        for theory in ["Pervasive", "Tactics", "Logic"].into_iter().take_while(|theory| *theory != name) {
            state.require(&self.theory(theory), None, Some(Opening::Import)).unwrap();
        }
        state
    }

    /// Runs the declarations of a text, and skips its proofs.
    fn declare(&mut self, mut state: State, text: &str) -> State {
        let mut in_proof = false;
        for command in commands(text) {
            if in_proof {
                in_proof = !matches!(command.kind, CommandKind::EndProof(_));
            } else {
                let outcome = state.run(&command, self).unwrap();
                (state, in_proof) = (outcome.state, outcome.opens_proof.is_some());
            }
        }
        state
    }

    fn theory(&mut self, name: &str) -> Arc<Library> {
        if !self.0.contains_key(name) {
            let theory = ec_theories::find(name).unwrap();
            let state =
                self.start(State::new(Path::standard(name), theory.file.ends_with(".eca")).trusted(), name);
            let library = self.declare(state, theory.text).finish().unwrap();
            self.0.insert(name.to_owned(), library);
        }
        self.0[name].clone()
    }
}

impl Loader for Bundled {
    fn load(&mut self, _: Option<&str>, name: &Ident) -> Result<Arc<Library>> {
        Ok(self.theory(&name.text))
    }
}

pub fn commands(text: &str) -> impl Iterator<Item = Command> {
    ec_syntax::sentences(text).map(|sentence| {
        ec_syntax::parse(text, &sentence)
            .unwrap_or_else(|error| panic!("{error:?} in {}", &text[sentence.span.range()]))
    })
}
