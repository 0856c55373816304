//! `proc op`: the function, or the distribution, that a procedure without state computes.

use rustc_hash::FxHashMap;

use super::{Definition, value_bindings, value_terms};
use crate::analysis::{ConcreteProc, Effects, Footprint, Location, ProcDefinition};
use crate::{
    Binding, Contents, Env, Fact, FactKind, Judgement, Known, Logic, Mem, MemType, Name, OpAttributes,
    OpBody, OpDecl, Path, Probability, Proc, ProgVar, Program, Result, Stmt, Subject, Term, TermKind, Type,
    Var, deep, error,
};

/// A value, or if `random`, a distribution of values.
struct Meaning {
    term: Term,
    random: bool,
}

/// The value of each local that is sure to have been assigned.
type Values = FxHashMap<Name, Term>;

/// Some locals, and the tuple of their new values.
type Step = (Vec<(Name, Type)>, Meaning);

/// `counter <- 0; while (counter < limit) { body; counter <- counter + stride }`
struct CountedLoop<'a> {
    counter: Name,
    /// An expression that the loop does not change.
    limit: &'a Term,
    /// A positive literal.
    stride: &'a Term,
    /// It does not write the counter.
    body: &'a [Stmt],
}

impl<'a> CountedLoop<'a> {
    /// The loop that ends `statements`.
    fn of(env: &Env, statements: &'a [Stmt]) -> Result<CountedLoop<'a>> {
        let recognise = || {
            let [.., Stmt::Assign(target, start), Stmt::While(guard, block)] = statements else {
                return None;
            };
            let ([(ProgVar::Local(counter), _)], (Stmt::Assign(updated, next), body)) =
                (&*target.0, block.split_last()?)
            else {
                return None;
            };
            let ((tested, limit), (old, stride)) =
                (guard.as_binary(Known::IntLt)?, next.as_binary(Known::IntAdd)?);
            let counts = [tested, old, &updated.read(Mem::Current)]
                .iter()
                .all(|term| term.alpha_eq(&target.read(Mem::Current)));
            (counts && *start == Term::int(0) && stride.as_int()? > 0.into()).then_some(CountedLoop {
                counter: *counter,
                limit,
                stride,
                body,
            })
        };
        let Some(counted) = recognise() else {
            return Err(error!(
                Unsupported,
                "a loop in `proc op` must have the form `i <- 0; while (i < n) { ..; i <- i + k; }`"
            ));
        };
        let (counter, limit) = (
            Location::Variable(ProgVar::Local(counted.counter), Type::int()),
            Footprint::of_term(counted.limit, Mem::Current),
        );
        let mut written = Effects::of_block(env, counted.body)?.writes;
        let skips = written.contains(&counter);
        written.insert(counter);
        if skips || env.conflict(&written, &limit)?.is_some() {
            return Err(error!(
                Unsupported,
                "a loop in `proc op` must not otherwise change its counter or its limit"
            ));
        }
        Ok(counted)
    }
}

impl Env {
    /// Defines the operator that `proc` computes, and then the facts that say so: `op_opsem` on its
    /// probabilities and, if it samples nothing, `op_opsem_det` as a Hoare judgement.
    pub fn define_semantics(&mut self, path: Path, proc: &Proc) -> Result<Vec<Definition>> {
        let ProcDefinition::Concrete(code) = self.proc_definition(proc)? else {
            return Err(error!(Type, "the abstract procedure ", proc, " has no code"));
        };
        let params: Vec<(Var, Type)> =
            code.signature.params.iter().map(|(x, ty)| (Var::fresh(*x), ty.clone())).collect();
        let values = params.iter().map(|(var, _)| var.name()).zip(value_terms(&params)).collect();
        let Meaning { term, random } =
            self.meaning(&code.block, values, &|values| evaluate(&code.returned(), values))?;
        let body = Term::lambda(&params, &term);
        let (ty, attributes) = (body.ty().clone(), OpAttributes::default());
        let decl = OpDecl { path, params: Vec::new(), ty, body: OpBody::Plain(body), attributes };
        let computed = Meaning { term: Term::app(decl.generic(), value_terms(&params)), random };

        let mut statements = vec![("opsem", self.probability_law(proc, &code, &params, &computed)?)];
        statements.extend((!random).then(|| ("opsem_det", hoare_law(proc, &code, &params, computed.term))));
        let mut definitions = vec![self.define_op(decl)?];
        for (suffix, statement) in statements {
            let path = path.sibling(format!("{}_{suffix}", path.name()));
            definitions.push(self.add_fact(Fact::new(
                path,
                Vec::new(),
                FactKind::Definitional,
                statement,
            ))?);
        }
        Ok(definitions)
    }

