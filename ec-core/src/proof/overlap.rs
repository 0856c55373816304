//! Instantiating an abstract module by one whose `glob` may hold a variable twice.
//!
//! A proof about `A` may use that each value of type `glob A` is the state of some memory. That fails of
//! `glob F(B)`, which is `(glob B, F.x)`, if `B` may use `F.x` too. So such a module may replace `A` only in a
//! statement that gets all its values of that type from memories, and which no other value can then falsify.

use crate::{
    Binding, Env, Known, Mention, Module, Result, Sort, Subject, Term, TermKind, Type, TypeKind, Var, deep,
    refuse,
};

/// Checks that `module` can replace `var` in `body`, which is under the further binders `later`.
pub(super) fn check(env: &Env, var: Var, module: &Module, later: &[Binding], body: &Term) -> Result<()> {
    let Some((state, other)) = env.overlap_within(module)? else { return Ok(()) };
    let uses = Uses(var);
    let mut only_reads = later.iter().all(|binding| uses.may_bind(&binding.sort));
    body.visit(|term| {
        only_reads &= uses.allows(term);
        only_reads && term.info().may_mention(var)
    });
    if !only_reads {
        refuse!(
            module,
            " cannot stand for ",
            var,
            " in a statement that quantifies over its state: no restriction keeps ",
            &state,
            " and ",
            &other,
            " apart"
        );
    }
    Ok(())
}

/// The ways to use the type of a module's state that make up no value of it.
struct Uses(Var);

impl Uses {
    fn allows(&self, term: &Term) -> bool {
        match term.kind() {
            TermKind::Op(path, types) if path.known() == Some(Known::Eq) => {
                types.iter().all(|ty| self.is_plain(ty))
            }
            TermKind::Op(_, types) => !types.iter().any(|ty| self.occurs_in(ty)),
            TermKind::Quant(crate::Quantifier::Lambda, ..) => true,
            TermKind::Quant(_, binder, _) => self.may_bind(&binder.sort),
            TermKind::ProgVar(..) => !self.occurs_in(term.ty()),
            TermKind::Judgement(judgement) => {
                judgement.programs.iter().all(|program| match &program.subject {
                    Subject::Proc(_) => true,
                    Subject::Block(_, block) => !block.mentions().contains(&Mention::ModuleVar(self.0)),
                })
            }
            _ => true,
        }
    }

    fn may_bind(&self, sort: &Sort) -> bool {
        let Sort::Value(ty) = sort else { return true };
        let (domains, range) = ty.uncurried();
        domains.iter().all(|domain| self.is_plain(domain)) && !self.occurs_in(range)
    }

    /// Whether the state occurs only as a component of tuples.
    fn is_plain(&self, ty: &Type) -> bool {
        match ty.shape() {
            _ if !self.occurs_in(ty) => true,
            TypeKind::Glob(_) => true,
            TypeKind::Tuple(items) => deep(|| items.iter().all(|item| self.is_plain(item))),
            _ => false,
        }
    }

    fn occurs_in(&self, ty: &Type) -> bool {
        ty.info().may_mention(self.0) && ty.mentions().contains(&Mention::ModuleVar(self.0))
    }
}
