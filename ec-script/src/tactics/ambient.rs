//! The tactics of the ambient logic, from their syntax to their arguments.

use ec_core::theory::Instance;
use ec_core::{Derivation, Goal, Name, Path, Quantifier, Reduction, Target, Term, Type, error, refuse};
use ec_elab::Locate;
use ec_logic::algebra::{Field, Ring};
use ec_logic::{Compare, Holes, Progress, Substitution, Theories, or_else};
use ec_syntax::ast::{
    self, Apply, Congr, Formula, Generalise, GeneraliseItem, Ident, ProgressOption, Split, Tactic, TacticKind,
};

use super::{Engine, local_named, locals_named};
use crate::{Result, program_tactics};

impl Engine<'_> {
    pub(super) fn ambient(&self, tactic: &TacticKind, goal: &Goal) -> Result<Derivation> {
        Ok(match tactic {
            TacticKind::Idtac(_) => goal.unchanged(),
            TacticKind::Admit => goal.admit(),
            TacticKind::Assumption => ec_logic::assumption(goal, Compare::Convertible)?,
            TacticKind::Reflexivity => ec_logic::reflexivity(goal, Compare::Convertible)?,
            TacticKind::Trivial => self.trivial(goal)?,
            TacticKind::Left => ec_logic::choose_side(goal, true)?,
            TacticKind::Right => ec_logic::choose_side(goal, false)?,
            TacticKind::Split(Split::Once(None)) => ec_logic::split(goal)?,
            TacticKind::Split(Split::Once(Some(count))) => ec_logic::split_at(goal, *count)?,
            TacticKind::Split(Split::AtLeastOnce) if goal.conclusion().as_and().is_none() => {
                refuse!("the goal is not a conjunction")
            }
            TacticKind::Split(_) => ec_logic::split_all(goal)?,
            TacticKind::Exists(witnesses) => self.exists(witnesses, goal)?,
            TacticKind::Congr(Congr::Once) => ec_logic::congruence(goal)?,
            TacticKind::Congr(Congr::Repeatedly) => ec_logic::congruence_everywhere(goal)?,
            TacticKind::Congr(Congr::Pattern(pattern)) => {
                let mut holes = Holes::default();
                let pattern = self.pattern(goal, &mut holes, pattern, None)?;
                ec_logic::congruence_by_pattern(goal, &holes, &pattern)?
            }
            TacticKind::Move { views, generalise } => {
                self.views(views, self.generalise(generalise, false, goal)?)?
            }
            TacticKind::Clear { all_but: false, names } => {
                ec_logic::clear(goal, &locals_named(goal, names)?)?
            }
            TacticKind::Clear { names, .. } => {
                let kept = locals_named(goal, names)?;
                let removable = goal.env().locals().filter(|local| local.kind != ec_core::LocalKind::Type);
                ec_logic::clear_unused(
                    goal,
                    &removable.map(|local| local.var).filter(|var| !kept.contains(var)).collect::<Vec<_>>(),
                )?
            }
            TacticKind::Case { views, ambient, keep_equation, generalise } => {
                self.case(views, ambient.unwrap_or(false), *keep_equation, generalise, goal)?
            }
            TacticKind::Elim { principle, generalise } => {
                self.generalise(generalise, false, goal)?.then_last(|goal| match principle {
                    Some(name) => {
                        Ok(ec_logic::eliminate_with(goal, self.named(goal, Holes::default(), name, &None)?)?)
                    }
                    None => Ok::<_, crate::Error>(ec_logic::induction(goal)?),
                })?
            }
            TacticKind::Apply(apply) => self.apply(apply, goal)?,
            TacticKind::Rewrite(steps, hypothesis) => self.rewrite(steps, hypothesis.as_ref(), goal)?,
            TacticKind::Subst(variables) => self.subst(variables, goal)?,
            TacticKind::Simplify(simplify) => self.simplify(simplify, goal)?,
            TacticKind::Hint(hint) => self.local_hint(hint, goal)?,
            TacticKind::Change(formula) => goal.change(
                Target::Conclusion,
                self.term(goal, formula, Some(&Type::bool()))?,
                &Reduction::full(),
            )?,
            TacticKind::Progress(options, tactic) => self.progress(options, tactic.as_deref(), goal)?,
            TacticKind::Solve { depth, bases } => {
                let names = bases.iter().flatten().map(|base| Some(Name::from(&base.text)));
                let bases: Vec<_> = names.chain(bases.is_none().then_some(None)).collect();
                ec_logic::solve(goal, &self.solve_hints(&bases), depth.unwrap_or(1))?
            }
            TacticKind::Smt(options) => self.smt(options, goal)?,
            TacticKind::Ring { instance, equations } => {
                self.ring(false, instance.as_ref(), equations, goal)?
            }
            TacticKind::Field { instance, equations } => {
                self.ring(true, instance.as_ref(), equations, goal)?
            }
            TacticKind::Algebra => self.algebra(goal)?,
            TacticKind::Program(tactic) => program_tactics::run(self, tactic, goal)?,
            other => self.forward(other, goal)?,
        })
    }

    /// The lemmas of some bases of `solve`, in the order in which to try them.
    pub fn solve_hints(&self, bases: &[Option<Name>]) -> Vec<(Path, bool)> {
        let mut hints: Vec<_> = bases.iter().flat_map(|base| self.scope().hints().solve(*base)).collect();
        hints.sort_by_key(|hint| hint.priority);
        hints.into_iter().map(|hint| (hint.fact, hint.rigid)).collect()
    }

    pub(super) fn ring(
        &self,
        field: bool,
        name: Option<&Ident>,
        equations: &[Ident],
        goal: &Goal,
    ) -> Result<Derivation> {
        let Some((left, _)) = goal.conclusion().as_equal() else { refuse!("the goal is not an equality") };
        let name = name.map(|name| Name::from(&name.text));
        let named = |instance: &&Instance| name.is_none() || instance.name() == name;
        let Some(instance) = self
            .instances(left.ty())
            .filter(named)
            .find(|found| found.algebra().field.is_some() == field)
            .or_else(|| self.instances(left.ty()).find(named).filter(|_| !field))
        else {
            refuse!(
                "the type ",
                left.ty(),
                if field { " has no such field structure" } else { " has no such ring structure" }
            );
        };
        let ring = Ring { instance, equations: &locals_named(goal, equations)? };
        Ok(if field { goal.apply(&Field(ring)) } else { goal.apply(&ring) }?)
    }

    fn instances(&self, ty: &Type) -> impl Iterator<Item = &Instance> + use<'_> {
        let ty = ty.clone();
        self.scope().hints().instances().filter(move |instance| instance.algebra().ty.same_as(&ty))
    }

    fn algebra(&self, goal: &Goal) -> Result<Derivation> {
        let instance_of = |ty: &Type| {
            self.instances(ty).find(|found| found.algebra().field.is_some()).or(self.instances(ty).next())
        };
        let base = |name| self.scope().hints().rewrite_base(Path::standard("Ring").child(name));
        let theories = Theories {
            instance_of: &instance_of,
            rewrites: base("rw_algebra"),
            injections: base("inj_algebra"),
        };
        Ok(ec_logic::equal_by_algebra(goal, &theories)?)
    }

    fn exists(&self, witnesses: &[ast::Argument], goal: &Goal) -> Result<Derivation> {
        let (env, mut holes, mut body) = (goal.env(), Holes::default(), goal.conclusion().clone());
        let mut arguments = Vec::new();
        for witness in witnesses {
            let opened = env.reduce_until(&holes.resolve(&body), &Reduction::full(), |term| {
                term.open(Quantifier::Exists)
            });
            let Some((binding, rest)) = opened else { refuse!("the goal is not existential") };
            let argument = self.argument(goal, &mut holes, &binding, witness)?;
            body = holes.instantiate(env, &binding, &rest, &argument).at(witness.span)?;
            arguments.push(argument);
        }
        match arguments.iter().map(|argument| holes.resolve_argument(argument)).collect::<Option<Vec<_>>>() {
            Some(arguments) => Ok(goal.witness(&arguments)?),
            None => refuse!("cannot infer all of the witnesses"),
        }
    }

    fn apply(&self, apply: &Apply, goal: &Goal) -> Result<Derivation> {
        let mut derivation = apply
            .generalise
            .as_ref()
            .map_or(Ok(goal.unchanged()), |items| self.generalise(items, false, goal))?;
        if apply.terms.is_empty() {
            derivation = derivation.then_last(ec_logic::apply_top)?;
        }
        for term in &apply.terms {
            derivation =
                derivation.then_last(|goal| self.apply_term(term, apply.hypothesis.as_ref(), goal))?;
        }
        if apply.exact { derivation.then(|goal| self.done(goal)) } else { Ok(derivation) }
    }

    pub(super) fn apply_term(
        &self,
        term: &ast::ProofTerm,
        hypothesis: Option<&Ident>,
        goal: &Goal,
    ) -> Result<Derivation> {
        let draft = self.draft(goal, Holes::default(), term, self.context.flags.implicits)?;
        let applied = match hypothesis {
            Some(name) => ec_logic::apply_in(goal, draft, local_named(goal, name)?),
            None => ec_logic::apply(goal, draft),
        };
        applied.at(term.span)
    }

    fn case(
        &self,
        views: &[ast::ProofTerm],
        ambient: bool,
        keep_equation: bool,
        items: &Generalise,
        goal: &Goal,
    ) -> Result<Derivation> {
        let formula = match &items.items[..] {
            [only] if views.is_empty() => {
                if let GeneraliseItem::Formula(None, formula) = &only.node {
                    Some(formula)
                } else {
                    None
                }
            }
            _ => None,
        };
        if !ambient && goal.conclusion().as_judgement().is_some_and(|judgement| judgement.is_on_statements())
        {
            return match formula.filter(|_| !keep_equation && items.clear.is_empty()) {
                Some(formula) => program_tactics::case(self, formula, goal),
                None => refuse!("on a judgement, `case` takes exactly one formula"),
            };
        }
        let is_inductive = |term: &Term| {
            let decl = term.as_op().and_then(|(path, ..)| goal.env().find_op(path));
            decl.is_some_and(|decl| matches!(decl.body, ec_core::OpBody::Inductive(_)))
        };
        let condition = formula.and_then(|formula| self.term(goal, formula, Some(&Type::bool())).ok());
        let Some(condition) = condition.filter(|condition| !is_inductive(condition)) else {
            let prepared = self.views(views, self.generalise(items, keep_equation, goal)?)?;
            return Ok(prepared.then_last(ec_logic::case)?);
        };
        let reduction = Reduction { iota: true, ..Reduction::beta() };
        let cases = ec_logic::clear(goal, &locals_named(goal, &items.clear)?)?
            .then(|goal| ec_logic::case_on(goal, &condition))?;
        Ok(cases.then(|goal| goal.simplify(Target::Conclusion, &reduction))?)
    }

    fn subst(&self, variables: &[Formula], goal: &Goal) -> Result<Derivation> {
        if variables.is_empty() {
            return Ok(ec_logic::repeat(goal, (0, None), &mut |goal| {
                ec_logic::substitute(goal, Substitution::default())
            })?);
        }
        let variables =
            variables.iter().map(|variable| self.term(goal, variable, None)).collect::<Result<Vec<_>>>()?;
        variables.iter().try_fold(goal.unchanged(), |derivation, variable| {
            let how = Substitution { variable: Some(variable), ..Substitution::default() };
            or_else(derivation.then(|goal| Ok(ec_logic::substitute(goal, how)?)), || {
                refuse!("no hypothesis gives a value for ", variable)
            })
        })
    }

    fn progress(
        &self,
        changes: &[(ProgressOption, bool)],
        tactic: Option<&Tactic>,
        goal: &Goal,
    ) -> Result<Derivation> {
        let user =
            tactic.map(|tactic| move |goal: &Goal| self.tactic(tactic, goal).map_err(|error| error.cause));
        let mut options =
            Progress { tactic: user.as_ref().map(|user| user as ec_logic::Tactic), ..Progress::default() };
        for &(option, on) in changes {
            match option {
                ProgressOption::Split => options.split = on,
                ProgressOption::Solve => options.solve = on,
                ProgressOption::Subst => options.subst = on,
                ProgressOption::Disjunct => options.disjunctions = on,
                ProgressOption::Delta => (options.unfold_to_split, options.unfold_to_case) = (on, on),
                ProgressOption::DeltaSplit => options.unfold_to_split = on,
                ProgressOption::DeltaCase => options.unfold_to_case = on,
            }
        }
        Ok(self.trivial(goal)?.then(|goal| ec_logic::progress(goal, &options))?)
    }
}

pub(super) fn unsupported(tactic: &'static str) -> crate::Error {
    error!(Unsupported, "the tactic ", Name::new(tactic), " is not supported").into()
}
