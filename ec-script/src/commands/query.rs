//! `print` and `locate`. A name that means nothing is an answer, not an error.

use ec_core::{Binding, Decl, FactKind, Mem, Module, ModuleBound, Name, Path, StateItem, Unifier, error};
use ec_elab::print::Printer;
use ec_elab::{Hint, Locate, Namespace, Scope, Typer};
use ec_syntax::ast::{Ident, ItemKind, ModulePath, ModuleSegment, Print, QualifiedName};

use crate::Result;

/// The namespaces that hold declarations, with the headings of a `print` that names no kind.
const SECTIONS: [(Namespace, &str); 6] = [
    (Namespace::Type, "type declarations"),
    (Namespace::Operator, "operators, predicates or exceptions"),
    (Namespace::Theory, "theories"),
    (Namespace::Fact, "lemmas or axioms"),
    (Namespace::Module, "modules"),
    (Namespace::ModuleType, "module types"),
];

pub(super) fn print(scope: &Scope, print: &Print) -> Result<String> {
    let printer = Printer::new(scope, scope.env());
    let found = |text: Option<String>, name: &QualifiedName| {
        text.unwrap_or_else(|| format!("nothing is called `{name}`"))
    };
    Ok(match print {
        Print::Item(Some(kind), name) => found(declarations(scope, namespace_of(*kind), name), name),
        Print::Item(None, name) => {
            let declared =
                SECTIONS.map(|(namespace, heading)| (heading, declarations(scope, namespace, name)));
            let others =
                [("procedures", procedure(scope, name)), ("rewrite databases", rewrite_base(scope, name))];
            let sections = declared.into_iter().chain(others);
            found(
                lines(
                    sections.filter_map(|(heading, text)| Some(format!("* In [{heading}]:\n\n{}\n", text?))),
                ),
                name,
            )
        }
        Print::Procedure(name) => found(procedure(scope, name), name),
        Print::RewriteBase(name) => found(rewrite_base(scope, name), name),
        Print::SolveBase(name) => {
            let hints =
                scope.hints().solve(Some(Name::new(&name.text)).filter(|name| name.as_str() != "default"));
            found(facts(scope, hints.iter().map(|hint| hint.fact)), &name.clone().into())
        }
        Print::Glob(path) => {
            let module = Typer::new(scope, scope.env(), &mut Unifier::default()).module(path)?;
            let component = |item: &StateItem| {
                format!("{} : {}", printer.term(&item.read(Mem::Current)), printer.ty(&item.ty()))
            };
            let image = scope.env().module_image(&module).at(path.span)?;
            lines(image.state().iter().map(component)).unwrap_or_else(|| format!("`{path}` uses no global"))
        }
        Print::Axioms => {
            let axioms = scope.env().facts().filter(|fact| fact.kind == FactKind::Axiom);
            let newest_first: Vec<Path> = axioms.map(|fact| fact.path).collect();
            facts(scope, newest_first.into_iter().rev()).unwrap_or_else(|| "there is no axiom".to_owned())
        }
        Print::Hints(kind) => hints(scope, kind.as_ref().map(|kind| kind.text.as_str())),
        Print::Goal(_) => return Err(error!(Type, "no proof is in progress").into()),
    })
}

pub(super) fn locate(scope: &Scope, name: &QualifiedName) -> String {
    let printer = Printer::new(scope, scope.env());
    let mut found = Vec::new();
    scope.visit_items(&mut |item| {
        let ec_elab::ItemKind::Definition(definition, _) = &item.kind else { return };
        for (namespace, path) in definition.decls().map(Decl::key) {
            let mut written = name.qualifier.iter().chain([&name.name]).rev().zip(path.ancestors());
            if written.all(|(part, path)| part == path.name().as_str()) {
                found.push(format!(
                    "{} {path}, written {}",
                    namespace.noun(),
                    printer.name(namespace.into(), path)
                ));
            }
        }
    });
    lines(found).unwrap_or_else(|| format!("nothing is called `{name}`"))
}

/// The declarations of the facts, one after the other.
pub(super) fn facts(scope: &Scope, paths: impl IntoIterator<Item = Path>) -> Option<String> {
    let printer = Printer::new(scope, scope.env());
    let declaration = |path| {
        Some(format!(
            "(* {path} *)\n{}",
            printer.declaration(scope.env().get(ec_core::Namespace::Fact, path)?)
        ))
    };
    lines(paths.into_iter().filter_map(declaration))
}

