//! Traversals of statements.

use ec_core::{Arm, Block, Lvalue, Proc, Result, Stmt, Term, deep};

/// The procedures that statements call themselves, in order.
pub fn callees(block: &[Stmt]) -> Vec<Proc> {
    let of_statement = |statement: &Stmt| match statement {
        Stmt::Call(_, proc, _) => vec![proc.clone()],
        Stmt::Abstract(code) => code.calls.clone(),
        _ => deep(|| statement.blocks().into_iter().flat_map(|inner| callees(inner)).collect()),
    };
    block.iter().flat_map(of_statement).collect()
}

/// The statement with each block directly inside it replaced.
pub fn map_blocks(statement: &Stmt, mut map: impl FnMut(&Block) -> Result<Block>) -> Result<Stmt> {
    let mut map = |block: &Block| deep(|| map(block));
    Ok(match statement {
        Stmt::If(guard, then, otherwise) => Stmt::If(guard.clone(), map(then)?, map(otherwise)?),
        Stmt::While(guard, body) => Stmt::While(guard.clone(), map(body)?),
        Stmt::Match(value, arms) => {
            let arms = arms.iter().map(|arm| {
                let (vars, body) = arm.open();
                Ok(Arm::new(&vars, &map(&body)?))
            });
            Stmt::Match(value.clone(), arms.collect::<Result<_>>()?)
        }
        other => other.clone(),
    })
}

/// The statement with each of its own expressions replaced.
pub fn map_expressions(statement: &Stmt, map: impl Fn(&Term) -> Result<Term>) -> Result<Stmt> {
    let mut mapped = statement.clone();
    match &mut mapped {
        Stmt::Assign(_, term)
        | Stmt::Sample(_, term)
        | Stmt::If(term, ..)
        | Stmt::While(term, _)
        | Stmt::Match(term, _)
        | Stmt::Raise(term) => *term = map(term)?,
        Stmt::Call(_, _, args) => *args = args.iter().map(map).collect::<Result<_>>()?,
        Stmt::Abstract(_) => {}
    }
    Ok(mapped)
}

/// The statement with its target and expressions replaced, and those of all statements inside it.
pub fn map_deeply(
    statement: &Stmt,
    on_target: &dyn Fn(&Lvalue) -> Lvalue,
    on_expression: &dyn Fn(&Term) -> Result<Term>,
) -> Result<Stmt> {
    let mut mapped = map_expressions(statement, on_expression)?;
    if let Stmt::Assign(target, _) | Stmt::Sample(target, _) | Stmt::Call(Some(target), ..) = &mut mapped {
        *target = on_target(target);
    }
    map_blocks(&mapped, |block| {
        block.iter().map(|inner| map_deeply(inner, on_target, on_expression)).collect()
    })
}

/// Whether the statements neither sample, call, loop nor raise.
pub fn is_straight(block: &[Stmt]) -> bool {
    block.iter().all(|statement| {
        matches!(statement, Stmt::Assign(..) | Stmt::If(..) | Stmt::Match(..))
            && deep(|| statement.blocks().into_iter().all(|inner| is_straight(inner)))
    })
}
