//! Declarations that leave nothing to prove.

use std::sync::Arc;

use ec_core::{Binding, Known, Mention, ModuleBody, Name, OpAttributes, OpDecl, Term, Type, Unifier, Var};
use ec_elab::{Hint, Item, ItemKind, Locate, Scope, SolveHint, Traits, Typer, declare, reject};
use ec_syntax::ast::{self, Ident, Locality, ModulePath, OperatorBody};

use crate::Result;

/// A tag that assumes a property of a distribution, and gives it to some bases of `solve`.
struct DistributionTag {
    tag: &'static str,
    suffix: &'static str,
    property: Known,
    bases: &'static [&'static str],
}

const DISTRIBUTION_TAGS: [DistributionTag; 3] = [
    DistributionTag {
        tag: "lossless",
        suffix: "ll",
        property: Known::IsLossless,
        bases: &["lossless", "random"],
    },
    DistributionTag { tag: "uniform", suffix: "uni", property: Known::IsUniform, bases: &["random"] },
    DistributionTag { tag: "full", suffix: "fu", property: Known::IsFull, bases: &["random"] },
];

pub(super) fn ty(scope: &mut Scope, declaration: &ast::TypeDeclaration, locality: Locality) -> Result<()> {
    let decl = declare::type_declaration(scope, declaration)?;
    scope.define(locality, Traits::default(), |env| env.define_type(decl)).at(declaration.name.span).map(drop)
}

pub(super) fn operator(scope: &mut Scope, operator: &ast::Operator, locality: Locality) -> Result<()> {
    let (mut decl, property) = declare::operator(scope, operator)?;
    if operator.axiomatized_by.is_some() {
        decl.attributes =
            OpAttributes { opaque: true, unfold_at: decl.attributes.unfold_at, ..OpAttributes::default() };
    }
    let params = operator.params.iter().chain(operator.params_after_slash.iter().flatten());
    let arity = params.map(|binder| binder.names.len()).sum();
    for (position, name) in operator.names.iter().enumerate() {
        if position > 0 && !matches!(operator.body, OperatorBody::Abstract) {
            reject!(name.span, "only abstract operators can be declared several at a time");
        }
        let decl = OpDecl { path: scope.path().child(&name.text), ..decl.clone() };
        let traits = Traits { named_params: arity, ..Traits::default() };
        scope.define(locality, traits, |env| env.define_op(decl)).at(name.span)?;
    }
    if let Some(name) = &operator.axiomatized_by {
        let path = scope.path().child(&name.text);
        scope
            .define(locality, axiom_traits(&[]), |env| env.add_defining_equation(path, decl.path, arity))
            .at(name.span)?;
    }
    if let (OperatorBody::Refined { axiom, .. }, Some(property)) = (&operator.body, property) {
        let path = scope.path().child(&axiom.text);
        scope
            .define(locality, axiom_traits(&[]), |env| env.add_axiom(path, decl.params.clone(), property))
            .at(axiom.span)?;
    }
    for known in &DISTRIBUTION_TAGS {
        if let Some(tag) = operator.tags.iter().find(|tag| tag.text == known.tag) {
            assume_of_distribution(scope, &decl, known, tag, locality).at(tag.span)?;
        }
    }
    Ok(())
}

pub(super) fn proc_operator(
    scope: &mut Scope,
    name: &Ident,
    proc: &ast::ProcPath,
    locality: Locality,
) -> Result<()> {
    let proc = Typer::new(scope, scope.env(), &mut Unifier::default()).procedure(proc)?;
    let path = scope.path().child(&name.text);
    let definitions = scope.env_mut().define_semantics(path, &proc)?;
    definitions.into_iter().try_for_each(|definition| {
        scope.add(Item::new(ItemKind::Definition(definition, Traits::default()), locality))
    })
}

pub(super) fn predicate(scope: &mut Scope, predicate: &ast::Predicate, locality: Locality) -> Result<()> {
    define_op(scope, declare::predicate(scope, predicate)?, &predicate.name, locality)
}

