//! A meaning for abstract types and operators, if the settings ask for one.
//!
//! A subtype is the values of its carrier that satisfy its predicate. An operator from it to the carrier is the
//! inclusion, and one back to its options the test, so that the axioms that come with it hold.

use std::rc::Rc;

use ec_core::{Known, Subst, Term, Type, TypeBody, error};

use crate::domain::Domain;
use crate::evaluate::Scope;
use crate::model::{Model, Outcome};
use crate::value::{Value, ill_typed};

const MOST_VALUES: u64 = 3;

impl Model<'_> {
    pub fn abstract_domain(&mut self, ty: &Type) -> Outcome<Domain> {
        let Some((path, _)) =
            ty.as_con().filter(|(path, _)| self.settings.interprets_abstract && !path.is_standard())
        else {
            return Err(error!(Unsupported, "the type ", ty, " is abstract").into());
        };
        let Some((carrier, predicate)) = self.as_subtype(ty) else {
            let count = 1 + (self.arbitrary(path.components()) % MOST_VALUES) as usize;
            let values = (0..count).map(|index| Value::Constructed(index, Rc::new([]))).collect();
            return Ok(Domain { values, is_complete: true });
        };
        let (all, predicate) = (self.domain(&carrier)?, self.evaluate(&predicate, &Scope::default())?);
        let mut values = Vec::new();
        for value in &all.values {
            if self.apply(&predicate, value.clone())?.as_bool()? {
                values.push(value.clone());
            }
        }
        // Every type has a value. The axioms of this one then hold only under a false hypothesis.
        if values.is_empty() {
            values.extend(all.values.first().cloned());
        }
        Ok(Domain { values, is_complete: all.is_complete })
    }

    pub fn abstract_value(&mut self, operator: &Term) -> Outcome<Value> {
        let Some((path, ..)) = operator.as_op() else { return ill_typed() };
        if path.is_standard() {
            return Err(error!(Unsupported, "the operator ", path, " is abstract").into());
        }
        match operator.ty().as_fun().and_then(|(from, to)| self.subtype_conversion(from, to)) {
            Some(conversion) => self.evaluate(&conversion, &Scope::default()),
            None => self.arbitrary_value(operator.ty(), path.components()),
        }
    }

    /// The inclusion of a subtype or the test for it, as a function on the carrier, whose values it shares.
    fn subtype_conversion(&self, from: &Type, to: &Type) -> Option<Term> {
        let on = |carrier: &Type, body: &dyn Fn(Term) -> Option<Term>| {
            let var = ec_core::Var::fresh("x");
            Some(Term::lambda(&[(var, carrier.clone())], &body(Term::var(var, carrier.clone()))?))
        };
        if self.as_subtype(from).is_some_and(|(carrier, _)| carrier.same_as(to)) {
            return on(to, &Some);
        }
        let (_, [element]) = to.as_con().filter(|_| to.is(Known::Option))? else { return None };
        let (carrier, predicate) = self.as_subtype(element).filter(|(carrier, _)| carrier.same_as(from))?;
        let known = |symbol, args: &[Term]| self.env.known(symbol, std::slice::from_ref(&carrier), args).ok();
        on(from, &|value| {
            let qualifies = Term::app(predicate.clone(), [value.clone()]);
            Some(Term::if_then_else(qualifies, known(Known::Some, &[value])?, known(Known::None, &[])?))
        })
    }

    fn as_subtype(&self, ty: &Type) -> Option<(Type, Term)> {
        let (path, args) = ty.as_con()?;
        let decl = self.env.type_decl(path).ok()?;
        let TypeBody::Subtype { carrier, predicate } = &decl.body else { return None };
        let subst = Subst::of_types(&decl.params, args);
        Some((subst.ty(carrier), subst.term(predicate)))
    }
}
