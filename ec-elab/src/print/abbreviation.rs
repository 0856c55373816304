//! Folds terms back into the abbreviations that they were written with.

use std::mem::discriminant;
use std::rc::Rc;

use ec_core::{Contents, OpBody, OpDecl, Path, Quantifier, Term, TermKind, Type, TypeKind, Var, deep};

use super::context::Context;
use super::operator::Applied;

/// How many nodes one attempt at matching may visit.
const MATCHING_STEPS: usize = 1000;

/// The body of an abbreviation, with its parameters as variables.
pub(super) struct Pattern {
    path: Path,
    type_params: Vec<Var>,
    params: Vec<Var>,
    body: Term,
}

struct Matching<'p> {
    pattern: &'p Pattern,
    types: Vec<Option<Type>>,
    values: Vec<Option<Term>>,
    steps: usize,
}

impl Context<'_> {
    /// The abbreviation that the term is an instance of, or else the operator at its head.
    pub fn as_written(&self, term: &Term) -> Option<Applied> {
        let head = term.as_op();
        let patterns = self.patterns(head.map(|(path, ..)| path));
        let folded = patterns
            .iter()
            .filter(|pattern| Some(pattern.path) != self.unfolded)
            .find_map(|pattern| pattern.fold(term));
        let result = term.ty().clone();
        folded.or_else(|| {
            head.map(|(path, types, args)| Applied {
                path,
                types: types.to_vec(),
                args: args.to_vec(),
                result,
            })
        })
    }

    fn patterns(&self, head: Option<Path>) -> Rc<[Pattern]> {
        let mut known = self.printer.abbreviations.borrow_mut();
        let hints = self.printer.scope.hints();
        known
            .entry(head)
            .or_insert_with(|| hints.abbreviations(head).filter_map(|op| Pattern::of(op)).collect())
            .clone()
    }
}

impl Pattern {
    fn of(op: &OpDecl) -> Option<Pattern> {
        let OpBody::Abbreviation { body, arity, .. } = &op.body else { return None };
        let (bindings, body) =
            body.open_with_vars(Quantifier::Lambda, *arity, |binder| Var::fresh(binder.name));
        let params = bindings.iter().map(|binding| binding.var).collect();
        // A body that is a bare parameter would match its own argument, without end.
        body.as_var().is_none().then(|| Pattern {
            path: op.path,
            type_params: op.params.clone(),
            params,
            body,
        })
    }

    fn fold(&self, term: &Term) -> Option<Applied> {
        let (function, args) = term.as_app();
        let used =
            if self.params.is_empty() { self.body.as_app().1.len().min(args.len()) } else { args.len() };
        let (types, values) = (vec![None; self.type_params.len()], vec![None; self.params.len()]);
        let mut matching = Matching { pattern: self, types, values, steps: 0 };
        matching.term(&self.body, &Term::app(function.clone(), &args[..used])).then_some(())?;
        let mut values = matching.values.into_iter().collect::<Option<Vec<_>>>()?;
        values.extend_from_slice(&args[used..]);
        let types = matching.types.into_iter().collect::<Option<_>>()?;
        Some(Applied { path: self.path, types, args: values, result: term.ty().clone() })
    }
}

impl Matching<'_> {
    fn term(&mut self, pattern: &Term, term: &Term) -> bool {
        self.steps += 1;
        if self.steps > MATCHING_STEPS || !self.ty(pattern.ty(), term.ty()) {
            return false;
        }
        if let Some(index) = self.pattern.params.iter().position(|param| pattern.as_var() == Some(*param)) {
            return term.info().is_closed()
                && self.values[index].get_or_insert_with(|| term.clone()).alpha_eq(term);
        }
        let same_node = match (pattern.kind(), term.kind()) {
            (TermKind::Op(ours, our_types), TermKind::Op(theirs, their_types)) => {
                ours == theirs
                    && our_types.iter().zip(their_types.iter()).all(|(ours, theirs)| self.ty(ours, theirs))
            }
            (TermKind::Proj(_, ours), TermKind::Proj(_, theirs)) => ours == theirs,
            (TermKind::Quant(Quantifier::Lambda, ..), TermKind::Quant(Quantifier::Lambda, ..)) => true,
            (TermKind::Var(ours), TermKind::Var(theirs)) => ours == theirs,
            (
                ours @ (TermKind::App(..)
                | TermKind::Tuple(_)
                | TermKind::If(..)
                | TermKind::Let(..)
                | TermKind::Match(..)),
                theirs,
            ) => discriminant(ours) == discriminant(theirs),
            _ => return pattern.alpha_eq(term),
        };
        let (ours, theirs) = (pattern.unopened_children(), term.unopened_children());
        same_node
            && ours.len() == theirs.len()
            && deep(|| ours.iter().zip(theirs).all(|(ours, theirs)| self.term(ours, theirs)))
    }

    fn ty(&mut self, pattern: &Type, ty: &Type) -> bool {
        self.steps += 1;
        if !pattern.info().has(Contents::TYPE_VAR) {
            return pattern.same_as(ty);
        }
        let (pattern, unfolded) = (pattern.unfolded(), ty.unfolded());
        let same_node = match (pattern.kind(), unfolded.kind()) {
            (TypeKind::Var(var), _) => {
                let index = self.pattern.type_params.iter().position(|param| param == var);
                return index
                    .is_some_and(|index| self.types[index].get_or_insert_with(|| ty.clone()).same_as(ty));
            }
            (TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) => ours == theirs,
            (TypeKind::Tuple(ours), TypeKind::Tuple(theirs)) => ours.len() == theirs.len(),
            (ours, theirs) => matches!((ours, theirs), (TypeKind::Fun(..), TypeKind::Fun(..))),
        };
        let mut parts = pattern.children().zip(unfolded.children());
        same_node
            && self.steps <= MATCHING_STEPS
            && deep(|| parts.all(|(ours, theirs)| self.ty(ours, theirs)))
    }
}
