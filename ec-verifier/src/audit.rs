//! What results rest on.
//!
//! A lemma with a proof rests on what the facts that it uses rest on. A copy, made by a clone or at the end of a
//! section, rests on what its original does, with each axiom replaced by what became of it.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use ec_core::{Decl, Fact, FactKind, Name, Path, deep};
use ec_elab::{CopiedFacts, ItemKind, Theory};
use ec_script::{Copies, Copying};

use crate::load::FileRecord;
use crate::{Lemma, Source, Status};

/// What some lemmas rest on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The lemmas, each with the name of its file's theory in front.
    pub lemmas: Vec<String>,
    /// All that they assume, by kind and then by name.
    pub assumptions: Vec<Assumption>,
}

/// What one proof rests on, where it stands: inside a section, the section's axioms are among its assumptions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LemmaAudit {
    /// The file of the proof.
    pub source: Source,
    /// Its place and status.
    pub lemma: Lemma,
    /// The lemmas and axioms that the proof itself uses, by name, each with the name of its file's theory in front.
    pub uses: Vec<String>,
    /// All that it assumes, by kind and then by name.
    pub assumptions: Vec<Assumption>,
}

/// Something that is relied on without having been proved by the kernel.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Assumption {
    /// Why it is not proved.
    pub kind: AssumptionKind,
    /// The axiom or lemma, with the name of its file's theory in front, or the prover.
    pub name: String,
}

/// The kinds of [`Assumption`], most alarming first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum AssumptionKind {
    /// A lemma whose proof is wrong.
    Failed,
    /// A lemma whose proof is admitted, in whole or in part.
    Admit,
    /// An axiom.
    Axiom,
    /// An axiom of a cloned theory, which the clone does not prove.
    CloneAxiom,
    /// A lemma whose proof was skipped, in whole or in part, as those of the standard library are.
    Unchecked,
    /// A solver.
    Prover,
}

/// What one proof used.
#[derive(Clone)]
pub(crate) struct Basis {
    pub proved: Arc<Fact>,
    pub status: Status,
    pub facts: Vec<Arc<Fact>>,
    pub provers: Vec<Name>,
}

/// Paths do not tell facts apart: a section's lemma keeps its path when it is generalised.
type Identity = *const Fact;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Leaf {
    Fact(AssumptionKind, Identity),
    Prover(Name),
}

type Leaves = Rc<BTreeSet<Leaf>>;

pub(crate) struct Ledger<'l> {
    proofs: HashMap<Identity, &'l Basis>,
    commands: Vec<&'l Copies>,
    /// For each copy, its command and its place there.
    copies: HashMap<Identity, (usize, usize)>,
    /// For each command and original, its place there.
    originals: HashMap<(usize, Identity), usize>,
    known: HashMap<Identity, Leaves>,
    names: HashMap<Identity, ec_core::Path>,
}

impl AssumptionKind {
    /// The name in lower case, with a hyphen between words.
    pub fn as_str(self) -> &'static str {
        match self {
            AssumptionKind::Failed => "failed",
            AssumptionKind::Admit => "admit",
            AssumptionKind::Axiom => "axiom",
            AssumptionKind::CloneAxiom => "clone-axiom",
            AssumptionKind::Unchecked => "unchecked",
            AssumptionKind::Prover => "prover",
        }
    }
}

/// Audits each proof of a run.
pub(crate) fn each_lemma(records: &[FileRecord]) -> Vec<LemmaAudit> {
    let (mut ledger, mut audits) = (Ledger::of(records), Vec::new());
    for record in records {
        for findings in record.slots.iter().filter_map(|slot| slot.get()) {
            let (Some(basis), Some(lemma)) = (&findings.basis, findings.lemmas.first()) else { continue };
            let uses: BTreeSet<String> = basis.facts.iter().map(|fact| fact.path.to_string()).collect();
            audits.push(LemmaAudit {
                source: record.source.clone(),
                lemma: lemma.clone(),
                uses: uses.into_iter().collect(),
                assumptions: ledger.assumptions(std::slice::from_ref(&basis.proved)),
            });
        }
    }
    audits
}