pub(super) fn abbreviation(
    scope: &mut Scope,
    abbreviation: &ast::Abbreviation,
    locality: Locality,
) -> Result<()> {
    define_op(scope, declare::abbreviation(scope, abbreviation)?, &abbreviation.name, locality)
}

pub(super) fn exception(scope: &mut Scope, exception: &ast::Constructor, locality: Locality) -> Result<()> {
    define_op(scope, declare::exception(scope, exception)?, &exception.name, locality)
}

pub(super) fn module(scope: &mut Scope, module: &ast::ModuleDefinition, locality: Locality) -> Result<()> {
    let (main, submodules) = declare::module(scope, module)?;
    // An alias of a declared module is unfolded when the section closes. One with parameters cannot be.
    let is_declared = |mention: &Mention| {
        scope.env().declared_modules().any(|local| *mention == Mention::ModuleVar(local.var))
    };
    let locality = match &main.body {
        ModuleBody::Alias(target) if !main.params.is_empty() && target.mentions().iter().any(is_declared) => {
            Locality::Local
        }
        _ => locality,
    };
    scope
        .define(locality, Traits::default(), |env| env.define_module(main, submodules))
        .at(module.name.span)
        .map(drop)
}

pub(super) fn abstract_module(scope: &mut Scope, name: &Ident, ty: &ast::ModuleType) -> Result<()> {
    let bound = Typer::new(scope, scope.env(), &mut Unifier::default()).module_type(ty)?;
    let binding = scope.env_mut().declare_module(Var::fresh(&name.text), bound)?;
    scope.add(Item::new(ItemKind::DeclaredModule(binding), Locality::Declare)).at(name.span)
}

pub(super) fn signature(
    scope: &mut Scope,
    signature: &ast::ModuleTypeDefinition,
    locality: Locality,
) -> Result<()> {
    let decl = declare::signature(scope, signature)?;
    scope
        .define(locality, Traits::default(), |env| env.define_signature(decl))
        .at(signature.name.span)
        .map(drop)
}

pub(super) fn import_variables(scope: &mut Scope, modules: &[ModulePath]) -> Result<()> {
    for path in modules {
        let module = Typer::new(scope, scope.env(), &mut Unifier::default()).module(path)?;
        scope.import_variables(&module);
    }
    Ok(())
}

pub(super) fn axiom_traits(tags: &[Ident]) -> Traits {
    let tags: Arc<[Name]> = tags.iter().map(|tag| Name::new(&tag.text)).collect();
    Traits { axiom_tags: Some(tags), ..Traits::default() }
}

fn define_op(scope: &mut Scope, decl: OpDecl, name: &Ident, locality: Locality) -> Result<()> {
    scope.define(locality, Traits::default(), |env| env.define_op(decl)).at(name.span).map(drop)
}

/// `forall args, property (op args)`
fn assume_of_distribution(
    scope: &mut Scope,
    decl: &OpDecl,
    known: &DistributionTag,
    tag: &Ident,
    locality: Locality,
) -> Result<()> {
    let (domains, range) = decl.ty.uncurried();
    let Some(element) = range.as_distr() else {
        reject!(tag.span, "the tag `", known.tag, "` is only for distributions");
    };
    let variable = |ty: Type| Binding::value(Var::fresh(ty.initial()), ty);
    let args: Vec<Binding> = domains.into_iter().map(variable).collect();
    let distribution = Term::app(decl.generic(), args.iter().filter_map(Binding::term).collect::<Vec<_>>());
    let holds = scope.env().known(known.property, std::slice::from_ref(element), &[distribution]);
    let statement = Term::forall(&args, &holds.map_err(|error| error.with_code(ec_core::Code::Type))?);
    let fact = scope.path().child(format!("{}_{}", decl.path.name(), known.suffix));
    scope.define(locality, axiom_traits(&[]), |env| env.add_axiom(fact, decl.params.clone(), statement))?;

    let locality = if locality == Locality::Global { locality } else { Locality::Local };
    known.bases.iter().try_for_each(|base| {
        let hint = Hint::Solve {
            base: Some(Name::new(base)),
            hints: vec![SolveHint { fact, priority: 0, rigid: false }],
        };
        scope.add(Item::new(ItemKind::Hint(hint), locality))
    })
}
