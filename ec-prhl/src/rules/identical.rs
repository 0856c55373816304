//! Procedures that are identical until they set a flag.

use ec_core::analysis::{AbstractProc, ConcreteProc, Footprint, Location, ProcDefinition};
use ec_core::{
    Binding, Env, Goal, Known, MemType, Probability, Proc, Result, Rule, Stmt, Term, Var, deep, error, refuse,
};

/// The fundamental lemma of game playing. Let `p[E]` and `q[E]` be probabilities for two procedures, from the
/// same memory and arguments, that are identical until they run `bad <- true`.
///
/// ```text
///   -----------------------------    ---------------------------------------------
///   p[E /\ !bad] = q[E /\ !bad]      p[E] - q[E] = p[E /\ bad] - q[E /\ bad]
///
///   ---------------------------------------------------
///   `|p[E] - q[E]| <= `|p[E /\ bad] - q[E /\ bad]|
///
///   E /\ !bad => F    E /\ bad => B          E /\ bad => B    E /\ bad => B'
///   -------------------------------      -------------------------------------
///         p[E] <= q[F] + p[B]            `|p[E] - q[E]| <= maxr p[B] q[B']
/// ```
///
/// `B` is `bad` or `_ /\ bad`. Both procedures may start with the same code up to a `bad <- false`. Refuses if
/// anything else may write `bad`, an adversary included.
pub struct IdenticalUntilBad;

impl Rule for IdenticalUntilBad {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (env, memory) = (goal.env(), Var::fresh("&hr"));
        let Some(Instance { games: [p, q], bad, inclusions }) =
            Shapes { env, memory }.read(goal.conclusion())
        else {
            refuse!(
                "expected `Pr[f : E /\\ !bad] = Pr[g : E /\\ !bad]`, ",
                "`Pr[f : E] - Pr[g : E] = Pr[f : E /\\ bad] - Pr[g : E /\\ bad]`, the same with distances and ",
                "`<=`, a distance below `maxr Pr[f : bad] Pr[g : bad]`, or ",
                "`Pr[f : E] <= Pr[g : E] + Pr[f : bad]`, where `bad` is a global variable"
            );
        };
        if p.initial != q.initial || !env.convertible(&p.argument, &q.argument) {
            refuse!("the two procedures must start in the same memory, with the same arguments");
        }
        Lockstep { env, bad, identical: Vec::new(), monotone: Vec::new() }
            .games([&p.proc, &q.proc])
            .map_err(|cause| {
                error!(Tactic, &p.proc, " and ", &q.proc, " are not identical until bad").because(cause)
            })?;
        let locals = MemType::of_result(env.proc_signature(&p.proc)?.result);
        let always = |fact: &Term| Term::forall(&[Binding::memory(memory, locals.clone())], fact);
        Ok(inclusions.iter().map(always).collect())
    }
}

struct Instance {
    games: [Probability; 2],
    bad: Location,
    /// The premises, on the final memory.
    inclusions: Vec<Term>,
}

/// Recognises the conclusions, with all events in one final memory.
struct Shapes<'a> {
    env: &'a Env,
    memory: Var,
}

