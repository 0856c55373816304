//! Declarations of operators, predicates, abbreviations and exceptions, and the statements of lemmas.
//!
//! Type parameters that are not listed are ordered by first use, in the order in which these functions look
//! at the parts of a declaration. Scripts depend on that order wherever they give type arguments.

use ec_core::{
    Binding, Contents, Name, OpAttributes, OpBody, OpDecl, Path, Quantifier, Subst, Term, Type, Unifier, Var,
    error, inductive_body,
};
use ec_syntax::ast::{self, Ident, OperatorBody, PredicateBody, Span};

use super::cases;
use crate::typer::{Draft, distinct};
use crate::{Result, Scope, Typer, reject};

/// The operator under its first name, and the property that `{ t | property }` gives it.
pub fn operator(scope: &Scope, operator: &ast::Operator) -> Result<(OpDecl, Option<Term>)> {
    let Some(name) = operator.names.first() else {
        return Err(error!(Type, "an operator needs a name").into());
    };
    let path = scope.path().child(&name.text);
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, operator.type_params.as_deref())?;
    let result = typer.optional_type(operator.result_type.as_ref())?;
    let args =
        typer.value_binders(operator.params.iter().chain(operator.params_after_slash.iter().flatten()))?;
    let ty = function_type(&args, result.clone());
    let unfold_at =
        operator.params_after_slash.as_ref().map(|_| operator.params.iter().map(|b| b.names.len()).sum());
    let attributes = OpAttributes { unfold_at, ..attributes(&operator.tags) };
    let declared = |typer: &Typer, body| declared(typer, (path, name.span), &ty, body, attributes);

    let (decl, property) = match &operator.body {
        OperatorBody::Abstract => (declared(&typer, OpBody::Abstract)?, None),
        OperatorBody::Formula(formula) => {
            let body = typer.infer(formula, Some(&result))?;
            (declared(&typer, OpBody::Plain(typer.finish(Draft::lambda(args, body), formula.span)?))?, None)
        }
        OperatorBody::Cases(cases) => {
            let itself = (Var::fresh(path.name()), ty.clone());
            let rows = cases::Rows::infer(&mut typer, cases, &args, &itself, &result)?;
            let mut decl = declared(&typer, OpBody::Abstract)?;
            decl.body = rows.into_body(&typer, &args, (itself.0, decl.generic()), name.span)?;
            (decl, None)
        }
        OperatorBody::Refined { property, .. } => {
            let value = Var::fresh(path.name());
            typer.bind(Binding::value(value, result));
            let holds = typer.infer(property, Some(&Type::bool()))?;
            let decl = declared(&typer, OpBody::Abstract)?;
            let args: Vec<Binding> =
                typer.builder().typed(&args).into_iter().map(|(x, ty)| Binding::value(x, ty)).collect();
            let applied =
                Term::app(decl.generic(), args.iter().filter_map(Binding::term).collect::<Vec<_>>());
            let holds = typer.finish(holds, property.span)?.with_value(value, applied);
            (decl, Some(Term::forall(&args, &holds)))
        }
    };
    if operator.is_const
        && (decl.ty.as_fun().is_some() || matches!(decl.ty.shape(), ec_core::TypeKind::Var(_)))
    {
        reject!(
            name.span,
            "a constant cannot have the type ",
            decl.ty,
            ", which may be a function's: use `op`"
        );
    }
    Ok((decl, property))
}

/// A predicate, plain or inductive.
pub fn predicate(scope: &Scope, predicate: &ast::Predicate) -> Result<OpDecl> {
    let path = scope.path().child(&predicate.name.text);
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, predicate.type_params.as_deref())?;
    let args = typer.value_binders(&predicate.params)?;
    let mut ty = function_type(&args, Type::bool());
    let body = match &predicate.body {
        PredicateBody::Abstract(domains) => {
            ty = function_type(&args, Type::curried(typer.types(domains)?, Type::bool()));
            OpBody::Abstract
        }
        PredicateBody::Formula(formula) => {
            let body = typer.infer(formula, Some(&Type::bool()))?;
            OpBody::Plain(typer.finish(Draft::lambda(args, body), formula.span)?)
        }
        PredicateBody::Inductive(cases) => inductive(&mut typer, path, &args, cases)?,
    };
    let attributes = OpAttributes { predicate: true, ..attributes(&predicate.tags) };
    declared(&typer, (path, predicate.name.span), &ty, body, attributes)
}

