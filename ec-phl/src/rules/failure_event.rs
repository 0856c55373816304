//! The failure event lemma.

use ec_core::analysis::{Effects, Footprint, Location, ProcDefinition};
use ec_core::{
    Assertion, Comparison, Env, Goal, Known, Proc, ProgVar, Program, Result, Rule, Stmt, Subject, Term, Type,
    Var, refuse, simplify,
};

use super::probability_bound;
use super::support::{Claim, callees, conjoin_left, hoare, non_negative, phoare, running, variable};

/// Bounds the probability of an event `F` that oracles trigger, each call with a small probability.
///
/// ```text
///   sum of w i, for 0 <= i < q, is at most b
///   E => I => F /\ c <= q
///   hoare {the arguments and globals of m} start {!F /\ c = 0 /\ I}
///   for each oracle o, with its condition C:
///       [0 <= c < q /\ !F /\ I /\ C] o [F] <= w c
///       under I and C, o increases c and keeps I
///       under I and !C, o keeps F and I, and does not decrease c
///   guard: 0 <= w i, for 0 <= i < q
///   ---------------------------------------------------------------
///            Pr[f(a) @ m : E] <= b,  where f is start; rest
/// ```
///
/// The oracles are the procedures that `rest` reaches and that themselves write what `F`, `c` or `I` read.
/// Refuses if `rest` or an abstract module may write any of that outside them.
pub struct FailureEvent {
    /// The length of `start`.
    pub start: usize,
    /// `c`, on one memory.
    pub counter: Assertion,
    /// `w`
    pub weight: Term,
    /// `q`
    pub queries: Term,
    /// `F`, on one memory.
    pub event: Assertion,
    /// The conditions `C`, on the initial memory of each oracle. The default is `true`.
    pub conditions: Vec<(Proc, Assertion)>,
    /// `I`, on one memory.
    pub invariant: Assertion,
}

impl Rule for FailureEvent {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let env = goal.env();
        let (probability, Comparison::AtMost, bound) = probability_bound(goal.conclusion())? else {
            refuse!("expected `Pr[..] <= b`");
        };
        let main =
            Claim::of_term(env, &hoare(running(&probability.proc, "&hr"), Term::truth(), Term::truth()))?;
        let (code, memory) = (main.concrete(0)?, main.memory(0));
        let Some((start, rest)) = code.block.split_at_checked(self.start) else {
            refuse!(&probability.proc, " has ", code.block.len(), " statements, not ", self.start);
        };
        let [counter, event, invariant] = self.watched(memory);
        let watched = Term::tuple([counter.clone(), event.clone(), invariant.clone()]).checked()?;
        main.require_global(0, &watched, "the counter, the event and the invariant")?;
        let oracles = find_oracles(env, rest, &main.reads(0, &watched))?;

        let failed = Term::and(event.clone(), Term::int_le(counter.clone(), self.queries.clone()));
        let ending =
            main.finally(Term::assuming([main.event(0, &probability), invariant.clone()], failed))?;

        let params = code
            .signature
            .params
            .iter()
            .map(|(name, ty)| Term::prog_var(ProgVar::Local(*name), ty.clone(), memory));
        let mut reads = Effects::of_proc(env, &probability.proc)?.reads.sorted(env);
        reads.sort_by_key(|location| matches!(location, Location::State(_)));
        let same_state =
            reads.iter().map(|place| Term::equal(place.read(memory), place.read(probability.initial)));
        let called = Term::equal(Term::tuple(params.collect::<Vec<_>>()), probability.argument.clone());
        let ready = simplify::and(Term::and(Term::not(event), Term::equal(counter, Term::int(0))), invariant);
        let program = Program { memory, subject: Subject::Block(code.memory_type(), start.into()) };
        let initialises = hoare(program, Term::all([called].into_iter().chain(same_state)), ready);

        let mut premises = vec![Term::real_le(self.total(env)?, bound), ending, initialises];
        oracles.iter().for_each(|oracle| premises.extend(self.oracle_premises(env, oracle)));
        premises.push(self.weights_are_non_negative());
        Ok(premises)
    }
}

