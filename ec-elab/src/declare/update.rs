//! `module N = M with { .. }`: a copy of a module, with its own variables and with edits to its code.

use ec_core::analysis::{ConcreteProc, ProcDefinition};
use ec_core::{
    Arm, Block, Code, Env, Known, Lvalue, Mem, MemType, ModuleBody, Name, ProcBody, ProcDecl, ProgVar, Stmt,
    Term, Type, Unifier, deep, error,
};
use ec_syntax::ast::{Branch, CodeEdit, CodeRange, ModuleUpdate, Position, ProcUpdate};

use super::module::OpenModule;
use crate::error::quoted;
use crate::{Locate, Result, Scope, Typer, reject};

pub(super) fn apply(open: &mut OpenModule, update: &ModuleUpdate) -> Result<()> {
    let (env, span) = (open.scope.env().clone(), update.base.span);
    let base = open.with_typer(|typer| typer.module(&update.base))?;
    if !env.module_params(&base).at(span)?.is_empty() {
        reject!(span, "the functor ", base, " needs all its arguments to be updated");
    }
    let copies = env
        .normalise_module(&base)
        .and_then(|base| env.copy_of_module(&base, open.path(), open.params()))
        .at(span)?;
    let copied = copies.iter().fold(env, |env, decl| env.with_partial_module(decl.clone()));
    let mut copies = copies.into_iter();
    let Some(ModuleBody::Structure(original)) = copies.next().map(|decl| decl.body) else {
        reject!(span, "the module ", base, " has no code to update");
    };
    if let Some(name) =
        update.removed.iter().find(|name| original.variables.iter().all(|(x, _)| x.as_str() != name.text))
    {
        reject!(name.span, "the module ", base, " has no variable ", quoted(name));
    }
    let mut edited = update.procedures.iter().map(|changes| &changes.name);
    if let Some(name) =
        edited.find(|name| original.procs.iter().all(|proc| proc.signature.name.as_str() != name.text))
    {
        reject!(name.span, "the module ", base, " has no procedure ", quoted(name));
    }

    open.enter();
    update.added.iter().try_for_each(|variables| open.add_variables(variables))?;
    let kept = original
        .variables
        .into_iter()
        .filter(|(x, _)| update.removed.iter().all(|name| name.text != x.as_str()));
    kept.into_iter().try_for_each(|(name, ty)| open.add_variable(name, ty, span))?;
    open.add_submodules(copies);
    for proc in &original.procs {
        let name = proc.signature.name;
        let decl = match update.procedures.iter().find(|changes| changes.name.text == name.as_str()) {
            None => ProcDecl::clone(proc),
            Some(changes) => match copied.proc_definition(&open.itself().proc(name)).at(changes.name.span)? {
                ProcDefinition::Concrete(code) => edit_procedure(&open.scope, name, code, changes)?,
                ProcDefinition::Abstract(_) => {
                    reject!(changes.name.span, "the procedure ", name, " has no code to update")
                }
            },
        };
        open.add_procedure(decl, span)?;
    }
    Ok(())
}

struct Editor<'a> {
    scope: &'a Scope,
    /// The parameters, then the other locals, to which an edit may add.
    variables: Vec<(Name, Type)>,
}

/// The edits apply last first, so that each position refers to the original code if they are in order.
fn edit_procedure(scope: &Scope, name: Name, code: ConcreteProc, changes: &ProcUpdate) -> Result<ProcDecl> {
    let mut editor = Editor { scope, variables: code.memory_type().locals.to_vec() };
    for locals in &changes.locals {
        let ty = editor.with_typer(scope.env(), |typer| typer.closed_type(&locals.ty))?;
        editor.variables.extend(locals.names.iter().map(|name| (Name::new(&name.text), ty.clone())));
    }
    let ConcreteProc { mut signature, mut block, mut result, .. } = code;
    for (range, edit) in changes.edits.iter().rev() {
        let edited = editor.inside(scope.env(), &block, &range.node.path, &range.node, edit);
        block = edited.at(range.span).map_err(|mut error| {
            if error.code() == Code::Tactic {
                error.cause = error.cause.with_code(Code::Type);
            }
            error
        })?;
    }
    if let Some(written) = &changes.result {
        result =
            Some(editor.with_typer(scope.env(), |typer| typer.expression(written, Some(&signature.result)))?);
    }
    signature.name = name;
    let locals = editor.variables.split_off(signature.params.len());
    Ok(ProcDecl { signature, body: ProcBody::Code { locals, block, result } })
}

