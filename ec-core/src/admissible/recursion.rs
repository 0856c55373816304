//! A recursive definition has a solution if one matched argument shrinks at every call.

use super::{expect_type, type_vars};
use crate::{Cases, Env, Fixpoint, Mention, OpDecl, Result, Term, TermKind, Type, Var, deep, error};

pub(super) fn check(env: &Env, decl: &OpDecl, fixpoint: &Fixpoint) -> Result<()> {
    let mut result = &decl.ty;
    for (_, ty) in &fixpoint.args {
        match result.as_fun() {
            Some((domain, range)) if domain.same_as(ty) => result = range,
            _ => return Err(malformed(decl)),
        }
    }
    let mut checker = Checker { env, decl, fixpoint, result, shrinking: fixpoint.scrutinees.clone() };
    checker.cases(&fixpoint.cases, &mut Vec::new())
}

struct Checker<'a> {
    env: &'a Env,
    decl: &'a OpDecl,
    fixpoint: &'a Fixpoint,
    result: &'a Type,
    /// The positions of the arguments that have shrunk at every call so far.
    shrinking: Vec<usize>,
}

/// For each argument matched so far, its position and the variables of its pattern.
type Patterns<'a> = Vec<(usize, &'a [(Var, Type)])>;

impl<'a> Checker<'a> {
    fn cases(&mut self, cases: &'a Cases, patterns: &mut Patterns<'a>) -> Result<()> {
        let (branches, position) = match (cases, self.fixpoint.scrutinees.get(patterns.len())) {
            (Cases::Leaf(body), None) => return self.leaf(body, patterns),
            (Cases::Split(branches), Some(position)) => (branches, *position),
            _ => return Err(malformed(self.decl)),
        };
        let constructors = self.fixpoint.args.get(position).and_then(|(_, ty)| self.env.constructors(ty));
        let constructors =
            constructors.filter(|all| all.len() == branches.len()).ok_or_else(|| malformed(self.decl))?;
        for ((_, domains), (vars, rest)) in constructors.iter().zip(branches) {
            if domains.len() != vars.len() || !domains.iter().zip(vars).all(|(a, (_, b))| a.same_as(b)) {
                return Err(malformed(self.decl));
            }
            patterns.push((position, vars));
            deep(|| self.cases(rest, patterns))?;
            patterns.pop();
        }
        Ok(())
    }

    fn leaf(&mut self, body: &Term, patterns: &Patterns) -> Result<()> {
        let of_patterns = patterns.iter().flat_map(|(_, vars)| *vars);
        let bound: Vec<(Var, Type)> = self.fixpoint.args.iter().chain(of_patterns).cloned().collect();
        let distinct = bound.iter().enumerate().all(|(i, (var, _))| bound[..i].iter().all(|(v, _)| v != var));
        if !distinct {
            return Err(malformed(self.decl));
        }
        Term::lambda(&bound, body).checked()?;
        expect_type(body, self.result)?;

        let mut pending = vec![body];
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            match term.as_op() {
                Some((path, types, args)) if path == self.decl.path => {
                    self.call(term, types, args, patterns)?;
                    pending.extend(args);
                }
                _ if self.is_called_by_statements(term) => return Err(self.not_structural(term)),
                _ => pending.extend(term.unopened_children()),
            }
        }
        Ok(())
    }

    fn call(&mut self, call: &Term, types: &[Type], args: &[Term], patterns: &Patterns) -> Result<()> {
        self.shrinking.retain(|position| {
            let argument = args.get(*position).and_then(Term::as_var);
            let mut parts =
                patterns.iter().filter(|(matched, _)| matched == position).flat_map(|(_, vars)| *vars);
            parts.any(|(var, _)| Some(*var) == argument)
        });
        let params = type_vars(&self.decl.params);
        let same_instance =
            types.len() == params.len() && types.iter().zip(&params).all(|(a, b)| a.same_as(b));
        if same_instance && !self.shrinking.is_empty() { Ok(()) } else { Err(self.not_structural(call)) }
    }

    fn is_called_by_statements(&self, term: &Term) -> bool {
        let TermKind::Judgement(judgement) = term.kind() else { return false };
        judgement.blocks().iter().any(|block| block.mentions().contains(&Mention::Op(self.decl.path)))
    }

    fn not_structural(&self, call: &Term) -> crate::Error {
        error!(
            Type,
            self.decl.path.name(),
            " may not terminate: in ",
            call,
            ", as in every recursive call, one and the same matched argument must be a variable of its pattern"
        )
    }
}

fn malformed(decl: &OpDecl) -> crate::Error {
    error!(Type, "the cases of ", decl.path.name(), " do not fit the types of its arguments")
}