/// An abbreviation.
pub fn abbreviation(scope: &Scope, abbreviation: &ast::Abbreviation) -> Result<OpDecl> {
    let ast::Abbreviation { name, printing, type_params, params, result_type, body } = abbreviation;
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, type_params.as_deref())?;
    let args = typer.value_binders(params)?;
    let result = typer.optional_type(result_type.as_ref())?;
    let draft = typer.as_expression(|typer| typer.check(body, &result))?;
    let (ty, arity) = (function_type(&args, result), args.len());
    let expansion = typer.finish(Draft::lambda(args, draft), body.span)?;
    if *printing
        && expansion.open_with_vars(Quantifier::Lambda, arity, |b| Var::fresh(b.name)).1.as_var().is_some()
    {
        reject!(body.span, "an abbreviation of a variable would match every term: add `[-printing]`");
    }
    let body = OpBody::Abbreviation { body: expansion, arity, printable: *printing };
    declared(&typer, (scope.path().child(&name.text), name.span), &ty, body, OpAttributes::default())
}

/// Checks a `notation`. As in EasyCrypt, it declares nothing.
pub fn notation(scope: &Scope, notation: &ast::Notation) -> Result<()> {
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, notation.type_params.as_deref())?;
    distinct("variable", notation.bound.iter().map(|(name, _)| name))?;
    let bound = notation.bound.iter().map(|(name, ty)| Ok((&name.text, typer.optional_type(ty.as_ref())?)));
    let bound: Vec<(&String, Type)> = bound.collect::<Result<_>>()?;
    let mut args = Vec::new();
    for param in &notation.params {
        let domain = |used: &Ident| match bound.iter().find(|(name, _)| **name == used.text) {
            Some((_, ty)) => Ok(ty.clone()),
            None => reject!(used.span, Name::new(&used.text), " is not a variable that the notation binds"),
        };
        let domains: Vec<Type> = param.depends_on.iter().map(domain).collect::<Result<_>>()?;
        args.push((
            Var::fresh(&param.name.text),
            Type::curried(domains, typer.optional_type(param.ty.as_ref())?),
        ));
    }
    typer.bind_values(&args);
    let result = typer.optional_type(notation.result_type.as_ref())?;
    let body = typer.as_expression(|typer| typer.check(&notation.body, &result))?;
    typer.finish(Draft::lambda(args, body), notation.body.span).map(drop)
}

/// An exception.
pub fn exception(scope: &Scope, exception: &ast::Constructor) -> Result<OpDecl> {
    let mut unifier = Unifier::default();
    let mut typer = Typer::new(scope, scope.env(), &mut unifier);
    let ty = Type::curried(typer.types(&exception.args)?, Type::exn());
    let path = scope.path().child(&exception.name.text);
    declared(&typer, (path, exception.name.span), &ty, OpBody::Exception, OpAttributes::default())
}

/// The type parameters of an axiom or lemma, and what it says, its binders included.
pub fn statement(scope: &Scope, lemma: &ast::Lemma) -> Result<(Vec<Var>, Term)> {
    if let Some(name) = lemma.memory_predicates.first() {
        return Err(crate::Error::from(error!(
            Unsupported,
            "a lemma cannot quantify over predicates on memories"
        ))
        .at(name.span));
    }
    let mut unifier = Unifier::default();
    let mut typer = Typer::for_declaration(scope, &mut unifier, lemma.type_params.as_deref())?;
    let draft = match lemma.binders.is_empty() {
        true => typer.infer(&lemma.statement, Some(&Type::bool()))?,
        false => typer.quantified(Quantifier::Forall, &lemma.binders, &lemma.statement)?,
    };
    Ok((typer.type_params(), typer.finish(draft, lemma.statement.span)?))
}

