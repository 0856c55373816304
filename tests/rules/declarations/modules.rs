//! Modules, functors and module types. All have the procedures `f` and `g`, so most fit each other.

use ec_core::{Head, Module, ModuleBody, Name, Path};
use ec_elab::Namespace;

use super::author::Author;

/// What a module expression may start with.
#[derive(Clone)]
pub struct Functor {
    pub name: String,
    /// For each parameter, how many parameters it has itself.
    pub params: Vec<usize>,
    has_submodule: bool,
}

/// Each submodule has this name, and so have some aliases.
const SUBMODULE: &str = "Inner";

impl Author {
    pub fn signature(&mut self) {
        let (locality, name) = (self.locality(), self.fresh("Sig"));
        let oracles = ["{ }", "{ O.f }", "{ O.g }", ""];
        let (initialises, f, g) = (self.maybe(20, "* "), self.pick(&oracles), self.pick(&oracles));
        self.propose(&format!(
            "{locality}module type {name} (O : Plain) = {{ proc {initialises}f() : bool {f}  proc g() : bool {g} }}."
        ));
    }

    /// It is sometimes called like a theory, whose modules then have the paths of its submodules.
    pub fn module(&mut self) {
        let name = match self.inventory.theories.last().cloned() {
            Some(theory) if self.chance(30) => theory.path().name().to_string(),
            _ => self.fresh("M"),
        };
        let count = self.pick(&[0, 0, 1, 1, 1, 2]);
        let (written, params) = self.parameters(count);
        let own = if self.chance(60) { vec!["x".to_owned()] } else { Vec::new() };
        let mut items = own.iter().map(|name| format!("var {name} : bool  ")).collect::<String>();
        match self.below(10) {
            0 | 1 => items += &format!("module {SUBMODULE} = {{ {} }}  ", self.procedures(&own, &params)),
            2 => items += &format!("module {SUBMODULE} = {}  ", self.module_expression(0, &params)),
            _ => {}
        }
        items += &match self.chance(10) {
            true => format!("include {}", self.module_expression(0, &params)),
            false => self.procedures(&own, &params),
        };
        self.propose_anyhow(&format!("module {name}{written} = {{ {items} }}."));
    }

    pub fn alias(&mut self) {
        let name = if self.chance(30) { SUBMODULE.to_owned() } else { self.fresh("M") };
        let count = usize::from(self.chance(15));
        let (written, params) = self.parameters(count);
        let in_play = [self.declared_functors(), params].concat();
        let arity = usize::from(self.chance(15));
        let target = match self.chance(25) {
            true => format!("Deaf({})", self.module_expression(0, &in_play)),
            false => self.module_expression(arity, &in_play),
        };
        self.propose_anyhow(&format!("module {name}{written} = {target}."));
    }

    pub fn update(&mut self) {
        let (name, base) = (self.fresh("M"), self.module_expression(0, &[]));
        let variables =
            self.pick(&["", "- var x", "- var x  var x : bool", "- var x  var x : unit", "var y : bool"]);
        let edit = self.maybe(50, "proc f [ 1 + { G.a <- false; } ]");
        self.propose_anyhow(&format!("module {name} = {base} with {{ {variables}  {edit} }}."));
    }

    /// A lemma comes next, and is likely to be about what has just been declared.
    pub fn declaration_and_lemma(&mut self) {
        self.pick(&[Author::signature, Author::module, Author::alias, Author::alias, Author::update])(self);
        self.module_lemma();
    }

    pub fn declared_module(&mut self) {
        let (name, (bound, _)) = (self.fresh("A"), self.bound(&[]));
        self.propose(&format!("declare module {name} <: {bound}."));
    }

    /// A module type with a restriction, and the module type alone.
    pub fn bound(&mut self, in_play: &[Functor]) -> (String, Path) {
        let signature = self.any_signature();
        let signs: &[&str] = self.pick(&[&[][..], &["-"], &["-"], &["-"], &["-", "-"], &["+"], &["+", "-"]]);
        let in_play = [&self.declared_functors(), in_play].concat();
        let areas = Vec::from_iter(signs.iter().map(|sign| match self.below(10) {
            0..=3 => format!("{sign}{}", self.variable()),
            4 => format!("{sign}{}", self.module_expression(1, &in_play)),
            _ => format!("{sign}{}", self.module_expression(0, &in_play)),
        }));
        let restriction = if areas.is_empty() { String::new() } else { format!(" {{{}}}", areas.join(", ")) };
        (format!("{}{restriction}", self.name(Namespace::ModuleType, signature)), signature)
    }

    /// A module with `arity` parameters left, which is likely to mention those `in_play`.
    pub fn module_expression(&mut self, arity: usize, in_play: &[Functor]) -> String {
        self.nested_expression(arity, in_play, 2)
    }

    /// The functor, with arguments for all its parameters.
    pub fn applied(&mut self, functor: &Functor, in_play: &[Functor]) -> String {
        self.with_arguments(functor, 0, in_play, 1)
    }