impl Shapes<'_> {
    fn read(&self, formula: &Term) -> Option<Instance> {
        match formula.as_known()? {
            (Known::Eq, [left, right]) => self.same_if_good(left, right).or(self.differences(left, right)),
            (Known::RealLe, [left, right]) => {
                match (left.as_unary(Known::RealAbs), right.as_unary(Known::RealAbs)) {
                    (Some(left), Some(right)) => self.differences(left, right),
                    (Some(left), None) => self.below_maximum(left, right),
                    (None, _) => self.below_sum(left, right),
                }
            }
            _ => None,
        }
    }

    fn same_if_good(&self, left: &Term, right: &Term) -> Option<Instance> {
        let (p, q) = (self.probability(left)?, self.probability(right)?);
        let bad = self.flag(last_conjunct(&p.event).as_not()?)?;
        self.env.alpha_eq(&p.event, &q.event).then(|| Instance { games: [p, q], bad, inclusions: Vec::new() })
    }

    fn differences(&self, left: &Term, right: &Term) -> Option<Instance> {
        let (games, if_bad) = (self.difference(left)?, self.difference(right)?);
        let (event, flag) = if_bad[0].event.as_and()?;
        (self.env.alpha_eq(event, &games[0].event) && self.same_runs(&games, &if_bad)).then_some(())?;
        Some(Instance { bad: self.flag(flag)?, games, inclusions: Vec::new() })
    }

    fn below_sum(&self, left: &Term, right: &Term) -> Option<Instance> {
        let (q, failure) = right.as_binary(Known::RealAdd)?;
        let (p, q, failure) = (self.probability(left)?, self.probability(q)?, self.probability(failure)?);
        self.same_runs(std::slice::from_ref(&p), std::slice::from_ref(&failure)).then_some(())?;
        let flag = last_conjunct(&failure.event);
        let given = |case, event: &Term| Term::implies(Term::and(p.event.clone(), case), event.clone());
        let inclusions = vec![given(Term::not(flag.clone()), &q.event), given(flag.clone(), &failure.event)];
        Some(Instance { bad: self.flag(flag)?, games: [p, q], inclusions })
    }

    fn below_maximum(&self, left: &Term, right: &Term) -> Option<Instance> {
        let (games, (operator, [a, b])) = (self.difference(left)?, right.as_app()) else { return None };
        let failures = [self.probability(a)?, self.probability(b)?];
        (self.is_maximum(operator) && self.same_runs(&games, &failures)).then_some(())?;
        let flag = last_conjunct(&failures[0].event);
        let failed = Term::and(games[0].event.clone(), flag.clone());
        let inclusions = failures.iter().map(|p| Term::implies(failed.clone(), p.event.clone())).collect();
        Some(Instance { bad: self.flag(flag)?, games, inclusions })
    }

    fn is_maximum(&self, operator: &Term) -> bool {
        let [x, y] = ["x", "y"].map(|name| Term::var(Var::fresh(name), ec_core::Type::real()));
        let applied = Term::app(operator.clone(), [x.clone(), y.clone()]);
        [(&x, &y), (&y, &x)].into_iter().any(|(a, b)| {
            [Term::real_le, Term::real_lt].iter().any(|below| {
                let maximum = Term::if_then_else(below(a.clone(), b.clone()), b.clone(), a.clone());
                self.env.convertible(&applied, &maximum)
            })
        })
    }

    /// `p[E] - q[E]`
    fn difference(&self, term: &Term) -> Option<[Probability; 2]> {
        let (p, minus_q) = term.as_binary(Known::RealAdd)?;
        let (p, q) = (self.probability(p)?, self.probability(minus_q.as_unary(Known::RealOpp)?)?);
        self.env.alpha_eq(&p.event, &q.event).then_some([p, q])
    }

    fn probability(&self, term: &Term) -> Option<Probability> {
        term.open_probability_at(self.memory)
    }

    fn same_runs(&self, left: &[Probability], right: &[Probability]) -> bool {
        left.iter().zip(right).all(|(p, q)| {
            p.initial == q.initial
                && self.env.same_proc(&p.proc, &q.proc)
                && self.env.convertible(&p.argument, &q.argument)
        })
    }

    fn flag(&self, term: &Term) -> Option<Location> {
        let (location, memory) = Location::of_term(term)?;
        (memory == self.memory.into() && !location.is_local()).then_some(location)
    }
}

fn last_conjunct(event: &Term) -> &Term {
    event.as_and().map_or(event, |(_, last)| last)
}

struct Lockstep<'a> {
    env: &'a Env,
    bad: Location,
    /// The pairs of procedures that have been compared, and in which phase.
    identical: Vec<([Proc; 2], Phase)>,
    /// The procedures known never to clear the flag.
    monotone: Vec<Proc>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Before the flag is first cleared: anything may write it, and no difference is allowed.
    Starting,
    Running,
}

