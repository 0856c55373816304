//! Operators defined by cases: from rows of patterns to a tree with one level for each matched argument.

use std::sync::Arc;

use ec_core::{Binding, Cases, Fixpoint, Name, OpBody, Path, Subst, Term, Type, Var, deep, error};
use ec_syntax::ast::{OperatorCase, Span};

use crate::typer::{Constructed, Draft, distinct, unnamed};
use crate::{Error, Result, Typer, reject};

/// The cases as written, with their types inferred.
pub(super) struct Rows {
    /// The positions of the matched arguments.
    scrutinees: Vec<usize>,
    rows: Vec<Row<Draft>>,
}

struct Row<B> {
    /// One for each matched argument; `None` is `_`.
    patterns: Vec<Option<Constructed>>,
    body: B,
    span: Span,
}

struct Tree<'a> {
    rows: Vec<Row<Term>>,
    /// For each matched argument, its constructors and the types of their arguments.
    levels: Vec<Vec<(Path, Vec<Type>)>>,
    typer: &'a Typer<'a>,
    used: Vec<bool>,
    leaves: usize,
    span: Span,
}

/// Wildcards let a few rows stand for exponentially many leaves.
const MOST_LEAVES: usize = 100_000;

impl Rows {
    /// `itself` stands for the operator in its right-hand sides.
    pub(super) fn infer(
        typer: &mut Typer,
        cases: &[OperatorCase],
        args: &[(Var, Type)],
        itself: &(Var, Type),
        result: &Type,
    ) -> Result<Rows> {
        let mut scrutinees = Vec::new();
        for (ident, _) in cases.first().into_iter().flat_map(|case| &case.patterns) {
            match args.iter().rposition(|(var, _)| var.name().as_str() == ident.text) {
                Some(position) => scrutinees.push(position),
                None => reject!(ident.span, Name::new(&ident.text), " is not a parameter of the operator"),
            }
        }
        scrutinees.sort_unstable();
        typer.bind(Binding::value(itself.0, itself.1.clone()));

        let mut rows = Vec::new();
        for OperatorCase { patterns: written, body } in cases {
            distinct("parameter", written.iter().map(|(name, _)| name))?;
            let mut patterns = Vec::new();
            for (var, ty) in scrutinees.iter().filter_map(|position| args.get(*position)) {
                match written.iter().find(|(name, _)| name.text == var.name().as_str()) {
                    Some((_, pattern)) if written.len() == scrutinees.len() => {
                        patterns.push(typer.pattern(pattern, ty)?)
                    }
                    _ => reject!(body.span, "every case must match the same parameters"),
                }
            }
            let draft = typer.as_expression(|typer| {
                patterns.iter().flatten().for_each(|pattern| typer.bind_values(&pattern.vars));
                typer.check(body, result)
            })?;
            rows.push(Row { patterns, body: draft, span: body.span });
        }
        Ok(Rows { scrutinees, rows })
    }

    /// `itself` is the variable that stood for the operator, and the operator.
    pub(super) fn into_body(
        self,
        typer: &Typer,
        args: &[(Var, Type)],
        itself: (Var, Term),
        span: Span,
    ) -> Result<OpBody> {
        let args = typer.builder().typed(args);
        let finish = |Row { patterns, body, span }| {
            Ok(Row { patterns, body: typer.finish(body, span)?.with_value(itself.0, itself.1.clone()), span })
        };
        let rows: Vec<Row<Term>> = self.rows.into_iter().map(finish).collect::<Result<_>>()?;
        let matched = self.scrutinees.iter().filter_map(|position| args.get(*position));
        let levels = matched.map(|(_, ty)| typer.constructors_of(ty, span)).collect::<Result<_>>()?;
        let all: Vec<usize> = (0..rows.len()).collect();
        let mut tree = Tree { used: vec![false; rows.len()], rows, levels, typer, leaves: 0, span };
        let cases = tree.build(&all, &mut Vec::new())?;
        if let Some((row, _)) = tree.rows.iter().zip(&tree.used).find(|(_, used)| !**used) {
            reject!(row.span, "the earlier cases already cover this one");
        }
        Ok(OpBody::Recursive(Arc::new(Fixpoint { args, scrutinees: self.scrutinees, cases })))
    }
}

impl Tree<'_> {
    /// `live` are the rows that match the constructors `chosen` so far, each with its variables.
    fn build(&mut self, live: &[usize], chosen: &mut Vec<(Path, Vec<(Var, Type)>)>) -> Result<Cases> {
        let level = chosen.len();
        let Some(constructors) = self.levels.get(level).cloned() else { return self.leaf(live, chosen) };
        let mut branches = Vec::new();
        for (index, (constructor, types)) in constructors.into_iter().enumerate() {
            let pattern = |row: &usize| self.rows[*row].patterns[level].as_ref();
            let live: Vec<usize> =
                live.iter().copied().filter(|row| pattern(row).is_none_or(|p| p.index == index)).collect();
            let vars = match live.iter().find_map(pattern) {
                Some(pattern) => self.typer.builder().typed(&pattern.vars),
                None => unnamed(types),
            };
            chosen.push((constructor, vars.clone()));
            branches.push((vars, deep(|| self.build(&live, chosen))?));
            chosen.pop();
        }
        Ok(Cases::Split(branches))
    }

    fn leaf(&mut self, live: &[usize], chosen: &[(Path, Vec<(Var, Type)>)]) -> Result<Cases> {
        self.leaves += 1;
        if self.leaves > MOST_LEAVES {
            return Err(Error::from(error!(Limit, "this definition has more than ", MOST_LEAVES, " cases"))
                .at(self.span));
        }
        let Some(&first) = live.first() else {
            let names: Vec<&str> =
                chosen.iter().map(|(constructor, _)| constructor.name().as_str()).collect();
            reject!(self.span, "this definition has no case for `", names.join("`, `"), "`");
        };
        self.used[first] = true;
        let mut renaming = Subst::new();
        for (pattern, (_, vars)) in self.rows[first].patterns.iter().zip(chosen) {
            for ((written, _), (var, ty)) in pattern.iter().flat_map(|pattern| &pattern.vars).zip(vars) {
                renaming.bind_value(*written, Term::var(*var, ty.clone()));
            }
        }
        Ok(Cases::Leaf(renaming.term(&self.rows[first].body)))
    }
}