    /// What `result` gives after the statements.
    fn meaning(
        &self,
        statements: &[Stmt],
        mut values: Values,
        result: &dyn Fn(&Values) -> Result<Term>,
    ) -> Result<Meaning> {
        let mut steps = Vec::new();
        for (position, statement) in statements.iter().enumerate() {
            let meanings = match statement {
                Stmt::While(..) => {
                    let counted = CountedLoop::of(self, &statements[..=position])?;
                    deep(|| self.iterate(&counted, &values))?.into()
                }
                _ => vec![deep(|| self.step(statement, &values))?],
            };
            for (assigned, source) in meanings {
                let mut vars = bind(assigned, &mut values);
                if vars.is_empty() {
                    vars.push((Var::fresh("_"), Type::unit()));
                }
                steps.push((vars, source, if matches!(statement, Stmt::If(..)) { "v" } else { "arg" }));
            }
        }
        let last = Meaning { term: result(&values)?, random: false };
        steps.into_iter().rev().try_fold(last, |rest, (vars, source, name)| {
            let Some(element) = source.term.ty().as_distr().filter(|_| source.random).cloned() else {
                return Ok(Meaning { term: Term::let_in(&vars, source.term, &rest.term), ..rest });
            };
            let drawn = [(Var::fresh(name), element.clone())];
            let then =
                Term::lambda(&drawn, &Term::let_in(&vars, Term::tuple(value_terms(&drawn)), &rest.term));
            let (combinator, outcome) = match rest.term.ty().as_distr().filter(|_| rest.random) {
                Some(outcome) => (Known::Dlet, outcome),
                None => (Known::Dmap, rest.term.ty()),
            };
            Ok(Meaning {
                term: self.known(combinator, &[element, outcome.clone()], &[source.term, then])?,
                random: true,
            })
        })
    }

    fn step(&self, statement: &Stmt, values: &Values) -> Result<Step> {
        let (guard, then, otherwise) = match statement {
            Stmt::Assign(target, source) | Stmt::Sample(target, source) => {
                let meaning = Meaning {
                    term: evaluate(source, values)?,
                    random: matches!(statement, Stmt::Sample(..)),
                };
                return Ok((target.0.iter().map(local).collect::<Result<_>>()?, meaning));
            }
            Stmt::If(guard, then, otherwise) => (guard, then, otherwise),
            _ => {
                return Err(error!(
                    Unsupported,
                    "`proc op` takes only assignments, samplings, `if` and counted loops, not ", statement
                ));
            }
        };
        let written = self.written_locals(std::slice::from_ref(statement))?;
        let outcome = |values: &Values| tuple_of(&written, values);
        let (then, otherwise) = (
            self.meaning(then, values.clone(), &outcome)?,
            self.meaning(otherwise, values.clone(), &outcome)?,
        );
        let random = then.random || otherwise.random;
        let lifted = |branch: Meaning| match branch.random == random {
            true => Ok(branch.term),
            false => self.known(Known::Dunit, &[branch.term.ty().clone()], &[branch.term]),
        };
        let term = Term::if_then_else(evaluate(guard, values)?, lifted(then)?, lifted(otherwise)?);
        Ok((written, Meaning { term, random }))
    }

    /// What a counted loop does to the other locals, then to its counter.
    fn iterate(&self, counted: &CountedLoop, values: &Values) -> Result<[Step; 2]> {
        let CountedLoop { counter, limit, stride, body } = counted;
        let (written, limit, is_unit) =
            (self.written_locals(body)?, evaluate(limit, values)?, **stride == Term::int(1));
        let scaled = |count: Term| if is_unit { count } else { Term::int_mul((*stride).clone(), count) };
        let rounded_up = Term::int_sub(Term::int_add(limit.clone(), (*stride).clone()), Term::int(1));
        let count = match is_unit {
            true => limit.clone(),
            false => Term::proj(self.known(Known::Edivz, &[], &[rounded_up, (*stride).clone()])?, 0),
        };

        // A local starts as `witness`.
        let initial = |(name, ty): &(Name, Type)| {
            values.get(name).cloned().unwrap_or_else(|| Term::witness(ty.clone()))
        };
        let start = Term::tuple(written.iter().map(initial).collect::<Vec<_>>());
        let (round, mut inside) = ((Var::fresh(*counter), Type::int()), values.clone());
        inside.insert(*counter, scaled(Term::var(round.0, Type::int())));
        let vars = bind(written.clone(), &mut inside);
        let Meaning { term, random } = self.meaning(body, inside, &|values| tuple_of(&written, values))?;
        let state = (Var::fresh(if vars.is_empty() { "_" } else { "arg" }), start.ty().clone());
        let step = match &vars[..] {
            [] => Term::lambda(&[round, state], &term),
            [only] => Term::lambda(&[round, only.clone()], &term),
            _ => Term::lambda(
                &[round, state.clone()],
                &Term::let_in(&vars, Term::var(state.0, state.1), &term),
            ),
        };
        let types = [start.ty().clone()];
        let term = match random {
            true => self.known(Known::Dfold, &types, &[step, start, count.clone()])?,
            false => self.known(Known::Iteri, &types, &[count.clone(), step, start])?,
        };
        let reached = Term::if_then_else(Term::int_lt(Term::int(0), limit), scaled(count), Term::int(0));
        Ok([
            (written, Meaning { term, random }),
            (vec![(*counter, Type::int())], Meaning { term: reached, random: false }),
        ])
    }