/// The right side of `op f x <- body` in a clone, and its type parameters. `f` has the type `ty` over
/// `params`, which the override takes over if it has none of its own.
pub fn operator_override(
    scope: &Scope,
    (params, ty): (&[Var], &Type),
    written: &ast::OverrideBody,
) -> Result<(Vec<Var>, Term)> {
    let span = written.body.span;
    let elaborate = |guided: bool| -> Result<(Vec<Var>, Term)> {
        let mut unifier = Unifier::default();
        let mut typer = Typer::for_declaration(scope, &mut unifier, written.type_params.as_deref())?;
        let result = typer.optional_type(written.result_type.as_ref())?;
        let args = typer.value_binders(&written.params)?;
        let found = function_type(&args, result.clone());
        let fit = |typer: &mut Typer| {
            let own =
                Some(typer.type_params()).filter(|own| !own.is_empty()).unwrap_or_else(|| params.to_vec());
            if own.len() != params.len() {
                reject!(
                    span,
                    "the operator has ",
                    params.len(),
                    " type parameters, but this has ",
                    own.len()
                );
            }
            let types: Vec<Type> = own.iter().copied().map(Type::var).collect();
            typer.unify(&found, &Subst::of_types(params, &types).ty(ty), span).map(|()| own)
        };
        if guided {
            fit(&mut typer)?;
        }
        let body = typer.infer(&written.body, Some(&result))?;
        Ok((fit(&mut typer)?, typer.finish(Draft::lambda(args, body), span)?))
    };
    elaborate(false).or_else(|error| if error.ambiguous { elaborate(true) } else { Err(error) })
}

fn inductive(
    typer: &mut Typer,
    path: Path,
    args: &[(Var, Type)],
    cases: &[ast::InductiveCase],
) -> Result<OpBody> {
    distinct("case", cases.iter().map(|case| &case.name))?;
    let infer = |case: &ast::InductiveCase| {
        typer.nested(|typer| {
            let bindings = typer.binders(&case.binders)?;
            let premises = case.premises.iter().map(|premise| typer.infer(premise, Some(&Type::bool())));
            Ok((bindings, premises.collect::<Result<Vec<Draft>>>()?))
        })
    };
    let drafts: Vec<_> = cases.iter().map(infer).collect::<Result<_>>()?;
    let mut clauses = Vec::new();
    for (case, (bindings, premises)) in cases.iter().zip(drafts) {
        let premises = premises
            .into_iter()
            .zip(&case.premises)
            .map(|(draft, premise)| typer.finish(draft, premise.span));
        clauses.push((
            Name::new(&case.name.text),
            typer.builder().bindings(&bindings),
            premises.collect::<Result<_>>()?,
        ));
    }
    Ok(inductive_body(path, typer.builder().typed(args), clauses))
}

fn declared(
    typer: &Typer,
    (path, span): (Path, Span),
    ty: &Type,
    body: OpBody,
    attributes: OpAttributes,
) -> Result<OpDecl> {
    let ty = typer.builder().ty(ty);
    if ty.info().has(Contents::TYPE_META) {
        reject!(span, "the type of ", path.name(), " cannot be inferred beyond ", ty, ": add an annotation");
    }
    Ok(OpDecl { path, params: typer.type_params(), ty, body, attributes })
}

fn function_type(args: &[(Var, Type)], result: Type) -> Type {
    Type::curried(args.iter().map(|(_, ty)| ty.clone()), result)
}

fn attributes(tags: &[Ident]) -> OpAttributes {
    let has = |wanted: &str| tags.iter().any(|tag| tag.text == wanted);
    let smt_opaque = has("smt_opaque") || has("nosmt");
    OpAttributes {
        opaque: has("opaque"),
        smt_opaque,
        smt_inline: has("smt_inline"),
        ..OpAttributes::default()
    }
}