impl Lockstep<'_> {
    fn games(&mut self, procs: [&Proc; 2]) -> Result<()> {
        let (ProcDefinition::Concrete(left), ProcDefinition::Concrete(right)) =
            (self.env.proc_definition(procs[0])?, self.env.proc_definition(procs[1])?)
        else {
            return self.procs(procs, Phase::Running);
        };
        require_same_frame(self.env, procs, [&left, &right])?;
        let clears = |statement: &Stmt| self.sets(statement, false);
        let start = left.block.iter().position(clears).map_or(0, |position| position + 1);
        let (ours, theirs) = (left.block.split_at(start), right.block.split_at(start.min(right.block.len())));
        self.blocks([ours.0, theirs.0], Phase::Starting)?;
        self.blocks([ours.1, theirs.1], Phase::Running)
    }

    fn procs(&mut self, procs: [&Proc; 2], phase: Phase) -> Result<()> {
        let key = ([self.env.normalise_proc(procs[0])?, self.env.normalise_proc(procs[1])?], phase);
        if self.identical.contains(&key) {
            return Ok(());
        }
        self.identical.push(key);
        match (self.env.proc_definition(procs[0])?, self.env.proc_definition(procs[1])?) {
            (ProcDefinition::Concrete(left), ProcDefinition::Concrete(right)) => {
                require_same_frame(self.env, procs, [&left, &right])?;
                deep(|| self.blocks([&left.block, &right.block], phase))
            }
            (ProcDefinition::Abstract(left), ProcDefinition::Abstract(right))
                if (left.module, left.signature.name) == (right.module, right.signature.name) =>
            {
                if phase == Phase::Running {
                    self.require_out_of_reach(&left)?;
                }
                let mut oracles = left.oracles.iter().zip(&right.oracles);
                oracles.try_for_each(|(left, right)| deep(|| self.procs([left, right], phase)))
            }
            _ => refuse!(procs[0], " differs from ", procs[1]),
        }
    }

    fn blocks(&mut self, [left, right]: [&[Stmt]; 2], phase: Phase) -> Result<()> {
        for (position, (a, b)) in left.iter().zip(right).enumerate() {
            if phase == Phase::Running && self.sets(a, true) && self.sets(b, true) {
                return self
                    .require_monotone(&left[position..])
                    .and(self.require_monotone(&right[position..]));
            }
            deep(|| self.statements(a, b, phase))?;
        }
        match left.get(right.len()).or(right.get(left.len())) {
            Some(extra) => refuse!("only one of them runs ", extra),
            None => Ok(()),
        }
    }

    fn statements(&mut self, left: &Stmt, right: &Stmt, phase: Phase) -> Result<()> {
        let evaluated = |statement: &Stmt| Term::tuple(statement.expressions());
        let same_target = match (left.target(), right.target()) {
            (Some(x), Some(y)) => x.same_as(y),
            (x, y) => x.is_none() && y.is_none(),
        };
        if std::mem::discriminant(left) != std::mem::discriminant(right)
            || !same_target
            || !self.env.alpha_eq(&evaluated(left), &evaluated(right))
        {
            refuse!(left, " differs from ", right);
        }
        if phase == Phase::Running {
            self.require_unwritten(left)?;
        }
        match (left, right) {
            (Stmt::Call(_, f, _), Stmt::Call(_, g, _)) => self.procs([f, g], phase),
            (Stmt::Abstract(_), _) => refuse!("nothing is known of ", left),
            // The arms of the two sides bind the same indices.
            _ => left
                .blocks()
                .into_iter()
                .zip(right.blocks())
                .try_for_each(|(a, b)| self.blocks([a, b], phase)),
        }
    }

    /// Refuses unless the flag, once set, stays so.
    fn require_monotone(&mut self, block: &[Stmt]) -> Result<()> {
        for statement in block {
            if !self.sets(statement, true) {
                self.require_unwritten(statement)?;
            }
            match statement {
                Stmt::Call(_, proc, _) => self.require_monotone_proc(proc)?,
                Stmt::Abstract(_) => refuse!("nothing is known of ", statement),
                _ => statement.blocks().iter().try_for_each(|inner| deep(|| self.require_monotone(inner)))?,
            }
        }
        Ok(())
    }

    fn require_monotone_proc(&mut self, proc: &Proc) -> Result<()> {
        let proc = self.env.normalise_proc(proc)?;
        if self.monotone.contains(&proc) {
            return Ok(());
        }
        self.monotone.push(proc.clone());
        deep(|| match self.env.proc_definition(&proc)? {
            ProcDefinition::Concrete(code) => self.require_monotone(&code.block),
            ProcDefinition::Abstract(adversary) => {
                self.require_out_of_reach(&adversary)?;
                adversary.oracles.iter().try_for_each(|oracle| self.require_monotone_proc(oracle))
            }
        })
    }

    fn require_out_of_reach(&self, adversary: &AbstractProc) -> Result<()> {
        if self.env.may_overlap(&Location::State(adversary.module), &self.bad)? {
            refuse!("the module ", adversary.module, " may write ", &self.bad);
        }
        Ok(())
    }

    fn require_unwritten(&self, statement: &Stmt) -> Result<()> {
        if statement.target().is_some_and(|target| Footprint::of_target(target).contains(&self.bad)) {
            refuse!(statement, " may clear ", &self.bad);
        }
        Ok(())
    }

    fn sets(&self, statement: &Stmt, value: bool) -> bool {
        matches!(statement, Stmt::Assign(target, assigned)
            if assigned.as_bool() == Some(value) && Footprint::of_target(target).contains(&self.bad))
    }
}

/// Refuses unless two procedures name their parameters alike and return the same expression.
fn require_same_frame(env: &Env, procs: [&Proc; 2], [left, right]: [&ConcreteProc; 2]) -> Result<()> {
    let (xs, ys) = (&left.signature.params, &right.signature.params);
    if xs.len() != ys.len() || xs.iter().zip(ys).any(|((x, s), (y, t))| x != y || !s.same_as(t)) {
        refuse!(procs[0], " and ", procs[1], " have different parameters");
    }
    if !env.alpha_eq(&left.returned(), &right.returned()) {
        refuse!(procs[0], " and ", procs[1], " return different expressions");
    }
    Ok(())
}
