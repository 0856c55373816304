//! Terms that first-order logic cannot express. Each becomes a function of the variables that it captures.

use ec_core::{Binding, Known, MemType, Mention, Quantifier, Result, Subst, Term, TermKind, Type, Var, deep};

use super::Translator;
use crate::query::{Expr, Symbol};

impl Translator<'_> {
    /// A judgement or a statement about all modules, of which the solver learns nothing.
    pub(super) fn opaque(&mut self, term: &Term) -> Result<Expr> {
        let captured = self.captured(term);
        let (symbol, _) = self.closure_symbol("opaque", &captured, term, term.ty())?;
        Ok(Expr::apply(&symbol, self.values_of(&captured)))
    }

    pub(super) fn lambda(&mut self, lambda: &Term) -> Result<Expr> {
        let skeleton = self.skeleton(lambda)?;
        let (params, body) = skeleton.open_all(Quantifier::Lambda);
        self.function(&skeleton, lambda.ty(), &params, &body)
    }

    /// A formula as a predicate on one of its memories.
    pub(super) fn event(&mut self, memory: Var, event: &Term) -> Result<Expr> {
        let closed = Term::forall(&[Binding::memory(memory, MemType::default())], event);
        let skeleton = self.skeleton(&closed)?;
        let (params, body) = skeleton.open_with_vars(Quantifier::Forall, 1, |binder| Var::fresh(binder.name));
        self.function(&skeleton, &Type::fun(self.memory.clone(), Type::bool()), &params, &body)
    }

    fn function(&mut self, skeleton: &Term, ty: &Type, params: &[Binding], body: &Term) -> Result<Expr> {
        let captured = self.captured(skeleton);
        let (symbol, is_new) = self.closure_symbol("lambda", &captured, skeleton, ty)?;
        if is_new {
            // The definition is a fact of its own, which binds new variables for the captured ones.
            let (mut generic, mut renaming) = (Vec::new(), Subst::new());
            for old in &captured {
                let new = Binding { var: Var::fresh(old.var.name()), sort: old.sort.clone() };
                renaming.rename_var(old.var, &new);
                generic.push(self.typed(&new));
            }
            let (mut bindings, values) = self.bind(&generic)?;
            let params: Vec<_> = params.iter().map(|param| self.typed(param)).collect();
            let (own, args) = self.bind(&params)?;
            bindings.extend(own);
            let call = self.apply(Expr::apply(&symbol, values), ty, args)?;
            let body = self.term(&renaming.term(body))?;
            self.query.facts.push(call.defined_as(bindings, body));
        }
        Ok(Expr::apply(&symbol, self.values_of(&captured)))
    }

    /// The binder with a variable for each part that does not depend on it, so that a function in a lemma
    /// and its instance in the goal get the same symbol.
    fn skeleton(&mut self, term: &Term) -> Result<Term> {
        self.spend()?;
        let (head, _) = term.as_app();
        let keep = matches!(head.kind(), TermKind::Op(..));
        let mut first = true;
        term.try_map_children(|child| {
            let is_operator = std::mem::take(&mut first) && keep;
            if is_operator || is_literal(child) || matches!(child.kind(), TermKind::Judgement(_)) {
                return Ok(child.clone());
            }
            if !child.info().is_closed() {
                return deep(|| self.skeleton(child));
            }
            let (var, value) = (Var::fresh("part"), self.term(child)?);
            self.bound.insert(var, (value, child.ty().clone()));
            Ok(Term::var(var, child.ty().clone()))
        })
    }

    /// The variables of a term that the query binds.
    pub(super) fn captured(&self, term: &Term) -> Vec<Binding> {
        let binding = |mention| match mention {
            Mention::Value(var, _) => Some(Binding::value(var, self.bound.get(&var)?.1.clone())),
            Mention::Memory(var) if self.bound.contains_key(&var) => {
                Some(Binding::memory(var, MemType::default()))
            }
            _ => None,
        };
        term.free_vars().into_iter().filter_map(binding).collect()
    }

    fn values_of(&self, vars: &[Binding]) -> Vec<Expr> {
        vars.iter().filter_map(|binding| Some(self.bound.get(&binding.var)?.0.clone())).collect()
    }

    /// The symbol for `term` as a function of `captured`, and whether it is new.
    fn closure_symbol(
        &mut self,
        hint: &str,
        captured: &[Binding],
        term: &Term,
        ty: &Type,
    ) -> Result<(Symbol, bool)> {
        // The witness records the type, which tells an event from a quantified formula.
        let tagged = Term::tuple([term.clone(), Term::witness(ty.clone())]);
        let key = Term::forall(captured, &Term::equal(tagged.clone(), tagged));
        let hash = key.info().alpha_hash();
        if let Some((_, symbol)) =
            self.closures.get(&hash).into_iter().flatten().find(|(k, _)| k.alpha_eq(&key))
        {
            return Ok((symbol.clone(), false));
        }
        let domain: Vec<Type> = captured.iter().map(|binding| self.typed(binding).1).collect();
        let symbol = self.declare(hint, &domain, ty)?;
        self.closures.entry(hash).or_default().push((key, symbol.clone()));
        Ok((symbol, true))
    }
}

fn is_literal(term: &Term) -> bool {
    term.as_bool().is_some() || term.as_unary(Known::FromInt).unwrap_or(term).as_int().is_some()
}