fn declarations(scope: &Scope, namespace: Namespace, name: &QualifiedName) -> Option<String> {
    let printer = Printer::new(scope, scope.env());
    let in_kernel = match namespace {
        Namespace::Type => ec_core::Namespace::Type,
        Namespace::Operator => ec_core::Namespace::Op,
        Namespace::Fact => ec_core::Namespace::Fact,
        Namespace::Module => ec_core::Namespace::Module,
        Namespace::ModuleType => ec_core::Namespace::Signature,
        _ => return scope.theory(name).ok().map(|theory| printer.theory(theory)),
    };
    let qualifier: Vec<Name> = name.qualifier.iter().map(Name::from).collect();
    let mut paths = scope.candidates(namespace, &qualifier, Name::new(&name.name));
    if namespace == Namespace::Module && paths.is_empty() {
        paths.extend(module(scope, name.qualifier.iter().chain([&name.name]), name).and_then(|module| {
            match module.head {
                ec_core::Head::Concrete(path) => Some(path),
                ec_core::Head::Abstract(_) => None,
            }
        }));
    }
    lines(paths.into_iter().filter_map(|path| Some(printer.declaration(scope.env().get(in_kernel, path)?))))
}

/// That of a functor is shown over the functor's parameters.
fn procedure(scope: &Scope, name: &QualifiedName) -> Option<String> {
    let module = module(scope, name.qualifier.iter(), name)?;
    let params = scope.env().module_params(&module).ok()?;
    let bindings: Vec<Binding> =
        params.iter().map(|(var, ty)| Binding::module(*var, ModuleBound::unrestricted(*ty))).collect();
    let env = scope.env().with_bindings(&bindings);
    let proc = module.apply(params.iter().map(|(var, _)| Module::var(*var))).proc(&name.name);
    env.proc_signature(&proc).ok()?;
    let printer = Printer::new(scope, &env);
    let params: Vec<String> = params
        .iter()
        .map(|(var, ty)| format!("{} : {}", var.name(), printer.name(Namespace::ModuleType, *ty)))
        .collect();
    let heading =
        if params.is_empty() { String::new() } else { format!("(* in functor ({}) *)\n", params.join(", ")) };
    Some(heading + &printer.procedure(&proc))
}

fn module<'n>(
    scope: &Scope,
    parts: impl Iterator<Item = &'n String>,
    name: &QualifiedName,
) -> Option<Module> {
    let segments =
        parts.map(|part| ModuleSegment { name: Ident::new(part, name.span), args: Vec::new() }).collect();
    Typer::new(scope, scope.env(), &mut Unifier::default())
        .module(&ModulePath { segments, span: name.span })
        .ok()
}

fn rewrite_base(scope: &Scope, name: &QualifiedName) -> Option<String> {
    facts(scope, scope.hints().rewrite_base(scope.find(Namespace::RewriteBase, name)?))
}

/// Each hint, as the sentence that gives it.
fn hints(scope: &Scope, kind: Option<&str>) -> String {
    let printer = Printer::new(scope, scope.env());
    let fact = |path: Path| printer.name(Namespace::Fact, path);
    let spaced = |base: Option<Name>| base.map_or_else(String::new, |base| format!(" {base}"));
    let mut sentences = Vec::new();
    for hint in scope.hints().iter() {
        match hint {
            Hint::Rewrite { base, facts } => {
                let base = printer.name(Namespace::RewriteBase, *base);
                sentences
                    .extend(facts.iter().rev().map(|path| ("rewrite", format!(" {base} : {}", fact(*path)))));
            }
            Hint::Solve { base, hints } => {
                sentences.extend(hints.iter().rev().map(|hint| {
                    ("solve", format!(" {}{} : {}", hint.priority, spaced(*base), fact(hint.fact)))
                }))
            }
            _ => {}
        }
    }
    sentences.reverse();
    for rule in scope.env().reductions() {
        let base = rule.base.map_or_else(String::new, |base| format!(" in {base} :"));
        sentences.push(("simplify", format!("{base} {}", fact(rule.fact))));
    }
    let wanted = sentences.into_iter().filter(|(word, _)| kind.is_none_or(|kind| kind == *word));
    lines(wanted.map(|(word, rest)| format!("hint {word}{rest}.")))
        .unwrap_or_else(|| "there is no such hint".to_owned())
}

fn namespace_of(kind: ItemKind) -> Namespace {
    match kind {
        ItemKind::Type => Namespace::Type,
        ItemKind::Operator | ItemKind::Predicate | ItemKind::Exception => Namespace::Operator,
        ItemKind::Lemma => Namespace::Fact,
        ItemKind::Module => Namespace::Module,
        ItemKind::ModuleType => Namespace::ModuleType,
        ItemKind::Theory => Namespace::Theory,
    }
}

fn lines(lines: impl IntoIterator<Item = String>) -> Option<String> {
    lines.into_iter().reduce(|text, line| text + "\n" + &line)
}
