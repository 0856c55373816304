//! What follows the colon of `move:`, `case:` and `elim:`, and views.

use ec_core::{
    Argument, Binding, Derivation, Goal, LocalKind, Name, ProofTerm, Term, TermKind, Type, TypeKind, Var,
    refuse,
};
use ec_elab::{Locate, uses};
use ec_logic::{Holes, Occurrences, Product, Search, clear};
use ec_syntax::ast::{self, Formula, FormulaKind, Generalise, GeneraliseItem, Ident, ProofHead};

use super::proof_terms::without_parentheses;
use super::{Engine, local_named, locals_named};
use crate::Result;

impl Engine<'_> {
    /// Moves the items in front of the conclusion; the first may keep an equation with what it replaces.
    pub(super) fn generalise(
        &self,
        items: &Generalise,
        keep_equation: bool,
        goal: &Goal,
    ) -> Result<Derivation> {
        let cleared = clear(goal, &locals_named(goal, &items.clear)?)?;
        items.items.iter().enumerate().rev().try_fold(cleared, |derivation, (index, item)| {
            derivation
                .then_last(|goal| self.item(&item.node, keep_equation && index == 0, goal))
                .at(item.span)
        })
    }

    /// Applies each view in turn to the last goal.
    pub(super) fn views(&self, views: &[ast::ProofTerm], derivation: Derivation) -> Result<Derivation> {
        views
            .iter()
            .try_fold(derivation, |derivation, view| derivation.then_last(|goal| self.view(view, goal)))
    }

    pub(super) fn view(&self, view: &ast::ProofTerm, goal: &Goal) -> Result<Derivation> {
        let top = Var::fresh("_");
        match Product::reduced(goal.env(), goal.conclusion()) {
            None => refuse!("the goal has no assumption to apply a view to"),
            Some(Product::Forall(..)) => {
                ec_logic::eliminate_with(goal, self.draft(goal, Holes::default(), view, false)?).at(view.span)
            }
            Some(Product::Implies(..)) => ec_logic::intro(goal, &[top])?.then(|goal| match view.head {
                ProofHead::Cut(None) => {
                    let draft = self.with_arguments(
                        goal,
                        ec_logic::Draft::hypothesis(goal.env(), top)?,
                        &view.args,
                        false,
                    )?;
                    ec_logic::specialise(goal, top, draft).at(view.span)
                }
                _ => {
                    ec_logic::view(goal, top, self.draft(goal, Holes::default(), view, false)?).at(view.span)
                }
            }),
        }
    }

    fn item(&self, item: &GeneraliseItem, keep_equation: bool, goal: &Goal) -> Result<Derivation> {
        let (chosen, formula) = match item {
            GeneraliseItem::Proof(term) => return self.assert(term, goal),
            GeneraliseItem::Definition(name) => return definition(name, goal),
            GeneraliseItem::Formula(chosen, formula) => (chosen, formula),
        };
        let is_bare = !matches!(formula.node, FormulaKind::Tuple(_));
        let local = simple_name(formula).and_then(|name| goal.env().local_named(name.into()));
        match (local, &formula.node) {
            (Some(local), _)
                if chosen.is_none() && (local.hypothesis().is_some() || is_bare && !keep_equation) =>
            {
                uses::note_local(without_parentheses(formula).span, goal.env(), local.var);
                let generalised = goal.generalise(&[(local.var, local.var.name())], false)?;
                Ok(if is_bare { generalised.then(|goal| clear(goal, &[local.var]))? } else { generalised })
            }
            (_, FormulaKind::Memory(name)) => memory(name, chosen, goal),
            _ => match self.as_proof_term(goal, formula).filter(|_| chosen.is_none() && local.is_none()) {
                Some(term) => self.assert(&term, goal),
                None => self.subterm(formula, chosen, keep_equation, goal),
            },
        }
    }

    fn subterm(
        &self,
        formula: &Formula,
        chosen: &Option<ast::Occurrences>,
        keep_equation: bool,
        goal: &Goal,
    ) -> Result<Derivation> {
        let (env, mut holes) = (goal.env(), Holes::default());
        let pattern = self.pattern(goal, &mut holes, formula, None)?;
        if ec_logic::find_occurrence(env, &mut holes, &pattern, goal.conclusion(), &Search::WIDENING)
            .is_none()
        {
            refuse!("nothing in the goal matches ", holes.resolve(&pattern));
        }
        let value = holes.resolve(&pattern);
        let var = Var::fresh(match simple_name(formula) {
            Some(name) if name.starts_with(|first: char| first.is_alphabetic() || first == '_') => {
                Name::new(name)
            }
            Some(_) => initial(value.ty()),
            None => Name::new("x"),
        });
        let variable = Term::var(var, value.ty().clone());
        let motive =
            ec_logic::abstract_occurrences(env, goal.conclusion(), &value, &variable, &occurrences(chosen))?;
        let relate = if value.ty().is_bool() { Term::iff } else { Term::equal };
        let equation = keep_equation.then(|| relate(value.clone(), variable));
        Ok(ec_logic::abstract_term(goal, var, &Term::assuming(equation, motive), value)?)
    }
}

