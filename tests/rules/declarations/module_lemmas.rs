//! Lemmas that hold because of what a restriction or a module type says, and their instances.

use ec_core::{Fact, Quantifier, Sort};
use ec_elab::Namespace;

use super::author::Author;
use super::development::DERIVED;
use super::modules::Functor;

/// How many instances of each lemma are proposed at the end.
const INSTANCES: usize = 5;
/// The stem of the lemmas whose hypothesis is that all modules within a bound keep `G.a`.
const SPARES: &str = "spares";

/// A lemma as it was written, so that it can be written again at other modules.
#[derive(Clone)]
pub struct ModuleLemma {
    name: String,
    binders: Vec<Functor>,
    statement: String,
}

impl Author {
    pub fn module_lemma(&mut self) {
        let kind = self.below(12);
        for _ in 0..10 {
            let count =
                if self.inventory.declared_modules.is_empty() { 1 + self.below(2) } else { self.below(2) };
            let (written, binders) = self.binders(count);
            let in_play = [self.declared_functors(), binders.clone()].concat();
            let (stem, statement, tactic) = self.claim(kind, &in_play);
            let name = self.fresh(stem);
            if self.propose_anyhow(&format!("lemma {name}{written} : {statement} by {tactic}.")) {
                return self.module_lemmas.push(ModuleLemma { name, binders, statement });
            }
        }
    }

    /// An earlier lemma at modules that are built from new abstract ones, as a lemma to instantiate again.
    pub fn specialise(&mut self) {
        let Some(general) = self.pick_recent(&self.module_lemmas.clone()) else { return };
        for _ in 0..4 {
            let ((written, binders), mut statement, mut args) =
                (self.binders(1), general.statement.clone(), String::new());
            let in_play = [self.declared_functors(), binders.clone()].concat();
            for binder in &general.binders {
                let module = self.module_expression(binder.params.len(), &in_play);
                // `F(A)` applied to `B` is written `F(A, B)`.
                let open =
                    module.strip_suffix(')').map_or(format!("{module}("), |front| format!("{front}, "));
                statement =
                    statement.replace(&format!("{}(", binder.name), &open).replace(&binder.name, &module);
                args += &format!(" (<: {module})");
            }
            let name = self.fresh(general.name.trim_end_matches(|c: char| !c.is_ascii_alphabetic()));
            if self.propose_anyhow(&format!(
                "lemma {name}{written} : {statement} by exact ({}{args}).",
                general.name
            )) {
                return self.module_lemmas.push(ModuleLemma { name, binders, statement });
            }
        }
    }

    /// Derives instances of each lemma about all modules, in whatever form clones and sections have left it.
    pub fn instantiate_all(&mut self) {
        let general =
            Vec::from_iter(self.inventory.facts.iter().filter(|fact| self.arities(fact).is_some()).cloned());
        if !general.is_empty() {
            // These can use the variables that sections have exported.
            self.module();
            self.module();
        }
        for fact in general {
            let (name, arities) = (self.name(Namespace::Fact, fact.path), self.arities(&fact).unwrap());
            for _ in 0..INSTANCES {
                let count = usize::from(self.chance(30));
                let (written, binders) = self.binders(count);
                let args: String = arities
                    .iter()
                    .map(|arity| format!(" (<: {})", self.module_expression(*arity, &binders)))
                    .collect();
                let premise = if name.contains(SPARES) { " _; 1: by move=> C; proc (G.a)" } else { "" };
                let probe = self.fresh("probe");
                self.propose(&format!(
                    "lemma {probe}{written} : true by have {DERIVED} := {name}{args}{premise}."
                ));
            }
        }
    }

    /// For each module that a fact first quantifies over, how many parameters it has.
    fn arities(&self, fact: &Fact) -> Option<Vec<usize>> {
        let bindings = fact.statement().open_all(Quantifier::Forall).0;
        let arities = Vec::from_iter(bindings.iter().map_while(|binding| match &binding.sort {
            Sort::Module(bound) => Some(self.arity(bound.signature)),
            _ => None,
        }));
        Some(arities).filter(|arities| !arities.is_empty())
    }

    fn binders(&mut self, count: usize) -> (String, Vec<Functor>) {
        let (mut written, mut binders) = (String::new(), Vec::new());
        for _ in 0..count {
            let (name, (bound, signature)) = (self.fresh("A"), self.bound(&binders));
            written += &format!(" ({name} <: {bound})");
            binders.push(self.abstract_functor(&name, signature));
        }
        (written, binders)
    }

    /// The stem of a name, a statement about the last of the abstract modules, and a tactic that may prove it.
    fn claim(&mut self, kind: usize, in_play: &[Functor]) -> (&'static str, String, String) {
        let (adversary, others) = in_play.split_last().unwrap();
        let (subject, proc) = (self.applied(adversary, others), self.pick(&["f", "f", "g"]));
        let name = &adversary.name;
        let keeps =
            |module: &str, invariant: &str| format!("hoare [{module}.{proc} : {invariant} ==> {invariant}]");
        match kind {
            0..=2 => {
                let variable = self.variable();
                ("keeps", keeps(&subject, &variable), format!("proc ({variable}); trivial"))
            }
            3 => {
                let other = self.module_expression(0, others);
                let invariant = format!("glob {other} = s");
                (
                    "apart",
                    format!("forall s, {}", keeps(&subject, &invariant)),
                    format!("move=> s; proc ({invariant}); trivial"),
                )
            }
            4..=6 => {
                let (twin, same) = (self.applied(adversary, others), format!("={{glob {name}}}"));
                let start = if kind == 6 { "true" } else { &same };
                let statement =
                    format!("equiv [{subject}.{proc} ~ {twin}.{proc} : {start} ==> ={{res}} /\\ {same}]");
                ("alike", statement, "proc true; trivial".to_owned())
            }
            7..=9 => {
                let (sign, area) = (self.pick(&["-", "-", "+"]), self.module_expression(0, in_play));
                let witness = if sign == "-" && self.chance(70) {
                    "G".to_owned()
                } else {
                    self.module_expression(0, in_play)
                };
                let keeps = |module: &str| format!("hoare [{module}.g : G.a ==> G.a]");
                let statement =
                    format!("(forall (C <: Plain {{{sign}{area}}}), {}) => {}", keeps("C"), keeps(&witness));
                (SPARES, statement, format!("move=> H; exact (H (<: {witness}))"))
            }
            10 => (
                "reached",
                format!(
                    "forall (s : glob {name}), (forall &m, (glob {name}){{m}} <> s) => equiv [Idle.f ~ Idle.f : true ==> false]"
                ),
                format!(
                    "move=> s H; transitivity Idle.f ((glob {name}){{2}} = s ==> false) (true ==> true) => //; \
                     [by move=> *; exists s | by exfalso => &1 &2; apply (H &2) | by proc]"
                ),
            ),
            _ => {
                let (module, result) = (self.module_expression(0, &[]), self.maybe(50, "!"));
                ("returns", format!("hoare [{module}.{proc} : true ==> {result}res]"), "idtac".to_owned())
            }
        }
    }
}
