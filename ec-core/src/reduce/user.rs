//! User reductions: equations, proved or assumed, that simplification applies from left to right.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Reducer;
use super::redex::Contraction;
use crate::term::pairwise;
use crate::{
    Delta, Env, Mention, Name, Path, Quantifier, Reduction, Result, Subst, Term, TermKind, Type, TypeKind,
    Var, deep, error,
};

/// A fact `forall xs, conditions => left = right`, ready to apply.
#[derive(Debug)]
pub struct ReductionRule {
    /// The fact.
    pub fact: Path,
    /// The database that holds it, unless that is the default one.
    pub base: Option<Name>,
    priority: u64,
    head: RuleHead,
    conditions: Vec<Term>,
    left: Term,
    right: Term,
}

/// How a fact is read as a rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RuleOptions {
    /// Rules with a smaller one are tried first.
    pub priority: i64,
    /// Whether the statement's head is unfolded first.
    pub delta: bool,
    /// Whether a formula that is no equation rewrites to `true`. It does in any case.
    pub eqtrue: bool,
}

/// Which rules are in force.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSelection {
    /// The databases in use; `None` is the default one.
    pub active: Vec<Option<Name>>,
    /// If given, the databases used instead.
    pub chosen: Option<Vec<Option<Name>>>,
    /// If given, operators whose rules are the only ones used (`true`), or are not used (`false`).
    pub heads: Option<(bool, Vec<Path>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum RuleHead {
    Op(Path),
    Tuple,
    Proj(usize),
}

#[derive(Clone, Default)]
pub(crate) struct RuleSet {
    by_head: FxHashMap<RuleHead, Arc<[Arc<ReductionRule>]>>,
    /// Those that did not come with a required file, in order.
    pub(crate) own: Vec<Arc<ReductionRule>>,
    pub(crate) selection: RuleSelection,
}

impl Default for RuleSelection {
    fn default() -> RuleSelection {
        RuleSelection { active: vec![None], chosen: None, heads: None }
    }
}

impl Env {
    /// Makes simplification apply a fact.
    pub fn add_reduction(&mut self, base: Option<Name>, fact: Path, options: RuleOptions) -> Result<()> {
        let rule = Arc::new(ReductionRule::compile(self, base, fact, options)?);
        let rules = self.rules_mut();
        rules.insert(&rule);
        rules.own.push(rule);
        Ok(())
    }

    /// Every rule, by the name of its fact.
    pub fn reductions(&self) -> Vec<&ReductionRule> {
        let mut rules: Vec<_> = self.globals.rules.by_head.values().flat_map(|rules| rules.iter()).collect();
        rules.sort_by_cached_key(|rule| (rule.base, rule.fact.components()));
        rules.into_iter().map(Arc::as_ref).collect()
    }

    /// Which rules are in force.
    pub fn rule_selection(&self) -> &RuleSelection {
        &self.globals.rules.selection
    }

    /// Changes which rules are in force.
    pub fn select_rules(&mut self, selection: RuleSelection) {
        self.rules_mut().selection = selection;
    }

    /// Drops the rules of a database that were added since `earlier`.
    pub fn forget_reductions(&mut self, base: Option<Name>, earlier: &Env) {
        let rules = self.rules_mut();
        let mut added = rules.own.split_off(earlier.globals.rules.own.len().min(rules.own.len()));
        for dropped in added.extract_if(.., |rule| rule.base == base) {
            let kept = |all: &Arc<[Arc<ReductionRule>]>| {
                all.iter().filter(|r| !Arc::ptr_eq(r, &dropped)).cloned().collect()
            };
            rules.by_head.entry(dropped.head).and_modify(|all| *all = kept(all));
        }
        rules.own.extend(added);
    }

    pub(crate) fn rules_mut(&mut self) -> &mut RuleSet {
        Arc::make_mut(&mut Arc::make_mut(&mut self.globals).rules)
    }
}

impl RuleSet {
    pub(crate) fn insert(&mut self, rule: &Arc<ReductionRule>) {
        let slot = self.by_head.entry(rule.head).or_default();
        let mut rules = slot.to_vec();
        rules.insert(rules.partition_point(|earlier| earlier.priority <= rule.priority), rule.clone());
        *slot = rules.into();
    }
}

impl RuleHead {
    fn of(term: &Term) -> Option<RuleHead> {
        match term.kind() {
            TermKind::Tuple(_) => Some(RuleHead::Tuple),
            TermKind::Proj(_, index) => Some(RuleHead::Proj(*index)),
            _ => term.as_op().map(|(path, ..)| RuleHead::Op(path)),
        }
    }
}

impl ReductionRule {
    fn compile(env: &Env, base: Option<Name>, path: Path, options: RuleOptions) -> Result<ReductionRule> {
        let invalid =
            |reason: crate::Error| error!(Type, path, " cannot be a simplification rule").because(reason);
        let delta = Reduction {
            delta: if options.delta { Delta::Transparent } else { Delta::Never },
            ..Reduction::default()
        };
        let unfolded = |term: &Term| env.reduce_head(term, &delta).unwrap_or_else(|| term.clone());

        let fact = env.fact(path)?;
        let (bindings, mut rest) = unfolded(fact.statement()).open_all(Quantifier::Forall);
        let mut conditions = Vec::new();
        while let Some((condition, conclusion)) = unfolded(&rest).as_implies() {
            conditions.push(condition.clone());
            rest = conclusion.clone();
        }
        let (left, right) = match unfolded(&rest).as_equation() {
            Some((left, right)) => (left.clone(), right.clone()),
            None => (rest, Term::truth()),
        };

        if bindings.iter().any(|binding| binding.term().is_none()) {
            return Err(invalid(error!(Type, "it quantifies over a memory or a module")));
        }
        let head = RuleHead::of(&left).filter(|_| is_first_order(&left));
        let head = head.ok_or_else(|| invalid(error!(Type, &left, " is not a first-order pattern")))?;
        let determined: Vec<Var> = left.free_vars().iter().filter_map(Mention::var).collect();
        let variables = fact.params().iter().copied().chain(bindings.iter().map(|binding| binding.var));
        if let Some(missing) = variables.into_iter().find(|var| !determined.contains(var)) {
            return Err(invalid(error!(Type, missing, " does not occur in its left-hand side")));
        }
        Ok(ReductionRule {
            fact: path,
            base,
            priority: options.priority.unsigned_abs(),
            head,
            conditions,
            left,
            right,
        })
    }
}

fn is_first_order(pattern: &Term) -> bool {
    let all = |parts: &[Term]| deep(|| parts.iter().all(is_first_order));
    match pattern.kind() {
        TermKind::Var(_) | TermKind::Int(_) | TermKind::Op(..) => true,
        TermKind::App(_, args) => pattern.as_op().is_some() && all(args),
        TermKind::Tuple(items) => all(items),
        TermKind::Proj(tuple, _) => all(std::slice::from_ref(tuple)),
        _ => false,
    }
}

impl Reducer<'_> {
    /// Applies the first rule that matches and whose conditions `decide` reduces to `true`.
    pub(super) fn by_user_rule(&mut self, term: &Term, decide: fn(&mut Self, &Term) -> Term) -> Contraction {
        let set = &self.env.globals.rules;
        let Some((head, rules)) = RuleHead::of(term)
            .filter(|_| self.options.user)
            .and_then(|head| set.by_head.get_key_value(&head))
        else {
            return Contraction::Never;
        };
        if let (RuleHead::Op(path), Some((wanted, listed))) = (head, &set.selection.heads)
            && listed.contains(path) != *wanted
        {
            return Contraction::Never;
        }
        let bases = set.selection.chosen.as_ref().unwrap_or(&set.selection.active);
        let mut in_force =
            bases.iter().flat_map(|base| rules.iter().filter(move |rule| rule.base == *base)).peekable();
        if in_force.peek().is_none() {
            return Contraction::Never;
        }
        let matched = in_force.filter_map(|rule| {
            let mut instance = Instance::default();
            instance.term(&self.env, &rule.left, term).then(|| (rule.clone(), instance.subst))
        });
        for (rule, subst) in matched.collect::<Vec<_>>() {
            if rule.conditions.iter().all(|condition| decide(self, &subst.term(condition)).is_true()) {
                if !self.rules_used.contains(&rule.fact) {
                    self.rules_used.push(rule.fact);
                }
                return Contraction::Done(subst.term(&rule.right));
            }
        }
        Contraction::NeedsParts
    }
}

