//! The property: under any meaning of a file's abstract items that satisfies its axioms, all its facts are true.

use std::collections::BTreeMap;

use ec_core::{Env, Fact, FactKind, Goal, Mention, Term, Type};
use ec_elab::print::Printer;
use ec_model::{Settings, Verdict, decide};
use ec_script::Copying;

use super::development::Development;
use super::inventory::Inventory;
use super::well_founded;

/// The axioms that a development assumes have names that start with this. The others come with subtypes.
pub const ASSUMED: &str = "assumed";

const STEPS: u64 = 60_000;
/// How many meanings are tried for the abstract items, if there are any.
const MEANINGS: u64 = 3;
const MOST_SHARED_GLOBALS: usize = 3;

/// Where a claim comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    /// A lemma as it was proved.
    Stated,
    Cloned,
    /// From a section.
    Exported,
    /// A lemma at modules.
    Instantiated,
    /// A fact that comes with a definition.
    Defined,
    /// What `subtype` gives.
    Subtype,
    Datatype,
    Exception,
    Recursion,
}

#[derive(Debug, Default)]
pub struct Tally {
    decided: BTreeMap<Subject, u64>,
    undecided: u64,
}

impl Tally {
    pub fn decided(&self, subject: Subject) -> u64 {
        self.decided.get(&subject).copied().unwrap_or(0)
    }

    pub fn count(&mut self, subject: Subject) {
        *self.decided.entry(subject).or_default() += 1;
    }
}

/// Says what is wrong with a finished development, if anything is.
pub fn judge(development: &Development, seed: u64, tally: &mut Tally) -> Result<(), String> {
    let (scope, inventory) = (development.scope(), Inventory::of(development.scope()));
    well_founded::check(scope.env(), &inventory, tally)?;

    let (env, root) = (scope.env(), scope.path());
    let mut facts = Vec::from_iter(env.facts().take_while(|fact| fact.path.root() == root));
    facts.reverse();
    // Those of the prelude are the same each time.
    facts.drain(
        ..Development::new().scope().env().facts().take_while(|fact| fact.path.root() == root).count(),
    );
    let stated = facts.iter().map(|fact| Claim::of(fact, development));
    let derived = development.derived.iter().map(|statement| Claim {
        subject: Some(Subject::Instantiated),
        instances: vec![statement.clone()],
        is_decided: false,
    });
    let mut claims: Vec<Claim> = stated.chain(derived).collect();

    let has_abstract = inventory.operators.iter().any(|op| matches!(op.body, ec_core::OpBody::Abstract))
        || inventory.types.iter().any(|ty| matches!(ty.body, ec_core::TypeBody::Abstract));
    for meaning in 0..if has_abstract { MEANINGS } else { 1 } {
        let verdict = |statement: &Term| verdict(env, statement, &inventory, seed * MEANINGS + meaning);
        for claim in &mut claims {
            if claim.subject.is_none() {
                // What comes before an axiom does not rest on it.
                match claim.instances.as_slice() {
                    [axiom] if matches!(verdict(axiom), Verdict::Holds(_)) => continue,
                    _ => break,
                }
            }
            for statement in &claim.instances {
                match verdict(statement) {
                    Verdict::Fails(findings) => {
                        let statement = Printer::new(scope, env).term(statement);
                        return Err(format!("this is proved, but false: {statement}\n{findings:?}"));
                    }
                    Verdict::Holds(_) | Verdict::HoldsOnSamples(_) => claim.is_decided = true,
                    _ => {}
                }
            }
        }
    }
    for claim in claims {
        match claim.subject {
            Some(subject) if claim.is_decided => tally.count(subject),
            Some(_) => tally.undecided += 1,
            None => {}
        }
    }
    Ok(())
}

struct Claim {
    /// `None` for an axiom that is assumed.
    subject: Option<Subject>,
    /// The statement, at a few types if it has parameters.
    instances: Vec<Term>,
    is_decided: bool,
}

impl Claim {
    fn of(fact: &Fact, development: &Development) -> Claim {
        let subject = match (fact.kind, development.copies.get(&fact.path)) {
            (FactKind::Axiom, _) if fact.path.name().as_str().starts_with(ASSUMED) => None,
            (_, Some(Copying::Clone)) => Some(Subject::Cloned),
            (_, Some(Copying::Section)) => Some(Subject::Exported),
            (_, Some(Copying::Subtype)) => Some(Subject::Subtype),
            (FactKind::Definitional, None) => Some(Subject::Defined),
            (_, None) => Some(Subject::Stated),
        };
        let count = fact.params().len();
        let types = [Type::bool(), Type::unit()].into_iter().take(1 + count);
        Claim {
            subject,
            instances: types.map(|ty| fact.instantiate(&vec![ty; count])).collect(),
            is_decided: false,
        }
    }
}

fn verdict(env: &Env, statement: &Term, inventory: &Inventory, seed: u64) -> Verdict {
    let mut settings = Settings::default();
    (settings.seed, settings.steps, settings.interprets_abstract) = (seed, STEPS, true);
    // A module that shares the variables of the statement has the best chance to falsify it.
    let mentions = statement.mentions();
    settings.shared_globals.clone_from(&inventory.variables);
    settings.shared_globals.sort_by_key(|variable| !mentions.contains(&Mention::Global(*variable)));
    settings.shared_globals.truncate(MOST_SHARED_GLOBALS);
    Goal::new(env, &[], statement.clone()).map_or_else(Verdict::Unknown, |goal| decide(&goal, &settings))
}
