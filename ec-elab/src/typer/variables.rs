//! Memories, program variables, and the formulas that read them.

use ec_core::{
    Contents, LocalKind, Lvalue, Mem, MemType, Name, Path, ProgVar, Ref, StateItem, Term, Type, Var,
};
use ec_syntax::ast::{EqualItem, Formula, Ident, ModulePath, QualifiedName, Span};

use super::{Builder, Draft, Typer};
use crate::error::quoted;
use crate::uses::{Meaning, note, note_item, note_local};
use crate::{Locate, Namespace, Result, reject};

impl Typer<'_> {
    /// The memory of this name.
    pub fn memory(&self, name: &Ident) -> Result<Var> {
        let wanted = Name::new(&name.text);
        let mut memories = self.context.env.locals_named(wanted);
        match memories.find(|local| matches!(local.kind, LocalKind::Memory(_))) {
            Some(local) => {
                note_local(name.span, &self.context.env, local.var);
                Ok(local.var)
            }
            None => reject!(name.span, "unknown memory ", wanted),
        }
    }

    /// A local of the active memory, or a global.
    pub fn program_variable(&self, name: &QualifiedName) -> Result<(ProgVar, Type)> {
        let locals = self.context.memory.iter().flat_map(|(_, memory)| memory.locals.iter());
        let local = locals.into_iter().find(|(local, _)| name.as_simple() == Some(local.as_str()));
        self.note_program_local(name);
        let local = local.map(|(name, ty)| (ProgVar::Local(*name), ty.clone()));
        match local.or_else(|| self.global_variable(name).map(|(path, ty)| (ProgVar::Global(path), ty))) {
            Some(found) => Ok(found),
            None => self.scope.unknown(Namespace::Variable, name),
        }
    }

    /// Distinct variables for a statement to assign.
    pub fn assigned(&self, names: &[QualifiedName]) -> Result<Lvalue> {
        let mut variables: Vec<(ProgVar, Type)> = Vec::new();
        for name in names {
            let (variable, ty) = self.program_variable(name)?;
            if variables.iter().any(|(earlier, _)| *earlier == variable) {
                reject!(name.span, "the variable ", quoted(name), " is assigned twice");
            }
            variables.push((variable, ty));
        }
        Ok(Lvalue(variables.into()))
    }

    /// The value of a program variable in the active memory.
    pub(super) fn read_variable(&self, name: &QualifiedName) -> Option<Term> {
        let (memory, locals) = self.context.memory.as_ref()?;
        let local = name.as_simple().and_then(|name| locals.read(Name::new(name), *memory));
        local.or_else(|| {
            self.global_variable(name).map(|(path, ty)| Term::prog_var(ProgVar::Global(path), ty, *memory))
        })
    }

    pub(super) fn global_variable(&self, name: &QualifiedName) -> Option<(Path, Type)> {
        let typed = |path| {
            let ty = self.context.env.global_type(path).ok()?;
            note_item(name.span, Namespace::Variable, path);
            Some((path, ty))
        };
        match name.qualifier.is_empty() {
            true => typed(self.scope.find(Namespace::Variable, name)?),
            false => self
                .variable_owners(&name.qualifier)
                .into_iter()
                .find_map(|owner| typed(owner.child(&name.name))),
        }
    }

    /// `body{memory}`
    pub(super) fn read_in(&mut self, body: &Formula, memory: &Ident, force: bool) -> Result<Draft> {
        self.require_formula("a memory", memory.span)?;
        let memory = self.memory(memory)?;
        self.with_active(memory, |typer| {
            typer.context.variables_first = force;
            typer.infer(body, None)
        })
    }

    pub(super) fn glob(&mut self, module: &ModulePath, span: Span) -> Result<Draft> {
        self.require_formula("`glob`", span)?;
        let Some((memory, _)) = self.context.memory else {
            reject!(span, "this needs a memory, as in `(glob ", module.to_string(), "){1}`");
        };
        Ok(Draft::of_term(self.state_of(module, &[], memory)?))
    }

    /// `={x, glob M}`
    pub(super) fn equal_variables(
        &mut self,
        items: &[EqualItem],
        modules: Option<&(ModulePath, ModulePath)>,
        span: Span,
    ) -> Result<Draft> {
        let read = |typer: &mut Self, item: &EqualItem, memory: Var, is_left: bool| match item {
            EqualItem::Glob { module, except } => {
                typer.state_of(module, except, memory.into()).map(Draft::of_term)
            }
            EqualItem::Variable(name) => {
                let owner =
                    modules.iter().flat_map(|(left, right)| &if is_left { left } else { right }.segments);
                let qualifier =
                    owner.map(|segment| segment.name.text.clone()).chain(name.qualifier.clone()).collect();
                let name = QualifiedName { qualifier, ..name.clone() };
                if is_left {
                    typer.note_program_local(&name);
                }
                let unknown = || typer.scope.unknown(Namespace::Variable, &name);
                typer.read_variable(&name).map_or_else(unknown, |value| Ok(Draft::of_term(value)))
            }
        };
        self.equal_on_both_sides(items, span, read)
    }

    /// `={| e1, e2 |}`
    pub(super) fn equal_formulas(&mut self, formulas: &[Formula], span: Span) -> Result<Draft> {
        self.equal_on_both_sides(formulas, span, |typer, formula, _, _| typer.infer(formula, None))
    }

    fn equal_on_both_sides<T>(
        &mut self,
        items: &[T],
        span: Span,
        read: impl Fn(&mut Self, &T, Var, bool) -> Result<Draft>,
    ) -> Result<Draft> {
        self.require_formula("`={..}`", span)?;
        let Some((left, right)) = self.context.pair else {
            reject!(span, "`={..}` needs two memories to compare")
        };
        let mut pairs = Vec::new();
        for item in items {
            let on_left = self.with_active(left, |typer| read(typer, item, left, true))?;
            let on_right = self.with_active(right, |typer| read(typer, item, right, false))?;
            self.unify(&on_right.ty, &on_left.ty, span)?;
            pairs.push((on_left, on_right));
        }
        Ok(Draft::new(Type::bool(), |builder| {
            let equal = |(left, right)| Ok(Term::equal(builder.term(left)?, builder.term(right)?));
            Ok(Term::all(pairs.into_iter().map(equal).collect::<ec_core::Result<Vec<_>>>()?))
        }))
    }

    /// `glob M \ {x, y}`
    fn state_of(&mut self, path: &ModulePath, except: &[QualifiedName], memory: Mem) -> Result<Term> {
        let module = self.module(path)?;
        let image = self.context.env.module_image(&module).at(path.span)?;
        let except: Vec<ProgVar> =
            except.iter().map(|name| Ok(self.program_variable(name)?.0)).collect::<Result<_>>()?;
        let kept = |item: &&StateItem| !matches!(item, StateItem::Variable(x, _) if except.contains(&ProgVar::Global(*x)));
        Ok(Term::tuple(image.state().iter().filter(kept).map(|item| item.read(memory)).collect::<Vec<_>>()))
    }

    fn note_program_local(&self, name: &QualifiedName) {
        note(name.span, || {
            let memory = self.context.memory.as_ref()?;
            let (local, ty) =
                memory.1.locals.iter().find(|(local, _)| name.as_simple() == Some(local.as_str()))?;
            Some(self.builder().program_local(*local, ty, Some(memory)))
        });
    }

    fn with_active<T>(&mut self, memory: Var, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nested(|typer| {
            typer.activate(memory);
            typer.context.variables_first = false;
            inside(typer)
        })
    }
}

impl Builder<'_> {
    /// What to note of a local of a procedure.
    pub(crate) fn program_local(&self, name: Name, ty: &Type, memory: Option<&(Mem, MemType)>) -> Meaning {
        let ty = Some(self.ty(ty)).filter(|ty| !ty.info().has(Contents::TYPE_META));
        let locals = memory.map(|(_, locals)| locals.clone()).unwrap_or_default();
        let memory = match memory {
            Some((Mem::Var(Ref::Free(memory)), _)) => Some(memory.name()),
            _ => None,
        };
        Meaning::ProgramLocal { name, ty, memory, locals }
    }
}
