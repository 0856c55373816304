//! Inlining.

use ec_core::analysis::{ConcreteProc, Footprint, Location, ProcDefinition};
use ec_core::{
    Block, Env, Goal, Lvalue, Mem, Proc, ProgVar, Result, Rule, Side, Stmt, Subject, Term, Type, deep, error,
    refuse, simplify,
};

use crate::support::{Claim, FreshLocals, map_blocks, map_deeply, substitute};

/// The most statements that one step may produce, since each level of calls may double the program.
const MAX_STATEMENTS: usize = 200_000;

/// Replaces calls by code: `x <@ f(e) ~~> params <- e; body; x <- returned`, with fresh names for the
/// locals of `f`.
///
/// Inside a loop, a local that `f` may read before writing it is first set to `witness`, so that it does not
/// keep its value from the last iteration. Refuses an abstract procedure.
pub struct Inline {
    /// The program.
    pub side: Option<Side>,
    /// Which calls, counted from 0 in the order of the text.
    pub calls: Vec<usize>,
    /// Whether a tuple of results is assigned in one statement, or through a fresh local for each component.
    pub as_tuple: bool,
}

impl Rule for Inline {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = Claim::on_statements(goal)?;
        let index = claim.index(self.side)?;
        let locals = FreshLocals::of(&claim, index)?;
        let mut inliner = Inliner { env: claim.env, rule: self, locals, calls_seen: 0, size: 0 };
        let block = inliner.block(claim.block(index), false)?;
        Ok(vec![claim.with_subject(index, Subject::Block(inliner.locals.finish(), block)).term()])
    }
}

struct Inliner<'a> {
    env: &'a Env,
    rule: &'a Inline,
    locals: FreshLocals,
    calls_seen: usize,
    size: usize,
}

impl Inliner<'_> {
    fn block(&mut self, block: &[Stmt], in_loop: bool) -> Result<Block> {
        let mut result = Vec::new();
        for statement in block {
            let Stmt::Call(target, proc, args) = statement else {
                let in_loop = in_loop || matches!(statement, Stmt::While(..));
                result.push(map_blocks(statement, |inner| self.block(inner, in_loop))?);
                continue;
            };
            self.calls_seen += 1;
            match self.rule.calls.contains(&(self.calls_seen - 1)) {
                true => result.extend(self.call(target.as_ref(), proc, args, in_loop)?),
                false => result.push(statement.clone()),
            }
        }
        self.size += result.len();
        if self.size > MAX_STATEMENTS {
            return Err(error!(Limit, "the inlined program is too large"));
        }
        Ok(Block::new(result))
    }

    fn call(
        &mut self,
        target: Option<&Lvalue>,
        proc: &Proc,
        args: &[Term],
        in_loop: bool,
    ) -> Result<Vec<Stmt>> {
        let ProcDefinition::Concrete(code) = self.env.proc_definition(proc)? else {
            refuse!(proc, " is abstract, so it cannot be inlined");
        };
        let renamed: Vec<(Location, (ProgVar, Type))> = (code.memory_type().locals.iter())
            .map(|(name, ty)| {
                (Location::Variable(ProgVar::Local(*name), ty.clone()), self.locals.add(*name, ty))
            })
            .collect();
        let values: Vec<_> = renamed.iter().map(|(old, new)| (old.clone(), read(new))).collect();
        let on_expression = |expression: &Term| substitute(self.env, expression, Mem::Current, &values);
        let on_target = |target: &Lvalue| {
            let rename = |old: &(ProgVar, Type)| {
                let location = Location::Variable(old.0, old.1.clone());
                renamed.iter().find(|(found, _)| *found == location).map_or(old, |(_, new)| new).clone()
            };
            Lvalue(target.0.iter().map(rename).collect())
        };

        let params: Vec<_> =
            renamed.iter().take(code.signature.params.len()).map(|(_, new)| new.clone()).collect();
        let mut inlined: Vec<Stmt> = match params.len() == args.len() {
            true => params.into_iter().zip(args).map(|(param, arg)| assign(param, arg.clone())).collect(),

            false => vec![Stmt::Assign(Lvalue(params.into()), Term::tuple(args))],
        };
        if in_loop {
            let unset = read_before_written(&code);
            let stale = renamed.iter().filter(|(old, _)| unset.contains(old));
            inlined.extend(stale.map(|(_, new)| assign(new.clone(), Term::witness(new.1.clone()))));
        }
        for statement in code.block.iter() {
            inlined.push(map_deeply(statement, &on_target, &on_expression)?);
        }
        if let Some((target, returned)) = target.zip(code.result.as_ref()) {
            inlined.extend(self.store(target, on_expression(returned)?));
        }
        Ok(inlined)
    }

    fn store(&mut self, target: &Lvalue, value: Term) -> Vec<Stmt> {
        if self.rule.as_tuple || target.0.len() == 1 {
            return vec![Stmt::Assign(target.clone(), value)];
        }
        let parts: Vec<_> =
            target.0.iter().map(|(variable, ty)| self.locals.add(variable.name(), ty)).collect();
        let computed =
            parts.iter().enumerate().map(|(i, part)| assign(part.clone(), simplify::proj(value.clone(), i)));
        computed
            .chain(target.0.iter().zip(&parts).map(|(variable, part)| assign(variable.clone(), read(part))))
            .collect()
    }
}

fn assign(variable: (ProgVar, Type), value: Term) -> Stmt {
    Stmt::Assign(Lvalue([variable].into()), value)
}

fn read((variable, ty): &(ProgVar, Type)) -> Term {
    Term::prog_var(*variable, ty.clone(), Mem::Current)
}

/// The variables, other than parameters, whose initial value a procedure may read.
fn read_before_written(code: &ConcreteProc) -> Footprint {
    fn visit(block: &[Stmt], written: &mut Footprint, unset: &mut Footprint) {
        for statement in block {
            statement.expressions().iter().for_each(|expression| note(expression, written, unset));
            let branches = statement.blocks().into_iter().map(|inner| {
                let mut after = written.clone();
                deep(|| visit(inner, &mut after, unset));
                after
            });
            let on_all_paths = branches.reduce(|mut common, branch| {
                common.retain(|location| branch.contains(location));
                common
            });
            match (statement, on_all_paths) {
                (Stmt::If(..) | Stmt::Match(..), Some(common)) => *written = common,
                _ => written.add(&statement.target().map(Footprint::of_target).unwrap_or_default()),
            }
        }
    }
    fn note(expression: &Term, written: &Footprint, unset: &mut Footprint) {
        let mut reads = Footprint::of_term(expression, Mem::Current);
        reads.retain(|location| !written.contains(location));
        unset.add(&reads);
    }
    let params =
        code.signature.params.iter().map(|(name, ty)| Location::Variable(ProgVar::Local(*name), ty.clone()));
    let (mut written, mut unset) = (params.collect(), Footprint::default());
    visit(&code.block, &mut written, &mut unset);
    note(&code.returned(), &written, &mut unset);
    unset
}
