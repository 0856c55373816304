//! Programs that are alike, up to the names of variables and dead code.

use ec_core::analysis::{AbstractProc, ConcreteProc, Effects, Footprint, Location, ProcDefinition};
use ec_core::{Assertion, Env, Goal, Lvalue, Mem, Proc, ProgVar, Result, Rule, Stmt, Term, deep, refuse};
use ec_phl::Spec;
use ec_phl::support::{Claim, equiv, same_interface};

use super::Equalities;
use super::adversary::starts_afresh;

/// Works out, backwards, which equalities `E'` make two similar programs establish the equalities `E`.
///
/// ```text
///   the hints that were needed    {P} c ~ d {E' /\ I}              the hints that were needed
///   -------------------------------------------------    ---------------------------------------------------
///              {P} c; c' ~ d; d' {E /\ I}                {={arg} /\ E' /\ I} f ~ g {={res} /\ E /\ I}
/// ```
///
/// `c'` and `d'` are the longest similar ends that write nothing that `I` reads.
pub struct Similar {
    /// `E`
    pub equalities: Equalities,
    /// `I`, on the globals.
    pub invariant: Assertion,
    /// What to assume of procedures that are not similar.
    pub hints: Vec<Hint>,
}

/// Equalities that a pair of procedures keeps. A premise asks for the proof, if it is needed.
#[derive(Clone)]
pub struct Hint {
    /// The left and the right procedure; `None` stands for any.
    pub procs: [Option<Proc>; 2],
    /// The equalities.
    pub equalities: Equalities,
}

impl Similar {
    /// `E /\ I`
    pub fn post(&self, claim: &Claim) -> Result<Term> {
        Ok(Search::new(self, claim)?.formula(&self.equalities))
    }

    /// `E' /\ I`, for the whole programs of `claim`, or its procedures with `={arg}` and `={res}`.
    pub fn spec(&self, claim: &Claim) -> Result<Spec> {
        let mut search = Search::new(self, claim)?;
        let (pre, post) = match claim.is_on_statements() {
            true => match search.whole([claim.block(0), claim.block(1)], &self.equalities)? {
                Some(needed) => (search.formula(&needed), search.formula(&self.equalities)),
                None => refuse!("the statements are not similar"),
            },
            false => search.contract()?,
        };
        Ok(Spec::of(&claim.with_pre(pre).with_post(post)))
    }
}

impl Rule for Similar {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::of(goal)?.relational()?;
        let mut search = Search::new(self, &claim)?;
        if !claim.is_on_statements() {
            let (pre, post) = search.contract()?;
            claim.require_conditions(&pre, &post)?;
            return search.assumptions();
        }
        claim.require_conditions(&claim.pre, &search.formula(&self.equalities))?;
        let ([left, right], needed) =
            search.ends([claim.block(0), claim.block(1)], self.equalities.clone())?;
        let rest = claim.with_block(0, left).with_block(1, right).with_post(search.formula(&needed));
        Ok([search.assumptions()?, vec![rest.term()]].concat())
    }
}

/// The equalities that suffice before some code, if it is similar.
type Needed = Result<Option<Equalities>>;

struct Search<'a> {
    rule: &'a Similar,
    claim: &'a Claim<'a>,
    env: &'a Env,
    invariant: Term,
    /// What the invariant reads on each side.
    frozen: [Footprint; 2],
    /// The hints that were used, oldest first.
    assumed: Vec<([Proc; 2], &'a Equalities)>,
}

/// Gives up on the code at hand unless a condition holds.
macro_rules! need {
    (let $pattern:pat = $value:expr) => {
        let value = $value;
        let $pattern = value else { return Ok(None) };
    };
    ($condition:expr) => {
        need!(let true = $condition)
    };
}