/// The values of a rule's variables, as matching finds them.
#[derive(Default)]
struct Instance {
    subst: Subst,
    types: Vec<(Var, Type)>,
}

impl Instance {
    fn term(&mut self, env: &Env, pattern: &Term, term: &Term) -> bool {
        if let Some(var) = pattern.as_var() {
            if let Some(earlier) = self.subst.value_of(var) {
                return env.alpha_eq(earlier, term);
            }
            self.subst.bind_value(var, term.clone());
            return self.ty(pattern.ty(), term.ty());
        }
        deep(|| match (pattern.kind(), term.kind()) {
            (TermKind::Op(p, xs), TermKind::Op(q, ys)) => p == q && pairwise(xs, ys, |x, y| self.ty(x, y)),
            (TermKind::App(f, xs), TermKind::App(g, ys)) => {
                self.term(env, f, g) && pairwise(xs, ys, |x, y| self.term(env, x, y))
            }
            (TermKind::Tuple(xs), TermKind::Tuple(ys)) => pairwise(xs, ys, |x, y| self.term(env, x, y)),
            (TermKind::Proj(x, i), TermKind::Proj(y, j)) => i == j && self.term(env, x, y),
            _ => pattern == term,
        })
    }

    fn ty(&mut self, pattern: &Type, ty: &Type) -> bool {
        deep(|| match (pattern.shape(), ty.shape()) {
            (TypeKind::Var(var), _) => match self.types.iter().find(|(bound, _)| bound == var) {
                Some((_, earlier)) => earlier.same_as(ty),
                None => {
                    self.types.push((*var, ty.clone()));
                    self.subst.bind_type(*var, ty.clone());
                    true
                }
            },
            _ if !pattern.info().has(crate::Contents::TYPE_VAR) => pattern.same_as(ty),
            (TypeKind::Con(p, xs), TypeKind::Con(q, ys)) => p == q && pairwise(xs, ys, |x, y| self.ty(x, y)),
            (TypeKind::Tuple(xs), TypeKind::Tuple(ys)) => pairwise(xs, ys, |x, y| self.ty(x, y)),
            (TypeKind::Fun(a, b), TypeKind::Fun(c, d)) => self.ty(a, c) && self.ty(b, d),
            _ => false,
        })
    }
}