impl<'l> Ledger<'l> {
    pub fn of(records: &'l [FileRecord]) -> Ledger<'l> {
        let slots = records.iter().flat_map(|record| &record.slots);
        let proofs = slots.filter_map(|slot| slot.get()?.basis.as_ref());
        let commands: Vec<&Copies> = records.iter().flat_map(|record| &record.copies).collect();
        let (mut copies, mut originals) = (HashMap::new(), HashMap::new());
        for (command, made) in commands.iter().enumerate() {
            for (place, (original, copy)) in made.facts.0.iter().enumerate() {
                originals.insert((command, Arc::as_ptr(original)), place);
                copies.extend(copy.as_ref().map(|copy| (Arc::as_ptr(copy), (command, place))));
            }
        }
        let proofs = proofs.map(|basis| (Arc::as_ptr(&basis.proved), basis)).collect();
        Ledger { proofs, commands, copies, originals, known: HashMap::new(), names: HashMap::new() }
    }

    /// The facts of a file whose name ends as given or, with no name, the lemmas that the file proves and exports.
    pub fn select(&self, file: &Theory, name: Option<&str>) -> Vec<Arc<Fact>> {
        let mut facts = Vec::new();
        collect_facts(file, &mut facts);
        let Some(name) = name else {
            facts.retain(|fact| self.has_own_proof(fact));
            return facts;
        };
        let is_named = |fact: &Arc<Fact>| is_called(fact.path, name);
        facts.retain(is_named);
        if facts.is_empty() {
            let proved = self.proofs.values().map(|basis| basis.proved.clone());
            facts.extend(proved.filter(|local| local.path.root() == file.path() && is_named(local)));
            facts.sort_by_cached_key(|fact| fact.path.to_string());
        }
        facts
    }

    pub fn assumptions(&mut self, facts: &[Arc<Fact>]) -> Vec<Assumption> {
        let mut leaves = BTreeSet::new();
        facts.iter().for_each(|fact| leaves.extend(self.leaves(fact).iter().copied()));
        let describe = |leaf: &Leaf| match leaf {
            Leaf::Fact(kind, fact) => Assumption { kind: *kind, name: self.names[fact].to_string() },
            Leaf::Prover(name) => Assumption { kind: AssumptionKind::Prover, name: name.to_string() },
        };
        leaves.iter().map(describe).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn has_own_proof(&self, fact: &Arc<Fact>) -> bool {
        self.proofs.contains_key(&Arc::as_ptr(fact))
            || self
                .original(fact)
                .is_some_and(|(how, original)| how == Copying::Section && self.has_own_proof(original))
    }

    fn original(&self, copy: &Arc<Fact>) -> Option<(Copying, &'l Arc<Fact>)> {
        let (command, place) = *self.copies.get(&Arc::as_ptr(copy))?;
        Some((self.commands[command].how, &self.commands[command].facts.0[place].0))
    }

    fn leaves(&mut self, fact: &Arc<Fact>) -> Leaves {
        let identity = Arc::as_ptr(fact);
        if let Some(leaves) = self.known.get(&identity) {
            return leaves.clone();
        }
        self.names.insert(identity, fact.path);
        let leaves =
            Rc::new(deep(|| match (self.proofs.get(&identity), self.copies.get(&identity), fact.kind) {
                (Some(basis), ..) => self.of_proof(basis),
                (_, _, FactKind::Definitional) => BTreeSet::new(),
                (_, Some(&(command, place)), _) => self.of_copy(fact, command, place),
                (_, _, FactKind::Lemma) => [Leaf::Fact(AssumptionKind::Unchecked, identity)].into(),
                (_, _, FactKind::Axiom) => [self.axiom(fact)].into(),
            }));
        self.known.insert(identity, leaves.clone());
        leaves
    }

    fn axiom(&self, fact: &Arc<Fact>) -> Leaf {
        let mut ancestors = std::iter::successors(Some(fact), |fact| Some(self.original(fact)?.1));
        let is_cloned = ancestors.any(|fact| fact.origin().is_some());
        Leaf::Fact(
            if is_cloned { AssumptionKind::CloneAxiom } else { AssumptionKind::Axiom },
            Arc::as_ptr(fact),
        )
    }

    fn of_proof(&mut self, basis: &Basis) -> BTreeSet<Leaf> {
        let flaw = match basis.status {
            Status::Proved => None,
            Status::Admitted => Some(AssumptionKind::Admit),
            Status::Failed => Some(AssumptionKind::Failed),
            Status::Unchecked => Some(AssumptionKind::Unchecked),
        };
        let mut leaves: BTreeSet<Leaf> = basis.provers.iter().copied().map(Leaf::Prover).collect();
        leaves.extend(flaw.map(|kind| Leaf::Fact(kind, Arc::as_ptr(&basis.proved))));
        basis.facts.iter().for_each(|fact| leaves.extend(self.leaves(fact).iter()));
        leaves
    }

    fn of_copy(&mut self, copy: &Arc<Fact>, command: usize, place: usize) -> BTreeSet<Leaf> {
        let Copies { how, facts: CopiedFacts(facts) } = self.commands[command];
        let original = &facts[place].0;
        let inherited = self.leaves(original);
        let mut leaves = BTreeSet::new();
        if inherited.contains(&self.axiom(original)) {
            match (how, copy.kind) {
                (_, FactKind::Lemma) => {
                    return [Leaf::Fact(AssumptionKind::Unchecked, Arc::as_ptr(copy))].into();
                }
                // The axioms of a subtype hold by construction, once it is shown to be inhabited.
                (Copying::Subtype, _) => {
                    let owed = former_axioms(facts).filter(|fact| fact.kind == FactKind::Lemma);
                    owed.for_each(|fact| leaves.extend(self.leaves(fact).iter()));
                    return leaves;
                }
                _ => return [self.axiom(copy)].into(),
            }
        }
        // The original may have used an axiom of a subtype, which left no trace, and which this clone has to prove.
        for (axiom, became) in facts[..place].iter().filter(|(axiom, _)| axiom.kind == FactKind::Axiom) {
            if let Some(became) = became.as_ref().filter(|became| became.kind == FactKind::Lemma)
                && *how == Copying::Clone
                && !self.leaves(axiom).contains(&self.axiom(axiom))
            {
                leaves.extend(self.leaves(became).iter());
            }
        }
        for leaf in inherited.iter() {
            let within = match leaf {
                Leaf::Fact(kind, fact) => self.originals.get(&(command, *fact)).map(|place| (*kind, *place)),
                Leaf::Prover(_) => None,
            };
            match within {
                Some((AssumptionKind::Axiom | AssumptionKind::CloneAxiom, place)) => {
                    facts[place].1.iter().for_each(|became| leaves.extend(self.leaves(became).iter()));
                }
                // A proof that was not run may have used any axiom before it.
                Some((AssumptionKind::Unchecked, place)) => {
                    leaves.insert(*leaf);
                    former_axioms(&facts[..place])
                        .for_each(|became| leaves.extend(self.leaves(became).iter()));
                }
                _ => leaves.extend([*leaf]),
            }
        }
        leaves
    }
}

/// What became of the axioms.
fn former_axioms(facts: &[(Arc<Fact>, Option<Arc<Fact>>)]) -> impl Iterator<Item = &Arc<Fact>> {
    facts
        .iter()
        .filter(|(original, _)| original.kind == FactKind::Axiom)
        .filter_map(|(_, copy)| copy.as_ref())
}

fn collect_facts(theory: &Theory, facts: &mut Vec<Arc<Fact>>) {
    for item in theory.items() {
        match &item.kind {
            ItemKind::Theory(inner) => deep(|| collect_facts(inner, facts)),
            ItemKind::Definition(definition, _) => {
                if let Decl::Fact(fact) = definition.main() {
                    facts.push(fact.clone());
                }
            }
            _ => {}
        }
    }
}

/// Whether `name`, which may have qualifiers, is the end of the path.
pub(crate) fn is_called(path: Path, name: &str) -> bool {
    format!(".{path}").ends_with(&format!(".{name}"))
}