pub(super) fn occurrences(chosen: &Option<ast::Occurrences>) -> Occurrences {
    match chosen {
        None | Some(ast::Occurrences::All) => Occurrences::All,
        Some(ast::Occurrences::Only(listed)) => Occurrences::Only(listed.clone()),
        Some(ast::Occurrences::Except(listed)) => Occurrences::Except(listed.clone()),
    }
}

/// The name that a formula consists of, if it has no qualifier or type argument.
pub(super) fn simple_name(formula: &Formula) -> Option<&str> {
    match &without_parentheses(formula).node {
        FormulaKind::Name(reference) if reference.type_args.is_none() => reference.name.as_simple(),
        _ => None,
    }
}

fn definition(name: &Ident, goal: &Goal) -> Result<Derivation> {
    let var = local_named(goal, name)?;
    if goal.env().definition(var).is_none() {
        refuse!(var, " is not a local definition");
    }
    Ok(goal.generalise(&[(var, var.name())], true)?.then(|goal| clear(goal, &[var]))?)
}

fn memory(name: &Ident, chosen: &Option<ast::Occurrences>, goal: &Goal) -> Result<Derivation> {
    let old = local_named(goal, name)?;
    let Some(LocalKind::Memory(locals)) =
        goal.env().local(old).map(|local| &local.kind).filter(|_| chosen.is_some())
    else {
        return Ok(ec_logic::generalise(goal, &[old])?);
    };
    let new = Var::fresh(old.name());
    let motive =
        ec_logic::replace_selected(goal.conclusion(), &occurrences(chosen), |term| match term.kind() {
            TermKind::ProgVar(_, memory) | TermKind::Glob(_, memory) if *memory == old.into() => {
                Some(term.with_memory(old, new))
            }
            TermKind::Pr(probability) if probability.initial == old.into() && term.info().is_closed() => {
                Some(Term::probability(&ec_core::Probability {
                    initial: new.into(),
                    ..term.open_probability()?
                }))
            }
            _ => None,
        })?;
    let general = Term::forall(&[Binding::memory(new, locals.clone())], &motive);
    Ok(goal.exact(&ProofTerm::Subgoal(general).apply([Argument::Memory(old)]))?)
}

/// A one-letter name for a value of this type.
fn initial(ty: &Type) -> Name {
    let letter = match ty.kind() {
        TypeKind::Glob(_) => Some('g'),
        TypeKind::Fun(..) => Some('f'),
        TypeKind::Con(path, _) | TypeKind::Alias(path, ..) => {
            path.name().as_str().chars().find(char::is_ascii_alphabetic)
        }
        _ => None,
    };
    Name::from(letter.unwrap_or('x').to_string())
}
