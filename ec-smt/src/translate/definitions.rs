//! The definitions of operators, as facts.

use ec_core::{Arm, Cases, Fixpoint, OpDecl, Result, Subst, Term, TermKind, Type, Var, deep, error};

use super::operators::{Operator, as_terms, parameters};
use super::{Definitions, Recursion, Translator};
use crate::query::{Expr, Macro, Symbol};

/// A larger definition stays an equation: macros that call each other twice grow exponentially.
const MAX_MACRO_SIZE: usize = 5_000;

impl Translator<'_> {
    pub(super) fn define(
        &mut self,
        decl: &OpDecl,
        body: &Term,
        domain: &[Type],
        range: &Type,
    ) -> Result<Symbol> {
        let (hint, vars) = (decl.path.name().as_str(), parameters(domain));
        let (params, values) = self.bind(&vars)?;
        let body = self.term(&apply_inside(body, &as_terms(&vars)))?;
        let size = (self.encoding.definitions == Definitions::Macros)
            .then(|| self.query.expanded_size(&body, MAX_MACRO_SIZE));
        if let Some(size) = size.flatten() {
            let (name, range) = (self.query.fresh(hint), self.sort(range)?);
            self.query.macros.push(Macro { name: name.clone(), params, range, body, size });
            return Ok(name);
        }
        let name = self.declare(hint, domain, range)?;
        self.query.facts.push(Expr::apply(&name, values).defined_as(params, body));
        Ok(name)
    }

    pub(super) fn define_recursive(
        &mut self,
        operator: &Operator,
        fixpoint: &Fixpoint,
        subst: Subst,
    ) -> Result<()> {
        let vars = parameters(&operator.domain);
        let start = Branch { args: as_terms(&vars), vars, subst, cases: &fixpoint.cases, level: 0 };
        if self.encoding.recursion == Recursion::Cases {
            return self.define_by_cases(operator, fixpoint, start);
        }
        let (params, values) = self.bind(&start.vars)?;
        let body = self.as_match(start, fixpoint)?;
        let (call, body) = (self.saturated(operator, values)?, self.term(&body)?);
        self.query.facts.push(call.defined_as(params, body));
        Ok(())
    }

    fn as_match(&self, branch: Branch, fixpoint: &Fixpoint) -> Result<Term> {
        let alternatives = match branch.cases {
            Cases::Leaf(body) => return Ok(branch.result(fixpoint, body)),
            Cases::Split(alternatives) => alternatives,
        };
        let (scrutinee, branches) = self.split(&branch, fixpoint, alternatives)?;
        let arms = branches.into_iter().map(|inner| {
            let fields: Vec<_> =
                inner.vars.iter().filter(|var| !branch.vars.contains(var)).cloned().collect();
            Ok(Arm::new(&fields, &deep(|| self.as_match(inner, fixpoint))?))
        });
        self.env.match_term(scrutinee, arms.collect::<Result<_>>()?)
    }

    /// Adds an equation for each case, so that a call unfolds once its arguments show their constructors.
    fn define_by_cases(&mut self, operator: &Operator, fixpoint: &Fixpoint, start: Branch) -> Result<()> {
        let mut pending = vec![start];
        while let Some(branch) = pending.pop() {
            match branch.cases {
                Cases::Split(alternatives) => pending.extend(self.split(&branch, fixpoint, alternatives)?.1),
                Cases::Leaf(body) => {
                    // The cases share variables, but each equation must bind its own.
                    let types: Vec<_> = branch.vars.iter().map(|(_, ty)| ty.clone()).collect();
                    let (vars, mut renaming) = (parameters(&types), Subst::new());
                    for ((old, _), new) in branch.vars.iter().zip(as_terms(&vars)) {
                        renaming.bind_value(*old, new);
                    }
                    let (params, _) = self.bind(&vars)?;
                    let args: Vec<_> = branch.args.iter().map(|arg| renaming.term(arg)).collect();
                    let args = self.terms(&args)?;
                    let call = self.saturated(operator, args)?;
                    let body = self.term(&renaming.term(&branch.result(fixpoint, body)))?;
                    self.query.facts.push(call.defined_as(params, body));
                }
            }
        }
        Ok(())
    }

    /// The next argument that is matched, and a branch for each of its constructors.
    fn split<'c>(
        &self,
        branch: &Branch,
        fixpoint: &Fixpoint,
        alternatives: &'c [(Vec<(Var, Type)>, Cases)],
    ) -> Result<(Term, Vec<Branch<'c>>)> {
        let malformed = || error!(Internal, "a recursive definition is malformed");
        let position = *fixpoint.scrutinees.get(branch.level).ok_or_else(malformed)?;
        let scrutinee = branch.args.get(position).ok_or_else(malformed)?;
        let constructors = self.env.constructors(scrutinee.ty()).ok_or_else(malformed)?;
        let branches =
            constructors.into_iter().zip(alternatives).map(|((constructor, types), (pattern, cases))| {
                let (fields, mut subst, mut args) =
                    (parameters(&types), branch.subst.clone(), branch.args.clone());
                pattern
                    .iter()
                    .zip(as_terms(&fields))
                    .for_each(|((var, _), field)| subst.bind_value(*var, field));
                args[position] = Term::app(constructor, as_terms(&fields));
                let others = branch.vars.iter().filter(|(var, _)| Some(*var) != scrutinee.as_var());
                Branch {
                    vars: others.cloned().chain(fields).collect(),
                    args,
                    subst,
                    cases,
                    level: branch.level + 1,
                }
            });
        Ok((scrutinee.clone(), branches.collect()))
    }
}

/// A partly split call of a recursive operator.
struct Branch<'a> {
    vars: Vec<(Var, Type)>,
    args: Vec<Term>,
    subst: Subst,
    cases: &'a Cases,
    level: usize,
}

impl Branch<'_> {
    /// The value of the call, once `body` is its case.
    fn result(mut self, fixpoint: &Fixpoint, body: &Term) -> Term {
        for ((var, _), arg) in fixpoint.args.iter().zip(&self.args) {
            self.subst.bind_value(*var, arg.clone());
        }
        apply_inside(&self.subst.term(body), self.args.get(fixpoint.args.len()..).unwrap_or_default())
    }
}

/// Applies a term, moving the arguments into the branches of conditionals.
fn apply_inside(function: &Term, args: &[Term]) -> Term {
    match (function.kind(), args.split_first()) {
        (TermKind::If(guard, then, otherwise), Some(_)) => deep(|| {
            Term::if_then_else(guard.clone(), apply_inside(then, args), apply_inside(otherwise, args))
        }),
        _ => function.beta_app(args),
    }
}