    /// The locals that statements may write, by name.
    fn written_locals(&self, statements: &[Stmt]) -> Result<Vec<(Name, Type)>> {
        let writes = Effects::of_block(self, statements)?.writes.sorted(self);
        let variables = writes.into_iter().filter_map(|location| match location {
            Location::Variable(variable, ty) => Some(local(&(variable, ty))),
            Location::State(_) => None,
        });
        variables.collect()
    }

    /// `forall &m v xs, Pr[proc(xs) @ &m : res = v] = mu1 (op xs) v`
    fn probability_law(
        &self,
        proc: &Proc,
        code: &ConcreteProc,
        params: &[(Var, Type)],
        computed: &Meaning,
    ) -> Result<Term> {
        let (initial, memory, ty) = (Var::fresh("&m"), Var::fresh("&m"), &code.signature.result);
        let outcome = Var::fresh("v");
        let value = Term::var(outcome, ty.clone());
        let event = Term::equal(Term::prog_var(ProgVar::res(), ty.clone(), memory), value.clone());
        let argument = Term::tuple(value_terms(params));
        let probability =
            Probability { proc: proc.clone(), argument, initial: initial.into(), memory, event };
        let mass = match computed.random {
            true => {
                Term::mu(computed.term.clone(), self.known(Known::Pred1, std::slice::from_ref(ty), &[value])?)
            }
            false => {
                Term::if_then_else(Term::equal(computed.term.clone(), value), Term::real(1), Term::real(0))
            }
        };
        let first = vec![Binding::memory(initial, MemType::default()), Binding::value(outcome, ty.clone())];
        Ok(Term::forall(
            &[first, value_bindings(params)].concat(),
            &Term::equal(Term::probability(&probability), mass),
        ))
    }
}

/// `forall xs, hoare [proc : arg = xs ==> res = op xs]`
fn hoare_law(proc: &Proc, code: &ConcreteProc, params: &[(Var, Type)], computed: Term) -> Term {
    let memory = Var::fresh("&hr");
    let argument = Term::prog_var(ProgVar::arg(), code.signature.argument_type(), memory);
    let judgement = Judgement {
        logic: Logic::Hoare { raises: Vec::new() },
        programs: vec![Program { memory, subject: Subject::Proc(proc.clone()) }],
        pre: Term::equal(argument, Term::tuple(value_terms(params))),
        post: Term::equal(Term::prog_var(ProgVar::res(), code.signature.result.clone(), memory), computed),
    };
    Term::forall(&value_bindings(params), &judgement.into())
}

fn evaluate(expression: &Term, values: &Values) -> Result<Term> {
    let value = expression.replace(|term| match term.kind() {
        TermKind::ProgVar(ProgVar::Local(name), _) => values.get(name).cloned(),
        _ => None,
    });
    match value.info().has(Contents::STATE) {
        true => Err(error!(Type, expression, " reads a global, or a local that may not be initialised")),
        false => Ok(value),
    }
}

fn value_of(name: Name, values: &Values) -> Result<Term> {
    values
        .get(&name)
        .cloned()
        .ok_or_else(|| error!(Type, "the local ", name, " is assigned in one branch only"))
}

fn tuple_of(locals: &[(Name, Type)], values: &Values) -> Result<Term> {
    Ok(Term::tuple(locals.iter().map(|(name, _)| value_of(*name, values)).collect::<Result<Vec<_>>>()?))
}

/// Gives each local a fresh variable as its value.
fn bind(locals: Vec<(Name, Type)>, values: &mut Values) -> Vec<(Var, Type)> {
    let vars: Vec<_> = locals.into_iter().map(|(name, ty)| (Var::fresh(name), ty)).collect();
    values.extend(vars.iter().map(|(var, _)| var.name()).zip(value_terms(&vars)));
    vars
}

fn local((variable, ty): &(ProgVar, Type)) -> Result<(Name, Type)> {
    match variable {
        ProgVar::Local(name) => Ok((*name, ty.clone())),
        ProgVar::Global(_) => Err(error!(Type, "an operator cannot write the global ", variable)),
    }
}
