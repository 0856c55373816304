//! Places inside nested statements.

use ec_core::{Arm, Binding, Block, Result, Side, Stmt, Subject, Term, Type, Var, deep, error, refuse};

use super::{Claim, FreshLocals, map_blocks};

/// A way into a nested block: the position of a statement, and the number of one of its blocks.
pub type Step = (usize, usize);

/// A statement of a judgement, or the gap before it. Positions count from 0.
#[derive(Clone, Debug)]
pub struct Place {
    /// The program.
    pub side: Option<Side>,
    /// The way to the block.
    pub path: Vec<Step>,
    /// The position in that block.
    pub position: usize,
}

/// What surrounds the block of a [`Place`].
pub struct Context {
    /// The statements outside the block that come before it, from the outermost block in.
    pub earlier: Vec<Stmt>,
    /// The statements outside the block that come after it, and the tests of enclosing loops. Inside a loop, the
    /// other branches of enclosing statements count too.
    pub later: Vec<Stmt>,
    /// Those of the `later` statements that are inside an enclosing loop.
    pub looping: Vec<Stmt>,
    /// Whether a loop encloses the block.
    pub in_loop: bool,
    /// How many of the `earlier` statements are outside every loop.
    entered: usize,
    /// The variables that enclosing `match` statements bind.
    pub bound: Vec<(Var, Type)>,
    /// The locals of the program.
    pub locals: FreshLocals,
}

impl Context {
    fn new(locals: FreshLocals) -> Context {
        let [earlier, later, looping] = Default::default();
        Context { earlier, later, looping, in_loop: false, entered: 0, bound: Vec::new(), locals }
    }

    /// Quantifies a formula over the variables that enclosing `match` statements bind.
    pub fn for_all_bound(&self, formula: &Term) -> Term {
        let bindings: Vec<_> = self.bound.iter().map(|(var, ty)| Binding::value(*var, ty.clone())).collect();
        Term::forall(&bindings, formula)
    }

    /// What else may run after some code of the block, besides the rest of the block. `before` precedes that code.
    pub fn afterwards(&self, before: &[Stmt]) -> Vec<Stmt> {
        let again = if self.in_loop { &[&self.earlier[self.entered..], before].concat()[..] } else { &[] };
        [&self.later, again].concat()
    }

    /// Records the way into one block of the statement at `position`.
    fn enter(&mut self, block: &[Stmt], position: usize, branch: usize) -> Result<()> {
        let (statement, mut after) = (&block[position], block[position + 1..].to_vec());
        self.earlier.extend_from_slice(&block[..position]);
        let is_loop = matches!(statement, Stmt::While(..));
        if !self.in_loop {
            self.entered = self.earlier.len();
            self.later.append(&mut after);
        }
        self.in_loop |= is_loop;
        if self.in_loop {
            let mut number = 0..;
            let hollow = |inner: &Block| {
                Ok(if number.next() == Some(branch) { Block::default() } else { inner.clone() })
            };
            after.push(map_blocks(statement, hollow)?);
            self.later.extend_from_slice(&after);
            self.looping.append(&mut after);
        }
        Ok(())
    }
}

impl Place {
    /// The statement at this place, under the variables that enclosing `match` statements bind.
    pub fn statement(&self, claim: &Claim) -> Result<(Stmt, Vec<(Var, Type)>)> {
        let mut found = None;
        self.replace(claim, |statement, context| {
            found = Some((statement.clone(), context.bound.clone()));
            Ok(Vec::new())
        })?;
        found.ok_or_else(|| missing(&[], self.position))
    }

    /// The judgement with the block of this place replaced. `edit` is given the statements before the
    /// place, and those from it on.
    pub fn edit(
        &self,
        claim: &Claim,
        edit: impl FnOnce(&[Stmt], &[Stmt], &mut Context) -> Result<Block>,
    ) -> Result<Term> {
        let index = claim.index(self.side)?;
        let mut context = Context::new(FreshLocals::of(claim, index)?);
        let at_place = |block: &[Stmt], context: &mut Context| {
            let (before, rest) =
                block.split_at_checked(self.position).ok_or_else(|| missing(block, self.position))?;
            edit(before, rest, context)
        };
        let block = descend(claim.block(index), &self.path, &mut context, Box::new(at_place))?;
        Ok(claim.with_subject(index, Subject::Block(context.locals.finish(), block)).term())
    }

    /// The judgement with the statement at this place replaced.
    pub fn replace(
        &self,
        claim: &Claim,
        replace: impl FnOnce(&Stmt, &mut Context) -> Result<Vec<Stmt>>,
    ) -> Result<Term> {
        self.edit(claim, |before, rest, context| {
            let (statement, after) = rest.split_first().ok_or_else(|| missing(before, self.position))?;
            Ok(Block::concat([before, &replace(statement, context)?, after]))
        })
    }
}

type Edit<'a> = Box<dyn FnOnce(&[Stmt], &mut Context) -> Result<Block> + 'a>;

fn descend(block: &[Stmt], path: &[Step], context: &mut Context, edit: Edit) -> Result<Block> {
    let Some((&(position, branch), path)) = path.split_first() else { return edit(block, context) };
    let statement = block.get(position).ok_or_else(|| missing(block, position))?;
    let (before, after) = (&block[..position], &block[position + 1..]);
    context.enter(block, position, branch)?;
    let inside = |block: &[Stmt], context: &mut Context| deep(|| descend(block, path, context, edit));
    let edited = match (statement, branch) {
        (Stmt::If(guard, then, otherwise), 0) => {
            Stmt::If(guard.clone(), inside(then, context)?, otherwise.clone())
        }
        (Stmt::If(guard, then, otherwise), 1) => {
            Stmt::If(guard.clone(), then.clone(), inside(otherwise, context)?)
        }
        (Stmt::While(guard, body), 0) => Stmt::While(guard.clone(), inside(body, context)?),
        (Stmt::Match(value, arms), _) if branch < arms.len() => {
            let ((vars, body), mut arms) = (arms[branch].open(), arms.clone());
            context.bound.extend(vars.iter().cloned());
            arms[branch] = Arm::new(&vars, &inside(&body, context)?);
            Stmt::Match(value.clone(), arms)
        }
        _ => refuse!(statement, " has no such branch"),
    };
    Ok(Block::concat([before, &[edited], after]))
}

fn missing(block: &[Stmt], position: usize) -> ec_core::Error {
    error!(Tactic, "there is no statement ", position.saturating_add(1), " in a block of ", block.len())
}
