//! `instance ring`, `instance bring` and `instance field`.

use std::sync::Arc;

use ec_core::theory::{Algebra, FieldOperations, RingKind};
use ec_core::{BigInt, Name, OpBody, Term, Type, Unifier, error};
use ec_elab::{Hint, Item, ItemKind, Locate, Scope, Typer, reject};
use ec_syntax::ast::{self, Formula, FormulaKind, Ident, Locality, Reference, Span};

use crate::obligation::by;
use crate::{Error, Obligation, Outcome, Result};

impl Outcome {
    /// Each law is proved before the instance is in force, so `ring` cannot prove its own laws.
    pub(super) fn instance(&mut self, written: &ast::Instance, locality: Locality, span: Span) -> Result<()> {
        let before = self.state.context.clone();
        let algebra = algebra(&before.scope, written)?;
        let name = written.name.as_ref().map(|name| Name::new(&name.text));
        let instance = Arc::new(self.scope().env_mut().add_instance(before.scope.path(), name, algebra)?);
        let is_law = |name: &Ident| instance.laws().iter().any(|law| law.path().name().as_str() == name.text);
        check_names(written.proofs.iter().map(|(name, _)| name), "law", is_law)?;
        for law in instance.laws() {
            let proof = written.proofs.iter().find(|(name, _)| name.text == law.path().name().as_str());
            let mut obligation =
                Obligation::new(law, before.clone(), proof.map_or(span, |(name, _)| name.span))?;
            obligation.tactic = proof.map(|(_, tactic)| by(tactic.clone()));
            self.owe(obligation);
        }
        self.scope().add(Item::new(ItemKind::Hint(Hint::Instance(instance)), locality))
    }
}

fn algebra(scope: &Scope, written: &ast::Instance) -> Result<Algebra> {
    let is_field = written.class.as_simple() == Some("field");
    let kind = kind(written)?;
    if let Some(param) = written.type_params.first() {
        reject!(param.span, "an instance cannot have type parameters");
    }
    let ty = Typer::new(scope, scope.env(), &mut Unifier::default()).closed_type(&written.ty)?;
    let is_operation = |name: &Ident| match name.text.as_str() {
        "rzero" | "rone" | "add" | "opp" | "sub" | "mul" | "expr" => true,
        "ofint" => !ty.same_as(&Type::int()),
        "inv" | "div" => is_field,
        _ => false,
    };
    check_names(written.operators.iter().map(|(name, _)| name), "operation", is_operation)?;

    let optional = |name: &str, domains: &[&Type]| {
        let given = written.operators.iter().find(|(given, _)| given.text == name);
        let expected = Type::curried(domains.iter().copied().cloned(), ty.clone());
        given.map(|(_, reference)| operation(scope, reference, &expected)).transpose()
    };
    let required = |name: &str, domains: &[&Type]| {
        optional(name, domains)?
            .ok_or_else(|| Error::from(error!(Type, "this instance needs the operation ", Name::new(name))))
    };
    let field = || {
        Ok::<_, Error>(FieldOperations { inv: required("inv", &[&ty])?, div: optional("div", &[&ty, &ty])? })
    };
    Ok(Algebra {
        kind,
        zero: required("rzero", &[])?,
        one: required("rone", &[])?,
        add: required("add", &[&ty, &ty])?,
        mul: required("mul", &[&ty, &ty])?,
        opp: optional("opp", &[&ty])?,
        sub: optional("sub", &[&ty, &ty])?,
        exp: optional("expr", &[&ty, &Type::int()])?,
        of_int: optional("ofint", &[&Type::int()])?,
        field: is_field.then(field).transpose()?,
        ty: ty.clone(),
    })
}

fn kind(written: &ast::Instance) -> Result<RingKind> {
    let span = written.class.span;
    match (written.class.as_simple(), &written.moduli) {
        (Some("ring" | "field"), None) => Ok(RingKind::Integer),
        (Some("bring"), None) => Ok(RingKind::Boolean),
        (Some("ring"), Some((coefficients, exponents))) => {
            let [coefficients, exponents] =
                [coefficients, exponents].map(|modulus| modulus.clone().map(BigInt::from));
            let two = BigInt::from(2);
            if coefficients.iter().chain(&exponents).any(|modulus| *modulus < two) {
                reject!(span, "a modulus is at least 2");
            }
            let boolean = coefficients.as_ref() == Some(&two) && exponents.as_ref() == Some(&two);
            Ok(if boolean { RingKind::Boolean } else { RingKind::Modular { coefficients, exponents } })
        }
        (Some("bring" | "field"), Some(_)) => reject!(span, "only a `ring` takes moduli"),
        _ => reject!(span, "an instance is a `ring`, a `bring` or a `field`"),
    }
}

/// An operator of this name and type wins over an abbreviation.
fn operation(scope: &Scope, reference: &Reference, ty: &Type) -> Result<Term> {
    let mut operators = scope.operators(&reference.name);
    operators.retain(|op| {
        op.params.is_empty() && op.ty.same_as(ty) && !matches!(op.body, OpBody::Abbreviation { .. })
    });
    if let ([op], None) = (operators.as_slice(), &reference.type_args) {
        return Ok(op.generic());
    }
    let span = reference.name.span;
    let formula = Formula::new(FormulaKind::Name(reference.clone()), span);
    let term = Typer::new(scope, scope.env(), &mut Unifier::default())
        .closed_formula(&formula, Some(ty))
        .at(span)?;
    match term.as_op() {
        Some((_, _, [])) => Ok(term),
        _ => reject!(span, "an operation must be an operator, and this abbreviates ", term),
    }
}

fn check_names<'n>(
    names: impl Iterator<Item = &'n Ident>,
    noun: &'static str,
    exists: impl Fn(&Ident) -> bool,
) -> Result<()> {
    let mut seen = Vec::new();
    for name in names {
        if !exists(name) {
            reject!(name.span, "this instance has no ", noun, " ", Name::new(&name.text));
        }
        if seen.contains(&&name.text) {
            reject!(name.span, "the ", noun, " ", Name::new(&name.text), " is given twice");
        }
        seen.push(&name.text);
    }
    Ok(())
}