impl Editor<'_> {
    fn with_typer<T>(&self, env: &Env, elaborate: impl FnOnce(&mut Typer) -> Result<T>) -> Result<T> {
        let mut unifier = Unifier::default();
        elaborate(
            &mut Typer::new(self.scope, env, &mut unifier)
                .with_locals(MemType::new(self.variables.as_slice())),
        )
    }

    /// Goes down `path`, with the variables of the patterns on the way in scope, and edits the range there.
    fn inside(
        &mut self,
        env: &Env,
        block: &Block,
        path: &[(Position, Branch)],
        range: &CodeRange,
        edit: &CodeEdit,
    ) -> Result<Block> {
        let index = |position: &Position| self.with_typer(env, |typer| typer.index(position, block));
        let Some(((position, branch), rest)) = path.split_first() else {
            let last = self.with_typer(env, |typer| typer.last_of(range, block))?;
            let (first, last) = (index(&range.first)?, index(&last)?);
            let selected =
                block.get(first..=last).ok_or_else(|| error!(Type, "this range ends before it starts"))?;
            return Ok(Block::concat([
                &block[..first],
                &self.edit(env, selected, edit)?,
                &block[last + 1..],
            ]));
        };
        let (index, mut statements) = (index(position)?, block.to_vec());
        let number = self.with_typer(env, |typer| typer.branch(&block[index], branch))?;
        let mut descend = |env: &Env, inner: &Block| deep(|| self.inside(env, inner, rest, range, edit));
        match (&mut statements[index], number) {
            (Stmt::If(_, inner, _) | Stmt::While(_, inner), 0) | (Stmt::If(_, _, inner), _) => {
                *inner = descend(env, inner)?
            }
            (Stmt::Match(_, arms), _) => {
                let (vars, body) = arms[number].open();
                let bound = vars.iter().fold(env.clone(), |env, (x, ty)| {
                    env.with_local(ec_core::Binding::value(*x, ty.clone()))
                });
                arms[number] = Arm::new(&vars, &descend(&bound, &body)?);
            }
            _ => {}
        }
        Ok(Block::new(statements))
    }

    fn edit(&mut self, env: &Env, selected: &[Stmt], edit: &CodeEdit) -> Result<Vec<Stmt>> {
        let statements = |written| self.with_typer(env, |typer| typer.statements(written));
        let expression =
            |written, ty: &Type| self.with_typer(env, |typer| typer.expression(written, Some(ty)));
        let Some((first, rest)) = selected.split_first() else {
            return Err(error!(Type, "this range is empty").into());
        };
        Ok(match edit {
            CodeEdit::Insert { statements: written, before: true } => {
                [&statements(written)?, selected].concat()
            }
            CodeEdit::Insert { statements: written, before: false } => {
                [selected, &statements(written)?].concat()
            }
            CodeEdit::Replace(written) => statements(written)?.to_vec(),
            CodeEdit::Delete => Vec::new(),
            CodeEdit::AddCondition { condition, before } => {
                let (outside, guarded) = selected.split_at(usize::from(!before));
                [
                    outside,
                    &[Stmt::If(expression(condition, &Type::bool())?, guarded.into(), Block::default())],
                ]
                .concat()
            }
            CodeEdit::ReplaceCondition(condition) => {
                let mut changed = first.clone();
                let (Stmt::If(old, ..) | Stmt::While(old, _) | Stmt::Match(old, _)) = &mut changed else {
                    return Err(error!(Type, "the statement ", first, " has no condition").into());
                };
                *old = expression(condition, old.ty())?;
                [&[changed], rest].concat()
            }
            CodeEdit::KeepBranch(branch) => {
                let number = self.with_typer(env, |typer| typer.branch(first, branch))?;
                let kept = match first {
                    Stmt::Match(scrutinee, arms) => self.unpack(env, scrutinee, number, &arms[number])?,
                    _ => first.blocks()[number].to_vec(),
                };
                [&kept, rest].concat()
            }
        })
    }

    /// `(xs) <- oget (get_as_C scrutinee); body`, with new locals for the variables of the pattern.
    fn unpack(&mut self, env: &Env, scrutinee: &Term, number: usize, arm: &Arm<Block>) -> Result<Vec<Stmt>> {
        let mut assigned = Vec::new();
        for (name, ty) in arm.params() {
            let numbered = (0..).map(|suffix| Name::from(format!("{name}{suffix}")));
            let unused = |name: &Name| self.variables.iter().all(|(taken, _)| taken != name);
            let name = std::iter::once(*name).chain(numbered).find(unused).unwrap_or(*name);
            self.variables.push((name, ty.clone()));
            assigned.push((ProgVar::Local(name), ty.clone()));
        }
        let values: Vec<Term> =
            assigned.iter().map(|(x, ty)| Term::prog_var(*x, ty.clone(), Mem::Current)).collect();
        let mut statements = arm.instantiate(&values).to_vec();
        if let Some((data, types)) = env.datatype(scrutinee.ty()).filter(|_| !assigned.is_empty()) {
            let target = Lvalue(assigned.into());
            let arguments =
                Term::app(env.op(data.constructors[number].0.destructor(), types)?, [scrutinee.clone()]);
            let value = env.known(Known::Oget, &[target.ty()], &[arguments])?;
            statements.insert(0, Stmt::Assign(target, value));
        }
        Ok(statements)
    }
}
