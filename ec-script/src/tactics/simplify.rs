//! `simplify` and its relatives, and the hints that steer them.

use ec_core::{Delta, Derivation, Env, Goal, Logical, Name, Reduction, RuleOptions, Target};
use ec_elab::{Locate, Namespace};
use ec_logic::or_else;
use ec_syntax::ast::{self, LocalHint, Sign, Simplify, SimplifyHint, Tidy, Unfold};

use super::Engine;
use crate::Result;

impl Engine<'_> {
    pub(super) fn simplify(&self, written: &Simplify, goal: &Goal) -> Result<Derivation> {
        let mut reduction = written.only.as_deref().map_or_else(Reduction::without_delta, only);
        match &written.unfold {
            Unfold::Everything => (reduction.delta, reduction.locals) = (Delta::Transparent, true),
            Unfold::Only(names) => {
                reduction.delta = Delta::WhenApplied;
                for name in names {
                    match name.as_simple().and_then(|name| goal.env().local_named(name.into())) {
                        Some(local) => reduction.forced_locals.push(local.var),
                        None => reduction.forced_ops.push(self.scope().resolve(Namespace::Operator, name)?),
                    }
                }
            }
        }
        let hint = &written.hint;
        if hint.bases.is_empty()
            && hint.base_changes.is_empty()
            && hint.heads.is_none()
            && hint.lemmas.is_empty()
        {
            return Ok(goal.simplify(Target::Conclusion, &reduction)?);
        }
        let hinted = goal.with_reductions_of(&self.with_hint(hint, true, goal.env())?)?;
        let simplified = hinted.then(|goal| goal.simplify(Target::Conclusion, &reduction))?;
        Ok(simplified.then(|after| after.with_reductions_of(goal.env()))?)
    }

    /// `//`, `/=`, `/#` and their combinations. `unfolds` makes `//=` unfold what `/=` does.
    pub(super) fn tidy(&self, tidy: Tidy, target: Target, unfolds: bool, goal: &Goal) -> Result<Derivation> {
        let simplified = |variant: bool, unfolds: bool| {
            let logic =
                if variant == self.context.flags.red_logic { Logical::KeepProducts } else { Logical::Full };
            let delta = if unfolds { Delta::WhenApplied } else { Delta::Never };
            goal.simplify(target, &Reduction { logic, delta, ..Reduction::without_delta() })
        };
        match tidy {
            Tidy::Done => self.trivial(goal),
            Tidy::Simplify { variant } => Ok(simplified(variant, true)?),
            Tidy::SimplifyDone { variant } => simplified(variant, unfolds)?.then(|goal| self.trivial(goal)),
            Tidy::Smt => self.smt(&self.no_lemmas(), goal),
            Tidy::DoneSmt => or_else(self.done(goal), || self.smt(&self.no_lemmas(), goal)),
        }
    }

    /// Changes the user reductions for the rest of this goal's proof.
    pub(super) fn local_hint(&self, hint: &LocalHint, goal: &Goal) -> Result<Derivation> {
        let mut env = goal.env().clone();
        match hint {
            LocalHint::Set(hint) => env = self.with_hint(hint, false, &env)?,
            LocalHint::Clear(Some(base)) if base.text == "default" => {
                env.select_rules(ec_core::RuleSelection {
                    chosen: None,
                    heads: None,
                    ..env.rule_selection().clone()
                });
            }
            LocalHint::Clear(base) => {
                env.forget_reductions(base.as_ref().map(|base| Name::from(&base.text)), self.scope().env())
            }
        }
        Ok(goal.with_reductions_of(&env)?)
    }

    /// The environment under a hint. For `one_call`, `+base` and `-base` also change a chosen list.
    fn with_hint(&self, hint: &SimplifyHint, one_call: bool, env: &Env) -> Result<Env> {
        let (mut env, mut selection) = (env.clone(), env.rule_selection().clone());
        let base = |name: &ast::Ident| Some(Name::from(&name.text));
        if !hint.bases.is_empty() {
            selection.chosen = Some(hint.bases.iter().map(base).collect());
        }
        let bases = selection.chosen.as_mut().filter(|_| one_call).unwrap_or(&mut selection.active);
        for (sign, name) in &hint.base_changes {
            bases.retain(|other| *other != base(name));
            bases.extend((*sign == Sign::Plus).then(|| base(name)));
        }
        if let Some((sign, names)) = &hint.heads {
            let heads = names.iter().map(|name| self.scope().resolve(Namespace::Operator, name));
            selection.heads = Some((*sign == Sign::Plus, heads.collect::<Result<_>>()?));
        }
        for lemma in &hint.lemmas {
            env.add_reduction(None, self.scope().resolve(Namespace::Fact, lemma)?, RuleOptions::default())
                .at(lemma.span)?;
        }
        env.select_rules(selection);
        Ok(env)
    }
}

fn only(listed: &[ast::Reduction]) -> Reduction {
    let has = |reduction| listed.contains(&reduction);
    Reduction {
        beta: has(ast::Reduction::Beta),
        iota: has(ast::Reduction::Iota),
        zeta: has(ast::Reduction::Zeta),
        eta: has(ast::Reduction::Eta),
        modules: has(ast::Reduction::ModPath),
        logic: if has(ast::Reduction::Logic) { Logical::Full } else { Logical::Off },
        ..Reduction::default()
    }
}