impl FailureEvent {
    fn watched(&self, memory: Var) -> [Term; 3] {
        [&self.counter, &self.event, &self.invariant].map(|assertion| assertion.at(&[memory]))
    }

    fn total(&self, env: &Env) -> Result<Term> {
        let indices = env.known(Known::Range, &[], &[Term::int(0), self.queries.clone()])?;
        let all = env.known(Known::PredT, &[Type::int()], &[])?;
        env.known(Known::BigSum, &[Type::int()], &[all, self.weight.clone(), indices])
    }

    fn in_range(&self, index: &Term) -> Term {
        Term::and(
            Term::int_le(Term::int(0), index.clone()),
            Term::int_lt(index.clone(), self.queries.clone()),
        )
    }

    fn weights_are_non_negative(&self) -> Term {
        let (binding, index) = variable("i", Type::int());
        let condition =
            simplify::implies(self.in_range(&index), non_negative(&self.weight.beta_app(&[index])));
        simplify::forall(&[binding], &condition)
    }

    fn oracle_premises(&self, env: &Env, oracle: &Proc) -> [Term; 3] {
        let program = running(oracle, "&hr");
        let [counter, event, invariant] = self.watched(program.memory);
        let given = self.conditions.iter().find(|(proc, _)| env.same_proc(proc, oracle));
        let counts = given.map_or_else(Term::truth, |(_, condition)| condition.at(&[program.memory]));
        let keeping = |formula| simplify::and(formula, invariant.clone());

        let untriggered = Term::and(self.in_range(&counter), Term::not(event.clone()));
        let pre = conjoin_left([untriggered, invariant.clone(), counts.clone()]);
        let weight = self.weight.beta_app(std::slice::from_ref(&counter));
        let triggers = phoare(program.clone(), pre, event.clone(), Comparison::AtMost, weight);

        let ((c, old_count), (b, old_event)) = (variable("c", Type::int()), variable("b", Type::bool()));
        let pre = keeping(Term::and(counts.clone(), Term::equal(old_count.clone(), counter.clone())));
        let increases =
            hoare(program.clone(), pre, keeping(Term::int_lt(old_count.clone(), counter.clone())));

        let same_event = Term::equal(event, old_event);
        let pre = Term::all([
            Term::not(counts),
            same_event.clone(),
            Term::equal(counter.clone(), old_count.clone()),
        ]);
        let idles =
            hoare(program, keeping(pre), keeping(Term::and(same_event, Term::int_le(old_count, counter))));
        [triggers, Term::forall(std::slice::from_ref(&c), &increases), Term::forall(&[b, c], &idles)]
    }
}

/// The outermost procedures that themselves write something watched, ordered by name.
fn find_oracles(env: &Env, block: &[Stmt], watched: &Footprint) -> Result<Vec<Proc>> {
    let (mut oracles, mut visited, mut pending) = (Vec::new(), Vec::new(), callees(block));
    while let Some(proc) = pending.pop() {
        let proc = env.normalise_proc(&proc)?;
        if visited.contains(&proc) {
            continue;
        }
        visited.push(proc.clone());
        match env.proc_definition(&proc)? {
            ProcDefinition::Abstract(adversary) => pending.extend(adversary.oracles),
            ProcDefinition::Concrete(code) => {
                let inner = callees(&code.block);
                match env.conflict(&Effects::of_block_except(env, &code.block, &inner)?.writes, watched)? {
                    Some(_) => oracles.push(proc),
                    None => pending.extend(inner),
                }
            }
        }
    }
    if let Some((written, _)) =
        env.conflict(&Effects::of_block_except(env, block, &oracles)?.writes, watched)?
    {
        refuse!(
            &written,
            " is written outside the oracles, but the counter, the event or the invariant may depend on it"
        );
    }
    oracles.sort_by_cached_key(|oracle| {
        let path = if let ec_core::Head::Concrete(path) = oracle.module.head {
            path.components()
        } else {
            Vec::new()
        };
        (path.len(), path, oracle.name)
    });
    Ok(oracles)
}