    pub fn variable(&mut self) -> String {
        let variable = self.pick_recent(&self.inventory.variables.clone()).unwrap();
        match self.chance(40) {
            true => "G.a".to_owned(),
            false => Vec::from_iter(variable.components()[1..].iter().map(|name| name.as_str())).join("."),
        }
    }

    pub fn abstract_functor(&self, name: &str, signature: Path) -> Functor {
        let params = self.env().signature(signature).unwrap().params.iter().map(|(_, ty)| self.arity(*ty));
        Functor { name: name.to_owned(), params: params.collect(), has_submodule: false }
    }

    pub fn arity(&self, signature: Path) -> usize {
        self.env().signature(signature).unwrap().params.len()
    }

    pub fn declared_functors(&self) -> Vec<Functor> {
        let signature = |var| self.env().module_bound(var).unwrap().signature;
        let declared = self.inventory.declared_modules.iter();
        declared
            .map(|binding| self.abstract_functor(binding.var.name().as_str(), signature(binding.var)))
            .collect()
    }

    /// What cannot be global in a section may be local.
    pub fn propose_anyhow(&mut self, step: &str) -> bool {
        self.locality().is_empty() && self.propose(step)
            || self.place.in_section && self.propose(&format!("local {step}"))
    }

    fn any_signature(&mut self) -> Path {
        let all = self.inventory.signatures.clone();
        if self.chance(45) { all[0].path } else { self.pick_recent(&all).unwrap().path }
    }

    fn parameters(&mut self, count: usize) -> (String, Vec<Functor>) {
        let (mut written, mut params) = (String::new(), Vec::new());
        for name in ["X", "Y"].into_iter().take(count) {
            let signature =
                if self.chance(70) { self.inventory.signatures[0].path } else { self.any_signature() };
            written += &format!(" ({name} : {})", self.name(Namespace::ModuleType, signature));
            params.push(self.abstract_functor(name, signature));
        }
        (written, params)
    }

    fn procedures(&mut self, own: &[String], params: &[Functor]) -> String {
        let procedure = |name| {
            let count = self.below(3);
            let code: String = (0..count).map(|_| self.statement(own, params)).collect();
            format!("proc {name}() = {{ var r <- false; {code}return {}; }}", self.operand(own))
        };
        ["f", "g"].map(procedure).join("  ")
    }

    fn statement(&mut self, own: &[String], params: &[Functor]) -> String {
        match self.below(10) {
            0..=2 => format!("{} <- {}; ", self.global(own), self.pick(&["false", "false", "true", "!r"])),
            3 => format!("{} <$ dbool; ", self.global(own)),
            4 | 5 => {
                let operator = self.pick_recent(&self.inventory.operators.clone());
                let operator = operator.map(|op| self.name(Namespace::Operator, op.path)).unwrap_or_default();
                format!("r <- {operator} {}; ", self.variable())
            }
            _ => format!("r <@ {}.{}(); ", self.module_expression(0, params), self.pick(&["f", "f", "g"])),
        }
    }

    fn operand(&mut self, own: &[String]) -> String {
        if self.chance(60) { "r".to_owned() } else { self.global(own) }
    }

    fn global(&mut self, own: &[String]) -> String {
        if !own.is_empty() && self.chance(70) { self.pick(own) } else { self.variable() }
    }

    fn nested_expression(&mut self, arity: usize, in_play: &[Functor], depth: usize) -> String {
        let fits =
            |functor: &Functor| functor.params.len() == arity || depth > 0 && functor.params.len() > arity;
        let [near, far] = [in_play.to_vec(), self.concrete_functors()]
            .map(|all| Vec::from_iter(all.into_iter().filter(fits)));
        let is_near = !near.is_empty() && self.chance(if depth == 2 { 45 } else { 65 });
        match self.pick_recent(if is_near { &near } else { &far }) {
            Some(functor) => self.with_arguments(&functor, arity, in_play, depth),
            None => "Idle".to_owned(),
        }
    }

    fn with_arguments(
        &mut self,
        functor: &Functor,
        arity: usize,
        in_play: &[Functor],
        depth: usize,
    ) -> String {
        let given = &functor.params[..functor.params.len() - arity];
        let args =
            Vec::from_iter(given.iter().map(|arity| self.nested_expression(*arity, in_play, depth - 1)));
        let mut text = functor.name.clone();
        if !args.is_empty() {
            text += &format!("({})", args.join(", "));
        }
        if functor.has_submodule && arity == 0 && self.chance(40) {
            text += &format!(".{SUBMODULE}");
        }
        text
    }

    fn concrete_functors(&self) -> Vec<Functor> {
        let functor = |path: Path| {
            let params =
                self.env().module_params(&Module { head: Head::Concrete(path), args: [].into() }).unwrap();
            let has_submodule = matches!(
                &self.env().module_decl(path).unwrap().body,
                ModuleBody::Structure(items) if items.submodules.contains(&Name::new(SUBMODULE))
            );
            let name = Vec::from_iter(path.components()[1..].iter().map(|name| name.as_str())).join(".");
            Functor { name, params: params.iter().map(|(_, ty)| self.arity(*ty)).collect(), has_submodule }
        };
        self.inventory.modules.iter().map(|decl| functor(decl.path)).collect()
    }
}