impl<'a> Search<'a> {
    fn new(rule: &'a Similar, claim: &'a Claim) -> Result<Search<'a>> {
        let invariant = claim.read(&rule.invariant)?;
        claim
            .clone()
            .relational()?
            .indices()
            .try_for_each(|index| claim.require_global(index, &invariant, "the invariant"))?;
        if rule.hints.iter().any(|hint| hint.equalities.mentions_local()) {
            refuse!("the equalities for a procedure cannot mention locals");
        }
        let frozen = [0, 1].map(|index| claim.reads(index, &invariant));
        Ok(Search { rule, claim, env: claim.env, invariant, frozen, assumed: Vec::new() })
    }

    fn formula(&self, equalities: &Equalities) -> Term {
        equalities.formula(self.env, [self.claim.memory(0), self.claim.memory(1)], self.invariant.clone())
    }

    fn conditions(&self, procs: [&Proc; 2], before: &Equalities, after: &Equalities) -> Result<(Term, Term)> {
        let (same_arguments, same_result) =
            same_interface(self.env, procs, [self.claim.memory(0), self.claim.memory(1)])?;
        Ok((Term::and(same_arguments, self.formula(before)), Term::and(same_result, self.formula(after))))
    }

    fn contract(&mut self) -> Result<(Term, Term)> {
        let (procs, wanted) = ([self.claim.proc(0)?, self.claim.proc(1)?], &self.rule.equalities);
        match self.procs(procs, wanted)?.filter(|_| !wanted.mentions_local()) {
            Some(needed) => self.conditions(procs, &needed, wanted),
            None => refuse!(procs[0], " and ", procs[1], " are not similar"),
        }
    }

    fn assumptions(&self) -> Result<Vec<Term>> {
        let assumption = |([left, right], kept): &([Proc; 2], &Equalities)| {
            let (pre, post) = self.conditions([left, right], kept, kept)?;
            Ok(equiv(self.claim.callee(0, left), self.claim.callee(1, right), pre, post))
        };
        self.assumed.iter().rev().map(assumption).collect()
    }

    /// Runs a step, and forgets the hints that it used if it fails.
    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Needed) -> Needed {
        let used = self.assumed.len();
        let needed = deep(|| step(self))?;
        if needed.is_none() {
            self.assumed.truncate(used);
        }
        Ok(needed)
    }

    fn whole(&mut self, blocks: [&[Stmt]; 2], after: &Equalities) -> Needed {
        let (rest, needed) = self.ends(blocks, after.clone())?;
        Ok(rest.iter().all(|block| block.is_empty()).then_some(needed))
    }

    /// What remains of the blocks, and the equalities that must hold after that.
    fn ends<'b>(
        &mut self,
        mut blocks: [&'b [Stmt]; 2],
        mut after: Equalities,
    ) -> Result<([&'b [Stmt]; 2], Equalities)> {
        'search: loop {
            for one_sided in [Self::copy, Self::copy_tuple, Self::dead] {
                for (index, block) in blocks.iter_mut().enumerate() {
                    if let Some((last, rest)) = block.split_last()
                        && let Some(needed) = one_sided(self, index, last, &after)?
                    {
                        (*block, after) = (rest, needed);
                        continue 'search;
                    }
                }
            }
            let [Some((left, left_rest)), Some((right, right_rest))] = blocks.map(<[Stmt]>::split_last)
            else {
                break;
            };
            let Some(needed) = self.attempt(|search| search.statements(left, right, &after))? else { break };
            (blocks, after) = ([left_rest, right_rest], needed);
        }
        Ok((blocks, after))
    }

    /// Whether writing a target leaves alone the invariant, and the state of the abstract modules in `after`.
    fn may_write(&self, index: usize, target: &Lvalue, after: &Equalities) -> Result<bool> {
        let mut protected = after.side(index);
        protected.retain(|location| matches!(location, Location::State(_)));
        Ok(self.env.conflict(&Footprint::of_target(target), &protected.union(&self.frozen[index]))?.is_none())
    }

    fn copy(&self, index: usize, statement: &Stmt, after: &Equalities) -> Needed {
        need!(let Stmt::Assign(target, value) = statement);
        need!(target.0.len() == 1);
        self.rename(index, target, std::slice::from_ref(value), after)
    }

    fn copy_tuple(&self, index: usize, statement: &Stmt, after: &Equalities) -> Needed {
        need!(let Stmt::Assign(target, value) = statement);
        need!(let Some(values) = value.as_tuple().filter(|values| values.len() == target.0.len()));
        self.rename(index, target, values, after)
    }

    fn rename(&self, index: usize, target: &Lvalue, values: &[Term], after: &Equalities) -> Needed {
        let source =
            |value| Location::of_term(value).filter(|(_, memory)| *memory == Mem::Current).map(|(x, _)| x);
        need!(let Some(sources) = values.iter().map(source).collect::<Option<Vec<_>>>());
        need!(self.may_write(index, target, after)?);
        let (targets, mut needed) = (Footprint::of_target(target), Equalities::default());
        for mut pair in after.0.iter().cloned() {
            let location = if index == 0 { &mut pair.0 } else { &mut pair.1 };
            if let Some((_, source)) = targets.iter().zip(&sources).find(|(target, _)| *target == location) {
                *location = source.clone();
            }
            needed.insert(pair);
        }
        Ok(Some(needed))
    }

    fn dead(&self, index: usize, statement: &Stmt, after: &Equalities) -> Needed {
        fn only_assigns(statement: &Stmt) -> bool {
            matches!(statement, Stmt::Assign(..) | Stmt::If(..))
                && deep(|| statement.blocks().iter().all(|block| block.iter().all(only_assigns)))
        }
        need!(only_assigns(statement));
        let writes = self.claim.writes(std::slice::from_ref(statement))?;
        need!(self.env.conflict(&writes, &after.side(index).union(&self.frozen[index]))?.is_none());
        Ok(Some(after.clone()))
    }

    /// What remains to be known before the two targets get equal values, and which of their components matter.
    fn assigned(&self, targets: [&Lvalue; 2], after: &Equalities) -> Result<Option<(Equalities, Vec<bool>)>> {
        need!(targets[0].0.len() == targets[1].0.len() && targets[0].ty().same_as(&targets[1].ty()));
        let written = targets.map(Footprint::of_target);
        for index in 0..2 {
            // The same write on both sides keeps the state of an abstract module equal, whatever it holds.
            let protected = if targets[0].same_as(targets[1]) { &Equalities::default() } else { after };
            need!(self.may_write(index, targets[index], protected)?);
        }
        let pairs: Vec<_> = written[0].iter().cloned().zip(written[1].iter().cloned()).collect();
        let mut live = Vec::new();
        for pair in &pairs {
            live.push(self.env.may_touch(&after.side(0), &pair.0)?);
        }
        let remaining = Equalities(after.0.iter().filter(|pair| !pairs.contains(pair)).cloned().collect());
        need!(remaining.0.iter().all(|(a, b)| !written[0].contains(a) && !written[1].contains(b)));
        Ok(Some((remaining, live)))
    }

    fn statements(&mut self, left: &Stmt, right: &Stmt, after: &Equalities) -> Needed {
        let (mut needed, values) = match (left, right) {
            (Stmt::Assign(x, a), Stmt::Assign(y, b)) | (Stmt::Sample(x, a), Stmt::Sample(y, b)) => {
                need!(let Some((mut needed, live)) = self.assigned([x, y], after)?);
                if let (Stmt::Assign(..), Some(xs), Some(ys), true) =
                    (left, a.as_tuple(), b.as_tuple(), live.len() > 1)
                {
                    let mut parts = xs.iter().zip(ys).zip(live).filter(|(_, live)| *live);
                    return Ok(parts
                        .try_for_each(|((a, b), _)| needed.equate(a, b, [Mem::Current; 2]))
                        .map(|()| needed));
                }
                (needed, [a.clone(), b.clone()])
            }
            (Stmt::Call(x, f, xs), Stmt::Call(y, g, ys)) => {
                need!(let Some(after) = match (x, y) {
                    (Some(x), Some(y)) => self.assigned([x, y], after)?.map(|(remaining, _)| remaining),
                    _ => (x.is_none() && y.is_none()).then(|| after.clone()),
                });
                need!(let Some(needed) = self.procs([f, g], &after)?);
                (needed, [Term::tuple(xs.clone()), Term::tuple(ys.clone())])
            }
            (Stmt::If(a, yes1, no1), Stmt::If(b, yes2, no2)) => {
                need!(let Some(yes) = self.whole([yes1, yes2], after)?);
                need!(let Some(no) = self.whole([no1, no2], after)?);
                (yes.union(&no), [a.clone(), b.clone()])
            }
            (Stmt::While(a, body1), Stmt::While(b, body2)) => {
                let mut kept = after.clone();
                need!(kept.equate(a, b, [Mem::Current; 2]).is_some());
                return self.fixpoint(kept, |search, kept| search.whole([body1, body2], kept));
            }
            (Stmt::Match(a, arms1), Stmt::Match(b, arms2)) if a.ty().same_as(b.ty()) => {
                let mut needed = Equalities::default();
                for (arm1, arm2) in arms1.iter().zip(arms2) {
                    let (vars, body1) = arm1.open();
                    let values: Vec<_> = vars.into_iter().map(|(var, ty)| Term::var(var, ty)).collect();
                    need!(let Some(case) = self.whole([&body1, &arm2.instantiate(&values)], after)?);
                    needed = needed.union(&case);
                }
                (needed, [a.clone(), b.clone()])
            }
            _ => return Ok(None),
        };
        Ok(needed.equate(&values[0], &values[1], [Mem::Current; 2]).map(|()| needed))
    }

    /// The least superset of `kept` that `step` preserves.
    fn fixpoint(&mut self, mut kept: Equalities, step: impl Fn(&mut Self, &Equalities) -> Needed) -> Needed {
        let used = self.assumed.len();
        loop {
            need!(let Some(needed) = step(self, &kept)?);
            if needed.is_subset(&kept) {
                return Ok(Some(kept));
            }
            kept = kept.union(&needed);
            self.assumed.truncate(used);
        }
    }

    /// What must hold, besides equal arguments, for equal results and `after`.
    fn procs(&mut self, procs: [&Proc; 2], after: &Equalities) -> Needed {
        let writes =
            [Effects::of_proc(self.env, procs[0])?.writes, Effects::of_proc(self.env, procs[1])?.writes];
        let (mut changed, mut framed) = (Equalities::default(), Equalities::default());
        for (a, b) in &after.0 {
            let is_written = self.env.may_touch(&writes[0], a)? || self.env.may_touch(&writes[1], b)?;
            (if is_written { &mut changed } else { &mut framed }).insert((a.clone(), b.clone()));
        }
        need!(
            !changed.mentions_local()
                && same_interface(self.env, procs, [self.claim.memory(0), self.claim.memory(1)]).is_ok()
        );
        let needed = self.attempt(|search| {
            match (search.env.proc_definition(procs[0])?, search.env.proc_definition(procs[1])?) {
                (ProcDefinition::Concrete(left), ProcDefinition::Concrete(right)) => {
                    search.bodies([&left, &right], &changed)
                }
                (ProcDefinition::Abstract(left), ProcDefinition::Abstract(right)) => {
                    search.adversaries([&left, &right], &changed)
                }
                _ => Ok(None),
            }
        })?;
        let needed = if needed.is_some() { needed } else { self.hinted(procs, &changed)? };
        Ok(needed.map(|needed| needed.union(&framed)))
    }

    fn bodies(&mut self, code: [&ConcreteProc; 2], after: &Equalities) -> Needed {
        let mut after = after.clone();
        need!(after.equate(&code[0].returned(), &code[1].returned(), [Mem::Current; 2]).is_some());
        // No local of a script has this name.
        let argument =
            Location::Variable(ProgVar::Local("the argument".into()), code[0].signature.argument_type());
        let [left, right] = code.map(|code| {
            let params = Lvalue(
                code.signature.params.iter().map(|(name, ty)| (ProgVar::Local(*name), ty.clone())).collect(),
            );
            let receive = (!params.0.is_empty()).then(|| Stmt::Assign(params, argument.read(Mem::Current)));
            [receive.as_slice(), &code.block].concat()
        });
        need!(let Some(mut needed) = self.whole([&left, &right], &after)?);
        needed.0.retain(|(a, b)| *a != argument || *b != argument);
        Ok((!needed.mentions_local()).then_some(needed))
    }

    fn adversaries(&mut self, [left, right]: [&AbstractProc; 2], after: &Equalities) -> Needed {
        need!((left.module, left.signature.name) == (right.module, right.signature.name));
        let state = Location::State(left.module);
        let mut kept = after.clone();
        kept.insert((state.clone(), state.clone()));
        need!(let Some(kept) = self.fixpoint(kept, |search, kept| {
            let mut needed = Equalities::default();
            for (o1, o2) in left.oracles.iter().zip(&right.oracles) {
                need!(let Some(oracle) = search.procs([o1, o2], kept)?);
                needed = needed.union(&oracle);
            }
            Ok(Some(needed))
        })?);
        let others = Equalities(kept.0.iter().filter(|(a, b)| *a != state || *b != state).cloned().collect());
        let read = others.side(0).union(&others.side(1)).union(&self.frozen[0]).union(&self.frozen[1]);
        need!(!self.env.may_touch(&read, &state)?);
        Ok(Some(if starts_afresh(self.env, [left, right])? { others } else { kept }))
    }

    /// The equalities of the most specific hint that covers `after`.
    fn hinted(&mut self, procs: [&Proc; 2], after: &Equalities) -> Needed {
        let applies = |hint: &&Hint| {
            let named = |index: usize| {
                hint.procs[index].as_ref().is_none_or(|proc| self.env.same_proc(proc, procs[index]))
            };
            named(0) && named(1) && after.is_subset(&hint.equalities)
        };
        let wildcards = |hint: &&Hint| hint.procs.iter().filter(|proc| proc.is_none()).count();
        need!(let Some(Hint { equalities, .. }) = self.rule.hints.iter().filter(applies).min_by_key(wildcards));
        let procs = [self.env.normalise_proc(procs[0])?, self.env.normalise_proc(procs[1])?];
        let is_same = |kept: &Equalities| kept.is_subset(equalities) && equalities.is_subset(kept);
        if !self.assumed.iter().any(|(known, kept)| *known == procs && is_same(kept)) {
            self.assumed.push((procs, equalities));
        }
        Ok(Some(equalities.clone()))
    }
}
